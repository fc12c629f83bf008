"""The network's maps of one tile, from several pixel sizes and several views of each.

The network knows lines of 1 to 10 pixels and patches of up to 50, so it is also shown the tile halved, and again.
Showing it the tile turned and negated, and taking the mean, steadies what it says.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage

from ..images import MapFunction
from ..pyramid import halved
from ..resampling import enlarged
from .design import MULTIPLE_PX, Area, Line
from .inputs import planes
from .network import trained

_VIEWS = ((False, False), (True, True), (False, True), (True, False))
"""Whether each view is turned, and whether it is negated. With all four, a mark's sign makes no difference."""
_SHIFT_PX = 5
"""A turned view is also moved by this odd number, so that what it sees does not hang on where the tile begins."""
MOST_VIEWS = len(_VIEWS)
_LEAST_SIDE_PX = 20
"""A halved tile that is narrower is not looked at, since it would be all edge."""
_LINE_LEVELS = 3
"""Lines come from so many of the finest sizes. More finds broader ditches, and takes natural hollows for them."""
_SECOND_SHARE = 0.25
"""The say of the second most confident size. More trusts only what two sizes show, and loses the thinnest walls."""
_SURFACE, _SECOND_SURFACE_SHARE = slice(Area.TRACK, Area.OBJECT + 1), 0.4
"""Surface causes come from the two finest sizes alone. At coarser ones a ditch looks like a pair of wheel tracks."""
_NEARBY_PX = 20
"""How far the surroundings of a mark reach. Further also blames a site for the hedge of its field."""


@dataclass(frozen=True)
class Maps:
    """All from 0 to 1 but `crests`. `lines` and `crests` have a band for each `Line`, and `areas`, at half size, one
    for each `Area`. `crests` is the sum over the sizes, which peaks where the finest of them puts a line.
    """

    lines: np.ndarray
    crests: np.ndarray
    areas: np.ndarray

    def area_at(self, kinds: list[Area], points: np.ndarray) -> np.ndarray:
        """As (kinds, points), for points in the tile's pixels."""
        columns, rows = np.clip(points // 2, 0, np.array(self.areas.shape[:0:-1]) - 1).astype(int).T
        return np.asarray(self.areas[np.array(kinds)[:, None], rows, columns])

    def nearby_at(self, points: np.ndarray) -> np.ndarray:
        """The share of the ground round each point that has trees, roofs or the edge of a field on it."""
        columns, rows = np.clip(points // 4, 0, np.array(self._nearby.shape[::-1]) - 1).astype(int).T
        return np.asarray(self._nearby[rows, columns])

    @cached_property
    def _nearby(self) -> np.ndarray:
        cover = halved(np.maximum(self.areas[Area.OBJECT], self.areas[Area.EDGE]))
        return np.asarray(ndimage.gaussian_filter(cover, _NEARBY_PX / 4))

    def likelihood(self) -> np.ndarray:
        """Of a wall, a ditch or a pit of either sign."""
        patches = enlarged(np.maximum(self.areas[Area.HIGH], self.areas[Area.LOW]), 2, self.lines.shape[1:])
        return np.asarray(np.maximum(self.lines.max(axis=0), patches).clip(0, 1))


def maps_of(
    values: np.ndarray,
    pixel_m: float,
    levels: int,
    views: int,
    check: Callable[[], None],
    map_function: MapFunction = map,
) -> Maps:
    """`values` have NaN for nodata. The tile is looked at on `levels` sizes, and in so many `views` of each."""
    known = ~np.isnan(values)
    lines, areas = _looked_at(values, pixel_m, views, check, map_function)
    line_votes, area_votes, crests = _Votes(lines), _Votes(areas), lines.copy()
    surface = areas[_SURFACE].copy()
    for level in range(1, levels):
        values = _halved_data(values)
        if min(values.shape) < _LEAST_SIDE_PX:
            break
        lines, areas = _looked_at(values, pixel_m * 2**level, views, check, map_function)
        if level < _LINE_LEVELS:
            lines = np.array([enlarged(each, 2**level, known.shape) for each in lines])
            line_votes.add(lines)
            crests += lines
        areas = np.array([enlarged(each, 2**level, surface.shape[1:]) for each in areas])
        area_votes.add(areas)
        if level == 1:
            surface += np.float32(_SECOND_SURFACE_SHARE) * (areas[_SURFACE] - surface)
    areas = area_votes.result()
    areas[_SURFACE] = surface
    return Maps(line_votes.result() * known, crests, areas)


class _Votes:
    """The two highest values at each pixel."""

    def __init__(self, first: np.ndarray) -> None:
        self.best, self._second = first, np.zeros_like(first)
        self._alone = True

    def add(self, values: np.ndarray) -> None:
        np.maximum(self._second, np.minimum(self.best, values), out=self._second)
        np.maximum(self.best, values, out=self.best)
        self._alone = False

    def result(self) -> np.ndarray:
        return self.best if self._alone else self.best + np.float32(_SECOND_SHARE) * (self._second - self.best)


def _halved_data(values: np.ndarray) -> np.ndarray:
    known = ~np.isnan(values)
    if known.all():
        return halved(values)
    share = halved(known.astype(np.float32))
    return halved(np.where(known, values, np.float32(0))) / np.where(share < 0.5, np.float32(np.nan), share)


def _looked_at(
    values: np.ndarray, pixel_m: float, views: int, check: Callable[[], None], map_function: MapFunction
) -> list[np.ndarray]:
    """The lines and the areas at one pixel size."""
    given = planes(values, pixel_m)
    seen = iter(map_function(lambda view: _in_view(given, view, check), _VIEWS[:views]))
    lines, areas = next(seen)
    for more_lines, more_areas in seen:
        lines += more_lines
        areas += more_areas
    return [0.5 + 0.5 * np.tanh(odds * np.float32(0.5 / views)) for odds in (lines, areas)]


def _in_view(given: np.ndarray, view: tuple[bool, bool], check: Callable[[], None]) -> list[np.ndarray]:
    """The log odds of the lines and of the areas."""
    turned, negated = view

    def there_or_back(values: np.ndarray) -> np.ndarray:
        return values.swapaxes(1, 2)[:, ::-1, ::-1] if turned else values

    (height, width), shift = given.shape[1:], _SHIFT_PX if turned else 0
    margins = [(shift, -(side + shift) % MULTIPLE_PX) for side in (height, width)]
    padded = np.pad(given, [(0, 0), *margins])
    if negated:
        padded[:2] *= -1
    lines, areas = map(there_or_back, trained()(np.ascontiguousarray(there_or_back(padded)), check))
    if negated:
        lines[[Line.HIGH, Line.LOW]] = lines[[Line.LOW, Line.HIGH]]
        areas[[Area.HIGH, Area.LOW]] = areas[[Area.LOW, Area.HIGH]]
    if turned:  # An odd shift leaves the areas' pixels halfway between those wanted.
        areas = np.pad(areas[:, shift // 2 :, shift // 2 :], ((0, 0), (0, 1), (0, 1)), "edge")
        areas = areas[:, 1:] + areas[:, :-1]
        areas = (areas[..., 1:] + areas[..., :-1]) / 4
    return [lines[:, shift : shift + height, shift : shift + width], areas[:, : (height + 1) // 2, : (width + 1) // 2]]
