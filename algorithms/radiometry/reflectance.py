"""The empirical line to reflectance, band by band. McManus (2004), §4.5."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..empirical_line import fit_line
from ..errors import ThermoError
from .bands import Passband, Spectrum


@dataclass(frozen=True)
class Coefficients:
    """reflectance = gain x value + offset. A band whose gain is NaN passes through unchanged."""

    wavelengths_um: np.ndarray
    gains: np.ndarray
    offsets: np.ndarray

    def apply(self, values: np.ndarray) -> np.ndarray:
        gains, offsets = np.nan_to_num(self.gains, nan=1), np.nan_to_num(self.offsets)
        return values * gains.astype(np.float32)[:, None, None] + offsets.astype(np.float32)[:, None, None]


@dataclass(frozen=True)
class ReflectanceFit:
    """`signal`, `ground`, `residuals` and `left_out` are (targets, bands); `r_squared` needs three targets."""

    coefficients: Coefficients
    signal: np.ndarray
    ground: np.ndarray
    residuals: np.ndarray
    left_out: np.ndarray
    r_squared: np.ndarray


def fit_reflectance(signal: np.ndarray, spectra: list[list[Spectrum]], bands: list[Passband]) -> ReflectanceFit:
    """Each target has one or more spectra, which are averaged. One target gives a line through zero."""
    ground = np.array([np.mean([[each.through(band) for band in bands] for each in own], axis=0) for own in spectra])
    gains, offsets, r_squared = np.full((3, len(bands)), np.nan)
    residuals, left_out = np.full((2, *ground.shape), np.nan)
    for index, (x, y) in enumerate(zip(signal.T, ground.T)):
        known = np.isfinite(y)
        if len(y) == 1 and known[0] and x[0] > 0:
            gains[index], offsets[index] = y[0] / x[0], 0
        elif known.sum() > 1:
            try:
                line = fit_line(x[known], y[known])
            except ThermoError:  # The targets do not differ in this band; it is named with those passed through.
                continue
            gains[index], offsets[index] = line.gain, line.offset
            residuals[known, index], left_out[known, index] = line.residuals, line.left_out
            r_squared[index] = line.r_squared if known.sum() > 2 else np.nan
    coefficients = Coefficients(np.array([band.centre_um for band in bands]), gains, offsets)
    return ReflectanceFit(coefficients, signal, ground, residuals, left_out, r_squared)
