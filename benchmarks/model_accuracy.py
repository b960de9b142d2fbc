"""`python -m benchmarks.model_accuracy`: the models against whole-sink CFD, on unseen designs."""

from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

from benchmarks import model_designs as draw
from benchmarks.designs import random_anything, random_laminar
from benchmarks.harness import DOCS, publish, remembered_all
from solvers.arrangements import case_of, predict
from solvers.heatsink.design import Design

PAGE = "validation/models.md"


class Group(NamedTuple):
    label: str
    designs: list[Design]
    targets: tuple[float, float]  # for the rise and for the drop
    model: str = "ntu"


# The constants were fitted on seeds 1 to 10, and 13.
DUCTED = draw.all_warmed(random_laminar(101, 21, bypass=False, most_fins=30), 15, 50, 100)
BYPASS = draw.all_warmed(draw.with_clearance(draw.random_open(102, 12, 16, 1.0), 102), 25)
OPEN = draw.all_warmed(draw.random_open(103, 12, 18, 1.0), 25)
CUT = draw.all_warmed(draw.random_cut(104, 12, (5, 12)), 20, 50)
OPEN_CUT = draw.all_warmed(draw.with_cuts(draw.random_open(105, 3, 8, 1.5), 105), 15)
# Past the laminar range a whole sink is costly to solve, so these have few fins.
FAST = [draw.narrowed(design, 4) for design in draw.fast(random_anything(106, 60), 2300)]
# The page names these two: one solve never converges, and the other takes too long.
del FAST[8], OPEN[5]
GROUPS = [
    Group("sealed duct", DUCTED, (0.05, 0.10)),
    Group("sealed, Re over 2,300", FAST, (0.05, 0.10)),
    Group("with clearance", BYPASS, (0.10, 0.20)),
    Group("open flow", OPEN, (0.10, 0.20)),
    Group("cross-cut", CUT + OPEN_CUT, (0.10, 0.20)),
    Group(
        "sealed, even load", [d for d in DUCTED if not d.has_small_source], (0.05, 0.10), "classic"
    ),
]


def errors(group: Group) -> np.ndarray:
    """Model over CFD, less one: mean rise, peak rise and pressure drop for each design."""
    rows = []
    solved = remembered_all(case_of(design) for design in group.designs)
    for design, measured in zip(group.designs, solved, strict=True):
        model, power = predict(design, group.model), design.load.power
        ours = power * model.thermal_resistance, power * model.peak_resistance, model.pressure_drop
        rows.append(np.divide(ours, [measured[k] for k in ("rise", "peak_rise", "pressure_drop")]))
    return np.array(rows) - 1


def main() -> None:
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    rise_axes, drop_axes = figure.subplots(1, 2)
    rows = []
    for group, marker in zip(GROUPS, "ovs^Dx", strict=True):
        found = errors(group)
        cells = (
            f"{np.sum(np.abs(column) <= target)} within {target:.0%}; "
            f"{column.min():+.1%} to {column.max():+.1%}"
            for column, target in zip(found.T, (group.targets[0], *group.targets), strict=True)
        )
        rows.append([f"`{group.model}`", f"{len(group.designs)}, {group.label}", *cells])
        reynolds = [predict(design).reynolds for design in group.designs]
        for axes, column in ((rise_axes, 0), (drop_axes, 2)):
            label = f"{group.model}, {group.label}"
            axes.plot(reynolds, 100 * found[:, column], marker, ms=4, label=label)
    for axes, title, target in (
        (rise_axes, "Mean temperature rise", 5),
        (drop_axes, "Pressure drop", 10),
    ):
        axes.axhspan(-target, target, color="0.92", zorder=0)
        axes.set(title=title, xlabel="channel Reynolds number", ylabel="model against CFD, %")
    figure.legend(*rise_axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    figure.savefig(DOCS / "images/model-accuracy.png", dpi=90)
    publish(PAGE, "models", ["Model", "Designs", "Mean rise", "Peak rise", "Drop"], rows)


if __name__ == "__main__":
    main()
