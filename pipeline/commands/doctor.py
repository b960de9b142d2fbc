"""`finwright doctor`: try each thing that a run needs, for real."""

import tempfile
from pathlib import Path

from pipeline.errors import ExitStatus
from pipeline.report.pictures import rendering_problem
from solvers.arrangements import case_of
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.heatsink.shape import Geometry
from solvers.openfoam.case import Controls
from solvers.openfoam.convergence import MAX_IMBALANCE
from solvers.openfoam.grading import FINENESS
from solvers.openfoam.installation import SOLVER, Installation, OpenFoamMissingError, find_openfoam
from solvers.openfoam.measure import measure
from solvers.openfoam.programs import ProgramError, log_tail
from solvers.openfoam.solve import solve
from solvers.openfoam.writing import write_case

_SECONDS_FOR_A_SOLVE = 120
_MODEL_AGREES_WITHIN = 0.1
_RANKS_AGREE_WITHIN = 0.005


class _CheckError(Exception):
    pass


def doctor() -> ExitStatus:
    """OpenFOAM is required. Without MPI or rendering a run still gives its verdict."""
    try:
        installation = find_openfoam()
        _say("ok", "OpenFOAM", f"{installation.which(SOLVER)}, found through {installation.origin}")
        rise, version = _tiny_solve(installation, ranks=1)
        _say("ok", "Solver", f"a tiny case converged and balanced {version}".rstrip())
    except (OpenFoamMissingError, _CheckError) as error:
        _say("FAILED", "OpenFOAM", str(error))
        status = ExitStatus.BROKEN_ENVIRONMENT
    else:
        status = ExitStatus.SUCCESS
        if problem := _mpi_problem(installation, rise):
            _say("warning", "MPI", f"{problem} Large cases will run on one core.")
        else:
            _say("ok", "MPI", "two ranks give the serial answer")
    if problem := rendering_problem():
        _say("warning", "Rendering", f"{problem} Reports will have no pictures of the fields.")
    else:
        _say("ok", "Rendering", "pictures can be drawn without a display")
    return status


def _mpi_problem(installation: Installation, serial_rise: float) -> str | None:
    if not installation.which("mpirun"):
        return "There is no mpirun; on Debian or Ubuntu install openmpi-bin."
    try:
        rise, _ = _tiny_solve(installation, ranks=2)
    except _CheckError as error:
        if "dummy Pstream" in str(error):
            return (
                "OpenFOAM loads its dummy Pstream library. "
                "With conda, link lib/sys-mpich to its MPICH folder."
            )
        return str(error)
    if abs(rise / serial_rise - 1) > _RANKS_AGREE_WITHIN:
        return f"Two ranks give a rise of {rise:.3f} K, but one gives {serial_rise:.3f} K."
    return None


def _tiny_solve(installation: Installation, ranks: int) -> tuple[float, str]:
    geometry = Geometry(0.03, 0.01, 0.002, fins=4, fin_height=0.01, fin_thickness=0.001)
    design = Design(geometry, Material(200.0, 2700.0), air_at(298.0), Load(1.0), Flow(velocity=1.0))
    case, controls = case_of(design, "sink", FINENESS["coarse"]), Controls(ranks=ranks)
    with tempfile.TemporaryDirectory(prefix="finwright-") as scratch:
        folder = Path(scratch)
        write_case(folder, case, controls)
        try:
            solution = solve(folder, case, controls, installation, _SECONDS_FOR_A_SOLVE)
        except ProgramError as error:
            ending = "\n".join(log_tail(error.log).strip().splitlines()[-15:])
            raise _CheckError(f"{error.cause}. Its output ended:\n{ending}\n") from None
        if solution.state != "settled":
            raise _CheckError(f"A tiny case ended {solution.state}.")
        measured = measure(folder, case, solution)
    expected = float(case.model.thermal_resistance) * design.load.power
    is_plausible = abs(measured.rise / expected - 1) < _MODEL_AGREES_WITHIN
    if measured.energy_imbalance > MAX_IMBALANCE or not is_plausible:
        raise _CheckError(
            f"A tiny case gave a rise of {measured.rise:.2f} K where {expected:.2f} K is expected, "
            f"and an energy imbalance of {measured.energy_imbalance:.1%}. Do not trust this build."
        )
    return measured.rise, solution.version and f"on {solution.version}"


def _say(state: str, subject: str, text: str) -> None:
    print(f"{state:8} {subject}: {text}", flush=True)
