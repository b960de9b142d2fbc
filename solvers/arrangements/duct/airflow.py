"""How the air divides between the fin channels and the clearances, and the pressure it needs.

Every path starts at the same total pressure and ends at the same static pressure, in the plane
of the trailing edge. A momentum balance gives what is regained as the jets mix behind it.
Pressures are in units of half the inlet's density, so a velocity head is a speed squared.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.duct import walls
from solvers.arrangements.forced import fins
from solvers.arrangements.forced.channel import Channel
from solvers.arrangements.forced.passage import Friction, Passage
from solvers.arrangements.forced.warming import COLD, Warming
from solvers.heatsink import correlations
from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

# Fitted to CFD; docs/models.md says on which designs.
ENTRY_LOSS = 0.2
DUCT_FRICTION = 1.55
DIVERSION_LOSS = 0.8
LEAK_SHARE = 0.33
LEAK_DEPTH = 0.5

_BALANCE_STEPS = 4
_CLOSED = 1e-9  # in place of no clearance, so that one array can hold both kinds


class Airflow(NamedTuple):
    channel: Channel
    speed: Real  # between the fins, where the air leaves them
    leak: Real  # added to that by air which escapes over the tips
    top_speed: Real
    side_speed: Real
    warming: Warming
    friction: Friction
    channel_share: Real
    pressure_drop: Real
    drag: Real


def solve(design: Design) -> Airflow:
    """For a design whose velocity is fixed."""
    velocity: Real = design.flow.velocity
    area = walls.area(design)
    channel = Channel.of(design)
    paths = [channel.passage, *(_clearances(design) if np.any(design.has_bypass) else ())]
    open_area = sum(path.area for path in paths)
    entry = 1 + ENTRY_LOSS * (1 - np.square(open_area / area))
    speeds = [velocity * area / open_area] * len(paths)
    if len(paths) > 1:
        speeds, warming = _balance(channel, paths, entry, speeds)
    else:
        warming = channel.warming(speeds[0])

    frictions = _frictions(channel, paths, speeds, warming)
    spent = speeds[0] * speeds[0] * (entry + frictions[0].heads)
    momentum = sum(
        path.area * speed * speed * friction.momentum
        for path, speed, friction in zip(paths, speeds, frictions, strict=True)
    )
    share = speeds[0] * paths[0].area / (velocity * area)
    mixed = 1 + share * (warming.exit_expansion - 1)  # the expansion of all the air, far behind
    behind = 2 * mixed - 1 + duct_friction(design, mixed)
    heads = spent - 2 * momentum / area + velocity * velocity * behind
    top, side = speeds[1:] or (0.0, 0.0)
    leak = _leak(design, paths, speeds) if len(paths) > 1 else 0.0
    drop = design.air.density / 2 * heads
    face = design.geometry.width * design.geometry.fin_height
    through = speeds[0] * paths[0].area / face
    drag = spent + through * (through - 2 * speeds[0] * frictions[0].momentum)
    drag = design.air.density / 2 * face * drag
    return Airflow(channel, speeds[0], leak, top, side, warming, frictions[0], share, drop, drag)


def duct_friction(design: Design, expansion: Real = 1.0) -> Real:
    """Velocity heads lost on the walls of the empty duct: a Blasius layer before and behind."""
    upstream, downstream = walls.lengths(design)
    diameter = correlations.hydraulic_diameter(walls.width(design), walls.height(design))
    viscous_length = design.air.kinematic_viscosity / design.flow.velocity
    run = np.sqrt(upstream) + expansion * np.sqrt(downstream)
    return DUCT_FRICTION * 4 * 1.328 * np.sqrt(viscous_length) * run / diameter


def _clearances(design: Design) -> tuple[Passage, Passage]:
    geometry, flow = design.geometry, design.flow
    top, side = (np.maximum(size, _CLOSED) for size in (flow.top_clearance, flow.side_clearance))
    return (
        Passage.of(1, walls.width(design), top, geometry.length),
        Passage.of(2, side, geometry.fin_height, geometry.length),
    )


def _frictions(
    channel: Channel, paths: list[Passage], speeds: list[Real], warming: Warming
) -> list[Friction]:
    viscosity = channel.design.air.kinematic_viscosity
    return [
        channel.friction(speeds[0], warming),
        *(
            path.friction(speed * path.diameter / viscosity)
            for path, speed in zip(paths[1:], speeds[1:], strict=True)
        ),
    ]


def _balance(
    channel: Channel, paths: list[Passage], entry: Real, speeds: list[Real]
) -> tuple[list[Real], Warming]:
    """Newton's method in the logarithms, for the speeds at which all paths spend alike."""
    design = channel.design
    geometry, velocity = design.geometry, design.flow.velocity
    volume_flow = velocity * walls.area(design)
    unhindered = velocity * geometry.width * geometry.fin_height / paths[0].area
    warming, aside = COLD, 0.0
    for step in range(_BALANCE_STEPS):
        # Air that the fins turn away separates at the sink's edges, on its way into a clearance.
        turned_away = np.maximum(1 - speeds[0] / unhindered, 0)
        entries = [entry, *[entry + DIVERSION_LOSS * turned_away * turned_away] * 2]
        spent, ease = [], []  # the logarithm of each path's loss, and one over its slope
        frictions = _frictions(channel, paths, speeds, warming)
        for its_entry, speed, friction in zip(entries, speeds, frictions, strict=True):
            heads = its_entry + friction.heads
            spent.append(np.log(heads * speed * speed))
            ease.append(1 / (2 - friction.exponent * friction.heads / heads))
        weights = [p.area * speed * e for p, speed, e in zip(paths, speeds, ease, strict=True)]
        common = sum(w * s for w, s in zip(weights, spent, strict=True)) / sum(weights)
        speeds = [u * np.exp(e * (common - s)) for u, e, s in zip(speeds, ease, spent, strict=True)]
        scale = volume_flow / sum(p.area * speed for p, speed in zip(paths, speeds, strict=True))
        speeds = [scale * speed for speed in speeds]
        if channel.air_laws:
            if step == 0:
                outside, tips = outer_faces(design, *speeds[1:])
                aside = 2 * outside * geometry.fin_height + geometry.fins * tips
            warming = channel.warming(speeds[0], aside=aside)
    return speeds, warming


def outer_faces(design: Design, top_speed: Real, side_speed: Real) -> tuple[Real, Real]:
    """The conductance of a side of the sink per unit of height, and that of one fin's tip."""
    geometry, flow = design.geometry, design.flow
    kept = geometry.finned_length / geometry.length
    return (
        kept * fins.plate(design, side_speed, flow.side_clearance),
        kept * fins.plate(design, top_speed, flow.top_clearance) * geometry.fin_thickness,
    )


def _leak(design: Design, paths: list[Passage], speeds: list[Real]) -> Real:
    """Extra channel speed for the air that enters the fins' front and leaves over their tips.

    It is driven as the faster stream over the tips is, and needs that stream to carry it off.
    It reaches down by only a part of the fins' length.
    """
    between_fins, over_tips = (paths[i].area * speeds[i] for i in (0, 1))
    room = over_tips / (over_tips + between_fins)
    depth = np.tanh(LEAK_DEPTH * design.geometry.length / design.geometry.fin_height)
    return LEAK_SHARE * room * depth * np.maximum(speeds[1] - speeds[0], 0)
