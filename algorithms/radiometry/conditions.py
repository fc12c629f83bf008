"""What lies between the ground's own radiance and that which reaches a camera.

    received = τ ε ground + τ (1 - ε) reflected + (1 - τ) air

The weights add up to 1, so this holds for any signal that is linear in radiance, whatever its zero.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from ..units import ZERO_CELSIUS_K
from .planck import ThermalBand
from .thermal import fitted_transmittance

Signal = Callable[[float], np.ndarray]
"""That of a black body at so many kelvin."""


@dataclass(frozen=True)
class Conditions:
    """By default a black body at no distance. `optics` is a share that is lost to the air whatever the distance."""

    emissivity: float = 1
    distance_m: float = 0
    humidity_percent: float = 50
    air_c: float = 20
    reflected_c: float = 20
    optics: float = 1

    @property
    def transmittance(self) -> float:
        return self.optics * float(fitted_transmittance(self.distance_m, self.air_c, self.humidity_percent))

    def received(self, ground: np.ndarray, signal: Signal) -> np.ndarray:
        return self.transmittance * self.emissivity * ground + self._stray(signal)

    def emitted(self, received: np.ndarray, signal: Signal) -> np.ndarray:
        return (received - self._stray(signal)) / (self.transmittance * self.emissivity)

    def _stray(self, signal: Signal) -> float:
        reflected, air = (float(signal(each + ZERO_CELSIUS_K)) for each in (self.reflected_c, self.air_c))
        return self.transmittance * (1 - self.emissivity) * reflected + (1 - self.transmittance) * air


@lru_cache(maxsize=1)
def _uncooled_band() -> ThermalBand:
    return ThermalBand.flat(8, 14)


def corrected_c(apparent_c: np.ndarray, conditions: Conditions) -> np.ndarray:
    """From what an uncooled camera reads for a black body at no distance. NaN where no temperature would give that."""
    band = _uncooled_band()
    emitted = conditions.emitted(band.radiance(apparent_c.astype(float) + ZERO_CELSIUS_K), band.radiance)
    return band.temperature_k(emitted) - ZERO_CELSIUS_K
