"""The duct around the sink. The model and the CFD case share it, so both measure the same drop.

Its height comes from the nearest plate-fin sink, which has the same extent as any shape.
"""

import numpy as np

from solvers.heatsink.design import Design
from solvers.real import Real

# The empty duct: long enough for the air to turn into the gaps, and for their jets to mix again.
UPSTREAM_PITCHES = 12
DOWNSTREAM_PITCHES = 30
# With clearance it is at least this many fin heights long, since the whole sink is an obstacle.
_UPSTREAM_HEIGHTS, _DOWNSTREAM_HEIGHTS = 1.5, 6
# A clearance of this many times the sink's `reach` is as good as a free stream.
FREE_REACHES = 8.0
_UPSTREAM_CLEARANCES = 0.75  # the inlet is at least this far ahead, as a share of the clearance


def width(design: Design) -> Real:
    return design.geometry.width + 2 * design.flow.side_clearance


def height(design: Design) -> Real:
    """From the floor, with which the top of the base is flush."""
    return design.plate_fins.fin_height + design.flow.top_clearance


def area(design: Design) -> Real:
    return width(design) * height(design)


def face_area(design: Design) -> Real:
    """Of the sink, as the air meets it."""
    return design.geometry.width * design.plate_fins.fin_height


def reach(design: Design) -> Real:
    """The length scale of the flow round the sink: the side of a square of half its face."""
    return np.sqrt(face_area(design) / 2)


def openness(design: Design) -> Real:
    """Rises from 0 in a sealed duct to 1, where it levels off, in a free stream."""
    return 1 - np.square(1 - _clearance(design) / (FREE_REACHES * reach(design)))


def lengths(design: Design) -> tuple[Real, Real]:
    """Of the empty duct before and behind the sink.

    With a wide clearance the air starts to bypass the sink far ahead of it, and a uniform inlet
    close by would push it into the fins.
    """
    geometry = design.plate_fins
    upstream, downstream = UPSTREAM_PITCHES * geometry.pitch, DOWNSTREAM_PITCHES * geometry.pitch
    if not np.any(design.has_bypass):
        return upstream, downstream
    obstacle = design.has_bypass * geometry.fin_height
    return (
        np.maximum(
            upstream,
            np.maximum(_UPSTREAM_HEIGHTS * obstacle, _UPSTREAM_CLEARANCES * _clearance(design)),
        ),
        np.maximum(downstream, _DOWNSTREAM_HEIGHTS * obstacle),
    )


def floor_layer(design: Design) -> Real:
    """The scale √(νx/V) of the floor's boundary layer at the fins, over their height."""
    viscous_length = design.air.kinematic_viscosity / design.flow.velocity
    return np.sqrt(viscous_length * lengths(design)[0]) / design.plate_fins.fin_height


def _clearance(design: Design) -> Real:
    """The wider of the two, but no more than that of a free stream."""
    wider = np.maximum(design.flow.top_clearance, design.flow.side_clearance)
    return np.minimum(wider, FREE_REACHES * reach(design))
