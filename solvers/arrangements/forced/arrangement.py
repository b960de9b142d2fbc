"""An arrangement whose air is driven through an inlet."""

from abc import abstractmethod
from collections.abc import Iterator

from solvers.arrangements.base import Arrangement, Caveat
from solvers.arrangements.forced import caveats
from solvers.heatsink import fan
from solvers.heatsink.design import Design
from solvers.heatsink.performance import Correction, Performance, Results
from solvers.heatsink.real import Real
from solvers.openfoam.uncertainty import Error


class ForcedAir(Arrangement):
    @abstractmethod
    def inlet_area(self, design: Design) -> Real: ...

    @abstractmethod
    def evaluate(self, design: Design, model: str | None = None) -> Performance:
        """Predict a design whose velocity is fixed."""

    @abstractmethod
    def pressure_drop(self, design: Design, model: str | None = None) -> Real:
        """That of `evaluate`, as cheaply as may be: a fan's operating point asks many times."""

    def predict(
        self, design: Design, model: str | None = None, correction: Correction | None = None
    ) -> Performance:
        velocity = self.velocity(design, model, correction.pressure_drop if correction else 1.0)
        performance = self.evaluate(design.at_velocity(velocity), model)
        return performance.corrected(correction) if correction else performance

    def velocity(self, design: Design, model: str | None = None, factor: Real = 1.0) -> Real:
        """At the inlet, whatever drives the air. `factor` scales the drop that a fan meets."""
        flow = design.flow
        if flow.fan:
            volume_flow = fan.operating_flow(flow.fan, self.needed(design, model, factor))
            return volume_flow / self.inlet_area(design)
        if flow.volume_flow is None:
            return flow.velocity
        return flow.volume_flow / self.inlet_area(design)

    def needed(self, design: Design, model: str | None = None, factor: Real = 1.0) -> fan.Needed:
        """The pressure that a fan must deliver, against its volume flow."""
        area = self.inlet_area(design)
        return lambda flow: factor * self.pressure_drop(design.at_velocity(flow / area), model)

    def knock_on_errors(self, design: Design, total: Error) -> dict[str, Error]:
        if not design.flow.fan:
            return {}
        throttled = self.predict(design, correction=Correction(pressure_drop=1 + total.drop))
        rise = throttled.peak_resistance / self.predict(design).peak_resistance - 1
        return {"fan's flow": Error(rise, 0.0)}

    def caveats(self, design: Design, results: Results, model: str) -> Iterator[Caveat]:
        inner = self.evaluate(results.design)
        yield from caveats.flow_regime(inner.reynolds, model)
        yield from caveats.air(inner)
        if design.flow.fan:
            factor = results.pressure_drop / self.pressure_drop(results.design)
            needed = self.needed(design, factor=factor)
            yield from caveats.operating_point(design.flow.fan, needed, results.volume_flow)

    def drive(self, design: Design) -> str:
        """What drives the air, in a few words."""
        flow = design.flow
        if flow.fan:
            return "flow set by the fan"
        if flow.volume_flow is None:
            return f"{flow.velocity:.3g} m/s imposed"
        return f"{3600 * flow.volume_flow:.3g} m³/h imposed"
