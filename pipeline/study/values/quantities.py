"""The quantities that a user can give, each with the values that are physically sensible."""

import re
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from pipeline.study.notices import notice
from pipeline.study.values import units
from pipeline.study.values.numerals import (
    NotANumber,
    as_thousands,
    decimals,
    split_bracket,
    split_number,
    unit_in,
)
from pipeline.study.values.units import Dimension, Unit
from pipeline.study.wording import BadValue, quote, unquote

_EXPONENTS = {float(f"1e{power}"): f"e{power}" for power in range(-6, 7)}
_SECOND_NUMBER = re.compile(r"(?:[-–—~…±]|\.\.|\bto\b|\+/?-|^[.,;/]?)\s*[.\d]")
_LOOSE_CONVERSION = 0.03  # distributors round their factors, as in 0.028 m³/min to the CFM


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
    is_share: bool = False  # if so, it may be given in per cent
    advice_if_low: str | None = None
    takes_standard_flow: bool = False  # whether units such as SCFM are accepted

    @property
    def example_unit(self) -> str:
        return self.example.partition(" ")[2]

    def knows_unit(self, text: str) -> bool:
        return bool(self.dimension and units.usual_unit(text, self.dimension))

    def is_unit(self, text: str) -> bool:
        """Whether the text is a unit of this quantity, even a rare one."""
        return bool(self.dimension and units.find_unit(text, self.dimension))

    def unit(self, text: str) -> Unit:
        if self.is_share and text == "%":
            return Unit(0.01)
        if self.dimension is None:
            raise BadValue(
                f"this is a plain number, such as {self.example}.", f"Remove {quote(text)}."
            )
        if unit := units.find_unit(text, self.dimension):
            if units.standard_density(text) and not self.takes_standard_flow:
                raise BadValue(
                    f"{quote(text)} counts air at a standard density, and so is another volume in "
                    "each row's air.",
                    "Give the flow at the inlet, in CFM or m³/h.",
                )
            if not self.knows_unit(text):
                notice(f"The unit {quote(text)} is read as {self.show(unit.factor)}.")
            return unit
        other = units.dimension_of(text)
        what = f"a unit of {other.name}, not" if other else "not a known unit"
        raise BadValue(
            f"{quote(text)} is {what} of {self.dimension.name}.", f"Use {self.dimension.usual}."
        )

    def parse(self, text: str, unit: Unit | None = None, decimal_mark: str | None = None) -> float:
        """The value in SI. `unit` applies unless the text has its own."""
        text = unquote(text)
        first, second = split_bracket(text)
        if second and self.is_unit(unit_in(second)):
            return self._parse_both(first, second, unit, decimal_mark)
        try:
            number, suffix = split_number(text, decimal_mark)
        except NotANumber as error:
            raise BadValue(error.problem, f"A valid value is {self.example}.") from None
        if _SECOND_NUMBER.search(suffix) and not self.is_unit(suffix):
            raise BadValue(
                f"{quote(text)} is more than one value.",
                f"Give a single value, such as {self.example}, or in a key that takes a range, "
                "[low, high].",
            )
        if suffix:
            unit = self.unit(suffix)
        if decimal_mark is None and "." in text:
            self._check_point(text, number, unit or Unit(1.0))
        if unit is not None:
            number = tidy(number * unit.factor + unit.offset)
        elif self.dimension is not None:
            raise MissingUnit(
                f"{text} has no unit.", f"Write it with one, such as {text} {self.example_unit}."
            )
        if self.whole and not number.is_integer():
            raise BadValue(f"{text} is not a whole number.", f"A valid value is {self.example}.")
        if not self.low <= number <= self.high:
            shown = text if suffix else self.show(number)
            check = "Check the number and its unit." if self.dimension else "Check the number."
            check = (self.advice_if_low if number < self.low else None) or check
            raise BadValue(
                f"{shown} is outside the sensible range, "
                f"{self.show(self.low)} to {self.show(self.high)}.",
                check,
            )
        return int(number) if self.whole else number

    def _parse_both(self, first: str, second: str, unit: Unit | None, mark: str | None) -> float:
        """One value in two units. The first counts, unless it is a coarse rounding of the other."""
        value = self.parse(first, unit, mark)
        unit = self.unit(unit_in(first)) if unit_in(first) else unit
        other_unit = self.dimension and units.find_unit(unit_in(second), self.dimension)
        assert unit and other_unit
        other = split_number(second, mark)[0] * other_unit.factor + other_unit.offset
        # A few per cent of an absolute temperature would be many kelvin.
        tolerance = 0 if self.dimension is units.TEMPERATURE else _LOOSE_CONVERSION * abs(value)
        if unit != other_unit:
            if abs(value - other) <= tolerance + 0.5 * 10 ** -decimals(second) * other_unit.factor:
                return value
            # A whole number in front is taken as exact, or 1 in would agree with 35 mm.
            if decimals(first) and abs(value - other) <= 0.5 * 10 ** -decimals(first) * unit.factor:
                return self.parse(second, None, mark)
        raise BadValue(
            f"{quote(first)} and {quote(second)} are not one value in two units: they are "
            f"{self.show(value)} and {self.show(other)}.",
            "Keep the right one.",
        )

    def _check_point(self, text: str, number: float, unit: Unit) -> None:
        """Many countries write a thousand as 1.000."""
        other = as_thousands(text)
        if other is None or not self.low <= other * unit.factor + unit.offset <= self.high:
            return
        if self.whole or (self is ALTITUDE and unit.factor <= 1):
            raise BadValue(f"{text} could mean {other:g} or {number:g}.", "Write one of those.")
        if other % 50 == 0:
            notice(f"The point in {quote(text)} is read as a decimal point: {number:g}.")

    def column_parser(self, unit: Unit | None, decimal_mark: str | None) -> Callable[[str], float]:
        """`parse` for the cells of one column, with a short cut for plain numbers."""
        parse = lru_cache(maxsize=4096)(partial(self.parse, unit=unit, decimal_mark=decimal_mark))
        if unit is None:
            return parse
        is_plain = re.compile(rf"\d{{1,4}}(?:[{decimal_mark or '.'}]\d{{1,9}})?").fullmatch
        factor, offset = unit
        # With a power of ten, moving the point is exact, and leaves nothing to tidy.
        exponent = "" if offset else _EXPONENTS.get(factor, "")
        low, high = self.low, self.high

        def parse_cell(cell: str) -> float:
            if is_plain(cell):
                number = float(cell.replace(",", ".") + exponent)
                value = number if exponent else tidy(number * factor + offset)
                if low <= value <= high:
                    return value
            return parse(cell)

        return parse_cell

    def show(self, value: float) -> str:
        if self.dimension is None:
            return f"{100 * value:g}%" if "%" in self.example else f"{value:.10g}"
        unit = self.unit(self.example_unit)
        return f"{(value - unit.offset) / unit.factor:.6g} {self.example_unit}"


