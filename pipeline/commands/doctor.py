"""`finwright doctor`: try each thing that a run needs, for real and against known answers."""

import tempfile
from pathlib import Path

from pipeline.cfd import known
from pipeline.cfd.resources import most_ranks
from pipeline.errors import ExitStatus
from pipeline.report.pictures import rendering_problem
from solvers.arrangements import case_of
from solvers.openfoam.case import Controls
from solvers.openfoam.convergence import MAX_IMBALANCE
from solvers.openfoam.grading import FINENESS
from solvers.openfoam.installation import (
    SOLVER,
    Installation,
    OpenFoamMissingError,
    find_openfoam,
    openfoam_build,
)
from solvers.openfoam.measure import measure
from solvers.openfoam.programs import ProgramError, log_tail
from solvers.openfoam.solve import solve
from solvers.openfoam.writing import write_case

_SERIAL = {
    "Forced convection": known.FORCED_CONVECTION,
    "A small source": known.SMALL_SOURCE,
    "Natural convection and radiation": known.RADIATION,
}
# Both give each face a flux of its own, which must reach the rank that holds the face.
_PARALLEL = {
    "A small source on two ranks": known.SMALL_SOURCE,
    "Radiation on two ranks": known.RADIATION,
}
_SECONDS_FOR_A_SOLVE = 300
_MOST_ITERATIONS = 600  # several times what these cases need


class _CheckError(Exception):
    pass


class _NoMpiError(_CheckError):
    """MPI does not start. A run notices that too, and solves on one core."""


def doctor() -> ExitStatus:
    """Every answer must be right. Without MPI or rendering a run still gives its verdict."""
    uses_ranks = most_ranks() > 1
    try:
        installation = find_openfoam()
    except OpenFoamMissingError as error:
        _say("FAILED", "OpenFOAM", str(error))
        is_sound = False
    else:
        found = f"{installation.which(SOLVER)}, found through {installation.origin}"
        _say("ok", "OpenFOAM", f"{found}: {openfoam_build() or 'it gives no version'}")
        is_sound = _check_serial(installation) and _check_parallel(installation, uses_ranks)
    if problem := rendering_problem():
        _say("warning", "Rendering", f"{problem} Reports will have no pictures of the fields.")
    else:
        _say("ok", "Rendering", "pictures can be drawn without a display")
    return ExitStatus.SUCCESS if is_sound else ExitStatus.BROKEN_ENVIRONMENT


def _check_serial(installation: Installation) -> bool:
    for subject, reference in _SERIAL.items():
        try:
            _say("ok", subject, _compared(installation, reference, ranks=1))
        except _CheckError as error:
            _say("FAILED", subject, f"{error} Do not trust this OpenFOAM.")
            return False
    return True


def _check_parallel(installation: Installation, uses_ranks: bool) -> bool:
    for subject, reference in _PARALLEL.items():
        try:
            _say("ok", subject, _compared(installation, reference, ranks=2))
        except _NoMpiError as error:
            _say("warning", "MPI", f"{error} Large cases will run on one core.")
            break
        except _CheckError as error:
            advice = "Keep FINWRIGHT_MOST_RANKS=1 set, so that every case is solved on one core."
            _say("FAILED" if uses_ranks else "warning", subject, f"{error} {advice}")
            return not uses_ranks
    return True


def _compared(installation: Installation, reference: known.Known, ranks: int) -> str:
    """The solve's figures beside the known ones. Raises _CheckError unless they agree."""
    if ranks > 1 and not installation.which("mpirun"):
        raise _NoMpiError("There is no mpirun; on Debian or Ubuntu install openmpi-bin.")
    case = case_of(reference.design, reference.domain, FINENESS["coarse"])
    controls = Controls(_MOST_ITERATIONS, ranks=ranks)
    with tempfile.TemporaryDirectory(prefix="finwright-") as scratch:
        folder = Path(scratch)
        write_case(folder, case)
        try:
            solution = solve(folder, case, controls, installation, _SECONDS_FOR_A_SOLVE)
        except ProgramError as error:
            raise _explained(error) from None
        if solution.state == "diverged":
            raise _CheckError("The solve diverged.")
        measured = measure(folder, case, solution)

    agrees, parts = measured.energy_imbalance <= MAX_IMBALANCE, []
    for field, label, unit, value, tolerance in reference.figures:
        found = getattr(measured, field)
        agrees &= abs(found / value - 1) <= tolerance
        parts.append(f"{label} {found:.2f} {unit} (known: {value:g} ± {tolerance * value:.1f})")
    text = ", ".join([*parts, f"energy imbalance {measured.energy_imbalance:.1%}"])
    if solution.state != "converged":
        raise _CheckError(f"The solve did not converge: {text}.")
    if not agrees:
        raise _CheckError(f"The answer is wrong: {text}.")
    return text


def _explained(error: ProgramError) -> _CheckError:
    output = log_tail(error.log)
    if "dummy Pstream" in output:
        return _NoMpiError(
            "OpenFOAM loads its dummy Pstream library. "
            "With conda, link lib/sys-mpich to its MPICH folder."
        )
    ending = "\n".join(output.strip().splitlines()[-15:])
    kind = _NoMpiError if error.is_from_mpi else _CheckError
    return kind(f"{error.cause}. Its output ended:\n{ending}\n")


def _say(state: str, subject: str, text: str) -> None:
    print(f"{state:8} {subject}: {text}", flush=True)
