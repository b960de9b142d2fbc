"""Units as people type them. The usual spellings are looked up in a table."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from pipeline.study.values.rare_units import rare_factor


class Unit(NamedTuple):
    """A value in SI is `factor` × the number + `offset`."""

    factor: float
    offset: float = 0.0


@dataclass(frozen=True, eq=False)
class Dimension:
    name: str
    si: str  # as pint spells it
    usual: str  # for messages
    units: dict[str, Unit]  # by simplified spelling


@lru_cache(maxsize=1024)
def _simplify(text: str) -> str:
    """One spelling for those that differ in case, spacing, punctuation or typography."""
    text = text.replace("º", "°").replace("˚", "°").replace("”", '"').replace("“", '"')
    text = unicodedata.normalize("NFKC", text).lower().replace("′′", '"').replace("''", '"')
    text = text.replace("h20", "h2o")  # a zero for the O is common on datasheets
    text = re.sub(r"deg(rees?)?", "°", text.replace("−", "-").replace("μ", "u"))
    text = re.sub(r"\bper\b", "/", text).replace("metre", "meter").replace("litre", "liter")
    text = re.sub(r"(?<![a-z])watts?\b", "w", text).replace("kelvin", "k")
    return re.sub(r"[\s.*·⋅^()_°]|-(?!\d)", "", text)


def _dimension(name: str, si: str, usual: str, table: dict[str, float | Unit]) -> Dimension:
    units = {
        _simplify(spelling): unit if isinstance(unit, Unit) else Unit(unit)
        for spellings, unit in table.items()
        for spelling in spellings.split()
    }
    return Dimension(name, si, usual, units)


_INCH, _FOOT, _POUND, _GRAVITY = 0.0254, 0.3048, 0.45359237, 9.80665
_BTU = 1055.056
_MM_OF_WATER = _GRAVITY  # the conventional one, of water at 1000 kg/m³

LENGTH = _dimension(
    "length",
    "m",
    "mm, cm, m or in",
    {
        "m meter meters": 1.0,
        "mm millimeter millimeters": 1e-3,
        "cm centimeter centimeters": 1e-2,
        "um micron microns": 1e-6,
        "km": 1e3,
        'in inch inches "': _INCH,
        "mil mils thou": _INCH / 1000,
        "ft foot feet": _FOOT,
    },
)
TEMPERATURE = _dimension(
    "temperature",
    "K",
    "°C, degC, °F or K",
    {
        "K": 1.0,
        "C celsius oC": Unit(1.0, 273.15),
        "F fahrenheit oF": Unit(5 / 9, 459.67 * 5 / 9),
    },
)
# Not among DIMENSIONS: on their own, its units are those of a temperature.
TEMPERATURE_DIFFERENCE = _dimension(
    "temperature difference", "K", "K or °C", {"K C celsius oC": 1.0, "F fahrenheit oF": 5 / 9}
)
POWER = _dimension(
    "power", "W", "W or kW", {"W": 1.0, "kW kilowatt kilowatts": 1e3, "Btu/h Btu/hr": _BTU / 3600}
)
VELOCITY = _dimension(
    "speed",
    "m/s",
    "m/s or LFM",
    {
        "m/s m/sec ms-1 mps meter/second meters/second": 1.0,
        "cm/s": 1e-2,
        "mm/s": 1e-3,
        "km/h kph": 1 / 3.6,
        "LFM LFPM fpm ft/min": _FOOT / 60,
        "ft/s fps": _FOOT,
        "m/min": 1 / 60,
        "mph": 5280 * _FOOT / 3600,
    },
)
VOLUME_FLOW = _dimension(
    "volume flow",
    "m**3/s",
    "CFM, m³/h, m³/min or L/s",
    {
        "m3/s m3/sec m3s-1": 1.0,
        "m3/min m3min-1 CMM": 1 / 60,
        "m3/h m3/hr m3h-1 m3h CMH cbm/h Nm3/h": 1 / 3600,
        "L/s L/sec lps dm3/s": 1e-3,
        "L/min lpm SLPM SLM": 1e-3 / 60,
        "CFM ft3/min cuft/min ACFM SCFM": _FOOT**3 / 60,
    },
)
PRESSURE = _dimension(
    "pressure",
    "Pa",
    "Pa, mmH2O or inH2O",
    {
        "Pa pascal pascals N/m2": 1.0,
        "hPa mbar": 1e2,
        "kPa": 1e3,
        "bar": 1e5,
        "psi psig psid": _POUND * _GRAVITY / _INCH**2,
        "mmH2O mmAq mmwg mmwc mmWS mmwater mmofwater mmofH2O": _MM_OF_WATER,
        "cmH2O": 10 * _MM_OF_WATER,
        'inH2O inchH2O inchesH2O "H2O inAq inchAq inwg inchwg incheswg "wg iwg inwc "wc iwc '
        "inwater inofwater inchofwater inchesofwater inofH2O": 25.4 * _MM_OF_WATER,
    },
)
MASS = _dimension(
    "mass",
    "kg",
    "g, kg, oz or lb",
    {
        "kg kgs kilo kilos kilogram kilograms": 1.0,
        "g gr grs gm gms gram grams gramme grammes": 1e-3,
        "lb lbs pound pounds": _POUND,
        "oz ounce ounces": _POUND / 16,
    },
)
DENSITY = _dimension(
    "density",
    "kg/m**3",
    "kg/m³ or g/cm³",
    {"kg/m3 kgm-3": 1.0, "g/cm3 g/cc kg/dm3": 1e3, "lb/ft3": _POUND / _FOOT**3},
)
CONDUCTIVITY = _dimension(
    "thermal conductivity",
    "W/(m*K)",
    "W/(m*K) or W/mK",
    {"W/mK W/Km W/m/K Wm-1K-1 W/mC W/m/C": 1.0, "W/cmK W/cmC": 1e2},
)
THERMAL_RESISTANCE = _dimension(
    "thermal resistance", "K/W", "K/W or °C/W", {"K/W C/W oC/W KW-1": 1.0, "F/W": 5 / 9}
)
RESISTANCE_PER_AREA = _dimension(
    "thermal resistance per area",
    "K*m**2/W",
    "K*cm^2/W or °C*in^2/W",
    {
        f"K{area}/W C{area}/W {area}K/W {area}C/W": factor
        for area, factor in {"m2": 1.0, "cm2": 1e-4, "mm2": 1e-6, "in2": _INCH**2}.items()
    },
)
VISCOSITY = _dimension(
    "kinematic viscosity", "m**2/s", "m^2/s or cSt", {"m2/s m2s-1": 1.0, "mm2/s cSt": 1e-6}
)
TIME = _dimension(
    "time",
    "s",
    "s, min or h",
    {"s sec second seconds": 1.0, "min mins minute minutes": 60.0, "h hr hour hours": 3600.0},
)
DIMENSIONS = (
    *(LENGTH, TEMPERATURE, POWER, VELOCITY, VOLUME_FLOW, PRESSURE),
    *(MASS, DENSITY, CONDUCTIVITY, THERMAL_RESISTANCE, RESISTANCE_PER_AREA, VISCOSITY, TIME),
)
_DIMENSION_OF = {unit: dimension for dimension in DIMENSIONS for unit in dimension.units}

_MAX_LENGTH = 40

# The density, in kg/m³, of the air that each of these flows is counted in.
_STANDARD_FLOWS = {"scfm": 1.2, "slpm": 1.2, "slm": 1.2, "nm3/h": 1.293}
_BY_EXACT_SPELLING = {("mW", POWER): Unit(1e-3), ("K/kW", THERMAL_RESISTANCE): Unit(1e-3)}


def usual_unit(text: str, dimension: Dimension) -> Unit | None:
    if len(text) > _MAX_LENGTH:
        return None
    return dimension.units.get(_simplify(text)) or _BY_EXACT_SPELLING.get((text, dimension))


def standard_density(text: str) -> float | None:
    """The density of the air in which a unit such as SCFM counts its volume."""
    return _STANDARD_FLOWS.get(_simplify(text[: _MAX_LENGTH + 1]))


def dimension_of(text: str) -> Dimension | None:
    """What a usual unit measures."""
    if len(text) > _MAX_LENGTH:
        return None
    exact = (dimension for spelling, dimension in _BY_EXACT_SPELLING if spelling == text)
    return _DIMENSION_OF.get(_simplify(text)) or next(exact, None)


@lru_cache(maxsize=1024)
def find_unit(text: str, dimension: Dimension) -> Unit | None:
    """The unit that the text names, if it is one of this dimension."""
    if unit := usual_unit(text, dimension):
        return unit
    # In pint a temperature may be a difference, which would convert without its offset.
    if dimension is TEMPERATURE or dimension_of(text):
        return None
    factor = rare_factor(text, dimension.si) if len(text) <= _MAX_LENGTH else None
    return None if factor is None else Unit(factor)
