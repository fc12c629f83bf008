"""The ground that accepted marks account for, so that each is listed once."""

from __future__ import annotations

import numpy as np


class Claims:
    """Holds for each pixel the contrast of the strongest mark on or beside it."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self._contrast = np.zeros(shape, np.float32)

    def claim(self, points: np.ndarray, radius: float, contrast: float) -> None:
        """Also, more weakly, the flanks, where the filters ring and lift noise over the threshold."""
        for number, point in enumerate(points):
            fill_disc(self._contrast, point, radius, abs(contrast))
            if number % 2 == 0:
                fill_disc(self._contrast, point, 1.4 * radius + 4, 0.33 * abs(contrast))

    def explain(self, points: np.ndarray, contrast: float | np.ndarray) -> np.ndarray:
        """Which points lie on a mark at least half as strong as this."""
        return value_at(self._contrast, points) > np.abs(contrast) / 2


def value_at(canvas: np.ndarray, points: np.ndarray) -> np.ndarray:
    """The pixel under each point, or the nearest to it."""
    return canvas.take(np.ravel_multi_index(tuple(points.astype(int).T[::-1]), canvas.shape, mode="clip"))


def fill_disc(canvas: np.ndarray, centre: np.ndarray, radius: float, value: float) -> None:
    """Raise the pixels of a disc to the value. NaN stays."""
    x, y = centre.tolist()
    left, top = max(int(x - radius), 0), max(int(y - radius), 0)
    patch = canvas[top : max(int(y + radius) + 1, 0), left : max(int(x + radius) + 1, 0)]
    down, across = np.arange(patch.shape[0]) + (top + 0.5 - y), np.arange(patch.shape[1]) + (left + 0.5 - x)
    np.maximum(patch, value, out=patch, where=down[:, None] ** 2 + across**2 <= radius * radius)
