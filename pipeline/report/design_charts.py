"""Charts of the lead design among its alternatives: its fan, the front, the other rows."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pipeline.report.chart import Chart, finish, new_axes
from pipeline.report.quantities import VOLUME_FLOW, heading, label, trusted_cfd, unit
from pipeline.report.style import BLUE, INK, MUTED, ORANGE, VERDICT_COLOURS
from pipeline.results.records import OBJECTIVE_KEYS, Record
from solvers.arrangements import arrangement_of, predict
from solvers.heatsink.design import Design
from solvers.heatsink.fan import available_pressure

_MARKERS = {"pass": "o", "fail": "X", "unverified": "s"}
_MOST_VECTOR_POINTS = 300


def choice_charts(result: dict[str, Any]) -> Iterator[Chart]:
    lead = result["designs"][0]
    if "design" in lead and lead["design"]["flow"]["fan"]:
        yield _operating_point(lead, result["study"]["model"])
    if result["front"]:
        yield _front(result["front"], result["designs"])


def ranking_charts(designs: list[Record], listed: list[Record]) -> Iterator[Chart]:
    solved = [record for record in designs if trusted_cfd(record)]
    if solved:
        yield _parity(solved, "base_temperature_max", "base_temperature_uncertainty")
        yield _parity(solved, "pressure_drop", "pressure_drop_uncertainty")
    elif modelled := [record for record in listed if record["model"]]:
        yield _candidates(modelled)


def _operating_point(record: Record, model: str) -> Chart:
    design = Design.from_dict(record["design"])
    fan = design.flow.fan
    assert fan
    knots = np.array(fan.flows) * fan.count
    flows = np.union1d(knots, np.linspace(knots[0], knots[-1], 60))
    moving = flows[flows > 0]
    area = arrangement_of(design).inlet_area(design)
    needed = predict(design.at_velocity(moving / area), model).pressure_drop

    axes = new_axes(heading("volume_flow"), "Pressure (Pa)")
    scale = VOLUME_FLOW.per_si
    axes.plot(flows * scale, available_pressure(fan, flows), color=BLUE, label="fan")
    axes.plot(moving * scale, needed, color=ORANGE, label="sink, by the model")
    points = (("model", record["model"], "white"), ("CFD", trusted_cfd(record), INK))
    for name, figures, fill in points:
        if figures:
            at = figures["volume_flow"] * scale, figures["pressure_drop"]
            axes.scatter(*at, s=45, ec=INK, fc=fill, label=name, zorder=3)
    axes.set(xlim=(0, None), ylim=(0, 1.15 * max(fan.pressures)))
    caption = "The air settles where the pressure that the fan leaves meets what the sink needs."
    if fan.count > 1:
        caption += f" The curve is that of {fan.count} fans side by side."
    if fan.system_loss:
        caption += " The loss in the rest of the system is already taken off the fan's curve."
    return finish(axes, "The fan's operating point", caption)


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


def _parity(records: list[Record], key: str, band_key: str) -> Chart:
    its_unit = unit(key)
    axes = new_axes(f"Model ({its_unit.symbol})", f"CFD ({its_unit.symbol})")
    rows = [(r["model"][key], r["cfd"][key], r["cfd"][band_key]) for r in records]
    model, cfd, band = np.array(rows).T
    model, cfd = model - its_unit.zero, cfd - its_unit.zero
    verdicts = np.array([record["verdict"] for record in records])
    is_crowded = len(records) > _MOST_VECTOR_POINTS
    for verdict, marker in _MARKERS.items():
        if (chosen := verdicts == verdict).any():
            axes.errorbar(
                model[chosen],
                cfd[chosen],
                None if is_crowded else band[chosen],
                fmt=marker,
                color=VERDICT_COLOURS[verdict],
                markersize=2.5 if is_crowded else 5.5,
                elinewidth=0.8,
                label=verdict,
                rasterized=is_crowded,
            )
    axes.axline((cfd[0], cfd[0]), slope=1, color=MUTED, lw=0.8, ls="--", label="equal")
    caption = "One point for each trusted solution"
    caption += "." if is_crowded else "; bars are its uncertainty."
    return finish(axes, f"Model against CFD: {label(key)}", caption)


def _candidates(records: list[Record]) -> Chart:
    keys = ("pressure_drop", "base_temperature_max")
    axes = new_axes(*map(heading, keys))
    values = np.array([[unit(key).convert(r["model"][key]) for key in keys] for r in records])
    feasible = np.array([bool(record.get("feasible")) for record in records])
    groups = (("outside the limits", ~feasible, MUTED), ("inside the limits", feasible, BLUE))
    for name, chosen, colour in groups:
        if chosen.any():
            axes.plot(*values[chosen].T, "o", color=colour, mfc="none", ms=3.5, mew=0.7, label=name)
    axes.plot(*values[0], "o", color=ORANGE, markersize=7, label="first")
    caption = "The designs in the table, as the model predicts them. None is verified."
    return finish(axes, "Temperature against pressure drop, model only", caption)
