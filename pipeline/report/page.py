"""Write report.html."""

from pathlib import Path
from typing import Any

import jinja2

from pipeline import files, outputs
from solvers.resources import TEMPLATES


def write_report(out: Path, result: dict[str, Any] | None = None) -> None:
    result = result or files.read_json(out / outputs.RESULT)
    loader = jinja2.FileSystemLoader(TEMPLATES / "report")
    template = jinja2.Environment(loader=loader, autoescape=True).get_template("page.html")
    files.write_text(out / outputs.REPORT, template.render(lead=result["designs"][0]))
