"""The exchange with the air, fitted to a station's surface temperature and then to the images.

On light ground an error of 1 K in day less night can be one of a tenth in inertia, and one gust makes that. How far
the ground falls below the air at night tells inertia too, and hardly depends on gusts. So the scene's usual ground is
fitted to both of its temperatures, each doubtful input giving way as far as it is doubtful. Pixels then go by their
difference.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from ..physical_inertia import INERTIA_LIMITS
from .half_space import NEAR_FLIGHT_S, Exchange, Ground, HalfSpace
from .record import DAY_S, HOUR_S, Record

BARE_GROUND = Exchange(calm=1.0, windy=2.2, buoyant=1.5)
"""`windy` is ρ c C_H for smooth soil and wind at 2 m, and `buoyant` is free convection over a level plate."""
_TERM_DOUBTS = np.array([3.0, 1.0, 1.0])
"""Of each term's logarithm, in units of the exchange's uncertainty. Published calm terms run from 0 to 6."""
_STATION_DOUBTS = np.array([1.5, 1.0, 1.5])
"""The same against a station. Wide, so that they only hold terms that the record cannot tell apart."""
_SKY_DOUBT_W_M2 = {True: 3.0, False: 20.0}
"""By whether the sky's radiation was measured."""
_USUAL_INERTIA, _INERTIA_DOUBT = 1000.0, 3.0
"""Of the logarithm. It only keeps the search in bounds; under 1 would pull results towards the usual."""
_UNSEEN_K = np.array([1.5, 0.5])
"""What the model misses by day and by night, where no station shows it. More leans on the night temperature."""
_LEAST_UNSEEN_K = 0.1
_HIDDEN_SHARES, _HIDING_STEPS_S = (0.05, 0.4), (600, 3600)
"""The doubt in the day's temperature under a clear sky and under cloud, as a share of its excess over the air. It grows
to this between such steps, since an hour's mean does not say whether the sun shone at the flight. More leans on the
night temperature alone."""
_CLOUDY_SHORTFALLS = (0.05, 0.15)
"""Cloud starts to count, and counts fully, where the sunshine falls so far short of a clear sky's. Less would take haze
for cloud."""
POOR_FIT_K = 3.0
"""A station that is missed by this much leaves the exchange as doubtful as it was without one."""
_SETTLING_S = 6 * HOUR_S
"""The start of the record, which depends on days that are not known, is left out of the fit."""
_RANGE_DEVIATIONS = 1.64
"""The range holds nine in ten, if the doubts are right. Wider would flag most light ground as uncertain."""
_KNOWN_GROUND_SHARE = 0.5
"""The range about ground of known inertia, as a share of the exchange's uncertainty. Other ground may be rougher."""
_LEAST_FALL = 0.025
"""In the logarithm of the difference over that of inertia, from the lightest ground to the scene's. A clear noon gives
0.1 to 0.4. More would give up the moment of the flight for the hour's mean more often; less leaves pixels unsolved."""
_NUDGE = 1e-3


@dataclass(frozen=True)
class StationFit:
    """At the two flights, `errors_k` is the reading less the model and `scatter_k` is how that varies."""

    exchange: Exchange
    inertia: float
    rms_k: float
    errors_k: np.ndarray
    scatter_k: np.ndarray


@dataclass(frozen=True)
class Scene:
    """Ground in the images."""

    day_k: float
    night_k: float
    albedo: float
    normal: tuple[float, float] = (0.0, 0.0)


@dataclass(frozen=True)
class SceneFit:
    """`gains` multiply the model's differences: for the result, then for the two ends of its range.

    `offset_k` is how much too warm the images seem, and `strain` how many deviations the inputs had to give way.
    `steadied` says that at the moment of the day flight the difference hardly fell with inertia, as just under a cloud,
    which cools light ground most. The differences are then those of the hour about it.
    """

    exchange: Exchange
    coefficient_w_m2_k: float
    gains: list[float]
    offset_k: float
    strain: float
    steadied: bool


