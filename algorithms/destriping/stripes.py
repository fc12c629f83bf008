"""Stripes: the profile across the lines that explains the measured steps.

One profile holds for the whole length. A second, for each segment, follows stripes that fade, bend or stop at a
field's edge. It is predicted from the neighbouring segments alone, so nothing shorter than those is ever removed.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import linalg, ndimage

from ..images import Image, MapFunction, Window
from ..statistics import middle_of, robust_spread
from .bend import fit_bend
from .steps import Layout, Steps, flipped, measure_steps, slide

_LOCAL_CUTOFF_PX = 80
_AGREEMENT_PX = 96
_CAUTION = 2.0


@dataclass(frozen=True)
class Stripes:
    """`profiles` has a row of bins for each segment."""

    layout: Layout
    profiles: np.ndarray

    def over(self, part: Window) -> np.ndarray:
        """The stripes in a part of the window that they were fitted to."""
        layout, m = self.layout, self.layout.bins_per_pixel
        part = flipped(part) if layout.transposed else part
        rows = part.y - layout.window.y + np.arange(part.height)
        places = np.clip((rows + 0.5) / layout.segment_rows - 0.5, 0, len(self.profiles) - 1)
        shifts, phases = np.divmod(layout.first_bins(rows), m)
        by_phase = self.profiles.reshape(len(self.profiles), -1, m).swapaxes(1, 2)
        lines = sliding_window_view(by_phase, part.width, axis=2)[:, :, part.x - layout.window.x :]
        before = places.astype(int)
        result, after = (lines[each, phases, shifts] for each in (before, np.minimum(before + 1, len(lines) - 1)))
        after -= result
        after *= (places % 1).astype(np.float32)[:, None]
        result += after
        return result.T if layout.transposed else result


def fit_stripes(
    image: Image,
    window: Window,
    direction: float,
    cutoff_px: float,
    map_function: MapFunction = map,
    check: Callable[[], None] = lambda: None,
) -> Stripes:
    """Stripes along `direction` (radians from x towards y), with a mean of zero. Waves of `cutoff_px` are halved.

    `check` raises if the run is cancelled.
    """
    layout = Layout.along(direction, window)
    m = layout.bins_per_pixel
    steps = measure_steps(image, layout, map_function)
    if not steps.counts.any():
        return Stripes(layout, np.zeros(layout.shape, np.float32))
    shifts = fit_bend(replace(steps, counts=_trusted_counts(steps, m)), m, check)
    straight = steps.shifted(shifts)
    profile = _common_profile(straight, m, cutoff_px)
    check()
    profile -= np.average(profile, weights=straight.counts.sum(axis=0))
    profiles = profile + _local_profiles(straight, _steps_of(profile, m), m, check)
    return Stripes(layout, slide(profiles, -shifts).astype(np.float32))


def _steps_of(profile: np.ndarray, m: int) -> np.ndarray:
    return np.pad(profile[m:] - profile[:-m], (0, m))


def _integrate(sums: np.ndarray, counts: np.ndarray, m: int, cutoff_px: float, stiffness: float) -> np.ndarray:
    """The profile whose steps over m bins best match sums / counts, with a penalty on bending from bin to bin."""
    if not sums.any():
        return np.zeros(len(counts))
    typical = float(counts.sum() / max(np.count_nonzero(ndimage.maximum_filter1d(counts, m)), 1)) or 1.0
    weights, pull = counts[:-m].astype(float), sums[:-m].astype(float)
    band, right = np.zeros((m + 1, len(counts))), np.zeros(len(counts))
    # Where there is no data this term alone makes the system solvable, so it must outlast the rounding of the bend's.
    band[0] = typical * max((2 * np.pi / cutoff_px) ** 2, 1e-13 * stiffness)
    band[0, :-m] += weights
    band[0, m:] += weights
    band[m, :-m] -= weights
    right[:-m] -= pull
    right[m:] += pull
    bend = np.full(len(counts) - 2, typical * stiffness)
    for offset, kernel in enumerate(([1, 4, 1], [-2, -2, 0], [1, 0, 0])):
        band[offset] += np.convolve(bend, kernel)
    return np.asarray(linalg.solveh_banded(band, right, lower=True, check_finite=False))


def _trusted_counts(steps: Steps, m: int) -> np.ndarray:
    """Weights: none for a segment that disagrees with the rest of its line, and less on rough ground than on smooth."""
    means = np.where(steps.counts > 0, steps.means, np.nan)
    scatter = (means - middle_of(means, 0)) * np.sqrt(steps.counts)
    scatter = np.nan_to_num(scatter / (max(robust_spread(scatter[:, ::3]), steps.noise) + 1e-12))
    roughness, seen = (
        ndimage.uniform_filter1d(of, 200 * m, axis=1)
        for of in (np.minimum(scatter**2, 9), (steps.counts > 0) * np.float32(1))
    )
    return steps.counts * (np.abs(scatter) <= 4.5) / (0.1 + roughness / np.maximum(seen, 1e-6))


def _common_profile(steps: Steps, m: int, cutoff_px: float) -> np.ndarray:
    """Alternate segments make two halves of the data, which choose the smoothing and show what is mere ground."""
    counts = _trusted_counts(steps, m)
    halves = [((steps.means * counts)[start::2].sum(axis=0), counts[start::2].sum(axis=0)) for start in (0, 1)]

    @cache
    def error(power: int) -> float:
        total = 0.0
        for known, (sums, weights) in (halves, halves[::-1]):
            predicted = _steps_of(_integrate(*known, m, cutoff_px, 10.0**power), m)
            total += float((predicted * (weights * predicted - 2 * sums)).sum())
        return total

    rough = min(range(-1, 9, 3), key=error)
    # Half the data asks for twice the smoothing.
    stiffness = 10.0 ** min(range(rough - 1, min(rough + 2, 9)), key=error) / 2
    profile = _integrate(halves[0][0] + halves[1][0], counts.sum(axis=0), m, cutoff_px, stiffness)
    first, second = (_integrate(*half, m, cutoff_px, stiffness) for half in halves)
    return _without_ground(profile, (first - second) / 2, m)


def _without_ground(profile: np.ndarray, disagreement: np.ndarray, m: int) -> np.ndarray:
    """A Wiener filter, octave by octave and place by place. Where two halves of the data disagree the profile is
    the ground's, and taking it away would draw streaks."""
    kept, rest, width = np.zeros_like(profile), np.stack([profile, disagreement]), m
    while width < len(profile):
        smooth = rest
        for _ in range(3):
            smooth = ndimage.uniform_filter1d(smooth, width | 1)
        (band, chance), rest = rest - smooth, smooth
        power = ndimage.uniform_filter1d(band**2, 3 * width)
        gain = 1 - _CAUTION * ndimage.uniform_filter1d(chance**2, max(12 * width, 100 * m)) / np.maximum(power, 1e-30)
        kept += band * gain.clip(0, 1)
        width *= 2
    return kept


