"""The names by which people call the materials."""

import re

from pipeline.study.wording import BadValue, quote
from solvers.heatsink.materials import MATERIALS

_SYNONYMS = {
    **dict.fromkeys(["al", "alu"], "al6063"),
    **dict.fromkeys(["cu", "c110", "c11000", "cuetp"], "copper"),
    # The temper that the table's values are for.
    **{f"al{alloy}t6": f"al{alloy}" for alloy in (6060, 6061, 6063, 6082, 7075)},
}
_NAMES = {name.replace("-", ""): name for name in MATERIALS} | _SYNONYMS


def material_name(text: str) -> str:
    """The key in MATERIALS for a name such as "Al 6063-T6", "EN AW-6061" or "Cu"."""
    simple = re.sub(r"alumini?um", "al", re.sub(r"[\W_]", "", text.lower()))
    simple = re.sub(r"^(?:al|aa|enaw|aw|a)?(\d{4}(?:t\d)?)(?:al)?$", r"al\1", simple)
    if simple not in _NAMES:
        # No nearest match: one digit apart is another alloy.
        raise BadValue(
            f"{quote(text)} is not a known material. Use one of {', '.join(MATERIALS)}, "
            "or give a conductivity and a density."
        )
    return _NAMES[simple]
