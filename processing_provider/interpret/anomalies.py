"""Anomaly detection."""

from __future__ import annotations

import os
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessing, QgsProcessingOutputNumber, QgsWkbTypes

from ...algorithms.errors import ThermoError
from ...algorithms.images import Window
from ...algorithms.resampling import Resampling, Warped
from ...algorithms.translation import tr
from ...geodata.engine import write
from ...geodata.outlines import mark_polygon, pattern_polygon
from ...geodata.raster import Band
from ...geodata.scratch import ScratchImage
from ...geodata.stack import Stack, ZoneImage
from ...geodata.staging import cannot_write
from .. import parameters as p, styles
from ..base import Algorithm
from ..outputs import LayerOutput, Row, from_wkb
from ..run import Run
from . import mark_styles

if TYPE_CHECKING:
    from ...algorithms.anomalies.marks import Mark, Pattern
    from ...algorithms.anomalies.search import Harvest, Plan

MIN_SIZE_M, MAX_SIZE_M = 2, 30
COLUMNS: dict[str, type] = {
    "rank": int,
    "shape": str,
    **dict.fromkeys(("contrast", "score", "size_m", "length_m", "width_m", "area_m2", "bearing"), float),
    "field": str,
}
PATTERN_COLUMNS: dict[str, type] = {"spacing_m": float, "bearing": float, "contrast": float, "field": str}
_MOST_LOGGED = 20


def threshold_parameter() -> p.Parameter:
    help_text = tr("At 5, plain noise gives about one false mark in two million pixels. Lower finds more of both.")
    return p.number("THRESHOLD", tr("Least score"), help_text, 5, 3, 100, decimals=1)


