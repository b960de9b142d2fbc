"""Write report.html: one file that needs no other, and no network."""

import base64
import hashlib
import re
from pathlib import Path
from typing import Any

import jinja2
import matplotlib.style

from pipeline.optimize.explain import SENSITIVITY_STEP
from pipeline.report import drawing, overview, quantities, ranking, style
from pipeline.report.chart import Chart, data_uri
from pipeline.report.design_charts import choice_charts, ranking_charts
from pipeline.report.search_charts import search_charts
from pipeline.report.solution_charts import solution_charts
from pipeline.results import display
from pipeline.results.records import Record
from pipeline.storage import files, outputs
from solvers.heatsink.design import Design
from solvers.openfoam.convergence import MAX_IMBALANCE
from solvers.resources import TEMPLATES

_FOLDER = TEMPLATES / "report"
# HTML has no place for control characters, nor UTF-8 for half a surrogate pair.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")


def write_report(out: Path, result: dict[str, Any] | None = None) -> None:
    result = result or files.read_json(out / outputs.RESULT)
    designs, study = result["designs"], result["study"]
    has_ranking = study["is_batch"] or len(designs) > 1
    script = (_FOLDER / "sort.js").read_text(encoding="utf-8")
    page = _template().render(
        result=result,
        study=study,
        **_lead(designs[0], study["limits"]),
        ranking=ranking.ranking(designs, study["objective"]) if has_ranking else None,
        charts=_charts(result, has_ranking),
        pictures=_pictures(out),
        exports=_index(out / outputs.EXPORTS, {"files": [], "missing": []}),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
    files.write_text(out / outputs.REPORT, _UNWRITABLE.sub("\ufffd", page))


def _lead(record: Record, bounds: dict[str, float]) -> dict[str, Any]:
    context = {
        "lead": record,
        "cfd": record["cfd"],
        "trusted": quantities.trusted_cfd(record) is not None,
        "design": Design.from_dict(record["design"]) if "design" in record else None,
        "warnings": record.get("warnings", []),
    }
    if record["model"] is None:
        return context
    checks = overview.checks(record, bounds)
    return context | {
        "checks": checks,
        "headlines": overview.headlines(record, checks),
        "comparison": overview.comparison(record),
        "drawing": drawing.lay_out(overview.geometry_of(record)),
    }


def _charts(result: dict[str, Any], has_ranking: bool) -> dict[str, list[Chart]]:
    designs = result["designs"]
    listed = designs[: ranking.MOST_ROWS]
    with matplotlib.style.context(style.STYLE):
        return {
            "search": list(search_charts(result["search"], result["study"]["objective"])),
            "choice": list(choice_charts(result)),
            "ranking": list(ranking_charts(designs, listed)) if has_ranking else [],
            "solution": list(solution_charts(designs[0]["cfd"])),
        }


def _pictures(out: Path) -> dict[str, Any]:
    path = out / outputs.PICTURES
    index = _index(path, {"pictures": [], "reason": "The pictures have not been drawn."})
    shown, reason = [], index["reason"]
    for picture in index["pictures"]:
        try:
            content = path.with_name(picture["file"]).read_bytes()
        except FileNotFoundError:
            reason = reason or f"{picture['file']} is no longer in the pictures folder."
        else:
            shown.append(picture | {"uri": data_uri("image/png", content)})
    return {"shown": shown, "reason": reason}


def _index(path: Path, if_absent: dict[str, Any]) -> dict[str, Any]:
    return files.read_json(path) if path.exists() else if_absent


def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_FOLDER),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        show=lambda value, key, digits=4: quantities.unit(key).show(value, digits),
        digits=display.significant,
        percent=lambda share, decimals=1: f"{share:.{decimals}%}",
        change=_change,
        count="{:,}".format,
        sentence=lambda text: text[:1].upper() + text[1:],
        label=quantities.label,
    )
    environment.globals.update(
        unit=quantities.unit,
        outputs=outputs,
        colours=style,
        MAX_IMBALANCE=MAX_IMBALANCE,
        SENSITIVITY_STEP=SENSITIVITY_STEP,
    )
    return environment.get_template("page.html")


def _change(share: float) -> str:
    text = f"{share:+.1%}".replace("-", "−")
    return "0.0%" if text[1:] == "0.0%" else text
