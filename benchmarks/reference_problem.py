"""`python -m benchmarks.reference_problem`: our optimum beside the published ones, by CFD."""

from dataclasses import replace

from benchmarks.designs import MM, TALL, reference
from benchmarks.harness import publish, remembered
from pipeline import api
from solvers.arrangements import case_of, predict
from solvers.heatsink.design import Design
from solvers.resources import DATA_ROOT

PUBLISHED = (
    ("Shih and Liu", reference(20, 134, 1.61, 1.05), "2.967"),
    ("Thesis, PSO", reference(21, 106, 1.4, 1.25), "2.504"),
    ("Thesis, CPSO", TALL, "2.679"),
)


def optimum(model: str) -> Design:
    study = api.load_study(DATA_ROOT / "cases/reference.yaml")
    result = api.optimize(replace(study, search=replace(study.search, model=model)))
    return Design.from_dict(result["designs"][0]["design"])


def main() -> None:
    ours = [(f"Our `{model}` optimum", optimum(model), "") for model in ("ntu", "classic")]
    rows = []
    for name, design, printed in (*ours, *PUBLISHED):
        geometry, inlet = design.plate_fins, design.air.temperature
        cfd = remembered(case_of(design, "sink"))
        flow_power = cfd["pressure_drop"] * predict(design).volume_flow
        entropy = design.load.power * cfd["rise"] / inlet**2 + flow_power / inlet
        colder = replace(design, air=replace(design.air, temperature=278.0))
        models = [predict(colder, "classic"), predict(design, "classic"), predict(design)]
        entropies = [*(model.entropy_generation for model in models), entropy]
        size = f"{geometry.fins}, {geometry.fin_height / MM:.1f}, {geometry.fin_thickness / MM:.2f}"
        rows.append(
            [
                name,
                f"{size}, {design.flow.velocity:.2f}",
                printed,
                *(f"{1e3 * s:.3f}" for s in entropies),
            ]
        )
    headings = ["Design", "Fins, height mm, thickness mm, m/s", "Published"]
    publish(
        "validation.md",
        "optima",
        [*headings, "`classic`, 278 K", "`classic`", "`ntu`", "CFD"],
        rows,
    )

    rows = []
    for clearance in (0, 10, 25):
        design = TALL.with_values(
            {"top_clearance": clearance * MM, "side_clearance": clearance * MM}
        )
        peak_rise = remembered(case_of(design, "sink"))["peak_rise"]
        where = f"{clearance} mm above and on each side" if clearance else "none"
        rows.append([where, f"{peak_rise:.1f} K", f"{peak_rise + 24.85:.1f} °C"])
    publish("validation.md", "enclosure", ["Clearance", "Peak rise", "Peak temperature"], rows)


if __name__ == "__main__":
    main()
