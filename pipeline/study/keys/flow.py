"""The keys under `flow`."""

from typing import Annotated, Any

from pydantic import Field

from pipeline.study.keys.fields import (
    TEXT,
    Pair,
    Reader,
    Shorthand,
    choice,
    one,
    one_or_pair,
    scalar,
    text,
)
from pipeline.study.keys.validation import Section
from pipeline.study.values import quantities as q
from pipeline.study.values.ranges import sides
from pipeline.study.values.units import Unit
from pipeline.study.wording import BadValue
from solvers.arrangements import ARRANGEMENTS
from solvers.arrangements.natural.conditions import GRAVITY_OF

MAX_FANS = 20

_POINTS = {"type": "array", "items": {"type": ["array", "object"]}}


class SystemLoss(Section):
    pressure: Annotated[float, one(q.SYSTEM_LOSS)]
    flow: Annotated[float, one(q.FAN_FLOW)]


def _curve(value: Any) -> str | list[list[str]]:
    """A file's name, or the text of each point."""
    if isinstance(value, str):
        return scalar(value, "fan.csv")
    points = []
    for point in value if isinstance(value, list) else [None]:
        if isinstance(point, dict) and point.keys() == {"flow", "pressure"}:
            point = [point["flow"], point["pressure"]]
        if not isinstance(point, list) or len(point) != 2:
            raise BadValue(
                "this is neither a file nor a list of points.",
                "Name a file, or give points such as [[0 CFM, 60 Pa], [30 CFM, 0 Pa]], with a "
                "space after each comma.",
            )
        points.append([scalar(item, "30 CFM") for item in point])
    return points


def _speed(written: str) -> float:
    try:
        return q.FAN_SPEED.parse(written)
    except BadValue:
        raise BadValue(
            "this is a share of the speed that the curve is for, from 5% to 150%.",
            "For 2100 rpm with a curve at 3000 rpm, write 70% or 0.7.",
        ) from None


def _frame(written: str) -> float:
    """Datasheets write 80 x 80 x 25 mm, or 80 x 25 mm."""
    lengths = sorted(map(q.FAN_SIZE.parse, sides(written, most=3)))
    if len(lengths) == 3 and lengths[1] != lengths[2]:
        raise BadValue("the frame is taken as square.", "Give its side, such as 80 mm.")
    return lengths[-1]


class Fan(Section):
    name: Annotated[str | None, text("80 mm quiet")] = None
    curve: Annotated[Any, Reader(_curve, schema={"anyOf": [TEXT, _POINTS]})] = None
    flow_unit: Annotated[Unit | None, text("CFM", q.FAN_FLOW.unit)] = None
    pressure_unit: Annotated[Unit | None, text("Pa", q.PRESSURE.unit)] = None
    max_flow: Annotated[float | None, one(q.FAN_FLOW)] = None
    max_pressure: Annotated[float | None, one(q.PRESSURE)] = None
    speed: Annotated[float | None, text("70%", _speed)] = None
    size: Annotated[float | None, text("80 mm", _frame)] = None
    hub: Annotated[float | None, one(q.GAP)] = None
    count: Annotated[int | None, one(q.FAN_COUNT)] = None
    system_loss: SystemLoss | None = None


def _fans(value: Any) -> Any:
    """One fan or several, each a section or else just its curve."""
    is_list = isinstance(value, list) and not any(isinstance(item, list) for item in value)
    fans = value if is_list else [value]
    if not 1 <= len(fans) <= MAX_FANS:
        raise BadValue(
            f"this takes from 1 to {MAX_FANS} fans, and has {len(fans)}.",
            "Keep fewer." if fans else "Add one, or leave this key out.",
        )
    return [{"curve": fan} if isinstance(fan, str | list) else fan for fan in fans]


class Clearance(Section):
    top: Annotated[float | None, one(q.GAP)] = None
    side: Annotated[float | None, one(q.GAP)] = None


def _all_round(value: Any) -> Any:
    return {"top": value, "side": value} if isinstance(value, str) else value


_FILES = {"anyOf": [TEXT, {"type": "array", "items": {"type": ["string", "array"]}}]}


class Flow(Section):
    arrangement: Annotated[str | None, choice(*ARRANGEMENTS)] = None
    orientation: Annotated[str | None, choice(*GRAVITY_OF)] = None
    velocity: Annotated[Pair, one_or_pair(q.VELOCITY)] = None
    volume_flow: Annotated[Pair, one_or_pair(q.STUDY_FLOW)] = None
    fan: Annotated[list[Fan] | None, Shorthand(_fans, schema=_FILES)] = None
    clearance: Annotated[Clearance, Shorthand(_all_round, schema=TEXT)] = Field(
        default_factory=Clearance
    )
