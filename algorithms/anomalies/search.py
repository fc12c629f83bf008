"""Searching an image of any size, a tile at a time, on square pixels that suit the sizes sought."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from ..errors import ThermoError
from ..images import Image, Window, blank, shrunk
from ..resampling import Resampling, Warped
from ..translation import tr
from .joining import joined_lines, joined_patterns, without_repeats
from .marks import RING, Limits, Mark, Pattern
from .tile import Findings, detect

MOST_MARKS = 20_000
_CORE = 640
_LARGEST_PX = 160
_SMALLEST_PX = 2.5
_PATTERN_BLOCK_M = 150
_SEAM = 5


@dataclass(frozen=True)
class Plan:
    """The search runs on square pixels of `pixel_m`, each of which spans `scale` of the image's in x and y."""

    pixel_m: float
    scale: np.ndarray
    limits: Limits

    @classmethod
    def of(cls, frame: np.ndarray, smallest_m: float, largest_m: float, threshold: float) -> Plan:
        """`frame` takes the image's pixel offsets to metres."""
        sides = np.hypot(*frame)
        pixel = float(np.sqrt(sides.prod()))
        if smallest_m >= largest_m:
            raise ThermoError(tr("MIN_SIZE must be less than MAX_SIZE."))
        if largest_m < 4 * pixel:
            raise ThermoError(
                tr(
                    "The pixels are {pixel:.3g} m wide, so marks up to {size:g} m do not show. Set MAX_SIZE to at "
                    "least {least:.3g}.",
                    pixel=pixel,
                    size=largest_m,
                    least=4.1 * pixel,
                )
            )
        pixel *= max(int(smallest_m / 4 / pixel + 0.25), math.ceil(largest_m / _LARGEST_PX / pixel))
        scale = pixel / sides if np.ptp(sides) > 0.02 * sides.max() else np.full(2, round(pixel / sides.mean()), float)
        return cls(pixel, scale, Limits(max(smallest_m / pixel, _SMALLEST_PX), largest_m / pixel, threshold))

    def covering(self, window: Window) -> Window:
        """The search's pixels over a window of the image."""
        return Window.around((window.lattice(2) + np.array([[0, 0], [-1, 0], [0, -1], [-1, -1]]) * 1e-3) / self.scale)

    def view(self, image: Image) -> Image:
        if self.scale[0] == self.scale[1]:
            return shrunk(image, int(self.scale[0]))
        return Warped(image, lambda points: points * self.scale, self.covering(image.extent), Resampling.BILINEAR)

    def cores(self, bounds: Window) -> list[Window]:
        """Tiles of even size, so that none is too small to measure its noise."""
        width, height = (
            math.ceil(side / max(math.ceil((side - 2 * self._halo) / _CORE), 1))
            for side in (bounds.width, bounds.height)
        )
        return list(bounds.tiles(width, height))

    @property
    def _halo(self) -> int:
        return int(np.clip(1.25 * self.limits.largest, 64, 160))

    def search(self, view: Image, bounds: Window, core: Window, check: Callable[[], None]) -> Findings:
        """What lies in one core, in the view's coordinates. Lines are cut off just beyond it."""
        window = core.grown(self._halo).intersection(bounds)
        if min(window.width, window.height) < 8:  # One of these pixels may span far more than the image.
            return Findings([], [], blank(1, core)[0], searched=False)
        side = int(np.clip(_PATTERN_BLOCK_M / self.pixel_m, 240, 480))
        values = view.read(window)[0]
        data = _with_data(values, window)
        if not data.intersection(core).area:
            return Findings([], [], blank(1, core)[0], searched=False)
        found = detect(values[data.within(window)], self.limits, side, check)
        values[data.within(window)] = found.scores
        origin, seam, marks = np.array([data.x, data.y]), core.grown(_SEAM), []
        for mark in (each.moved(origin) for each in found.marks):
            if not mark.paths:
                marks += [mark] if seam.contains(mark.centre[None])[0] else []
                continue
            inside = np.flatnonzero(seam.contains(mark.points))
            if len(inside) > 1:
                marks.append(replace(mark, paths=(mark.points[inside[0] : inside[-1] + 1],)))
        corners = core.lattice(2)[[0, 3]]
        patterns = [
            replace(each, boxes=(each.boxes.reshape(2, 2) + origin).clip(*corners).reshape(1, 4))
            for each in found.patterns
        ]
        patterns = [each for each in patterns if (each.boxes[0, 2:] > each.boxes[0, :2]).all()]
        return Findings(marks, joined_patterns(patterns), values[core.within(window)].copy(), found.searched)


def _with_data(values: np.ndarray, window: Window) -> Window:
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
            result += [(zone, mark) for mark in without_repeats([m for m in marks if not m.paths]) + kept]
        return sorted(result, key=lambda each: -each[1].score)

    def patterns(self) -> list[tuple[int, Pattern]]:
        return [(zone, each) for zone, patterns in self._patterns.items() for each in joined_patterns(patterns)]
