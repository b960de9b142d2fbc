"""`python -m benchmarks.hardware`: CFD and the model against a measured and a rated sink."""

import numpy as np
from matplotlib.figure import Figure

from benchmarks import measured
from benchmarks.harness import DOCS, publish, remembered_all
from benchmarks.mesh_error import covers, with_uncertainty
from solvers.arrangements import case_of
from solvers.arrangements.forced import laminar


def measured_sink() -> None:
    speeds, truth = np.array(list(measured.PLATE_RESISTANCE.items())).T
    cases = [case_of(measured.plate_fins(speed)) for speed in speeds.tolist()]
    remembered_all(cases)
    drops = np.interp(speeds, *np.array(list(measured.PLATE_DROP.items())).T)
    rows, points = [], []
    for case, resistance, drop in zip(cases, truth, drops, strict=True):
        solve, allowed = with_uncertainty(case, "standard")
        ours, total = solve["rise"] / case.design.load.power, allowed.total
        model, reynolds = case.model.thermal_resistance, case.model.reynolds
        points.append((reynolds, model, ours, ours * total.fall, ours * total.rise))
        rows.append(
            [
                f"{reynolds:,.0f}",
                f"{resistance:.3f}",
                f"{ours / resistance - 1:+.1%}",
                f"{-total.fall:+.1%} to {total.rise:+.1%}",
                "yes" if covers(total, resistance / ours - 1) else "**no**",
                f"{model / resistance - 1:+.1%}",
                f"{solve['pressure_drop'] / drop - 1:+.0%} (±{total.drop:.0%})",
            ]
        )
    headings = [
        "Re",
        "Measured R, K/W",
        "CFD's error",
        "Its uncertainty",
        "Inside",
        "`ntu`'s error",
        "CFD's error in drop",
    ]
    publish("validation.md", "hardware", headings, rows)
    _plot(truth, *np.array(points).T)


def rated_sink() -> None:
    rows = []
    for speed, rating in measured.RATED_RESISTANCE.items():
        case = case_of(measured.rated_fins(speed), "channel")
        (solve, allowed), model = with_uncertainty(case, "standard"), case.model
        hotter = rating * case.design.load.power / solve["rise"] - 1
        rows.append(
            [
                f"{model.reynolds:,.0f}",
                f"{1000 * rating:.2f}",
                f"{rating / model.thermal_resistance - 1:+.1%}",
                f"{laminar.added_rise(model):+.1%}",
                f"{hotter:+.1%}",
                f"{-allowed.total.fall:+.1%} to {allowed.total.rise:+.1%}",
                "yes" if covers(allowed.total, hotter) else "**no**",
            ]
        )
    headings = [
        "Re",
        "Rated R, mK/W",
        "Rating over `ntu`",
        "`ntu` if laminar",
        "Rating over CFD",
        "Its uncertainty",
    ]
    publish("validation.md", "rated", [*headings, "Inside"], rows)


def _plot(truth: np.ndarray, reynolds: np.ndarray, *ours: np.ndarray) -> None:
    model, cfd, below, above = ours
    figure = Figure(figsize=(7, 3.8), layout="constrained")
    axes = figure.subplots()
    axes.fill_between(
        reynolds, cfd - below, cfd + above, alpha=0.2, lw=0, label="CFD's uncertainty"
    )
    axes.plot(reynolds, cfd, ".-", label="CFD")
    axes.plot(reynolds, model, "--", label="ntu model")
    axes.plot(reynolds, truth, "ko", ms=5, label="measured: Pires-Fonseca and Carrasco-Altemani")
    axes.set(xlabel="Channel Reynolds number", ylabel="Thermal resistance, K/W", ylim=(0, None))
    axes.legend(frameon=False, loc="lower left")
    axes.spines[["top", "right"]].set_visible(False)
    figure.savefig(DOCS / "images/measured-sink.png", dpi=100)


if __name__ == "__main__":
    measured_sink()
    rated_sink()
