"""`finwright optimize`"""

from contextlib import closing
from pathlib import Path

from pipeline.collector import collector_paused
from pipeline.errors import BrokenEnvironmentError, ExitStatus, StepError
from pipeline.storage import outputs
from pipeline.workflow.workers import Workers


@collector_paused()
def optimize(study_file: Path, out: Path) -> ExitStatus:
    with closing(Workers()) as workers:
        # Loading the exporters takes as long as all the rest, so a worker does it meanwhile.
        workers.prepare("files")
        from pipeline import api
        from pipeline.report.page import write_report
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
            except StepError as error:
                raise BrokenEnvironmentError(str(error)) from None
            write_report(out, result)
    show_result(result, out)
    return ExitStatus.NONE_PASSES if result["recommended"] is None else ExitStatus.SUCCESS
