"""Natural convection from a sink at one temperature, as docs/natural-convection.md gives it."""

from typing import NamedTuple

import numpy as np

from solvers.arrangements.natural import conditions
from solvers.heatsink.air import GRAVITY, Air
from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

UPRIGHT_PLATE = (
    0.515  # Nu/Ra^¼ of a thin laminar layer on an upright plate in air (Churchill and Chu)
)
CONDUCTION = 3.3  # Nu on the root of the area, of a box in air that does not move (Yovanovich)


class Fit(NamedTuple):
    """Factors on the theory. benchmarks/natural/fit.py finds them."""

    outside: float  # on the coefficient of the sink's sides and ends
    front: float  # on that of the side where the fins are
    draught: float  # on the air that a narrow gap draws
    layers: float  # on the coefficient of the fin faces in a wide gap
    blend: float  # how sharply the one limit gives way to the other
    shelter: float  # on how little fresh air reaches fins that are long and low


FITS = {
    "vertical": Fit(0.955, 1.06, 1.36, 1.44, 1.21, 2.88),
    "fins_up": Fit(0.913, 0.618, 1.29, 0.944, 2.71, 1.04),
    "sideways": Fit(0.931, 1.03, 2.16, 1.84, 0.429, 3.39),
    "fins_down": Fit(0.955, 0.562, 2.43, 2.48, 0.483, 0.707),
}
# An open back is cooled as the front would be with the sink turned over, but the two sides
# now draw on the same air.
_SHARED_AIR = 0.86
_TURNED_OVER = {"fins_up": "fins_down", "fins_down": "fins_up"}


class Convection(NamedTuple):
    outside: Real  # these three in W/(m² K), on the envelope
    front: Real
    back: Real
    fin_faces: Real  # W/K, of the two faces of one gap
    draught: Real  # W/K: the most that one gap's air can carry


def rayleigh(air: Air, rise: Real, length: Real) -> Real:
    """With the properties halfway between the wall's temperature and the room's."""
    return (
        _buoyancy(conditions.buoyant(air).warmed_to(air.temperature + rise / 2), rise) * length**3
    )


def convection(design: Design, rise: Real) -> Convection:
    geometry, room = design.plate_fins, conditions.buoyant(design.air)
    orientation = conditions.orientation_of(design)
    fit, turned_over = FITS[orientation], FITS[_TURNED_OVER.get(orientation, orientation)]
    film = room.warmed_to(room.temperature + rise / 2)
    thinness = _buoyancy(film, rise) ** 0.25  # Ra^¼ of one metre

    def layer(run: Real) -> Real:
        return film.conductivity * UPRIGHT_PLATE * thinness / run**0.25

    size, side_run, front_run = _envelope(design)
    conduction = film.conductivity * CONDUCTION / size
    sides, front = conduction + layer(side_run), conduction + layer(front_run)

    # In a narrow gap the air is as warm as the walls, and friction alone holds it back.
    wall = room.warmed_to(room.temperature + rise)
    lift = GRAVITY * (room.density - wall.density)
    speed = lift * geometry.fin_gap**2 / (12 * wall.dynamic_viscosity)
    section, run, shelter = _gap(design, thinness)
    draught = fit.draught * wall.density * room.specific_heat * speed * section
    # In a wide one each face has a layer of its own.
    area = 2 * geometry.fin_height * geometry.finned_length
    layers = fit.layers * area * layer(run) / (1 + fit.shelter * shelter)
    faces = (draught**-fit.blend + layers**-fit.blend) ** (-1 / fit.blend)
    return Convection(
        outside=fit.outside * sides,
        front=fit.front * front,
        back=_SHARED_AIR * turned_over.front * front,
        fin_faces=np.where(geometry.fins > 0, faces, 0.0),
        draught=draught,
    )


def _buoyancy(film: Air, rise: Real) -> Real:
    """The Rayleigh number of one metre."""
    return GRAVITY * rise / film.temperature * film.prandtl / film.kinematic_viscosity**2


def _envelope(design: Design) -> tuple[Real, Real, Real]:
    """The root of its area, and how far the layers run on its sides and on its front."""
    sizes = list(conditions.extents(design))
    tall = sizes.pop(upright := conditions.upright_axis(design))
    long, short = np.maximum(*sizes), np.minimum(*sizes)
    half_area = long * short + tall * (long + short)
    size = np.sqrt(2 * half_area)
    if upright == 2:
        return size, tall, long * short / (long + short)
    # The plate that is cooled as well as this box (Lee, Yovanovich and Jafarpur).
    wetted = 0.625 * long ** (4 / 3) * short + tall * (long + short) ** (4 / 3)
    run = size / (np.sqrt(2) * (wetted / half_area ** (7 / 6)) ** 3)
    return size, run, run


def _gap(design: Design, thinness: Real) -> tuple[Real, Real, Real]:
    """The section through which it draws, how far its layers run, and how sheltered they are."""
    geometry, orientation = design.plate_fins, conditions.orientation_of(design)
    gap, length = geometry.fin_gap, geometry.length
    height = np.maximum(geometry.fin_height, 1e-9)
    if orientation == "vertical":
        # A low fin lies within the layer on the base.
        return gap * height, length, length**0.25 / (thinness * height)
    shelter = length / height
    if orientation == "sideways":
        # Warm air leaves along the upper fin and cool air comes in along the lower one.
        return gap * gap * (length / (height + gap) + 2 * height / length) / 6, height, shelter
    if orientation == "fins_up":
        # Cool air sinks into a gap that is wide beside its layers.
        shelter = shelter / (gap * thinness / length**0.25) ** 1.5
    # The air turns a corner between the ends and the tips. In Darcy flow a long gap's two ends
    # pass what a level section of 1.48 fin heights would.
    return gap * length * 1.48 * height / np.hypot(length, 1.48 * height), height, shelter
