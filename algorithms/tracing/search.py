"""Tracing an image of any size, a tile at a time, after the filters have searched it.

The network has pixels of its own, which stay fine enough for walls however large the marks that are sought. A `Tracer`
gathers one field's tiles, and makes one list of what the network and the filters found there.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import cKDTree

from ..anomalies.marks import ENCLOSURE, OTHER, PIT, RING, Limits, Mark, Pattern
from ..anomalies.ranking.evidence import probes
from ..anomalies.ranking.traits import with_traits
from ..anomalies.search import MOST_MARKS, Plan, with_data
from ..images import Image, MapFunction, Window
from .combining import cleared, combined, unclaimed, without_patterns
from .design import Area, Line
from .grouping import cause_of
from .maps import MOST_VIEWS, Maps, maps_of
from .measuring import Ground
from .pit_groups import with_pit_groups
from .strands import Fact, Strand, surface_traits
from .things import things
from .tile import patches_in, strands_in

_WALL_SIZE_M, _MOST_FINER, _SMALL_PIXELS = 2, 3, 1_500_000
"""Walls need the pixels that suit a smallest size of so many metres. They get up to so many times finer ones than
MIN_SIZE asks for, as long as that makes no more than so many."""
_VIEW_PIXELS = 2_000_000
"""An image gets as many views as make up this. More are steadier, and each takes as long as the first."""
_LEVELS, _LARGEST_PATCH_PX = 3, 36
"""The least number of pixel sizes, and the largest patch that one of them is relied on for."""
_CORE_PX, _HALO_PX = 928, 48
"""Larger cores spend less time on halos, and need more memory. A wider halo shows more round a mark on a seam."""
_LEAST_SIDE_PX = 16
_SEAM_PX = 3
"""A core keeps the patches centred this far beyond it, since two tiles may place one differently."""
_MOST_STRANDS = 60_000
"""Bounds the memory and the time spent on joining, at the cost of the faintest lines of a crowded image."""
_LARGEST_RING_DITCH_M = 30
"""A ring that is wider than this and than MAX_SIZE is listed as an enclosure, which may be of any size."""
_LEAST_GROUPED_SCORE = 2
"""Of a pit that may still be one of a row. Lower completes more rows, and finds more by chance."""
_LEAST_PATCH = 0.4
"""The confidence that a patch needs, unless it is one of a row. Lower lists more faint pits, and more blotches."""
_SEAM_LINE_PX = 1.5
"""Two tiles' lines this near each other along their seam are one line."""
_PROBE_STEP = 2


