"""A sink that is known only by its maker's rating."""

from dataclasses import replace

from pipeline.results import limits
from pipeline.results.derating import conditions
from pipeline.results.limits import Limit
from pipeline.study.types import Limits
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.performance import Results, UnderDevice
from solvers.heatsink.real import Real
from solvers.shapes.plate_fins.geometry import PlateFins
from solvers.shapes.rated import RatedPoint

ASSUMPTIONS = (
    "The maker's rating is for sea level, and for the same mounting and finish. Where it states an "
    "air speed or a temperature rise, it is derated to the study's by a power law.",
    "The whole base is at one temperature. A device smaller than the maker's heater runs hotter.",
)
# Devices need a base to lie on. No number depends on it.
_ANY_PLATE = PlateFins(1.0, 1.0, 1.0, fins=0, fin_height=0.0, fin_thickness=0.0)
_ANY_METAL = Material(1.0, 1.0)
_NO_FLOW = Flow()


def bare(design: Design) -> Design:
    """With nothing left of it but its load and its air."""
    return replace(design, geometry=_ANY_PLATE, material=_ANY_METAL, flow=_NO_FLOW)


def results_at(design: Design, rating: Real) -> Results:
    """Of a base at one temperature, this many kelvin per watt over the air."""
    return Results(
        design=design,
        thermal_resistance=rating,
        peak_resistance=rating,
        under_devices=(UnderDevice(rating, rating),) * len(design.load.devices),
    )


def applying(study_limits: Limits, design: Design) -> list[Limit]:
    return [limit for limit in limits.applying(study_limits, design) if limit.key in limits.THERMAL]


def reasons(point: RatedPoint, study_limits: Limits) -> tuple[str, ...]:
    unverified = (
        f"This rests on the maker's figure of {point.resistance:.4g} K/W{conditions(point)}, which "
        "is not verified. Check that it is given for your mounting and the size of your device."
    )
    unknown = [key for key in _keys(study_limits) if key not in limits.THERMAL]
    if not unknown:
        return (unverified,)
    names = ", ".join(f"limits.{key}" for key in unknown)
    return unverified, f"A rating cannot be checked against {names}. See the datasheet."


def _keys(study_limits: Limits) -> list[str]:
    given = (name for name, bound in vars(study_limits).items() if bound is not None)
    return list(dict.fromkeys(name.split("_", 1)[1] for name in given))
