"""All the detectors on one array.

The values are scaled to their own range, nodata is filled in, and regular patterns are subtracted. Even rings, lines,
uneven rings and pits are then sought in that order, each claiming its ground from those that follow. Discs are pits.

Lengths are in the array's pixels, contrasts in its units, and scores in standard deviations of the local noise.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
from scipy import ndimage

from ...images import Window
from ...resampling import enlarged
from ..marks import Limits, Mark, Pattern
from .circles import find_circles
from .claims import Claims, fill_disc
from .discs import discs_among
from .levels import Level, filled
from .lines import find_lines
from .patterns import find_patterns
from .pits import find_pits
from .ranks import without_ranks
from .rings import accept_rings, rings_among

Found = TypeVar("Found", Mark, Pattern)

_RANGE_SAMPLES = 50_000
"""About so many pixels give the range and the median. They only set a scale, so more would just be slower."""
_RESOLUTION_OF_RANGE, _RESOLUTION_OF_VALUE = 1e-6, 2e-7
"""The rounding of float32, as shares of the range and of the median. Less finds marks in the rounding of a smooth
image; more hides faint ones beside an extreme value."""
_PINHOLE_WINDOW_PX, _PINHOLE_DATA_SHARE = 5, 0.55
"""Nodata is a pinhole where more than this share of such a window is data. A half or less would move the edge of the
data outwards; much more leaves clusters of holes open."""
_LEVEL_DIAMETER_PX, _LEVEL_MARGIN = 10, 1.3
"""A coarser level is built while a mark of this many of its pixels is within this factor of the largest size. More
levels cover the top of the range better, and take time."""


@dataclass(frozen=True)
class Findings:
    """`scores` is each pixel's strongest pit or line filter, unsigned; a ring or disc is filled with its score."""

    marks: list[Mark]
    patterns: list[Pattern]
    scores: np.ndarray
    searched: bool


def detect(
    values: np.ndarray, limits: Limits, pattern_side: int, check: Callable[[], None], *, kept: Window | None = None
) -> Findings:
    """On an array with square pixels and NaN for nodata. `check` is called often, and may raise to cancel.

    Outside `kept`, if that is given, the marks and scores are incomplete.
    """
    known = ~np.isnan(values)
    scores = np.where(known, np.float32(0), np.float32(np.nan))
    if not known.any():
        return Findings([], [], scores, searched=False)
    values, unit, resolution = _normalised(values, known)
    values = filled(values)
    valid = _with_pinholes(known)
    regular = find_patterns(values, valid, pattern_side, check)
    values -= regular.values
    regular = replace(regular, values=np.empty(0))  # Only its reach is needed from here on.

    levels = _levels(Level(values, valid, resolution, kept=kept), limits)
    strongest = {level.factor: np.zeros(level.values.shape, np.float32) for level in levels}

    def show(level: Level, signed: np.ndarray) -> None:
        check()
        part = strongest[level.factor][level.window.within(level.extent)]
        np.maximum(part, np.abs(signed), out=part)

    claims = Claims(values.shape)
    circles = list(find_circles(levels, limits, check))
    (even, uneven), discs = rings_among(circles, check), discs_among(circles)
    del circles  # Their samples are large.
    rings = list(accept_rings(even, limits, claims))
    lines, crooked = without_ranks(list(find_lines(levels, limits, claims, show)), regular.patterns)
    lines = [line for line in lines if not regular.explain(line)]
    rings += accept_rings(uneven, limits, claims)
    pits = list(find_pits(levels, limits, claims, show, discs))
    for factor, each in strongest.items():
        np.maximum(scores, enlarged(each, factor, scores.shape) if factor > 1 else each, out=scores)
    for ring in rings:
        fill_disc(scores, ring.centre, (ring.length + ring.width) / 2, ring.score)
    for disc in discs:
        fill_disc(scores, disc.centre, disc.size / 2, disc.score)
    return Findings(
        _rescaled(rings + lines + pits, unit), _rescaled(regular.patterns + crooked, unit), scores, bool(levels)
    )


def _normalised(values: np.ndarray, known: np.ndarray) -> tuple[np.ndarray, float, float]:
    """The values about their median in units of their range, that unit, and the least difference they can then hold.

    This keeps squares within float32 whatever the image's unit.
    """
    step = known.sum() // _RANGE_SAMPLES | 1  # Odd, so as not to keep to a few columns of an even width.
    low, centre, high = np.percentile(values[known][::step], [0, 50, 100]).tolist()
    if high == low:
        low, high = float(np.nanmin(values)), float(np.nanmax(values))
    unit = high - low or 1.0
    resolution = _RESOLUTION_OF_RANGE + _RESOLUTION_OF_VALUE * abs(centre) / unit
    return (values - np.float32(centre)) / np.float32(unit), unit, resolution


def _with_pinholes(known: np.ndarray) -> np.ndarray:
    """Pinholes count as data, or an image peppered with them would show no whole mark."""
    if known.all():
        return known
    return known | (ndimage.uniform_filter(known.astype(np.float32), _PINHOLE_WINDOW_PX) > _PINHOLE_DATA_SHARE)


def _levels(level: Level, limits: Limits) -> list[Level]:
    """This level and its halvings, as far as the largest size needs them and the data allow."""
    levels = []
    while level.usable and (level.factor == 1 or _LEVEL_DIAMETER_PX * level.factor <= _LEVEL_MARGIN * limits.largest):
        levels.append(level)
        level = level.halved()
    return levels


def _rescaled(found: list[Found], unit: float) -> list[Found]:
    return [replace(each, contrast=each.contrast * unit) for each in found]
