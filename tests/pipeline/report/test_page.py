import re
import shutil

import pytest
from playwright.sync_api import sync_playwright

from pipeline.api import read_result
from pipeline.report.page import write_report
from pipeline.report.pictures import draw_pictures
from pipeline.storage import outputs
from tests.pipeline.report.runs import HOSTILE, optimized, solved

pytestmark = pytest.mark.system

DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 360, "height": 740}
SEARCH = {"method": "cpso", "particles": 20, "iterations": 15}


@pytest.fixture(scope="module")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    with sync_playwright() as playwright:
        arguments = ["--disable-background-networking"]
        yield playwright.chromium.launch(executable_path=chromium, args=arguments)


@pytest.fixture
def visit(browser, tmp_path_factory):
    """Open a run's report, away from its folder. It must ask for nothing and log nothing."""
    context = browser.new_context(viewport=DESKTOP, offline=True)
    requests, complaints = [], []

    def open_report(out):
        if not (out / outputs.REPORT).exists():
            write_report(out)
        alone = tmp_path_factory.mktemp("sent") / "report.html"
        shutil.copy(out / outputs.REPORT, alone)
        page = context.new_page()
        page.on("request", lambda request: requests.append(request.url))
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.goto(alone.as_uri())
        requests.remove(alone.as_uri())
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0)")
        assert not re.search(r"\b(nan|inf|None)\b(?! (for|has|is)|\.)", page.inner_text("main"))
        return page

    yield open_report
    context.close()
    assert [url for url in requests if not url.startswith("data:")] == []
    assert complaints == []


def headings(page):
    return set(page.locator("h3").all_inner_texts())


def column(page, number):
    return page.locator(f".sortable tbody td:nth-child({number})").all_inner_texts()


def assert_looks_unverified(page):
    assert page.inner_text(".verdict .word") == "UNVERIFIED"
    assert page.locator("main .pass").count() == 0
    assert "by CFD" not in page.inner_text("#overview")
    assert "model only" in page.inner_text(".headlines")


def test_the_first_screen_has_verdict_margin_drawing_and_comparison(visit, batch):
    page = visit(batch)
    cfd = read_result(batch)["designs"][0]["cfd"]
    for part in (".verdict", ".headlines", "#drawing", "#comparison"):
        box = page.locator(part).bounding_box()
        assert box["y"] + box["height"] < DESKTOP["height"]
    assert page.inner_text(".verdict .word") == "PASS"
    shown = re.search(
        r"°C, base\s+([\d.]+) K\s+(?:±|\+.* / −)([\d.]+) K", page.inner_text(".headlines")
    )
    expected = 343.15 - cfd["base_temperature_max"], cfd["base_temperature_uncertainty_hot"]
    assert tuple(map(float, shown.groups())) == pytest.approx(expected, abs=0.1)
    dimensions = set(page.locator("#drawing text").all_text_contents())
    assert {"30", "34", "3", "20", "23", "fin 1", "gap 2", "12 fins at a pitch of 3"} <= dimensions
    assert page.locator("#pictures img").count() == 3


def test_a_hostile_name_stays_text(visit, batch):
    page = visit(batch)
    assert page.inner_text("h1") == page.inner_text(".claim bdi") == column(page, 2)[0] == HOSTILE
    assert page.title().startswith(HOSTILE)
    assert page.text_content("#study") == (batch / "study.yaml").read_text(encoding="utf-8")
    assert page.locator("script").count() == 1
    assert page.locator("[onerror]").count() == 0
    assert page.evaluate("window.hit") is None


@pytest.mark.parametrize("size", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_the_page_never_scrolls_sideways(visit, batch, size):
    page = visit(batch)
    page.set_viewport_size(size)
    assert page.evaluate("document.documentElement.scrollWidth") <= size["width"]


def test_the_ranking_sorts_by_number_with_empty_cells_last(visit, batch):
    page = visit(batch)
    page.get_by_role("button", name="Fin height").click()
    assert column(page, 6) == ["20.0", "30.0", "100.0", "–"]
    page.get_by_role("button", name="Fin height").press("Enter")
    assert column(page, 6) == ["100.0", "30.0", "20.0", "–"]
    page.get_by_role("button", name="Design").click()
    assert column(page, 2)[1:] == ["overlapping", "ten", "x" * 90]


def test_the_ranking_tells_solved_screened_and_bad_rows_apart(visit, batch):
    page = visit(batch)
    assert column(page, 4) == ["CFD", "CFD", "model", "none"]
    rows = page.locator(".sortable tbody tr").all()
    assert [row.locator(".model").count() > 0 for row in rows] == [False, False, True, False]
    assert "Screened out" in rows[2].text_content()
    assert "overlap" in page.inner_text("#unusable")
    assert "Model against CFD: peak base temperature" in headings(page)


def test_it_prints_on_a_few_pages_with_nothing_cut_off(visit, batch):
    page = visit(batch)
    assert 3 <= len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 7
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 688, "height": 1000})  # A4 less its margins
    assert page.evaluate("document.documentElement.scrollWidth") <= 688
    assert page.locator(".signatures").is_visible()


