"""The ground that accepted marks account for, so that each is listed once.

An accepted mark writes its contrast into discs on a canvas. A later candidate there is dropped unless it is much the
stronger. Points are x and y, and radii are lengths, in the tile's pixels; contrasts are in the tile's units.
"""

from __future__ import annotations

import numpy as np

_FLANK_RADII, _FLANK_MARGIN_PX = 1.4, 4
"""The flanks reach so many radii and this margin. Wider silences more echoes, and more true neighbours."""
_FLANK_SHARE = 0.33
"""Of the mark's contrast, claimed on its flanks. Higher hides stronger neighbours along with the echoes."""
_EXPLAINING_SHARE = 0.5
"""A claim above this share of a candidate's contrast explains it. Higher lists one mark twice; lower loses a strong
mark that lies on a faint one."""


class Claims:
    """Holds for each pixel the contrast of the strongest mark on or beside it."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self._contrast = np.zeros(shape, np.float32)

    def claim(self, points: np.ndarray, radius: float, contrast: float) -> None:
        """Also, more weakly, the flanks, where the filters ring and lift noise over the threshold."""
        flank_radius = _FLANK_RADII * radius + _FLANK_MARGIN_PX
        for number, point in enumerate(points):
            fill_disc(self._contrast, point, radius, abs(contrast))
            if number % 2 == 0:  # The flanks are wide enough to overlap from every other point.
                fill_disc(self._contrast, point, flank_radius, _FLANK_SHARE * abs(contrast))

    def explain(self, points: np.ndarray, contrast: float | np.ndarray) -> np.ndarray:
        """Which points lie on a mark at least half as strong as this."""
        return value_at(self._contrast, points) > _EXPLAINING_SHARE * np.abs(contrast)


def value_at(canvas: np.ndarray, points: np.ndarray) -> np.ndarray:
    """The pixel under each point, or the nearest to it."""
    columns, rows = points.astype(int).T
    return canvas.take(np.ravel_multi_index((rows, columns), canvas.shape, mode="clip"))


def fill_disc(canvas: np.ndarray, centre: np.ndarray, radius: float, value: float) -> None:
    """Raise the pixels of a disc to the value. NaN stays."""
    x, y = centre.tolist()
    left, top = max(int(x - radius), 0), max(int(y - radius), 0)
    right, bottom = max(int(x + radius) + 1, 0), max(int(y + radius) + 1, 0)
    patch = canvas[top:bottom, left:right]
    down = np.arange(patch.shape[0]) + (top + 0.5 - y)
    across = np.arange(patch.shape[1]) + (left + 0.5 - x)
    np.maximum(patch, value, out=patch, where=down[:, None] ** 2 + across**2 <= radius * radius)
