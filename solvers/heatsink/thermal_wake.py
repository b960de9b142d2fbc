"""The thermal wake: how the air carries heat from one part of the sink to those downstream.

A wall whose temperature varies is a sum of steps, each of which warms the air from its place on
(Duhamel's superposition). The result is a matrix on equal cells along the base.
"""

from functools import cache

import numpy as np

from solvers.heatsink.cooling import Path
from solvers.heatsink.plate import Plate
from solvers.real import Real

CELLS = 10
IDENTITY = np.eye(CELLS)


def uptake(plate: Plate, path: Path) -> Real:
    """Heat given up in each cell (row) by a wall that is warm in each cell (column).

    No entry off the diagonal is positive, since a warm wall only warms the air. For a wall at one
    temperature the mean is 1. `plate` has an axis for the design and two more, of length 1.
    """
    stream = _in_one_stream(plate, path)
    if path is not Path.ALONG:
        halves = np.zeros((len(stream), CELLS, CELLS))
        first, second = slice(CELLS // 2), slice(CELLS // 2, None)
        forward, backward = (second, first) if path is Path.OUTWARD else (first, second)
        halves[:, forward, forward], halves[:, backward, backward] = stream, stream[:, ::-1, ::-1]
        stream = halves
    by_air = plate.convective_share * CELLS / stream.sum(axis=(1, 2), keepdims=True)
    return by_air * stream + (1 - plate.convective_share) * IDENTITY


def _in_one_stream(plate: Plate, path: Path) -> Real:
    """`uptake` for air that flows one way, up to a constant factor."""
    units, entry = np.maximum(plate.transfer_units, 1e-9), plate.developing_share.clip(0, 1)
    reached, unheated, developed, layer = _runs(CELLS if path is Path.ALONG else CELLS // 2)

    # What the air holds at each place, from a wall that is warm from each start on.
    if path is Path.OUTWARD:  # fresh air joins all the way
        taken = reached * (1 - unheated ** (1 + units))
    else:
        taken = -np.expm1(-units * np.sqrt((1 - entry) * developed + entry * layer))
    by_cell = taken[:, 1:] - taken[:, :-1]
    if plate.escape.any():
        # The stream keeps its speed, and fills less and less of the gaps' depth.
        linear = 1 - plate.escape * (reached[1:] + reached[:-1]) / 2
        by_cell = by_cell * _remaining(linear, plate.residual_flow)
    return by_cell[..., :-1] - by_cell[..., 1:]


@cache
def _runs(cells: int) -> tuple[Real, Real, Real, Real]:
    """For each place (row) and start (column): the place, and the unheated share of the way.

    Then the squared share of the NTU that counts in developed and in developing flow.
    """
    reached = np.linspace(0, 1, cells + 1)[:, None]
    start = np.minimum(reached.T, reached)
    unheated = np.divide(start, reached, out=np.ones_like(start), where=reached > 0)
    return reached, unheated, np.square(reached - start), reached * (1 - unheated**0.75) ** (4 / 3)


def _remaining(straight: Real, residual: Real) -> Real:
    """A falling straight line, with its end rounded off so that it never reaches zero."""
    return (straight + np.hypot(straight, 2 * residual)) / 2
