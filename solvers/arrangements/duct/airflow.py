"""How the air divides between the fin channels and the clearances.

Every path starts at the same total pressure and ends at the same static pressure, in the plane
of the trailing edge. Pressures are divided by half the inlet's density, so they are speeds squared.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.duct import walls
from solvers.arrangements.forced import fins
from solvers.arrangements.forced.channel import Channel
from solvers.arrangements.forced.passage import Friction, Passage
from solvers.arrangements.forced.variable_properties import CONSTANT_PROPERTIES, PropertyRatios
from solvers.heatsink.constants import SHIPPED, Constants, DuctConstants
from solvers.heatsink.design import Design
from solvers.real import Real

_BALANCE_STEPS = 4
_CLOSED = 1e-9  # in place of no clearance, so that one array can hold both kinds


class Bypass(NamedTuple):
    """What clearance round the sink does to it. The defaults are those of a sealed duct."""

    openness: Real = 0.0  # from 0 in a sealed duct to 1 in a free stream
    floor_layer: Real = 0.0  # the floor's boundary layer over the fins' height, times the openness
    loss_factor: Real = 1.0  # the pressure that the stream loses, over that across the channels
    diverted: Real = 0.0  # the share of the air heading for the sink that goes round it
    leakage: Real = 0.0  # what air that leaves over the tips adds to the channels' speed
    outside: Real = 0.0  # the conductance of a side of the sink, per unit of height
    tips: Real = 0.0  # the conductance of one fin's tip


class Airflow(NamedTuple):
    """The lists hold the channels and then, if there are any, the clearances above and beside."""

    channel: Channel
    paths: list[Passage]
    speeds: list[Real]  # where the air leaves them
    frictions: list[Friction]
    entry: Real  # the velocity heads that it costs to enter the channels
    ratios: PropertyRatios
    bypass: Bypass
    constants: DuctConstants

    @property
    def channel_flow(self) -> Real:
        return self.paths[0].area * self.speeds[0]


def solve(design: Design, constants: Constants = SHIPPED, steps: int = _BALANCE_STEPS) -> Airflow:
    """For a design whose velocity is fixed. `steps` is the number of Newton iterations."""
    channel, area, fit = Channel.of(design, constants), walls.area(design), constants.duct
    paths = [channel.passage, *(_clearances(design) if np.any(design.has_bypass) else ())]
    open_area = sum(path.area for path in paths)
    entry = 1 + fit.entry_loss * (1 - np.square(open_area / area))
    speeds = [design.flow.velocity * area / open_area] * len(paths)
    if len(paths) > 1:
        speeds, ratios, bypass = _balance(channel, paths, entry, speeds, fit, steps)
    else:
        ratios, bypass = channel.property_ratios(speeds[0]), Bypass()
    frictions = _frictions(channel, paths, speeds, ratios)
    return Airflow(channel, paths, speeds, frictions, entry, ratios, bypass, fit)


def _clearances(design: Design) -> tuple[Passage, Passage]:
    geometry, flow = design.plate_fins, design.flow
    top, side = (np.maximum(size, _CLOSED) for size in (flow.top_clearance, flow.side_clearance))
    return (
        Passage.of(1, walls.width(design), top, geometry.length),
        Passage.of(2, side, geometry.fin_height, geometry.length),
    )


def _frictions(
    channel: Channel, paths: list[Passage], speeds: list[Real], ratios: PropertyRatios
) -> list[Friction]:
    viscosity = channel.design.air.kinematic_viscosity
    return [
        channel.friction(speeds[0], ratios),
        *(
            path.friction(speed * path.diameter / viscosity, channel.constants)
            for path, speed in zip(paths[1:], speeds[1:], strict=True)
        ),
    ]


def _balance(
    channel: Channel,
    paths: list[Passage],
    entry: Real,
    speeds: list[Real],
    fit: DuctConstants,
    steps: int,
) -> tuple[list[Real], PropertyRatios, Bypass]:
    """The speeds at which all paths lose the same pressure, by Newton's method on logarithms."""
    design = channel.design
    geometry, velocity = design.plate_fins, design.flow.velocity
    volume_flow = velocity * walls.area(design)
    without_bypass = velocity * geometry.width * geometry.fin_height / paths[0].area
    openness = walls.openness(design)
    layer = openness * walls.floor_layer(design)
    loss_factor = 1 + fit.floor_layer_on_flow * layer - fit.wake_suction * openness
    bypass, ratios = Bypass(openness, layer, loss_factor), CONSTANT_PROPERTIES
    factors, diversion = (loss_factor, 1.0, 1.0), fit.bypass_entry_loss * (1 - openness)
    for step in range(steps):
        # Air that the fins divert separates at the sink's edges, on its way into a clearance.
        entries = [entry, *[entry + diversion * bypass.diverted * bypass.diverted] * 2]
        log_losses, inverse_slopes = [], []  # of each path: ln(loss), and 1 over its slope
        for at, friction in enumerate(_frictions(channel, paths, speeds, ratios)):
            heads = entries[at] + friction.heads
            log_losses.append(np.log(factors[at] * heads * speeds[at] * speeds[at]))
            inverse_slopes.append(1 / (2 - friction.exponent * friction.heads / heads))
        flows = [path.area * speed for path, speed in zip(paths, speeds, strict=True)]
        weights = [flow * inverse for flow, inverse in zip(flows, inverse_slopes, strict=True)]
        common = sum(w * loss for w, loss in zip(weights, log_losses, strict=True)) / sum(weights)
        speeds = [
            speed * np.exp(inverse * (common - loss))
            for speed, inverse, loss in zip(speeds, inverse_slopes, log_losses, strict=True)
        ]
        scale = volume_flow / sum(p.area * speed for p, speed in zip(paths, speeds, strict=True))
        speeds = [scale * speed for speed in speeds]
        bypass = bypass._replace(diverted=np.maximum(1 - speeds[0] / without_bypass, 0))
        if channel.air_laws or step == steps - 1:
            bypass = _with_outer_faces(bypass, design, speeds, fit)
            outer_faces = 2 * bypass.outside * geometry.fin_height + geometry.fins * bypass.tips
            ratios = channel.property_ratios(speeds[0], to_other_air=outer_faces)
    return speeds, ratios, bypass._replace(leakage=_leakage(design, paths, speeds, bypass, fit))


