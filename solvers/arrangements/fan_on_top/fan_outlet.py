"""Where the air comes down: the part of the fin tips that the fans cover, and their rings.

The fans stand in the middle, in a row along the longer side. Where they overhang the sink, a
funnel squeezes their outline onto it. With no size given, the air comes evenly over the footprint.
"""

from typing import NamedTuple

import numpy as np

from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

# As shares of the frame's side, for ordinary axial fans.
BLADE_TIPS = 0.95
USUAL_HUB = 0.4
STANDOFF = 0.08  # from the blades to the fin tips
_SHROUD_PITCHES = 1.5  # the same with no size given


class FanOutlet(NamedTuple):
    length: Real
    width: Real
    standoff: Real  # above the fin tips
    fans_along: Real = 1
    fans_across: Real = 1
    hub: Real = 0.0  # its diameter over the frame's side
    open_share: Real = 1.0  # of its area, through which air comes

    @staticmethod
    def of(design: Design) -> "FanOutlet":
        geometry, flow = design.plate_fins, design.flow
        if flow.fan_size is None:
            return FanOutlet(geometry.length, geometry.width, _SHROUD_PITCHES * geometry.pitch)
        along = 1 + (flow.fans - 1) * (geometry.length >= geometry.width)
        across = flow.fans / along
        hub = USUAL_HUB if flow.fan_hub is None else flow.fan_hub / flow.fan_size
        return FanOutlet(
            np.minimum(geometry.length, along * flow.fan_size),
            np.minimum(geometry.width, across * flow.fan_size),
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
        """x and y are from the mouth's centre."""
        sides = ((x / self.length, self.fans_along), (y / self.width, self.fans_across))
        diameter = 2 * np.hypot(*((share + 0.5) * fans % 1 - 0.5 for share, fans in sides))
        return (self.hub <= diameter) & (diameter < BLADE_TIPS)
