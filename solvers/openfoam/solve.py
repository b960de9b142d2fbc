"""Mesh a case and run the solver until its monitor has an answer.

The solver writes its fields every few iterations and is stopped from outside, so nothing depends
on function objects, which crash some builds. The result is the first write that meets the test,
however far the solver had run on, and so it repeats exactly.
"""

import re
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal, TypeAlias

from solvers.openfoam.actions import Action, Converged, Diverged, GoOn, Intervene
from solvers.openfoam.case import Case, Controls
from solvers.openfoam.convergence import Sample
from solvers.openfoam.fields import is_whole
from solvers.openfoam.installation import SOLVER, Installation
from solvers.openfoam.layout import REGIONS
from solvers.openfoam.monitor import Run
from solvers.openfoam.programs import ProgramError, Runner, log_tail
from solvers.openfoam.writing import write_controls

_SIGNS_OF_DIVERGENCE = re.compile(
    r"sigFpe::sigHandler|Floating point exception(?! trapping)|Negative initial temperature"
    r"|Maximum number of iterations exceeded"
)
# Rounds of edits, which each restart the solver. The limit ends a cycle that never closes.
MOST_INTERVENTIONS = 25

# Why a solve stopped.
State: TypeAlias = Literal["converged", "diverged", "iteration_limit", "intervention_limit"]


@dataclass(frozen=True)
class Solution:
    state: State
    velocity: float | None  # at the inlet
    history: list[Sample]
    window: int = 1  # how many of the last samples the results are averaged over
    retried: bool = False  # from the start, with cautious settings, after diverging
    damped: bool = False  # continued with cautious settings, because it oscillated
    version: str = ""
    unmet_goal: str = ""  # at the intervention limit: what the last edits were for

    @staticmethod
    def from_dict(data: dict[str, Any]) -> "Solution":
        return Solution(**{**data, "history": [Sample(**sample) for sample in data["history"]]})


def solve(
    folder: Path,
    case: Case,
    controls: Controls,
    installation: Installation,
    time_limit: float | None = None,
    progress: Callable[[Sample], None] = lambda sample: None,
) -> Solution:
    """Solve what `write_case` wrote, and once more with cautious settings if it diverges.

    Raises ProgramError or OSError for faults that say nothing about the design.
    """
    runner = Runner(installation, folder, time_limit and time.monotonic() + time_limit)
    _remove_all(folder, "log.*")
    write_controls(folder, case, controls)
    for region in REGIONS:
        runner.run("blockMesh", "-region", region, log_suffix=f".{region}")
    solution = _Attempt(runner, case, controls, progress).run()
    if solution.state == "diverged" and not controls.cautious:
        (folder / f"log.{SOLVER}").rename(folder / f"log.{SOLVER}.diverged")
        controls = replace(controls, cautious=True)
        write_controls(folder, case, controls)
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
        self.version = self.unmet_goal = ""
        self.retried = controls.cautious
        folder = runner.folder
        parallel = [folder / f"processor{rank}" for rank in range(controls.ranks)]
        self.parts = parallel if controls.ranks > 1 else [folder]

    def run(self) -> Solution:
        folder = self.runner.folder
        _remove_all(folder, "processor*", "[1-9]*")
        self.monitor.start(folder)
        if self.controls.ranks > 1:
            self.runner.run("decomposePar", "-allRegions")
        state, window = self._run_and_intervene()
        if self.controls.ranks > 1:
            if state != "diverged":
                self.runner.run("reconstructPar", "-allRegions", "-latestTime")
                self._require_whole(folder / str(self.history[-1].iteration), "reconstructPar")
            _remove_all(folder, "processor*")
        damped = self.controls.cautious and not self.retried
        return Solution(
            state,
            self.velocity,
            self.history,
            window,
            self.retried,
            damped,
            self.version,
            self.unmet_goal,
        )

    def _run_and_intervene(self) -> tuple[State, int]:
        """Why it stopped, and how many of the last samples stand for the result."""
        folder, interventions = self.runner.folder, 0
        while interventions < MOST_INTERVENTIONS:
            self.velocity = self.monitor.velocity
            match self._run_solver():
                case Converged(window):
                    return "converged", window
                case Diverged():
                    return "diverged", 1
                case Intervene(edits, under_relax):
                    for edit in edits:
                        edit.apply(folder, self._time_folders(self.history[-1].iteration))
                    interventions += bool(edits)
                    if under_relax and self._has_iterations_left():
                        self.controls = replace(self.controls, cautious=True)
                        write_controls(folder, self.case, self.controls)
            if not self._has_iterations_left():
                return "iteration_limit", 1
        self.unmet_goal = " and ".join(edit.goal for edit in edits)
        return "intervention_limit", 1

    def _run_solver(self) -> Action:
        """Until the monitor has another answer than to go on, or the iterations are used up."""
        first, log = len(self.history), self.runner.folder / f"log.{SOLVER}"
        action: Action = GoOn()
        try:
            with closing(self.runner.lines(SOLVER, ranks=self.controls.ranks)) as lines:
                for iteration in self._finished_writes(lines):
                    action = self._ask_monitor(iteration, self.history[first:])
                    if not isinstance(action, GoOn):
                        break
        except ProgramError as error:
            if not _SIGNS_OF_DIVERGENCE.search(log_tail(error.log)):
                raise
            action = Diverged()
        if isinstance(action, Diverged):
            return action
        if len(self.history) == first:
            raise ProgramError(f"{SOLVER} wrote no fields", log)
        if isinstance(action, GoOn) and self._has_iterations_left():
            raise ProgramError(f"{SOLVER} ended early", log)
        # The solver ran on while the monitor decided. What it wrote meanwhile does not count.
        for kept in self._time_folders(self.history[-1].iteration):
            for written in set(kept.parent.glob("[1-9]*")) - {kept}:
                shutil.rmtree(written)
        return action

    def _ask_monitor(self, iteration: int, earlier: list[Sample]) -> Action:
        """Unless it has diverged, this iteration takes the place of the last one on the disk."""
        time_folders, controls = self._time_folders(iteration), self.controls
        for folder in time_folders:
            self._require_whole(folder, SOLVER)
        sample = self.monitor.sample(time_folders)
        run = Run([*earlier, sample], time_folders, controls.precise, controls.cautious)
        action = self.monitor.decide(run)
        if not isinstance(action, Diverged):
            for folder in self._time_folders(self.history[-1].iteration) if self.history else []:
                shutil.rmtree(folder)
            self.history.append(sample)
            self.progress(sample)
        return action

    def _time_folders(self, iteration: int) -> list[Path]:
        return [part / str(iteration) for part in self.parts]

    def _has_iterations_left(self) -> bool:
        next_write = self.history[-1].iteration + self.controls.write_interval
        return next_write <= self.controls.max_iterations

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


def _remove_all(folder: Path, *patterns: str) -> None:
    for path in [path for pattern in patterns for path in folder.glob(pattern)]:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink()
