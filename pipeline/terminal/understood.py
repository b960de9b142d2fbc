"""A study as it was understood, in lines of text under their titles."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict

from pipeline.results.derating import conditions
from pipeline.results.limits import QUANTITIES
from pipeline.study.candidates import candidates_table
from pipeline.study.inputs import is_place
from pipeline.study.notices import listing
from pipeline.study.shapes import reader_of
from pipeline.study.types import Candidate, Study
from solvers import display
from solvers.arrangements import arrangement_of
from solvers.display import CELSIUS, MILLIMETRE, PASCAL, RESISTANCE, VOLUME_FLOW, WATT
from solvers.heatsink.design import Design, Fan, Flow
from solvers.heatsink.devices import Device
from solvers.shapes.base import Solid
from solvers.shapes.rated import RatedSink

_MOST_POINTS, _MOST_ROWS = 12, 10
_CFM = display.Unit("CFM", 60 / 0.3048**3)
_mm = MILLIMETRE.show_given


def understood(study: Study, candidates: Sequence[Candidate]) -> dict[str, list[str]]:
    design, shape = study.design, study.design.geometry
    return {
        "Study": [study.name],
        "Heat": list(_heat(study)),
        "Air": [f"{CELSIUS.show_given(design.air.temperature)}, {design.air.density:.4g} kg/m³"],
        "Sink": [_rated(shape)] if isinstance(shape, RatedSink) else list(_solid(study)),
        "Flow": _air_round(shape) if isinstance(shape, RatedSink) else list(_flow(study)),
        "Limits": list(_limits(study)),
        "Candidates": list(_candidates(study, candidates)) if study.is_batch else [],
        "Search": list(_search(study)),
    }


def _value(study: Study, name: str, value: float | None) -> str:
    unit = MILLIMETRE if is_place(name) else display.unit_of_column(name)
    if name in study.ranges:
        return " to ".join(map(unit.show_given, study.ranges[name]))
    return "from each row" if value is None else unit.show_given(value)


def _heat(study: Study) -> Iterator[str]:
    load = study.design.load
    for index, device in enumerate(load.devices):
        yield f"{device.name}: {', '.join(_device(study, index, device))}"
    if load.devices:
        yield f"{WATT.show_given(load.power)} in all"
        return
    yield f"power: {_value(study, 'power', load.power)}"
    if load.source_length:
        yield f"source: {_mm(load.source_length)} long and {_mm(load.source_width)} wide, centred"
    elif isinstance(study.design.geometry, Solid):
        yield "source: the whole base"
    for name in ("interface_resistance", "junction_to_case"):
        if resistance := getattr(load, name):
            yield f"{name}: {RESISTANCE.show_given(resistance)}"


def _device(study: Study, index: int, device: Device) -> Iterator[str]:
    yield WATT.show_given(device.power)
    if device.length is not None:
        length = _mm(device.length)
        yield f"{length} round" if device.is_disc else f"{length} by {_mm(device.width)}"
        for axis, value in ("along", device.along), ("across", device.across):
            place = "centred" if value is None else _value(study, f"devices.{index}.{axis}", value)
            yield f"{axis} {place}"
    yield f"interface {RESISTANCE.show(device.interface_resistance)}"
    yield f"junction to case {RESISTANCE.show_given(device.junction_to_case)}"
    if device.junction_limit is not None:
        yield f"limit {CELSIUS.show_given(device.junction_limit)}"


def _solid(study: Study) -> Iterator[str]:
    shape, material = study.design.geometry, study.design.material
    reader = reader_of(shape)
    values = {one.name: getattr(shape, one.name) for one in shape.parameters}
    values |= reader.stated(study)
    for name, value in values.items():
        if name == study.set_by_gap and (study.ranges or study.is_batch):
            yield f"{name}: follows from the gap"
        elif value != 0 or name in study.ranges or name in reader.marks:
            yield f"{name}: {_value(study, name, value)}"
    if material.conductivity:
        yield f"metal: {material.conductivity:g} W/(m·K), {material.density:g} kg/m³"
    if material.emissivity is not None:
        yield f"emissivity: {material.emissivity:g}"
    if study.design.flow.open_back:
        yield "back: open"


def _rated(rating: RatedSink) -> str:
    if not rating.points:
        return "none, so the answer is the budget"
    figures = [f"{RESISTANCE.show_given(p.resistance)}{conditions(p)}" for p in rating.points]
    return f"rated at {listing(figures)}"


def _air_round(rating: RatedSink) -> list[str]:
    speed = rating.air_speed
    return (
        []
        if speed is None
        else [f"velocity: {display.SPEED.show_given(speed)}" if speed else "natural convection"]
    )


def _flow(study: Study) -> Iterator[str]:
    flow = study.design.flow
    yield f"arrangement: {', '.join(filter(None, (flow.arrangement, flow.orientation)))}"
    for name in ("velocity", "volume_flow", "top_clearance", "side_clearance"):
        if value := getattr(flow, name):
            yield f"{name}: {_value(study, name, value)}"
    for choice in study.fan_choices or (flow,):
        if choice.fan or choice.fan_size:
            yield f"fan: {', '.join(_fan(choice)) or 'one'}"
        if choice.fan:
            yield from _points(choice.fan)


def _fan(flow: Flow) -> Iterator[str]:
    fan = flow.fan
    if fan and fan.name:
        yield fan.name
    for part, size in ("frame", flow.fan_size), ("hub", flow.fan_hub):
        if size:
            yield f"{part} {_mm(size)}"
    if flow.fans > 1:
        yield f"{flow.fans} side by side"
    if fan is None:
        return
    if fan.speed != 1:
        yield f"at {fan.speed:.0%} of its speed"
    if fan.thinning != 1:
        yield f"in air {fan.thinning:.0%} as dense"
    if fan.system_loss:
        loss = PASCAL.show(fan.system_loss * (fan.count * fan.flows[-1]) ** 2)
        yield f"against a system that loses {loss} at the last flow"
    yield "a curve assumed from its ratings" if fan.curve_is_assumed else f"{len(fan.flows)} points"


def _points(fan: Fan) -> Iterator[str]:
    """The curve of one fan as it runs. Of a long curve, only some points are listed."""
    last = len(fan.flows) - 1
    for at in sorted({round(last * step / (_MOST_POINTS - 1)) for step in range(_MOST_POINTS)}):
        flow, pressure = fan.flows[at], fan.pressures[at]
        yield f"{VOLUME_FLOW.show(flow):>14}{_CFM.show(flow):>12}{PASCAL.show(pressure):>11}"


def _limits(study: Study) -> Iterator[str]:
    for name, bound in asdict(study.limits).items():
        if bound is not None:
            label, unit = QUANTITIES[name[4:]]
            yield f"{label}: at {'most' if name[:3] == 'max' else 'least'} {unit.show_given(bound)}"


def _search(study: Study) -> Iterator[str]:
    search = study.search
    if study.ranges or study.fan_choices or study.is_batch:
        yield f"objective: {' against '.join(search.objectives)}"
    if search.step:
        yield f"step: {_mm(search.step)}"
    if search.device_spacing:
        yield f"device_spacing: {_mm(search.device_spacing)}"
    if study.design.geometry.predicted_by == "model":
        yield f"model: {search.model}"


def _candidates(study: Study, candidates: Sequence[Candidate]) -> Iterator[str]:
    good = [row for row in candidates if row.design]
    yield f"{len(good):,} of {len(candidates):,} rows give a design"
    if "file" in study.batch:
        for heading in candidates_table(study).headings:
            yield f"column {heading.text!r}: {heading.name}"
    else:
        yield f"swept: {listing(list(candidates[0].swept or ()), 20)}"
    for row in good[:_MOST_ROWS]:
        yield f"{row.name}: {_row(row.design) if row.design else ''}"
        yield from (f"  {sentence}" for sentence in row.opening)
    if len(good) > _MOST_ROWS:
        yield f"And {len(good) - _MOST_ROWS:,} more."


def _row(design: Design) -> str:
    duty = f"{WATT.show_given(design.load.power)}, air at {CELSIUS.show(design.air.temperature)}"
    if isinstance(design.geometry, RatedSink):
        return f"{_rated(design.geometry)}; {duty}"
    sink = design.solid
    base = " by ".join(map(MILLIMETRE.show, (sink.length, sink.width, sink.base_thickness)))
    return (
        f"{sink.describe()}; base {base}, {design.material.conductivity:g} W/(m·K); {duty}; "
        f"{arrangement_of(design).summary(design)}"
    )
