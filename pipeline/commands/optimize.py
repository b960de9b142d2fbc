"""`finwright optimize`"""

from contextlib import closing
from pathlib import Path

from pipeline.errors import BrokenEnvironmentError, ExitStatus, StepError
from pipeline.storage import outputs
from pipeline.workflow.workers import Workers

# Handing a longer result to another process takes longer than the imports that it would save.
_MOST_DESIGNS_HANDED_OVER = 2000


def optimize(study_file: Path, out: Path) -> ExitStatus:
    with closing(Workers()) as workers:
        # Loading what exports and reports takes as long as the search, so the other core does it.
        workers.prepare("files")
        from pipeline import api
        from pipeline.report.pictures import draw_pictures
        from pipeline.terminal.summary import show_result
        from pipeline.verdict.result import write_result

        result = api.optimize(api.load_study(study_file))
        with outputs.claim(out):
            # Without its mark, a later `finwright run` here takes only the solves for finished.
            (out / outputs.FINGERPRINT).unlink(missing_ok=True)
            outputs.clear_conclusions(out)
            write_result(out, result)
            draw_pictures(out, result)
            try:
                workers.call("export_design", out, result | {"designs": result["designs"][:1]})
                if len(result["designs"]) <= _MOST_DESIGNS_HANDED_OVER:
                    workers.call("write_report", out, result)
                else:
                    from pipeline.report.page import write_report

                    write_report(out, result)
            except StepError as error:
                raise BrokenEnvironmentError(str(error)) from None
    show_result(result, out)
    return ExitStatus.NONE_PASSES if result["recommended"] is None else ExitStatus.SUCCESS
