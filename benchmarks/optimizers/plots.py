"""Convergence plots: the median run's distance from the optimum."""

import math
from pathlib import Path

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks.optimizers.experiments import Comparison

_STYLES = ("-", "--", ":")


def plot_convergence(path: Path, title: str, comparisons: list[Comparison]) -> None:
    columns = min(len(comparisons), 4)
    rows = math.ceil(len(comparisons) / columns)
    size = (3.2 * columns + 4.3, 3.6) if rows == 1 else (3 * columns + 1.8, 2.8 * rows)
    if len(comparisons[0].runs) > 12:
        size = (size[0] + 1, size[1] + 1.6)  # room for the legend
    figure = Figure(figsize=size, layout="constrained")
    for i, comparison in enumerate(comparisons, start=1):
        _draw(figure.add_subplot(rows, columns, i), comparison)
    figure.legend(handles=figure.axes[0].lines, loc="outside right center", frameon=False)
    figure.suptitle(title)
    figure.savefig(path, dpi=90)


def _draw(axes: Axes, comparison: Comparison) -> None:
    scale = abs(comparison.optimum) or 1
    hit = (comparison.target - comparison.optimum) / scale
    for i, (label, runs) in enumerate(comparison.runs.items()):
        counts = np.linspace(1, max(run.evaluations for run in runs), 600)
        median = np.median([run.best_after(counts) for run in runs], axis=0)
        error = np.maximum((median - comparison.optimum) / scale, hit)
        style = {"color": colormaps["tab10"](i % 10), "linestyle": _STYLES[i // 10]}
        axes.semilogy(counts, error, label=label, **style)
    axes.set_title(comparison.problem, fontsize="medium")
    axes.set_xlabel("objective evaluations")
    axes.set_ylabel("median relative error" if comparison.optimum else "median value")
    axes.locator_params(axis="x", nbins=4)
    axes.grid(alpha=0.3)
