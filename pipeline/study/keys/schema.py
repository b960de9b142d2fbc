"""The keys of a study file. A key that is left out is None; its default is in types.py."""

from typing import Annotated, Any

from pydantic import BeforeValidator, Field, PlainValidator, create_model

from pipeline.study.keys.fields import boolean, choice, choose, one, one_or_pair, switch, text
from pipeline.study.keys.validation import Section
from pipeline.study.sweep import MAX_DESIGNS, grid_axis
from pipeline.study.tables.columns import COLUMNS
from pipeline.study.types import OBJECTIVES
from pipeline.study.values import quantities as q
from pipeline.study.values.material_names import material_name
from pipeline.study.values.units import Unit
from pipeline.study.wording import BadValue

Pair = tuple[float, ...] | None


class Source(Section):
    length: Annotated[float, one(q.SIZE)]
    width: Annotated[float, one(q.SIZE)]


class Heat(Section):
    power: Annotated[float | None, one(q.POWER)] = None
    source: Source | None = None
    interface_resistance: Annotated[float | None, one(q.INTERFACE_RESISTANCE)] = None


class Air(Section):
    temperature: Annotated[float | None, one(q.AIR_TEMPERATURE)] = None
    altitude: Annotated[float | None, one(q.ALTITUDE)] = None
    conductivity: Annotated[float | None, one(q.AIR_CONDUCTIVITY)] = None
    density: Annotated[float | None, one(q.AIR_DENSITY)] = None
    kinematic_viscosity: Annotated[float | None, one(q.AIR_VISCOSITY)] = None
    prandtl: Annotated[float | None, one(q.PRANDTL)] = None


class Sink(Section):
    length: Annotated[Pair, one_or_pair(q.SIZE)] = None
    width: Annotated[Pair, one_or_pair(q.SIZE)] = None
    base_thickness: Annotated[Pair, one_or_pair(q.THICKNESS)] = None
    fins: Annotated[Pair, one_or_pair(q.FINS)] = None
    fin_height: Annotated[Pair, one_or_pair(q.SIZE)] = None
    fin_thickness: Annotated[Pair, one_or_pair(q.THICKNESS)] = None
    material: Annotated[str | None, text("al6063", material_name)] = None
    conductivity: Annotated[float | None, one(q.CONDUCTIVITY)] = None
    density: Annotated[float | None, one(q.DENSITY)] = None


class SystemLoss(Section):
    pressure: Annotated[float, one(q.SYSTEM_LOSS)]
    flow: Annotated[float, one(q.VOLUME_FLOW)]


class Fan(Section):
    curve: Annotated[str, text("fan.csv")]
    flow_unit: Annotated[Unit | None, text("CFM", q.VOLUME_FLOW.unit)] = None
    pressure_unit: Annotated[Unit | None, text("Pa", q.PRESSURE.unit)] = None
    count: Annotated[int | None, one(q.FAN_COUNT)] = None
    system_loss: SystemLoss | None = None


def _fan(value: Any) -> Any:
    return {"curve": value} if isinstance(value, str) else value


class Clearance(Section):
    top: Annotated[float | None, one(q.GAP)] = None
    side: Annotated[float | None, one(q.GAP)] = None


class Flow(Section):
    velocity: Annotated[Pair, one_or_pair(q.VELOCITY)] = None
    volume_flow: Annotated[Pair, one_or_pair(q.VOLUME_FLOW)] = None
    fan: Annotated[Fan | None, BeforeValidator(_fan)] = None
    clearance: Clearance = Field(default_factory=Clearance)


class Process(Section):
    """The limits that a way of making fins sets."""

    height: Annotated[float | None, one(q.SIZE)] = None
    fin_gap: Annotated[Pair, one_or_pair(q.GAP)] = None
    fin_thickness: Annotated[Pair, one_or_pair(q.GAP)] = None
    aspect_ratio: Annotated[float | None, one(q.ASPECT_RATIO)] = None


class Limits(Process):
    base_temperature: Annotated[float | None, one(q.TEMPERATURE_LIMIT)] = None
    case_temperature: Annotated[float | None, one(q.TEMPERATURE_LIMIT)] = None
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
        raise BadValue("this takes true, false, a number of solves, or max_solves and tolerance.")
    return {"max_solves": value} if isinstance(value, str) else value


def _two_objectives(value: Any) -> tuple[str, ...]:
    names = tuple(choose(item, OBJECTIVES) for item in value) if isinstance(value, list) else ()
    if len(names) != 2 or names[0] == names[1]:
        raise BadValue("this takes two different objectives, such as [thermal_resistance, mass].")
    return names


class Front(Section):
    objectives: Annotated[tuple[str, str], PlainValidator(_two_objectives)]
    points: Annotated[int | None, one(q.count(2, 200, 12))] = None
    verify: Annotated[int | None, one(q.count(0, 200, 3))] = None


def _methods(value: Any) -> tuple[str, ...]:
    from solvers.swarm import METHODS  # brings numpy, which most studies can be read without

    items = value if isinstance(value, list) and value else [value]
    return tuple(dict.fromkeys(choose(item, METHODS) for item in items))


class Optimize(Section):
    model: Annotated[str | None, choice("ntu", "classic")] = None
    objective: Annotated[str | None, choice(*OBJECTIVES)] = None
    method: Annotated[tuple[str, ...] | None, PlainValidator(_methods)] = None
    seed: Annotated[int | None, one(q.count(0, 2**32 - 1, 1))] = None
    particles: Annotated[int | None, one(q.count(4, 10_000, 40))] = None
    iterations: Annotated[int | None, one(q.count(1, 100_000, 300))] = None
    polish: Annotated[bool | None, switch()] = None
    neighbourhood: Annotated[str | None, choice("global", "ring")] = None
    constraint_handling: Annotated[
        str | None, choice("feasibility", "multistage", "bound-penalty")
    ] = None
    step: Annotated[float | None, one(q.STEP)] = None
    refine: Annotated[Refine | None, BeforeValidator(_refine)] = None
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


class StudyFile(Section):
    name: Annotated[str | None, text("cpu-cooler")] = None
    heat: Heat = Field(default_factory=Heat)
    air: Air = Field(default_factory=Air)
    sink: Sink = Field(default_factory=Sink)
    flow: Flow = Field(default_factory=Flow)
    limits: Limits = Field(default_factory=Limits)
    optimize: Optimize = Field(default_factory=Optimize)
    verify: Verify = Field(default_factory=Verify)
    candidates: Annotated[Candidates | None, BeforeValidator(_candidates)] = None
