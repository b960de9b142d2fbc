"""The values that a row of a batch can set, and the other names that their columns go by."""

from typing import NamedTuple

from pipeline.study.values import quantities as q


class Column(NamedTuple):
    quantity: q.Quantity | None  # None for text
    synonyms: tuple[str, ...] = ()


COLUMNS = {
    "name": Column(None, ("design name", "candidate name")),
    "length": Column(q.SIZE, ("base length", "sink length", "fin length")),
    "width": Column(q.SIZE, ("base width", "sink width")),
    "base_thickness": Column(q.THICKNESS, ("base height",)),
    "fins": Column(q.FINS, ("fin count", "number of fins", "no. of fins", "n fins", "num fins")),
    "fin_height": Column(q.SIZE),
    "fin_thickness": Column(q.THICKNESS),
    "material": Column(None, ("alloy", "sink material")),
    "conductivity": Column(q.CONDUCTIVITY, ("thermal conductivity", "sink conductivity")),
    "density": Column(q.DENSITY, ("sink density",)),
    "power": Column(q.POWER, ("heat load", "load", "heat", "heat power")),
    "source_length": Column(q.SIZE, ("heat source length",)),
    "source_width": Column(q.SIZE, ("heat source width",)),
    "source_size": Column(q.SIZE),
    "interface_resistance": Column(q.INTERFACE_RESISTANCE),
    "air_temperature": Column(
        q.AIR_TEMPERATURE, ("ambient temperature", "ambient", "inlet temperature", "air temp")
    ),
    "altitude": Column(q.ALTITUDE, ("air altitude",)),
    "air_conductivity": Column(q.AIR_CONDUCTIVITY),
    "air_density": Column(q.AIR_DENSITY),
    "air_kinematic_viscosity": Column(q.AIR_VISCOSITY, ("kinematic viscosity",)),
    "air_prandtl": Column(q.PRANDTL, ("prandtl",)),
    "velocity": Column(q.VELOCITY, ("air velocity", "air speed", "speed", "flow velocity")),
    "volume_flow": Column(q.VOLUME_FLOW, ("flow rate", "volume flow rate", "air flow", "flow")),
    "fan": Column(None, ("fan curve", "fan file")),
    "fan_count": Column(q.FAN_COUNT, ("number of fans",)),
    "top_clearance": Column(q.GAP, ("clearance top",)),
    "side_clearance": Column(q.GAP, ("clearance side",)),
}

# Where a table has no name column, the first of these that it has gives the names.
NAME_STAND_INS = ("design", "candidate", "label", "id", "part number", "part")

# Headings that could mean more than one column.
VAGUE = {
    "height": "fin_height",
    "thickness": "fin_thickness or base_thickness",
    "fin width": "fin_thickness",
    "temperature": "air_temperature",
    "clearance": "top_clearance or side_clearance",
    "n": "fins",
    "l": "length",
    "w": "width",
    "h": "fin_height",
    "v": "velocity",
}

# These follow from the number of fins, and cannot stand in for it.
FIN_SPACINGS = ("fin gap", "gap", "fin pitch", "pitch", "fin spacing")
