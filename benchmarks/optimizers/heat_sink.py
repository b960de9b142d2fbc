"""The reference heat sink on the `classic` model, as a test problem."""

import numpy as np

from solvers.arrangements.duct import classic
from solvers.heatsink.air import Air
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.problems.problem import Array, Problem
from solvers.shapes.plate_fins.geometry import PlateFins

# W/K at each air temperature, from a separate implementation that searched every fin count.
_OPTIMA = {278: 0.00326903, 298: 0.00287659}
_VARIABLES = {
    "fins": (2.0, 40.0),
    "fin_height": (0.025, 0.14),
    "fin_thickness": (0.2e-3, 2.5e-3),
    "velocity": (0.5, 40.0),
}


def reference_heat_sink(temperature: int) -> Problem:
    base = Design(
        PlateFins(0.05, 0.05, 0.002, fins=None, fin_height=None, fin_thickness=None),
        Material(conductivity=200.0, density=2700.0),
        Air(temperature, 0.0267, 1.177, 1.6e-5, 0.707),
        Load(power=30.0),
        Flow(),
    )

    def entropy(x: Array) -> Array:
        with np.errstate(all="ignore"):  # where the fins overlap
            design = base.with_values(dict(zip(_VARIABLES, x.T, strict=True)))
            return classic.evaluate(design).entropy_generation

    def limits(x: Array) -> Array:
        sink = PlateFins(0.05, 0.05, 0.002, x[:, 0], x[:, 1], x[:, 2])
        gap = sink.fin_gap
        return 1e3 * np.column_stack([1e-3 - gap, gap - 5e-3, sink.fin_height / 194 - gap])

    return Problem(
        f"heat sink, {temperature} K",
        entropy,
        tuple(_VARIABLES.values()),
        limits,
        ("least gap", "greatest gap", "aspect ratio"),
        (True, False, False, False),
        _OPTIMA[temperature],
    )
