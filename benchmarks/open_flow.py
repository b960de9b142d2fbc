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
_SMALL = sorted(
    (d for d in OPEN if d.plate_fins.fins < 10), key=lambda d: -predict(d).channel_share
)
DESIGNS = [_SMALL[0], _SMALL[len(_SMALL) // 2], _SMALL[-1]]


@dataclass(frozen=True)
class LongBoard(OpenCase):
    @property
    def upstream(self) -> float:
        return 2 * super().upstream


def variants(design: Design) -> dict[str, Case]:
    cases = {
        "usual": case_of(design),
        "duct with twice the room": case_of(in_duct(design, 2 * FREE_REACHES)),
        "board twice as long": LongBoard(design, "sink", 1.0, Open()),
        "coarse mesh": case_of(design, "sink", FINENESS["coarse"]),
    }
    if design is not DESIGNS[1]:  # whose fine mesh takes minutes
        cases["fine mesh"] = case_of(design, "sink", FINENESS["fine"])
    return cases


def _column(design: Design) -> dict[str, str]:
    cases = variants(design)
    usual, *others = remembered_all(cases.values())
    model, arrangement = predict(design), arrangement_of(design)
    cells = {"Air that flows the fins' whole length": f"{model.channel_share:.0%}"}
    for name, other in zip(list(cases)[1:], others, strict=True):
        rise, drop = (other[key] / usual[key] - 1 for key in ("rise", "pressure_drop"))
        # A duct's drop is another quantity.
        cells[name.capitalize()] = f"{rise:+.1%}" + ("" if "duct" in name else f"; {drop:+.1%}")
    allowances = {
        "Uncertainty for the domain": arrangement.domain_errors("sink", model)["domain's size"],
        "Uncertainty for the board": arrangement.physical_errors(model)["board's length"],
        "Uncertainty for the standard mesh": arrangement.mesh_error("standard", model),
    }
    return cells | {
        name: f"{allowed.rise:.1%}; {allowed.drop:.1%}" for name, allowed in allowances.items()
    }


def main() -> None:
    columns = [_column(design) for design in DESIGNS]
    names = [
        f"{d.plate_fins.fins} fins {1000 * d.plate_fins.fin_height:.0f} mm high, "
        f"{d.flow.velocity:.1f} m/s"
        for d in DESIGNS
    ]
    rows = ([row, *(column.get(row, "not solved") for column in columns)] for row in columns[0])
    publish(PAGE, "open", ["", *names], rows)


if __name__ == "__main__":
    main()
