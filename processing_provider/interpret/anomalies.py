"""Anomaly detection."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import ExitStack
from typing import Any

import numpy as np
from qgis.core import QgsProcessing, QgsProcessingOutputNumber, QgsWkbTypes

from ...algorithms.anomalies.choices import Order, Search, Shape, Sign
from ...algorithms.anomalies.marks import Mark
from ...algorithms.anomalies.names import name_by_rank
from ...algorithms.errors import ThermoError
from ...algorithms.headline import headline_of
from ...algorithms.images import Window
from ...algorithms.resampling import Resampling, Warped
from ...algorithms.translation import tr
from ...geodata.rasters.engine import write
from ...geodata.rasters.raster import Band
from ...geodata.rasters.scratch_image import ScratchImage
from ...geodata.rasters.stack import Stack
from ...geodata.rasters.writer import RasterOutput
from ...geodata.staging import cannot_write
from ...geodata.temporary import temporary_folder
from ...geodata.vectors.earlier_marks import FOUND
from ...geodata.workflows.search import MARK_COLUMNS, MAX_SIZE_M as MAX_SIZE_M, MIN_SIZE_M as MIN_SIZE_M, THRESHOLD
from .. import parameters as p, styles
from ..base import Algorithm
from ..outputs import Row
from ..run import Run
from . import mark_styles, plan_styles
from .mark_search import MarkSearch, rounded as rounded, sought
from .other_site import refuse_other_marks
from .review import Listing, keep_review

COLUMNS = MARK_COLUMNS
PATTERN_COLUMNS: dict[str, type] = {"spacing_m": float, "bearing": float, "contrast": float, "field": str}


def threshold_parameter() -> p.Parameter:
    help_text = tr(
        "At a score of 5, random noise gives about one false mark in two million pixels. A lower score finds more "
        "real marks, and more false ones."
    )
    return p.number("THRESHOLD", tr("Least score"), help_text, THRESHOLD, 3, 100, decimals=1)


def sought_parameters(sign_help: str) -> list[p.Parameter]:
    return [
        p.choices(
            "SHAPES",
            tr("Shapes sought"),
            tr("Barrows and shafts appear as pits and rings. Ditches appear as lines."),
            Shape,
        ),
        p.choice("SIGN", tr("Sign sought"), sign_help, Sign),
    ]


def order_parameter() -> p.Parameter:
    help_text = tr(
        "Priority puts first the marks that are most likely to be buried features. Score puts first the marks "
        "that stand out most."
    )
    return p.choice("ORDER", tr("Order of the list"), help_text, Order)


def search_parameter() -> p.Parameter:
    help_text = tr("The network draws buildings, enclosures and ring ditches. The filters alone are faster.")
    return p.choice("SEARCH", tr("Kind of search"), help_text, Search)


class Anomalies(Algorithm):
    ID = "anomalies"
    GROUP = "interpret"

    def displayName(self) -> str:
        return tr("Find anomalies")

    def help_paragraphs(self) -> list[str]:
        return [
            tr(
                "Searches one image for buildings, enclosures, rings, lines and pits that are warmer or cooler than "
                "the ground around them. It lists them and draws their plan. A small neural network traces walls and "
                "ditches, and filters add single pits. The score and the contrast of each mark are measured in the "
                "image itself. The score is in standard deviations of the local noise, and the contrast is in the "
                "unit of the image."
            ),
            tr(
                "The smallest and largest size apply to the diameters of pits and rings. Buildings, enclosures and "
                "lines may be of any size. Regular parallel lines, such as tramlines and ridge and furrow, are "
                "removed first and reported as patterns. If you give the field boundaries as the mask, hedges are "
                "left out and the noise is measured in each field separately."
            ),
            tr(
                "The list is in order of priority. A mark has a high priority if it is clear and regular, lies on "
                "even ground, and has a contrast that a buried feature could cause. A mark that is probably caused by "
                "something on the surface goes to the end of the list, and is drawn faintly."
            ),
            tr(
                "The marks are candidates to check on the ground. They are not finds. Bushes, shadows, animals, "
                "tracks, drains, flattened crop and the seams of a mosaic all make marks, and these are often the "
                "strongest ones."
            ),
        ]

    def declare(self) -> list[Any]:
        polygons = QgsProcessing.SourceType.TypeVectorPolygon
        return [
            p.raster("INPUT", tr("Image"), tr("You can choose any raster.")),
            p.number(
                "MIN_SIZE", tr("Smallest mark (m)"), tr("This is the diameter of a pit or a ring."), MIN_SIZE_M, 0, 1e7
            ),
            p.number(
                "MAX_SIZE", tr("Largest mark (m)"), tr("This is the diameter of a pit or a ring."), MAX_SIZE_M, 0, 1e7
            ),
            *sought_parameters(tr("Choose whether the marks are warmer or cooler than the ground around them.")),
            *p.mask_and_per_feature(
                tr("The noise and the patterns are then measured separately in each polygon."), default=True
            ),
            *p.advanced(
                order_parameter(), threshold_parameter(), search_parameter(), p.band("BAND", tr("Band"), "INPUT")
            ),
            p.layer_output(
                "OUTPUT",
                tr("Anomalies"),
                tr("The layer has the outline of each mark. The most likely marks come first."),
                polygons,
                optional=False,
            ),
            p.layer_output(
                "PLAN",
                tr("Plan"),
                tr("The plan has a line along the middle of each wall and ditch. Each line has the name of its mark."),
                QgsProcessing.SourceType.TypeVectorLine,
            ),
            p.raster_output(
                "SCORE", tr("Score"), tr("Each pixel has the response of the strongest filter."), optional=True
            ),
            p.raster_output(
                "LIKELIHOOD",
                tr("Likelihood"),
                tr(
                    "The value, from 0 to 1, says how much each pixel looks like a wall, a ditch or a pit to the "
                    "network."
                ),
                optional=True,
            ),
            p.layer_output(
                "PATTERNS", tr("Patterns"), tr("The polygons show roughly where regular parallel lines lie."), polygons
            ),
            QgsProcessingOutputNumber("COUNT", tr("Anomalies")),
            QgsProcessingOutputNumber("PATTERN_COUNT", tr("Patterns")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        search = MarkSearch(run)
        raster = search.raster
        layer, pattern_layer = run.outputs.required_layer("OUTPUT"), run.outputs.layer("PATTERNS")
        plan_layer = run.outputs.layer("PLAN")
        if layer.final:
            refuse_other_marks(layer.final, raster, set(COLUMNS))
        score = run.outputs.optional_raster("SCORE", [Band(tr("Score"))], styles.score)
        likelihood = run.outputs.optional_raster("LIKELIHOOD", [Band(tr("Likelihood"))], styles.likelihood)
        maps = [(score, search.plan), (likelihood, search.tracing)]
        with ExitStack() as files:
            scratches = [
                _scratch(files, each.path, plan.covering(raster.extent)) if each else None for each, plan in maps
            ]
            run.phase(0, 85)
            search.find(*scratches)
            for start, (output, plan), scratch in zip((85, 90), maps, scratches):
                if output and scratch:
                    run.phase(start, start + 5)
                    _write_map(run, search, scratch, plan.scale, output)
        run.phase(95, 99)
        crs, marks = raster.grid.crs, search.ranked(sought(run), run.choice("ORDER", Order))
        layer.write(COLUMNS, QgsWkbTypes.Type.Polygon, crs, _mark_rows(run, search, marks), mark_styles.anomalies)
        drawings = [search.plan_lines(mark) for _, mark, _ in marks]
        keep_review(run, Listing(layer, COLUMNS, crs, drawings, plan_layer))
        if plan_layer:
            both = run.outputs.results["PLAN"], run.outputs.results["OUTPUT"]
            for destination, style in zip(both, (plan_styles.plan, mark_styles.anomalies)):
                run.outputs.styles[destination] = plan_styles.linking(style, *both)
        if pattern_layer:
            features = (search.pattern_feature(*each) for each in search.patterns)
            rows = [(shape, [facts[name] for name in PATTERN_COLUMNS]) for shape, facts in features]
            pattern_layer.write(PATTERN_COLUMNS, QgsWkbTypes.Type.MultiPolygon, crs, rows, mark_styles.patterns)
        run.info(headline_of([judgement for _, _, judgement in marks]))
        return {"COUNT": len(marks), "PATTERN_COUNT": len(search.patterns)}


def _scratch(files: ExitStack, beside: str, extent: Window) -> ScratchImage:
    try:
        folder = files.enter_context(temporary_folder(os.path.dirname(beside)))
        file = files.enter_context((folder / "scores").open("w+b", buffering=0))
    except OSError as error:
        raise ThermoError(cannot_write(os.path.basename(beside), error.strerror)) from error
    return ScratchImage(file, extent, os.path.basename(beside))


def _write_map(run: Run, search: MarkSearch, scratch: ScratchImage, scale: np.ndarray, output: RasterOutput) -> None:
    """From the search's pixels to the image's, with nodata where the image has it."""
    values = Warped(scratch, lambda points: points / scale, search.raster.extent, Resampling.BILINEAR)
    both = Stack.of(search.raster, search.stack.images[0], values)
    write(run, both, lambda tile: [tile.values[1] + 0 * tile.values[0]], [output])


def _mark_rows(run: Run, search: MarkSearch, marks: list[tuple[int, Mark, dict[str, Any]]]) -> Iterator[Row]:
    for rank, (zone, mark, judgement) in enumerate(marks, 1):
        run.progress(rank / len(marks))
        shape, facts = search.mark_feature(zone, mark)
        facts.update(
            judgement, rank=rank, verdict="", note="", interpretation="", name=name_by_rank(rank), origin=FOUND
        )
        yield shape, [facts[name] for name in COLUMNS]
