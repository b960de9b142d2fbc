"""The values without which there is no design."""

from collections.abc import Collection
from typing import NamedTuple

from pipeline.study.assembly import DEFAULT_ARRANGEMENT, FAN_RATINGS
from solvers.arrangements import ARRANGEMENTS

_EXAMPLES = {
    "power": "power: 30 W, or devices",
    "length": "length: 50 mm",
    "width": "width: 50 mm",
    "base_thickness": "base_thickness: 3 mm",
    "fins": "fins: [10, 30]",
    "fin_height": "fin_height: [20 mm, 50 mm]",
    "fin_thickness": "fin_thickness: 1 mm",
    "material": "material: al6063, or a conductivity",
}
_STAND_INS = {"power": ("devices",), "material": ("conductivity",), "fan": FAN_RATINGS}
_DRIVES = {"velocity": "a velocity such as 2 m/s", "volume_flow": "a volume_flow", "fan": "a fan"}


class Need(NamedTuple):
    name: str
    advice: str


def first_need(given: Collection[str], arrangement: str | None, is_bare: bool) -> Need | None:
    have = {*given, *(name for name, others in _STAND_INS.items() if set(others) & set(given))}
    if "fin_gap" in have and not is_bare and not have.isdisjoint(("fins", "width")):
        have |= {"fins", "width"}
    if is_bare:
        have |= {"fin_height", "fin_thickness"}
    is_rated = "thermal_resistance" in have
    for name in ["power"] if is_rated else _EXAMPLES:
        if name not in have:
            return Need(name, f"Add {_EXAMPLES[name]}")
    drives = ARRANGEMENTS[arrangement or DEFAULT_ARRANGEMENT].drives
    if is_rated or not drives or not have.isdisjoint((*_DRIVES, *drives)):
        return None
    undriven = " or ".join(name for name, kind in ARRANGEMENTS.items() if not kind.drives)
    ways = " or ".join(_DRIVES[kind] for kind in drives)
    return Need(drives[0], f"With no fan, write arrangement: {undriven}. Otherwise add {ways}")
