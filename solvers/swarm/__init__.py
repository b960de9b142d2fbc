"""Particle swarms for bounded, constrained and mixed-integer problems. See docs/optimizers.md."""

from solvers.swarm.interface import minimize, polish
from solvers.swarm.methods import METHODS

__all__ = ["METHODS", "minimize", "polish"]
