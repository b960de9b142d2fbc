"""The duct's answers."""

from dataclasses import replace

from solvers.arrangements.base import Sketch
from solvers.arrangements.duct import classic, ntu, pressure, walls
from solvers.arrangements.duct.case import DuctCase
from solvers.arrangements.forced import cuts, errors
from solvers.arrangements.forced.arrangement import ForcedConvection
from solvers.heatsink.design import Design
from solvers.heatsink.devices import Load
from solvers.heatsink.performance import Performance
from solvers.heatsink.real import Real
from solvers.openfoam.uncertainty import Error
from solvers.radiation import forced as radiation

_MODELS = {"ntu": ntu, "classic": classic}
_CHANNEL_ERROR = 0.0035  # beyond what the model foresees
_MERGED_JETS = Error(0.025, 0.06)
# Of the empty duct's friction: its thin layers near the inlet get few cells.
_WALL_ERROR = {"coarse": 0.3, "standard": 0.15, "fine": 0.08}


class Duct(ForcedConvection):
    drives = ("velocity", "volume_flow", "fan")
    models = tuple(_MODELS)
    takes = ("clearance",)

    def inlet_area(self, design: Design) -> Real:
        return walls.area(design)

    def evaluate(self, design: Design, model: str | None = None) -> Performance:
        performance: Performance = _MODELS[model or "ntu"].evaluate(design)
        return performance

    def pressure_drop(self, design: Design, model: str | None = None) -> Real:
        return _MODELS[model or "ntu"].pressure_drop(design)

    def case(self, design: Design, domain: str, fineness: float) -> DuctCase:
        return DuctCase(design, domain, fineness, self)

    def repeats(self, design: Design) -> bool:
        return not (design.has_bypass or design.has_small_source)

    def mesh_error(self, mesh: str, model: Performance) -> Error:
        return errors.mesh_error(mesh, model) + Error(0.0, _WALL_ERROR[mesh] * _on_walls(model))

    def physical_errors(self, model: Performance) -> dict[str, Error]:
        return {"turbulence": errors.flow_model_error(model), **cuts.errors(model)}

    def domain_errors(self, domain: str, model: Performance) -> dict[str, Error]:
        """Against the channel, the sink has one gap fewer than fins, and the duct has sides."""
        if domain != "channel":
            return {}
        geometry = model.design.plate_fins
        extra_speed = geometry.fin_thickness / (geometry.width - geometry.fin_thickness)
        on_sides = _on_walls(model) * geometry.fin_height / (geometry.fin_height + geometry.width)
        drop = 0.01 + 2 * extra_speed + on_sides
        hotter = _over_endless_row(model)
        rise, fall = (_CHANNEL_ERROR + 1.1 * max(side, 0) for side in (hotter, -hotter))
        # Behind fins thicker than their gaps the jets merge, and the channels come to differ.
        merging = min(max(2 * (geometry.fin_thickness / geometry.fin_gap - 1), 0), 1)
        rise, drop = rise + merging * _MERGED_JETS.rise, drop + merging * _MERGED_JETS.drop
        return {"channel domain": Error(rise, drop, fall)}

    def summary(self, design: Design) -> str:
        flow = design.flow
        rooms = (("above", flow.top_clearance), ("on each side", flow.side_clearance))
        room = " and ".join(f"{1000 * size:.3g} mm {where}" for where, size in rooms if size)
        return f"{f'duct with {room}' if room else 'sealed duct'}, {self.drive(design)}"

    def assumptions(self, design: Design) -> list[str]:
        return [
            "The air enters a straight duct at one speed, without swirl. The duct's walls take no "
            "heat, and the top of the base is flush with its floor.",
            "Buoyancy is left out.",
            radiation.assumption(design, self.view),
        ]

    def sketch(self, design: Design) -> Sketch:
        return Sketch(air_enters=(1, 0, 0), air_leaves=((1, 0, 0),), is_ducted=True)


def _on_walls(model: Performance) -> Real:
    """The share of the drop that the empty duct takes."""
    head = model.design.air.density * model.velocity**2 / 2
    return pressure.duct_friction(model.design) * head / model.pressure_drop


def _over_endless_row(model: Performance) -> float:
    """By the model, how much hotter the sink is than a row of its fins that has no ends."""
    design, geometry, fins = model.design, model.design.plate_fins, 10_000
    widening = ((fins - 1) * geometry.pitch + geometry.fin_thickness) / geometry.width
    row = design.with_values({"fins": fins, "width": widening * geometry.width})
    endless = ntu.evaluate(replace(row, load=Load(widening * design.load.power)))
    return float(model.peak_resistance / (widening * endless.peak_resistance) - 1)
