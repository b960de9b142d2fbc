"""Every constant of `solvers.heatsink.constants` by a dotted name, such as `duct.entry_loss`."""

from collections.abc import Iterator, Mapping
from dataclasses import fields, replace
from typing import Any, NamedTuple

import numpy as np

from solvers.arrangements import arrangement_of
from solvers.heatsink.constants import SHIPPED, Constants
from solvers.heatsink.constants.base import ByOrientation, Provenance
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance


class Constant(NamedTuple):
    name: str
    value: Any  # as shipped
    provenance: Provenance


def declared(group: str) -> Iterator[Constant]:
    """Those of one field of `Constants`, such as `duct`."""
    values = getattr(SHIPPED, group)
    for field in fields(values):
        name = f"{group}.{field.name}"
        yield Constant(name, getattr(values, field.name), field.metadata[Provenance])


def fitted(*groups: str) -> list[Constant]:
    """The numbers that a fit may change. A constant with a value for each orientation is four."""
    numbers = []
    for name, value, provenance in (one for group in groups for one in declared(group)):
        if provenance.start is None:
            continue
        if isinstance(value, ByOrientation):
            parts = value._asdict().items()
            numbers += [Constant(f"{name}.{part}", its, provenance) for part, its in parts]
        else:
            numbers.append(Constant(name, value, provenance))
    return numbers


def changed(values: Mapping[str, Any], constants: Constants = SHIPPED) -> Constants:
    """A copy with other values for the named constants."""
    for name, value in values.items():
        group, field, *orientation = name.split(".")
        own = getattr(constants, group)
        if orientation:
            value = getattr(own, field)._replace(**{orientation[0]: value})
        constants = replace(constants, **{group: replace(own, **{field: value})})
    return constants


def predict_with(design: Design, constants: Constants) -> Performance:
    with np.errstate(all="ignore"):
        return replace(arrangement_of(design), constants=constants).predict(design)
