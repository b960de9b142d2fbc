"""The arrangement of a sink in natural convection, which a study calls `still`."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from solvers.arrangements.base import Arrangement, Caveat, RangeCheck, Sketch
from solvers.arrangements.natural import caveats, conditions, errors
from solvers.arrangements.natural.case import NaturalCase
from solvers.arrangements.natural.model import evaluate, evenly
from solvers.heatsink.constants import SHIPPED, Constants
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction, Performance, Results
from solvers.openfoam.uncertainty import Error


@dataclass(frozen=True, eq=False)
class NaturalConvection(Arrangement):
    constants: Constants = field(default=SHIPPED, repr=False)

    drives = ()
    models = ("natural",)

    def predict(
        self, design: Design, model: str | None = None, correction: Correction | None = None
    ) -> Performance:
        performance = evaluate(design, self.constants)
        return performance.corrected(correction) if correction else performance

    def case(self, design: Design, domain: str, fineness: float) -> NaturalCase:
        return NaturalCase(design, domain, fineness)

    def mesh_error(self, mesh: str, model: Performance) -> Error:
        return errors.mesh_error(mesh, model, self.constants.natural_uncertainty)

    def physical_errors(self, model: Performance) -> dict[str, Error]:
        return {"laminar flow": errors.flow_model_error(model, self.constants.natural_uncertainty)}

    def domain_errors(self, domain: str, model: Performance) -> dict[str, Error]:
        return {"room and radiation": errors.room_error(self.constants.natural_uncertainty)}

    def range_checks(self, results: Results, model: str) -> list[RangeCheck]:
        with np.errstate(all="ignore"):
            even = evenly(results.design, self.constants)
        return caveats.range_checks(results, results.design.load.power * even.root_resistance)

    def caveats(self, design: Design, results: Results, model: str) -> Iterator[Caveat]:
        yield from super().caveats(design, results, model)
        yield from caveats.covered_back(design)

    def summary(self, design: Design) -> str:
        back = ", open back" if conditions.has_cooled_back(design) else ""
        return f"natural convection, {conditions.orientation_of(design).replace('_', ' ')}{back}"

    def assumptions(self, design: Design) -> list[str]:
        is_cooled = conditions.has_cooled_back(design)
        back = "is cooled outside the devices" if is_cooled else "is adiabatic"
        emissivity = f"an emissivity of {conditions.emissivity_of(design):.2g}"
        if design.material.emissivity is None:
            emissivity = f"No finish is given, so bare metal is assumed, with {emissivity}"
        else:
            emissivity = f"The metal has {emissivity}"
        sentences = [
            "The sink stands free in a large room, without draughts, sunlight or an enclosure. "
            f"Its mounting face {back}.",
            f"It radiates to walls at the air's temperature. {emissivity}.",
        ]
        if "density" in design.air.held:
            sentences.append(
                "The air's given density is that of the room. It falls as the air warms, as an "
                "ideal gas's does, since nothing else moves the air."
            )
        return sentences

    def sketch(self, design: Design) -> Sketch:
        x, y, z = gravity = conditions.GRAVITY_OF[conditions.orientation_of(design)]
        return Sketch(air_enters=None, air_leaves=((-x, -y, -z),), gravity=gravity)

    def alternatives(self, design: Design) -> dict[str, Design]:
        others = {}
        if conditions.emissivity_of(design) < conditions.BLACK_EMISSIVITY:
            black = replace(design.material, emissivity=conditions.BLACK_EMISSIVITY)
            others["black finish"] = replace(design, material=black)
        for orientation in conditions.GRAVITY_OF:
            if orientation != conditions.orientation_of(design):
                turned = replace(design.flow, orientation=orientation)
                others[orientation.replace("_", " ")] = replace(design, flow=turned)
        return others
