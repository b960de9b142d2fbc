"""One design's verdict."""

from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from pipeline.cfd.outcome import Outcome, gather
from pipeline.optimize.planned import Planned
from pipeline.results import limits
from pipeline.results.figures import Figures, figures_of
from pipeline.study.types import Study
from pipeline.verdict.caveats import caveats
from pipeline.verdict.checks import Check, checks_of, sentence
from solvers.arrangements import predict
from solvers.heatsink import correlations

Word: TypeAlias = Literal["pass", "fail", "unverified"]


class Verdict(NamedTuple):
    word: Word
    reasons: tuple[str, ...]
    warnings: tuple[str, ...] | None = None  # None for a row that is not judged by itself
    checks: tuple[Check, ...] = ()  # by CFD where that is trusted, and else by the model
    measured: Figures | None = None  # CFD's, trusted or not


class Judged(NamedTuple):
    planned: Planned
    cfd: Outcome | None
    verdict: Verdict

    @property
    def trusted(self) -> Figures | None:
        """CFD's figures, if they can be trusted."""
        return self.verdict.measured if self.cfd and self.cfd.band else None


def judged(out: Path, study: Study, planned: Planned) -> Judged:
    design = planned.design
    if design is None:
        return Judged(planned, None, Verdict("unverified", planned.reasons))
    cfd, doubts = gather(out, design, planned.jobs) if planned.jobs else (None, [])
    applying, model = limits.applying(study.limits, design), study.search.model

    word: Word = "unverified"
    if cfd and cfd.band:
        checks = checks_of(applying, cfd.results, "cfd", cfd.band.total)
        found = list(caveats(design, cfd.results, cfd, model))
        reasons: list[str] = []
        if not any(caveat.blocks_verdict for caveat in found):
            word, reasons = _decided(checks, cfd)
    else:
        predicted = predict(design, model)
        checks = checks_of(applying, predicted, "model")
        found = list(caveats(design, cfd.results if cfd else predicted, cfd, model))
        reasons = [*planned.reasons, *doubts, *(_breaches(checks) if planned.jobs is None else ())]

    warnings = tuple(caveat.text for caveat in found)
    measured = figures_of(cfd.results, applying)[0] if cfd else None
    return Judged(planned, cfd, Verdict(word, tuple(reasons), warnings, tuple(checks), measured))


def _breaches(checks: list[Check]) -> list[str]:
    return [
        f"limits.{check.limit.key} is not met: the {check.limit.describe_breach(check.value)}."
        for check in checks
        if check.state == "broken"
    ]


def _decided(checks: list[Check], cfd: Outcome) -> tuple[Word, list[str]]:
    if open_checks := [check for check in checks if check.state != "met"]:
        advice = f" To decide it, {_way_to_decide(cfd)}."
        reasons = [sentence(c) + (advice if c.state == "undecided" else "") for c in open_checks]
        return "fail" if any(c.state == "broken" for c in checks) else "unverified", reasons
    met = "every limit is met" if checks else "the study sets no limit"
    balance = f"its energy balance closes to {cfd.solve.energy_imbalance:.2%}"
    reasons = [sentence(check) for check in checks if check.source == "cfd"]
    return "pass", [f"The solution converged, {balance}, and {met}.", *reasons]


def _way_to_decide(cfd: Outcome) -> str:
    ways = ["give the design more margin (in a search, optimize.refine does that)"]
    if cfd.solve.domain == "channel":
        ways.append("use verify.domain: sink")
    is_laminar = (cfd.solve.reynolds or 0) < correlations.LAMINAR_BELOW
    if cfd.band and not cfd.band.mesh_study and is_laminar:
        ways.append("use verify.mesh: study")
    return ", or ".join(ways)