def count(low: int, high: int, example: int) -> Quantity:
    return Quantity(None, low, high, str(example), whole=True)


SIZE = Quantity(units.LENGTH, 1e-4, 3.0, "50 mm")
THICKNESS = Quantity(units.LENGTH, 1e-5, 0.2, "1.5 mm")
GAP = Quantity(units.LENGTH, 0.0, 3.0, "2 mm")
STEP = Quantity(units.LENGTH, 1e-6, 0.1, "0.1 mm")
ALTITUDE = Quantity(units.LENGTH, -500.0, 13_000.0, "1500 m")
ALONG = Quantity(
    units.LENGTH, 0.0, 3.0, "20 mm", advice_if_low="It is measured from the leading edge."
)
ACROSS = Quantity(units.LENGTH, -1.5, 1.5, "10 mm")
FAN_SIZE = Quantity(units.LENGTH, 5e-3, 1.5, "80 mm")
FINS = count(0, 2000, 20)
CROSS_CUTS = count(0, 500, 4)
FAN_COUNT = count(1, 100, 2)
POWER = Quantity(units.POWER, 1e-3, 1e5, "30 W")
DEVICE_POWER = Quantity(units.POWER, 0.0, 1e5, "30 W")
AIR_TEMPERATURE = Quantity(units.TEMPERATURE, 193.15, 523.15, "25 °C")
TEMPERATURE_LIMIT = Quantity(units.TEMPERATURE, 193.15, 1273.15, "70 °C")
INTERFACE_RESISTANCE = Quantity(units.THERMAL_RESISTANCE, 0.0, 100.0, "0.1 K/W")
INTERFACE_PER_AREA = Quantity(units.RESISTANCE_PER_AREA, 0.0, 0.01, "0.1 K*cm^2/W")
JUNCTION_TO_CASE = Quantity(units.THERMAL_RESISTANCE, 0.0, 1000.0, "0.5 K/W")
SINK_RESISTANCE = Quantity(units.THERMAL_RESISTANCE, 1e-4, 1000.0, "2.5 K/W")
TEMPERATURE_RISE = Quantity(units.TEMPERATURE_DIFFERENCE, 0.01, 1000.0, "40 K")
EMISSIVITY = Quantity(None, 0.0, 1.0, "0.85", is_share=True)
FAN_SPEED = Quantity(None, 0.05, 1.5, "70%", is_share=True)
CONDUCTIVITY = Quantity(units.CONDUCTIVITY, 0.1, 1e5, "200 W/(m*K)")
DENSITY = Quantity(units.DENSITY, 100.0, 23_000.0, "2700 kg/m^3")
AIR_CONDUCTIVITY = Quantity(units.CONDUCTIVITY, 0.005, 0.25, "0.0267 W/(m*K)")
AIR_DENSITY = Quantity(units.DENSITY, 0.05, 50.0, "1.177 kg/m^3")
AIR_VISCOSITY = Quantity(units.VISCOSITY, 1e-7, 1e-3, "1.6e-5 m^2/s")
PRANDTL = Quantity(None, 0.1, 10.0, "0.707")
_FOR_NO_FLOW = "For natural convection, leave this out and write arrangement: still."
VELOCITY = Quantity(units.VELOCITY, 0.01, 100.0, "2 m/s", advice_if_low=_FOR_NO_FLOW)
VOLUME_FLOW = Quantity(units.VOLUME_FLOW, 1e-7, 50.0, "10 CFM", advice_if_low=_FOR_NO_FLOW)
STUDY_FLOW = replace(VOLUME_FLOW, takes_standard_flow=True)  # load_study knows the air
FAN_FLOW = replace(STUDY_FLOW, advice_if_low=None)  # a datasheet is for standard air in any case
PRESSURE = Quantity(units.PRESSURE, 1e-3, 1e5, "50 Pa")
SYSTEM_LOSS = Quantity(units.PRESSURE, 0.0, 1e5, "20 Pa")
MASS = Quantity(units.MASS, 1e-5, 1e4, "250 g")
ASPECT_RATIO = Quantity(None, 0.1, 10_000.0, "20")
TOLERANCE = Quantity(None, 1e-5, 0.5, "0.01", is_share=True)
TIME_LIMIT = Quantity(units.TIME, 0.01, 30 * 86_400.0, "30 min")
