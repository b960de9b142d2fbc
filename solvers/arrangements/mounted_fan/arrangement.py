"""An arrangement whose fan is mounted on the sink."""

import numpy as np

from solvers.arrangements.forced import cuts, errors
from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real
from solvers.openfoam.uncertainty import Error

# docs/validation/fans.md gives the evidence for both.
MESH_ERROR = {
    "coarse": Error(0.055, 0.27, cooler=0.08),
    "standard": Error(0.045, 0.15, cooler=0.065),
    "fine": Error(0.03, 0.10, cooler=0.045),
}
SWIRL_ERROR = Error(0.03, 0.15)
_LEAST_HEADS = 0.2


def least_drop(design: Design, velocity: Real) -> Real:
    """Air that slows down in open fins can suck at the inlet. A fan gets no credit for that."""
    return _LEAST_HEADS * design.air.density / 2 * velocity * velocity


class MountedFan(ForcedConvection):
    drives = ("volume_flow", "fan")
    models = ("ntu",)
    takes = ("fan_hub",)

    def mesh_error(self, mesh: str, model: Performance) -> Error:
        """Never less than a duct's, which grows in fast flow."""
        own, ducted = MESH_ERROR[mesh], errors.mesh_error(mesh, model)
        pairs = (own.rise, ducted.rise), (own.drop, ducted.drop), (own.fall, ducted.fall)
        return Error(*(np.maximum(*pair) for pair in pairs))

    def physical_errors(self, model: Performance) -> dict[str, Error]:
        return {
            "turbulence": errors.flow_model_error(model),
            "fan's swirl, left out": SWIRL_ERROR,
            **cuts.errors(model),
        }