def _least_squares(misfits: Callable[[np.ndarray], np.ndarray], count: int) -> optimize.OptimizeResult:
    """For unknowns in units of their doubt. `misfits` takes a column of them for each trial, and runs all at once."""
    last: dict[bytes, np.ndarray] = {}

    def trials(unknowns: np.ndarray) -> np.ndarray:
        if unknowns.tobytes() not in last:
            columns = unknowns[:, None] + _NUDGE * np.eye(count, count + 1, 1)
            last.clear()
            last[unknowns.tobytes()] = np.vstack([misfits(columns), columns])
        return last[unknowns.tobytes()]

    return optimize.least_squares(
        lambda unknowns: trials(unknowns)[:, 0],
        np.zeros(count),
        lambda unknowns: (trials(unknowns)[:, 1:] - trials(unknowns)[:, :1]) / _NUDGE,
        ftol=1e-3,
        max_nfev=25,
    )


def _inertia(unknown: np.ndarray) -> np.ndarray:
    return np.asarray(_USUAL_INERTIA * np.exp(_INERTIA_DOUBT * unknown.clip(-2, 2)))


def _varied(exchange: Exchange, doubts: np.ndarray, sky_doubt: float, unknowns: np.ndarray) -> Exchange:
    calm, windy, buoyant = (term * np.exp(doubt * each) for term, doubt, each in zip(exchange, doubts, unknowns))
    return Exchange(calm, windy, buoyant, exchange.sky_w_m2 + sky_doubt * unknowns[3])


def fit_station(model: HalfSpace, record: Record, albedo: float, start: Exchange) -> StationFit | None:
    """None unless the record has surface temperatures for half a day."""
    surface, times = record.surface_k, model.ends_s
    if surface is None:
        return None
    after = np.searchsorted(surface.seconds, times).clip(1, len(surface.seconds) - 1)
    nearest = np.minimum(np.abs(surface.seconds[after] - times), np.abs(times - surface.seconds[after - 1]))
    read = (nearest <= min(surface.step_s, NEAR_FLIGHT_S)) & (times > record.span_s[0] + _SETTLING_S)
    wanted, lengths = np.flatnonzero(read).tolist(), np.diff(model.steps.edges_s)[read]
    if lengths.sum() < DAY_S / 2:
        return None
    measured, weights = surface.means(model.steps.cells_s)[read, None], np.sqrt(lengths / HOUR_S)[:, None]
    sky_doubt = _SKY_DOUBT_W_M2[record.sky_w_m2 is not None]

    def errors(unknowns: np.ndarray) -> np.ndarray:
        exchange = _varied(start, _STATION_DOUBTS, sky_doubt, unknowns[1:])
        return np.asarray(measured - model.temperatures_k(Ground(_inertia(unknowns[0]), albedo), exchange, wanted))

    # Each hour counts as one reading that is good to half a kelvin.
    found = _least_squares(lambda unknowns: 2 * weights * errors(unknowns), 5)
    left = found.fun[: len(wanted)] / (2 * weights[:, 0])
    rms = float(np.sqrt(np.average(left**2, weights=lengths)))
    near = [left[np.abs(times[read] - times[flight]) <= NEAR_FLIGHT_S] for flight in model.flights]
    return StationFit(
        _varied(start, _STATION_DOUBTS, sky_doubt, found.x[1:]),
        float(_inertia(found.x[0])),
        rms,
        np.array([part.mean() if part.size else 0.0 for part in near]),
        np.array([np.sqrt(np.mean(part**2)) if part.size else rms for part in near]),
    )


