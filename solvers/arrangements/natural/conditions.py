"""The conditions of a design in natural convection, which the model and the CFD case share."""

from dataclasses import replace

from solvers.arrangements.base import Direction
from solvers.heatsink.air import Air
from solvers.heatsink.design import Design
from solvers.radiation.channels import open_back_area
from solvers.real import Real

# The way that gravity pulls, in the sink's axes. The first is the default.
GRAVITY_OF: dict[str, Direction] = {
    "vertical": (-1, 0, 0),
    "fins_up": (0, 0, -1),
    "sideways": (0, -1, 0),
    "fins_down": (0, 0, 1),
}
BARE_EMISSIVITY = 0.05
BLACK_EMISSIVITY = 0.85
_NONE_LEFT = 1e-6  # a smaller share of the back is only round-off


def orientation_of(design: Design) -> str:
    return design.flow.orientation or "vertical"


def upright_axis(design: Design) -> int:
    return [abs(part) for part in GRAVITY_OF[orientation_of(design)]].index(1)


def extents(design: Design) -> tuple[Real, Real, Real]:
    """The size of the box round the sink, along x, y and z."""
    return design.solid.length, design.solid.width, design.solid.height


def emissivity_of(design: Design) -> Real:
    given = design.material.emissivity
    return BARE_EMISSIVITY if given is None else given


def has_cooled_back(design: Design) -> bool:
    """Whether the back is open, and the devices leave some of it. It takes no arrays."""
    footprint = design.solid.length * design.solid.width
    return bool(open_back_area(design) > _NONE_LEFT * footprint)


def buoyant(air: Air) -> Air:
    """Let the density vary, even if the study gives it. Air that did not expand would not rise."""
    return replace(air, held=tuple(name for name in air.held if name != "density"))
