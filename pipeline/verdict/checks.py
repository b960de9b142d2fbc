"""A design's results against each limit, with the uncertainty where there is one."""

from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from pipeline.results import limits
from pipeline.results.limits import Limit
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Results
from solvers.openfoam.uncertainty import Error

Source: TypeAlias = Literal["cfd", "model", "geometry", "rating"]

_MOST_NAMED = 8


class Check(NamedTuple):
    limit: Limit
    value: float
    margin: float
    source: Source
    # How far the truth may lie on either side of the value. Only CFD says that.
    above: float | None = None
    below: float | None = None
    next_worst: tuple["Check", ...] = ()  # of the other devices under the same kind of limit

    @property
    def state(self) -> Literal["met", "broken", "undecided"]:
        """A pass must clear the hot side of the uncertainty, and a fail the cool side."""
        if self.margin >= (self.above or 0):
            return "met"
        return "broken" if self.margin < -(self.below or 0) else "undecided"


def checks_of(
    applying: Sequence[Limit], results: Results, source: Source, error: Error | None = None
) -> list[Check]:
    """One check for each limit. Where each device has such a limit, it is that of the worst."""
    values = limits.values(applying, results)
    highest = limits.values(applying, results, error.rise, error.drop) if error else values
    lowest = limits.values(applying, results, -error.fall, -error.drop) if error else values
    alike: dict[tuple[str, bool], list[Check]] = {}
    for limit, value, high, low in zip(applying, values, highest, lowest, strict=True):
        margin = float(limit.reported_margin(value, results.design))
        check = Check(limit, float(value), margin, source)
        if limit.is_geometric:
            check = check._replace(source="geometry")
        elif error:
            check = check._replace(above=float(abs(high - value)), below=float(abs(value - low)))
        alike.setdefault((limit.key, limit.is_upper), []).append(check)
    by_margin = (sorted(checks, key=lambda check: check.margin) for checks in alike.values())
    return [worst._replace(next_worst=tuple(others)) for worst, *others in by_margin]


def geometric_checks(applying: Sequence[Limit], design: Design) -> list[Check]:
    """Of the limits that can be checked while no temperature is known."""
    values = {limit: limit.geometric_value(design) for limit in applying if limit.is_geometric}
    return [
        Check(limit, float(value), float(limit.reported_margin(value, design)), "geometry")
        for limit, value in values.items()
    ]


def others_over(check: Check) -> list[str]:
    """A sentence, if the worst device is not the only one that breaks its limit."""
    names = [str(other.limit.device_name) for other in check.next_worst if other.state == "broken"]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1} more"]
    kind = limits.QUANTITIES[check.limit.key][0]
    return [f"Also over the limit in {kind}: {', '.join(names)}."] if names else []


def sentence(check: Check) -> str:
    """The words for a check that is broken, or that has an uncertainty."""
    limit, unit = check.limit, check.limit.unit
    if check.above is None or check.below is None:
        return f"The {limit.describe_breach(check.value)}."
    uncertainty = f"the uncertainty of {unit.show_uncertainty(check.above, check.below)}"
    if check.state == "broken":
        return f"The {limit.describe_breach(check.value)}, and beyond {uncertainty}."
    stated, bound = f"The {limit.label} is {unit.show(check.value)}", limit.shown
    if check.state == "met":
        under = f"{unit.show_margin(check.margin, check.value)} under the limit of {bound}"
        return f"{stated}, {under}, and clear of {uncertainty}."
    return f"{stated}, and the limit of {bound} lies inside {uncertainty}."
