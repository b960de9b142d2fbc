"""Lay a row's values over the study's. A row's value also displaces those that it stands for."""

from collections.abc import Collection
from typing import Any

from pipeline.study.inputs import (
    CLEARANCES,
    DRIVE,
    FAN_RATINGS,
    FAN_SETTINGS,
    FLOW,
    INTERFACES,
    SOURCE_SIDES,
    Named,
)
from pipeline.study.shapes import READERS
from solvers.arrangements import ARRANGEMENTS

_DISPLACES = {
    "velocity": (*DRIVE, *FAN_SETTINGS),
    "volume_flow": (*DRIVE, "fan_speed", "system_loss"),
    "fan": DRIVE,
    **dict.fromkeys(FAN_RATINGS, ("velocity", "volume_flow", "fan")),
    **dict.fromkeys(INTERFACES, INTERFACES),
    "material": ("conductivity", "density"),  # the study's own figures were for another metal
    "finish": ("emissivity",),
    "emissivity": ("finish",),
}
_REACHES = (
    _DISPLACES,
    {"source_size": SOURCE_SIDES, "arrangement": FLOW},
    *(shape.reach for shape in READERS),
)


def reach(columns: Collection[str]) -> set[str]:
    """The values that these columns can change, their own included."""
    others = (name for of in _REACHES for column in columns for name in of.get(column, ()))
    return {*columns, *others}


def kept_under(row: Named, study: Named) -> dict[str, Any]:
    """The study's values that still hold under a row's."""
    gone = [name for column in row for name in _DISPLACES.get(column, ())]
    gone += [name for shape in READERS for name in shape.displaced(row, study)]
    if " " in row.get("material", ""):  # it names a finish
        gone += ("finish", "emissivity")
    if "arrangement" in row:
        kind = ARRANGEMENTS[row["arrangement"]]
        gone += [name for name in DRIVE if name.partition("_max")[0] not in kind.drives]
        gone += () if "clearance" in kind.takes else CLEARANCES
    return {name: value for name, value in study.items() if name not in gone}
