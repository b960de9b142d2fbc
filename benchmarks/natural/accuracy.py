"""The model against CFD, on designs that it was not fitted to."""

import numpy as np

from benchmarks.harness import publish, remembered_all
from benchmarks.natural import designs
from solvers.arrangements import case_of

COUNTS = {"vertical": 20, "fins_up": 20, "sideways": 10, "fins_down": 10, "bare plate": 12}


def row(group: str, count: int) -> list[object]:
    seed = designs.RETEST if group == "vertical" else designs.TEST
    cases = [case_of(sink) for sink in designs.sample(group, count, seed)]
    solved = remembered_all(cases)
    models = [(c.model.thermal_resistance, c.model.peak_resistance) for c in cases]
    powers = [[case.design.load.power] for case in cases]
    rise, peak = (np.multiply(models, powers) / [(s["rise"], s["peak_rise"]) for s in solved] - 1).T
    return [
        group,
        f"{np.sum(np.abs(rise) <= 0.1)} of {count}",
        f"{np.median(np.abs(rise)):.1%}",
        f"{rise.min():+.1%} to {rise.max():+.1%}",
        f"{peak.min():+.1%} to {peak.max():+.1%}",
    ]


if __name__ == "__main__":
    headings = ["designs", "within 10%", "median error", "mean rise", "peak rise"]
    publish(designs.PAGE, "accuracy", headings, [row(*item) for item in COUNTS.items()])
