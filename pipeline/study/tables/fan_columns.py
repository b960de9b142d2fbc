"""A table of fans to choose from, each with its free-air flow and its highest pressure."""

import re
from pathlib import Path

from pipeline.errors import InputError
from pipeline.study.notices import gathering
from pipeline.study.tables.columns import FAN_FLOW, FAN_PRESSURE
from pipeline.study.tables.entries import Entry, EntryTable
from pipeline.study.tables.meanings import Meanings
from pipeline.study.tables.vocabulary import PART_NUMBERS, Column, Vocabulary
from pipeline.study.values import quantities as q
from pipeline.study.values.ranges import sides

_ZERO = re.compile(r"0[.,]?0*")  # the flow at which a curve begins
_WORDS = re.compile(r"^\D*|(?<=m)\s*[LWH]\b")  # of "Square - 40mm L x 40mm H"

FANS = Vocabulary(
    {
        "name": Column(None, "fan name"),
        "fan_max_flow": FAN_FLOW._replace(symbols="air flow, flow, flow rate, volume flow, Q"),
        "fan_max_pressure": FAN_PRESSURE._replace(symbols="static pressure, pressure, P"),
        "fan_size": Column(
            q.FAN_SIZE,
            "size, frame, frame size, size dimension, dimensions",
            is_rare=True,
            compose=lambda cell, parse: max(map(parse, sides(_WORDS.sub("", cell), most=3))),
        ),
        "fan_hub": Column(q.GAP, "hub, hub diameter", is_rare=True),
    },
    "name, max_flow [CFM], max_pressure [Pa]",
    "fan",
    name_stand_ins=(*PART_NUMBERS, "fan", "fan model", "type"),
    required=("fan_max_flow", "fan_max_pressure"),
)


def read_fan_table(path: Path, meanings: Meanings) -> list[Entry] | None:
    """None for a curve. In a list of fans the rows have names, or the flow is headed as maximal."""
    with gathering():  # its notices are of no interest if it is a curve
        try:
            table = EntryTable(path, FANS, meanings)
        except InputError:
            return None
    name, flow = table.columns.get("name"), table.columns["fan_max_flow"]
    names, flows = set(table.sample(name.position) if name else ()), table.sample(flow.position)
    if flow.is_symbol and (2 * len(names) <= len(flows) or any(map(_ZERO.fullmatch, flows))):
        return None
    return list(EntryTable(path, FANS, meanings).entries())
