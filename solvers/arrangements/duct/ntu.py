"""The effectiveness-NTU model of the whole sink. docs/models.md derives each step."""

import numpy as np

from solvers.arrangements.duct import airflow, walls
from solvers.heatsink import correlations, spreading
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real

# Fitted to CFD; docs/models.md says on which designs.
FLOOR_WETTING = 0.65
ENTRY_SKEW = 0.5


def evaluate(design: Design) -> Performance:
    """Predict a design whose velocity is fixed."""
    geometry, k = design.geometry, design.material.conductivity
    length, height, fins = geometry.length, geometry.fin_height, geometry.fins
    flow = airflow.solve(design)

    capacity, transfer_units, entry_part = _channel(design, flow)
    # Of one channel, per unit of fin height, from its walls to the inlet air.
    conductance = -capacity * np.expm1(-transfer_units)
    floor_part = geometry.fin_gap / (2 * height + geometry.fin_gap)
    floor = conductance * floor_part * height
    faces = conductance * (1 - floor_part)

    stiffness = k * geometry.fin_thickness * length
    m = np.sqrt(faces / stiffness)
    efficiency = correlations.fin_efficiency(m * height)
    tilt, gain = _streamwise(design, capacity, transfer_units, entry_part, m, efficiency)
    faces = faces * gain

    outer_faces, tips = faces / 2, 0.0
    if np.any(design.has_bypass):
        outer_faces = outer_faces + _plate(design, flow.side_speed, design.flow.side_clearance)
        tips = _plate(design, flow.top_speed, design.flow.top_clearance) * geometry.fin_thickness
    inner = _fin(faces + tips / height, stiffness, height)
    outer = _fin(outer_faces + tips / height, stiffness, height)
    fin_total = (fins - 2) * inner + 2 * outer
    fin_total = fin_total / (1 + fin_total * _root_constriction(design))
    convection = 1 / (fin_total + (fins - 1) * floor)

    footprint = length * geometry.width
    mean = convection + geometry.base_thickness / (k * footprint)
    peak = mean + tilt * convection
    if np.any(design.has_small_source):
        floor_conductance = (fins - 1) * floor / footprint
        added = spreading.resistances(design, m, floor_conductance, tilt * convection)
        mean, peak = mean + added[0], peak + added[1]
    return Performance(
        design=design,
        volume_flow=design.flow.velocity * walls.area(design),
        thermal_resistance=mean,
        peak_resistance=peak,
        pressure_drop=flow.pressure_drop,
        pumping_power=flow.pressure_drop * design.flow.velocity * walls.area(design),
        reynolds=flow.reynolds,
        channel_share=flow.channel_share,
        fin_parameter=m,
        root_resistance=convection,
    )


def pressure_drop(design: Design) -> Real:
    return airflow.solve(design).pressure_drop


def _channel(design: Design, flow: airflow.Airflow) -> tuple[Real, Real, Real]:
    """A channel's heat capacity rate per unit height, its NTU, and the entry's part in that."""
    geometry, air = design.geometry, design.air
    gap, length, height = geometry.fin_gap, geometry.length, geometry.fin_height
    speed = flow.cooling_speed
    reynolds = speed * 2 * gap / air.kinematic_viscosity
    x_star = length / (2 * gap * reynolds * air.prandtl)
    nusselt = correlations.stephan_nusselt(x_star, air.prandtl)
    entry_part = 1 - np.square(7.55 / nusselt)
    if np.any(flow.reynolds > correlations.LAMINAR_BELOW):
        developed = correlations.gnielinski_nusselt(
            np.maximum(reynolds, correlations.LAMINAR_BELOW), air.prandtl
        )
        turbulent = developed * (1 + np.cbrt(2 * gap / length) ** 2)
        blended = airflow.blend(nusselt, turbulent, airflow.turbulent_weight(flow.reynolds))
        entry_part, nusselt = entry_part * nusselt / blended, blended
    capacity = air.density * air.specific_heat * speed * gap
    wetted = 1 + FLOOR_WETTING * gap / (2 * height)
    return capacity, 4 * x_star * nusselt * wetted, entry_part


def _streamwise(
    design: Design, capacity: Real, units: Real, entry_part: Real, m: Real, efficiency: Real
) -> tuple[Real, Real]:
    """The metal is coolest where the air enters: one cosine mode along the flow stands for that.

    Returns the trailing edge's excess over the base's mean rise, as a share of that rise, and the
    factor by which the warm rear raises the fins' conductance.
    """
    geometry, k = design.geometry, design.material.conductivity
    length, height = geometry.length, geometry.fin_height
    remaining = np.exp(-units)
    conductance = capacity * (1 - remaining)
    lag = units * units / (units * units + np.pi**2)
    # How much more heat the front of an isothermal wall gives up than its rear.
    skew = np.sqrt(2) * (
        capacity * lag * (1 + remaining) + ENTRY_SKEW * entry_part * conductance * remaining
    )
    mode_convection = capacity * (1 - lag) * (units + 2 * lag * (1 + remaining))
    per_thickness = k * np.pi**2 / length
    mode = mode_convection + per_thickness * geometry.fin_thickness

    stiffness = k * geometry.fin_thickness * length
    decay = np.sqrt(mode / stiffness)
    mode_efficiency = correlations.fin_efficiency(decay * height)
    in_free_fin = skew / (mode - m * m * stiffness)
    drive = in_free_fin * (mode * mode_efficiency - m * m * stiffness * efficiency)
    base = per_thickness * geometry.base_thickness * geometry.pitch / height
    amplitude = drive / (mode * mode_efficiency + base)
    in_fin = in_free_fin + (amplitude - in_free_fin) * mode_efficiency / efficiency
    return np.sqrt(2) * amplitude, 1 + skew * in_fin / conductance


def _fin(faces: Real, stiffness: Real, height: Real) -> Real:
    """A fin's conductance, from that of its faces per unit height and k times its section."""
    return faces * height * correlations.fin_efficiency(np.sqrt(faces / stiffness) * height)


def _root_constriction(design: Design) -> Real:
    """The resistance of gathering the base's heat into the fin roots, for all fins together."""
    geometry = design.geometry
    filled = geometry.fin_thickness / geometry.pitch
    thin_base = np.square(1 - filled) * geometry.pitch / (12 * geometry.base_thickness)
    thick_base = -np.log(np.sin(np.pi / 2 * filled)) / np.pi
    shape = np.sqrt(thin_base * thin_base + thick_base * thick_base)
    return shape / (design.material.conductivity * geometry.length * (geometry.fins - 1))


def _plate(design: Design, speed: Real, clearance: Real) -> Real:
    """Conductance per unit span of a face on a clearance: a plate's, up to the air's capacity."""
    air = design.air
    reynolds = speed * design.geometry.length / air.kinematic_viscosity
    plate = 0.664 * np.sqrt(reynolds) * np.cbrt(air.prandtl) * air.conductivity
    capacity = air.density * air.specific_heat * speed * np.maximum(clearance, 1e-9)
    return plate * capacity / np.hypot(plate, capacity)
