"""The duct around the sink. The model and the CFD case share it, so both measure the same drop."""

import numpy as np

from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

UPSTREAM_PITCHES = 12
DOWNSTREAM_PITCHES = 30


def width(design: Design) -> Real:
    return design.geometry.width + 2 * design.flow.side_clearance


def height(design: Design) -> Real:
    """From the floor, with which the top of the base is flush."""
    return design.geometry.fin_height + design.flow.top_clearance


def area(design: Design) -> Real:
    return width(design) * height(design)


def lengths(design: Design) -> tuple[Real, Real]:
    """Of the empty duct before and behind the sink.

    With clearance the whole sink is an obstacle, and its wake scales with the sink's height.
    """
    geometry = design.geometry
    obstacle = design.has_bypass * geometry.fin_height
    return (
        np.maximum(UPSTREAM_PITCHES * geometry.pitch, 1.5 * obstacle),
        np.maximum(DOWNSTREAM_PITCHES * geometry.pitch, 6 * obstacle),
    )
