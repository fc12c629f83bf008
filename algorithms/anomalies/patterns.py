"""Regular parallel lines, such as tramlines and ridge and furrow: found block by block and taken out of the image."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import fft, ndimage

from ..statistics import middle_of, robust_spread
from .claims import value_at
from .levels import enlarged, halved
from .marks import Mark, Pattern

_STRONG = 30
"""Times the usual power at its wavelength. Noise gets to about half of this."""
_BINS_PER_PIXEL = 2
_SMALL_BLOCK = 160


@dataclass(frozen=True)
class Regular:
    """`values` are to be subtracted. `reach` is the signed height of a pattern's line on or beside a pixel."""

    values: np.ndarray
    reach: np.ndarray
    patterns: list[Pattern]

    def explain(self, line: Mark) -> bool:
        """Whether this is what is left of a pattern's line where it bends, fades or ends."""
        reach = value_at(self.reach, line.points)
        # What is taken away where there was no line leaves a faint one of the other sign.
        if -1.5 < np.median(reach) / line.contrast < 0.4:
            return False
        x, y = line.centre
        return any(
            abs(np.sin(each.angle - line.angle)) < 0.12
            and abs(x - (left + right) / 2) < 1.5 * (right - left)
            and abs(y - (top + bottom) / 2) < 1.5 * (bottom - top)
            for each in self.patterns
            for left, top, right, bottom in each.boxes
        )


