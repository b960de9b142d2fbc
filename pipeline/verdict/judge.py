"""One design's verdict."""

from dataclasses import replace
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias

from pipeline.cfd.outcome import Outcome, gather
from pipeline.cfd.uncertainty import Uncertainty
from pipeline.optimize.planned import Planned
from pipeline.results import limits
from pipeline.results.budget import budget_of
from pipeline.results.figures import Figures, figures_of
from pipeline.results.predictors import predictor_of
from pipeline.study.types import Study
from pipeline.verdict.caveats import solve_caveats
from pipeline.verdict.checks import Check, checks_of, geometric_checks, others_over, sentence
from pipeline.verdict.device_limits import eased_limits
from solvers.heatsink import correlations
from solvers.heatsink.design import Design

Word: TypeAlias = Literal["pass", "fail", "unverified"]


class Verdict(NamedTuple):
    word: Word
    reasons: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    checks: tuple[Check, ...] = ()  # by CFD where that is trusted, and else as predicted
    measured: Figures | None = None  # CFD's, trusted or not
    opening: tuple[str, ...] = ()  # warnings that come before the reasons


class Judged(NamedTuple):
    planned: Planned
    cfd: Outcome | None
    verdict: Verdict

    @property
    def trusted(self) -> Figures | None:
        """CFD's figures, if they can be trusted."""
        return self.verdict.measured if self.cfd and self.cfd.uncertainty else None

    @property
    def figures(self) -> Figures | None:
        """CFD's figures if they can be trusted, and else the predicted ones, if there are any."""
        prediction = self.planned.prediction
        return self.trusted or (prediction.figures if prediction else None)


def judged(out: Path, study: Study, planned: Planned, with_history: bool = True) -> Judged:
    """Without the history of its solve, a large batch takes little memory."""
    cfd, verdict = None, Verdict("unverified", planned.reasons, planned.warnings)
    if design := planned.design:
        cfd, verdict = _judged_alone(out, study, planned, design, with_history)
    one, opening = Judged(planned, cfd, verdict), planned.opening
    if planned.sink.shape:
        of_devices = eased_limits(study, figures) if (figures := one.figures) else ()
        opening = (*study.opening, *opening, *of_devices)
    return one._replace(verdict=verdict._replace(opening=opening)) if opening else one


def _judged_alone(
    out: Path, study: Study, planned: Planned, design: Design, with_history: bool
) -> tuple[Outcome | None, Verdict]:
    cfd, doubts = gather(out, design, planned.jobs) if planned.jobs else (None, [])
    if cfd and not with_history:
        cfd = replace(cfd, solve=replace(cfd.solve, history=cfd.solve.history[-1:]))
    if cfd and cfd.uncertainty:
        verdict = _by_cfd(study, design, cfd, cfd.uncertainty)
    else:
        verdict = _by_prediction(study, design, planned, cfd, doubts)

    budget = budget_of(design, study.limits) if verdict.word != "pass" else None
    if budget and budget.is_hopeless:
        verdict = verdict._replace(reasons=(*verdict.reasons, budget.text))
    return cfd, verdict


def _by_cfd(study: Study, design: Design, cfd: Outcome, uncertainty: Uncertainty) -> Verdict:
    applying, predictor = limits.applying(study.limits, design), predictor_of(design)
    checks = checks_of(applying, cfd.results, "cfd", uncertainty.total)
    found = [*predictor.caveats(study, design, cfd.results), *solve_caveats(cfd, uncertainty)]
    is_blocked = any(caveat.blocks_verdict for caveat in found)
    word, reasons = ("unverified", []) if is_blocked else _decided(checks, cfd)
    reasons += predictor.statements(design, cfd.results)
    (measured,) = figures_of(cfd.results, applying)
    return Verdict(word, tuple(reasons), tuple(c.text for c in found), tuple(checks), measured)


def _by_prediction(
    study: Study, design: Design, planned: Planned, cfd: Outcome | None, doubts: list[str]
) -> Verdict:
    """With no CFD, or none that can be trusted."""
    applying, predictor = limits.applying(study.limits, design), predictor_of(design)
    results, source = predictor.results(study, design), design.geometry.predicted_by
    if results and source:
        checks = checks_of(applying, results, source)
        statements = predictor.statements(design, results)
    else:
        checks, statements = geometric_checks(applying, design), []
    breaches = _breaches(checks) if planned.jobs is None and not planned.is_nearest else []
    latest = cfd.results if cfd else results
    found = predictor.caveats(study, design, latest) if latest and not planned.is_nearest else ()
    measured = figures_of(cfd.results, applying)[0] if cfd else None
    reasons = (*planned.reasons, *doubts, *breaches, *statements)
    return Verdict("unverified", reasons, tuple(c.text for c in found), tuple(checks), measured)


def _breaches(checks: list[Check]) -> list[str]:
    sentences = []
    for check in checks:
        if check.state == "broken":
            breach = check.limit.describe_breach(check.value)
            sentences += [
                f"limits.{check.limit.key} is not met: the {breach}.",
                *others_over(check),
            ]
    return sentences


def _decided(checks: list[Check], cfd: Outcome) -> tuple[Word, list[str]]:
    states, reasons = {check.state for check in checks}, []
    for check in checks:
        if check.state == "broken":
            reasons += [sentence(check), *others_over(check)]
        elif check.state == "undecided":
            reasons.append(f"{sentence(check)} To decide it, {_way_to_decide(cfd)}.")
    if reasons:
        return "fail" if "broken" in states else "unverified", reasons
    met = "every limit is met" if checks else "the study sets no limit"
    balance = f"its energy balance closes to {cfd.solve.energy_imbalance:.2%}"
    reasons = [sentence(check) for check in checks if check.source == "cfd"]
    return "pass", [f"The solution converged, {balance}, and {met}.", *reasons]


def _way_to_decide(cfd: Outcome) -> str:
    ways = ["give the design more margin (in a search, optimize.refine does that)"]
    if cfd.solve.domain == "channel":
        ways.append("use verify.domain: sink")
    is_laminar = (cfd.solve.reynolds or 0) < correlations.LAMINAR_BELOW
    if cfd.uncertainty and not cfd.uncertainty.mesh_study and is_laminar:
        ways.append("use verify.mesh: study")
    return ", or ".join(ways)
