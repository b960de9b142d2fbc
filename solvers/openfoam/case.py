"""Write a case from the templates."""

from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import jinja2
import numpy as np
from numpy.typing import NDArray

from solvers.heatsink import correlations
from solvers.heatsink.design import Design
from solvers.heatsink.models import predict
from solvers.heatsink.performance import Performance
from solvers.openfoam import mesh
from solvers.openfoam.blocks import block_mesh
from solvers.openfoam.initial import initial_fields
from solvers.resources import TEMPLATES

HEAT_SCALE = 1000.0  # templates/openfoam/constant/air/thermophysicalProperties says why
INLET_TURBULENCE = 0.05

_TURBULENCE_FIELDS = ("k", "omega", "nut", "alphat")
_CELL_VALUES = "<cell values>"


@dataclass(frozen=True)
class Controls:
    max_iterations: int = 2000
    write_interval: int = 5
    ranks: int = 1
    cautious: bool = False  # slower settings that are less likely to diverge


@dataclass(frozen=True)
class Case:
    """A design in one domain and on one mesh."""

    design: Design
    domain: str
    fineness: float = 1.0

    @cached_property
    def model(self) -> Performance:
        return predict(self.design)

    @property
    def velocity(self) -> float:
        """At the inlet. With a fan this is the model's, and only where the solve starts."""
        return float(self.model.velocity)

    @property
    def turbulent(self) -> bool:
        return bool(self.model.reynolds >= correlations.LAMINAR_BELOW)

    @cached_property
    def layout(self) -> mesh.Layout:
        return mesh.lay_out(self.design, self.domain, self.fineness, float(self.model.reynolds))


def write_case(folder: Path, case: Case, controls: Controls) -> None:
    """Write every dictionary and the first fields. No text of the user's goes into any of them."""
    design, layout = case.design, case.layout
    inlet_k = 1.5 * (INLET_TURBULENCE * case.velocity) ** 2
    context = {
        "air": design.air,
        "conductivity": design.material.conductivity,
        "velocity": case.velocity,
        "heat_flux": design.load.power * layout.share_of_load / layout.heated_area,
        "heat_scale": HEAT_SCALE,
        "wall_temperature": case.model.base_temperature,
        "turbulent": case.turbulent,
        "inlet_k": inlet_k,
        "inlet_omega": inlet_k**0.5 / (0.09**0.25 * design.geometry.fin_gap / 2),
        "cell_values": _CELL_VALUES,
    }
    fields = initial_fields(layout, case.model)
    for name in _templates("0/", "constant/"):
        if case.turbulent or Path(name).name not in _TURBULENCE_FIELDS:
            _write(folder, name, context, fields.get(name.removeprefix("0/")))
    for region in mesh.REGIONS:
        _write(folder, f"system/{region}/blockMeshDict", {"mesh": block_mesh(layout, region)})
    write_controls(folder, controls)
    (folder / "case.foam").touch()


def write_controls(folder: Path, controls: Controls) -> None:
    for name in _templates("system/"):
        if not name.endswith("blockMeshDict"):
            _write(folder, name, {"controls": controls})


def set_inlet_velocity(file: Path, velocity: float) -> None:
    """Change the inlet's speed in a U file, and nothing else."""
    content = file.read_bytes()
    inlet = content.rindex(b"\n    inlet\n")
    start = content.index(b"uniform (", inlet)
    end = content.index(b";", start)
    file.write_bytes(content[:start] + f"uniform ({velocity} 0 0)".encode() + content[end:])


def _templates(*prefixes: str) -> list[str]:
    return _environment().list_templates(filter_func=lambda name: name.startswith(prefixes))


def _write(
    folder: Path, name: str, context: dict[str, Any], values: NDArray[np.float64] | None = None
) -> None:
    content = _environment().get_template(name).render(context, file=Path(name)).encode()
    if values is not None:
        content = content.replace(_CELL_VALUES.encode(), _binary_list(values))
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(content)


def _binary_list(values: NDArray[np.float64]) -> bytes:
    kind = "vector" if values.ndim == 2 else "scalar"
    head = f"nonuniform List<{kind}>\n{len(values)}\n("
    return head.encode() + values.astype(np.float64).tobytes() + b")"


@cache
def _environment() -> jinja2.Environment:
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES / "openfoam"),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
