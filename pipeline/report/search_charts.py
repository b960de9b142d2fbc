"""The chart of how the search converged."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from pipeline.report.chart import Chart, Draw, finish, new_axes
from pipeline.report.quantities import heading, unit
from pipeline.report.style import INK
from pipeline.results import objectives
from pipeline.results.records import Record


def search_charts(search: Record | None, objective: str) -> Iterator[Draw]:
    if not search:
        return
    if runs := [run for run in search["runs"] if run["swarm_objective"] is not None]:
        yield partial(_convergence, runs, objective)


def _convergence(runs: list[Record], objective: str) -> Chart:
    axes = new_axes("Designs evaluated", heading(objective))
    convert = unit(objective).per_si
    for run in runs:
        history = np.array(run["history"], float) * convert
        axes.step(run["history_evaluations"], history, where="post", label=run["method"])
    values = (run["polished_objective"] for run in runs)
    if polished := [value for value in values if value is not None]:
        best = min(polished, key=lambda value: objectives.sign(objective) * value)
        axes.axhline(best * convert, color=INK, ls=":", lw=1, label="polished")
    axes.set_xscale("log")
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.minorticks_off()
    return finish(
        axes,
        "Optimizer convergence",
        "The best design that each swarm has found so far. "
        "A curve starts at its first design that meets the limits.",
    )
