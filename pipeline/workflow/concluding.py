"""The steps after CFD, which run in Snakemake's own process and in the output folder.

Importing their libraries takes longer than their work, so that is done while the solver runs.
"""

import atexit
import gc
import sys
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path

from pipeline.errors import StepError
from pipeline.progress import Stage
from pipeline.storage import files
from pipeline.workflow import bundles, events
from pipeline.workflow.step import OBJECTS_BETWEEN_COLLECTIONS, as_step_error

_FOR_EVERY_RESULT = (
    *("pipeline.workflow.stages", "pipeline.verdict.result"),
    *("pipeline.report.page", "pipeline.export.design"),
)
_FOR_FIELDS = ("pipeline.export.grid", "pipeline.export.vtu", "pipeline.report.pictures")
_SECONDS_BETWEEN_THREAD_SWITCHES = 0.0002  # at Python's 5 ms the imports hold up the scheduler
_loader = ThreadPoolExecutor(1)


def start_loading(has_fields: bool) -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # collecting all that was imported would only delay the exit
    sys.setswitchinterval(_SECONDS_BETWEEN_THREAD_SWITCHES)
    for module in (*_FOR_EVERY_RESULT, *(_FOR_FIELDS if has_fields else ())):
        _loader.submit(_load, module)  # a fault here is met again by the step, which reports it


def stop_loading() -> None:
    """Two threads that import one library at once can see it half made."""
    _loader.shutdown(cancel_futures=True)


def _load(name: str) -> None:
    if warm_up := getattr(import_module(name), "warm_up", None):
        warm_up()


def give_verdict(measurement_files: Iterable[str], log: str) -> None:
    with _step("judging", log):
        from pipeline.workflow import stages

        bundles.unpack(measurement_files)
        stages.give_verdict(Path())


def draw_pictures(log: str) -> None:
    with _step("drawing", log):
        from pipeline.report import pictures

        pictures.draw_pictures(Path())


def export_design(log: str) -> None:
    with _step("drawing", log):
        from pipeline.export import design

        design.export_design(Path())


def write_report(log: str) -> None:
    with _step("reporting", log):
        from pipeline.report import page

        page.write_report(Path())


@contextmanager
def _step(stage: Stage, log: str) -> Iterator[None]:
    events.tell("stage", stage)
    stop_loading()
    try:
        with as_step_error(Path(log).stem):
            yield
    except StepError as error:
        events.tell("failed", str(error))
        with suppress(OSError):  # a full disk may refuse the log
            files.write_text(Path(log), f"{error}\n")
        raise error.with_traceback(None) from None  # or Snakemake lists every frame
