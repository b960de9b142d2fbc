"""The arrangement of a fan on top of the sink, which cools it by impingement."""

from collections.abc import Iterator

import numpy as np

from solvers.arrangements.base import Caveat, RangeCheck, Sketch
from solvers.arrangements.fan_on_top import model as top_model
from solvers.arrangements.fan_on_top.case import FanOnTopCase
from solvers.arrangements.fan_on_top.fan_outlet import FanOutlet
from solvers.arrangements.mounted_fan.arrangement import MountedFan
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.radiation import forced as radiation
from solvers.radiation.view import View
from solvers.real import Real
from solvers.shapes.box import Box

_LEAST_COVERED = 0.5  # of the sink's length or width, by the fan


class FanOnTop(MountedFan):
    view = View(tips=False, front=True, rear=True, sides=False)

    def inlet_area(self, design: Design) -> Real:
        return FanOutlet.of(design).area

    def open_share(self, design: Design) -> Real:
        return FanOutlet.of(design).open_share

    def evaluate(self, design: Design, model: str | None = None) -> Performance:
        return top_model.evaluate(design, self.constants)

    def pressure_drop(self, design: Design, model: str | None = None) -> Real:
        return top_model.pressure_drop(design, self.constants)

    def case(self, design: Design, domain: str, fineness: float) -> FanOnTopCase:
        return FanOnTopCase(design, domain, fineness, self)

    def range_checks_of(self, even: Performance, model: str) -> list[RangeCheck]:
        checks, solid = super().range_checks_of(even, model), even.design.solid
        if solid.predicted_by != "model":
            return checks
        outlet = FanOutlet.of(even.design)
        covered = np.minimum(outlet.length / solid.length, outlet.width / solid.width)
        return [*checks, RangeCheck(_small_fan, (covered,))]

    def summary(self, design: Design) -> str:
        size, count = design.flow.fan_size, design.flow.fans
        fans = "fan" if size is None else f"{1000 * size:.3g} mm fan"
        return f"{f'{count} × {fans}' if count > 1 else fans} on top, {self.drive(design)}"

    def assumptions(self, design: Design) -> list[str]:
        size, outlet = design.flow.fan_size, FanOutlet.of(design)
        inlet = "The air comes down uniformly over the footprint, with no dead zone under a hub."
        if size is not None:
            hub = f"{1000 * size * outlet.hub:.3g} mm"
            inlet = (
                f"The air comes down uniformly through the fan's ring, round a hub of {hub}"
                f"{' (assumed)' if design.flow.fan_hub is None else ''}, "
                f"{1000 * outlet.standoff:.2g} mm above the sink. The fan is centred and sealed "
                "to the sink, and any part of the top that it does not cover is open."
            )
        return [
            inlet,
            "The air leaves into a room, and none of it returns to the fan. The board and the "
            "sink's outer sides are adiabatic.",
            "The fan's swirl and buoyancy are neglected, and the uncertainty allows for them.",
            radiation.assumption(design, self.view),
        ]

    def sketch(self, design: Design) -> Sketch:
        solid, flow, outlet = design.solid, design.flow, FanOutlet.of(design)

        def on_top(x: float, y: float, length: float, width: float) -> Box:
            x, height = x + solid.length / 2, solid.height - solid.base_thickness
            return Box(
                (x - length / 2, x + length / 2), (y - width / 2, y + width / 2), (height, height)
            )

        fan, hubs = on_top(0, 0, outlet.length, outlet.width), []
        if size := flow.fan_size:
            fan, hub = on_top(0, 0, outlet.fans_along * size, outlet.fans_across * size), outlet.hub
            for index in range(flow.fans):
                offset = (index - (flow.fans - 1) / 2) * size
                x, y = (offset, 0) if outlet.fans_along > 1 else (0, offset)
                hubs.append(on_top(x, y, hub * size, hub * size))
        return Sketch((0, 0, -1), ((1, 0, 0), (-1, 0, 0)), fan=fan, hubs=tuple(hubs))


def _small_fan(covered: float) -> Iterator[Caveat]:
    if covered < _LEAST_COVERED:
        yield Caveat(
            f"The fan spans only {covered:.0%} of the sink, which is outside the model's range of "
            "validity. Trust only CFD's figures."
        )
