"""The effectiveness-NTU model of a sink in a duct. docs/models.md derives each step."""

from solvers.arrangements.duct import airflow, pressure, walls
from solvers.arrangements.forced import fins
from solvers.heatsink.constants import SHIPPED, Constants
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.real import Real


def evaluate(design: Design, constants: Constants = SHIPPED) -> Performance:
    """Predict a design whose velocity is fixed."""
    flow = airflow.solve(design, constants)
    return cooled(design, flow, walls.area(design), pressure.drop(design, flow))


def pressure_drop(design: Design, constants: Constants = SHIPPED) -> Real:
    return pressure.drop(design, airflow.solve(design, constants))


def cooled(design: Design, flow: airflow.Airflow, inlet_area: Real, drop: Real) -> Performance:
    """The heat transfer of a sink whose airflow is known."""
    speed, bypass = flow.speeds[0], flow.bypass
    reynolds = flow.channel.reynolds(speed)
    exchange = flow.channel.exchange(speed + bypass.leakage, flow.ratios, reynolds)
    # The air that leaks cools the fins' tips, and does little for their roots.
    at_tips = flow.constants.leakage_maldistribution * bypass.openness * bypass.leakage
    at_tips = at_tips / (speed + bypass.leakage)
    exchange = exchange._replace(maldistribution=exchange.maldistribution + at_tips)
    bank = fins.cool(design, exchange, flow.channel.constants, bypass.outside, bypass.tips)
    volume_flow = design.flow.velocity * inlet_area
    share = flow.channel_flow / volume_flow
    return fins.performance(design, bank, volume_flow, drop, reynolds, share)
