"""Channels that lose air through their open top. docs/fans.md describes the method."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.arrangements.forced import fins, passage
from solvers.arrangements.forced.channel import Channel
from solvers.arrangements.forced.variable_properties import Warming
from solvers.arrangements.mounted_fan import maldistribution
from solvers.arrangements.mounted_fan.arrangement import least_drop
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real

# Fitted to CFD by benchmarks.fans.fit.
ENTRY_LOSS = 0.57
PRESSED_LENGTH = 0.297
PRESSED_POWER = 0.661
COASTING = 4.64
SIDE_ESCAPE = 0.84
HEAT = 0.975
STAYS = 3.03
STAYS_POWER = 2.86
MOST_STAYS = 2.58
SKEW = 1.19
TIPS = 0.172
LIFT = 0.56
LIFT_LENGTH = 13.9  # in fin heights

_VISCOUS_REACH = 2 / np.pi  # in fin heights: creeping flow dies away over this length
_PARABOLIC_MOMENTUM = 1.2  # over that of a flat profile


class _Airflow(NamedTuple):
    channel: Channel
    speed: Real  # into the gaps
    warming: Warming
    decay: Real  # the flow between the fins falls by e to this power along them
    escape: Real  # as in Cooling
    pressure_drop: Real


def face_area(design: Design) -> Real:
    return design.plate_fins.width * design.plate_fins.fin_height


def pressure_drop(design: Design) -> Real:
    return _airflow(design).pressure_drop


def evaluate(design: Design) -> Performance:
    """Predict a design whose velocity is fixed."""
    geometry, velocity = design.plate_fins, design.flow.velocity
    channel, speed, warming, decay, escape, drop = _airflow(design)
    kept = np.exp(-decay)
    # The slow air at the rear decides on turbulence, which leans hot.
    exchange = channel.exchange(speed, warming, channel.reynolds(speed * kept))
    # The air that escapes washes the tips on its way out.
    washed = 1 + TIPS * geometry.fin_thickness / geometry.fin_height
    exchange = exchange._replace(units=HEAT * washed * exchange.units)
    variance = 1 / (1 / (STAYS * decay**STAYS_POWER) + 1 / MOST_STAYS)
    effective = maldistribution.with_unequal_stays(exchange, variance)
    # Where the air is about to stop, it lifts off the floor of a long, shallow gap.
    shallowness = np.tanh((geometry.length / (LIFT_LENGTH * geometry.fin_height)) ** 3)
    lifted = LIFT * np.tanh(escape) * shallowness
    bank = fins.cool(design, effective._replace(units=effective.units / (1 + lifted)))
    bank = maldistribution.with_modes(
        design, bank, [maldistribution.Mode(1, 0, np.tanh(SKEW * decay))]
    )
    # Those three stand for the escape under an even load. The spreading takes it directly.
    cooling = replace(bank.cooling, transfer_units=exchange.units, escape=escape, excess=None)
    bank = bank._replace(cooling=cooling)
    volume_flow = velocity * face_area(design)
    return fins.performance(design, bank, volume_flow, drop, channel.reynolds(speed), kept)


def _airflow(design: Design) -> _Airflow:
    geometry, velocity, channel = design.plate_fins, design.flow.velocity, Channel.of(design)
    open_part = channel.passage.area / face_area(design)
    speed = velocity / open_part
    warming = channel.warming(speed)
    friction = channel.friction(speed, warming).heads

    # The gaps' depth, less for the cuts in the outer fins, through which air escapes too.
    slots = geometry.cross_cuts * geometry.cut_width / geometry.length
    sideways = SIDE_ESCAPE * slots * geometry.fin_height / (open_part * geometry.width)
    depth = geometry.fin_height / geometry.length / (1 + sideways)
    # The open top is at the room's pressure, so only the first stretch of the gaps is pressed.
    # Beyond that the air coasts until friction has stopped it.
    pressed = np.tanh(PRESSED_LENGTH * depth) ** PRESSED_POWER
    decay = (1 - pressed) / (_VISCOUS_REACH * depth + COASTING / friction)
    # Laminar friction slows the air at a steady rate. What the entry adds only shapes its profile.
    gaps = channel.passage
    developed = 4 * gaps.developed_friction * gaps.length / gaps.diameter
    braking = np.maximum(developed / channel.reynolds(speed), friction - passage.ENTRY_HEADS)
    escape = (1 - pressed) / (2 * _VISCOUS_REACH * depth + 2 * _PARABOLIC_MOMENTUM / braking)
    entry = (1 + ENTRY_LOSS) * (1 - open_part * open_part)
    heads = entry + pressed * friction
    drop = np.maximum(design.air.density / 2 * speed * speed * heads, least_drop(design, velocity))
    return _Airflow(channel, speed, warming, np.maximum(decay, 1e-6), escape, drop)
