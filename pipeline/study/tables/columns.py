"""The values that a row of a batch can set, and the other names that their columns go by."""

import re
from collections.abc import Collection, Mapping
from functools import partial
from typing import Any

from pipeline.study.assembly import FLOW, SINK
from pipeline.study.notices import notice
from pipeline.study.overlay import FIN_SIZES, is_rated
from pipeline.study.tables.vocabulary import Column, Vocabulary
from pipeline.study.values import quantities as q
from pipeline.study.values.names import choice_name, finish_name, material_name
from pipeline.study.values.numerals import starts_with_number
from pipeline.study.wording import BadValue, quote
from solvers.arrangements import ARRANGEMENTS
from solvers.arrangements.still.setting import GRAVITY_OF

BACKS = ("insulated", "open")

# Shared with a table of devices.
POWER = Column(
    q.POWER,
    "heat load, load, heat, heat power",
    "TDP, P, Q, Pd, Pdiss, Ploss, loss, losses, power loss, dissipation, power dissipation, "
    "dissipated power, heat dissipation, thermal load, thermal design power, watts, wattage",
)
INTERFACE = Column(
    q.INTERFACE_RESISTANCE, "", "Rcs, Rthcs, Rthch, TIM, Rtim, interface, case to sink"
)
PER_AREA = Column(q.INTERFACE_PER_AREA, "", "thermal impedance", is_rare=True)
JUNCTION = Column(q.JUNCTION_TO_CASE, "", "Rjc, Rthjc, junction case", is_rare=True)


def _rare(quantity: q.Quantity, synonyms: str = "", symbols: str = "") -> Column:
    return Column(quantity, synonyms, symbols, is_rare=True)


def _finish(cell: str) -> str:
    """Catalogues name many finishes. Bare metal radiates least, and so errs hot."""
    try:
        return finish_name(cell)
    except BadValue:
        if _NOTHING.fullmatch(cell):
            raise
        notice(f"The finish {quote(cell)} is unknown, and is taken as bare metal.")
        return "bare"


def _orientation(cell: str) -> str:
    """An unknown one is left to the rules, since it matters only in still air."""
    try:
        return choice_name(cell, GRAVITY_OF)
    except BadValue:
        if _NOTHING.fullmatch(cell):
            raise
        return cell


def _choice(options: Any) -> Column:
    return Column(None, read=partial(choice_name, options=options), is_rare=True)


COLUMNS = {
    "name": Column(None, "design name, candidate name"),
    "length": Column(q.SIZE, "base length, sink length, fin length", "heat sink length"),
    "width": Column(q.SIZE, "base width, sink width", "heat sink width"),
    "base_thickness": Column(q.THICKNESS, "base height", "tb, t base, base, base plate thickness"),
    "fins": Column(
        q.FINS,
        "fin count, number of fins, no. of fins, n fins, num fins",
        "Nf, N fin, number fins, fin number",
    ),
    "fin_height": Column(q.SIZE, "", "Hf, H fin, fin H, height of fins"),
    "fin_thickness": Column(q.THICKNESS, "", "tf, t fin, fin t"),
    "fin_gap": _rare(q.SIZE, "", "gap, gap between fins"),
    "cross_cuts": _rare(q.CROSS_CUTS, "", "cuts, slots, cross cut count"),
    "cut_width": _rare(q.THICKNESS, "cross cut width", "slot width"),
    "material": Column(None, "alloy, sink material", "mat, matl, metal", material_name),
    "conductivity": Column(
        q.CONDUCTIVITY, "thermal conductivity, sink conductivity", "k, λ, lambda, k sink, k fin"
    ),
    "density": Column(q.DENSITY, "sink density", "ρ, rho"),
    "finish": Column(None, "surface finish", "surface, coating", _finish, is_rare=True),
    "emissivity": _rare(q.EMISSIVITY, "", "ε, eps, epsilon"),
    "back": _choice(BACKS),
    "thermal_resistance": _rare(q.SINK_RESISTANCE, "", "Rth, R, Rsa, Rthsa, Rthha, Rhs"),
    "power": POWER,
    "source_length": Column(q.SIZE, "heat source length", "die length, chip length"),
    "source_width": Column(q.SIZE, "heat source width", "die width, chip width"),
    "source_size": Column(q.SIZE, "", "die size, chip size, heat source size"),
    "interface_resistance": INTERFACE,
    "interface_per_area": PER_AREA,
    "junction_to_case": JUNCTION,
    "air_temperature": Column(
        q.AIR_TEMPERATURE,
        "ambient temperature, ambient, inlet temperature, air temp",
        "Ta, T ambient, ambient T, T air, T in, T inlet, T inf, T∞, room temperature, "
        "inlet air temperature, ambient air temperature, temperature ambient",
    ),
    "altitude": Column(q.ALTITUDE, "air altitude", "alt, elevation"),
    "air_conductivity": Column(q.AIR_CONDUCTIVITY, "", "k air"),
    "air_density": Column(q.AIR_DENSITY, "", "rho air"),
    "air_kinematic_viscosity": Column(q.AIR_VISCOSITY, "kinematic viscosity"),
    "air_prandtl": Column(q.PRANDTL, "prandtl"),
    "arrangement": _choice(ARRANGEMENTS),
    "orientation": Column(None, read=_orientation, is_rare=True),
    "velocity": Column(
        q.VELOCITY,
        "air velocity, air speed, speed, flow velocity",
        "U, V air, V in, inlet velocity, approach velocity, face velocity",
    ),
    "volume_flow": Column(
        q.VOLUME_FLOW,
        "flow rate, volume flow rate, air flow, flow",
        "volumetric flow, air flow rate",
    ),
    "fan": Column(None, "fan curve, fan file"),
    "fan_max_flow": _rare(q.FAN_FLOW),
    "fan_max_pressure": _rare(q.PRESSURE),
    "fan_speed": _rare(q.FAN_SPEED),
    "fan_size": _rare(q.FAN_SIZE),
    "fan_hub": _rare(q.GAP),
    "fan_count": Column(q.FAN_COUNT, "number of fans"),
    "top_clearance": Column(q.GAP, "clearance top", "tip clearance"),
    "side_clearance": Column(q.GAP, "clearance side"),
}

