"""Common power packages: the outline of the mounting face without the leads, and its metal pad."""

from typing import NamedTuple

Sides = tuple[float, float]  # m


class Package(NamedTuple):
    outline: Sides  # nominal, the short side first; it decides what fits where
    pad: Sides  # in the same directions; heat passes through nothing else
    source: str | None  # of the pad's size; None for an estimate


def _estimated(outline: Sides, share: float) -> Package:
    """Where no drawing was found, the pad is this share of each side."""
    short, long = (round(share * side, 4) for side in outline)
    return Package(outline, (short, long), None)


# 49% of the face, where the pads of TO-220, TO-247, TO-252 and TO-262 cover from 46% to 60%.
_BARE_TAB = 0.7
# 36% of the face: a full pack's tab lies under plastic, and a screw passes through a TO-126's.
_HIDDEN_TAB = 0.6

# A pad is the least that the makers' drawings allow. JEDEC's own drawings were not consulted.
PACKAGES = {
    "TO-3": _estimated((0.022, 0.028), _BARE_TAB),  # a diamond, as a rectangle of about its area
    "TO-3P": _estimated((0.0156, 0.020), _BARE_TAB),
    "TO-3PF": _estimated((0.0155, 0.0265), _HIDDEN_TAB),
    "TO-126": _estimated((0.008, 0.011), _HIDDEN_TAB),
    "TO-218": _estimated((0.015, 0.020), _BARE_TAB),
    "TO-220": Package((0.010, 0.015), (0.00686, 0.01219), "Vishay drawings 95221 and 95222"),
    "TO-220F": _estimated((0.0103, 0.0159), _HIDDEN_TAB),
    "TO-247": Package((0.016, 0.021), (0.01346, 0.01308), "Vishay drawing 95542"),
    "TO-252": Package((0.0061, 0.0066), (0.00432, 0.00432), "IXYS drawings IXAN0032"),
    "TO-262": Package((0.009, 0.010), (0.00686, 0.0079), "Vishay drawing 95014"),
    "TO-263": _estimated((0.009, 0.010), _BARE_TAB),
    "TO-264": _estimated((0.020, 0.026), _BARE_TAB),
    "SOT-227": _estimated((0.025, 0.038), _BARE_TAB),
}
