"""A heated plate cooled by air in a T-shaped channel, after Bekrar and others.

The paper's dimensions, loads and loss coefficients were not available; those here are our own.
"""

from solvers.problems.tjunction.model import TJunction, t_junction

__all__ = ["TJunction", "t_junction"]
