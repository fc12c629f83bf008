"""Weighing the readings of values that carry no unit against each other.

A reading's oddity is roughly minus twice the logarithm of how often surveys look like that: 0 for a mild scene with
an ordinary range, and 4 for one that is two standard deviations off.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .units import Unit, to_celsius

AS_SENSIBLE = 2.5
"""Readings whose oddities are this close cannot be told apart. More warns of more files that were read rightly."""

_USUAL_C, _USUAL_WITHIN_K = 20, 18
_USUAL_RANGE_K, _USUAL_RANGE_FACTOR = 8, 3
"""Of the middle 96 % of a scene."""
_POSSIBLE_MEDIAN_C = (-60, 80)
_FEWEST_LEVELS = 8
"""With fewer different values, their range and their being whole numbers say nothing."""
_WHOLE_DEGREES, _RESAMPLED_COUNTS = 3.0, 2.5
"""The oddity of degrees without decimals, and of counts with them, which only resampling gives."""
_RARITY = {Unit.FAHRENHEIT: 3.0, Unit.LANDSAT: 1.0}
_DEGREES = (Unit.CELSIUS, Unit.KELVIN, Unit.FAHRENHEIT)


@dataclass(frozen=True)
class UnitReading:
    unit: Unit
    median_c: float
    oddity: float


def unit_readings(values: np.ndarray) -> list[UnitReading]:
    """Those that give possible temperatures, the most sensible first."""
    levels = np.unique(values)
    telling, whole = len(levels) >= _FEWEST_LEVELS, bool((levels == np.round(levels)).all())
    marks = np.percentile(values, [2, 50, 98])
    readings = []
    for unit in list(Unit)[1:]:
        low, median, high = to_celsius(marks, unit).tolist()
        oddity = ((median - _USUAL_C) / _USUAL_WITHIN_K) ** 2 + _RARITY.get(unit, 0)
        if telling and high > low:
            oddity += (np.log((high - low) / _USUAL_RANGE_K) / np.log(_USUAL_RANGE_FACTOR)) ** 2
        if unit in _DEGREES:
            oddity += _WHOLE_DEGREES if whole and telling else 0
        elif not (whole and telling):
            # Tenths overlap the degrees, and so must earn their place. The larger counts overlap only each other.
            oddity += _RESAMPLED_COUNTS if unit == Unit.DECICELSIUS else 0
        if _POSSIBLE_MEDIAN_C[0] <= median <= _POSSIBLE_MEDIAN_C[1]:
            readings.append(UnitReading(unit, median, float(oddity)))
    return sorted(readings, key=lambda reading: reading.oddity)
