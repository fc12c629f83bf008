"""What other images and the user's own layers say of a mark. Places are in the search's pixels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...images import Image, MapFunction, Window
from ...statistics import middle_of
from ..marks import PIT, PIT_GROUP, RING, Mark, directions, half_band, headings, normals
from ..merging.footprints import Footprint

_PROBES = 48
_BLOCK_PX = 256
_TARGET_RADII = 0.6
"""A target makes a compact mark if it lies this near the middle. More would blame one that lies on a ring by chance."""
_EDGE_SHARE, _EDGE_SLANT = 0.7, 0.3
"""A line runs along an edge if this much of it is near, and its distance changes by less than this per unit length."""


@dataclass(frozen=True)
class Evidence:
    """NaN for what is not known.

    `kelvin` is the mark's contrast if that is a temperature, and `day_k` and `night_k` its contrast in those images
    whether or not they show it. `shade`, `standing` and `water` are shares of it, and `darkness` its albedo over that
    round it. It is `explained` if it went when the surface was taken out, and `unexplained` if it stayed.

    `further` counts the other flights and instruments that show it too, beyond the day and the night. It is
    `photo_only` if a survey with thermal images has it from its photo alone.
    """

    score: float
    kelvin: float = np.nan
    day_k: float = np.nan
    night_k: float = np.nan
    by_day: bool = False
    by_night: bool = False
    shade: float = np.nan
    standing: float = np.nan
    water: float = np.nan
    darkness: float = np.nan
    explained: bool = False
    unexplained: bool = False
    on_target: bool = False
    along_edge: bool = False
    further: int = 0
    photo_only: bool = False


def probes(marks: list[Mark]) -> np.ndarray:
    """Points on each mark and on the ground beside it, as (marks, 2, points, 2)."""
    return np.array([_probes(mark) for mark in marks]).reshape(len(marks), 2, _PROBES, 2)


def _probes(mark: Mark) -> tuple[np.ndarray, np.ndarray]:
    sides = np.resize([1, -1], _PROBES)[:, None]
    if mark.paths:
        points, across = np.vstack(mark.paths), np.vstack([normals(path) for path in mark.paths])
        chosen = np.linspace(0, len(points) - 1, _PROBES).astype(int)
        return points[chosen], points[chosen] + sides * across[chosen] * (3 * half_band(mark) + 1)
    if mark.form == PIT_GROUP:
        pits = [Mark(PIT, 0, 0, 0, 0, outline=stroke.points[:-1]) for stroke in mark.strokes]
        on, beside = probes(pits)[np.arange(_PROBES) % len(pits), :, np.arange(_PROBES)].swapaxes(0, 1)
        return on, beside
    if mark.shape == RING:
        rays = directions(_PROBES)
        return mark.centre + rays * mark.length / 2, mark.centre + rays * (mark.length / 2 + 1.5 * mark.width + 1)
    spokes = mark.points[np.arange(_PROBES) * len(mark.points) // _PROBES] - mark.centre
    inside, outside = (np.resize(radii, _PROBES)[:, None] for radii in ((0.25, 0.55, 0.8), (1.7, 2.1, 2.5)))
    return mark.centre + spokes * inside, mark.centre + spokes * outside


def pixels_at(image: Image, points: np.ndarray, map_function: MapFunction = map) -> np.ndarray:
    """The first band's pixel under each point (..., 2). No part of the image is read twice."""
    flat, values = np.floor(points.reshape(-1, 2)).astype(np.int64), np.full(points.shape[:-1], np.nan, np.float32)
    blocks = (flat[:, 1] // _BLOCK_PX) * 2**32 + flat[:, 0] // _BLOCK_PX
    order = np.argsort(blocks, kind="stable")
    groups = np.split(order, np.flatnonzero(np.diff(blocks[order])) + 1) if len(order) else []

    def read(group: np.ndarray) -> np.ndarray:
        window = Window.around(flat[group])
        return np.asarray(image.read(window)[0][flat[group, 1] - window.y, flat[group, 0] - window.x])

    for group, found in zip(groups, map_function(read, groups)):
        values.flat[group] = found
    return values


def levels_of(samples: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """From the values at `probes`, each mark's own level and that beside it."""
    on, beside = middle_of(samples, 2).T
    return on, beside


def on_a_target(mark: Mark, targets: np.ndarray) -> bool:
    if not len(targets):
        return False
    if mark.paths and mark.shape != RING:  # A target does not make a building, wherever in it it lies.
        return mark.outline is None and bool(Footprint(mark).reaches(targets, 1).any())
    return bool(np.hypot(*(targets - mark.centre).T).min() < _TARGET_RADII * mark.size / 2 + 1)


class Edges:
    """The boundaries of the fields, from points close together along them. A headland is `reach` wide."""

    def __init__(self, points: np.ndarray, reach: float) -> None:
        self._tree, self._reach = cKDTree(points), reach

    def run_along(self, mark: Mark) -> bool:
        if not mark.paths or mark.shape == RING:
            return False
        points, ahead = np.vstack(mark.paths), np.vstack([headings(path) for path in mark.paths])
        here, further = (self._tree.query(points + step * ahead)[0] for step in (-2, 2))
        alongside = (here < self._reach) & (np.abs(further - here) < 4 * _EDGE_SLANT)
        return bool(alongside.mean() > _EDGE_SHARE)
