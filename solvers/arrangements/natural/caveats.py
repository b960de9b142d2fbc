"""The range of validity of the model and the CFD case in natural convection."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from solvers.arrangements.base import Caveat, RangeCheck
from solvers.arrangements.natural import conditions
from solvers.arrangements.natural.convection import rayleigh
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Results
from solvers.real import Real

# The Rayleigh numbers of transition: of a vertical face on its height (Churchill and Chu), and of a
# horizontal one on its area over its perimeter (Lloyd and Moran).
_VERTICAL_TRANSITION, _HORIZONTAL_TRANSITION = 1e9, 1e7
_THICK_LAYERS = 1e3  # below this Rayleigh number, boundary layers are as large as the sink
_LARGEST_RISE = 250.0  # K
# What the model was fitted and tested on, in m.
_TESTED = {
    "length": ("length", 0.025, 0.25),
    "fin_gap": ("gap", 0.003, 0.02),
    "fin_height": ("fin height", 0.006, 0.06),
}


def nearness_to_turbulence(design: Design, rise: Real) -> Real:
    """The Rayleigh number over that of transition."""
    sizes = list(conditions.extents(design))
    tall = sizes.pop(conditions.upright_axis(design))
    horizontal = sizes[0] * sizes[1] / (2 * (sizes[0] + sizes[1]))
    return np.maximum(
        rayleigh(design.air, rise, tall) / _VERTICAL_TRANSITION,
        rayleigh(design.air, rise, horizontal) / _HORIZONTAL_TRANSITION,
    )


def range_checks(results: Results, root_rise: Real) -> list[RangeCheck]:
    """`root_rise` is that of the base as a whole."""
    design, geometry = results.design, results.design.plate_fins
    rise = results.base_temperature_max - design.air.temperature
    number = rayleigh(design.air, root_rise, reduce(np.maximum, conditions.extents(design)))
    physics = RangeCheck(_physics, (nearness_to_turbulence(design, root_rise), rise, number))
    if design.geometry.predicted_by != "model":
        return [physics]
    sizes = (getattr(geometry, field) for field in _TESTED)
    return [physics, RangeCheck(_model_range, (geometry.fins, geometry.cross_cuts, *sizes))]


def _physics(nearness: float, rise: float, number: float) -> Iterator[Caveat]:
    """What the model and CFD both miss. `number` is the Rayleigh number on the sink's size."""
    if nearness > 1:
        yield Caveat(
            f"The sink is too large and hot for its air to stay laminar (its Rayleigh number is "
            f"{nearness:.2g} times that of transition), but the calculation is laminar. The "
            "real sink is likely to run cooler. Use several smaller ones, or measure it.",
            blocks_verdict=True,
        )
    if rise > _LARGEST_RISE:
        yield Caveat(
            f"The base is {rise:.0f} K above the room. Beyond {_LARGEST_RISE:.0f} K the properties "
            "of the air, the metal and its finish cannot be relied on. Use a larger sink or a fan.",
            blocks_verdict=True,
        )
    if number < _THICK_LAYERS:
        yield Caveat(
            "The sink is so small, or so close to the room's temperature, that the air hardly "
            f"moves (the Rayleigh number is {number:.2g}). Whatever stands near it then matters as "
            "much as its shape."
        )


def _model_range(fins: float, cuts: float, *sizes: float) -> Iterator[Caveat]:
    beyond = []
    for value, (name, low, high) in zip(sizes, _TESTED.values(), strict=True):
        if (fins or name == "length") and not 0.999 * low <= value <= 1.001 * high:
            tested = f"{1000 * low:g} to {1000 * high:g} mm"
            beyond.append(f"a {name} of {round(1000 * value, 2):g} mm (tested: {tested})")
    if cuts:
        beyond.append("cross-cuts, which it counts only as lost area")
    if beyond:
        yield Caveat(
            f"The model of natural convection is outside its range of validity, with "
            f"{' and '.join(beyond)}. That affects the search, and not what CFD finds."
        )


def covered_back(design: Design) -> Iterator[Caveat]:
    if not design.flow.open_back or conditions.has_cooled_back(design):
        return
    if design.load.devices or design.load.source_length is not None:
        cause, fix = "what heats it covers all of it", "Check the size of the heated face"
    else:
        cause = "with no size given for the source, the heat enters over all of it"
        fix = "Give the size of the heated face as heat.source"
    yield Caveat(
        f"sink.back is open, but that has no effect: the back is not cooled, because {cause}. "
        f"{fix}, and the rest of the back is cooled."
    )
