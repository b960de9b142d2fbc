"""How small the cells must be for forced convection, judged by the nearest plate-fin sink."""

import math

from solvers.heatsink import correlations
from solvers.heatsink.design import Design
from solvers.openfoam.spacing import metal_size
from solvers.shapes.meshing import CellSizes

# The cells across half a gap in laminar flow, below each Reynolds number. Faster flow has thinner
# boundary layers, and a horseshoe vortex round each fin's foot that must be resolved.
_HALF_GAP_CELLS = {1200: 6, 1700: 8, math.inf: 10}
_LOG_GROWTH = 0.7  # from the wall to the middle of a gap, the cells about double
# The floor takes less of the heat than the fins do, so its cell is larger: this many wall cells,
# or the height over the second number if that is more.
_FLOOR_IN_WALL_CELLS, _MOST_FLOOR_CELLS_IN_HEIGHT = 1.5, 150
# A turbulent boundary layer needs slow growth, and a thin wall cell even where y⁺ would allow more.
_TURBULENT_GROWTH, _FEWEST_WALL_CELLS_IN_GAP = 0.2, 40
# The cell at an edge is at most this share of the gap, and at most the length over the second
# number. The boundary layer starts at the leading edge, which therefore gets the smaller one.
_LEADING_OF_GAP, _LEADING_CELLS_IN_LENGTH = 0.25, 40
_TRAILING_OF_GAP, TRAILING_CELLS_IN_LENGTH = 0.7, 15


def cell_sizes(design: Design, reynolds: float) -> CellSizes:
    """`reynolds` is that of the channels between the fins."""
    fins = design.plate_fins
    gap, length = fins.fin_gap, fins.length
    if reynolds < correlations.LAMINAR_BELOW:
        cells = next(count for below, count in _HALF_GAP_CELLS.items() if reynolds < below)
        growth = _LOG_GROWTH / cells
        wall = gap / 2 * growth / math.expm1(_LOG_GROWTH)
        floor = max(_FLOOR_IN_WALL_CELLS * wall, fins.fin_height / _MOST_FLOOR_CELLS_IN_HEIGHT)
    else:
        growth = _TURBULENT_GROWTH
        diameter = correlations.hydraulic_diameter(gap, fins.fin_height)
        friction_reynolds = reynolds * math.sqrt(correlations.turbulent_friction(reynolds) / 2)
        # In developed flow, the centre of a cell of this size lies at y⁺ = 1.
        wall = floor = min(2 * diameter / friction_reynolds, gap / _FEWEST_WALL_CELLS_IN_GAP)
    return CellSizes(
        wall=wall,
        floor=floor,
        leading=min(_LEADING_OF_GAP * gap, length / _LEADING_CELLS_IN_LENGTH),
        trailing=min(_TRAILING_OF_GAP * gap, length / TRAILING_CELLS_IN_LENGTH),
        metal=metal_size(design),
        wall_growth=growth,
    )
