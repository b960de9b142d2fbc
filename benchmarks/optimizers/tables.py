"""The statistics of a comparison, as Markdown tables."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np
from scipy import stats

from benchmarks.optimizers.experiments import Comparison


def summary_table(comparison: Comparison) -> str:
    rows = []
    for (label, runs), p in zip(comparison.runs.items(), _rank_tests(comparison), strict=True):
        best = np.array([run.best for run in runs])
        spread = best.std(ddof=1) if np.isfinite(best).all() else np.inf
        rows.append(
            [
                label,
                f"{(best <= comparison.target).sum()}/{len(runs)}",
                *(f"{value:.8g}" for value in (best.min(), best.mean(), best.max())),
                f"{spread:.2g}",
                p,
                f"{np.mean([run.evaluations for run in runs]):.0f}",
                f"{np.median([run.evaluations_to(comparison.target) for run in runs]):.0f}",
                f"{np.mean([run.seconds for run in runs]):.3f}",
            ]
        )
    header = ["", "hits", "best", "mean", "worst", "sd", "p", "evaluations", "to hit", "seconds"]
    return _markdown(header, rows)


def variance_table(comparison: Comparison, factors: Sequence[str]) -> str:
    """A one-way analysis of variance for each factor, pooled over the others."""
    rows = []
    for i, factor in enumerate(factors):
        finals: dict[str, list[float]] = defaultdict(list)
        efforts: dict[str, list[float]] = defaultdict(list)
        for label, runs in comparison.runs.items():
            level = label.split(", ")[i]
            finals[level] += [run.best for run in runs]
            efforts[level] += [
                min(run.evaluations_to(comparison.target), run.evaluations) for run in runs
            ]
        for name, groups in (("final value", finals), ("evaluations to hit", efforts)):
            varies = np.ptp(np.concatenate(list(groups.values()))) > 0
            p = f"{stats.f_oneway(*groups.values()).pvalue:.2g}" if varies else "no variance"
            means = "; ".join(f"{level}: {np.mean(group):.5g}" for level, group in groups.items())
            rows.append([factor, name, means, p])
    return _markdown(["factor", "response", "means", "p"], rows)


def _rank_tests(comparison: Comparison) -> list[str]:
    """Mann-Whitney against the first contender, adjusted for the false discovery rate."""
    # All hits count as equal, because differences within the tolerance do not matter.
    first, *others = (
        [max(run.best, comparison.target) for run in runs] for runs in comparison.runs.values()
    )
    raw = [
        stats.mannwhitneyu(first, other).pvalue if len({*first, *other}) > 1 else 1.0
        for other in others
    ]
    return ["", *(f"{p:.2g}" for p in stats.false_discovery_control(raw))]


def _markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *rows])
