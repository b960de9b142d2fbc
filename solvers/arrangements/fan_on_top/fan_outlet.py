"""The outlet of a fan on top: the part of the sink that the fans cover, and their rings.

A ring is the annulus between a fan's hub and its blade tips. The fans stand in the middle, in a row
along the longer side. Where they overhang the sink, a funnel narrows their outline to the sink's.
If no size is given, the air comes down uniformly over the footprint.
"""

from typing import NamedTuple

import numpy as np

from solvers.heatsink.design import Design
from solvers.real import Real

# As shares of the frame's side, for ordinary axial fans.
BLADE_TIPS = 0.95
USUAL_HUB = 0.4
STANDOFF = 0.08  # from the blades to the top of the sink
_SHROUD_PITCHES = 1.5  # the standoff in fin pitches, if no size is given


class FanOutlet(NamedTuple):
    length: Real
    width: Real
    standoff: Real  # its height above the top of the sink
    fans_along: Real = 1
    fans_across: Real = 1
    hub: Real = 0.0  # its diameter over the frame's side
    open_share: Real = 1.0  # the share of its area through which air comes

    @staticmethod
    def of(design: Design) -> "FanOutlet":
        solid, flow = design.solid, design.flow
        if flow.fan_size is None:
            return FanOutlet(solid.length, solid.width, _SHROUD_PITCHES * design.plate_fins.pitch)
        along = 1 + (flow.fans - 1) * (solid.length >= solid.width)
        across = flow.fans / along
        hub = USUAL_HUB if flow.fan_hub is None else flow.fan_hub / flow.fan_size
        return FanOutlet(
            np.minimum(solid.length, along * flow.fan_size),
            np.minimum(solid.width, across * flow.fan_size),
            STANDOFF * flow.fan_size,
            along,
            across,
            hub,
            np.pi / 4 * (BLADE_TIPS**2 - hub * hub),
        )

    @property
    def area(self) -> Real:
        return self.length * self.width

    def is_in_ring(self, x: Real, y: Real) -> Real:
        """x and y are measured from the outlet's centre."""
        sides = ((x / self.length, self.fans_along), (y / self.width, self.fans_across))
        diameter = 2 * np.hypot(*((share + 0.5) * fans % 1 - 0.5 for share, fans in sides))
        return (self.hub <= diameter) & (diameter < BLADE_TIPS)
