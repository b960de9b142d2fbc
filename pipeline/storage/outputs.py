"""Where each file of a run lies in its output folder. The rules use the same patterns."""

from contextlib import ExitStack
from pathlib import Path

from pipeline.errors import InputError
from pipeline.storage.locks import HeldError, locked

RESULT = "result.json"
SUMMARY = "summary.csv"
REPORT = "report.html"
WORKFLOW_REPORT = "snakemake-report.html"
PICTURES = "pictures/index.json"
EXPORTS = "exports/index.json"
# What may lie beside those two indexes.
PICTURE_NAMES = ("temperature.png", "temperature-section.png", "velocity.png", "base.svg")
EXPORT_NAMES = ("heat-sink.stl", "profile.dxf", "heat-sink.step", "fields.vtu")

WORK = "work"
FINGERPRINT = "work/fingerprint"
LOCK = "work/lock"
STUDY = "work/study.json"
PLAN = "work/round-{round}-plan.json"
QUEUE = "work/round-{round}-queue.json"
BUNDLE = "work/bundles/{bundle}-keys.json"
BUNDLE_MEASUREMENTS = "work/bundles/{bundle}-measurements.json"
RUNNING = "work/running/{key}"  # the latest progress of a solve, for as long as it runs
RUN_LOG = "logs/run.log"
SOLVE_LOG = "logs/solve/{key}.log"

# `key` is a hash of all that decides a solve's answer, so equal designs share one folder.
CASE = "cfd/{key}"
JOB = CASE + "/job.json"
WRITTEN = CASE + "/case.json"
SOLUTION = CASE + "/solution.json"
MEASUREMENT = CASE + "/measurement.json"
FAULT = CASE + "/fault.txt"
CASE_LOCK = CASE + "/.lock"


def default_folder(study_file: Path) -> Path:
    return Path("results", study_file.stem)


def claim(out: Path) -> ExitStack:
    """Make the folder, and keep other runs out of it until what is returned is closed.

    Unlike Snakemake's own lock this ends with the process, so a killed run needs no unlocking.
    """
    try:
        (out / LOCK).parent.mkdir(parents=True, exist_ok=True)
        return locked(out / LOCK)
    except HeldError as held:
        raise InputError(
            f"{out}: another run is using this folder. Wait for it, or choose another folder. "
            f"{held}".rstrip()
        ) from None
    except OSError as error:
        raise InputError(
            f"{out}: results cannot be written there ({error.strerror}). Choose another folder."
        ) from None


def clear_conclusions(out: Path) -> None:
    """Remove what was concluded from an earlier study. Its solves stay, to be used again."""
    for file in (out / RESULT, out / SUMMARY, out / REPORT, *out.glob("work/round-*")):
        file.unlink(missing_ok=True)
    clear_indexed(out / PICTURES, PICTURE_NAMES)
    clear_indexed(out / EXPORTS, EXPORT_NAMES)


def clear_indexed(index: Path, names: tuple[str, ...]) -> None:
    for name in (index.name, *names):
        index.with_name(name).unlink(missing_ok=True)
