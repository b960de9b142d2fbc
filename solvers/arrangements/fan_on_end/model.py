"""The model of a fan on the end: channels that lose air through their open tips.

docs/fans.md describes the method.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solvers.arrangements.forced import fins, passage
from solvers.arrangements.forced.channel import Channel
from solvers.arrangements.forced.variable_properties import PropertyRatios
from solvers.arrangements.mounted_fan import maldistribution
from solvers.arrangements.mounted_fan.arrangement import least_drop
from solvers.heatsink.constants import SHIPPED, Constants
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.real import Real

_VISCOUS_LENGTH = 2 / np.pi  # in fin heights: creeping flow dies away over this length
_PARABOLIC_MOMENTUM = 1.2  # the momentum flux of a parabolic profile, over that of a flat one


class _Airflow(NamedTuple):
    channel: Channel
    speed: Real  # into the gaps
    ratios: PropertyRatios
    decay: Real  # β: the flow between the fins falls as exp(−βx/L)
    escape: Real  # as in Cooling
    pressure_drop: Real


def face_area(design: Design) -> Real:
    return design.solid.width * design.plate_fins.fin_height


def pressure_drop(design: Design, constants: Constants = SHIPPED) -> Real:
    return _airflow(design, constants).pressure_drop


def evaluate(design: Design, constants: Constants = SHIPPED) -> Performance:
    """Predict a design whose velocity is fixed."""
    geometry, velocity, fit = design.plate_fins, design.flow.velocity, constants.fan_on_end
    channel, speed, ratios, decay, escape, drop = _airflow(design, constants)
    remaining = np.exp(-decay)
    # The slow air at the rear decides on turbulence, which errs hot.
    exchange = channel.exchange(speed, ratios, channel.reynolds(speed * remaining))
    units = fit.heat_transfer_factor * exchange.transfer_units

    # Three terms stand for the escaping air under an even load. It spreads the residence times.
    variance = fit.residence_variance * decay**fit.residence_exponent
    variance = 1 / (1 / variance + 1 / fit.largest_residence_variance)
    effective = maldistribution.effective_transfer_units(units, variance)
    # Where the air is about to stop, it separates from the floor of a long, shallow gap.
    shallowness = np.tanh((geometry.length / (fit.separation_length * geometry.fin_height)) ** 3)
    effective = effective / (1 + fit.separation_penalty * np.tanh(escape) * shallowness)
    bank = fins.cool(design, exchange._replace(transfer_units=effective), constants.channel)
    # And the front is cooled better than the rear.
    skew = maldistribution.Mode(1, 0, np.tanh(fit.streamwise_skew * decay))
    bank = maldistribution.with_modes(design, bank, [skew])

    # The spreading from devices has its own treatment of the escaping air.
    cooling = replace(
        bank.cooling,
        transfer_units=units,
        escape=escape,
        residual_flow=fit.residual_flow,
        excess=None,
    )
    bank = bank._replace(cooling=cooling)
    volume_flow = velocity * face_area(design)
    return fins.performance(design, bank, volume_flow, drop, channel.reynolds(speed), remaining)


def _airflow(design: Design, constants: Constants) -> _Airflow:
    geometry, velocity, fit = design.plate_fins, design.flow.velocity, constants.fan_on_end
    channel = Channel.of(design, constants)
    porosity = channel.passage.area / face_area(design)
    speed = velocity / porosity
    ratios = channel.property_ratios(speed)
    friction = channel.friction(speed, ratios).heads

    # The gaps' depth over their length. Air also escapes through any cuts in the outer fins, which
    # acts as a smaller depth would.
    cut_share = geometry.cross_cuts * geometry.cut_width / geometry.length
    sideways = fit.side_escape * cut_share * geometry.fin_height / (porosity * geometry.width)
    depth = geometry.fin_height / geometry.length / (1 + sideways)
    # The open tips are at the room's pressure, so the fan pressurizes only the first part of the
    # gaps. Beyond that, inertia carries the air until friction has stopped it.
    pressurized = np.tanh(fit.pressurized_length * depth) ** fit.pressurized_exponent
    decay = (1 - pressurized) / (_VISCOUS_LENGTH * depth + fit.inertial_length / friction)
    # Laminar friction slows the air at a constant rate. The entrance loss only shapes its profile.
    gaps = channel.passage
    developed = 4 * gaps.developed_friction * gaps.length / gaps.diameter
    braking = np.maximum(developed / channel.reynolds(speed), friction - passage.ENTRANCE_HEADS)
    escape = (1 - pressurized) / (2 * _VISCOUS_LENGTH * depth + 2 * _PARABOLIC_MOMENTUM / braking)
    entry = (1 + fit.entry_loss) * (1 - porosity * porosity)
    heads = entry + pressurized * friction
    drop = np.maximum(design.air.density / 2 * speed * speed * heads, least_drop(design, velocity))
    return _Airflow(channel, speed, ratios, np.maximum(decay, 1e-6), escape, drop)
