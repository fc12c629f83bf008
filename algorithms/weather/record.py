"""A station's readings, and whether they can drive the model up to the flights."""

from __future__ import annotations

from dataclasses import dataclass, replace
from datetime import datetime, timezone, tzinfo

import numpy as np

from ..errors import ThermoError
from ..sun import sun_position
from ..translation import tr
from ..units import ZERO_CELSIUS_K, Unit, to_celsius

HOUR_S, DAY_S = 3600, 86400
SOLAR_CONSTANT_W_M2 = 1361
_BEFORE_S, _AFTER_S = 4 * DAY_S, 2 * DAY_S
"""How much of a long record is used. More costs time, and takes in days when the ground was wetter or drier."""
_LEAST_LENGTH_S = 23 * HOUR_S
"""A day of hourly readings. The first day is repeated to warm the ground, so it has to be whole."""
_LEAST_LEAD_S = 3 * HOUR_S
"""Before the first flight. With less, the result would rest on the repeated day more than on readings."""
_LONGEST_GAP_S = 3 * HOUR_S
"""Bridged by a straight line. Longer would cut off the noon sun; shorter would refuse three-hourly stations."""
_NOTED_GAP_S = HOUR_S / 2
"""Bridged with a warning. Shorter would warn of every change of battery."""
_MOST_MISPLACED_SUN = 0.003
"""The share of sunshine that may exceed what the sun can give. An hour's error makes 0.01; twilight makes less."""
_REFUSED_SHIFT_S = 40 * 60
"""Summer time lies above it. Less would refuse a sensor that is shaded in the morning or the evening."""
_COLDEST_NIGHT_K = 10
"""How far below the air the ground may fall under a clear sky. Less would question cameras that read cool."""


@dataclass(frozen=True)
class Readings:
    """One quantity, at rising Unix times and without NaN."""

    seconds: np.ndarray
    values: np.ndarray

    def at(self, seconds: np.ndarray) -> np.ndarray:
        return np.asarray(np.interp(seconds, self.seconds, self.values))

    def means(self, edges: np.ndarray) -> np.ndarray:
        """Between each time and the next."""
        times = np.union1d(edges, self.seconds[(self.seconds > edges[0]) & (self.seconds < edges[-1])])
        values = self.at(times)
        sums = np.append(0, np.cumsum(np.diff(times) * (values[1:] + values[:-1]) / 2))
        return np.asarray(np.diff(np.interp(edges, times, sums)) / np.diff(edges))

    def near(self, flights_s: tuple[float, float]) -> Readings:
        """Those that may be used for these flights."""
        kept = (self.seconds > min(flights_s) - _BEFORE_S) & (self.seconds < max(flights_s) + _AFTER_S)
        return Readings(self.seconds[kept], self.values[kept])

    @property
    def step_s(self) -> float:
        return float(np.median(np.diff(self.seconds)))


@dataclass(frozen=True)
class Record:
    """Sunshine is on level ground. Messages give times in `zone`, and only those within `span_s` are used.

    `usual_stamps` is what its source's times stand for: for radiation, and for all else too if `all_means`.
    """

    name: str
    zone: tzinfo
    sunshine_w_m2: Readings
    air_k: Readings
    wind_m_s: Readings | None = None
    sky_w_m2: Readings | None = None
    surface_k: Readings | None = None
    span_s: tuple[float, float] = (-np.inf, np.inf)
    usual_stamps: int = 0
    all_means: bool = True
    unit_is_guessed: bool = False

    def written(self, seconds: float) -> str:
        return datetime.fromtimestamp(seconds, self.zone).isoformat(timespec="minutes")


def sun_vectors(seconds: np.ndarray, latitude_deg: float, longitude_deg: float) -> np.ndarray:
    """Towards the sun, as rows of east, north and up. The length is the sunshine above the air, in W m⁻²."""
    times = (datetime.fromtimestamp(each, timezone.utc) for each in seconds.tolist())
    suns = [sun_position(time, latitude_deg, longitude_deg) for time in times]
    height, bearing = np.radians([(sun.elevation_deg, sun.azimuth_deg) for sun in suns]).T
    strength = SOLAR_CONSTANT_W_M2 / np.square([sun.distance_au for sun in suns])
    return np.asarray(strength * [np.cos(height) * np.sin(bearing), np.cos(height) * np.cos(bearing), np.sin(height)])


def about_flights(record: Record, flights_s: tuple[float, float]) -> tuple[Record, list[str]]:
    """The record with the unbroken span that holds both flights, and warnings."""
    first, last = sorted(flights_s)
    needed = {tr("sunshine"): record.sunshine_w_m2, tr("air temperature"): record.air_k}
    if record.wind_m_s:
        needed[tr("wind")] = record.wind_m_s
    spans = [_unbroken(record, quantity, readings, first, last) for quantity, readings in needed.items()]
    start = max(first - _BEFORE_S, *(span[0] for span in spans))
    end = min(last + _AFTER_S, *(span[1] for span in spans))
    facts = {"name": record.name, "start": record.written(start), "end": record.written(end)}
    if end - start < _LEAST_LENGTH_S or first - start < _LEAST_LEAD_S:
        raise ThermoError(
            tr(
                "{name} is too short: it runs without a long gap from {start} to {end}. It needs a whole day, and has "
                "to start 3 hours before the first flight, or better two days.",
                **facts,
            )
        )
    warnings = []
    if first - start < DAY_S:
        warnings.append(
            tr(
                "{name} starts, or resumes after a gap, only {hours:.0f} hours before the first flight. The days "
                "before that are assumed to have been like its first day.",
                name=record.name,
                hours=(first - start) / HOUR_S,
            )
        )
    for quantity, readings in needed.items():
        warnings += _bridged(record, quantity, readings, start, last)
    if record.sky_w_m2 and not _covers(record.sky_w_m2, start, last):
        warnings.append(tr("The sky radiation in {name} has long gaps, so it is not used.", name=record.name))
        record = replace(record, sky_w_m2=None)
    return replace(record, span_s=(start, end)), warnings


