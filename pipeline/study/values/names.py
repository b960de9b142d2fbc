"""The names by which people call materials, finishes, packages and other choices."""

import re
from collections.abc import Iterable

from pipeline.study.wording import BadValue, quote, suggest, unquote
from solvers.heatsink.materials import FINISHES, MATERIALS
from solvers.heatsink.packages import PACKAGES

BOOLEANS = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}

_MATERIALS = {
    **{name.replace("-", ""): name for name in MATERIALS},
    **dict.fromkeys(["al", "alu"], "al6063"),
    **dict.fromkeys(["cu", "c110", "c11000", "cuetp", "cuc110", "cuc11000", "c110cu"], "copper"),
    # The temper that the table's values are for.
    **{f"al{alloy}t6": f"al{alloy}" for alloy in (6060, 6061, 6063, 6082, 7075)},
}
_FINISHES = {
    "bare": r"(?:un|non|not)[ -]?(?:anodi[sz]ed|painted|coated|finished|treated)"
    r"|bare|raw|mill(?: finish)?|plain|polished|degreased|none",
    "painted": r"(?:black[ -]?)?(?:paint(?:ed)?|powder[ -]?coat(?:ed)?)(?: black)?",
    "anodized": r"(?:(?:black|clear|hard)[ -]?)?anodi[sz](?:ed?|ing)(?: black| clear)?|black",
}
_PACKAGES = {
    **{name.replace("-", "").lower(): name for name in PACKAGES},
    **{"d2pak": "TO-263", "dpak": "TO-252", "isotop": "SOT-227", "minibloc": "SOT-227"},
}
# Words for a choice that mean just what it does.
_SAME_CHOICE = {
    **dict.fromkeys(["natural", "natural_convection", "free_convection", "still_air"], "still"),
    **dict.fromkeys(["passive", "fanless", "no_fan"], "still"),
    **dict.fromkeys(["ducted", "sealed"], "duct"),
    **dict.fromkeys(["unducted", "free_stream", "open_flow"], "open"),
    **dict.fromkeys(["impingement", "impinging", "top_down"], "fan_on_top"),
    **{"upright": "vertical", "up": "fins_up", "down": "fins_down", "adiabatic": "insulated"},
    **{"weight": "mass", "envelope": "volume", "rth": "thermal_resistance"},
}


def choice_name(text: str, options: Iterable[str]) -> str:
    """The option that the text names, whatever its case, hyphens and underscores."""

    def simple(word: str) -> str:
        return word.lower().replace("_", "-").replace(" ", "-")

    spellings = {simple(option): option for option in options}
    if (word := simple(unquote(text))) not in spellings:
        advice = suggest(text, spellings.values(), _SAME_CHOICE)
        raise BadValue(f"{quote(text)} is not a choice. {advice}")
    return spellings[word]


def material_name(text: str) -> str:
    """The key in MATERIALS for a name such as "Al 6063-T6", after its finish if it names one."""
    simple, finish = text.lower(), ""
    for name, pattern in _FINISHES.items():
        if not finish and (match := re.search(rf"\b(?:{pattern})\b", simple)):
            simple, finish = simple.replace(match[0], ""), f"{name} "
    simple = re.sub(r"[\W_]|alloy|extruded|extrusion", "", simple)
    simple = re.sub(r"alumini?um", "al", simple).replace("copper", "cu")
    simple = re.sub(r"^(?:al)?(?:al|aa|enaw|aw|a)?(\d{4}(?:t\d)?)(?:al)?$", r"al\1", simple)
    simple = re.sub(r"^(?:al)?(a380|adc12)(?:al)?$", r"\1", simple)
    if simple not in _MATERIALS:
        # No nearest match: one digit apart is another alloy.
        raise BadValue(
            f"{quote(text)} is not a known material. Use one of {', '.join(MATERIALS)}, "
            "or give a conductivity and a density."
        )
    return finish + _MATERIALS[simple]


def finish_name(text: str) -> str:
    simple = " ".join(re.findall(r"[^\W_]+", text.lower()))
    for name, pattern in _FINISHES.items():
        if re.fullmatch(pattern, simple):
            return name
    advice = suggest(text, FINISHES)
    raise BadValue(f"{quote(text)} is not a known finish. {advice} Or give an emissivity.")


def package_name(text: str) -> str:
    """The key in PACKAGES. A count of leads or a variant with the same outline may follow."""
    simple = re.sub(r"(?<=[\dk])(?:a[bcd]|[ -]\dl?)+$", "", unquote(text).lower().replace("²", "2"))
    simple = re.sub(r"[\W_]", "", simple)
    if simple not in _PACKAGES:
        raise BadValue(
            f"{quote(text)} is not a known package. Use one of {', '.join(PACKAGES)}, "
            "or give a size in its place."
        )
    return _PACKAGES[simple]
