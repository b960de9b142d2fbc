"""What placing devices gains, what verifying them costs, and how long a search takes."""

import time
from dataclasses import replace

import numpy as np

from benchmarks import baseline
from benchmarks.designs import MM
from benchmarks.devices.accuracy import PAGE
from benchmarks.devices.layouts import TWO_DEVICE_RISES, TWO_DEVICES
from benchmarks.harness import DOCS, cpu_seconds, publish, remembered_all, solved
from pipeline.optimize.optimum import find
from pipeline.optimize.problem import Problem
from pipeline.optimize.search import search as search_of
from pipeline.results import limits
from pipeline.study.load import load_study
from pipeline.study.shapes import design_at
from pipeline.study.types import Study
from solvers.arrangements import case_of, predict
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Results, UnderDevice

_ROOT = DOCS.parent
_SEARCHED = ("templates/study", "cases/cpu-cooler", "cases/reference", "cases/converter")


def placement() -> None:
    """The shipped converter, and the same with its devices at equal steps. Both choose fins."""
    free = load_study(_ROOT / "cases/converter.yaml")
    length, count = free.design.plate_fins.length, len(free.design.devices)
    row = {f"devices.{i}.along": (i + 0.5) * length / count for i in range(count)}
    rising = dict(zip(row, reversed(row.values()), strict=True))
    fins = {name: ends for name, ends in free.ranges.items() if name not in row}
    studies = {
        "Equal spacing, strongest first": replace(free, design=design_at(free, row), ranges=fins),
        "Equal spacing, weakest first": replace(free, design=design_at(free, rising), ranges=fins),
        "Searched positions": free,
    }
    designs, seconds = zip(*map(_searched, studies.values()), strict=True)
    rows = []
    for name, design, spent, cfd in zip(
        studies, designs, seconds, remembered_all(map(case_of, designs)), strict=True
    ):
        model = predict(design)
        under = tuple(UnderDevice(*each) for each in np.divide(cfd["devices"], design.load.power))
        margins = (_margin(free, each) for each in (model, replace(model, under_devices=under)))
        places = ", ".join(f"{device.along / MM:.0f}" for device in design.devices)
        rows.append([name, places, f"{spent:.1f} s", *(f"{margin:.1f} K" for margin in margins)])
    headings = ["Layout", "Centres, mm", "Search", "Worst margin, model", "Worst margin, CFD"]
    publish(PAGE, "placement", headings, rows)


def cost() -> None:
    """The baseline gets our own mesh, and so has the same accuracy."""
    case = case_of(TWO_DEVICES)
    with baseline.written(case, case.layout.cells) as (folder, cells):
        started = cpu_seconds()
        baseline.run(folder)
        theirs = cpu_seconds() - started
    ours = solved(case)
    errors = np.divide(ours.measured.devices, TWO_DEVICE_RISES).ravel() - 1
    row = [
        "Two devices, sink",
        f"{theirs:.1f} s, {cells:,} cells",
        f"{ours.cpu_seconds:.2f} s, {case.layout.cells:,} cells, "
        f"{ours.solution.history[-1].iteration} iterations",
        f"{ours.cpu_seconds / theirs:.2f}",
        f"{errors[np.abs(errors).argmax()]:+.1%}",
    ]
    publish(
        "performance.md", "devices", ["Design", "Baseline", "Ours", "Ratio", "Error in rise"], [row]
    )


def search() -> None:
    """The default effort against swarms of 150 iterations, over three seeds."""
    rows = []
    for name in _SEARCHED:
        study = load_study(_ROOT / f"{name}.yaml")
        study = replace(study, search=replace(study.search, step=None))
        seconds, costs = [], []
        for change in ({"iterations": 150}, *({"seed": seed} for seed in range(1, 4))):
            started = time.process_time()
            found = find(Problem.of(replace(study, search=replace(study.search, **change))))
            seconds.append(time.process_time() - started)
            costs.append(found.problem.cost(found.x[None])[0])
        loss = max(costs[1:]) / costs[0] - 1
        rows.append(
            [
                f"`{name}.yaml`",
                len(study.ranges),
                f"{np.median(seconds[1:]):.2f} s",
                f"{max(loss, 0):.4%}",
            ]
        )
    publish("search.md", "effort", ["Study", "Variables", "CPU time", "Worst loss"], rows)


def swarms() -> None:
    """How far each of the converter's swarms ends from the best polish, over ten seeds."""
    study = load_study(_ROOT / "cases/converter.yaml")
    seeded = (replace(study, search=replace(study.search, seed=seed)) for seed in range(1, 11))
    runs = [run for each in seeded for run in search_of(Problem.of(each)).runs]
    best = max(run.polished_objective for run in runs)
    rows = []
    for method in study.search.methods:
        own = [run for run in runs if run.method == method]
        short = [best - run.swarm_objective for run in own]
        evaluations = np.median([run.history_evaluations[-1] for run in own])
        figures = (f"{kelvin:.2f} K" for kelvin in (np.median(short), max(short)))
        rows.append([f"`{method}`", f"{evaluations:,.0f}", *figures])
    publish("search.md", "swarms", ["Swarm", "Evaluations", "Median shortfall", "Worst"], rows)


def _searched(study: Study) -> tuple[Design, float]:
    started = time.process_time()
    return find(Problem.of(study)).design, time.process_time() - started


def _margin(study: Study, results: Results) -> float:
    applying = limits.applying(study.limits, results.design)
    junctions = [limit for limit in applying if limit.key == "junction_temperature"]
    values = limits.values(junctions, results)
    return min(limit.margin(value) for limit, value in zip(junctions, values, strict=True))
