"""Buoyancy and viscous heating, which the model and CFD of forced convection both neglect."""

from typing import NamedTuple

from solvers.arrangements.forced.passage import Passage
from solvers.heatsink.air import GRAVITY
from solvers.heatsink.constants import Constants
from solvers.heatsink.performance import Performance
from solvers.openfoam.uncertainty import Error
from solvers.real import Real


class GapFlow(NamedTuple):
    """The air between the fins."""

    passage: Passage
    speed: Real
    wall_rise: Real
    richardson: Real  # g·β·ΔT·L/u²: buoyancy over inertia

    @staticmethod
    def of(model: Performance) -> "GapFlow":
        design = model.design
        air, geometry = design.air, design.plate_fins
        passage = Passage.of(1, geometry.fin_gap, geometry.fin_height, geometry.length)
        speed = model.reynolds * air.kinematic_viscosity / passage.diameter
        wall_rise = design.load.power * model.root_resistance
        richardson = GRAVITY * wall_rise / air.temperature * geometry.length / (speed * speed)
        return GapFlow(passage, speed, wall_rise, richardson)


def errors(model: Performance, constants: Constants) -> dict[str, Error]:
    """The study does not say which way is up, so buoyancy may oppose the flow."""
    flow, design = GapFlow.of(model), model.design
    friction = flow.passage.friction(model.reynolds, constants.channel).heads
    opposed = constants.forced_uncertainty.opposed_buoyancy * flow.richardson / (1 + friction)
    # Air that a wall brings to rest heats up by at most u²/(2·cp), to its stagnation temperature.
    stagnation = flow.speed * flow.speed / (2 * design.air.specific_heat)
    heating = stagnation / (design.load.power * model.thermal_resistance)
    return {"buoyancy and viscous heating": Error(opposed + heating, 0.0, opposed)}
