"""Contrast stretches onto the grey levels 1 to 255, which leaves 0 for nodata."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from statistics import NormalDist

import numpy as np

from ..statistics import Distribution
from ..translation import tr
from .windows import box_sums

_STEPS = 1017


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


def local_halo(size: int) -> int:
    return 4 * (size // 2)


def local_stretch(values: np.ndarray, size: int, counted: ValueRange) -> np.ndarray:
    """Each pixel's departure from its surroundings, in units of the departures that are usual there.

    The surroundings are measured twice, the second time with hedges, roofs and the like played down, so that they
    blot out less of the ground beside them. Needs `local_halo(size)` pixels of context.
    """
    known = counted.only(values)
    absent = np.isnan(known)

    def averager(weights: np.ndarray) -> Callable[[np.ndarray], np.ndarray]:
        total = np.maximum(box_sums(weights, size), 1e-6)
        return lambda of: (box_sums(np.where(absent, 0, of * weights), size) / total).astype(np.float32)

    level = np.float32(np.nanmedian(known[::3, ::3]) if not absent[::3, ::3].all() else 0)
    known, mean = known - level, averager((~absent).astype(np.float32))
    departure = np.abs(known - mean(known))
    ratio = np.square(np.minimum(departure / np.maximum(mean(departure), 1e-20), 1e4))
    mean = averager(np.where(absent, 0, 1 / (1 + ratio * ratio)))
    departure = values - level - mean(known)
    usual = mean(np.abs(departure))
    grey = _grey(0.5 + departure / (9 * np.maximum(usual, 1e-6 * (np.abs(values) + 1e-20))))
    return np.where(values < counted.low, 1, np.where(values > counted.high, 255, grey))
