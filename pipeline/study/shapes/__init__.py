"""How a study or a row gives each shape of heat sink. The rest of the reader asks these.

A new shape needs a `ShapeReader` in `SOLIDS`, its fields in `Inputs`, its keys in keys/schema.py
and, if a row can set them, its columns in tables/columns.py.
"""

from collections.abc import Collection, Mapping

from pipeline.study.shapes.base import ShapeReader
from pipeline.study.shapes.plate_fins import PlateFinReader
from pipeline.study.shapes.rated import RatingReader
from pipeline.study.types import Study
from solvers.heatsink.design import Design
from solvers.real import Real
from solvers.shapes.base import Shape

_DEFAULT = PlateFinReader()

SOLIDS: tuple[ShapeReader, ...] = (_DEFAULT,)
RATED = RatingReader(SOLIDS)
READERS = (RATED, *SOLIDS)  # in the order in which they claim a sink and their rules apply


def reader_for(given: Collection[str]) -> ShapeReader:
    """The reader of the sink that has these values."""
    return next((one for one in READERS if any(name in given for name in one.marks)), _DEFAULT)


def reader_of(shape: Shape) -> ShapeReader:
    return next((one for one in READERS if isinstance(shape, one.shape)), _DEFAULT)


def design_at(study: Study, values: Mapping[str, Real]) -> Design:
    """The study's design with other values, which may be arrays, and what follows from them."""
    return reader_of(study.design.geometry).design_at(study, values)
