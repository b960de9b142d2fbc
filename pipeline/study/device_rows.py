"""Places for devices that are given with a count: they stand in a row along the base."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from pipeline.study.notices import listing, notice
from pipeline.study.values.quantities import tidy
from pipeline.study.wording import BadValue, millimetres, quote
from solvers.heatsink.devices import Device

Ranges = dict[str, tuple[float, float]]


def set_in_rows(
    devices: Sequence[Device],
    ranges: Ranges,
    counted: Collection[str],
    lengths: tuple[float, ...],
    can_search: bool,
) -> tuple[list[Device], Ranges]:
    """The devices and their ranges, with a place for each that shares a line with counted ones.

    `lengths` are the ends of the base's length.
    """
    lines = defaultdict(list)
    for index, device in enumerate(devices):
        is_free = device.along is None and f"devices.{index}.across" not in ranges
        if is_free and device.length is not None:
            lines[device.across].append(index)
    placed, ranges = list(devices), dict(ranges)
    for line in lines.values():
        if not any(devices[index].name in counted for index in line):
            continue
        names = listing([quote(devices[index].name) for index in line])
        sizes = [devices[index].outline.length for index in line]
        is_searched = can_search and lengths[0] != lengths[-1]
        length = lengths[-1] if is_searched else lengths[0]
        if tidy(sum(sizes)) > length:
            raise BadValue(
                f"{names} need {millimetres(sum(sizes))} in a row, and the base is "
                f"{millimetres(length)} long.",
                "Use a longer base, or list them with a place each.",
            )
        if is_searched:
            notice(f"The places of {names} along the base are searched, as its length is.")
            centres = [size / 2 for size in sizes]
            for index, half in zip(line, centres, strict=True):
                ranges[f"devices.{index}.along"] = (half, tidy(length - half))
        else:
            notice(f"{names} stand in an even row along {millimetres(length)} of the base.")
            centres = _even_row(sizes, length)
        for index, centre in zip(line, centres, strict=True):
            placed[index] = replace(devices[index], along=centre)
    return placed, ranges


def _even_row(sizes: list[float], length: float) -> list[float]:
    """The centres, with equal gaps and half a gap at each end."""
    gap = (length - sum(sizes)) / len(sizes)
    return [tidy(sum(sizes[:n]) + size / 2 + (n + 0.5) * gap) for n, size in enumerate(sizes)]
