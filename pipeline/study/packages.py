"""The area that a device's package heats, and the room that it takes on the base."""

from typing import NamedTuple

from pipeline.study.notices import notice
from solvers.heatsink.packages import PACKAGES, Sides


class Faces(NamedTuple):
    heated: Sides  # along the fins and across them
    outline: Sides


def faces_of(name: str, size: Sides | None = None) -> Faces:
    """A `size` that the user gives is heated in place of the pad."""
    outline, pad, source = PACKAGES[name]
    if size is None:
        origin = f"the smallest in {source}" if source else "an estimate on the small side"
        notice(
            f"{name} heats only its pad of {_shown(pad)}, {origin}. Its outline of "
            f"{_shown(outline)} decides what fits, with its short side along the fins unless it is "
            "rotated."
        )
        return Faces(pad, outline)
    notice(
        f"Where {name} has a size too, that size is heated, and the outline of {_shown(outline)} "
        "decides what fits."
    )
    # A size that is too long for the outline says that the package lies the other way.
    short, long = outline
    length, width = (long, short) if size[0] > max(short, size[1]) else outline
    return Faces(size, (max(length, size[0]), max(width, size[1])))


def _shown(sides: Sides) -> str:
    return f"{sides[0] * 1e3:g} × {sides[1] * 1e3:g} mm"
