from dataclasses import dataclass

from solvers.shapes.meshing import Meshing


@dataclass(frozen=True)
class PinMeshing(Meshing):
    pins: object
