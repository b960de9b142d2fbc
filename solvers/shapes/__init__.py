"""The shapes of heat sink. Other code asks a design's shape, and does not test its kind."""

from functools import reduce
from operator import or_
from typing import Annotated, Any, TypeAlias

from solvers.shapes.base import Parameter, Shape
from solvers.shapes.plate_fins.geometry import PlateFins
from solvers.shapes.rated import RatedSink

SHAPES: dict[str, type[Shape]] = {"plate_fins": PlateFins, "rated": RatedSink}

# Those of every shape by their names, the derived ones included. A name has one meaning.
PARAMETERS: dict[str, Parameter] = {
    parameter.name: parameter
    for shape in SHAPES.values()
    for parameter in (*shape.parameters, *shape.derived)
}


class _OneOfShapes:
    """Tells pydantic, which writes and reads the workflow's JSON files, what a shape can be."""

    @staticmethod
    def __get_pydantic_core_schema__(source: type, handler: Any) -> Any:
        return handler.generate_schema(reduce(or_, SHAPES.values()))


AnyShape: TypeAlias = Annotated[Shape, _OneOfShapes]
