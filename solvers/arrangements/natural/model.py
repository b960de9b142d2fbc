"""The temperature at which natural convection and radiation remove the load. It takes arrays."""

from functools import partial
from typing import NamedTuple

import numpy as np

from solvers.arrangements.natural import conditions
from solvers.arrangements.natural.convection import Convection, convection
from solvers.heatsink.constants import SHIPPED, Constants, NaturalConstants
from solvers.heatsink.cooling import Cooling, Path
from solvers.heatsink.correlations import fin_efficiency
from solvers.heatsink.design import Design
from solvers.heatsink.loading import under_load
from solvers.heatsink.performance import Performance
from solvers.radiation import channels, view
from solvers.real import Real

_STEPS = 7
_TYPICAL_RISE = 50.0  # K; the heat of devices is spread at the cooling that this rise gives
_HOTTEST = 1e4  # K of rise; keeps absurd designs finite


class Balance(NamedTuple):
    """The sink's conductances to the room in W/K, each on the rise of the fins' roots."""

    total: Real
    radiated: Real
    floor: Real  # all that does not go through a fin
    efficiency: Real  # of the inner fins
    fin_parameter: Real
    air: Convection


def evaluate(design: Design, constants: Constants = SHIPPED) -> Performance:
    even = partial(evenly, constants=constants)
    reference = partial(_at_typical_rise, constants=constants)
    return under_load(design, even, reference, constants.spreading)


def evenly(design: Design, constants: Constants) -> Performance:
    """As if the base were heated evenly."""
    _, balance = solve(design, constants)
    root, cooling = 1 / balance.total, _cooling(design, balance, constants.natural)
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


def _at_typical_rise(design: Design, constants: Constants) -> Cooling:
    black = _black_areas(design, constants)
    efficiency = conductances(design, _TYPICAL_RISE, 1.0, black, constants.natural).efficiency
    balance = conductances(design, _TYPICAL_RISE, efficiency, black, constants.natural)
    return _cooling(design, balance, constants.natural)


def _black_areas(design: Design, constants: Constants) -> channels.BlackAreas:
    emissivity = conditions.emissivity_of(design)
    return channels.black_areas(design, emissivity, view.ROOM, constants.radiation)


def solve(design: Design, constants: Constants) -> tuple[Real, Balance]:
    """The rise of the fins' roots under an even load, by the secant method on logarithms."""
    geometry, power = design.plate_fins, design.load.power
    black = _black_areas(design, constants)
    rise = np.minimum(power / (12 * geometry.length * (geometry.width + geometry.height)), 200)
    efficiency: Real = 1.0
    slope: Real = 1.5
    step = before = 0.0
    for count in range(_STEPS):
        balance = conductances(design, rise, efficiency, black, constants.natural)
        residual = np.log(power / (balance.total * rise))
        if count:
            measured = (before - residual) / np.where(np.abs(step) > 1e-3, step, np.nan)
            slope = np.where(np.isnan(measured), slope, np.clip(measured, 1, 4))
        step, before, efficiency = residual / slope, residual, balance.efficiency
        rise = np.minimum(rise * np.exp(step), _HOTTEST)
    return rise, balance


def conductances(
    design: Design,
    rise: Real,
    efficiency: Real,
    black: channels.BlackAreas,
    constants: NaturalConstants = SHIPPED.natural,
) -> Balance:
    """For this rise of the roots, with the fins' mean rise at `efficiency` times that."""
    geometry, room = design.plate_fins, design.air.temperature
    fins, height, gap = geometry.fins, geometry.fin_height, geometry.fin_gap
    length, finned = geometry.length, geometry.finned_length
    air = convection(design, rise * efficiency, constants)
    from_fins = view.coefficient(rise * efficiency, room)
    from_base = view.coefficient(rise, room)
    gaps = np.maximum(fins - 1, 0)

    # A gap's opening is part of the envelope. Its heat comes from the floor if the gap is shallow,
    # and from the fins if it is deep: they share it by the floor's view factor to the opening.
    floor_view = (np.hypot(height, gap) - height) / gap
    opening = air.front * gap * length
    in_gap = air.fin_faces + (1 - floor_view) * opening, (1 - floor_view) * from_fins * black.gap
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
    convected, radiated = (
        (fins > 0) * ((fins - 2) * inner * a + 2 * outermost * b)
        for a, b in zip(inner_fin, outer_fin, strict=True)
    )

    floor_convected = (
        air.outside * 2 * geometry.base_thickness * (length + geometry.width)
        + air.back * channels.open_back_area(design)
        + np.where(fins > 0, gaps, 1) * floor_view * opening
    )
    floor_radiated = from_base * (black.base + gaps * floor_view * black.gap)
    return Balance(
        total=convected + radiated + floor_convected + floor_radiated,
        radiated=radiated + floor_radiated,
        floor=floor_convected + floor_radiated,
        efficiency=inner,
        fin_parameter=np.where(fins > 0, slenderness[0] / np.maximum(height, 1e-30), 0.0),
        air=air,
    )


def _cooling(design: Design, balance: Balance, constants: NaturalConstants) -> Cooling:
    geometry, orientation = design.plate_fins, conditions.orientation_of(design)
    air, is_vertical = balance.air, orientation == "vertical"
    effectiveness = np.clip(air.fin_faces / np.maximum(air.narrow_limit, 1e-30), 0, 0.95)
    flows_along = is_vertical | ((orientation == "fins_up") & (geometry.fins > 0))
    convective_share = 1 - balance.radiated / balance.total
    footprint = geometry.length * geometry.width
    mean = 1 / balance.total + geometry.base_thickness / (design.material.conductivity * footprint)

    # The air cools best where it arrives: below, or at both edges of a horizontal base.
    tilt = 0.0
    heating = constants.vertical_heating_skew if is_vertical else constants.horizontal_heating_skew
    along = (
        geometry.volume / geometry.length**2,
        constants.lengthwise_skew + heating * effectiveness,
    )
    across = geometry.base_thickness * geometry.length / geometry.width, constants.crosswise_skew
    for axis, (shape_factor, skew) in enumerate((along, across)):
        wave = np.pi * (1 if axis == conditions.upright_axis(design) else 2)
        conduction = design.material.conductivity * shape_factor * wave**2
        tilt = tilt + convective_share * skew / (balance.total + conduction)
    return Cooling(
        mean=mean,
        peak=mean + tilt,
        fin_parameter=balance.fin_parameter,
        floor_conductance=balance.floor / footprint,
        path=Path.INWARD if orientation == "fins_up" else Path.ALONG,
        transfer_units=flows_along * -np.log1p(-effectiveness),
        developing_share=flows_along * (1 - effectiveness),
        convective_share=convective_share,
    )
