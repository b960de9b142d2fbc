"""The columns of a table of devices."""

import re
from collections.abc import Callable, Collection

from pipeline.study.tables.columns import INTERFACE, JUNCTION, PER_AREA, POWER
from pipeline.study.tables.headings import simplify
from pipeline.study.tables.vocabulary import Column, Heading, Vocabulary
from pipeline.study.values import quantities as q
from pipeline.study.values.names import BOOLEANS, choice_name, package_name
from pipeline.study.values.ranges import range_ends, sides, with_shared_unit
from pipeline.study.wording import BadValue

_SIZES = ("length", "diameter", "size")
_PLACE = re.compile("[xy]|position|[xy]position|position[xy]")


def _place(quantity: q.Quantity) -> Column:
    def compose(cell: str, parse: Callable[[str], float]) -> tuple[float, ...]:
        is_pair = cell.startswith("[") and cell.endswith("]") and cell.count(", ") == 1
        texts = cell[1:-1].split(", ") if is_pair else range_ends(cell, quantity)
        ends = tuple(map(parse, with_shared_unit(texts)))
        if ends[0] > ends[-1]:
            raise BadValue("the low end of a range comes first.", "Swap the two ends.")
        return ends

    return Column(quantity, compose=compose)


def _size(cell: str, parse: Callable[[str], float]) -> tuple[tuple[str, float], ...]:
    return tuple(zip(("length", "width"), map(parse, sides(cell)), strict=True))


def _doubt(spelling: str, unit: str, present: Collection[str]) -> tuple[str, str] | None:
    if spelling in ("rth", "r", "thermalresistance"):
        return "this could be junction_to_case or interface_resistance.", "junction_to_case"
    place = "this could be along, from the leading edge, or across, from the centre line.", "along"
    return place if _PLACE.fullmatch(spelling) else None


def _without_index(headings: list[Heading]) -> list[Heading]:
    """A first column headed "No." numbers the rows. Anywhere else it counts devices."""
    return [
        h for h in headings if h.position or simplify(h.text) != "number" or "q" in h.text.lower()
    ]


DEVICES = Vocabulary(
    {
        "name": Column(None, "device name"),
        "power": POWER._replace(quantity=q.DEVICE_POWER),
        "length": Column(q.SIZE, "", "L"),
        "width": Column(q.SIZE, "", "W"),
        "diameter": Column(q.SIZE, "", "D, dia"),
        "size": Column(q.SIZE, compose=_size),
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
        "quantity": Column(
            q.count(0, 1000, 1),
            "",
            "qty, count, pcs, pieces, number of devices, Anzahl",
            is_rare=True,
        ),
    },
    "name, power [W], package, along [mm]",
    "device",
    name_stand_ins=("device", "ref", "refdes", "reference", "designator", "label", "id", "part"),
    by_unit={"interface_resistance": "interface_per_area"},
    doubt=_doubt,
    settle=_without_index,
    essential=("power",),
    required=("power",),
    can_skip=lambda column, cell, values: (
        not cell.strip("-–—") or (column == "package" and not values.keys().isdisjoint(_SIZES))
    ),
)
