"""What a result says about its first design: what was assumed, and what else it could do."""

from dataclasses import asdict, replace

import numpy as np

from pipeline.optimize.sensitivity import sensitivity
from pipeline.optimize.shapes import search_rules_of
from pipeline.results import validity
from pipeline.results.figures import records_where
from pipeline.results.predictors import predictor_of
from pipeline.results.predictors.model import predicted
from pipeline.results.records import Record
from pipeline.study.types import Study
from pipeline.verdict.budget import budget_record
from pipeline.verdict.judge import Judged
from pipeline.verdict.to_json import figures_record
from solvers.arrangements import arrangement_of
from solvers.display import CELSIUS
from solvers.heatsink.air import SEA_LEVEL_PRESSURE
from solvers.heatsink.design import Design

_CATALOGUE_SPEEDS = np.array([0.5, 1, 1.5, 2, 2.5, 3, 4, 5])  # m/s, about 100 to 1000 LFM
_SHARES_OF_POWER = np.array([0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5])


def briefing(study: Study, first: Judged) -> Record:
    """Keys of result.json."""
    design, built = first.planned.design, first.planned.buildable
    modelled = built if built and built.geometry.predicted_by == "model" else None
    return {
        "budget": budget_record(study, first),
        "assumed": design and _assumed(design),
        "assumptions": predictor_of(design).assumptions(design) if design else [],
        "alternatives": _alternatives(study, modelled) if modelled else [],
        "best_gap": modelled and search_rules_of(modelled.geometry).best_gap(study, modelled),
        "rating_curve": modelled and _rating_curve(study, modelled),
        "sensitivity": modelled and list(map(asdict, sensitivity(study, modelled))),
    }


def _assumed(design: Design) -> str:
    """In one line."""
    air, (cooling, heating) = design.air, predictor_of(design).assumed(design)
    conditions = [CELSIUS.show_given(air.temperature)]
    if "density" not in air.held and abs(air.pressure / SEA_LEVEL_PRESSURE - 1) > 0.005:
        conditions.append(f"air at {air.pressure / 1000:.0f} kPa")
    return ", ".join([cooling, *conditions, heating])


def _alternatives(study: Study, design: Design) -> list[Record]:
    others = arrangement_of(design).alternatives(design)
    assessed = {name: predictor_of(other).assess(study, other) for name, other in others.items()}
    return [
        {"name": name, "model": figures_record(one.prediction.figures)}
        for name, one in assessed.items()
        if one.prediction
    ]


def _rating_curve(study: Study, design: Design) -> Record:
    """As a catalogue would give it, by the model, with this design's own devices and mounting."""
    if is_forced := bool(arrangement_of(design).drives):
        own = float(predicted(study, design).velocity)
        speeds = _CATALOGUE_SPEEDS * max(1, np.ceil(own / _CATALOGUE_SPEEDS[-1]))
        varied = design.at_velocity(np.union1d(speeds[~np.isclose(speeds, own)], [own]))
    else:
        load = design.load
        devices = tuple(replace(d, power=d.power * _SHARES_OF_POWER) for d in load.devices)
        load = replace(load, power=load.power * _SHARES_OF_POWER, devices=devices)
        varied = replace(design, load=load)
    model = predicted(study, varied)
    return {
        "against": "velocity" if is_forced else "power",
        "points": records_where(
            velocity=model.velocity,
            volume_flow=model.volume_flow,
            power=varied.load.power,
            rise=model.base_temperature - design.air.temperature,
            thermal_resistance=model.thermal_resistance,
            pressure_drop=model.pressure_drop,
            is_kept=validity.excess(model) == 0,
        ),
    }
