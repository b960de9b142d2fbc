"""The end of a run, in the terminal."""

from collections.abc import Iterator
from pathlib import Path

from rich.console import Console
from rich.table import Table
from rich.text import Text

from pipeline.results.recorded_shape import kind_of, shape_of, source_of
from pipeline.results.records import Record, judged_figures, says_more_than_base
from pipeline.storage import outputs
from pipeline.terminal import tables
from pipeline.terminal.tables import printable
from solvers.display import ENTROPY, GRAM, KELVIN, MILLIMETRE, RESISTANCE, VOLUME, WATT
from solvers.shapes.base import Shape, Solid

_OBJECTIVE_UNITS = {
    "entropy": ENTROPY,
    "thermal_resistance": RESISTANCE,
    "mass": GRAM,
    "pumping_power": WATT,
    "volume": VOLUME,
    "junction_margin": KELVIN,
}
_NO_BUDGET = (
    "The study sets no temperature limit, so there is no budget for the thermal resistance."
)


def show_result(result: Record, out: Path) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    console.print()
    for part in (*_design(result), *_verdict(result), *_files(result, out)):
        if isinstance(part, str):
            part = Text(f"  {printable(part)}")
        console.print(part, soft_wrap=isinstance(part, Text))


def _design(result: Record) -> Iterator[Text | Table | str]:
    designs = result["designs"]
    lead = designs[0]
    if len(designs) > 1:
        yield tables.ranking(designs, result["study"]["swept"])
    yield Text(_heading(result), "bold")
    if (shape := shape_of(lead)) is None:
        return
    yield from _dimensions(shape, lead)
    yield f"Assumed: {result['assumed']}"
    unit = _OBJECTIVE_UNITS[result["study"]["objective"]]
    for run in result["search"]["runs"] if result["search"] else ():
        if run["feasible"] and run["swarm_objective"] and run["polished_objective"]:
            yield (
                f"{run['method']}: {unit.show(run['swarm_objective'], 4)} from the swarm, "
                f"{unit.show(run['polished_objective'], 4)} after polishing"
            )
    if result["search"] and lead.get("design") and lead["design"]["load"]["devices"]:
        yield tables.places(lead["design"])
    if lead["model"] or lead["cfd"]:
        yield tables.comparison(lead)
    if (figures := judged_figures(lead)) and says_more_than_base(figures):
        yield tables.devices(lead, figures)
    if lead["checks"]:
        yield tables.checks(lead)


def _heading(result: Record) -> str:
    lead = result["designs"][0]
    name = printable(lead["name"])
    if result["study"]["asks_for_budget"]:
        most = result["budget"]["thermal_resistance"]
        return f"Budget for the sink: {RESISTANCE.show(most) if most > 0 else 'none'}"
    if worst := result["worst_case"]:
        if worst["sinks"] == 1:
            return f"Worst case of {len(worst['rows'])} conditions: {name}"
        chosen = "Recommended sink" if result["recommended"] else "No sink is recommended. Nearest"
        return f"{chosen}, in its worst case: {name}"
    if source_of(lead) == "rating" and lead["feasible"]:
        standing = "Within the limits" if result["recommended"] is None else "Recommended"
        return f"{standing}, on its maker's figure alone: {name}"
    if result["recommended"] is not None:
        return f"Recommended: {name}"
    return f"No design is recommended{f'. Nearest: {name}' if kind_of(lead) else '.'}"


def _dimensions(shape: Shape, record: Record) -> Iterator[str]:
    yield shape.describe()
    if isinstance(shape, Solid):
        sizes = shape.length, shape.width, shape.base_thickness
        length, width, thickness = map(MILLIMETRE.show, sizes)
        mass, envelope = GRAM.show(record["mass"]), VOLUME.show(record["volume"])
        yield f"base {length} long, {width} wide, {thickness} thick; {mass} in {envelope}"
    if record["fan"]:
        yield f"fan: {record['fan']}"


def _verdict(result: Record) -> Iterator[Text | str]:
    lead = result["designs"][0]
    yield Text("Verdict: ", "bold") + tables.coloured(lead["verdict"])
    notes = list(lead["reasons"])
    if budget := result["budget"]["text"]:
        notes.insert(0 if result["study"]["asks_for_budget"] else len(notes), budget)
    elif judged_figures(lead) and "thermal_resistance" not in lead["margins"]:
        notes.append(_NO_BUDGET)
    if result["refinement"]:
        notes.append(result["refinement"]["outcome"])
    if not result["complete"]:
        notes.append("Some solves did not finish. Run again to repeat only those.")
    yield from dict.fromkeys(notes)
    if notices := [notice for notice in result["notices"] if notice not in notes]:
        yield Text("Notices:", "bold yellow")
        yield from notices


def _files(result: Record, out: Path) -> Iterator[Text | str]:
    lead = result["designs"][0]
    names = [outputs.REPORT, outputs.RESULT, outputs.SUMMARY]
    if result["recommended"] is not None and isinstance(shape_of(lead), Solid):
        names.append(str(Path(outputs.EXPORTS).parent))
    if lead["cfd"]:
        names.append(lead["cfd"]["case"])
    yield Text("Files:", "bold")
    yield from (str(out / name) for name in names)
