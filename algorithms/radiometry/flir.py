"""A FLIR camera's raw signal as temperature, from the constants that it stores with each frame.

A black body at T kelvin gives the signal R1 / (R2 (exp(B / T) - F)) - O. What the camera receives is the ground's own
share of that, plus what the ground reflects and what the air and a window add on the way.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from ..units import ZERO_CELSIUS_K
from .conditions import Conditions

_SATURATED_VAPOUR = (6.8455e-7, -0.00027816, 0.06939, 1.5587)
"""A polynomial in the air's °C for the logarithm of the water that saturated air holds."""


@dataclass(frozen=True)
class FlirConstants:
    """`planck` is R1, R2, B, F and O; `air` is X, alpha 1 and 2, and beta 1 and 2. `humidity` is a fraction."""

    planck: tuple[float, ...]
    air: tuple[float, ...]
    emissivity: float
    distance_m: float
    reflected_k: float
    air_k: float
    humidity: float
    window_k: float
    window_transmittance: float

    @property
    def conditions(self) -> Conditions:
        air_c, reflected_c = self.air_k - ZERO_CELSIUS_K, self.reflected_k - ZERO_CELSIUS_K
        return Conditions(self.emissivity, self.distance_m, 100 * self.humidity, air_c, reflected_c)

    def under(self, conditions: Conditions) -> FlirConstants:
        return replace(
            self,
            emissivity=conditions.emissivity,
            distance_m=conditions.distance_m,
            humidity=conditions.humidity_percent / 100,
            air_k=conditions.air_c + ZERO_CELSIUS_K,
            reflected_k=conditions.reflected_c + ZERO_CELSIUS_K,
        )

    def celsius(self, raw: np.ndarray) -> np.ndarray:
        """NaN where no temperature gives such a signal."""
        # The window is taken to stand half way, as other converters take it.
        half = self._transmittance(self.distance_m / 2)
        layers = ((half, self.air_k), (self.window_transmittance, self.window_k), (half, self.air_k))
        r1, r2, b, f, o = self.planck
        signal = raw.astype(np.float32)
        with np.errstate(all="ignore"):
            for share, kelvin in (*layers, (self.emissivity, self.reflected_k)):
                if share != 1:
                    signal -= np.float32((1 - share) * (r1 / (r2 * (np.exp(np.divide(b, kelvin)) - f)) - o))
                    signal /= np.float32(share)
            signal += np.float32(o)
            signal[signal <= 0] = np.nan
            return np.asarray(b / np.log(r1 / (r2 * signal) + f) - ZERO_CELSIUS_K, np.float32)

    def _transmittance(self, distance_m: float) -> float:
        x, alpha_1, alpha_2, beta_1, beta_2 = self.air
        with np.errstate(all="ignore"):
            water = np.sqrt(self.humidity * np.exp(np.polyval(_SATURATED_VAPOUR, self.air_k - ZERO_CELSIUS_K)))
            losses = np.array([alpha_1 + beta_1 * water, alpha_2 + beta_2 * water])
            first, second = np.exp(-np.sqrt(distance_m) * losses)
        return float(x * first + (1 - x) * second)
