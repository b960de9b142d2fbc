"""Make designs of a batch's rows. What rows that fill the same cells share is worked out once."""

from collections.abc import Collection, Hashable
from typing import Any

from pipeline.study.assembly import Part, parts_of
from pipeline.study.inputs import FLOW_KINDS, Inputs, Named, key_of
from pipeline.study.needs import unmet_needs
from pipeline.study.overlay import kept_under, reach
from pipeline.study.rules.order import RULES
from pipeline.study.rules.rule import Accepted, Refusal
from pipeline.study.shapes import RATED, READERS, reader_for
from pipeline.study.types import WHOLE, Study
from solvers.heatsink.design import Design
from solvers.shapes.base import Solid


def kind_of(row: Named) -> Hashable:
    """The same for similar rows: those that fill the same cells and displace the same values."""
    kind = [row.get("arrangement"), " " in row.get("material", ""), *row]
    for name in WHOLE:  # a count of 0, as of a bare plate, displaces other values
        kind.append(row.get(name) == 0)
    return tuple(kind)


class SimilarRows:
    """The rows of a batch that are of the same kind as `row`. `fixed` is the study's values."""

    def __init__(self, study: Study, fixed: Named, columns: Collection[str], row: Named) -> None:
        self._study = study
        self.kept = kept_under(row, fixed)
        self._positions = [Inputs._fields.index(name) for name in row]
        names = {*self.kept, *row}
        given = self._example = Inputs(**{**self.kept, **row})
        self._notices = [
            Accepted(f"{name} is empty, and keeps the study's value.")
            for name in columns
            if name in self.kept and name not in row
        ]

        derived = {name for shape in READERS for name in shape.derived(names)}
        changed = reach([*columns, *row]) | derived
        asks_all = not isinstance(study.design.geometry, Solid)  # no rule has seen that study yet
        rules = [
            rule
            for rule in RULES
            if asks_all or not rule.reads.isdisjoint(changed)
            if not rule.only_with or not rule.only_with.isdisjoint(names)
        ]
        self._checks = [rule.check for rule in rules if not rule.is_by_names]
        self._refusal = RATED.missing_rating(columns, row) or _lack(study, names, given)
        if self._refusal is None and not RATED.is_described(names):
            findings = (rule.check(given, study) for rule in rules if rule.is_by_names)
            self._refusal = next((one for one in findings if isinstance(one, Refusal)), None)

        self._varied = {*row, *derived}
        self._first: list[Any] = []  # the parts of the first design
        self._rebuilt: list[tuple[int, Part]] = []  # the parts that differ from row to row

    def design(self, row: Named) -> tuple[Design, list[Accepted]] | Refusal:
        """The design with the notices on it, or else the reason why the row gives none."""
        if self._refusal:
            return self._refusal
        values = list(self._example)  # this is several times faster than replacing by name
        for position, value in zip(self._positions, row.values(), strict=False):
            values[position] = value
        given, notices = Inputs._make(values), self._notices
        for check in self._checks:
            if found := check(given, self._study):
                if isinstance(found, Refusal):
                    return found
                given = found.amended or given
                notices = [*notices, found] if found.notice else notices
        if not self._first:
            for at, part in enumerate(parts_of(given)):
                self._first.append(part.build(given))
                self._rebuilt += [] if self._varied.isdisjoint(part.reads) else [(at, part)]
        parts = self._first.copy()
        for at, part in self._rebuilt:
            parts[at] = part.build(given)
        return Design(*parts), notices


def _lack(study: Study, names: Collection[str], given: Inputs) -> Refusal | None:
    """What neither the row nor the study gives one value for."""
    need = next(unmet_needs(RATED.without_quoted_rating(names), given), None)
    if need:
        absent = [need.name, *need.others]
    else:
        absent = [name for name in reader_for(names).optional(given) if name not in names]
    if name := next((name for name in absent if name in study.ranges), None):
        fix = "Give it one value, in this row or in the study."
        return Refusal(key_of(name), f"{name} is still a range.", fix)
    if need is None:
        return None
    name = "the flow" if need.name in FLOW_KINDS else need.name
    return Refusal(key_of(need.name), f"{name} is missing.", "Give it in this row or in the study.")
