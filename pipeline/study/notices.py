"""What the readers ignored or assumed. Like warnings, notices are gathered by whoever asks."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

MOST_NOTICES = 100

_gathered: ContextVar[dict[str, None]] = ContextVar("notices")
_MOST_NAMED = 6


@contextmanager
def gathering() -> Iterator[dict[str, None]]:
    """Gives the notices raised inside, as keys: in order, and each once."""
    notices: dict[str, None] = {}
    token = _gathered.set(notices)
    try:
        yield notices
    finally:
        _gathered.reset(token)


def notice(sentence: str) -> None:
    notices = _gathered.get({})
    if len(notices) >= MOST_NOTICES:  # each row of a long table can have its own
        sentence = "There are more notices, which are left out."
    notices[sentence] = None


def listing(items: Sequence[object], most: int = _MOST_NAMED) -> str:
    """As in "a, b and c". The end of a long list is counted."""
    words = list(map(str, items[:most]))
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def rows(numbers: Sequence[int]) -> str:
    return f"row{'s' if len(numbers) > 1 else ''} {listing(numbers)}"
