"""Cell sizes in and beside the sink. An arrangement adds those of the air around it."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from solvers.heatsink import correlations
from solvers.heatsink.design import Design
from solvers.heatsink.devices import Device
from solvers.openfoam.grading import Stretch
from solvers.shapes.plate_fins.geometry import PlateFins

# With more devices their edges get no mesh lines, and all cells of the base are kept small instead.
_MOST_OUTLINED = 8


@dataclass(frozen=True)
class Sizes:
    """Of the first cell at each place, on the standard mesh."""

    wall: float  # on a fin's face
    slope: float  # how fast cells grow from there, by distance
    floor: float  # at a fin's foot and tip
    leading: float
    trailing: float
    along_slope: float = 0.5
    upward_slope: float = 0.65
    fewest_cells: float = 5  # along the sink, and up a fin
    ahead_slope: float = 1.0
    behind_slope: float = 0.9


def driven_sizes(geometry: PlateFins, reynolds: float) -> Sizes:
    """For air that is driven along the fins. `reynolds` is that of their channels."""
    gap, length = geometry.fin_gap, geometry.length
    if reynolds < correlations.LAMINAR_BELOW:
        # Faster flow has thinner layers, and a vortex round each fin's foot that must be resolved.
        half_gap_cells = 6 if reynolds < 1200 else 8 if reynolds < 1700 else 10
        log_growth = 0.7
        slope = log_growth / half_gap_cells
        wall = gap / 2 * slope / math.expm1(log_growth)
        floor = max(1.5 * wall, geometry.fin_height / 150)
    else:
        slope = 0.2
        wall = floor = min(_turbulent_wall_size(geometry, reynolds), gap / 40)
    return Sizes(wall, slope, floor, min(0.25 * gap, length / 40), min(0.7 * gap, length / 15))


def _turbulent_wall_size(geometry: PlateFins, reynolds: float) -> float:
    """The wall cell whose centre is near y⁺ = 1 in developed flow at this Reynolds number."""
    diameter = correlations.hydraulic_diameter(geometry.fin_gap, geometry.fin_height)
    friction_reynolds = reynolds * math.sqrt(correlations.turbulent_friction(reynolds) / 2)
    return 2 * diameter / friction_reynolds


def along_sink(design: Design, sizes: Sizes) -> list[Stretch]:
    """From the leading edge to the trailing one, refined at the cuts and the devices."""
    strips, largest = design.plate_fins.strip_spans(), design.plate_fins.length / sizes.fewest_cells
    stretches = [Stretch(*strips[0], sizes.leading, sizes.trailing, sizes.along_slope, largest)]
    for (_, previous_end), (start, end) in pairwise(strips):
        slot = min(largest, (start - previous_end) / 3)
        stretches += [
            Stretch(previous_end, start, sizes.trailing, sizes.leading, sizes.along_slope, slot),
            Stretch(start, end, sizes.leading, sizes.trailing, sizes.along_slope, largest),
        ]
    return near_devices(stretches, design, axis=0)


def across_channel(design: Design, sizes: Sizes) -> list[Stretch]:
    """From the middle of a fin to the middle of a gap."""
    face, middle = design.plate_fins.fin_thickness / 2, design.plate_fins.pitch / 2
    return [_fin(design, 0, face), Stretch(face, middle, sizes.wall, math.inf, sizes.slope)]


def across_half_sink(design: Design, sizes: Sizes) -> list[Stretch]:
    """From the centre plane to the side. `near_devices` is still to be applied."""
    geometry = design.plate_fins
    fins = int(geometry.fins)
    if not fins:
        return [Stretch(0, geometry.width / 2, math.inf, sizes.wall, 0.35, geometry.width / 8)]
    stretches: list[Stretch] = []
    for start, end in geometry.fin_spans()[fins // 2 :]:
        if stretches:
            stretches.append(Stretch(stretches[-1].end, start, sizes.wall, sizes.wall, sizes.slope))
        elif fins % 2:
            start = 0
        else:
            stretches.append(Stretch(0, start, math.inf, sizes.wall, sizes.slope))
        stretches.append(_fin(design, start, end))
    return stretches


def _fin(design: Design, start: float, end: float) -> Stretch:
    # Metal is nearly isothermal across a fin, so only a thick fin's wake or a poor
    # conductor calls for more than one cell on each side of its middle.
    geometry = design.plate_fins
    low_biot = geometry.fin_gap * design.material.conductivity / design.air.conductivity / 400
    size = min(geometry.fin_thickness / 2, geometry.fin_gap / 2, low_biot)
    return Stretch(start, end, size, size, 0.4, size)


def up_sink(design: Design, sizes: Sizes) -> list[Stretch]:
    """From the underside of the base to the fin tips."""
    geometry = design.plate_fins
    base, height = geometry.base_thickness, geometry.fin_height
    underside, slope = base / 2, 1.3
    if design.has_small_source:
        underside = min(base / 4, *(_edge_size(design, device) / 2 for device in design.devices))
        slope = 0.7
    # Heat crowds into a fin's root. A taller cell there would act as that much more fin.
    root = min(base / 2, 0.4 * geometry.fin_thickness or math.inf)
    stretches = [Stretch(-base, 0, underside, root, slope)]
    if geometry.fins:
        floor = min(sizes.floor, height / 12)
        stretches.append(
            Stretch(0, height, floor, floor, sizes.upward_slope, height / sizes.fewest_cells)
        )
    return stretches


def clearance(start: float, size: float, wall_size: float) -> Stretch:
    """From the sink to a wall."""
    beside_fin = min(wall_size, size / 12)
    beside_duct = min(3 * wall_size, size / 12)
    return Stretch(start, start + size, beside_fin, beside_duct, 0.45, size / 5)


def whole(half: list[Stretch]) -> list[Stretch]:
    """Stretches that start at the centre plane, with their mirror image before them."""
    image = [
        replace(s, start=-s.end, end=-s.start, start_size=s.end_size, end_size=s.start_size)
        for s in reversed(half)
    ]
    return image + half


def beyond(stretches: list[Stretch], plane: float) -> list[Stretch]:
    """What is left when a plane of symmetry halves an axis."""
    return [
        replace(s, start=plane, start_size=s.size_at(plane)) if s.start < plane else s
        for s in stretches
        if s.end > plane + 1e-9
    ]


def near_devices(stretches: list[Stretch], design: Design, axis: int) -> list[Stretch]:
    """With mesh lines and small cells at the devices' edges across x or y."""
    devices, base = design.devices, design.plate_fins.boxes()[0][axis]
    if len(devices) > _MOST_OUTLINED:
        largest = 2 * min(_edge_size(design, device) for device in devices)
        return [
            replace(s, max_size=min(s.max_size, largest))
            if base[0] < (s.start + s.end) / 2 < base[1]
            else s
            for s in stretches
        ]
    # Among several devices two edges may all but coincide, and a line for each would make slivers.
    snap = 0.05 if len(devices) == 1 else 0.4
    for device in devices:
        size = _edge_size(design, device)
        for edge in device.footprint[axis]:
            if base[0] + 1e-9 < edge < base[1] - 1e-9:
                stretches = [part for s in stretches for part in s.refined_near(edge, size, snap)]
    return stretches


def _edge_size(design: Design, device: Device) -> float:
    return float(min(device.length, device.width) / (14 if len(design.load.devices) < 2 else 8))
