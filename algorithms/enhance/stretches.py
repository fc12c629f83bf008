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
from .windows import block_sums, box_sums

_STEPS = 1017
_LEAST_BLOCKS_ACROSS = 15
"""The local stretch sums its window from at least so many blocks each way. More keep the window truer to its size and
its edge sharper, and are slower."""
_LEVEL_STEP_PX = 7
"""Between the pixels that give a tile's typical value. It only keeps sums small, so a shorter step is just slower."""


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
    return np.rint(1 + 254 * share.clip(0, 1))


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
    """The side of the blocks for a window of this size, a power of two, and the odd number of them that span it."""
    side = 2 ** max((size // _LEAST_BLOCKS_ACROSS).bit_length() - 1, 0)
    return side, size // side | 1


def local_halo(size: int) -> int:
    side, count = _blocks(size)
    # Four means build on each other, and each slopes towards the next block.
    return 4 * side * (count // 2 + (side > 1))


def local_stretch(values: np.ndarray, size: int, counted: ValueRange, corner: tuple[int, int] = (0, 0)) -> np.ndarray:
    """Each pixel's departure from its surroundings, in units of the departures that are usual there.

    The surroundings are measured twice, the second time with hedges, roofs and the like played down, so that they
    blot out less of the ground beside them. Needs `local_halo(size)` pixels of context. `corner` is the row and
    column at which the values begin in their image, so that all its tiles are summed in the same blocks.
    """
    side, _ = _blocks(size)
    padding = [(start % side, -(start + length) % side) for start, length in zip(corner, values.shape)]
    whole = np.pad(values, padding, constant_values=np.nan) if np.any(padding) else values
    share = _departures(whole, counted.only(whole), size)
    (top, _), (left, _) = padding
    grey = _grey(share[top : top + values.shape[0], left : left + values.shape[1]])
    if counted == ValueRange():
        return grey
    return np.where(values < counted.low, 1, np.where(values > counted.high, 255, grey))


def _departures(values: np.ndarray, known: np.ndarray, size: int) -> np.ndarray:
    """Of the `known` values, as shares of the grey scale. Worked in place, for speed."""
    absent = np.isnan(known)
    has_gaps = absent.any()
    side, count = _blocks(size)

    def window_sums(of: np.ndarray) -> np.ndarray:
        sums = block_sums(np.where(absent, 0, of) if has_gaps else of, side)
        return box_sums(np.pad(sums, 1), count)  # With a border, so that the array's edge is like that of the data.

    def mean(weighted: np.ndarray, total: np.ndarray) -> np.ndarray:
        means = (window_sums(weighted) / np.maximum(total, 1e-6)).astype(np.float32)
        return enlarged(means, side, (side * len(means), side * means.shape[1]))[side:-side, side:-side]

    picks = known[::_LEVEL_STEP_PX, ::_LEVEL_STEP_PX]
    picks = known[~absent] if np.isnan(picks).all() else picks[~np.isnan(picks)]
    known = known - np.float32(np.median(picks) if picks.size else 0)
    total = window_sums(np.ones_like(known))
    departure = np.abs(known - mean(known, total))
    usual = mean(departure, total)
    ratio = np.divide(departure, np.maximum(usual, 1e-20, out=usual), out=departure)
    np.minimum(ratio, 1e4, out=ratio)
    ratio *= ratio
    ratio *= ratio
    ratio += 1
    weights = np.divide(1, ratio, out=ratio)

    total = window_sums(weights)
    departure = np.subtract(known, mean(known * weights, total), out=known)
    weights *= np.abs(departure)
    usual = mean(weights, total)
    np.maximum(usual, 1e-6 * (np.abs(values) + 1e-20), out=usual)
    usual *= 9
    departure /= usual
    departure += 0.5
    return np.asarray(departure)
