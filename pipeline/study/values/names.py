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
    **{f"al{alloy}h": f"al{alloy}" for alloy in (1050, 1060, 1100, 3003, 5052)},
    **{f"al{alloy}o": f"al{alloy}" for alloy in (1050, 1060, 5052)},
    **{"al6060t5": "al6060", "al6063t4": "al6063-t1"},  # T1 and T4 are both aged naturally
}
# The alloy, and as much of its temper as decides the conductivity: T6 of T6511, and H of H14.
_WROUGHT = re.compile(r"(?:al)?(?:al|aa|enaw|aw|a)?(\d{4})(?:(t\d)\d{0,3}|(h)\d{2,3}|(o))?(?:al)?")
_FINISHES = {
    "bare": r"(?:un|non|not)[ -]?(?:anodi[sz]ed|painted|coated|finished|treated)"
    r"|bare|raw|mill(?: finish)?|plain|polished|degreased|none",
    "painted": r"(?:black[ -]?)?(?:paint(?:ed)?|powder[ -]?coat(?:ed)?)(?: black)?",
    "anodized": r"(?:(?:black|clear|hard)[ -]?)?anodi[sz](?:ed?|ing)(?: black| clear)?|black",
}
_OTHER_PACKAGE_NAMES = {
    "TO-3": "to204",
    "TO-3P": "to3pn to3pb sc65",
    "TO-126": "to225 sot32",
    "TO-218": "sot93",
    "TO-220": "sot78",
    "TO-220F": "ito220 to220fm to220sis sot186 sot186a",
    "TO-247": "to247n hip247 sot429",
    "TO-252": "dpak sc63 sot428",
    "TO-262": "i2pak",
    "TO-263": "d2pak ddpak sot404",
    "TO-264": "to3pl to3bpl",
    "SOT-227": "sot227b isotop minibloc",
}
_PACKAGES = {
    **{name.replace("-", "").lower(): name for name in PACKAGES},
    **{other: name for name, others in _OTHER_PACKAGE_NAMES.items() for other in others.split()},
}
# Infineon's prefix, a count of leads, and JEDEC's variants: none changes the outline.
_BESIDE_PACKAGE = re.compile(
    r"^pg?-|(?:^|(?<!to)-)\d(?:ld?|-?pins?|-?leads?(?:-tab)?)?(?=-|$)|(?<=[\dk])-?a[a-d]"
)
# Words for a choice that mean just what it does.
SAME_CHOICE = {
    **dict.fromkeys(["natural", "natural_convection", "free_convection", "still_air"], "still"),
    **dict.fromkeys(["passive", "fanless", "no_fan"], "still"),
    **dict.fromkeys(["unducted", "free_stream", "open_flow"], "open"),
    **dict.fromkeys(["impingement", "impinging", "top_down"], "fan_on_top"),
    **{"ducted": "duct", "adiabatic": "insulated"},
    **{"weight": "mass", "envelope": "volume", "rth": "thermal_resistance"},
}
# These are suggested but not accepted: an upright base may have horizontal fins, and "up" may be
# meant of the air.
_LIKELY_CHOICE = {"upright": "vertical", "up": "fins_up", "down": "fins_down"}


def choice_name(text: str, options: Iterable[str]) -> str:
    """The option that the text names, whatever its case, hyphens and underscores."""

    def simple(word: str) -> str:
        return word.lower().replace("-", "_").replace(" ", "_")

    spellings = {simple(option): option for option in options}
    word = simple(unquote(text))
    if option := spellings.get(word) or spellings.get(SAME_CHOICE.get(word, "")):
        return option
    advice = suggest(text, spellings.values(), _LIKELY_CHOICE)
    raise BadValue(f"{quote(text)} is not a choice.", advice)


def material_name(text: str) -> str:
    """The key in MATERIALS for a name such as "Al 6063-T6", after its finish if it names one."""
    simple, finish = text.lower(), ""
    for name, pattern in _FINISHES.items():
        if not finish and (match := re.search(rf"\b(?:{pattern})\b", simple)):
            simple, finish = simple.replace(match[0], ""), f"{name} "
    simple = re.sub(r"[\W_]|alloy|extruded|extrusion", "", simple)
    simple = re.sub(r"alumini?um", "al", simple).replace("copper", "cu")
    if wrought := _WROUGHT.fullmatch(simple.replace("annealed", "o")):
        simple = "al" + "".join(wrought.groups(""))
    simple = re.sub(r"^(?:al)?(a380|adc12)(?:al)?$", r"\1", simple)
    if simple not in _MATERIALS:
        # No nearest match: one digit apart is another alloy.
        raise BadValue(
            f"{quote(text)} is not a known material.",
            f"Use one of {', '.join(MATERIALS)}, or give a conductivity and a density.",
        )
    return finish + _MATERIALS[simple]


def finish_name(text: str) -> str:
    simple = " ".join(re.findall(r"[^\W_]+", text.lower()))
    for name, pattern in _FINISHES.items():
        if re.fullmatch(pattern, simple):
            return name
    advice = suggest(text, FINISHES)
    raise BadValue(f"{quote(text)} is not a known finish.", f"{advice} Or give an emissivity.")


def package_name(text: str) -> str:
    """The key in PACKAGES. A distributor may give several names, as in "TO-263-3, D²Pak"."""
    written = unquote(text).lower().replace("²", "2")
    for parts in ([written], re.split(r"[,/()]", written)):
        names = {_PACKAGES.get(word, "") for word in map(_package_word, parts) if word}
        if len(names) == 1 and (name := names.pop()):
            return name
    raise BadValue(
        f"{quote(text)} is not a known package.",
        "Give the size of its metal tab in its place, as the datasheet's drawing has it, "
        f"or use one of {', '.join(PACKAGES)}.",
    )


def _package_word(text: str) -> str:
    words = re.findall(r"[^\W_]+", text)
    if "".join(words) in _PACKAGES:
        return "".join(words)
    word = _BESIDE_PACKAGE.sub("", "-".join(words)).replace("-", "")
    return re.sub(r"(?:fullpac?k|fp)$", "f", word)
