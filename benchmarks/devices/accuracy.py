"""The series against finite volumes, CFD against a reference, and the model against CFD."""

from dataclasses import replace

import numpy as np

from benchmarks.designs import MM
from benchmarks.devices.conduction import series_over_volumes
from benchmarks.devices.layouts import (
    FAR_FROM_THE_FAN,
    TWO_DEVICE_DROP,
    TWO_DEVICE_RISES,
    TWO_DEVICES,
    load_of,
    long_layouts,
    random_layouts,
)
from benchmarks.harness import publish, remembered, remembered_all
from solvers.arrangements import case_of, predict
from solvers.heatsink.air import air_at
from solvers.heatsink.design import Flow
from solvers.heatsink.devices import Device, Load
from solvers.openfoam.grading import FINENESS
from solvers.shapes.plate_fins.geometry import PlateFins

PAGE = "validation/devices.md"
_ON_LONG_BASES = ["fan_on_end"] * 4 + ["duct", "duct", "fan_on_top", "still", "open"]


def conduction() -> None:
    plate = replace(TWO_DEVICES, geometry=PlateFins(100 * MM, 60 * MM, 3 * MM, 0, 0.0, 0.0))
    disc = Device("disc", 20.0, 30 * MM, 30 * MM, 25 * MM, 8 * MM, is_disc=True)
    corner = Device("corner", 5.0, 10 * MM, 8 * MM, 95 * MM, -26 * MM)
    cases = [
        ("Plate, a centred 6 mm square", replace(plate, load=Load(30.0, 6 * MM, 6 * MM)), 1500),
        (
            "Plate, a disc and a rectangle in a corner",
            replace(plate, load=load_of(disc, corner)),
            1500,
        ),
        ("Plate, the same, cooled weakly", replace(plate, load=load_of(disc, corner)), 15),
        (
            "14 fins, a centred 18 mm square",
            replace(TWO_DEVICES, load=Load(30.0, 18 * MM, 18 * MM)),
            50,
        ),
        ("14 fins, two devices in line", TWO_DEVICES, 50),
    ]
    cases += [
        (f"{design.plate_fins.fins} fins, {len(design.devices)} devices at random", design, 50)
        for design in random_layouts(seed=7, count=5)
    ]
    rows = []
    for name, design, coefficient in cases:
        errors = series_over_volumes(design, coefficient, 2 if len(design.devices) < 3 else 1)
        rows.append([name, coefficient, *map(_worst, errors.T)])
    publish(PAGE, "conduction", ["Sink", "h, W/(m² K)", "Mean rise", "Peak rise"], rows)


def reference() -> None:
    measured, model = remembered(case_of(TWO_DEVICES)), predict(TWO_DEVICES)
    names = [f"{kind} rise {d.name}, K" for d in TWO_DEVICES.devices for kind in ("Mean", "Peak")]
    columns = (
        [*names, "Pressure drop, Pa"],
        [*np.ravel(TWO_DEVICE_RISES), TWO_DEVICE_DROP],
        [*np.ravel(measured["devices"]), measured["pressure_drop"]],
        [*np.ravel(model.under_devices) * TWO_DEVICES.load.power, model.pressure_drop],
    )
    rows = [
        [name, truth, *(f"{value:.3g} ({value / truth - 1:+.1%})" for value in ours)]
        for name, truth, *ours in zip(*columns, strict=True)
    ]
    publish(PAGE, "reference", ["", "Reference", "CFD", "Model"], rows)


def layouts() -> None:
    designs, rows = random_layouts(seed=2, count=11), []
    for design, measured in zip(designs, remembered_all(map(case_of, designs)), strict=True):
        rises, geometry = np.array(measured["devices"]), design.plate_fins
        errors = np.array(predict(design).under_devices) * design.load.power / rises - 1
        rows.append(
            [
                len(design.devices),
                f"{geometry.length / MM:.0f} × {geometry.width / MM:.0f}, {geometry.fins} fins",
                f"{design.flow.velocity:.1f} m/s{', clearance' if design.has_bypass else ''}",
                f"{rises[:, 0].min():.1f} to {rises[:, 0].max():.1f} K",
                *map(_worst, errors.T),
            ]
        )
    headings = ["Devices", "Base, mm", "Air", "Mean rises by CFD", "Mean rise", "Peak rise"]
    publish(PAGE, "layouts", headings, sorted(rows))


def long_bases() -> None:
    designs = [FAR_FROM_THE_FAN, *long_layouts(seed=2, arrangements=_ON_LONG_BASES)]
    cases, rows = [case_of(design, fineness=FINENESS["coarse"]) for design in designs], []
    for design, measured in zip(designs, remembered_all(cases), strict=True):
        geometry, cfd = design.plate_fins, np.array(measured["devices"])[:, 1]
        model = np.array(predict(design).under_devices)[:, 1] * design.load.power
        strongest_first = np.argsort([-device.power for device in design.devices])
        rows.append(
            [
                f"`{design.flow.arrangement}`",
                " × ".join(
                    f"{size / MM:.{digits}f}"
                    for size, digits in ((geometry.length, 0), (geometry.base_thickness, 1))
                ),
                ", ".join(f"{design.devices[i].along / MM:.0f}" for i in strongest_first),
                *(f"{cfd[i]:.1f} K ({model[i] / cfd[i] - 1:+.0%})" for i in strongest_first),
            ]
        )
    headings = ["Air", "Length and thickness, mm", "Positions, mm", "Strong device", "Weak device"]
    publish(PAGE, "long", headings, rows)


def arrangements() -> None:
    """A strong device near one end, and a weak one just beyond the middle."""
    pair = (
        Device("strong", 8.0, 12 * MM, 12 * MM, 12 * MM),
        Device("weak", 2.0, 12 * MM, 12 * MM, 50 * MM),
    )
    geometry = PlateFins(80 * MM, 50 * MM, 2 * MM, 7, 20 * MM, 1 * MM)
    sink = replace(TWO_DEVICES, geometry=geometry, air=air_at(298.15), load=load_of(*pair))
    black = replace(sink, material=replace(sink.material, emissivity=0.85))
    designs = {
        "Open flow": replace(sink, flow=Flow(1.5, arrangement="open")),
        "Fan on the end": replace(sink, flow=Flow(volume_flow=0.002, arrangement="fan_on_end")),
        "Fan on top": replace(sink, flow=Flow(volume_flow=0.003, arrangement="fan_on_top")),
        "Natural convection, vertical": replace(black, flow=Flow(arrangement="still")),
        "Natural convection, fins up": replace(
            black, flow=Flow(arrangement="still", orientation="fins_up")
        ),
    }
    rows = []
    for name, design in designs.items():
        cfd = np.array(remembered(case_of(design))["devices"])[:, 0]
        model = np.array(predict(design).under_devices)[:, 0] * design.load.power
        columns = zip((*cfd, cfd[0] - cfd[1]), (*model, model[0] - model[1]), strict=True)
        rows.append([name, *(f"{a:.1f} K ({b / a - 1:+.1%})" for a, b in columns)])
    publish(PAGE, "arrangements", ["Air", "8 W device", "2 W device", "Difference"], rows)


def _worst(errors: np.ndarray) -> str:
    return f"{errors[np.abs(errors).argmax()]:+.1%}"
