"""Published test problems, in the form that `solvers.swarm.minimize` takes."""

from solvers.problems.engineering import pressure_vessel, welded_beam
from solvers.problems.functions import griewank, himmelblau, rastrigin, rosenbrock, sphere
from solvers.problems.problem import Problem
from solvers.problems.tjunction import TJunction, t_junction

__all__ = [
    "Problem",
    "TJunction",
    "griewank",
    "himmelblau",
    "pressure_vessel",
    "rastrigin",
    "rosenbrock",
    "sphere",
    "t_junction",
    "welded_beam",
]
