"""Tie points between frames, found on the ground where a first placing puts them.

Whole frames are matched first, since only they reach over the tags' errors and tell one crop row from the next. Patches
round the points of a lattice then give many ties, and exact ones.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, fields
from functools import lru_cache

import numpy as np
from scipy import fft
from scipy.spatial import cKDTree

from ..images import MapFunction, Window, grid_points
from .correlation import detail, find_shifts, spectra
from .frames import Frames, sample
from .geometry import Rig, lattice_keys

_PARTNER_RINGS = (0.22, 0.55)
"""Partners are sought this far off, in frame widths, in each of eight directions: so also in the next strips."""
_LEAST_OVERLAP = 0.12
_REACH_WIDTHS, _LEAST_REACH_M = 0.2, 8.0
"""How far the tags may put two frames apart. More finds more false matches in repeating crops."""
_PAIRS_AT_ONCE, _KEPT_SPECTRA = 24, 400
_WHOLE_ERROR = 1.0
"""In thumbnail pixels. It is large, since frames that are still turned against each other have no one shift."""
_PATCH_PX, _PATCH_REACH_PX = 32, 9
_PATCH_ERROR = 0.3
_POINTS_ACROSS = 6
"""Lattice points along a frame's longer side. More give more ties, and take longer."""
_LEAST_CENTRALITY = 0.15
"""A patch nearer the frame's edge lies mostly outside it."""
_KNOTS = 3
"""A patch's pixels are interpolated between so many exact points each way."""


@dataclass(frozen=True)
class Ties:
    """Each is the same ground at `pixels` (n, 2, 2) of two `frames` (n, 2), good to about `errors_px`."""

    frames: np.ndarray
    pixels: np.ndarray
    errors_px: np.ndarray

    def __len__(self) -> int:
        return len(self.frames)

    def __getitem__(self, chosen: np.ndarray | slice) -> Ties:
        return Ties(self.frames[chosen], self.pixels[chosen], self.errors_px[chosen])

    @classmethod
    def joined(cls, parts: list[Ties]) -> Ties:
        parts = [cls(np.empty((0, 2), np.int32), np.empty((0, 2, 2), np.float32), np.empty(0, np.float32)), *parts]
        return cls(*(np.concatenate([getattr(part, each.name) for part in parts]) for each in fields(cls)))

    def counts(self, frame_count: int) -> np.ndarray:
        return np.bincount(self.frames.ravel(), minlength=frame_count)


def _tied(rig: Rig, frames: np.ndarray, places: np.ndarray, offsets_m: np.ndarray, error_px: float) -> Ties:
    pixels = rig.to_pixels(frames, places[:, None] + offsets_m[:, None] * np.array([[-0.5], [0.5]]))
    return Ties(frames.astype(np.int32), pixels.astype(np.float32), np.full(len(frames), error_px, np.float32))


def _sweep(rig: Rig) -> np.ndarray:
    """Each frame's turn in a sweep along the site, in which what it shares with others is soon done with."""
    centres = rig.centres - rig.centres.mean(axis=0)
    return np.argsort(np.argsort(centres @ np.linalg.eigh(centres.T @ centres)[1][:, -1]))


