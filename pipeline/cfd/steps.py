"""Write, solve and measure one case. Each step saves its result, so a solve can resume."""

import os
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import asdict
from pathlib import Path

from pipeline.cfd.cores import usable_ranks
from pipeline.cfd.jobs import Job
from pipeline.errors import StepError, warn
from pipeline.progress import SolveProgress
from pipeline.storage import files, outputs
from pipeline.storage.locks import HeldError, locked
from solvers.openfoam.convergence import Sample
from solvers.openfoam.installation import OpenFoamMissingError, find_openfoam
from solvers.openfoam.programs import ProgramError
from solvers.openfoam.solve import Solution, solve
from solvers.openfoam.writing import write_case

_SECONDS_BETWEEN_PROGRESS = 3.0
_SECONDS_FOR_ANOTHER_RUN = 3600
_NEARLY_FULL_BYTES = 100_000


def solve_case(out: Path, key: str, threads: str) -> None:
    """Whichever of the three steps are still to do."""

    def has(file: str) -> bool:
        return (out / file.format(key=key)).exists()

    with _faults_recorded(out, key), _alone_in(out, key):
        if has(outputs.MEASUREMENT):
            return
        try:
            if not (has(outputs.SOLUTION) and has(outputs.CASE + "/0")):  # or it lost its fields
                _note_progress(out, SolveProgress(key, "meshing"))
                write(out, key)
                run_solver(out, key, threads)
            _note_progress(out, SolveProgress(key, "measuring"))
            measure_case(out, key)
        finally:
            (out / outputs.RUNNING.format(key=key)).unlink(missing_ok=True)


def write(out: Path, key: str) -> None:
    job = Job.read(out, key)
    with _faults_recorded(out, key):
        write_case(out / outputs.CASE.format(key=key), job.case)
        files.write_json(out / outputs.WRITTEN.format(key=key), {"cells": job.cells})


def run_solver(out: Path, key: str, threads: str) -> None:
    job = Job.read(out, key)
    folder = out / outputs.CASE.format(key=key)
    with _faults_recorded(out, key):
        installation = find_openfoam()
        ranks = usable_ranks(int(threads)) if installation.which("mpirun") else 1
        started = time.monotonic()
        arguments = (installation, job.time_limit, _progress(out, key))
        try:
            solution = solve(folder, job.case, job.controls(ranks), *arguments)
        except ProgramError as error:
            if not error.is_from_mpi:
                raise
            warn(f"MPI does not work here ({error}). {key} is solved on one core.")
            ranks = 1
            solution = solve(folder, job.case, job.controls(ranks), *arguments)
        cost = {"ranks": ranks, "seconds": time.monotonic() - started}
        files.write_json(
            out / outputs.SOLUTION.format(key=key), {"solution": asdict(solution), **cost}
        )


def measure_case(out: Path, key: str) -> None:
    from solvers.openfoam.measure import measure  # pyvista is slow to import

    job = Job.read(out, key)
    folder = out / outputs.CASE.format(key=key)
    with _faults_recorded(out, key):
        solved = files.read_json(out / outputs.SOLUTION.format(key=key))
        solution = Solution.from_dict(solved["solution"])
        measured = (
            None if solution.state == "diverged" else asdict(measure(folder, job.case, solution))
        )
        files.write_json(out / outputs.MEASUREMENT.format(key=key), solved | {"measured": measured})
    if not job.keep_fields:
        drop_fields(folder)


def drop_fields(folder: Path) -> None:
    """Keep the dictionaries, the logs and the numbers."""
    for bulky in (*folder.glob("[0-9]*"), *folder.glob("constant/*/polyMesh")):
        shutil.rmtree(bulky)


@contextmanager
def _faults_recorded(out: Path, key: str) -> Iterator[None]:
    """A fault fails the step, so the next run tries again, and leaves its cause for the verdict."""
    fault = out / outputs.FAULT.format(key=key)
    fault.unlink(missing_ok=True)
    try:
        yield
    except (ProgramError, OpenFoamMissingError, OSError) as error:
        cause = str(error).replace(f"{out.resolve()}{os.sep}", "")
        if shutil.disk_usage(out).free < _NEARLY_FULL_BYTES:
            cause = f"the disk is full, and {cause}"
        try:
            files.write_text(fault, cause)
        finally:
            raise StepError(f"{key}: {cause}") from None


def _alone_in(out: Path, key: str) -> ExitStack:
    """Wait for a cluster job that outlived a killed run and is still at work in this case."""
    for second in range(_SECONDS_FOR_ANOTHER_RUN):
        try:
            return locked(out / outputs.CASE_LOCK.format(key=key))
        except HeldError as held:
            if second % 300 == 2:
                warn(f"{key} waits for an earlier job, which is solving it. {held}".rstrip())
            time.sleep(1)
    raise OSError("an earlier run's job has held this case for an hour. Cancel that job")


def _note_progress(out: Path, progress: SolveProgress) -> None:
    # The display is not worth a solve. A diverging one can give a NaN, which JSON refuses.
    with suppress(OSError, ValueError):
        files.write_json(out / outputs.RUNNING.format(key=progress.key), asdict(progress))


def _progress(out: Path, key: str) -> Callable[[Sample], None]:
    shown = time.monotonic()

    def show(sample: Sample) -> None:
        nonlocal shown
        figures = sample.peak_rise, sample.pressure_drop or None, sample.imbalance
        progress = SolveProgress(key, "solving", sample.iteration, *figures)
        print(f"{key}: {progress}", flush=True)
        _note_progress(out, progress)
        if time.monotonic() - shown >= _SECONDS_BETWEEN_PROGRESS:
            shown = time.monotonic()
            print(f"{key}: {progress}", file=sys.stderr)

    return show
