"""Write report.html: one file that needs no other, and no network."""

import base64
import hashlib
import re
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
import matplotlib.style

from pipeline.optimize.sensitivity import SENSITIVITY_STEP
from pipeline.report import drawing, earlier, overview, quantities, ranking, style
from pipeline.report.chart import Chart, data_uri, drawn, load_fonts
from pipeline.report.cooling_charts import cooling_charts, modelled_base, rating_charts
from pipeline.report.design_charts import choice_charts, ranking_charts
from pipeline.report.fin_charts import fin_count_charts, gap_charts
from pipeline.report.guard import attempt
from pipeline.report.pictures import BASE
from pipeline.report.search_charts import search_charts
from pipeline.report.solution_charts import solution_charts
from pipeline.results import limits, objectives
from pipeline.results.recorded_shape import shape_of, source_of
from pipeline.results.records import Record, says_more_than_base
from pipeline.storage import files, outputs
from solvers import display
from solvers.arrangements import arrangement_of, case_of
from solvers.heatsink.design import Design
from solvers.openfoam.convergence import MAX_IMBALANCE
from solvers.resources import TEMPLATES
from solvers.shapes.base import Solid

_FOLDER = TEMPLATES / "report"
_MEDIA = {".png": "image/png", ".svg": "image/svg+xml"}
# HTML has no place for control characters, nor UTF-8 for half a surrogate pair.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")


def warm_up() -> None:
    """Load the templates and the fonts before the result is ready."""
    for name in _environment().list_templates(["html", "svg", "css"]):
        _environment().get_template(name)
    with matplotlib.style.context(style.STYLE):
        load_fonts("svg")


def write_report(out: Path, result: dict[str, Any] | None = None) -> None:
    result = earlier.completed(result or files.read_json(out / outputs.RESULT))
    designs, study = result["designs"], result["study"]
    lead = designs[0]  # the first-ranked design, which the page describes
    design = Design.from_dict(lead["design"]) if "design" in lead else None
    has_ranking = study["is_batch"] or len(designs) > 1
    pictures = _pictures(out)
    script = (_FOLDER / "sort.js").read_text(encoding="utf-8")
    with matplotlib.style.context(style.STYLE):
        charts = _charts(result, design, has_ranking)
        is_solved = quantities.trusted_cfd(lead) and pictures["base"]
        base, fault = attempt(
            lambda: pictures["base"] if is_solved else modelled_base(design, lead, study["model"])
        )
    context = {
        "result": result,
        "study": study,
        **_lead(lead, design, result["budget"]),
        "ranking": ranking.ranking(designs, study["objective"]) if has_ranking else None,
        "charts": charts,
        "pictures": pictures,
        "base": (base or fault) and {"uri": base, "is_solved": is_solved, "fault": fault},
        "exports": _index(out / outputs.EXPORTS, {"files": [], "missing": []}),
        "script": script,
        "script_hash": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    }
    laid_out, fault = attempt(lambda: _drawing(context))
    context |= {"drawing": laid_out, "drawing_fault": fault}
    page = _environment().get_template("page.html").render(context)
    files.write_text(out / outputs.REPORT, _UNWRITABLE.sub("\ufffd", page))


def _lead(record: Record, design: Design | None, budget: Record | None) -> dict[str, Any]:
    shape, cfd = shape_of(record), record["cfd"]
    return {
        "lead": record,
        "shape": shape,
        "is_solid": isinstance(shape, Solid),
        "source": source_of(record),
        "cfd": cfd,
        "trusted": quantities.trusted_cfd(record) is not None,
        "design": design,
        "is_forced": bool(design and arrangement_of(design).drives),
        "mirrors": case_of(design, cfd["domain"]).layout.mirrors if design and cfd else (),
        "warnings": record.get("warnings", []),
        "best": quantities.best_figures(record),
        "rise_uncertainty": quantities.rise_uncertainty(record),
        "has_junction": overview.has_junction(record),
        "headlines": overview.headlines(record, budget),
        "comparison": overview.comparison(record),
    }


def _drawing(context: dict[str, Any]) -> drawing.Drawing | str | None:
    """It is rendered once as a trial, so that a fault in its template cannot stop the page."""
    if not context["is_solid"]:
        return None
    laid_out = drawing.lay_out(context["shape"], context["design"])
    if isinstance(laid_out, drawing.Drawing):
        _environment().get_template("drawing.svg").render(context, drawing=laid_out)
    return laid_out


def _charts(result: Record, design: Design | None, has_ranking: bool) -> dict[str, list[Chart]]:
    designs = result["designs"]
    listed = designs[: ranking.MOST_ROWS]
    search, objective = result["search"], result["study"]["objective"]
    return {
        "search": drawn(search_charts(search, objective)),
        "fin_count": drawn(fin_count_charts(search, objective)),
        "choice": drawn(choice_charts(result)),
        "cooling": drawn(cooling_charts(result, design)) if design else [],
        "gap": drawn(gap_charts(result["best_gap"], designs[0])),
        "rating": drawn(rating_charts(result["rating_curve"], designs[0])),
        "ranking": drawn(ranking_charts(designs, listed)) if has_ranking else [],
        "solution": drawn(solution_charts(designs[0]["cfd"])),
    }


def _pictures(out: Path) -> dict[str, Any]:
    path = out / outputs.PICTURES
    index = _index(path, {"pictures": [], "reason": "The pictures have not been drawn."})
    shown, reason = {}, index["reason"]
    for picture in index["pictures"]:
        try:
            content = path.with_name(picture["file"]).read_bytes()
        except FileNotFoundError:
            reason = reason or f"{picture['file']} is no longer in the pictures folder."
        else:
            uri = data_uri(_MEDIA[Path(picture["file"]).suffix], content)
            shown[picture["file"]] = picture | {"uri": uri}
    base = shown.pop(BASE, {}).get("uri")
    return {"shown": list(shown.values()), "base": base, "reason": reason}


def _index(path: Path, if_absent: dict[str, Any]) -> dict[str, Any]:
    return files.read_json(path) if path.exists() else if_absent


@cache
def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_FOLDER),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        show=lambda value, key: _signed(quantities.unit(key).show(value)),
        signed=_signed,
        number=lambda value, key: _signed(quantities.unit(key).show_number(value)),
        degrees=lambda kelvin, decimals=1: _signed(f"{kelvin - display.ZERO_CELSIUS:.{decimals}f}"),
        listing=lambda words: " and ".join(filter(None, (", ".join(words[:-1]), words[-1]))),
        digits=display.significant,
        percent=lambda share, decimals=1: f"{share:.{decimals}%}",
        change=_change,
        count="{:,}".format,
        sentence=display.capitalized,
        label=quantities.label,
    )
    environment.globals.update(
        unit=quantities.unit,
        LIMITED=limits.QUANTITIES,
        margin_uncertainty=overview.margin_uncertainty,
        best_word=quantities.best_word,
        arrangement_of=arrangement_of,
        says_more_than_base=says_more_than_base,
        sign=objectives.sign,
        outputs=outputs,
        colours=style,
        MAX_IMBALANCE=MAX_IMBALANCE,
        SENSITIVITY_STEP=SENSITIVITY_STEP,
    )
    return environment


def _signed(text: str) -> str:
    return text.replace("-", "−")


def _change(share: float) -> str:
    text = _signed(f"{share:+.1%}")
    return "0.0%" if text[1:] == "0.0%" else text
