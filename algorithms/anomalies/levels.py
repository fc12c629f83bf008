"""One tile at halving sizes, ready for filtering, with each filter's response measured against the local noise."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy import fft, ndimage

from ..images import grid_points
from ..resampling import Resampling, interpolate
from ..statistics import middle_of, robust_spread

_MARGIN = 20
_NOISE_WINDOW = 64
_NOISE_STEP = 4
_LEAST_PIXELS = 200
_LATTICE = grid_points(*[np.linspace(-1, 1, 9)] * 2)


def halved(values: np.ndarray) -> np.ndarray:
    """The means of blocks of 2 x 2."""
    even = np.pad(values, [(0, length % 2) for length in values.shape], mode="edge")
    rows = even[::2] + even[1::2]
    return (rows[:, ::2] + rows[:, 1::2]) / 4


def enlarged(values: np.ndarray, factor: int, shape: tuple[int, ...]) -> np.ndarray:
    """Blocks of `factor` pixels back at full size, with slopes between their centres."""
    for axis in (1, 0):
        at = ((np.arange(shape[axis], dtype=np.float32) + 0.5) / factor - 0.5).clip(0, values.shape[axis] - 1)
        before = at.astype(np.intp)
        first, second = (values.take(index, axis, mode="clip") for index in (before, before + 1))
        second -= first
        second *= np.expand_dims(at - np.floor(at), 1 - axis)
        values = np.add(first, second, out=first)
    return values


def filled(values: np.ndarray) -> np.ndarray:
    """With nodata replaced by the data around it, so that no filter answers to the edge of the data."""

    def fill(total: np.ndarray, weight: np.ndarray) -> np.ndarray:
        if weight.all():
            return total / weight
        coarse = enlarged(fill(halved(total), halved(weight)), 2, total.shape)
        return np.divide(total, weight, out=coarse, where=weight > 0)

    valid = ~np.isnan(values)
    return values if valid.all() else fill(np.where(valid, values, np.float32(0)), valid.astype(np.float32))


def band_pass(frequency_squared: np.ndarray, sigma: float, doublings: int = 1) -> np.ndarray:
    """The transfer function of a Gaussian less one that is twice as wide, or four times for two `doublings`."""
    # Limited, since arithmetic on numbers near the least of float32 is very slow.
    exponent = frequency_squared * np.float32(-sigma * sigma / 2)
    return np.exp(np.maximum(exponent, -20)) - np.exp(np.maximum(exponent * 4**doublings, -20))


class Level:
    """`values` has no NaN; `valid` says where they are data. One pixel spans `factor` of the tile's.

    `resolution` is the smallest difference that the values can hold, below which nothing counts as noise.
    """

    def __init__(self, values: np.ndarray, valid: np.ndarray, resolution: float, factor: int = 1) -> None:
        self.values, self.valid, self.factor, self._resolution = values, valid, factor, resolution
        self._padded = [fft.next_fast_len(length + 2 * _MARGIN, real=True) for length in values.shape]
        self.down = (2 * np.pi * fft.fftfreq(self._padded[0])).astype(np.float32)[:, None]
        self.across = (2 * np.pi * fft.rfftfreq(self._padded[1])).astype(np.float32)
        self._pixels = int(np.count_nonzero(valid))
        self.usable = self._pixels >= _LEAST_PIXELS and min(values.shape) >= 8

    def halved(self) -> Level:
        valid = halved(self.valid.astype(np.float32)) >= 0.5
        return Level(halved(self.values), valid, self._resolution, 2 * self.factor)

    @cached_property
    def frequency_squared(self) -> np.ndarray:
        return self.down**2 + self.across**2

    @cached_property
    def _spectrum(self) -> np.ndarray:
        padding = [(_MARGIN, size - length - _MARGIN) for size, length in zip(self._padded, self.values.shape)]
        return np.asarray(fft.rfft2(np.pad(self.values, padding, mode="symmetric")))

    def _filtered(self, transfer: np.ndarray) -> np.ndarray:
        height, width = self.values.shape
        whole = fft.irfft2(self._spectrum * transfer, self._padded, overwrite_x=True)
        return np.asarray(whole[_MARGIN : _MARGIN + height, _MARGIN : _MARGIN + width])

    @cached_property
    def soft(self) -> np.ndarray:
        """Slightly blurred, with NaN for nodata and in a border: what candidates are checked against."""
        blurred = self._filtered(np.exp(self.frequency_squared * np.float32(-0.32)))
        return np.pad(np.where(self.valid, blurred, np.float32(np.nan)), (2, 3), constant_values=np.nan)

    @cached_property
    def calm(self) -> np.ndarray:
        """The tile's usual roughness over that around each pixel; 0 for nodata."""
        detail = self._filtered(band_pass(self.frequency_squared, 1.4))[::_NOISE_STEP, ::_NOISE_STEP]
        valid, size = self.valid[::_NOISE_STEP, ::_NOISE_STEP], _NOISE_WINDOW // _NOISE_STEP + 1
        usual = max(robust_spread(detail[valid]), self._resolution)
        squares = np.square(detail / usual, dtype=float) * valid
        weight = np.maximum(ndimage.uniform_filter(valid.astype(float), size), 1e-6)
        variance = np.ones(valid.shape)
        for _ in range(4):  # Clipped, so that a mark does not count as its own noise.
            variance = ndimage.uniform_filter(np.minimum(squares, 3 * variance), size) / weight / 0.85
        # Errs towards rough: a window that reaches into calm ground would flatter the rough ground beside it.
        variance = ndimage.uniform_filter(ndimage.maximum_filter(variance, size // 2 + 1), size // 4 + 1)
        roughness = np.sqrt(np.maximum(variance, 0.01)).astype(np.float32)
        roughness = np.maximum(roughness, np.minimum(1.25 * roughness, 1.05))
        return enlarged(1 / roughness, _NOISE_STEP, self.valid.shape) * self.valid

    @cached_property
    def _sampled(self) -> tuple[np.ndarray, np.ndarray]:
        """The rows and columns of some pixels with data, from the roughest ground to the calmest."""
        step = max(round(np.sqrt(self._pixels / 12_000)), 1)
        rows, columns = (step * each for each in np.nonzero(self.valid[::step, ::step]))
        order = np.argsort(self.calm[rows, columns])
        return rows[order], columns[order]

    def scores(self, transfer: np.ndarray) -> tuple[np.ndarray, float]:
        """A filter's response in standard deviations of the local noise, and the response that scores 1 where
        `calm` is 1."""
        response = self._filtered(transfer) * self.calm
        sample = response[self._sampled]
        # Marks make their surroundings pass for rough, which must not flatter the quiet half.
        spread = max(robust_spread(sample), robust_spread(sample[len(sample) // 2 :]))
        # The spread of few pixels may be too small by chance.
        spread = max(spread * (1 + 5 / self._pixels**0.5), self._resolution)
        response /= np.float32(spread)
        return response, spread

    def at(self, points: np.ndarray) -> np.ndarray:
        """`soft` at points of shape (..., 2) in this level's pixels."""
        column, row = (
            (points[..., axis] + 1.5).clip(1, length + 2).astype(np.float32)
            for axis, length in enumerate(self.values.shape[::-1])
        )
        return interpolate(self.soft[None], column, row, Resampling.BILINEAR)[0]

    def around(self, centres: np.ndarray, offsets: np.ndarray, reach: float) -> np.ndarray:
        """`soft` at offsets (rays, steps, 2) from each centre, less the usual slope within `reach` of it.

        That is a median, so a step in the ground does not move it.
        """
        lattice = self.at(centres[:, None] + reach * _LATTICE).reshape(len(centres), 9, 9)
        rises = [middle_of(np.diff(lattice, axis=axis).reshape(len(centres), 72), 1) for axis in (2, 1)]
        across, down = np.nan_to_num(rises)[..., None, None] * (4 / reach)
        return self.at(centres[:, None, None] + offsets) - across * offsets[..., 0] - down * offsets[..., 1]


def middle(values: np.ndarray) -> float:
    """The median of a few values, some of them NaN."""
    ordered = np.sort(values[~np.isnan(values)])
    return float(ordered[(ordered.size - 1) // 2] + ordered[ordered.size // 2]) / 2 if ordered.size else np.nan


def peaks(scores: np.ndarray, least: float, most: int = 4000) -> tuple[np.ndarray, np.ndarray]:
    """The centres and signed scores of the strongest pixels that reach `least` and outdo their neighbours."""
    height, width = scores.shape
    rows, columns = np.divmod(np.flatnonzero(np.abs(scores) >= least), width)
    for down, across in ((0, 1), (0, -1), (1, 0), (-1, 0), (1, 1), (-1, -1), (1, -1), (-1, 1)):
        beside = scores[(rows + down).clip(0, height - 1), (columns + across).clip(0, width - 1)]
        kept = np.abs(scores[rows, columns]) >= np.abs(beside)
        rows, columns = rows[kept], columns[kept]
    order = np.argsort(-np.abs(scores[rows, columns]))[:most]
    return np.column_stack([columns, rows])[order] + 0.5, scores[rows, columns][order]


def half_height(profiles: np.ndarray, half: float) -> np.ndarray:
    """For each row, the fractional index at which it first falls below `half`; NaN if it never does."""
    below = profiles[:, 1:] < half
    index, rows = below.argmax(axis=1), np.arange(len(profiles))
    before, after = profiles[rows, index], profiles[rows, index + 1]
    share = ((before - half) / np.maximum(before - after, 1e-30)).clip(0, 1)
    return np.where(below.any(axis=1), index + share, np.nan)


def unblurred(width: float) -> float:
    """A full width at half height in `soft`, less what blurring and sampling add."""
    return float(np.sqrt(max(width * width - 4.4, 1)))
