"""Regular parallel lines among those that were traced: patterns too crooked to be found in straight blocks.

A cut is laid across the middle of each line. Where like lines cross it at whole multiples of one spacing, the line
belongs to a pattern and is no mark. Lengths are in the tile's pixels.
"""

from __future__ import annotations

import numpy as np

from ..marks import Mark, Pattern, headings

_LEAST_LINES = 5
"""In an unbroken rank that makes a new pattern. Fewer would take a multiple ditch for tramlines."""
_LEAST_KNOWN_LINES, _MOST_MISSING = 3, 2
"""In a rank that fits a known pattern, and the lines that may be missing between two of them. Laxer clears away more
leftovers, and more ditches that happen to fit."""
_KNOWN_DIRECTION_SINE = 0.15
"""Between a line and a known pattern that it may fit. More allows for bends, and for more chance fits."""
_CUT_REACH_PX = 3
"""To each side of the cut. It must catch a point of every path that crosses; more blurs the offsets of slanted ones."""
_PARALLEL_COSINE = 0.96
"""About 16 degrees. Lower follows lines that wander further, and counts unrelated ones."""
_LIKE_CONTRAST_RATIOS = 0.4, 2.5
"""Wider holds a fading pattern together, and takes in a strong ditch among faint lines."""
_LEAST_SPACING_PX = 3
"""Less would take a second tracing of the same line for its neighbour."""
_SPACINGS_TRIED = 12
"""The distances to so many nearest lines. More see past clutter, and give chance more tries."""
_PLACE_TOLERANCE, _PLACE_TOLERANCE_PER_STEP = 0.1, 0.02
"""In spacings; it grows as the error of the spacing adds up. More takes in uneven ranks, and chance ones."""


def without_ranks(lines: list[Mark], known: list[Pattern]) -> tuple[list[Mark], list[Pattern]]:
    """The lines that do not stand side by side with others at even spacing, and the patterns of those that do.

    Three are enough where they fit a `known` pattern.
    """
    if len(lines) < _LEAST_KNOWN_LINES:
        return lines, []
    points = np.vstack([line.points for line in lines])
    ahead = np.vstack([headings(line.points) for line in lines])
    owner = np.repeat(np.arange(len(lines)), [len(line.points) for line in lines])
    contrasts = np.array([line.contrast for line in lines])[owner]
    weakest, strongest = _LIKE_CONTRAST_RATIOS
    kept, patterns = [], []
    for number, line in enumerate(lines):
        middle = np.flatnonzero(owner == number)[len(line.points) // 2]
        east, south = ahead[middle]
        along, aside = ((points - points[middle]) @ np.array([[east, -south], [south, east]])).T
        ratio = contrasts / line.contrast
        on_cut = np.abs(along) < _CUT_REACH_PX
        parallel = np.abs(ahead @ ahead[middle]) > _PARALLEL_COSINE
        others = on_cut & parallel & (ratio > weakest) & (ratio < strongest) & (owner != number)
        one_of_each = np.unique(owner[others], return_index=True)[1]
        offsets = aside[others][one_of_each]
        if _fits_known(line, offsets, known):
            continue
        spacing = _even_spacing(offsets)
        if spacing is None:
            kept.append(line)
        else:
            box = np.concatenate([line.points.min(axis=0) - spacing / 2, line.points.max(axis=0) + spacing / 2])
            patterns.append(Pattern(line.angle % np.pi, float(spacing), abs(line.contrast), box[None]))
    return kept, patterns


def _fits_known(line: Mark, offsets: np.ndarray, known: list[Pattern]) -> bool:
    """Whether the line and its neighbours at `offsets` keep the spacing of a pattern that runs their way."""
    spacings = [each.spacing for each in known if abs(np.sin(each.angle - line.angle)) < _KNOWN_DIRECTION_SINE]
    distinct = dict.fromkeys(np.round(spacings, 1))
    return any(_in_rank(offsets, spacing, _MOST_MISSING) >= _LEAST_KNOWN_LINES for spacing in distinct)


def _even_spacing(offsets: np.ndarray) -> float | None:
    """The least spacing at which the line at 0 and its neighbours at `offsets` form an unbroken rank."""
    distances = np.abs(offsets)
    trials = np.sort(distances[distances > _LEAST_SPACING_PX])[:_SPACINGS_TRIED]
    return next((trial for trial in trials if _in_rank(offsets, trial, missing=0) >= _LEAST_LINES), None)


def _in_rank(offsets: np.ndarray, spacing: float, missing: int) -> int:
    """How many lines, the one at 0 included, follow each other at this spacing with so many `missing` between."""
    steps = np.rint(offsets / spacing)
    tolerance = _PLACE_TOLERANCE + _PLACE_TOLERANCE_PER_STEP * np.abs(steps)
    places = np.union1d(steps[np.abs(offsets / spacing - steps) < tolerance], [0])
    run = np.cumsum(np.diff(places, prepend=places[0]) > missing + 1)
    return int(np.count_nonzero(run == run[places == 0]))
