"""Values that are sensible one by one but not together, for a study and for a row alike."""

from collections.abc import Iterator
from typing import NamedTuple

from pipeline.study.assembly import Values
from pipeline.study.types import Study
from pipeline.study.wording import celsius, millimetres

# With a conductivity in this range and nothing else to go by, the metal is taken for aluminium.
ALUMINIUM_CONDUCTIVITY = (120.0, 240.0)

_ROUNDING = 1 + 1e-9


class Conflict(NamedTuple):
    key: str  # of the study
    message: str
    depends_on: tuple[str, ...]  # the values by which a row could resolve it


def conflicts(values: Values, study: Study) -> Iterator[Conflict]:
    """What is wrong with a design. For a range, `values` holds the end that leaves most room."""
    yield from _fit(values)
    yield from _limits(values, study)
    if study.search.model == "classic":
        yield from _uniformity(values, "optimize.model", "the classic model", "model: ntu")
    if study.verify.domain == "channel":
        yield from _uniformity(values, "verify.domain", "the channel domain", "domain: sink")


def _fit(values: Values) -> Iterator[Conflict]:
    fins, thickness, width = values.get("fins"), values.get("fin_thickness"), values.get("width")
    if fins and thickness and width and fins * thickness * _ROUNDING >= width:
        yield Conflict(
            "sink.fins",
            f"the fins overlap: {fins} fins of {millimetres(thickness)} leave no gap on a width "
            f"of {millimetres(width)}. Use fewer or thinner fins, or a wider base.",
            ("fins", "fin_thickness", "width"),
        )
    if "source_length" not in values and "source_width" not in values:
        return
    for side in ("length", "width"):
        source, base = values.get(f"source_{side}"), values.get(side)
        if source is None:
            message = f"the source has no {side}. Give both source_length and source_width."
        elif base and source > base * _ROUNDING:
            message = (
                f"the source is larger than the base: its {side} is {millimetres(source)} and the "
                f"base's is {millimetres(base)}. Use a smaller source or a larger base."
            )
        else:
            continue
        yield Conflict(f"heat.source.{side}", message, (side, f"source_{side}", "source_size"))


def _limits(values: Values, study: Study) -> Iterator[Conflict]:
    limits, search, air = study.limits, study.search, values["air_temperature"]
    for part, limit in ("base", limits.max_base_temperature), ("case", limits.max_case_temperature):
        if limit is not None and limit <= air:
            yield Conflict(
                f"limits.{part}_temperature",
                f"the {part} temperature limit of {celsius(limit)} is not above the air's "
                f"{celsius(air)}, so no sink can meet it. Raise the limit or cool the air.",
                ("air_temperature",),
            )
    if limits.max_case_temperature is not None and "interface_resistance" not in values:
        yield Conflict(
            "limits.case_temperature",
            "a case temperature limit needs heat.interface_resistance. Add one, such as 0.1 K/W.",
            ("interface_resistance",),
        )
    if "material" in values or "density" in values or "conductivity" not in values:
        return
    objectives = search.front.objectives if search.front else (search.objective,)
    low, high = ALUMINIUM_CONDUCTIVITY
    if (limits.max_mass or "mass" in objectives) and not low <= values["conductivity"] <= high:
        yield Conflict(
            "sink.conductivity",
            f"mass matters in this study, but {values['conductivity']:g} W/(m*K) is not "
            "aluminium's conductivity, so the density is unknown. Give a density or a material.",
            ("material", "density", "conductivity"),
        )


def _uniformity(values: Values, key: str, subject: str, fix: str) -> Iterator[Conflict]:
    if values.get("top_clearance") or values.get("side_clearance"):
        yield Conflict(
            key,
            f"{subject} cannot handle clearance around the fins. Use {fix}.",
            ("top_clearance", "side_clearance"),
        )
    for side in ("length", "width"):
        source, base = values.get(f"source_{side}"), values.get(side)
        if source and base and source * _ROUNDING < base:
            yield Conflict(
                key,
                f"{subject} cannot handle a source smaller than the base. Use {fix}.",
                (side, f"source_{side}", "source_size"),
            )
