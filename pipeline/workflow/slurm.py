"""Follow Slurm jobs to their end, on any cluster, and say what they wait for.

Snakemake's executor asks ever more rarely, and takes a job that Slurm has forgotten (MinJobAge)
for one that still runs. It also loses its jobs when a query fails, and expects every preempted job
back, although Slurm may have cancelled it. In each case it waits for ever. After Ctrl-C it
leaves the jobs running that it was just submitting or asking about.

Of the executor's own names this uses `run_uuid`, `get_status_command`, `_failed_nodes` and a job's
`slurm_logfile`, which is why pyproject.toml allows one version of it.
"""

import atexit
import subprocess
import sys
import time
from collections import Counter
from collections.abc import AsyncIterator
from pathlib import Path
from typing import Any

from pipeline.errors import warn
from pipeline.workflow import events

_FAILED = {
    *("BOOT_FAIL", "CANCELLED", "DEADLINE", "FAILED", "NODE_FAIL"),
    *("OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"),
}
# Slurm shows a job that it requeues as pending. One that it does not is given up after these.
_CHECKS_FOR_A_REQUEUE = 10
_SECONDS_FOR_A_QUERY = 60
_SECONDS_BETWEEN_REMINDERS = 300


def watch_jobs(executor_class: Any) -> None:
    """Take over the status checks of Snakemake's Slurm executor, and complete its cancelling."""
    watch = _Watch()
    their_check, their_cancel = executor_class.check_active_jobs, executor_class.cancel_jobs

    def check(executor: Any, jobs: list[Any]) -> AsyncIterator[Any]:
        # Accounting forgets nothing, and also sees jobs that were sent to another cluster.
        if jobs and executor.get_status_command() == "sacct" and _ask("sacct", "-X") is not None:
            watch.report(f"{len(jobs)} submitted")
            return their_check(executor, jobs)
        return watch.still_active(executor, jobs)

    def cancel(executor: Any, jobs: list[Any]) -> None:
        # At the exit, when the executor's threads have submitted their last job.
        atexit.register(_cancel_all, executor.run_uuid)
        their_cancel(executor, jobs)

    executor_class.check_active_jobs, executor_class.cancel_jobs = check, cancel


def _cancel_all(name: str) -> None:
    """Cancel every job of this run, and wait until they have left the queue."""
    _ask("scancel", f"--name={name}")
    deadline = time.monotonic() + _SECONDS_FOR_A_QUERY
    while _ask("squeue", "--all", "--noheader", f"--name={name}") and time.monotonic() < deadline:
        time.sleep(1)


class _Watch:
    def __init__(self) -> None:
        self._asked = self._reported = float("-inf")
        self._report = ""
        self._checks_since_stopped = Counter[str]()  # by Slurm's job number

    async def still_active(self, executor: Any, jobs: list[Any]) -> AsyncIterator[Any]:
        # The run cannot end while the executor sleeps, so it sleeps briefly and asks less often.
        executor.next_seconds_between_status_checks = 0.5
        interval = executor.workflow.remote_execution_settings.seconds_between_status_checks
        if jobs and time.monotonic() - self._asked >= interval:
            self._asked = time.monotonic()
            jobs = self._check(executor, jobs)
        for job in jobs:
            yield job

    def _check(self, executor: Any, jobs: list[Any]) -> list[Any]:
        listing = _ask(
            *("squeue", "--all", "--array", "--noheader", "--states=all"),
            *("--format=%i|%T|%N|%r", f"--name={executor.run_uuid}"),
        )
        if listing is None:
            self.report("squeue does not answer; still trying")
            return jobs
        rows = (line.split("|", 3) for line in listing.splitlines() if line.count("|") >= 3)
        states = {number: rest for number, *rest in rows}
        active, doing = [], Counter[str]()
        for job in jobs:
            state, node, reason = states.get(job.external_jobid, ("", "", ""))
            if state == "NODE_FAIL" and node:
                executor._failed_nodes.add(node)  # it submits no more jobs to these
            may_return = self._may_be_requeued(executor, job.external_jobid, state)
            if state == "COMPLETED" or (not state and _has_output(job)):
                executor.report_job_success(job)
            elif not state or (state in _FAILED and not may_return):
                ending = state or "without its output, and Slurm has forgotten why"
                message = f"Slurm job {job.external_jobid} ended {ending}. "
                warn(message)
                log = str(job.aux["slurm_logfile"])
                executor.report_job_error(job, msg=message, aux_logs=[log])
            else:
                active.append(job)
                doing[f"waiting ({reason})" if state == "PENDING" else state.lower()] += 1
        self.report(", ".join(f"{count} {what}" for what, count in sorted(doing.items())))
        return active

    def _may_be_requeued(self, executor: Any, number: str, state: str) -> bool:
        asks_to_requeue = executor.workflow.executor_settings.requeue
        if state == "PREEMPTED" or (state == "NODE_FAIL" and asks_to_requeue):
            self._checks_since_stopped[number] += 1
            return self._checks_since_stopped[number] <= _CHECKS_FOR_A_REQUEUE
        del self._checks_since_stopped[number]
        return False

    def report(self, text: str) -> None:
        if text != self._report or time.monotonic() - self._reported > _SECONDS_BETWEEN_REMINDERS:
            self._report, self._reported = text, time.monotonic()
            events.tell("cluster", text)
            if text:
                print(f"Slurm jobs: {text}", file=sys.stderr)


def _has_output(job: Any) -> bool:
    return all(Path(file).exists() for file in job.job.output)


def _ask(*command: str) -> str | None:
    try:
        return subprocess.run(
            command, capture_output=True, text=True, check=True, timeout=_SECONDS_FOR_A_QUERY
        ).stdout
    except (OSError, subprocess.SubprocessError):
        return None
