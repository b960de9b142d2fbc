"""Each half of a gap as a channel that turns a corner. docs/fans.md describes the method."""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.fan_on_top.mouth import Mouth
from solvers.arrangements.fanned import uneven
from solvers.arrangements.fanned.arrangement import least_drop
from solvers.arrangements.forced import fins
from solvers.arrangements.forced.channel import Channel
from solvers.arrangements.forced.warming import Warming
from solvers.heatsink.cooling import Path
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real

# Fitted to CFD by benchmarks.fans.fit.
ENTRY_LOSS = 0.2
REGAIN = 0.6
EXIT_HEADS = 0.7
FRICTION = 0.4
DEPTH = 3.2
RING_LOSS = 0.3
RELIEF = 1.0
SIDE_RELIEF = 1.0
HEAT = 1.0
STAYS = 0.8
RING_STAYS = 0.3
ESCAPE = 1.0
SIDE_ESCAPE = 1.0
TIPS_FIRST = 0.1
FLOOR_JET = 0.1
HUB_DEPTH = 0.5
CUT_REACH = 1.0


class _Airflow(NamedTuple):
    mouth: Mouth
    channel: Channel
    fed: Real  # the share of the width whose gaps get air
    down: Real  # the speed into the gaps, under the blades
    out: Real  # and out of them, were all the air to reach their ends
    sideways: Real  # the area of the cuts in the outer fins, over that of the ends
    warming: Warming


def pressure_drop(design: Design) -> Real:
    return _drop(design, _airflow(design))


def evaluate(design: Design) -> Performance:
    """Predict a design whose velocity is fixed."""
    geometry, flow = design.geometry, _airflow(design)
    mouth, channel = flow.mouth, flow.channel
    height, covered = geometry.fin_height, mouth.length / geometry.length
    reynolds = channel.reynolds(np.maximum(flow.out, flow.down))

    # The less vigorous of the two legs decides on turbulence, which leans hot.
    half = channel.exchange(flow.out, flow.warming, channel.reynolds(flow.out))
    floor_jet = 1 + FLOOR_JET * geometry.fin_gap / height
    whole = half._replace(capacity=2 * half.capacity, units=HEAT * floor_jet * half.units)
    stays = STAYS + RING_STAYS * (1 - mouth.open_share) + SIDE_ESCAPE * flow.sideways
    whole = uneven.with_unequal_stays(whole, stays + ESCAPE * (1 / covered - 1))
    # The coolest air meets the tips, so heat has further to go through the fins.
    stiffness = design.material.conductivity * geometry.fin_thickness * geometry.finned_length
    further = 1 + TIPS_FIRST * np.tanh(whole.conductance * height * height / stiffness)
    whole = whole._replace(capacity=whole.capacity / further)

    tips = _tips(design, mouth)
    bank = fins.cool(design, whole, tips=tips, path=Path.OUTWARD)
    if design.flow.fan_size is not None:
        bank = uneven.with_modes(design, bank, _modes(design, flow), flow.fed)
    volume_flow = design.flow.velocity * mouth.area
    return fins.performance(design, bank, volume_flow, _drop(design, flow), reynolds)


def _airflow(design: Design) -> _Airflow:
    geometry, mouth = design.geometry, Mouth.of(design)
    channel = Channel.of(design, share_of_length=0.5)
    volume_flow = design.flow.velocity * mouth.area
    slots = geometry.cross_cuts * geometry.cut_width
    under_fan = mouth.width / geometry.width
    fed = under_fan + (1 - under_fan) * np.tanh(CUT_REACH * slots / geometry.length)
    down = design.flow.velocity / mouth.open_share * geometry.pitch / geometry.fin_gap
    out = volume_flow / (2 * fed * channel.passage.area)
    sideways = slots * geometry.fin_height / channel.passage.area
    warming = channel.warming(out, share_of_load=0.5 / fed)
    return _Airflow(mouth, channel, fed, down, out, sideways, warming)


def _drop(design: Design, flow: _Airflow) -> Real:
    """From the static pressure under the blades to the room."""
    geometry, mouth = design.geometry, flow.mouth
    open_part = geometry.fin_gap / geometry.pitch
    entry = (1 + ENTRY_LOSS) * (1 - open_part * open_part)
    entry = entry + RING_LOSS * (1 - mouth.open_share) - REGAIN * np.square(mouth.open_share)
    # Beyond the fan the open tips let air out, and so do the cuts in the outer fins.
    uncovered = (geometry.length - mouth.length) / (2 * geometry.fin_height)
    wider = 1 + 0.5 * np.tanh(RELIEF * uncovered) + SIDE_RELIEF * flow.sideways
    friction = flow.channel.friction(flow.out, flow.warming)
    path = np.hypot(mouth.length, DEPTH * geometry.fin_height) / geometry.length
    leaving = EXIT_HEADS * friction.momentum / wider + FRICTION * friction.heads * path
    heads = entry * flow.down * flow.down + leaving / wider * flow.out * flow.out
    least = least_drop(design, design.flow.velocity)
    return np.maximum(design.air.density / 2 * heads, least)


def _tips(design: Design, mouth: Mouth) -> Real:
    """The conductance of one fin's tip, on which the air stagnates."""
    geometry, air = design.geometry, design.air
    reynolds = design.flow.velocity * geometry.fin_thickness / air.kinematic_viscosity
    length = mouth.length * geometry.finned_length / geometry.length
    return 0.45 * np.sqrt(reynolds * mouth.open_share) * air.conductivity * length


def _modes(design: Design, flow: _Airflow) -> list[uneven.Mode]:
    """Gaps beside the fans get no air, and under a hub it hardly moves."""
    geometry, mouth = design.geometry, flow.mouth
    modes = [uneven.Mode(0, 2 * n, 2 * np.sinc(n * flow.fed)) for n in (1, 2)]
    along, across = mouth.length / geometry.length, mouth.width / geometry.width
    dead = HUB_DEPTH * np.pi / 4 * np.square(mouth.hub) * along
    waves = design.flow.fans  # one for each hub
    in_x = 2 * (-1) ** waves * _hubs(along, mouth.fans_along, mouth.hub, waves)
    in_y = 2 * _hubs(across, mouth.fans_across, mouth.hub, waves)
    return [
        *modes,
        uneven.Mode(2 * waves, 0, -dead * in_x),
        uneven.Mode(2 * waves, 2 * waves, -dead * in_x * in_y),
    ]


def _hubs(covered: Real, fans: Real, hub: Real, waves: int) -> Real:
    """The mean of a cosine about the sink's centre, over a row of hubs."""
    step = waves * covered / fans
    offsets = sum(
        np.where(fan < fans, np.cos(2 * np.pi * step * (fan - (fans - 1) / 2)), 0)
        for fan in range(waves)
    )
    return offsets / fans * np.exp(-np.square(np.pi * step * hub) / 8)
