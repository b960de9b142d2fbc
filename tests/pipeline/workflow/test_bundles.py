from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pipeline.cfd.resources import job_seconds, likely_seconds, most_ranks, ranks
from pipeline.errors import InputError
from pipeline.storage import files, outputs
from pipeline.workflow import bundles
from pipeline.workflow.bundles import bundled


def job(cells=4000, iterations=50, **others):
    usual = {"in_batch": True, "max_iterations": 2000, "time_limit": None}
    return usual | {"cells": cells, "likely_iterations": iterations} | others


def asked_for(tmp_path, monkeypatch, its_job, attempt=1):
    monkeypatch.chdir(tmp_path)
    files.write_json(Path(outputs.JOB.format(key="key")), its_job)
    wildcards = SimpleNamespace(key="key")
    arguments = wildcards, bundles.ranks(wildcards), attempt
    return bundles.memory_mb(*arguments), bundles.minutes(*arguments)


@given(
    st.lists(st.builds(job, st.integers(1000, 10**6), st.integers(20, 600)), max_size=60),
    st.none() | st.integers(1, 64),
)
def test_each_solve_is_in_one_bundle_and_one_on_several_ranks_has_its_own(listed, cores):
    jobs = {f"key-{number}": its_job for number, its_job in enumerate(listed)}
    shares = bundled(jobs, cores)
    assert sorted(key for keys in shares for key in keys) == sorted(jobs)
    assert all(shares)
    assert all([key] in shares for key in jobs if ranks(jobs[key]) > 1)


def test_a_cluster_job_brings_about_a_minute_of_work():
    jobs = {str(number): job(2000 + 3 * number) for number in range(1000)}
    for keys in bundled(jobs, cores=None):
        assert 45 < sum(likely_seconds(jobs[key]) for key in keys) < 65


@pytest.mark.parametrize("solves", [3, 100, 1000])
def test_here_every_core_gets_the_same_work(solves):
    sizes = list(map(len, bundled(dict.fromkeys(map(str, range(solves)), job()), cores=3)))
    assert len(sizes) % 3 == 0 and max(sizes) - min(sizes) <= 1


def test_the_time_covers_every_allowed_iteration_and_a_retry_doubles_it(tmp_path, monkeypatch):
    slow = job(100_000, 500, max_iterations=4000)
    memory, minutes = asked_for(tmp_path, monkeypatch, slow)
    assert minutes * 60 > 100_000 * 4000 * 3e-6  # the solver's pace on the performance page
    again = asked_for(tmp_path, monkeypatch, slow, attempt=2)
    assert again == pytest.approx((2 * memory, 2 * minutes), abs=1)


@pytest.mark.parametrize(
    ("variable", "read"),
    [("FINWRIGHT_MOST_RANKS", most_ranks), ("FINWRIGHT_JOB_SECONDS", job_seconds)],
)
def test_a_bad_setting_is_named(monkeypatch, variable, read):
    monkeypatch.setenv(variable, "all")
    with pytest.raises(InputError, match=f"{variable} is 'all'"):
        read()
