"""What the rest of the code relies on, of every shape in every arrangement that takes it.

A new shape needs a sample in `SAMPLES`. A new arrangement needs nothing here.
"""

import json
import math
from dataclasses import asdict, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pins import SquarePins
from pydantic import TypeAdapter

from benchmarks.designs import MM
from benchmarks.harness import solved
from solvers.arrangements import ARRANGEMENTS, arrangement_of, case_of, predict
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Device, Load
from solvers.heatsink.performance import Correction
from solvers.openfoam.convergence import MAX_IMBALANCE
from solvers.openfoam.grading import FINENESS
from solvers.openfoam.uncertainty import NO_ERROR
from solvers.openfoam.writing import write_case
from solvers.shapes import PARAMETERS, SHAPES
from solvers.shapes.base import Solid
from solvers.shapes.plate_fins.geometry import PlateFins
from solvers.shapes.rated import RatedPoint, RatedSink

# Each solid has a base of 40 by 36 mm, on which the devices below fit.
FINS = PlateFins(40 * MM, 36 * MM, 3 * MM, 6, 18 * MM, 1 * MM)
SAMPLES = {
    "whole fins": FINS,
    "cut fins": replace(FINS, fins=5, cross_cuts=2, cut_width=3 * MM),
    "bare plate": replace(FINS, fins=0, fin_height=0.0, fin_thickness=0.0),
    "rated": RatedSink((RatedPoint(2.5),)),
    "pins": SquarePins(40 * MM, 36 * MM, rows=2),
}
SOLIDS = [name for name, shape in SAMPLES.items() if isinstance(shape, Solid)]
TAKEN = [
    (sample, name)
    for sample, shape in SAMPLES.items()
    for name, arrangement in ARRANGEMENTS.items()
    if arrangement.takes_shape(shape)
]
MODELLED = [pair for pair in TAKEN if SAMPLES[pair[0]].predicted_by == "model"]

every_shape = pytest.mark.parametrize("sample", SAMPLES)
every_solid = pytest.mark.parametrize("sample", SOLIDS)
every_arrangement = pytest.mark.parametrize("name", ARRANGEMENTS)
every_pair = pytest.mark.parametrize(("sample", "name"), TAKEN)
every_modelled_pair = pytest.mark.parametrize(("sample", "name"), MODELLED)

POWER, AIR = 5.0, 298.0
DRIVES = {"velocity": 1.5, "volume_flow": 0.001}
UNEQUAL_PAIR = (
    Device("small", 4.0, 6 * MM, 6 * MM, 12 * MM, -8 * MM),
    Device("large", 1.0, 12 * MM, 12 * MM, 28 * MM, 7 * MM, is_disc=True),
)


def design_of(sample, name, devices=(), emissivity=None):
    drive = next(({key: DRIVES[key]} for key in ARRANGEMENTS[name].drives if key in DRIVES), {})
    load, flow = Load(POWER, devices=devices), Flow(arrangement=name, **drive)
    return Design(SAMPLES[sample], Material(200.0, 2700.0, emissivity), air_at(AIR), load, flow)


def through_json(data):
    return json.loads(json.dumps(data))


def meshed_volume(layout):
    blocks = map(layout.segments, layout.blocks("solid"))
    return sum(math.prod(side.end - side.start for side in block) for block in blocks)


def test_every_shape_has_a_sample():
    assert set(SHAPES.items()) <= {(shape.kind, type(shape)) for shape in SAMPLES.values()}


def test_which_shapes_the_arrangements_take():
    def takers(sample):
        return [name for taken, name in TAKEN if taken == sample]

    assert takers("whole fins") == takers("cut fins") == takers("pins") == list(ARRANGEMENTS)
    assert (takers("bare plate"), takers("rated")) == (["still"], [])
    for sample in ("bare plate", "rated"):
        with pytest.raises(ValueError, match="no CFD case"):
            case_of(design_of(sample, "duct"))


@every_shape
def test_a_shape_names_and_labels_its_values(sample):
    shape = SAMPLES[sample]
    values = (*shape.parameters, *shape.derived)
    names = {value.name for value in values}
    assert len(names) == len({value.label for value in values}) == len(values)
    assert {*shape.recorded, *shape.absent()} <= names
    assert all(PARAMETERS.get(value.name, value) == value for value in values)
    assert all(0 <= getattr(shape, name) < math.inf for name in names)
    assert shape.describe() and shape.length > 0 and shape.width > 0


