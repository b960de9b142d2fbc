"""Hand steps to worker processes. A worker that crashes costs one step, and is replaced."""

import os
import signal
import subprocess
import sys
import threading
from collections import defaultdict
from multiprocessing import Pipe
from pathlib import Path
from typing import Any

from pipeline.errors import ExitStatus, StepError
from pipeline.workflow.step import PREPARATIONS, SECONDS_TO_STOP, STEPS, Order
from solvers.resources import PACKAGES_ROOT

# The arrays are small; starting a thread for each core costs more than it gives.
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


class InterruptedStepError(StepError):
    """Somebody stopped the worker on purpose, so no other should take its place."""


def environment() -> dict[str, str]:
    """For a child Python, which must find this code also when it is not installed."""
    search_path = filter(None, [str(PACKAGES_ROOT), os.environ.get("PYTHONPATH")])
    return {**os.environ, **ONE_THREAD, "PYTHONPATH": os.pathsep.join(search_path)}


class _Worker:
    def __init__(self, to_prepare: tuple[str, ...] = ()) -> None:
        self.connection, theirs = Pipe()
        with theirs:
            command = [sys.executable, "-P", "-m", "pipeline.workflow.step", str(theirs.fileno())]
            self.process = subprocess.Popen(
                [*command, *to_prepare],
                env=environment(),
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                pass_fds=[theirs.fileno()],
            )

    def do(self, order: Order) -> Any:
        try:
            self.connection.send(order)
            return self.connection.recv()
        except (EOFError, OSError):
            status = self.process.wait()
        if status in (ExitStatus.INTERRUPTED, -signal.SIGINT, -signal.SIGTERM):
            raise InterruptedStepError(f"{order.step} was interrupted")
        cause = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        raise StepError(f"the process of {order.step} ended ({cause})")


class Workers:
    """Several threads may call at once. Each gets a worker of its own."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: dict[str, list[_Worker]] = defaultdict(list)
        self._all: list[_Worker] = []
        self._is_stopped = False

    def prepare(self, team: str, *further_modules: str) -> None:
        """Start the team's first worker, to get ready while other work runs."""
        with self._lock:
            if team not in self._idle and not self._is_stopped:
                self._idle[team].append(self._hire((*PREPARATIONS[team], *further_modules)))

    def call(self, step: str, out: Path | None, *arguments: Any, log: Path | None = None) -> Any:
        """The step's value. Raises its InputError, and StepError for any other fault."""
        with self._lock:
            if self._is_stopped:
                raise InterruptedStepError(f"{step} was interrupted")
            idle = self._idle[STEPS[step].team]
            idle[:] = [w for w in idle if w.process.poll() in (None, ExitStatus.INTERRUPTED)]
            worker = idle.pop(0) if idle else self._hire()
        answer = worker.do(Order(step, out and out.absolute(), arguments, log))
        with self._lock:
            idle.insert(0, worker)
        if isinstance(answer, Exception):
            raise answer
        return answer

    def interrupt(self) -> None:
        """Takes no lock, so that a signal handler may call it."""
        self._is_stopped = True
        for worker in self._all:
            worker.process.terminate()
            by_force = threading.Timer(SECONDS_TO_STOP, worker.process.kill)
            by_force.daemon = True
            by_force.start()

    def close(self) -> None:
        self.interrupt()
        for worker in self._all:
            try:
                worker.process.wait(timeout=30)
            except subprocess.TimeoutExpired:
                worker.process.kill()
            worker.connection.close()

    def _hire(self, to_prepare: tuple[str, ...] = ()) -> _Worker:
        self._all.append(worker := _Worker(to_prepare))
        return worker
