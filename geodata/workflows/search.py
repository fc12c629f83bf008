"""Running the search over an image's tiles and fields, and putting what it finds on the map."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np
from osgeo import ogr

from ...algorithms.anomalies.choices import Order, Search, Sought
from ...algorithms.anomalies.marks import strokes_of
from ...algorithms.images import Held, Image, Window
from ...algorithms.translation import tr
from ..allocator import return_freed_memory
from ..job import Job
from ..rasters.raster import Raster
from ..rasters.scratch_image import ScratchImage
from ..rasters.stack import Stack, ZoneImage
from ..rasters.temperature import kelvin_per_unit
from ..vectors.outlines import line_wkb, mark_polygon, pattern_polygon

if TYPE_CHECKING:
    from ...algorithms.anomalies.filters.tile import Findings
    from ...algorithms.anomalies.marks import Mark, Pattern
    from ...algorithms.anomalies.ranking.evidence import Edges
    from ...algorithms.anomalies.ranking.priority import Judgement
    from ...algorithms.anomalies.search import Plan
    from ...algorithms.tracing.search import Tracer

MIN_SIZE_M, MAX_SIZE_M, THRESHOLD = 2, 30, 5
MARK_COLUMNS: dict[str, type] = {
    "rank": int,
    "shape": str,
    **dict.fromkeys(("contrast", "score", "size_m", "length_m", "width_m", "area_m2", "bearing"), float),
    "field": str,
    "priority": float,
    **dict.fromkeys(("cause", "reasons", "verdict", "note"), str),
    "roughness": float,
    "name": str,
    "origin": str,
    "form": str,
    "confidence": float,
    "interpretation": str,
}

_MOST_LOGGED = 20
_FILTERS_SHARE = 0.45
"""Of the progress bar, where the network follows."""
_HEADLAND_M = 12
"""A line this near a field's edge, and along it, is a wheeling or a shadow. More would sink ditches beside hedges."""
_EDGE_STEP_PX, _MOST_EDGE_POINTS = 2, 50_000


@dataclass(frozen=True)
class SearchSettings:
    smallest_m: float = MIN_SIZE_M
    largest_m: float = MAX_SIZE_M
    threshold: float = THRESHOLD
    search: Search = Search.BEST


