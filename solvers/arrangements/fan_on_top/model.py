"""The model of impingement from a fan on top: each half of a gap is a channel that turns a corner.

docs/fans.md describes the method.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.fan_on_top.fan_outlet import FanOutlet
from solvers.arrangements.forced import fins
from solvers.arrangements.forced.channel import Channel
from solvers.arrangements.forced.passage import Friction
from solvers.arrangements.forced.variable_properties import PropertyRatios
from solvers.arrangements.mounted_fan.arrangement import least_drop
from solvers.arrangements.mounted_fan.maldistribution import (
    Mode,
    effective_transfer_units,
    with_modes,
)
from solvers.heatsink.constants import SHIPPED, Constants, FanOnTopConstants
from solvers.heatsink.cooling import Path
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.real import Real


class _Airflow(NamedTuple):
    outlet: FanOutlet
    channel: Channel
    fed_share: Real  # of the width, whose gaps get air
    entry_speed: Real  # down into the gaps, under the blades
    exit_speed: Real  # out of the gaps, if all the air reached their ends
    ratios: PropertyRatios
    friction: Friction


def pressure_drop(design: Design, constants: Constants = SHIPPED) -> Real:
    return _drop(design, _airflow(design, constants), constants.fan_on_top)


def evaluate(design: Design, constants: Constants = SHIPPED) -> Performance:
    """Predict a design whose velocity is fixed."""
    geometry, flow, fit = design.plate_fins, _airflow(design, constants), constants.fan_on_top
    outlet, channel = flow.outlet, flow.channel
    covered = outlet.length / geometry.length
    jet_speed = flow.entry_speed / outlet.open_share
    reynolds = channel.reynolds(np.maximum(flow.exit_speed, jet_speed))

    # The air speeds up from rest toward the ends. Its mean decides on turbulence, which errs hot.
    half = channel.exchange(flow.exit_speed, flow.ratios, channel.reynolds(flow.exit_speed / 2))
    # Some air passes between the fan and the tips, the more so the more the gaps resist it.
    above_tips = outlet.standoff / (outlet.standoff + geometry.fin_height)
    bypass = above_tips * np.sqrt(flow.friction.heads) * covered
    gain = 1 + fit.cut_heat_gain * (1 - geometry.finned_length / geometry.length)
    # A ring feeds no corners, whose air would leave soonest, and its hub keeps air from the middle.
    gain = gain * (1 + fit.ring_heat_gain * (outlet.hub > 0))
    gain = gain / (1 + fit.hub_heat_penalty * outlet.hub**2)
    units = fit.heat_transfer_factor * gain * half.transfer_units
    units = units / (1 + fit.tip_bypass_penalty * bypass)
    units = units + _tip(design, outlet, fit) / (2 * half.capacity * geometry.fin_height)
    # Air that comes down near the fan's rim leaves soonest.
    units = effective_transfer_units(units, fit.residence_variance * covered * covered)
    whole = half._replace(capacity=2 * half.capacity, transfer_units=units)

    bank = fins.cool(design, whole, constants.channel, path=Path.OUTWARD)
    if design.flow.fan_size is not None:
        bank = with_modes(design, bank, _modes(design, flow, fit), flow.fed_share)
    volume_flow = design.flow.velocity * outlet.area
    return fins.performance(design, bank, volume_flow, _drop(design, flow, fit), reynolds)


def _airflow(design: Design, constants: Constants) -> _Airflow:
    geometry, outlet, fit = design.plate_fins, FanOutlet.of(design), constants.fan_on_top
    channel = Channel.of(design, constants, share_of_length=0.5)
    volume_flow = design.flow.velocity * outlet.area
    cut_length = geometry.cross_cuts * geometry.cut_width
    beside_fan = 1 - outlet.width / geometry.width
    spread = fit.cut_lateral_spread * cut_length / geometry.length + fit.lateral_spread
    fed_share = 1 - beside_fan * np.exp(-spread)
    entry_speed = design.flow.velocity * geometry.pitch / geometry.fin_gap
    exit_speed = volume_flow / (2 * fed_share * channel.passage.area)
    ratios = channel.property_ratios(exit_speed, share_of_load=0.5 / fed_share)
    friction = channel.friction(exit_speed, ratios)
    return _Airflow(outlet, channel, fed_share, entry_speed, exit_speed, ratios, friction)


def _drop(design: Design, flow: _Airflow, fit: FanOnTopConstants) -> Real:
    """From the static pressure under the blades to the room."""
    heads = _entry_heads(design, flow, fit) * flow.entry_speed**2
    heads = heads + _exit_heads(design, flow, fit) * flow.exit_speed**2
    return np.maximum(design.air.density / 2 * heads, least_drop(design, design.flow.velocity))


def _entry_heads(design: Design, flow: _Airflow, fit: FanOnTopConstants) -> Real:
    """The loss on the way down: the contraction into the gaps, the turn, and friction."""
    geometry, outlet, gaps = design.plate_fins, flow.outlet, flow.channel.passage
    porosity = geometry.fin_gap / geometry.pitch
    depth = np.minimum(geometry.fin_height, fit.descent_depth * outlet.length) / gaps.diameter
    friction = 4 * depth * gaps.developed_friction / flow.channel.reynolds(flow.entry_speed)
    friction = fit.descent_friction * friction / outlet.open_share**fit.ring_friction_exponent
    contraction = fit.entry_loss * (1 - porosity * porosity)
    heads = contraction + fit.stagnation_loss * outlet.open_share**2 + friction
    return heads / (1 + fit.cut_entry_relief * (1 - geometry.finned_length / geometry.length))


def _exit_heads(design: Design, flow: _Airflow, fit: FanOnTopConstants) -> Real:
    """The loss on the way out. Air also leaves by uncovered tips, and by cuts in the outer fins."""
    geometry, outlet, friction = design.plate_fins, flow.outlet, flow.friction
    height, length = geometry.fin_height, geometry.length
    cut_area = geometry.cross_cuts * geometry.cut_width * height / flow.channel.passage.area
    wider = 1 + fit.cut_exit_relief * cut_area + fit.ring_exit_relief * (1 - outlet.open_share)
    uncovered = np.tanh((length - outlet.length) / (2 * height))
    path = fit.covered_friction * outlet.length + 2 * fit.uncovered_friction * height * uncovered
    return (fit.exit_loss * friction.momentum / wider + path / length * friction.heads) / wider


def _tip(design: Design, outlet: FanOutlet, fit: FanOnTopConstants) -> Real:
    """The conductance of one fin's tip, as a stagnation flow: Nu ∝ √Re on the fin's thickness."""
    geometry, air = design.plate_fins, design.air
    reynolds = design.flow.velocity * geometry.fin_thickness / air.kinematic_viscosity
    length = outlet.length * geometry.finned_length / geometry.length
    return fit.tip_nusselt * np.sqrt(reynolds * outlet.open_share) * air.conductivity * length


def _modes(design: Design, flow: _Airflow, fit: FanOnTopConstants) -> list[Mode]:
    """The gaps beside the fans get no air, and the air under a hub hardly moves."""
    geometry, outlet = design.plate_fins, flow.outlet
    modes = [Mode(0, 2 * n, 2 * np.sinc(n * flow.fed_share)) for n in (1, 2)]
    along, across = outlet.length / geometry.length, outlet.width / geometry.width
    dead = fit.hub_dead_zone * np.pi / 4 * np.square(outlet.hub) * along
    waves = design.flow.fans  # one for each hub
    in_x = 2 * np.cos(np.pi * waves) * _hubs(along, outlet.fans_along, outlet.hub, waves)
    in_y = 2 * _hubs(across, outlet.fans_across, outlet.hub, waves)
    return [
        *modes,
        Mode(2 * waves, 0, -dead * in_x),
        Mode(2 * waves, 2 * waves, -dead * in_x * in_y),
    ]


def _hubs(covered: Real, fans: Real, hub: Real, waves: Real) -> Real:
    """The mean of a cosine about the sink's centre, over a row of hubs."""
    step = waves * covered / fans
    offsets = sum(
        np.where(fan < fans, np.cos(2 * np.pi * step * (fan - (fans - 1) / 2)), 0)
        for fan in range(int(np.max(waves)))
    )
    return offsets / fans * np.exp(-np.square(np.pi * step * hub) / 8)
