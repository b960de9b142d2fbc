"""`finwright optimize`"""

import atexit
import gc
import multiprocessing
import os
import signal
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pipeline.collector import collector_paused
from pipeline.errors import BrokenEnvironmentError, ExitStatus
from pipeline.storage import outputs
from pipeline.workflow.step import ONE_THREAD
from solvers.openfoam.processes import end_with_parent


@collector_paused()
def optimize(study_file: Path, out: Path) -> ExitStatus:
    os.environ.update(ONE_THREAD)
    atexit.register(gc.freeze)  # collecting all that was imported would only delay the exit
    with _exporter() as exporter:
        from pipeline import api
        from pipeline.report.pictures import draw_pictures
        from pipeline.terminal.summary import show_result
        from pipeline.verdict.result import write_result

        result = api.optimize(api.load_study(study_file))
        with outputs.claim(out):
            # So that a later `finwright run` here plans again, and keeps only the solves.
            (out / outputs.FINGERPRINT).unlink(missing_ok=True)
            outputs.clear_conclusions(out)
            write_result(out, result)
            draw_pictures(out, result)
            _export_and_report(out, result, exporter)
    show_result(result, out)
    has_budget = result["study"]["asks_for_budget"] and result["budget"]["thermal_resistance"] > 0
    is_answered = has_budget or result["recommended"] is not None
    return ExitStatus.SUCCESS if is_answered else ExitStatus.NONE_PASSES


@contextmanager
def _exporter() -> Iterator[Executor]:
    """A second process, since loading the exporters takes as long as all the rest."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as exporter:
        exporter.submit(_load_exporters)
        try:
            yield exporter
        finally:  # after bad input or Ctrl-C it may still be loading
            for child in multiprocessing.active_children():
                child.kill()


def _load_exporters() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    end_with_parent(signal.SIGKILL)
    gc.disable()
    from pipeline.export.design import warm_up

    warm_up()


def _export_and_report(out: Path, result: dict[str, Any], exporter: Executor) -> None:
    from pipeline.export.design import export_design

    try:
        exporting = exporter.submit(export_design, out, result | {"designs": result["designs"][:1]})
        from pipeline.report.page import write_report

        exporting.result()
    except BrokenExecutor:
        raise BrokenEnvironmentError("The process that writes the exports crashed.") from None
    write_report(out, result)
