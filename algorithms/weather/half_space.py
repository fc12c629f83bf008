"""The surface temperature of uniform ground, stepped through measured weather.

A half-space answers a heat flux G with G / (P √s), and 1 / √s = ∫ dλ / (π √λ (s + λ)). Summed over a few rates λ, that
is a few decaying stores of heat, the same for every inertia, so that thousands of grounds are stepped at once.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy import constants, interpolate, ndimage

from .record import DAY_S, HOUR_S, Readings, Record, sun_vectors

_RATE_RATIO = 4.0
"""Between neighbouring rates. Less follows the integral more closely, and needs more stores."""
_RATES = 1e-7 * _RATE_RATIO ** np.arange(10)
_WEIGHTS = np.sqrt(_RATES) * np.log(_RATE_RATIO) / np.pi
_INSTANT_WEIGHT = 2 / np.pi / np.sqrt(_RATES[-1] * np.sqrt(_RATE_RATIO))
"""The rest of the integral, for rates too quick to remember a step."""
_STEP_S, _FINE_STEP_S = 600, 60
"""The fine step holds near the flights. Longer steps are quicker, and blur cloud and gusts."""
NEAR_FLIGHT_S = 1800
_WARMING_STEP_S, _WARMING_DAYS = 1800, 3
"""The first day is repeated to find the ground's heat at the start. More days are slower, and settle it better."""
_CLEARNESS = (0.3, 0.7)
"""The share of the light above the air that arrives under full cloud, and under none."""
_LOWEST_SUN_W_M2 = 70
"""3° high. The beam from a lower sun is a ratio of two errors."""
_CLOUD_SMOOTHING_S = 4 * HOUR_S
"""Long enough to carry the cloud of evening and morning through the night, and so blind to showers."""
_DEW_BELOW_COOLEST_K = 2.0
"""The dew point, below the day's coolest air. Less suits a humid climate, and more a desert."""
_INERTIA_NODES = 16
"""The model is run for this many inertias and splined between them. More is slower, and fewer less exact."""


class Exchange(NamedTuple):
    """h = calm + windy × wind + buoyant × ∛(surface − air), the last only over warmer ground.

    `sky_w_m2` is added to the sky's radiation. Each is a number, or an array with one for each ground.
    """

    calm: Any
    windy: Any
    buoyant: Any
    sky_w_m2: Any = 0.0

    def coefficient(self, wind_m_s: Any, excess_k: Any) -> Any:
        return self.calm + self.windy * wind_m_s + self.buoyant * np.cbrt(np.maximum(excess_k, 0))


class Ground(NamedTuple):
    """`east` and `north` are parts of the unit normal. Each is a number, or an array with one for each ground."""

    inertia: Any
    albedo: Any
    east: Any = 0.0
    north: Any = 0.0


@dataclass(frozen=True)
class Steps:
    """The weather at each of the `edges_s` but the first, as its mean between the `cells_s` on either side.

    `beam_w_m2` has rows of east, north and up.
    """

    edges_s: np.ndarray
    cells_s: np.ndarray
    beam_w_m2: np.ndarray
    diffuse_w_m2: np.ndarray
    sky_w_m2: np.ndarray
    air_k: np.ndarray
    wind_m_s: np.ndarray


