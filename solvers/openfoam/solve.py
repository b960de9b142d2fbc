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

import numpy as np

from solvers.heatsink import fan, ntu
from solvers.openfoam.case import Case, Controls, set_inlet_velocity, write_controls
from solvers.openfoam.convergence import Sample, as_array, is_swinging, settled_window
from solvers.openfoam.fields import is_whole
from solvers.openfoam.installation import SOLVER, Installation
from solvers.openfoam.mesh import REGIONS
from solvers.openfoam.programs import ProgramError, Runner, log_tail
from solvers.openfoam.sampling import read_sample

_FAN_PASSES = 8
_FAN_TOLERANCE = 0.003  # on the flow
_SIGNS_OF_DIVERGENCE = re.compile(
    r"sigFpe::sigHandler|Floating point exception(?! trapping)|Negative initial temperature"
    r"|Maximum number of iterations exceeded"
)


@dataclass(frozen=True)
class Solution:
    state: str  # settled, unsettled, off_fan_curve or diverged
    velocity: float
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
        self.velocity = case.velocity
        self.version = ""
        self.retried = controls.cautious
        folder = runner.folder
        parallel = [folder / f"processor{rank}" for rank in range(controls.ranks)]
        self.parts = parallel if controls.ranks > 1 else [folder]

    def run(self) -> Solution:
        folder = self.runner.folder
        _remove_all(folder, "processor*", "[1-9]*")
        write_controls(folder, self.controls)
        set_inlet_velocity(folder / "0/air/U", self.velocity)
        if self.controls.ranks > 1:
            self.runner.run("decomposePar", "-allRegions")
        try:
            state, window = self._settle_on_fan_curve()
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

    def _settle_on_fan_curve(self) -> tuple[str, int]:
        """With a fan, move the inlet speed to where the fan meets the measured pressure drop."""
        design = self.case.design
        for _ in range(_FAN_PASSES):
            window = self._settle()
            if window is None:
                return "unsettled", 1
            if design.flow.fan is None:
                return "settled", window
            measured = np.mean([sample.pressure_drop for sample in self.history[-window:]])
            factor = measured / ntu.pressure_drop(design.at_velocity(self.velocity))
            velocity = float(fan.operating_velocity(design, ntu.pressure_drop, factor))
            if abs(velocity / self.velocity - 1) <= _FAN_TOLERANCE:
                return "settled", window
            if self.history[-1].iteration >= self.controls.max_iterations:
                break
            self.velocity = velocity
            latest = str(self.history[-1].iteration)
            for time_folder in (self.runner.folder / "0", *(part / latest for part in self.parts)):
                set_inlet_velocity(time_folder / "air/U", velocity)
        return "off_fan_curve", 1

    def _settle(self) -> int | None:
        first = len(self.history)
        window, must_damp = None, False
        try:
            with closing(self.runner.lines(SOLVER, ranks=self.controls.ranks)) as lines:
                for iteration in self._finished_writes(lines):
                    self._take_sample(iteration)
                    window = settled_window(self.history[first:])
                    must_damp = not self.controls.cautious and is_swinging(self.history[first:])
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
            write_controls(self.runner.folder, self.controls)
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
        sample = read_sample(time_folders, self.case)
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
