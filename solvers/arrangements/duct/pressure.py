"""The pressure that a duct needs once its air has divided, and the drag of the sink in it.

A sink that fills the duct is a set of passages, behind which the jets regain pressure as they
mix. One that fills little of it is an obstacle, whose drag the whole duct shares. Heads are over
half the inlet's density.
"""

import numpy as np

from solvers.arrangements.duct import walls
from solvers.arrangements.duct.airflow import Airflow
from solvers.arrangements.forced.passage import Passage
from solvers.heatsink import correlations
from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

# Fitted to CFD; docs/models.md says on which designs.
DUCT_FRICTION = 1.55
FILLING_POWER = 3
SQUEEZE_LOSS = 2.2
LAYER_ON_DRAG = 1.6
LENGTH_ON_DRAG = 0.05


def drop(design: Design, flow: Airflow) -> Real:
    """From the duct's inlet to its outlet, in Pa."""
    velocity: Real = design.flow.velocity
    area = walls.area(design)
    # The share by which all the air has expanded, far behind the sink.
    swelling = flow.channel_flow / (velocity * area) * (flow.warming.exit_expansion - 1)
    momentum = sum(
        path.area * speed * speed * friction.momentum
        for path, speed, friction in zip(flow.paths, flow.speeds, flow.frictions, strict=True)
    )
    behind = 1 + 2 * swelling + duct_friction(design, 1 + swelling)
    heads = _spent(flow) * flow.bypass.hindrance - 2 * momentum / area + velocity**2 * behind
    if len(flow.paths) > 1:
        filled = walls.face_area(design) / area
        as_obstacle = _as_obstacle(design, flow, filled) + 2 * swelling * velocity**2
        heads = as_obstacle + filled**FILLING_POWER * (heads - as_obstacle)
    return design.air.density / 2 * heads


def face_pressure(design: Design, flow: Airflow) -> Real:
    """The sink's drag over the area of its face, in Pa."""
    return design.air.density / 2 * _drag(design, flow)


def duct_friction(design: Design, expansion: Real = 1.0) -> Real:
    """Velocity heads lost on the walls of the empty duct: a Blasius layer before and behind."""
    upstream, downstream = walls.lengths(design)
    of_one_metre = correlations.plate_friction(
        design.flow.velocity / design.air.kinematic_viscosity
    )
    run = np.sqrt(upstream) + expansion * np.sqrt(downstream)
    diameter = correlations.hydraulic_diameter(walls.width(design), walls.height(design))
    return DUCT_FRICTION * 4 * of_one_metre * run / diameter


def _spent(flow: Airflow) -> Real:
    """From the total pressure ahead of the channels to the static one at their end."""
    return flow.speeds[0] * flow.speeds[0] * (flow.entry + flow.frictions[0].heads)


def _drag(design: Design, flow: Airflow) -> Real:
    """A momentum balance on the sink's envelope. A low, long sink hides in the floor's layer."""
    geometry, bypass = design.plate_fins, flow.bypass
    through = flow.channel_flow / walls.face_area(design)
    heads = _spent(flow) + through * (through - 2 * flow.speeds[0] * flow.frictions[0].momentum)
    slenderness = bypass.openness * geometry.length / geometry.fin_height
    return heads / (1 + LAYER_ON_DRAG * bypass.layer + LENGTH_ON_DRAG * slenderness)


def _as_obstacle(design: Design, flow: Airflow, filled: Real) -> Real:
    """The drag, the squeeze past the sink, and wall layers that grow from the duct's inlet on."""
    velocity: Real = design.flow.velocity
    length = sum(walls.lengths(design)) + design.plate_fins.length
    duct = Passage.of(1, walls.width(design), walls.height(design), length)
    x_plus = length * design.air.kinematic_viscosity / (velocity * duct.diameter * duct.diameter)
    squeezed = flow.bypass.turned_away * np.maximum(*flow.speeds[1:])
    squeeze = SQUEEZE_LOSS * (1 - flow.bypass.openness) * squeezed * squeezed
    return filled * (_drag(design, flow) + squeeze) + duct.laminar_heads(x_plus) * velocity**2
