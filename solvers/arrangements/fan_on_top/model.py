"""Each half of a gap as a channel that turns a corner. docs/fans.md describes the method."""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.fan_on_top.fan_outlet import FanOutlet
from solvers.arrangements.forced import fins
from solvers.arrangements.forced.channel import Channel
from solvers.arrangements.forced.passage import Friction
from solvers.arrangements.forced.variable_properties import Warming
from solvers.arrangements.mounted_fan import maldistribution
from solvers.arrangements.mounted_fan.arrangement import least_drop
from solvers.heatsink.cooling import Path
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real

# Fitted to CFD by benchmarks.fans.fit.
ENTRY = 1.39
EXIT_HEADS = 1.53
FRICTION = 0.251
DOWN_FRICTION = 0.277
DEPTH = 0.648
RING_FRICTION = 0.181
CUT_RELIEF = 1.94
RING_RELIEF = 0.158
BEYOND = 0.698
SIDE_RELIEF = 1.19
STAGNATION = 0.338
HEAT = 1.29
STAYS = 1.49
SHORTCUT_LOSS = 0.374
CUT_GAIN = 1.73
HUB_LOSS = 0.584
RING_GAIN = 0.114
SPILL = 0.287
CUT_REACH = 13.0
HUB_DEPTH = 0.733


class _Airflow(NamedTuple):
    mouth: FanOutlet
    channel: Channel
    fed: Real  # the share of the width whose gaps get air
    down: Real  # the speed into the gaps, under the blades
    out: Real  # and out of them, were all the air to reach their ends
    sideways: Real  # the area of the cuts in the outer fins, over that of the ends
    shortcut: Real  # the space under the fan, over that and the gaps together
    warming: Warming
    friction: Friction


def pressure_drop(design: Design) -> Real:
    return _drop(design, _airflow(design))


def evaluate(design: Design) -> Performance:
    """Predict a design whose velocity is fixed."""
    geometry, flow = design.plate_fins, _airflow(design)
    mouth, channel = flow.mouth, flow.channel
    covered = mouth.length / geometry.length
    jet = flow.down / mouth.open_share
    reynolds = channel.reynolds(np.maximum(flow.out, jet))

    # The air speeds up from rest toward the ends. Its mean decides on turbulence, which leans hot.
    half = channel.exchange(flow.out, flow.warming, channel.reynolds(flow.out / 2))
    # Air that comes down near the fan's rim leaves soonest, and some never goes deep.
    passing = flow.shortcut * np.sqrt(flow.friction.heads) * covered
    stirred = 1 + CUT_GAIN * (1 - geometry.finned_length / geometry.length)
    # A ring leaves out the corners, whose air would leave soonest, and a hub the middle.
    stirred = stirred * (1 + RING_GAIN * (mouth.hub > 0)) / (1 + HUB_LOSS * mouth.hub**2)
    units = HEAT * stirred * half.units / (1 + SHORTCUT_LOSS * passing)
    units = units + _tips(design, mouth) / (2 * half.capacity * geometry.fin_height)
    whole = half._replace(capacity=2 * half.capacity, units=units)
    whole = maldistribution.with_unequal_stays(whole, STAYS * covered * covered)

    bank = fins.cool(design, whole, path=Path.OUTWARD)
    if design.flow.fan_size is not None:
        bank = maldistribution.with_modes(design, bank, _modes(design, flow), flow.fed)
    volume_flow = design.flow.velocity * mouth.area
    return fins.performance(design, bank, volume_flow, _drop(design, flow), reynolds)


