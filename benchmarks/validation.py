"""`python -m benchmarks.validation`: CFD against answers that are not ours."""

from benchmarks import theory
from benchmarks.harness import publish, solved
from benchmarks.references import REFERENCES
from solvers.arrangements import case_of
from solvers.openfoam.grading import FINENESS


def main() -> None:
    rows = []
    for check in theory.CHECKS:
        for standard, fine in zip(
            check(FINENESS["standard"]), check(FINENESS["fine"]), strict=True
        ):
            values = (f"{fine.expected:.5g}", f"{fine.computed:.5g}")
            rows.append(
                [
                    fine.quantity,
                    fine.source,
                    *values,
                    f"{fine.error:+.1%}",
                    f"{standard.error:+.1%}",
                ]
            )
    headings = ["Quantity", "Source", "Expected", "Fine mesh", "Error", "Error on standard"]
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
    headings = ["Design", "Domain", "Mean rise, K", "Peak rise, K", "Drop, Pa", "Imbalance"]
    publish("validation.md", "references", headings, rows)


if __name__ == "__main__":
    main()
