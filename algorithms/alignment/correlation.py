"""The first matcher: correlation of edge fields. It reaches far and rarely errs, but is not precise."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from scipy import fft

from ..images import Window
from .pair import Overlay
from .peaks import Peak, centroid, paraboloid

_MIN_SIGNIFICANCE = 4.5
_MAX_RIVAL = 0.75
_MAX_ELONGATION = 12.0
_MIN_DATA = 0.25


@lru_cache(maxsize=8)
def _taper(size: int) -> np.ndarray:
    line = np.sin(np.pi * (np.arange(size) + 0.5) / size) ** 0.7
    return np.outer(line, line).astype(np.float32)


@lru_cache(maxsize=8)
def _noise_level(size: int) -> np.ndarray:
    """How chance correlation falls off with the shift, as the two tapers slide apart."""
    overlap = fft.fftshift(fft.ifft2(np.abs(fft.fft2(_taper(size) ** 2)) ** 2).real)
    return np.sqrt(overlap / overlap.max())


def tapered(field: np.ndarray) -> np.ndarray:
    """A square window, faded at its rim and rid of its prevailing direction, which matches at any shift."""
    weight = _taper(len(field)) * (field != 0)
    return (field - (field * weight).sum() / max(weight.sum(), 1e-6)).astype(np.complex64) * weight


def match_edges(level: Overlay, block: Window, windows: list[Window]) -> list[Peak]:
    """A peak for each square window of the block that has one clear peak.

    Sea, cloud and noise give no significant peak. Plough lines and lone straight edges give a ridge or a row of
    peaks, which fail as rivals or as too elongated.
    """
    reference, moving = level.reference_field(block), level.moving_field(block)
    peaks = (_peak(reference[window.within(block)], moving[window.within(block)], window) for window in windows)
    return [peak for peak in peaks if peak]


def _peak(reference: np.ndarray, moving: np.ndarray, window: Window) -> Peak | None:
    if np.mean((reference != 0) & (moving != 0)) < _MIN_DATA:
        return None
    size = window.width
    first, second = tapered(reference), tapered(moving)
    surface = fft.fftshift(fft.ifft2(fft.fft2(second) * fft.fft2(first).conj()).real)
    radius = size * 3 // 8
    inner = (slice(size // 2 - radius, size // 2 + radius + 1),) * 2
    surface, noise = surface[inner], _noise_level(size)[inner]
    row, column = divmod(int(surface.argmax()), len(surface))
    height = surface[row, column]
    if height <= 0 or np.hypot(row - radius, column - radius) > size / 4:
        return None

    away = np.ones(surface.shape, bool)
    away[row - 4 : row + 5, column - 4 : column + 5] = False
    significance = float(height / noise[row, column] / max(np.sqrt(np.mean((surface / noise)[away] ** 2)), 1e-12))
    if significance < _MIN_SIGNIFICANCE or surface[away].max() > _MAX_RIVAL * height:
        return None

    top = surface[row - 1 : row + 2, column - 1 : column + 2] / height
    slope, curvature = paraboloid(np.log(np.maximum(top, 0.02)))
    flattest, sharpest = np.linalg.eigvalsh(curvature)
    if flattest * _MAX_ELONGATION <= sharpest:
        return None
    shift = np.array([column - radius, row - radius]) + np.clip(np.linalg.solve(curvature, slope), -1, 1)
    point = window.centre + centroid(np.abs(first) * np.abs(second))
    return Peak(window, point, shift, significance, curvature * significance**2)
