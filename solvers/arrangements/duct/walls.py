"""The duct around the sink. The model and the CFD case share it, so both measure the same drop."""

import numpy as np

from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

UPSTREAM_PITCHES = 12
DOWNSTREAM_PITCHES = 30
UPSTREAM_REACHES = 6


def width(design: Design) -> Real:
    return design.geometry.width + 2 * design.flow.side_clearance


def height(design: Design) -> Real:
    """From the floor, with which the top of the base is flush."""
    return design.geometry.fin_height + design.flow.top_clearance


def area(design: Design) -> Real:
    return width(design) * height(design)


def reach(design: Design) -> Real:
    """How far the sink's presence is felt: the side of a square as large as half its face."""
    return np.sqrt(design.geometry.width * design.geometry.fin_height / 2)


def lengths(design: Design) -> tuple[Real, Real]:
    """Of the empty duct before and behind the sink.

    With clearance the whole sink is an obstacle, and its wake scales with the sink's height. Air
    with much room swerves early, and an even inlet close by would push it into the fins.
    """
    geometry, flow = design.geometry, design.flow
    upstream, downstream = UPSTREAM_PITCHES * geometry.pitch, DOWNSTREAM_PITCHES * geometry.pitch
    if not np.any(design.has_bypass):
        return upstream, downstream
    obstacle = design.has_bypass * geometry.fin_height
    room = np.maximum(flow.top_clearance, flow.side_clearance)
    swerve = np.minimum(0.75 * room, UPSTREAM_REACHES * reach(design))
    return (
        np.maximum(upstream, np.maximum(1.5 * obstacle, swerve)),
        np.maximum(downstream, 6 * obstacle),
    )
