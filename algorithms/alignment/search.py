"""The wide search for shift, rotation and scale that starts an alignment.

Small windows are correlated over a large range of shifts. Each is too weak to trust, but a trial rotation and scale
says how their surfaces line up, and the sum of the lined-up surfaces peaks only where they all agree.
"""

from __future__ import annotations

import numpy as np
from scipy import fft

from ..images import MapFunction, Window, grid_points
from .correlation import tapered
from .pair import Level

MAX_ROTATION_DEG = 7.0
MAX_SCALE_CHANGE = 0.07
REACH = 96
"""The largest shift that is looked for, in pixels of the level."""

_SIZE = 64
_MAX_WINDOWS = 64
_MAX_SPAN = 1280


def search(level: Level, map_function: MapFunction) -> tuple[np.ndarray, np.ndarray] | None:
    """Points of the reference and where the best similarity finds them in the moving image, in level pixels."""
    centres = _window_centres(level)
    if not len(centres):
        return None
    middle = centres.mean(axis=0)
    arms = (centres - middle) @ np.array([1, 1j])
    lever = max(float(np.abs(arms).max()), _SIZE)
    # Coarse cells forgive local distortion and keep the number of trials the same for any size of image.
    cell = int(max(2, lever // 128))
    turn, stretch = np.radians(MAX_ROTATION_DEG), MAX_SCALE_CHANGE
    swing = int(np.ceil(lever * np.hypot(turn, stretch) / cell)) + 1
    cells = REACH // cell
    margin = (cells + swing) * cell + cell // 2 + 1
    block = Window.around(centres).grown(_SIZE // 2 + margin)
    moving = np.zeros((block.height, block.width), np.complex64)
    parts = list(block.intersection(level.moving.extent).tiles(512, 512))
    for part, field in zip(parts, map_function(level.moving_field, parts)):
        moving[part.within(block)] = field

    def correlate(centre: np.ndarray) -> np.ndarray:
        window = Window.about(centre, _SIZE // 2)
        return _surface(level.reference_field(window), moving[window.grown(margin).within(block)], cells + swing, cell)

    surfaces = list(map_function(correlate, centres))

    def steps(limit: float) -> np.ndarray:
        return np.linspace(-limit, limit, 2 * int(np.ceil(limit * lever / (1.5 * cell))) + 1)

    shifts = np.arange(-cells, cells + 1) * cell
    # Where a pattern repeats, the nearest of its equal peaks is the likeliest.
    preference = (1 - 0.1 * np.hypot(*np.meshgrid(shifts, shifts)) / REACH).astype(np.float32)

    def vote(change: complex) -> tuple[float, complex, complex]:
        total = np.zeros_like(preference)
        for surface, move in zip(surfaces, np.round(arms * change / cell)):
            x, y = swing + int(move.real), swing + int(move.imag)
            total += surface[y : y + len(total), x : x + len(total)]
        total *= preference
        row, column = divmod(int(total.argmax()), len(total))
        return float(total[row, column]), change, complex(shifts[column], shifts[row])

    best = map_function(
        lambda angle: max((vote(complex(scale, angle)) for scale in steps(stretch)), key=lambda v: v[0]), steps(turn)
    )
    _, change, shift = max(best, key=lambda v: v[0])
    corners = lever * np.array([1, 1j, -1, -1j])
    found = corners * (1 + change) + shift
    return middle + np.column_stack([corners.real, corners.imag]), middle + np.column_stack([found.real, found.imag])


def _window_centres(level: Level) -> np.ndarray:
    """Centres of windows spread over the reference's data, within `_MAX_SPAN` of the middle of it."""
    bounds = level.bounds
    spacing = max(_SIZE // 2, min(max(bounds.width, bounds.height), _MAX_SPAN) // 24)
    x, y = (
        start + length // 2 + spacing * np.arange(-(length // spacing // 2), length // spacing // 2 + 1)
        for start, length in ((bounds.x, bounds.width), (bounds.y, bounds.height))
    )
    centres = grid_points(x, y)
    centres = centres[level.searchable(centres)]
    if len(centres):
        middle = centres[np.abs(centres - centres.mean(axis=0)).sum(axis=1).argmin()]
        centres = centres[np.abs(centres - middle).max(axis=1) <= _MAX_SPAN // 2]
    return np.random.default_rng(0).permutation(centres)[:_MAX_WINDOWS]


def _surface(reference: np.ndarray, field: np.ndarray, cells: int, cell: int) -> np.ndarray:
    """One window's correlation at shifts of up to `cells` cells, in standard deviations, the best of each cell."""
    count = (2 * cells + 1) * cell
    shape = (fft.next_fast_len(len(field)),) * 2
    template = fft.fft2(tapered(reference), shape)
    surface = fft.ifft2(fft.fft2(field, shape) * template.conj()).real[1 : count + 1, 1 : count + 1]
    seen = field[_SIZE // 2 + 1 :, _SIZE // 2 + 1 :][:count, :count] != 0
    spread = surface[seen].std() if seen.any() else 0
    if not spread:
        return np.zeros((2 * cells + 1,) * 2, np.float32)
    rows = surface.reshape(-1, cell, count).max(axis=1)
    pooled = np.max([rows[:, column::cell] for column in range(cell)], axis=0) / spread
    # Taking the best of a cell lifts pure noise too; that must not count as a vote for more overlap.
    seen = seen[cell // 2 :: cell, cell // 2 :: cell]
    return np.where(seen, pooled - (pooled[seen].mean() if seen.any() else 0), 0).astype(np.float32)
