"""`python -m benchmarks.cfd_speed [cost] [server] [mpi]`: what a verified design costs."""

import sys
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import numpy as np

from benchmarks import baseline
from benchmarks.designs import DENSE, OPEN, SERVER, TALL
from benchmarks.harness import cpu_seconds, peak_child_megabytes, publish, remembered, solved
from benchmarks.mesh_error import converged
from solvers.arrangements import case_of
from solvers.openfoam.case import Case
from solvers.openfoam.grading import FINENESS
from solvers.openfoam.uncertainty import mesh_study

_REPEATS = 3
COSTED = (
    ("17 tall fins", case_of(TALL, "channel"), baseline.CHANNEL_CELLS),
    ("28 dense fins", case_of(DENSE, "channel"), baseline.CHANNEL_CELLS),
    ("12 open fins", case_of(OPEN, "channel"), baseline.CHANNEL_CELLS),
    ("17 tall fins", case_of(TALL, "sink"), 96_000),
    ("12 open fins", case_of(OPEN, "sink"), 54_000),
)


def cost() -> None:
    rows = []
    for name, case, cells in COSTED:
        with baseline.written(case, cells) as (folder, baseline_cells):
            started = cpu_seconds()
            baseline.run(folder)
            theirs = cpu_seconds() - started
        ours = solved(case)
        if case.domain == "channel":
            truth = converged(case)
        else:  # a fourth level would take a million cells
            rises = [
                remembered(replace(case, fineness=f), precise=True)["rise"]
                for f in FINENESS.values()
            ]
            truth = mesh_study(*rises).extrapolated or rises[-1]
        rows.append(
            [
                f"{name}, {case.domain}",
                f"{theirs:.1f} s, {baseline_cells:,} cells",
                f"{ours.cpu_seconds:.2f} s, {case.layout.cells:,} cells, "
                f"{ours.solution.history[-1].iteration} iterations",
                f"{ours.cpu_seconds / theirs:.2f}",
                f"{ours.measured.rise / truth - 1:+.1%}",
            ]
        )
    publish(
        "performance.md", "cost", ["Design", "Baseline", "Ours", "Ratio", "Error in rise"], rows
    )


def server() -> None:
    ours = solved(case_of(SERVER))
    fine = remembered(case_of(SERVER, fineness=FINENESS["fine"]))
    row = [
        f"{ours.cpu_seconds:.0f} s",
        f"{ours.case.layout.cells:,}",
        ours.solution.history[-1].iteration,
        f"{ours.measured.peak_rise / fine['peak_rise'] - 1:+.2%}",
    ]
    headings = ["CPU time", "Cells", "Iterations", "Peak rise against the fine mesh"]
    publish("performance.md", "server", headings, [row])


def mpi() -> None:
    """Needs two idle cores."""
    small, large = (case_of(OPEN, "sink", fineness) for fineness in (1.0, 2.15))
    runs = [(small, 1), (large, 1), (large, 2)]
    timings = []
    for case, ranks in runs * _REPEATS:
        with ProcessPoolExecutor(1) as fresh:  # so that the peak memory is this solve's alone
            timings.append(fresh.submit(_timed, case, ranks).result())
    by_run = np.reshape(timings, (_REPEATS, len(runs), -1)).swapaxes(0, 1)
    serial_seconds, _, _, serial_rise = np.median(by_run[1], axis=0)
    rows = []
    for (case, ranks), repeats in zip(runs, by_run, strict=True):
        seconds, megabytes, iterations, rise = np.median(repeats, axis=0)
        note = (
            f"{serial_seconds / seconds:.2f} times as fast; "
            f"rise differs by {abs(rise / serial_rise - 1):.4%}"
        )
        rows.append(
            [
                f"{case.layout.cells:,}",
                ranks,
                f"{iterations:.0f}",
                f"{seconds:.1f} s ({repeats[:, 0].min():.1f} to {repeats[:, 0].max():.1f})",
                f"{megabytes:.0f} MB",
                note if ranks > 1 else "",
            ]
        )
    headings = ["Cells", "Ranks", "Iterations", "Wall time", "Largest process", "Against one rank"]
    publish("performance.md", "mpi", headings, rows)


def _timed(case: Case, ranks: int) -> tuple[float, float, int, float]:
    started = time.monotonic()
    result = solved(case, ranks)
    iterations = result.solution.history[-1].iteration
    return time.monotonic() - started, peak_child_megabytes(), iterations, result.measured.rise


def main() -> None:
    for name in sys.argv[1:] or ("cost", "mpi"):
        {"cost": cost, "server": server, "mpi": mpi}[name]()


if __name__ == "__main__":
    main()
