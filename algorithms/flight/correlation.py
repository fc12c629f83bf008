"""Finding the shift between two views of the same ground, many at a time.

Frames of one flight share their contrast, so their values are correlated, and not only their edges as between day and
night. Spectra are partly whitened, so that crop rows, which fill a few frequencies, do not outvote all the rest.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import fft, ndimage

from ..pyramid import filled

_BROADEST_PX = 9
"""Detail is what a mean of this width leaves. Wider lets the sensor's pattern in; narrower loses soft ground."""
_SOFTENING_PX = 0.7
"""Against noise and aliasing, which whitening would otherwise lift."""
_LOUDEST = 3
"""No frequency counts for much more than this many times the usual. Less lifts the noise over soft ground."""
_LEAST_SIGNIFICANCE = 5.0
"""Standard deviations of the correlation surface. Less lets noise through."""
_MOST_RIVAL = 0.75
"""The next peak's height over the best one's. More lets in matches that are one crop row out."""
_PEAK_RADIUS_PX = 2


@dataclass(frozen=True)
class Shifts:
    """What the first view shows at a point, the second shows `offsets` (x, y) further on, where `found`."""

    offsets: np.ndarray
    found: np.ndarray


def detail(values: np.ndarray) -> np.ndarray:
    """Without the broad shading, and evened out, so that one hot object does not decide a match. 0 for nodata."""
    missing = np.isnan(values)
    if missing.all():
        return np.zeros_like(values)
    values = filled(values - np.nanmean(values[::4, ::4]))
    # Mirrored through the edge, so that the sensor's steep rim leaves no frame round the picture.
    margin = _BROADEST_PX // 2
    broad = ndimage.uniform_filter(np.pad(values, margin, "reflect", reflect_type="odd"), _BROADEST_PX)
    values = values - broad[margin:-margin, margin:-margin]
    power = np.abs(ndimage.uniform_filter(values * values, _BROADEST_PX))
    values /= np.sqrt(power + np.median(power[::4, ::4]) + np.float32(1e-12))
    values[missing] = 0
    return values


@lru_cache(maxsize=8)
def _softening(shape: tuple[int, int]) -> np.ndarray:
    squared = fft.fftfreq(shape[0])[:, None] ** 2 + fft.rfftfreq(shape[1]) ** 2
    return np.exp(-((np.pi * _SOFTENING_PX) ** 2) * squared).astype(np.float32)


def spectra(views: np.ndarray) -> np.ndarray:
    """Of views (..., rows, columns) that fade to 0 at their edges."""
    spectrum = fft.rfft2(views.astype(np.float32))
    size = np.abs(spectrum)
    usual = size.mean(axis=(-2, -1), keepdims=True) + np.float32(1e-12)
    divisor = np.sqrt((size + usual) * (1 + size / (_LOUDEST * usual)))
    return np.asarray(spectrum * (_softening(views.shape[-2:]) / divisor))


def find_shifts(first: np.ndarray, second: np.ndarray, reach: int, expected: np.ndarray | None = None) -> Shifts:
    """Between pairs of `spectra`, within `reach` pixels of no shift or of the `expected` whole pixels."""
    surfaces = fft.irfft2(second * first.conj())
    count, height, width = surfaces.shape
    expected = np.zeros((count, 2), int) if expected is None else expected
    steps, pairs = np.arange(-reach - 1, reach + 2), np.arange(count)
    rows, columns = (expected[:, 1:] + steps) % height, (expected[:, :1] + steps) % width
    near = surfaces[pairs[:, None, None], rows[:, :, None], columns[:, None]]
    row, column = np.divmod(near[:, 1:-1, 1:-1].reshape(count, -1).argmax(axis=1), 2 * reach + 1)
    row, column = row + 1, column + 1
    top = near[pairs, row, column]

    beside = [np.abs(steps - steps[index, None]) <= _PEAK_RADIUS_PX for index in (row, column)]
    away = ~(beside[0][:, :, None] & beside[1][:, None])
    rest = near * away
    spread = np.sqrt(np.square(rest).sum(axis=(1, 2)) / away.sum(axis=(1, 2)))
    found = (top > _LEAST_SIGNIFICANCE * spread) & (rest.max(axis=(1, 2)) < _MOST_RIVAL * top)
    found &= np.maximum(np.abs(steps[row]), np.abs(steps[column])) < reach

    def fraction(before: np.ndarray, after: np.ndarray) -> np.ndarray:
        """Of a pixel, to the top of a bell through three values."""
        before, after = (np.log(np.clip(side / np.maximum(top, 1e-30), 0.05, 0.999)) for side in (before, after))
        return np.asarray((before - after) / (2 * (before + after)))

    across = steps[column] + fraction(near[pairs, row, column - 1], near[pairs, row, column + 1])
    down = steps[row] + fraction(near[pairs, row - 1, column], near[pairs, row + 1, column])
    return Shifts(expected + np.column_stack([across, down]), found)
