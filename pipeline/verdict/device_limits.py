"""Warnings about devices whose junction limit is higher than the study's, or is missing."""

from collections.abc import Iterator

from pipeline.results.figures import Chain, Figures
from pipeline.study.notices import listing
from pipeline.study.types import Study
from solvers.display import CELSIUS


def eased_limits(study: Study, figures: Figures) -> Iterator[str]:
    if not study.design.load.devices:
        return
    chains = sorted(figures.devices, key=lambda chain: -chain.junction_temperature)
    if (bound := study.limits.max_junction_temperature) is not None:
        if eased := [chain for chain in chains if (chain.junction_limit or 0) > bound]:
            own = listing([f"{c.name}'s {CELSIUS.show_given(c.junction_limit)}" for c in eased])
            yield (
                f"The study's junction limit of {CELSIUS.show_given(bound)} is replaced by {own}. "
                f"{_reaches(eased[0])} To hold a device to the study's limit, leave out its own."
            )
        return
    is_limited = any(chain.junction_limit for chain in chains)
    free = [
        chain
        for chain in chains
        if not chain.junction_limit
        and (is_limited or chain.junction_temperature > chain.case_temperature)
    ]
    if free:
        names, them = listing([chain.name for chain in free]), "them" if free[1:] else "it"
        yield (
            f"{names} {'have' if free[1:] else 'has'} no junction limit, so the verdict does not "
            f"cover {them}. {_reaches(free[0])} Add one, or limits.junction_temperature."
        )


def _reaches(chain: Chain) -> str:
    return f"{chain.name} reaches {CELSIUS.show(chain.junction_temperature)}."
