"""The daily cycle of surface temperature over uniform ground, by finite differences."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy import constants

from ..units import ZERO_CELSIUS_K

# Depth is divided by the root of diffusivity, which leaves inertia as the ground's only property. The daily wave
# fades over 166 of these units (s^½).
_LAYER = 12.0
_LAYERS = 45
_STEP_S = 20
_DAYS = 5


def surface_temperature_k(
    inertia: np.ndarray, heat_gain: Callable[[float, np.ndarray], np.ndarray], hours: list[float], start_k: float = 290
) -> np.ndarray:
    """Temperatures at the given hours of a day that repeats, one row an hour, for columns of ground side by side.

    `heat_gain(hour, surface_k)` is the net flux into each column in W m⁻². Stable for an `inertia` of at least
    300 J m⁻² K⁻¹ s^-½ and a flux that falls by up to 60 W m⁻² for each kelvin.
    """
    column = np.full((_LAYERS, len(inertia)), float(start_k))
    steps = 86400 // _STEP_S
    history = np.empty((steps, len(inertia)))
    for day in range(_DAYS):
        mean = np.zeros_like(column)
        for step in range(steps):
            history[step] = column[0]
            mean += column
            upward = np.diff(column, axis=0) * (_STEP_S / _LAYER**2)
            column[0] += 2 * (upward[0] + heat_gain(step * _STEP_S / 3600, column[0]) * _STEP_S / (inertia * _LAYER))
            column[1:-1] += upward[1:] - upward[:-1]
            column[-1] -= 2 * upward[-1]
        if day < _DAYS - 1:  # In a repeating day every depth has the same mean; waiting for that would take weeks.
            column += (mean[0] - mean) / steps
    return history[[round(hour * 3600 / _STEP_S) % steps for hour in hours]]


def summer_day(
    absorbed: np.ndarray, exchange_w_m2_k: np.ndarray, latitude_deg: float, declination_deg: float
) -> Callable[[float, np.ndarray], np.ndarray]:
    """Heat gain under a clear sky, in solar time. `absorbed` is the share of sunlight that heats the ground."""
    latitude, declination = np.radians([latitude_deg, declination_deg])
    sines, cosines = np.sin(latitude) * np.sin(declination), np.cos(latitude) * np.cos(declination)

    def heat_gain(hour: float, surface_k: np.ndarray) -> np.ndarray:
        sunlight = 0.72 * 1361 * max(sines + cosines * np.cos((hour - 12) * np.pi / 12), 0)
        air_k = ZERO_CELSIUS_K + 16 + 5 * np.cos((hour - 15) * np.pi / 12)
        radiation = 0.97 * constants.sigma * (0.8 * air_k**4 - surface_k**4)
        return absorbed * sunlight + radiation + exchange_w_m2_k * (air_k - surface_k)

    return heat_gain
