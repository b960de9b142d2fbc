"""`python -m benchmarks.workflow_speed PART ...`: whole commands, on two idle cores.

The parts are whole, single, batch, scale and resume.
"""

import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, mkdtemp

import numpy as np

from benchmarks import baseline
from benchmarks.commands import Cost, finwright
from benchmarks.designs import TALL
from benchmarks.harness import publish
from pipeline import api
from pipeline.study.candidates import load_batch
from solvers.arrangements import case_of, predict

_PAGE = "performance.md"
_BASELINE_SOLVES = 20
_REPEATS = 3
_STUDY = """\
heat: {power: 30 W}
air: {temperature: 298 K}
sink: {length: 50 mm, width: 50 mm, base_thickness: 2 mm, conductivity: 200 W/(m*K)}
candidates: rows.csv
"""


def batch_study(folder: Path, rows: int, extra: str = "") -> Path:
    """The first rows of one seeded list of laminar candidates."""
    draws = np.random.default_rng(1).uniform([12, 20, 0.5, 1], [27, 60, 1.1, 2.2], (rows, 4))
    lines = (f"c{i},{int(n)},{a:.2f},{d:.3f},{v:.3f}" for i, (n, a, d, v) in enumerate(draws))
    folder.mkdir()
    header = "name,fins,fin_height [mm],fin_thickness [mm],velocity [m/s]"
    (folder / "rows.csv").write_text("\n".join([header, *lines]))
    (folder / "study.yaml").write_text(_STUDY + extra)
    return folder / "study.yaml"


def whole(scratch: Path) -> None:
    tasks = {
        "The default study": ("run", "cases/reference.yaml", "--cores", 2),
        "`finwright optimize` on cpu-cooler": ("optimize", "cases/cpu-cooler.yaml"),
    }
    rows = []
    for what, command in tasks.items():
        runs = [finwright(*command, "--out", mkdtemp(dir=scratch)) for _ in range(_REPEATS)]
        seconds, megabytes = map(median, zip(*runs, strict=True))
        rows.append([what, f"{seconds:.1f} s", f"{megabytes:.0f} MB"])
    publish(_PAGE, "whole", ["Task", "Time", "Peak memory"], rows)


def single(scratch: Path) -> None:
    default = ("run", "cases/reference.yaml", "--out", scratch / "default")
    finwright(*default)
    planned = batch_study(scratch / "plan", 1000)
    screened = batch_study(scratch / "screen", 100_000, "verify: {screen: 5}")
    timed = {
        "The default study, when it is already done": finwright(*default),
        "`finwright --help`": finwright("--help"),
        "Planning 1,000 candidates, until the first solve starts": finwright(
            *("run", planned, "--out", scratch / "planned"),
            kill_when=(scratch / "planned/logs/solve").exists,
        ),
        "`finwright optimize` on 100,000 candidates": finwright(
            "optimize", screened, "--out", scratch / "screened"
        ),
    }
    rows = [
        [what, f"{cost.seconds:.1f} s", f"{cost.megabytes:.0f} MB" if cost.seconds > 2 else ""]
        for what, cost in timed.items()
    ]
    model = "A million ducted designs in `ntu`, 20,000 at a time, on one core"
    rows.append([model, f"{_model_seconds():.2f} s", ""])
    publish(_PAGE, "commands", ["Task", "Time", "Peak memory"], rows)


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
    study = batch_study(scratch / "rows", 100)
    with ExitStack() as stack, ThreadPoolExecutor(2) as pool:
        candidates = load_batch(api.load_study(study)).candidates[:_BASELINE_SOLVES]
        cases = (
            baseline.written(case_of(c.design, "channel"), baseline.CHANNEL_CELLS)
            for c in candidates
        )
        folders = [stack.enter_context(case)[0] for case in cases]
        started = time.monotonic()
        list(pool.map(baseline.run, folders))
        bare = time.monotonic() - started
    runs = {
        f"{_BASELINE_SOLVES} bare baseline solves": (_BASELINE_SOLVES, bare),
        "100 candidates": (100, _verified(study).seconds),
    }
    pace = bare / _BASELINE_SOLVES
    rows = [
        [what, f"{seconds:.0f} s", f"{seconds / count:.2f} s", f"{pace * count / seconds:.1f}"]
        for what, (count, seconds) in runs.items()
    ]
    publish(_PAGE, "batch", ["Run", "Wall time", "For each", "Rate over the baseline's"], rows)


def scale(scratch: Path) -> None:
    costs = {rows: _verified(batch_study(scratch / str(rows), rows)) for rows in (100, 1000)}
    first = costs[100].seconds
    table = [
        [f"{rows:,}", f"{c.seconds:.0f} s", f"{c.seconds / first:.1f}", f"{c.megabytes:.0f} MB"]
        for rows, c in costs.items()
    ]
    publish(_PAGE, "scale", ["Candidates", "Wall time", "Against 100", "Peak memory"], table)


def _verified(study: Path) -> Cost:
    out = study.with_name("out")
    cost = finwright("run", study, "--out", out, "--cores", 2)
    if not all(d["cfd"] and d["cfd"]["trusted"] for d in api.read_result(out)["designs"]):
        raise RuntimeError("some candidates were not verified")
    return cost


def resume(scratch: Path) -> None:
    study, out = batch_study(scratch / "rows", 60), scratch / "killed"

    def finished() -> dict[Path, int]:
        return {file: file.stat().st_mtime_ns for file in out.glob("cfd/*/solution.json")}

    def numbers(folder: Path) -> dict[str, tuple[float, float]]:
        designs = api.read_result(folder)["designs"]
        return {
            d["name"]: (d["cfd"]["base_temperature"], d["cfd"]["pressure_drop"]) for d in designs
        }

    _verified(study)
    command = ("run", study, "--out", out, "--cores", 2)
    finwright(*command, kill_when=lambda: len(finished()) >= 30)
    before = finished()
    finwright(*command)
    repeated = sum(finished()[file] != written for file, written in before.items())
    calm = numbers(study.with_name("out"))
    differing = sum(calm[name] != values for name, values in numbers(out).items())
    headings = ["Solves finished at the kill", "Of those, repeated", "Designs whose numbers differ"]
    publish(_PAGE, "resume", headings, [[f"{len(before)} of {len(calm)}", repeated, differing]])


if __name__ == "__main__":
    parts = {part.__name__: part for part in (whole, single, batch, scale, resume)}
    if not sys.argv[1:] or not parts.keys() >= {*sys.argv[1:]}:
        sys.exit(__doc__)
    for name in sys.argv[1:]:
        with TemporaryDirectory(prefix="finwright-") as temporary:
            parts[name](Path(temporary))
