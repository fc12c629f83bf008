"""The ground that a mark covers, and how much of it two marks share. Places and areas are in pixels.

Areas are measured by counting evenly spread points, since the core has no library for polygons.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
from scipy.spatial import cKDTree

from ..marks import Mark, distances_along, half_band, path_length, points_at

_PATH_STEP_PX = 0.25
"""A path is taken as points this far apart. Closer is more exact at a narrow line's edge, and slower."""
_POINTS_PER_MARK = (128, 2048, 32768)
"""Points counted on the smaller mark. Few settle most pairs; more are taken only while the answer is in doubt."""
_DOUBT = 2.0
"""A share is in doubt within this many times 1 / √points of its limit. More is safer and slower."""
_MOST_POINTS = 200_000
"""Bounds the memory and time for long diagonal lines, whose boxes are nearly empty."""
_PLASTIC_NUMBER = 1.324717957244746
_STRIDES = np.array([1 / _PLASTIC_NUMBER, 1 / _PLASTIC_NUMBER**2])
"""Multiples of these fill a square evenly without forming rows, between which a thin line could hide."""


class Footprint:
    """The inside of a compact mark's outline, or a band along a traced mark's paths."""

    def __init__(self, mark: Mark) -> None:
        self._mark = mark
        margin = half_band(mark) if mark.paths else 0
        self.low, self.high = mark.points.min(axis=0) - margin, mark.points.max(axis=0) + margin

    @cached_property
    def area(self) -> float:
        if self._mark.outline is not None:
            x, y = (self._mark.outline - self.low).T
            return abs(float(x @ np.roll(y, 1) - y @ np.roll(x, 1))) / 2
        reach, first = half_band(self._mark), self._mark.paths[0]
        if len(self._mark.paths) == 1:  # Several may overlap, so their band is counted.
            return 2 * reach * path_length(first) + np.pi * reach**2
        band_area = 2 * reach * self._mark.length
        points, each = _spread(self.low, self.high, band_area / _POINTS_PER_MARK[1])
        return each * np.count_nonzero(self.reaches(points, 0))

    @cached_property
    def _path_points(self) -> cKDTree:
        dense = []
        for path in self._mark.paths:
            along = distances_along(path)
            stations = np.linspace(0, along[-1], int(along[-1] / _PATH_STEP_PX) + 2)
            dense.append(points_at(path, along, stations))
        return cKDTree(np.vstack(dense))

    def reaches(self, points: np.ndarray, leeway: float) -> np.ndarray:
        """Which points lie on it, or within `leeway` of it."""
        if self._mark.outline is None:
            distances, _ = self._path_points.query(points, distance_upper_bound=half_band(self._mark) + leeway)
            return np.asarray(np.isfinite(distances))
        reached = _inside(self._mark.outline, points)
        if leeway:
            reached[~reached] = _distances(self._mark.outline, points[~reached]) <= leeway
        return reached

    def shares(self, other: Footprint, leeway: float, least: float) -> bool:
        """Whether its part within `leeway` of the other is more than `least` of the smaller one's area."""
        low, high = np.maximum(self.low, other.low - leeway), np.minimum(self.high, other.high + leeway)
        smaller = min(self.area, other.area)
        if (low >= high).any() or np.prod(high - low) <= least * smaller or not smaller:
            return False
        for count in _POINTS_PER_MARK:
            points, each = _spread(low, high, smaller / count)
            own = points[self.reaches(points, 0)]
            share = each * np.count_nonzero(other.reaches(own, leeway)) / smaller
            if abs(share - least) > _DOUBT / np.sqrt(count):
                break
        return bool(share > least)


def _spread(low: np.ndarray, high: np.ndarray, area_each: float) -> tuple[np.ndarray, float]:
    """Points all over a box, one for about so much area, and the area that each does stand for."""
    box_area = float(np.prod(high - low))
    count = min(int(box_area / area_each) + 1, _MOST_POINTS)
    shares = (0.5 + np.arange(count)[:, None] * _STRIDES) % 1
    return low + shares * (high - low), box_area / count


def _as_complex(points: np.ndarray) -> np.ndarray:
    return np.asarray(points[:, 0] + 1j * points[:, 1])


def _inside(outline: np.ndarray, points: np.ndarray) -> np.ndarray:
    """A point is inside if a ray from it crosses the outline an odd number of times."""
    corners, places = _as_complex(outline), _as_complex(points)[:, None]
    start, end = corners - places, np.roll(corners, -1) - places
    spans = (start.imag > 0) != (end.imag > 0)
    to_the_right = ((start.conj() * end).imag > 0) == (end.imag > 0)
    return np.asarray(np.count_nonzero(spans & to_the_right, axis=1) % 2 == 1)


def _distances(outline: np.ndarray, points: np.ndarray) -> np.ndarray:
    corners = _as_complex(outline)
    sides, offsets = np.roll(corners, -1) - corners, _as_complex(points)[:, None] - corners
    along = (offsets * sides.conj()).real / np.maximum(np.abs(sides) ** 2, np.finfo(float).tiny)
    return np.asarray(np.abs(offsets - along.clip(0, 1) * sides).min(axis=1))
