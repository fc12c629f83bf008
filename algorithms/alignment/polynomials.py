"""Shift, similarity, affine and polynomial transforms by weighted least squares."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..errors import ThermoError
from ..translation import tr
from .models import Fit, Model


@dataclass(frozen=True)
class Polynomial:
    """Moves points by a polynomial of their offset from `centre`, in units of `scale`.

    `quarter_turn` turns a pixel offset by a right angle on the ground, which is what a similarity needs to know
    where pixels are not square.
    """

    model: Model
    centre: np.ndarray
    scale: float
    quarter_turn: np.ndarray
    coefficients: np.ndarray

    def design(self, points: np.ndarray) -> np.ndarray:
        """What each coefficient adds to each point: (points, 2, coefficients)."""
        offsets = (points - self.centre) / self.scale
        x, y = offsets.T
        order = max(self.model - Model.SIMILARITY, 0)
        terms = np.column_stack([x ** (n - i) * y**i for n in range(order + 1) for i in range(n + 1)])
        design = np.kron(terms[:, None, :], np.eye(2))
        if self.model == Model.SIMILARITY:
            return np.dstack([design, offsets, offsets @ self.quarter_turn.T])
        return design

    def __call__(self, points: np.ndarray) -> np.ndarray:
        return points + np.einsum("nik,k->ni", self.design(points), self.coefficients)


def fit_polynomial(
    source: np.ndarray, target: np.ndarray, model: Model, precision: np.ndarray, *, frame: np.ndarray | None = None
) -> Fit:
    """Fit one of the models from shift to third order. `frame` takes pixel offsets to the ground (square if None)."""
    frame = np.eye(2) if frame is None else frame
    centre = source.mean(axis=0)
    quarter_turn = np.linalg.solve(frame, np.array([[0, -1], [1, 0]]) @ frame)
    polynomial = Polynomial(model, centre, float(np.abs(source - centre).max() or 1), quarter_turn, np.empty(0))
    design = polynomial.design(source)
    weighted = precision @ design
    normal = np.einsum("nik,nil->kl", design, weighted)
    if np.linalg.cond(normal) > 1e11:
        raise ThermoError(
            tr(
                "The points lie on too few lines or curves to define the model “{model}”. Spread them over the image, "
                "or choose a simpler model.",
                model=model.label,
            )
        )
    inverse = np.linalg.inv(normal)
    polynomial = replace(polynomial, coefficients=inverse @ np.einsum("nik,ni->k", weighted, target - source))
    # Leaving a point out enlarges its residual by the inverse of (1 - its leverage).
    freedom = np.eye(2) - design @ inverse @ weighted.transpose(0, 2, 1)
    checkable = np.linalg.det(freedom) > 1e-10
    residuals = np.full(source.shape, np.nan)
    misfit = (target - polynomial(source))[checkable]
    residuals[checkable] = np.linalg.solve(freedom[checkable], misfit[..., None])[..., 0]
    return Fit(model, polynomial, residuals)
