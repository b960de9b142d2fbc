"""The tables of a run's summary."""

import re
from typing import Any

from rich import box
from rich.table import Table
from rich.text import Text

from pipeline.results import limits
from pipeline.results.recorded_shape import source_of, unit_of
from pipeline.results.records import Record, has_junction, judged_figures, says_more_than_base
from pipeline.storage import outputs
from solvers import display
from solvers.display import CELSIUS, GRAM, KELVIN, MILLIMETRE, PASCAL, WATT

_COLOURS = {
    **dict.fromkeys(("pass", "met"), "green"),
    **dict.fromkeys(("fail", "broken"), "red"),
    **dict.fromkeys(("unverified", "undecided"), "yellow"),
}
_MOST_ROWS = 10
_COMPARED = (
    ("Mean base temperature", "base_temperature", CELSIUS),
    ("Peak base temperature", "base_temperature_max", CELSIUS),
    ("Thermal resistance", "thermal_resistance", display.RESISTANCE),
    ("Pressure drop", "pressure_drop", PASCAL),
    ("Air speed", "velocity", display.SPEED),
    ("Heat radiated", "radiated_power", WATT),
    ("Entropy generation", "entropy_generation", display.ENTROPY),
)


def ranking(designs: list[Record], swept: list[str]) -> Table:
    shown = designs[:_MOST_ROWS]
    figures = [judged_figures(record) or {} for record in shown]
    columns: dict[str, list[Any]] = {
        "": [str(record["rank"]) for record in shown],
        "Design": [record["name"] for record in shown],
    }
    if swept:
        columns[", ".join(swept)] = [_swept(record["swept"] or {}) for record in shown]
    columns["Verdict"] = [coloured(record["verdict"]) for record in shown]
    if any(has_junction(device) for its in figures for device in its.get("devices", ())):
        columns["Junction"] = [CELSIUS.show(its.get("junction_temperature")) for its in figures]
    elif any(its and says_more_than_base(its) for its in figures):
        columns["Case"] = [CELSIUS.show(its.get("case_temperature")) for its in figures]
    else:
        columns["Peak"] = [CELSIUS.show(its.get("base_temperature_max")) for its in figures]
    columns["Drop"] = [PASCAL.show(its.get("pressure_drop")) for its in figures]
    columns["Mass"] = [GRAM.show(record["mass"]) for record in shown]
    if any(source_of(record) not in ("CFD", None) for record in shown):
        columns["Limits"] = [_within_limits(record) for record in shown]
    columns["From"] = [source_of(record) or "-" for record in shown]
    table = _table(columns)
    if hidden := len(designs) - len(shown):
        table.caption = f"and {hidden:,} more in {outputs.SUMMARY}"
    return table


def comparison(record: Record) -> Table:
    sides = {}
    if record["model"]:
        sides["By its rating" if source_of(record) == "rating" else "Model"] = record["model"]
    if cfd := record["cfd"]:
        sides["CFD" if cfd["trusted"] else "CFD, not trusted"] = cfd
    rows = [row for row in _COMPARED if any(side[row[1]] for side in sides.values())]
    # With no pressure drop, the entropy generation only restates the thermal resistance.
    if all(side["pressure_drop"] is None for side in sides.values()):
        rows = [row for row in rows if row[1] != "entropy_generation"]
    columns = {
        name: [unit.show(side[key]) for _, key, unit in rows] for name, side in sides.items()
    }
    return _table({"": [label for label, _, _ in rows], **columns})


def devices(record: Record, figures: Record) -> Table:
    """The temperatures from the air to each device's junction."""
    listed = figures["devices"]
    bounds = {check["key"]: check["bound"] for check in record["checks"]}

    def degrees(value: float | None) -> str:
        return CELSIUS.show(value).removesuffix(" °C")

    def tightest(device: Record) -> tuple[str, str]:
        on_case, on_junction = device["case_margin"], device["junction_margin"]
        if on_case is not None and (on_junction is None or on_case < on_junction):
            return f"{degrees(bounds['case_temperature'])} case", KELVIN.show_margin(on_case)
        return degrees(device["junction_limit"]), KELVIN.show_margin(on_junction)

    table = _table(
        {
            "Device": [device["name"] for device in listed],
            "Power": [WATT.show(device["power"]) for device in listed],
            "Air": [degrees(record["air_temperature"])] * len(listed),
            "Base": [degrees(device["base_temperature_max"]) for device in listed],
            "Case": [degrees(device["case_temperature"]) for device in listed],
            "Junction": [
                degrees(d["junction_temperature"]) if has_junction(d) else "-" for d in listed
            ],
            "Limit": [tightest(device)[0] for device in listed],
            "Margin": [tightest(device)[1] for device in listed],
        }
    )
    is_limited = any(tightest(device)[1] != "-" for device in listed)
    which = "The nearest to its limit" if is_limited else "The hottest"
    worst = f" {which} is {printable(record['worst_device'])}." if len(listed) > 1 else ""
    table.caption = Text(f"In °C, by {source_of(record)}.{worst}")
    return table


def places(design: Record) -> Table:
    listed, middle = design["load"]["devices"], design["geometry"]["length"] / 2
    return _table(
        {
            "Device": [device["name"] for device in listed],
            "Along": [MILLIMETRE.show(device["along"] or middle) for device in listed],
            "Across": [MILLIMETRE.show(round(device["across"], 5)) for device in listed],
        }
    )


def checks(record: Record) -> Table:
    rows = []
    for check in record["checks"]:
        unit = limits.QUANTITIES[check["key"]][1]
        uncertainty = (
            "-" if check["above"] is None else unit.show_uncertainty(check["above"], check["below"])
        )
        rows.append(
            (
                display.capitalized(check["label"]),
                unit.show(check["value"]),
                uncertainty,
                f"{'≤' if check['is_upper'] else '≥'} {unit.show_given(check['bound'])}",
                unit.show_margin(check["margin"], check["value"]),
                coloured(check["state"]),
            )
        )
    source = source_of(record)
    state = f"By {source}" if source else "State"
    headings = ("Quantity", "Value", "Uncertainty", "Limit", "Margin", state)
    table = _table(dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True)))
    if source is None:
        table.caption = "Only the limits on the geometry are checked."
    return table


def coloured(word: str) -> Text:
    return Text(word, f"bold {_COLOURS[word]}")


def printable(text: str) -> str:
    """A name must not be able to move the cursor."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", " ", text)


def _within_limits(record: Record) -> Text | str:
    if not (record["margins"] and source_of(record)):
        return "-"
    states = {check["state"] for check in record["checks"]}
    if not states and min(record["margins"].values()) < 0:
        states.add("broken")
    return coloured(next((state for state in ("broken", "undecided") if state in states), "met"))


def _swept(values: Record) -> str:
    return ", ".join(
        value if isinstance(value, str) else unit_of(name).show(value)
        for name, value in values.items()
    )


def _table(columns: dict[str, list[Any]]) -> Table:
    """Empty columns are left out. In a narrow terminal, cells wrap and lose no text."""
    kept = {name: cells for name, cells in columns.items() if any(cell != "-" for cell in cells)}
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    table.caption_justify = "left"
    for heading in kept:
        table.add_column(Text(printable(heading)), overflow="fold")
    for row in zip(*kept.values(), strict=True):
        table.add_row(*(cell if isinstance(cell, Text) else Text(printable(cell)) for cell in row))
    return table
