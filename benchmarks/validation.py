"""`python -m benchmarks.validation`: CFD against answers that are not ours."""

from benchmarks import theory
from benchmarks.harness import publish, solved
from benchmarks.references import REFERENCES
from solvers.arrangements import case_of
from solvers.openfoam.grading import FINENESS


def main() -> None:
    rows = []
    for check in theory.CHECKS:
        # The turbulent channel is 80 diameters long, and takes many minutes on finer meshes.
        meshes = ["coarse"] if check is theory.turbulent_plates else ["standard", "fine"]
        for results in zip(*(check(FINENESS[mesh]) for mesh in meshes), strict=True):
            errors = {mesh: f"{r.error:+.1%}" for mesh, r in zip(meshes, results, strict=True)}
            first = results[0]
            known = [first.quantity, first.source, f"{first.expected:.5g}"]
            rows.append([*known, *(errors.get(mesh, "") for mesh in FINENESS)])
    headings = ["Quantity", "Source", "Expected", "Error, coarse", "Standard", "Fine"]
    publish("validation.md", "theory", headings, rows)

    rows = []
    for other in REFERENCES:
        ours = solved(case_of(other.design, other.domain)).measured
        pairs = [
            (getattr(ours, key), getattr(other, key))
            for key in ("rise", "peak_rise", "pressure_drop")
        ]
        compared = (
            f"{mine:.4g} against {theirs:g} ({mine / theirs - 1:+.1%})" if theirs else ""
            for mine, theirs in pairs
        )
        rows.append([other.name, other.domain, *compared, f"{ours.energy_imbalance:.2%}"])
    headings = ["Design", "Domain", "Mean rise, K", "Peak rise, K", "Drop, Pa", "Energy imbalance"]
    publish("validation.md", "references", headings, rows)


if __name__ == "__main__":
    main()
