"""The second matcher: precise, over a few pixels.

Within a cell some ten pixels wide, one image is nearly a multiple of the other, by a factor of any size and sign.
With r the correlation of their gradients there, -log(1 - r²) measures how well that holds. A crisp edge that both
images show then outweighs any amount of noise, and a shadow that only one shows counts for nothing.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy import ndimage

from ..images import Window
from .pair import Overlay
from .peaks import Peak, centroid, paraboloid

_CELL = 4
_REACH = 3
_MIN_DATA = 0.25
# Windows of unrelated ground reach a significance of about 1.5, and 4 in one case of a hundred.
_MIN_SIGNIFICANCE = 2.4
_SPLIT_SIGNIFICANCE = 8.0
_LEAK = 0.1
_CAP = 0.98


@dataclass(frozen=True)
class _Scores:
    """Cell by cell: `shifted` has leading axes for the y and x shifts, `unrelated` is the score against ground
    elsewhere, and `usable` marks the cells that have data at every shift."""

    block: Window
    shifted: np.ndarray
    mean: np.ndarray
    unrelated: np.ndarray
    usable: np.ndarray

    def cells(self, window: Window) -> tuple[Any, slice, slice]:
        x, y, size = (window.x - self.block.x) // _CELL, (window.y - self.block.y) // _CELL, window.width // _CELL
        return ..., slice(y, y + size), slice(x, x + size)


def match_gradients(level: Overlay, block: Window, windows: list[Window], smallest: int) -> list[Peak]:
    """Peaks for the square windows of the block that fix the shift in at least one direction.

    A window with evidence to spare is quartered, down to `smallest` pixels, so that faint ground is measured over
    large areas and crisp ground over small ones. No pixel counts twice, which keeps the errors independent.
    """
    scores = _score(level, block)

    def peaks(window: Window) -> list[Peak]:
        cells = scores.cells(window)
        unrelated = scores.unrelated[cells][scores.usable[cells]]
        if unrelated.size * _CELL**2 < _MIN_DATA * smallest**2:
            return []
        chance = 4 * max(float(_middle(unrelated)), 0.01) * np.sqrt(unrelated.size)
        surface = np.einsum("yxij->yx", scores.shifted[cells]).astype(float)
        significance = float((surface.max() - _middle(surface)) / chance)
        if window.width > smallest and significance >= _SPLIT_SIGNIFICANCE:
            parts = [part for quarter in window.tiles(window.width // 2, window.width // 2) for part in peaks(quarter)]
            if parts:
                return parts
        peak = _peak(scores, window, surface - surface.min(), significance)
        return [peak] if peak else []

    return [peak for window in windows for peak in peaks(window)]


def _middle(values: np.ndarray) -> float:
    """The median, near enough, at a fraction of `np.median`'s overhead."""
    return float(np.partition(values, values.size // 2, axis=None)[values.size // 2])


def _score(level: Overlay, block: Window) -> _Scores:
    padded = block.grown(_CELL)
    reference, moving = level.reference_gradient(padded), level.moving_gradient(padded.grown(_REACH))
    height, width = padded.height, padded.width

    def cell_sums(first: np.ndarray, second: np.ndarray) -> np.ndarray:
        shape = (2, height // _CELL, _CELL, width)
        lines = np.einsum("ciyx,ciyx->ix", first.reshape(shape), second.reshape(shape))
        return sum((lines[:, i::_CELL] for i in range(1, _CELL)), lines[:, ::_CELL])

    def pooled(cells: np.ndarray) -> np.ndarray:
        cells = cells[..., :-2, :] + 2 * cells[..., 1:-1, :] + cells[..., 2:, :]
        return cells[..., :-2] + 2 * cells[..., 1:-1] + cells[..., 2:]

    # The floor keeps ground that is far smoother than the rest from scoring on rounding errors.
    floor = np.float32(0.3 * 16 * _CELL**2)
    reference_energy = pooled(cell_sums(reference, reference)) + floor

    def score(shared: np.ndarray, energy: np.ndarray) -> np.ndarray:
        return -np.log(1 - _CAP * np.minimum(pooled(shared) ** 2 / (reference_energy * (pooled(energy) + floor)), 1))

    span = range(2 * _REACH + 1)
    energy = ndimage.uniform_filter(moving[0] ** 2 + moving[1] ** 2, _CELL)[_CELL // 2 :, _CELL // 2 :] * _CELL**2
    shifted = np.empty((len(span), len(span), *reference_energy.shape), np.float32)
    for y in span:
        shifted[y] = score(
            np.stack([cell_sums(reference, moving[:, y : y + height, x : x + width]) for x in span]),
            np.stack([energy[y : y + height : _CELL, x : x + width : _CELL] for x in span]),
        )
    elsewhere = [np.roll(moving[:, :height, :width], shift, (1, 2)) for shift in ((13, 7), (-5, 14), (9, -12))]
    unrelated = np.mean([score(cell_sums(reference, other), cell_sums(other, other)) for other in elsewhere], axis=0)

    missing = reference[0] == 0
    if not moving[0].all():
        missing |= ndimage.maximum_filter(moving[0] == 0, len(span))[_REACH:-_REACH, _REACH:-_REACH]
    usable = pooled(missing.reshape(-1, _CELL, width).sum(axis=1).reshape(-1, width // _CELL, _CELL).sum(axis=2)) == 0
    shifted *= usable
    return _Scores(block, shifted, shifted.mean(axis=(0, 1)), unrelated, usable)


def _peak(scores: _Scores, window: Window, surface: np.ndarray, significance: float) -> Peak | None:
    if significance < _MIN_SIGNIFICANCE:
        return None
    offsets = np.arange(1 - _REACH, _REACH)
    # Along a ridge, take the nearest place.
    inner = surface[1:-1, 1:-1] * (1 - 0.02 * np.add.outer(offsets**2, offsets**2))
    row, column = divmod(int(inner.argmax()), len(inner))
    top = surface[row : row + 3, column : column + 3]
    if top[1, 1] <= 0:
        return None
    slope, curvature = paraboloid(top[1, 1] * np.log(np.maximum(top / top[1, 1], 0.05)))
    sharpness, directions = np.linalg.eigh(curvature)
    steps = directions.T @ slope / np.maximum(sharpness, 1e-9)
    # A slanting ridge looks slightly curved along itself on a square lattice; that part is no knowledge.
    knowledge = np.maximum(sharpness - (_LEAK * sharpness[1], 0), 0) * (np.abs(steps) <= 1.5)
    if knowledge[1] <= 0:
        return None
    shift = offsets[[column, row]] + directions @ np.where(knowledge > 0, steps, 0)
    cells = scores.cells(window)
    detail = np.maximum(scores.shifted[row + 1, column + 1][cells] - scores.mean[cells], 0)
    # Fading in from the threshold keeps the fit from jumping when a window just passes it.
    knowledge *= 1 - (0.9 * _MIN_SIGNIFICANCE / significance) ** 2
    precision = (directions * knowledge) @ directions.T
    return Peak(window, window.centre + _CELL * centroid(detail), shift, significance, precision)
