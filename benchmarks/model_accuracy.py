"""`python -m benchmarks.model_accuracy`: both models against whole-sink CFD, on unseen designs."""

import numpy as np
from matplotlib.figure import Figure

from benchmarks.designs import random_laminar
from benchmarks.harness import DOCS, publish, remembered
from solvers.arrangements import case_of, predict
from solvers.heatsink.design import Design

# The model's constants were fitted on seeds 1 to 3.
DUCTED = random_laminar(seed=101, count=30, bypass=False)
BYPASS = random_laminar(seed=102, count=21, bypass=True, most_fins=40)


def errors(designs: list[Design], model: str) -> np.ndarray:
    """Model over CFD, less one: mean rise, peak rise and pressure drop for each design."""
    rows = []
    for design in designs:
        predicted, measured = predict(design, model), remembered(case_of(design, "sink"))
        rises = design.load.power * np.array(
            [predicted.thermal_resistance, predicted.peak_resistance]
        )
        truth = [measured[key] for key in ("rise", "peak_rise", "pressure_drop")]
        rows.append(np.append(rises, predicted.pressure_drop) / truth - 1)
    return np.array(rows)


def main() -> None:
    evenly_loaded = [design for design in DUCTED if not design.has_small_source]
    groups = [
        ("ntu", "ducted", DUCTED, (0.05, 0.05, 0.10)),
        ("ntu", "with bypass", BYPASS, (0.15, 0.15, 0.25)),
        ("classic", "ducted, no small source", evenly_loaded, (0.05, 0.05, 0.10)),
    ]
    figure = Figure(figsize=(9, 3.6), layout="constrained")
    rise_axes, drop_axes = figure.subplots(1, 2)
    rows = []
    for (model, label, designs, targets), marker in zip(groups, "osx", strict=True):
        found = errors(designs, model)
        cells = (
            f"{np.sum(np.abs(column) <= target)} within {target:.0%}; "
            f"{column.min():+.1%} to {column.max():+.1%}"
            for column, target in zip(found.T, targets, strict=True)
        )
        rows.append([f"`{model}`", f"{len(designs)}, {label}", *cells])
        fins = [design.geometry.fins for design in designs]
        for axes, column in ((rise_axes, 0), (drop_axes, 2)):
            axes.plot(fins, 100 * found[:, column], marker, ms=4, label=f"{model}, {label}")
    for axes, title, band in (
        (rise_axes, "Mean temperature rise", 5),
        (drop_axes, "Pressure drop", 10),
    ):
        axes.axhspan(-band, band, color="0.92", zorder=0)
        axes.set(title=title, xlabel="fins", ylabel="model against CFD, %", xscale="log")
        axes.set_xticks([5, 10, 20, 40, 60], ["5", "10", "20", "40", "60"])
        axes.minorticks_off()
    figure.legend(*rise_axes.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    figure.savefig(DOCS / "images/model-accuracy.png", dpi=90)
    publish("validation.md", "models", ["Model", "Designs", "Mean rise", "Peak rise", "Drop"], rows)


if __name__ == "__main__":
    main()