def _with_outer_faces(
    bypass: Bypass, design: Design, speeds: list[Real], fit: DuctConstants
) -> Bypass:
    """The sides and the tips are cooled as flat plates.

    A free stream separates from the sides, and its leakage already counts for the tips.
    """
    geometry, flow = design.plate_fins, design.flow
    uncut = geometry.finned_length / geometry.length
    separation = 1 + fit.side_separation * bypass.openness * bypass.diverted * bypass.diverted
    tips = fins.plate(design, speeds[1], flow.top_clearance) * geometry.fin_thickness
    return bypass._replace(
        outside=uncut * fins.plate(design, speeds[2], flow.side_clearance) / separation,
        tips=uncut * tips * (1 - bypass.openness),
    )


def _leakage(
    design: Design, paths: list[Passage], speeds: list[Real], bypass: Bypass, fit: DuctConstants
) -> Real:
    """The extra channel speed that stands for air that enters the front and leaves over the tips.

    The pressure that drives the faster stream over the tips also drives this leakage, and that
    stream must carry it off. It reaches down from the tips by only a fraction of the fins' length.
    """
    geometry = design.plate_fins
    between_fins, over_tips = (paths[i].area * speeds[i] for i in (0, 1))
    stream_share = over_tips / (over_tips + between_fins)
    depth = np.tanh(fit.tip_leakage_depth * geometry.length / geometry.fin_height)
    shelter = 1 + fit.floor_layer_on_leakage * bypass.floor_layer
    share = fit.tip_leakage * stream_share * depth / shelter
    leakage = share * np.maximum(speeds[1] - speeds[0], 0)
    over_gaps = speeds[1] * paths[1].area / (geometry.width * geometry.fin_height)
    return leakage / np.hypot(leakage / over_gaps, 1)  # at most the stream's own flow
