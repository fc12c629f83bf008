"""Finding the direction of stripes. Directions here are radians from the image's x axis towards its y axis."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy import fft, ndimage

from ..enhance.filters import low_pass
from ..images import ArrayImage, Image, MapFunction, Window
from ..statistics import robust_spread
from .drift import overview

_PATCH = 768
_MOST_POINTS = 80_000
_CANDIDATES = 4
_LEEWAY = np.radians(2)
_LEAST_CONTRAST = 2.5
_STRONGEST_LINES = 3
_SLOTS = 16
"""A point's place between two lines is known to one part in this many, and it is shared between them accordingly."""
_SHARES = np.array([_SLOTS - np.arange(_SLOTS), np.arange(_SLOTS)]) / _SLOTS
_FAR_PATCH = 192


@dataclass(frozen=True)
class _Detail:
    """Pixels as points, with their departure from their surroundings limited so that no hedge outshouts a stripe."""

    x: np.ndarray
    y: np.ndarray
    values: np.ndarray

    @classmethod
    def of(cls, patches: list[tuple[np.ndarray, Window]]) -> _Detail:
        places = [np.flatnonzero(~np.isnan(detail)) for detail, _ in patches]
        share, rng, parts = _MOST_POINTS / max(sum(map(len, places)), 1), np.random.default_rng(0), []
        for (detail, window), known in zip(patches, places):
            kept = known if share >= 1 else known.compress(rng.random(len(known)) < share)
            rows, columns = np.divmod(kept, detail.shape[1])
            parts.append((columns + window.x, rows + window.y, detail.take(kept)))
        x, y, values = map(np.concatenate, zip(*parts))
        x, y = ((each - each[:1].sum()).astype(np.float32) for each in (x, y))
        return cls(x, y, values.astype(float))

    def energies(self, direction: float, width: float = 1) -> np.ndarray:
        """For each line of this width, how much of the detail is common to its points. Lines share points."""
        across = self.y * (math.cos(direction) * _SLOTS / width)
        across -= self.x * (math.sin(direction) * _SLOTS / width)
        across -= across.min() - 0.5
        slots = across.astype(np.intp)
        lines = int(across.max()) // _SLOTS + 1
        both = np.array([np.bincount(slots, of, lines * _SLOTS) for of in (self.values, None)]).reshape(2, lines, -1)
        own, onward = np.einsum("kls,ps->pkl", both, _SHARES)
        sums = np.zeros((2, lines + 1))
        sums[:, :-1] = own
        sums[:, 1:] += onward
        return sums[0] ** 2 / np.maximum(sums[1], 1)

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


@dataclass(frozen=True)
class _Sighting:
    """The plainest direction in one view, whose longer `side` is in its own pixels."""

    contrast: float = 0
    direction: float = 0
    points: _Detail | None = None
    side: int = 0


def _limited(detail: np.ndarray) -> np.ndarray:
    if np.isnan(detail).all():
        return detail
    detail = detail - np.nanmedian(detail[::2, ::2] if np.isfinite(detail[::2, ::2]).any() else detail)
    limit = 2 * (robust_spread(detail[::2, ::3]) or float(np.nanstd(detail)))
    return np.clip(detail, -limit, limit)


def _fine_detail(values: np.ndarray) -> np.ndarray:
    return _limited(values - low_pass(values, 15))


@lru_cache(maxsize=4)
def _rays(height: int, width: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Directions, radii, and for each pair the flat index in the half spectrum of an array of this shape."""
    size = max(height, width)
    directions, radii = np.linspace(0, np.pi, size, endpoint=False), np.arange(4, size // 2 - 1, dtype=np.float32)
    steps = np.array([np.sin(directions) * width, -np.cos(directions) * height], np.float32) / size
    across, down = np.rint(steps[..., None] * radii).astype(np.int32)
    return directions, radii, down * (width // 2 + 1) + across  # Negative rows count from the end, as in the FFT.


def _candidates(detail: np.ndarray, near: float | None) -> list[tuple[float, float]]:
    """Directions across which the spectrum stands out from the rest of its ring, and how well each is known."""
    shape = [fft.next_fast_len(-(-3 * length // 64) * 32, real=True) for length in detail.shape]
    size, faded = max(shape), np.where(np.isnan(detail), np.float32(0), detail)
    faded *= np.outer(*(np.hanning(length + 2)[1:-1].astype(np.float32) ** 0.5 for length in detail.shape))
    spectrum = fft.rfft2(faded, shape)
    directions, radii, places = _rays(*shape)
    rays = (spectrum.real**2 + spectrum.imag**2).take(places)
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

    def plainest(view: tuple[np.ndarray, Window]) -> _Sighting:
        known = view[0][~np.isnan(view[0])]
        candidates = _candidates(view[0], near) if len(known) >= 500 and known.any() else []
        if not candidates:
            return _Sighting()
        points = _Detail.of([view])
        directions = [points.refined(*candidate, to_px=2) for candidate in candidates]
        directions = [each for each in directions if near is None or abs(np.sin(each - near)) <= _LEEWAY]
        scored = [(points.contrast(direction), direction) for direction in directions]
        return _Sighting(*max(scored), points, max(view[0].shape)) if scored else _Sighting()

    found = list(map_function(plainest, views))
    fine, chosen = found[0], max(found, key=lambda each: each.contrast)
    # The full-size view knows the direction better, so it wins unless others show far plainer stripes elsewhere.
    same = abs(np.sin(fine.direction - chosen.direction)) < 0.05
    if fine.contrast >= max(_LEAST_CONTRAST, 0 if same else chosen.contrast / 3):
        chosen = fine
    if chosen.points is None or chosen.contrast < _LEAST_CONTRAST:
        return None
    direction = chosen.points.refined(chosen.direction, 2 / chosen.side, to_px=0.1)
    if whole or chosen is not fine:
        return direction
    # Far-apart patches along the stripes fix it over the whole length.
    reach = np.arange(-16, 17)[:, None] * max(np.hypot(window.width, window.height) / 16, _FAR_PATCH)
    spots = centre + reach * (np.cos(direction), np.sin(direction))
    patches = [Window.about(spot, _FAR_PATCH // 2) for spot in spots[window.contains(spots)]]
    if len(patches) <= _PATCH / _FAR_PATCH + 1:  # They reach no further than the view did.
        return direction
    details = list(map_function(lambda part: (_fine_detail(image.read(part)[0]), part), patches))
    return _Detail.of(details).refined(direction, 0.7 / _PATCH, to_px=0.1)
