"""Whole days at the ends of a record that are too unlike the rest to give advice from."""

from __future__ import annotations

import numpy as np

from .probes import DAY_MIN, Series

_LEAST_DRIFT_K = 3.0
_DRIFT_SHARE = 0.4
"""Of the usual range, from midnight to midnight. Less catches milder rooms, and sets aside more changes of weather."""
_LEAST_LIKENESS = 0.6
"""The correlation with the usual cycle. A sunny day among dull ones has about 0.8."""
_LEAST_WEIGHT = 0.03
"""Of the ranges of all days together. A day with less cannot move the advice, and is kept without a word."""
_COMPARED_DAYS = 7
_MOST_DAYS = 3


def odd_end_days(probe: Series, cycles: dict[int, np.ndarray]) -> list[int]:
    """A logger that is moved without a sudden change still leaves a day that ends far from where it began."""
    numbers = sorted(cycles)
    drifts = {
        n: float(np.ptp(np.interp([n * DAY_MIN, (n + 1) * DAY_MIN], probe.minutes, probe.celsius))) for n in numbers
    }
    odd = set()
    for inwards in (numbers, numbers[::-1]):
        for index, number in enumerate(inwards[: min(_MOST_DAYS, len(numbers) // 2)]):
            others = inwards[index + 1 :][:_COMPARED_DAYS]
            usual = np.median([cycles[other] - cycles[other].mean() for other in others], axis=0)
            usual_drift = np.sort([drifts[other] for other in others])[(len(others) - 1) // 2]
            own = cycles[number]
            if drifts[number] > max(_LEAST_DRIFT_K, _DRIFT_SHARE * np.ptp(usual), 3 * usual_drift):
                odd.add(number)
            elif np.ptp(own) <= np.ptp(usual) / 2:
                # A flat day is muted anyway, but the move may lie beyond it.
                continue
            elif len(others) > 1 and np.ptp(usual) > 1 and np.corrcoef(own, usual)[0, 1] < _LEAST_LIKENESS:
                odd.add(number)
            else:
                break
    least_k = _LEAST_WEIGHT * sum(np.ptp(cycle) for cycle in cycles.values())
    weighty = sorted(number for number in odd if np.ptp(cycles[number]) + drifts[number] > least_k)
    return weighty if len(weighty) < len(numbers) else []
