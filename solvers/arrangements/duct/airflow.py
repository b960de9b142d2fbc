"""How the air divides between the fin channels and the clearances.

Every path starts at the same total pressure and ends at the same static pressure, in the plane
of the trailing edge. Pressures are over half the inlet's density, so a head is a speed squared.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.duct import walls
from solvers.arrangements.forced import fins
from solvers.arrangements.forced.channel import Channel
from solvers.arrangements.forced.passage import Friction, Passage
from solvers.arrangements.forced.variable_properties import COLD, Warming
from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

# Fitted to CFD; docs/models.md says on which designs.
ENTRY_LOSS = 0.2
DIVERSION_LOSS = 0.8
LEAK_SHARE = 0.33
LEAK_DEPTH = 0.5
# These act as far as the duct is as wide as a free stream.
WAKE_SUCTION = 0.27
LAYER_ON_FLOW = 2.8
LAYER_ON_LEAK = 3.1
SIDE_SEPARATION = 1.1
LEAK_UNEVENNESS = 3.8

_BALANCE_STEPS = 4
_CLOSED = 1e-9  # in place of no clearance, so that one array can hold both kinds


class Bypass(NamedTuple):
    """What room round the sink does to it. The defaults are a sealed duct's."""

    openness: Real = 0.0
    layer: Real = 0.0  # the floor's, over the fins' height, times the openness
    turned_away: Real = 0.0  # the share of the air heading for the sink that goes round it
    leak: Real = 0.0  # added to the channels' speed by air that leaves over the tips
    outside: Real = 0.0  # the conductance of a side of the sink, per unit of height
    tips: Real = 0.0  # that of one fin's tip

    @property
    def hindrance(self) -> Real:
        """What the stream spends, over what the channels get of that."""
        return 1 + LAYER_ON_FLOW * self.layer - WAKE_SUCTION * self.openness


class Airflow(NamedTuple):
    """The lists hold the channels and then, if there are any, the clearances above and beside."""

    channel: Channel
    paths: list[Passage]
    speeds: list[Real]  # where the air leaves them
    frictions: list[Friction]
    entry: Real  # velocity heads spent on entering the channels
    warming: Warming
    bypass: Bypass

    @property
    def channel_flow(self) -> Real:
        return self.paths[0].area * self.speeds[0]


def solve(design: Design) -> Airflow:
    """For a design whose velocity is fixed."""
    channel, area = Channel.of(design), walls.area(design)
    paths = [channel.passage, *(_clearances(design) if np.any(design.has_bypass) else ())]
    open_area = sum(path.area for path in paths)
    entry = 1 + ENTRY_LOSS * (1 - np.square(open_area / area))
    speeds = [design.flow.velocity * area / open_area] * len(paths)
    if len(paths) > 1:
        speeds, warming, bypass = _balance(channel, paths, entry, speeds)
    else:
        warming, bypass = channel.warming(speeds[0]), Bypass()
    frictions = _frictions(channel, paths, speeds, warming)
    return Airflow(channel, paths, speeds, frictions, entry, warming, bypass)


def _clearances(design: Design) -> tuple[Passage, Passage]:
    geometry, flow = design.plate_fins, design.flow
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
) -> tuple[list[Real], Warming, Bypass]:
    """Newton's method in the logarithms, for the speeds at which all paths spend alike."""
    design = channel.design
    geometry, velocity = design.plate_fins, design.flow.velocity
    volume_flow = velocity * walls.area(design)
    unhindered = velocity * geometry.width * geometry.fin_height / paths[0].area
    openness = walls.openness(design)
    bypass, warming = Bypass(openness, openness * walls.floor_layer(design)), COLD
    hindrances, diversion = (bypass.hindrance, 1.0, 1.0), DIVERSION_LOSS * (1 - openness)
    for step in range(_BALANCE_STEPS):
        # Air that the fins turn away separates at the sink's edges, on its way into a clearance.
        entries = [entry, *[entry + diversion * bypass.turned_away * bypass.turned_away] * 2]
        spent, ease = [], []  # the logarithm of each path's loss, and one over its slope
        for at, friction in enumerate(_frictions(channel, paths, speeds, warming)):
            heads = entries[at] + friction.heads
            spent.append(np.log(hindrances[at] * heads * speeds[at] * speeds[at]))
            ease.append(1 / (2 - friction.exponent * friction.heads / heads))
        weights = [p.area * speed * e for p, speed, e in zip(paths, speeds, ease, strict=True)]
        common = sum(w * s for w, s in zip(weights, spent, strict=True)) / sum(weights)
        speeds = [u * np.exp(e * (common - s)) for u, e, s in zip(speeds, ease, spent, strict=True)]
        scale = volume_flow / sum(p.area * speed for p, speed in zip(paths, speeds, strict=True))
        speeds = [scale * speed for speed in speeds]
        bypass = bypass._replace(turned_away=np.maximum(1 - speeds[0] / unhindered, 0))
        if channel.air_laws or step == _BALANCE_STEPS - 1:
            bypass = _with_outer_faces(bypass, design, speeds)
            aside = 2 * bypass.outside * geometry.fin_height + geometry.fins * bypass.tips
            warming = channel.warming(speeds[0], aside=aside)
    return speeds, warming, bypass._replace(leak=_leak(design, paths, speeds, bypass))


def _with_outer_faces(bypass: Bypass, design: Design, speeds: list[Real]) -> Bypass:
    """Flat plates. A free stream lifts off the sides, and the tips lie in the air that leaks."""
    geometry, flow = design.plate_fins, design.flow
    kept = geometry.finned_length / geometry.length
    lifted = 1 + SIDE_SEPARATION * bypass.openness * bypass.turned_away * bypass.turned_away
    tips = fins.plate(design, speeds[1], flow.top_clearance) * geometry.fin_thickness
    return bypass._replace(
        outside=kept * fins.plate(design, speeds[2], flow.side_clearance) / lifted,
        tips=kept * tips * (1 - bypass.openness),
    )


def _leak(design: Design, paths: list[Passage], speeds: list[Real], bypass: Bypass) -> Real:
    """Extra channel speed for the air that enters the fins' front and leaves over their tips.

    It is driven as the faster stream over the tips is, and needs that stream to carry it off.
    It reaches down by only a part of the fins' length.
    """
    between_fins, over_tips = (paths[i].area * speeds[i] for i in (0, 1))
    room = over_tips / (over_tips + between_fins)
    depth = np.tanh(LEAK_DEPTH * design.plate_fins.length / design.plate_fins.fin_height)
    share = LEAK_SHARE * room * depth / (1 + LAYER_ON_LEAK * bypass.layer)
    leak = share * np.maximum(speeds[1] - speeds[0], 0)
    over_gaps = speeds[1] * paths[1].area / (design.plate_fins.width * design.plate_fins.fin_height)
    return leak / np.hypot(leak / over_gaps, 1)  # no more air leaks than the stream holds
