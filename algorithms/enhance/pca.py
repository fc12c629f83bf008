"""Principal components of a stack of bands."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ..errors import ThermoError
from ..statistics import Moments, in_pieces, piece_length
from ..translation import tr


class Matrix(IntEnum):
    COVARIANCE = 0
    CORRELATION = 1

    @property
    def label(self) -> str:
        return (tr("Covariance"), tr("Correlation"))[self]


@dataclass(frozen=True)
class Components:
    """`loadings` has a row of unit length for each component, by falling `variances`, with its largest entry positive.

    `deviations` are the bands' standard deviations, 0 for a constant band, which takes no part. Bands are divided
    by `divisors` after their `mean` is taken off.
    """

    pixels: int
    mean: np.ndarray
    deviations: np.ndarray
    divisors: np.ndarray
    loadings: np.ndarray
    variances: np.ndarray

    @property
    def shares(self) -> np.ndarray:
        return self.variances / self.variances.sum()

    def project(self, values: np.ndarray, count: int) -> np.ndarray:
        """The first `count` components of (bands, rows, columns); NaN where any band is, and beyond the last."""
        rounded = self.mean.astype(np.float32)
        weights = self.loadings[:count] / self.divisors
        centred = values.reshape(len(values), -1) - rounded[:, None]
        scores, length = np.empty((count, centred.shape[1]), np.float32), piece_length(*weights.shape)
        found = scores[: len(weights)]
        with np.errstate(invalid="ignore"):
            np.matmul(weights.astype(np.float32), in_pieces(centred, length), out=in_pieces(found, length))
        found -= (weights @ (self.mean - rounded)).astype(np.float32)[:, None]
        scores[len(weights) :] = np.nan
        if np.isnan(centred.min()):  # BLAS may pass over a band whose weights are zero.
            np.copyto(scores, np.nan, where=np.isnan(centred).any(axis=0))
        return scores.reshape(count, *values.shape[1:])


def principal_components(moments: Moments, matrix: Matrix) -> Components:
    """From the sample covariance. There are as many components as bands that vary, which may be none."""
    covariance = moments.products / max(moments.count - 1, 1)
    deviations = np.sqrt(covariance.diagonal())
    # Resampling leaves rounding errors on a constant band.
    varies = deviations > 2e-7 * np.abs(moments.mean)
    divisors = np.where(varies & (matrix == Matrix.CORRELATION), deviations, 1)
    variances, vectors = np.linalg.eigh((covariance / np.outer(divisors, divisors))[np.ix_(varies, varies)])
    loadings = np.zeros((len(variances), len(varies)))
    loadings[:, varies] = vectors.T[::-1]
    # Rounding settles ties, as between two standardised bands, in favour of the first.
    largest = np.abs(loadings).round(9).argmax(axis=1)
    loadings *= np.sign(loadings[np.arange(len(loadings)), largest])[:, None]
    return Components(moments.count, moments.mean, deviations * varies, divisors, loadings, variances[::-1].clip(0))


def swamping_band(deviations: np.ndarray, kinds: Sequence[object]) -> int | None:
    """The band that drowns others in a covariance analysis, if one does. Bands of one kind share a unit.

    It has ten times the deviation of every band of some other kind or of all other bands, or over 90 % of the
    variance among bands of several kinds.
    """
    top = int(deviations.argmax())
    strongest: dict[object, float] = {}
    for kind, deviation in zip(kinds, deviations):
        if deviation:
            strongest[kind] = max(strongest.get(kind, 0), deviation)
    others = np.delete(deviations, top)
    drowned = others.any() and 10 * min(others.max(), *strongest.values()) < deviations[top]
    return top if drowned or (len(strongest) > 1 and deviations[top] ** 2 > 9 * (others**2).sum()) else None


def parse_band_numbers(text: str, count: int) -> set[int]:
    """Numbers and ranges such as `1, 6, 190-215`, each from 1 to `count`."""
    numbers: set[int] = set()
    for cell in re.sub(r"\s*[-–]\s*", "-", text).replace(",", " ").replace(";", " ").split():
        match = re.fullmatch(r"(\d{1,6})(?:-(\d{1,6}))?", cell)
        first, last = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
        if not 1 <= first <= last <= count:
            raise ThermoError(
                tr(
                    "EXCLUDE has “{cell}”; give band numbers from 1 to {count}, like 1, 6, 8-10.",
                    cell=cell,
                    count=count,
                )
            )
        numbers.update(range(first, last + 1))
    return numbers
