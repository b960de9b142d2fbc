import shutil

import pytest

from pipeline.report.pictures import draw_pictures, warm_up
from tests.pipeline.report.runs import HOSTILE, solved


@pytest.fixture(scope="session")
def batch(tmp_path_factory):
    """Two rows solved, one screened out and one impossible; the hostile name ranks first."""
    out = tmp_path_factory.mktemp("batch")
    rows = [("ten", 10, 100), (HOSTILE, 12, 20), ("x" * 90, 11, 30), ("overlapping", 60, 20)]
    warm_up()  # as in a run, the child process waits while the solver works
    solved(out, rows=rows, name=HOSTILE, optimize={"objective": "mass"}, verify={"screen": 2})
    draw_pictures(out)
    return out


@pytest.fixture
def batch_copy(batch, tmp_path):
    return shutil.copytree(batch, tmp_path / "copy")
