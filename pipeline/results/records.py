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
