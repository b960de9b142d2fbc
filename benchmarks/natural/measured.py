"""Natural convection against measured hardware. Nothing was fitted to any of it."""

from dataclasses import replace

import numpy as np

from benchmarks.harness import publish, remembered_all
from benchmarks.natural import designs
from solvers.arrangements import case_of, predict
from solvers.arrangements.natural.convection import rayleigh
from solvers.arrangements.natural.model import conductances
from solvers.heatsink.design import Design
from solvers.radiation import channels, view

# Elenbaas (1942), square plates: Nu on the gap, by Ra on the gap times gap over length.
ELENBAAS = {
    0.883: 0.0312, 2.64: 0.105, 9.47: 0.353, 28.4: 0.894, 63.8: 1.46,
    185: 2.13, 626: 3.37, 2770: 4.81, 14200: 6.79,
}  # fmt: skip
# Yazicioglu and Yüncü; Leung, Probert and Shilston: length, fin heights, rises, best gap.
BEST_GAPS = [
    (100, (5, 15, 25), (14, 50, 106), 7.0),
    (150, (10, 17), (20, 40), 9.25),
    (250, (25, 60, 90), (20, 50, 100), 10.5),
]
# Da Silva and others (2012), fins up: count and height of the fins, then h by rise.
DA_SILVA = {
    (7, 14): {27: 6.2, 51: 7.6, 68: 8.3},
    (14, 14): {26: 4.0, 49: 5.05, 65: 5.5},
    (14, 20): {22: 4.2, 43: 5.4, 56: 6.0},
}


def conductance(design: Design, rise: float) -> np.ndarray:
    """The model's, in W/K, at a given rise."""
    black = channels.black_areas(design, design.material.emissivity, view.ROOM)
    efficiency = 1.0
    for _ in range(4):
        balance = conductances(design, rise, efficiency, black)
        efficiency = balance.efficiency
    return np.asarray(balance.total)


def with_gap(design: Design, fins: float, gap: float) -> Design:
    width = fins * (gap + design.plate_fins.fin_thickness) - gap
    return design.with_values({"fins": fins, "width": width})


def elenbaas_rows() -> list[list[str]]:
    """His plates were open on both sides, so each half of one is a fin."""
    length, rise, rows = 0.12, 40.0, []
    sink = designs.sink("vertical", (2, 60, 0.01), (120, 1, 0.01), 1, 0.0, 1e9)
    film = sink.air.warmed_to(sink.air.temperature + rise / 2)
    for number, measured in ELENBAAS.items():
        gap = (number * length / rayleigh(sink.air, rise, 1.0)) ** 0.25
        more, fewer = (conductance(with_gap(sink, fins, gap), rise) for fins in (6, 5))
        nusselt = (more - fewer) / (length * (length + gap)) * gap / film.conductivity
        rows.append(
            [f"{number:,g}", f"{measured:g}", f"{nusselt:.3g}", f"{nusselt / measured - 1:+.0%}"]
        )
    return rows


def best_gap(length: float, height: float, rise: float) -> float:
    """In mm, for bare fins of 3 mm on a width of 200 mm, much as the measured ones were."""
    gaps = np.linspace(3, 25, 441)
    sink = designs.sink("vertical", (2, height, 3), (length, 200, 5), 1)
    return float(gaps[conductance(sink.with_values({"fins": 1 + 197 / (gaps + 3)}), rise).argmax()])


def best_gap_rows() -> list[list[object]]:
    rows = []
    for length, heights, rises, measured in BEST_GAPS:
        gaps = [best_gap(length, height, rise) for height in heights for rise in rises]
        middle = float(np.median(gaps))
        spans = (f"{min(values):.3g} to {max(values):.3g}" for values in (heights, rises, gaps))
        rows.append(
            [length, *spans, f"{middle:.1f}", f"{measured:g}", f"{middle / measured - 1:+.0%}"]
        )
    return rows


def da_silva_rows() -> list[list[object]]:
    """The load is that of the measured h. The emissivity is unknown, so two are tried."""
    rows, sinks = [], []
    for (fins, height), points in DA_SILVA.items():
        area = (100 * 100 + 2 * fins * height * 102 + 400 * 4) * 1e-6
        for rise, coefficient in points.items():
            power = coefficient * area * rise
            sinks.append(designs.sink("fins_up", (fins, height, 2), (100, 100, 4), power))
            rows.append([f"{fins} × {height}", f"{power:.1f}", rise])
    for row, sink, cfd in zip(rows, sinks, remembered_all(map(case_of, sinks)), strict=True):
        black = replace(sink, material=replace(sink.material, emissivity=0.85))
        models = (predict(one).thermal_resistance * sink.load.power for one in (sink, black))
        row += [f"{rise:.0f}" for rise in (cfd["rise"], *models)]
    return rows


if __name__ == "__main__":
    publish(designs.PAGE, "elenbaas", ["El", "measured Nu", "model", "error"], elenbaas_rows())
    headings = [
        "length",
        "fin height",
        "rise K",
        "model's best gaps",
        "median",
        "measured",
        "error",
    ]
    publish(designs.PAGE, "best gap", headings, best_gap_rows())
    headings = ["fins × mm", "load W", "measured K", "CFD, bare", "model, bare", "model, black"]
    publish(designs.PAGE, "da silva", headings, da_silva_rows())