def _covers(readings: Readings, start: float, end: float) -> bool:
    within = readings.seconds[(readings.seconds > start) & (readings.seconds < end)]
    return bool(np.diff(np.r_[start, within, end]).max() <= _LONGEST_GAP_S)


def _unbroken(record: Record, quantity: str, readings: Readings, first: float, last: float) -> tuple[float, float]:
    times = readings.seconds
    facts = {"name": record.name, "quantity": quantity, "first": record.written(first), "last": record.written(last)}
    if times[0] > first or times[-1] + min(readings.step_s, HOUR_S) < last:
        raise ThermoError(
            tr(
                "{name} has {quantity} from {start} to {end}, which does not cover the flights at {first} and {last}. "
                "Check DAY_TIME, NIGHT_TIME, DATE_ORDER and WEATHER_UTC_OFFSET, or give a longer record.",
                start=record.written(times[0]),
                end=record.written(times[-1]),
                **facts,
            )
        )
    start, end = times[0], max(times[-1], last)
    for index in np.flatnonzero(np.diff(times) > _LONGEST_GAP_S).tolist():
        before, after = times[index : index + 2]
        if after <= first - _LEAST_LEAD_S:
            start = after
        elif before >= last:
            return start, before
        else:
            raise ThermoError(
                tr(
                    "{name} has no {quantity} from {start} to {end}, and the flights are at {first} and {last}. A gap "
                    "of over 3 hours cannot be bridged. Fill it from another station, or leave out WEATHER.",
                    start=record.written(before),
                    end=record.written(after),
                    **facts,
                )
            )
    return start, end


def _bridged(record: Record, quantity: str, readings: Readings, start: float, last: float) -> list[str]:
    before, lengths = readings.seconds[:-1], np.diff(readings.seconds)
    gaps = (lengths > max(_NOTED_GAP_S, 1.5 * readings.step_s)) & (before >= start) & (before < last)
    if not gaps.any():
        return []
    longest = np.argmax(lengths * gaps)
    return [
        tr(
            "{name} has gaps in {quantity}, which are bridged by straight lines. The longest is {minutes:.0f} minutes, "
            "from {start}.",
            name=record.name,
            quantity=quantity,
            minutes=lengths[longest] / 60,
            start=record.written(before[longest]),
        )
    ]


def check_air_unit(record: Record, night_s: float, ground_k: float) -> None:
    """A cold day in Fahrenheit passes for a warm one in Celsius, but not beside the ground at night."""
    air_c, ground_c = float(record.air_k.at(np.array(night_s))) - ZERO_CELSIUS_K, ground_k - ZERO_CELSIUS_K
    other_c = float(to_celsius(np.array(air_c), Unit.FAHRENHEIT))
    if record.unit_is_guessed and air_c - ground_c > max(_COLDEST_NIGHT_K, abs(other_c - ground_c)):
        raise ThermoError(
            tr(
                "{name} gives no unit for the air. At NIGHT_TIME it reads {air:.0f}, while the ground is at "
                "{ground:.0f} °C. As Fahrenheit that would be {other:.0f} °C. Set WEATHER_UNIT.",
                name=record.name,
                air=air_c,
                ground=ground_c,
                other=other_c,
            )
        )


def check_clock(record: Record, latitude_deg: float, longitude_deg: float) -> list[str]:
    """Cloud and shade only take light away, so sunshine beyond what the sun can give shows a wrong clock."""
    step, reach = 600, 72
    readings, (start, end) = record.sunshine_w_m2, record.span_s
    times = start + step * np.arange(-reach, (end - start) // step + reach)
    possible = np.maximum(sun_vectors(times, latitude_deg, longitude_deg)[2], 0)
    measured = readings.at(times[reach:-reach])
    # A clear sky passes about 0.75, and an overcast one seldom under 0.05.
    if not 0.03 < measured.sum() / max(possible[reach:-reach].sum(), 1) < 1.1:
        raise ThermoError(
            tr(
                "The sunshine in {name} averages {mean:.0f} W m⁻², where a clear sky gives {clear:.0f}. Check "
                "SUNSHINE_COLUMN, and that it is in W m⁻² or names its unit.",
                name=record.name,
                mean=measured.mean(),
                clear=0.75 * possible[reach:-reach].mean(),
            )
        )
    twilight_w_m2 = 20
    shifted = np.lib.stride_tricks.sliding_window_view(possible + twilight_w_m2, len(measured))
    excess = np.maximum(measured - shifted, 0).sum(axis=1) / measured.sum()
    if excess[reach] - excess.min() < _MOST_MISPLACED_SUN:
        return []
    fitting = np.flatnonzero(excess < excess.min() + _MOST_MISPLACED_SUN / 10)
    late_s = step * (reach - float(np.median(fitting)))
    facts = {"name": record.name, "hours": abs(late_s) / HOUR_S}
    if late_s > 0:
        found = tr("The sunshine in {name} comes about {hours:.1f} hours later than the sun at this place.", **facts)
    else:
        found = tr("The sunshine in {name} comes about {hours:.1f} hours earlier than the sun at this place.", **facts)
    advice = tr(
        "Check the logger's clock, summer time, WEATHER_STAMPS and the position of DAY. To replace the table's own "
        "offset, set WEATHER_UTC_OFFSET."
    )
    if abs(late_s) > _REFUSED_SHIFT_S + max(readings.step_s - HOUR_S, 0) / 2:
        raise ThermoError(f"{found} {advice}")
    return [f"{found} {advice}"]
