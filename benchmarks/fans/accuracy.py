"""CFD against the reference, and the models against CFD."""

import numpy as np

from benchmarks.fans import designs
from benchmarks.harness import publish, remembered, remembered_all
from solvers.arrangements import case_of, predict

PAGE = "validation/fans.md"


def reference() -> None:
    design, known = designs.REFERENCE, designs.REFERENCE_RESULTS
    cfd, model = remembered(case_of(design)), predict(design)
    rises = design.load.power * np.array([model.thermal_resistance, model.peak_resistance])
    ours = {
        "CFD, standard mesh": (cfd["rise"], cfd["peak_rise"], cfd["pressure_drop"]),
        "Model": (*rises, model.pressure_drop),
    }
    rows = [["Reference", *known]]
    for name, values in ours.items():
        pairs = zip(values, known, strict=True)
        rows.append([name, *(f"{value:.1f} ({value / its - 1:+.1%})" for value, its in pairs)])
    publish(PAGE, "reference", ["", "Mean rise, K", "Peak rise, K", "Drop, Pa"], rows)


def models() -> None:
    rows = []
    for arrangement, tested in designs.TESTING.items():
        errors = designs.model_errors(tested, remembered_all(map(case_of, tested)))
        rise, peak, drop = np.abs(errors).T
        within = np.count_nonzero((np.maximum(rise, peak) <= 0.1) & (drop <= 0.2))
        spans = (f"{np.median(abs(e)):.1%} ({e.min():+.0%} to {e.max():+.0%})" for e in errors.T)
        rows.append([f"`{arrangement}`", *spans, f"{within} of {len(tested)}"])
    headings = [
        "Arrangement",
        "Mean rise",
        "Peak rise",
        "Drop",
        "Rises within 10%, drop within 20%",
    ]
    publish(PAGE, "models", headings, rows)