def find_patterns(values: np.ndarray, valid: np.ndarray, side: int, check: Callable[[], None]) -> Regular:
    """Large blocks of this `side` find tramlines, twice over for two directions; small ones follow curved ridges."""
    smooth = ndimage.gaussian_filter(halved(halved(halved(values))), 2.5, mode="nearest")
    detail = (values - enlarged(smooth, 8, values.shape)) * valid
    regular = Regular(np.zeros_like(values), np.zeros_like(values), [])
    for again, size, repeats in ((False, side, 3.6), (True, side, 3.6), (False, side // 3, 4.8)):
        if again and not regular.patterns:
            continue
        total, weights = np.zeros_like(values), np.zeros_like(values)
        for block in _blocks(values.shape, size):
            check()
            found = _in_block(detail[block], valid[block], repeats) if valid[block].mean() > 0.15 else None
            if found:
                lines, reach, (angle, spacing, contrast) = found
                taper = _taper(lines.shape)
                total[block] += lines * taper
                weights[block] += taper
                np.copyto(regular.reach[block], reach, where=np.abs(reach) > np.abs(regular.reach[block]))
                regular.patterns.append(Pattern(angle, spacing, contrast, _heart(block, values.shape)))
        total /= np.maximum(weights, 1e-12)
        regular.values[...] += total
        detail -= total * valid
    return regular


def _blocks(shape: tuple[int, ...], side: int) -> Iterator[tuple[slice, slice]]:
    """Squares that overlap by a third or more."""
    rows, columns = (
        np.linspace(0, max(length - side, 0), max(-(-3 * (length - side) // (2 * side)), 0) + 1).astype(int).tolist()
        for length in shape
    )
    if min(shape) >= 24:
        yield from (np.s_[y : min(y + side, shape[0]), x : min(x + side, shape[1])] for y in rows for x in columns)


def _heart(block: tuple[slice, slice], shape: tuple[int, ...]) -> np.ndarray:
    """The box of the block without most of what it shares with others."""
    (top, bottom), (left, right) = (
        (part.start + (cut if part.start else 0), part.stop - (cut if part.stop < length else 0))
        for part, length in zip(block, shape)
        for cut in [(part.stop - part.start) // 7]
    )
    return np.array([[left, top, right, bottom]], float)


@lru_cache(8)
def _taper(shape: tuple[int, ...]) -> np.ndarray:
    return np.outer(*(np.hanning(length + 2)[1:-1] for length in shape)).astype(np.float32)


@lru_cache(8)
def _frequencies(size: int) -> tuple[np.ndarray, np.ndarray]:
    """For each bin of a square spectrum, its cycles in x and y as a complex number, and the ring that it lies in."""
    cycles = (fft.rfftfreq(size, 1 / size) + 1j * fft.fftfreq(size, 1 / size)[:, None]).ravel()
    return cycles, np.rint(np.abs(cycles)).astype(np.intp)


def _angles(detail: np.ndarray) -> Iterator[float]:
    """The directions across which the spectrum stands out most: up to three, or one in a small block."""
    size = fft.next_fast_len(max(detail.shape), real=True)
    power = np.square(np.abs(fft.rfft2(detail * _taper(detail.shape), (size, size)))).ravel()
    cycles, ring = _frequencies(size)
    power += 1e-5 * power.mean() + 1e-30
    usual = np.exp(np.bincount(ring, np.log(power)) / np.maximum(np.bincount(ring), 1))
    ratio = power / usual.astype(np.float32).take(ring)
    strong = np.flatnonzero((ratio > _STRONG) & (ring >= 3))
    strong = strong[np.argsort(-ratio[strong])[:200]]
    cycles, weights = cycles[strong], ratio[strong].astype(float)
    for _ in range(3 if size > _SMALL_BLOCK else 1):
        if not len(cycles):
            return
        near = np.abs((cycles * np.conj(cycles / np.abs(cycles))[:, None]).imag) < 1.5
        ray = near[(near @ np.sqrt(weights)).argmax()]
        yield float(np.angle((cycles[ray] ** 2) @ weights[ray]) / 2 + np.pi / 2)
        cycles, weights = cycles[~ray], weights[~ray]


def _in_block(
    detail: np.ndarray, valid: np.ndarray, least_repeats: float
) -> tuple[np.ndarray, np.ndarray, tuple[float, float, float]] | None:
    """The pattern, its reach, and its angle, spacing and contrast."""
    limit = 3 * (robust_spread(detail[::3, ::3][valid[::3, ::3]]) or float(detail.std()))
    if not limit:
        return None
    # Clipped, so that no hedge outshouts the pattern.
    clipped = detail.clip(-limit, limit) / np.float32(limit)
    y, x = (np.arange(length, dtype=np.float32) - (length - 1) / 2 for length in detail.shape)
    for angle in _angles(clipped):
        east, south = np.float32(np.cos(angle)), np.float32(np.sin(angle))
        place = (y[:, None] * east - x * south) * _BINS_PER_PIXEL
        start = float(place.min())
        place -= start
        along = y[:, None] * south + x * east
        period = _period(clipped, valid, np.rint(place).astype(np.intp), along > along[valid].mean(), least_repeats)
        if period:
            profile, envelope = _profile(np.where(valid, detail, np.nan), angle, start, int(place.max()) + 2, period)
            before = place.astype(np.intp)
            lines = profile.take(before) + np.diff(profile).take(before) * (place - np.floor(place))
            most = limit + float(np.abs(envelope).max())
            gain = _gain(detail.clip(-most, most), lines * valid, period)
            facts = (angle % np.pi, period / _BINS_PER_PIXEL, float(np.ptp(np.percentile(profile, [2, 98]))))
            return lines * gain, envelope.take(before), facts
    return None


def _period(
    values: np.ndarray, valid: np.ndarray, bins: np.ndarray, far_half: np.ndarray, least_repeats: float
) -> float | None:
    """The spacing in bins, if the cross-section repeats and the two ends of the block agree on it."""
    index, count = (2 * bins + far_half).ravel(), 2 * int(bins.max()) + 2
    sums, counts = (
        ndimage.gaussian_filter1d(np.bincount(index, weights.ravel(), count).reshape(-1, 2), 1.0, axis=0)
        for weights in (values, valid)
    )
    used = np.flatnonzero(counts.sum(axis=1) > 0.3 * counts.sum(axis=1).max())
    sums, counts = sums[used[0] : used[-1] + 1], counts[used[0] : used[-1] + 1] + 1
    section, length = sums.sum(axis=1) / counts.sum(axis=1), len(sums)
    section -= ndimage.gaussian_filter1d(section, length / 16)
    longest = int(length / least_repeats)
    likeness = np.correlate(section, section, "full")[length - 1 :] / np.arange(length, 0, -1)
    lags = np.arange(2 * _BINS_PER_PIXEL, max(longest, 0))
    lags = lags[(likeness[lags] > likeness[lags - 1]) & (likeness[lags] >= likeness[lags + 1])]
    if not len(lags) or likeness[lags].max() < 0.35 * likeness[0]:
        return None
    # The first strong repeat, since its multiples are as strong; and not the gauge of a pair of wheelings.
    period = float(lags[likeness[lags] >= 0.75 * likeness[lags].max()][0])
    for repeats in (1, 2, 4, 8, 16):
        lag = round(period * repeats)
        if 3 <= lag < 0.7 * length - 3:
            lag += int(likeness[lag - 2 : lag + 3].argmax()) - 2
            before, top, after = likeness[lag - 1 : lag + 2]
            period = (lag + np.clip((before - after) / min(2 * (before - 2 * top + after), -1e-30), -1, 1)) / repeats
    if period < 2 * _BINS_PER_PIXEL:
        return None
    ends = [end - ndimage.uniform_filter1d(end, round(period)) for end in (sums / counts).T]
    section -= ndimage.uniform_filter1d(section, round(period))
    repeats_well = np.var(section - _folded(section, period)) < 0.6 * np.var(section)
    first, second = (_folded(end, period) for end in ends)
    agree = first @ second > 0.4 * np.linalg.norm(first) * np.linalg.norm(second)
    # Where the two ends differ, that is noise; a few repeats of little more than it come about by chance.
    clear = np.var(_folded(section, period)) * (length / period - 2) > 3 * robust_spread(ends[0] - ends[1]) ** 2
    return period if repeats_well and agree and clear else None


def _folded(section: np.ndarray, period: float) -> np.ndarray:
    """At each place, the median of the places that are whole periods from it. One or two lines leave nothing."""
    places, phases = np.arange(len(section)), np.linspace(0, period, int(period) + 1, endpoint=False)
    repeats = np.interp(phases + np.arange(0, len(section), period)[:, None], places, section, right=np.nan)
    return np.interp(places, phases, np.nan_to_num(middle_of(repeats, 0)), period=period)


def _profile(
    detail: np.ndarray, angle: float, start: float, count: int, period: float
) -> tuple[np.ndarray, np.ndarray]:
    """The median along each line, and the height that the pattern reaches nearby.

    It is held within what repeats, so that a ditch between two tramlines stays.
    """
    half = math.hypot(*detail.shape) / 2
    across, along = (np.arange(count)[:, None] + start) / _BINS_PER_PIXEL, np.arange(-half, half, 3)
    rows = (len(detail) - 1) / 2 + across * np.cos(angle) + along * np.sin(angle)
    columns = (detail.shape[1] - 1) / 2 - across * np.sin(angle) + along * np.cos(angle)
    samples = ndimage.map_coordinates(detail, [rows, columns], order=1, cval=np.nan, prefilter=False)
    profile, few = middle_of(samples, 1), np.count_nonzero(~np.isnan(samples), axis=1) < 8
    profile -= ndimage.uniform_filter1d(np.where(few, 0, profile), round(period))
    usual = _folded(np.where(few, np.nan, profile), period)
    level, leeway = np.median(usual), 2 * max(round(0.06 * period), _BINS_PER_PIXEL) + 1
    low, high = (1.5 * each(usual - level, leeway) for each in (ndimage.minimum_filter1d, ndimage.maximum_filter1d))
    profile = np.where(few, usual, profile.clip(level + np.minimum(low, 0), level + np.maximum(high, 0)))
    return profile.astype(np.float32), (np.where(high > -low, high, low) / 1.5).astype(np.float32)


def _gain(detail: np.ndarray, lines: np.ndarray, period: float) -> np.ndarray:
    """How strongly each part of the block shows the pattern: not at all beyond the edge of its field."""
    sigma = max(period / _BINS_PER_PIXEL / 2, 12) / 4
    shared, own = (ndimage.gaussian_filter(halved(halved(each * lines)), sigma) for each in (detail, lines))
    return enlarged((shared / (own + 0.01 * own.mean() + 1e-30)).clip(0, 1.5), 4, detail.shape)
