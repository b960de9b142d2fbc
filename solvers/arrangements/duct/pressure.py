"""The pressure drop of a duct whose airflow is known, and the drag of the sink in it.

A sink that fills the duct is a set of passages, behind which the jets regain pressure as they
mix. One that fills little of it is a bluff body, whose drag the whole duct shares. Pressures are
divided by half the inlet's density, unless they are said to be in Pa.
"""

import numpy as np

from solvers.arrangements.duct import walls
from solvers.arrangements.duct.airflow import Airflow
from solvers.arrangements.forced.passage import Passage
from solvers.heatsink import correlations
from solvers.heatsink.constants import DuctConstants
from solvers.heatsink.design import Design
from solvers.real import Real


def drop(design: Design, flow: Airflow) -> Real:
    """From the duct's inlet to its outlet, in Pa."""
    velocity: Real = design.flow.velocity
    area = walls.area(design)
    # The share by which all the air has expanded, far behind the sink.
    expanded = flow.channel_flow / (velocity * area) * (flow.ratios.exit_expansion - 1)
    momentum = sum(
        path.area * speed * speed * friction.momentum
        for path, speed, friction in zip(flow.paths, flow.speeds, flow.frictions, strict=True)
    )
    behind = 1 + 2 * expanded + duct_friction(design, flow.constants, 1 + expanded)
    heads = (
        _channel_loss(flow) * flow.bypass.loss_factor - 2 * momentum / area + velocity**2 * behind
    )
    if len(flow.paths) > 1:
        blockage = walls.face_area(design) / area
        as_body = _as_bluff_body(design, flow, blockage) + 2 * expanded * velocity**2
        heads = as_body + blockage**flow.constants.blockage_exponent * (heads - as_body)
    return design.air.density / 2 * heads


def face_pressure(design: Design, flow: Airflow) -> Real:
    """The sink's drag over the area of its face, in Pa."""
    return design.air.density / 2 * _drag(design, flow)


def duct_friction(design: Design, constants: DuctConstants, expansion: Real = 1.0) -> Real:
    """The velocity heads lost on the empty duct's walls, as Blasius layers before and behind."""
    upstream, downstream = walls.lengths(design)
    of_one_metre = correlations.plate_friction(
        design.flow.velocity / design.air.kinematic_viscosity
    )
    run = np.sqrt(upstream) + expansion * np.sqrt(downstream)
    diameter = correlations.hydraulic_diameter(walls.width(design), walls.height(design))
    return constants.wall_friction_factor * 4 * of_one_metre * run / diameter


def _channel_loss(flow: Airflow) -> Real:
    """From the total pressure ahead of the channels to the static pressure at their end."""
    return flow.speeds[0] * flow.speeds[0] * (flow.entry + flow.frictions[0].heads)


def _drag(design: Design, flow: Airflow) -> Real:
    """A momentum balance on the sink's envelope. The floor's boundary layer shelters a low one."""
    geometry, bypass, fit = design.plate_fins, flow.bypass, flow.constants
    through = flow.channel_flow / walls.face_area(design)
    heads = _channel_loss(flow) + through * (
        through - 2 * flow.speeds[0] * flow.frictions[0].momentum
    )
    slenderness = bypass.openness * geometry.length / geometry.fin_height
    shelter = 1 + fit.floor_layer_on_drag * bypass.floor_layer + fit.length_on_drag * slenderness
    return heads / shelter


def _as_bluff_body(design: Design, flow: Airflow, blockage: Real) -> Real:
    """The drag, the loss of speeding up past the sink, and the friction of the whole duct."""
    velocity: Real = design.flow.velocity
    length = sum(walls.lengths(design)) + design.plate_fins.length
    duct = Passage.of(1, walls.width(design), walls.height(design), length)
    x_plus = length * design.air.kinematic_viscosity / (velocity * duct.diameter * duct.diameter)
    speed_up = flow.bypass.diverted * np.maximum(*flow.speeds[1:])
    passing = flow.constants.blockage_loss * (1 - flow.bypass.openness) * speed_up * speed_up
    return blockage * (_drag(design, flow) + passing) + duct.laminar_heads(x_plus) * velocity**2
