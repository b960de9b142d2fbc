"""`python -m benchmarks.workflow_speed [single] [batch]`: whole commands, on two idle cores."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import psutil

from benchmarks import baseline
from benchmarks.designs import TALL
from benchmarks.harness import publish
from pipeline import api
from pipeline.study.candidates import load_candidates
from solvers.arrangements import case_of, predict
from solvers.resources import DATA_ROOT

_BASELINE_SOLVES = 20
_STUDY = """\
heat: {power: 30 W}
air: {temperature: 298 K}
sink: {length: 50 mm, width: 50 mm, base_thickness: 2 mm, conductivity: 200 W/(m*K)}
candidates: rows.csv
"""


def finwright(
    *arguments: object, stop_when: Callable[[], bool] = lambda: False
) -> tuple[float, float]:
    """Wall seconds, and the peak megabytes of all the command's processes together."""
    command = [sys.executable, "-m", "pipeline.cli", *map(str, arguments)]
    started, peak = time.monotonic(), 0
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with psutil.Popen(command, start_new_session=True, **quiet) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            if stop_when():
                os.killpg(process.pid, signal.SIGKILL)
            with suppress(psutil.TimeoutExpired):
                process.wait(0.25)
    if process.wait() and not stop_when():
        raise RuntimeError(f"{command} failed")
    return time.monotonic() - started, peak / 1e6


def batch_study(folder: Path, rows: int, extra: str = "") -> Path:
    """The first rows of one seeded list of laminar candidates."""
    draws = np.random.default_rng(1).uniform([12, 20, 0.5, 1], [27, 60, 1.1, 2.2], (rows, 4))
    lines = (f"c{i},{int(n)},{a:.2f},{d:.3f},{v:.3f}" for i, (n, a, d, v) in enumerate(draws))
    folder.mkdir()
    header = "name,fins,fin_height [mm],fin_thickness [mm],velocity [m/s]"
    (folder / "rows.csv").write_text("\n".join([header, *lines]))
    (folder / "study.yaml").write_text(_STUDY + extra)
    return folder / "study.yaml"


def single(scratch: Path) -> None:
    default = (
        "run",
        DATA_ROOT / "cases/reference.yaml",
        "--out",
        scratch / "default",
        "--cores",
        8,
    )
    planned = batch_study(scratch / "plan", 1000)
    screened = batch_study(scratch / "screen", 100_000, "verify: {screen: 5}")
    plan = ("run", planned, "--out", scratch / "planned")
    timed = {
        "The default study": finwright(*default),
        "The same again": finwright(*default),
        "`finwright --help`": finwright("--help"),
        "Planning 1,000 candidates, until the first case is written": finwright(
            *plan, stop_when=lambda: (scratch / "planned/logs/write_case").exists()
        ),
        "`finwright optimize` on 100,000 candidates": finwright(
            "optimize", screened, "--out", scratch / "screened"
        ),
    }
    # Memory is sampled four times a second, which says nothing about a shorter command.
    rows = [
        [what, f"{seconds:.1f} s", f"{megabytes:.0f} MB" if seconds > 1 else ""]
        for what, (seconds, megabytes) in timed.items()
    ]
    rows.append(
        [
            "A million ducted designs in `ntu`, 20,000 at a time, on one core",
            f"{_model_seconds():.2f} s",
            "",
        ]
    )
    publish("performance.md", "commands", ["Task", "Time", "Peak memory, all processes"], rows)


def _model_seconds() -> float:
    rng = np.random.default_rng(1)
    ranges = {
        "fins": (5, 20),
        "fin_height": (0.025, 0.14),
        "fin_thickness": (2e-4, 2e-3),
        "velocity": (0.5, 40),
    }
    designs = [
        TALL.with_values({k: rng.uniform(*r, 20_000) for k, r in ranges.items()}) for _ in range(50)
    ]
    started = time.process_time()
    if not all(np.isfinite(predict(design).entropy_generation).all() for design in designs):
        raise RuntimeError("the model gave a value that is not finite")
    return time.process_time() - started


def batch(scratch: Path) -> None:
    studies = {rows: batch_study(scratch / f"rows-{rows}", rows) for rows in (10, 30, 100)}
    with ExitStack() as stack, ThreadPoolExecutor(2) as pool:
        candidates = load_candidates(api.load_study(studies[100]))[:_BASELINE_SOLVES]
        cases = (
            baseline.written(case_of(c.design, "channel"), baseline.CHANNEL_CELLS)
            for c in candidates
        )
        folders = [stack.enter_context(case)[0] for case in cases]
        started = time.monotonic()
        list(pool.map(baseline.run, folders))
        bare = (time.monotonic() - started) / _BASELINE_SOLVES

    table = [
        [
            f"{_BASELINE_SOLVES} bare baseline solves",
            f"{bare * _BASELINE_SOLVES:.0f} s",
            f"{bare:.2f} s",
            "1",
        ]
    ]
    for rows, study in studies.items():
        seconds, _ = finwright("run", study, "--out", study.with_name("out"), "--cores", 2)
        table.append(
            [
                f"{rows} candidates",
                f"{seconds:.0f} s",
                f"{seconds / rows:.2f} s",
                f"{bare * rows / seconds:.2f}",
            ]
        )
    publish(
        "performance.md",
        "batch",
        ["Run", "Wall time", "For each", "Rate over the baseline's"],
        table,
    )
    _kill_and_resume(studies[30], scratch / "killed")


def _kill_and_resume(study: Path, out: Path) -> None:
    def finished() -> dict[Path, int]:
        return {file: file.stat().st_mtime_ns for file in out.glob("cfd/*/solution.json")}

    def numbers(folder: Path) -> dict[str, tuple[float, float]]:
        designs = api.read_result(folder)["designs"]
        return {
            d["name"]: (d["cfd"]["base_temperature"], d["cfd"]["pressure_drop"]) for d in designs
        }

    command = ("run", study, "--out", out, "--cores", 2)
    finwright(*command, stop_when=lambda: len(finished()) >= 15)
    before = finished()
    finwright(*command)
    repeated = sum(finished()[file] != written for file, written in before.items())
    calm = numbers(study.with_name("out"))
    differing = sum(calm[name] != values for name, values in numbers(out).items())
    headings = ["Solves finished at the kill", "Of those, repeated", "Designs whose numbers differ"]
    publish(
        "performance.md",
        "resume",
        headings,
        [[f"{len(before)} of {len(calm)}", repeated, differing]],
    )


if __name__ == "__main__":
    for part in (single, batch):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            with TemporaryDirectory(prefix="finwright-") as temporary:
                part(Path(temporary))
