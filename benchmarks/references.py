"""Results of a separately built OpenFOAM set-up."""

from dataclasses import replace
from typing import NamedTuple

from benchmarks.designs import DENSE, MM, OPEN, TALL, reference
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow
from solvers.heatsink.devices import Load
from solvers.heatsink.materials import MATERIALS
from solvers.shapes.plate_fins.geometry import PlateFins


class Reference(NamedTuple):
    name: str
    design: Design
    domain: str
    rise: float | None
    peak_rise: float
    pressure_drop: float


SMALL_SOURCE = replace(OPEN, load=Load(30.0, 15 * MM, 15 * MM))
CLEARANCE = replace(OPEN, flow=Flow(1.0, top_clearance=10 * MM, side_clearance=10 * MM))
WARM = Design(
    PlateFins(100 * MM, 60 * MM, 4 * MM, 40, 25 * MM, 0.4 * MM),
    MATERIALS["copper"],
    air_at(298.15),
    Load(75.0),
    Flow(1.5),
)

# The channels had 64,800 cells. The sinks had one coarse mesh, good to a few percent.
REFERENCES = (
    Reference("17 tall fins", TALL, "channel", 6.464, 6.654, 55.4),
    Reference("18 tall fins", reference(18, 124, 1.69, 1.21), "channel", 7.288, 7.508, 30.8),
    Reference("28 dense fins", DENSE, "channel", 11.23, 12.00, 88.8),
    Reference("12 open fins", OPEN, "channel", 27.86, 28.60, 5.05),
    Reference("40 fins, warm air", WARM, "channel", None, 29.27, 43.0),
    Reference("17 tall fins", TALL, "sink", 6.52, 6.77, 60.0),
    Reference("12 open fins", OPEN, "sink", 28.5, 29.3, 5.30),
    Reference("12 fins, 15 mm source", SMALL_SOURCE, "sink", 35.7, 37.9, 5.30),
    Reference("12 fins, 10 mm clearance", CLEARANCE, "sink", 38.0, 39.0, 1.04),
)
