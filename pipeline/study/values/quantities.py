"""The quantities that a user can give, each with the values that are physically sensible."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial

from pipeline.study.values import units
from pipeline.study.values.numerals import split_number
from pipeline.study.values.units import Dimension, Unit
from pipeline.study.wording import BadValue, quote


class MissingUnit(BadValue):
    """A bare number where a unit is needed."""


def tidy(value: float) -> float:
    """Drop rounding noise, so that 11.78 cm and 117.8 mm are one number, and so one design."""
    return float(f"{value:.13g}")


@dataclass(frozen=True)
class Quantity:
    dimension: Dimension | None  # None for a pure number
    low: float  # SI, and allowed
    high: float
    example: str  # its unit is the one that messages use
    whole: bool = False

    @property
    def example_unit(self) -> str:
        return self.example.partition(" ")[2]

    def unit(self, text: str) -> Unit:
        if self.dimension is None:
            raise BadValue(f"this is a plain number, such as {self.example}. Remove {quote(text)}.")
        if unit := units.find_unit(text, self.dimension):
            return unit
        other = units.dimension_of(text)
        what = f"a unit of {other.name}, not" if other else "not a known unit"
        raise BadValue(
            f"{quote(text)} is {what} of {self.dimension.name}. Use {self.dimension.usual}."
        )

    def parse(self, text: str, unit: Unit | None = None, decimal_mark: str | None = None) -> float:
        """The value in SI. `unit` applies unless the text has its own."""
        try:
            number, suffix = split_number(text, decimal_mark)
        except BadValue as error:
            raise BadValue(f"{error} A valid value is {self.example}.") from None
        if self.dimension is None and suffix == "%" and self.high < 1:
            number /= 100
        elif suffix:
            unit = self.unit(suffix)
        if unit is not None:
            number = tidy(number * unit.factor + unit.offset)
        elif self.dimension is not None:
            raise MissingUnit(
                f"{text} has no unit. Write it with one, such as {text} {self.example_unit}."
            )
        if self.whole and not number.is_integer():
            raise BadValue(f"{text} is not a whole number. A valid value is {self.example}.")
        if not self.low <= number <= self.high:
            shown = text if suffix else self._show(number)
            check = "Check the number and its unit." if self.dimension else "Check the number."
            raise BadValue(
                f"{shown} is outside the sensible range, "
                f"{self._show(self.low)} to {self._show(self.high)}. {check}"
            )
        return int(number) if self.whole else number

    def column_parser(self, unit: Unit | None, decimal_mark: str | None) -> Callable[[str], float]:
        """`parse` for the cells of one column, with a short cut for plain numbers."""
        parse = lru_cache(maxsize=4096)(partial(self.parse, unit=unit, decimal_mark=decimal_mark))
        if unit is None:
            return parse
        is_plain = re.compile(rf"\d{{1,20}}(?:[{decimal_mark or '.'}]\d{{1,20}})?").fullmatch
        factor, offset = unit

        def parse_cell(cell: str) -> float:
            if is_plain(cell):
                value = tidy(float(cell.replace(",", ".")) * factor + offset)
                if self.low <= value <= self.high:
                    return value
            return parse(cell)

        return parse_cell

    def _show(self, value: float) -> str:
        if self.dimension is None:
            return f"{value:.10g}"
        unit = self.unit(self.example_unit)
        return f"{(value - unit.offset) / unit.factor:.6g} {self.example_unit}"


def count(low: int, high: int, example: int) -> Quantity:
    return Quantity(None, low, high, str(example), whole=True)


SIZE = Quantity(units.LENGTH, 1e-4, 3.0, "50 mm")
THICKNESS = Quantity(units.LENGTH, 1e-5, 0.2, "1.5 mm")
GAP = Quantity(units.LENGTH, 0.0, 3.0, "2 mm")
STEP = Quantity(units.LENGTH, 1e-6, 0.1, "0.1 mm")
ALTITUDE = Quantity(units.LENGTH, -500.0, 13_000.0, "1500 m")
FINS = count(2, 2000, 20)
FAN_COUNT = count(1, 100, 2)
POWER = Quantity(units.POWER, 1e-3, 1e5, "30 W")
AIR_TEMPERATURE = Quantity(units.TEMPERATURE, 193.15, 523.15, "25 °C")
TEMPERATURE_LIMIT = Quantity(units.TEMPERATURE, 193.15, 1273.15, "70 °C")
INTERFACE_RESISTANCE = Quantity(units.THERMAL_RESISTANCE, 0.0, 100.0, "0.1 K/W")
CONDUCTIVITY = Quantity(units.CONDUCTIVITY, 0.1, 1e5, "200 W/(m*K)")
DENSITY = Quantity(units.DENSITY, 100.0, 23_000.0, "2700 kg/m^3")
AIR_CONDUCTIVITY = Quantity(units.CONDUCTIVITY, 0.005, 0.25, "0.0267 W/(m*K)")
AIR_DENSITY = Quantity(units.DENSITY, 0.05, 50.0, "1.177 kg/m^3")
AIR_VISCOSITY = Quantity(units.VISCOSITY, 1e-7, 1e-3, "1.6e-5 m^2/s")
PRANDTL = Quantity(None, 0.1, 10.0, "0.707")
VELOCITY = Quantity(units.VELOCITY, 0.01, 100.0, "2 m/s")
VOLUME_FLOW = Quantity(units.VOLUME_FLOW, 1e-7, 50.0, "10 CFM")
PRESSURE = Quantity(units.PRESSURE, 1e-3, 1e5, "50 Pa")
SYSTEM_LOSS = Quantity(units.PRESSURE, 0.0, 1e5, "20 Pa")
MASS = Quantity(units.MASS, 1e-5, 1e4, "250 g")
ASPECT_RATIO = Quantity(None, 0.1, 10_000.0, "20")
TOLERANCE = Quantity(None, 1e-5, 0.5, "0.01")
TIME_LIMIT = Quantity(units.TIME, 0.01, 30 * 86_400.0, "30 min")
