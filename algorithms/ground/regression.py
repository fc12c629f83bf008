"""Sampled values against an image, with their uncertainty. Sugiura et al. (2007), §5.2; McManus (2004), chapter 8."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..empirical_line import EmpiricalLine, fit_line, is_constant
from ..errors import ThermoError
from ..translation import tr

FEWEST_SAMPLES = 3
ENOUGH_SAMPLES = 10
MAX_GROUPS = 50
NO_VALUE = (-999.0, -9999.0, -99999.0)
"""What people type for a sample that was not measured."""


@dataclass(frozen=True)
class Regression:
    """The least-squares line of one `group` of samples, which have `names`. Intervals are at 95 %."""

    group: str
    names: list[str]
    line: EmpiricalLine

    @classmethod
    def of(cls, group: str, names: list[str], signal: np.ndarray, values: np.ndarray) -> Regression:
        if len(names) < FEWEST_SAMPLES:
            raise ThermoError(
                tr("{group}: too few samples ({count}); a line needs three.", group=group, count=len(names))
            )
        if is_constant(signal):
            raise ThermoError(
                tr("{group}: the image has the same value at every sample, so no line fits.", group=group)
            )
        if is_constant(values):
            raise ThermoError(tr("{group}: every sample has the same value, so no line fits.", group=group))
        return cls(group, names, fit_line(signal, values))

    @property
    def count(self) -> int:
        return len(self.names)

    @property
    def _scatter(self) -> float:
        return float(self.line.rmse * np.sqrt(self.count / (self.count - 2)))

    @property
    def _spread(self) -> float:
        return float(self.line.signal.std() * np.sqrt(self.count))

    @cached_property
    def _margin(self) -> float:
        from scipy.special import stdtrit

        return float(stdtrit(self.count - 2, 0.975)) * self._scatter

    @property
    def slope_interval(self) -> tuple[float, float]:
        return self.line.gain - self._margin / self._spread, self.line.gain + self._margin / self._spread

    @property
    def p_value(self) -> float:
        """Two-sided, for a slope of zero."""
        from scipy.special import betainc

        return float(betainc((self.count - 2) / 2, 0.5, np.clip(1 - self.line.r_squared, 0, 1)))

    def margin(self, signal: np.ndarray, *, of_line: bool = False) -> np.ndarray:
        """Half the interval for a new sample at each image value, or else for the line there."""
        leverage = 1 / self.count + ((signal - float(self.line.signal.mean())) / self._spread) ** 2
        return self._margin * np.sqrt(leverage + (not of_line))

    def extrapolated(self, signal: np.ndarray) -> np.ndarray:
        """1 beyond the image values of the samples, 0 within them, and NaN for nodata."""
        low, high = np.array([self.line.signal.min(), self.line.signal.max()], np.float32)
        return np.where(np.isnan(signal), signal, (signal < low) | (signal > high))

    def outliers(self) -> list[str]:
        """Samples whose miss of the line through the others has under 1 % chance of happening to any of them."""
        from scipy.special import stdtrit

        if self.count < 5 or self.line.r_squared > 1 - 1e-6:
            return []
        added = np.nan_to_num(self.line.residuals * self.line.left_out)
        others = (self.count * self.line.rmse**2 - added) / (self.count - 3)
        limit = stdtrit(self.count - 3, 1 - 0.005 / self.count)
        return [self.names[index] for index in np.flatnonzero(added > limit**2 * others)]

    def warnings(self) -> list[str]:
        found, (low, high), left_out = [], self.slope_interval, self.line.left_out
        if self.count < ENOUGH_SAMPLES:
            found.append(
                tr(
                    "{group}: {count} samples are too few to trust, since a high R² then comes easily by chance. Take "
                    "{enough} or more.",
                    group=self.group,
                    count=self.count,
                    enough=ENOUGH_SAMPLES,
                )
            )
        if low <= 0 <= high:
            found.append(
                tr(
                    "{group}: the slope may be zero (p = {p:.2g}), so the map may mean nothing.",
                    group=self.group,
                    p=self.p_value,
                )
            )
        elif np.isnan(left_out).any() or np.mean(left_out**2) >= self.line.ground.var():
            found.append(
                tr(
                    "{group}: in cross-validation, the line predicts the samples no better than their mean does.",
                    group=self.group,
                )
            )
        if outliers := self.outliers():
            found.append(
                tr(
                    "{group}: these outliers are still in the fit, so check them: {names}.",
                    group=self.group,
                    names=", ".join(outliers[:20]),
                )
            )
        return found


def pooled(fits: list[Regression]) -> tuple[float, float, float | None]:
    """R², RMSE and leave-one-out error of all samples, each against its own group's line.

    R² is of the variance within the groups, since the image does not explain why one depth differs from another.
    """
    counts = np.array([fit.count for fit in fits])
    squares = float(counts @ [fit.line.rmse**2 for fit in fits])
    left_out = np.concatenate([fit.line.left_out for fit in fits])
    return (
        1 - squares / float(counts @ [fit.line.ground.var() for fit in fits]),
        float(np.sqrt(squares / counts.sum())),
        float(np.sqrt(np.nanmean(left_out**2))) if np.isfinite(left_out).any() else None,
    )