class HalfSpace:
    """`diffuse` is the sky's share of the sunshine when it is clear. `place` is latitude and longitude.

    `shortfall` is the share of a clear sky's sunshine that is lacking in the hour about the day flight.
    """

    def __init__(
        self,
        record: Record,
        flights_s: tuple[float, float],
        place: tuple[float, float],
        emissivity: float,
        diffuse: float,
    ) -> None:
        start, end = record.span_s
        near = np.arange(-2 * NEAR_FLIGHT_S, NEAR_FLIGHT_S + 1, _FINE_STEP_S)
        edges = np.unique(np.r_[np.arange(start, end, _STEP_S), flights_s[0] + near, flights_s[1] + near].round())
        self.steps = _steps(record, edges[edges <= end + 1], place, diffuse)
        self._first_day = _steps(record, start + np.arange(0, DAY_S + 1, _WARMING_STEP_S), place, diffuse)
        self.ends_s = self.steps.edges_s[1:]
        self.flights = [int(np.abs(self.ends_s - each).argmin()) for each in flights_s]
        self.sun = sun_vectors(np.array(flights_s[:1]), *place)[:, 0]
        self.shortfall = _shortfall(record, flights_s[0], place)
        self._emissivity = emissivity

    def temperatures_k(self, ground: Ground, exchange: Exchange, wanted: list[int]) -> np.ndarray:
        """At the ends of the steps `wanted`, by (step, ground)."""
        count = np.broadcast(*ground, *exchange).size
        stores, surface = np.zeros((len(_RATES), count)), np.full(count, self._first_day.air_k.mean())
        deep, rates, state = surface, _RATES[:, None], (surface, np.zeros(count))
        for _ in range(_WARMING_DAYS):
            before = stores.copy()
            day = list(self._march(self._first_day, ground, exchange, stores, deep, state))
            state = day[-1][:2]
            mean, flux, loss = np.mean(day, axis=0)
            # Go straight to the state that repeats each day, in which the ground gains no heat.
            kept = np.exp(-rates * DAY_S)
            stores = (stores - kept * before) / (1 - kept) - flux * _WEIGHTS[:, None] / rates
            deep = mean + flux / loss
        marched = zip(range(max(wanted) + 1), self._march(self.steps, ground, exchange, stores, deep, state))
        keep = set(wanted)
        found = {index: each[0] for index, each in marched if index in keep}
        return np.array([found[index] for index in wanted])

    def near(self, flight: int) -> np.ndarray:
        """The steps of the hour about that one."""
        return np.flatnonzero(np.abs(self.ends_s - self.ends_s[flight]) <= NEAR_FLIGHT_S)

    def difference_k(self, ground: Ground, exchange: Exchange, *, steadied: bool = False) -> np.ndarray:
        """Day less night. With `steadied`, the day is the mean of the hour about its flight."""
        day, night = self.flights
        found = self.temperatures_k(ground, exchange, [*(self.near(day).tolist() if steadied else [day]), night])
        return np.asarray(found[:-1].mean(axis=0) - found[-1])

    def _march(
        self, steps: Steps, ground: Ground, exchange: Exchange, stores: np.ndarray, deep: Any, state: tuple[Any, Any]
    ) -> Iterator[tuple[Any, Any, Any]]:
        """Yields the surface's temperature, the flux into it and its loss for each kelvin. Changes `stores`.

        `state` is the temperature and the flux at the start. The flux changes linearly through a step.
        """
        surface, flux = state
        decays = np.outer(np.diff(steps.edges_s), _RATES)[..., None]
        kept, capacities = np.exp(-decays), (_WEIGHTS / _RATES)[:, None]
        gains = capacities * (1 + np.expm1(-decays) / decays)
        carried = capacities * (1 - kept) - gains
        resistances = gains.sum(axis=(1, 2)) + _INSTANT_WEIGHT
        up = np.sqrt(np.maximum(1 - ground.east**2 - ground.north**2, 0))
        sky_view, absorbed, radiating = (1 + up) / 2, 1 - ground.albedo, self._emissivity * constants.sigma
        weather = np.vstack([steps.beam_w_m2, steps.diffuse_w_m2, steps.sky_w_m2, steps.air_k, steps.wind_m_s])
        for index, (x, y, z, diffuse, sky, air, wind) in enumerate(weather.T.tolist()):
            gain = self._emissivity * (sky + exchange.sky_w_m2)
            if diffuse or z:
                direct = np.maximum(x * ground.east + y * ground.north + z * up, 0)
                gain = gain + absorbed * (direct + diffuse * sky_view)
            stores *= kept[index]
            stores += carried[index] * flux
            unheated = deep + stores.sum(axis=0) / ground.inertia
            # Implicit, with the losses made linear about the last temperature.
            coefficient = exchange.coefficient(wind, surface - air)
            radiative = radiating * surface * surface * surface
            loss, resistance = coefficient + 4 * radiative, resistances[index] / ground.inertia
            net = gain + coefficient * air + 3 * radiative * surface - loss * unheated
            flux = net / (1 + loss * resistance)
            surface = unheated + flux * resistance
            stores += gains[index] * flux
            yield surface, flux, loss


