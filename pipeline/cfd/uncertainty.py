"""How far the truth may be from a design's solves."""

from dataclasses import dataclass
from typing import Any

from pipeline.cfd.jobs import Job
from solvers.arrangements import arrangement_of
from solvers.heatsink.design import Design
from solvers.openfoam import uncertainty
from solvers.openfoam.uncertainty import NO_ERROR, Convergence, Error, GridConvergence

# A solve's solvers.openfoam.measure.Measurement, as it is stored. That module is slow to import.
Measured = dict[str, Any]


_STANDARD_DEVIATIONS = 2  # of an unsteady solve's scatter, which cover about 95% of it


@dataclass(frozen=True)
class MeshLevel:
    mesh: str
    cells: int
    base_temperature: float
    base_temperature_max: float
    pressure_drop: float | None


@dataclass(frozen=True)
class MeshStudy:
    """Each field is a key of `cfd.mesh_study` in result.json. The first four are of the rise."""

    convergence: Convergence
    observed_order: float | None
    extrapolated_base_temperature: float | None
    grid_convergence_index: float
    pressure_drop: GridConvergence | None
    meshes: list[MeshLevel]  # from the coarsest to the finest


@dataclass(frozen=True)
class Uncertainty:
    sources: dict[str, Error]  # by a name for people
    mesh_study: MeshStudy | None = None

    @property
    def total(self) -> Error:
        return sum(self.sources.values(), NO_ERROR)


def uncertainty_of(design: Design, jobs: list[Job], measured: list[Measured]) -> Uncertainty:
    """`jobs` and what they measured go from the coarsest mesh to the finest."""
    job, finest = jobs[-1], measured[-1]
    arrangement, model = arrangement_of(design), job.case.model
    mesh, mesh_study = arrangement.mesh_error(job.mesh, model), None
    if len(jobs) > 1:
        mesh, mesh_study = _studied(design, jobs, measured, mesh)

    drop = finest["pressure_drop"]
    sources = {
        "mesh": mesh,
        "last iterations": Error(*finest["remainder"]),
        "unsteady wake": Error(
            _STANDARD_DEVIATIONS * finest["rise_scatter"] / finest["rise"],
            _STANDARD_DEVIATIONS * finest["pressure_drop_scatter"] / abs(drop) if drop else 0.0,
        ),
        **arrangement.physical_errors(model),
        **arrangement.domain_errors(job.domain, model),
    }
    sources |= arrangement.knock_on_errors(design, Uncertainty(sources).total)
    return Uncertainty(sources, mesh_study)


def _studied(
    design: Design, jobs: list[Job], measured: list[Measured], typical: Error
) -> tuple[Error, MeshStudy]:
    """The mesh's error by Richardson extrapolation. `typical` is that of the finest mesh."""
    finest, inlet = measured[-1], design.air.temperature
    keys = [key for key in ("rise", "peak_rise", "pressure_drop") if finest[key] is not None]
    studies = {key: uncertainty.mesh_study(*(m[key] for m in measured)) for key in keys}
    rise, drop = studies["rise"], studies.get("pressure_drop")

    def sides(key: str, *usual: float) -> tuple[float, float]:
        return uncertainty.studied_error(studies[key], finest[key], (usual[0], usual[-1]))

    hot, cool = map(max, *(sides(key, typical.rise, typical.fall) for key in keys[:2]))
    error = Error(hot, max(sides("pressure_drop", typical.drop)) if drop else 0.0, cool)
    return error, MeshStudy(
        convergence=rise.convergence,
        observed_order=rise.order,
        extrapolated_base_temperature=rise.extrapolated and inlet + rise.extrapolated,
        grid_convergence_index=rise.uncertainty / finest["rise"],
        pressure_drop=drop,
        meshes=[
            MeshLevel(
                job.mesh, job.cells, inlet + m["rise"], inlet + m["peak_rise"], m["pressure_drop"]
            )
            for job, m in zip(jobs, measured, strict=True)
        ],
    )
