"""Mesh a case and run the solver until its results hold still.

The solver writes its fields every few iterations and is stopped from outside, so nothing depends
on function objects, which abort some builds. The result is the first write that meets the test,
however far the solver had run on, and so it repeats exactly.
"""

import math
import re
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from solvers.openfoam.case import Case, Controls
from solvers.openfoam.convergence import Sample, as_array
from solvers.openfoam.fields import is_whole
from solvers.openfoam.installation import SOLVER, Installation
from solvers.openfoam.layout import REGIONS
from solvers.openfoam.programs import ProgramError, Runner, log_tail
from solvers.openfoam.writing import write_controls

_SIGNS_OF_DIVERGENCE = re.compile(
    r"sigFpe::sigHandler|Floating point exception(?! trapping)|Negative initial temperature"
    r"|Maximum number of iterations exceeded"
)


@dataclass(frozen=True)
class Solution:
    state: str  # settled, unsettled, off_fan_curve or diverged
    velocity: float | None  # at the inlet
    history: list[Sample]
    window: int = 1  # how many of the last samples the results are averaged over
    retried: bool = False  # from the start, with cautious settings, after diverging
    damped: bool = False  # continued with cautious settings, because the wake swung widely
    version: str = ""

    @staticmethod
    def from_dict(data: dict[str, Any]) -> "Solution":
        return Solution(**{**data, "history": [Sample(**sample) for sample in data["history"]]})


class _DivergedError(Exception):
    pass


def solve(
    folder: Path,
    case: Case,
    controls: Controls,
    installation: Installation,
    time_limit: float | None = None,
    progress: Callable[[Sample], None] = lambda sample: None,
) -> Solution:
    """Solve a written case from its start, and once more with cautious settings if it diverges.

    Raises ProgramError or OSError for faults that say nothing about the design.
    """
    runner = Runner(installation, folder, time_limit and time.monotonic() + time_limit)
    _remove_all(folder, "log.*")
    for region in REGIONS:
        runner.run("blockMesh", "-region", region, log_suffix=f".{region}")
    solution = _Attempt(runner, case, controls, progress).run()
    if solution.state == "diverged" and not controls.cautious:
        (folder / f"log.{SOLVER}").rename(folder / f"log.{SOLVER}.diverged")
        controls = replace(controls, cautious=True)
        solution = _Attempt(runner, case, controls, progress).run()
    return solution


class _Attempt:
    def __init__(
        self, runner: Runner, case: Case, controls: Controls, progress: Callable[[Sample], None]
    ) -> None:
        self.runner, self.case, self.controls, self.progress = runner, case, controls, progress
        self.history: list[Sample] = []
        self.monitor = case.monitor()
        self.velocity = self.monitor.velocity
        self.version = ""
        self.retried = controls.cautious
        folder = runner.folder
        parallel = [folder / f"processor{rank}" for rank in range(controls.ranks)]
        self.parts = parallel if controls.ranks > 1 else [folder]

    def run(self) -> Solution:
        folder = self.runner.folder
        _remove_all(folder, "processor*", "[1-9]*")
        write_controls(folder, self.case, self.controls)
        self.monitor.start(folder)
        if self.controls.ranks > 1:
            self.runner.run("decomposePar", "-allRegions")
        try:
            state, window = self._settle_and_steer()
        except _DivergedError:
            state, window = "diverged", 1
        if self.controls.ranks > 1:
            if state != "diverged":
                self.runner.run("reconstructPar", "-allRegions", "-latestTime")
                self._require_whole(folder / str(self.history[-1].iteration), "reconstructPar")
            _remove_all(folder, "processor*")
        damped = self.controls.cautious and not self.retried
        return Solution(
            state, self.velocity, self.history, window, self.retried, damped, self.version
        )

    def _settle_and_steer(self) -> tuple[str, int]:
        for _ in range(self.monitor.most_passes):
            self.velocity = self.monitor.velocity
            window = self._settle()
            if window is None:
                return "unsettled", 1
            last = self.history[-1].iteration
            latest = [part / str(last) for part in self.parts]
            if not self.monitor.steer(self.history[-window:], self.runner.folder, latest):
                return "settled", window
            if last + self.controls.write_interval > self.controls.max_iterations:
                break
        return self.monitor.unsteered, 1

    def _settle(self) -> int | None:
        first = len(self.history)
        self.monitor.precise, self.monitor.cautious = self.controls.precise, self.controls.cautious
        window, must_damp = None, False
        try:
            with closing(self.runner.lines(SOLVER, ranks=self.controls.ranks)) as lines:
                for iteration in self._finished_writes(lines):
                    self._take_sample(iteration)
                    samples = self.history[first:]
                    window = self.monitor.settled_window(samples)
                    must_damp = not self.controls.cautious and self.monitor.must_damp(samples)
                    if window or must_damp:
                        break
        except ProgramError as error:
            if _SIGNS_OF_DIVERGENCE.search(log_tail(error.log)):
                raise _DivergedError from None
            raise
        if len(self.history) == first:
            raise ProgramError(f"{SOLVER} wrote no fields", self.runner.folder / f"log.{SOLVER}")
        last = self.history[-1].iteration
        can_go_on = (
            not window and last + self.controls.write_interval <= self.controls.max_iterations
        )
        if can_go_on and not must_damp:
            raise ProgramError(f"{SOLVER} ended early", self.runner.folder / f"log.{SOLVER}")
        for part in self.parts:
            for written in part.glob("[1-9]*"):
                if written.name != str(last):
                    shutil.rmtree(written)
        if can_go_on:
            self.controls = replace(self.controls, cautious=True)
            write_controls(self.runner.folder, self.case, self.controls)
            return self._settle()
        return window

    def _finished_writes(self, lines: Iterator[str]) -> Iterator[int]:
        """Once a later iteration has solved an equation, every rank has finished its write."""
        iteration, written = 0, None
        for line in lines:
            if line.startswith("Time = "):
                iteration = int(line.removeprefix("Time = "))
            elif line.startswith("ExecutionTime") and iteration % self.controls.write_interval == 0:
                written = iteration
            elif written and "Solving for Ux" in line:
                yield written
                written = None
            elif not self.version and (found := re.match(r"Build\s*:.*OPENFOAM=(\d+)", line)):
                self.version = f"v{found[1]}"
        if written:
            yield written

    def _require_whole(self, time_folder: Path, program: str) -> None:
        written = [file for region in REGIONS for file in (time_folder / region).glob("*")]
        temperatures = {time_folder / region / "T" for region in REGIONS}
        if not (temperatures <= set(written) and all(map(is_whole, filter(Path.is_file, written)))):
            cause = f"{program} left incomplete fields, as a full disk would cause"
            raise ProgramError(cause, self.runner.folder / f"log.{program}")

    def _take_sample(self, iteration: int) -> None:
        time_folders = [part / str(iteration) for part in self.parts]
        for folder in time_folders:
            self._require_whole(folder, SOLVER)
        sample = self.monitor.sample(time_folders)
        expected_rise = self.case.model.base_temperature_max - self.case.design.air.temperature
        if not math.isfinite(as_array([sample]).sum()) or abs(sample.rise) > 100 * expected_rise:
            raise _DivergedError
        if self.history:
            for part in self.parts:
                shutil.rmtree(part / str(self.history[-1].iteration))
        self.history.append(sample)
        self.progress(sample)


def _remove_all(folder: Path, *patterns: str) -> None:
    for path in [path for pattern in patterns for path in folder.glob(pattern)]:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink()
