"""Thermal inertia P, in J m⁻² K⁻¹ s^-½, from the daily cycle of a uniform half-space.

Harmonic n of the surface temperature is F_n / (B + P √(i n ω)). F is the absorbed sunshine plus h T_air, and
B = h + 4 ε σ T³ is the loss for each kelvin. Radiation is not linear in T, which would cost 6 % for light soil on a
sunny slope, so what B leaves out is added to F and the sum is repeated. Evaporation and canopies are not modelled.
"""

from __future__ import annotations

from copy import copy
from dataclasses import dataclass, replace
from enum import IntFlag
from typing import Any, Protocol

import numpy as np
from scipy import constants, ndimage, optimize

from .errors import ThermoError
from .sun import DAY_RATE_RAD_S, SunPosition
from .translation import tr

INERTIA_LIMITS = (50.0, 10_000.0)
_HARMONICS = 24
_LINEARISED_AT_K = 325.0
_ROUNDS = 5
_HOUR_ANGLES = np.arange(720) * 2 * np.pi / 720
_AIR_PEAK = np.pi / 4
_EXCHANGE_LIMITS = (1.0, 150.0)
# The table's axes: the east and north parts of the ground's normal, albedo, and ΔT / (1 - albedo).
_NORMALS, _ALBEDOS, _STEPS = np.linspace(-0.7, 0.7, 21), np.linspace(0, 0.9, 7), np.linspace(0, 120, 301)
STEEPEST_NORMAL = float(_NORMALS[-1])


class Flag(IntFlag):
    TOO_LITTLE_CHANGE = 1
    TOO_MUCH_CHANGE = 2
    STEEP_OR_SHADED = 4
    UNCERTAIN = 8


class Model(Protocol):
    """`Weather`, or its counterpart for a measured record."""

    def incidence(self, east: np.ndarray, north: np.ndarray) -> np.ndarray: ...

    def differences(self, inertia: np.ndarray, albedo: float, east: np.ndarray, north: np.ndarray) -> np.ndarray: ...


