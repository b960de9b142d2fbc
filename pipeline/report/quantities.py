"""What the page calls each quantity, and which of a design's figures it may rely on."""

from pipeline.results import limits, objectives
from pipeline.results.recorded_shape import unit_of
from pipeline.results.records import Record, judged_figures
from solvers.display import (
    CELSIUS,
    GRAM,
    KELVIN,
    PASCAL,
    RESISTANCE,
    SPEED,
    VOLUME,
    VOLUME_FLOW,
    WATT,
    Unit,
)
from solvers.shapes import PARAMETERS

MILLIWATT_PER_KELVIN = Unit("mW/K", 1e3)

# By the key in a record, or the name of an objective or a limit. Shapes name their own.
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
    "volume": ("envelope volume", VOLUME),
    "rating": ("maker's rating", RESISTANCE),
    "junction_margin": ("junction margin", KELVIN),
    "margin": ("thermal margin", KELVIN),
    "rise": ("mean rise over the air", KELVIN),
    "power": ("power", WATT),
    "radiated_power": ("heat radiated", WATT),
}


def label(key: str) -> str:
    if key in QUANTITIES:
        return QUANTITIES[key][0]
    # What is left is a shape's parameter, or something else that a sweep varied.
    return PARAMETERS[key].label if key in PARAMETERS else key.replace("_", " ")


def unit(key: str) -> Unit:
    return QUANTITIES[key][1] if key in QUANTITIES else unit_of(key)


def heading(key: str) -> str:
    symbol = unit(key).symbol
    return label(key).capitalize() + (f" ({symbol})" if symbol else "")


def trusted_cfd(record: Record) -> Record | None:
    return record["cfd"] if record["cfd"] and record["cfd"]["trusted"] else None


def best_figures(record: Record) -> Record:
    """Empty if there is no trusted CFD and no prediction."""
    return judged_figures(record) or {}


def rise_uncertainty(record: Record) -> tuple[float, float] | None:
    """How much hotter and how much cooler than CFD the truth may be."""
    if not (cfd := trusted_cfd(record)):
        return None
    both: float = cfd["base_temperature_uncertainty"]
    hot, cool = (cfd.get(f"base_temperature_uncertainty_{side}", both) for side in ("hot", "cool"))
    return hot, cool


def drop_uncertainty(record: Record) -> tuple[float, float] | None:
    cfd = trusted_cfd(record)
    return (cfd["pressure_drop_uncertainty"], cfd["pressure_drop_uncertainty"]) if cfd else None


def best_word(objective: str) -> str:
    return "least" if objectives.sign(objective) > 0 else "greatest"
