"""Make designs of a batch's rows. What rows that fill the same cells share is worked out once."""

from collections.abc import Collection
from typing import Any

from pipeline.study.assembly import FLOW_KINDS, PARTS, Values, assemble
from pipeline.study.needs import first_need
from pipeline.study.overlay import is_rated, left_of, reach
from pipeline.study.rules import RULES
from pipeline.study.rules.rule import Finding, remark
from pipeline.study.types import Study
from solvers.heatsink.design import Design
from solvers.shapes.plate_fins.geometry import CUTS

_WHAT_A_SINK_IS = ("thermal_resistance", "fins", "fin_gap")
_GIVEN_BY = {
    **dict.fromkeys(FLOW_KINDS, FLOW_KINDS),
    **{name: (name, "fin_gap") for name in ("fins", "width")},
}


def kind_of(row: Values) -> tuple[Any, ...]:
    """Equal for rows that are alike."""
    get = row.get
    return get("arrangement"), get("fins") == 0, " " in get("material", ""), *row


class Alike:
    """The rows that are like one."""

    def __init__(self, study: Study, fixed: Values, columns: Collection[str], row: Values) -> None:
        self._study = study
        self.left = left_of(fixed, row)
        self._first: list[Any] = []  # the parts of the first design
        given = self.left | dict(row)
        self.problem = _unrated(columns, row) or _lack(study, given)  # what is wrong with them all
        self._kept = [
            remark(f"{name} is empty, and keeps the study's value.")
            for name in columns
            if name in self.left and name not in row
        ]
        changed = reach([*columns, *row, *["fin_gap"] * ("fin_gap" in given)])
        rules = [
            rule
            for rule in RULES
            if study.rating or not rule.reads.isdisjoint(changed)
            if not rule.only_with or not rule.only_with.isdisjoint(given)
        ]
        self._checks = [rule.check for rule in rules if not rule.is_by_keys]
        if self.problem is None and not is_rated(given):
            findings = (rule.check(given, study) for rule in rules if rule.is_by_keys)
            self.problem = next((finding.message for finding in findings if finding), None)
        varying = {*row, *(("fins", "width") if "fin_gap" in given else ())}
        self._varying = [
            (at, build) for at, (build, reads) in enumerate(PARTS) if not varying.isdisjoint(reads)
        ]

    def design(self, row: Values) -> tuple[Design | None, list[Finding]]:
        """The design and the remarks on it; or no design, and the one reason why."""
        values = {**self.left, **row}
        remarks = self._kept
        for check in self._checks:
            if finding := check(values, self._study):
                if finding.key:
                    return None, [finding]
                remarks = [*remarks, finding]
        if not self._first:
            first = assemble(values)
            self._first = [first.geometry, first.material, first.air, first.load, first.flow]
        parts = self._first.copy()
        for at, build in self._varying:
            parts[at] = build(values)
        return Design(*parts), remarks


def _unrated(columns: Collection[str], row: Values) -> str | None:
    """A part whose rating is missing must not get the study's sink in its place."""
    if "thermal_resistance" in columns and row.keys().isdisjoint(_WHAT_A_SINK_IS):
        return "it has no rating. Give it one, or give its fins if it is a design of your own."
    return None


def _lack(study: Study, given: Values) -> str | None:
    is_bare = given.get("fins") == 0
    need = first_need(given, given.get("arrangement"), is_bare)
    # A range of cuts has a default to fall back on, which nobody meant.
    may_be_cut = not is_bare and "thermal_resistance" not in given
    cuts = [name for name in CUTS if may_be_cut and name not in given]
    suspects = cuts if need is None else _GIVEN_BY.get(need.name, [need.name])
    if name := next((name for name in suspects if name in study.ranges), None):
        return f"{name} is still a range. Give it one value, in this row or in the study."
    if need is None:
        return None
    name = "the flow" if need.name in FLOW_KINDS else need.name
    return f"{name} is missing. Give it in this row or in the study."
