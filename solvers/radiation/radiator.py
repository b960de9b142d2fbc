"""Radiation in a CFD case: a flux out of each face, computed from the faces' temperatures."""

import re
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import bicgstab

from solvers.openfoam.fields import patch_values, set_patch
from solvers.openfoam.layout import Array, Layout
from solvers.openfoam.writing import HEAT_SCALE
from solvers.radiation.rays import view_factors
from solvers.radiation.view import STEFAN_BOLTZMANN, View

PATCH = "solid_to_air"
FLUX = "solid/p"  # templates/openfoam/0/solid/p says why
# For the radiosities. The tolerance is far below the mismatch that the monitor allows.
_TOLERANCE, _MOST_ITERATIONS = 1e-5, 500


class Radiator:
    """The wetted faces of the solved part of a sink, as diffuse grey surfaces."""

    def __init__(self, layout: Layout, emissivity: float, view: View) -> None:
        self.faces = layout.faces("solid", PATCH)
        self.areas = self.faces.areas
        self.emissivity, self.room = float(emissivity), float(layout.design.air.temperature)
        self.seen = view_factors(layout, self.faces, view)
        self.system = sparse.eye_array(len(self.areas)) - (1 - self.emissivity) * self.seen
        self.places: dict[Path, np.ndarray] = {}

    def flux(self, temperatures: Array) -> Array:
        """Net, out of each face, in W/m². Radiosities are counted from the room's."""
        black = STEFAN_BOLTZMANN * (temperatures**4 - self.room**4)
        emitted = self.emissivity * black
        radiosity, _ = bicgstab(
            self.system, emitted, x0=emitted, rtol=_TOLERANCE, maxiter=_MOST_ITERATIONS
        )
        return self.emissivity * (black - self.seen @ radiosity)

    def power(self, flux: Array) -> float:
        return float(flux @ self.areas)

    def temperatures(self, time_folders: list[Path]) -> Array:
        return self._gather(time_folders, "solid/T")

    def applied(self, time_folders: list[Path]) -> Array:
        """The flux that the solver had in this iteration."""
        return self._gather(time_folders, FLUX) / -HEAT_SCALE

    def apply(self, time_folders: list[Path], flux: Array) -> None:
        for folder in time_folders:
            if len(places := self._places(folder.parent)):
                set_patch(folder / FLUX, PATCH, -HEAT_SCALE * flux[places])

    def _gather(self, time_folders: list[Path], field: str) -> Array:
        values = np.empty(len(self.areas))
        for folder in time_folders:
            if len(places := self._places(folder.parent)):
                values[places] = patch_values(folder / field, PATCH)
        return values

    def _places(self, part: Path) -> np.ndarray:
        """Which of the faces one rank holds, in its order."""
        if part not in self.places:
            mesh = part / "constant/solid/polyMesh"
            count, start = _extent(mesh)
            if (addressing := mesh / "faceProcAddressing").exists():
                first = _extent(part.parent / "constant/solid/polyMesh")[1]
                self.places[part] = np.abs(_labels(addressing)[start : start + count]) - 1 - first
            else:
                self.places[part] = np.arange(count)
        return self.places[part]


def _extent(mesh: Path) -> tuple[int, int]:
    """How many faces the patch has, and the number of its first."""
    text = (mesh / "boundary").read_text("latin-1")
    found = re.search(rf"\n\s+{PATCH}\s*{{[^}}]*nFaces\s+(\d+);\s*startFace\s+(\d+)", text)
    if found is None:
        raise ValueError(f"{mesh} has no patch {PATCH}")
    return int(found[1]), int(found[2])


def _labels(file: Path) -> np.ndarray:
    content = file.read_bytes()
    found = re.search(rb"\n(\d+)\s*\(", content)
    if found is None:
        raise ValueError(f"{file} holds no list")
    kind = "i8" if b"label=64" in content[: found.start()] else "i4"
    return np.frombuffer(content, kind, int(found[1]), found.end())
