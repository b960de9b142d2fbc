"""Chaotic PSO from Alrasheed's thesis, whose equations and program differ. Both forms are here."""

import math
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.random import Generator

from solvers.swarm.box import Array
from solvers.swarm.rules import Inertia, Swarm, attraction

# From these values the logistic map falls onto a fixed point and stays there.
_TRAPS = (0.0, 0.25, 0.5, 0.75, 1.0)


@dataclass
class Chaotic(Inertia):
    """What both forms share. The chaotic number C may scale the cognitive or the social term."""

    c1: float = 1.5
    c2: float = 2.5
    scaled: Literal["cognitive", "social"] | None = None
    mutates: bool = False

    def pull(self, swarm: Swarm, rng: Generator, chaos: float | Array) -> Array:
        cognitive = self.c1 * chaos if self.scaled == "cognitive" else self.c1
        social = self.c2 * chaos if self.scaled == "social" else self.c2
        return attraction(swarm, rng, cognitive, social)

    def mutation(self, swarm: Swarm, chaos: float | Array) -> Array:
        """v = v + g exp(w² C)/(swarm size)."""
        return swarm.v + swarm.g * np.exp(self.inertia(swarm) ** 2 * chaos) / len(swarm.x)


@dataclass
class ChaoticEquations(Chaotic):
    """v = (C² w)² v + A c1 r1 (p - x) + B c2 r2 (g - x) and x = x + C v, on one logistic map."""

    threshold: float = 1e-6  # mutation applies while `fitness_spread` is below this
    chaos: float = field(default=0.0, init=False)

    def move(self, swarm: Swarm, rng: Generator) -> tuple[Array, Array]:
        chaos = self.chaos = logistic_step(self.chaos, rng)
        if self.mutates and fitness_spread(swarm) < self.threshold:
            velocity = self.mutation(swarm, chaos)
        else:
            inertia = (chaos**2 * self.inertia(swarm)) ** 2
            velocity = inertia * swarm.v + self.pull(swarm, rng, chaos)
        return velocity, chaos * velocity


@dataclass
class ChaoticProgram(Chaotic):
    """v = C^½ [w v + A c1 r1 (p - x) + B c2 r2 (g - x)], with C = 4 r (1 - r) per component."""

    w_start: float = 1.2
    w_end: float = 0.2

    def velocity(self, swarm: Swarm, rng: Generator) -> Array:
        r = rng.random(swarm.x.shape)
        chaos = 4 * r * (1 - r)
        if self.mutates and swarm.progress > 0.5:
            return self.mutation(swarm, chaos)
        return np.sqrt(chaos) * (self.inertia(swarm) * swarm.v + self.pull(swarm, rng, chaos))


def logistic_step(chaos: float, rng: Generator) -> float:
    chaos = 4 * chaos * (1 - chaos)
    while any(abs(chaos - trap) < 1e-9 for trap in _TRAPS):
        chaos = rng.random()
    return chaos


def fitness_spread(swarm: Swarm) -> float:
    """The mean distance of the feasible particles' costs from the best, relative to the best."""
    costs = swarm.cost[np.isfinite(swarm.cost)]
    if len(costs) == 0 or swarm.best_cost == 0:
        return math.inf
    return float(np.abs(costs - swarm.best_cost).mean()) / abs(swarm.best_cost)
