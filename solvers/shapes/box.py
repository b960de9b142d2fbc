"""Boxes along the axes, in which shapes, devices and CFD domains are laid out.

x runs along the sink from its leading edge, y across it from its centre plane, and z from the top
of the base away from the mounting face.
"""

import math
from typing import NamedTuple, TypeAlias

Span: TypeAlias = tuple[float, float]
ENDLESS: Span = (-math.inf, math.inf)


class Box(NamedTuple):
    x: Span = ENDLESS
    y: Span = ENDLESS
    z: Span = ENDLESS
