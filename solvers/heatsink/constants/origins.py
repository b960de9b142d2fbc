"""Where the constants' values come from: how each was found, and from which data."""

from typing import Literal, NamedTuple


class Origin(NamedTuple):
    name: str
    # "by hand" is chosen with the data in view, and "judgement" with no data of our own.
    method: Literal["fit", "by hand", "judgement"]
    data: str  # the functions that it names are in benchmarks/


SEALED = Origin("sealed ducts", "fit", "CFD of `random_laminar(1, 30, False, 24)`.")
CLEARANCE = Origin(
    "clearances",
    "fit",
    "CFD of the first 18 of `random_laminar(2, 21, True, 20)`, and of 14 designs of seed 3 with "
    "narrow gaps and clearance above.",
)
HEATED = Origin(
    "heated channels",
    "fit",
    "CFD of the channels of `random_laminar(4, 14, False)`, 60 and 110 K above the air, with and "
    "without constant properties.",
)
CUT = Origin(
    "cut channels",
    "fit",
    "CFD of the channels of the first 28 of `random_cut` with seed 5, and of three of the measured "
    "strip fins.",
)
OPEN = Origin(
    "open flow",
    "fit",
    "CFD of `random_open` with seeds 6 to 10, mostly on the coarse mesh: 44 designs in open flow, "
    "8 of them cut, and 42 in ducts with clearance.",
)
FAST = Origin(
    "fast channels",
    "fit",
    "CFD of the nine channels of `random_anything(13, 60)` that have an imposed speed and a "
    "Reynolds number over 2,400.",
)
ON_TOP = Origin("fans on top", "fit", "CFD of the 67 designs of `fans.designs.FITTING` on top.")
ON_END = Origin(
    "fans on the end",
    "fit",
    "CFD of the 41 designs of `fans.designs.FITTING` on the end. Long sinks scatter widely, so an "
    "error toward cool counts three times.",
)
NATURAL = Origin(
    "natural convection",
    "fit",
    "CFD of `natural.designs.FITTING`: 85 sinks of seed 1 on the coarse mesh, and 20 vertical ones "
    "of seed 2 on the standard mesh.",
)
RAYS = Origin(
    "traced rays",
    "fit",
    "Ray tracing of a dozen sinks other than the two reference sinks. They were not recorded.",
)

MEASURED = Origin(
    "measured sinks",
    "by hand",
    "The measured plate fins and strip fins of Pires-Fonseca and Carrasco-Altemani. The values "
    "were chosen to stay on the hot side of them, so those measurements do not test the values.",
)
CATALOGUE = Origin(
    "extrusions",
    "by hand",
    "Our models of the 800 extrusions of seeds 1 and 2 in `ratings`. The values were chosen so "
    "that about nine in ten err hot.",
)
DUCT_MESHES = Origin("duct meshes", "by hand", "CFD of 32 seeded designs on several meshes.")
THICK_FINS = Origin(
    "thick fins", "by hand", "CFD of one sink of 28 fins, as a whole and as one channel."
)
OPEN_TRIALS = Origin(
    "open-flow trials",
    "by hand",
    "CFD of the three sinks of `open_flow`. The values have no test on other designs.",
)
FAN_TRIALS = Origin(
    "fan trials",
    "by hand",
    "CFD in `fans.uncertainty`: seven calibration designs on three meshes, and four with and "
    "without swirl.",
)
NATURAL_MESHES = Origin(
    "natural-convection meshes",
    "by hand",
    "CFD of sinks in natural convection on several meshes, last revised on those of seed 2.",
)
UNRECORDED = Origin(
    "not recorded",
    "by hand",
    "The value is outside every fit, and the data that suggested it were not recorded.",
)
JUDGEMENT = Origin("judgement", "judgement", "None. The reason is given with the constant.")
