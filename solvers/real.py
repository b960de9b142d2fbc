"""The number type of the models."""

from typing import Any, TypeAlias

# A number, or an array of them with one entry for each design.
Real: TypeAlias = Any
