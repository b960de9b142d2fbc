import pytest

from pipeline.optimize import screen
from tests.pipeline.verdict.running import SINK, device, optimized, printed

ROWS = """name,fins,arrangement,velocity [m/s],volume_flow [m3/h],cross_cuts,cut_width [mm]
ducted,5,duct,2,,,
cut,6,duct,3,,2,3
blown,5,fan_on_top,,4,,
still,3,still,,,,
plate,0,still,,,,
"""
PLATE = {key: value for key, value in SINK.items() if not key.startswith("fin_")}
ALONE = {
    "ducted": {},
    "cut": {
        "sink": SINK | {"fins": 6, "cross_cuts": {"count": 2, "width": "3 mm"}},
        "flow": {"velocity": "3 m/s"},
    },
    "blown": {"flow": {"arrangement": "fan_on_top", "volume_flow": "4 m^3/h"}},
    "still": {"sink": SINK | {"fins": 3}, "flow": {"arrangement": "still"}},
    "plate": {"sink": PLATE | {"fins": 0}, "flow": {"arrangement": "still"}},
}


def test_rows_of_any_kind_give_what_each_gives_alone(tmp_path):
    heat = {"devices": [device("Q1", "1 W", "10 mm"), device("Q2", "0.5 W", "30 mm")]}
    designs = optimized(tmp_path, ROWS, heat=heat, flow=None)["designs"]
    assert len(designs) == len(ALONE)
    for row in designs:
        (alone,) = optimized(tmp_path, heat=heat, **ALONE[row["name"]])["designs"]
        assert row["model"], row["reasons"]
        assert row["mass"] == pytest.approx(alone["mass"])
        drops = [each["model"]["pressure_drop"] or 0 for each in (row, alone)]
        assert drops[0] == pytest.approx(drops[1], rel=1e-4)
        for one, other in zip(row["model"]["devices"], alone["model"]["devices"], strict=True):
            assert one == pytest.approx(other, abs=0.01)


def test_rows_may_differ_in_their_fans(tmp_path):
    fan = {"max_flow": "3 CFM", "max_pressure": "3 mmH2O"}
    rows = "name,fan_size [mm],fan_count\na,20,1\nb,25,1\nc,20,2\n"
    flow = {"arrangement": "fan_on_top", "fan": fan}
    designs = sorted(optimized(tmp_path, rows, flow=flow)["designs"], key=lambda d: d["name"])
    for row, (size, count) in zip(designs, [("20 mm", 1), ("25 mm", 1), ("20 mm", 2)], strict=True):
        its_flow = flow | {"fan": fan | {"size": size, "count": count}}
        (alone,) = optimized(tmp_path, flow=its_flow)["designs"]
        assert row["model"]["thermal_resistance"] == pytest.approx(
            alone["model"]["thermal_resistance"], rel=1e-3
        )


def test_a_sweep_says_what_it_varied(tmp_path):
    grid = {"fin_height": ["10 mm", "25 mm"], "material": ["copper", "al6061"]}
    objective = {"objective": "volume"}
    result = optimized(tmp_path, candidates={"grid": grid}, optimize=objective)
    assert result["study"]["swept"] == ["fin_height", "material"]
    assert [d["volume"] for d in result["designs"]] == pytest.approx([9.6e-6] * 2 + [21.6e-6] * 2)
    assert "25 mm, al6061" in printed(result, tmp_path)


def test_a_notice_on_the_table_reaches_the_result_and_the_terminal(tmp_path):
    result = optimized(tmp_path, "name,fins,supplier\nA,4,Acme\n")
    (notice,) = (text for text in result["notices"] if "supplier" in text)
    assert notice in printed(result, tmp_path)


@pytest.mark.parametrize("judged_alone", [1, 1000])
@pytest.mark.parametrize(
    ("flow", "name", "values", "said"),
    [
        ({"arrangement": "still"}, "fins", [3, 8], "outside its range of validity"),
        ({"velocity": "2 m/s"}, "velocity", ["2 m/s", "0.1 m/s"], "Richardson number"),
        ({"arrangement": "open", "velocity": "2 m/s"}, "power", ["5 W", "200 W"], "begins to melt"),
        (
            {"arrangement": "fan_on_top", "volume_flow": "1 m^3/h"},
            "fan_size",
            ["40 mm", "10 mm"],
            "The fan spans only",
        ),
    ],
)
def test_every_row_keeps_its_range_warnings(
    tmp_path, monkeypatch, judged_alone, flow, name, values, said
):
    def warned(*values):
        """By the base's thickness, and then in the order of the values."""
        grid = {"base_thickness": ["2 mm", "3 mm"], name: list(values)}
        designs = optimized(tmp_path, flow=flow, candidates={"grid": grid})["designs"]
        designs.sort(key=lambda design: design["row"])
        return [[text for text in design["warnings"] if said in text] for design in designs]

    thin, thick = warned(values[1])
    monkeypatch.setattr(screen, "_MOST_JUDGED_ALONE", judged_alone)
    assert thin and thick
    assert warned(*values) == [[], thin, [], thick]
