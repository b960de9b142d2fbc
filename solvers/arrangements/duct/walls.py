"""The duct around the sink. The model and the CFD case share it, so both measure the same drop."""

import numpy as np

from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

UPSTREAM_PITCHES = 12
DOWNSTREAM_PITCHES = 30
# Room of this many reaches is as good as a free stream. The inlet is then 6 reaches ahead.
FREE_REACHES = 8.0
_AHEAD_OF_ROOM = 0.75


def width(design: Design) -> Real:
    return design.plate_fins.width + 2 * design.flow.side_clearance


def height(design: Design) -> Real:
    """From the floor, with which the top of the base is flush."""
    return design.plate_fins.fin_height + design.flow.top_clearance


def area(design: Design) -> Real:
    return width(design) * height(design)


def face_area(design: Design) -> Real:
    """Of the sink, as the air meets it."""
    return design.plate_fins.width * design.plate_fins.fin_height


def reach(design: Design) -> Real:
    """How far the sink's presence is felt: the side of a square as large as half its face."""
    return np.sqrt(face_area(design) / 2)


def openness(design: Design) -> Real:
    """From 0 in a sealed duct to 1 with the room of a free stream, which it meets smoothly."""
    return 1 - np.square(1 - _room(design) / (FREE_REACHES * reach(design)))


def lengths(design: Design) -> tuple[Real, Real]:
    """Of the empty duct before and behind the sink.

    With clearance the whole sink is an obstacle, and its wake scales with the sink's height. Air
    with much room swerves early, and an even inlet close by would push it into the fins.
    """
    geometry = design.plate_fins
    upstream, downstream = UPSTREAM_PITCHES * geometry.pitch, DOWNSTREAM_PITCHES * geometry.pitch
    if not np.any(design.has_bypass):
        return upstream, downstream
    obstacle = design.has_bypass * geometry.fin_height
    return (
        np.maximum(upstream, np.maximum(1.5 * obstacle, _AHEAD_OF_ROOM * _room(design))),
        np.maximum(downstream, 6 * obstacle),
    )


def floor_layer(design: Design) -> Real:
    """The scale √(νx/V) of the layer on the floor where it meets the fins, over their height."""
    viscous_length = design.air.kinematic_viscosity / design.flow.velocity
    return np.sqrt(viscous_length * lengths(design)[0]) / design.plate_fins.fin_height


def _room(design: Design) -> Real:
    wider = np.maximum(design.flow.top_clearance, design.flow.side_clearance)
    return np.minimum(wider, FREE_REACHES * reach(design))
