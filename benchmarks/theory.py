"""The product's own templates and meshes, against exact answers and published correlations."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import pyvista

from benchmarks.designs import MM, REFERENCE_AIR, reference
from benchmarks.harness import Solved, solving
from solvers.arrangements import case_of
from solvers.heatsink import correlations
from solvers.heatsink.design import Design, Flow, Material
from solvers.heatsink.devices import Load
from solvers.openfoam.measure import read_case
from solvers.shapes.plate_fins.geometry import PlateFins

_ISOTHERMAL = Material(conductivity=1e9, density=2700.0)


@dataclass(frozen=True)
class Check:
    quantity: str
    source: str
    expected: float
    computed: float

    @property
    def error(self) -> float:
        return self.computed / self.expected - 1


@dataclass(frozen=True)
class _Stations:
    """Means over the gap at each row of cells along the fins, and the pressure just ahead."""

    x: np.ndarray
    speed: np.ndarray
    pressure: np.ndarray
    wall_to_bulk: np.ndarray  # the wall's temperature less the air's bulk temperature
    wall_rise: float
    total_pressure_ahead: float


def developed_plates(fineness: float) -> list[Check]:
    friction, nusselt, _ = _developed(_channel(2, 200, 80, reynolds=500), fineness, 4 * MM)
    return [
        Check("f·Re, parallel plates", "exact", 24, friction),
        Check("Nu, isothermal parallel plates", "exact", 7.5407, nusselt),
    ]


def rectangular_duct(fineness: float) -> list[Check]:
    design = _channel(4, 16, 200, reynolds=150)
    friction, _, _ = _developed(design, fineness, 6.4 * MM, whole_height=True)
    return [Check("f·Re, rectangular duct of 1:4", "exact", 18.233, friction)]


def turbulent_plates(fineness: float) -> list[Check]:
    design = _channel(5, 250, 800, reynolds=20_000)
    friction, nusselt, reynolds = _developed(design, fineness, 10 * MM)
    expected = correlations.gnielinski_nusselt(reynolds, design.air.prandtl)
    dean = 0.073 * (reynolds / 2) ** -0.25
    return [
        Check("Nu, turbulent plates at Re 20,000", "Gnielinski", expected, nusselt),
        Check("f, turbulent plates at Re 20,000", "Dean", dean, friction / reynolds),
    ]


def developing_flow(fineness: float) -> list[Check]:
    design, diameter = _channel(2, 300, 60, reynolds=1000), 4 * MM
    air = design.air
    with solving(case_of(design, "channel", fineness), precise=True) as result:
        at = _stations(result, whole_height=False)
    i = int(np.argmin(np.abs(at.x - 10 * diameter)))
    x_plus = at.x[i] * air.kinematic_viscosity / (at.speed[i] * diameter**2)
    head = air.density * at.speed[i] ** 2 / 2
    friction = (at.total_pressure_ahead - head - at.pressure[i]) / (4 * x_plus * head)
    x_star = x_plus / air.prandtl
    nusselt = np.log(at.wall_rise / at.wall_to_bulk[i]) / (4 * x_star)
    shah = correlations.shah_apparent_friction_reynolds(x_plus, 24)
    stephan = correlations.stephan_nusselt(x_star, air.prandtl)
    return [
        Check("Apparent f·Re, developing, x⁺ ≈ 0.01", "Shah", shah, friction),
        Check("Mean Nu, developing, x⁺ ≈ 0.01", "Stephan", stephan, nusselt),
    ]


def straight_fin(fineness: float) -> list[Check]:
    """So slow that the air leaves at the fin's temperature: its capacity is then the exact h."""
    design = reference(36, 120, 1.0, velocity=0.6).with_values({"length": 20 * MM})
    geometry, air = design.plate_fins, design.air
    with solving(case_of(design, "channel", fineness), precise=True) as result:
        solid = read_case(result.folder)["solid"]["internalMesh"]
    heights, rise = _profile(solid, axis=2, keep=lambda x, y, z: z > 0, field="T")
    rise = rise - air.temperature
    at_root = np.polyval(np.polyfit(heights[:3], rise[:3], 2), 0)
    in_fin = solid.cell_centers().points[:, 2] > 0
    mean = np.average(solid["T"][in_fin], weights=_volumes(solid)[in_fin]) - air.temperature
    capacity = air.density * air.specific_heat * design.flow.velocity * geometry.pitch
    m = np.sqrt(
        capacity / (design.material.conductivity * geometry.fin_thickness * geometry.length)
    )
    expected = correlations.fin_efficiency(m * geometry.fin_height)
    return [Check("Efficiency of a straight fin", "tanh(mL)/(mL)", expected, mean / at_root)]


