"""Natural convection from an isothermal sink. docs/natural-convection.md gives the equations."""

from operator import attrgetter
from typing import NamedTuple

import numpy as np

from solvers.arrangements.natural import conditions
from solvers.heatsink.air import GRAVITY, Air
from solvers.heatsink.constants import NaturalConstants
from solvers.heatsink.design import Design
from solvers.real import Real

# Nu/Ra^¼ of a thin laminar boundary layer on a vertical plate in air (Churchill and Chu).
UPRIGHT_PLATE = 0.515
# Nu on the square root of the area, for pure conduction from a box into air (Yovanovich).
CONDUCTION = 3.3

# An open back is cooled as the front would be if the sink were turned over.
_TURNED_OVER = {"fins_up": "fins_down", "fins_down": "fins_up"}


class Convection(NamedTuple):
    outside: Real  # these three are heat transfer coefficients of the envelope, in W/(m² K)
    front: Real  # the side where the fins are
    back: Real
    fin_faces: Real  # the conductance of the two faces of one gap, in W/K
    narrow_limit: Real  # its limit in a narrow gap: the heat capacity rate of the air, in W/K


def rayleigh(air: Air, rise: Real, length: Real) -> Real:
    """g·β·ΔT·L³·Pr/ν², with the properties at the film temperature."""
    return (
        _buoyancy(conditions.buoyant(air).warmed_to(air.temperature + rise / 2), rise) * length**3
    )


def convection(design: Design, rise: Real, constants: NaturalConstants) -> Convection:
    """A gap's narrow and wide limits blend as in Bar-Cohen and Rohsenow: (a⁻ⁿ + b⁻ⁿ)^(−1/n)."""
    geometry, room = design.plate_fins, conditions.buoyant(design.air)
    orientation = conditions.orientation_of(design)
    own, turned_over = (
        attrgetter(orientation),
        attrgetter(_TURNED_OVER.get(orientation, orientation)),
    )
    film = room.warmed_to(room.temperature + rise / 2)
    rayleigh_root = _buoyancy(film, rise) ** 0.25  # Ra^¼ of one metre

    def boundary_layer(run: Real) -> Real:
        """The mean heat transfer coefficient of one that is this long."""
        return film.conductivity * UPRIGHT_PLATE * rayleigh_root / run**0.25

    size, side_run, front_run = _envelope(design)
    conduction = film.conductivity * CONDUCTION / size
    sides, front = conduction + boundary_layer(side_run), conduction + boundary_layer(front_run)

    # In a narrow gap the flow is fully developed: the air is as warm as the walls, and friction
    # balances its buoyancy.
    wall = room.warmed_to(room.temperature + rise)
    buoyancy = GRAVITY * (room.density - wall.density)
    speed = buoyancy * geometry.fin_gap**2 / (12 * wall.dynamic_viscosity)
    section, run, shielding = _gap(design, rayleigh_root, constants)
    narrow = own(constants.narrow_gap_factor) * wall.density * room.specific_heat * speed * section
    # In a wide gap each face has a boundary layer of its own.
    area = 2 * geometry.fin_height * geometry.finned_length
    wide = own(constants.wide_gap_factor) * area * boundary_layer(run)
    wide = wide / (1 + own(constants.shielding_factor) * shielding)
    exponent = own(constants.blending_exponent)
    faces = (narrow**-exponent + wide**-exponent) ** (-1 / exponent)
    return Convection(
        outside=own(constants.side_factor) * sides,
        front=own(constants.front_factor) * front,
        back=constants.open_back_factor * turned_over(constants.front_factor) * front,
        fin_faces=np.where(geometry.fins > 0, faces, 0.0),
        narrow_limit=narrow,
    )


def _buoyancy(film: Air, rise: Real) -> Real:
    """The Rayleigh number of one metre."""
    return GRAVITY * rise / film.temperature * film.prandtl / film.kinematic_viscosity**2


def _envelope(design: Design) -> tuple[Real, Real, Real]:
    """The root of its area, and the length of the boundary layers on its sides and front."""
    sizes = list(conditions.extents(design))
    tall = sizes.pop(upright := conditions.upright_axis(design))
    long, short = np.maximum(*sizes), np.minimum(*sizes)
    half_area = long * short + tall * (long + short)
    size = np.sqrt(2 * half_area)
    if upright == 2:
        return size, tall, long * short / (long + short)
    # The vertical plate that is cooled as well as this box (Lee, Yovanovich and Jafarpur).
    wetted = 0.625 * long ** (4 / 3) * short + tall * (long + short) ** (4 / 3)
    run = size / (np.sqrt(2) * (wetted / half_area ** (7 / 6)) ** 3)
    return size, run, run


def _gap(
    design: Design, rayleigh_root: Real, constants: NaturalConstants
) -> tuple[Real, Real, Real]:
    """A gap's flow section, the length of its boundary layers, and how far they are shielded."""
    geometry, orientation = design.plate_fins, conditions.orientation_of(design)
    gap, length = geometry.fin_gap, geometry.length
    height = np.maximum(geometry.fin_height, 1e-9)
    if orientation == "vertical":
        # A low fin lies within the boundary layer on the base.
        return gap * height, length, length**0.25 / (rayleigh_root * height)
    shielding = length / height
    if orientation == "sideways":
        # Warm air leaves along the upper fin and cool air comes in along the lower one.
        return gap * gap * (length / (height + gap) + 2 * height / length) / 6, height, shielding
    if orientation == "fins_up":
        # Cool air sinks into a gap that is wider than its boundary layers.
        shielding = shielding / (gap * rayleigh_root / length**0.25) ** constants.downflow_exponent
    # The air turns a corner between the ends and the tips. In Darcy flow a long gap's two ends
    # pass what a horizontal section of 1.48 fin heights would.
    return gap * length * 1.48 * height / np.hypot(length, 1.48 * height), height, shielding
