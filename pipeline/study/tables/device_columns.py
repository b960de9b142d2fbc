"""The columns of a table of devices."""

from collections.abc import Mapping
from typing import Any

from pipeline.study.tables.columns import INTERFACE, JUNCTION, PER_AREA, POWER
from pipeline.study.tables.vocabulary import Column, Vocabulary
from pipeline.study.values import quantities as q
from pipeline.study.values.names import BOOLEANS, choice_name, package_name
from pipeline.study.values.ranges import range_ends, sides, with_shared_unit
from pipeline.study.wording import BadValue

_SIZES = ("length", "diameter", "size")
_VAGUE = {
    **dict.fromkeys(
        ["x", "y", "position", "xposition", "yposition", "positionx", "positiony"],
        "along, from the leading edge, or across, from the centre line",
    ),
    **dict.fromkeys(["rth", "r", "thermalresistance"], "junction_to_case or interface_resistance"),
}


def _place(quantity: q.Quantity) -> Column:
    def split(cell: str) -> list[str]:
        is_pair = cell.startswith("[") and cell.endswith("]") and cell.count(", ") == 1
        return with_shared_unit(cell[1:-1].split(", ") if is_pair else range_ends(cell, quantity))

    def join(ends: list[float]) -> tuple[float, ...]:
        if ends[0] > ends[-1]:
            raise BadValue("the low end of a range comes first.")
        return tuple(ends)

    return Column(quantity, split=split, join=join)


def _objection(spelling: str, unit: str, present: Mapping[str, Any]) -> str | None:
    meant = _VAGUE.get(spelling)
    return meant and f"this could be {meant}. Call it one of those."


DEVICES = Vocabulary(
    {
        "name": Column(None, "device name"),
        "power": POWER._replace(quantity=q.DEVICE_POWER),
        "length": Column(q.SIZE, "", "L"),
        "width": Column(q.SIZE, "", "W"),
        "diameter": Column(q.SIZE, "", "D, dia"),
        "size": Column(
            q.SIZE,
            split=sides,
            join=lambda both: tuple(zip(("length", "width"), both, strict=True)),
        ),
        "package": Column(None, "", "pkg, case", package_name),
        "rotated": Column(None, read=lambda cell: BOOLEANS[choice_name(cell, BOOLEANS)]),
        "along": _place(q.ALONG),
        "across": _place(q.ACROSS),
        "interface_resistance": INTERFACE,
        "interface_per_area": PER_AREA,
        "junction_to_case": JUNCTION._replace(is_rare=False),
        "junction_limit": Column(
            q.TEMPERATURE_LIMIT,
            "",
            "Tj max, max Tj, Tj limit, Tvj max, limit, max junction temperature, "
            "junction temperature max, junction temperature limit",
        ),
        "quantity": Column(q.count(0, 1000, 1), "", "qty, count", is_rare=True),
    },
    "name, power [W], package, along [mm]",
    "device",
    name_stand_ins=("device", "ref", "refdes", "reference", "designator", "label", "id", "part"),
    by_unit={"interface_resistance": "interface_per_area"},
    objection=_objection,
    excuses=lambda column, cell, values: (
        not cell.strip("-–—") or (column == "package" and not values.keys().isdisjoint(_SIZES))
    ),
)
