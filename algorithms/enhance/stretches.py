"""Contrast stretches onto the grey levels 1 to 255, which leaves 0 for nodata."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from statistics import NormalDist

import numpy as np

from ..resampling import enlarged
from ..statistics import Distribution
from ..translation import tr
from .windows import box_sums, typical

_STEPS = 1017
_BLOCK_PX, _LEAST_BLOCKS_ACROSS = 4, 15
"""The local stretch measures a window of at least so many blocks each way from a sample of each. Fewer would speed up
smaller windows too, and measure them from too few pixels."""
_SAMPLED_COLUMNS = 0, 2, 1, 3
"""For each row of a block. Every row and column has one sample, so that stripes do not sway the mean."""
_UNMEASURED = 1e30
"""The usual departure where a window holds no sample, so that a stray pixel there is middle grey."""


class Stretch(IntEnum):
    LINEAR = 0
    PERCENT = 1
    GAUSSIAN = 2
    EQUALISE = 3
    LOCAL = 4

    @property
    def label(self) -> str:
        return (tr("Linear"), tr("Percent"), tr("Gaussian"), tr("Equalise"), tr("Local"))[self]


@dataclass(frozen=True)
class ValueRange:
    """The values that count in statistics."""

    low: float = -np.inf
    high: float = np.inf

    def only(self, values: np.ndarray) -> np.ndarray:
        if (self.low, self.high) == (-np.inf, np.inf):
            return values
        return np.where((values >= self.low) & (values <= self.high), values, np.float32(np.nan))


def _grey(share: np.ndarray) -> np.ndarray:
    grey = share.clip(0, 1)
    grey *= 254
    grey += 1
    return np.asarray(np.rint(grey, out=grey))


def global_stretch(
    distribution: Distribution, method: Stretch, percent: float = 2
) -> Callable[[np.ndarray], np.ndarray]:
    """The function from values to grey levels for any method but the local one.

    Gaussian reshapes the histogram into a normal curve with three standard deviations to either end.
    """
    if method in (Stretch.LINEAR, Stretch.PERCENT):
        low, high = distribution.minimum, distribution.maximum
        clipped = np.percentile(distribution.sample, [percent, 100 - percent]).tolist()
        # Where nearly all pixels are alike, the few that differ are what there is to see.
        if method == Stretch.PERCENT and clipped[1] > clipped[0]:
            low, high = clipped
        if high == low:
            return lambda values: _grey(0.5 + np.sign(values - low))
        return lambda values: _grey((values - low) / (high - low))
    shares = np.linspace(0, 1, _STEPS)
    ranks = shares if method == Stretch.EQUALISE else np.array([NormalDist().cdf(6 * share - 3) for share in shares])
    ordered = np.sort(distribution.sample)
    # A value that many pixels share gets the middle of the levels that they span.
    knots, group = np.unique(ordered[np.rint(ranks * (ordered.size - 1)).astype(int)], return_inverse=True)
    levels = np.bincount(group, shares) / np.bincount(group)
    return lambda values: np.where(np.isnan(values), np.nan, _grey(np.interp(values, knots, levels, 0, 1)))


def _blocks(size: int) -> tuple[int, int]:
    """The side of the blocks for a window of this size, and the odd number of them that span it."""
    side = _BLOCK_PX if size >= _BLOCK_PX * _LEAST_BLOCKS_ACROSS else 1
    return side, size // side | 1


def local_halo(size: int) -> int:
    side, count = _blocks(size)
    # Four means build on each other, and the last two slope towards the next block.
    return side * (4 * (count // 2) + 2)


def local_stretch(values: np.ndarray, size: int, counted: ValueRange, corner: tuple[int, int] = (0, 0)) -> np.ndarray:
    """Each pixel's departure from its surroundings, in units of the departures that are usual there.

    The surroundings are measured twice, the second time with hedges, roofs and the like played down, so that they
    blot out less of the ground beside them. Needs `local_halo(size)` pixels of context. `corner` is the row and
    column at which the values begin in their image, so that all its tiles are sampled at the same pixels.
    """
    side, count = _blocks(size)
    (top, left), (height, width) = (side + start % side for start in corner), values.shape
    # Whole blocks and a border of empty ones, so that the edge of the array is like any edge of the data.
    shape = ((top + height - 1) // side + 2, (left + width - 1) // side + 2)

    def sampled(array: np.ndarray) -> np.ndarray:
        samples = np.full((side, *shape), np.nan, np.float32)
        for layer, row, column in zip(samples, range(side), _SAMPLED_COLUMNS):
            y, x = (row - top) % side, (column - left) % side
            picks = array[y::side, x::side]
            layer[(top + y) // side :, (left + x) // side :][: len(picks), : picks.shape[1]] = picks
        return samples

    def at_pixels(blocks: np.ndarray) -> np.ndarray:
        pixels = enlarged(blocks, side, (top + height, left + width)) if side > 1 else blocks
        return pixels[top : top + height, left : left + width]

    known = counted.only(sampled(values))
    absent = np.isnan(known)

    def averager(weights: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
        np.copyto(weights, 0, where=absent)
        total = np.maximum(box_sums(weights.sum(axis=0), count), 1e-6)

        def mean(samples: np.ndarray) -> np.ndarray:
            weighted = samples * weights
            np.copyto(weighted, 0, where=absent)
            return np.asarray(box_sums(weighted.sum(axis=0), count) / total)

        return mean

    level = np.float32(typical(known))
    known -= level
    mean = averager(np.ones_like(known))
    departure = np.abs(known - mean(known))
    ratio = np.square(np.minimum(departure / np.maximum(mean(departure), 1e-20), 1e4))
    mean = averager(1 / (1 + ratio * ratio))
    ground = mean(known) + level
    departure = values - at_pixels(ground)
    usual = np.maximum(mean(np.abs(sampled(departure))), 1e-6 * (np.abs(ground) + 1e-20))
    usual[box_sums((~absent).sum(axis=0, dtype=np.float32), count) == 0] = _UNMEASURED
    departure /= at_pixels(9 * usual)
    departure += 0.5
    grey = _grey(departure)
    if counted == ValueRange():
        return grey
    return np.where(values < counted.low, 1, np.where(values > counted.high, 255, grey))
