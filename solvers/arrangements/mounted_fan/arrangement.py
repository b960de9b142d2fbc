"""An arrangement whose fan is mounted on the sink."""

import numpy as np

from solvers.arrangements.forced import cuts, errors
from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.openfoam.uncertainty import Error
from solvers.real import Real

_LEAST_HEADS = 0.2  # in velocity heads at the inlet


def least_drop(design: Design, velocity: Real) -> Real:
    """Air that slows down between open fins can cause suction. A fan gets no credit for that."""
    return _LEAST_HEADS * design.air.density / 2 * velocity * velocity


class MountedFan(ForcedConvection):
    drives = ("volume_flow", "fan")
    models = ("ntu",)
    takes = ("fan_hub",)

    def mesh_error(self, mesh: str, model: Performance) -> Error:
        """It is never less than a duct's, which grows in fast flow."""
        constants = self.constants.forced_uncertainty
        ducted = errors.mesh_error(mesh, model, constants)
        return Error(
            np.maximum(getattr(constants.fan_mesh_hotter, mesh), ducted.rise),
            np.maximum(getattr(constants.fan_mesh_drop, mesh), ducted.drop),
            np.maximum(getattr(constants.fan_mesh_cooler, mesh), ducted.fall),
        )

    def physical_errors(self, model: Performance) -> dict[str, Error]:
        constants = self.constants.forced_uncertainty
        return {
            "turbulence": errors.flow_model_error(model, constants),
            "fan's swirl, left out": Error(constants.swirl_rise, constants.swirl_drop),
            **cuts.errors(model, constants),
        }
