"""What to say about an unknown key. A hint names another key only if that means the same."""

from collections.abc import Sequence
from typing import Any

from pipeline.study.keys.unsupported import unsupported_key, unsupported_value
from pipeline.study.wording import misspelt

# By section: each key, with other words for it. A key with a dot belongs to another section.
_SAME = {
    "": {
        "sink": "heatsink heat_sink geometry",
        "air": "ambient environment",
        "flow": "airflow air_flow cooling",
        "limits": "constraints",
        "optimize": "optimise optimization optimisation search",
        "verify": "cfd verification",
        "name": "title",
        "air.temperature": "ambient_temperature air_temperature",
    },
    "heat": {
        "power": "tdp load heat_load dissipation watts",
        "interface_resistance": "tim interface rth_cs r_cs case_to_sink",
        "junction_to_case": "rth_jc rthjc r_jc rjc theta_jc",
        "devices": "sources components chips",
        "optimize.device_spacing": "spacing device_spacing min_spacing",
        "limits.junction_temperature": "junction_limit tj_max",
    },
    "heat.devices": {
        "power": "tdp load loss dissipation",
        "at": "position place location",
        "rotated": "rotation angle",
        "size": "footprint pad tab",
        "interface_resistance": "tim interface rth_cs r_cs case_to_sink",
        "junction_to_case": "rth_jc rthjc r_jc rjc theta_jc",
        "junction_limit": "tj_max tjmax junction_temperature max_junction_temperature limit",
        **{f"heat.devices.size.{name}": name for name in ("length", "width", "diameter")},
        **{f"heat.devices.at.{name}": name for name in ("along", "across")},
    },
    "air": {
        "temperature": "ambient ambient_temperature inlet_temperature ta",
        "altitude": "elevation",
        "flow.velocity": "velocity speed",
        "flow.volume_flow": "volume_flow flow_rate",
        "flow.fan": "fan",
    },
    "sink": {
        "fins": "fin_count number_of_fins num_fins n_fins",
        "fin_gap": "gap",
        "material": "alloy metal",
        "finish": "surface coating",
        "conductivity": "k thermal_conductivity",
        "thermal_resistance": "rth rating rth_sa r_sa",
        "cross_cuts": "slots cuts",
        "flow.orientation": "orientation",
        "limits.process": "process",
    },
    "flow": {
        "velocity": "speed air_speed air_velocity",
        "volume_flow": "flow_rate volumetric_flow cfm",
        "fan": "fans",
        "air.temperature": "temperature",
        "air.altitude": "altitude",
    },
    "flow.fan": {
        "name": "model label part part_number",
        "curve": "file points",
        "max_flow": "free_air_flow free_air airflow",
        "max_pressure": "static_pressure max_static_pressure",
        "size": "frame frame_size",
        "hub": "hub_diameter",
        "speed": "pwm duty duty_cycle",
    },
    "limits": {
        "mass": "weight max_weight",
        "base_temperature": "sink_temperature heatsink_temperature",
        "junction_temperature": "tj tj_max tjmax die_temperature junction_limit",
        "case_temperature": "tc tcase tc_max",
        "temperature_rise": "rise delta_t dt",
        "thermal_resistance": "rth",
        "pressure_drop": "dp pressure_loss",
        "fin_gap": "gap min_gap min_fin_gap",
        "fin_thickness": "min_fin_thickness",
        "optimize.device_spacing": "device_spacing",
    },
    "optimize": {"objective": "goal minimize minimise", "method": "methods algorithm"},
}

_AMBIGUOUS = ("height", "model", "temperature", "file")  # these could belong to several sections

_UNKNOWN = "unknown key."
_SEVERAL = "For several devices or one that is off the centre, list them under heat.devices."
_A_RANGE = "To bound it, give sink.{0} as a range [low, high]."
_A_PAIR = "A maximum is the second of a pair, as in {0}: [0 mm, 3 mm]."
_ADVICE = {
    "heat.source": dict.fromkeys(["count", "at", "position", "offset", "x", "y"], _SEVERAL)
    | {"diameter": "A device under heat.devices can have one."}
    | {"package": "The key package belongs under heat."},
    "heat": dict.fromkeys(["count", "quantity", "at", "rotated"], _SEVERAL),
    "heat.devices": dict.fromkeys(
        ["quantity", "qty", "number"], "Did you mean count? The power is then that of each."
    ),
    "sink": {
        "height": "fin_height is that of the fins alone, and limits.height bounds fins and base.",
        **dict.fromkeys(
            ["pitch", "fin_pitch", "fin_spacing", "fins_per_inch", "fpi"],
            "Give fins, or fin_gap: the clear space between two fins, without their thickness.",
        ),
    },
    "flow.fan": {"rpm": "Give the curve at that speed, or speed as a share of the rated one."},
    "limits": {
        **{name: _A_RANGE.format(name) for name in ("length", "width", "fins", "fin_height")},
        **{f"max_{name}": _A_PAIR.format(name) for name in ("fin_gap", "fin_thickness")},
    },
}


def unknown_key(
    section: str, name: str, siblings: Sequence[str], all_keys: Sequence[str], value: Any
) -> tuple[str, str]:
    """The problem and the fix."""
    if ":" in name:
        return _UNKNOWN, "Put a space after the colon."
    if said := _ADVICE.get(section, {}).get(name):
        return _UNKNOWN, said
    meant = next((key for key, same in _SAME.get(section, {}).items() if name in same.split()), "")
    # What stands under a key says more than its name, as in cooling: liquid.
    asked = unsupported_value(name, value) or (None if meant else unsupported_key(section, name))
    if asked:
        return f"{_UNKNOWN} {asked.problem}", asked.nearest
    return _UNKNOWN, _hint(section, name, meant, siblings, all_keys, value)


def _hint(
    section: str,
    name: str,
    meant: str,
    siblings: Sequence[str],
    all_keys: Sequence[str],
    value: Any,
) -> str:
    if "." in meant:
        home, _, key = meant.rpartition(".")
        return f"The key {key} belongs under {home}."
    if section == "limits" and name.removeprefix("max_") in siblings:
        meant = name.removeprefix("max_")
    if sibling := meant or misspelt(name, siblings):
        return f"Did you mean {sibling}?"
    homes = [key.partition(".")[0] for key in all_keys if key.partition(".")[2] == name]
    if isinstance(value, dict) and name in all_keys:
        return f"The key {name} belongs at the top level."
    if not section and len(homes) == 1 and name not in _AMBIGUOUS:
        return f"The key {name} belongs under {homes[0]}."
    return f"The keys here are: {', '.join(siblings)}."