def _airflow(design: Design) -> _Airflow:
    geometry, mouth = design.plate_fins, FanOutlet.of(design)
    channel = Channel.of(design, share_of_length=0.5)
    volume_flow = design.flow.velocity * mouth.area
    slots = geometry.cross_cuts * geometry.cut_width
    unfed = 1 - mouth.width / geometry.width
    reach = CUT_REACH * slots / geometry.length + SPILL
    fed = 1 - unfed * np.exp(-reach)
    down = design.flow.velocity * geometry.pitch / geometry.fin_gap
    out = volume_flow / (2 * fed * channel.passage.area)
    sideways = slots * geometry.fin_height / channel.passage.area
    shortcut = mouth.standoff / (mouth.standoff + geometry.fin_height)
    warming = channel.warming(out, share_of_load=0.5 / fed)
    friction = channel.friction(out, warming)
    return _Airflow(mouth, channel, fed, down, out, sideways, shortcut, warming, friction)


def _drop(design: Design, flow: _Airflow) -> Real:
    """From the static pressure under the blades to the room."""
    geometry, mouth, velocity = design.plate_fins, flow.mouth, design.flow.velocity
    channel, height, length = flow.channel, geometry.fin_height, geometry.length
    open_part = geometry.fin_gap / geometry.pitch
    # On its way down the air spreads out from the ring, and into the cuts.
    depth = np.minimum(height, DEPTH * mouth.length) / channel.passage.diameter
    rubbed = 4 * depth * channel.passage.developed_friction / channel.reynolds(flow.down)
    rubbed = DOWN_FRICTION * rubbed / mouth.open_share**RING_FRICTION
    entering = ENTRY * (1 - open_part * open_part) + STAGNATION * mouth.open_share**2 + rubbed
    entering = entering / (1 + CUT_RELIEF * (1 - geometry.finned_length / length))

    # Beyond the fan the open tips let air out, and so do the cuts in the outer fins.
    uncovered = np.tanh((length - mouth.length) / (2 * height))
    wider = 1 + SIDE_RELIEF * flow.sideways + RING_RELIEF * (1 - mouth.open_share)
    path = (FRICTION * mouth.length + 2 * BEYOND * height * uncovered) / length
    leaving = (EXIT_HEADS * flow.friction.momentum / wider + path * flow.friction.heads) / wider
    heads = entering * flow.down**2 + leaving * flow.out**2
    return np.maximum(design.air.density / 2 * heads, least_drop(design, velocity))


def _tips(design: Design, mouth: FanOutlet) -> Real:
    """The conductance of one fin's tip, on which the air stagnates."""
    geometry, air = design.plate_fins, design.air
    reynolds = design.flow.velocity * geometry.fin_thickness / air.kinematic_viscosity
    length = mouth.length * geometry.finned_length / geometry.length
    return 0.45 * np.sqrt(reynolds * mouth.open_share) * air.conductivity * length


def _modes(design: Design, flow: _Airflow) -> list[maldistribution.Mode]:
    """Gaps beside the fans get no air, and under a hub it hardly moves."""
    geometry, mouth = design.plate_fins, flow.mouth
    modes = [maldistribution.Mode(0, 2 * n, 2 * np.sinc(n * flow.fed)) for n in (1, 2)]
    along, across = mouth.length / geometry.length, mouth.width / geometry.width
    dead = HUB_DEPTH * np.pi / 4 * np.square(mouth.hub) * along
    waves = design.flow.fans  # one for each hub
    in_x = 2 * np.cos(np.pi * waves) * _hubs(along, mouth.fans_along, mouth.hub, waves)
    in_y = 2 * _hubs(across, mouth.fans_across, mouth.hub, waves)
    return [
        *modes,
        maldistribution.Mode(2 * waves, 0, -dead * in_x),
        maldistribution.Mode(2 * waves, 2 * waves, -dead * in_x * in_y),
    ]


def _hubs(covered: Real, fans: Real, hub: Real, waves: Real) -> Real:
    """The mean of a cosine about the sink's centre, over a row of hubs."""
    step = waves * covered / fans
    offsets = sum(
        np.where(fan < fans, np.cos(2 * np.pi * step * (fan - (fans - 1) / 2)), 0)
        for fan in range(int(np.max(waves)))
    )
    return offsets / fans * np.exp(-np.square(np.pi * step * hub) / 8)
