"""A smoothing spline for noisy tie points: an affine transform plus cubic B-splines on a lattice.

The penalty on the lattice is (1 / reach² - Laplacian)³. It acts like a thin plate between the points, but beyond
them the bending dies away and leaves the affine transform, so sea and corners are never flung about. The system is
banded, which keeps thousands of points quick. Stiffness and reach maximise the restricted likelihood.

The cutoff is the wavelength that the spline halves. Left alone, the likelihood of very noisy points picks a cutoff so
long that real distortion stays in the image and draws false edges in a difference map, so callers can limit it.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import linalg, ndimage, optimize, sparse
from scipy.linalg import lapack

from .models import Fit, Model, weighted_squares

FEWEST_POINTS = 12

_MAX_KNOTS = 900
_PADDING = 4
_FOLDS = 8
_CUT = 6.0


def _affine_terms(knot_units: np.ndarray) -> np.ndarray:
    return np.column_stack([np.ones(len(knot_units)), knot_units])


@dataclass(frozen=True)
class SmoothingSpline:
    origin: np.ndarray
    spacing: float
    affine: np.ndarray
    lattice: np.ndarray

    def __call__(self, points: np.ndarray) -> np.ndarray:
        at = (points - self.origin) / self.spacing
        bend = [ndimage.map_coordinates(part, at.T[::-1], prefilter=False, mode="nearest") for part in self.lattice]
        return points + _affine_terms(at) @ self.affine + np.column_stack(bend)


class _System:
    """The normal equations of one set of points. The x and y unknowns of each knot stand side by side."""

    def __init__(self, source: np.ndarray, target: np.ndarray) -> None:
        span = np.ptp(source, axis=0)
        knots = min(max(1.5 * len(source), 100), _MAX_KNOTS)
        self.spacing = float(max(np.sqrt(span.prod() / knots), span.max() / 150))
        self.density = len(source) * self.spacing**2 / max(span.prod(), self.spacing**2)
        self.origin = source.min(axis=0) - _PADDING * self.spacing
        self.size = (span / self.spacing).astype(int) + 2 * _PADDING + 2
        # Numbering knots along the short side first keeps the band narrow.
        self.strides = np.array([1, self.size[0]] if self.size[0] <= self.size[1] else [self.size[1], 1])
        self.numbers = np.add.outer(*(np.arange(self.size[axis]) * self.strides[axis] for axis in (1, 0)))
        self.bandwidth = 6 * int(self.strides.sum()) + 1
        at = (source - self.origin) / self.spacing
        self.basis = sparse.kron(self._basis(at), sparse.identity(2), format="csr")
        # Taking out the bulk of the move first keeps rounding errors out of the sums of squares.
        terms = _affine_terms(at)
        self.trend = np.linalg.lstsq(terms, target - source, rcond=None)[0]
        self.columns = np.column_stack([np.kron(terms, np.eye(2)), (target - source - terms @ self.trend).ravel()])
        laplacian = sparse.kronsum(*map(_laplacian, np.sort(self.size)), format="csr")
        laplacian = sparse.kron(laplacian, sparse.identity(2), format="csr")
        square = laplacian @ laplacian
        powers = (sparse.identity(square.shape[0], format="csr"), laplacian, square, square @ laplacian)
        self.diagonals = -sparse.tril(powers[-1]).todia().offsets
        self.powers = np.array([[np.pad(power.diagonal(-d), (0, d)) for d in self.diagonals] for power in powers])
        self.spectrum = np.add.outer(*(2 - 2 * np.cos(np.pi * np.arange(n) / n) for n in self.size))

    def _basis(self, at: np.ndarray) -> sparse.csr_matrix:
        cell = np.floor(at).astype(int)
        t = at - cell
        s = 1 - t
        taps = np.stack([s**3, 4 - 3 * t * t * (1 + s), 4 - 3 * s * s * (1 + t), t**3], axis=-1) / 6
        knots = (cell[..., None] + np.arange(-1, 3)) * self.strides[:, None]
        values = taps[:, 0, :, None] * taps[:, 1, None, :]
        indices = knots[:, 0, :, None] + knots[:, 1, None, :]
        return sparse.csr_matrix(
            (values.ravel(), indices.ravel(), 16 * np.arange(len(at) + 1)), shape=(len(at), self.size.prod())
        )

    def weigh(self, precision: np.ndarray) -> _Weighted:
        count = len(precision)
        weights = sparse.bsr_matrix((precision, np.arange(count), np.arange(count + 1))).tocsr()
        normal = sparse.tril(self.basis.T @ (weights @ self.basis), format="coo")
        band = np.zeros((self.bandwidth + 1, normal.shape[0]), order="F")
        band[normal.row - normal.col, normal.col] = normal.data
        columns = weights @ self.columns
        # A point is two measurements, or one if it lies on a lone edge.
        measurements = int((np.linalg.eigvalsh(precision) > 1e-6).sum())
        return _Weighted(band, self.basis.T @ columns, columns.T @ self.columns, measurements)

    def solve(self, weighted: _Weighted, tuning: np.ndarray) -> tuple[SmoothingSpline, float]:
        """The spline and its restricted deviance, for the logarithms of stiffness and reach (in knots)."""
        stiffness, k = np.exp(tuning[0]), np.exp(-2 * tuning[1])
        band = weighted.band.copy(order="F")
        band[self.diagonals] += stiffness * np.einsum("p,pdn->dn", [k**3, 3 * k**2, 3 * k, 1], self.powers)
        band[0] *= 1 + 1e-12  # Keeps the factorisation positive where the penalty has almost no hold.
        factor = linalg.cholesky_banded(band, lower=True, overwrite_ab=True, check_finite=False)
        explained = lapack.dtbtrs(factor, weighted.right_sides, uplo="L")[0]
        moments = weighted.moments - explained.T @ explained
        affine = np.linalg.lstsq(moments[:6, :6], moments[:6, 6], rcond=None)[0]
        deviance = (
            (weighted.measurements - 6) * np.log(max(moments[6, 6] - moments[6, :6] @ affine, 1e-10))
            + 2 * np.log(factor[0]).sum()
            - 2 * np.log(stiffness * (k + self.spectrum) ** 3).sum()
            + np.linalg.slogdet(moments[:6, :6])[1]
        )
        bends = lapack.dtbtrs(factor, explained @ np.append(-affine, 1)[:, None], uplo="L", trans="T")[0]
        lattice = bends.reshape(-1, 2).T[:, self.numbers]
        return SmoothingSpline(self.origin, self.spacing, self.trend + affine.reshape(3, 2), lattice), float(deviance)

    def tune(self, weighted: _Weighted, longest_cutoff: float) -> np.ndarray:
        """The likeliest tuning, among those that halve waves no longer than `longest_cutoff` pixels."""

        def tuning(cutoff: float, reach: float) -> np.ndarray:
            return np.log([self.density / (reach**-2 + (2 * np.pi / cutoff) ** 2) ** 3, reach])

        def likeliest(tuning_of: Callable[[float], np.ndarray], low: float, high: float) -> float:
            found = optimize.minimize_scalar(
                lambda value: self.solve(weighted, tuning_of(np.exp(value)))[1],
                bounds=np.log([low, max(high, 1.3 * low)]),
                method="bounded",
                options={"xatol": 0.15},
            )
            return float(np.exp(found.x))

        # Cutoff and reach, both in knots, hardly depend on each other, so each is searched once.
        # A reach below the cutoff would drop a real bend as soon as the points end.
        widest = float(self.size.max())
        longest = min(max(longest_cutoff / self.spacing, 2.5 / np.sqrt(self.density)), 3 * widest)
        cutoff = likeliest(lambda value: tuning(value, 3), 1.5, longest)
        reach = likeliest(lambda value: tuning(cutoff, value), max(1, min(cutoff, widest / 3)), widest / 3)
        return tuning(cutoff, reach)


@dataclass(frozen=True)
class _Weighted:
    band: np.ndarray
    right_sides: np.ndarray
    moments: np.ndarray
    measurements: int


def _laplacian(size: int) -> sparse.spmatrix:
    difference = sparse.diags([-1.0, 1.0], [0, 1], shape=(size - 1, size))
    return difference.T @ difference


def _normalised(precision: np.ndarray) -> np.ndarray:
    return precision / precision[:, [0, 1], [0, 1]].mean()


def fit_smoothing_spline(
    source: np.ndarray, target: np.ndarray, precision: np.ndarray, *, longest_cutoff: float
) -> Fit:
    """Fit `FEWEST_POINTS` or more. Residuals come from leaving out an eighth of the points at a time."""
    system, precision = _System(source, target), _normalised(precision)
    weighted = system.weigh(precision)
    tuning = system.tune(weighted, longest_cutoff)
    residuals = np.empty(source.shape)
    for fold in np.array_split(np.random.default_rng(0).permutation(len(source)), _FOLDS):
        others = precision.copy()
        others[fold] = 0
        residuals[fold] = target[fold] - system.solve(system.weigh(others), tuning)[0](source[fold])
    return Fit(Model.SPLINE, system.solve(weighted, tuning)[0], residuals, smoothed=True)


def fit_robustly(
    source: np.ndarray, target: np.ndarray, precision: np.ndarray, *, longest_cutoff: float, tolerance: float
) -> tuple[SmoothingSpline, np.ndarray]:
    """A spline that plays down the points that the others contradict, and each point's weight from 0 to 1.

    The weights are Tukey's biweight. A typical point that misses by less than `tolerance` is never dropped.
    """
    system, precision = _System(source, target), _normalised(precision)
    weighted = system.weigh(precision)
    tuning = system.tune(weighted, longest_cutoff)
    # A stiffer spline cannot bend to meet stray points and so hide them; it is loosened as they lose their hold.
    for extra in (3.0, 3.0, 1.5, 0.0):
        spline = system.solve(weighted, tuning + (extra, 0.0))[0]
        misfit = np.sqrt(weighted_squares(target - spline(source), precision))
        weights = np.maximum(1 - (misfit / max(_CUT * np.median(misfit), tolerance)) ** 2, 0) ** 2
        weighted = system.weigh(precision * weights[:, None, None])
    return system.solve(weighted, tuning)[0], weights
