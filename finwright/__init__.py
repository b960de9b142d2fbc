"""Finwright from Python. Values are SI, with temperatures in kelvin."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pipeline.errors import InputError
from pipeline.progress import Progress, RunCancelledError, SolveProgress

if TYPE_CHECKING:
    from finwright._run import run
    from pipeline.api import evaluate, load_study, make_study, optimize, read_result

__all__ = [
    "InputError",
    "Progress",
    "RunCancelledError",
    "SolveProgress",
    "evaluate",
    "load_study",
    "make_study",
    "optimize",
    "read_result",
    "run",
]


def __getattr__(name: str) -> Any:
    """The numerical libraries load on first use, so that `python -m finwright` starts at once."""
    if name not in __all__:
        raise AttributeError(f"module 'finwright' has no attribute {name!r}")
    return getattr(import_module("finwright._run" if name == "run" else "pipeline.api"), name)


def __dir__() -> list[str]:
    return __all__
