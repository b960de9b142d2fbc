"""The values that a row of a batch can set, and the other names that their columns go by."""

import re
from collections.abc import Collection, Mapping
from functools import partial
from typing import Any

from pipeline.study.inputs import FLOW
from pipeline.study.notices import notice
from pipeline.study.shapes import RATED
from pipeline.study.tables.cells import NOTHING
from pipeline.study.tables.meanings import IGNORE
from pipeline.study.tables.vocabulary import (
    PART_NUMBERS,
    Column,
    DoubtfulHeading,
    Heading,
    Vocabulary,
)
from pipeline.study.values import quantities as q
from pipeline.study.values.names import choice_name, finish_name, material_name
from pipeline.study.values.ratings import RATED_SPEED, parse_rating, rated_speed
from pipeline.study.wording import BadValue, quote
from solvers.arrangements import ARRANGEMENTS
from solvers.arrangements.natural.conditions import GRAVITY_OF

BACKS = ("insulated", "open")

# Shared with a table of devices.
POWER = Column(
    q.POWER,
    "heat load, load, heat, heat power",
    "TDP, P, Q, Pd, Pdiss, Ploss, loss, losses, power loss, dissipation, power dissipation, "
    "dissipated power, heat dissipation, thermal load, thermal design power, watts, wattage, "
    "total loss, total losses, total power loss, total power, total dissipation, power losses",
)
INTERFACE = Column(
    q.INTERFACE_RESISTANCE, "", "Rcs, Rthcs, Rthch, TIM, Rtim, interface, case to sink"
)
PER_AREA = Column(q.INTERFACE_PER_AREA, "", "thermal impedance", is_rare=True)
JUNCTION = Column(q.JUNCTION_TO_CASE, "", "Rjc, Rthjc, junction case", is_rare=True)
# Shared with a table of fans.
FAN_FLOW = Column(q.FAN_FLOW, "max flow, max air flow, air flow max, free air flow", is_rare=True)
FAN_PRESSURE = Column(
    q.PRESSURE, "max pressure, max static pressure", "static pressure", is_rare=True
)


def _rare(quantity: q.Quantity, synonyms: str = "", symbols: str = "", **more: Any) -> Column:
    return Column(quantity, synonyms, symbols, is_rare=True, **more)


def _finish(cell: str) -> str:
    """Catalogues name many finishes. Bare metal radiates least, and so errs hot."""
    try:
        return finish_name(cell)
    except BadValue:
        if NOTHING.fullmatch(cell):
            raise
        notice(f"The finish {quote(cell)} is unknown, and is taken as bare metal.")
        return "bare"


def _orientation(cell: str) -> str:
    """An unknown one is left to the rules, since it matters only in natural convection."""
    try:
        return choice_name(cell, GRAVITY_OF)
    except BadValue:
        if NOTHING.fullmatch(cell):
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
    "fin_gap": _rare(q.SIZE, "", "gap, gap between fins", is_redundant=True),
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
    "thermal_resistance": _rare(
        q.SINK_RESISTANCE,
        "",
        "Rth, R, Rsa, Rthsa, Rthha, Rhs",
        is_redundant=True,
        compose=parse_rating,
    ),
    "rated_velocity": Column(RATED_SPEED, "rated air speed", is_rare=True, compose=rated_speed),
    "rated_rise": _rare(q.TEMPERATURE_RISE, "", "temperature rise, rise, ΔT, dT, delta T"),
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
    "fan_max_flow": FAN_FLOW,
    "fan_max_pressure": FAN_PRESSURE,
    "fan_speed": _rare(q.FAN_SPEED),
    "fan_size": _rare(q.FAN_SIZE),
    "fan_hub": _rare(q.GAP),
    "fan_count": Column(q.FAN_COUNT, "number of fans"),
    "top_clearance": Column(q.GAP, "clearance top", "tip clearance"),
    "side_clearance": Column(q.GAP, "clearance side"),
}

# Headings that could mean more than one column.
_VAGUE = {
    **{"height": "fin_height", "h": "fin_height", "finwidth": "fin_thickness"},
    **{"thickness": "fin_thickness base_thickness", "clearance": "top_clearance side_clearance"},
    **{"temperature": "air_temperature", "n": "fins", "l": "length", "w": "width", "v": "velocity"},
}
_SPACING = re.compile(r"(fins?)?(pitch|spacing)|fpi|findensity|finsper.*")
_RATING = re.compile(r"(rth|thermalresistance)(sa)?(at|\d|natural|forced|still|typ|max)")


def _doubt(spelling: str, unit: str, present: Collection[str]) -> tuple[str, ...] | None:
    has_fins = "fins" in present or "fin_gap" in present
    if RATED.is_catalogue(present):
        return None
    if not has_fins and (_SPACING.fullmatch(spelling) or (spelling == "fins" and unit)):
        return "a row cannot set the pitch.", IGNORE, "Add a column fins, or fin_gap for the space."
    if not has_fins and _RATING.match(spelling):
        return "this looks like a rating.", "thermal_resistance"
    meant = _VAGUE.get(spelling, "").split()
    return (
        None if set(meant) <= set(present) else (f"this looks like {' or '.join(meant)}.", meant[0])
    )


def _settle(headings: list[Heading]) -> list[Heading]:
    """A list of parts gives their ratings under headings that elsewhere set the study's values."""
    by_name = {heading.name: heading for heading in headings}
    power, pressure, flow = map(by_name.get, ("power", "fan_max_pressure", "volume_flow"))
    if "thermal_resistance" in by_name and power and power.is_symbol:
        doubt = "beside a rating, this may be the power that the part is rated for, or the load."
        raise DoubtfulHeading(power.text, doubt, "power")
    renamed: dict[str, str | None] = {}
    if RATED.is_catalogue(by_name):
        renamed = dict.fromkeys(RATED.replaces)
        if "rated_velocity" not in by_name:
            renamed["velocity"] = "rated_velocity"
    elif pressure and pressure.is_symbol and "fan_max_flow" not in by_name:
        renamed = {"volume_flow": "fan_max_flow"} if flow else {"fan_max_pressure": None}
        if (
            flow
            and not flow.is_stated
            and not by_name.keys().isdisjoint((*RATED.replaces, "power"))
        ):
            raise DoubtfulHeading(
                flow.text,
                "beside a static pressure, this may be a fan's free-air flow.",
                "fan_max_flow",
                "If the table only lists fans, name it under flow.fan in place of candidates.",
            )
    named = (
        (one, one.name if one.is_stated else renamed.get(one.name, one.name)) for one in headings
    )
    return [h._replace(name=n, is_symbol=h.is_symbol or n != h.name) for h, n in named if n]


def _can_skip(column: str, cell: str, values: Mapping[str, Any]) -> bool:
    is_blank = NOTHING.fullmatch(cell) is not None
    is_unneeded = column in RATED.replaces or (column in FLOW and is_blank)
    return (COLUMNS[column].is_rare and is_blank) or (is_unneeded and RATED.may_be_rated(values))


CANDIDATES = Vocabulary(
    COLUMNS,
    "name, fins, fin_height [mm]",
    "design",
    name_stand_ins=("design", "candidate", "label", "id", *PART_NUMBERS, "case", "condition"),
    by_unit={
        "volume_flow": "velocity",
        "power": "volume_flow",  # Q
        "interface_resistance": "interface_per_area",
    },
    doubt=_doubt,
    settle=_settle,
    can_skip=_can_skip,
    essential=("thermal_resistance",),
)
