"""What an ordinary process makes and an ordinary fan drives, where a study sets no limit itself."""

from dataclasses import dataclass
from typing import cast

import numpy as np

from pipeline.optimize import placement
from pipeline.results import limits
from pipeline.results.limits import Limit
from pipeline.study.keys.limits import preset_limits
from pipeline.study.types import Study
from solvers.arrangements import arrangement_of
from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.heatsink import fan
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real

# Of an ordinary fan's pressure, a search may use this share. CFD's drop may be above the model's.
FAN_SHARE = 0.9
_ON_THE_GAP = {"fin_gap", "fins", "fin_thickness", "width"}


@dataclass(frozen=True)
class Ordinary:
    """A design is ordinary if any one of the processes makes it, and the fan drives it."""

    processes: dict[str, list[Limit]]
    has_fan: bool  # False where the study has its own, limits the drop, or cannot change it

    @staticmethod
    def of(study: Study) -> "Ordinary":
        design = study.design
        moves_drop = any(n != "base_thickness" and not placement.is_place(n) for n in study.ranges)
        is_imposed = "fan" in arrangement_of(design).drives and design.flow.fan is None
        has_fan = is_imposed and moves_drop and study.limits.max_pressure_drop is None
        return Ordinary(_open_processes(study) if design.plate_fins.fins else {}, has_fan)

    def nearest_process(self, design: Design) -> tuple[str | None, list[Limit]]:
        """That which makes one design most easily, and those of its limits that are broken."""
        if not self.processes:
            return None, []
        name = min(
            self.processes, key=lambda n: max(_excesses(self.processes[n], design), default=-1)
        )
        own = self.processes[name]
        return name, [one for one, by in zip(own, _excesses(own, design), strict=True) if by > 0]

    def process_excesses(self, design: Design) -> list[Real]:
        """Constraints: each design answers to the process that is nearest to making it."""
        each = [_excesses(own, design) for own in self.processes.values()]
        most = max(map(len, each), default=0)
        if not most:
            return []
        padded = [excess for own in each for excess in (*own, *[-1.0] * (most - len(own)))]
        table = np.array(np.broadcast_arrays(*padded))
        table = table.reshape(len(each), most, *table.shape[1:])
        return list(np.choose(table.max(axis=1).argmin(axis=0), table))

    def fan_excesses(self, performance: Performance, share: float = FAN_SHARE) -> list[Real]:
        if not self.has_fan:
            return []
        needed, most, _ = on_ordinary_fan(performance)
        return [(needed - share * most) / fan.ORDINARY_PRESSURE]

    def broken(self, performance: Performance) -> list[str]:
        """The keys of the limits that one design would need, to be ordinary."""
        keys = [limit.key for limit in self.nearest_process(performance.design)[1]]
        is_beyond_fan = any(excess > 0 for excess in self.fan_excesses(performance, share=1))
        return keys + ["pressure_drop"] * is_beyond_fan


def on_ordinary_fan(performance: Performance) -> tuple[Real, Real, Real]:
    return cast(ForcedConvection, arrangement_of(performance.design)).on_ordinary_fan(performance)


def _excesses(own: list[Limit], design: Design) -> list[Real]:
    return [limit.excess(getattr(design.plate_fins, limit.key), design) for limit in own]


def _open_processes(study: Study) -> dict[str, list[Limit]]:
    """The presets, less what the study settles with a limit of its own or a fixed value."""
    processes = {name: limits.listed(its) for name, its in preset_limits().items()}
    geometry, fixed = study.design.plate_fins, _fixed(study)
    for key in fixed:
        fitting = {
            name: own
            for name, own in processes.items()
            if all(by <= 0 for by in _excesses([x for x in own if x.key == key], study.design))
        }
        processes = fitting or processes

    settled = {(limit.key, limit.is_upper) for limit in limits.listed(study.limits)}
    settled |= {(key, is_upper) for key in fixed for is_upper in (False, True)}
    gap = geometry.fin_gap if "fin_gap" in fixed else study.limits.min_fin_gap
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
    has_gap = bool(searched & ({"fin_gap"} if study.set_by_gap else _ON_THE_GAP))
    is_free = {
        "fin_thickness": "fin_thickness" in searched,
        "fin_gap": has_gap,
        "aspect_ratio": has_gap or "fin_height" in searched,
    }
    return [key for key, free in is_free.items() if not free]
