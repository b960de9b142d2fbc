import math
import subprocess
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.designs import MM, OPEN, random_laminar
from solvers.arrangements import case_of
from solvers.heatsink.devices import Load
from solvers.openfoam.case import Controls
from solvers.openfoam.grading import FINENESS
from solvers.openfoam.installation import find_openfoam
from solvers.openfoam.layout import REGIONS
from solvers.openfoam.measure import read_case
from solvers.openfoam.programs import Runner
from solvers.openfoam.writing import write_case, write_controls


def volume(layout, region):
    return sum(
        math.prod(s.end - s.start for s in layout.segments(b)) for b in layout.blocks(region)
    )


@given(
    st.integers(0, 10**6),
    st.integers(0, 5),
    st.booleans(),
    st.sampled_from(list(FINENESS.values())),
)
def test_the_blocks_hold_exactly_half_the_sink_and_its_source(seed, index, bypass, fineness):
    design = random_laminar(seed, 6, bypass, most_fins=16)[index]
    case = case_of(design, "sink", fineness)
    layout = case.layout
    assert 2 * volume(layout, "solid") == pytest.approx(design.geometry.volume, rel=1e-9)
    assert case.heating.covered.sum() == pytest.approx(math.prod(design.heated_size))
    assert case.heating.power == pytest.approx(design.load.power / 2)
    for axis in layout.axes:
        assert all(segment.end > segment.start for segment in axis)
        assert [s.end for s in axis[:-1]] == pytest.approx([s.start for s in axis[1:]], abs=1e-12)


@pytest.mark.parametrize("fins", [2, 3, 4])
def test_the_fewest_fins_are_laid_out(fins):
    design = OPEN.with_values({"fins": fins, "velocity": 0.2})
    assert 2 * volume(case_of(design, "sink").layout, "solid") == pytest.approx(
        design.geometry.volume
    )


def test_each_level_has_half_as_many_cells_again_across_the_gap():
    layouts = [case_of(OPEN, "channel", fineness).layout for fineness in FINENESS.values()]
    assert [layout.axes[1][-1].cells for layout in layouts] == [4, 6, 9]


@pytest.mark.system
def test_blockmesh_builds_a_valid_mesh_with_its_cells_where_we_expect(tmp_path):
    design = replace(OPEN, load=Load(30.0, 11 * MM, 7 * MM))
    design = design.with_values(
        {"fins": 5, "velocity": 1, "top_clearance": 4 * MM, "side_clearance": 6 * MM}
    )
    case, installation = case_of(design, "sink", FINENESS["coarse"]), find_openfoam()
    write_case(tmp_path, case)
    write_controls(tmp_path, case, Controls())
    for region in REGIONS:
        Runner(installation, tmp_path).run("blockMesh", "-region", region)
        command = ["checkMesh", "-case", tmp_path, "-region", region]
        checked = subprocess.run(
            command, env=installation.environment, capture_output=True, text=True
        )
        assert "Mesh OK" in checked.stdout
    for region in REGIONS:
        centres = read_case(tmp_path)[region]["internalMesh"].cell_centers().points
        assert np.abs(centres - case.layout.cell_centres(region).T).max() < 1e-6
        for patch in case.layout.sides[region]:
            faces = read_case(tmp_path)[region]["boundary"][patch].cell_centers().points
            assert np.abs(faces - case.layout.faces(region, patch).centres).max() < 1e-6
    assert not any(
        b"np.float" in file.read_bytes() for file in tmp_path.rglob("*") if file.is_file()
    )