def fit_scene(
    model: HalfSpace,
    scene: Scene,
    start: Exchange,
    station: StationFit | None,
    *,
    exchange_doubt: float,
    image_doubt_k: float,
    sky_measured: bool,
    known_inertia: float | None = None,
    step_s: float = 0,
) -> SceneFit:
    """`exchange_doubt` is a fraction, and `image_doubt_k` is that of an error which both images share.

    `step_s` is the time between the table's rows.
    """
    doubts, sky_doubt = exchange_doubt * _TERM_DOUBTS, _SKY_DOUBT_W_M2[sky_measured]
    measured = np.array([scene.day_k, scene.night_k])
    if station:
        left = min(station.rms_k / POOR_FIT_K, 1)
        start, doubts, sky_doubt = station.exchange, doubts * left, sky_doubt * left
        measured, unseen = measured - station.errors_k, np.maximum(station.scatter_k, _LEAST_UNSEEN_K)
    else:
        unseen = np.hypot(_UNSEEN_K, _flicker_k(model, scene, start))

    unseen = np.hypot(unseen, _hidden_k(model, scene, step_s))

    def inertia_of(unknowns: np.ndarray) -> np.ndarray:
        return _inertia(unknowns[0]) if known_inertia is None else np.full_like(unknowns[0], known_inertia)

    def modelled(inertia: np.ndarray, exchange: Exchange) -> np.ndarray:
        return model.temperatures_k(Ground(inertia, scene.albedo, *scene.normal), exchange, model.flights)

    def misfits(unknowns: np.ndarray) -> np.ndarray:
        found = modelled(inertia_of(unknowns), _varied(start, doubts, sky_doubt, unknowns[2:]))
        return np.asarray((found + image_doubt_k * unknowns[1] - measured[:, None]) / unseen[:, None])

    fit = _least_squares(misfits, 6)
    exchange, inertia = _varied(start, doubts, sky_doubt, fit.x[2:]), float(inertia_of(fit.x))
    spread = _INERTIA_DOUBT * np.sqrt(np.linalg.inv(fit.jac.T @ fit.jac)[0, 0])
    if known_inertia is not None:
        spread = _KNOWN_GROUND_SHARE * exchange_doubt / _RANGE_DEVIATIONS
    ends = inertia * np.exp(_RANGE_DEVIATIONS * spread * np.array([-1, 1]))
    ends = ends.clip(1.05 * INERTIA_LIMITS[0], 0.95 * INERTIA_LIMITS[1])
    day, night = modelled(np.array([inertia, INERTIA_LIMITS[0]]), exchange)
    usual, lightest = day - night
    steadied = bool(lightest < usual * (inertia / INERTIA_LIMITS[0]) ** _LEAST_FALL)
    grounds = Ground(np.append(inertia, ends), scene.albedo, *scene.normal)
    differences = model.difference_k(grounds, exchange, steadied=steadied)
    gains = max(scene.day_k - scene.night_k, _LEAST_UNSEEN_K) / np.maximum(differences, _LEAST_UNSEEN_K)
    flight = model.flights[0]
    hour = (model.ends_s > model.ends_s[flight] - HOUR_S) & (model.ends_s <= model.ends_s[flight])
    coefficient = exchange.coefficient(model.steps.wind_m_s[hour].mean(), day[0] - model.steps.air_k[flight])
    strain = float(np.linalg.norm(fit.fun))
    return SceneFit(exchange, float(coefficient), gains.tolist(), image_doubt_k * float(fit.x[1]), strain, steadied)


def _hidden_k(model: HalfSpace, scene: Scene, step_s: float) -> np.ndarray:
    """What cloud and gusts do by day between the rows of a coarse table; and by night, which is little."""
    excess = abs(scene.day_k - model.steps.air_k[model.flights[0]])
    share = np.interp(model.shortfall, _CLOUDY_SHORTFALLS, _HIDDEN_SHARES)
    return np.asarray(share * np.interp(step_s, _HIDING_STEPS_S, (0, 1)) * np.array([excess, 0]))


def _flicker_k(model: HalfSpace, scene: Scene, exchange: Exchange) -> np.ndarray:
    """How much cloud and gusts move the ground about each flight, which no clock or single station can follow."""
    near = [model.near(each) for each in model.flights]
    ground = Ground(_USUAL_INERTIA / 2, scene.albedo, *scene.normal)
    found = model.temperatures_k(ground, exchange, np.concatenate(near).tolist())[:, 0]
    flicker = []
    for values in np.split(found, [len(near[0])]):
        order = np.arange(len(values))
        flicker.append(np.std(values - np.polyval(np.polyfit(order, values, 1), order)))
    return np.array(flicker)
