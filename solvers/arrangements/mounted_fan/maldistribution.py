"""Flow maldistribution: the loss of cooling where the air does not reach all of the sink alike."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solvers.arrangements.forced.fins import FinBank
from solvers.heatsink import correlations
from solvers.heatsink.design import Design
from solvers.real import Real

_MOST_LOST = 0.9  # as a share of the conductance; the expansion holds only for smaller losses


class Mode(NamedTuple):
    """One cosine mode of the base's cooling. Its origin is on the leading edge's centre."""

    along: Real  # half waves over the length
    across: Real  # half waves over the width; even
    strength: Real  # as a share of the mean


@dataclass(frozen=True)
class _Excess:
    """The base's rise over its mean, from modes whose strengths are in K/W."""

    length: Real
    width: Real
    modes: Sequence[Mode]

    def __call__(self, x: Real, y: Real) -> Real:
        x, y = np.pi / self.length * x, np.pi / self.width * y
        return sum(rise * np.cos(i * x) * np.cos(j * y) for i, j, rise in self.modes)


def effective_transfer_units(transfer_units: Real, variance: Real) -> Real:
    """ln(1 + σ²·NTU)/σ²: the NTU of a stream whose residence times have a gamma distribution.

    σ² is their variance over their mean squared. Some air leaves early, while it is still cool,
    and some remains after it has reached the wall's temperature.
    """
    return np.log1p(variance * transfer_units) / variance


def with_modes(design: Design, bank: FinBank, modes: Sequence[Mode], share: Real = 1.0) -> FinBank:
    """With the cooling of `bank` scaled by `share`, and varied over the base by the modes.

    Conduction in the base and along the fins damps each mode, the more so the shorter it is.
    """
    geometry, k, cooling = design.plate_fins, design.material.conductivity, bank.cooling
    length, width = geometry.length, geometry.width
    root = bank.root_resistance / share
    to_air = 1 / (root * length * width)
    in_base = k * geometry.base_thickness / to_air
    fin_section = geometry.fins * geometry.fin_thickness * geometry.fin_height / width
    efficiency = correlations.fin_efficiency(cooling.fin_parameter * geometry.fin_height)
    in_fins = k * fin_section * np.square(efficiency / (1 + geometry.cross_cuts)) / to_air

    lost: Real = 0.0
    shares: list[Real] = []
    for along, across, strength in modes:
        damping = (in_base + in_fins) * np.square(np.pi * along / length)
        shares.append(-strength / (1 + damping + in_base * np.square(np.pi * across / width)))
        lost = lost - shares[-1] * strength / (2 + 2 * (along * across > 0))
    root = root / (1 - _MOST_LOST * np.tanh(lost / _MOST_LOST))

    pairs = zip(modes, shares, strict=True)
    excess = _Excess(length, width, [mode._replace(strength=root * part) for mode, part in pairs])
    places = np.linspace(0, 1, 5).reshape(-1, *[1] * np.ndim(root))
    hottest = excess(places[:, None] * length, places[::2] * width / 2).max(axis=(0, 1))
    added = root - bank.root_resistance
    nonuniform = replace(
        cooling,
        mean=cooling.mean + added,
        peak=cooling.peak + added + hottest,
        fin_parameter=cooling.fin_parameter * np.sqrt(share),
        floor_conductance=cooling.floor_conductance * share,
        excess=excess,
    )
    return bank._replace(cooling=nonuniform, root_resistance=root)
