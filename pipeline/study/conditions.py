"""Rows that differ in their load or their air test one sink under several conditions."""

from collections.abc import Collection, Hashable
from dataclasses import replace

from pipeline.study.inputs import AIR, Named
from pipeline.study.types import Candidate, Trial

CONDITIONS = ("power", *AIR)

_Severity = tuple[float, float, float]  # power, air temperature and negated air density


class Conditions:
    """Groups the rows of one batch by their sinks."""

    def __init__(self, study: Named, columns: Collection[str]) -> None:
        self._study = study
        self._varied = [name for name in columns if name in CONDITIONS]
        self._others = [name for name in columns if name not in (*CONDITIONS, "name")]
        self._rows: list[tuple[Hashable, Hashable]] = []

    def add(self, row: Named) -> None:
        if self._varied:
            sink, condition = (
                tuple([row.get(name, self._study.get(name)) for name in names])
                for names in (self._others, self._varied)
            )
            self._rows.append((sink, condition))

    def grouped(self, candidates: list[Candidate]) -> list[Candidate]:
        """The rows that were added, each with its trial if their conditions differ.

        Only the sinks that are tried under all of the hardest conditions can be compared. If no
        sink is, every row is a condition of its own, and the worst of them all decides.
        """
        if len({condition for _, condition in self._rows}) < 2:
            return candidates
        numbers: dict[Hashable, int] = {}
        sinks = [numbers.setdefault(sink, len(numbers)) for sink, _ in self._rows]
        tried: list[set[_Severity]] = [set() for _ in numbers]
        for sink, candidate in zip(sinks, candidates, strict=True):
            if design := candidate.design:
                air = design.air
                tried[sink].add((design.load.power, air.temperature, -air.density))
        hardest = _hardest(set().union(*tried))
        trials = [Trial(sink, hardest <= its) for sink, its in enumerate(tried)]
        if not any(trial.is_complete for trial in trials):
            trials = [Trial(0, True)] * len(trials)
        return [replace(c, trial=trials[sink]) for c, sink in zip(candidates, sinks, strict=True)]


def _hardest(conditions: Collection[_Severity]) -> set[_Severity]:
    """The conditions that no other is at least as hard as in every respect."""
    hardest: list[_Severity] = []
    for load, heat, thinness in sorted(conditions, reverse=True):
        if not any(other[1] >= heat and other[2] >= thinness for other in reversed(hardest)):
            hardest.append((load, heat, thinness))
    return set(hardest)
