"""What a result says round its first design: what was assumed, and what else it could do."""

from dataclasses import replace

import numpy as np

from pipeline.results import rated, reach
from pipeline.results.figures import Prediction, rows
from pipeline.results.prediction import assess, predicted
from pipeline.results.records import Record
from pipeline.study.types import Study
from pipeline.verdict.budget import budget_record
from pipeline.verdict.judge import Judged
from pipeline.verdict.to_json import figures_record
from solvers.arrangements import arrangement_of
from solvers.display import CELSIUS, MILLIMETRE, RESISTANCE
from solvers.heatsink.air import SEA_LEVEL_PRESSURE
from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

_CATALOGUE_SPEEDS = np.array([0.5, 1, 1.5, 2, 2.5, 3, 4, 5])  # m/s, about 100 to 1000 LFM
_SHARES_OF_POWER = np.array([0.1, 0.25, 0.5, 0.75, 1, 1.25, 1.5])
_NARROWEST_OPEN_GAP = 1.5e-3  # no air rises through less
_MOST_GAPS_LISTED = 40


def briefing(study: Study, first: Judged) -> Record:
    """Keys of result.json."""
    lead = first.planned
    design, built = lead.design, lead.buildable
    assumptions = []
    if design:
        is_rated = lead.rating is not None
        assumptions = [
            *(rated.ASSUMPTIONS if is_rated else arrangement_of(design).assumptions(design))
        ]
    return {
        "budget": budget_record(study, first),
        "assumed": design and assumed(design, lead.rating, lead.prediction),
        "assumptions": assumptions,
        "alternatives": _alternatives(study, built) if built else [],
        "best_gap": built and _best_gap(study, built),
        "rating_curve": built and _rating_curve(study, built),
    }


def assumed(design: Design, rating: float | None, prediction: Prediction | None) -> str:
    """In one line."""
    air, devices = design.air, design.load.devices
    conditions = [CELSIUS.show_given(air.temperature)]
    if "density" not in air.held and abs(air.pressure / SEA_LEVEL_PRESSURE - 1) > 0.005:
        conditions.append(f"air at {air.pressure / 1000:.0f} kPa")
    if rating is not None and prediction:
        maker = f"the maker's {RESISTANCE.show_given(rating)}"
        if (used := prediction.figures.thermal_resistance) > rating:
            maker += f" derated to {RESISTANCE.show(used)}"
        return ", ".join([maker, *conditions, "the base at one temperature"])

    first = design.devices[0]
    size = MILLIMETRE.show(first.width)
    if len(devices) > 1:
        heat = f"heat from {len(devices)} devices"
    elif first.is_disc:
        heat = f"heat on a disc of {size}"
    elif design.has_small_source:
        heat = f"heat on {MILLIMETRE.show(first.length).removesuffix(' mm')} × {size}"
    else:
        heat = "heat spread over the whole base"
    return ", ".join([arrangement_of(design).summary(design), *conditions, heat])


def _alternatives(study: Study, design: Design) -> list[Record]:
    return [
        {"name": name, "model": figures_record(assess(study, other)[0].prediction.figures)}
        for name, other in arrangement_of(design).alternatives(design).items()
    ]


def _best_gap(study: Study, design: Design) -> Record | None:
    """Where nothing drives the air: over every count of these fins that fits this base."""
    geometry = design.plate_fins
    if arrangement_of(design).drives or not geometry.fins:
        return None
    most = (geometry.width + _NARROWEST_OPEN_GAP) / (geometry.fin_thickness + _NARROWEST_OPEN_GAP)
    counts = np.arange(2, max(int(most), int(geometry.fins)) + 1)
    model = predicted(study, design.with_values({"fins": counts}))
    gaps, peaks = model.design.plate_fins.fin_gap, model.base_temperature_max
    points = _points(fins=counts, fin_gap=gaps, base_temperature_max=peaks, where=peaks > 0)
    if not points:
        return None
    best = min(points, key=lambda point: point["base_temperature_max"])
    listed = {*np.geomspace(2, counts[-1], _MOST_GAPS_LISTED).round(), geometry.fins, best["fins"]}
    return best | {"points": [point for point in points if point["fins"] in listed]}


def _rating_curve(study: Study, design: Design) -> Record:
    """As a catalogue would give it, by the model, with this design's own devices and mounting."""
    if is_driven := bool(arrangement_of(design).drives):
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
        "against": "velocity" if is_driven else "power",
        "points": _points(
            velocity=model.velocity,
            volume_flow=model.volume_flow,
            power=varied.load.power,
            rise=model.base_temperature - design.air.temperature,
            thermal_resistance=model.thermal_resistance,
            pressure_drop=model.pressure_drop,
            where=reach.excess(model) == 0,
        ),
    }


def _points(where: Real, **columns: Real) -> list[Record]:
    table = rows(len(where), where, *columns.values())
    return [dict(zip(columns, row, strict=True)) for is_kept, *row in table if is_kept]
