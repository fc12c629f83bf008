"""Planck radiance averaged over a sensor's band, in W m⁻² sr⁻¹ µm⁻¹, and its inverse."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import ThermoError
from ..translation import tr

# The radiation constants 2hc² and hc/k, exact in the SI, for wavelengths in micrometres.
_C1, _C2 = 1.191042972e8, 14387.76877
_TEMPERATURES_K = np.arange(1000, 12001) / 10


def planck(wavelength_um: np.ndarray | float, temperature_k: np.ndarray | float) -> np.ndarray:
    return np.asarray(_C1 / wavelength_um**5 / np.expm1(_C2 / (wavelength_um * temperature_k)))


@dataclass(frozen=True)
class ThermalBand:
    """A table from 100 to 1200 K in steps of 0.1 K, good to 0.001 K. Beyond it the answer is NaN."""

    radiances: np.ndarray

    @classmethod
    def of_response(cls, wavelengths_um: np.ndarray, response: np.ndarray) -> ThermalBand:
        """Wavelengths must rise; the response may be on any scale."""
        fine = np.linspace(wavelengths_um[0], wavelengths_um[-1], 801)
        fine = (fine[1:] + fine[:-1]) / 2
        weights = np.interp(fine, wavelengths_um, response)
        return cls(sum(planck(at, _TEMPERATURES_K) * weight for at, weight in zip(fine, weights)) / weights.sum())

    @classmethod
    def flat(cls, low_um: float, high_um: float) -> ThermalBand:
        if low_um >= high_um:
            raise ThermoError(tr("WAVELENGTH_MIN must be less than WAVELENGTH_MAX."))
        return cls.of_response(np.array([low_um, high_um]), np.ones(2))

    @classmethod
    def single(cls, wavelength_um: float) -> ThermalBand:
        return cls(planck(wavelength_um, _TEMPERATURES_K))

    @classmethod
    def of_constants(cls, k1: float, k2: float) -> ThermalBand:
        """Landsat's form, L = K1 / (exp(K2 / T) - 1)."""
        return cls(k1 / np.expm1(k2 / _TEMPERATURES_K))

    def radiance(self, temperature_k: np.ndarray | float) -> np.ndarray:
        return np.interp(temperature_k, _TEMPERATURES_K, self.radiances, np.nan, np.nan)

    def temperature_k(self, radiance: np.ndarray | float) -> np.ndarray:
        return np.interp(radiance, self.radiances, _TEMPERATURES_K, np.nan, np.nan)
