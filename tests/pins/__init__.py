"""A shape that the product does not know, to show that it only asks shapes what they answer."""

from dataclasses import dataclass
from typing import Literal

from pins.meshing import PinMeshing
from pins.surface import PinSurface
from solvers.display import NUMBER
from solvers.shapes.base import Parameter, Solid
from solvers.shapes.box import Box
from solvers.shapes.plate_fins.geometry import PlateFins


@dataclass(frozen=True, slots=True)
class SquarePins(Solid):
    """Each pin stands in the middle of its cell of the base. There is no analytic model."""

    length: float = 0.03
    width: float = 0.03
    base_thickness: float = 0.003
    rows: int = 3
    pin_size: float = 0.004
    pin_height: float = 0.015
    kind: Literal["square_pins"] = "square_pins"

    parameters = (
        Parameter("length", "length"),
        Parameter("width", "width"),
        Parameter("base_thickness", "base thickness"),
        Parameter("rows", "rows of pins", NUMBER, is_count=True),
        Parameter("pin_size", "pin size"),
        Parameter("pin_height", "pin height"),
    )
    recorded = tuple(parameter.name for parameter in parameters)

    @classmethod
    def from_record(cls, record):
        return cls(*(record[name] for name in cls.recorded))

    def describe(self):
        return f"{self.rows} by {self.rows} square pins"

    @property
    def height(self):
        return self.base_thickness + self.pin_height

    @property
    def volume(self):
        pins = (self.rows * self.pin_size) ** 2 * self.pin_height
        return self.length * self.width * self.base_thickness + pins

    def boxes(self):
        def spans(start, size):
            middles = (start + (row + 0.5) * size / self.rows for row in range(self.rows))
            return [(at - self.pin_size / 2, at + self.pin_size / 2) for at in middles]

        half = self.width / 2
        base = Box((0.0, self.length), (-half, half), (-self.base_thickness, 0.0))
        along, across = spans(0, self.length), spans(-half, self.width)
        return [base, *(Box(x, y, (0.0, self.pin_height)) for x in along for y in across)]

    def as_plate_fins(self):
        size = self.length, self.width, self.base_thickness
        return PlateFins(*size, self.rows, self.pin_height, self.pin_size)

    def meshing(self):
        return PinMeshing(self)

    def surface(self):
        return PinSurface(self)
