"""The tables of the constants and of their origins, made from the code."""

import ast
import inspect
from dataclasses import fields
from itertools import pairwise
from typing import Any

from benchmarks.constants import registry
from solvers.heatsink.constants import SHIPPED, origins
from solvers.heatsink.constants.base import Polyline

Table = tuple[list[str], list[list[str]]]  # the headings and the rows


def meanings(group: type) -> dict[str, str]:
    """The docstring under each field, which Python itself does not keep."""
    (definition,) = ast.parse(inspect.getsource(group)).body
    return {
        field.target.id: following.value.value
        for field, following in pairwise(definition.body)
        if isinstance(field, ast.AnnAssign) and isinstance(following, ast.Expr)
    }


def tables() -> dict[str, Table]:
    """By the name of the marker on the page."""
    known = (one for one in vars(origins).values() if isinstance(one, origins.Origin))
    of_origins = ["Origin", "Method", "Data"], [list(origin) for origin in known]
    return {"origins": of_origins} | {group.name: _table(group.name) for group in fields(SHIPPED)}


def _table(group: str) -> Table:
    meaning, rows = meanings(type(getattr(SHIPPED, group))), []
    for name, value, (origin, start, off) in registry.declared(group):
        name = name.removeprefix(f"{group}.")
        rows.append(
            [f"`{name}`", _shown(value), meaning[name], origin.name, _shown(start), _shown(off)]
        )
    columns = 6 if registry.fitted(group) else 4
    headings = ["Constant", "Value", "Stands for", "Origin", "Start", "Off"]
    return headings[:columns], [row[:columns] for row in rows]


def _shown(value: Any) -> str:
    if isinstance(value, Polyline):
        return "; ".join(f"{_shown(y)} at {_shown(x)}" for x, y in zip(*value, strict=True))
    if isinstance(value, tuple):
        return ", ".join(map(_shown, value))
    if value is None:
        return ""
    return f"{value:,.0f}".replace("inf", "∞") if value >= 1000 else f"{value:.3g}"
