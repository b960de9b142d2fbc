"""Open flow's answers."""

from collections.abc import Iterator

from solvers.arrangements.base import Caveat, Sketch
from solvers.arrangements.duct import walls
from solvers.arrangements.forced import cuts, errors
from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.arrangements.open import model as open_model
from solvers.arrangements.open.case import OpenCase
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance, Results
from solvers.heatsink.real import Real
from solvers.openfoam.uncertainty import Error
from solvers.radiation import forced as radiation
from solvers.radiation.view import View

# Measured by benchmarks.open_flow. The mesh must also resolve the air that goes round.
_MESH_FACTOR = 1.7
_FAR_WALLS = Error(0.01, 0.02)
_RISE_PER_LAYER, _DROP_PER_LAYER = 0.6, 1.4  # for a board twice as long ahead of the sink

_LEAST_SHARE = 0.15  # of the air between the fins, below which it is mostly a block


class Open(ForcedConvection):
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
        ducted = errors.mesh_error(mesh, model)
        return Error(*(_MESH_FACTOR * share for share in (ducted.rise, ducted.drop, ducted.fall)))

    def physical_errors(self, model: Performance) -> dict[str, Error]:
        layer = walls.floor_layer(open_model.in_duct(model.design))
        return {
            "turbulence": errors.flow_model_error(model),
            "board's length": Error(_RISE_PER_LAYER * layer, _DROP_PER_LAYER * layer),
            **cuts.errors(model),
        }

    def domain_errors(self, domain: str, model: Performance) -> dict[str, Error]:
        return {"domain's size": _FAR_WALLS}

    def caveats(self, design: Design, results: Results, model: str) -> Iterator[Caveat]:
        yield from super().caveats(design, results, model)
        if (share := self.evaluate(design).channel_share) < _LEAST_SHARE:
            yield Caveat(
                f"Only {share:.0%} of the air that heads for the sink flows the length of its "
                "fins; the rest goes round. Wider gaps or a duct are likely to cool far better."
            )

    def statements(self, design: Design, results: Results) -> list[str]:
        share, board = self.evaluate(design).channel_share, open_model.board_ahead(design)
        return [
            f"By the model, {share:.0%} of the air that heads for the sink flows the length of "
            f"its fins. The board begins {1000 * board:.0f} mm ahead of it."
        ]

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
