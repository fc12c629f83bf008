"""The top of a similarity surface, to a fraction of a pixel."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..images import Window


@dataclass(frozen=True)
class Peak:
    """The detail at `point` of the reference lies `shift` away in the moving image, both as (x, y).

    `significance` is the peak's height in standard deviations of chance. `precision` is the inverse of the
    shift's 2 x 2 covariance, up to a factor common to all peaks; a lone straight edge has none along itself.
    """

    window: Window
    point: np.ndarray
    shift: np.ndarray
    significance: float
    precision: np.ndarray


def paraboloid(top: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Slope (x, y) and downward 2 x 2 curvature at the middle of 3 x 3 values."""
    slope = np.array([top[1, 2] - top[1, 0], top[2, 1] - top[0, 1]], float) / 2
    twist = (top[0, 2] + top[2, 0] - top[0, 0] - top[2, 2]) / 4
    across, down = 2 * top[1, 1] - top[1, 0] - top[1, 2], 2 * top[1, 1] - top[0, 1] - top[2, 1]
    return slope, np.array([[across, twist], [twist, down]], float)


def centroid(weights: np.ndarray) -> np.ndarray:
    """The centre of mass (x, y) of a square array, from its middle, in its own cells."""
    offsets = np.arange(len(weights)) + 0.5 - len(weights) / 2
    return np.array([(weights.sum(axis=axis) * offsets).sum() for axis in (0, 1)]) / max(weights.sum(), 1e-12)
