"""The effectiveness-NTU model of a sink in a duct. docs/models.md derives each step."""

from solvers.arrangements.duct import airflow, pressure, walls
from solvers.arrangements.forced import fins
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real


def evaluate(design: Design) -> Performance:
    """Predict a design whose velocity is fixed."""
    flow = airflow.solve(design)
    return cooled(design, flow, walls.area(design), pressure.drop(design, flow))


def pressure_drop(design: Design) -> Real:
    return pressure.drop(design, airflow.solve(design))


def cooled(design: Design, flow: airflow.Airflow, inlet_area: Real, drop: Real) -> Performance:
    speed, bypass = flow.speeds[0], flow.bypass
    reynolds = flow.channel.reynolds(speed)
    exchange = flow.channel.exchange(speed + bypass.leak, flow.warming, reynolds)
    # The air that leaks cools the fins' tips, and does little for their roots.
    at_tips = airflow.LEAK_UNEVENNESS * bypass.openness * bypass.leak / (speed + bypass.leak)
    exchange = exchange._replace(unevenness=exchange.unevenness + at_tips)
    bank = fins.cool(design, exchange, bypass.outside, bypass.tips)
    volume_flow = design.flow.velocity * inlet_area
    share = flow.channel_flow / volume_flow
    return fins.performance(design, bank, volume_flow, drop, reynolds, share)
