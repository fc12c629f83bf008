"""Wet soil from the red and near-infrared reflectance of two dates. The Stronghold dissertation, chapters 5 to 7."""

from __future__ import annotations

import math
from dataclasses import dataclass
from enum import IntEnum, IntFlag

import numpy as np

from ..enhance.windows import box_sums, valid_sums
from ..statistics import Distribution
from ..translation import tr
from .illumination import Sun

MAX_WINDOW = 25
LEAST_CANOPY_PVI = 0.2
"""A closed canopy has at least this index. Without a floor, the greenest soil of a bare scene would pass for one."""
# Spreads below this are rounding, and would make any difference significant.
_LEAST_SPREAD = 1e-5
_STEPS = 10_000


class Scattering(IntEnum):
    ISOTROPIC = 0
    BACKWARD = 1

    @property
    def label(self) -> str:
        return (tr("Isotropic, p = 1"), tr("Backward, p = 1 + cos(phase angle)"))[self]


class Finding(IntFlag):
    DARKER = 1
    LOST_GREEN = 2
    VEGETATED = 4


def single_scattering_albedo(
    reflectance: np.ndarray, to_sun: np.ndarray, to_sensor: np.ndarray, phase: float = 1.0
) -> np.ndarray:
    """The w that solves Hapke's R = w (p - 1 + H(μ0) H(μ)) / (4 (μ0 + μ)), for a phase function p from 1 to 2.

    NaN on ground turned from the sun, and where R is not above 0, is above 1, or is more than w = 1 gives.
    """
    a, b = 2 * np.where(to_sun > 0, to_sun, np.float32(np.nan)), 2 * to_sensor
    most, wanted = (1 + a) * (1 + b), 2 * (a + b) * reflectance
    wanted = np.where((reflectance > 0) & (reflectance <= 1) & (wanted <= most + phase - 1), wanted, np.float32(np.nan))
    # With p = 1 it is a quadratic in g = √(1 - w). Otherwise that root is where Newton's method starts.
    half, rest = wanted * (a + b) / 2, np.maximum(most - wanted, 0)
    g = rest / (half + np.sqrt(half**2 + rest * (most + wanted * a * b)))
    for _ in range(0 if phase == 1 else 5):
        product = most / ((1 + a * g) * (1 + b * g))
        w, total = 1 - g * g, product + (phase - 1)
        g += (w * total - wanted) / (2 * g * total + w * product * (a / (1 + a * g) + b / (1 + b * g)))
    return 1 - g * g


def vegetation_index(red: np.ndarray, infrared: np.ndarray) -> np.ndarray:
    """The perpendicular index, PVI: the distance from a soil line of slope 1 through zero."""
    return (infrared - red) / math.sqrt(2)


def too_dark_for_water(red_before: np.ndarray, red_after: np.ndarray) -> np.ndarray:
    """Wetting about halves a soil's reflectance. What falls to under a third was cloud or snow, or is now shadow."""
    return red_after < red_before / 3


def canopy_index(index: Distribution) -> float:
    """The scene's greatest PVI, unless that is a stray far above the rest."""
    return min(index.maximum, 1.25 * float(np.percentile(index.sample, 99.9)))


def _step_of(index: np.ndarray) -> np.ndarray:
    return ((index + 1) * (_STEPS / 2)).clip(0, _STEPS - 1).astype(np.intp)


def mean_falls(totals: np.ndarray, up_to_index: float = 1) -> tuple[float, float] | None:
    """From `Dates.totals_by_greenness`, for the pixels that are no greener than this; None if there are none."""
    count, albedo, index = totals[:, : int(_step_of(np.array(up_to_index))) + 1].sum(axis=1).tolist()
    return (albedo / count, index / count) if count else None


def window_t(differences: np.ndarray, offset: float, size: int) -> tuple[np.ndarray, np.ndarray]:
    """t = √(N - 1) (mean - offset) / s over each window, with s the biased deviation, and N its pixels with data."""
    valid = ~np.isnan(differences)
    excess = np.where(valid, differences.astype(float) - offset, 0)
    count = np.rint(valid_sums(valid, size)).astype(np.int16)
    n = np.where(valid & (count > 1), count, np.nan)
    mean = box_sums(excess, size) / n
    variance = np.maximum(box_sums(excess * excess, size) / n - mean * mean, _LEAST_SPREAD**2)
    return (mean * np.sqrt((n - 1) / variance)).astype(np.float32), count


def critical_t(level: float, size: int) -> np.ndarray:
    """By the number of pixels in a window, the t that chance exceeds with this probability."""
    from scipy.special import stdtrit

    return np.concatenate([[np.inf, np.inf], stdtrit(np.arange(1, size * size), 1 - level)]).astype(np.float32)


@dataclass(frozen=True)
class Dates:
    """`albedo` (single-scattering, in the near infrared) and `index` (PVI) have a layer for before and for after."""

    albedo: np.ndarray
    index: np.ndarray

    @classmethod
    def of(cls, bands: np.ndarray, suns: list[Sun], normals: np.ndarray | None, scattering: Scattering) -> Dates:
        """From red and near infrared before, then after. A pixel that lacks any result has none."""
        red, infrared = bands[::2], bands[1::2]
        albedo = np.array(
            [
                # Seen from straight above, the phase angle is the sun's zenith angle.
                single_scattering_albedo(layer, *sun.cosines(normals), 1 + sun.zenith_cosine if scattering else 1)
                for layer, sun in zip(infrared, suns)
            ]
        )
        index = vegetation_index(red, infrared)
        lacking = (np.isnan(albedo + index) | (red > 1)).any(axis=0)
        albedo[:, lacking] = index[:, lacking] = np.nan
        return cls(albedo, index)

    def falls(self) -> np.ndarray:
        """Before less after, of the albedo and of the index."""
        return np.array([self.albedo[0] - self.albedo[1], self.index[0] - self.index[1]])

    def totals_by_greenness(self) -> np.ndarray:
        """For each step from -1 to 1 of a pixel's greater PVI: the pixels, and the sums of their two falls."""
        valid = ~np.isnan(self.albedo[0])
        steps = _step_of(self.greenness(both_dates=True)[valid])
        return np.array([np.bincount(steps, weights, _STEPS) for weights in (None, *self.falls()[:, valid])])

    def greenness(self, both_dates: bool) -> np.ndarray:
        """The index that cover is judged by: that before, or the greater of the two."""
        return self.index.max(axis=0) if both_dates else self.index[0]


@dataclass(frozen=True)
class ChangeTest:
    """`offsets` are the falls in albedo and in PVI that mean no change, and `critical` comes from `critical_t`."""

    size: int
    critical: np.ndarray
    offsets: tuple[float, float]
    vegetated_index: float
    both_dates: bool = False

    def __call__(self, dates: Dates) -> tuple[np.ndarray, np.ndarray]:
        """Each pixel's sum of `Finding`, and the two t values. Wet soil is `Finding.DARKER` alone."""
        (albedo_t, count), (index_t, _) = (window_t(*each, self.size) for each in zip(dates.falls(), self.offsets))
        limit = self.critical[count]
        green = dates.greenness(self.both_dates)
        findings = np.zeros_like(albedo_t)
        for finding, where in zip(Finding, (albedo_t > limit, index_t > limit, green > self.vegetated_index)):
            findings[where] += int(finding)
        findings[np.isnan(albedo_t)] = np.nan
        return findings, np.array([albedo_t, index_t])
