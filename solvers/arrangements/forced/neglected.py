"""What neither model nor CFD of driven air holds, and can make the real sink hotter."""

from typing import NamedTuple

from solvers.arrangements.forced.passage import Passage
from solvers.heatsink.air import GRAVITY
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real
from solvers.openfoam.uncertainty import Error

# Buoyancy against the flow costs a laminar plate 5% of its cooling at a Richardson number of
# about 0.2, and slows the air in a gap that has a way round it by somewhat more.
_RISE_PER_RICHARDSON = 1 / 3


class Gaps(NamedTuple):
    """The air between the fins."""

    speed: Real
    wall_rise: Real
    richardson: Real
    friction_heads: Real

    @staticmethod
    def of(model: Performance) -> "Gaps":
        design = model.design
        air, geometry = design.air, design.plate_fins
        passage = Passage.of(1, geometry.fin_gap, geometry.fin_height, geometry.length)
        speed = model.reynolds * air.kinematic_viscosity / passage.diameter
        wall_rise = design.load.power * model.root_resistance
        richardson = GRAVITY * wall_rise / air.temperature * geometry.length / (speed * speed)
        return Gaps(speed, wall_rise, richardson, passage.friction(model.reynolds).heads)


def errors(model: Performance) -> dict[str, Error]:
    """The study does not say which way is up, so the worst is allowed for."""
    gaps, design = Gaps.of(model), model.design
    opposed = _RISE_PER_RICHARDSON * gaps.richardson / (1 + gaps.friction_heads)
    # Air that is brought to rest on a wall warms by no more than this.
    stagnation = gaps.speed * gaps.speed / (2 * design.air.specific_heat)
    heating = stagnation / (design.load.power * model.thermal_resistance)
    return {"buoyancy and viscous heating": Error(opposed + heating, 0.0, opposed)}
