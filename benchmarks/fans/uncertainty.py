"""What the mesh and a fan's swirl do to a result, beside the uncertainty allowed for them."""

from dataclasses import dataclass, replace

import numpy as np

from benchmarks.designs import MM
from benchmarks.fans.accuracy import PAGE
from benchmarks.fans.designs import FITTING, TESTING
from benchmarks.harness import publish, remembered_all
from solvers.arrangements import arrangement_of, case_of
from solvers.arrangements.fan_on_end.case import FanOnEndCase
from solvers.arrangements.fan_on_top.case import FanOnTopCase
from solvers.arrangements.fan_on_top.fan_outlet import USUAL_HUB
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Device, Load
from solvers.openfoam.grading import FINENESS
from solvers.openfoam.layout import Array
from solvers.shapes.plate_fins.geometry import PlateFins

_KEYS = ("peak_rise", "pressure_drop")
_LEVELS = tuple(FINENESS.values())
# Designs of the two sets whose fine mesh is small.
_CALIBRATED_ON = {"fan_on_top": (0, 3, 4, 55, 57), "fan_on_end": (0, 2)}
_TESTED_ON = {"fan_on_top": (0, 2, 3, 5), "fan_on_end": (0, 2, 8)}
_SWIRL = 0.6  # the speed round the fan's axis at its rim, over that along it


def mesh() -> None:
    rows = []
    for arrangement in FITTING:
        groups = ("calibration", FITTING, _CALIBRATED_ON), ("test", TESTING, _TESTED_ON)
        for name, sets, chosen in groups:
            designs = [sets[arrangement][index] for index in chosen[arrangement]]
            errors, inside = zip(*map(_mesh_errors, _with_levels(designs)), strict=True)
            spans = (f"{e.min():+.1%} to {e.max():+.1%}" for e in np.array(errors)[:, 1].T)
            rows.append(
                [f"`{arrangement}`", name, *spans, f"{np.sum(inside)} of {np.size(inside)}"]
            )
    headings = ["Arrangement", "Set", "Peak rise", "Drop", "Inside the uncertainty"]
    publish(PAGE, "mesh", headings, rows)


def _with_levels(designs: list[Design]) -> list[tuple[Design, Array]]:
    cases = [case_of(design, fineness=level) for design in designs for level in _LEVELS]
    values = [[measured[key] for key in _KEYS] for measured in remembered_all(cases, precise=True)]
    return list(zip(designs, np.reshape(values, (len(designs), len(_LEVELS), -1)), strict=True))


def _mesh_errors(solved: tuple[Design, Array]) -> tuple[Array, list[bool]]:
    """For each mesh: the relative error of its values, and whether its uncertainty covers that."""
    design, values = solved
    # At first order from the last two, as the fins' sharp edges allow no more.
    converged = values[-1] + (values[-1] - values[-2]) / (_LEVELS[-1] / _LEVELS[-2] - 1)
    errors, model = converged / values - 1, case_of(design).model
    allowances = (arrangement_of(design).mesh_error(name, model) for name in FINENESS)
    return errors, [
        bool(-allowed.fall <= rise <= allowed.rise and abs(drop) <= allowed.drop)
        for allowed, (rise, drop) in zip(allowances, errors, strict=True)
    ]


@dataclass(frozen=True)
class _SwirlOnTop(FanOnTopCase):
    def inlet_velocity(self) -> Array:
        velocity = super().inlet_velocity()
        x, y, _ = self.layout.faces("air", "inlet").centres.T
        x, turn = x - self.design.plate_fins.length / 2, _SWIRL * velocity[:, 2]
        velocity[:, 0], velocity[:, 1] = 2 * turn * np.array([-y, x]) / self.design.flow.fan_size
        return velocity


@dataclass(frozen=True)
class _SwirlOnEnd(FanOnEndCase):
    """With the dead zone of a hub too, which a fan on the end otherwise neglects."""

    def inlet_velocity(self) -> Array:
        geometry, faces = self.design.plate_fins, self.layout.faces("air", "inlet")
        _, y, z = faces.centres.T
        y, z = 2 * y / geometry.width, 2 * z / geometry.fin_height - 1
        blows = np.hypot(y, z) > USUAL_HUB
        speed = self.velocity * blows / np.average(blows, weights=faces.areas)
        return speed[:, None] * np.transpose([np.ones_like(y), -_SWIRL * z, _SWIRL * y])


def swirl() -> None:
    """The device is slightly off centre, so that no plane of symmetry halves the domain."""
    rows, load = [], Load(20.0, devices=(Device("chip", 20.0, 0.02, 0.02, 0.020001, 1e-6),))
    for arrangement, kind, height in (
        ("fan_on_top", _SwirlOnTop, 20),
        ("fan_on_end", _SwirlOnEnd, 40),
    ):
        for fins, litres in (8, 3.0), (13, 1.5):
            geometry = PlateFins(40 * MM, 40 * MM, 4 * MM, fins, height * MM, 1 * MM)
            flow = Flow(volume_flow=litres * 1e-3, arrangement=arrangement, fan_size=40 * MM)
            design = Design(geometry, Material(200.0, 2700.0), air_at(298.15), load, flow)
            plain = case_of(design, fineness=FINENESS["coarse"])
            swirling = kind(design, "sink", plain.fineness, arrangement_of(design))
            # Another name for the device keeps the two solves apart in the store.
            renamed = replace(load, devices=(replace(load.devices[0], name="swirled"),))
            swirling = replace(swirling, design=replace(design, load=renamed))
            without, swirled = remembered_all([plain, swirling])
            changes = (f"{swirled[key] / without[key] - 1:+.1%}" for key in _KEYS)
            rows.append([f"`{arrangement}`", f"{fins} fins, {litres:g} L/s", *changes])
    publish(PAGE, "swirl", ["Arrangement", "Sink", "Peak rise", "Drop"], rows)