@every_shape
def test_each_parameter_can_be_set_alone(sample):
    design = design_of(sample, "still")
    values = {p.name: getattr(design.geometry, p.name) for p in design.geometry.parameters}
    assert design.with_values(values) == design
    for name, value in values.items():
        changed = design.with_values({name: value + 1}).geometry
        assert {key: getattr(changed, key) for key in values} == values | {name: value + 1}


@every_shape
def test_a_shape_survives_the_workflow_s_files_and_its_record(sample):
    shape = SAMPLES[sample]
    adapter = TypeAdapter(type(shape))
    assert adapter.validate_python(through_json(adapter.dump_python(shape))) == shape
    record = {name: getattr(shape, name) for name in shape.recorded} | {"rating": 2.5}
    assert type(shape).from_record(through_json(record)) == shape


@every_solid
def test_a_solid_survives_a_job_s_file(sample, monkeypatch):
    design = design_of(sample, "still", UNEQUAL_PAIR)
    monkeypatch.setitem(SHAPES, design.geometry.kind, type(design.geometry))
    assert Design.from_dict(through_json(asdict(design))) == design


@every_solid
def test_the_nearest_plate_fin_sink_has_the_same_extent(sample):
    """The arrangements size their ducts and their fans' outlets by it."""
    shape, sides = SAMPLES[sample], ("length", "width", "base_thickness", "height")
    nearest = shape.as_plate_fins()
    assert shape.is_possible and nearest.is_possible
    assert [getattr(nearest, s) for s in sides] == pytest.approx([getattr(shape, s) for s in sides])


@every_solid
def test_the_metal_has_its_volume_and_its_symmetries(sample):
    shape = SAMPLES[sample]
    meshing, size = shape.meshing(), np.array([shape.length, shape.width, shape.height])
    middle = np.array([shape.length / 2, 0, shape.height / 2 - shape.base_thickness])
    # The points reach past the envelope, where there must be no metal.
    offsets = np.random.default_rng(0).uniform(-0.6, 0.6, (200_000, 3)) * size
    is_metal = meshing.is_metal(*(middle + offsets).T)
    assert is_metal.mean() * 1.2**3 * shape.envelope == pytest.approx(shape.volume, rel=0.02)
    assert np.all(np.abs(offsets[is_metal]) <= size / 2)
    for axis in meshing.symmetries:
        mirrored = middle + np.where(np.arange(3) == axis, -offsets, offsets)
        assert np.array_equal(meshing.is_metal(*mirrored.T), is_metal)


@every_solid
def test_the_channel_domain_holds_one_strip_of_a_shape_that_repeats(sample):
    shape, design = SAMPLES[sample], design_of(sample, "duct")
    channel = shape.meshing().channel()
    if channel is None:
        with pytest.raises(ValueError, match=shape.describe()):
            case_of(design, "channel").initial_fields()
        return
    layout = case_of(design, "channel", FINENESS["coarse"]).layout
    x, y, z = layout.cell_centres("solid")
    assert shape.meshing().is_metal(x, y - channel.centre_plane, z).all()
    x, y, z = layout.cell_centres("air")
    for side in (y, 2 * layout.lines[1][-1] - y):  # the strip, and its image in its far plane
        assert not shape.meshing().is_metal(x, side - channel.centre_plane, z).any()


@every_arrangement
@given(
    fins=st.integers(2, 16),
    height=st.floats(5, 60),
    length=st.floats(20, 200),
    cuts=st.integers(0, 3),
)
def test_predictions_for_plate_fins_are_physical(name, fins, height, length, cuts):
    values = {"fins": fins, "fin_height": height * MM, "length": length * MM, "cross_cuts": cuts}
    model = predict(design_of("whole fins", name).with_values(values | {"cut_width": 2 * MM}))
    assert 0 < model.thermal_resistance <= model.peak_resistance < math.inf
    assert 0 <= model.radiated_power <= POWER
    of_flow = (model.velocity, model.volume_flow, model.pressure_drop, model.pumping_power)
    if ARRANGEMENTS[name].drives:
        assert all(0 < value < math.inf for value in of_flow)
    else:
        assert of_flow == (None,) * 4


