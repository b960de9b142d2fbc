"""The keys of a study file. A key that is left out is None; its default is in types.py."""

from typing import Annotated, Any

from pydantic import Field, create_model

from pipeline.study.keys.fields import (
    TEXT,
    Pair,
    Reader,
    Shorthand,
    boolean,
    choice,
    choose,
    one,
    one_or_pair,
    scalar,
    switch,
    text,
)
from pipeline.study.keys.flow import Flow
from pipeline.study.keys.heat import Heat
from pipeline.study.keys.validation import Section
from pipeline.study.sweep import MAX_DESIGNS, grid_axis
from pipeline.study.tables.columns import BACKS, COLUMNS
from pipeline.study.types import OBJECTIVES
from pipeline.study.values import quantities as q
from pipeline.study.values.names import finish_name, material_name
from pipeline.study.values.ratings import rated_speed
from pipeline.study.wording import BadValue, quote
from solvers.arrangements import ARRANGEMENTS
from solvers.heatsink.materials import FINISHES, MATERIALS
from solvers.swarm import METHODS

_MODELS = dict.fromkeys(model for kind in ARRANGEMENTS.values() for model in kind.models)


class Air(Section):
    temperature: Annotated[float | None, one(q.AIR_TEMPERATURE)] = None
    altitude: Annotated[float | None, one(q.ALTITUDE)] = None
    conductivity: Annotated[float | None, one(q.AIR_CONDUCTIVITY)] = None
    density: Annotated[float | None, one(q.AIR_DENSITY)] = None
    kinematic_viscosity: Annotated[float | None, one(q.AIR_VISCOSITY)] = None
    prandtl: Annotated[float | None, one(q.PRANDTL)] = None


class CrossCuts(Section):
    count: Annotated[tuple[float, ...], one_or_pair(q.CROSS_CUTS)]
    width: Annotated[Pair, one_or_pair(q.THICKNESS)] = None


def _cross_cuts(value: Any) -> Any:
    return value if isinstance(value, dict) else {"count": value}


class Sink(Section):
    length: Annotated[Pair, one_or_pair(q.SIZE)] = None
    width: Annotated[Pair, one_or_pair(q.SIZE)] = None
    base_thickness: Annotated[Pair, one_or_pair(q.THICKNESS)] = None
    fins: Annotated[Pair, one_or_pair(q.FINS)] = None
    fin_height: Annotated[Pair, one_or_pair(q.SIZE)] = None
    fin_thickness: Annotated[Pair, one_or_pair(q.THICKNESS)] = None
    fin_gap: Annotated[Pair, one_or_pair(q.SIZE)] = None
    cross_cuts: Annotated[CrossCuts | None, Shorthand(_cross_cuts, schema={"const": 0})] = None
    material: Annotated[str | None, text("al6063", material_name, MATERIALS)] = None
    conductivity: Annotated[float | None, one(q.CONDUCTIVITY)] = None
    density: Annotated[float | None, one(q.DENSITY)] = None
    finish: Annotated[str | None, text("anodized", finish_name, FINISHES)] = None
    emissivity: Annotated[float | None, one(q.EMISSIVITY)] = None
    back: Annotated[str | None, choice(*BACKS)] = None
    thermal_resistance: Annotated[list[Any] | None, grid_axis("thermal_resistance")] = None
    rated_velocity: Annotated[float | None, text("200 LFM", rated_speed)] = None
    rated_rise: Annotated[float | None, one(q.TEMPERATURE_RISE)] = None


class Process(Section):
    """The limits that a way of making fins sets."""

    height: Annotated[float | None, one(q.SIZE)] = None
    fin_gap: Annotated[Pair, one_or_pair(q.GAP)] = None
    fin_thickness: Annotated[Pair, one_or_pair(q.GAP)] = None
    aspect_ratio: Annotated[float | None, one(q.ASPECT_RATIO)] = None


class Limits(Process):
    base_temperature: Annotated[float | None, one(q.TEMPERATURE_LIMIT)] = None
    case_temperature: Annotated[float | None, one(q.TEMPERATURE_LIMIT)] = None
    junction_temperature: Annotated[float | None, one(q.TEMPERATURE_LIMIT)] = None
    temperature_rise: Annotated[float | None, one(q.TEMPERATURE_RISE)] = None
    thermal_resistance: Annotated[float | None, one(q.SINK_RESISTANCE)] = None
    pressure_drop: Annotated[float | None, one(q.PRESSURE)] = None
    mass: Annotated[float | None, one(q.MASS)] = None
    process: Annotated[str | None, text("extruded")] = None


class Refine(Section):
    max_solves: Annotated[int | None, one(q.count(1, 100, 5))] = None
    tolerance: Annotated[float | None, one(q.TOLERANCE)] = None