class ImageSearch:
    """Of the `stack`'s image, on the `raster`'s grid. After `find`, `marks` and `patterns` have their zones."""

    def __init__(self, job: Job, raster: Raster, stack: Stack, settings: SearchSettings) -> None:
        from ...algorithms.anomalies.search import Plan
        from ...algorithms.tracing.search import Tracing

        self._job, self.raster, self.stack = job, raster, stack
        smallest, frame, area = settings.smallest_m, raster.grid.ground_frame(), raster.extent.area
        self.plan = Plan.of(frame, smallest, settings.largest_m, settings.threshold, area)
        self.tracing = Tracing.beside(self.plan, frame, smallest, area)
        self.with_network = settings.search == Search.BEST
        self._compass = self.raster.grid.compass_frame() * self.plan.scale
        self.marks: list[tuple[int, Mark]] = []
        self.patterns: list[tuple[int, Pattern]] = []
        finest = self.tracing if self.with_network else self.plan
        smallest_sought = finest.limits.smallest * finest.pixel_m
        if smallest_sought > 1.01 * smallest:
            job.info(
                tr(
                    "The search runs on pixels of {pixel:.3g} m, so marks under {size:.3g} m are not sought.",
                    pixel=finest.pixel_m,
                    size=smallest_sought,
                )
            )

    def find(self, scores: ScratchImage | None = None, likelihood: ScratchImage | None = None) -> None:
        """`scores` is given the strongest filter on the pixels of `plan`, and `likelihood` the network's view of each
        of the pixels of `tracing`."""
        from ...algorithms.anomalies.search import Harvest

        job, plan, stack = self._job, self.plan, self.stack
        tasks = _tasks(stack, plan)
        traces = self.with_network or likelihood is not None
        harvest, searched = Harvest(plan.limits), set()
        results = job.map(lambda task: self._search_tile(task[1], task[2], task[3]), tasks, most_threads=2)
        for done, ((zone, _, _, core), found) in enumerate(zip(tasks, results), 1):
            harvest.add(zone, found)
            searched |= {zone} if found.searched else set()
            if scores:
                scores.add(core, found.scores)
            job.progress(done / len(tasks) * (_FILTERS_SHARE if traces else 1))
        self.marks, self.patterns = harvest.ranked(job.check_cancelled), harvest.patterns()
        dropped, too_large = harvest.dropped, harvest.too_large
        if traces:
            tracers = self._trace(likelihood)
            if self.with_network:
                marks = [
                    (zone, mark)
                    for zone, tracer in tracers.items()
                    for mark in tracer.marks([each for z, each in self.patterns if z == zone], job.check_cancelled)
                ]
                self.marks = sorted(marks, key=lambda each: -each[1].score)
                dropped += sum(each.dropped for each in tracers.values())
                too_large = max(too_large, sum(each.too_large for each in tracers.values()))
        missed = [stack.zone_name(zone) for zone in stack.zones if zone not in searched]
        if missed:
            job.warn(
                tr(
                    "These areas are too small to search for marks of this size: {names}.",
                    names=", ".join(missed[:50]),
                )
            )
        if dropped:
            job.warn(tr("There are too many marks; the {count} weakest are left out.", count=dropped))
        if too_large:
            job.warn(tr("Rings wider than MAX_SIZE are left out: {count}.", count=too_large))
        self._log_findings()

    def _trace(self, likelihood: ScratchImage | None) -> dict[int, Tracer]:
        """Each zone's tracer, with all its tiles added."""
        from ...algorithms.tracing.search import Tracer

        job, tracing, tracers = self._job, self.tracing, {}
        for zone, window in self.stack.zones.items():
            view, filtered = tracing.view(ZoneImage(self.stack, zone)), [m for z, m in self.marks if z == zone]
            tracers[zone] = Tracer(tracing, view, tracing.covering(window), self.plan, filtered)
        tasks = [(tracer, core) for tracer in tracers.values() for core in tracer.cores]
        return_freed_memory()
        in_pairs = partial(job.map, most_threads=2)
        # A lone tile shares out its views instead.
        by_tile, by_view = (map, in_pairs) if len(tasks) == 1 else (in_pairs, map)
        results = by_tile(lambda task: task[0].trace(task[1], job.check_cancelled, by_view), tasks)
        for done, ((tracer, core), traced) in enumerate(zip(tasks, results), 1):
            if traced:
                tracer.add(traced)
            if likelihood:
                likelihood.add(core, traced.likelihood if traced else np.zeros((core.height, core.width), np.float32))
            job.progress(_FILTERS_SHARE + (1 - _FILTERS_SHARE) * done / len(tasks))
        return tracers

    def _search_tile(self, view: Image, bounds: Window, core: Window) -> Findings:
        from ...algorithms.anomalies.ranking.traits import with_traits
        from ...algorithms.tracing.drawing import with_strokes

        # Read once, for the search and for the traits.
        window = self.plan.reach(core).intersection(bounds)
        held = Held(view, window)
        found = self.plan.search(held, bounds, core, self._job.check_cancelled)
        values, origin = held.read(window)[0], np.array([window.x, window.y])
        marks = with_traits(found.marks, values, origin)
        return replace(found, marks=with_strokes(marks, values, origin))

    @cached_property
    def _edges(self) -> Edges | None:
        from ...algorithms.anomalies.ranking.evidence import Edges

        if self.stack.mask is None:
            return None
        grid, scale = self.stack.grid, self.plan.scale
        step = _EDGE_STEP_PX * float(np.abs(grid.linear).max() * scale.max())
        points = [line for wkb in self.stack.mask.polygons for line in _boundary(wkb, step)]
        return Edges(grid.to_pixels(np.vstack(points)) / scale, _HEADLAND_M / self.plan.pixel_m)

    def along_an_edge(self, mark: Mark) -> bool:
        return bool(mark.paths and self._edges and self._edges.run_along(mark))

    def _log_findings(self) -> None:
        for zone, pattern in self.patterns[:_MOST_LOGGED]:
            self._job.info(
                tr(
                    "In {name}, a pattern of parallel lines with a spacing of {spacing:g} m and a bearing of "
                    "{bearing:.0f}° is left out of the list.",
                    name=self.stack.zone_name(zone),
                    spacing=rounded(pattern.spacing * self.plan.pixel_m),
                    bearing=self._bearing(pattern.angle),
                )
            )

    def ranked(self, wanted: Sought, order: Order) -> list[tuple[int, Mark, dict[str, Any]]]:
        """Those that are sought, in order, each with its zone and its judgement's attributes."""
        from ...algorithms.anomalies.merging.repeats import not_fillings
        from ...algorithms.anomalies.ranking.evidence import Evidence
        from ...algorithms.anomalies.ranking.priority import judge

        kept = [(zone, mark) for zone, mark in self.marks if wanted.admits(mark)]
        kept = [kept[number] for number in not_fillings([mark for _, mark in kept])]
        marks, kelvin = [mark for _, mark in kept], kelvin_per_unit(self._job, self.raster, self.stack)
        evidence = [Evidence(m.score, kelvin * m.contrast, along_edge=self.along_an_edge(m)) for m in marks]
        rows = [(*each, judged(judgement)) for each, judgement in zip(kept, judge(marks, evidence, self.plan.limits))]
        return order.applied(rows, lambda row: row[2])

    def mark_row(self, zone: int, mark: Mark) -> tuple[bytes, dict[str, Any]]:
        """Its polygon, and its attributes but for the rank."""
        pixel = self.plan.pixel_m
        wkb, area = mark_polygon(mark, self._to_map)
        sizes = {"size_m": mark.size, "length_m": mark.length, "width_m": mark.width, "area_m2": area * pixel}
        return wkb, {
            "shape": mark.shape,
            "contrast": rounded(mark.contrast),
            "score": round(mark.score, 1),
            **{name: rounded(size * pixel) for name, size in sizes.items()},
            "bearing": self._bearing(mark.angle),
            "field": self._field(zone),
            "roughness": rounded(mark.traits.roughness),
            "form": mark.form,
            "confidence": round(mark.confidence, 2),
        }

    def plan_rows(self, mark: Mark) -> list[tuple[bytes, dict[str, Any]]]:
        """Its lines in the plan, each with its attributes but for the mark's name."""
        lines = []
        for stroke in strokes_of(mark):
            facts = {"width_m": rounded(stroke.width * self.plan.pixel_m), "confidence": round(stroke.confidence, 2)}
            lines.append((line_wkb(self._to_map(stroke.points)), {**facts, "seen": int(stroke.seen)}))
        return lines

    def pattern_row(self, zone: int, pattern: Pattern) -> tuple[bytes, dict[str, Any]]:
        return pattern_polygon(pattern, self._to_map), {
            "spacing_m": rounded(pattern.spacing * self.plan.pixel_m),
            "bearing": self._bearing(pattern.angle),
            "contrast": rounded(pattern.contrast),
            "field": self._field(zone),
        }

    def _to_map(self, points: np.ndarray) -> np.ndarray:
        return self.stack.grid.to_map(points * self.plan.scale)

    def _bearing(self, angle: float) -> float:
        east, north = self._compass @ (np.cos(angle), np.sin(angle))
        return round(float(np.degrees(np.arctan2(east, north))) % 180, 1) % 180

    def _field(self, zone: int) -> str:
        return self.stack.zone_name(zone) if zone else ""


def _tasks(stack: Stack, plan: Plan) -> list[tuple[int, Image, Window, Window]]:
    """For each tile its zone, that zone's image and bounds, and its own core."""
    tasks = []
    for zone, window in stack.zones.items():
        view, bounds = plan.view(ZoneImage(stack, zone)), plan.covering(window)
        tasks += [(zone, view, bounds, core) for core in plan.cores(bounds)]
    return tasks


def _boundary(wkb: bytes, step: float) -> list[np.ndarray]:
    """Points along a polygon's rings. One that is vastly larger than the image gets them further apart."""
    rings = ogr.ForceToMultiLineString(ogr.CreateGeometryFromWkb(wkb))
    rings.Segmentize(max(step, rings.Length() / _MOST_EDGE_POINTS))
    return [np.array(ring.GetPoints())[:, :2] for ring in rings if ring.GetPointCount()]


def judged(judgement: Judgement) -> dict[str, Any]:
    return {"priority": judgement.priority, "cause": judgement.cause, "reasons": judgement.reasons}


def rounded(value: float) -> float:
    """To the three digits that attributes are given with."""
    return float(f"{value:.3g}")
