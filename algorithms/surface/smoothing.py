"""Blurs whose cost does not grow with their width, and resampling by whole factors."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

LARGEST_BLOCK_PX = 8
"""Windows must start on a multiple of this, or their blocks differ and seams show."""
_LEAST_SIGMA_BLOCKS = 1.2
"""A wide blur is made on blocks, and spans at least so many. Fewer are faster, and show the blocks."""
_FALLBACK_WEIGHT, _FALLBACK_WIDENING = 0.02, 4
"""Where less than this share of a blur has data, one so many times wider takes over. More blurs ordinary gaps too."""


def ramp(values: np.ndarray, low: float, high: float) -> np.ndarray:
    """0 up to `low` and 1 from `high`. NaN gives 0."""
    return np.fmin(np.fmax((values - np.float32(low)) / np.float32(high - low), 0), 1)


def zeroed(values: np.ndarray) -> np.ndarray:
    return np.where(np.isnan(values), np.float32(0), values)


def blocks(values: np.ndarray, factor: int, combine: np.ufunc) -> np.ndarray:
    """Each block of `factor` x `factor` pixels as one. The last row and column are repeated to fill theirs."""
    lacking = [(0, -side % factor) for side in values.shape]
    if any(after for _, after in lacking):
        values = np.pad(values, lacking, "edge")
    rows = combine.reduce(values.reshape(-1, factor, values.shape[1]), axis=1)
    result = rows[:, ::factor].copy()
    for column in range(1, factor):
        combine(result, rows[:, column::factor], out=result)
    return result


def enlarged(values: np.ndarray, factor: int, shape: tuple[int, ...]) -> np.ndarray:
    """Bilinear, and cut to `shape`."""
    for axis in (1, 0):
        place = np.maximum((np.arange(shape[axis], dtype=np.float32) + 0.5) / factor - 0.5, 0)
        index, share = place.astype(int), place % 1
        steps = np.diff(values, axis=axis, append=values.take([-1], axis)).take(index, axis)
        steps *= share if axis else share[:, None]
        values = values.take(index, axis)
        values += steps
    return values


def repeated(values: np.ndarray, factor: int, shape: tuple[int, ...]) -> np.ndarray:
    return values.repeat(factor, 1).repeat(factor, 0)[: shape[0], : shape[1]]


def block_side(most_px: float) -> int:
    """The largest power of two within this and `LARGEST_BLOCK_PX`."""
    return int(2 ** int(np.log2(np.clip(most_px, 1, LARGEST_BLOCK_PX))))


def blur(values: np.ndarray, sigma_px: float) -> np.ndarray:
    """Gaussian, of float32 without NaN."""
    factor = block_side(sigma_px / _LEAST_SIGMA_BLOCKS)
    if factor == 1:
        return np.asarray(ndimage.gaussian_filter(values, sigma_px, truncate=2.5, mode="nearest"))
    small = blocks(values, factor, np.add) / np.float32(factor**2)
    sigma = np.sqrt((sigma_px / factor) ** 2 - 0.25)  # The blocks and the enlarging blur too.
    return enlarged(ndimage.gaussian_filter(small, sigma, truncate=3, mode="nearest"), factor, values.shape)


def local_mean(values: np.ndarray, weights: np.ndarray, sigma_px: float) -> np.ndarray:
    """A weighted blur, which falls to 0 far from any weight."""
    return blur(values * weights, sigma_px) / (blur(weights, sigma_px) + np.float32(1e-6))


def inpainted(values: np.ndarray, weights: np.ndarray, sigma_px: float) -> np.ndarray:
    """A weighted blur that widens where the weights are small. Where there are none within reach, `values` stay."""
    weighted, result = values * weights, values
    for widening in (_FALLBACK_WIDENING**2, _FALLBACK_WIDENING, 1):
        sigma = sigma_px * widening
        fallback = np.float32(_FALLBACK_WEIGHT if result is not values else 1e-6)
        result = (blur(weighted, sigma) + fallback * result) / (blur(weights, sigma) + fallback)
    return result


def slopes(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Central differences across and down, for each pixel; 0 on the rim."""
    across, down = np.zeros_like(values), np.zeros_like(values)
    across[:, 1:-1] = (values[:, 2:] - values[:, :-2]) / 2
    down[1:-1] = (values[2:] - values[:-2]) / 2
    return across, down