def _partners(rig: Rig) -> tuple[np.ndarray, np.ndarray]:
    """Pairs of frames that overlap, and the middle of the ground that each pair shares."""
    turns = np.exp(2j * np.pi * np.arange(8) / 8)
    aims = np.outer(_PARTNER_RINGS, turns).ravel() * rig.width_m
    _, nearest = cKDTree(rig.centres).query(rig.centres[:, None] + np.column_stack([aims.real, aims.imag]))
    own = np.arange(len(rig))
    others = np.column_stack([nearest, np.minimum(own + 1, len(rig) - 1)])
    pairs = np.unique(np.sort(np.column_stack([np.repeat(own, others.shape[1]), others.ravel()])), axis=0)
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    pairs = pairs[np.argsort(_sweep(rig)[pairs].max(axis=1), kind="stable")]
    probes = grid_points(*((np.arange(6) + 0.5) / 6 * side for side in rig.lens.size))
    places = rig.to_ground(own[:, None], probes[None])
    middles, kept = np.zeros((len(pairs), 2)), np.zeros(len(pairs), bool)
    for part in np.array_split(np.arange(len(pairs)), len(pairs) // 2000 + 1):
        first, second = pairs[part].T
        shared = rig.centrality(rig.to_pixels(second[:, None], places[first])) > 0
        middles[part] = (places[first] * shared[..., None]).sum(axis=1) / np.maximum(shared.sum(axis=1), 1)[:, None]
        kept[part] = shared.mean(axis=1) >= _LEAST_OVERLAP
    return pairs[kept], middles[kept]


def _between_knots(knots: np.ndarray, side: int) -> np.ndarray:
    """From values (..., k, k, 2) that span a square from its first pixel to its last, those of all its pixels."""
    count = knots.shape[-2]
    spread = np.array([np.interp(np.arange(side), np.linspace(0, side - 1, count), unit) for unit in np.eye(count)])
    return np.moveaxis(spread.T @ np.moveaxis(knots, -1, 0) @ spread, 0, -1)


def whole_frame_ties(rig: Rig, frames: Frames, map_function: MapFunction, only: np.ndarray | None = None) -> Ties:
    """One for each pair that matches; with `only`, for the pairs with one of those frames."""
    factor = frames.thumbnail_factor
    cell = factor * rig.pixel_m
    reach = int(min(max(_REACH_WIDTHS * rig.width_m, _LEAST_REACH_M), 0.4 * rig.width_m) / cell)
    side = 2 * fft.next_fast_len(int(0.75 * np.hypot(*frames.size) / factor))
    corners = np.round(rig.centres / cell).astype(int) - side // 2
    knots = Window(0, 0, side - 1, side - 1).lattice(13).reshape(13, 13, 2)

    @lru_cache(maxsize=_KEPT_SPECTRA)
    def spectrum(frame: int) -> np.ndarray:
        values = detail(frames.thumbnails[frame])
        fade = np.outer(*(np.minimum(4 * np.hanning(length + 2)[1:-1] ** 0.5, 1) for length in values.shape))
        pixels = _between_knots(rig.to_pixels(frame, (corners[frame] + knots) * cell), side)
        return spectra(sample(values * fade, pixels / factor, outside=0))

    pairs, middles = _partners(rig)
    wanted = np.arange(len(pairs)) if only is None else np.flatnonzero(only[pairs].any(axis=1))

    def match(part: np.ndarray) -> Ties:
        first, second = (np.array([spectrum(frame) for frame in each.tolist()]) for each in pairs[part].T)
        expected = corners[pairs[part, 0]] - corners[pairs[part, 1]]
        shifts = find_shifts(first, second, reach, expected)
        return _tied(rig, pairs[part], middles[part], (shifts.offsets - expected) * cell, _WHOLE_ERROR * factor)[
            shifts.found
        ]

    parts = [wanted[start : start + _PAIRS_AT_ONCE] for start in range(0, len(wanted), _PAIRS_AT_ONCE)]
    return Ties.joined(list(map_function(match, parts)))


def patch_ties(
    rig: Rig, frames: Frames, factor: int, map_function: MapFunction, progress: Callable[[float], None]
) -> Ties:
    """From frames shrunk by `factor`, which must already lie within a few such pixels of their places."""
    cell, spacing = factor * rig.pixel_m, rig.width_m / _POINTS_ACROSS
    knots = (Window(0, 0, _PATCH_PX - 1, _PATCH_PX - 1).lattice(_KNOTS) - (_PATCH_PX - 1) / 2) * cell
    taper = np.outer(*[np.hanning(_PATCH_PX + 2)[1:-1] ** 0.5] * 2)
    points = []
    for frame in range(len(rig)):
        numbers, pixels = rig.lattice_seen(frame, spacing)
        points.append(numbers[rig.centrality(pixels) > _LEAST_CENTRALITY])
    keys, counts = np.unique(lattice_keys(np.vstack(points)), return_counts=True)
    awaited = dict(zip(keys.tolist(), counts.tolist()))

    def patches(frame: int) -> np.ndarray:
        pixels = rig.to_pixels(frame, (points[frame][:, None] * spacing + knots).reshape(-1, _KNOTS, _KNOTS, 2))
        views = sample(detail(frames.shrunk(frame, factor)), _between_knots(pixels, _PATCH_PX) / factor, outside=0)
        return spectra(views * taper)

    order = [frame for frame in np.argsort(_sweep(rig)).tolist() if len(points[frame])]
    waiting: dict[int, dict[int, np.ndarray]] = {}
    ties = []
    for done, (frame, own) in enumerate(zip(order, map_function(patches, order)), 1):
        pairs, places, views = [], [], []
        for key, number, spectrum in zip(lattice_keys(points[frame]).tolist(), points[frame], own):
            waiting.setdefault(key, {})[frame] = spectrum.copy()
            if len(waiting[key]) == awaited[key]:
                seen = waiting.pop(key)
                for first, second in _pairs_among(sorted(seen)):
                    pairs.append((first, second))
                    places.append(number * spacing)
                    views.append((seen[first], seen[second]))
        if pairs:
            shifts = find_shifts(np.array(views)[:, 0], np.array(views)[:, 1], _PATCH_REACH_PX)
            found = _tied(rig, np.array(pairs), np.array(places), shifts.offsets * cell, _PATCH_ERROR * factor)
            ties.append(found[shifts.found])
        progress(done / len(order))
    return Ties.joined(ties)


def _pairs_among(frames: list[int]) -> Iterator[tuple[int, int]]:
    """Each with the next in time, which looks most alike, and with one far off, which binds the strips together."""
    count = len(frames)
    steps = {1, max(round(0.38 * count), 2)}
    pairs = {tuple(sorted((index, (index + step) % count))) for index in range(count) for step in steps}
    return ((frames[first], frames[second]) for first, second in sorted(pairs) if first != second)
