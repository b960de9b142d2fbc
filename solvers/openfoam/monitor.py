"""Watch a running solve through its writes. A case with a loop of its own extends this."""

from pathlib import Path

import numpy as np

from solvers.heatsink.air import Air
from solvers.openfoam import convergence
from solvers.openfoam.convergence import Sample
from solvers.openfoam.fields import patch_values
from solvers.openfoam.layout import OPEN_PATCHES, Layout


class Monitor:
    most_passes = 8  # of `steer`
    unsteered = "unsettled"  # the solution's state if they do not suffice
    precise = cautious = False  # as in the solve's controls

    def __init__(self, air: Air, power: float, layout: Layout, velocity: float | None) -> None:
        """`power` is what enters the solved part of the sink."""
        self.air, self.power = air, power
        self.open_patches = [name for name in OPEN_PATCHES if name in layout.sides["air"]]
        self.velocity = None if velocity is None else float(velocity)

    def start(self, folder: Path) -> None:
        """Called once the case is meshed, and before it is split among the ranks."""

    def sample(self, time_folders: list[Path]) -> Sample:
        """`time_folders` holds the same iteration of every rank."""

        def read(field: str, patch: str) -> list[np.ndarray]:
            return [patch_values(folder / field, patch) for folder in time_folders]

        def carried(field: str, patch: str, above: float = 0.0) -> float:
            pairs = zip(read("air/phi", patch), read(field, patch), strict=True)
            return float(sum(np.sum(flux * (values - above)) for flux, values in pairs))

        inlet = self.air.temperature
        rise = np.concatenate(read("solid/T", "heated")) - inlet
        exits = (name for name in self.open_patches if name != "inlet")
        heat_out = self.air.specific_heat * sum(carried("air/T", name, inlet) for name in exits)
        drop = 0.0
        if "inlet" in self.open_patches:
            inflow = float(sum(flux.sum() for flux in read("air/phi", "inlet")))
            drop = carried("air/p_rgh", "inlet") / inflow
        radiated = self.radiated(time_folders) / self.power
        return Sample(
            iteration=int(time_folders[0].name),
            rise=float(rise.mean()),
            peak_rise=float(rise.max()),
            pressure_drop=drop,
            imbalance=heat_out / self.power + radiated - 1,
            radiated=radiated,
        )

    def radiated(self, time_folders: list[Path]) -> float:
        """In W, from the solved part of the sink."""
        return 0.0

    def settled_window(self, samples: list[Sample]) -> int | None:
        """How many of the last samples stand for the result; None to go on. Asked of each pass."""
        # Cautious settings move so slowly that a short look would take creeping for rest.
        return convergence.settled_window(samples, self.precise or self.cautious)

    def must_damp(self, samples: list[Sample]) -> bool:
        """Whether to go on with the cautious settings."""
        return convergence.is_swinging(samples)

    def steer(self, window: list[Sample], folder: Path, time_folders: list[Path]) -> bool:
        """With the solver stopped on `time_folders`, change the case and ask for another pass."""
        return False
