"""The arrangement of a sink in a straight duct."""

from dataclasses import replace

from solvers.arrangements.base import Sketch
from solvers.arrangements.duct import classic, ntu, pressure, walls
from solvers.arrangements.duct.case import DuctCase
from solvers.arrangements.forced import cuts, errors
from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.heatsink.design import Design
from solvers.heatsink.devices import Load
from solvers.heatsink.performance import Performance
from solvers.openfoam.uncertainty import Error
from solvers.radiation import forced as radiation
from solvers.real import Real


class Duct(ForcedConvection):
    drives = ("velocity", "volume_flow", "fan")
    models = ("ntu", "classic")
    takes = ("clearance",)

    def inlet_area(self, design: Design) -> Real:
        return walls.area(design)

    def evaluate(self, design: Design, model: str | None = None) -> Performance:
        if model == "classic":
            return classic.evaluate(design)
        return ntu.evaluate(design, self.constants)

    def pressure_drop(self, design: Design, model: str | None = None) -> Real:
        if model == "classic":
            return classic.pressure_drop(design)
        return ntu.pressure_drop(design, self.constants)

    def case(self, design: Design, domain: str, fineness: float) -> DuctCase:
        return DuctCase(design, domain, fineness, self)

    def repeats(self, design: Design) -> bool:
        return not (design.has_bypass or design.has_small_source)

    def mesh_error(self, mesh: str, model: Performance) -> Error:
        constants = self.constants.forced_uncertainty
        on_walls = getattr(constants.mesh_wall_friction, mesh) * self._wall_share(model)
        return errors.mesh_error(mesh, model, constants) + Error(0.0, on_walls)

    def physical_errors(self, model: Performance) -> dict[str, Error]:
        constants = self.constants.forced_uncertainty
        turbulence = errors.flow_model_error(model, constants)
        return {"turbulence": turbulence, **cuts.errors(model, constants)}

    def domain_errors(self, domain: str, model: Performance) -> dict[str, Error]:
        """Unlike one channel, the whole sink has one gap fewer than fins, and a duct with sides."""
        if domain != "channel":
            return {}
        geometry, constants = model.design.plate_fins, self.constants.forced_uncertainty
        extra_speed = geometry.fin_thickness / (geometry.width - geometry.fin_thickness)
        on_sides = self._wall_share(model) * geometry.fin_height
        on_sides = on_sides / (geometry.fin_height + geometry.width)
        drop = constants.channel_drop + 2 * extra_speed + on_sides
        hotter = self._over_infinite_array(model)
        rise, fall = (
            constants.channel_rise + constants.channel_model_factor * max(side, 0)
            for side in (hotter, -hotter)
        )
        # Behind fins thicker than their gaps the jets merge, and the channels come to differ.
        merging = min(max(2 * (geometry.fin_thickness / geometry.fin_gap - 1), 0), 1)
        rise = rise + merging * constants.merged_jets_rise
        drop = drop + merging * constants.merged_jets_drop
        return {"channel domain": Error(rise, drop, fall)}

    def summary(self, design: Design) -> str:
        flow = design.flow
        rooms = (("above", flow.top_clearance), ("on each side", flow.side_clearance))
        room = " and ".join(f"{1000 * size:.3g} mm {where}" for where, size in rooms if size)
        return f"{f'duct with {room}' if room else 'sealed duct'}, {self.drive(design)}"

    def assumptions(self, design: Design) -> list[str]:
        return [
            "The air enters a straight duct at a uniform speed, without swirl. The duct's walls "
            "are adiabatic, and the top of the base is flush with its floor.",
            "Buoyancy is neglected.",
            radiation.assumption(design, self.view),
        ]

    def sketch(self, design: Design) -> Sketch:
        return Sketch(air_enters=(1, 0, 0), air_leaves=((1, 0, 0),), is_ducted=True)

    def _wall_share(self, model: Performance) -> Real:
        """The share of the drop that is due to the empty duct."""
        head = model.design.air.density * model.velocity**2 / 2
        friction = pressure.duct_friction(model.design, self.constants.duct)
        return friction * head / model.pressure_drop

    def _over_infinite_array(self, model: Performance) -> float:
        """By the model, how much hotter the sink is than an infinite array of the same fins."""
        design, geometry, fins = model.design, model.design.plate_fins, 10_000
        widening = ((fins - 1) * geometry.pitch + geometry.fin_thickness) / geometry.width
        array = replace(geometry, fins=fins, width=widening * geometry.width)
        load = Load(widening * design.load.power)
        infinite = self.evaluate(replace(design, geometry=array, load=load))
        return float(model.peak_resistance / (widening * infinite.peak_resistance) - 1)
