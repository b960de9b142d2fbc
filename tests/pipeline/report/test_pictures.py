import subprocess
import sys

import numpy as np
import pytest
from matplotlib import colormaps
from matplotlib.image import imread

from pipeline.api import read_result
from pipeline.cfd.steps import drop_fields
from pipeline.report import picture_process, pictures
from pipeline.report.page import write_report
from pipeline.report.pictures import draw_pictures, rendering_problem
from pipeline.storage import files, outputs
from solvers.resources import PACKAGES_ROOT
from tests.pipeline.report.runs import optimized

pytestmark = pytest.mark.system

# Ends the child as a broken graphics driver does: when it first asks for a window.
CRASH = """
import os, signal, pyvista
if os.environ["VTK_DEFAULT_OPENGL_WINDOW"] in {windows}:
    pyvista.Plotter = lambda **_: os.kill(os.getpid(), signal.SIGKILL)
"""


@pytest.fixture
def break_drivers(tmp_path, monkeypatch):
    def break_them(*windows):
        (tmp_path / "sitecustomize.py").write_text(CRASH.format(windows=windows))
        monkeypatch.setenv("PYTHONPATH", str(tmp_path))

    return break_them


def index_of(out):
    return files.read_json(out / outputs.PICTURES)


def names_in(out):
    return {path.name for path in (out / "pictures").iterdir()}


@pytest.mark.parametrize(
    ("name", "colours"),
    [(pictures.SINK, "plasma"), (pictures.SECTION, "plasma"), (pictures.VELOCITY, "viridis")],
)
def test_each_picture_shows_a_field_over_most_of_its_colour_bar(batch, name, colours):
    assert index_of(batch)["reason"] is None
    assert name in [picture["file"] for picture in index_of(batch)["pictures"]]
    image = imread(batch / "pictures" / name)
    beside_bar = image[::4, : int(0.88 * image.shape[1]) : 4, :3].reshape(-1, 1, 3)
    distances = np.abs(beside_bar - colormaps[colours](np.linspace(0, 1, 32))[:, :3]).max(axis=2)
    is_on_bar = distances.min(axis=1) < 0.03
    assert is_on_bar.mean() > 0.08
    assert len(set(distances.argmin(axis=1)[is_on_bar])) > 24


def test_a_crash_costs_only_the_rendered_picture_and_the_report_says_so(
    batch_copy, break_drivers, capfd
):
    break_drivers("vtkEGLRenderWindow", "vtkOSOpenGLRenderWindow")
    draw_pictures(batch_copy)
    write_report(batch_copy)
    assert names_in(batch_copy) == {"index.json", pictures.SECTION, pictures.VELOCITY}
    page = (batch_copy / outputs.REPORT).read_text(encoding="utf-8")
    assert "Some pictures are missing" in page
    assert "with OSMesa it crashed" in page
    assert "verified by CFD" in page
    assert capfd.readouterr().err == ""


def test_a_picture_that_fails_leaves_those_after_it(batch_copy, monkeypatch):
    monkeypatch.setattr(picture_process, "temperature_sections", lambda scene: 1 / 0)
    for name in (pictures.SECTION, pictures.VELOCITY):
        (batch_copy / "pictures" / name).unlink()
    fault = picture_process.draw_all(batch_copy, read_result(batch_copy)["designs"][0])
    assert "ZeroDivisionError" in fault
    assert names_in(batch_copy) == {"index.json", pictures.SINK, pictures.VELOCITY}


def test_osmesa_takes_over_from_a_broken_egl(break_drivers):
    break_drivers("vtkEGLRenderWindow")
    assert rendering_problem() is None


def test_a_renderer_that_hangs_is_given_up(monkeypatch):
    monkeypatch.setattr(pictures, "_PROBE_TIMEOUT", 0.01)
    problem = rendering_problem()
    assert "took more than" in problem
    assert "libosmesa6" in problem


def test_dropped_fields_remove_our_stale_pictures_and_no_others(batch_copy):
    (batch_copy / "pictures/mine.png").write_text("the user's")
    drop_fields(batch_copy / read_result(batch_copy)["designs"][0]["cfd"]["case"])
    draw_pictures(batch_copy)
    assert names_in(batch_copy) == {"index.json", "mine.png"}
    assert "verify.keep_fields" in index_of(batch_copy)["reason"]


def test_without_cfd_there_is_a_reason_and_pyvista_is_never_loaded(tmp_path):
    optimized(tmp_path)
    script = (
        "import sys; from pathlib import Path\n"
        "from pipeline.report.pictures import draw_pictures\n"
        "from pipeline.report.page import write_report\n"
        "for step in (draw_pictures, write_report): step(Path(sys.argv[1]))\n"
        "assert 'pyvista' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script, tmp_path], cwd=PACKAGES_ROOT, check=True)
    assert "no CFD solution" in index_of(tmp_path)["reason"]
