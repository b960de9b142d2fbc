"""What a rule is: a function that looks at the values of a design and returns what it finds."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from pipeline.study.inputs import DEFAULT_ARRANGEMENT, Inputs, key_of
from pipeline.study.notices import listing
from pipeline.study.types import Study
from solvers.arrangements import ARRANGEMENTS
from solvers.arrangements.base import Arrangement

ROUNDING = 1 + 1e-9  # two lengths are equal if they differ by less than this factor


class Refusal(NamedTuple):
    key: str  # of the study
    problem: str
    fix: str
    device: int | None = None  # its index, if one device is at fault

    def __str__(self) -> str:
        return f"{self.problem} {self.fix}"


class Accepted(NamedTuple):
    notice: str | None  # what the user should know about it
    amended: Inputs | None = None  # the values to go on with, if the rule drops or derives any
    errs_cool: bool = False  # whether the notice is about something that makes the result cooler


Finding = Refusal | Accepted | None  # None if there is nothing to say or to change
Check = Callable[[Inputs, Study], Finding]


class Rule(NamedTuple):
    """A check, with what a batch must know in order to ask it of as few rows as possible."""

    check: Check
    reads: frozenset[str]  # the values that decide it
    only_with: frozenset[str]  # if there are any, it has nothing to say without one of them
    is_by_names: bool  # its answer is the same for rows that fill the same cells


def rule(
    *reads: str, only_with: Iterable[str] = (), by_names: bool = False
) -> Callable[[Check], Rule]:
    return lambda check: Rule(check, frozenset(reads), frozenset(only_with), by_names)


def drop(given: Inputs, names: Iterable[str], reason: str) -> Accepted | None:
    """Go on without those of the values that are given, and say that they are not used."""
    if not (unused := given.among(names)):
        return None
    keys = list(dict.fromkeys(map(key_of, unused)))
    notice = f"{listing(keys, 30)} {'are' if keys[1:] else 'is'} not used: {reason}."
    return Accepted(notice, given.without(unused))


def arrangement_in(given: Inputs) -> Arrangement:
    return ARRANGEMENTS[given.arrangement or DEFAULT_ARRANGEMENT]


def arrangement_name(given: Inputs) -> str:
    return f"the arrangement {given.arrangement or DEFAULT_ARRANGEMENT}"


def arrangements_that(test: Callable[[Arrangement], object]) -> str:
    return " or ".join(name for name, kind in ARRANGEMENTS.items() if test(kind))
