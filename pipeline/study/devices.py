"""The devices of a study, from its list or from a table."""

import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from pipeline.errors import InputError
from pipeline.study.assembly import INTERFACES
from pipeline.study.keys.document import Document
from pipeline.study.keys.heat import MAX_DEVICES, Heat
from pipeline.study.notices import notice
from pipeline.study.tables.device_columns import DEVICES
from pipeline.study.tables.entries import EntryTable
from pipeline.study.wording import BadValue, quote
from solvers.heatsink.devices import Device
from solvers.heatsink.packages import METAL_SHARE, PACKAGES


class Devices(NamedTuple):
    devices: tuple[Device, ...]  # a searched place holds the low end of its range
    ranges: dict[str, tuple[float, float]]
    unstated: dict[str, list[str]]  # by resistance, the devices that give none
    files: list[Path]


class _Given(NamedTuple):
    name: str
    values: dict[str, Any]  # by the columns of a table of devices
    place: str  # for a message


def read_devices(document: Document, heat: Heat) -> Devices:
    """The interface and junction_to_case under `heat` stand for each device that has none."""
    files = []
    if heat.devices:
        given = list(_listed(document, heat))
    else:
        files.append(document.find_file("heat.devices", document.data["heat"]["devices"]))
        given = list(_tabled(files[0]))
    devices: list[Device] = []
    found = Devices((), {}, {"interface_resistance": [], "junction_to_case": []}, files)
    for index, (name, values, place) in enumerate(given):
        if heat.interface_resistance and values.keys().isdisjoint(INTERFACES):
            values.update([heat.interface_resistance])
        if heat.junction_to_case is not None:
            values.setdefault("junction_to_case", heat.junction_to_case)
        try:
            if any(device.name == name for device in devices):
                raise BadValue("an earlier device has this name. Give each its own.")
            devices.append(_device(name, values))
        except BadValue as error:
            raise InputError(f"{place}: {quote(name)}: {error}") from None
        if values.keys().isdisjoint(INTERFACES):
            found.unstated["interface_resistance"].append(name)
        if "junction_to_case" not in values:
            found.unstated["junction_to_case"].append(name)
        for axis in ("along", "across"):
            if (ends := values.get(axis)) and ends[0] != ends[-1]:
                found.ranges[f"devices.{index}.{axis}"] = (ends[0], ends[-1])
    if not any(device.power for device in devices):
        raise document.error("heat.devices", "no device gives off heat. Give one a power.")
    return found._replace(devices=tuple(devices))


def _listed(document: Document, heat: Heat) -> Iterator[_Given]:
    for index, device in enumerate(heat.devices or ()):
        values = dict(device) | dict(device.size) | dict(device.at)
        del values["size"], values["at"]
        if interface := values.pop("interface_resistance"):
            values.update([interface])
        values = {name: value for name, value in values.items() if value is not None}
        place = document.place(("heat", "devices", index))
        yield _Given(device.name or f"device {index + 1}", values, place)


def _tabled(path: Path) -> Iterator[_Given]:
    for count, (name, row, values, problem) in enumerate(EntryTable(path, DEVICES).entries()):
        if count == MAX_DEVICES:
            problem = f"this passes the limit of {MAX_DEVICES} devices."
        elif values.get("quantity", 1) != 1:
            problem = problem or "a row is one device. Give each its own row and place."
        elif "power" not in values:
            problem = problem or "the power is missing. Give it, as 0 W if the device is off."
        if problem:
            raise InputError(f"{path}, row {row}: {problem}")
        yield _Given(name, dict(values.pop("size", ())) | values, f"{path}, row {row}")


def _device(name: str, values: dict[str, Any]) -> Device:
    length, width, contact = _footprint(values)
    if values.get("rotated"):
        length, width = width, length
    interface = values.get("interface_resistance", 0.0)
    if "interface_per_area" in values:
        if "interface_resistance" in values:
            raise BadValue("the interface is given both in K/W and per area. Keep one.")
        if contact is None:
            raise BadValue("a resistance per area needs the area. Give a size or a package.")
        interface = values["interface_per_area"] / contact
    return Device(
        name,
        values["power"],
        length,
        width,
        along=values.get("along", [None])[0],
        across=values.get("across", [0.0])[0],
        is_disc="diameter" in values,
        interface_resistance=interface,
        junction_to_case=values.get("junction_to_case", 0.0),
        junction_limit=values.get("junction_limit"),
    )


def _footprint(values: dict[str, Any]) -> tuple[float | None, float | None, float | None]:
    """Length, width, and the area that an interface passes heat through."""
    sides = [name for name in ("length", "width", "diameter") if name in values]
    package = values.get("package")
    if sides and package:
        notice(f"The package {package} is not used where a device has a size too.")
    if sides == ["length", "width"]:
        return values["length"], values["width"], values["length"] * values["width"]
    if sides == ["diameter"]:
        return values["diameter"], values["diameter"], math.pi / 4 * values["diameter"] ** 2
    if sides:
        raise BadValue("a size is a length with a width, or else a diameter alone.")
    if package is None:
        return None, None, None
    length, width = PACKAGES[package]
    notice(
        f"{package} is taken as {length * 1e3:g} × {width * 1e3:g} mm, its short side along the "
        "fins unless it is rotated."
    )
    if "interface_per_area" in values:
        notice(
            f"An interface per area acts on the metal of a package, {METAL_SHARE:.0%} of its face."
        )
    return length, width, METAL_SHARE * length * width
