"""Natural convection from a sink at one temperature. docs/still-air.md gives the method."""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.still import setting
from solvers.heatsink.air import GRAVITY, Air
from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

LAYER = 0.515  # Nu/Ra^¼ of a thin laminar layer on an upright plate in air (Churchill and Chu)
CONDUCTION = 3.3  # Nu on the root of the area, of a box in air that does not move (Yovanovich)


class Fit(NamedTuple):
    """Factors on the theory. benchmarks/still/fit.py finds them."""

    outside: float  # on the envelope's coefficient, for the sink's sides and ends
    front: float  # the same for the side that the fins are on
    draught: float  # on the air that a narrow gap draws
    layers: float  # on the coefficient of the fin faces in a wide gap
    blend: float  # how sharply the one limit gives way to the other


FITS = {
    "vertical": Fit(1.0, 1.0, 1.0, 1.0, 1.7),
    "fins_up": Fit(1.0, 1.2, 1.0, 0.7, 1.5),
    "sideways": Fit(1.0, 1.0, 1.0, 0.4, 1.5),
    "fins_down": Fit(1.0, 0.9, 0.7, 0.5, 1.5),
}
# An open back is cooled as the front would be with the sink turned over.
_TURNED_OVER = {"fins_up": "fins_down", "fins_down": "fins_up"}


class Convection(NamedTuple):
    outside: Real  # these three in W/(m² K), on the envelope
    front: Real
    back: Real
    fin_faces: Real  # W/K, of the two faces of one gap
    draught: Real  # W/K: the most that one gap's air can carry


def rayleigh(air: Air, rise: Real, length: Real) -> Real:
    """With the properties halfway between the wall's temperature and the room's."""
    return _buoyancy(setting.buoyant(air).warmed_to(air.temperature + rise / 2), rise) * length**3


def convection(design: Design, rise: Real) -> Convection:
    geometry, room = design.geometry, setting.buoyant(design.air)
    orientation = setting.orientation_of(design)
    fit = FITS[orientation]
    film = room.warmed_to(room.temperature + rise / 2)
    thinness = _buoyancy(film, rise) ** 0.25  # Ra^¼ of one metre

    still, moving = _envelope(design)
    envelope = film.conductivity * (still + moving * thinness)

    # In a narrow gap the air is as warm as the walls, and friction alone holds it back.
    wall = room.warmed_to(room.temperature + rise)
    lift = GRAVITY * (room.density - wall.density)
    section, run = _gap(design, orientation)
    speed = lift * geometry.fin_gap**2 / (12 * wall.dynamic_viscosity)
    draught = fit.draught * wall.density * room.specific_heat * speed * section
    # In a wide one each face has a layer of its own.
    area = 2 * geometry.fin_height * geometry.finned_length
    layers = fit.layers * area * film.conductivity * LAYER * thinness / run**0.25
    faces = (draught**-fit.blend + layers**-fit.blend) ** (-1 / fit.blend)
    faces = np.where(geometry.fins > 0, faces, 0.0)
    back = FITS[_TURNED_OVER.get(orientation, orientation)].front
    return Convection(fit.outside * envelope, fit.front * envelope, back * envelope, faces, draught)


def _buoyancy(film: Air, rise: Real) -> Real:
    """The Rayleigh number of one metre."""
    return GRAVITY * rise / film.temperature * film.prandtl / film.kinematic_viscosity**2


def _envelope(design: Design) -> tuple[Real, Real]:
    """h/k of a box: without flow, and per Ra^¼ of one metre (Lee, Yovanovich and Jafarpur)."""
    sizes = list(setting.extents(design))
    tall = sizes.pop(setting.upright_axis(design))
    long, short = np.maximum(*sizes), np.minimum(*sizes)
    half_area = long * short + tall * (long + short)
    wetted = 0.625 * long ** (4 / 3) * short + tall * (long + short) ** (4 / 3)
    gravity_function = 2**0.125 * (wetted / half_area ** (7 / 6)) ** 0.75
    size = np.sqrt(2 * half_area)
    return CONDUCTION / size, LAYER * gravity_function / size**0.25


def _gap(design: Design, orientation: str) -> tuple[Real, Real]:
    """The section through which a gap draws at the full draught, and how far its layers run."""
    geometry = design.geometry
    gap, length, height = geometry.fin_gap, geometry.length, geometry.fin_height
    if orientation == "vertical":
        return gap * height, length
    if orientation == "sideways":
        # Warm air leaves along the upper fin and cool air comes in along the lower one.
        return gap * gap * (length / (height + gap) + 2 * height / length) / 60, height
    # The air turns a corner between the ends and the tips. In Darcy flow a long gap's two ends
    # pass what a level section of 1.48 fin heights would.
    return gap * length * 1.48 * height / np.hypot(length, 1.48 * height), height
