"""Searching an image of any size, a tile at a time, on square pixels that suit the sizes sought.

A `Plan` chooses the pixel size and cuts the image into cores. Each core is searched with a halo round it, and keeps
what lies within itself. A `Harvest` gathers the cores' findings and joins what their seams divided.

Names that end in `_m` are in metres. Other lengths are in the search's pixels, which may be larger than the image's.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from ..errors import ThermoError
from ..images import Image, Window, blank, shrunk
from ..resampling import Resampling, Warped
from ..translation import tr
from .filters.joining import joined_lines, joined_patterns, without_repeats
from .filters.levels import LEAST_SIDE_PX
from .filters.tile import Findings, detect
from .marks import RING, Limits, Mark, Pattern
from .merging.repeats import listed_once

MOST_MARKS = 20_000
"""Bounds the memory and the time spent on joining, at the cost of the weakest marks of a crowded image."""

# The pixels of the search.
_PIXELS_ACROSS_MARK = 4
"""Wanted across the smallest mark, and needed across the largest. More give truer outlines, at the square in time."""
_ADVISED_PIXELS_ACROSS_MARK = 4.1
"""A little more, so that the size that an error advises still passes once it is rounded."""
_COARSEN_EARLY = 0.25
"""Added before the whole factor of shrinking is rounded down. More is faster, on fewer pixels across small marks."""
_SMALL_SIDE_PX, _FINE_PIXELS_ACROSS_MARK = 250, 7
"""An image that would shrink below such a square keeps finer pixels, up to so many across the smallest mark. They show
edges and measure the noise better, and cost little there."""
_LARGEST_PX = 160
"""Pixels grow until the largest mark spans no more. More keeps small marks in a wide range, and needs a wider halo."""
_SMALLEST_PX = 2.5
"""Nothing smaller is sought. Less would list single bad pixels."""
_SQUARE_TOLERANCE = 0.02
"""Pixels whose sides differ by up to this share pass for square. More spares a resampling, and distorts sizes."""

# Tiles.
_CORE_PX = 820
"""Larger cores spend less of the time on halos, and need more memory."""
_HALO_SIZES, _HALO_RANGE_PX = 1.25, (64, 160)
"""The halo in largest sizes, and its bounds. Wider gives a mark on a seam all its surroundings, and is searched
twice."""
_SEAM_PX = 5
"""A core keeps what lies this far beyond it. Less loses marks that two tiles place differently; more repeats them."""
_PATTERN_BLOCK_M, _PATTERN_BLOCK_RANGE_PX = 150, (240, 480)
"""The side of the large blocks, and its bounds. Larger ones hold enough repeats of wide tramlines; smaller ones follow
bends and the edges of fields."""


@dataclass(frozen=True)
class Plan:
    """The search runs on square pixels of `pixel_m`, each of which spans `scale` of the image's in x and y."""

    pixel_m: float
    scale: np.ndarray
    limits: Limits

    @classmethod
    def of(cls, frame: np.ndarray, smallest_m: float, largest_m: float, threshold: float, area: int = 0) -> Plan:
        """`frame` takes the image's pixel offsets to metres. `area` is its number of pixels, if that is known."""
        sides = np.hypot(*frame)
        pixel = float(np.sqrt(sides.prod()))
        if smallest_m >= largest_m:
            raise ThermoError(tr("MIN_SIZE must be less than MAX_SIZE."))
        if largest_m < _PIXELS_ACROSS_MARK * pixel:
            raise ThermoError(
                tr(
                    "The pixels are {pixel:.3g} m wide, so marks up to {size:g} m do not show. Set MAX_SIZE to at "
                    "least {least:.3g}.",
                    pixel=pixel,
                    size=largest_m,
                    least=_ADVISED_PIXELS_ACROSS_MARK * pixel,
                )
            )
        factor_for_smallest = int(smallest_m / _PIXELS_ACROSS_MARK / pixel + _COARSEN_EARLY)
        if area:
            finest = int(smallest_m / _FINE_PIXELS_ACROSS_MARK / pixel + _COARSEN_EARLY)
            factor_for_smallest = min(factor_for_smallest, max(finest, math.isqrt(area) // _SMALL_SIDE_PX))
        factor_for_largest = math.ceil(largest_m / _LARGEST_PX / pixel)
        pixel *= max(factor_for_smallest, factor_for_largest)
        oblong = np.ptp(sides) > _SQUARE_TOLERANCE * sides.max()
        scale = pixel / sides if oblong else np.full(2, round(pixel / sides.mean()), float)
        return cls(pixel, scale, Limits(max(smallest_m / pixel, _SMALLEST_PX), largest_m / pixel, threshold))

    def covering(self, window: Window) -> Window:
        """The search's pixels over a window of the image."""
        # The far edges belong to the next pixels, so the corners on them move in by a hair.
        inwards = np.array([[0, 0], [-1, 0], [0, -1], [-1, -1]]) * 1e-3
        return Window.around((window.lattice(2) + inwards) / self.scale)

    def view(self, image: Image) -> Image:
        if self.scale[0] == self.scale[1]:
            return shrunk(image, int(self.scale[0]))
        return Warped(image, lambda points: points * self.scale, self.covering(image.extent), Resampling.BILINEAR)

    def cores(self, bounds: Window) -> list[Window]:
        """Tiles of even size, so that none is too small to measure its noise."""
        return list(bounds.tiles(self._core_side(bounds.width), self._core_side(bounds.height)))

    def _core_side(self, whole: int) -> int:
        count = max(math.ceil((whole - 2 * self._halo) / _CORE_PX), 1)
        return math.ceil(whole / count)

    @property
    def _halo(self) -> int:
        return int(np.clip(_HALO_SIZES * self.limits.largest, *_HALO_RANGE_PX))

    def reach(self, core: Window) -> Window:
        """What searching a core reads."""
        return core.grown(self._halo)

    def search(self, view: Image, bounds: Window, core: Window, check: Callable[[], None]) -> Findings:
        """What lies in one core, in the view's coordinates. Lines are cut off just beyond it."""
        window = self.reach(core).intersection(bounds)
        if min(window.width, window.height) < LEAST_SIDE_PX:  # One of these pixels may span far more than the image.
            return Findings([], [], blank(1, core)[0], searched=False)
        side = int(np.clip(_PATTERN_BLOCK_M / self.pixel_m, *_PATTERN_BLOCK_RANGE_PX))
        values = view.read(window)[0]
        data = with_data(values, window)
        if not data.intersection(core).area:
            return Findings([], [], blank(1, core)[0], searched=False)
        kept = replace(core, x=core.x - data.x, y=core.y - data.y)
        found = detect(values[data.within(window)], self.limits, side, check, kept=kept)
        values[data.within(window)] = found.scores
        origin = np.array([data.x, data.y])
        marks = _marks_within(core.grown(_SEAM_PX), [mark.moved(origin) for mark in found.marks])
        patterns = _patterns_within(core, found.patterns, origin)
        return Findings(marks, joined_patterns(patterns), values[core.within(window)].copy(), found.searched)


def _marks_within(window: Window, marks: list[Mark]) -> list[Mark]:
    """The compact marks that are centred in the window, and the stretch of each line that crosses it."""
    kept = []
    for mark in marks:
        if mark.paths:
            inside = np.flatnonzero(window.contains(mark.points))
            if len(inside) > 1:
                kept.append(replace(mark, paths=(mark.points[inside[0] : inside[-1] + 1],)))
        elif window.contains(mark.centre[None])[0]:
            kept.append(mark)
    return kept


def _patterns_within(window: Window, patterns: list[Pattern], origin: np.ndarray) -> list[Pattern]:
    """Patterns of one box each, measured from `origin`, in the window's coordinates and cut to it."""
    corners = window.lattice(2)[[0, 3]]
    kept = []
    for pattern in patterns:
        box = (pattern.boxes.reshape(2, 2) + origin).clip(*corners)
        top_left, bottom_right = box
        if (bottom_right > top_left).all():
            kept.append(replace(pattern, boxes=box.reshape(1, 4)))
    return kept


def with_data(values: np.ndarray, window: Window) -> Window:
    """The smallest part of the window that holds all its data."""
    known = ~np.isnan(values)
    columns, rows = (np.flatnonzero(known.any(axis=axis)) for axis in (0, 1))
    corners = np.column_stack([columns[[0, -1]], rows[[0, -1]]]) if len(rows) else np.empty((0, 2))
    return Window.around(corners + (window.x, window.y))


@dataclass
class Harvest:
    """What the tiles have found, by zone. Beyond `MOST_MARKS` the weakest are `dropped`, to bound the memory."""

    limits: Limits
    dropped: int = 0
    too_large: int = 0
    _marks: list[tuple[int, Mark]] = field(default_factory=list)
    _patterns: dict[int, list[Pattern]] = field(default_factory=dict)

    def add(self, zone: int, found: Findings) -> None:
        self._marks += [(zone, mark) for mark in found.marks]
        self._patterns.setdefault(zone, []).extend(found.patterns)
        if len(self._marks) > MOST_MARKS:
            self._marks.sort(key=lambda each: -each[1].score)
            self.dropped += len(self._marks) - MOST_MARKS
            del self._marks[MOST_MARKS:]

    def ranked(self, check: Callable[[], None]) -> list[tuple[int, Mark]]:
        """Whole features with their zones, the highest score first."""
        by_zone: dict[int, list[Mark]] = {}
        for zone, mark in self._marks:
            by_zone.setdefault(zone, []).append(mark)
        result = []
        for zone, marks in by_zone.items():
            traced = joined_lines([mark for mark in marks if mark.paths], check)
            traced = [mark for mark in traced if mark.length >= self.limits.smallest]
            kept = [mark for mark in traced if mark.shape != RING or self.limits.admit(mark.length)]
            self.too_large += len(traced) - len(kept)
            whole = sorted(without_repeats([m for m in marks if not m.paths]) + kept, key=lambda mark: -mark.score)
            result += [(zone, mark) for mark in listed_once(whole, check)]
        return sorted(result, key=lambda each: -each[1].score)

    def patterns(self) -> list[tuple[int, Pattern]]:
        return [(zone, each) for zone, patterns in self._patterns.items() for each in joined_patterns(patterns)]
