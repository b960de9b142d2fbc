"""The devices of a study, from its list or from a table."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from pipeline.errors import InputError, Mistake
from pipeline.study.device_rows import Ranges, set_in_rows
from pipeline.study.inputs import INTERFACES
from pipeline.study.keys.document import Document
from pipeline.study.keys.heat import MAX_DEVICES, Heat
from pipeline.study.keys.schema import StudyFile
from pipeline.study.notices import notice
from pipeline.study.packages import faces_of
from pipeline.study.tables.device_columns import DEVICES
from pipeline.study.tables.entries import EntryTable
from pipeline.study.tables.meanings import Meanings
from pipeline.study.wording import BadValue, bad_file, named_by, quote
from solvers.heatsink.devices import Device
from solvers.heatsink.packages import Sides

_KEY = "heat.devices"
_SIZES = ("length", "width", "diameter")
# As a bill of materials writes several parts in one cell.
_SEVERAL = re.compile(
    r"\b([A-Z]{1,3})\d{1,4}[A-Z]? ?(?:[-–—~… ]|\.\.+|to|and) ?\1\d"  # Q1-Q4 or Q1 Q2
    r"|\b[A-Z]{1,3}\d{1,3}[A-Z]? ?(?:[,;/+&…]|\.\.+) ?[A-Z]{0,3}\d{1,3}[A-Z]?\b"  # Q1, D1 or Q1/2
    r"|^[A-Z]{1,2}\d{1,3}[-–][2-9]\d*$"  # Q1-4
    r"|(?<![\w.])(?:[2-9]|\d\d) ?(?:[x×](?! ?\d+ ?(?:mm|$))|pcs)"  # 4x or 4 pcs, but not 4x4 mm
    r"|(?<=[ (])[x×](?:[2-9]|\d\d)\)?$",  # x4
    re.IGNORECASE,
)


class Devices(NamedTuple):
    values: dict[str, Any]  # the fields of Inputs that are about devices
    ranges: Ranges  # of their places. A device itself holds the low end.
    origins: list[Mistake]  # where each is given: a mistake with only its place filled in
    files: list[Path]


class _Given(NamedTuple):
    name: str
    values: dict[str, Any]  # by the columns of a table of devices
    origin: Mistake
    is_counted: bool = False

    def error(self, problem: str, fix: str) -> InputError:
        named = f"{quote(self.name)}: {problem}"
        return InputError.of(replace(self.origin, problem=named, fix=fix))


def read_devices(document: Document, study: StudyFile, meanings: Meanings) -> Devices:
    """The package and the resistances under `heat` apply to each device that has none."""
    heat, files = study.heat, []
    if heat.devices is None:
        return Devices({}, {}, [], [])
    if heat.devices:
        given = list(_listed(document, heat))
    else:
        files.append(document.find_file(_KEY, document.data["heat"]["devices"]))
        with named_by(_KEY):
            given = list(islice(_tabled(files[0], meanings), MAX_DEVICES + 1))
    if heat.package:
        _share_package(heat.package, given)
    devices: list[Device] = []
    ranges: Ranges = {}
    for index, one in enumerate(given):
        if heat.interface_resistance and one.values.keys().isdisjoint(INTERFACES):
            one.values.update([heat.interface_resistance])
        if heat.junction_to_case is not None:
            one.values.setdefault("junction_to_case", heat.junction_to_case)
        if index == MAX_DEVICES:
            raise one.error(f"this passes the limit of {MAX_DEVICES} devices.", "Keep fewer.")
        if any(device.name == one.name for device in devices):
            raise one.error("an earlier device has this name.", "Give each its own.")
        try:
            devices.append(_device(one.name, one.values))
        except BadValue as error:
            raise one.error(error.problem, error.fix) from None
        for axis in ("along", "across"):
            if (ends := one.values.get(axis)) and ends[0] != ends[-1]:
                ranges[f"devices.{index}.{axis}"] = (ends[0], ends[-1])
    if not any(device.power for device in devices):
        raise document.error(_KEY, "no device gives off heat.", "Give one a power.")
    if study.sink.length and not study.sink.thermal_resistance:
        counted = {one.name for one in given if one.is_counted}
        try:
            devices, ranges = set_in_rows(
                devices, ranges, counted, study.sink.length, can_search=not study.candidates
            )
        except BadValue as error:
            raise document.error(_KEY, error.problem, error.fix) from None
    values = {
        "devices": tuple(devices),
        "without_interface": _without(given, *INTERFACES),
        "without_junction_to_case": _without(given, "junction_to_case"),
        "resized": tuple(o.name for o in given if "package" in o.values and _has_size(o.values)),
    }
    return Devices(values, ranges, [one.origin for one in given], files)


def _without(given: list[_Given], *names: str) -> tuple[str, ...]:
    return tuple(one.name for one in given if one.values.keys().isdisjoint(names))


def _share_package(package: str, given: list[_Given]) -> None:
    bare = [one for one in given if "package" not in one.values and not _has_size(one.values)]
    if not bare:
        notice("heat.package is not used: each device has its own package or size.")
    for one in bare:
        one.values["package"] = package


def _listed(document: Document, heat: Heat) -> Iterator[_Given]:
    for index, device in enumerate(heat.devices or ()):
        values = dict(device) | dict(device.size) | dict(device.at)
        del values["size"], values["at"]
        if interface := values.pop("interface_resistance"):
            values.update([interface])
        values = {name: value for name, value in values.items() if value is not None}
        origin = document.mistake(("heat", "devices", index), "", "")
        one = _Given(device.name or f"device {index + 1}", values, origin)
        yield from [one] if (count := values.pop("count", 1)) == 1 else _copies(one, count)


def _copies(one: _Given, count: int) -> list[_Given]:
    name, values, origin, _ = one
    places = [values[axis] for axis in ("along", "across") if axis in values]
    if "along" in values and all(ends[0] == ends[-1] for ends in places):
        raise one.error(
            f"{count} devices cannot share one place.",
            "Leave out along for an even row, give it as a range to search, or list each device "
            "with its own place.",
        )
    power = values["power"]
    notice(f"{quote(name)} is {count} devices of {power:g} W each, {count * power:g} W in all.")
    return [_Given(f"{name}-{n}", dict(values), origin, True) for n in range(1, count + 1)]


def _tabled(path: Path, meanings: Meanings) -> Iterator[_Given]:
    table = EntryTable(path, DEVICES, meanings)
    for name, row, values, fault in table.entries():
        if fault:
            raise fault.in_file(path, row)
        if doubt := _unclear_power(name, values):
            column, problem, fix = doubt
            raise bad_file(path, problem, fix, row, table.columns[column].text)
        origin = Mistake("", "", str(path), _KEY, row=row)
        yield _Given(name, dict(values.pop("size", ())) | values, origin)


def _unclear_power(name: str, values: dict[str, Any]) -> tuple[str, str, str] | None:
    """The column, the problem and the fix, unless the row gives the power of just one device."""
    question = "Is the power for each, or for all together?"
    fix = "Give each device its own row, with its own power."
    if values.get("quantity", 1) != 1:
        return "quantity", f"the quantity is {values['quantity']}. {question}", fix
    if "quantity" not in values and _SEVERAL.search(name):
        problem = f"{quote(name)} names several devices. {question}"
        return "name", problem, f"{fix} If it is one device, rename it."
    if "power" not in values:
        return "power", "the power is missing.", "Give it, as 0 W if the device is off."
    return None


def _device(name: str, values: dict[str, Any]) -> Device:
    heated: Any = _size(values)
    outline: Any = None
    if "package" in values:
        heated, outline = faces_of(values["package"], heated)
    turn = -1 if values.get("rotated") else 1
    length, width = (heated or (None, None))[::turn]
    outline_length, outline_width = (outline or (None, None))[::turn]
    device = Device(
        name,
        values["power"],
        length,
        width,
        along=values.get("along", [None])[0],
        across=values.get("across", [0.0])[0],
        is_disc="diameter" in values,
        interface_resistance=values.get("interface_resistance", 0.0),
        junction_to_case=values.get("junction_to_case", 0.0),
        junction_limit=values.get("junction_limit"),
        outline_length=outline_length,
        outline_width=outline_width,
    )
    if "interface_per_area" not in values:
        return device
    if "interface_resistance" in values:
        raise BadValue("the interface is given both in K/W and per area.", "Keep one.")
    if heated is None:
        raise BadValue("a resistance per area needs the area.", "Give a size or a package.")
    return replace(device, interface_resistance=values["interface_per_area"] / device.area)


def _has_size(values: dict[str, Any]) -> bool:
    return not values.keys().isdisjoint(_SIZES)


def _size(values: dict[str, Any]) -> Sides | None:
    sides = [name for name in _SIZES if name in values]
    if sides == ["length", "width"]:
        return values["length"], values["width"]
    if sides == ["diameter"]:
        return values["diameter"], values["diameter"]
    if sides:
        raise BadValue(
            f"the size has {' and '.join(sides)}.",
            "Give a length with a width, or else a diameter alone.",
        )
    return None
