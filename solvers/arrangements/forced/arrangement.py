"""An arrangement of forced convection: the air enters through an inlet."""

from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import ClassVar

import numpy as np

from solvers.arrangements.base import Arrangement, Caveat, RangeCheck
from solvers.arrangements.forced import caveats, cuts, neglected
from solvers.heatsink import fan
from solvers.heatsink.air import PROPERTIES
from solvers.heatsink.constants import SHIPPED, Constants
from solvers.heatsink.cooling import Cooling
from solvers.heatsink.design import Design
from solvers.heatsink.loading import at_power, under_load
from solvers.heatsink.operating_point import Needed, operating_flow
from solvers.heatsink.performance import Correction, Performance, Results
from solvers.openfoam.uncertainty import Error
from solvers.radiation.forced import with_radiation
from solvers.radiation.view import View
from solvers.real import Real


@dataclass(frozen=True, eq=False)
class ForcedConvection(Arrangement):
    constants: Constants = field(default=SHIPPED, repr=False)

    # The sides that radiate to something as cool as the incoming air. By default only the front.
    view: ClassVar[View] = View(tips=False, front=True, rear=False, sides=False)

    @abstractmethod
    def inlet_area(self, design: Design) -> Real: ...

    @abstractmethod
    def evaluate(self, design: Design, model: str | None = None) -> Performance:
        """Predict a design whose velocity is fixed, as if its base were heated evenly."""

    @abstractmethod
    def pressure_drop(self, design: Design, model: str | None = None) -> Real:
        """The drop of `evaluate` alone. The search for an operating point asks for it often."""

    def predict(
        self, design: Design, model: str | None = None, correction: Correction | None = None
    ) -> Performance:
        velocity = self.velocity(design, model, correction.pressure_drop if correction else 1.0)

        def evenly(design: Design) -> Performance:
            return with_radiation(self.evaluate(design, model), self.view, self.constants.radiation)

        def unheated(design: Design) -> Cooling:
            # With no heat, constant properties give the same result and cost less.
            air = replace(design.air, held=PROPERTIES)
            cooling = evenly(at_power(replace(design, air=air), 0.0)).cooling
            assert cooling
            return cooling

        reference = unheated if len(design.load.devices) > 1 else None
        design = design.at_velocity(velocity)
        performance = under_load(design, evenly, reference, self.constants.spreading)
        return performance.corrected(correction) if correction else performance

    def velocity(self, design: Design, model: str | None = None, factor: Real = 1.0) -> Real:
        """The mean speed at the inlet. `factor` scales the pressure drop that a fan meets."""
        flow = design.flow
        if flow.fan:
            needed = self.needed(design, model, factor)
            return operating_flow(flow.fan, needed, _axes(design)) / self.inlet_area(design)
        if flow.volume_flow is None:
            return flow.velocity
        return flow.volume_flow / self.inlet_area(design)

    def needed(self, design: Design, model: str | None = None, factor: Real = 1.0) -> Needed:
        """The system curve: the pressure that a fan must deliver, against its volume flow."""
        area, transition = self.inlet_area(design), self.transition_loss(design, 1.0)

        def at(flow: Real) -> Real:
            drop = self.pressure_drop(design.at_velocity(flow / area), model)
            return factor * drop + transition * flow * flow

        return at

    def open_share(self, design: Design) -> Real:
        """The share of the inlet's area through which air comes."""
        return 1.0

    def transition_loss(self, design: Design, volume_flow: Real) -> Real:
        """The loss between the fans' frames and the inlet. The sink's own drop excludes it."""
        flow = design.flow
        if flow.fan_size is None:
            return 0.0
        area = self.inlet_area(design)
        speed = volume_flow / (area * self.open_share(design))
        heads = fan.transition_heads(flow.fans * flow.fan_size * flow.fan_size, area)
        return heads * design.air.density / 2 * speed * speed

    def knock_on_errors(self, design: Design, total: Error) -> dict[str, Error]:
        model, curve = self.predict(design), design.flow.fan
        errors = neglected.errors(model, self.constants)
        constants = self.constants.forced_uncertainty
        if design.material.emissivity:
            radiated = model.radiated_power / design.load.power
            errors["radiation's surroundings"] = Error(constants.warm_surroundings * radiated, 0.0)
        if not curve:
            return errors

        def on_fan(share: float) -> tuple[Real, Real]:
            """How the rise and the drop change if the fan has this share of its pressure."""
            other = replace(curve, pressures=tuple(share * p for p in curve.pressures))
            then = self.predict(design.with_values({"fan": other}))
            rise = then.peak_resistance / model.peak_resistance
            return rise - 1, then.pressure_drop / model.pressure_drop - 1

        throttled = self.predict(design, correction=Correction(pressure_drop=1 + total.drop))
        errors["fan's flow"] = Error(throttled.peak_resistance / model.peak_resistance - 1, 0.0)
        if curve.curve_is_assumed:
            extremes = constants.weakest_fan, constants.strongest_fan
            (hotter, _), (cooler, drop) = map(on_fan, extremes)
            errors["assumed fan curve"] = Error(hotter, drop, -cooler)
        if (thinner := design.air.density / (fan.DATASHEET_DENSITY * curve.thinning)) < 1:
            errors["fan in warm air"] = Error(on_fan(thinner)[0], 0.0, 0.0)
        return errors

    def range_checks(self, results: Results, model: str) -> list[RangeCheck]:
        return self.range_checks_of(self.evaluate(results.design), model)

    def range_checks_of(self, even: Performance, model: str) -> list[RangeCheck]:
        """`even` is the result of `evaluate`."""
        return caveats.range_checks(even, model)

    def caveats(self, design: Design, results: Results, model: str) -> Iterator[Caveat]:
        even, flow = self.evaluate(results.design), results.volume_flow
        for judge, values in self.range_checks_of(even, model):
            yield from judge(*values)
        yield from cuts.caveats(design.plate_fins, even.reynolds, self.constants.forced_uncertainty)
        if design.flow.fan:
            needed = self.needed(design, factor=results.pressure_drop / even.pressure_drop)
            yield from caveats.operating_point(design.flow.fan, needed, flow)
        elif "fan" in self.drives:
            yield from caveats.imposed_flow(flow, *self.on_ordinary_fan(results))

    def on_ordinary_fan(self, results: Results) -> tuple[Real, Real, Real]:
        """The pressure that the flow needs, the most that an ordinary fan gives, and its size.

        With no size given, the fan spans the inlet, or is larger if it could not otherwise
        move twice the flow in free air.
        """
        design, flow = results.design, results.volume_flow
        width, each = design.solid.width + 2 * design.flow.side_clearance, flow / design.flow.fans
        size = design.flow.fan_size
        if size is None:
            side = np.maximum(width, self.inlet_area(design) / width)
            size = np.maximum(side, (2 * each / fan.ORDINARY_SPEED) ** 0.5)
        spare = 1 - each / (fan.ORDINARY_SPEED * size * size)
        most = fan.ORDINARY_PRESSURE * spare * design.air.density / fan.DATASHEET_DENSITY
        return results.pressure_drop + self.transition_loss(design, flow), most, size

    def statements(self, design: Design, results: Results) -> list[str]:
        if "fan" not in self.drives:
            return []
        flow, curve = results.volume_flow, design.flow.fan
        transition = self.transition_loss(design, flow)
        system = curve.system_loss * flow * flow if curve else 0.0
        pressure = caveats.pascals(results.pressure_drop + transition + system)
        does = "delivers" if curve else "must deliver"
        said = [f"The fan {does} {pressure} at {3600 * flow:.3g} m³/h."]
        if transition > 0.005 * results.pressure_drop:
            lost = caveats.pascals(transition)
            said.append(f"Of that, {lost} is lost because the fan and the inlet differ in size.")
        if curve and curve.speed != 1:
            said.append(f"Its curve is scaled to {curve.speed:.0%} of the rated speed.")
        if curve and curve.thinning != 1:
            said.append(f"At this altitude it has {curve.thinning:.0%} of its rated pressure.")
        return [" ".join(said)]

    def drive(self, design: Design) -> str:
        """What sets the flow, in a few words."""
        flow = design.flow
        if flow.fan:
            return "flow set by the fan"
        if flow.volume_flow is None:
            return f"{flow.velocity:.3g} m/s imposed"
        return f"{3600 * flow.volume_flow:.3g} m³/h imposed"


def _axes(design: Design) -> int:
    """How many axes an array of designs has, as far as its air is concerned."""
    parts = (design.plate_fins, design.material, design.air, design.load, design.flow)
    values = (getattr(part, name) for part in parts for name in part.__dataclass_fields__)
    return max(getattr(value, "ndim", 0) for value in values)
