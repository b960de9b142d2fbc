"""`python -m benchmarks.mesh_error`: whether the stated uncertainty covers the real error."""

from dataclasses import replace

from benchmarks.designs import MM, OPEN, TALL, reference
from benchmarks.harness import publish, remembered
from benchmarks.model_accuracy import DUCTED
from solvers.arrangements import arrangement_of, case_of, predict
from solvers.arrangements.forced.errors import mesh_error
from solvers.heatsink.devices import Load
from solvers.openfoam import uncertainty
from solvers.openfoam.case import Case
from solvers.openfoam.grading import FINENESS, REFINEMENT_RATIO

LEVELS = {**FINENESS, "finest": REFINEMENT_RATIO**2}
_NARROW = reference(5, 20, 1, 1.5).with_values({"width": 16 * MM, "length": 40 * MM})
REPEATING = [d for d in DUCTED if not d.has_small_source and d.geometry.fins >= 10]
CASES = [
    *(case_of(design, "channel") for design in (TALL, OPEN, *REPEATING)),
    case_of(reference(8, 20, 2, 3).with_values({"length": 30 * MM}), "channel"),
    case_of(replace(_NARROW, load=Load(10.0, 5 * MM, 5 * MM)), "sink"),
    case_of(_NARROW.with_values({"top_clearance": 5 * MM, "side_clearance": 5 * MM}), "sink"),
]


def converged(case: Case, key: str = "rise") -> float:
    """Extrapolated from the three finest levels, or the finest itself where they give no order."""
    values = [remembered(replace(case, fineness=f))[key] for f in list(LEVELS.values())[1:]]
    return uncertainty.mesh_study(*values).extrapolated or values[-1]


def main() -> None:
    rows = []
    for case in sorted(CASES, key=lambda case: case.model.reynolds):
        design, reynolds = case.design, case.model.reynolds
        solves = {mesh: remembered(replace(case, fineness=f)) for mesh, f in FINENESS.items()}
        rise, drop = converged(case), converged(case, "pressure_drop")
        cells = [
            _compare(solves[mesh]["rise"] / rise - 1, mesh_error(mesh, reynolds).rise)
            for mesh in FINENESS
        ]
        rises = [solve["rise"] for solve in solves.values()]
        band = uncertainty.studied_error(
            uncertainty.mesh_study(*rises), rises[-1], mesh_error("fine", reynolds).rise
        )
        drop_error = solves["standard"]["pressure_drop"] / drop - 1
        kind = "bypass" if design.has_bypass else "source" if design.has_small_source else "channel"
        label = f"{design.geometry.fins} fins, {kind}"
        drop_cell = _compare(drop_error, mesh_error("standard", reynolds).drop)
        rows.append(
            [label, f"{reynolds:.0f}", *cells, _compare(rises[-1] / rise - 1, band), drop_cell]
        )
    headings = ["Design", "Re", "Coarse", "Standard", "Fine", "Study", "Drop, standard"]
    publish("validation.md", "mesh", headings, rows)

    rows = []
    for design in REPEATING:
        channel, sink = (remembered(case_of(design, domain)) for domain in ("channel", "sink"))
        (band,) = arrangement_of(design).domain_errors("channel", predict(design)).values()
        bands = band.rise, band.drop
        errors = (channel[key] / sink[key] - 1 for key in ("peak_rise", "pressure_drop"))
        rows.append([design.geometry.fins, *map(_compare, errors, bands)])
    publish("validation.md", "domain", ["Fins", "Peak rise", "Drop"], rows)


def _compare(error: float, band: float) -> str:
    text = f"{error:+.1%} (±{band:.1%})"
    return text if abs(error) <= band else f"**{text}**"


if __name__ == "__main__":
    main()