@dataclass(frozen=True)
class Tracing(Plan):
    """The network's pixels, and the number of `views` that it takes of each tile.

    An image that is stored from south to north is `flipped` for it, so that it sees the same ground in the same way.
    """

    views: int = 1
    flipped: bool = False

    @classmethod
    def beside(cls, filters: Plan, frame: np.ndarray, smallest_m: float, area: int) -> Tracing:
        """`frame` takes the image's pixel offsets to metres, and `area` is its number of pixels."""
        pixel_m = float(np.sqrt(np.hypot(*frame).prod()))
        affordable_m = 4 * pixel_m * math.sqrt(area / _SMALL_PIXELS)
        wanted_m = min(smallest_m, max(_WALL_SIZE_M, smallest_m / _MOST_FINER, affordable_m))
        own = Plan.of(frame, wanted_m, 5 * max(wanted_m, pixel_m), filters.limits.threshold, area)
        ratio, limits = filters.pixel_m / own.pixel_m, filters.limits
        smallest = min(max(smallest_m / own.pixel_m, own.limits.smallest), limits.smallest * ratio)
        views = int(np.clip(_VIEW_PIXELS * own.scale.prod() // area, 1, MOST_VIEWS))
        limits = Limits(smallest, limits.largest * ratio, limits.threshold)
        return cls(own.pixel_m, own.scale, limits, views, flipped=bool(np.linalg.det(frame) > 0))

    @property
    def levels(self) -> int:
        return max(_LEVELS, math.ceil(math.log2(self.limits.largest / _LARGEST_PATCH_PX)) + 1)

    def cores(self, bounds: Window) -> list[Window]:
        sides = (bounds.width, bounds.height)
        counts = [max(math.ceil((side - 2 * _HALO_PX) / _CORE_PX), 1) for side in sides]
        return list(bounds.tiles(*(math.ceil(side / count) for side, count in zip(sides, counts))))

    def reach(self, core: Window) -> Window:
        return core.grown(_HALO_PX)


@dataclass(frozen=True)
class Traced:
    """What lies in one core. `opinions` are what the network sees at the `asked` points of the filters' marks."""

    core: Window
    strands: list[Strand]
    patches: list[Mark]
    asked: np.ndarray
    opinions: np.ndarray
    likelihood: np.ndarray


class Tracer:
    """For one field, whose image is `view` within `bounds`. `filtered` are the filters' marks, on `plan`'s pixels."""

    def __init__(self, tracing: Tracing, view: Image, bounds: Window, plan: Plan, filtered: list[Mark]) -> None:
        self._tracing, self._view, self._bounds = tracing, view, bounds
        self._ratio = plan.pixel_m / tracing.pixel_m
        self._filtered = [mark.scaled(self._ratio) for mark in filtered]
        self._probes = probes(self._filtered)[:, 0, ::_PROBE_STEP].astype(np.float32)
        self._opinions = np.zeros((*self._probes.shape[:2], len(Line) + len(Area) + 1), np.float32)
        self._strands: list[Strand] = []
        self._patches: list[Mark] = []
        self._on_seams = dict.fromkeys((1, -1), np.empty((0, 2)))
        self._faint: list[Mark] = []
        self.cores = tracing.cores(bounds)
        self.dropped = self.too_large = 0

    def trace(self, core: Window, check: Callable[[], None], map_function: MapFunction = map) -> Traced | None:
        """On any thread. None where there is nothing to look at: no data, or one value throughout."""
        tracing, reach = self._tracing, self._tracing.reach(core).intersection(self._bounds)
        values = self._view.read(reach)[0]
        values[np.isinf(values)] = np.nan
        own = values[core.within(reach)]
        if not np.fmin.reduce(own, axis=None) < np.fmax.reduce(own, axis=None):
            return None
        window = with_data(values, reach)
        if min(window.width, window.height) < _LEAST_SIDE_PX:
            return None
        values, origin = values[window.within(reach)], (window.x, window.y)
        rows = np.s_[:: -1 if tracing.flipped else 1]
        maps = maps_of(values[rows], tracing.pixel_m, tracing.levels, tracing.views, check, map_function)
        maps = Maps(maps.lines[:, rows], maps.crests[:, rows], maps.areas[:, rows])
        ground, strands = Ground(values), []
        for strand in strands_in(maps, ground, check):
            placed = replace(strand, points=strand.points + origin)
            strands += placed.parts(core.contains(placed.points))
        patches = [
            mark.moved(np.array(origin))
            for mark in patches_in(maps, ground, check)
            if (self._stands_alone(mark) or (mark.form == PIT and mark.score >= _LEAST_GROUPED_SCORE))
            and core.grown(_SEAM_PX).contains(mark.centre[None] + origin)[0]
        ]
        points, inner = self._probes.reshape(-1, 2), core.intersection(window)
        asked = np.flatnonzero(inner.contains(points))
        opinions = _opinions(maps, points[asked] - origin)
        likelihood = np.zeros((core.height, core.width), np.float32)
        likelihood[inner.within(core)] = maps.likelihood()[inner.within(window)]
        return Traced(core, strands, with_traits(patches, values, np.array(origin)), asked, opinions, likelihood)

    def _stands_alone(self, patch: Mark) -> bool:
        limits = self._tracing.limits
        return patch.confidence > _LEAST_PATCH and patch.score >= limits.threshold and limits.admit(patch.size)

    def add(self, traced: Traced) -> None:
        self._opinions.reshape(-1, self._opinions.shape[2])[traced.asked] = traced.opinions
        for patch in traced.patches:
            (self._patches if self._stands_alone(patch) else self._faint).append(patch)
        for patches in (self._patches, self._faint):
            if len(patches) > MOST_MARKS:
                patches.sort(key=lambda each: -each.confidence * each.score)
                self.dropped += (len(patches) - MOST_MARKS) * (patches is self._patches)
                del patches[MOST_MARKS:]
        self._strands += self._new_on_seams(traced)
        if len(self._strands) > _MOST_STRANDS:
            self._strands.sort(key=lambda each: -each.length * each.means[Fact.CONFIDENCE])
            self.dropped += len(self._strands) - _MOST_STRANDS
            del self._strands[_MOST_STRANDS:]

    def _new_on_seams(self, traced: Traced) -> list[Strand]:
        """Its strands, less what an earlier tile has drawn of a line that runs along their seam."""
        inner, around, fresh = traced.core.grown(-_SEAM_PX), traced.core.grown(_SEAM_PX), []
        for sign, earlier in self._on_seams.items():
            strands = [each for each in traced.strands if each.sign == sign]
            tree = cKDTree(earlier[around.contains(earlier)])
            for strand in strands:
                repeated = tree.query(strand.points, distance_upper_bound=_SEAM_LINE_PX)[0] < np.inf
                fresh += strand.parts(~repeated) if repeated.sum() > _SEAM_PX else [strand]
            self._on_seams[sign] = np.vstack([earlier, *(s.points[~inner.contains(s.points)] for s in strands)])
        return fresh

    def marks(self, patterns: list[Pattern], check: Callable[[], None]) -> list[Mark]:
        """Once every core has been added: the field's whole list. It and the `patterns` are on the filters' pixels."""
        limits, pixel_m = self._tracing.limits, self._tracing.pixel_m
        drawn = list(things(self._strands, pixel_m, limits.threshold, check))
        filtered = [_with_opinion(*each) for each in zip(self._filtered, self._opinions)]
        patterns = [replace(each, boxes=each.boxes * self._ratio) for each in patterns]
        filtered = [cleared(mark, patterns) for mark in filtered]
        drawn, listed = without_patterns(drawn, patterns, filtered), []
        for mark in combined(drawn, self._patches, filtered, check):
            if mark.known_form == RING and not limits.admit(mark.length):
                if mark.length > max(limits.largest, _LARGEST_RING_DITCH_M / pixel_m):
                    listed.append(replace(mark, shape=OTHER, known_form=ENCLOSURE, length=mark.traits.traced))
                else:
                    self.too_large += mark.length > limits.largest
            elif not mark.paths or mark.length >= limits.smallest:
                listed.append(mark)
        listed = with_pit_groups(listed, unclaimed(self._patches + self._faint, listed, check), limits.threshold)
        return [mark.scaled(1 / self._ratio) for mark in listed]


def _opinions(maps: Maps, points: np.ndarray) -> np.ndarray:
    columns, rows = points.astype(int).T
    return np.vstack([maps.lines[:, rows, columns], maps.area_at(list(Area), points), maps.nearby_at(points)]).T


def _with_opinion(mark: Mark, opinions: np.ndarray) -> Mark:
    """A mark of the filters, with the network's confidence in it and any surface cause that it sees there."""
    lines, areas = opinions.T[: len(Line)], opinions.T[len(Line) :]
    line, patch = (lines[Line.HIGH], areas[Area.HIGH]) if mark.contrast > 0 else (lines[Line.LOW], areas[Area.LOW])
    fits = [line] if mark.paths else [line, patch] if mark.shape == RING else [patch]
    confidence, facts = max(float(each.mean()) for each in fits), np.zeros((len(opinions), len(Fact)))
    facts[:, Fact.CONFIDENCE], facts[:, Fact.OBJECT] = confidence, areas[Area.OBJECT]
    facts[:, Fact.NEARBY] = opinions[:, -1]
    if mark.shape != PIT:  # A pit may well lie under a tramline.
        facts[:, Fact.TRACK], facts[:, Fact.EDGE] = areas[Area.TRACK], areas[Area.EDGE]
    traits = replace(mark.traits, **surface_traits(facts.mean(axis=0)))
    return replace(mark, traits=traits, confidence=confidence, cause=cause_of(facts))
