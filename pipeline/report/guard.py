"""A chart or picture that fails must not stop the report from being written."""

from collections.abc import Callable
from typing import TypeVar

Drawn = TypeVar("Drawn")
_LONGEST_FAULT = 300


def attempt(draw: Callable[[], Drawn]) -> tuple[Drawn | None, str | None]:
    """What was drawn, or else a sentence for the report to show in its place."""
    try:
        return draw(), None
    except Exception as error:
        fault = f"{type(error).__name__}: {error}"[:_LONGEST_FAULT].rstrip(".")
        return None, f"A fault in Finwright stopped the drawing ({fault})."