def _refine(value: Any) -> Any:
    if (wanted := boolean(value)) is not None:
        return {} if wanted else None
    if isinstance(value, str) and not value.isdecimal():
        raise BadValue(
            f"{quote(value)} is not a choice.",
            "Give true, false, a number of solves, or max_solves and tolerance.",
        )
    return {"max_solves": value} if isinstance(value, str) else value


def _two_objectives(value: Any) -> tuple[str, ...]:
    names = tuple(choose(item, OBJECTIVES) for item in value) if isinstance(value, list) else ()
    if len(names) != 2 or names[0] == names[1]:
        raise BadValue(
            "this takes two different objectives.", "Give two, such as [thermal_resistance, mass]."
        )
    return names


_TWO = {"type": "array", "items": {"enum": list(OBJECTIVES)}, "minItems": 2, "maxItems": 2}


class Front(Section):
    objectives: Annotated[tuple[str, str], Reader(_two_objectives, schema=_TWO)]
    points: Annotated[int | None, one(q.count(2, 200, 12))] = None
    verify: Annotated[int | None, one(q.count(0, 200, 3))] = None


def _methods(value: Any) -> tuple[str, ...]:
    items = value if isinstance(value, list) and value else [value]
    return tuple(dict.fromkeys(choose(item, METHODS) for item in items))


_METHOD = {"enum": list(METHODS)}
_SOME = {"anyOf": [_METHOD, {"type": "array", "items": _METHOD}]}
_SOLVES = {"type": ["boolean", "integer"]}


class Optimize(Section):
    model: Annotated[str | None, choice(*_MODELS)] = None
    objective: Annotated[str | None, choice(*OBJECTIVES)] = None
    method: Annotated[tuple[str, ...] | None, Reader(_methods, schema=_SOME)] = None
    seed: Annotated[int | None, one(q.count(0, 2**32 - 1, 1))] = None
    particles: Annotated[int | None, one(q.count(4, 10_000, 40))] = None
    iterations: Annotated[int | None, one(q.count(1, 100_000, 300))] = None
    polish: Annotated[bool | None, switch()] = None
    neighbourhood: Annotated[str | None, choice("global", "ring")] = None
    constraint_handling: Annotated[
        str | None, choice("feasibility", "multistage", "bound-penalty")
    ] = None
    step: Annotated[float | None, one(q.STEP)] = None
    device_spacing: Annotated[float | None, one(q.GAP)] = None
    refine: Annotated[Refine | None, Shorthand(_refine, schema=_SOLVES)] = None
    front: Front | None = None


class Verify(Section):
    domain: Annotated[str | None, choice("auto", "sink", "channel")] = None
    mesh: Annotated[str | None, choice("coarse", "standard", "fine", "study")] = None
    max_iterations: Annotated[int | None, one(q.count(1, 1_000_000, 2000))] = None
    max_cells: Annotated[int | None, one(q.count(1, 2_000_000_000, 3_000_000))] = None
    time_limit: Annotated[float | None, one(q.TIME_LIMIT)] = None
    keep_fields: Annotated[bool | None, switch()] = None
    screen: Annotated[int | None, one(q.count(0, 1_000_000, 10))] = None


_AXES: dict[str, Any] = {
    name: (Annotated[list[Any] | None, grid_axis(name)], None) for name in COLUMNS if name != "name"
}
Grid = create_model("Grid", __base__=Section, **_AXES)


class Candidates(Section):
    file: Annotated[str | None, text("candidates.csv")] = None
    grid: Grid | None = None  # type: ignore[valid-type]
    latin_hypercube: Annotated[int | None, one(q.count(1, MAX_DESIGNS, 50))] = None


def _candidates(value: Any) -> Any:
    return {"file": value} if isinstance(value, str) else value


def _meanings(value: Any) -> dict[str, str]:
    if not isinstance(value, dict):
        raise BadValue(
            "this takes headings with their meanings.", 'Write them as in {"Loss [W]": power}.'
        )
    return {heading: scalar(meaning, "power or ignore") for heading, meaning in value.items()}


_MEANINGS = {"type": "object", "additionalProperties": {"type": "string"}}


class StudyFile(Section):
    name: Annotated[str | None, text("cpu-cooler")] = None
    heat: Heat = Field(default_factory=Heat)
    air: Air = Field(default_factory=Air)
    sink: Sink = Field(default_factory=Sink)
    flow: Flow = Field(default_factory=Flow)
    limits: Limits = Field(default_factory=Limits)
    optimize: Optimize = Field(default_factory=Optimize)
    verify: Verify = Field(default_factory=Verify)
    candidates: Annotated[Candidates | None, Shorthand(_candidates, schema=TEXT)] = None
    columns: Annotated[dict[str, str] | None, Reader(_meanings, schema=_MEANINGS)] = None
