"""SI values as an engineer reads them."""

from typing import NamedTuple

ZERO_CELSIUS = 273.15


class Unit(NamedTuple):
    symbol: str
    per_si: float = 1.0
    zero: float = 0.0

    def convert(self, value: float) -> float:
        return (value - self.zero) * self.per_si

    def show(self, value: float, digits: int = 4) -> str:
        return f"{significant(self.convert(value), digits)} {self.symbol}".rstrip()

    def show_difference(self, value: float) -> str:
        symbol = "K" if self.zero else self.symbol
        return f"{significant(value * self.per_si, 3)} {symbol}".rstrip()

    def show_band(self, above: float, below: float) -> str:
        hot, cool = self.show_difference(above), self.show_difference(below)
        return f"±{hot}" if hot == cool else f"+{hot} / −{cool}"


CELSIUS = Unit("°C", zero=ZERO_CELSIUS)
KELVIN = Unit("K")
VOLUME = Unit("cm³", 1e6)
MILLIMETRE = Unit("mm", 1e3)
GRAM = Unit("g", 1e3)
PASCAL = Unit("Pa")
SPEED = Unit("m/s")
RESISTANCE = Unit("K/W")
ENTROPY = Unit("W/K")
WATT = Unit("W")
NUMBER = Unit("")


def significant(value: float, digits: int) -> str:
    return f"{float(f'{value:.{digits}g}'):.12g}"
