"""The shape in a design's record, and what its figures rest on."""

from pipeline.results.records import Record
from solvers.display import Unit, unit_of_column
from solvers.shapes import PARAMETERS, SHAPES
from solvers.shapes.base import Shape


def kind_of(record: Record) -> type[Shape] | None:
    """None for a row that holds no design."""
    if "shape" in record:
        return SHAPES[name] if (name := record["shape"]) else None
    # Results that were saved without that key knew two shapes, and had figures for both.
    if record["model"] is None:
        return None
    return SHAPES["plate_fins" if record.get("rating") is None else "rated"]


def shape_of(record: Record) -> Shape | None:
    kind = kind_of(record)
    return kind.from_record(record) if kind else None


def source_of(record: Record) -> str | None:
    """Where the figures that the verdict rests on come from: CFD, model, rating or nowhere."""
    if record["cfd"] and record["cfd"]["trusted"]:
        return "CFD"
    kind = kind_of(record)
    return kind.predicted_by if kind and record["model"] else None


def unit_of(name: str) -> Unit:
    """Of a shape's parameter, or of anything else that a sweep can vary."""
    return PARAMETERS[name].unit if name in PARAMETERS else unit_of_column(name)
