"""How much thermal resistance the temperature limits leave for the sink."""

from typing import NamedTuple

from pipeline.results import limits
from pipeline.results.limits import Limit
from pipeline.results.predictors.rating import isothermal_base
from pipeline.study.types import Limits
from solvers.display import KELVIN, RESISTANCE, WATT
from solvers.heatsink.design import Design


class Budget(NamedTuple):
    """What one limit allows. The resistance is the base's peak rise per watt of the whole load."""

    thermal_resistance: float
    limit: Limit
    text: str

    @property
    def is_hopeless(self) -> bool:
        return self.thermal_resistance <= 0


def budget_of(design: Design, study_limits: Limits, deciding: Limit | None = None) -> Budget | None:
    """The budget of the limit that is tightest on an isothermal base, if there is a limit.

    On a real base another device may come nearer to its limit, which is then the `deciding` one.
    """
    ideal_sink = isothermal_base(design, 0.0)
    design, power = ideal_sink.design, design.load.power
    thermal = limits.applying(study_limits, design)
    thermal = [limit for limit in thermal if limit.key in limits.IN_KELVIN]
    if not thermal:
        return None
    with_ideal_sink = dict(zip(thermal, limits.values(thermal, ideal_sink), strict=True))
    limit = min(thermal, key=lambda one: one.margin(with_ideal_sink[one]))
    if deciding and limit.margin(with_ideal_sink[limit]) > 0:
        limit = deciding
    value = with_ideal_sink[limit]
    left = float(limit.reported_margin(value, design))
    taken = value - design.air.temperature if limit.device is not None else 0.0

    allowed = KELVIN.show_difference(left + taken)
    its_limit = f"the limit of {limit.shown} on the {limit.label}"
    if left + taken <= 0:
        text = f"No sink can help: {its_limit} is not above the air's temperature."
    elif left <= 0:
        text = (
            f"No sink can help: {_path(design, limit, ' alone')} {KELVIN.show_difference(taken)} "
            f"of the {allowed} that {its_limit} allows. Lower that resistance or the power, "
            "share the power among more devices, or cool the air."
        )
    else:
        most = f"{RESISTANCE.show(left / power)} at {WATT.show_given(power)}"
        text = f"The sink may have at most {most}: {its_limit} allows {allowed} over the air"
        text += f", of which {_path(design, limit)} {KELVIN.show(taken)}." if taken > 0 else "."
    return Budget(left / power, limit, text)


def _path(design: Design, limit: Limit, alone: str = "") -> str:
    """What lies between the base and the limited place, with its verb."""
    device = design.devices[limit.device or 0]
    parts = ["the interface"] if device.interface_resistance else []
    if limit.key == "junction_temperature" and device.junction_to_case:
        parts.append("the path from junction to case")
    return f"{' and '.join(parts)}{alone} take{'s' if len(parts) == 1 else ''}"
