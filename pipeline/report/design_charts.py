"""Charts that compare designs: the trade-off front, and the rows of a batch."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np

from pipeline.report.chart import Chart, Draw, finish, new_axes
from pipeline.report.quantities import (
    drop_uncertainty,
    heading,
    label,
    rise_uncertainty,
    trusted_cfd,
    unit,
)
from pipeline.report.style import BLUE, MUTED, ORANGE, VERDICT_COLOURS
from pipeline.results.recorded_shape import source_of
from pipeline.results.records import OBJECTIVE_KEYS, Record

_MARKERS = {"pass": "o", "fail": "X", "unverified": "s"}
_MOST_VECTOR_POINTS = 300


def choice_charts(result: dict[str, Any]) -> Iterator[Draw]:
    if result["front"]:
        yield partial(_front, result["front"], result["designs"])


def ranking_charts(designs: list[Record], listed: list[Record]) -> Iterator[Draw]:
    solved = [record for record in designs if record["model"] and trusted_cfd(record)]
    if len(solved) > 1:
        yield partial(_parity, solved, "base_temperature_max", rise_uncertainty)
        if forced := [record for record in solved if record["cfd"]["pressure_drop"] is not None]:
            yield partial(_parity, forced, "pressure_drop", drop_uncertainty)
    elif not solved and len(modelled := [r for r in listed if source_of(r) == "model"]) > 1:
        yield partial(_candidates, modelled)


def _front(front: Record, designs: list[Record]) -> Chart:
    objectives = front["objectives"]
    axes = new_axes(*map(heading, objectives))
    scales = np.array([unit(objective).per_si for objective in objectives])
    values = np.reshape([point["values"] for point in front["points"]], (-1, 2)) * scales
    axes.plot(*values.T, "o-", color=BLUE, markerfacecolor="white", label="model")
    by_name = {record["name"]: record for record in designs}
    measured = []
    for number, (point, place) in enumerate(zip(front["points"], values, strict=True), start=1):
        if record := by_name.get(point["design"]):
            axes.annotate(str(number), place, xytext=(6, 6), textcoords="offset points")
            if cfd := trusted_cfd(record):
                measured.append([(record | cfd)[OBJECTIVE_KEYS[name]] for name in objectives])
    if measured:
        axes.plot(*(np.array(measured) * scales).T, "D", color=ORANGE, label="CFD")
    return finish(
        axes,
        "The trade-off front",
        "No design on the line can gain in one objective without losing in the other. "
        "The numbered points are in the ranking.",
    )


def _parity(records: list[Record], key: str, uncertainty_of: Callable[[Record], Any]) -> Chart:
    its_unit = unit(key)
    axes = new_axes(f"Model ({its_unit.symbol})", f"CFD ({its_unit.symbol})")
    rows = [(r["model"][key], r["cfd"][key], *uncertainty_of(r)) for r in records]
    model, cfd, above, below = np.array(rows).T
    model, cfd = model - its_unit.zero, cfd - its_unit.zero
    verdicts = np.array([record["verdict"] for record in records])
    is_crowded = len(records) > _MOST_VECTOR_POINTS
    for verdict, marker in _MARKERS.items():
        if (chosen := verdicts == verdict).any():
            axes.errorbar(
                model[chosen],
                cfd[chosen],
                None if is_crowded else np.array([below[chosen], above[chosen]]),
                fmt=marker,
                color=VERDICT_COLOURS[verdict],
                markersize=2.5 if is_crowded else 5.5,
                elinewidth=0.8,
                label=verdict,
                rasterized=is_crowded,
            )
    axes.axline((cfd[0], cfd[0]), slope=1, color=MUTED, lw=0.8, ls="--", label="equal")
    caption = "There is one point for each trusted solution"
    caption += "." if is_crowded else ", with bars for its uncertainty."
    return finish(axes, f"Model against CFD: {label(key)}", caption)


def _candidates(records: list[Record]) -> Chart:
    is_forced = all(record["model"]["pressure_drop"] is not None for record in records)
    keys = ("pressure_drop" if is_forced else "mass", "base_temperature_max")
    axes = new_axes(*map(heading, keys))
    values = np.array([[unit(key).convert((r | r["model"])[key]) for key in keys] for r in records])
    feasible = np.array([bool(record.get("feasible")) for record in records])
    groups = (("outside the limits", ~feasible, MUTED), ("inside the limits", feasible, BLUE))
    for name, chosen, colour in groups:
        if chosen.any():
            axes.plot(*values[chosen].T, "o", color=colour, mfc="none", ms=3.5, mew=0.7, label=name)
    axes.plot(*values[0], "o", color=ORANGE, markersize=7, label="ranked first")
    caption = "The designs in the table, as the model predicts them. None is verified."
    return finish(axes, f"Temperature against {label(keys[0])}, model only", caption)
