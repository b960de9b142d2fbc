"""The arrangement of a fan that blows into one end of the sink."""

from solvers.arrangements.base import Sketch
from solvers.arrangements.fan_on_end import model as end_model
from solvers.arrangements.fan_on_end.case import FanOnEndCase
from solvers.arrangements.mounted_fan.arrangement import MountedFan
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.radiation import forced as radiation
from solvers.radiation.view import View
from solvers.real import Real
from solvers.shapes.box import Box


class FanOnEnd(MountedFan):
    view = View(tips=True, front=False, rear=True, sides=False)

    def inlet_area(self, design: Design) -> Real:
        return end_model.face_area(design)

    def evaluate(self, design: Design, model: str | None = None) -> Performance:
        return end_model.evaluate(design, self.constants)

    def pressure_drop(self, design: Design, model: str | None = None) -> Real:
        return end_model.pressure_drop(design, self.constants)

    def case(self, design: Design, domain: str, fineness: float) -> FanOnEndCase:
        return FanOnEndCase(design, domain, fineness, self)

    def summary(self, design: Design) -> str:
        return f"fan on the end, top open, {self.drive(design)}"

    def assumptions(self, design: Design) -> list[str]:
        return [
            "A sealed shroud leads all the fan's air into one end of the sink, at a uniform speed "
            "and with no dead zone behind the hub.",
            "The air leaves through the open top and the far end into a room, and none of it "
            "returns to the fan. The board and the sink's outer sides are adiabatic.",
            "The fan's swirl and buoyancy are neglected, and the uncertainty allows for them.",
            radiation.assumption(design, self.view),
        ]

    def sketch(self, design: Design) -> Sketch:
        """It shows no hub, because the air is assumed to arrive uniformly."""
        solid, flow = design.solid, design.flow
        width, height = solid.width, solid.height - solid.base_thickness
        middle = height / 2
        if flow.fan_size:
            width, height = flow.fans * flow.fan_size, flow.fan_size
        fan = Box((0, 0), (-width / 2, width / 2), (middle - height / 2, middle + height / 2))
        return Sketch((1, 0, 0), ((1, 0, 0), (0, 0, 1)), fan=fan)
