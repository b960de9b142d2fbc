"""Write a case from the templates."""

from functools import cache
from pathlib import Path
from typing import Any

import jinja2
import numpy as np

from solvers.openfoam.blocks import block_mesh
from solvers.openfoam.case import Case, Controls
from solvers.openfoam.cubics import air_cubics
from solvers.openfoam.layout import REGIONS, Array
from solvers.resources import TEMPLATES

HEAT_SCALE = 1000.0  # templates/openfoam/constant/air/thermophysicalProperties says why

_TURBULENCE_FIELDS = ("k", "omega", "nut", "alphat")
# Templates are rendered as text in which each character stands for one byte.
_BYTES = "latin-1"


def write_case(folder: Path, case: Case) -> None:
    """Write the mesh, the properties and the first fields. No text of the user's goes into them.

    The rest of `system/` depends on how the case is run, so `solve` adds it by `write_controls`.
    """
    context = _context(case)
    for name in _templates(case, "constant/"):
        _write(folder, case, name, context)
    for region in REGIONS:
        mesh = block_mesh(case.layout, region)
        _write(folder, case, f"system/{region}/blockMeshDict", {"mesh": mesh})
    write_fields(folder, case)
    (folder / "case.foam").touch()


def write_fields(folder: Path, case: Case) -> None:
    context, fields = _context(case), case.initial_fields()
    for name in _templates(case, "0/"):
        if case.turbulent or Path(name).name not in _TURBULENCE_FIELDS:
            _write(folder, case, name, context | {"cells": fields.get(name.removeprefix("0/"))})


def write_controls(folder: Path, case: Case, controls: Controls) -> None:
    context = _context(case) | {"controls": controls}
    for name in _templates(case, "system/"):
        if not name.endswith("blockMeshDict"):
            _write(folder, case, name, context)


def _context(case: Case) -> dict[str, Any]:
    return {
        "air": case.design.air,
        "cubics": air_cubics(case.design.air, float(case.model.base_temperature_max)),
        "conductivity": case.design.material.conductivity,
        "heat_flux": case.heating.flux,
        "heat_scale": HEAT_SCALE,
        "wall_temperature": case.model.base_temperature,
        "turbulent": case.turbulent,
        **case.settings(),
    }


def _templates(case: Case, prefix: str) -> list[str]:
    return _environment(case.templates).list_templates(filter_func=lambda n: n.startswith(prefix))


def _write(folder: Path, case: Case, name: str, context: dict[str, Any]) -> None:
    content = _environment(case.templates).get_template(name).render(context, file=Path(name))
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(content.encode(_BYTES))


def _scalars(values: Array | float) -> str:
    return _field(np.reshape(values, (-1, 1)), "scalar", "{}")


def _vectors(values: Array) -> str:
    return _field(np.reshape(values, (-1, 3)), "vector", "({} {} {})")


def _field(rows: Array, kind: str, form: str) -> str:
    """As a binary field file holds it. Values that differ only by rounding count as uniform."""
    if np.allclose(rows, rows[0], rtol=1e-11, atol=0):
        return f"uniform {form.format(*rows[0].tolist())}"
    content = rows.astype("<f8").tobytes().decode(_BYTES)
    return f"nonuniform List<{kind}>\n{len(rows)}\n({content})"


@cache
def _environment(folders: tuple[str, ...]) -> jinja2.Environment:
    """A template can extend the one that it replaces by that one's path in templates/."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader([*(TEMPLATES / folder for folder in folders), TEMPLATES]),
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
    )
    environment.filters.update(scalars=_scalars, vectors=_vectors)
    return environment
