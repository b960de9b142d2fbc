"""The answers of a fan on top."""

from collections.abc import Iterator

import numpy as np

from solvers.arrangements.base import Caveat, RangeCheck, Sketch
from solvers.arrangements.fan_on_top import model as top_model
from solvers.arrangements.fan_on_top.case import FanOnTopCase
from solvers.arrangements.fan_on_top.fan_outlet import FanOutlet
from solvers.arrangements.mounted_fan.arrangement import MountedFan
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance, Results
from solvers.heatsink.real import Real
from solvers.radiation import forced as radiation
from solvers.radiation.view import View
from solvers.shapes.box import Box

_LEAST_COVERED = 0.5


class FanOnTop(MountedFan):
    view = View(tips=False, front=True, rear=True, sides=False)

    def inlet_area(self, design: Design) -> Real:
        return FanOutlet.of(design).area

    def open_share(self, design: Design) -> Real:
        return FanOutlet.of(design).open_share

    def evaluate(self, design: Design, model: str | None = None) -> Performance:
        return top_model.evaluate(design)

    def pressure_drop(self, design: Design, model: str | None = None) -> Real:
        return top_model.pressure_drop(design)

    def case(self, design: Design, domain: str, fineness: float) -> FanOnTopCase:
        return FanOnTopCase(design, domain, fineness, self)

    def range_checks(self, results: Results, model: str) -> list[RangeCheck]:
        geometry, mouth = results.design.plate_fins, FanOutlet.of(results.design)
        covered = np.minimum(mouth.length / geometry.length, mouth.width / geometry.width)
        return [*super().range_checks(results, model), RangeCheck(_small_fan, (covered,))]

    def summary(self, design: Design) -> str:
        size, count = design.flow.fan_size, design.flow.fans
        fans = "fan" if size is None else f"{1000 * size:.3g} mm fan"
        return f"{f'{count} × {fans}' if count > 1 else fans} on top, {self.drive(design)}"

    def assumptions(self, design: Design) -> list[str]:
        size, mouth = design.flow.fan_size, FanOutlet.of(design)
        inlet = "The air comes down evenly over the whole footprint, with no dead spot under a hub."
        if size is not None:
            hub = f"{1000 * size * mouth.hub:.3g} mm"
            inlet = (
                f"The air comes down evenly through the fan's ring, round a hub of {hub}"
                f"{' (assumed)' if design.flow.fan_hub is None else ''}, "
                f"{1000 * mouth.standoff:.2g} mm above the fin tips. The fan is centred and "
                "sealed to the sink, and tips that it does not cover are open."
            )
        return [
            inlet,
            "The air leaves into a room, and none of it returns to the fan. The board and the "
            "sink's outer sides take no heat.",
            "The fan's swirl and buoyancy are left out, and allowed for in the band.",
            radiation.assumption(design, self.view),
        ]

    def sketch(self, design: Design) -> Sketch:
        geometry, flow, mouth = design.plate_fins, design.flow, FanOutlet.of(design)

        def on_tips(x: float, y: float, length: float, width: float) -> Box:
            x, height = x + geometry.length / 2, geometry.fin_height
            return Box(
                (x - length / 2, x + length / 2), (y - width / 2, y + width / 2), (height, height)
            )

        fan, hubs = on_tips(0, 0, mouth.length, mouth.width), []
        if size := flow.fan_size:
            fan, hub = on_tips(0, 0, mouth.fans_along * size, mouth.fans_across * size), mouth.hub
            for index in range(flow.fans):
                offset = (index - (flow.fans - 1) / 2) * size
                x, y = (offset, 0) if mouth.fans_along > 1 else (0, offset)
                hubs.append(on_tips(x, y, hub * size, hub * size))
        return Sketch((0, 0, -1), ((1, 0, 0), (-1, 0, 0)), fan=fan, hubs=tuple(hubs))


def _small_fan(covered: float) -> Iterator[Caveat]:
    if covered < _LEAST_COVERED:
        yield Caveat(
            f"The fan spans only {covered:.0%} of the sink, which is less than the model was "
            "checked for. Trust only CFD's figures."
        )
