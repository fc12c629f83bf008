"""Finding the direction of stripes. Directions here are radians from the image's x axis towards its y axis."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import fft, ndimage

from ..enhance.filters import low_pass
from ..images import ArrayImage, Image, MapFunction, Window
from ..resampling import Resampling, interpolate
from ..statistics import robust_spread
from .drift import overview

_PATCH = 768
_MOST_POINTS = 80_000
_CANDIDATES = 4
_LEEWAY = np.radians(2)
_LEAST_CONTRAST = 2.5
_STRONGEST_LINES = 3


@dataclass(frozen=True)
class _Detail:
    """Pixels as points, with their departure from their surroundings limited so that no hedge outshouts a stripe."""

    x: np.ndarray
    y: np.ndarray
    values: np.ndarray

    @classmethod
    def of(cls, patches: list[tuple[np.ndarray, Window]]) -> _Detail:
        parts = []
        for detail, window in patches:
            rows, columns = np.nonzero(~np.isnan(detail))
            parts.append([columns + window.x, rows + window.y, detail[rows, columns]])
        x, y, values = np.hstack(parts)
        kept = np.random.default_rng(0).random(len(x)) < _MOST_POINTS / max(len(x), 1)
        x, y = ((each - each[:1].sum())[kept].astype(np.float32) for each in (x, y))
        return cls(x, y, values[kept])

    def energies(self, direction: float, width: float = 1) -> np.ndarray:
        """For each line of this width, how much of the detail is common to its points. Lines share points."""
        across = self.y * (math.cos(direction) / width) - self.x * (math.sin(direction) / width)
        across -= across.min()
        line = across.astype(np.intp)
        share = (across - np.floor(across)).astype(float)

        def sums(of: np.ndarray | None, onward: np.ndarray) -> np.ndarray:
            moved = np.bincount(line, onward)
            return np.append(np.bincount(line, of) - moved, 0) + np.append(0, moved)

        return sums(self.values, self.values * share) ** 2 / np.maximum(sums(None, share), 1)

    def spread_energy(self, direction: float) -> float:
        """The energy without the strongest few lines: a ditch, a road or a hedge is not a set of stripes."""
        energies = self.energies(direction)
        reach = max(min(len(energies) // 20, 20), 1)
        for _ in range(_STRONGEST_LINES):
            top = int(ndimage.uniform_filter1d(energies, reach).argmax())
            energies[max(top - reach, 0) : top + reach + 1] = 0
        return float(energies.sum())

    def refined(self, direction: float, within: float, to_px: float) -> float:
        """The best direction nearby, good to about `to_px` over the length of the lines."""
        length = max(float(np.ptp(self.x * np.cos(direction) + self.y * np.sin(direction))), 1)
        while within * length > to_px:
            trials = direction + within * np.linspace(-1, 1, 7)
            width = float(np.clip(within * length / 3, 0.5, 4))
            direction = float(trials[np.argmax([self.energies(trial, width).sum() for trial in trials])])
            within /= 2.5
        # Stripes along rows, columns or diagonals are exactly so.
        regular = round(direction / (np.pi / 4)) * np.pi / 4
        close = abs(direction - regular) * length < 1.5
        return (
            regular
            if close and self.energies(regular, 0.5).sum() > 0.97 * self.energies(direction, 0.5).sum()
            else direction
        )

    def contrast(self, direction: float) -> float:
        """How many times more stripy this direction is than those around it."""
        own, chance = self.spread_energy(direction), []
        for turns in ((-0.35, 0.35), (-0.6, -0.2, 0.2, 0.6)):
            chance += [self.spread_energy(direction + turn) for turn in turns]
            if own < 0.7 * _LEAST_CONTRAST * min(chance):
                break
        return own / max(float(np.median(chance)), 1e-30)


def _limited(detail: np.ndarray) -> np.ndarray:
    if np.isnan(detail).all():
        return detail
    detail = detail - np.nanmedian(detail[::2, ::2] if np.isfinite(detail[::2, ::2]).any() else detail)
    limit = 2 * (robust_spread(detail[::2, ::3]) or float(np.nanstd(detail)))
    return np.clip(detail, -limit, limit)


def _fine_detail(values: np.ndarray) -> np.ndarray:
    return _limited(values - low_pass(values, 15))


def _candidates(detail: np.ndarray, near: float | None) -> list[tuple[float, float]]:
    """Directions across which the spectrum stands out from the rest of its ring, and how well each is known."""
    size = fft.next_fast_len(3 * max(detail.shape) // 2)
    faded = np.nan_to_num(detail) * np.outer(*(np.hanning(length + 2)[1:-1] ** 0.5 for length in detail.shape))
    # Half of the spectrum, since the other half mirrors it; with a border for interpolation.
    spectrum = fft.fftshift(fft.rfft2(faded.astype(np.float32), (size, size)), axes=0)
    power = np.pad(spectrum.real**2 + spectrum.imag**2, (1, 3))
    directions, radii = np.linspace(0, np.pi, size, endpoint=False), np.arange(4, size // 2 - 1)
    across, down = (np.outer(each, radii).astype(np.float32) for each in (np.sin(directions), -np.cos(directions)))
    rays = interpolate(power[None], across + 1, down + (size // 2 + 1), Resampling.NEAREST)[0]
    rays /= np.maximum(np.median(rays[::5], axis=0), 1e-4 * rays.mean() + 1e-30)
    score = rays.mean(axis=1)
    if near is not None:
        score[np.abs(np.sin(directions - near)) > _LEEWAY + np.pi / size] = 0
    peaks = np.flatnonzero(score == ndimage.maximum_filter1d(score, max(size // 45, 3), mode="wrap"))
    peaks = peaks[np.argsort(-score[peaks])[: _CANDIDATES if near is None else 1]]
    if near is None:  # Following a direction up costs far more than finding it, and noise has peaks too.
        rise = score - np.median(score)
        peaks = peaks[rise[peaks] > max(3 * robust_spread(rise), 0.25 * rise.max())]
    return [
        (directions[peak], max(1 / np.average(radii, weights=rays[peak] ** 2 + 1e-30), 2 * np.pi / size))
        for peak in peaks
    ]


def find_direction(
    image: Image, window: Window, map_function: MapFunction = map, *, near: float | None = None
) -> float | None:
    """The direction of the plainest set of stripes, or None if there is none.

    With `near`, only directions within 2° of it count: nobody can measure a bearing as finely as thin stripes need.
    """
    small, bounds, k = overview(image, window, _PATCH // 2, map_function)
    if min(window.width, window.height) < 24 or np.isnan(small).all():
        return None
    cover = ndimage.uniform_filter((~np.isnan(small)).astype(float), max(_PATCH // k, 1), mode="constant")
    best = np.argwhere(cover >= 0.98 * cover.max())
    centre = (best[np.abs(best - best.mean(axis=0)).sum(axis=1).argmin()][::-1] + (bounds.x, bounds.y)) * k
    whole = max(window.width, window.height) <= _PATCH
    patch = window if whole else Window.about(centre, _PATCH // 2).intersection(window)
    # Thin stripes show at full size. Broad ones show in the slopes of an overview, where a hedge is a thin line.
    views = [(_fine_detail(image.read(patch)[0]), patch)]
    views += [] if whole else [(_fine_detail(small), bounds)]
    coarse, place, _ = overview(ArrayImage(small), Window(0, 0, *small.shape[::-1]), 128, map)
    views += [(_limited(np.diff(coarse, axis=axis)), place) for axis in (0, 1)]

    def plainest(view: tuple[np.ndarray, Window]) -> tuple[float, float]:
        known = view[0][~np.isnan(view[0])]
        candidates = _candidates(view[0], near) if len(known) >= 500 and known.any() else []
        if not candidates:
            return 0, 0
        points = _Detail.of([view])
        directions = [points.refined(*candidate, to_px=2) for candidate in candidates]
        directions = [each for each in directions if near is None or abs(np.sin(each - near)) <= _LEEWAY]
        if not directions:
            return 0, 0
        contrast, direction = max((points.contrast(direction), direction) for direction in directions)
        if contrast >= _LEAST_CONTRAST:
            direction = points.refined(direction, 2 / max(view[0].shape), to_px=0.1)
        return contrast, direction

    found = list(map_function(plainest, views))
    contrast, direction = max(found)
    # The full-size view knows the direction better, so it wins unless others show far plainer stripes elsewhere.
    same = abs(np.sin(found[0][1] - direction)) < 0.05
    if found[0][0] < max(_LEAST_CONTRAST, 0 if same else contrast / 3):
        return direction if contrast >= _LEAST_CONTRAST else None
    direction = found[0][1]
    if whole:
        return direction
    # Far-apart patches along the stripes fix it over the whole length.
    reach = np.linspace(-1, 1, 33)[:, None] * np.hypot(window.width, window.height)
    spots = centre + reach * (np.cos(direction), np.sin(direction))
    patches = [Window.about(spot, 96) for spot in spots[window.contains(spots)]]
    details = list(map_function(lambda part: (_fine_detail(image.read(part)[0]), part), patches))
    return _Detail.of(details if len(details) > 3 else views[:1]).refined(direction, 0.7 / _PATCH, to_px=0.1)
