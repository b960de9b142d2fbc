"""What the search has to know of a shape, beyond its parameters."""

from pipeline.optimize.shapes.base import SearchRules
from pipeline.optimize.shapes.plate_fins import PlateFinRules
from solvers.shapes.base import Shape

_RULES: dict[str, SearchRules] = {"plate_fins": PlateFinRules()}
_NO_RULES = SearchRules()


def search_rules_of(shape: Shape) -> SearchRules:
    return _RULES.get(shape.kind, _NO_RULES)
