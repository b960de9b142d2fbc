"""Solve a design outside the workflow, and put measured tables into the manual."""

import hashlib
import os
import re
import resource
import sys
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from pipeline.storage import files
from solvers.openfoam.case import Case, Controls
from solvers.openfoam.installation import find_openfoam
from solvers.openfoam.measure import Measurement, measure
from solvers.openfoam.solve import Solution, solve
from solvers.openfoam.writing import write_case

DOCS = Path(__file__).resolve().parent.parent / "docs"
_CACHE = DOCS.with_name("results") / "benchmarks/solves"


@dataclass(frozen=True)
class Solved:
    folder: Path
    case: Case
    solution: Solution
    measured: Measurement
    cpu_seconds: float  # from writing the case to measuring it


def cpu_seconds() -> float:
    """Of this process and its finished children."""
    return sum(os.times()[:4])


def peak_child_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024


@contextmanager
def solving(case: Case, ranks: int = 1, precise: bool = False) -> Iterator[Solved]:
    """The solved case, which is deleted afterwards. Raises if it does not converge."""
    controls = Controls(ranks=ranks, precise=precise)
    with tempfile.TemporaryDirectory(prefix="finwright-") as scratch:
        folder, started = Path(scratch), cpu_seconds()
        write_case(folder, case)
        solution = solve(folder, case, controls, find_openfoam())
        if solution.state != "converged":
            raise RuntimeError(f"{case} ended {solution.state}")
        measured = measure(folder, case, solution)
        spent = cpu_seconds() - started
        iterations = solution.history[-1].iteration
        print(
            f"  {case.layout.cells:,} cells, {iterations} iterations, {spent:.1f} s",
            file=sys.stderr,
        )
        yield Solved(folder, case, solution, measured, spent)


def solved(case: Case, ranks: int = 1, precise: bool = False) -> Solved:
    with solving(case, ranks, precise) as result:
        return result


def remembered(case: Case, precise: bool = False) -> dict[str, Any]:
    """A case's measurement, solved once for all benchmarks.

    It is kept for as long as the design and its mesh stay. After changing the solver's settings,
    delete results/benchmarks/solves.
    """
    layout = case.layout
    identity = repr((case.design, layout.axes, layout.air, layout.patches, case.turbulent))
    identity += " precise" * precise
    file = _CACHE / f"{hashlib.sha256(identity.encode()).hexdigest()[:16]}.json"
    if not file.exists():
        files.write_json(file, asdict(solved(case, precise=precise).measured))
    return files.read_json(file)


def remembered_all(cases: Iterable[Case], precise: bool = False) -> list[dict[str, Any]]:
    """`remembered`, on every core."""
    with ProcessPoolExecutor() as workers:  # one that fails cancels no other
        solves = [workers.submit(remembered, case, precise) for case in cases]
    return [solve.result() for solve in solves]


def markdown(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)


def publish(
    page: str, name: str, headings: Sequence[str], rows: Iterable[Sequence[object]]
) -> None:
    """Print a table, and put it in place of the one between its two markers on the page."""
    table = markdown(headings, rows)
    print(f"\n{table}\n", flush=True)
    file = DOCS / page
    marked = rf"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)"
    text, found = re.subn(
        marked, lambda _: table + "\n", file.read_text("utf-8"), count=1, flags=re.S
    )
    if not found:
        raise ValueError(f"{file} has no <!-- {name} --> marker")
    file.write_text(text, "utf-8")