@dataclass(frozen=True)
class Weather:
    """`day_k` and `night_k` are the scene's usual temperatures, and `diffuse` is the sky's share of the sunlight."""

    day: SunPosition
    night: SunPosition
    latitude_deg: float
    transmittance: float
    exchange_w_m2_k: float
    air_range_k: float
    day_k: float
    night_k: float
    emissivity: float = 0.97
    diffuse: float = 0.15

    def _sun(self, hour_angle: np.ndarray) -> np.ndarray:
        """Unit vectors to the sun: east, north, up."""
        latitude, declination = np.radians([self.latitude_deg, self.day.declination_deg])
        meridian = np.cos(declination) * np.cos(hour_angle)
        north = np.sin(declination) * np.cos(latitude) - meridian * np.sin(latitude)
        up = np.sin(declination) * np.sin(latitude) + meridian * np.cos(latitude)
        return np.array([-np.cos(declination) * np.sin(hour_angle), north, up])

    def incidence(self, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        """The cosine of the sun on ground with this normal, at the day flight."""
        x, y, z = self._sun(np.radians(self.day.hour_angle_deg))
        return np.asarray(east * x + north * y + np.sqrt(np.maximum(1 - east**2 - north**2, 0)) * z)

    def differences(self, inertia: np.ndarray, albedo: float, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        """Day less night, by (normal, inertia)."""
        sun, up = self._sun(_HOUR_ANGLES), np.sqrt(np.maximum(1 - east**2 - north**2, 0))
        direct = np.maximum(np.column_stack([east, north, up]) @ sun, 0) * (sun[2] > 0)
        light = (1 - self.diffuse) * direct + self.diffuse * np.outer((1 + up) / 2, np.maximum(sun[2], 0))
        flux = (1 - albedo) * 1361 * self.transmittance / self.day.distance_au**2 * light
        flux += self.exchange_w_m2_k * self.air_range_k / 2 * np.cos(_HOUR_ANGLES - _AIR_PEAK)
        spectrum = np.fft.rfft(flux, norm="forward")
        orders = np.arange(spectrum.shape[1])
        radiating = self.emissivity * constants.sigma
        slope = 4 * radiating * _LINEARISED_AT_K**3
        response = (orders > 0) / (
            self.exchange_w_m2_k + slope + np.outer(inertia, np.sqrt(1j * orders * DAY_RATE_RAD_S))
        )
        day, night = (2 * np.exp(1j * orders * np.radians(at.hour_angle_deg)) for at in (self.day, self.night))
        # Sunrise is a step on a slope that faces it, and a short series would ring just when night flights are made.
        # The high harmonics are small, so they are summed once and left out of the rounds.
        low, high = slice(_HARMONICS + 1), slice(_HARMONICS + 1, None)
        ripple = (spectrum[:, high] @ (response * (day - night))[:, high].T).real
        forcing, response = spectrum[:, None, low].astype(np.complex64), response[:, low].astype(np.complex64)
        day, night, harmonics = day[low], night[low], forcing * response
        for _ in range(_ROUNDS):
            swing = np.fft.irfft(harmonics, 64, norm="forward")
            # The daily mean hardly depends on inertia. It is set by the ground that changes as the scene does.
            warm, cool = (np.einsum("npk,k->np", harmonics, at).real for at in (day, night))
            usual = np.abs(warm - cool - (self.day_k - self.night_k)).argmin(axis=1)[:, None]
            kelvin = swing + (self.night_k - np.take_along_axis(cool, usual, 1)[..., None]).astype(np.float32)
            left_out = slope * swing - radiating * np.square(np.square(kelvin.clip(150, 400)))
            harmonics = (forcing + np.fft.rfft(left_out, norm="forward")[..., low]) * response
        return np.asarray(np.einsum("npk,k->np", harmonics, day - night).real + ripple)


class InertiaTable:
    """The model inverted once. It has axes for albedo and for slope only where those vary from pixel to pixel."""

    def __init__(self, weather: Model, albedo: float | None, *, sloping: bool) -> None:
        self._albedo, self._sloping = albedo, sloping
        self.gain = 1.0
        inertia = np.geomspace(*INERTIA_LIMITS, 48 if sloping else 160)
        normals, albedos = _NORMALS if sloping else np.zeros(1), _ALBEDOS if albedo is None else np.array([albedo])
        east, north = (part.ravel() for part in np.meshgrid(normals, normals, indexing="ij"))
        curves = [weather.differences(inertia, each, east, north) / (1 - each) for each in albedos.tolist()]
        table = np.empty((len(east), len(albedos), len(_STEPS)), np.float32)
        for normal, layer in np.ndindex(table.shape[:2]):
            # Where the curve first rises, as at dawn, two inertias give one difference; the running least skips those.
            curve = np.minimum.accumulate(curves[layer][normal])
            # 1 / P is nearly linear in the difference. Beyond the ends it runs on, to values that `invert` rejects.
            table[normal, layer] = np.interp(_STEPS, curve[::-1], 1 / inertia[::-1], 0, 2 / inertia[0])
        self._table = table.reshape(len(normals), len(normals), *table.shape[1:]).squeeze()

    def scaled(self, gain: float) -> InertiaTable:
        """For a model whose differences are `gain` times as large."""
        table = copy(self)
        table.gain = gain
        return table

    def invert(
        self, difference_k: np.ndarray, albedo: np.ndarray | float, normal: np.ndarray | None = None
    ) -> np.ndarray:
        """Inertia; infinite where the difference is too small for any, 0 where too large, NaN without data."""
        axes: list[tuple[Any, np.ndarray]] = [(difference_k / (self.gain * (1 - albedo)), _STEPS)]
        axes[:0] = [(albedo, _ALBEDOS)] if self._albedo is None else []
        axes[:0] = [(part, _NORMALS) for part in normal] if self._sloping and normal is not None else []
        at = [(values - float(axis[0])) / float(axis[1] - axis[0]) for values, axis in axes]
        with np.errstate(divide="ignore"):
            inertia = 1 / _look_up(self._table, at)
        np.putmask(inertia, inertia > INERTIA_LIMITS[1], np.inf)
        np.putmask(inertia, inertia < INERTIA_LIMITS[0], 0)
        return np.asarray(inertia)


def _look_up(table: np.ndarray, at: list[np.ndarray]) -> np.ndarray:
    """Linear interpolation at fractional indices, held at the table's ends."""
    if len(at) > 1:
        missing = np.isnan(at).any(axis=0)
        return np.where(
            missing, np.nan, ndimage.map_coordinates(table, np.where(missing, 0, at), order=1, mode="nearest")
        )
    # The usual case, level ground of one albedo, is several times quicker by hand.
    place = at[0].clip(0, len(table) - 1.001)
    below = np.floor(np.fmax(place, 0))
    index = below.astype(np.intp)
    return np.asarray(table.take(index) + np.diff(table).take(index) * (place - below))


def solve(
    weather: Model,
    tables: list[InertiaTable],
    difference_k: np.ndarray,
    albedo: np.ndarray | float,
    normal: np.ndarray | None,
) -> list[np.ndarray]:
    """Inertia by the first table. Given tables for the ends of the exchange's uncertainty, the range and flags too.

    An end of the range that lies beyond the model's limits is NaN. Slopes over 44° have no solution.
    """
    inertia, *others = (table.invert(difference_k, albedo, normal) for table in tables)
    steep = False if normal is None else np.hypot(*normal) > STEEPEST_NORMAL
    solved = (inertia > 0) & (inertia < np.inf) & np.logical_not(steep)
    results = [np.where(solved, inertia, np.float32(np.nan))]
    if others:
        ends = np.array([np.min([inertia, *others], axis=0), np.max([inertia, *others], axis=0)])
        shaded = False if normal is None else weather.incidence(*normal) < 0.1
        conditions = (inertia == np.inf, inertia == 0, np.logical_or(steep, shaded), solved & (ends[1] > 2 * ends[0]))
        flags = sum(int(flag) * condition for flag, condition in zip(Flag, conditions))
        results += [
            np.where(solved & (ends > 0) & (ends < np.inf), ends, np.nan),
            np.where(np.isnan(inertia), np.nan, flags),
        ]
    return results


def fit_exchange(
    weather: Weather, inertia: float, difference_k: float, albedo: float, normal: tuple[float, float]
) -> float:
    """The exchange coefficient with which ground of this inertia shows this difference."""

    def misfit(exchange: float) -> float:
        trial = replace(weather, exchange_w_m2_k=exchange)
        return float(trial.differences(np.array([inertia]), albedo, *np.array(normal)[:, None])[0, 0] - difference_k)

    if misfit(_EXCHANGE_LIMITS[0]) * misfit(_EXCHANGE_LIMITS[1]) > 0:
        raise ThermoError(
            tr(
                "No exchange coefficient from 1 to 150 W m⁻² K⁻¹ gives the {difference:.1f} K seen on KNOWN_GROUND. "
                "Check KNOWN_INERTIA, the albedo and TRANSMITTANCE.",
                difference=difference_k,
            )
        )
    return float(optimize.brentq(misfit, *_EXCHANGE_LIMITS))
