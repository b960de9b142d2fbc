"""Charts of how a CFD solution converged, over its iterations and over three meshes."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from pipeline.report.chart import Chart, Draw, finish, new_axes, stacked_axes
from pipeline.report.quantities import heading
from pipeline.report.style import BLUE, INK, ORANGE, VERDICT_COLOURS
from pipeline.results.records import Record
from solvers.display import CELSIUS
from solvers.openfoam.convergence import MAX_IMBALANCE

_SMALLEST_IMBALANCE = 1e-4  # per cent, at the foot of the logarithmic axis


def solution_charts(cfd: Record | None) -> Iterator[Draw]:
    if not cfd:
        return
    yield partial(_history, cfd["history"], is_forced=cfd["pressure_drop"] is not None)
    yield partial(_balance, cfd["history"])
    if "mesh_study" in cfd:
        yield partial(_meshes, cfd["mesh_study"])


def _history(history: list[Record], is_forced: bool) -> Chart:
    titles = {"peak_rise": "Peak rise over the air (K)"}
    titles |= {"pressure_drop": heading("pressure_drop")} if is_forced else {}
    panels = stacked_axes("Iteration", list(titles.values()))
    iterations = [sample["iteration"] for sample in history]
    for axes, key in zip(panels, titles, strict=True):
        axes.plot(iterations, [sample[key] for sample in history], ".-", color=BLUE)
    caption = "A solution has converged when these results stop changing."
    return finish(panels[-1], "Convergence history", caption)


def _balance(history: list[Record]) -> Chart:
    axes = new_axes("Iteration", "Energy imbalance (%)", whole_x=True)
    percent = np.maximum([100 * abs(s["imbalance"]) for s in history], _SMALLEST_IMBALANCE)
    axes.semilogy([sample["iteration"] for sample in history], percent, ".-", color=BLUE)
    limit = 100 * MAX_IMBALANCE
    axes.axhline(
        limit, color=VERDICT_COLOURS["fail"], ls="--", lw=1, label="largest that is trusted"
    )
    axes.set_ylim(min(percent.min(), limit / 10) / 2, max(percent.max(), limit) * 2)
    axes.yaxis.set_major_formatter("{x:g}")
    axes.minorticks_off()
    caption = "The difference between the heat put into the base and the heat that leaves the sink."
    return finish(axes, "Energy balance", caption)


def _meshes(study: Record) -> Chart:
    axes = new_axes("Cell size, relative to the finest mesh", heading("base_temperature"))
    meshes = study["meshes"]
    sizes = [(meshes[-1]["cells"] / mesh["cells"]) ** (1 / 3) for mesh in meshes]
    temperatures = [CELSIUS.convert(mesh["base_temperature"]) for mesh in meshes]
    axes.plot(sizes, temperatures, "o-", color=BLUE, label="solved")
    if limit := study["extrapolated_base_temperature"]:
        axes.plot([0, 1], [CELSIUS.convert(limit), temperatures[-1]], ":", color=INK, lw=1)
        axes.plot(0, CELSIUS.convert(limit), "D", color=ORANGE, label="extrapolated")
    caption = "The same design on three meshes. The finest gives the reported figures."
    return finish(axes, "Mesh study", caption)
