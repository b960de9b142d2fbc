"""Run OpenFOAM's programs on a case. Each writes `log.<program>` there."""

import ctypes
import os
import re
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from solvers.openfoam.installation import Installation

_PLAIN_PATH = re.compile(r"[A-Za-z0-9_./-]+")
_PR_SET_PDEATHSIG = 1


class ProgramError(Exception):
    """A program crashed, was killed or ran out of time."""

    def __init__(self, cause: str, log: Path) -> None:
        super().__init__(f"{cause}; see {log}")
        self.cause, self.log = cause, log

    @property
    def is_from_mpi(self) -> bool:
        """Whether a parallel run failed before it reached the case, so that one core may do."""
        output = log_tail(self.log) if self.log.exists() else ""
        return "-parallel" in output and "Create time" not in output and "Time = " not in output


@dataclass(frozen=True)
class Runner:
    installation: Installation
    folder: Path
    deadline: float | None = None  # on time.monotonic's clock

    def run(self, program: str, *arguments: str, log_suffix: str = "") -> None:
        for _ in self.lines(program, *arguments, log_suffix=log_suffix):
            pass

    def lines(
        self, program: str, *arguments: str, ranks: int = 1, log_suffix: str = ""
    ) -> Generator[str, None, None]:
        """The program's output as it comes. Closing the generator stops the program."""
        log_path = self.folder / f"log.{program}{log_suffix}"
        with ExitStack() as stack:
            case = stack.enter_context(_plainly_named(self.folder))
            log = stack.enter_context(log_path.open("a", encoding="utf-8", buffering=1))
            command = [program, "-case", str(case), *arguments]
            if ranks > 1:
                command = ["mpirun", "-np", str(ranks), *command, "-parallel"]
            log.write(f"$ {' '.join(command)}\n")
            try:
                process = subprocess.Popen(
                    command,
                    cwd=case.parent,
                    env={**_SETTINGS, **self.installation.environment, "PWD": str(case.parent)},
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    encoding="utf-8",
                    errors="replace",
                    process_group=0,
                    preexec_fn=end_with_parent,
                )
            except OSError as error:
                raise ProgramError(
                    f"{command[0]} could not be started ({error})", log_path
                ) from None
            stack.enter_context(process)
            stack.callback(_stop, process)
            if self.deadline is not None:
                timer = threading.Timer(self.deadline - time.monotonic(), _stop, [process])
                timer.start()
                stack.callback(timer.cancel)
            assert process.stdout is not None
            for line in process.stdout:
                log.write(line)
                yield line
            status = process.wait()
        if status != 0:
            raise ProgramError(f"{program} {self._ending(status, log_path)}", log_path)

    def _ending(self, status: int, log: Path) -> str:
        if self.deadline is not None and time.monotonic() >= self.deadline:
            return "reached the time limit (verify.time_limit)"
        complaint = re.search(r"FOAM FATAL.*?:\s+(.+)", log_tail(log))
        if complaint and re.search("error in IOstream .* Foam::Ostream", complaint[1]):
            return "could not write its fields, as a full disk would cause"
        if complaint:
            return f'stopped with "{complaint[1].strip()}"'
        if status < 0:
            return f"was killed by {signal.Signals(-status).name}"
        return f"stopped with exit status {status}"


def log_tail(log: Path) -> str:
    return log.read_bytes()[-8000:].decode(errors="replace")


_SETTINGS = {
    # The solver frees whole fields all the time. Keeping that memory saves mapping it again.
    "MALLOC_MMAP_THRESHOLD_": str(2**25),
    "MALLOC_TRIM_THRESHOLD_": str(2**30),
    # Open MPI refuses root, and counts a one-task Slurm job as one slot however many cores it has.
    "OMPI_ALLOW_RUN_AS_ROOT": "1",
    "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
    "OMPI_MCA_rmaps_base_oversubscribe": "1",
    "PRTE_MCA_rmaps_default_mapping_policy": ":oversubscribe",
    # Solves that share a machine would otherwise all be pinned to its first cores.
    "OMPI_MCA_hwloc_base_binding_policy": "none",
    # All ranks share one node, so shared memory is enough and no fabric needs probing.
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "^tcp,openib,ofi,uct",
    "OMPI_MCA_odls_base_sigkill_timeout": "0",
    # A rank that spins while it waits starves the others on a busy machine.
    "OMPI_MCA_mpi_yield_when_idle": "1",
}


@contextmanager
def _plainly_named(folder: Path) -> Iterator[Path]:
    """The folder, through a link if its path has a space or the like, on which OpenFOAM aborts."""
    folder = folder.resolve()
    if _PLAIN_PATH.fullmatch(str(folder)):
        yield folder
        return
    parent = None if _PLAIN_PATH.fullmatch(tempfile.gettempdir()) else "/tmp"
    with tempfile.TemporaryDirectory(prefix="finwright-", dir=parent) as scratch:
        link = Path(scratch, "case")
        link.symlink_to(folder)
        yield link


def end_with_parent(ending: signal.Signals = signal.SIGTERM) -> None:
    """Called in a child. One that outlived a killed run would disturb the next run's files."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ending)


def _stop(process: subprocess.Popen[str]) -> None:
    for ending in (signal.SIGTERM, signal.SIGKILL):
        if process.poll() is not None:
            return
        try:
            os.killpg(process.pid, ending)
            process.wait(timeout=10)
        except (ProcessLookupError, subprocess.TimeoutExpired):
            continue
