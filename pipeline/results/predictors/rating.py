"""Figures from a maker's rating, derated to the study's conditions. CFD cannot verify them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from pipeline.results import derating, limits, validity
from pipeline.results.figures import Sink, rows
from pipeline.results.predictors.base import Assessed, Predictor, against_limits
from pipeline.results.stacking import stacks
from pipeline.study.types import Study
from solvers.arrangements.base import Caveat
from solvers.display import RESISTANCE
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.performance import Results, UnderDevice
from solvers.heatsink.rating import Derated, derated
from solvers.real import Real
from solvers.shapes.rated import RatedSink

# No result depends on these. Rows that all hold the same ones are evaluated together.
_ANY_SINK, _ANY_METAL, _NO_FLOW = RatedSink(), Material(1.0, 1.0), Flow()


class ByRating(Predictor):
    def assess(self, study: Study, design: Design) -> Assessed:
        estimate = _estimate(design)
        return _assessed(study, design, estimate.point.resistance, estimate.resistance)[0]

    def assess_all(
        self, study: Study, designs: Mapping[int, Design]
    ) -> Iterator[tuple[int, Assessed]]:
        for keys, stack in stacks({key: _load_and_air(one) for key, one in designs.items()}):
            estimates = [_estimate(designs[key]) for key in keys]
            resistances = np.array([(one.point.resistance, one.resistance) for one in estimates])
            yield from zip(keys, _assessed(study, stack, *resistances.T), strict=True)

    def results(self, study: Study, design: Design) -> Results:
        return isothermal_base(design, _estimate(design).resistance)

    def opening(self, design: Design) -> tuple[str, ...]:
        air_speed = _rated_sink(design).air_speed
        return tuple(derating.sentences(_estimate(design), air_speed, design.load.power))

    def why_no_cfd(self, study: Study, design: Design) -> tuple[str, ...]:
        point = _estimate(design).point
        unverified = (
            f"This rests on the maker's figure of {point.resistance:.4g} K/W"
            f"{derating.conditions(point)}, which is not verified. Check that it is given for your "
            "mounting and the size of your device."
        )
        unknown = [key for key in limits.keys(study.limits) if key not in limits.THERMAL]
        if not unknown:
            return (unverified,)
        names = ", ".join(f"limits.{key}" for key in unknown)
        return unverified, f"A rating cannot be checked against {names}. See the datasheet."

    def caveats(self, study: Study, design: Design, results: Results) -> Iterator[Caveat]:
        return validity.caveats(results)

    def statements(self, design: Design, results: Results) -> list[str]:
        return []

    def assumptions(self, design: Design) -> list[str]:
        return [
            "The maker's rating is for sea level, and for the same mounting and finish. Where it "
            "states an air speed or a temperature rise, it is derated to the study's by a power "
            "law.",
            "The whole base is at one temperature. A device smaller than the maker's heater runs "
            "hotter.",
        ]

    def assumed(self, design: Design) -> tuple[str, str]:
        estimate = _estimate(design)
        cooling = f"the maker's {RESISTANCE.show_given(estimate.point.resistance)}"
        if estimate.resistance > estimate.point.resistance:
            cooling += f" derated to {RESISTANCE.show(estimate.resistance)}"
        return cooling, "the base at one temperature"


def isothermal_base(design: Design, resistance: Real) -> Results:
    """The design's load on a base at one temperature, this many kelvin per watt over the air."""
    return Results(
        design=_load_and_air(design),
        thermal_resistance=resistance,
        peak_resistance=resistance,
        under_devices=(UnderDevice(resistance, resistance),) * len(design.load.devices),
    )


def _load_and_air(design: Design) -> Design:
    return replace(design, geometry=_ANY_SINK, material=_ANY_METAL, flow=_NO_FLOW)


def _rated_sink(design: Design) -> RatedSink:
    assert isinstance(design.geometry, RatedSink)
    return design.geometry


def _estimate(design: Design) -> Derated:
    return derated(_rated_sink(design), design.load.power, design.air)


def _assessed(study: Study, design: Design, rating: Real, resistance: Real) -> list[Assessed]:
    """`rating` is the maker's figure, and `resistance` what it is derated to."""
    table = rows(np.size(rating), design.load.power, design.air.temperature, rating)
    sinks = [
        Sink(_ANY_SINK.kind, power=power, air_temperature=air, rating=its)
        for power, air, its in table
    ]
    return against_limits(study, isothermal_base(design, resistance), sinks)
