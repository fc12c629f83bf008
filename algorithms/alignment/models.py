"""The kinds of transform, and what fitting one gives."""

from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..images import PointMap
from ..translation import tr


class Model(IntEnum):
    AUTOMATIC = 0
    SHIFT = 1
    SIMILARITY = 2
    AFFINE = 3
    SECOND_ORDER = 4
    THIRD_ORDER = 5
    SPLINE = 6

    @property
    def label(self) -> str:
        return (
            tr("Automatic"),
            tr("Shift"),
            tr("Similarity"),
            tr("Affine"),
            tr("Second order"),
            tr("Third order"),
            tr("Thin-plate spline"),
        )[self]

    @property
    def minimum_points(self) -> int:
        return (3, 1, 2, 3, 6, 10, 3)[self]


def weighted_squares(residuals: np.ndarray, precision: np.ndarray) -> np.ndarray:
    """Each residual's squared length as measured by its 2 x 2 precision."""
    return np.maximum(np.einsum("ni,nij,nj->n", residuals, precision, residuals), 0)


@dataclass(frozen=True)
class Fit:
    """A fitted transform.

    `residuals` are, for each point, its target less the prediction of a fit made without it; NaN where the
    other points do not suffice for one.
    """

    model: Model
    transform: PointMap
    residuals: np.ndarray
    smoothed: bool = False

    @property
    def label(self) -> str:
        return tr("Smoothing spline") if self.smoothed else self.model.label

    @property
    def errors(self) -> np.ndarray:
        return np.hypot(*self.residuals.T)

    @property
    def rmse(self) -> float | None:
        """Root mean square of the left-out errors, or None when no point could be left out."""
        errors = self.errors[np.isfinite(self.errors)]
        return float(np.sqrt(np.mean(errors**2))) if errors.size else None
