"""The cell sizes on each axis over the sink: the shape's own, refined for the devices.

An arrangement adds the stretches of the air around them.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

from solvers.heatsink.design import Design
from solvers.heatsink.devices import Device
from solvers.shapes.meshing import CellSizes
from solvers.shapes.stretch import Stretch, mirror_image

# A cell in a fin has at most this Biot number, for a coefficient of the air's conductivity over
# the gap. It is written as its inverse.
_INVERSE_CELL_BIOT = 400
# Heat crowds into a fin's root. A taller cell of the base there would act as that much more fin.
_ROOT_CELL = 0.4  # as a share of the fin's thickness
# Through the base, cells grow more slowly where the heat has to spread from a small device.
_BASE_GROWTH, _BASE_GROWTH_WITH_SPREADING = 1.3, 0.7

# With more devices their edges get no mesh lines, and all cells of the base are kept small instead.
_MOST_OUTLINED = 8
# A device's shorter side over the cell at its edge. Several devices get fewer, to bound the cost.
_CELLS_ON_ONE_DEVICE, _CELLS_ON_EACH_OF_SEVERAL = 14, 8
# An edge gets no line of its own within this share of a cell from another line. Among several
# devices two edges may all but coincide, and a line for each would make slivers.
_SNAP_FOR_ONE_DEVICE, _SNAP_FOR_SEVERAL = 0.05, 0.4
_FLUSH = 1e-9  # m; a device's edge that is closer to the base's is that edge


def metal_size(design: Design) -> float:
    """Of the cells across a fin, which is nearly isothermal in that direction.

    One on each side of its middle is enough, except for a thick fin's wake or a poor conductor.
    """
    fins, metal, air = design.plate_fins, design.material, design.air
    low_biot = fins.fin_gap * metal.conductivity / air.conductivity / _INVERSE_CELL_BIOT
    return float(min(fins.fin_thickness / 2, fins.fin_gap / 2, low_biot))


def along_sink(design: Design, sizes: CellSizes) -> list[Stretch]:
    """From the leading edge to the trailing one."""
    return near_devices(design.solid.meshing().along(sizes), design, axis=0)


def across_sink(design: Design, sizes: CellSizes, beside: Sequence[Stretch] = ()) -> list[Stretch]:
    """The whole width. `beside` is the air beyond the side at +y, and is added to both sides."""
    stretches = [*mirror_image(list(beside)), *design.solid.meshing().across(sizes), *beside]
    return near_devices(stretches, design, axis=1)


def up_sink(design: Design, sizes: CellSizes) -> list[Stretch]:
    """From the mounting face to the highest point."""
    base = design.solid.base_thickness
    underside, growth = base / 2, _BASE_GROWTH
    if design.has_small_source:
        underside = min(base / 4, *(_edge_size(design, device) / 2 for device in design.devices))
        growth = _BASE_GROWTH_WITH_SPREADING
    root = min(base / 2, _ROOT_CELL * design.plate_fins.fin_thickness or math.inf)
    return [Stretch(-base, 0, underside, root, growth), *design.solid.meshing().upward(sizes)]


def near_devices(stretches: list[Stretch], design: Design, axis: int) -> list[Stretch]:
    """With mesh lines and small cells at the devices' edges across x or y."""
    devices, sink = design.devices, design.solid
    low, high = (-sink.width / 2, sink.width / 2) if axis else (0.0, sink.length)
    if len(devices) > _MOST_OUTLINED:
        largest = 2 * min(_edge_size(design, device) for device in devices)
        return [
            replace(s, max_size=min(s.max_size, largest))
            if low < (s.start + s.end) / 2 < high
            else s
            for s in stretches
        ]
    snap = _SNAP_FOR_ONE_DEVICE if len(devices) == 1 else _SNAP_FOR_SEVERAL
    for device in devices:
        size = _edge_size(design, device)
        for edge in device.footprint[axis]:
            if low + _FLUSH < edge < high - _FLUSH:
                stretches = [part for s in stretches for part in s.refined_near(edge, size, snap)]
    return stretches


def _edge_size(design: Design, device: Device) -> float:
    cells = _CELLS_ON_ONE_DEVICE if len(design.load.devices) < 2 else _CELLS_ON_EACH_OF_SEVERAL
    return float(min(device.length, device.width) / cells)
