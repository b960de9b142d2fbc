"""The models' radiation: each gap is one grey cavity, in closed form. All of it takes arrays."""

from typing import NamedTuple

import numpy as np

from solvers.heatsink.constants import SHIPPED, RadiationConstants
from solvers.heatsink.correlations import fin_efficiency
from solvers.heatsink.design import Design
from solvers.radiation.view import View
from solvers.real import Real


class BlackAreas(NamedTuple):
    """The black surface, in m², that would radiate as much as each part of the sink."""

    gap: Real  # one gap's two fin faces and its floor
    tip: Real  # one fin's tip and ends
    outer_face: Real  # of one of the two outer fins
    base: Real  # its edges, an open back, and the front of a bare plate

    def total(self, fins: Real) -> Real:
        gaps = np.maximum(fins - 1, 0)
        return gaps * self.gap + fins * self.tip + 2 * self.outer_face + self.base


def open_back_area(design: Design) -> Real:
    """What the devices leave of the mounting face, if that is open to the air."""
    if not design.flow.open_back:
        return 0.0
    footprint = design.solid.length * design.solid.width
    return np.maximum(footprint - sum(device.outline.area for device in design.devices), 0)


def black_areas(
    design: Design, emissivity: Real, view: View, constants: RadiationConstants = SHIPPED.radiation
) -> BlackAreas:
    """A gap is a two-surface enclosure: 1/A_black = 1/A_escape + (1 − ε)/(ε·A_walls)."""
    geometry = design.plate_fins
    length, height, gap = geometry.length, geometry.fin_height, geometry.fin_gap
    ends = view.front + view.rear
    tip = view.tips * geometry.finned_length + ends * height
    edges = 2 * view.edges * geometry.base_thickness * (length + geometry.width)
    front = np.where(geometry.fins > 0, 0.0, view.tips * length * geometry.width)
    depth = np.maximum(height, 1e-6 * gap)

    # Radiation that enters by one opening and leaves by another never meets the metal.
    top, end = gap * length, gap * depth
    escape = view.tips * top + ends * end
    escape = escape - 2 * view.tips * ends * _across_corner(gap, length, depth)
    escape = escape - 2 * view.front * view.rear * _opposite(gap, depth, length)
    walls = 2 * depth * geometry.finned_length + top
    # Deep in a gap the walls irradiate each other more than near its openings, so their net flux is
    # less. The effective area falls with the depth as a fin's efficiency does.
    recess = np.maximum(walls / (escape + 1e-30) - 1, 1e-9)
    attenuation = (
        constants.depth_attenuation * recess * np.sqrt(emissivity / (1.000001 - emissivity))
    )
    attenuation = attenuation / (1 + constants.attenuation_saturation * attenuation)
    walls = walls * fin_efficiency(attenuation + 1e-9)
    cavity = emissivity * escape * walls / (emissivity * walls + (1 - emissivity) * escape + 1e-30)
    return BlackAreas(
        gap=cavity,
        tip=emissivity * geometry.fin_thickness * tip,
        outer_face=emissivity * view.sides * height * geometry.finned_length,
        base=emissivity * (edges + front + open_back_area(design)),
    )


def _opposite(a: Real, b: Real, distance: Real) -> Real:
    """Area times view factor between two a × b rectangles that face each other (Hottel)."""
    x, y = a / distance, b / distance
    root_x, root_y = np.sqrt(1 + x * x), np.sqrt(1 + y * y)
    shape = (
        np.log(root_x * root_y / np.sqrt(1 + x * x + y * y))
        + x * (root_y * np.arctan(x / root_y) - np.arctan(x))
        + y * (root_x * np.arctan(y / root_x) - np.arctan(y))
    )
    return 2 / np.pi * distance * distance * shape


def _across_corner(edge: Real, a: Real, b: Real) -> Real:
    """The same for two rectangles that reach `a` and `b` from a shared edge, at a right angle."""
    w, h = np.square(a / edge), np.square(b / edge)

    def term(square: Real) -> Real:
        root = np.sqrt(square)
        return (
            root * np.arctan(1 / root)
            + ((1 - square) * np.log1p(square) + square * np.log(square)) / 4
        )

    return edge * edge / np.pi * (term(w) + term(h) - term(w + h))
