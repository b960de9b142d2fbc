"""`python -m benchmarks.open_flow`: what the size of the domain, the board and the mesh change."""

from dataclasses import dataclass

from benchmarks.harness import publish, remembered_all
from benchmarks.model_accuracy import OPEN, PAGE
from solvers.arrangements import arrangement_of, case_of, predict
from solvers.arrangements.duct.walls import FREE_REACHES
from solvers.arrangements.open.arrangement import Open
from solvers.arrangements.open.case import OpenCase
from solvers.arrangements.open.model import in_duct
from solvers.heatsink.design import Design
from solvers.openfoam.case import Case
from solvers.openfoam.grading import FINENESS

# Of the smaller test sinks, the ones that let the most, a middling and the least air through.
_SMALL = sorted((d for d in OPEN if d.geometry.fins < 10), key=lambda d: -predict(d).channel_share)
DESIGNS = [_SMALL[0], _SMALL[len(_SMALL) // 2], _SMALL[-1]]


@dataclass(frozen=True)
class LongBoard(OpenCase):
    @property
    def upstream(self) -> float:
        return 2 * super().upstream


def cases(design: Design) -> list[Case]:
    return [
        case_of(design),
        case_of(in_duct(design, 2 * FREE_REACHES)),
        LongBoard(design, "sink", 1.0, Open()),
        *(case_of(design, "sink", FINENESS[mesh]) for mesh in ("coarse", "fine")),
    ]


def main() -> None:
    rows = []
    for design in DESIGNS:
        standard, *others = remembered_all(cases(design))
        rises = [f"{other['rise'] / standard['rise'] - 1:+.1%}" for other in others]
        drops = [f"{o['pressure_drop'] / standard['pressure_drop'] - 1:+.1%}" for o in others[2:]]
        model, arrangement = predict(design), arrangement_of(design)
        mesh, rest = (
            arrangement.mesh_error("standard", model),
            arrangement.domain_errors("sink", model),
        )
        name = f"{design.geometry.fins} fins, {design.flow.velocity:.1f} m/s"
        band = f"{mesh.rise:.1%} and {sum(error.rise for error in rest.values()):.1%}"
        rows.append([name, f"{model.channel_share:.0%}", *rises, " and ".join(drops), band])
    changes = ["Duct with twice the room", "Board twice as long", "Coarse", "Fine"]
    headings = ["Design", "Air that stays in", *changes, "Their drops", "Band for mesh and domain"]
    publish(PAGE, "open", headings, rows)


if __name__ == "__main__":
    main()
