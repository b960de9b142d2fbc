"""The joint between a device and the base: in K/W, per area, or as a layer of some material."""

import re
from typing import NamedTuple

from pipeline.study.notices import notice
from pipeline.study.values import quantities as q
from pipeline.study.values import units
from pipeline.study.values.numerals import unit_in
from pipeline.study.wording import BadValue, millimetres, unquote

LAYER_EXAMPLE = "{thickness: 0.5 mm, conductivity: 3 W/mK}"

# What follows a unit and comes before the next number, as in "0.5 mm at 3 W/mK".
_BETWEEN = re.compile(r"(?<=[^\s\d])(?: ?[,;/@] ?| (?:thick,? )?(?:(?:at|of|with) )?)(?=\.?\d)")


class Interface(NamedTuple):
    name: str  # of the value that it gives
    value: float


def parse_interface(written: str) -> Interface:
    parts = _BETWEEN.split(" ".join(unquote(written).split()))
    by_dimension = {units.dimension_of(unit_in(part)): part for part in parts}
    if len(parts) == 2 and by_dimension.keys() == {units.LENGTH, units.CONDUCTIVITY}:
        return layer(by_dimension[units.LENGTH], by_dimension[units.CONDUCTIVITY])
    if not by_dimension.keys().isdisjoint((units.LENGTH, units.CONDUCTIVITY)):
        raise BadValue(
            "a layer takes its thickness and its conductivity.",
            f"Give both, as in {LAYER_EXAMPLE}.",
        )
    if units.RESISTANCE_PER_AREA in by_dimension:
        return Interface("interface_per_area", q.INTERFACE_PER_AREA.parse(written))
    return Interface("interface_resistance", q.INTERFACE_RESISTANCE.parse(written))


def layer(thickness: str, conductivity: str) -> Interface:
    depth, k = q.THICKNESS.parse(thickness), q.CONDUCTIVITY.parse(conductivity)
    per_area = q.tidy(depth / k)
    found = f"{millimetres(depth)} at {k:g} W/(m*K) is {per_area * 1e4:.3g} K*cm^2/W"
    if per_area > q.INTERFACE_PER_AREA.high:
        raise BadValue(f"{found}, which is an insulator.", "Check the numbers and their units.")
    notice(
        f"An interface of {found}. The contact resistance at its two faces comes on top and is "
        "left out, which errs cool. If the datasheet has a thermal impedance, give that instead.",
        errs_cool=True,
    )
    return Interface("interface_per_area", per_area)
