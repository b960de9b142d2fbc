"""The model of natural convection, against reference values, measurements and theory."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.natural import designs, measured
from solvers.arrangements import arrangement_of, predict
from solvers.arrangements.natural.conditions import GRAVITY_OF
from solvers.heatsink.air import PROPERTIES, air_at
from solvers.heatsink.devices import Load

SINK = designs.sink("vertical", (8, 25, 1.5), (80, 70, 4), 12)


def rise(design):
    return predict(design).thermal_resistance * design.load.power


def caveats(design):
    return list(arrangement_of(design).caveats(design, predict(design), "natural"))


@pytest.mark.parametrize("emissivity", [0.05, 0.85])
@pytest.mark.parametrize("orientation", designs.REFERENCES)
def test_reference_sinks(orientation, emissivity):
    assert rise(designs.reference(orientation, emissivity)) == pytest.approx(50, rel=0.1)


@pytest.mark.parametrize(("length", "heights", "rises", "gap"), measured.BEST_GAPS)
def test_the_best_gap_is_the_measured_one(length, heights, rises, gap):
    found = measured.best_gap(length, np.median(heights), np.median(rises))
    assert found == pytest.approx(gap, rel=0.2)


def test_a_large_upright_plate_follows_churchill_and_chu():
    # At 40 K, 0.3 m has Ra = 7.7e7 and so Nu = 48.9, with k = 0.0277 W/(m K).
    power = 48.9 * 0.0277 / 0.3 * 0.3 * 0.6 * 40
    plate = designs.sink("vertical", (0, 0, 0), (300, 600, 0.5), power, 0.0, 1e6)
    assert rise(plate) == pytest.approx(40, rel=0.08)


@given(
    orientation=st.sampled_from(list(GRAVITY_OF)),
    fins=st.integers(2, 40),
    gap=st.floats(0.5, 40),
    height=st.floats(1, 120),
    length=st.floats(5, 600),
    flux=st.floats(1, 3000),
    emissivity=st.floats(0, 1),
    conductivity=st.floats(10, 400),
)
def test_the_heat_that_leaves_is_the_load(
    orientation, fins, gap, height, length, flux, emissivity, conductivity
):
    width = fins * (gap + 1) - gap
    power = flux * length * (width + 2 * height) * 1e-6
    design = designs.sink(
        orientation, (fins, height, 1), (length, width, 4), power, emissivity, conductivity
    )
    model = predict(design)
    root = power * model.root_resistance
    assert measured.conductance(design, root) * root == pytest.approx(power, rel=0.005)
    assert 0 <= model.radiated_power < power


def test_thin_air_runs_hotter_and_a_given_density_still_rises():
    assert rise(replace(SINK, air=air_at(298.15, 3000))) > 1.1 * rise(SINK)
    held = replace(SINK, air=replace(SINK.air, held=PROPERTIES))
    assert rise(held) == pytest.approx(rise(SINK), rel=0.15)


def test_alternatives():
    others = arrangement_of(SINK).alternatives(SINK)
    assert list(others) == ["black finish", "fins up", "sideways", "fins down"]
    assert rise(others["black finish"]) < rise(SINK) < rise(others["sideways"])
    assert "black finish" not in arrangement_of(SINK).alternatives(others["black finish"])


def test_no_finish_is_bare_metal_and_says_so():
    design = replace(SINK, material=replace(SINK.material, emissivity=None))
    assert rise(design) == rise(SINK)
    assert "bare metal is assumed" in " ".join(arrangement_of(design).assumptions(design))


@pytest.mark.parametrize(
    ("design", "words", "blocks"),
    [
        (designs.sink("vertical", (20, 50, 3), (1000, 300, 8), 500), "laminar", True),
        (designs.sink("fins_up", (0, 0, 0), (900, 900, 5), 300), "laminar", True),
        (designs.sink("vertical", (8, 25, 1.5), (80, 70, 4), 200), "above the room", True),
        (designs.sink("vertical", (0, 0, 0), (6, 6, 1), 0.005), "hardly moves", False),
        (designs.sink("vertical", (25, 25, 1), (80, 70, 4), 3), "a gap of 1.88 mm", False),
    ],
)
def test_caveats(design, words, blocks):
    assert [c.blocks_verdict for c in caveats(design) if words in c.text] == [blocks]
    assert not caveats(SINK)


@pytest.mark.parametrize(
    ("load", "asked"),
    [(Load(5.0), "heat.source"), (Load(5.0, 0.1, 0.1), "size"), (Load(5.0, 0.02, 0.02), None)],
)
def test_an_open_back_that_the_source_covers_is_said_to_have_no_effect(load, asked):
    plate = replace(
        designs.sink("vertical", (0, 0, 0), (100, 100, 2), 5, open_back=True), load=load
    )
    still, closed = arrangement_of(plate), plate.with_values({"open_back": False})
    described = " ".join([still.summary(plate), *still.assumptions(plate)])
    warnings = [caveat.text for caveat in caveats(plate) if "no effect" in caveat.text]
    if asked:
        assert rise(plate) == pytest.approx(rise(closed))
        assert asked in warnings[0] and "open back" not in described
        assert "mounting face is adiabatic" in described
    else:
        assert rise(plate) < 0.8 * rise(closed)
        assert not warnings and "open back" in described
