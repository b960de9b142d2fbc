"""The answers of a fan on the end."""

from solvers.arrangements.base import Sketch
from solvers.arrangements.fan_on_end import model as end_model
from solvers.arrangements.fan_on_end.case import FanOnEndCase
from solvers.arrangements.mounted_fan.arrangement import MountedFan
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real
from solvers.radiation import forced as radiation
from solvers.radiation.view import View
from solvers.shapes.box import Box


class FanOnEnd(MountedFan):
    view = View(tips=True, front=False, rear=True, sides=False)

    def inlet_area(self, design: Design) -> Real:
        return end_model.face_area(design)

    def evaluate(self, design: Design, model: str | None = None) -> Performance:
        return end_model.evaluate(design)

    def pressure_drop(self, design: Design, model: str | None = None) -> Real:
        return end_model.pressure_drop(design)

    def case(self, design: Design, domain: str, fineness: float) -> FanOnEndCase:
        return FanOnEndCase(design, domain, fineness, self)

    def summary(self, design: Design) -> str:
        return f"fan on the end, fin tips open, {self.drive(design)}"

    def assumptions(self, design: Design) -> list[str]:
        return [
            "A sealed shroud leads all the fan's air into one end of the fins, at one speed and "
            "with no dead spot behind the hub.",
            "The air leaves through the open tips and the far end into a room, and none of it "
            "returns to the fan. The board and the sink's outer sides take no heat.",
            "The fan's swirl and buoyancy are left out, and allowed for in the band.",
            radiation.assumption(design, self.view),
        ]

    def sketch(self, design: Design) -> Sketch:
        """It shows no hub, because the air is taken to arrive evenly."""
        geometry, flow = design.plate_fins, design.flow
        width, height, middle = geometry.width, geometry.fin_height, geometry.fin_height / 2
        if flow.fan_size:
            width, height = flow.fans * flow.fan_size, flow.fan_size
        fan = Box((0, 0), (-width / 2, width / 2), (middle - height / 2, middle + height / 2))
        return Sketch((1, 0, 0), ((1, 0, 0), (0, 0, 1)), fan=fan)
