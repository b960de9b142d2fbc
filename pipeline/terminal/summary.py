"""The end of a run, in the terminal."""

from collections.abc import Iterator
from pathlib import Path

from rich.console import Console
from rich.table import Table
from rich.text import Text

from pipeline.results.records import Record, judged_figures, says_more_than_base
from pipeline.storage import outputs
from pipeline.terminal import tables
from pipeline.terminal.tables import printable
from solvers.display import ENTROPY, GRAM, KELVIN, MILLIMETRE, RESISTANCE, VOLUME, WATT

_OBJECTIVE_UNITS = {
    "entropy": ENTROPY,
    "thermal_resistance": RESISTANCE,
    "mass": GRAM,
    "pumping_power": WATT,
    "volume": VOLUME,
    "junction_margin": KELVIN,
}
_NO_BUDGET = "With no temperature limit to meet, there is no budget for the thermal resistance."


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
    if not (figures := judged_figures(lead)):
        return
    yield from _dimensions(lead)
    yield f"Assumed: {result['assumed']}"
    unit = _OBJECTIVE_UNITS[result["study"]["objective"]]
    for run in result["search"]["runs"] if result["search"] else ():
        if run["feasible"] and run["swarm_objective"] and run["polished_objective"]:
            yield (
                f"{run['method']}: {unit.show(run['swarm_objective'], 4)} from the swarm, "
                f"{unit.show(run['polished_objective'], 4)} after the polish"
            )
    if result["search"] and lead.get("design") and lead["design"]["load"]["devices"]:
        yield tables.places(lead["design"])
    yield tables.comparison(lead)
    if says_more_than_base(figures):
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
    if lead["rating"] is not None and lead["feasible"]:
        standing = "Within the limits" if result["recommended"] is None else "Recommended"
        return f"{standing}, on its maker's figure alone: {name}"
    if result["recommended"] is not None:
        return f"Recommended: {name}"
    return f"No design is recommended{f'. Nearest: {name}' if lead['model'] else '.'}"


def _dimensions(record: Record) -> Iterator[str]:
    def mm(key: str) -> str:
        return MILLIMETRE.show(record[key])

    if record["rating"] is not None:
        yield f"a catalogue part of {RESISTANCE.show_given(record['rating'])}"
        return
    if record["fins"]:
        yield (
            f"{record['fins']} fins, {mm('fin_height')} high, {mm('fin_thickness')} thick, "
            f"{mm('fin_gap')} apart"
        )
    if cuts := record["cross_cuts"]:
        yield f"{cuts} cross cut{'s' if cuts > 1 else ''}, {mm('cut_width')} wide"
    yield (
        f"{'base' if record['fins'] else 'a bare plate'} {mm('length')} long, {mm('width')} wide, "
        f"{mm('base_thickness')} thick; {GRAM.show(record['mass'])} in "
        f"{VOLUME.show(record['volume'])}"
    )
    if record["fan"]:
        yield f"fan: {record['fan']}"


def _verdict(result: Record) -> Iterator[Text | str]:
    lead = result["designs"][0]
    yield Text("Verdict: ", "bold") + tables.coloured(lead["verdict"])
    notes = list(lead["reasons"])
    if budget := result["budget"]["text"]:
        notes.insert(0 if result["study"]["asks_for_budget"] else len(notes), budget)
    elif lead["model"] and "thermal_resistance" not in lead["margins"]:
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
    if result["recommended"] is not None and "design" in lead:
        names.append(str(Path(outputs.EXPORTS).parent))
    if lead["cfd"]:
        names.append(lead["cfd"]["case"])
    yield Text("Files:", "bold")
    yield from (str(out / name) for name in names)
