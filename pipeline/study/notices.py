"""What the readers ignored or assumed. A caller collects these notices with `gathering`."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

MOST_NOTICES = 100

_gathered: ContextVar[dict[str, bool]] = ContextVar("notices")
_MOST_NAMED = 6


@contextmanager
def gathering() -> Iterator[dict[str, bool]]:
    """Gives the notices raised inside, in order and each once, with whether each errs cool."""
    notices: dict[str, bool] = {}
    token = _gathered.set(notices)
    try:
        yield notices
    finally:
        _gathered.reset(token)


def notice(sentence: str, errs_cool: bool = False) -> None:
    """If it is about something that makes the result cooler, the verdict begins with it too."""
    notices = _gathered.get({})
    if len(notices) >= MOST_NOTICES and not errs_cool:  # each row of a long table can have its own
        sentence = "There are more notices, which are left out."
    notices[sentence] = errs_cool


def erring_cool(notices: dict[str, bool]) -> tuple[str, ...]:
    return tuple(sentence for sentence, errs_cool in notices.items() if errs_cool)


def listing(items: Sequence[object], most: int = _MOST_NAMED) -> str:
    """As in "a, b and c". The end of a long list is counted."""
    words = list(map(str, items[:most]))
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def rows(numbers: Sequence[int]) -> str:
    return f"row{'s' if len(numbers) > 1 else ''} {listing(numbers)}"
