"""`finwright optimize`"""

from pathlib import Path

from pipeline import api
from pipeline.errors import ExitStatus
from pipeline.export.design import export_design
from pipeline.report.page import write_report
from pipeline.report.pictures import draw_pictures
from pipeline.storage import outputs
from pipeline.terminal.summary import show_result
from pipeline.verdict.result import write_result


def optimize(study_file: Path, out: Path) -> ExitStatus:
    result = api.optimize(api.load_study(study_file))
    with outputs.claim(out):
        # Without its mark, a later `finwright run` here takes nothing for finished but the solves.
        (out / outputs.FINGERPRINT).unlink(missing_ok=True)
        outputs.clear_conclusions(out)
        write_result(out, result)
        for step in (draw_pictures, export_design, write_report):
            step(out, result)
    show_result(result, out)
    return ExitStatus.NONE_PASSES if result["recommended"] is None else ExitStatus.SUCCESS
