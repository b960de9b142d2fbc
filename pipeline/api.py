"""The Python interface for notebooks and scripts. Values are SI, temperatures in kelvin."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from pipeline.collector import collector_paused
from pipeline.errors import InputError
from pipeline.optimize.plan import first_plan, planned
from pipeline.results.records import FORMAT
from pipeline.storage import files, outputs
from pipeline.study.load import load_study
from pipeline.study.types import Study
from pipeline.verdict.judge import judged
from pipeline.verdict.result import conclude
from pipeline.verdict.to_json import design_record
from solvers.heatsink.shape import DIMENSIONS

__all__ = ["InputError", "evaluate", "load_study", "optimize", "read_result"]

_FLOWS = ("velocity", "volume_flow")


def evaluate(study: Study, **values: float) -> dict[str, Any]:
    """The model's record of one design: the study's, with `values` for what it leaves open."""
    for name, value in values.items():
        if name not in (*DIMENSIONS, *_FLOWS):
            raise InputError(f"{name} cannot be set. Use {', '.join((*DIMENSIONS, *_FLOWS))}.")
        if not 0 < value < float("inf") or (name == "fins" and (value < 2 or value % 1)):
            raise InputError(
                f"{name} is {value}. Give a positive SI value, or 2 or more whole fins."
            )
    flows = values.keys() & set(_FLOWS)
    if len(flows) > 1:
        raise InputError("velocity and volume_flow each set the flow. Give only one.")
    design = study.design
    if flows:
        design = replace(
            design, flow=replace(design.flow, velocity=None, volume_flow=None, fan=None)
        )
    if open_names := study.ranges.keys() - values.keys() - set(_FLOWS if flows else ()):
        raise InputError(
            f"{study.path} gives a range for {', '.join(sorted(open_names))}. Pass a value."
        )
    design = design.with_values(values)
    geometry, flow = design.geometry, design.flow
    needed = (
        design.load.power,
        design.material.conductivity,
        flow.velocity or flow.volume_flow or flow.fan,
    )
    if None in (*needed, *(getattr(geometry, name) for name in DIMENSIONS)):
        raise InputError(
            f"{study.path} leaves values to its candidates. Use optimize to rank those."
        )
    if geometry.fin_gap <= 0:
        raise InputError("The fins overlap. Use fewer or thinner fins, or a wider base.")
    if design.heated_size[0] > geometry.length or design.heated_size[1] > geometry.width:
        raise InputError("The source is larger than the base. Use a longer or wider base.")
    return design_record(judged(Path(), study, planned(study, design, study.name, with_cfd=False)))


@collector_paused()
def optimize(study: Study) -> dict[str, Any]:
    """Search, or rank the candidates, on the model alone. Returns what result.json would hold."""
    return conclude(Path(), study, [first_plan(study, with_cfd=False)], with_cfd=False)


def read_result(path: str | Path) -> dict[str, Any]:
    """Read result.json, given the file or its folder."""
    file = Path(path) / outputs.RESULT if Path(path).is_dir() else Path(path)
    try:
        result = files.read_json(file)
    except (OSError, ValueError) as error:
        raise InputError(
            f"{file} cannot be read ({error}). Name a finished run's folder."
        ) from None
    if not isinstance(result, dict) or not isinstance(result.get("format"), int):
        raise InputError(f"{file} is not a Finwright result. Name a finished run's folder.")
    if result["format"] > FORMAT:
        raise InputError(f"{file} has format {result['format']}. Upgrade Finwright to read it.")
    return result
