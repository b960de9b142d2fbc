"""An arrangement whose fan is mounted on the sink."""

from solvers.arrangements.forced import cuts, errors
from solvers.arrangements.forced.arrangement import ForcedAir
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real
from solvers.openfoam.uncertainty import Error

SWIRL_ERROR = Error(0.03, 0.15)  # docs/validation/fans.md gives the trials
_LEAST_HEADS = 0.2


def least_drop(design: Design, velocity: Real) -> Real:
    """Air that slows down in open fins can suck at the inlet. A fan gets no credit for that."""
    return _LEAST_HEADS * design.air.density / 2 * velocity * velocity


class Fanned(ForcedAir):
    drives = ("volume_flow", "fan")
    models = ("ntu",)
    takes = ("fan_hub",)

    def mesh_error(self, mesh: str, model: Performance) -> Error:
        return errors.mesh_error(mesh, model)

    def physical_errors(self, model: Performance) -> dict[str, Error]:
        return {
            "turbulence": errors.flow_model_error(model),
            "fan's swirl, left out": SWIRL_ERROR,
            **cuts.errors(model),
        }
