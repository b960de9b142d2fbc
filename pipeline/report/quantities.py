"""What the page calls each quantity, and which of a design's figures it may rely on."""

from pipeline.results import limits
from pipeline.results.display import (
    CELSIUS,
    GRAM,
    MILLIMETRE,
    NUMBER,
    PASCAL,
    RESISTANCE,
    SPEED,
    WATT,
    Unit,
)
from pipeline.results.records import Record

MILLIWATT_PER_KELVIN = Unit("mW/K", 1e3)
VOLUME_FLOW = Unit("m³/h", 3600)

# By the key in a record, or the name of an objective or a limit.
QUANTITIES = limits.QUANTITIES | {
    "base_temperature": ("mean base temperature", CELSIUS),
    "base_temperature_max": ("peak base temperature", CELSIUS),
    "thermal_resistance": ("thermal resistance", RESISTANCE),
    "pressure_drop": ("pressure drop", PASCAL),
    "pumping_power": ("pumping power", WATT),
    "entropy": ("entropy generation", MILLIWATT_PER_KELVIN),
    "entropy_generation": ("entropy generation", MILLIWATT_PER_KELVIN),
    "velocity": ("air speed", SPEED),
    "volume_flow": ("air flow", VOLUME_FLOW),
    "mass": ("mass", GRAM),
    "fins": ("fins", NUMBER),
    "fin_height": ("fin height", MILLIMETRE),
    "length": ("length", MILLIMETRE),
    "width": ("width", MILLIMETRE),
    "base_thickness": ("base thickness", MILLIMETRE),
}


def label(key: str) -> str:
    return QUANTITIES[key][0]


def unit(key: str) -> Unit:
    return QUANTITIES[key][1]


def heading(key: str) -> str:
    symbol = unit(key).symbol
    return label(key).capitalize() + (f" ({symbol})" if symbol else "")


def trusted_cfd(record: Record) -> Record | None:
    return record["cfd"] if record["cfd"] and record["cfd"]["trusted"] else None


def best_figures(record: Record) -> Record:
    """Those of CFD if it is trusted, or else the model's."""
    return trusted_cfd(record) or record["model"]
