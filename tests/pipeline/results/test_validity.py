import pytest

from tests.pipeline.verdict.running import optimized


@pytest.mark.parametrize(
    ("sections", "words"),
    [
        ({"heat": {"power": "300 W"}}, "melt"),
        ({"heat": {"power": "20 W"}, "air": {"temperature": "200 degC"}}, "known only"),
        (
            {"heat": {"power": "99 W"}, "sink": {"thermal_resistance": "5 K/W"}, "flow": None},
            "melt",
        ),
    ],
)
def test_what_is_too_hot_to_compute_is_never_recommended(tmp_path, sections, words):
    result = optimized(tmp_path, **sections)
    assert result["recommended"] is None
    assert words in " ".join(result["designs"][0]["reasons"])


def test_a_row_that_would_melt_ranks_last_however_light(tmp_path):
    rows = "name,fins,fin_height [mm]\nstub,2,2\nwhole,6,40\n"
    result = optimized(tmp_path, rows, heat={"power": "40 W"}, optimize={"objective": "mass"})
    assert [(d["name"], d["feasible"]) for d in result["designs"]] == [
        ("whole", True),
        ("stub", False),
    ]
