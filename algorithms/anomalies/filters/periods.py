"""Whether a block's cross-section repeats, and at what spacing.

The pixels are averaged along one direction into a section. The first strong peak of its autocorrelation is the period,
which the peaks at its multiples refine. The section folded at that period must then account for much of it, be alike at
both ends of the block, and stand clear of the noise.

Places and periods are in bins across the lines, of which a pixel has `BINS_PER_PIXEL`.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from scipy import ndimage

from ...statistics import middle_of, robust_spread

BINS_PER_PIXEL = 2
"""More keep narrow slanted lines sharper, and leave fewer pixels in a bin."""

# The section.
_SMOOTHING_BINS = 1.0
"""A Gaussian's sigma. It fills the bins that lines along the grid leave empty; more blurs narrow lines."""
_LEAST_COUNT_SHARE = 0.3
"""Of the fullest bin's pixels, at the ends of the section. Lower gives more repeats, from the block's noisy corners."""
TREND_SIGMA_LENGTHS = 1 / 16
"""Of the Gaussian whose trend is taken off. Less removes more uneven ground, and weakens the widest patterns."""

# The period.
_LEAST_PERIOD_BINS = 2 * BINS_PER_PIXEL
"""Pixels cannot show anything finer."""
_LEAST_CORRELATION = 0.35
"""At the best repeat. Lower tries fainter patterns, and more noise."""
_STRONG_REPEAT_SHARE = 0.75
"""Of the best repeat. Lower may take the gauge of a pair of wheelings for the period; higher, a multiple of it."""
_REFINING_REPEATS = 1, 2, 4, 8, 16
"""Each halves the error, so that the next lands near its peak. Longer leaps may land on the wrong one."""
_LONGEST_LAG_SHARE = 0.7
"""Of the section. Longer lags give a finer period, from less overlap."""
_PEAK_REACH_BINS = 2
"""How far from its expected lag a peak is sought. Further mends a worse guess, and may reach the next peak."""

# The checks. Stricter values leave faint or uneven patterns in the image; laxer ones subtract what is no pattern.
_MOST_RESIDUAL_SHARE = 0.6
"""Of the section's variance, that does not repeat."""
_LEAST_END_CORRELATION = 0.4
"""Between what repeats at the two ends of the block, which lines that stop or bend halfway fail."""
_CHANCE_REPEATS, _LEAST_SIGNAL_TO_NOISE = 2, 3
"""The variance that repeats, times the repeats beyond these first few, must be this multiple of the noise's."""


