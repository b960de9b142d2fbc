"""How the air carries heat from one part of the sink to the parts downstream.

A wall whose temperature varies is a sum of steps, each of which warms the air from its place on
(Duhamel's superposition). The result is a matrix on the cosine modes along the base.
"""

import numpy as np

from solvers.heatsink.cooling import Path
from solvers.heatsink.real import Real

MODES = 10
_CELLS = 24


def uptake(path: Path, transfer_units: Real, entry_part: Real, carried: Real) -> Real:
    """Heat given up in each mode (row) by a wall that is warm in each mode (column).

    It is 1 for a wall at one temperature. The arguments hold one entry for each design.
    """
    units = np.maximum(transfer_units, 1e-9)[:, None, None]
    entry, carried = np.clip(entry_part, 0, 1)[:, None, None], carried[:, None, None]
    cells = _CELLS if path is Path.ALONG else _CELLS // 2
    edges = np.linspace(0, 1, cells + 1)
    reached = edges[:, None]
    start = np.minimum(edges, reached)
    unheated = np.divide(start, reached, out=np.ones_like(start), where=reached > 0)

    # What the air holds at each place, from a wall that is warm from each start on.
    if path is Path.OUTWARD:  # fresh air joins all the way
        taken = reached * (1 - unheated ** (1 + units))
    else:
        layer = reached * (1 - unheated**0.75) ** (4 / 3)  # a plate with an unheated start
        run = np.sqrt((1 - entry) * (reached - start) ** 2 + entry * layer)
        taken = np.expm1(-units * run) / np.expm1(-units)
    by_cell = -np.diff(np.diff(taken, axis=-2), axis=-1)

    centres = (edges[1:] + edges[:-1]) / 2
    streams = {
        Path.ALONG: [centres],
        Path.OUTWARD: [(1 + centres) / 2, (1 - centres) / 2],
        Path.INWARD: [centres / 2, 1 - centres / 2],
    }[path]
    modes = [cosines(stream, MODES) for stream in streams]
    by_mode = sum(mode.T @ by_cell @ mode for mode in modes) / len(modes)
    return carried * by_mode + (1 - carried) * np.eye(MODES)


def cosines(places: Real, count: int) -> Real:
    """Orthonormal modes, on a new last axis, at places given as shares of the base's side."""
    turns = np.empty((*places.shape, count), complex)
    turns[..., 0], turns[..., 1:] = np.sqrt(2), np.exp(1j * np.pi * places)[..., None]
    modes = turns.cumprod(axis=-1).real.copy()  # a product costs far less than a cosine
    modes[..., 0] = 1
    return modes
