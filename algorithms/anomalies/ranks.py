"""Regular parallel lines among those that were traced: patterns too crooked to be found in straight blocks."""

from __future__ import annotations

import numpy as np

from .marks import Mark, Pattern, headings

_LEAST_LINES = 5
_NEAREST = 12


def without_ranks(lines: list[Mark], known: list[Pattern]) -> tuple[list[Mark], list[Pattern]]:
    """The lines that do not stand side by side with others at even spacing, and the patterns of those that do.

    Three are enough where they fit a `known` pattern.
    """
    if len(lines) < 3:
        return lines, []
    points, ahead = np.vstack([line.points for line in lines]), np.vstack([headings(line.points) for line in lines])
    owner = np.repeat(np.arange(len(lines)), [len(line.points) for line in lines])
    contrasts = np.array([line.contrast for line in lines])[owner]
    kept, patterns = [], []
    for number, line in enumerate(lines):
        middle = np.flatnonzero(owner == number)[len(line.points) // 2]
        east, south = ahead[middle]
        along, aside = ((points - points[middle]) @ np.array([[east, -south], [south, east]])).T
        ratio = contrasts / line.contrast
        beside = (np.abs(along) < 3) & (np.abs(ahead @ ahead[middle]) > 0.96) & (ratio > 0.4) & (ratio < 2.5)
        others = beside & (owner != number)
        offsets = aside[others][np.unique(owner[others], return_index=True)[1]]
        fitting = [each.spacing for each in known if abs(np.sin(each.angle - line.angle)) < 0.15]
        if any(_in_rank(offsets, spacing, missing=2) >= 3 for spacing in dict.fromkeys(np.round(fitting, 1))):
            continue
        trials = np.sort(np.abs(offsets[np.abs(offsets) > 3]))[:_NEAREST]
        spacing = next((trial for trial in trials if _in_rank(offsets, trial, missing=0) >= _LEAST_LINES), None)
        if spacing is None:
            kept.append(line)
        else:
            box = np.concatenate([line.points.min(axis=0) - spacing / 2, line.points.max(axis=0) + spacing / 2])
            patterns.append(Pattern(line.angle % np.pi, float(spacing), abs(line.contrast), box[None]))
    return kept, patterns


def _in_rank(offsets: np.ndarray, spacing: float, missing: int) -> int:
    """How many lines, the one at 0 included, follow each other at this spacing with so many `missing` between."""
    steps = np.rint(offsets / spacing)
    places = np.union1d(steps[np.abs(offsets / spacing - steps) < 0.1 + 0.02 * np.abs(steps)], [0])
    run = np.cumsum(np.diff(places, prepend=places[0]) > missing + 1)
    return int(np.count_nonzero(run == run[places == 0]))
