"""Where a row of a batch makes its result cooler than the study's own values would."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from pipeline.study.inputs import DRIVE, FAN_RATINGS, INTERFACES, SOURCE_SIDES, Named
from pipeline.study.tables.columns import COLUMNS
from pipeline.study.tables.meanings import IGNORE, say
from pipeline.study.tables.vocabulary import Heading
from pipeline.study.wording import quote

# By column: its name in a sentence, and whether a lower (-1) or a higher (1) value is the cooler.
# The sink's own shape and metal are not among them, since a batch is there to vary those.
_COOLER = {
    "power": ("load", -1),
    "air_temperature": ("air temperature", -1),
    "altitude": ("altitude", -1),
    "air_density": ("air density", 1),
    "air_conductivity": ("conductivity of the air", 1),
    "interface_resistance": ("interface resistance", -1),
    "interface_per_area": ("interface resistance", -1),
    "junction_to_case": ("resistance from junction to case", -1),
    "source_length": ("source length", 1),
    "source_width": ("source width", 1),
    "velocity": ("air speed", 1),
    "volume_flow": ("air flow", 1),
    "top_clearance": ("top clearance", -1),
    "side_clearance": ("side clearance", -1),
}
_IMPOSED = ("velocity", "volume_flow")
_OF_A_PART = ("fan", *FAN_RATINGS, *INTERFACES, "junction_to_case")


class CoolerRows:
    """Says in sentences what each row of one batch changes. `headings` is empty for a sweep."""

    def __init__(
        self, study: Named, columns: Collection[str], headings: Mapping[str, Heading]
    ) -> None:
        self._study, self._headings = study, headings
        sides = SOURCE_SIDES if "source_size" in columns else ()
        self._compared = [name for name in _COOLER if name in columns or name in sides]
        self._of_parts = [name for name in _OF_A_PART if name in columns]

    def sentences(self, row: Named, kept: Named) -> tuple[str, ...]:
        """`kept` holds the study's values that still hold under the row."""
        if not self._compared and not self._of_parts:
            return ()
        return (*self._replaced(row, kept), *self._taken_from_study(row, kept))

    def _replaced(self, row: Named, kept: Named) -> Iterator[str]:
        study = self._study
        for name in self._compared:
            if name not in row:
                continue
            label, sign = _COOLER[name]
            heading = self._headings.get(name)
            if name in study:
                if sign * (row[name] - study[name]) > 0:
                    own, its = _shown(name, row[name]), _shown(name, study[name])
                    said = f"This row's {label} of {own} replaces the study's {its}."
                    yield said + _if_mistaken(heading, "means something else", IGNORE)
            elif name in INTERFACES and not study.keys().isdisjoint(INTERFACES):
                yield f"This row's {label} replaces the study's, which is given in another form."
            elif name in _IMPOSED and (replaced := self._displaced(kept)):
                said = f"This row's imposed {label} replaces the study's {replaced}."
                yield said + _if_mistaken(heading, "means something else", IGNORE)
            if name == "volume_flow" and heading and "volume" not in heading.text.lower():
                said = f"All of this row's {_shown(name, row[name])} is forced through the sink."
                if not heading.is_stated:
                    yield said + _if_mistaken(heading, "is a fan's free-air flow", "fan_max_flow")

    def _displaced(self, kept: Named) -> str | None:
        """What moved the study's air, if the row has put an imposed flow in its place."""
        gone = [name for name in DRIVE if name in self._study and name not in kept]
        if gone:
            return "fan" if gone[0].startswith("fan") else _COOLER[gone[0]][0]
        return "natural convection" if self._study.get("arrangement") == "still" else None

    def _taken_from_study(self, row: Named, kept: Named) -> Iterator[str]:
        lacking = [name for name in self._of_parts if name not in row]
        lacks_fan = row.keys().isdisjoint(DRIVE) and not set(lacking).isdisjoint(DRIVE)
        if lacks_fan and not kept.keys().isdisjoint(DRIVE):
            yield "This row gives no fan, so the study's flow stands in for it."
        for name in lacking:
            if name in kept and not (lacks_fan and name in DRIVE):
                yield f"This row gives no {name}, so the study's stands in for it."


def _shown(name: str, value: Any) -> str:
    quantity = COLUMNS[name].quantity
    assert quantity
    return quantity.show(value)


def _if_mistaken(heading: Heading | None, case: str, meaning: str) -> str:
    if heading is None or heading.is_stated:
        return ""
    text = heading.text
    return f" If the column {quote(text)} {case}, add {say(text, meaning)} to the study."
