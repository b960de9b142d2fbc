"""How far a run has come, and when it ends."""

import math
from collections.abc import Callable
from typing import Any

from solvers.swarm.checks import require_callable, require_count
from solvers.swarm.evaluation import Evaluator
from solvers.swarm.outcome import make_result

_DEFAULT_ITERATIONS = 150
_POLISH_SHARE = 0.1  # of an evaluation budget
_STAGNANT = 1e-9  # a smaller relative improvement counts as none


class Schedule:
    def __init__(
        self,
        evaluator: Evaluator,
        *,
        particles: int,
        iterations: int | None,
        max_evaluations: int | None,
        stagnation: int | None,
        callback: Callable[[Any], Any] | None,
        polish: bool,
    ) -> None:
        self.evaluator = evaluator
        self.budget = self.swarm_budget = math.inf
        self.iterations = _DEFAULT_ITERATIONS
        if max_evaluations is not None:
            require_count("max_evaluations", max_evaluations, particles)
            reserve = int(_POLISH_SHARE * max_evaluations) if polish else 0
            self.budget, self.swarm_budget = max_evaluations, max_evaluations - reserve
            # This only ensures an end: with no feasible point, the budget may never be spent.
            self.iterations = 2 * math.ceil(max_evaluations / particles)
        if iterations is not None:
            require_count("iterations", iterations, 1)
            self.iterations = iterations
        if stagnation is not None:
            require_count("stagnation", stagnation, 1)
        if callback is not None:
            require_callable("callback", callback)
        self.stagnation = stagnation
        self.callback = callback
        self._last_best, self._improved_at = evaluator.best, 0

    def progress(self, iteration: int) -> float:
        """t/T, or the fraction of the evaluation budget that is spent, whichever is larger."""
        return max(iteration / self.iterations, self.evaluator.nfev / self.swarm_budget)

    def reason_to_stop(self, iteration: int) -> str | None:
        if self._callback_stops(iteration):
            return "The callback stopped the swarm."
        if self.evaluator.exhausted:
            return "The swarm spent its evaluation budget."
        if iteration >= self.iterations:
            return f"The swarm finished its {iteration} iterations."
        if self.stagnation is not None:
            if self.evaluator.best.beats(self._last_best, _STAGNANT):
                self._last_best, self._improved_at = self.evaluator.best, iteration
            elif iteration - self._improved_at >= self.stagnation:
                return f"The swarm stagnated for {self.stagnation} iterations."
        return None

    def _callback_stops(self, iteration: int) -> bool:
        if self.callback is None:
            return False
        try:
            return bool(self.callback(make_result(self.evaluator, None, "Running.", nit=iteration)))
        except StopIteration:
            return True
