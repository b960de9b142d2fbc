"""The workflow's own steps, one after the other in this process."""

import io
from contextlib import redirect_stdout
from itertools import count

import yaml

from pipeline import api
from pipeline.cfd import steps
from pipeline.storage import files, outputs
from pipeline.terminal.summary import show_result
from pipeline.workflow import stages

SINK = {
    "material": "al6063",
    "length": "40 mm",
    "width": "20 mm",
    "base_thickness": "2 mm",
    "fins": 5,
    "fin_height": "15 mm",
    "fin_thickness": "1 mm",
}


def device(name, power, along, **more):
    size = {"length": "8 mm", "width": "8 mm"}
    return {"name": name, "power": power, "size": size, "at": {"along": along}, **more}


def study_file(folder, rows=None, **sections):
    """A small sink. Each section replaces its own whole, and None removes it."""
    study = {
        "heat": {"power": "5 W"},
        "air": {"temperature": "25 degC"},
        "sink": SINK,
        "flow": {"velocity": "2 m/s"},
        **sections,
    }
    if rows:
        (folder / "rows.csv").write_text(rows, encoding="utf-8")
        study["candidates"] = "rows.csv"
    given = {key: value for key, value in study.items() if value is not None}
    (folder / "study.yaml").write_text(yaml.safe_dump(given), encoding="utf-8")
    return folder / "study.yaml"


def optimized(folder, rows=None, **sections):
    return api.optimize(api.load_study(study_file(folder, rows, **sections)))


def run_in_process(out, study):
    stages.read_study(out, str(study))
    stages.optimize(out)
    for number in count():
        queue = files.read_json(out / outputs.QUEUE.format(round=number))
        for key in queue["keys"]:
            if not (out / outputs.MEASUREMENT.format(key=key)).exists():
                steps.solve_case(out, key, "1")
        if not queue["more"]:
            break
        stages.refine(out, str(number + 1))
    stages.give_verdict(out)
    return api.read_result(out)


def printed(result, out):
    """The summary, with each run of blanks as one."""
    with redirect_stdout(io.StringIO()) as text:
        show_result(result, out)
    return " ".join(text.getvalue().split())
