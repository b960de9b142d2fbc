"""Short solves share a Snakemake job, called a bundle. Each is still saved and resumed by itself.

A channel solves in less time than Python takes to start, and in far less than a cluster's queue.
All of this runs in the output folder.
"""

import hashlib
import heapq
import math
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any

from pipeline.cfd import resources
from pipeline.cfd.resources import JobFile
from pipeline.storage import files, outputs

_SECONDS_IN_A_LOCAL_BUNDLE = 15
_MINUTES_TO_START = 5
# A job that asks for more waits long, or is refused. Its retry asks for twice as much.
_MOST_MINUTES_AT_FIRST = 240


def bundled(jobs: dict[str, JobFile], cores: int | None) -> list[list[str]]:
    """The keys in shares of about equal work, for this many cores, or with None for a cluster."""
    parallel = [[key] for key, job in jobs.items() if resources.ranks(job) > 1]
    seconds = {k: resources.likely_seconds(j) for k, j in jobs.items() if resources.ranks(j) == 1}
    total = sum(seconds.values())
    if cores:  # the same number for each core, so that they finish together
        count = cores * math.ceil(total / cores / _SECONDS_IN_A_LOCAL_BUNDLE)
    else:
        count = math.ceil(total / resources.job_seconds())
    # Longest processing time first: each solve joins the share that has the least work so far.
    shares: list[tuple[float, list[str]]] = [(0.0, []) for _ in range(min(count, len(seconds)))]
    for key in sorted(seconds, key=seconds.__getitem__, reverse=True):
        work, keys = shares[0]
        heapq.heapreplace(shares, (work + seconds[key], [*keys, key]))
    return parallel + [keys for _, keys in shares]


def request(keys: list[str]) -> str:
    """Write a bundle's list of keys, and return the file to ask Snakemake for."""
    name = hashlib.sha256(" ".join(keys).encode()).hexdigest()[:12]
    files.write_json(Path(outputs.BUNDLE.format(bundle=name)), keys)
    measurements = outputs.BUNDLE_MEASUREMENTS.format(bundle=name)
    Path(measurements).unlink(missing_ok=True)  # left from cases that were deleted since
    return measurements


def keys_of(name: str) -> list[str]:
    keys: list[str] = files.read_json(Path(outputs.BUNDLE.format(bundle=name)))
    return keys


def pack(name: str) -> None:
    """Write the bundle's output, once all of its solves are measured."""
    paths = (outputs.MEASUREMENT.format(key=key) for key in keys_of(name))
    by_path = {path: files.read_json(Path(path)) for path in paths}
    files.write_json(Path(outputs.BUNDLE_MEASUREMENTS.format(bundle=name)), by_path)


def unpack(measurement_files: Iterable[str]) -> None:
    """Put the measurements of any bundles among these files into their cases' folders.

    They are there already, unless a shared file system is slow to show them.
    """
    for file in map(Path, measurement_files):
        if file.match(outputs.BUNDLE_MEASUREMENTS.format(bundle="*")):
            for path, measurement in files.read_json(file).items():
                if not Path(path).exists():
                    files.write_json(Path(path), measurement)


def job_file(key: str) -> JobFile:
    """Without the design, which says nothing more about the cost."""
    job = files.read_json(Path(outputs.JOB.format(key=key)))
    return {name: value for name, value in job.items() if name != "design"}


# The rules `solve` and `solve_bundle` call the rest. Each retry doubles the memory and the time.


def job_files(wildcards: Any) -> list[str]:
    return [outputs.JOB.format(key=key) for key in keys_of(wildcards.bundle)]


def ranks(wildcards: Any) -> int:
    return resources.ranks(job_file(wildcards.key))


def memory_mb(wildcards: Any, threads: int, attempt: int) -> int:
    most = max(resources.memory_mb(job, threads) for job in _jobs(wildcards))
    return math.ceil(most * 2 ** (attempt - 1))


def minutes(wildcards: Any, threads: int, attempt: int) -> int:
    """Time for one solve to use all its iterations, and for each to take five times the likely."""
    jobs = _jobs(wildcards)
    longest = max(resources.most_seconds(job, threads) for job in jobs)
    usual = 5 * sum(map(resources.likely_seconds, jobs)) / threads
    first = _MINUTES_TO_START + (min(longest, 60 * _MOST_MINUTES_AT_FIRST) + usual) / 60
    return math.ceil(first * 2 ** (attempt - 1))


def _jobs(wildcards: Any) -> list[JobFile]:
    name = getattr(wildcards, "bundle", None)
    return _jobs_in(name) if name else [job_file(wildcards.key)]


@cache  # Snakemake asks for the resources of every waiting job each time that one finishes
def _jobs_in(name: str) -> list[JobFile]:
    return [job_file(key) for key in keys_of(name)]