@every_modelled_pair
def test_an_array_of_designs_gives_what_each_gives_alone(sample, name):
    design = design_of(sample, name, UNEQUAL_PAIR)
    shape = design.geometry
    values = {
        p.name: getattr(shape, p.name) * np.array([1, 2, 3] if p.is_count else [1, 1.1, 1.3])
        for p in shape.parameters
        if getattr(shape, p.name)
    }
    together = predict(design.with_values(values))
    alone = [predict(design.with_values({k: v[i] for k, v in values.items()})) for i in range(3)]
    assert together.peak_resistance == pytest.approx([m.peak_resistance for m in alone], rel=1e-3)
    assert np.shape(ARRANGEMENTS[name].mesh_error("standard", together).rise) in ((), (3,))


@every_modelled_pair
def test_the_denser_device_runs_hotter_and_a_correction_reaches_it(sample, name):
    design = design_of(sample, name, UNEQUAL_PAIR)
    small, large = predict(design).devices
    assert small.base_temperature_max > small.base_temperature > large.base_temperature > AIR
    corrected, _ = predict(design, correction=Correction(devices=(1.1, 1.0))).devices
    assert corrected.base_temperature - AIR == pytest.approx(1.1 * (small.base_temperature - AIR))


@every_pair
@pytest.mark.parametrize("devices", [(), UNEQUAL_PAIR], ids=["even", "lopsided"])
def test_the_case_holds_the_metal_and_the_heat_that_its_mirrors_leave(
    sample, name, devices, tmp_path
):
    design = design_of(sample, name, devices)
    case = case_of(design, "sink", 0.4)
    layout, copies = case.layout, 2 ** len(case.layout.mirrors)
    assert set(layout.mirrors) <= set(design.solid.meshing().symmetries)
    assert (1 in layout.mirrors) == (not devices and 1 in design.solid.meshing().symmetries)
    assert copies * meshed_volume(layout) == pytest.approx(design.solid.volume)
    assert copies * case.heating.power == pytest.approx(POWER)
    for axis in layout.axes:
        assert [s.end for s in axis[:-1]] == pytest.approx([s.start for s in axis[1:]], abs=1e-12)
    assert all(np.isfinite(field).all() for field in case.initial_fields().values())
    write_case(tmp_path, case)
    assert not any(b"large" in file.read_bytes() for file in tmp_path.glob("0/*/*"))


@every_pair
def test_finer_meshes_have_less_uncertainty(sample, name):
    design = design_of(sample, name)
    arrangement, model = arrangement_of(design), case_of(design).model
    coarse, standard, fine = (arrangement.mesh_error(mesh, model).rise for mesh in FINENESS)
    assert coarse > standard > fine > 0
    others = arrangement.physical_errors(model) | arrangement.domain_errors("sink", model)
    others |= arrangement.knock_on_errors(design, sum(others.values(), NO_ERROR))
    assert all(0 <= side < 1 for e in others.values() for side in (e.rise, e.fall, e.drop))


@every_pair
def test_an_arrangement_describes_itself(sample, name):
    design, arrangement = design_of(sample, name), ARRANGEMENTS[name]
    caveats = arrangement.caveats(design, case_of(design).model, arrangement.models[0])
    assert not any(caveat.blocks_verdict for caveat in caveats)
    assert arrangement.summary(design)
    assert all(sentence.endswith(".") for sentence in arrangement.assumptions(design))
    assert (arrangement.sketch(design).air_enters is None) == (not arrangement.drives)


@pytest.mark.system
@every_pair
def test_a_solve_on_a_very_coarse_mesh_closes_its_energy_balance(sample, name):
    design = design_of(sample, name, emissivity=0.85)
    result = solved(case_of(design, "sink", 0.4))
    measured, sink = result.measured, design.solid
    assert measured.energy_imbalance < MAX_IMBALANCE
    assert 0 < measured.rise <= measured.peak_rise
    # No shape radiates more than a black box round it at its highest temperature.
    box = 2 * (sink.length * sink.width + (sink.length + sink.width) * sink.height)
    most = 5.67e-8 * box * ((AIR + measured.peak_rise) ** 4 - AIR**4)
    assert 0 < measured.radiated_power < most
    assert (measured.pressure_drop is None) == (not ARRANGEMENTS[name].drives)
