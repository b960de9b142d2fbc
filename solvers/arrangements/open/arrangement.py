"""Open flow's answers."""

from solvers.arrangements.base import Sketch
from solvers.arrangements.duct import walls
from solvers.arrangements.forced import cuts, errors
from solvers.arrangements.forced.arrangement import ForcedAir
from solvers.arrangements.open import model as open_model
from solvers.arrangements.open.case import OpenCase
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real
from solvers.openfoam.uncertainty import Error
from solvers.radiation import forced as radiation
from solvers.radiation.view import View


class Open(ForcedAir):
    drives = ("velocity",)
    models = ("ntu",)
    view = View(tips=True, front=True, rear=True, sides=True)

    def inlet_area(self, design: Design) -> Real:
        return walls.face_area(design)

    def evaluate(self, design: Design, model: str | None = None) -> Performance:
        return open_model.evaluate(design)

    def pressure_drop(self, design: Design, model: str | None = None) -> Real:
        return open_model.pressure_drop(design)

    def case(self, design: Design, domain: str, fineness: float) -> OpenCase:
        return OpenCase(design, domain, fineness, self)

    def mesh_error(self, mesh: str, model: Performance) -> Error:
        return errors.mesh_error(mesh, model)

    def physical_errors(self, model: Performance) -> dict[str, Error]:
        return {"turbulence": errors.flow_model_error(model), **cuts.errors(model)}

    def summary(self, design: Design) -> str:
        return f"open flow, {self.drive(design)}"

    def assumptions(self, design: Design) -> list[str]:
        return [
            "A smooth, even stream runs along the fins, with no wall or part near but the board. "
            "The board takes no heat, and the top of the base is flush with it.",
            "The pressure drop is the sink's drag over its face (width times fin height), and the "
            "volume flow is the air that heads for that face.",
            "Buoyancy is left out.",
            radiation.assumption(design, self.view),
        ]

    def sketch(self, design: Design) -> Sketch:
        return Sketch(air_enters=(1, 0, 0), air_leaves=((1, 0, 0), (0, 0, 1)))
