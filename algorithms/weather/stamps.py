"""What a weather table's times stand for. Most stations stamp a period's mean with its end, and few tables say so."""

from __future__ import annotations

from dataclasses import replace
from enum import IntEnum

import numpy as np

from ..translation import tr
from .record import DAY_S, Readings, Record, sun_vectors

_SUN_STEP_S = 300
_SHORTEST_TOLD_S = 15 * 60
"""Half of a shorter step is less than a sensor's tilt or the horizon make, so the sun cannot show it."""
_HIGH_SUN_W_M2 = 250
_CLEAREST_PERCENTILE = 90
_TWILIGHT_W_M2 = 5
_CLEAR_LEAD = 0.001
"""The share of the sunshine that one reading of the times must misplace less than another. Half an hour makes 0.01."""
_MOST_FALLS_A_DAY = 1.5
"""A running total falls once a day. Sums for each period fall all afternoon."""


class Stamps(IntEnum):
    AUTOMATIC = 0
    MOMENT = 1
    END = 2
    START = 3

    @property
    def label(self) -> str:
        return (
            tr("Automatic"),
            tr("The moment of a reading, or the middle of a mean"),
            tr("The end of a mean"),
            tr("The start of a mean"),
        )[self]

    @property
    def steps_to_middle(self) -> float:
        return (0, 0, -0.5, 0.5)[self]


def likeliest_stamps(sunshine: Readings, place: tuple[float, float], usual: Stamps) -> Stamps:
    """The `usual` ones, unless others leave clearly less sunshine at dawn and dusk that the sun cannot have given.

    Shade and cloud only take light away, so they do not mislead this. `place` is latitude and longitude.
    """
    usual = usual or Stamps.MOMENT
    if len(sunshine.seconds) < 3 or sunshine.step_s < _SHORTEST_TOLD_S or not sunshine.values.sum() > 0:
        return usual
    step = sunshine.step_s
    times = np.arange(sunshine.seconds[0] - step, sunshine.seconds[-1] + step + _SUN_STEP_S, _SUN_STEP_S)
    sums = np.cumsum(np.maximum(sun_vectors(times + _SUN_STEP_S / 2, *place)[2], 0)) * _SUN_STEP_S

    def misplaced(stamps: Stamps) -> float:
        middles = sunshine.seconds + stamps.steps_to_middle * step - _SUN_STEP_S
        possible = (np.interp(middles + step / 2, times, sums) - np.interp(middles - step / 2, times, sums)) / step
        high = possible > min(_HIGH_SUN_W_M2, possible.max() / 2)
        clearest = np.percentile(sunshine.values[high] / possible[high], _CLEAREST_PERCENTILE) if high.any() else 1
        excess = sunshine.values - clearest * possible - _TWILIGHT_W_M2
        return float(np.maximum(excess[~high], 0).sum() / sunshine.values.sum())

    scores = {stamps: misplaced(stamps) for stamps in (usual, Stamps.MOMENT, Stamps.END, Stamps.START)}
    return next(stamps for stamps, score in scores.items() if score <= min(scores.values()) + _CLEAR_LEAD)


def centred(record: Record, stamps: Stamps) -> Record:
    """With each mean at the middle of its period."""

    def moved(readings: Readings) -> Readings:
        return Readings(readings.seconds + stamps.steps_to_middle * readings.step_s, readings.values)

    names = ("sunshine_w_m2", "sky_w_m2", *(("air_k", "wind_m_s", "surface_k") if record.all_means else ()))
    changes = {name: moved(readings) for name in names if (readings := getattr(record, name))}
    return replace(record, **changes)  # type: ignore[arg-type]


def period_sums(seconds: np.ndarray, totals: np.ndarray) -> np.ndarray | None:
    """From totals that run on through each day, as ERA5-Land's do. None if they are no such totals."""
    known = np.flatnonzero(np.isfinite(seconds) & (totals >= 0))
    known = known[np.argsort(seconds[known], kind="stable")]
    if len(known) < 3 or np.ptp(seconds[known]) < DAY_S / 2:
        return None
    steps, rises = np.diff(seconds[known]), np.diff(totals[known])
    falls = rises < -1e-4 * totals[known].max()
    restarts = totals[known[1:]] < totals[known[:-1]] / 4
    days = np.ceil(np.ptp(seconds[known]) / DAY_S)
    if not falls.any() or falls.sum() > _MOST_FALLS_A_DAY * days or (falls & ~restarts).any():
        return None
    sums = np.full(len(totals), np.nan)
    sums[known[1:]] = np.where(
        steps <= 1.5 * np.median(steps), np.where(falls, totals[known[1:]], rises.clip(0)), np.nan
    )
    return sums
