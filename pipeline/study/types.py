"""A validated study, in SI units with temperatures in kelvin."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pipeline.errors import Mistake
from solvers.heatsink.design import Design, Flow
from solvers.shapes import PARAMETERS
from solvers.shapes.rated import RatedSink

OBJECTIVES = ("entropy", "thermal_resistance", "mass", "pumping_power", "volume", "junction_margin")
WHOLE = tuple(name for name, parameter in PARAMETERS.items() if parameter.is_count)


@dataclass(frozen=True)
class Limits:
    """Upper (`max_`) and lower (`min_`) limits, a process preset merged in. None is no limit."""

    max_base_temperature: float | None = None  # at the hottest point
    max_case_temperature: float | None = None
    max_junction_temperature: float | None = None  # of each device that has no limit of its own
    max_temperature_rise: float | None = None  # of the base's hottest point over the air
    max_thermal_resistance: float | None = None
    max_pressure_drop: float | None = None
    max_mass: float | None = None
    max_height: float | None = None  # base and fins
    min_fin_gap: float | None = None
    max_fin_gap: float | None = None
    min_fin_thickness: float | None = None
    max_fin_thickness: float | None = None
    max_aspect_ratio: float | None = None  # fin height over gap


@dataclass(frozen=True)
class Refine:
    max_solves: int = 5
    tolerance: float = 0.01  # between the corrected model and CFD, as a share of the rise


@dataclass(frozen=True)
class Front:
    objectives: tuple[str, str]
    points: int = 12
    verify: int = 3  # how many of the points go to CFD


@dataclass(frozen=True)
class Search:
    model: str = ""  # load_study puts in the arrangement's default
    objective: str = "entropy"
    methods: tuple[str, ...] = ("cpso", "pso-ts")
    seed: int = 1
    particles: int | None = None  # None, here and below, leaves the choice to the optimizer
    iterations: int | None = None
    neighbourhood: str | None = None
    polish: bool = True
    constraint_handling: str = "feasibility"
    step: float | None = None  # searched lengths are rounded to a multiple of it
    device_spacing: float = 0.0  # the least distance between the edges of placed devices
    refine: Refine | None = None
    front: Front | None = None

    @property
    def objectives(self) -> tuple[str, ...]:
        return self.front.objectives if self.front else (self.objective,)


@dataclass(frozen=True)
class Verify:
    domain: str = "auto"
    mesh: str = "standard"
    max_iterations: int = 2000
    max_cells: int = 3_000_000
    time_limit: float | None = None  # of one solve
    keep_fields: bool = True
    screen: int | None = None  # only this many candidates, the model's best, go to CFD


@dataclass(frozen=True)
class Study:
    name: str
    path: str  # absolute; of a study made from a mapping, only the folder exists
    text: str  # the file as written, or the mapping as YAML
    design: Design  # a searched value holds the low end of its range
    ranges: dict[str, tuple[float, float]]  # by the names that shapes.design_at takes
    limits: Limits = Limits()
    search: Search = Search()
    verify: Verify = Verify()
    files: tuple[str, ...] = ()  # absolute paths of the other files that it names
    is_batch: bool = False
    batch: dict[str, Any] = field(default_factory=dict)  # what load_candidates needs, as JSON
    notices: tuple[str, ...] = ()  # on what was ignored or assumed in reading
    opening: tuple[str, ...] = ()  # the notices about what makes its result cooler
    fan_choices: tuple[Flow, ...] = ()  # one for each of several fans; the design has the first
    fin_gap: float | None = None  # the value of sink.fin_gap, or the low end of its range
    set_by_gap: str | None = None  # what follows from that gap: fins or width
    device_keys: tuple[str, ...] = ()  # where each device is given, such as heat.devices.0
    portable_text: str | None = None  # of a mapping: its YAML, with each file's absolute path

    @property
    def asks_for_budget(self) -> bool:
        """Whether it gives a load and a limit, and no sink."""
        shape = self.design.geometry
        return isinstance(shape, RatedSink) and not shape.points


class Trial(NamedTuple):
    """The rows of a batch that put one sink under several conditions."""

    sink: int  # counted from 0
    is_complete: bool  # whether the hardest conditions of the batch are among them


@dataclass(frozen=True, slots=True)
class Candidate:
    """One row of a batch: a design, or else the reason why the row gives none."""

    name: str
    row: int  # as a spreadsheet numbers it; for a sweep, counted from 1
    design: Design | None
    problem: str | None = None
    swept: dict[str, Any] | None = None  # what a sweep varied, by column; numbers are in SI
    opening: tuple[str, ...] = ()  # where the table makes its result cooler than the study would
    trial: Trial | None = None  # None unless the rows differ in their load or their air
    mistake: Mistake | None = None  # the problem as data


class Batch(NamedTuple):
    candidates: list[Candidate]
    notices: tuple[str, ...]  # the study's own, and then those on its rows
