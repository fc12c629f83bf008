"""What is matched: gradients, and edge directions that are the same whichever side of an edge is warm."""

from __future__ import annotations

import numpy as np

from ..enhance.windows import box_sums

MARGIN = 8
"""Pixels of context that these functions need on each side."""


def _blurred(values: np.ndarray, sigma: float) -> np.ndarray:
    """A Gaussian cut off at three sigma, in float32; several times as quick as scipy's, which works in float64."""
    radius, (height, width) = int(3 * sigma + 0.5), values.shape
    weights = np.exp(-0.5 * (np.arange(radius + 1) / sigma) ** 2)
    weights = (weights / (2 * weights.sum() - 1)).tolist()
    flat, pitch = np.pad(values, [(radius, radius + 1), (radius, radius)], mode="symmetric").ravel(), width + 2 * radius
    for step in (pitch, 1):
        length = len(flat) - 2 * radius * step
        total = flat[radius * step :][:length] * weights[0]
        for offset in range(1, radius + 1):
            pair = flat[(radius - offset) * step :][:length] + flat[(radius + offset) * step :][:length]
            pair *= weights[offset]
            total += pair
        flat = total
    return flat[: height * pitch].reshape(height, pitch)[:, :width]


def gradient(values: np.ndarray) -> np.ndarray:
    """The x and y gradients of a 2-D array, stacked, in units of their median length.

    Small holes are bridged by normalised convolution. In and beside large ones the gradient is zero, so the
    outline of a footprint is no feature.
    """
    valid = ~np.isnan(values)
    if not valid.any():
        return np.zeros((2, *values.shape), np.float32)
    holes = not valid.all()
    sample = (values[valid] if holes else values.ravel())[::7].astype(float)
    values = (values - np.float32(sample.mean())) / np.float32(sample.std() or 1)
    if holes:
        values[~valid] = 0
        cover = _blurred(valid.astype(np.float32), 1.5)
        bridge = _blurred(values, 1.5) / np.maximum(cover, 1e-6)
        values = np.where(valid, values, bridge)
    slopes = np.stack(np.gradient(_blurred(values, 0.8))[::-1])
    lengths = np.sqrt(np.square(slopes[:, ::3, ::3]).sum(axis=0))[valid[::3, ::3]]
    # The floor is for images without noise, whose median is zero.
    slopes /= np.float32(max(np.median(lengths), 0.05 * lengths.mean(), 1e-9) if lengths.size else 1)
    slopes[0] += np.float32(1e-12)  # Level ground is data too: exactly zero means none.
    if holes:
        slopes *= box_sums((cover < 0.2).astype(np.uint8), 9) == 0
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
