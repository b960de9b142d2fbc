"""Write the files of one experiment."""

import csv
from pathlib import Path

from benchmarks.optimizers.experiments import Comparison, Experiment
from benchmarks.optimizers.plots import plot_convergence
from benchmarks.optimizers.tables import summary_table, variance_table


def write_report(stem: Path, experiment: Experiment, comparisons: list[Comparison]) -> str:
    """Write `stem` as .md, .csv and .png, and return the Markdown."""
    parts = [
        f"# {experiment.title}",
        f"A hit is a run that ends within {experiment.tolerance:g} of the optimum. p compares each "
        "row with the first, and 'to hit' is the median number of evaluations until a hit.",
    ]
    for comparison in comparisons:
        parts += [f"## {comparison.problem}: {comparison.optimum:.8g}", summary_table(comparison)]
        if experiment.factors:
            parts.append(variance_table(comparison, experiment.factors))
    text = "\n\n".join(parts) + "\n"
    stem.with_suffix(".md").write_text(text, encoding="utf-8")

    with stem.with_suffix(".csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.writer(file)
        writer.writerow(["problem", "contender", "seed", "best", "evaluations", "seconds"])
        writer.writerows(
            [comparison.problem, label, run.seed, run.best, run.evaluations, run.seconds]
            for comparison in comparisons
            for label, runs in comparison.runs.items()
            for run in runs
        )
    plot_convergence(stem.with_suffix(".png"), experiment.title, comparisons)
    return text
