"""The model of open flow: that of a duct whose walls are too far away to matter.

A free stream loses no pressure. The drop is the sink's drag over the area of its face, and the
volume flow is what heads for that face, so their product is the power that the sink takes from
the stream.
"""

from dataclasses import replace

from solvers.arrangements.duct import airflow, ntu, walls
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real

ROOM = 8.0  # above the sink and on each side, over its reach


def face_area(design: Design) -> Real:
    return design.geometry.width * design.geometry.fin_height


def in_duct(design: Design, room: float = ROOM) -> Design:
    clearance = room * walls.reach(design)
    flow = replace(
        design.flow, arrangement="duct", top_clearance=clearance, side_clearance=clearance
    )
    return replace(design, flow=flow)


def evaluate(design: Design) -> Performance:
    ducted = in_duct(design)
    flow = airflow.solve(ducted)
    volume_flow, drop = design.flow.velocity * face_area(design), flow.drag / face_area(design)
    return replace(
        ntu.with_airflow(ducted, flow),
        design=design,
        volume_flow=volume_flow,
        pressure_drop=drop,
        pumping_power=drop * volume_flow,
        channel_share=flow.speed * flow.channel.passage.area / volume_flow,
    )


def pressure_drop(design: Design) -> Real:
    return airflow.solve(in_duct(design)).drag / face_area(design)
