"""What rings and discs share: the peaks of a band-pass filter averaged round circles of each radius.

Averaging round a circle multiplies the spectrum by the Bessel function J0 of frequency times radius. The filter answers
to a ring's crest, and also just inside the edge of a disc.

Lengths are in a level's pixels, heights in the tile's units, and scores in standard deviations of the local noise.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
from scipy.special import j0

from ..marks import Limits, directions
from .cross_sections import BAND_SIGMA_PX, GROUND_PX
from .levels import Level, band_pass, highest_frequency

FREEDOM = 1.15
"""There are more circles to try than pits, so that chance scores run higher by about this much."""

_RADII_PX = np.arange(3.25, 12.1, 1.25)
"""Larger circles are sought in the next level. Closer radii lose less score between two filters, and need more."""
_COARSE_RADII_PX = _RADII_PX[3:]
"""For every level but the finest, since the level before has covered the rest."""
_SMALLEST_MARGIN, _LARGEST_MARGIN = 1.3, 1.2
"""Factors by which a filter's diameter may pass the limits. Wider finds marks at the ends of the range, more slowly."""
_TABLE_STEPS_PER_RADIAN = 900
"""The transfer function is looked up in a table, which must reach pi times root 2. Finer is more exact, and slower."""
_FREQUENCIES = np.arange(4096) / _TABLE_STEPS_PER_RADIAN
_MOST_PEAKS = 1500
"""Bounds the time spent on one filter, at the cost of the weakest peaks of a crowded tile."""
_CLAIMING_PX = 7
"""Beyond its circle, a mark may still claim ground so far. Less is faster, and lists its echoes across a seam."""
_RAYS = directions(24)
"""For the quick checks. More are steadier and slower."""


@dataclass(frozen=True)
class Circles:
    """The peaks of one filter, with their signed `scores` and the size of its `responses`.

    `inner`, `on` and `outer` are the image inside, on and outside each circle as (peaks, rays), with the sign turned so
    that the peak is high.
    """

    level: Level
    radius: float
    centres: np.ndarray
    scores: np.ndarray
    responses: np.ndarray
    inner: np.ndarray
    on: np.ndarray
    outer: np.ndarray


def find_circles(levels: list[Level], limits: Limits, check: Callable[[], None]) -> Iterator[Circles]:
    for level in levels:
        passed = level.frequency_squared[:, level.across <= highest_frequency(BAND_SIGMA_PX)]
        index = np.rint(np.sqrt(passed) * _TABLE_STEPS_PER_RADIAN).astype(np.intp)
        for radius in _RADII_PX if level.factor == 1 else _COARSE_RADII_PX:
            diameter = 2 * radius * level.factor
            if not limits.smallest / _SMALLEST_MARGIN <= diameter <= limits.largest * _LARGEST_MARGIN:
                continue
            check()
            scores, unit = level.scores(_transfer_table(radius).take(index, mode="wrap"))
            centres, values, calm = level.peaks(scores, FREEDOM * limits.threshold, _MOST_PEAKS, radius + _CLAIMING_PX)
            offsets = (radius + np.array([-GROUND_PX, 0, GROUND_PX]))[:, None, None] * _RAYS
            inner, on, outer = np.moveaxis(level.beside(centres, offsets) * np.sign(values)[:, None, None], 1, 0)
            yield Circles(level, radius, centres, values, np.abs(values) * unit / calm, inner, on, outer)


@cache
def _transfer_table(radius: float) -> np.ndarray:
    return np.asarray(j0(_FREQUENCIES * radius) * band_pass(_FREQUENCIES**2, BAND_SIGMA_PX), np.float32)
