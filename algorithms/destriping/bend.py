"""How stripes stray from straight lines: scan lines curve on a map."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import ndimage

from .steps import Steps

_LAGS = (1, 1, 1, 2, 2, 4, 4, 8)
_LEAST_SIGNIFICANCE = 3.0


def fit_bend(steps: Steps, bins_per_pixel: int, check: Callable[[], None] = lambda: None) -> np.ndarray:
    """The stray in bins, for each segment and bin, as a quadratic surface; zero unless the evidence is clear.

    Segments are lined up with their neighbours first, and then with ever farther ones.
    """
    down, across = (np.linspace(-1, 1, size, dtype=np.float32) for size in steps.means.shape)
    # Each term of the surface is a factor for the segment times one for the bin.
    by_segment, by_bin = np.array([down, down**2, down]), across ** np.array([[0], [0], [1]], np.float32)

    def surface(weights: np.ndarray, rows: np.ndarray) -> np.ndarray:
        return (weights[:2] @ rows[:2])[:, None] + np.outer(weights[2] * rows[2], across)

    coefficients, shifts = np.zeros(3), np.zeros(steps.means.shape, np.int32)
    means = None
    for lag in (lag for lag in _LAGS if lag < len(down)):
        check()
        if means is None:
            now = steps.shifted(shifts)
            sums, counts = (
                ndimage.gaussian_filter1d(of, 0.7 * bins_per_pixel, axis=1)
                for of in (now.means * now.counts, now.counts)
            )
            means = sums / np.maximum(counts, 1e-3)
            slopes = np.gradient(means, axis=1)
        weights = np.minimum(counts[lag:], counts[:-lag])
        apart = (by_segment[:, lag:] - by_segment[:, :-lag]).astype(float)
        # The product of two segments' slopes leaves out their noise, which a square would count as detail.
        firmness = weights * slopes[lag:] * slopes[:-lag]
        moments = np.einsum("sb,ijb->ijs", firmness, by_bin[:, None] * by_bin)
        normal = (apart[:, None] * apart * moments).sum(axis=2)
        if np.linalg.eigvalsh(normal)[0] <= 0:
            continue
        pull = weights * (means[:-lag] - means[lag:]) * (slopes[lag:] + slopes[:-lag]) / 2
        pulls = np.einsum("js,sb->jb", apart, pull) * by_bin
        change = np.linalg.solve(normal, pulls.sum(axis=1))
        # Many separate lines must ask for the change, not one ditch that slants across them.
        gains = np.add.reduceat(np.einsum("j,jn->n", change, pulls), np.arange(0, pulls.shape[1], 4 * bins_per_pixel))
        if gains.sum() > _LEAST_SIGNIFICANCE * np.sqrt((gains**2).sum()):
            # Beyond a pixel between the two, the estimate overshoots.
            largest = np.abs(surface(change, apart)).max()
            coefficients += change * min(1, bins_per_pixel / largest)
            shifts, means = np.rint(surface(coefficients, by_segment)).astype(np.int32), None
    return shifts
