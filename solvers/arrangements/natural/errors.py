"""How far CFD of natural convection may be from the truth.

docs/validation/natural-convection.md has the evidence.
"""

import numpy as np

from solvers.arrangements.natural import conditions
from solvers.arrangements.natural.caveats import nearness_to_turbulence
from solvers.heatsink.constants import NaturalUncertainty
from solvers.heatsink.performance import Performance
from solvers.openfoam.uncertainty import Error


def mesh_error(mesh: str, model: Performance, constants: NaturalUncertainty) -> Error:
    hotter, cooler = getattr(constants.mesh_hotter, mesh), getattr(constants.mesh_cooler, mesh)
    is_sideways = conditions.orientation_of(model.design) == "sideways"
    factor = constants.sideways_factor if is_sideways else 1.0
    on_cooler = np.where(model.design.plate_fins.fins > 0, factor, constants.bare_plate_factor)[()]
    return Error(factor * hotter, 0.0, on_cooler * cooler)


def flow_model_error(model: Performance, constants: NaturalUncertainty) -> Error:
    """Boundary layers become unsteady in the last decade of Rayleigh numbers below transition."""
    rise = model.design.load.power * model.root_resistance
    share = np.clip(1 + np.log10(nearness_to_turbulence(model.design, rise)), 0, 1)
    return Error(0.0, 0.0, cooler=constants.transition_cooler * share)


def room_error(constants: NaturalUncertainty) -> Error:
    return Error(constants.room_hotter, 0.0, cooler=constants.room_cooler)
