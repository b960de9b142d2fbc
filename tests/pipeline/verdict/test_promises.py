"""Studies, and the results that earlier releases made of them. Never remake those files.

first-release/ is from commit d7206b8, and second-release/ from commit 19fbff7.
"""

import html
import shutil
from pathlib import Path

import pytest

from pipeline import api
from pipeline.export.design import export_design
from pipeline.report.page import write_report
from pipeline.report.pictures import draw_pictures
from tests.pipeline.verdict.running import run_in_process

FIRST, SECOND = (Path(__file__).with_name(f"{which}-release") for which in ("first", "second"))
# The study `devices` also has a fan, and `natural` is a search in natural convection.
VERIFIED = [FIRST / "search", FIRST / "batch", SECOND / "devices", SECOND / "natural"]
WITHOUT_CFD = [FIRST / "front", SECOND / "rated"]


def each_of(studies):
    return pytest.mark.parametrize("kept", studies, ids=lambda kept: kept.name)


def kinds(value, path=""):
    """Each key that holds something, with the kind of what it holds."""
    if isinstance(value, dict):
        inner = (kinds(item, f"{path}.{key}") for key, item in value.items())
        return {(path, "object")}.union(*inner)
    if isinstance(value, list | tuple):
        return {(path, "list")}.union(*(kinds(item, f"{path}[]") for item in value))
    kind = {bool: "flag", str: "text", type(None): None}.get(type(value), "number")
    return {(path, kind)}


def assert_still_written(old, new):
    written = kinds(new)
    paths = {path for path, _ in written}
    lost = {
        (path, kind)
        for path, kind in kinds(old)
        if path not in paths or (kind and not {(path, kind), (path, None)} & written)
    }
    assert lost == set()
    assert new["format"] == old["format"]
    assert new["study"]["limits"] == old["study"]["limits"]


@each_of([*VERIFIED, *WITHOUT_CFD])
def test_an_old_result_opens_and_gives_a_report(kept, tmp_path):
    shutil.copy(kept.with_suffix(".json"), tmp_path / "result.json")
    result = api.read_result(tmp_path)
    assert result["designs"][0]["name"] == (result["recommended"] or "rated")
    for step in (draw_pictures, export_design, write_report):
        step(tmp_path)
    page = html.unescape((tmp_path / "report.html").read_text(encoding="utf-8"))
    assert result["designs"][0]["name"] in page and result["designs"][0]["reasons"][0] in page
    assert "A fault in Finwright" not in page


@each_of(WITHOUT_CFD)
def test_an_old_study_is_optimized_with_every_old_key(kept):
    new = api.optimize(api.load_study(kept.with_suffix(".yaml")))
    assert_still_written(api.read_result(kept.with_suffix(".json")), new)


@pytest.mark.system
@each_of(VERIFIED)
def test_an_old_study_is_verified_with_every_old_key(kept, tmp_path):
    old = api.read_result(kept.with_suffix(".json"))
    new = run_in_process(tmp_path, kept.with_suffix(".yaml"))
    assert_still_written(old, new)
    assert new["designs"][0]["verdict"] == old["designs"][0]["verdict"] == "pass"


def test_a_lost_key_is_noticed():
    old, new = (api.read_result(FIRST / "batch.json") for _ in range(2))
    del new["designs"][0]["cfd"]["mesh_study"]["observed_order"]
    with pytest.raises(AssertionError, match="observed_order"):
        assert_still_written(old, new)
