"""The temperature at which convection and radiation take the load away. It takes arrays."""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.natural import conditions
from solvers.arrangements.natural.convection import Convection, convection
from solvers.heatsink.cooling import Cooling, Path
from solvers.heatsink.correlations import fin_efficiency
from solvers.heatsink.design import Design
from solvers.heatsink.loading import under_load
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real
from solvers.radiation import channels, view

_STEPS = 7
_TYPICAL_RISE = 50.0  # K, at whose cooling the heat of devices is spread
_HOTTEST = 1e4  # K of rise; keeps absurd designs finite


class Balance(NamedTuple):
    """The sink's conductances to the room in W/K, each on the rise of the fins' roots."""

    total: Real
    radiated: Real
    floor: Real  # all that does not go through a fin
    efficiency: Real  # of the inner fins
    fin_parameter: Real
    air: Convection


def evaluate(design: Design) -> Performance:
    return under_load(design, evenly, _at_typical_rise)


def evenly(design: Design) -> Performance:
    """As if the base were heated evenly."""
    _, balance = solve(design)
    root, cooling = 1 / balance.total, _cooling(design, balance)
    return Performance(
        design=design,
        thermal_resistance=cooling.mean,
        peak_resistance=cooling.peak,
        radiated_power=design.load.power * balance.radiated * root,
        reynolds=None,
        channel_share=1.0,
        fin_parameter=balance.fin_parameter,
        root_resistance=root,
        cooling=cooling,
    )


def _at_typical_rise(design: Design) -> Cooling:
    black = channels.black_areas(design, conditions.emissivity_of(design), view.ROOM)
    efficiency = conductances(design, _TYPICAL_RISE, 1.0, black).efficiency
    return _cooling(design, conductances(design, _TYPICAL_RISE, efficiency, black))


def solve(design: Design) -> tuple[Real, Balance]:
    """The rise of the fins' roots under an even load, by secant steps on logarithms."""
    geometry, power = design.plate_fins, design.load.power
    black = channels.black_areas(design, conditions.emissivity_of(design), view.ROOM)
    rise = np.minimum(power / (12 * geometry.length * (geometry.width + geometry.height)), 200)
    efficiency: Real = 1.0
    slope: Real = 1.5
    step = before = 0.0
    for count in range(_STEPS):
        balance = conductances(design, rise, efficiency, black)
        lacking = np.log(power / (balance.total * rise))
        if count:
            measured = (before - lacking) / np.where(np.abs(step) > 1e-3, step, np.nan)
            slope = np.where(np.isnan(measured), slope, np.clip(measured, 1, 4))
        step, before, efficiency = lacking / slope, lacking, balance.efficiency
        rise = np.minimum(rise * np.exp(step), _HOTTEST)
    return rise, balance


def conductances(
    design: Design, rise: Real, efficiency: Real, black: channels.BlackAreas
) -> Balance:
    """At a rise of the roots, with the fins at `efficiency` times that on average."""
    geometry, room = design.plate_fins, design.air.temperature
    fins, height, gap = geometry.fins, geometry.fin_height, geometry.fin_gap
    length, finned = geometry.length, geometry.finned_length
    air = convection(design, rise * efficiency)
    from_fins = view.coefficient(rise * efficiency, room)
    from_base = view.coefficient(rise, room)
    gaps = np.maximum(fins - 1, 0)

    # A gap's mouth is part of the envelope. Its floor has that heat if the gap is shallow, and
    # its fins if it is deep.
    seen = (np.hypot(height, gap) - height) / gap
    mouth = air.front * gap * length
    in_gap = air.fin_faces + (1 - seen) * mouth, (1 - seen) * from_fins * black.gap
    tip = (
        geometry.fin_thickness * (air.front * finned + air.outside * 2 * height),
        from_fins * black.tip,
    )
    outer = air.outside * height * finned, from_fins * black.outer_face
    inner_fin = in_gap[0] + tip[0], in_gap[1] + tip[1]
    outer_fin = in_gap[0] / 2 + tip[0] + outer[0], in_gap[1] / 2 + tip[1] + outer[1]

    # The resistance of a fin from its root to its tip.
    along = height / np.maximum(
        design.material.conductivity * geometry.fin_thickness * finned, 1e-30
    )
    slenderness = [np.sqrt(along * sum(fin)) + 1e-9 for fin in (inner_fin, outer_fin)]
    inner, outermost = map(fin_efficiency, slenderness)
    by_air, by_rays = (
        (fins > 0) * ((fins - 2) * inner * a + 2 * outermost * b)
        for a, b in zip(inner_fin, outer_fin, strict=True)
    )

    floor_by_air = (
        air.outside * 2 * geometry.base_thickness * (length + geometry.width)
        + air.back * channels.open_back_area(design)
        + np.where(fins > 0, gaps, 1) * seen * mouth
    )
    floor_by_rays = from_base * (black.base + gaps * seen * black.gap)
    return Balance(
        total=by_air + by_rays + floor_by_air + floor_by_rays,
        radiated=by_rays + floor_by_rays,
        floor=floor_by_air + floor_by_rays,
        efficiency=inner,
        fin_parameter=np.where(fins > 0, slenderness[0] / np.maximum(height, 1e-30), 0.0),
        air=air,
    )


def _cooling(design: Design, balance: Balance) -> Cooling:
    geometry, orientation = design.plate_fins, conditions.orientation_of(design)
    air, is_vertical = balance.air, orientation == "vertical"
    warmed = np.clip(air.fin_faces / np.maximum(air.draught, 1e-30), 0, 0.95)
    is_swept = is_vertical | ((orientation == "fins_up") & (geometry.fins > 0))
    carried = 1 - balance.radiated / balance.total
    footprint = geometry.length * geometry.width
    mean = 1 / balance.total + geometry.base_thickness / (design.material.conductivity * footprint)

    # The air cools best where it arrives: below, or at both edges of a level base.
    tilt = 0.0
    along = geometry.volume / geometry.length**2, 0.27 + (0.3 if is_vertical else 0.7) * warmed
    across = geometry.base_thickness * geometry.length / geometry.width, 0.2
    for axis, (shape_factor, unevenness) in enumerate((along, across)):
        wave = np.pi * (1 if axis == conditions.upright_axis(design) else 2)
        evening = design.material.conductivity * shape_factor * wave**2
        tilt = tilt + carried * unevenness / (balance.total + evening)
    return Cooling(
        mean=mean,
        peak=mean + tilt,
        fin_parameter=balance.fin_parameter,
        floor_conductance=balance.floor / footprint,
        path=Path.INWARD if orientation == "fins_up" else Path.ALONG,
        transfer_units=is_swept * -np.log1p(-warmed),
        entry_part=is_swept * (1 - warmed),
        carried=carried,
    )
