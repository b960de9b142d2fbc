"""Standard problems beyond the papers behind the methods, each with its best known value.

The g-numbered ones are from the CEC 2006 constrained set.
"""

# mypy: disable-error-code="import-untyped"

import numpy as np

from solvers.problems.problem import Array, Problem


def _spring(x: Array) -> Array:
    wire, coil, turns = x.T
    with np.errstate(divide="ignore"):
        shear = (4 * coil**2 - wire * coil) / (12566 * wire**3 * (coil - wire))
    return np.column_stack(
        [
            1 - coil**3 * turns / (71785 * wire**4),
            shear + 1 / (5108 * wire**2) - 1,
            1 - 140.45 * wire / (coil**2 * turns),
            (wire + coil) / 1.5 - 1,
        ]
    )


def _reducer_weight(x: Array) -> Array:
    face, module, teeth, l1, l2, d1, d2 = x.T
    gears = 0.7854 * face * module**2 * (3.3333 * teeth**2 + 14.9334 * teeth - 43.0934)
    shafts = 7.4777 * (d1**3 + d2**3) + 0.7854 * (l1 * d1**2 + l2 * d2**2)
    return gears + shafts - 1.508 * face * (d1**2 + d2**2)


def _reducer(x: Array) -> Array:
    face, module, teeth, l1, l2, d1, d2 = x.T
    pitch = module * teeth
    ratios = [
        27 / (face * module * pitch),
        397.5 / (face * pitch**2),
        1.93 * l1**3 / (pitch * d1**4),
        1.93 * l2**3 / (pitch * d2**4),
        np.sqrt((745 * l1 / pitch) ** 2 + 16.9e6) / (110 * d1**3),
        np.sqrt((745 * l2 / pitch) ** 2 + 157.5e6) / (85 * d2**3),
        pitch / 40,
        5 * module / face,
        face / (12 * module),
        (1.5 * d1 + 1.9) / l1,
        (1.1 * d2 + 1.9) / l2,
    ]
    return np.column_stack(ratios) - 1


def _truss(x: Array) -> Array:
    outer, inner = x.T
    stiffness = np.sqrt(2) * outer**2 + 2 * outer * inner
    with np.errstate(divide="ignore", invalid="ignore"):
        stresses = [
            (np.sqrt(2) * outer + inner) / stiffness,
            inner / stiffness,
            1 / (outer + np.sqrt(2) * inner),
        ]
    return 2 * np.column_stack(stresses) - 2


def _cec_2006(number: int) -> Problem:
    from pymoo.problems import get_problem

    source = get_problem(f"g{number}")
    return Problem(
        f"g{number:02}",
        lambda x: source.evaluate(x, return_values_of=["F"])[:, 0],
        tuple(zip(source.xl, source.xu, strict=True)),
        lambda x: source.evaluate(x, return_values_of=["G"]),
        optimum=float(source.pareto_front().min()),
    )


def further_problems() -> list[Problem]:
    return [
        Problem(
            "tension spring",
            lambda x: (x[:, 2] + 2) * x[:, 1] * x[:, 0] ** 2,
            ((0.05, 2), (0.25, 1.3), (2, 15)),
            _spring,
            optimum=0.012665233,
        ),
        Problem(
            "speed reducer",
            _reducer_weight,
            ((2.6, 3.6), (0.7, 0.8), (17, 28), (7.3, 8.3), (7.3, 8.3), (2.9, 3.9), (5, 5.5)),
            _reducer,
            integrality=(False, False, True, False, False, False, False),
            optimum=2994.471066,
        ),
        Problem(
            "three-bar truss",
            lambda x: 100 * (np.sqrt(8) * x[:, 0] + x[:, 1]),
            ((0, 1),) * 2,
            _truss,
            optimum=263.895843,
        ),
        Problem(
            "gear train",
            lambda x: (1 / 6.931 - x[:, 0] * x[:, 1] / (x[:, 2] * x[:, 3])) ** 2,
            ((12, 60),) * 4,
            integrality=(True,) * 4,
            optimum=2.700857e-12,
        ),
        *map(_cec_2006, (1, 2, 4, 6, 7, 8, 9, 10)),
    ]
