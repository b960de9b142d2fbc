"""The pressure vessel and the welded beam, in the inches and pounds of their sources."""

from functools import partial

import numpy as np

from solvers.problems.problem import Array, Problem

_PLATE = 0.0625  # inches; rolled plate comes in multiples of this

# For each form: the bounds of the two thicknesses, their unit in inches, and the optimum.
_VESSEL_FORMS = {
    "discrete": ((1.0, 99.0), _PLATE, 6059.714),
    "continuous": ((_PLATE, 99 * _PLATE), 1.0, 5885.333),
    "thesis": ((1.0, 99.0), 1.0, 8796.862),
}


def pressure_vessel(form: str = "discrete") -> Problem:
    """The cheapest cylinder with hemispherical heads that holds 750 ft³.

    The variables are the shell's and the heads' thickness, the radius and the length. In the
    "discrete" form the thicknesses are integers that count sixteenths of an inch. Otherwise they
    are in inches: at least 0.0625 in the "continuous" form, and 1 in Alrasheed's "thesis" form.
    """
    if form not in _VESSEL_FORMS:
        raise ValueError(f"form must be one of {', '.join(_VESSEL_FORMS)}; got {form!r}.")
    thickness, unit, optimum = _VESSEL_FORMS[form]
    discrete = form == "discrete"
    return Problem(
        f"pressure vessel, {form}",
        partial(_vessel_cost, unit),
        (thickness, thickness, (10.0, 200.0), (10.0, 200.0)),
        partial(_vessel_constraints, unit),
        ("shell thickness", "head thickness", "volume", "length"),
        (discrete, discrete, False, False),
        optimum,
    )


def welded_beam() -> Problem:
    """The cheapest welded cantilever for 6000 lb at 14 in, in Rao's form.

    The variables are the weld's thickness and length, and the bar's height and breadth.
    """
    return Problem(
        "welded beam",
        _beam_cost,
        ((0.1, 2.0), (0.1, 10.0), (0.1, 10.0), (0.1, 2.0)),
        _beam_constraints,
        ("shear", "bending", "weld within bar", "cost", "least weld", "deflection", "buckling"),
        optimum=1.724852,
    )


def _vessel_cost(unit: float, x: Array) -> Array:
    shell, head, radius, length = (x * [unit, unit, 1, 1]).T
    material = 0.6224 * shell * radius * length + 1.7781 * head * radius**2
    return material + shell**2 * (3.1661 * length + 19.84 * radius)


def _vessel_constraints(unit: float, x: Array) -> Array:
    shell, head, radius, length = (x * [unit, unit, 1, 1]).T
    volume = np.pi * radius**2 * (length + 4 / 3 * radius)
    return np.column_stack(
        [0.0193 * radius - shell, 0.00954 * radius - head, 1_296_000 - volume, length - 240]
    )


def _beam_cost(x: Array) -> Array:
    weld, length, height, breadth = x.T
    return 1.10471 * weld**2 * length + 0.04811 * height * breadth * (14 + length)


def _beam_constraints(x: Array) -> Array:
    weld, length, height, breadth = x.T
    load, overhang, young_modulus, shear_modulus = 6000.0, 14.0, 30e6, 12e6
    throat = np.sqrt(2) * weld * length
    half_depth = (weld + height) / 2
    radius = np.hypot(length / 2, half_depth)
    polar_moment = 2 * throat * (length**2 / 12 + half_depth**2)
    direct, torsional = load / throat, load * (overhang + length / 2) * radius / polar_moment
    shear = np.sqrt(direct**2 + direct * torsional * length / radius + torsional**2)
    bending = 6 * load * overhang / (breadth * height**2)
    deflection = 4 * load * overhang**3 / (young_modulus * height**3 * breadth)
    correction = 1 - height / (2 * overhang) * np.sqrt(young_modulus / (4 * shear_modulus))
    buckling_load = 4.013 * young_modulus * height * breadth**3 / (6 * overhang**2) * correction
    return np.column_stack(
        [
            shear - 13_600,
            bending - 30_000,
            weld - breadth,
            0.10471 * weld**2 + 0.04811 * height * breadth * (14 + length) - 5,
            0.125 - weld,
            deflection - 0.25,
            load - buckling_load,
        ]
    )