# Headings that could mean more than one column.
_VAGUE = {
    "height": "fin_height",
    "thickness": "fin_thickness or base_thickness",
    "finwidth": "fin_thickness",
    "temperature": "air_temperature",
    "clearance": "top_clearance or side_clearance",
    "n": "fins",
    "l": "length",
    "w": "width",
    "h": "fin_height",
    "v": "velocity",
}
_SPACING = re.compile(r"(fins?)?(pitch|spacing)|fpi|findensity|finsper.*")
_RATING = re.compile(r"(rth|thermalresistance)(sa)?(at|\d|natural|forced|still|typ|max)")
_NOTHING = re.compile(r"[-–—?/]*|n[/.]?a\.?|none|tbd", re.IGNORECASE)


def _objection(spelling: str, unit: str, present: Mapping[str, Any]) -> str | None:
    if "thermal_resistance" in present and present.keys().isdisjoint(("fins", "fin_gap")):
        return None  # a catalogue, whose other columns only describe its parts
    is_spacing = _SPACING.fullmatch(spelling) or (spelling == "fins" and unit)
    if is_spacing and present.keys().isdisjoint(("fins", "fin_gap")):
        return (
            "a row cannot set the pitch. Add a column fins with their number, or fin_gap with the "
            "clear space between two."
        )
    if _RATING.match(spelling) and present.keys().isdisjoint(("fins", "fin_gap")):
        return "this looks like a rating. Call the one for your air flow thermal_resistance."
    meant = _VAGUE.get(spelling)
    if meant and not all(name in present for name in meant.split(" or ")):
        return f"this looks like {meant}. Call it that."
    return None


def _excuses(column: str, cell: str, values: Mapping[str, Any]) -> bool:
    if COLUMNS[column].is_rare and _NOTHING.fullmatch(cell):
        return True
    return is_rated(values, FIN_SIZES) and column in (*SINK, *FLOW)


def _is_foreign(column: str, cells: list[str], present: Collection[str]) -> bool:
    if not any(map(starts_with_number, cells)):
        return not all(map(_NOTHING.fullmatch, cells))
    # Numbers that lack their unit are refused, unless nothing hangs on them.
    return column in ("fan_speed", "fan_size") or (
        column in ("fin_gap", "thermal_resistance") and "fins" in present
    )


CANDIDATES = Vocabulary(
    COLUMNS,
    "name, fins, fin_height [mm]",
    "design",
    name_stand_ins=("design", "candidate", "label", "id", "part number", "part", "model", "MPN"),
    by_unit={
        "volume_flow": "velocity",
        "power": "volume_flow",  # Q
        "interface_resistance": "interface_per_area",
    },
    objection=_objection,
    excuses=_excuses,
    is_foreign=_is_foreign,
)