def _local_profiles(steps: Steps, explained: np.ndarray, m: int, check: Callable[[], None]) -> np.ndarray:
    left = steps.means - explained.astype(np.float32)
    # What is far stronger than any stripe is a road or a hedge.
    counts = steps.counts * (np.abs(left) <= 12 * steps.noise + 2 * np.abs(explained).max())

    def pooled(of: np.ndarray) -> np.ndarray:
        near = ndimage.correlate1d(of, np.array([0.3, 1, 0, 1, 0.3]), axis=0, mode="constant")
        return np.asarray(ndimage.gaussian_filter1d(near, m / 5, axis=1))

    predicted = pooled(left * counts) / np.maximum(pooled(counts), 1e-3)

    def around(of: np.ndarray) -> np.ndarray:
        return np.asarray(ndimage.uniform_filter1d(of * counts, _AGREEMENT_PX * m, axis=1))

    check()
    shared, power = around(left * predicted), np.maximum(around(predicted**2), 1e-30)
    # The standard error of the gain. It grows where one line holds most of the agreement, as a lone ditch does.
    products = ndimage.uniform_filter1d(left * predicted * counts, 3 * m, axis=1)
    doubt = np.sqrt(np.maximum(ndimage.uniform_filter1d(products**2, _AGREEMENT_PX * m, axis=1), 0) * 3 / _AGREEMENT_PX)
    gain = np.clip(shared / power, 0, 1.5) * np.clip(shared / np.maximum(doubt, 1e-30) - 2, 0, 1)
    weights = ndimage.gaussian_filter1d(steps.counts, m / 5, axis=1)
    check()
    return np.array([_integrate(w * p, w, m, _LOCAL_CUTOFF_PX, 0.1) for w, p in zip(weights, gain * predicted)])
