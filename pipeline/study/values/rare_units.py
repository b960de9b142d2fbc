"""Units that only pint knows. Its start-up costs more than reading a whole study."""

import math
import re
from functools import cache
from typing import Any

# pint evaluates its input, so it sees only a short product of names with one-digit powers.
_FACTOR = r"\(?[A-Za-zµμ°][A-Za-z_]*(?:(?:\^|\*\*)-?[1-4]|[²³])?\)?"
_PRODUCT = re.compile(rf"{_FACTOR}(?:(?: ?[*/·] ?| ){_FACTOR}){{0,4}}")


def rare_factor(text: str, si: str) -> float | None:
    """The factor that converts this unit to `si`, if there is one."""
    if not _PRODUCT.fullmatch(text):
        return None
    registry = _registry()
    try:
        parsed = registry.parse_units(text)
        one, two = (float(registry.Quantity(number, parsed).m_as(si)) for number in (1.0, 2.0))
    except Exception:  # pint's parser raises many built-in types beside its own
        return None
    return one if math.isclose(two, 2 * one) else None  # decibels have no factor


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