def places(shape: tuple[int, ...], angles: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For a block at each angle, each pixel's place across the lines from 0, and the first's from the middle."""
    down, across = _offsets(shape)
    east, south = _headings(angles)
    by_row, by_column = down * east * BINS_PER_PIXEL, -across * south * BINS_PER_PIXEL
    starts = by_row.min(axis=1, keepdims=True) + by_column.min(axis=2, keepdims=True)
    place = by_row + by_column
    place -= starts
    return place, starts.ravel()


def binned(values: np.ndarray, valid: np.ndarray, angles: np.ndarray) -> list[np.ndarray]:
    """For each of a stack of blocks, the sums and the counts of its pixels across lines that run at its angle.

    Each is an array (2, bins, 2), whose last axis is for the two ends of the block.
    """
    down, across = _offsets(values.shape[1:])
    east, south = _headings(angles)
    by_row, by_column, whole = down * south, across * east, valid.all()
    if not whole:  # The ends meet in the middle of the data.
        by_row -= np.mean(by_row + by_column, axis=(1, 2), keepdims=True, where=valid)
    index = places(values.shape[1:], angles)[0]
    np.rint(index, out=index)
    # One row of bins for all the blocks and both their ends.
    lengths = index[:, [0, 0, -1, -1], [0, -1, 0, -1]].max(axis=1).astype(int) + 1
    stops = lengths.cumsum()
    index += (stops - lengths).astype(np.float32)[:, None, None]
    index *= 2
    index += by_row > -by_column
    index = index.astype(np.intp).ravel()
    totals = [np.bincount(index, each, 2 * stops[-1]) for each in (values.ravel(), None if whole else valid.ravel())]
    return np.split(np.reshape(totals, (2, -1, 2)), stops[:-1], axis=1)


def _offsets(shape: tuple[int, ...]) -> tuple[np.ndarray, np.ndarray]:
    """Of a block's rows and columns from its middle."""
    down, across = (np.arange(length, dtype=np.float32) - (length - 1) / 2 for length in shape)
    return down[:, None], across


def _headings(angles: np.ndarray) -> np.ndarray:
    return np.array([np.cos(angles), np.sin(angles)], np.float32)[..., None, None]


def period_of(totals: np.ndarray, least_repeats: float) -> float | None:
    """The spacing in bins, if the cross-section that was `binned` repeats and the two ends of the block agree on it."""
    sums, counts = _well_filled(totals)
    section = _without_trend((sums[:, 0] + sums[:, 1]) / (counts[:, 0] + counts[:, 1]))
    length = len(section)
    likeness = np.correlate(section, section, "full")[length - 1 :] / np.arange(length, 0, -1)
    period = _first_repeat(likeness, int(length / least_repeats))
    if period is None:
        return None
    period = _refined(period, likeness)
    if period < _LEAST_PERIOD_BINS:
        return None
    return period if _convincing(section, (sums / counts).T, period) else None


def folded(section: np.ndarray, period: float) -> np.ndarray:
    """At each place, the median of the places that are whole periods from it. One or two lines leave nothing."""
    bins = np.arange(len(section))
    phases = np.linspace(0, period, int(period) + 1, endpoint=False)
    starts = np.arange(0, len(section), period)
    repeats = np.interp(phases + starts[:, None], bins, section, right=np.nan)
    return np.interp(bins, phases, np.nan_to_num(middle_of(repeats, 0)), period=period)


def _well_filled(totals: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The smoothed sums and counts, without the bins of the block's corners. Counts are one more, so never 0."""
    sums, counts = ndimage.correlate1d(totals, _gaussian(_SMOOTHING_BINS), axis=1)
    pixels = counts[:, 0] + counts[:, 1]
    full = np.flatnonzero(pixels > _LEAST_COUNT_SHARE * pixels.max())
    used = slice(full[0], full[-1] + 1)
    return sums[used], counts[used] + 1


def _without_trend(section: np.ndarray) -> np.ndarray:
    """Less its Gaussian blur, with the ends mirrored."""
    weights = _gaussian(len(section) * TREND_SIGMA_LENGTHS)
    return np.asarray(section - ndimage.correlate1d(section, weights))


@lru_cache(512)
def _gaussian(sigma: float) -> np.ndarray:
    """The weights of `ndimage.gaussian_filter1d`, which takes longer to make them than to apply them here."""
    reach = int(4 * sigma + 0.5)
    weights = np.exp(-0.5 * (np.arange(-reach, reach + 1) / sigma) ** 2)
    return np.asarray(weights / weights.sum())


def _first_repeat(likeness: np.ndarray, longest: int) -> float | None:
    """The first strong peak of the autocorrelation, since its multiples are as strong."""
    lags = np.arange(_LEAST_PERIOD_BINS, max(longest, 0))
    lags = lags[(likeness[lags] > likeness[lags - 1]) & (likeness[lags] >= likeness[lags + 1])]
    heights = likeness[lags]
    if not len(lags) or heights.max() < _LEAST_CORRELATION * likeness[0]:
        return None
    return float(lags[heights >= _STRONG_REPEAT_SHARE * heights.max()][0])


def _refined(period: float, likeness: np.ndarray) -> float:
    """To a fraction of a bin, from the top of a parabola through the peak at ever later repeats."""
    reach = _PEAK_REACH_BINS
    margin = reach + 1
    for repeats in _REFINING_REPEATS:
        lag = round(period * repeats)
        if margin <= lag < _LONGEST_LAG_SHARE * len(likeness) - margin:
            lag += int(likeness[lag - reach : lag + reach + 1].argmax()) - reach
            before, top, after = likeness[lag - 1 : lag + 2]
            curvature = before - 2 * top + after
            fraction = np.clip((before - after) / min(2 * curvature, -1e-30), -1, 1)
            period = (lag + fraction) / repeats
    return period


def _convincing(section: np.ndarray, ends: np.ndarray, period: float) -> bool:
    """Whether the section of the whole block, and those of its two `ends`, bear the period out."""
    section, near, far = (each - ndimage.uniform_filter1d(each, round(period)) for each in (section, *ends))
    repeating = folded(section, period)
    repeats_well = np.var(section - repeating) < _MOST_RESIDUAL_SHARE * np.var(section)
    first, second = folded(near, period), folded(far, period)
    agree = first @ second > _LEAST_END_CORRELATION * np.linalg.norm(first) * np.linalg.norm(second)
    # Where the two ends differ, that is noise; a few repeats of little more than it come about by chance.
    signal = np.var(repeating) * (len(section) / period - _CHANCE_REPEATS)
    clear = signal > _LEAST_SIGNAL_TO_NOISE * robust_spread(near - far) ** 2
    return bool(repeats_well and agree and clear)
