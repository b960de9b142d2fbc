"""Radiation beside driven air, where it is a small part: as a correction to a model's results."""

from dataclasses import replace

from solvers.heatsink.correlations import fin_efficiency
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Performance
from solvers.radiation.channels import black_areas
from solvers.radiation.view import View, coefficient

_STEPS = 4


def with_radiation(model: Performance, view: View) -> Performance:
    """Of an even load. Unchanged unless the design has an emissivity. It takes arrays."""
    design = model.design
    if design.material.emissivity is None:
        return model
    geometry, power = design.plate_fins, design.load.power
    area = black_areas(design, design.material.emissivity, view).total(geometry.fins)
    efficiency = fin_efficiency(model.fin_parameter * geometry.fin_height + 1e-9)
    root = model.root_resistance
    for _ in range(_STEPS):
        radiating = (
            area * efficiency * coefficient(power * root * efficiency, design.air.temperature)
        )
        # What a fin radiates it partly no longer gives to the air, hence the second efficiency.
        settled = 1 / (1 / model.root_resistance + radiating * efficiency)
        root = root**0.3 * settled**0.7
    relief, cooling = model.root_resistance - settled, model.cooling
    if cooling:
        mean, peak = cooling.mean - relief, cooling.peak - relief
        cooling = replace(cooling, mean=mean, peak=peak, carried=settled / model.root_resistance)
    return replace(
        model,
        thermal_resistance=model.thermal_resistance - relief,
        peak_resistance=model.peak_resistance - relief,
        root_resistance=settled,
        radiated_power=power * settled * radiating,
        cooling=cooling,
    )


def assumption(design: Design, view: View) -> str:
    if design.material.emissivity is None:
        return "Radiation is left out, as no finish is given. That errs hot."
    names = {"front": "upstream end", "rear": "downstream end", "tips": "top", "sides": "sides"}
    *others, last = (name for side, name in names.items() if getattr(view, side))
    return (
        f"The metal, with an emissivity of {design.material.emissivity:.2g}, radiates from its "
        f"{', '.join(others) + ' and ' if others else ''}{last}"
        f"{'' if len(others) == 3 else ' only,'} to surroundings as cool as the incoming air."
    )
