"""What the search, the case, the verdict and the report rely on, of every arrangement."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.designs import MM
from solvers.arrangements import ARRANGEMENTS, arrangement_of, case_of, predict
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Device, Load
from solvers.heatsink.performance import Correction
from solvers.openfoam.case import Controls
from solvers.openfoam.grading import FINENESS
from solvers.openfoam.uncertainty import NO_ERROR
from solvers.openfoam.writing import write_case
from solvers.shapes.plate_fins.geometry import PlateFins

pytestmark = pytest.mark.parametrize("name", ARRANGEMENTS)

DRIVES = {"velocity": 1.5, "volume_flow": 0.001}
UNEQUAL_PAIR = (
    Device("small", 4.0, 6 * MM, 6 * MM, 12 * MM, -8 * MM),
    Device("large", 1.0, 12 * MM, 12 * MM, 28 * MM, 7 * MM, is_disc=True),
)


def design_in(name, devices=(), **shape):
    drive = next(({key: DRIVES[key]} for key in ARRANGEMENTS[name].drives if key in DRIVES), {})
    geometry = replace(PlateFins(40 * MM, 36 * MM, 3 * MM, 6, 18 * MM, 1 * MM), **shape)
    load, flow = Load(5.0, devices=devices), Flow(arrangement=name, **drive)
    return Design(geometry, Material(200.0, 2700.0), air_at(298.0), load, flow)


@given(
    fins=st.integers(2, 16),
    height=st.floats(5, 60),
    length=st.floats(20, 200),
    cuts=st.integers(0, 3),
)
def test_predictions_are_physical(name, fins, height, length, cuts):
    shape = {"fin_height": height * MM, "length": length * MM, "cut_width": 2 * MM}
    model = predict(design_in(name, fins=fins, cross_cuts=cuts, **shape))
    assert 0 < model.thermal_resistance <= model.peak_resistance < math.inf
    assert 0 <= model.radiated_power <= 5.0
    driven = (model.velocity, model.volume_flow, model.pressure_drop, model.pumping_power)
    if ARRANGEMENTS[name].drives:
        assert all(0 < value < math.inf for value in driven)
    else:
        assert driven == (None,) * 4


def test_an_array_of_designs_gives_what_each_gives_alone(name):
    counts = np.array([4, 6, 9])
    together = predict(design_in(name, UNEQUAL_PAIR, fins=counts))
    alone = [predict(design_in(name, UNEQUAL_PAIR, fins=count)) for count in counts.tolist()]
    assert together.peak_resistance == pytest.approx([m.peak_resistance for m in alone], rel=1e-3)
    assert np.shape(ARRANGEMENTS[name].mesh_error("standard", together).rise) in ((), (3,))


def test_the_denser_device_runs_hotter_and_a_correction_reaches_it(name):
    design = design_in(name, UNEQUAL_PAIR)
    small, large = predict(design).devices
    assert small.base_temperature_max > small.base_temperature > large.base_temperature > 298
    corrected, _ = predict(design, correction=Correction(devices=(1.1, 1.0))).devices
    assert corrected.base_temperature - 298 == pytest.approx(1.1 * (small.base_temperature - 298))


@pytest.mark.parametrize("devices", [(), UNEQUAL_PAIR], ids=["even", "lopsided"])
def test_the_case_holds_the_metal_and_the_heat_that_its_mirrors_leave(name, devices, tmp_path):
    design = design_in(name, devices, cross_cuts=2, cut_width=3 * MM)
    case = case_of(design, "sink", FINENESS["coarse"])
    layout, copies = case.layout, 2 ** len(case.layout.mirrors)
    blocks = map(layout.segments, layout.blocks("solid"))
    metal = sum(math.prod(side.end - side.start for side in block) for block in blocks)
    assert (copies == 1) == bool(devices)
    assert copies * metal == pytest.approx(design.geometry.volume)
    assert copies * case.heating.power == pytest.approx(5.0)
    assert all(np.isfinite(field).all() for field in case.initial_fields().values())
    write_case(tmp_path, case, Controls())
    assert not any(b"large" in file.read_bytes() for file in tmp_path.glob("0/*/*"))


def test_finer_meshes_have_narrower_bands(name):
    design = design_in(name)
    arrangement, model = arrangement_of(design), predict(design)
    coarse, standard, fine = (arrangement.mesh_error(mesh, model).rise for mesh in FINENESS)
    assert coarse > standard > fine > 0
    others = arrangement.physical_errors(model) | arrangement.domain_errors("sink", model)
    others |= arrangement.knock_on_errors(design, sum(others.values(), NO_ERROR))
    assert all(0 <= side < 1 for e in others.values() for side in (e.rise, e.fall, e.drop))


def test_it_describes_itself(name):
    design, arrangement = design_in(name), ARRANGEMENTS[name]
    caveats = arrangement.caveats(design, predict(design), arrangement.models[0])
    assert not any(caveat.blocks_verdict for caveat in caveats)
    assert arrangement.summary(design)
    assert all(sentence.endswith(".") for sentence in arrangement.assumptions(design))
    assert (arrangement.sketch(design).air_enters is None) == (not arrangement.drives)
