"""Whether the frames that show one place show the same thing there, once they are placed and levelled.

Frames that follow each other agree even in a torn mosaic. So each pass over a place is compared with the next pass,
and frames of one pass tell how alike two good views of that ground can be.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from .levelling import Readings

_WINDOW_CELLS = 9
"""Places are judged over squares this wide. Smaller ones show a fault more exactly, and raise more false alarms."""
_FEWEST_PAIRS = 20
_PASS_GAP = 3
"""Frames further apart in number than this belong to different passes."""
_CLEAR_DETAIL, _LEAST_LIKENESS = 0.5, 0.15
"""Where the detail within a pass correlates by over the first, that between passes must do so by over the second."""
_MOST_STEPS = 4
"""Frames may differ by so many times what neighbours within a pass usually do, or by the ground's own contrast."""


@dataclass(frozen=True)
class Agreement:
    """For each cell of the readings: whether it was `judged`, and whether its frames are `misplaced` or `unlevel`."""

    judged: np.ndarray
    misplaced: np.ndarray
    unlevel: np.ndarray

    @property
    def failed(self) -> np.ndarray:
        return np.asarray(self.misplaced | self.unlevel)

    @property
    def failed_share(self) -> float:
        return float(self.failed.sum() / max(self.judged.sum(), 1))

    def by_frame(self, readings: Readings, count: int) -> np.ndarray:
        """The share of each frame's judged ground that failed."""
        failed, judged = (
            np.bincount(readings.frames, each[readings.cells], count) for each in (self.failed, self.judged)
        )
        return np.asarray(failed / np.maximum(judged, 1))


def judge(readings: Readings, levelled: np.ndarray, details: np.ndarray) -> Agreement:
    """`details` are the readings less their surroundings in their own frames."""
    cells, nothing = readings.cells, np.zeros(len(readings.places), bool)
    same_cell = np.diff(cells) == 0
    near = same_cell & (np.diff(readings.frames) <= _PASS_GAP)
    if not near.any():
        return Agreement(nothing, nothing, nothing)
    starts = np.append(True, ~near)
    passes = np.cumsum(starts) - 1
    means, pass_cells = np.bincount(passes, details) / np.bincount(passes), cells[starts]
    again = np.diff(pass_cells) == 0
    index = tuple((readings.places - readings.places.min(axis=0)).T)

    def around(at: np.ndarray, values: np.ndarray | None = None) -> np.ndarray:
        """For each cell, the sum over its window of the values at these cells, or their count."""
        grid = np.zeros(np.ptp(readings.places, axis=0) + 1, np.float32)
        grid[index] = np.bincount(at, values, len(nothing))
        return np.asarray(ndimage.uniform_filter(grid, _WINDOW_CELLS, mode="constant")[index] * _WINDOW_CELLS**2)

    def likeness(at: np.ndarray, values: np.ndarray, pairs: np.ndarray) -> np.ndarray:
        """By signs alone, so that one hot thing does not decide. NaN with too few pairs."""
        count, alike = around(at[1:][pairs]), around(at[1:][pairs], np.sign(values[1:] * values[:-1])[pairs])
        return np.asarray(np.sin(np.pi / 2 * alike / np.where(count >= _FEWEST_PAIRS, count, np.nan)))

    within, between = likeness(cells, details, near), likeness(pass_cells, means, again)
    ground = np.bincount(cells, levelled - levelled.mean()) / readings.counts
    every = np.arange(len(nothing))
    area, freedom = around(every), around(every, readings.counts - 1.0)
    contrast = around(every, ground**2) / area - (around(every, ground) / area) ** 2
    variance = around(cells, readings.less_means(levelled) ** 2) / np.maximum(freedom, 1)
    usual = (1.05 * np.median(np.abs(np.diff(levelled)[near]))) ** 2  # The variance of one of two normal readings.
    judged = (readings.counts > 1) & (freedom >= _FEWEST_PAIRS)
    with np.errstate(invalid="ignore"):
        misplaced = judged & (within > _CLEAR_DETAIL) & (between < _LEAST_LIKENESS)
    return Agreement(judged, misplaced, judged & (variance > np.maximum(contrast, _MOST_STEPS**2 * usual)))
