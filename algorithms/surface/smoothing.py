"""Blurs whose cost does not grow with their width, and resampling by whole factors."""

from __future__ import annotations

import math

import numpy as np

LARGEST_BLOCK_PX = 8
"""Windows must start on a multiple of this, or their blocks differ and seams show."""
_LEAST_SIGMA_BLOCKS = 0.9
"""A wide blur is made on blocks, and spans at least so many. Fewer are faster, and show the blocks."""
_TRUNCATION_SIGMAS, _STRIP_ROWS = 2.5, 96
"""A longer kernel is truer and slower. Taller strips leave the cache, and lower ones cost more calls."""
_FALLBACK_WEIGHT, _FALLBACK_WIDENING = 0.02, 4
"""Where less than this share of a blur has data, one so many times wider takes over. More blurs ordinary gaps too."""


def ramp(values: np.ndarray, low: float, high: float) -> np.ndarray:
    """0 up to `low` and 1 from `high`. NaN gives 0."""
    shares = values - np.float32(low)
    shares *= np.float32(1 / (high - low))
    np.clip(shares, 0, 1, out=shares)
    np.copyto(shares, 0, where=np.isnan(shares))
    return shares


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
    if factor == 1:
        return values
    wide = np.ascontiguousarray(_more_rows(np.ascontiguousarray(values.T), factor)[: shape[1]].T)
    return _more_rows(wide, factor)[: shape[0]]


def _more_rows(values: np.ndarray, factor: int) -> np.ndarray:
    steps = np.zeros((len(values) + 1, values.shape[1]), np.float32)
    np.subtract(values[1:], values[:-1], out=steps[1:-1])
    result = np.empty((len(values) * factor, values.shape[1]), np.float32)
    for row in range(factor):
        offset = (row + 0.5) / factor - 0.5
        np.add(values, np.float32(offset) * (steps[1:] if offset > 0 else steps[:-1]), out=result[row::factor])
    return result


def repeated(values: np.ndarray, factor: int, shape: tuple[int, ...]) -> np.ndarray:
    return values.repeat(factor, 1).repeat(factor, 0)[: shape[0], : shape[1]]


def block_side(most_px: float) -> int:
    """The largest power of two within this and `LARGEST_BLOCK_PX`."""
    return 1 << int(math.log2(min(max(most_px, 1), LARGEST_BLOCK_PX)))


def blur_factor(sigma_px: float) -> int:
    """The side of the blocks on which a blur of this width is made."""
    return block_side(sigma_px / _LEAST_SIGMA_BLOCKS)


def _gaussian(values: np.ndarray, sigma_px: float) -> np.ndarray:
    """Sums of shifted rows, which for a few taps are several times faster than scipy's filter."""
    radius = int(_TRUNCATION_SIGMAS * sigma_px + 0.5)
    taps = np.exp(-0.5 * (np.arange(-radius, radius + 1) / sigma_px) ** 2)
    taps = (taps / taps.sum()).astype(np.float32)
    padded = np.pad(values, radius, "edge")
    height, width = values.shape
    result = np.empty_like(values)
    for top in range(0, height, _STRIP_ROWS):
        rows = min(_STRIP_ROWS, height - top)
        down = _weighted_sum([padded[top + k : top + k + rows] for k in range(len(taps))], taps)
        result[top : top + rows] = _weighted_sum([down[:, k : k + width] for k in range(len(taps))], taps)
    return result


def _weighted_sum(parts: list[np.ndarray], taps: np.ndarray) -> np.ndarray:
    middle = len(taps) // 2
    total = parts[middle] * taps[middle]
    for k in range(middle):
        pair = parts[k] + parts[-1 - k]
        pair *= taps[k]
        total += pair
    return total


def coarse_blur(values: np.ndarray, sigma_px: float) -> np.ndarray:
    """Gaussian, of float32 without NaN, on blocks of `blur_factor`."""
    factor = blur_factor(sigma_px)
    if factor == 1:
        return _gaussian(values, sigma_px)
    small = blocks(values, factor, np.add) / np.float32(factor**2)
    return _gaussian(small, math.sqrt((sigma_px / factor) ** 2 - 0.25))  # The blocks and the enlarging blur too.


def blur(values: np.ndarray, sigma_px: float) -> np.ndarray:
    """The same on the image's own pixels."""
    return enlarged(coarse_blur(values, sigma_px), blur_factor(sigma_px), values.shape)


def extreme(values: np.ndarray, side_px: int, pick: np.ufunc) -> np.ndarray:
    """The `np.minimum` or `np.maximum` of the square around each pixel, whose side is odd."""
    values = np.pad(values, side_px // 2, "edge")
    span = 1
    while span < side_px:
        step = min(span, side_px - span)
        values = pick(values[step:], values[:-step])
        values = pick(values[:, step:], values[:, :-step])
        span += step
    return values


def local_mean(values: np.ndarray, weights: np.ndarray, sigma_px: float) -> np.ndarray:
    """A weighted blur, which falls to 0 far from any weight."""
    mean = coarse_blur(values * weights, sigma_px) / (coarse_blur(weights, sigma_px) + np.float32(1e-6))
    return enlarged(mean, blur_factor(sigma_px), values.shape)


def inpainted(values: np.ndarray, weights: np.ndarray, sigma_px: float) -> np.ndarray:
    """A weighted blur that widens where the weights are small. Where there are none within reach, `values` stay."""
    factor, shape = blur_factor(sigma_px), values.shape
    weighted, weights, values = (
        blocks(each, factor, np.add) / factor**2 for each in (values * weights, weights, values)
    )
    result = values
    for widening in (_FALLBACK_WIDENING**2, _FALLBACK_WIDENING, 1):
        sigma = sigma_px * widening / factor
        fallback = np.float32(_FALLBACK_WEIGHT if result is not values else 1e-6)
        result = (blur(weighted, sigma) + fallback * result) / (blur(weights, sigma) + fallback)
    return enlarged(result, factor, shape)


def slopes(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Central differences across and down, for each pixel; 0 on the rim."""
    across, down = np.zeros_like(values), np.zeros_like(values)
    across[:, 1:-1] = (values[:, 2:] - values[:, :-2]) / 2
    down[1:-1] = (values[2:] - values[:-2]) / 2
    return across, down
