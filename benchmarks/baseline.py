"""The hand-made case that speed is measured against.

It starts from uniform fields, under-relaxes U by 0.7 and p by 0.3, and runs 400 iterations on a
mesh of a given size. It borrows Finwright's meshes and linear solvers. Nothing reads its results.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

import numpy as np

from solvers.heatsink.performance import Performance
from solvers.openfoam.case import Case, Controls
from solvers.openfoam.installation import SOLVER, find_openfoam
from solvers.openfoam.layout import REGIONS, Layout
from solvers.openfoam.programs import Runner
from solvers.openfoam.writing import write_case, write_controls

ITERATIONS = 400
CHANNEL_CELLS = 5760


@contextmanager
def written(case: Case, cells: int) -> Iterator[tuple[Path, int]]:
    """The baseline's folder, and its cell count: the nearest to `cells` that can be laid out."""
    sizes = (replace(case, fineness=fineness) for fineness in np.arange(2.0, 0.6, -0.01).tolist())
    case = min(sizes, key=lambda size: abs(size.layout.cells - cells))
    with TemporaryDirectory(prefix="finwright-") as scratch:
        with mock.patch("solvers.arrangements.duct.case.initial_fields", _cold_fields):
            write_case(Path(scratch), case)
        write_controls(Path(scratch), case, Controls(ITERATIONS, write_interval=ITERATIONS))
        settings = Path(scratch, "system/air/fvSolution")
        text = re.sub(r"p_rgh +0\.\d+;", "p_rgh 0.3;", settings.read_text())
        text = re.sub(r"relTol +0\.02;", "relTol 0.1;", text)  # the cheaper over a fixed run
        settings.write_text(re.sub(r"U +0\.\d+;", "U 0.7;", text))
        yield Path(scratch), case.layout.cells


def run(folder: Path) -> None:
    runner = Runner(find_openfoam(), folder)
    for region in REGIONS:
        runner.run("blockMesh", "-region", region)
    runner.run(SOLVER)


def _cold_fields(layout: Layout, model: Performance) -> dict[str, np.ndarray]:
    air, solid = (np.ones(layout.cell_centres(region).shape[1]) for region in REGIONS)
    inlet = model.design.air.temperature
    return {
        "air/U": np.outer(air, [model.velocity, 0, 0]),
        "air/p": 0 * air,
        "air/p_rgh": 0 * air,
        "air/T": inlet * air,
        "solid/T": inlet * solid,
    }
