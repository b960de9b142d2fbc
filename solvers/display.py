"""SI values as an engineer reads them, with only as many digits as are meaningful."""

import math
from typing import NamedTuple

ZERO_CELSIUS = 273.15
_FIGURES, _FIGURES_OF_AN_UNCERTAINTY, _FIGURES_AS_TYPED = 3, 2, 6


class Unit(NamedTuple):
    symbol: str
    per_si: float = 1.0
    zero: float = 0.0
    decimals: int | None = None  # the finest step that means anything, where there is one

    def convert(self, value: float) -> float:
        return (value - self.zero) * self.per_si

    def show(self, value: float | None, digits: int | None = None) -> str:
        if value is None:
            return "-"
        number = self.convert(value)
        if digits:
            shown = significant(number, digits)
        elif self.zero:
            shown = _rounded(number, self.decimals or 0)
        else:
            shown = self._meaningful(number, _FIGURES if self.decimals is None else _FIGURES + 1)
        return f"{shown} {self.symbol}".rstrip()

    def show_number(self, value: float | None) -> str:
        """Without the symbol, for where a heading gives the unit."""
        return self.show(value).split()[0]

    def show_given(self, value: float | None) -> str:
        """A value that the user typed, such as a limit."""
        return self.show(value, _FIGURES_AS_TYPED)

    def show_difference(self, value: float | None) -> str:
        return "-" if value is None else self._difference(value, _FIGURES)

    def show_margin(self, margin: float | None, value: float = 0.0) -> str:
        """No finer than the value itself is shown, unless that would hide a breach."""
        if margin is None:
            return "-"
        size = abs(value * self.per_si) or 1
        decimals = self.decimals or max(_FIGURES - 1 - math.floor(math.log10(size)), 0)
        coarse = round(margin * self.per_si, decimals) / self.per_si
        return self.show_difference(coarse if coarse or margin >= 0 else margin)

    def show_uncertainty(self, above: float, below: float | None = None) -> str:
        sides = (above, above if below is None else below)
        hot, cool = (self._difference(side, _FIGURES_OF_AN_UNCERTAINTY) for side in sides)
        return f"±{hot}" if hot == cool else f"+{hot} / −{cool}"

    def _difference(self, value: float, figures: int) -> str:
        symbol = "K" if self.zero else self.symbol
        return f"{self._meaningful(value * self.per_si, figures)} {symbol}".rstrip()

    def _meaningful(self, number: float, figures: int) -> str:
        """It keeps all digits before the point, and never rounds a small number to 0."""
        if number == 0 or not math.isfinite(number):
            return f"{abs(number):g}"
        first_decimal = -math.floor(math.log10(abs(number)))
        decimals = first_decimal + figures - 1
        if self.decimals is not None:
            decimals = min(decimals, max(self.decimals, first_decimal))
        return _rounded(number, max(decimals, 0))


CELSIUS = Unit("°C", zero=ZERO_CELSIUS, decimals=1)
KELVIN = Unit("K", decimals=1)
MILLIMETRE = Unit("mm", 1e3, decimals=2)
VOLUME = Unit("cm³", 1e6)
GRAM = Unit("g", 1e3)
PASCAL = Unit("Pa")
SPEED = Unit("m/s")
VOLUME_FLOW = Unit("m³/h", 3600)
RESISTANCE = Unit("K/W")
ENTROPY = Unit("W/K")
WATT = Unit("W")
NUMBER = Unit("")

# The unit of anything that a sweep may vary, by the end of its name.
_BY_ENDING = {
    ("length", "width", "thickness", "height", "gap", "size", "clearance", "hub"): MILLIMETRE,
    ("temperature", "junction_limit"): CELSIUS,
    ("resistance", "junction_to_case"): RESISTANCE,
    ("velocity",): SPEED,
    ("volume_flow",): VOLUME_FLOW,
    ("power",): WATT,
    ("altitude",): Unit("m"),
    ("conductivity",): Unit("W/(m·K)"),
    ("density",): Unit("kg/m³"),
    ("viscosity",): Unit("mm²/s", 1e6),
}


def unit_of_column(name: str) -> Unit:
    return next((unit for endings, unit in _BY_ENDING.items() if name.endswith(endings)), NUMBER)


def significant(value: float, digits: int) -> str:
    return f"{float(f'{value:.{digits}g}'):.12g}"


def capitalized(text: str) -> str:
    """Unlike `str.capitalize`, this leaves names and units in the rest of the text alone."""
    return text[:1].upper() + text[1:]


def _rounded(number: float, decimals: int) -> str:
    """A half rounds up, as it would by hand, even if it is stored as slightly less."""
    return f"{round(number * (1 + 1e-12), decimals) + 0.0:.12g}"
