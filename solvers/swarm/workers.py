"""The `workers` argument: the caller's own map function, or a pool of processes."""

import pickle
from collections.abc import Iterator
from contextlib import contextmanager

from solvers.swarm.checks import require_count
from solvers.swarm.evaluation import Function, Map


@contextmanager
def open_map(workers: int | Map, fun: Function) -> Iterator[Map | None]:
    """None means that the whole batch goes to `fun` in one call."""
    if callable(workers):
        yield workers
        return
    require_count("workers, if not a map function,", workers, 1)
    if workers == 1:
        yield None
        return
    try:
        pickle.dumps(fun)
    except (pickle.PicklingError, AttributeError, TypeError) as error:
        raise ValueError(
            f"workers={workers} sends fun to other processes, so it must be picklable: define it "
            "at the top level of a module, or pass a thread pool's map as workers."
        ) from error
    from concurrent.futures import ProcessPoolExecutor  # slow to import

    with ProcessPoolExecutor(workers) as pool:
        yield pool.map
