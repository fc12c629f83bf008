"""What each day of a probe's record shows. McManus (2004), §7.1 to 7.3."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .probes import DAY_MIN, Series

CYCLE_MIN = np.arange(0, DAY_MIN, 10)
"""The times of day at which cycles are compared."""
_LONGEST_GAP_MIN = 120
_LONGEST_INTERVAL_MIN = 240
_SLOPE_SPAN_MIN = 60
Timed = tuple[float, float]
_NONE = (math.nan, math.nan)


@dataclass(frozen=True)
class Day:
    """Pairs are a value and its time in minutes after midnight; slopes are K/min. NaN is unknown.

    `cycle` is the temperature at `CYCLE_MIN` less the day's drift, and None if part of the day is missing.
    `crossings` are when the surface becomes warmer than this probe, and cooler again.
    """

    number: int
    count: int
    highest: Timed
    lowest: Timed
    heating: Timed
    cooling: Timed
    crossings: tuple[float, float]
    cycle: np.ndarray | None

    @property
    def range_k(self) -> float:
        return math.nan if self.cycle is None else self.highest[0] - self.lowest[0]

    @property
    def rate_k_min(self) -> float:
        """Negative on a day whose maximum comes first."""
        return self.range_k / ((self.highest[1] - self.lowest[1]) or math.nan)


def peak(minutes: np.ndarray, values: np.ndarray, resolution: float = 0) -> Timed:
    """The greatest value, and the middle of its longest plateau. Flicker by one step does not end a plateau."""
    top = values.max()
    if top == values.min():
        return float(top), math.nan
    hits = np.flatnonzero(values >= top - 1e-9)
    plateau = np.cumsum(values < top - 1.5 * resolution - 1e-9)[hits]
    hits = hits[plateau == np.bincount(plateau).argmax()]
    return float(top), float(minutes[hits[0]] + minutes[hits[-1]]) / 2


def describe_day(probe: Series, number: int, readings: slice, surface: Series | None) -> Day:
    """Of a partial day only the extremes that were seen are given."""
    minutes, values = probe.minutes[readings] - number * DAY_MIN, probe.celsius[readings]
    highest, (least, when) = peak(minutes, values, probe.resolution_k), peak(minutes, -values, probe.resolution_k)
    gap = _longest_gap(minutes)
    if gap is None:
        return Day(number, len(values), highest, (-least, when), _NONE, _NONE, _NONE, None)
    times, around = _around(probe, number, gap)

    # Over an hour, since from one reading to the next a coarse sensor shows only its own steps.
    span = max(_SLOPE_SPAN_MIN, float(np.median(np.diff(minutes))))
    starts = times[(times + span <= times[-1]) & (times + span / 2 >= 0) & (times + span / 2 < DAY_MIN)]
    slopes = (np.interp(starts + span, times, around) - np.interp(starts, times, around)) / span
    heating, cooling = (peak(starts + span / 2, sign * slopes, probe.resolution_k / span) for sign in (1, -1))

    if times[0] <= 0 and times[-1] >= DAY_MIN:
        first, last = np.interp([0, DAY_MIN], times, around)
        cycle = np.interp(CYCLE_MIN, times, around) - (last - first) * (CYCLE_MIN / DAY_MIN - 0.5)
    else:
        cycle = np.interp(CYCLE_MIN, minutes, values, period=DAY_MIN)
    return Day(
        number,
        len(values),
        highest,
        (-least, when),
        heating if heating[0] > 0 else _NONE,
        (-cooling[0], cooling[1]) if cooling[0] > 0 else _NONE,
        _NONE if surface is None else _crossings(times, around, surface, number),
        cycle,
    )


def _longest_gap(minutes: np.ndarray) -> float | None:
    """The longest gap that a whole day at this interval may have; None if this one has a longer."""
    interval = float(np.median(np.diff(minutes))) if len(minutes) > 2 else math.inf
    allowed = max(_LONGEST_GAP_MIN, 1.1 * interval)
    whole = interval <= 1.01 * _LONGEST_INTERVAL_MIN and np.diff(minutes, prepend=0, append=DAY_MIN).max() <= allowed
    return allowed if whole else None


def _around(probe: Series, number: int, reach: float) -> tuple[np.ndarray, np.ndarray]:
    """The day's readings with those just before and after it, in minutes after its midnight."""
    part = slice(*np.searchsorted(probe.minutes, [number * DAY_MIN - reach, (number + 1) * DAY_MIN + reach]))
    return probe.minutes[part] - number * DAY_MIN, probe.celsius[part]


def _crossings(minutes: np.ndarray, values: np.ndarray, surface: Series, number: int) -> tuple[float, float]:
    """Passing clouds cause many, so these are the last before and the first after the surface's greatest lead."""
    times, above = _around(surface, number, _LONGEST_INTERVAL_MIN)
    if _longest_gap(times[(times >= 0) & (times < DAY_MIN)]) is None:
        return _NONE
    lead = np.interp(minutes, times, above, np.nan, np.nan) - values
    differs = np.abs(lead) > 1e-9
    minutes, lead = minutes[differs], lead[differs]
    today = (minutes >= 0) & (minutes < DAY_MIN)
    if not today.any():
        return _NONE
    at = np.flatnonzero(lead[:-1] * lead[1:] < 0)
    when = minutes[at] + (minutes[at + 1] - minutes[at]) * lead[at] / (lead[at] - lead[at + 1])
    greatest = minutes[today][lead[today].argmax()]

    def nearest(sign: int) -> float:
        found = when[(when >= 0) & (when < DAY_MIN) & (sign * lead[at] < 0)]
        return float(found[(sign * (greatest - found) % DAY_MIN).argmin()]) if found.size else math.nan

    return nearest(1), nearest(-1)
