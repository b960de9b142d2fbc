"""Which solves a design needs. A job's key is a hash of everything that decides its answer."""

import hashlib
import json
import shutil
from dataclasses import asdict, dataclass, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from pipeline.storage import files, outputs
from pipeline.storage.fingerprint import digest_of_sources
from pipeline.study.types import Study
from solvers.arrangements import arrangement_of, case_of
from solvers.heatsink.design import Design
from solvers.openfoam.case import Case, Controls
from solvers.openfoam.grading import FINENESS
from solvers.openfoam.installation import openfoam_build
from solvers.resources import TEMPLATES
from solvers.shapes.meshing import Channel

_PRECISE_COST = 2  # how many times as many iterations a mesh study's stricter test takes


@dataclass(frozen=True)
class Job:
    design: Design
    domain: str
    mesh: str
    max_iterations: int
    precise: bool  # true for the solves of a mesh study
    # The fields below change no result, and so are not part of the key.
    cells: int
    likely_iterations: int
    in_batch: bool
    time_limit: float | None
    keep_fields: bool

    @cached_property
    def case(self) -> Case:
        return case_of(self.design, self.domain, FINENESS[self.mesh])

    def controls(self, ranks: int = 1) -> Controls:
        interval = min(Controls.write_interval, self.max_iterations)
        return Controls(self.max_iterations, interval, ranks, precise=self.precise)

    @cached_property
    def key(self) -> str:
        # Numbers are rounded, because 11.78 cm and 117.8 mm differ in their last bit.
        numbers = json.loads(
            json.dumps(asdict(_as_cfd_sees(self.design))), parse_float=_trimmed, parse_int=_trimmed
        )
        solver = [solver_digest(), openfoam_build()]
        text = json.dumps([numbers, self.max_iterations, self.precise, *solver])
        return f"{self.domain}-{self.mesh}-{hashlib.sha256(text.encode()).hexdigest()[:12]}"

    @staticmethod
    def read(out: Path, key: str) -> "Job":
        return Job.from_dict(files.read_json(out / outputs.JOB.format(key=key)))

    @staticmethod
    def from_dict(data: dict[str, Any]) -> "Job":
        return Job(**{**data, "design": Design.from_dict(data["design"])})

    def save(self, out: Path) -> None:
        folder = out / outputs.CASE.format(key=self.key)
        was_stripped = (out / outputs.MEASUREMENT.format(key=self.key)).exists() and not (
            folder / "0"
        ).exists()
        if self.keep_fields and was_stripped:
            shutil.rmtree(folder)
        files.write_json(out / outputs.JOB.format(key=self.key), asdict(self), indent=1)


def admitted_jobs(design: Design, study: Study) -> tuple[dict[str, Job], list[str]]:
    """The design's jobs by their keys, or else the reason why it has none."""
    jobs = jobs_for(design, study)
    refusals = size_refusals(jobs[-1], study)
    return {} if refusals else {job.key: job for job in jobs}, refusals


def size_refusals(largest: Job, study: Study) -> list[str]:
    if largest.cells <= study.verify.max_cells:
        return []
    ways_out = ["a coarser verify.mesh"] if largest.mesh != "coarse" else []
    if largest.domain == "sink" and _channel_of(largest.design):
        ways_out.append("verify.domain: channel")
    return [
        f"The {largest.mesh} mesh would have {largest.cells:,} cells, over the limit of "
        f"{study.verify.max_cells:,}, so no CFD was started. "
        f"Use {' or '.join([*ways_out, 'a higher verify.max_cells'])}."
    ]


def jobs_for(design: Design, study: Study) -> list[Job]:
    """From the coarsest mesh to the finest."""
    verify = study.verify
    domain = verify.domain
    if domain == "auto":
        channel = _channel_of(design)
        domain = "channel" if study.is_batch and channel and channel.is_typical else "sink"
    meshes = FINENESS if verify.mesh == "study" else [verify.mesh]
    cases = {mesh: case_of(design, domain, FINENESS[mesh]) for mesh in meshes}
    return [
        Job(
            design,
            domain,
            mesh,
            verify.max_iterations,
            precise=verify.mesh == "study",
            cells=case.layout.cells,
            likely_iterations=case.likely_iterations
            * (_PRECISE_COST if verify.mesh == "study" else 1),
            in_batch=study.is_batch,
            time_limit=verify.time_limit,
            keep_fields=verify.keep_fields,
        )
        for mesh, case in cases.items()
    ]


def _channel_of(design: Design) -> Channel | None:
    """The strip that can stand for the sink, if the shape, the air and the heat all repeat."""
    return design.solid.meshing().channel() if arrangement_of(design).repeats(design) else None


def _as_cfd_sees(design: Design) -> Design:
    """Without what cannot change a solve: the metal's density, names, and the devices' insides."""
    unseen: dict[str, Any] = {"interface_resistance": 0, "junction_to_case": 0}
    if not design.flow.open_back:  # only there does a package shield the base from the air
        unseen |= dict.fromkeys(("outline_length", "outline_width"))
    devices = tuple(
        replace(device, name="", junction_limit=None, **unseen) for device in design.load.devices
    )
    fan = design.flow.fan
    return replace(
        design,
        material=replace(design.material, density=0),
        load=replace(design.load, devices=devices, **unseen),
        flow=replace(design.flow, fan=fan and replace(fan, name=None)),
    )


def _trimmed(number: str) -> str:
    return f"{float(number):.9g}"


@cache
def solver_digest() -> str:
    templates = (f"templates/{folder.name}" for folder in sorted(TEMPLATES.glob("openfoam*")))
    folders = "shapes", "heatsink", "radiation", "arrangements", "openfoam"
    physics = (f"solvers/{name}" for name in folders)
    return digest_of_sources(*physics, *templates)