@dataclass(frozen=True)
class MeasuredWeather:
    """What `InertiaTable` needs of a model. With `steadied`, the day is the mean of the hour about its flight."""

    model: HalfSpace
    exchange: Exchange
    steadied: bool = False

    def incidence(self, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        """The cosine of the sun on ground with this normal, at the day flight."""
        x, y, z = (self.model.sun / np.linalg.norm(self.model.sun)).tolist()
        return np.asarray(east * x + north * y + np.sqrt(np.maximum(1 - east**2 - north**2, 0)) * z)

    def differences(self, inertia: np.ndarray, albedo: float, east: np.ndarray, north: np.ndarray) -> np.ndarray:
        """Day less night, by (normal, inertia)."""
        many = len(inertia) > _INERTIA_NODES
        nodes = np.geomspace(inertia.min(), inertia.max(), _INERTIA_NODES) if many else inertia
        ground = Ground(np.tile(nodes, len(east)), albedo, np.repeat(east, len(nodes)), np.repeat(north, len(nodes)))
        found = self.model.difference_k(ground, self.exchange, steadied=self.steadied).reshape(len(east), len(nodes))
        return np.asarray(interpolate.CubicSpline(np.log(nodes), found, axis=1)(np.log(inertia)) if many else found)


def _steps(record: Record, edges: np.ndarray, place: tuple[float, float], clear_diffuse: float) -> Steps:
    sun = sun_vectors(edges[1:], *place)
    cells = np.append(edges[1:] + edges[:-1], 3 * edges[-1] - edges[-2]) / 2
    sunshine, level = np.maximum(record.sunshine_w_m2.means(cells), 0), np.maximum(sun[2], _LOWEST_SUN_W_M2)
    diffuse_share = np.interp(sunshine / level, _CLEARNESS, (1, clear_diffuse))
    beam = sun * (sun[2] > 0) * np.minimum(sunshine * (1 - diffuse_share) / level, 1)
    sky = record.sky_w_m2 or _estimated_sky(record, place)
    # Without wind, `Exchange.windy` is a steady coefficient.
    wind = record.wind_m_s.means(cells) if record.wind_m_s else np.ones(len(sunshine))
    return Steps(edges, cells, beam, sunshine - beam[2], sky.means(cells), record.air_k.means(cells), wind)


def _shortfall(record: Record, flight_s: float, place: tuple[float, float]) -> float:
    """Against the clearest that this hour is on any day of the record, or an ordinary clear sky if that is clearer."""
    start, end = record.span_s
    days = np.arange(-((flight_s - start) // DAY_S), (end - flight_s) // DAY_S + 1)
    times = flight_s + DAY_S * days[:, None] + np.linspace(-NEAR_FLIGHT_S, NEAR_FLIGHT_S, 7)
    possible = np.maximum(sun_vectors(times.ravel(), *place)[2], _LOWEST_SUN_W_M2).reshape(times.shape)
    clearness = record.sunshine_w_m2.at(times).sum(axis=1) / possible.sum(axis=1)
    return float(1 - clearness[days == 0].sum() / clearness.max(initial=_CLEARNESS[1]))


def _estimated_sky(record: Record, place: tuple[float, float]) -> Readings:
    """Dilley and O'Brien's clear sky, and as much cloud as the sunshine shows, black and as warm as the air."""
    times = np.arange(*record.span_s, _STEP_S)
    light = np.array([record.sunshine_w_m2.at(times), np.maximum(sun_vectors(times, *place)[2], 0)])
    measured, possible = ndimage.gaussian_filter1d(light, _CLOUD_SMOOTHING_S / _STEP_S, mode="constant")
    cloud = (1 - measured / np.maximum(_CLEARNESS[1] * possible, 1e-6)).clip(0, 1)
    air = record.air_k.at(times)
    dew_c = ndimage.minimum_filter1d(air, DAY_S // _STEP_S) - constants.zero_Celsius - _DEW_BELOW_COOLEST_K
    vapour_hpa = 6.112 * np.exp(17.62 * dew_c / (243.12 + dew_c))
    water_kg_m2 = 465 * vapour_hpa / air
    clear = 59.38 + 113.7 * (air / 273.16) ** 6 + 96.96 * np.sqrt(water_kg_m2 / 25)
    return Readings(times, cloud * constants.sigma * air**4 + (1 - cloud) * clear)
