"""Culham and Muzychka's model, in the form of Alrasheed's thesis.

It is for laminar flow in a sealed duct and an evenly heated base, and has no constant of ours.
It is kept to reproduce published optima. Its pumping power counts the force on the sink, and not
the pressure that the fan supplies.
"""

import numpy as np

from solvers.arrangements.duct import walls
from solvers.heatsink import correlations
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.real import Real


def evaluate(design: Design) -> Performance:
    """Predict a design whose velocity is fixed."""
    geometry, air, k = design.plate_fins, design.air, design.material.conductivity
    length, fins, gap = geometry.length, geometry.fins, geometry.fin_gap
    speed, reynolds, force = _drag(design)

    channel_reynolds = speed * gap / air.kinematic_viscosity * gap / length
    h = correlations.teertstra_nusselt(channel_reynolds, air.prandtl) * air.conductivity / gap
    perimeter = 2 * (length + geometry.fin_thickness)
    section = length * geometry.fin_thickness
    m = np.sqrt(h * perimeter / (k * section))
    fin_conductance = m * k * section * np.tanh(m * geometry.fin_height)
    convection = 1 / (fins * fin_conductance + h * (fins - 1) * gap * length)
    resistance = convection + geometry.base_thickness / (k * length * geometry.width)

    return Performance(
        design=design,
        volume_flow=design.flow.velocity * walls.area(design),
        thermal_resistance=resistance,
        peak_resistance=resistance,  # the base is isothermal in this model
        pressure_drop=force / walls.area(design),
        pumping_power=force * design.flow.velocity,
        reynolds=reynolds,
        channel_share=1.0,
        fin_parameter=m,
        root_resistance=convection,
    )


def pressure_drop(design: Design) -> Real:
    return _drag(design)[2] / walls.area(design)


def _drag(design: Design) -> tuple[Real, Real, Real]:
    """The channel's air speed and Reynolds number, and the force on the sink."""
    geometry, air = design.plate_fins, design.air
    length, height, gap = geometry.length, geometry.fin_height, geometry.fin_gap
    speed = design.flow.velocity * (1 + geometry.fin_thickness / gap)
    diameter = 2 * gap * height / (gap + height)
    reynolds = speed * diameter / air.kinematic_viscosity

    developed = correlations.duct_friction_reynolds(np.minimum(gap / height, height / gap))
    friction = np.sqrt(3.44**2 * diameter * reynolds / length + developed**2) / reynolds
    blocked = 1 - (1 - geometry.fins * geometry.fin_thickness / geometry.width) ** 2
    end_losses = 0.42 * blocked + blocked**2
    wetted = geometry.fins * length * (2 * height + gap)
    area = friction * wetted + end_losses * height * geometry.width
    return speed, reynolds, air.density * speed**2 / 2 * area
