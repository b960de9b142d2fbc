"""The classic velocity update rules. A rule's fields are its method's options."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.random import Generator

from solvers.swarm.box import Array


@dataclass(slots=True)
class Swarm:
    """The state that an update rule uses. Arrays have a row for each particle."""

    x: Array  # position
    v: Array  # velocity
    p: Array  # personal best
    g: Array  # the best of its neighbourhood; a single row if that is the whole swarm
    span: Array  # the width of each variable's range
    cost: Array  # at x; infinite where infeasible
    best_cost: float
    leader: int  # the particle with the best p
    improved: bool  # whether the last move improved the global best
    progress: float  # t/T, from 0 at the start of the run to 1 at its end


@dataclass
class Inertia:
    """`pso`: v = w v + c1 r1 (p - x) + c2 r2 (g - x), with w falling linearly."""

    c1: float = 2.0
    c2: float = 2.0
    w_start: float = 0.9
    w_end: float = 0.4

    def __post_init__(self) -> None:
        # Hitting a bound halves the velocity, so with a weight over 2 it could grow without limit.
        if (inertia := max(self.w_start, self.w_end)) > 2:
            raise ValueError(f"w_start and w_end must be at most 2; got {inertia}.")

    def move(self, swarm: Swarm, rng: Generator) -> tuple[Array, Array]:
        """The new velocity, and the step to add to the position."""
        velocity = self.velocity(swarm, rng)
        return velocity, velocity

    def velocity(self, swarm: Swarm, rng: Generator) -> Array:
        return self.inertia(swarm) * swarm.v + attraction(swarm, rng, self.c1, self.c2)

    def inertia(self, swarm: Swarm) -> float:
        return self.w_start + (self.w_end - self.w_start) * swarm.progress


@dataclass
class Clamped(Inertia):
    """`vmax`: `pso` with each velocity component clamped to `vmax` times its variable's range."""

    vmax: float = 0.3

    def velocity(self, swarm: Swarm, rng: Generator) -> Array:
        limit = self.clamp(swarm) * swarm.span
        return np.clip(super().velocity(swarm, rng), -limit, limit)

    def clamp(self, swarm: Swarm) -> float:
        return self.vmax


@dataclass
class ShrinkingClamp(Clamped):
    """`vmax-fan`: Fan's clamp, which shrinks by 1 - (t/T)^h."""

    h: float = 1.0

    def clamp(self, swarm: Swarm) -> float:
        return self.vmax * (1 - swarm.progress**self.h)


@dataclass
class GuaranteedConvergence(Clamped):
    """`gcpso`: the best particle samples within ±ρ of the best point. The rest follow `vmax`."""

    rho: float = 1.0
    successes: int = field(default=0, init=False)
    failures: int = field(default=0, init=False)

    def velocity(self, swarm: Swarm, rng: Generator) -> Array:
        self._adapt(swarm)
        velocity, i = super().velocity(swarm, rng), swarm.leader
        u = 2 * rng.random(len(swarm.span)) - 1
        velocity[i] = self.inertia(swarm) * swarm.v[i] - swarm.x[i] + swarm.p[i] + self.rho * u
        return velocity

    def _adapt(self, swarm: Swarm) -> None:
        self.successes = self.successes + 1 if swarm.improved else 0
        self.failures = 0 if swarm.improved else self.failures + 1
        # ρ is bounded, because it could never recover from infinity or from zero.
        if self.successes > 10 and self.rho < swarm.span.max():
            self.rho *= 2
        elif self.failures > 15 and self.rho > 1e-15 * swarm.span.max():
            self.rho /= 2


@dataclass
class Constriction:
    """`constriction`: v = K [v + c1 r1 (p - x) + c2 r2 (g - x)]."""

    c1: float = 2.05
    c2: float = 2.05

    def __post_init__(self) -> None:
        if self.c1 + self.c2 < 4:
            raise ValueError(f"constriction needs c1 + c2 of 4 or more; got {self.c1 + self.c2}.")

    def move(self, swarm: Swarm, rng: Generator) -> tuple[Array, Array]:
        phi = self.c1 + self.c2
        k = 2 / abs(2 - phi - math.sqrt(phi**2 - 4 * phi))
        velocity = k * (swarm.v + attraction(swarm, rng, self.c1, self.c2))
        return velocity, velocity


def attraction(
    swarm: Swarm, rng: Generator, cognitive: float | Array, social: float | Array
) -> Array:
    r1, r2 = rng.random((2, *swarm.x.shape))
    return cognitive * r1 * (swarm.p - swarm.x) + social * r2 * (swarm.g - swarm.x)
