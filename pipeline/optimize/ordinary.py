"""What an ordinary process makes and an ordinary fan drives, where a study sets no limit itself."""

from dataclasses import dataclass
from typing import cast

import numpy as np

from pipeline.optimize.shapes import search_rules_of
from pipeline.results.limits import Limit
from pipeline.study.inputs import is_place
from pipeline.study.types import Study
from solvers.arrangements import arrangement_of
from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.heatsink import fan
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.real import Real

# Of an ordinary fan's pressure, a search may use this share. CFD's drop may be above the model's.
FAN_SHARE = 0.9


@dataclass(frozen=True)
class Ordinary:
    """A design is ordinary if any one of the processes makes it, and the fan drives it."""

    processes: dict[str, list[Limit]]
    has_fan: bool  # False where the study has its own, limits the drop, or cannot change it

    @staticmethod
    def of(study: Study) -> "Ordinary":
        design = study.design
        moves_drop = any(n != "base_thickness" and not is_place(n) for n in study.ranges)
        is_imposed = "fan" in arrangement_of(design).drives and design.flow.fan is None
        has_fan = is_imposed and moves_drop and study.limits.max_pressure_drop is None
        return Ordinary(search_rules_of(design.geometry).open_processes(study), has_fan)

    def nearest_process(self, design: Design) -> tuple[str | None, list[Limit]]:
        """The process that is nearest to making one design, and its limits that are broken."""
        if not self.processes:
            return None, []
        name = min(
            self.processes, key=lambda n: max(_excesses(self.processes[n], design), default=-1)
        )
        own = self.processes[name]
        return name, [one for one, by in zip(own, _excesses(own, design), strict=True) if by > 0]

    def process_excesses(self, design: Design) -> list[Real]:
        """Constraints: each design is held to the limits of the nearest process."""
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
    return [limit.geometric_excess(design) for limit in own]
