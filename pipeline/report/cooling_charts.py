"""Charts of how the first-ranked design cools: its fan, its rating and its base."""

from collections.abc import Iterator
from functools import partial
from typing import cast

import numpy as np

from pipeline.report.base_map import base_map
from pipeline.report.chart import Chart, Draw, data_uri, finish, image, new_axes, stacked_axes
from pipeline.report.quantities import VOLUME_FLOW, best_figures, heading, trusted_cfd
from pipeline.report.style import BLUE, INK, ORANGE
from pipeline.results.records import Record
from solvers.arrangements import arrangement_of, predict
from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.display import CELSIUS, MILLIMETRE
from solvers.heatsink import spreading
from solvers.heatsink.design import Design, Fan
from solvers.heatsink.fan import available_pressure


def cooling_charts(result: Record, design: Design) -> Iterator[Draw]:
    if fan := design.flow.fan:
        yield partial(_operating_point, result["designs"][0], design, fan, result["study"]["model"])


def rating_charts(curve: Record | None, lead: Record) -> Iterator[Draw]:
    if curve and curve["points"]:
        draw = _against_speed if curve["against"] == "velocity" else _against_power
        yield partial(draw, curve["points"], lead)


def modelled_base(design: Design | None, record: Record, model: str) -> str | None:
    """The model's map of an unevenly heated base, as a data URI."""
    if not (record["model"] and design and design.has_small_source and design.solid.is_possible):
        return None
    x, y, kelvin = spreading.base_map(predict(design, model))
    if not np.ptp(kelvin) > 0:  # a model that takes the base to be at one temperature
        return None
    worst = record["worst_device"] if len(design.devices) > 1 else None
    per_metre = MILLIMETRE.per_si
    figure = base_map(design, x * per_metre, y * per_metre, kelvin.T - CELSIUS.zero, worst)
    return data_uri("image/svg+xml", image(figure, "svg"))


def _operating_point(record: Record, design: Design, fan: Fan, model: str) -> Chart:
    knots = np.array(fan.flows) * fan.count
    even = np.linspace(knots[0], knots[-1], 60)
    flows, moving = np.union1d(knots, even), even[even > 0]
    arrangement = cast(ForcedConvection, arrangement_of(design))  # it has a fan
    axes = new_axes(heading("volume_flow"), "Pressure (Pa)")
    scale = VOLUME_FLOW.per_si
    line, name = ("--", "fan, assumed") if fan.curve_is_assumed else ("-", "fan")
    axes.plot(flows * scale, available_pressure(fan, flows), line, color=BLUE, label=name)
    if record["model"]:
        with np.errstate(all="ignore"):
            needed = arrangement.needed(design, model)(moving)
        axes.plot(moving * scale, needed, color=ORANGE, label="sink, by the model")
    points = (("model", record["model"], "white"), ("CFD", trusted_cfd(record), INK))
    for name, figures, fill in points:
        if figures:
            flow = figures["volume_flow"]
            at = flow * scale, figures["pressure_drop"] + arrangement.transition_loss(design, flow)
            axes.scatter(*at, s=45, ec=INK, fc=fill, label=name, zorder=3)
    axes.set(xlim=(0, None), ylim=(0, 1.15 * max(fan.pressures)))
    caption = "At the operating point, the fan's pressure equals the sink's pressure drop."
    if fan.curve_is_assumed:
        caption += " Only the two ends of the fan's curve were given; its shape is assumed."
    if fan.speed != 1 or fan.thinning != 1:
        caption += " The curve is scaled by the fan laws to the speed and the altitude."
    if design.flow.fan_size:
        caption += " That drop includes the loss in the transition from the fan to the sink."
    if fan.count > 1:
        caption += f" The curve is that of {fan.count} fans side by side."
    if fan.system_loss:
        caption += " The loss in the rest of the system is already taken off the fan's curve."
    return finish(axes, "The fan's operating point", caption)


def _against_speed(points: list[Record], record: Record) -> Chart:
    keys = ("thermal_resistance", "pressure_drop")
    panels = stacked_axes(heading("velocity"), [heading(key) for key in keys], whole_x=False)
    speeds, own = [point["velocity"] for point in points], best_figures(record)
    for axes, key in zip(panels, keys, strict=True):
        axes.plot(speeds, [point[key] for point in points], ".-", color=BLUE)
        axes.plot(own["velocity"], own[key], "o", ms=6, color=ORANGE)
        axes.set_ylim(0, 1.15 * max(point[key] for point in (own, *points)))
        axes.locator_params("y", nbins=4)
    return finish(panels[-1], "Rating: resistance against air speed", _rating_caption(record))


def _against_power(points: list[Record], record: Record) -> Chart:
    axes = new_axes(heading("power"), "Mean rise over the air (K)")
    powers, rises = ([0, *(point[key] for point in points)] for key in ("power", "rise"))
    axes.plot(powers, rises, ".-", color=BLUE)
    rise = best_figures(record)["base_temperature"] - record["air_temperature"]
    axes.plot(record["power"], rise, "o", ms=6, color=ORANGE)
    axes.set(xlim=(0, None), ylim=(0, None))
    return finish(axes, "Rating: rise against power", _rating_caption(record))


def _rating_caption(record: Record) -> str:
    source = "CFD" if trusted_cfd(record) else "the model"
    return (
        "The model's version of a catalogue's curve, with this study's air and heat sources. "
        f"The orange point is this design in operation, by {source}."
    )
