"""The values that a study's own keys give, by the names of the columns."""

from typing import Any

from pipeline.study.keys import schema
from pipeline.study.keys.document import Document
from pipeline.study.notices import notice
from pipeline.study.packages import faces_of
from pipeline.study.values.numerals import unit_in
from pipeline.study.values.quantities import STUDY_FLOW, tidy
from pipeline.study.values.ranges import range_ends
from pipeline.study.values.units import standard_density
from solvers.heatsink.air import air_at


def given_values(
    document: Document, given: schema.StudyFile
) -> tuple[dict[str, Any], dict[str, tuple[float, float]]]:
    """The fixed values and the ranges, without devices and fans."""
    heat, air, sink, flow = given.heat, given.air, given.sink, given.flow
    if air.temperature is None:
        raise document.error("air.temperature", "this key is missing.", "Add temperature: 25 degC.")
    values = {
        "power": heat.power,
        "source_length": heat.source and heat.source.length,
        "source_width": heat.source and heat.source.width,
        **{name if name == "altitude" else f"air_{name}": value for name, value in air},
        **dict(sink),
        "thermal_resistance": None,
        "cross_cuts": sink.cross_cuts and sink.cross_cuts.count,
        "cut_width": sink.cross_cuts and sink.cross_cuts.width,
        "arrangement": flow.arrangement,
        "orientation": flow.orientation,
        "velocity": flow.velocity,
        "volume_flow": flow.volume_flow and _at_the_inlet(document, flow.volume_flow, air),
        "top_clearance": flow.clearance.top,
        "side_clearance": flow.clearance.side,
    }
    if heat.devices is None:
        values["junction_to_case"] = heat.junction_to_case
        values.update(filter(None, [heat.interface_resistance]))
        if heat.package:
            size = (heat.source.length, heat.source.width) if heat.source else None
            heated, outline = faces_of(heat.package, size)
            values["source_length"], values["source_width"] = heated
            values["outline_length"], values["outline_width"] = outline
    if isinstance(_written_flow(document).get("clearance"), str):
        notice("flow.clearance is taken as the room above the fins and on each side of them.")
    fixed, ranges = {}, {}
    for name, value in values.items():
        if isinstance(value, tuple) and value[0] != value[-1]:
            ranges[name] = (value[0], value[-1])
        elif value is not None:
            fixed[name] = value[0] if isinstance(value, tuple) else value
    if sink.thermal_resistance and len(sink.thermal_resistance) == 1:  # several make a batch
        fixed["thermal_resistance"] = sink.thermal_resistance[0]
    return fixed, ranges


def _written_flow(document: Document) -> dict[str, Any]:
    return document.data.get("flow") or {}


def _at_the_inlet(
    document: Document, flows: tuple[float, ...], air: schema.Air
) -> tuple[float, ...]:
    """A flow in SCFM counts the air as it would be at a standard density."""
    written = _written_flow(document)["volume_flow"]
    items = written.values() if isinstance(written, dict) else written
    texts = [written] if isinstance(written, str) else items
    ends = [end for text in texts for end in range_ends(text, STUDY_FLOW)]
    units = list(filter(None, map(unit_in, ends)))
    standards = set(map(standard_density, units))
    if len(standards) > 1:
        raise document.error(
            "flow.volume_flow",
            "the ends count air at different densities.",
            "Give both ends of this range in one unit.",
        )
    if (standard := standards.pop()) is None:
        return flows
    expansion = standard / (air.density or air_at(air.temperature, air.altitude or 0.0).density)
    notice(
        f"{units[0]} is read as a flow of air at {standard:g} kg/m³. The study's air takes "
        f"{expansion:.3g} times that volume."
    )
    return tuple(tidy(flow * expansion) for flow in flows)
