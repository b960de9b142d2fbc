from dataclasses import dataclass

from solvers.shapes.surface import Surface


@dataclass(frozen=True)
class PinSurface(Surface):
    pins: object
