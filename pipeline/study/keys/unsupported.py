"""What people ask for and Finwright cannot do, each with the nearest thing that it can."""

import re
from typing import Any, NamedTuple


class Unsupported(NamedTuple):
    words: str  # a pattern for whole words of a dotted key or a value, with spaces between them
    what: str  # follows "Finwright cannot"
    nearest: str  # and which way that errs

    @property
    def problem(self) -> str:
        return f"Finwright cannot {self.what}."


# The first that matches is the one, so the more particular come first.
UNSUPPORTED = (
    Unsupported(
        r"heat ?pipes?|vapou?r ?chambers?|thermosiphon",
        "model heat pipes or vapour chambers",
        "The nearest is a solid base, which errs hot. A higher sink.conductivity would help the "
        "fins too, and may err cool.",
    ),
    Unsupported(
        r"(heat)?spreaders?|inlay|insert|slug|(base|fin) material|in plane|graphite",
        "model a spreader, a second metal, or one that conducts better in one direction",
        "The nearest is the whole sink in the poorer material, at its lowest conductivity. That "
        "errs hot if any joint between the parts is added to heat.interface_resistance.",
    ),
    Unsupported(
        r"(?<!devices )pins?|pin ?fins?|staggered",
        "model round or staggered pins",
        "The nearest is square pins in line: fins with sink.cross_cuts. That may err either way, "
        "so for a catalogue part give its rating as sink.thermal_resistance.",
    ),
    Unsupported(
        r"taper(ed)?|draft|trapezoid(al)?|(tip|root) thickness",
        "model tapered fins",
        "The nearest is straight fins of the mean fin_thickness, which errs slightly hot, since a "
        "thicker root conducts better.",
    ),
    Unsupported(
        r"(serrat|corrugat|louvr|louver|flar|perforat)(ed|ions?)|folded|wavy|zipper|radial",
        "model any fins but straight, smooth and parallel ones",
        "The nearest is straight fins of the same height and gap, which may err either way. For a "
        "catalogue part, give its rating as sink.thermal_resistance.",
    ),
    Unsupported(
        r"cad|stl|stp|dxf|iges|obj|step file|sink (\w+ )*(file|step|profile|mounting face)",
        "read a shape from a CAD file",
        "The nearest is straight fins with the part's main dimensions, which may err either way, "
        "or its maker's rating as sink.thermal_resistance.",
    ),
    Unsupported(
        r"liquid|water(cooled)?|coolant|glycol|oil|immersion|cold ?plate|fluid|pump",
        "cool with anything but air",
        "The nearest is a cold plate's rating as sink.thermal_resistance, with the coolant's "
        "temperature as air.temperature. Take it at the outlet, which errs hot.",
    ),
    Unsupported(
        r"peltier|tec|thermoelectric",
        "model a thermoelectric cooler",
        "The nearest is its hot side as the source. Give the pumped heat and the electrical power "
        "together as heat.power: either alone errs cool.",
    ),
    Unsupported(
        r"fails?|failure",
        "follow a fan's failure over time",
        "The nearest is a second study with flow.arrangement: still, for where it ends up. That "
        "errs hot for a short stop, and cool if a duct or the fan blocks the rising air.",
    ),
    Unsupported(
        r"foster|cauer|zth|tau|junction to case r",
        "use a Foster or Cauer network",
        "The nearest is the sum of its resistances as junction_to_case. That is exact for a steady "
        "load, and errs hot for pulses given at their peak power.",
    ),
    Unsupported(
        r"transients?|pulse[ds]?|duty|duration|period|bursts?|peak power|power peak|on time"
        r"|(load|power|mission|heat|devices) profile|specific heat|heat capacity|thermal mass"
        r"|time constant|warm ?up|phase change|pcm",
        "model transients, pulses or duty cycles, only a steady load",
        "The nearest is the peak power held steady, which errs hot. The mean power errs cool.",
    ),
    Unsupported(
        r"power slope|temperature coefficient|tempco|rds ?on|runaway",
        "let the power change with temperature",
        "The nearest is the power at the junction's limit, which errs hot for a design that "
        "meets the limit if the loss grows with temperature.",
    ),
    Unsupported(
        r"pcb|board|vias?|junction to (air|ambient)|(r|rth|theta) ?j[ab]",
        "model a second path for heat, such as a circuit board",
        "The nearest is all the power through the sink, which errs hot unless the board is hotter "
        "than the device.",
    ),
    Unsupported(
        r"enclos(ure|ed)|housing|cabinet|chassis|(?<!bounding )box|sealed"
        r"|vents?|ip ?\d\d|ip rating",
        "model an enclosure",
        "The nearest is the temperature inside it as air.temperature. That errs cool if its walls "
        "are close enough to hinder the air, and the temperature outside errs far cooler.",
    ),
    Unsupported(
        r"sun|sunlight|solar|irradiance|absorptivity|outdoors?",
        "model sunlight",
        "The nearest is to add what the sink absorbs to the power: irradiance × absorptivity × "
        "lit area. That errs hot, and leaving it out errs cool.",
    ),
    Unsupported(
        r"duct (width|height|size|diameter|area)|(^|flow )duct$|tunnel|shroud",
        "hold a duct at a fixed size",
        "The nearest is flow.clearance, the room above and beside the fins. It is exact for one "
        "size of sink, and errs cool if a search makes the sink smaller.",
    ),
    Unsupported(
        r"walls?|ceiling|surroundings",
        "model a wall or other surroundings",
        "The nearest is a sink that stands free with sink.back: insulated. That errs cool where a "
        "wall hinders the air or is warmer than it.",
    ),
    Unsupported(
        r"htc|(^|(flow|air|arrangement|transfer|convection|convective|film) )(coefficient|h)",
        "take a given heat transfer coefficient",
        "It works one out from flow.velocity, a fan or flow.arrangement: still. To impose yours, "
        "give 1/(h × area) as sink.thermal_resistance, which errs cool: it leaves out the fins' "
        "efficiency and spreading.",
    ),
    Unsupported(
        r"humid(ity)?|rh|moisture|dew ?point",
        "model humidity",
        "The nearest is dry air, so leave this out. Humid air is slightly thinner, so that may "
        "err slightly cool.",
    ),
    Unsupported(
        r"dust|fouling|filters?|grilles?",
        "model dust or a filter",
        "The nearest is its pressure loss as flow.fan.system_loss, with a wide limits.fin_gap. "
        "Clean fins err cool.",
    ),
    Unsupported(
        r"tilt|angle|inclination|inclined|tilted",
        "model a tilted sink",
        "The nearest is the flow.orientation on each side of the angle. Take the hotter of the "
        "two, since the other errs cool.",
    ),
    Unsupported(
        r"holes?|screws?|clips?|torque|mounting pressure|clamping",
        "model holes or fasteners",
        "The nearest is the joint's heat.interface_resistance at your clamping force. Fins that "
        "are cut away for a fastener still count, which errs cool.",
    ),
    Unsupported(
        r"costs?|price|cheap(est)?",
        "work out a cost",
        "The nearest is the mass, as limits.mass or optimize.objective: mass, with "
        "limits.process for what can be made. No temperature errs for it.",
    ),
    Unsupported(
        r"noise|acoustics?|sound|dba?|loudness|quiet(est)?",
        "predict noise",
        "The nearest is a lower flow.fan.speed, or optimize.objective: pumping_power. No "
        "temperature errs for it.",
    ),
    Unsupported(
        r"lifetime|mtbf|reliability",
        "predict a lifetime",
        "The nearest is the limits.junction_temperature that gives the life you need. No "
        "temperature errs for it.",
    ),
)

# Keys whose text says what kind of thing is meant. Any other text may be a name or a file.
_NAMES_A_KIND = re.compile(
    r"(\w+_)?(type|shape|kind|style|mode|mounting|cooling|material|power)"
    r"|arrangement|orientation|objectives?|back|fins|sink|flow|air"
)


def unsupported_key(section: str, name: str) -> Unsupported | None:
    """What an unknown key asks for."""
    return _about(f"{section.rpartition('.')[2]} {name}")


def unsupported_value(name: str, value: Any) -> Unsupported | None:
    """What a refused value asks for, by its text or by the keys under it at any depth."""
    if isinstance(value, str):
        return _about(f"{name} {value}") if _NAMES_A_KIND.fullmatch(name) else None
    if isinstance(value, list):
        found = (unsupported_value(name, item) for item in value)
    elif isinstance(value, dict):
        found = (unsupported_key(name, k) or unsupported_value(k, v) for k, v in value.items())
    else:
        return None
    return next(filter(None, found), None)


def _about(text: str) -> Unsupported | None:
    words = " ".join(re.findall(r"[^\W_]+", text[:200].lower()))
    return next((one for one in UNSUPPORTED if re.search(rf"\b(?:{one.words})\b", words)), None)
