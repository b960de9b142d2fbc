"""Watch a running solve through the fields that it writes, and say what is to happen next."""

import math
from pathlib import Path
from typing import NamedTuple

import numpy as np

from solvers.heatsink.performance import Performance
from solvers.openfoam import convergence
from solvers.openfoam.actions import Action, Converged, Diverged, Edit, GoOn, Intervene
from solvers.openfoam.convergence import Sample
from solvers.openfoam.fields import patch_values
from solvers.openfoam.layout import OPEN_PATCHES, Layout

_ABSURD_RISE = 100  # times the model's; no error of the model comes near this


class Run(NamedTuple):
    """The solver's work since it was last started."""

    samples: list[Sample]
    time_folders: list[Path]  # of the last sample, one for each rank
    precise: bool  # these two are as in the solve's `Controls`
    cautious: bool


class Monitor:
    """A subclass replaces the three questions that `decide` asks, as far as its physics needs."""

    def __init__(self, model: Performance, layout: Layout, power: float) -> None:
        """`power` is what enters the solved part of the sink."""
        self.model, self.air, self.power = model, layout.design.air, power
        self.open_patches = [name for name in OPEN_PATCHES if name in layout.sides["air"]]
        self.velocity = None if model.velocity is None else float(model.velocity)  # at the inlet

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

    def decide(self, run: Run) -> Action:
        """Asked once after each sample. The caller must carry out every intervention."""
        expected_rise = self.model.base_temperature_max - self.air.temperature
        is_finite = math.isfinite(convergence.as_array(run.samples[-1:]).sum())
        if not is_finite or abs(run.samples[-1].rise) > _ABSURD_RISE * expected_rise:
            return Diverged()
        window = self.converged_window(run)
        if edits := self.edits(run, window):
            return Intervene(tuple(edits))
        if window:
            return Converged(window)
        if not run.cautious and self.is_oscillating(run.samples):
            return Intervene(under_relax=True)
        return GoOn()

    def converged_window(self, run: Run) -> int | None:
        """How many of the last samples stand for this run's result, or None if it has none yet."""
        # Under the cautious settings a solve moves so slowly that the looser test would pass early.
        return convergence.converged_window(run.samples, run.precise or run.cautious)

    def edits(self, run: Run, window: int | None) -> list[Edit]:
        """What must change in the case now. `window` is the answer of `converged_window`."""
        return []

    def is_oscillating(self, samples: list[Sample]) -> bool:
        """Whether the solve needs stronger under-relaxation to converge."""
        return convergence.is_oscillating(samples)
