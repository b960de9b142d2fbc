"""The values without which there is no design."""

from collections.abc import Collection, Iterator

from pipeline.study.inputs import DRIVE, FLOW_KINDS, Inputs
from pipeline.study.rules.rule import arrangement_in, arrangements_that
from pipeline.study.shapes import reader_for
from pipeline.study.shapes.base import Need
from solvers.shapes.base import Solid

_DRIVES = {"velocity": "a velocity such as 2 m/s", "volume_flow": "a volume_flow", "fan": "a fan"}


def unmet_needs(given: Collection[str], known: Inputs) -> Iterator[Need]:
    """`given` names the values that there are or will be, and `known` holds those so far."""
    have, shape = set(given), reader_for(given)
    if have.isdisjoint(("power", "devices")):
        yield Need("power", "Add power: 30 W, or devices")
    yield from shape.needs(given, known)
    if not issubclass(shape.shape, Solid):
        return
    if have.isdisjoint(("material", "conductivity")):
        yield Need("material", "Add material: al6063, or a conductivity")
    drives = arrangement_in(known).drives
    if drives and have.isdisjoint(DRIVE):
        natural = arrangements_that(lambda kind: not kind.drives)
        ways = " or ".join(_DRIVES[kind] for kind in drives)
        fix = f"With no fan, write arrangement: {natural}. Otherwise add {ways}"
        yield Need(drives[0], fix, FLOW_KINDS)
