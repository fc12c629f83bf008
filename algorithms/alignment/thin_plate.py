"""The thin-plate spline that passes through every point."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import cdist

from ..errors import ThermoError
from ..translation import tr
from .models import Fit, Model

MAX_POINTS = 3000


def _terms(points: np.ndarray, knots: np.ndarray) -> np.ndarray:
    squared = np.maximum(cdist(points, knots, "sqeuclidean"), 1e-300)
    return np.hstack([squared * np.log(squared), np.ones((len(points), 1)), points])


@dataclass(frozen=True)
class ThinPlate:
    centre: np.ndarray
    scale: float
    knots: np.ndarray
    coefficients: np.ndarray

    def __call__(self, points: np.ndarray) -> np.ndarray:
        scaled = (points - self.centre) / self.scale
        parts = np.array_split(scaled, 1 + len(points) * len(self.knots) // 200_000)
        return points + np.vstack([_terms(part, self.knots) @ self.coefficients for part in parts])


def fit_thin_plate(source: np.ndarray, target: np.ndarray) -> Fit:
    """Interpolate the points. Left-out residuals come from the inverse of the one system, without refitting."""
    count = len(source)
    if count > MAX_POINTS:
        raise ThermoError(
            tr(
                "A thin-plate spline takes at most {limit} points and there are {count}. "
                "The automatic model takes any number.",
                limit=MAX_POINTS,
                count=count,
            )
        )
    if len(np.unique(source.round(3), axis=0)) < count:
        raise ThermoError(
            tr("Two points have the same destination, so no spline can pass through both. Disable one of them.")
        )
    centre = source.mean(axis=0)
    scale = float(np.abs(source - centre).max())
    knots = (source - centre) / scale
    system = np.zeros((count + 3, count + 3))
    system[:count] = _terms(knots, knots)
    system[count:, :count] = system[:count, count:].T
    inverse = np.linalg.inv(system)
    coefficients = inverse[:, :count] @ (target - source)
    diagonal = inverse.diagonal()[:count].copy()
    diagonal[np.abs(diagonal) < 1e-9] = np.nan
    return Fit(Model.SPLINE, ThinPlate(centre, scale, knots, coefficients), coefficients[:count] / diagonal[:, None])
