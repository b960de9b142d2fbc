"""The gap between fins as a way to give their number, or the width of the base."""

import numpy as np

from solvers.heatsink.real import Real


def following(name: str, gap: Real, thickness: Real, fins: Real, width: Real) -> Real:
    """The `width` that has this gap, or the whole number of `fins` that comes nearest to it."""
    if name == "width":
        return np.round(fins * thickness + (fins - 1) * gap, 12)
    return np.maximum(np.rint((width + gap) / (thickness + gap)), 2)
