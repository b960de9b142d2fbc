"""Run OpenFOAM's programs on a case. Each writes `log.<program>` there."""

import re
import signal
import subprocess
import tempfile
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from solvers.openfoam.installation import Installation
from solvers.openfoam.processes import start_tied, stop
from solvers.openfoam.watchdog import Watchdog

_PLAIN_PATH = re.compile(r"[A-Za-z0-9_./-]+")
_COMPLAINT = re.compile(r"FOAM FATAL.*?:\s*(?:\(openfoam-[^)]*\)\s*)?(.+)")
_TAIL_BYTES = 8000  # of a log: enough for a fatal error with its stack trace


class ProgramError(Exception):
    """A program crashed, was killed or ran out of time."""

    def __init__(self, cause: str, log: Path) -> None:
        super().__init__(f"{cause}; see {log}")
        self.cause, self.log = cause, log

    @property
    def is_from_mpi(self) -> bool:
        """Whether a parallel run failed before it reached the case, so a serial one may work."""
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
                process = start_tied(
                    command,
                    signal.SIGTERM,
                    cwd=case.parent,
                    env={**_environment(self.installation), "PWD": str(case.parent)},
                    stdin=subprocess.DEVNULL,
                    stdout=subprocess.PIPE,
                    stderr=subprocess.STDOUT,
                    encoding="utf-8",
                    errors="replace",
                    process_group=0,
                )
            except OSError as error:
                raise ProgramError(
                    f"{command[0]} could not be started ({error})", log_path
                ) from None
            stack.enter_context(process)
            stack.callback(stop, process)
            watchdog = stack.enter_context(Watchdog(process, log_path, self.deadline, ranks > 1))
            assert process.stdout is not None
            for line in process.stdout:
                watchdog.has_heard()
                log.write(line)
                yield line
            status = process.wait()
        if status != 0 or watchdog.cause:
            raise ProgramError(f"{program} {watchdog.cause or ending(status, log_path)}", log_path)


def ending(status: int, log: Path) -> str:
    """Why a program stopped. Since v2012 a tag such as (openfoam-2412) comes before the message."""
    complaint = re.search(_COMPLAINT, re.sub(r"(?m)^\[\d+\] ?", "", log_tail(log)))
    if complaint and re.search("error in IOstream .* Foam::Ostream", complaint[1]):
        return "could not write its fields, as a full disk would cause"
    if complaint:
        return f'stopped with "{complaint[1].strip()}"'
    if status < 0:
        return f"was killed by {signal.Signals(-status).name}"
    return f"stopped with exit status {status}"


def log_tail(log: Path) -> str:
    return log.read_bytes()[-_TAIL_BYTES:].decode(errors="replace")


# Variables for OpenFOAM's programs, unless the site has set them.
_DEFAULTS = {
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
# These overrule the site's own, which Slurm and module files set for jobs of another kind.
_OVERRIDES = {
    # MPICH and Intel MPI would start a second srun, which waits for ever for the first one's cores.
    "HYDRA_LAUNCHER": "fork",
    "HYDRA_BOOTSTRAP": "fork",
    "I_MPI_HYDRA_BOOTSTRAP": "fork",
    # So would Open MPI, where Slurm's name for the node is not its host name.
    "OMPI_MCA_ras": "^slurm",
    "PRTE_MCA_ras": "^slurm",
    # We read each rank's fields from its own folder.
    "FOAM_FILEHANDLER": "uncollated",
}
_FOR_SRUN_ONLY = ("HYDRA_LAUNCHER_EXTRA_ARGS", "I_MPI_HYDRA_BOOTSTRAP_EXEC_EXTRA_ARGS")


def _environment(installation: Installation) -> dict[str, str]:
    theirs = {k: v for k, v in installation.environment.items() if k not in _FOR_SRUN_ONLY}
    return _DEFAULTS | theirs | _OVERRIDES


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
