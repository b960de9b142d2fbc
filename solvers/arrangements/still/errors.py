"""How far CFD of still air may be from the truth. See docs/validation/still-air.md."""

import numpy as np

from solvers.arrangements.still import setting
from solvers.arrangements.still.caveats import nearness_to_turbulence
from solvers.heatsink.performance import Performance
from solvers.openfoam.uncertainty import Error

# Shares of the rise on the standard mesh, and factors on them for the others.
MESH_ERROR = {"vertical": 0.04, "fins_up": 0.04, "sideways": 0.06, "fins_down": 0.04}
BY_MESH = {"coarse": 1.8, "standard": 1.0, "fine": 0.7}
ROOM_ERROR = 0.01
_EDDIES = 0.15


def mesh_error(mesh: str, model: Performance) -> Error:
    return Error(MESH_ERROR[setting.orientation_of(model.design)] * BY_MESH[mesh], 0.0)


def flow_model_error(model: Performance) -> Error:
    """Layers grow restless over the last tenfold before transition, and that only cools."""
    rise = model.design.load.power * model.root_resistance
    share = np.clip(1 + np.log10(nearness_to_turbulence(model.design, rise)), 0, 1)
    return Error(0.0, 0.0, cooler=_EDDIES * share)