class Anomalies(Algorithm):
    ID = "anomalies"
    GROUP = "interpret"

    def displayName(self) -> str:
        return tr("Find anomalies")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Lists the pits, rings and lines that are warmer or cooler than the ground around them, in any one "
                "image. Blob, ring and ridge filters run at several sizes. The score is a filter's response in "
                "standard deviations of the local noise, and the contrast is in the image's own units."
            ),
            tr(
                "The sizes are diameters. Lines may be of any length, and up to a quarter of the largest size wide. "
                "Regular parallel lines, such as tramlines and ridge and furrow, are taken out first and reported as "
                "patterns. Field boundaries as the mask keep hedges out and give each field its own noise."
            ),
            tr(
                "These are candidates to check on the ground, not finds. Bushes, shadows, animals, tracks, drains, "
                "flattened crop and the seams of a mosaic all make marks, and often the strongest."
            ),
        ]

    def declare(self) -> list[Any]:
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        return [
            p.raster("INPUT", tr("Image"), tr("Any raster.")),
            p.number("MIN_SIZE", tr("Smallest mark (m)"), tr("Its diameter."), MIN_SIZE_M, 0, 1e7),
            p.number("MAX_SIZE", tr("Largest mark (m)"), tr("Its diameter."), MAX_SIZE_M, 0, 1e7),
            *p.mask_and_per_feature(tr("Each gets its own noise and patterns."), default=True),
            *p.advanced(threshold_parameter(), p.band("BAND", tr("Band"), "INPUT")),
            p.layer_output("OUTPUT", tr("Anomalies"), tr("The highest score first."), polygons, optional=False),
            p.raster_output("SCORE", tr("Score"), tr("The strongest filter at each pixel."), optional=True),
            p.layer_output("PATTERNS", tr("Patterns"), tr("Roughly where regular parallel lines lie."), polygons),
            QgsProcessingOutputNumber("COUNT", tr("Anomalies")),
            QgsProcessingOutputNumber("PATTERN_COUNT", tr("Patterns")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        from ...algorithms.anomalies.search import Plan

        raster, stack = run.single_band()
        layer, pattern_layer = run.outputs.required_layer("OUTPUT"), run.outputs.layer("PATTERNS")
        score = run.outputs.optional_raster("SCORE", [Band(tr("Score"))], styles.score)
        smallest = run.number("MIN_SIZE")
        plan = Plan.of(raster.grid.ground_frame(), smallest, run.number("MAX_SIZE"), run.number("THRESHOLD"))
        if plan.limits.smallest * plan.pixel_m > 1.01 * smallest:
            run.info(
                tr(
                    "The search runs on pixels of {pixel:.3g} m, so marks under {size:.3g} m are not sought.",
                    pixel=plan.pixel_m,
                    size=plan.limits.smallest * plan.pixel_m,
                )
            )
        with ExitStack() as files:
            scratch = _scratch(files, score.path, plan.covering(raster.extent)) if score else None
            run.phase(0, 85)
            harvest = _search(run, stack, plan, scratch)
            if scratch:
                run.phase(85, 95)
                scores = Warped(scratch, lambda points: points / plan.scale, raster.extent, Resampling.BILINEAR)
                both = Stack.of(raster, stack.images[0], scores)
                write(run, both, lambda tile: [tile.values[1] + 0 * tile.values[0]], [score])
        marks, patterns = harvest.ranked(run.check_cancelled), harvest.patterns()
        run.phase(95, 99)
        sheet = _Sheet(run, stack, plan)
        layer.write(COLUMNS, QgsWkbTypes.Type.Polygon, raster.grid.crs, sheet.marks(marks), mark_styles.anomalies)
        sheet.patterns(patterns, pattern_layer)
        if harvest.dropped:
            run.warn(tr("There are too many marks; the {count} weakest are left out.", count=harvest.dropped))
        if harvest.too_large:
            run.warn(tr("Rings wider than MAX_SIZE are left out: {count}.", count=harvest.too_large))
        run.info(tr("Candidates to check on the ground: {count}.", count=len(marks)))
        return {"COUNT": len(marks), "PATTERN_COUNT": len(patterns)}


def _scratch(files: ExitStack, beside: str, extent: Window) -> ScratchImage:
    try:
        file = files.enter_context(tempfile.TemporaryFile(buffering=0, dir=os.path.dirname(beside)))  # noqa: SIM115
    except OSError as error:
        raise ThermoError(cannot_write(os.path.basename(beside), error.strerror)) from error
    return ScratchImage(file, extent, os.path.basename(beside))


def _search(run: Run, stack: Stack, plan: Plan, scratch: ScratchImage | None) -> Harvest:
    from ...algorithms.anomalies.search import Harvest

    tasks = []
    for zone, window in stack.zones.items():
        view, bounds = plan.view(ZoneImage(stack, zone)), plan.covering(window)
        tasks += [(zone, view, bounds, core) for core in plan.cores(bounds)]
    harvest, searched = Harvest(plan.limits), set()
    results = run.map(lambda task: plan.search(task[1], task[2], task[3], run.check_cancelled), tasks, most_threads=2)
    for done, ((zone, _, _, core), found) in enumerate(zip(tasks, results), 1):
        harvest.add(zone, found)
        searched |= {zone} if found.searched else set()
        if scratch:
            scratch.add(core, found.scores)
        run.progress(done / len(tasks))
    missed = [stack.zone_name(zone) for zone in stack.zones if zone not in searched]
    if missed:
        run.warn(tr("Too small to search for marks of this size: {names}.", names=", ".join(missed[:50])))
    return harvest


class _Sheet:
    """Turns the search's pixels into places, metres and bearings."""

    def __init__(self, run: Run, stack: Stack, plan: Plan) -> None:
        self._run, self._stack, self._plan = run, stack, plan
        self._compass = stack.grid.compass_frame() * plan.scale

    def _to_map(self, points: np.ndarray) -> np.ndarray:
        return self._stack.grid.to_map(points * self._plan.scale)

    def _bearing(self, angle: float) -> float:
        return round(float(np.degrees(np.arctan2(*self._compass @ (np.cos(angle), np.sin(angle))))) % 180, 1) % 180

    def _field(self, zone: int) -> str:
        return self._stack.zone_name(zone) if zone else ""

    def marks(self, marks: list[tuple[int, Mark]]) -> Iterator[Row]:
        pixel = self._plan.pixel_m
        for rank, (zone, mark) in enumerate(marks, 1):
            self._run.progress(rank / len(marks))
            wkb, area = mark_polygon(mark, self._to_map)
            sizes = [rounded(side * pixel) for side in (mark.size, mark.length, mark.width, area * pixel)]
            facts = [rank, mark.shape, rounded(mark.contrast), round(mark.score, 1), *sizes]
            yield from_wkb(wkb), [*facts, self._bearing(mark.angle), self._field(zone)]

    def patterns(self, patterns: list[tuple[int, Pattern]], layer: LayerOutput | None) -> None:
        rows = []
        for zone, pattern in patterns:
            spacing, bearing = rounded(pattern.spacing * self._plan.pixel_m), self._bearing(pattern.angle)
            shape = from_wkb(pattern_polygon(pattern, self._to_map))
            rows.append((shape, [spacing, bearing, rounded(pattern.contrast), self._field(zone)]))
            if len(rows) <= _MOST_LOGGED:
                self._run.info(
                    tr(
                        "In {name}, a pattern of parallel lines with a spacing of {spacing:g} m and a bearing of "
                        "{bearing:.0f}° is left out of the list.",
                        name=self._stack.zone_name(zone),
                        spacing=spacing,
                        bearing=bearing,
                    )
                )
        if layer:
            layer.write(
                PATTERN_COLUMNS, QgsWkbTypes.Type.MultiPolygon, self._stack.grid.crs, rows, mark_styles.patterns
            )


def rounded(value: float) -> float:
    """To the three digits that attributes are given with."""
    return float(f"{value:.3g}")
