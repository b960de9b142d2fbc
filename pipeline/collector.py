"""Pause Python's garbage collector, since a large batch makes many objects and no cycles."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """Searching a batch's rows for cycles would take a third of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if not gc.get_freeze_count():  # move all to the oldest generation, seldom searched
            gc.freeze()
            gc.unfreeze()
        if was_enabled:
            gc.enable()
