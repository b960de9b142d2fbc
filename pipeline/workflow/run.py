"""What the Snakefile does outside its rules: open the run, find the jobs, and close it."""

import atexit
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from pipeline.errors import ExitStatus, InputError
from pipeline.storage import files, outputs
from pipeline.storage.fingerprint import digest_of_files, digest_of_sources
from solvers.resources import DATA_ROOT, PACKAGES_ROOT

DEFAULT_STUDY = DATA_ROOT / "cases/reference.yaml"
# `finwright run` names the study here, because Snakemake would read `1e3` in --config as a number.
STUDY_VARIABLE = "FINWRIGHT_STUDY"

_OUT_VARIABLE = "FINWRIGHT_OUT"
# Snakemake calls the same hook after Ctrl-C as after a failed job. Only its log tells them apart.
_INTERRUPT_NOTICE = b"on user request"

STEP = [sys.executable, "-P", "-m", "pipeline.workflow.step"]


class Run:
    """One invocation of the workflow. Cluster jobs read the Snakefile too, and only use `out`."""

    def __init__(self, config: dict[str, Any], directory: Path | None, is_main: bool) -> None:
        named = config.get("study", os.environ.get(STUDY_VARIABLE, DEFAULT_STUDY))
        self.study_file = Path(str(named)).expanduser().absolute()
        default_out = Path("results", self.study_file.stem)
        self.out = Path(directory or str(config.get("out", default_out))).expanduser().absolute()
        # A cluster job is not told of --directory, but it inherits the environment.
        if is_main:
            os.environ[_OUT_VARIABLE] = str(self.out)
        self.out = Path(os.environ.get(_OUT_VARIABLE, self.out))
        # The steps run in the output folder, and must find this code also when it is not installed.
        search_path = [str(PACKAGES_ROOT), *filter(None, [os.environ.get("PYTHONPATH")])]
        os.environ["PYTHONPATH"] = os.pathsep.join(search_path)
        if is_main:
            self._open(config)

    def _open(self, config: dict[str, Any]) -> None:
        """Check all input before any rule runs, and mark the study as changed if it has."""
        from pipeline.study.load import load_study

        try:
            if unknown := config.keys() - {"study", "out"}:
                raise InputError(
                    f"--config takes study=FILE and out=FOLDER, not {min(unknown)}. "
                    "Every other setting belongs in the study file."
                )
            study = load_study(self.study_file)
            if study.is_batch:
                from pipeline.study.candidates import load_candidates

                load_candidates(study)
            self._lock = outputs.claim(self.out)
        except InputError as error:
            print(f"Error: {error}", file=sys.stderr, flush=True)
            # Snakemake would wrap any exception in a traceback.
            os._exit(ExitStatus.BAD_INPUT)
        inputs = digest_of_files(map(Path, (study.path, *study.files)))
        fingerprint = (
            f"{study.path!a} {inputs} {digest_of_sources('pipeline', 'solvers', 'templates')}"
        )
        mark = self.out / outputs.FINGERPRINT
        is_current = mark.exists() and mark.read_text().startswith(fingerprint)
        if not is_current or self._has_lost_a_case():
            # Snakemake ignores a newer file whose content it has seen before, hence the time.
            files.write_text(mark, f"{fingerprint} {time.time_ns()}")

        if any(flag.startswith("--report") for flag in sys.argv):
            atexit.register(self._keep_both_reports)

    def _keep_both_reports(self) -> None:
        """Snakemake's own report is also called report.html by default, and lands on ours."""
        page = self.out / outputs.REPORT
        if page.exists() and b"<title>Snakemake Report</title>" in page.read_bytes()[:2000]:
            moved = page.replace(self.out / outputs.WORKFLOW_REPORT)
            subprocess.run([*STEP, "write_report"], cwd=self.out, check=False)
            print(f"Snakemake's report is {moved}", file=sys.stderr)

    def _has_lost_a_case(self) -> bool:
        """People delete bulky case folders. Planning again brings back their jobs."""
        queues = map(files.read_json, self.out.glob(outputs.QUEUE.format(round="*")))
        jobs = (outputs.JOB.format(key=key) for queue in queues for key in queue["keys"])
        return not all((self.out / job).exists() for job in jobs)

    def finish(self) -> None:
        from pipeline.terminal.summary import show_result

        if STUDY_VARIABLE not in os.environ and (self.out / outputs.RESULT).exists():
            show_result(files.read_json(self.out / outputs.RESULT), self.out)

    def finish_with_faults(self, logs: list[str]) -> None:
        """Report what did finish. The failed jobs have no output, so the next run repeats them."""
        was_interrupted = any(_INTERRUPT_NOTICE in Path(log).read_bytes() for log in logs)
        if was_interrupted or not (self.out / outputs.QUEUE.format(round=0)).exists():
            return
        for step in ("give_verdict", "draw_pictures", "export_design", "write_report"):
            if subprocess.run([*STEP, step], cwd=self.out, check=False).returncode:
                return
        self.finish()


def measurements(queue: str) -> list[str]:
    keys = files.read_json(Path(queue))["keys"]
    return [outputs.MEASUREMENT.format(key=key) for key in keys]


def all_rounds(checkpoints: Any) -> list[str]:
    """Every round's queue and measurements. Snakemake asks again as each round is planned."""
    needed = []
    queue = checkpoints.optimize.get().output.queue
    for number in range(1, sys.maxsize):
        needed += [queue, *measurements(queue)]
        if not files.read_json(Path(queue))["more"]:
            break
        queue = checkpoints.refine.get(round=number).output.queue
    return needed
