"""The three steps of one CFD job. Each runs in its own process, so each imports only its needs."""

import fcntl
import os
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from pathlib import Path

from pipeline.cfd.jobs import Job
from pipeline.errors import StepError
from pipeline.storage import files, outputs
from solvers.openfoam.convergence import Sample
from solvers.openfoam.installation import OpenFoamMissingError, find_openfoam
from solvers.openfoam.programs import ProgramError
from solvers.openfoam.solve import Solution, solve
from solvers.openfoam.writing import write_case

_SECONDS_BETWEEN_PROGRESS = 3.0
_NEARLY_FULL_BYTES = 100_000


def write(out: Path, key: str) -> None:
    job = Job.read(out, key)
    with _faults_recorded(out, key):
        write_case(out / outputs.CASE.format(key=key), job.case, job.controls())
        files.write_json(out / outputs.WRITTEN.format(key=key), {"cells": job.cells})


def run_solver(out: Path, key: str, threads: str) -> None:
    job = Job.read(out, key)
    folder = out / outputs.CASE.format(key=key)
    with _faults_recorded(out, key):
        installation = find_openfoam()
        if not (folder / "0").exists():  # its fields were dropped, and it is being forced again
            write_case(folder, job.case, job.controls())
        ranks = _ranks(int(threads)) if installation.which("mpirun") else 1
        started = time.monotonic()
        arguments = (installation, job.time_limit, _progress(key))
        try:
            solution = solve(folder, job.case, job.controls(ranks), *arguments)
        except ProgramError as error:
            if not error.is_from_mpi:
                raise
            print(f"{key}: MPI does not work here ({error}). Solving on one core.", file=sys.stderr)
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
        with _alone_in(fault.parent):
            yield
    except (ProgramError, OpenFoamMissingError, OSError) as error:
        cause = str(error).replace(f"{out.resolve()}{os.sep}", "")
        if shutil.disk_usage(out).free < _NEARLY_FULL_BYTES:
            cause = f"the disk is full, and {cause}"
        try:
            files.write_text(fault, cause)
        finally:
            raise StepError(f"{key}: {cause}") from None


@contextmanager
def _alone_in(folder: Path) -> Iterator[None]:
    """Wait for a step that outlived a killed run and is still at work in this case."""
    with (folder / ".lock").open("a") as lock:
        with suppress(OSError):  # some cluster file systems have no locks
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def _progress(key: str) -> Callable[[Sample], None]:
    shown = time.monotonic()

    def show(sample: Sample) -> None:
        nonlocal shown
        line = (
            f"{key}: iteration {sample.iteration}, peak rise {sample.peak_rise:.3f} K, "
            f"drop {sample.pressure_drop:.4g} Pa, energy imbalance {sample.imbalance:+.2%}"
        )
        print(line, flush=True)
        if time.monotonic() - shown >= _SECONDS_BETWEEN_PROGRESS:
            shown = time.monotonic()
            print(line, file=sys.stderr)

    return show


def _ranks(threads: int) -> int:
    """Ranks that share a core wait on each other and are many times slower than one rank alone."""
    if threads == 1 or "SLURM_JOB_ID" in os.environ:  # there the cores are reserved
        return threads
    import psutil

    cores = os.sched_getaffinity(0) if sys.platform == "linux" else range(os.cpu_count() or 1)
    idle = 0.0
    for _ in range(3):  # the best of a few looks, as the previous step may still be ending
        busy = psutil.cpu_percent(interval=0.2, percpu=True)
        idle = max(idle, sum(1 - busy[core] / 100 for core in cores if core < len(busy)))
        if round(idle) >= min(threads, len(cores)):
            break
    return max(1, min(threads, round(idle)))
