import re

import pytest

from pipeline import api
from pipeline.report.drawing import lay_out
from tests.pipeline.report.runs import study_file


def test_a_package_is_drawn_round_its_pad_in_both_views(tmp_path):
    study = api.load_study(study_file(tmp_path, heat={"package": "TO-247"}, verify=None))
    drawing = lay_out(study.design.solid, study.design)

    def lengths(kind):
        paths = (mark.path for mark in drawing.marks() if mark.kind == kind)
        ends = (re.match(r"M(\S+) \S+?H([\d.]+)", path).groups() for path in paths)
        return [(float(end) - float(start)) / drawing.scale * 1e3 for start, end in ends]

    assert lengths("source") == pytest.approx([13.46, 13.08], abs=0.05)
    assert lengths("thin package") == pytest.approx([16, 21], abs=0.05)
