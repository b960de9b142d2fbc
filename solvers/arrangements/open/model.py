"""The model of open flow: that of a duct whose walls are too far away to matter.

A free stream loses no pressure. The drop is the sink's drag over the area of its face, and the
volume flow is that which approaches it, so their product is the power that the sink takes from
the stream.
"""

from dataclasses import replace

from solvers.arrangements.duct import airflow, ntu, pressure, walls
from solvers.heatsink.constants import SHIPPED, Constants
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.real import Real


def in_duct(design: Design, reaches: float = walls.FREE_REACHES) -> Design:
    """The design in a duct with this much clearance above and on each side."""
    clearance = reaches * walls.reach(design)
    flow = replace(
        design.flow, arrangement="duct", top_clearance=clearance, side_clearance=clearance
    )
    return replace(design, flow=flow)


def board_ahead(design: Design) -> Real:
    """How far the stream has run over the board when it meets the sink."""
    return walls.lengths(in_duct(design))[0]


def evaluate(design: Design, constants: Constants = SHIPPED) -> Performance:
    flow = airflow.solve(in_duct(design), constants)
    return ntu.cooled(design, flow, walls.face_area(design), pressure.face_pressure(design, flow))


def pressure_drop(design: Design, constants: Constants = SHIPPED) -> Real:
    return pressure.face_pressure(design, airflow.solve(in_duct(design), constants))
