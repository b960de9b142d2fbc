"""How far CFD of still air may be from the truth. See docs/validation/natural-convection.md."""

import numpy as np

from solvers.arrangements.natural import conditions
from solvers.arrangements.natural.caveats import nearness_to_turbulence
from solvers.heatsink.performance import Performance
from solvers.openfoam.uncertainty import Error

# By how much of the rise the truth may be hotter, and cooler.
MESH_ERROR = {"coarse": (0.045, 0.07), "standard": (0.025, 0.04), "fine": (0.017, 0.027)}
_SIDEWAYS = 1.5  # air rolls in level gaps, and that is harder to resolve
_BARE = 2.2  # a bare plate's thin edges give more heat on every finer mesh
ROOM_ERROR = Error(0.01, 0.0, cooler=0.015)
_EDDIES = 0.15


def mesh_error(mesh: str, model: Performance) -> Error:
    hotter, cooler = MESH_ERROR[mesh]
    factor = _SIDEWAYS if conditions.orientation_of(model.design) == "sideways" else 1.0
    on_cooler = np.where(model.design.plate_fins.fins > 0, factor, _BARE)[()]
    return Error(factor * hotter, 0.0, on_cooler * cooler)


def flow_model_error(model: Performance) -> Error:
    """Layers grow restless over the last tenfold before transition, and that only cools."""
    rise = model.design.load.power * model.root_resistance
    share = np.clip(1 + np.log10(nearness_to_turbulence(model.design, rise)), 0, 1)
    return Error(0.0, 0.0, cooler=_EDDIES * share)
