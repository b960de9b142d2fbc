"""Small real runs, made by the workflow's own steps in this process."""

import csv
import html
import re
from functools import cache

import yaml

from pipeline import api
from pipeline.cfd import steps
from pipeline.report.page import write_report
from pipeline.storage import files, outputs
from pipeline.verdict.result import write_result
from pipeline.workflow import stages

HOSTILE = "</title><script>window.hit=1</script><img src=x onerror=hit=1> $\\frac{$ {{7*7}} \"&' 熱"

FIXED = {
    "name": "small",
    "heat": {"power": "10 W"},
    "air": {"temperature": "25 degC"},
    "sink": {
        "material": "al6063",
        "length": "30 mm",
        "width": "34 mm",
        "base_thickness": "3 mm",
        "fins": 12,
        "fin_height": "20 mm",
        "fin_thickness": "1 mm",
    },
    "flow": {"velocity": "1.5 m/s"},
    "limits": {"base_temperature": "70 degC"},
    "verify": {"domain": "channel", "mesh": "coarse"},
}


def _without_blanks(keys):
    if not isinstance(keys, dict):
        return keys
    return {key: _without_blanks(value) for key, value in keys.items() if value is not None}


def study_file(out, rows=None, **changes):
    study = dict(FIXED)
    for section, change in changes.items():
        is_merged = isinstance(change, dict) and section != "flow"
        study[section] = study.get(section, {}) | change if is_merged else change
    study = _without_blanks(study)
    if rows:
        with (out / "rows.csv").open("w", newline="", encoding="utf-8") as table:
            csv.writer(table).writerows([("name", "fins", "fin_height [mm]"), *rows])
        study["candidates"] = "rows.csv"
    (out / "study.yaml").write_text(yaml.safe_dump(study), encoding="utf-8")
    return out / "study.yaml"


def optimized(out, **changes):
    result = api.optimize(api.load_study(study_file(out, **changes)))
    write_result(out, result)
    return result


def page_of(out, result=None, **changes):
    """A function that gives the text of the element with an id, or of the whole page."""
    write_report(out, result or optimized(out, verify=None, **changes))
    page = (out / outputs.REPORT).read_text(encoding="utf-8")
    assert "<script>window.hit" not in page

    def text(name=None):
        element = rf'<(\w+)[^>]* id="{name}".*?</\1>' if name else "<main>.*</main>"
        found = re.search(element, page, re.DOTALL)
        return " ".join(html.unescape(re.sub("<[^>]+>", " ", found[0])).split()) if found else ""

    assert not re.search(r"\b(nan|inf|None)\b(?! (for|has|is)|\.)", text())
    return text


def solved(out, with_solver=True, **changes):
    stages.read_study(out, str(study_file(out, **changes)))
    stages.optimize(out)
    number = 0
    while with_solver:
        queue = files.read_json(out / outputs.QUEUE.format(round=number))
        for key in queue["keys"]:
            steps.write(out, key)
            steps.run_solver(out, key, "1")
            steps.measure_case(out, key)
        if not queue["more"]:
            break
        number += 1
        stages.refine(out, str(number))
    stages.give_verdict(out)
    return api.read_result(out)


@cache
def whole_sink(base):
    """Five fins on a base 13 mm wide, over a small source. Solved once for all tests."""
    out = base / "whole sink"
    out.mkdir()
    solved(
        out,
        heat={"power": "4 W", "source": {"length": "6 mm", "width": "5 mm"}},
        sink={"fins": 5, "width": "13 mm"},
        verify={"domain": "sink"},
    )
    return out
