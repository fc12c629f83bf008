"""A robust, shrunken fit of temperature to the predictors, with the broad trend out of both."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..statistics import piece_length
from .smoothing import blur, zeroed

_TREND_M, _LEAST_TREND_PX = 6.0, 3.0
"""The blur that is taken for trend. A wider one lets drift into the fit; a narrower one hides broad slopes from it."""
_ROUNDS, _OUTLIER_SPREADS = 4, 2.5
"""Cauchy weights halve at so many spreads. Fewer ignore the bushes that are to be fitted; more let marks pull."""
_WORST_SPREADS, _MISFIT_SHRINKAGE = 10.0, 10.0
"""Larger residuals count as this, and their fit is shrunk this much harder. Otherwise a few trees decide it."""


class Detail:
    """Takes the broad trend out of images, as seen from the pixels at which `thermal` has data."""

    def __init__(self, thermal: np.ndarray, pixel_m: float) -> None:
        self.known = (~np.isnan(thermal)).astype(np.float32)
        self._sigma_px = max(_TREND_M / pixel_m, _LEAST_TREND_PX)
        self._weights = blur(self.known, self._sigma_px) + np.float32(1e-9)

    def __call__(self, values: np.ndarray) -> np.ndarray:
        values = zeroed(values) * self.known
        return (values - blur(values, self._sigma_px) / self._weights) * self.known


def spread(values: np.ndarray) -> float:
    """About zero, unmoved by outliers, and above zero itself."""
    return max(1.4826 * float(np.median(np.abs(values))), 1e-3 * float(np.std(values)), 1e-12)


@dataclass(frozen=True)
class Fit:
    coefficients: np.ndarray
    residuals: np.ndarray


def predicted(coefficients: np.ndarray, predictors: np.ndarray) -> np.ndarray:
    return np.asarray(np.einsum("i,in->n", coefficients, predictors))


def _solve(predictors: np.ndarray, target: np.ndarray, weights: np.ndarray, shrinkage: float) -> np.ndarray:
    """Ridge regression with a constant, which is not returned. In pieces, so that BLAS starts no threads."""
    count, weights = len(predictors), weights / max(weights.sum(), 1)
    means = np.einsum("in,n->i", predictors, weights)[:, None]
    normal, products = shrinkage * np.eye(count), np.zeros(count)
    length = piece_length(count, count)
    for start in range(0, len(target), length):
        part = slice(start, start + length)
        centred = predictors[:, part] - means
        weighted = centred * weights[part]
        normal += weighted @ centred.T
        products += weighted @ target[part]
    return np.linalg.solve(normal, products).astype(np.float32)


def robust_fit(predictors: np.ndarray, target: np.ndarray, trust: np.ndarray, check: Callable[[], None]) -> Fit:
    """`predictors` is (count, pixels), and `trust` weighs the pixels. Those of a spread under 1 are shrunk."""
    weights = trust.astype(np.float32)
    for _ in range(_ROUNDS):
        check()
        coefficients = _solve(predictors, target, weights, 1)
        residuals = target - predicted(coefficients, predictors)
        weights = trust / (1 + (residuals / np.float32(_OUTLIER_SPREADS * spread(residuals))) ** 2)
    return Fit(coefficients, residuals)


def fit_misfit(predictors: np.ndarray, residuals: np.ndarray, used: np.ndarray) -> np.ndarray:
    """Coefficients that give the size of the residuals, which are in spreads, but for a constant."""
    sizes = np.minimum(np.abs(residuals), _WORST_SPREADS)
    return _solve(predictors, sizes, used.astype(np.float32), _MISFIT_SHRINKAGE)
