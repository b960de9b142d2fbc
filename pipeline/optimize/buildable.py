"""Keep the optimum to what can be built, where the study sets no limit that does, and say so."""

from dataclasses import replace

from pipeline.optimize.optimum import Found, find
from pipeline.optimize.ordinary import FAN_SHARE, Ordinary, on_ordinary_fan
from pipeline.optimize.problem import Problem
from pipeline.optimize.shapes import search_rules_of
from pipeline.results.limits import QUANTITIES
from pipeline.study.types import Study
from solvers.arrangements.forced.caveats import pascals
from solvers.display import CELSIUS, GRAM
from solvers.heatsink.performance import Performance

_NONE_IS_ORDINARY = (
    "By the model, no design in the ranges meets the study's limits by ordinary means, so the "
    "optimum is kept as it is."
)


def find_buildable(problem: Problem) -> Found:
    """The optimum if it is ordinary, or else the best design that is. That may be infeasible."""
    unlimited = find(problem)
    study = problem.study
    if not (unlimited.is_feasible and is_extraordinary(study, best := unlimited.performance)):
        return unlimited
    found = find(within_ordinary(problem))
    applied = [_limits_applied(study, found.performance)] if found.is_feasible else []
    remedy = " ".join([*applied, _what_it_gains(best), _keys(study)])
    opening = _nothing_limits(study, best, "its optimum"), remedy
    return replace(found, opening=opening, unlimited=unlimited)


def within_ordinary(problem: Problem) -> Problem:
    return replace(problem, ordinary=Ordinary.of(problem.study))


def is_extraordinary(study: Study, performance: Performance) -> bool:
    return bool(Ordinary.of(study).broken(performance))


def as_it_is(found: Found) -> Found:
    """An optimum that is offered because no ordinary design is feasible."""
    study = found.problem.study
    return replace(found, opening=warning(study, found.performance)) if found.is_feasible else found


def warning(study: Study, performance: Performance) -> tuple[str, ...]:
    """For a design that is put forward although it may not be ordinary."""
    if not is_extraordinary(study, performance):
        return ()
    return _nothing_limits(study, performance, "this design"), f"{_NONE_IS_ORDINARY} {_keys(study)}"


def of_a_front(study: Study, performance: Performance) -> tuple[str, ...]:
    """For a point of a front that was kept ordinary."""
    first = "Nothing in the study keeps the front to designs that can be built by ordinary means."
    return first, f"{_limits_applied(study, performance)} {_keys(study)}"


def _limits_applied(study: Study, performance: Performance) -> str:
    ordinary = Ordinary.of(study)
    name, _ = ordinary.nearest_process(performance.design)
    held = []
    if name and (own := ordinary.processes[name]):
        bounds = (f"{x.label} {'at most' if x.is_upper else 'at least'} {x.shown}" for x in own)
        held.append(f"what an ordinary process makes ({name} fins: {', '.join(bounds)})")
    if ordinary.has_fan:
        _, most, size = on_ordinary_fan(performance)
        held.append(
            f"{pascals(FAN_SHARE * most)}, which is {FAN_SHARE:.0%} of what an ordinary "
            f"{1000 * size:.0f} mm fan gives at this flow"
        )
    return f"The search was therefore held to {' and to '.join(held)}."


def _nothing_limits(study: Study, performance: Performance, subject: str) -> str:
    keys, sink = Ordinary.of(study).broken(performance), performance.design.solid
    faults = []
    if set(keys) - {"pressure_drop"}:
        faults.append(f"no ordinary process makes {sink.describe()}")
    if "pressure_drop" in keys:
        faults.append(
            f"no ordinary fan gives {pascals(on_ordinary_fan(performance)[0])} at that flow"
        )
    causes = search_rules_of(sink).causes(keys)
    unlimited = " or the ".join(QUANTITIES[key][0] for key in causes)
    return (
        f"Nothing in the study limits the {unlimited}, and {subject} is out of the ordinary: "
        f"{', and '.join(faults)}."
    )


def _what_it_gains(best: Performance) -> str:
    return (
        f"By the model, the unlimited optimum has {best.design.geometry.describe()}. It "
        f"weighs {GRAM.show(best.design.mass)} and has a peak base temperature of "
        f"{CELSIUS.show(best.base_temperature_max)}."
    )


def _keys(study: Study) -> str:
    ordinary, ways = Ordinary.of(study), []
    if keys := dict.fromkeys(limit.key for own in ordinary.processes.values() for limit in own):
        singly = ", ".join(f"limits.{key}" for key in keys)
        ways.append(f"limits.process for the fins (or your own {singly})")
    if ordinary.has_fan:
        ways.append("limits.pressure_drop or flow.fan for the air")
    return f"To choose otherwise, set {', and '.join(ways)}."
