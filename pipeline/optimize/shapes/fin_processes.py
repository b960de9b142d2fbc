"""Which ordinary processes could make a study's plate fins, and what each of them would limit."""

from pipeline.results import limits
from pipeline.results.limits import Limit
from pipeline.study.keys.limits import preset_limits
from pipeline.study.types import Study

_MOVING_THE_GAP = {"fin_gap", "fins", "fin_thickness", "width"}


def open_processes(study: Study) -> dict[str, list[Limit]]:
    """The presets, less what the study settles with a limit of its own or a fixed value."""
    processes = {name: limits.listed(its) for name, its in preset_limits().items()}
    design, fixed = study.design, _fixed(study)
    for key in fixed:
        fitting = {
            name: own
            for name, own in processes.items()
            if all(limit.geometric_excess(design) <= 0 for limit in own if limit.key == key)
        }
        processes = fitting or processes

    settled = {(limit.key, limit.is_upper) for limit in limits.listed(study.limits)}
    settled |= {(key, is_upper) for key in fixed for is_upper in (False, True)}
    gap = design.plate_fins.fin_gap if "fin_gap" in fixed else study.limits.min_fin_gap
    finest = min(its.min_fin_gap or 0 for its in preset_limits().values())
    if gap is not None and gap < finest:  # whoever chose such a gap has a process of their own
        return {}
    return {
        name: [limit for limit in own if (limit.key, limit.is_upper) not in settled]
        for name, own in processes.items()
    }


def _fixed(study: Study) -> list[str]:
    """Of the quantities that a process limits, those that the search cannot choose."""
    searched = study.ranges.keys()
    has_gap = bool(searched & ({"fin_gap"} if study.set_by_gap else _MOVING_THE_GAP))
    is_free = {
        "fin_thickness": "fin_thickness" in searched,
        "fin_gap": has_gap,
        "aspect_ratio": has_gap or "fin_height" in searched,
    }
    return [key for key, free in is_free.items() if not free]
