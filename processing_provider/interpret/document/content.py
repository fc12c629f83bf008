"""All that goes into the report, gathered off the main thread."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from qgis.core import QgsGeometry, QgsRectangle

from ....algorithms.anomalies.names import ACCEPTED, UNSURE, names_of, verdict_of
from ....algorithms.anomalies.wording import shape_of
from ....algorithms.digits import significant
from ....algorithms.errors import ThermoError
from ....algorithms.images import Image
from ....algorithms.interpretations import interpretation_of, unknown_interpretations
from ....algorithms.map_sheets import Sheets, sheet_count, sheets_at, usual_scale
from ....algorithms.mark_kinds import WIDE_FORMS, is_furrowed, size_label
from ....algorithms.translation import tr
from ....geodata.crs import crs_name, is_on_earth, true_to_scale
from ....geodata.formats.survey_folder import DOCUMENT_DETAIL, DOCUMENT_LAYERS, PHOTO, TRENCHES
from ....geodata.rasters.grid import Grid
from ....geodata.rasters.raster import RasterSource
from ....geodata.vectors.new_layers import write_layers
from ....reports.document import DocumentFacts, Entry
from ....reports.document_figures import mark_figure
from ....reports.survey import SurveyFacts
from ...about import version
from ...outputs import from_wkb
from ...run import Run
from ..handed_marks import HandedMark, trenches_from
from ..mark_places import corners_of, heart, transformed
from ..saved_marks import ReadsSavedFiles
from ..survey.positions import coordinates
from ..survey.reopened import Reopened
from ..trench_ground import bearing_of, trench_of
from .drawing import covered_ground, draw
from .maps import FRAMES
from .plates import Plate, plates

TEXTS = ("TITLE", "SITE", "CLIENT", "AUTHOR", "SUMMARY", "FLIGHTS", "WEATHER")
_MOST_SHEETS = 200
_FINE_DPI, _COARSE_DPI, _FINE_MARKS = 200, 100, 60
"""A layout holds all its pictures in memory, so they are coarser where there are more marks than this."""


@dataclass(frozen=True)
class Content:
    """The `box` round the site, the `sheets` and the plan in the file `drawn` are in `crs`."""

    facts: DocumentFacts
    crs: str
    box: np.ndarray
    sheets: Sheets
    drawn: str
    plates: list[Plate]


def gather(run: Run, algorithm: ReadsSavedFiles, survey: Reopened, facts: SurveyFacts, unsaved: list[str]) -> Content:
    grid, context = survey.grid, run.context.transformContext()
    crs = true_to_scale(grid.to_map(grid.extent.centre), grid.crs) if is_on_earth(grid.crs) else ""
    marks = _judged_marks(run, survey, crs)
    stored = survey.folder / TRENCHES
    trenches = trenches_from(
        run, algorithm, run.layers.features.get("TRENCHES") or (stored if stored.is_file() else None), crs
    )
    limit = transformed(covered_ground(run, run.open(survey.source(survey.manifest.images[0]))), grid.crs, crs, context)
    shapes = [limit, *(each.shape for each in (*marks, *trenches))]
    bounds = QgsGeometry.collectGeometry([QgsGeometry.fromRect(each.boundingBox()) for each in shapes]).boundingBox()
    box = np.array([bounds.xMinimum(), bounds.yMinimum(), bounds.xMaximum(), bounds.yMaximum()])
    sheets = _sheets(run, box, shapes, grid.pixel_size_m, in_metres=bool(crs))
    on_plan = Grid(1, 1, (box[0], grid.pixel_size_m, 0, box[1], 0, -grid.pixel_size_m), crs)
    entries, area, unit = _entries(run, survey, facts, marks, trenches, on_plan), limit.area(), facts.frame.unit
    given = {key: run.text(key) for key in TEXTS if run.text(key)}
    given.setdefault("SITE", "" if survey.manifest.title == tr("Thermal survey") else survey.manifest.title)
    document = DocumentFacts(
        survey=facts,
        given=given,
        rows=[mark.facts for mark in survey.marks],
        entries=entries,
        area=f"{significant(area / 1e4, 2)} ha" if crs else "",
        grid=crs_name(crs) if crs else "",
        version=version(),
        flights=survey.manifest.flights,
        trenches=[_trench_row(each, unit, on_plan, survey) for each in trenches],
        unsaved=unsaved,
    )
    measured_in = [str(each.facts.get("image")) for each in marks]
    images = plates(run, survey, measured_in, sheets.scale, _staged(run, survey.folder, DOCUMENT_DETAIL), unit)
    drawn = _staged(run, survey.folder, DOCUMENT_LAYERS)
    write_layers(drawn, crs, draw(marks, trenches, limit, sheets).layers())
    return Content(document, crs, box, sheets, drawn, images)


def _staged(run: Run, folder: Path, name: str) -> str:
    """A folder that cannot be written to still gives a document."""
    if os.access(folder, os.W_OK):
        return run.staging.stage(str(folder / name))
    return str(run.staging.scratch_folder(Path(run.outputs.results["DOCUMENT"]).parent) / name)


def _judged_marks(run: Run, survey: Reopened, crs: str) -> list[HandedMark]:
    def moved(shape: QgsGeometry) -> QgsGeometry:
        return transformed(shape, survey.grid.crs, crs, run.context.transformContext())

    rows, marks, waiting = [mark.facts for mark in survey.marks], [], []
    for mark, name in zip(survey.marks, names_of(rows)):
        verdict = verdict_of(mark.facts.get("verdict"))
        waiting += [name] if not verdict and interpretation_of(mark.facts) else []
        if verdict in (ACCEPTED, UNSURE) and not mark.shape.isEmpty():
            lines = [(moved(from_wkb(bytes(e.shape.ExportToWkb()))), e.values) for e in survey.plan.get(name, ())]
            marks.append(HandedMark(name, mark.facts, moved(mark.shape), lines))
    if warning := unknown_interpretations(rows):
        run.warn(warning)
    if waiting:
        run.warn(
            tr(
                "These have an interpretation but no verdict, so they are not on the plan: {names}.",
                names=", ".join(waiting),
            )
        )
    if not marks:
        run.warn(tr("No mark is accepted or unsure, so the plan in DOCUMENT is empty. Review the marks first."))
    return marks


def _sheets(run: Run, box: np.ndarray, shapes: list[QgsGeometry], pixel_m: float, *, in_metres: bool) -> Sheets:
    """Without those that would be empty."""
    scale = run.optional_number("SCALE") or usual_scale(box, FRAMES, pixel_m, in_metres=in_metres)
    count = sheet_count(box, FRAMES, scale)
    if count > _MOST_SHEETS:
        raise ThermoError(
            tr("At this SCALE each map would have {count:.0f} sheets. Give a larger number.", count=count)
        )
    sheets = sheets_at(box, FRAMES, scale)
    used = [any(shape.intersects(QgsRectangle(*each.tolist())) for shape in shapes) for each in sheets.boxes]
    return replace(sheets, boxes=sheets.boxes[used])


def _served(trench: HandedMark) -> list[str]:
    return [name.strip() for name in str(trench.facts.get("marks", "")).split(",") if name.strip()]


def _entries(
    run: Run, survey: Reopened, facts: SurveyFacts, marks: list[HandedMark], trenches: list[HandedMark], grid: Grid
) -> list[Entry]:
    drawn, photo, entries = {mark.name: mark for mark in marks}, _photo(run, survey), []
    judged = sorted((e for e in facts.candidates if e.verdict in (ACCEPTED, UNSURE)), key=lambda each: each.name)
    dpi = int(np.clip(_FINE_DPI * np.sqrt(_FINE_MARKS / (len(judged) or 1)), _COARSE_DPI, _FINE_DPI))
    cut = {t.name: [n for n in _served(t) if n in drawn and drawn[n].shape.intersects(t.shape)] for t in trenches}
    if stale := [each.name for each in trenches if cut[each.name] != _served(each)]:
        text = tr(
            "These trenches no longer cut the marks that they were proposed for: {names}. Propose the trenches again.",
            names=", ".join(stale),
        )
        run.warn(text)
    for trench in trenches:
        trench.facts["marks"] = ", ".join(cut[trench.name])
    for number, each in enumerate(judged, 1):
        mark, size, place = drawn.get(each.name), size_label(each.facts, facts.frame.unit), "–"
        if mark:
            place = coordinates(heart(mark.shape, shape_of(mark.facts)), grid, survey.manifest)
            if mark.facts.get("form") in WIDE_FORMS or not (size or is_furrowed(mark.facts)):
                size = _extent(mark.shape, facts.frame.unit)
        figure = mark_figure(each, facts.sheets, photo, facts.frame, dpi) if each.rings else None
        entries.append(Entry(each, size, place, ", ".join(t for t, names in cut.items() if each.name in names), figure))
        run.progress(number / len(judged))
    return entries


def _extent(shape: QgsGeometry, unit: str) -> str:
    width, length = sorted(shape.orientedMinimumBoundingBox()[3:])
    return f"{significant(length, 3 if length >= 100 else 2)} × {significant(width, 3 if width >= 100 else 2)} {unit}"


def _trench_row(trench: HandedMark, unit: str, grid: Grid, survey: Reopened) -> tuple[str, ...]:
    """Corners are given to a decimetre even where the images are metres off, or the trench would be out of shape."""
    fine = replace(grid, transform=(grid.transform[0], 0.1, 0, grid.transform[3], 0, -0.1))
    manifest = replace(survey.manifest, placed_by_camera=False)
    corners = "; ".join(coordinates(corner, fine, manifest) for corner in corners_of(trench.shape))
    bearing = f"{round(bearing_of(trench_of(trench.shape))) % 180}"
    return trench.name, str(trench.facts["marks"]) or "–", _extent(trench.shape, unit), bearing, corners


def _photo(run: Run, survey: Reopened) -> list[Image]:
    source = RasterSource(str(survey.folder / PHOTO), PHOTO)
    if not Path(source.path).is_file():
        return []
    raster = run.open(source)
    fits = raster.is_picture and raster.band_count == 3 and raster.grid.matches(survey.grid)
    return [run.open(source, [band]) for band in (1, 2, 3)] if fits else []
