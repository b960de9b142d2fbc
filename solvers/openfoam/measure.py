"""Measure a solved case with pyvista."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pyvista

from solvers.openfoam.case import Case
from solvers.openfoam.convergence import as_array, remainder
from solvers.openfoam.fields import patch_values
from solvers.openfoam.layout import OPEN_PATCHES
from solvers.openfoam.solve import Solution


@dataclass(frozen=True)
class Measurement:
    """For the whole sink, whatever part of it was solved. Scatters are standard deviations."""

    rise: float
    peak_rise: float
    pressure_drop: float | None  # None in natural convection
    energy_imbalance: float
    rise_scatter: float
    pressure_drop_scatter: float
    y_plus: float | None  # mean on the faces that look across the sink, in turbulent cases
    devices: list[tuple[float, float]]  # the mean and the peak rise under each
    radiated_power: float
    remainder: tuple[float, float]  # the shares by which rise and drop may still have moved


def read_case(folder: Path, internal: bool = True) -> pyvista.MultiBlock:
    """The last iteration's cell data, by region and then `internalMesh` or `boundary`."""
    reader = pyvista.OpenFOAMReader(folder / "case.foam")
    reader.cell_to_point_creation = False
    reader.set_active_time_value(reader.time_values[-1])
    if not internal:
        reader.disable_all_cell_arrays()
        for name in ("T", "p_rgh"):
            reader.enable_cell_array(name)
        for name in reader.patch_array_names:
            if not name.endswith((*OPEN_PATCHES, "heated")):
                reader.disable_patch_array(name)
    return reader.read()


def measure(folder: Path, case: Case, solution: Solution) -> Measurement:
    design, air = case.design, case.design.air
    regions = read_case(folder, internal=case.turbulent)
    boundary, last = regions["air"]["boundary"], solution.history[-1]
    ends = {name: boundary[name] for name in OPEN_PATCHES if name in case.layout.sides["air"]}

    rise = _values(regions["solid"]["boundary"]["heated"], "T") - air.temperature
    devices = np.array(case.heating.under_devices(rise))
    # Only the face flux is conserved, not U times the area, and pyvista reads no face fields.
    fluxes = {name: patch_values(folder / str(last.iteration) / "air/phi", name) for name in ends}
    heat_out = air.specific_heat * sum(
        np.sum(fluxes[name] * (_values(end, "T") - air.temperature))
        for name, end in ends.items()
        if name != "inlet"
    )
    final = np.array(
        [
            np.average(devices[:, 0], weights=[device.power for device in design.devices]),
            rise.max(),
            # Relative to the outlet or the room, which are both at 0.
            np.average(_values(ends["inlet"], "p_rgh"), weights=fluxes["inlet"])
            if "inlet" in ends
            else 0,
            heat_out / case.heating.power + last.radiated - 1,
        ]
    )

    # In an unsteady solve, move from the last iteration to the mean over the window.
    window = as_array(solution.history[-solution.window :])
    moved, scatter = window.mean(axis=0) - window[-1], window.std(axis=0)
    mean = final + moved
    drop_factor = case.drop_factor(folder / str(last.iteration))
    return Measurement(
        rise=float(mean[0]),
        peak_rise=float(mean[1]),
        pressure_drop=float(drop_factor * mean[2]) if "inlet" in ends else None,
        energy_imbalance=float(abs(mean[3])),
        rise_scatter=float(scatter[0]),
        pressure_drop_scatter=float(drop_factor * scatter[2]),
        y_plus=_y_plus(regions["air"]["internalMesh"], case) if case.turbulent else None,
        devices=[(under, peak) for under, peak in (devices + moved[:2]).tolist()],
        radiated_power=last.radiated * design.load.power,
        remainder=remainder(solution.history) if solution.window == 1 else (0.0, 0.0),
    )


def _y_plus(cells: Any, case: Case) -> float:
    """In the viscous sublayer u⁺ = y⁺, so y⁺ is the root of the wall cell's Reynolds number."""
    sink = case.design.solid
    x, y, z = np.asarray(cells.cell_centers().points, dtype=float).T
    distance = case.layout.meshing.wall_distance(x, y, z)
    inside = (x > 0) & (x < sink.length) & (np.abs(y) < sink.width / 2)
    inside &= (z < sink.height - sink.base_thickness) & (distance > 0)
    # The centres of the second layer of cells are at least three times as far out as the first's.
    at_wall = inside & (distance < 1.5 * distance[inside].min())
    speed = np.linalg.norm(_values(cells, "U")[at_wall], axis=1)
    y_plus = np.sqrt(speed * distance[at_wall] / case.design.air.kinematic_viscosity)
    volumes = cells.compute_cell_sizes(length=False, area=False).cell_data["Volume"][at_wall]
    return float(np.average(y_plus, weights=np.abs(volumes)))


def _values(dataset: Any, field: str) -> np.ndarray:
    return np.asarray(dataset.cell_data[field], dtype=float)
