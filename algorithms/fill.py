"""Recognising the values that pad an image which declares no nodata."""

from __future__ import annotations

import numpy as np

_USUAL = (0.0, -999.0, -9999.0, -10000.0, -32767.0, -32768.0, 65535.0)


def fill_values(sample: np.ndarray) -> list[float]:
    """The usual padding values that are frequent in the sample and stand apart from all its other values."""
    others = sample[~np.isin(sample, _USUAL)]
    if others.size in (0, sample.size):
        return []
    low, high = np.percentile(others, [0.5, 99.5])
    margin = 0.1 * (high - low)
    return [v for v in _USUAL if not low - margin <= v <= high + margin and np.mean(sample == v) >= 0.01]


def padding_values(sample: np.ndarray) -> list[float]:
    """The same for an image of any kind: among a handful of classes, 0 is one of them."""
    return [value for value in fill_values(sample) if value or len(np.unique(sample)) > 32]


def without(values: np.ndarray, fill: list[float]) -> np.ndarray:
    """Set the fill values to NaN, in place."""
    for value in fill:
        values[values == value] = np.nan
    return values


def only_between(values: np.ndarray, low: float, high: float) -> np.ndarray:
    """Set what lies outside to NaN, in place. Mostly nothing does, and the extremes show that far sooner."""
    if values.size and not low <= np.fmin.reduce(values, axis=None) <= np.fmax.reduce(values, axis=None) <= high:
        np.putmask(values, (values < low) | (values > high), np.nan)
    return values
