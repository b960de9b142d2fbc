"""Placing devices: each position of a swarm is a layout that fits, and its best is a good one."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from support import ROOT, write_study

from pipeline import api
from pipeline.optimize import layouts
from pipeline.optimize.encoding import OrderAndGaps
from pipeline.optimize.problem import Problem
from pipeline.optimize.search import search
from solvers.heatsink.devices import clearance, overhang

TO_247 = {"package": "TO-247"}  # 16 mm along, 21 mm across
DISC, SMALL, LONG = ({"size": size} for size in ({"diameter": "20 mm"}, "5 x 5 mm", "30 x 10 mm"))


def at(along, across=0, size=TO_247):
    """Places in mm; a pair is a range."""
    places = {"along": along, "across": across}
    return size | {
        "at": {
            key: [f"{end} mm" for end in value] if isinstance(value, tuple) else f"{value} mm"
            for key, value in places.items()
        }
    }


# Each leaves only a few per cent of its room free: devices, length, width and spacing.
TIGHT = {
    "one row": ([at((8, 157))] * 10, 165, 60, 0),
    "no room to spare": ([at((0, 178))] * 10, 178, 60, 2),
    "different ranges": (
        [at((8, 140))] * 5 + [at((8, 30)), at((60, 80)), at((120, 140))], 148, 30, 2),
    "fixed devices between": ([at((8, 190))] * 9 + [at(60), at(130)], 192, 30, 1),
    "unlike sizes round a fixed one": (
        [at((0, 140), size=size) for size in [LONG] * 2 + [TO_247] * 3 + [SMALL]] + [at(55)],
        131, 30, 0),
    "two rows": ([at((8, 80), side) for side in (-12, 12) for _ in range(5)], 90, 46, 2),
    "two rows to be found": ([at((8, 82), (-13, 13))] * 10, 90, 46, 2),
    "a row across": ([at(20, (-60, 60))] * 5, 40, 112, 1),
    "a row each way": ([at(8, (-30, 30))] * 3 + [at((8, 80))] * 4, 82, 65, 0),
    "discs that interlock": ([at((10, 90), side, DISC) for side in (-8, 8) * 3], 88, 40, 0),
    "a searched length": ([at((8, 200))] * 8, (60, 137), 30, 1),
    "a hundred in a row": ([at((0, 610), size=SMALL)] * 100, 610, 20, 1),
    "a hundred on a plate": ([at((0, 62), (-31, 31), SMALL)] * 100, 61, 61, 1),
}  # fmt: skip


def study_of(folder, kind, **optimize):
    places, length, width, spacing = TIGHT[kind]
    devices = [
        {"name": f"Q{index}", "power": f"{1 + index % 3} W", **place}
        for index, place in enumerate(places)
    ]
    lengths = [f"{end} mm" for end in length] if isinstance(length, tuple) else f"{length} mm"
    file = write_study(
        folder,
        heat={"power": None, "junction_to_case": "1 K/W", "devices": devices},
        sink={"length": lengths, "width": f"{width} mm", "fins": 8, "base_thickness": "5 mm"},
        limits={"junction_temperature": "125 degC"},
        optimize={"objective": "junction_margin", "device_spacing": f"{spacing} mm", **optimize},
        verify={"domain": "sink"},
    )
    return api.load_study(file)


def assert_fits(design, spacing):
    assert max(np.max(overhang(device, design.geometry)) for device in design.devices) < 1e-9
    outlines = [device.outline for device in design.devices]
    assert min(np.min(clearance(*pair)) for pair in combinations(outlines, 2)) > spacing - 1e-9


@pytest.mark.parametrize("kind", TIGHT)
def test_every_position_of_a_swarm_is_a_layout_that_fits(tmp_path, kind):
    study = study_of(tmp_path, kind)
    problem = Problem.of(study)
    space = OrderAndGaps(problem)
    low, high = space.bounds.T
    scattered = np.random.default_rng(1).uniform(low, high, (60, len(low)))
    points = space.decoded(np.vstack([scattered, low, high]))
    assert np.all((points >= problem.bounds[:, 0]) & (points <= problem.bounds[:, 1]))
    assert_fits(problem.designs(points), study.search.device_spacing)
    assert layouts.moved_apart(problem, points) == pytest.approx(points, abs=1e-12)
    assert len({tuple(point.round(6)) for point in points}) > 10


@pytest.mark.parametrize("kind", ["one row", "fixed devices between", "two rows to be found"])
def test_both_swarms_find_a_tight_layout_by_themselves(tmp_path, kind):
    result = api.optimize(study_of(tmp_path, kind, polish=False, particles=6, iterations=3))
    assert [run["history"][0] is not None for run in result["search"]["runs"]] == [True, True]
    assert result["designs"][0]["feasible"]


def test_a_tight_row_is_rounded_and_a_searched_length_makes_room_for_it(tmp_path):
    """On a step of 2 mm the pitch of 17 mm becomes 18, so eight devices need 16 + 7 × 18 mm."""
    study = study_of(tmp_path, "a searched length", objective="mass", step="2 mm", iterations=3)
    study = replace(study, ranges=study.ranges | {"length": (0.06, 0.2)})
    (design,) = api.optimize(study)["designs"]
    places = sorted(device["along"] for device in design["design"]["load"]["devices"])
    assert design["length"] == pytest.approx(0.142)
    assert places == pytest.approx(0.008 + 0.018 * np.arange(8))


def test_trimming_brings_every_position_within_the_mass_and_the_gap():
    problem = Problem.of(api.load_study(ROOT / "cases/converter.yaml"))
    space = OrderAndGaps(problem)
    positions = np.random.default_rng(1).uniform(*space.bounds.T, (200, len(space.bounds)))
    positions[:, problem.names.index("fins")] = 6 + np.arange(200) % 8  # 14 leave no gap of 3 mm
    designs = problem.designs(space.decoded(positions))
    assert designs.mass.max() == pytest.approx(0.33)
    assert designs.geometry.fin_gap.min() > 0.003 - 1e-12


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_the_converters_swarms_come_within_a_kelvin_of_the_polish(seed):
    study = api.load_study(ROOT / "cases/converter.yaml")
    runs = search(Problem.of(replace(study, search=replace(study.search, seed=seed)))).runs
    best = max(run.polished_objective for run in runs)
    assert [run.method for run in runs] == ["cpso", "pso-ts"]
    assert all(best - 1 < run.swarm_objective < best for run in runs)
