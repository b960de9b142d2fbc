"""Make the velocity update rule that a method's name and options stand for."""

from collections.abc import Mapping
from dataclasses import fields
from typing import Any, TypeAlias

from solvers.swarm import rules
from solvers.swarm.chaotic import ChaoticEquations, ChaoticProgram
from solvers.swarm.checks import require_choice, require_non_negative
from solvers.swarm.tabu import Tabu

Rule: TypeAlias = rules.Inertia | rules.Constriction

_PLAIN: dict[str, type[Rule]] = {
    "pso": rules.Inertia,
    "vmax": rules.Clamped,
    "vmax-fan": rules.ShrinkingClamp,
    "constriction": rules.Constriction,
    "gcpso": rules.GuaranteedConvergence,
    "pso-ts": Tabu,
}
_CHAOTIC: dict[str, dict[str, Any]] = {
    "cpso": {"scaled": None, "mutates": False},
    "cpsos": {"scaled": "cognitive", "mutates": False},
    "cpsot": {"scaled": "social", "mutates": False},
    "cpsom": {"scaled": None, "mutates": True},
    "cpsoms": {"scaled": "cognitive", "mutates": True},
    "cpsomt": {"scaled": "social", "mutates": True},
}
_FORMS: dict[str, type[Rule]] = {"program": ChaoticProgram, "equations": ChaoticEquations}

METHODS: tuple[str, ...] = (*_PLAIN, *_CHAOTIC)


def default_neighbourhood(method: str) -> str:
    """With a global best the chaotic methods often converge prematurely, so they get a ring."""
    return "ring" if method in _CHAOTIC else "global"


def make_rule(method: str, options: Mapping[str, Any] | None = None) -> Rule:
    require_choice("method", method, METHODS)
    if options is not None and not isinstance(options, Mapping):
        raise TypeError(f"options must be a mapping such as {{'c1': 2.0}}; got {options!r}.")
    numbers = dict(options or {})
    fixed = _CHAOTIC.get(method, {})
    if fixed:
        form = numbers.pop("form", "program")
        require_choice("form", form, _FORMS)
        kind, known = _FORMS[form], ["form"]
    else:
        kind, known = _PLAIN[method], []
    known += [field.name for field in fields(kind) if field.init and field.name not in fixed]
    for name, value in numbers.items():
        require_choice(f"an option of {method}", name, known)
        require_non_negative(name, value)
    return kind(**fixed, **numbers)
