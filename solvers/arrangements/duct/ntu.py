"""The effectiveness-NTU model of a sink in a duct. docs/models.md derives each step."""

import numpy as np

from solvers.arrangements.duct import airflow, walls
from solvers.arrangements.forced import fins
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real


def evaluate(design: Design) -> Performance:
    """Predict a design whose velocity is fixed."""
    return with_airflow(design, airflow.solve(design))


def with_airflow(design: Design, flow: airflow.Airflow) -> Performance:
    reynolds = flow.channel.reynolds(flow.speed)
    exchange = flow.channel.exchange(flow.speed + flow.leak, flow.warming, reynolds)
    outside, tips = 0.0, 0.0
    if np.any(design.has_bypass):
        outside, tips = airflow.outer_faces(design, flow.top_speed, flow.side_speed)
    return fins.performance(
        design,
        fins.cool(design, exchange, outside, tips),
        volume_flow=design.flow.velocity * walls.area(design),
        pressure_drop=flow.pressure_drop,
        reynolds=reynolds,
        channel_share=flow.channel_share,
    )


def pressure_drop(design: Design) -> Real:
    return airflow.solve(design).pressure_drop
