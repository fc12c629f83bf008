"""The empirical line from image values to ground temperatures. McManus (2004), §4.5."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .errors import ThermoError
from .translation import tr

_THERMOMETER_ERROR_K = 0.3
_LEAST_OUTLIER_K = 1.0


@dataclass(frozen=True)
class EmpiricalLine:
    """ground = gain x signal + offset.

    `residuals` are ground less line. `left_out` are the same against the line through the other targets, NaN
    where those do not fix one.
    """

    gain: float
    offset: float
    signal: np.ndarray
    ground: np.ndarray
    residuals: np.ndarray
    left_out: np.ndarray

    def __call__(self, signal: np.ndarray) -> np.ndarray:
        # About the targets' mean, so that float32 counts in the tens of thousands lose nothing.
        centre = float(np.float32(self.signal.mean()))
        return (signal - centre) * self.gain + (self.gain * centre + self.offset)

    @property
    def rmse(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))

    @property
    def left_out_rmse(self) -> float | None:
        known = self.left_out[np.isfinite(self.left_out)]
        return float(np.sqrt(np.mean(known**2))) if known.size and len(self.signal) > 2 else None

    @property
    def r_squared(self) -> float:
        return float(1 - self.rmse**2 / self.ground.var())


def fit_line(signal: np.ndarray, ground: np.ndarray) -> EmpiricalLine:
    """Regress ground values on image values. Needs two targets that differ in both."""
    if len(signal) < 2:
        raise ThermoError(
            tr("The empirical line needs at least two usable targets and has {count}.", count=len(signal))
        )
    if is_constant(signal):
        raise ThermoError(
            tr("All targets have the same value in the image, so no line fits. Add a warmer or a cooler target.")
        )
    if is_constant(ground):
        raise ThermoError(
            tr("All targets have the same ground temperature, so no line fits. Check the temperature field.")
        )
    offsets = signal - signal.mean()
    gain = float(offsets @ ground / (offsets @ offsets))
    residuals = ground - ground.mean() - gain * offsets
    freedom = 1 - 1 / len(signal) - offsets**2 / (offsets @ offsets)
    left_out = residuals / np.where(freedom > 1e-9, freedom, np.nan)
    return EmpiricalLine(gain, float(ground.mean() - gain * signal.mean()), signal, ground, residuals, left_out)


def is_constant(values: np.ndarray) -> bool:
    return bool(np.ptp(values) <= 1e-7 * np.abs(values).max())


def outlying_targets(line: EmpiricalLine) -> list[int]:
    """Indices of the targets that miss the line through the others by over 1 K and four standard errors.

    The worst is set aside before the next is sought, so that it does not drag good targets into suspicion.
    """
    found: list[int] = []
    rest = np.arange(len(line.signal))
    while len(rest) >= 4 and len(found) < max(len(line.signal) // 4, 1):
        # residual x left-out residual is what a target adds to the sum of squares.
        added = np.nan_to_num(line.residuals * line.left_out)
        worst = int(added.argmax())
        scatter = np.sqrt(max(line.residuals @ line.residuals - added[worst], 0) / (len(rest) - 3))
        if (
            np.sqrt(added[worst]) < 4 * max(scatter, _THERMOMETER_ERROR_K)
            or abs(line.left_out[worst]) < _LEAST_OUTLIER_K
        ):
            break
        found.append(int(rest[worst]))
        rest, signal, ground = (np.delete(column, worst) for column in (rest, line.signal, line.ground))
        if is_constant(ground):
            break
        line = fit_line(signal, ground)
    return found


def line_warnings(line: EmpiricalLine, names: list[str], scene_signal: np.ndarray) -> list[str]:
    """What a user should know before trusting the line on a scene of which `scene_signal` is a sample."""
    warnings = []
    low, high = np.percentile(scene_signal, [2, 98])
    spanned = min(high, line.signal.max()) - max(low, line.signal.min())
    if spanned < 0.5 * (high - low) or np.ptp(line.ground) < 2:
        coolest, warmest = sorted(line(np.array([low, high])))
        warnings.append(
            tr(
                "The targets span a narrow range, {low:.1f} to {high:.1f} °C, and the scene runs from {coolest:.1f} "
                "to {warmest:.1f} °C. Errors grow quickly beyond the targets: add a warmer and a cooler one.",
                low=line.ground.min(),
                high=line.ground.max(),
                coolest=coolest,
                warmest=warmest,
            )
        )
    outliers = outlying_targets(line)
    for index in outliers:
        warnings.append(
            tr(
                "Target “{name}” is an outlier: it lies {error:+.1f} K from the line through the others. It is still "
                "in the fit. Check its position and reading, or leave it out.",
                name=names[index],
                error=line.left_out[index],
            )
        )
    if len(names) == 2:
        warnings.append(tr("A line passes through any two targets, so its error is unknown. Add a third to check it."))
    elif not outliers and (line.r_squared < 0.9 or line.rmse > 1.5):
        warnings.append(
            tr(
                "The targets fit a line poorly (R² {r2:.2f}, RMSE {rmse:.1f} K). Check their positions, and that "
                "they were measured during this flight.",
                r2=line.r_squared,
                rmse=line.rmse,
            )
        )
    if line.gain < 0:
        warnings.append(tr("The gain is negative: warmer ground is darker. That is right only for a black-hot image."))
    return warnings
