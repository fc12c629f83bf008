"""What is matched: gradients, and edge directions that are the same whichever side of an edge is warm."""

from __future__ import annotations

import numpy as np
from scipy import ndimage

MARGIN = 8
"""Pixels of context that these functions need on each side."""


def gradient(values: np.ndarray) -> np.ndarray:
    """The x and y gradients of a 2-D array, stacked, in units of their median length.

    Small holes are bridged by normalised convolution. In and beside large ones the gradient is zero, so the
    outline of a footprint is no feature.
    """
    valid = ~np.isnan(values)
    if not valid.any():
        return np.zeros((2, *values.shape), np.float32)
    sample = values[valid][::7].astype(float)
    values = (values - np.float32(sample.mean())) / np.float32(sample.std() or 1)
    holes = not valid.all()
    if holes:
        values[~valid] = 0
        cover = ndimage.gaussian_filter(valid.astype(np.float32), 1.5, truncate=3)
        bridge = ndimage.gaussian_filter(values, 1.5, truncate=3) / np.maximum(cover, 1e-6)
        values = np.where(valid, values, bridge)
    slopes = np.stack(np.gradient(ndimage.gaussian_filter(values, 0.8, truncate=3))[::-1])
    lengths = np.hypot(*slopes[:, ::3, ::3])[valid[::3, ::3]]
    # The floor is for images without noise, whose median is zero.
    slopes /= np.float32(max(np.median(lengths), 0.05 * lengths.mean(), 1e-9) if lengths.size else 1)
    slopes[0] += np.float32(1e-12)  # Level ground is data too: exactly zero means none.
    if holes:
        slopes *= ~ndimage.maximum_filter(cover < 0.2, 9)
    return slopes


def edge_field(values: np.ndarray) -> np.ndarray:
    """The normalised gradient field g² / (|g|² + e²), with g the gradient as a complex number.

    Squaring doubles the angle, so reversed contrast changes nothing. e, twice the median |g|, keeps noise from
    counting like an edge.
    """
    across, down = gradient(values)
    scale = 1 / (across * across + down * down + 4)
    field = np.empty(values.shape, np.complex64)
    field.real = (across * across - down * down) * scale
    field.imag = 2 * across * down * scale
    return field
