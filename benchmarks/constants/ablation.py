"""What each fitted constant earns: the error on a fresh set with its term, and without it."""

from functools import partial
from typing import NamedTuple

import numpy as np

from benchmarks.constants import registry
from benchmarks.constants.fitting import Sample, by_cfd, fit
from benchmarks.constants.sets import MODELS
from benchmarks.harness import publish

PAGE = "validation/constants.md"

# The rule, which the page states in words.
_FEWEST_DESIGNS = 5
_LEAST_IN_RISE, _LEAST_IN_DROP = 0.001, 0.002
_NEARLY_ZERO = 1e-9  # stands for a value of 0, by which some terms divide
_WEAK_REGULARIZATION = 1e-3  # the full model's own results have no noise


class Errors(NamedTuple):
    """Root mean squares of the relative error."""

    rise: float  # the mean and the peak together
    drop: float

    @staticmethod
    def of(results: np.ndarray, truth: np.ndarray) -> "Errors":
        squares = np.square(results / truth - 1)
        return Errors(np.sqrt(squares[:, :2].mean()), np.sqrt(squares[:, 2].mean()))


class Comparison(NamedTuple):
    """Results on a fresh set. Each has a row for each design."""

    with_it: np.ndarray
    without: np.ndarray
    cfd: np.ndarray
    is_affected: np.ndarray  # by the term itself, before any refit

    def errors(self, designs: np.ndarray | slice) -> tuple[Errors, Errors]:
        """With the term and without it."""
        cfd = self.cfd[designs]
        return Errors.of(self.with_it[designs], cfd), Errors.of(self.without[designs], cfd)

    @property
    def newly_cool(self) -> int:
        """How many designs have a peak rise below CFD's only without the term."""
        with_it, without, cfd = self.with_it[:, 1], self.without[:, 1], self.cfd[:, 1]
        return np.count_nonzero((with_it >= cfd) & (without < cfd))

    @property
    def finding(self) -> str:
        if self.is_affected.sum() < _FEWEST_DESIGNS:
            return "too few designs"
        if self._is_worse_on(self.is_affected):
            return "earns its place"
        return "helps other designs" if self._is_worse_on(slice(None)) else "**earns nothing**"

    def _is_worse_on(self, designs: np.ndarray | slice) -> bool:
        with_it, without = self.errors(designs)
        rise, drop = np.subtract(without, with_it)
        return rise >= _LEAST_IN_RISE or drop >= _LEAST_IN_DROP


class Ablation:
    """The other constants are refitted to the full model's own results on the fitting set."""

    def __init__(self, name: str) -> None:
        model = MODELS[name]
        self.constants, cases = registry.fitted(*model.groups), model.fresh
        self.fresh, self.cfd = Sample([case.design for case in cases]), by_cfd(cases)
        self.full = self.fresh.predicted()
        fitting = Sample([case.design for case in model.fitting])
        self._fit = partial(
            fit, sample=fitting, truth=fitting.predicted(), regularization=_WEAK_REGULARIZATION
        )

    def refitted(self, *without: str) -> dict[str, float]:
        """All the constants, with these switched off and the others fitted from their starts."""
        off = self._switched_off(*without)
        return off | self._fit([one for one in self.constants if one.name not in off], fixed=off)

    def compare(self, *without: str) -> Comparison | None:
        """None if the terms affect no fresh design."""
        unfitted = self.fresh.predicted(registry.changed(self._switched_off(*without)))
        affected = ~np.isclose(unfitted, self.full, rtol=1e-6).all(axis=1)
        if not affected.any():
            return None
        reduced = self.fresh.predicted(registry.changed(self.refitted(*without)))
        return Comparison(self.full, reduced, self.cfd, affected)

    def _switched_off(self, *names: str) -> dict[str, float]:
        off = {one.name: one.provenance.off for one in self.constants}
        return {name: off[name] or _NEARLY_ZERO for name in names}


def accuracy() -> None:
    """The shipped models on the fresh sets, and how closely a refit finds them again."""
    rows = []
    for name in MODELS:
        ablation = Ablation(name)
        errors = ablation.full / ablation.cfd - 1
        spans = (
            f"{np.median(abs(e)):.1%} ({e.min():+.0%} to {e.max():+.0%})" if e.any() else ""
            for e in errors.T
        )
        again = ablation.fresh.predicted(registry.changed(ablation.refitted()))
        rows.append(
            [f"`{name}`", len(errors), *spans, f"{abs(again / ablation.full - 1).max():.2%}"]
        )
    headings = ["Model", "Designs", "Mean rise", "Peak rise", "Drop", "Refit against shipped"]
    publish(PAGE, "fresh", headings, rows)


def ablate(name: str) -> None:
    ablation, rows = Ablation(name), []
    for constant in ablation.constants:
        label = f"`{constant.name.removeprefix(f'{name}.')}`"
        if not (found := ablation.compare(constant.name)):
            rows.append([label, 0, "", "", "", "too few designs"])
            continue
        pairs = zip(*found.errors(found.is_affected), strict=True)
        errors = (f"{before:.2%} → {after:.2%}" if before else "" for before, after in pairs)
        rows.append([label, found.is_affected.sum(), *errors, found.newly_cool, found.finding])
    headings = ["Constant", "Designs", "Error in rise", "Error in drop", "Newly cool", "Finding"]
    publish(PAGE, f"without {name}", headings, rows)
