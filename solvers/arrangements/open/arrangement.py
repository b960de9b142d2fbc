"""The arrangement of a sink on a board in a free stream."""

from collections.abc import Iterator

from solvers.arrangements.base import Caveat, Sketch
from solvers.arrangements.duct import walls
from solvers.arrangements.forced import cuts, errors
from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.arrangements.open import model as open_model
from solvers.arrangements.open.case import OpenCase
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance, Results
from solvers.openfoam.uncertainty import Error
from solvers.radiation import forced as radiation
from solvers.radiation.view import View
from solvers.real import Real

_LEAST_SHARE = 0.15  # of the air between the fins; with less, the sink acts as a solid block


class Open(ForcedConvection):
    drives = ("velocity",)
    models = ("ntu",)
    view = View(tips=True, front=True, rear=True, sides=True)

    def inlet_area(self, design: Design) -> Real:
        return walls.face_area(design)

    def evaluate(self, design: Design, model: str | None = None) -> Performance:
        return open_model.evaluate(design, self.constants)

    def pressure_drop(self, design: Design, model: str | None = None) -> Real:
        return open_model.pressure_drop(design, self.constants)

    def case(self, design: Design, domain: str, fineness: float) -> OpenCase:
        return OpenCase(design, domain, fineness, self)

    def mesh_error(self, mesh: str, model: Performance) -> Error:
        constants = self.constants.forced_uncertainty
        ducted, factor = errors.mesh_error(mesh, model, constants), constants.open_mesh_factor
        return Error(factor * ducted.rise, factor * ducted.drop, factor * ducted.fall)

    def physical_errors(self, model: Performance) -> dict[str, Error]:
        constants = self.constants.forced_uncertainty
        layer = walls.floor_layer(open_model.in_duct(model.design))
        return {
            "turbulence": errors.flow_model_error(model, constants),
            "board's length": Error(constants.board_rise * layer, constants.board_drop * layer),
            **cuts.errors(model, constants),
        }

    def domain_errors(self, domain: str, model: Performance) -> dict[str, Error]:
        constants = self.constants.forced_uncertainty
        return {"domain's size": Error(constants.open_domain_rise, constants.open_domain_drop)}

    def caveats(self, design: Design, results: Results, model: str) -> Iterator[Caveat]:
        yield from super().caveats(design, results, model)
        if design.geometry.predicted_by != "model":
            return
        if (share := self.evaluate(design).channel_share) < _LEAST_SHARE:
            yield Caveat(
                f"Only {share:.0%} of the air that approaches the sink flows the whole length of "
                "its fins, and the rest bypasses them. Wider gaps or a duct are likely to cool "
                "far better."
            )

    def statements(self, design: Design, results: Results) -> list[str]:
        ahead = 1000 * open_model.board_ahead(design)
        board = f"The board begins {ahead:.0f} mm ahead of the sink."
        if design.geometry.predicted_by != "model":
            return [board]
        return [
            f"By the model, {self.evaluate(design).channel_share:.0%} of the air that approaches "
            f"the sink flows the whole length of its fins. {board}"
        ]

    def summary(self, design: Design) -> str:
        return f"open flow, {self.drive(design)}"

    def assumptions(self, design: Design) -> list[str]:
        return [
            "A smooth, uniform stream runs along the sink, with no wall or part nearby except the "
            "board. The board is adiabatic, and the top of the base is flush with it.",
            "The pressure drop is the sink's drag divided by its frontal area (its width times its "
            "height above the board), and the volume flow is that which approaches this area.",
            "Buoyancy is neglected.",
            radiation.assumption(design, self.view),
        ]

    def sketch(self, design: Design) -> Sketch:
        return Sketch(air_enters=(1, 0, 0), air_leaves=((1, 0, 0), (0, 0, 1)))
