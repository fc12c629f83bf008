"""An image at half its size, and gaps filled from ever smaller copies of it."""

from __future__ import annotations

import numpy as np

from .resampling import enlarged


def halved(values: np.ndarray) -> np.ndarray:
    """The means of blocks of 2 x 2."""
    padding = [(0, length % 2) for length in values.shape]
    even = np.pad(values, padding, mode="edge") if np.any(padding) else values
    rows = even[::2] + even[1::2]
    return (rows[:, ::2] + rows[:, 1::2]) / 4


def filled(values: np.ndarray) -> np.ndarray:
    """With nodata replaced by the data around it, so that no filter answers to the edge of the data."""

    def fill(total: np.ndarray, weight: np.ndarray) -> np.ndarray:
        if weight.all():
            return total / weight
        coarse = enlarged(fill(halved(total), halved(weight)), 2, total.shape)
        return np.divide(total, weight, out=coarse, where=weight > 0)

    valid = ~np.isnan(values)
    return values if valid.all() else fill(np.where(valid, values, np.float32(0)), valid.astype(np.float32))
