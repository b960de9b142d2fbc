import pytest


def with_line(folder, old, new):
    return folder.text().replace(old, new)


@pytest.mark.parametrize(
    "written",
    [
        *("20-40 mm", "20 - 40 mm", "20–40mm", "20 mm - 4 cm", "20mm-40mm", "20 to 40 mm"),
        *("from 2 cm to 4 cm", "20..40 mm", "20...40 mm", "20~40 mm", "2e-2-4e-2 m", "2,0-4,0 cm"),
        *("[20, 40 mm]", "[20 mm, 40]", "[20, 40] mm", "[20, 40]mm  # tall", "[20-40 mm]"),
        *("{min: 20 mm, max: 40 mm}", "{from: 20, to: 40 mm}", "“20-40 mm”", "[“2 cm”, “4 cm”]"),
    ],
)
def test_ranges_as_people_type_them(folder, written):
    assert folder.load(with_line(folder, "30 mm", written)).ranges == {"fin_height": (0.02, 0.04)}


@pytest.mark.parametrize(
    ("old", "written", "ranges"),
    [
        ("fins: 15", "fins: 8-24", {"fins": (8, 24)}),
        ("2 m/s", "1-5 m/s", {"velocity": (1, 5)}),
        ("2 m/s", "[200, 500 LFM]", {"velocity": (1.016, 2.54)}),
        ("2 m/s", "1 m s-1 to 2 m s-1", {"velocity": (1, 2)}),
        ("2 m/s", "2 m s-1", {}),
        ("30 mm", "3e-2 m", {}),
        ("30 mm", "1-1/8 in", {}),
        ("30 mm", "‘30 mm’", {}),
    ],
)
def test_a_dash_is_a_range_only_between_two_values(folder, old, written, ranges):
    assert folder.load(with_line(folder, old, written)).ranges == ranges


@pytest.mark.parametrize(
    ("written", "cause"),
    [
        ("[1,5 mm]", "could be one value or two"),
        ("40-20 mm", "low end comes first"),
        ("20-40", "no unit"),
        ("10-20-30 mm", "more than one value"),
        ("[0,5,1,5 mm]", "a pair"),
    ],
)
def test_what_is_no_clear_range_is_refused(folder, written, cause):
    assert cause in folder.refusal(folder.load, with_line(folder, "30 mm", written))


@pytest.mark.parametrize(
    ("key", "written", "field", "value"),
    [
        ("limits.mass", "120 gr", "max_mass", 0.12),
        ("limits.pressure_drop", "0.02 PSI", "max_pressure_drop", 137.895),
        ("limits.fin_gap", "1-3 mm", "max_fin_gap", 0.003),
    ],
)
def test_limits_as_people_type_them(folder, key, written, field, value):
    assert getattr(folder.study({key: written}).limits, field) == pytest.approx(value, rel=1e-5)


@pytest.mark.parametrize(
    "written", ["Aluminium alloy 6061", "6061 aluminum alloy", "Extruded aluminium AA6061-T6"]
)
def test_alloys_in_words(folder, written):
    assert folder.study({"sink.material": written}).design.material.conductivity == 167
