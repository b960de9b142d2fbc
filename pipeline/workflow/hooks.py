"""What the Snakefile's `onstart`, `onsuccess` and `onerror` do, in the output folder."""

import atexit
import os
import signal
import sys
from contextlib import chdir, suppress
from pathlib import Path

from pipeline.errors import StepError
from pipeline.storage import files, outputs
from pipeline.workflow import concluding, events
from pipeline.workflow.opening import Run
from pipeline.workflow.settings import Settings
from pipeline.workflow.step import FORCED_VARIABLE


class Hooks:
    def __init__(self, run: Run, settings: Settings) -> None:
        self._run, self._settings = run, settings
        self._was_interrupted = False
        if any(flag.startswith("--report") for flag in sys.argv):
            atexit.register(self._keep_both_reports)

    def on_start(self) -> None:
        signal.signal(signal.SIGINT, self._note_interrupt)
        if self._settings.forces_solves:
            os.environ[FORCED_VARIABLE] = "1"
        if executor := self._settings.slurm_executor:
            from pipeline.workflow.slurm import watch_jobs

            watch_jobs(executor)
        if self._settings.local_cores:
            concluding.start_loading(self._run.has_fields)
        events.tell("started", "local" if self._settings.local_cores else "cluster")

    def _note_interrupt(self, number: int, frame: object) -> None:
        """Snakemake calls `onerror` after Ctrl-C too, and does not say which it was."""
        self._was_interrupted = True
        raise KeyboardInterrupt

    def on_success(self) -> None:
        concluding.stop_loading()
        if not events.has_listener() and Path(outputs.RESULT).exists():
            from pipeline.terminal.summary import show_result

            show_result(files.read_json(Path(outputs.RESULT)), Path(self._run.out))

    def on_error(self, measurement_files: list[str]) -> None:
        """Report what did finish. No rule can, because none runs without all of its inputs."""
        concluding.stop_loading()
        if self._was_interrupted or not Path(outputs.QUEUE.format(round=0)).exists():
            return
        with suppress(StepError):
            concluding.give_verdict(measurement_files, "logs/give_verdict.log")
            concluding.draw_pictures("logs/draw_pictures.log")
            concluding.export_design("logs/export_design.log")
            concluding.write_report("logs/write_report.log")
            events.tell("concluded")
            self.on_success()

    def _keep_both_reports(self) -> None:
        """Snakemake's own report is also called report.html by default, and lands on ours."""
        page = Path(self._run.out, outputs.REPORT)
        if page.exists() and b"<title>Snakemake Report</title>" in page.read_bytes()[:2000]:
            moved = page.replace(page.with_name(outputs.WORKFLOW_REPORT))
            with chdir(self._run.out):
                concluding.write_report("logs/write_report.log")
            print(f"Snakemake's report is {moved}", file=sys.stderr)