CHECKS = (developed_plates, rectangular_duct, developing_flow, straight_fin, turbulent_plates)


def _channel(gap_mm: float, height_mm: float, length_mm: float, reynolds: float) -> Design:
    """Thin isothermal fins. `reynolds` is on twice the gap."""
    gap, thickness, fins = gap_mm * MM, gap_mm * MM / 100, 20
    width = fins * thickness + (fins - 1) * gap
    geometry = PlateFins(length_mm * MM, width, 2 * MM, fins, height_mm * MM, thickness)
    velocity = reynolds * REFERENCE_AIR.kinematic_viscosity / (2 * geometry.pitch)
    power = 20 * REFERENCE_AIR.density * 1000 * velocity * width * geometry.fin_height
    return Design(geometry, _ISOTHERMAL, REFERENCE_AIR, Load(power), Flow(velocity))


def _developed(
    design: Design, fineness: float, diameter: float, whole_height: bool = False
) -> tuple[float, float, float]:
    """f·Re, Nu and Re in the rear half of the channel, from the slopes along it."""
    air, length = design.air, design.plate_fins.length
    with solving(case_of(design, "channel", fineness), precise=True) as result:
        at = _stations(result, whole_height)
    rear = (at.x > 0.4 * length) & (at.x < 0.9 * length)
    speed = at.speed[rear].mean()
    reynolds = speed * diameter / air.kinematic_viscosity
    pressure_slope = np.polyfit(at.x[rear], at.pressure[rear], 1)[0]
    friction = -pressure_slope * diameter / (2 * air.density * speed**2)
    if whole_height:  # the lid is adiabatic, so no tabulated Nu applies
        return friction * reynolds, np.nan, reynolds
    decay = -np.polyfit(at.x[rear], np.log(at.wall_to_bulk[rear]), 1)[0]
    return friction * reynolds, decay * reynolds * air.prandtl * diameter / 4, reynolds


def _stations(result: Solved, whole_height: bool) -> _Stations:
    design = result.case.design
    regions = read_case(result.folder)
    air, solid = (regions[name]["internalMesh"] for name in ("air", "solid"))
    heights = air.cell_centers().points[:, 2]
    middle = heights[np.argmin(np.abs(heights - design.plate_fins.fin_height / 2))]

    def layer(x: np.ndarray, y: np.ndarray, z: np.ndarray) -> np.ndarray:
        return whole_height | np.isclose(z, middle, rtol=1e-4)

    air["u"] = air["U"][:, 0]
    air["uT"] = air["u"].astype(float) * (air["T"] - design.air.temperature)
    x, speed = _profile(air, 0, layer, "u")
    pressure, carried = (_profile(air, 0, layer, field)[1] for field in ("p_rgh", "uT"))
    wall_rise = _profile(solid, 0, layer, "T")[1].mean() - design.air.temperature
    ahead = pressure[0] + design.air.density * speed[0] ** 2 / 2
    on = (x > 0) & (x < design.plate_fins.length)
    return _Stations(
        x[on], speed[on], pressure[on], (wall_rise - carried / speed)[on], wall_rise, ahead
    )


def _profile(
    cells: pyvista.DataSet, axis: int, keep: Callable[..., np.ndarray], field: str
) -> tuple[np.ndarray, np.ndarray]:
    """Volume-weighted means of a field over each plane of cells along an axis."""
    centres = np.asarray(cells.cell_centers().points, dtype=float)
    kept = np.flatnonzero(keep(*centres.T))
    kept = kept[np.argsort(centres[kept, axis])]
    planes = np.split(kept, np.flatnonzero(np.diff(centres[kept, axis]) > 1e-6) + 1)
    values, volumes = np.asarray(cells[field], dtype=float), _volumes(cells)
    means = [np.average(values[plane], weights=volumes[plane]) for plane in planes]
    return centres[[plane[0] for plane in planes], axis], np.array(means)


def _volumes(cells: pyvista.DataSet) -> np.ndarray:
    return np.abs(cells.compute_cell_sizes(length=False, area=False)["Volume"])
