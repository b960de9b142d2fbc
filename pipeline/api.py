"""The Python interface for notebooks and scripts. Values are SI, temperatures in kelvin."""

from pathlib import Path
from typing import Any

from pipeline.collector import collector_paused
from pipeline.errors import InputError
from pipeline.optimize.by_hand import planned_by_hand
from pipeline.optimize.plan import first_plan
from pipeline.results.records import FORMAT
from pipeline.storage import files, outputs
from pipeline.study.load import load_study
from pipeline.study.mapping import make_study
from pipeline.study.types import Study
from pipeline.study.wording import bad_argument
from pipeline.verdict.judge import judged
from pipeline.verdict.result import conclude
from pipeline.verdict.to_json import design_record

__all__ = ["InputError", "evaluate", "load_study", "make_study", "optimize", "read_result"]

_NAME_A_RUN = "Name a finished run's folder."


def evaluate(study: Study, **values: float | str) -> dict[str, Any]:
    """The model's record of one design: the study's, with `values` for what it leaves open."""
    planned = planned_by_hand(study, values)
    one = judged(Path(), study, planned)
    return design_record(one) | {"reasons": [*one.verdict.opening, *planned.reasons]}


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
        raise bad_argument(None, f"{file} cannot be read ({error}).", _NAME_A_RUN) from None
    if not isinstance(result, dict) or not isinstance(result.get("format"), int):
        raise bad_argument(None, f"{file} is not a Finwright result.", _NAME_A_RUN)
    if result["format"] > FORMAT:
        problem = f"{file} has format {result['format']}."
        raise bad_argument(None, problem, "Upgrade Finwright to read it.")
    return result
