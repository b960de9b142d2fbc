"""The quantities that a running solve is judged by, from one of its writes."""

from pathlib import Path

import numpy as np

from solvers.openfoam.case import Case
from solvers.openfoam.convergence import Sample
from solvers.openfoam.fields import patch_values


def read_sample(time_folders: list[Path], case: Case) -> Sample:
    """`time_folders` holds the same iteration of every rank."""

    def read(field: str, patch: str) -> list[np.ndarray]:
        return [patch_values(folder / field, patch) for folder in time_folders]

    def carried(field: str, patch: str, above: float = 0.0) -> float:
        pairs = zip(read("air/phi", patch), read(field, patch), strict=True)
        return float(sum(np.sum(flux * (values - above)) for flux, values in pairs))

    air, heat_in = case.design.air, case.design.load.power * case.layout.share_of_load
    rise = np.concatenate(read("solid/T", "heated")) - air.temperature
    inflow = float(sum(flux.sum() for flux in read("air/phi", "inlet")))
    heat_out = air.specific_heat * carried("air/T", "outlet", air.temperature)
    return Sample(
        iteration=int(time_folders[0].name),
        rise=float(rise.mean()),
        peak_rise=float(rise.max()),
        pressure_drop=carried("air/p_rgh", "inlet") / inflow,
        imbalance=heat_out / heat_in - 1,
    )
