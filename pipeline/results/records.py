"""result.json as its readers see it. pipeline.verdict.to_json writes it."""

from typing import Any, TypeAlias

FORMAT = 1

Record: TypeAlias = dict[str, Any]

# By objective: where its value stands in `model`, in `cfd` or in the design's record itself.
OBJECTIVE_KEYS = {
    "entropy": "entropy_generation",
    "thermal_resistance": "thermal_resistance",
    "mass": "mass",
    "pumping_power": "pumping_power",
    "volume": "volume",
    "junction_margin": "junction_margin",
}


def judged_figures(record: Record) -> Record | None:
    """CFD's figures where they are trusted, and else the model's."""
    figures: Record | None = record["cfd"]
    return figures if figures and figures["trusted"] else record["model"]


def says_more_than_base(figures: Record) -> bool:
    """Whether the devices' temperatures say anything that the base's does not."""
    first = figures["devices"][0]
    return bool(
        len(figures["devices"]) > 1
        or first["junction_temperature"] != first["base_temperature_max"]
        or first["junction_limit"]
    )


def has_junction(chain: Record) -> bool:
    """Whether this device has a junction limit, or a resistance between junction and case."""
    return bool(
        chain["junction_limit"] or chain["junction_temperature"] > chain["case_temperature"]
    )
