"""Matching a lattice of windows across the overlap."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
from scipy.spatial import cKDTree

from ..images import MapFunction, Window, grid_points
from .correlation import match_edges
from .pair import Coverage, Level, Overlay
from .peaks import Peak
from .refinement import match_gradients

Matcher = Callable[[Overlay, Window, list[Window]], list[Peak]]

_BLOCK = 384
_BATCH = 32
_CONTEXT = 12
"""What the fine matcher and its gradients see beyond a window, so that no seam of a montage is matched."""
_MOST_COARSE = 300
_MOST_SAMPLES = 1000
_HUGE = 30_000_000
_MOST_POINTS = 2600
_MAX_ELONGATION = 10
_SURE = 5.0


@dataclass(frozen=True)
class Matches:
    """The fields of many peaks, in reference pixels.

    `shares` is the part of the overlap that each stands for, and `spacings` the width of that part.
    """

    points: np.ndarray
    shifts: np.ndarray
    significance: np.ndarray
    precision: np.ndarray
    shares: np.ndarray
    spacings: np.ndarray

    def __len__(self) -> int:
        return len(self.points)

    def subset(self, keep: np.ndarray) -> Matches:
        return Matches(**{name: column[keep] for name, column in vars(self).items()})

    @property
    def share(self) -> float:
        """The part of the overlap that matched."""
        return min(float(self.shares.sum()), 1.0)

    @property
    def pinned(self) -> np.ndarray:
        """Which are fixed in every direction, and so make tie points; the others lie along lone edges."""
        weakest, strongest = np.linalg.eigvalsh(self.precision).T
        return weakest * _MAX_ELONGATION > strongest


def coarse_matches(level: Level, overlap: Coverage, map_function: MapFunction) -> Matches:
    """Correlate a few hundred windows, and one of twice the size wherever four of them find nothing."""
    size = 64 if level.area >= 200**2 else 48 if level.area >= 110**2 else 32
    spacing = max(size // 2, 8 * round(np.sqrt(level.area / _MOST_COARSE) / 8))
    windows = _lattice(level, overlap, spacing, size)
    peaks = _match(level, windows, match_edges, map_function)
    taken = {tuple(peak.window.centre // (2 * spacing)) for peak in peaks}
    wide = [w for w in _lattice(level, overlap, 2 * spacing, 2 * size) if tuple(w.centre // (2 * spacing)) not in taken]
    peaks += _match(level, wide, match_edges, map_function)
    return _gathered(peaks, level.scale, len(windows) * size**2, spacing / size)


def fine_matches(
    level: Level, overlap: Coverage, map_function: MapFunction, *, final: bool, thorough: bool = True
) -> Matches:
    """Measure the small shifts that are left: over the whole overlap, or over a lattice of samples if it is large.

    Unless it is to be `thorough`, a huge overlap gets half as many samples.
    """
    samples = (_MOST_SAMPLES if final else _MOST_COARSE) / (1 if thorough or level.area * level.scale**2 < _HUGE else 2)
    spacing = 8 * round(np.sqrt(level.area / samples) / 8)
    if spacing > 72:
        size = smallest = 64
    else:
        size = spacing = 128 if level.area >= 450**2 else 64 if level.area >= 160**2 else 32
        smallest = 16 if level.area < 350**2 and final else 32 if level.area <= _MOST_POINTS * 32**2 else 64
    windows = _lattice(level, overlap, spacing, size)
    matcher = partial(match_gradients, smallest=smallest)
    peaks = (_match_apart if spacing > size else _match)(level, windows, matcher, map_function)
    tried = overlap.cells.sum() * (overlap.cell / level.scale * size / spacing) ** 2
    matches = _gathered(peaks, level.scale, tried, spacing / size)
    if not peaks:
        return matches
    # A faint match counts only in company. Alone in the sea or on a cloud it is chance, and nothing contradicts it.
    third_neighbour = cKDTree(matches.points).query(matches.points, 4)[0][:, -1]
    return matches.subset((matches.significance >= _SURE) | (third_neighbour <= 1.4 * matches.spacings))


def _lattice(level: Level, overlap: Coverage, spacing: int, size: int) -> list[Window]:
    """Windows that touch the overlap. They are fixed to the reference, so the answer does not depend on the start."""

    def line(start: int, length: int) -> np.ndarray:
        return np.arange(start // spacing * spacing + spacing // 2, start + length + spacing // 2, spacing)

    bounds = level.bounds
    centres = grid_points(line(bounds.x, bounds.width), line(bounds.y, bounds.height))
    probes = grid_points(*[np.array([-3, -1, 1, 3]) * min(size, spacing) / 8] * 2)
    touching = np.any([overlap.at((centres + probe) * level.scale) for probe in probes], axis=0)
    return [Window.about(centre, size // 2) for centre in centres[touching]]


def _match(level: Level, windows: list[Window], matcher: Matcher, map_function: MapFunction) -> list[Peak]:
    """Windows that lie close together share one read and one set of filters."""

    def match_group(group: list[Window]) -> list[Peak]:
        left, top = min(window.x for window in group), min(window.y for window in group)
        right, bottom = max(window.x for window in group), max(window.y for window in group)
        block = Window(left, top, right - left + group[0].width, bottom - top + group[0].height)
        if block.area > 2 * len(group) * group[0].area:
            return [peak for window in group for peak in matcher(level, window, [window])]
        return matcher(level, block, group)

    groups = defaultdict(list)
    for window in windows:
        groups[tuple(window.centre // _BLOCK)].append(window)
    return [peak for found in map_function(match_group, groups.values()) for peak in found]


def _match_apart(level: Level, windows: list[Window], matcher: Matcher, map_function: MapFunction) -> list[Peak]:
    """Scattered windows are matched a batch at a time in a montage, since threads gain nothing on tiny arrays."""

    def match_batch(batch: list[Window]) -> list[Peak]:
        size, pitch = batch[0].width, batch[0].width + 2 * _CONTEXT
        places = {Window(_CONTEXT + pitch * number, _CONTEXT, size, size): each for number, each in enumerate(batch)}
        block = Window(_CONTEXT, _CONTEXT, pitch * len(batch) - 2 * _CONTEXT, size)
        peaks = matcher(level.montage([window.grown(_CONTEXT) for window in batch]), block, list(places))
        return [
            replace(
                peak, window=places[peak.window], point=peak.point + places[peak.window].centre - peak.window.centre
            )
            for peak in peaks
        ]

    batches = [windows[start : start + _BATCH] for start in range(0, len(windows), _BATCH)]
    return [peak for found in map_function(match_batch, batches) for peak in found]


def _gathered(peaks: list[Peak], scale: int, area_tried: float, sparseness: float) -> Matches:
    sizes = np.array([peak.window.width for peak in peaks], float)
    return Matches(
        points=np.reshape([peak.point for peak in peaks], (-1, 2)) * scale,
        shifts=np.reshape([peak.shift for peak in peaks], (-1, 2)) * scale,
        significance=np.array([peak.significance for peak in peaks]),
        precision=np.reshape([peak.precision for peak in peaks], (-1, 2, 2)),
        shares=sizes**2 / max(area_tried, 1),
        spacings=sizes * sparseness * scale,
    )


def agree_with_neighbours(matches: Matches, tolerance: float) -> np.ndarray:
    """Which shifts are near the median of their neighbours', allowing for the scatter among those."""
    count = min(9, len(matches))
    if count < 4:
        return np.zeros(len(matches), bool)
    neighbours = matches.shifts[cKDTree(matches.points).query(matches.points, count)[1][:, 1:]]
    median = np.median(neighbours, axis=1)
    scatter = np.median(np.linalg.norm(neighbours - median[:, None], axis=2), axis=1)
    return np.linalg.norm(matches.shifts - median, axis=1) <= tolerance + 2.5 * np.minimum(scatter, 2 * tolerance)


def spread_out(points: np.ndarray, most: int) -> list[int]:
    """The indices of at most so many points, each in turn the farthest from those already taken."""
    taken, distances = [], np.full(len(points), np.inf)
    for _ in range(min(most, len(points))):
        taken.append(int(distances.argmax()))
        distances = np.minimum(distances, np.hypot(*(points - points[taken[-1]]).T))
    return sorted(taken)
