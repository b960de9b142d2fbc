"""Conduction through the fins and the base, from the gaps to an evenly heated underside."""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.forced.channel import Exchange
from solvers.heatsink import correlations
from solvers.heatsink.constants import ChannelConstants
from solvers.heatsink.cooling import Cooling, Path
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.real import Real


class FinBank(NamedTuple):
    cooling: Cooling  # of the underside, if it were heated evenly
    root_resistance: Real  # from the fins' roots to the inlet air
    turbulent_gain: Real  # as in Exchange


def cool(
    design: Design,
    exchange: Exchange,
    constants: ChannelConstants,
    outside: Real = 0.0,
    tips: Real = 0.0,
    path: Path = Path.ALONG,
) -> FinBank:
    """`exchange` is that of a whole gap, whichever way its air goes.

    `outside` is the conductance of an outer fin's outer face per unit of height, and `tips` that
    of one fin's tip. If the air goes from end to end, the fins' front is cooler than their rear.
    """
    geometry, k = design.plate_fins, design.material.conductivity
    height, fins, gap = geometry.fin_height, geometry.fins, geometry.fin_gap
    conductance = exchange.conductance
    floor_part = gap / (2 * height + gap)
    floor = (fins - 1) * conductance * floor_part * height
    faces = conductance * (1 - floor_part)

    k_section = k * geometry.fin_thickness * geometry.finned_length
    m = np.sqrt(faces / k_section)
    tilt, gain = 0.0, 1.0
    if path is Path.ALONG:
        tilt, gain = _streamwise(design, exchange, m, constants)
    # Air that favours the tips is wasted as far as they are cooler than the roots.
    wasted = exchange.maldistribution * (1 - correlations.fin_efficiency(m * height))
    faces = faces * gain / (1 + wasted)

    inner = _fin(faces + tips / height, k_section, height)
    outer = _fin(faces / 2 + outside + tips / height, k_section, height)
    fin_total = (fins - 2) * inner + 2 * outer
    fin_total = fin_total / (1 + fin_total * _root_constriction(design))
    root = 1 / (fin_total + floor)

    footprint = geometry.length * geometry.width
    mean = root + geometry.base_thickness / (k * footprint)
    cooling = Cooling(
        mean=mean,
        peak=mean + tilt * root,
        fin_parameter=m,
        floor_conductance=floor / footprint,
        path=path,
        transfer_units=exchange.transfer_units,
        developing_share=exchange.developing_share,
    )
    return FinBank(cooling, root, exchange.turbulent_gain)


def performance(
    design: Design,
    bank: FinBank,
    volume_flow: Real,
    pressure_drop: Real,
    reynolds: Real,
    channel_share: Real = 1.0,
) -> Performance:
    """The results for an evenly heated base."""
    return Performance(
        design=design,
        volume_flow=volume_flow,
        thermal_resistance=bank.cooling.mean,
        peak_resistance=bank.cooling.peak,
        pressure_drop=pressure_drop,
        pumping_power=pressure_drop * volume_flow,
        reynolds=reynolds,
        channel_share=channel_share,
        fin_parameter=bank.cooling.fin_parameter,
        cooling=bank.cooling,
        root_resistance=bank.root_resistance,
        turbulent_gain=bank.turbulent_gain,
    )


def plate(design: Design, speed: Real, clearance: Real = np.inf) -> Real:
    """The conductance per unit span of a face that borders a clearance.

    It is that of Pohlhausen's flat plate, limited smoothly by the air's heat capacity rate.
    """
    air = design.air
    reynolds = speed * design.plate_fins.length / air.kinematic_viscosity
    unlimited = correlations.plate_nusselt(reynolds, air.prandtl) * air.conductivity
    capacity = air.density * air.specific_heat * speed * np.maximum(clearance, 1e-9)
    return unlimited / np.hypot(unlimited / np.maximum(capacity, 1e-30), 1)


def _streamwise(
    design: Design, exchange: Exchange, m: Real, constants: ChannelConstants
) -> tuple[Real, Real]:
    """The metal is coolest where the air enters. One cosine mode along the flow represents that.

    Returns the trailing edge's excess over the base's mean rise, as a share of that rise, and the
    factor by which the warm rear raises the fins' conductance.
    """
    geometry, k = design.plate_fins, design.material.conductivity
    capacity, units, developing_share, *_ = exchange
    length, height = geometry.length, geometry.fin_height
    remaining = np.exp(-units)
    conductance = capacity * (1 - remaining)
    lag = units * units / (units * units + np.pi**2)
    # How much more heat the front of an isothermal wall gives up than its rear.
    skew = np.sqrt(2) * (
        capacity * lag * (1 + remaining)
        + constants.entry_skew * developing_share * conductance * remaining
    )
    mode_convection = capacity * (1 - lag) * (units + 2 * lag * (1 + remaining))
    per_thickness = k * np.pi**2 / length
    # Cuts stop the fins from carrying heat along the flow.
    along_fin = per_thickness * geometry.fin_thickness / np.square(1 + geometry.cross_cuts)
    mode = mode_convection + along_fin

    k_section = k * geometry.fin_thickness * geometry.finned_length
    efficiency = correlations.fin_efficiency(m * height)
    mode_efficiency = correlations.fin_efficiency(np.sqrt(mode / k_section) * height)
    in_free_fin = skew / (mode - m * m * k_section)
    drive = in_free_fin * (mode * mode_efficiency - m * m * k_section * efficiency)
    base = per_thickness * geometry.base_thickness * geometry.pitch / height
    amplitude = drive / (mode * mode_efficiency + base)
    in_fin = in_free_fin + (amplitude - in_free_fin) * mode_efficiency / efficiency
    return np.sqrt(2) * amplitude, 1 + skew * in_fin / conductance


def _fin(faces: Real, k_section: Real, height: Real) -> Real:
    """A fin's conductance, from that of its faces per unit height and from k times its section."""
    return faces * height * correlations.fin_efficiency(np.sqrt(faces / k_section) * height)


def _root_constriction(design: Design) -> Real:
    """The constriction resistance from the base into the roots of all the fins together.

    The limits for a thin and for a thick base are added in quadrature.
    """
    geometry = design.plate_fins
    filled = geometry.fin_thickness / geometry.pitch
    thin_base = np.square(1 - filled) * geometry.pitch / (12 * geometry.base_thickness)
    thick_base = -np.log(np.sin(np.pi / 2 * filled)) / np.pi
    shape = np.sqrt(thin_base * thin_base + thick_base * thick_base)
    return shape / (design.material.conductivity * geometry.finned_length * (geometry.fins - 1))
