"""Albedo and emissivity from reflectance."""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from ..translation import tr
from .bands import Passband, band_near
from .planck import planck

_SUNLIGHT_UM = np.arange(300, 2500) / 1000 + 0.0005
_WATER_BANDS_UM = ((1.34, 1.46), (1.79, 1.96))
# Limits and best wavelength of each band, and its weight.
_LIANG = (
    ((0.44, 0.485, 0.52), 0.356),
    ((0.62, 0.66, 0.70), 0.130),
    ((0.76, 0.84, 0.91), 0.373),
    ((1.55, 1.65, 1.76), 0.085),
    ((2.05, 2.22, 2.36), 0.072),
)


class AlbedoMethod(IntEnum):
    SUNLIGHT = 0
    LIANG = 1

    @property
    def label(self) -> str:
        return (tr("Share of sunlight"), tr("Liang's Landsat weights"))[self]


def _in_daylight(wavelengths_um: np.ndarray) -> np.ndarray:
    absorbed = np.any([(wavelengths_um > low) & (wavelengths_um < high) for low, high in _WATER_BANDS_UM], axis=0)
    return (wavelengths_um > 0.3) & (wavelengths_um < 2.5) & ~absorbed


def albedo_weights(bands: list[Passband], method: AlbedoMethod) -> tuple[np.ndarray, float]:
    """A weight for each band, and a constant to add.

    For the share of sunlight, each wavelength goes to the nearest band. Sunlight is a 5778 K black body, less the
    half of Rayleigh scattering that goes upwards at an air mass of 1.5, less the two deep water bands.
    """
    weights, centres = np.zeros(len(bands)), np.array([band.centre_um for band in bands])
    if method == AlbedoMethod.LIANG:
        for limits, weight in _LIANG:
            weights[band_near(bands, *limits)] = weight
        return weights, -0.0018
    band_near(bands, 0.3, 0.7, 1.3)
    sunlight = planck(_SUNLIGHT_UM, 5778) * np.exp(-0.75 * 0.0088 * _SUNLIGHT_UM**-4) * _in_daylight(_SUNLIGHT_UM)
    halves = np.array([band.width_um / 2 for band in bands])
    spanned = (np.abs(centres - centres[:, None]) < halves[:, None]).sum(axis=1)
    panchromatic = (halves > 0.1) & (spanned > 3)  # Wide, and over three other bands, which say more.
    distances = np.abs(_SUNLIGHT_UM[:, None] - centres) + 100 * (panchromatic | ~_in_daylight(centres))
    return np.bincount(distances.argmin(axis=1), sunlight / sunlight.sum(), len(bands)), 0.0


def emissivity_from_ndvi(
    red: np.ndarray, infrared: np.ndarray, *, ndvi: tuple[float, float], emissivity: tuple[float, float]
) -> np.ndarray:
    """Between the values for bare soil and for full cover, by the cover ((NDVI - bare) / (full - bare))².

    The usual rule with a separate formula for each side of a threshold jumps there, and draws false outlines.
    """
    total = np.where(infrared + red > 0, infrared + red, np.nan)
    cover = np.clip(((infrared - red) / total - ndvi[0]) / (ndvi[1] - ndvi[0]), 0, 1) ** 2
    return emissivity[0] + (emissivity[1] - emissivity[0]) * cover