def test_a_search_with_a_fan_and_a_front_is_explained_but_not_verified(visit, tmp_path):
    (tmp_path / "fan.csv").write_text("flow [m^3/h],pressure [Pa]\n0,40\n4,25\n8,0\n")
    front = {"objectives": ["thermal_resistance", "mass"], "points": 3, "verify": 2}
    optimized(
        tmp_path,
        sink={"fins": [10, 13], "fin_height": ["10 mm", "20 mm"]},
        flow={"fan": {"curve": "fan.csv"}},
        optimize=SEARCH | {"front": front},
    )
    page = visit(tmp_path)
    assert_looks_unverified(page)
    assert headings(page) >= {
        "Optimizer convergence",
        "Least entropy generation against fin count",
        "Best speed, thickness and height at each fin count",
        "Heat and flow entropy",
        "Sensitivity to each dimension",
        "The fan's operating point",
        "The trade-off front",
    }
    assert "sink.fin_height (high end" in page.inner_text("#active")


def test_nothing_feasible_names_the_limit(visit, tmp_path):
    limit = {"base_temperature": "26 degC"}
    optimized(tmp_path, sink={"fins": [8, 14]}, limits=limit, optimize=SEARCH)
    page = visit(tmp_path)
    assert_looks_unverified(page)
    assert "limits.base_temperature cannot be met" in page.inner_text(".verdict")
    assert "predicted broken" in page.inner_text("#limits")


def test_a_table_without_one_usable_row_still_has_a_report(visit, tmp_path):
    optimized(tmp_path, rows=[("overlapping", 60, 20)])
    page = visit(tmp_path)
    assert page.inner_text(".claim") == "No design is recommended."
    assert "overlap" in page.inner_text("#unusable")


def test_an_incomplete_run_says_so(visit, tmp_path):
    solved(tmp_path, with_solver=False)
    draw_pictures(tmp_path)
    page = visit(tmp_path)
    assert_looks_unverified(page)
    assert page.locator("#incomplete").is_visible()
    assert "There are no pictures" in page.inner_text("#pictures")


def test_an_under_iterated_solution_is_not_believed(visit, tmp_path):
    solved(tmp_path, verify={"max_iterations": 10})
    page = visit(tmp_path)
    assert_looks_unverified(page)
    assert "CFD, not trusted" in page.inner_text("#comparison")
    assert "no, stopped after 10 iterations" in page.inner_text("#evidence")


def test_a_failed_mesh_study_shows_the_broken_limit_and_three_meshes(visit, tmp_path):
    solved(tmp_path, verify={"mesh": "study"}, limits={"base_temperature": "30 degC"})
    page = visit(tmp_path)
    assert page.inner_text(".verdict .word") == "FAIL"
    assert page.inner_text("#limits .fail") == "broken"
    assert page.locator("#meshes tbody th").all_inner_texts() == ["Coarse", "Standard", "Fine"]
    assert "Mesh study" in headings(page)


def test_refinement_lists_its_rounds(visit, tmp_path):
    result = solved(
        tmp_path,
        sink={"fin_height": ["10 mm", "40 mm"]},
        limits={"base_temperature": "45 degC"},
        optimize=SEARCH | {"objective": "mass", "refine": 2},
    )
    page = visit(tmp_path)
    names = page.locator("#rounds tbody th").all_inner_texts()
    assert names == [f"small, round {n + 1}" for n in range(len(result["designs"]))]
    assert "Refinement stopped because" in page.inner_text("#choice")


def test_a_large_batch_shows_its_first_thousand_rows_and_stays_small(visit, tmp_path):
    rows = [(f"part {number}", 8 + number % 9, 15 + number / 100) for number in range(1200)]
    result = optimized(tmp_path, rows=rows)
    (tmp_path / outputs.RESULT).unlink()  # a result that is passed in is not read again
    write_report(tmp_path, result)
    assert (tmp_path / outputs.REPORT).stat().st_size < 10e6
    page = visit(tmp_path)
    assert page.locator(".sortable tbody tr").count() == 1000
    assert "shows the first 1,000" in page.inner_text("#ranking > p >> nth=0")
