"""How the air divides between the fin channels and the clearances, and the pressure it needs.

Every path starts at the same total pressure and ends at the same static pressure, in the plane
of the trailing edge. A momentum balance gives what is regained as the jets mix behind it.
"""

from dataclasses import dataclass

import numpy as np

from solvers.arrangements.duct import walls
from solvers.heatsink import correlations
from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

# Fitted to CFD; docs/models.md says on which designs.
ENTRY_LOSS = 0.2
DUCT_FRICTION = 1.55
DIVERSION_LOSS = 0.8
LEAK_SHARE = 0.33
LEAK_DEPTH = 0.5

_BALANCE_SWEEPS = 12


@dataclass(frozen=True, slots=True)
class Airflow:
    cooling_speed: Real  # between the fins, with the air that escapes over their tips
    top_speed: Real
    side_speed: Real
    reynolds: Real
    channel_share: Real
    pressure_drop: Real


@dataclass(frozen=True, slots=True)
class _Path:
    area: Real
    diameter: Real
    developed_friction: Real  # laminar f·Re

    @staticmethod
    def of(count: Real, width: Real, height: Real) -> "_Path":
        ratio = np.minimum(width, height) / np.maximum(width, height)
        diameter = correlations.hydraulic_diameter(width, height)
        return _Path(count * width * height, diameter, correlations.duct_friction_reynolds(ratio))


def turbulent_weight(reynolds: Real) -> Real:
    """0 in laminar flow and 1 in turbulent flow, with a smooth step between."""
    low, high = correlations.LAMINAR_BELOW, correlations.TURBULENT_ABOVE
    step = np.clip((reynolds - low) / (high - low), 0, 1)
    return step * step * (3 - 2 * step)


def blend(laminar: Real, turbulent: Real, weight: Real) -> Real:
    """The greater of the two, smoothly. In a short channel that can be the laminar one."""
    return np.sqrt(
        np.sqrt(np.square(laminar * laminar) + weight * np.square(turbulent * turbulent))
    )


def solve(design: Design) -> Airflow:
    """For a design whose velocity is fixed."""
    geometry, flow = design.geometry, design.flow
    velocity: Real = flow.velocity
    area = walls.area(design)
    paths = [_Path.of(geometry.fins - 1, geometry.fin_gap, geometry.fin_height)]
    if np.any(design.has_bypass):
        closed = 1e-9  # in place of no clearance, so that one array can hold both kinds
        paths.append(_Path.of(1, walls.width(design), np.maximum(flow.top_clearance, closed)))
        paths.append(_Path.of(2, np.maximum(flow.side_clearance, closed), geometry.fin_height))
    frontal_area = geometry.width * geometry.fin_height
    open_area = sum(path.area for path in paths)
    entry = 1 + ENTRY_LOSS * (1 - np.square(open_area / area))

    speeds = [velocity * area / open_area] * len(paths)
    for _ in range(_BALANCE_SWEEPS if len(paths) > 1 else 0):
        # Air that the fins turn away separates at the sink's edges, on its way into a clearance.
        turned_away = np.maximum(1 - speeds[0] * paths[0].area / (velocity * frontal_area), 0)
        entries = [entry, *[entry + DIVERSION_LOSS * turned_away**2] * 2]
        ease = [
            (its_entry + _friction(design, path, speed)[0]) ** -0.5
            for its_entry, path, speed in zip(entries, paths, speeds, strict=True)
        ]
        scale = velocity * area / sum(p.area * e for p, e in zip(paths, ease, strict=True))
        speeds = [scale * e for e in ease]

    losses = [_friction(design, path, speed) for path, speed in zip(paths, speeds, strict=True)]
    spent = speeds[0] * speeds[0] * (entry + losses[0][0])
    momentum = sum(
        path.area * speed * speed * profile
        for path, speed, (_, profile) in zip(paths, speeds, losses, strict=True)
    )
    heads = spent - 2 * momentum / area + velocity * velocity * (1 + duct_friction(design))
    top, side = speeds[1:] or (0.0, 0.0)
    return Airflow(
        speeds[0] + (_leak(design, paths, speeds) if len(paths) > 1 else 0),
        top,
        side,
        reynolds=speeds[0] * paths[0].diameter / design.air.kinematic_viscosity,
        channel_share=speeds[0] * paths[0].area / (velocity * area),
        pressure_drop=design.air.density / 2 * heads,
    )


def _leak(design: Design, paths: list[_Path], speeds: list[Real]) -> Real:
    """Extra channel speed for the air that enters the fins' front and leaves over their tips.

    It is driven as the faster stream over the tips is, and needs that stream to carry it off.
    It reaches down by only a part of the fins' length.
    """
    between_fins, over_tips = (paths[i].area * speeds[i] for i in (0, 1))
    room = over_tips / (over_tips + between_fins)
    depth = np.tanh(LEAK_DEPTH * design.geometry.length / design.geometry.fin_height)
    return LEAK_SHARE * room * depth * np.maximum(speeds[1] - speeds[0], 0)


def _friction(design: Design, path: _Path, speed: Real) -> tuple[Real, Real]:
    """The velocity heads lost along a path, and the momentum coefficient of its exit profile."""
    reynolds = speed * path.diameter / design.air.kinematic_viscosity
    slenderness = design.geometry.length / path.diameter
    x_plus = slenderness / reynolds
    heads = (
        4 * x_plus * correlations.shah_apparent_friction_reynolds(x_plus, path.developed_friction)
    )
    # The profile goes from flat (1) to parabolic (6/5) as the entry's extra loss grows to 0.674.
    developed = np.clip((heads - 4 * x_plus * path.developed_friction) / 0.674, 0, 1)
    developed = np.where(x_plus > 0.01, 1.0, developed)
    if np.any(reynolds > correlations.LAMINAR_BELOW):
        weight = turbulent_weight(reynolds)
        friction = correlations.turbulent_friction(np.maximum(reynolds, correlations.LAMINAR_BELOW))
        heads = blend(
            heads, 4 * friction * slenderness * (1 + 1 / np.cbrt(slenderness) ** 2), weight
        )
        developed = developed * (1 - 0.8 * weight)
    return heads, 1 + 0.2 * developed


def duct_friction(design: Design) -> Real:
    """Velocity heads lost on the walls of the empty duct: a Blasius layer before and behind."""
    upstream, downstream = walls.lengths(design)
    diameter = correlations.hydraulic_diameter(walls.width(design), walls.height(design))
    viscous_length = design.air.kinematic_viscosity / design.flow.velocity
    run = np.sqrt(upstream) + np.sqrt(downstream)
    return DUCT_FRICTION * 4 * 1.328 * np.sqrt(viscous_length) * run / diameter
