"""All the detectors on one array."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
from scipy import ndimage

from .claims import Claims, fill_disc
from .levels import Level, enlarged, filled
from .lines import find_lines
from .marks import Limits, Mark, Pattern
from .patterns import find_patterns
from .pits import find_pits
from .ranks import without_ranks
from .rings import accept_rings, ring_candidates

Found = TypeVar("Found", Mark, Pattern)


@dataclass(frozen=True)
class Findings:
    """`scores` is each pixel's strongest pit or line filter, without its sign; a ring is filled with its own score."""

    marks: list[Mark]
    patterns: list[Pattern]
    scores: np.ndarray
    searched: bool


def detect(values: np.ndarray, limits: Limits, pattern_side: int, check: Callable[[], None]) -> Findings:
    """On an array with square pixels and NaN for nodata. `check` is called often, and may raise to cancel."""
    known = ~np.isnan(values)
    scores = np.where(known, np.float32(0), np.float32(np.nan))
    if not known.any():
        return Findings([], [], scores, searched=False)
    # In units of its own range, which keeps squares within float32 whatever the image's unit.
    low, centre, high = np.percentile(values[known][:: known.sum() // 50_000 | 1], [0, 50, 100]).tolist()
    if high == low:
        low, high = float(np.nanmin(values)), float(np.nanmax(values))
    unit = high - low or 1.0
    resolution = 1e-6 + 2e-7 * abs(centre) / unit
    values = filled((values - np.float32(centre)) / np.float32(unit))
    # Pinholes count as data, or an image peppered with them would show no whole mark.
    valid = known if known.all() else known | (ndimage.uniform_filter(known.astype(np.float32), 5) > 0.55)
    regular = find_patterns(values, valid, pattern_side, check)
    values -= regular.values

    levels: list[Level] = []
    level = Level(values, valid, resolution)
    while level.usable and (level.factor == 1 or 10 * level.factor <= 1.3 * limits.largest):
        levels.append(level)
        level = level.halved()
    strongest = {level.factor: np.zeros(level.values.shape, np.float32) for level in levels}

    def show(level: Level, signed: np.ndarray) -> None:
        check()
        np.maximum(strongest[level.factor], np.abs(signed), out=strongest[level.factor])

    claims = Claims(values.shape)
    even, uneven = ring_candidates(levels, limits, check)
    rings = list(accept_rings(even, limits, claims))
    lines, crooked = without_ranks(list(find_lines(levels, limits, claims, show)), regular.patterns)
    lines = [line for line in lines if not regular.explain(line)]
    rings += accept_rings(uneven, limits, claims)
    pits = list(find_pits(levels, limits, claims, show))
    for factor, each in strongest.items():
        np.maximum(scores, enlarged(each, factor, scores.shape) if factor > 1 else each, out=scores)
    for ring in rings:
        fill_disc(scores, ring.centre, (ring.length + ring.width) / 2, ring.score)
    return Findings(
        _rescaled(rings + lines + pits, unit), _rescaled(regular.patterns + crooked, unit), scores, bool(levels)
    )


def _rescaled(found: list[Found], unit: float) -> list[Found]:
    return [replace(each, contrast=each.contrast * unit) for each in found]
