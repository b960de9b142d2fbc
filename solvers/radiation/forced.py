"""Radiation in forced convection. It is small there, so it only corrects a model's results."""

from dataclasses import replace

from solvers.heatsink.constants import SHIPPED, RadiationConstants
from solvers.heatsink.correlations import fin_efficiency
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.radiation.channels import black_areas
from solvers.radiation.view import View, coefficient

_STEPS = 4


def with_radiation(
    model: Performance, view: View, constants: RadiationConstants = SHIPPED.radiation
) -> Performance:
    """For an evenly heated base. A design with no emissivity is unchanged. It takes arrays."""
    design = model.design
    if design.material.emissivity is None:
        return model
    geometry, power = design.plate_fins, design.load.power
    area = black_areas(design, design.material.emissivity, view, constants).total(geometry.fins)
    efficiency = fin_efficiency(model.fin_parameter * geometry.fin_height + 1e-9)
    root = model.root_resistance
    for _ in range(_STEPS):
        radiating = (
            area * efficiency * coefficient(power * root * efficiency, design.air.temperature)
        )
        # Radiation cools a fin, which then convects less. The second efficiency allows for that.
        combined = 1 / (1 / model.root_resistance + radiating * efficiency)
        root = root**0.3 * combined**0.7  # under-relaxation
    relief, cooling = model.root_resistance - combined, model.cooling
    if cooling:
        mean, peak = cooling.mean - relief, cooling.peak - relief
        share = combined / model.root_resistance
        cooling = replace(cooling, mean=mean, peak=peak, convective_share=share)
    return replace(
        model,
        thermal_resistance=model.thermal_resistance - relief,
        peak_resistance=model.peak_resistance - relief,
        root_resistance=combined,
        radiated_power=power * combined * radiating,
        cooling=cooling,
    )


def assumption(design: Design, view: View) -> str:
    if design.material.emissivity is None:
        return "Radiation is neglected because no finish is given. That errs on the hot side."
    names = {"front": "upstream end", "rear": "downstream end", "tips": "top", "sides": "sides"}
    *others, last = (name for side, name in names.items() if getattr(view, side))
    return (
        f"The metal, with an emissivity of {design.material.emissivity:.2g}, radiates from its "
        f"{', '.join(others) + ' and ' if others else ''}{last}"
        f"{'' if len(others) == 3 else ' only,'} to surroundings as cool as the incoming air."
    )
