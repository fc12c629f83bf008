"""Curves through a coarse table's means. Straight lines between them would blunt noon and dawn a second time."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator

from .record import Readings, Record

_FINEST_SHARPENED_S, _STEP_S = 45 * 60, 300
"""Finer tables lose little to straight lines, and may well hold readings of a moment."""
_FEWEST_ROWS = 4


def sharpened(record: Record) -> Record:
    """Each period keeps its mean. Sunshine and wind do not fall below 0."""
    smooth = {"sky_w_m2": CubicSpline, "sunshine_w_m2": PchipInterpolator}
    smooth.update({"air_k": CubicSpline, "wind_m_s": PchipInterpolator} if record.all_means else {})
    changes = {
        name: _sharpened(readings, curve, record.span_s)
        for name, curve in smooth.items()
        if (readings := getattr(record, name)) and readings.step_s >= _FINEST_SHARPENED_S
    }
    return replace(record, **changes)  # type: ignore[arg-type]


def _sharpened(readings: Readings, curve: type, span_s: tuple[float, float]) -> Readings:
    """The slope of a curve through the running sums, in each stretch without a gap."""
    step, seconds, values = readings.step_s, [], []
    for rows in np.split(
        np.arange(len(readings.seconds)), np.flatnonzero(np.abs(np.diff(readings.seconds) - step) > 0.1 * step) + 1
    ):
        middles, means = readings.seconds[rows], readings.values[rows]
        times = np.arange(max(middles[0], span_s[0] - step), min(middles[-1], span_s[1] + step) + 1, _STEP_S)
        if len(rows) >= _FEWEST_ROWS and len(times):
            edges = np.r_[middles[0] - step / 2, (middles[1:] + middles[:-1]) / 2, middles[-1] + step / 2]
            middles, means = times, curve(edges, np.append(0, np.cumsum(means * np.diff(edges))))(times, 1)
        seconds.append(middles)
        values.append(means)
    return Readings(np.concatenate(seconds), np.concatenate(values))
