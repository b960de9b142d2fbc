"""The end of a run, in the terminal."""

import re
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.table import Table
from rich.text import Text

from pipeline.results.display import CELSIUS, ENTROPY, GRAM, MILLIMETRE, PASCAL, RESISTANCE, SPEED
from pipeline.results.records import Record
from pipeline.storage import outputs

_COLOURS = {"pass": "green", "fail": "red", "unverified": "yellow"}
_MOST_ROWS = 10
_COMPARED = (
    ("Mean base temperature", "base_temperature", CELSIUS),
    ("Peak base temperature", "base_temperature_max", CELSIUS),
    ("Thermal resistance", "thermal_resistance", RESISTANCE),
    ("Pressure drop", "pressure_drop", PASCAL),
    ("Air speed", "velocity", SPEED),
    ("Entropy generation", "entropy_generation", ENTROPY),
)


def show_result(result: dict[str, Any], out: Path) -> None:
    console = Console(markup=False, highlight=False, emoji=False)
    designs = result["designs"]
    lead = designs[0]
    console.print()
    if len(designs) > 1:
        console.print(_ranking(designs))
    heading = "Recommended" if result["recommended"] else "No design is recommended. Nearest"
    console.print(Text(f"{heading}: {_printable(lead['name'])}", "bold"))
    if lead["model"]:
        console.print(_dimensions(lead))
        for run in result["search"]["runs"] if result["search"] else ():
            if run["feasible"] and run["swarm_objective"] and run["polished_objective"]:
                console.print(
                    f"  {run['method']}: {run['swarm_objective']:.6g} from the swarm, "
                    f"{run['polished_objective']:.6g} after the polish"
                )
        console.print(_comparison(lead))
    console.print(Text("Verdict: ", "bold") + _verdict(lead))
    notes = list(lead["reasons"])
    if result["refinement"] and result["refinement"]["outcome"] not in notes:
        notes.append(result["refinement"]["outcome"])
    if not result["complete"]:
        notes.append("Some solves did not finish. Run again to repeat only those.")
    for note in notes:
        console.print(f"  {_printable(note)}", soft_wrap=True)
    console.print("Files:", style="bold")
    names = [outputs.REPORT, outputs.RESULT, outputs.SUMMARY]
    names += [str(Path(outputs.EXPORTS).parent)] if result["recommended"] else []
    names += [lead["cfd"]["case"]] if lead["cfd"] else []
    for name in names:
        console.print(f"  {_printable(str(out / name))}", soft_wrap=True)


def _dimensions(record: Record) -> str:
    def mm(key: str) -> str:
        return MILLIMETRE.show(record[key])

    return (
        f"  {record['fins']} fins, {mm('fin_height')} high, {mm('fin_thickness')} thick, "
        f"{mm('fin_gap')} apart\n  base {mm('length')} long, {mm('width')} wide, "
        f"{mm('base_thickness')} thick; {GRAM.show(record['mass'])} in all"
    )


def _comparison(record: Record) -> Table:
    table = Table("", "Model", "CFD")
    for label, key, unit in _COMPARED:
        sides = (record["model"], record["cfd"])
        table.add_row(label, *(unit.show(side[key]) if side else "-" for side in sides))
    return table


def _ranking(designs: list[Record]) -> Table:
    hidden = len(designs) - _MOST_ROWS
    caption = f"and {hidden:,} more in {outputs.SUMMARY}" if hidden > 0 else None
    table = Table("", "Design", "Verdict", "Peak", "Drop", "Mass", "From", caption=caption)
    for record in designs[:_MOST_ROWS]:
        numbers = ["-"] * 4
        if results := record["cfd"] or record["model"]:
            peak, drop = results["base_temperature_max"], results["pressure_drop"]
            numbers = [CELSIUS.show(peak), PASCAL.show(drop), GRAM.show(record["mass"])]
            numbers.append("CFD" if record["cfd"] else "model")
        table.add_row(
            str(record["rank"]), Text(_printable(record["name"])), _verdict(record), *numbers
        )
    return table


def _verdict(record: Record) -> Text:
    return Text(record["verdict"], f"bold {_COLOURS[record['verdict']]}")


def _printable(text: str) -> str:
    """A name must not be able to move the cursor."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", " ", text)
