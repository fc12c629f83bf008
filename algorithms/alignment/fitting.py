"""Fitting a transform to pairs of points, and choosing its kind by left-out error."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..errors import ThermoError
from ..images import Window
from ..resampling import jacobian
from ..translation import tr
from .models import Fit, Model, weighted_squares
from .polynomials import fit_polynomial
from .smoothing_spline import FEWEST_POINTS, fit_smoothing_spline
from .thin_plate import fit_thin_plate

_MOST_TO_TRY_EXACT = 300
_PLENTY = 50


def fit_transform(
    source: np.ndarray,
    target: np.ndarray,
    model: Model,
    *,
    region: Window,
    precision: np.ndarray | None = None,
    frame: np.ndarray | None = None,
    longest_cutoff: float = np.inf,
) -> Fit:
    """The transform that takes `source` points to `target` points.

    `region` is where it will be used. `frame` is a source pixel's shape on the ground. `precision` (an inverse
    2 x 2 covariance each) marks the points as noisy measurements, which a spline smooths instead of passing through.
    `longest_cutoff` (pixels) limits that smoothing.
    """
    _check_points(source, target, model)
    if model == Model.AUTOMATIC:
        fit = _choose(source, target, region, precision, frame, longest_cutoff)
    elif model != Model.SPLINE:
        fit = fit_polynomial(source, target, model, _or_equal(precision, len(source)), frame=frame)
    elif precision is not None and len(source) >= FEWEST_POINTS:
        fit = fit_smoothing_spline(source, target, precision, longest_cutoff=longest_cutoff)
    else:
        fit = fit_thin_plate(source, target)
    return fit


def in_source_pixels(fit: Fit, source: np.ndarray) -> Fit:
    """The same fit with its residuals measured among the source points instead of the targets."""
    return replace(fit, residuals=fit.residuals @ np.linalg.pinv(jacobian(fit.transform, Window.around(source))).T)


def collinear(points: np.ndarray) -> bool:
    """Whether the points stray from one line by less than a hundredth of their spread along it."""
    if len(points) < 3:
        return True
    along, across = np.linalg.svd(points - points.mean(axis=0), compute_uv=False)
    return bool(across <= 0.01 * along)


def _or_equal(precision: np.ndarray | None, count: int) -> np.ndarray:
    return np.tile(np.eye(2), (count, 1, 1)) if precision is None else precision


def _check_points(source: np.ndarray, target: np.ndarray, model: Model) -> None:
    count = min(len(np.unique(points.round(6), axis=0)) for points in (source, target))
    if count < model.minimum_points:
        raise ThermoError(
            tr(
                "Too few points: the model “{model}” needs at least {needed} at different places and has {count}. "
                "Add points, or choose a simpler model (a shift needs 1, a similarity 2).",
                model=model.label,
                needed=model.minimum_points,
                count=count,
            )
        )
    if model.minimum_points >= 3 and (collinear(source) or collinear(target)):
        raise ThermoError(
            tr(
                "The points are collinear: they lie along one line, which leaves the image free to stretch across "
                "it. Add points well away from that line."
            )
        )


def _choose(
    source: np.ndarray,
    target: np.ndarray,
    region: Window,
    precision: np.ndarray | None,
    frame: np.ndarray | None,
    longest_cutoff: float,
) -> Fit:
    """The simplest model whose left-out error is as good as the best, within its uncertainty."""
    count = len(source)
    share = _or_equal(precision, count)
    fits = [
        fit_polynomial(source, target, model, share, frame=frame)
        for model in (Model.SHIFT, Model.SIMILARITY, Model.AFFINE)
    ]
    affine = fits[-1]

    def error(fit: Fit) -> float:
        value = float(np.sqrt(2 * weighted_squares(fit.residuals, share).sum() / np.einsum("nii", share).sum()))
        return value if np.isfinite(value) else np.inf

    if error(affine) == np.inf and min(map(error, fits)) > 2:
        return affine  # It cannot be checked, but the simpler models plainly do not fit.
    # Given many tie points the spline does all that a curved polynomial can, and behaves better over sea and corners.
    plenty = precision is not None and count >= _PLENTY
    for model in () if plenty else (Model.SECOND_ORDER, Model.THIRD_ORDER):
        with suppress(ThermoError):  # Points that cannot fix this model leave the others to choose from.
            if count >= 1.5 * model.minimum_points:
                fit = fit_polynomial(source, target, model, share, frame=frame)
                if _is_tame(fit, affine, source, region):
                    fits.append(fit)
    if count >= FEWEST_POINTS:
        fits.append(fit_smoothing_spline(source, target, share, longest_cutoff=longest_cutoff))
    if precision is None and 6 <= count <= _MOST_TO_TRY_EXACT:
        with suppress(ThermoError):
            fits.append(fit_thin_plate(source, target))
    good_enough = min(map(error, fits)) * (1 + 0.5 / np.sqrt(count)) + 1e-3
    return next(fit for fit in fits if error(fit) <= good_enough)


def _is_tame(fit: Fit, affine: Fit, source: np.ndarray, region: Window) -> bool:
    """Whether a polynomial bends not much more anywhere in the region than it does at the points."""

    def bend(points: np.ndarray) -> float:
        return float(np.abs(fit.transform(points) - affine.transform(points)).max())

    return bend(region.lattice(5)) <= 4 * bend(source)
