"""The aircraft's place and attitude at each scan line, from records that may be sparse, stale or broken."""

from __future__ import annotations

import numpy as np
from scipy import ndimage
from scipy.interpolate import CubicSpline

_JITTER = 1.5
"""An interval of up to this many usual ones is no dropout. Over 2 would hide a lost record."""
_SPIKE_STEPS = 10
"""A fix this many usual steps from its neighbours is false. Fewer would drop the fixes of a noisy receiver."""
_SPIKE_WINDOW = 7
"""Records. Runs of false fixes under half as long are found; longer windows cut the corners of turns."""


def fresh(values: np.ndarray) -> np.ndarray:
    """Which rows differ from the one before. A logger repeats the last fix until it gets another."""
    return np.concatenate([[True], (np.diff(values, axis=0) != 0).any(axis=1)])


def without_false_fixes(places: np.ndarray) -> np.ndarray:
    """The places, of (n, 2), with NaN for those that repeat or leap away and back."""
    known = np.flatnonzero(np.isfinite(places).all(axis=1) & fresh(places))
    if len(known) >= _SPIKE_WINDOW:
        usual = np.median(np.hypot(*np.diff(places[known], axis=0).T))
        smooth = ndimage.median_filter(places[known], (_SPIKE_WINDOW, 1), mode="mirror")
        known = known[np.hypot(*(places[known] - smooth).T) <= _SPIKE_STEPS * usual]
    kept = np.full(places.shape, np.nan)
    kept[known] = places[known]
    return kept


def at_lines(
    lines: np.ndarray, values: np.ndarray, wanted: np.ndarray, longest_dropout: float, *, is_angle: bool = False
) -> np.ndarray:
    """Values recorded at rising, fractional `lines`, at the `wanted` ones, which rise too.

    A cubic spline bridges dropouts of up to `longest_dropout` lines; in longer ones the result is NaN. Angles are in
    degrees, and turn the short way round.
    """
    known = np.isfinite(values)
    lines, values = lines[known], values[known]
    result = np.full(len(wanted), np.nan)
    if len(lines) < 2:
        return result
    if is_angle:
        values = np.degrees(np.unwrap(np.radians(values)))
    intervals = np.diff(lines)
    usual = float(np.median(intervals))
    breaks = np.flatnonzero(intervals > _JITTER * usual + longest_dropout) + 1
    for own_lines, own_values in zip(np.split(lines, breaks), np.split(values, breaks)):
        # A record stands for the lines up to where the next was due, and the first for those before it.
        before = usual - 0.25 if own_lines[0] == lines[0] else 0.75
        first, last = np.searchsorted(
            wanted, [own_lines[0] - max(before, 0.75), own_lines[-1] + max(usual - 0.25, 0.75)]
        )
        if len(own_lines) > 1:
            result[first:last] = CubicSpline(own_lines, own_values)(wanted[first:last])
    return result
