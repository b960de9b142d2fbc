"""What it costs that the air does not cool every part of the sink alike."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from solvers.arrangements.forced.channel import Exchange
from solvers.arrangements.forced.fins import FinBank
from solvers.heatsink import correlations
from solvers.heatsink.design import Design
from solvers.heatsink.real import Real

_MOST_LOST = 0.9  # of the conductance; the series holds only for less


class Mode(NamedTuple):
    """One cosine in the cooling of the base, from its leading edge and its centre line."""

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


def with_unequal_stays(exchange: Exchange, variance: Real) -> Exchange:
    """Some air leaves early and still cool, and some stays on when it can take no more heat.

    The times of its stay have a gamma distribution, with this variance over their mean squared.
    """
    units = exchange.units
    return exchange._replace(units=np.log1p(variance * units) / variance)


def with_modes(design: Design, bank: FinBank, modes: Sequence[Mode], share: Real = 1.0) -> FinBank:
    """The fins cool only `share` as well as in `bank`, and unevenly. The metal evens that out."""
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
        stiffness = (in_base + in_fins) * np.square(np.pi * along / length)
        shares.append(-strength / (1 + stiffness + in_base * np.square(np.pi * across / width)))
        lost = lost - shares[-1] * strength / (2 + 2 * (along * across > 0))
    root = root / (1 - _MOST_LOST * np.tanh(lost / _MOST_LOST))

    pairs = zip(modes, shares, strict=True)
    excess = _Excess(length, width, [mode._replace(strength=root * part) for mode, part in pairs])
    places = np.linspace(0, 1, 5).reshape(-1, *[1] * np.ndim(root))
    hottest = excess(places[:, None] * length, places[::2] * width / 2).max(axis=(0, 1))
    added = root - bank.root_resistance
    uneven = replace(
        cooling,
        mean=cooling.mean + added,
        peak=cooling.peak + added + hottest,
        fin_parameter=cooling.fin_parameter * np.sqrt(share),
        floor_conductance=cooling.floor_conductance * share,
        excess=excess,
    )
    return bank._replace(cooling=uneven, root_resistance=root)
