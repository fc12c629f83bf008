"""Thermal levels: classes of temperature, no narrower than the noise (Thomson 1972)."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..errors import ThermoError
from ..translation import tr

MAX_LEVELS = 255
_USUAL_LEVELS = 20


def noise_residuals(values: np.ndarray) -> np.ndarray:
    """Second differences along both axes, scaled so that their spread is that of the noise.

    They cancel ramps and most of any edge. Taking every second pixel also catches noise that neighbours share.
    """
    lag = 2 if min(values.shape) > 4 else 1
    for _ in range(2):
        values = ((values[2 * lag :] - values[lag:-lag]) - (values[lag:-lag] - values[: -2 * lag])).T
    return values / 6


def bulk(sample: np.ndarray) -> np.ndarray:
    """The range of the ordinary ground: 1 to 99 %, but no more than three quartile ranges beyond the quartiles."""
    low, lower, upper, high = np.percentile(sample, [1, 25, 75, 99])
    reach = 3 * (upper - lower) or np.inf
    return np.array([max(low, lower - reach), min(high, upper + reach)])


def default_interval(sample: np.ndarray, noise: float) -> float:
    """The first round interval that is twice the noise and puts the bulk of the values into twenty levels at most."""
    low, high = bulk(sample)
    least = max(2 * noise, float(high - low) / _USUAL_LEVELS, 0.01)
    decade = 10.0 ** math.floor(math.log10(least))
    return next(round(step * decade, 10) for step in (1, 2, 2.5, 5, 10) if step * decade >= least)


@dataclass(frozen=True)
class Levels:
    """Level 1 starts at `base + first * interval`. Each holds its lower limit; open ends hold all beyond too."""

    base: float
    interval: float
    first: int
    count: int
    open_below: bool = False
    open_above: bool = False

    def classify(self, values: np.ndarray) -> np.ndarray:
        return np.clip(_step(values, self.base, self.interval) - self.first + 1, 1, self.count)

    def limits(self, level: int) -> tuple[float, float]:
        """NaN for an open end."""
        lower, upper = (round(self.base + (self.first + level + end) * self.interval, 9) + 0.0 for end in (-1, 0))
        return (
            math.nan if self.open_below and level == 1 else lower,
            math.nan if self.open_above and level == self.count else upper,
        )

    def label(self, level: int, unit: str) -> str:
        lower, upper = self.limits(level)
        if math.isnan(lower):
            return tr("Below {upper:g} {unit}", upper=upper, unit=unit)
        if math.isnan(upper):
            return tr("{lower:g} {unit} and above", lower=lower, unit=unit)
        return tr("{lower:g} to {upper:g} {unit}", lower=lower, upper=upper, unit=unit)


def _step(values: np.ndarray, base: float, interval: float) -> np.ndarray:
    # Float32 holds 20.3 a hair low, and it belongs to the level that starts there.
    return np.floor((values.astype(float) - base + min(5e-5, interval / 100)) / interval)


def choose_levels(sample: np.ndarray, extremes: tuple[float, float], interval: float, base: float, most: int) -> Levels:
    """Levels over all the values if `most` suffice; otherwise the rarest values go into open-ended levels."""
    lowest, highest = _step(np.array(extremes), base, interval)
    first, last = lowest, highest
    for kept in (np.percentile(sample, [0.1, 99.9]), bulk(sample)):
        if last - first >= most:
            inner = _step(kept, base, interval)
            first, last = max(inner[0] - 1, lowest), min(inner[1] + 1, highest)
    if last - first >= MAX_LEVELS:
        raise ThermoError(
            tr(
                "An INTERVAL of {interval:g} K makes {count:.0f} levels, and {most} is the limit. Widen it, or use a "
                "mask.",
                interval=interval,
                count=last - first + 1,
                most=MAX_LEVELS,
            )
        )
    return Levels(base, interval, int(first), int(last - first) + 1, bool(first > lowest), bool(last < highest))
