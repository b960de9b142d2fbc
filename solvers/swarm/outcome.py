"""The result that the caller sees."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from solvers.swarm.evaluation import Evaluator, Record


def make_result(
    evaluator: Evaluator, names: Sequence[str] | None, reason: str, **extra: Any
) -> Any:
    from scipy.optimize import OptimizeResult  # slow to import

    best = evaluator.best
    return OptimizeResult(
        x=best.x.copy(),
        fun=best.fun,
        success=best.feasible,
        message=reason if best.feasible else _explain_failure(best, names),
        constraint_values=best.constraints.copy(),
        nfev=evaluator.nfev,
        ncev=evaluator.ncev,
        **extra,
    )


def check_names(names: Sequence[str] | None, evaluator: Evaluator) -> None:
    """How many constraints there are is known only after the first evaluation."""
    count = len(evaluator.best.constraints)
    if names is not None and (isinstance(names, str) or len(names) != count):
        raise ValueError(
            f"constraint_names must list a name for each of the {count} constraints; got {names!r}."
        )


def _explain_failure(best: Record, names: Sequence[str] | None) -> str:
    faults = []
    for i in np.argsort(-best.constraints):
        name = f"constraint {i}" if names is None else names[i]
        if np.isnan(best.constraints[i]):
            faults.append(f"{name} is NaN")
        elif best.constraints[i] > 0:
            faults.append(f"{name} is violated by {best.constraints[i]:.4g}")
    found = ", ".join(faults) or f"the objective is {best.fun}"
    return f"No feasible point was found. At the point with the least violation, {found}."
