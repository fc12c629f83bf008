"""A survey's folder of any format, read back."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import QgsGeometry, QgsMapLayer

from ....algorithms.anomalies.merging.agreement import KEYS
from ....algorithms.anomalies.merging.sensors import THERMAL
from ....algorithms.anomalies.wording import measure
from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....geodata.formats.survey_folder import (
    MARKS,
    PATTERNS,
    PLAN,
    REPORT,
    TRENCHES,
    ImageFile,
    Manifest,
    read_manifest,
)
from ....geodata.gdal_errors import attempt, checked
from ....geodata.rasters.engine import sample
from ....geodata.rasters.raster import RasterSource
from ....geodata.rasters.stack import Stack
from ....geodata.rasters.writer import RasterOutput
from ....geodata.vectors.earlier_marks import marks_layer
from ....geodata.vectors.layers import crs_of
from ....geodata.vectors.plan import read_plan
from ....geodata.vectors.stored_styles import has_users_default
from ....reports.old_survey import read_old_report
from ... import styles
from ...inputs import to_wkb
from ...layer_group import LayerGroup, Member
from ...outputs import from_wkb
from ...run import Run
from .context import context_members
from .features import Sighting
from .members import trench_members, vector_members, with_context


class Reopened:
    """`is_old` at format 1. The `manifest` lists only the images that are still there."""

    def __init__(self, run: Run, folder: Path) -> None:
        self._run, self.folder = run, folder
        stored = read_manifest(folder)
        if not (folder / MARKS).is_file():
            raise ThermoError(
                tr("FOLDER “{path}” has no “{name}”. Choose the folder of a survey's results.", path=folder, name=MARKS)
            )
        run.staging.protect([str(folder / name) for name in (MARKS, PATTERNS, PLAN, TRENCHES)])
        self.is_old = stored is None
        self.manifest = self._without_missing(stored or _format_1(folder))
        self.grid = run.open(self.source(self.manifest.images[0])).grid
        self.marks = self._marks()
        self.plan = read_plan(folder / PLAN, self.grid.crs)
        store = attempt(gdal.OpenEx, str(folder / PATTERNS), gdal.OF_VECTOR)
        self.patterns: list[dict[str, Any]] = [row.items() for row in store.GetLayer(0)] if store else []

    def source(self, image: ImageFile) -> RasterSource:
        return RasterSource(str(self.folder / image.file), f"“{image.file}”")

    def _without_missing(self, manifest: Manifest) -> Manifest:
        lists: dict[str, Any] = {"images": manifest.images, "enhanced": manifest.enhanced, "cover": manifest.cover}
        gone = [each.file for files in lists.values() for each in files if not (self.folder / each.file).is_file()]
        left: dict[str, Any] = {key: [each for each in files if each.file not in gone] for key, files in lists.items()}
        if not left["images"]:
            raise ThermoError(tr("FOLDER “{path}” has none of the survey's images. Put them back.", path=self.folder))
        if gone:
            self._run.warn(tr("These images are missing, and are left out: {names}.", names=", ".join(gone)))
        return replace(manifest, **left)

    def _marks(self) -> list[Sighting]:
        """In the order of their ids, and in the images' CRS."""
        path = self.folder / MARKS
        with checked(lambda reason: tr("“{path}” cannot be read: {reason}.", path=path, reason=reason.rstrip("."))):
            store = gdal.OpenEx(str(path), gdal.OF_VECTOR | gdal.OF_VERBOSE_ERROR)
            layer = marks_layer(store, path)
            rows = sorted(layer or (), key=lambda row: row.GetFID())
        if layer is None:
            raise ThermoError(tr("“{path}” holds no layer of marks. Run the survey again.", path=path))
        shapes = [from_wkb(bytes(row.geometry().ExportToIsoWkb())) if row.geometry() else QgsGeometry() for row in rows]
        flat = to_wkb(shapes, crs_of(layer), self.grid.crs, self._run.context.transformContext())
        marks = []
        for row, wkb in zip(rows, flat):
            facts = {key.lower(): value for key, value in row.items().items()}
            scores = {key: facts[f"score_{key}"] for key in KEYS if measure(facts, f"score_{key}") is not None}
            marks.append(
                Sighting(str(facts.get("image") or ""), from_wkb(wkb) if wkb else QgsGeometry(), facts, scores)
            )
        return marks

    def layer_group(self) -> LayerGroup:
        manifest, backdrop = self.manifest, self.manifest.backdrop_file
        members = vector_members(self.folder, has_plan=bool(self.plan), has_patterns=bool(self.patterns))
        members[:0] = trench_members(self.folder)
        for image in (*manifest.enhanced, *manifest.images, *manifest.cover):
            members.append(Member(self.source(image).path, image.title, self._style(image), image == backdrop))
        members = with_context(members, context_members(self._run, self.folder))
        return LayerGroup(manifest.title, [replace(each, style=partial(_stored_or, each.style)) for each in members])

    def _style(self, image: ImageFile) -> styles.Style:
        if image in self.manifest.cover:
            return lambda layer: None  # Its colours are in the file.
        raster, enhanced = self._run.open(self.source(image)), image in self.manifest.enhanced
        values = [] if enhanced else [sample(self._run, Stack.of(raster), raster.name).ravel()]
        style = (
            styles.grey if enhanced else {"ati": styles.inertia, "albedo": styles.grey}.get(image.key, styles.thermal)
        )
        style = style if image.sensor == THERMAL else styles.grey
        return partial(style, output=RasterOutput("", raster.bands, enhanced, sample=values))


def _stored_or(style: styles.Style, layer: QgsMapLayer) -> None:
    """Our own style in a GeoPackage may be that of an earlier release."""
    path = Path(layer.source())
    if (path.suffix == ".gpkg" and not has_users_default(path)) or not layer.loadDefaultStyle()[1]:
        style(layer)


def _format_1(folder: Path) -> Manifest:
    """From the names of the files, and from the report if it is still there."""
    known = [
        ImageFile("day", tr("Day"), "day_corrected.tif"),
        ImageFile("night", tr("Night"), "night_corrected.tif"),
        ImageFile("difference", tr("Day-night difference"), "difference.tif"),
        ImageFile("ati", tr("Apparent thermal inertia"), "ati.tif"),
        ImageFile("albedo", tr("Albedo"), "albedo_aligned.tif"),
        ImageFile("day_remainder", tr("{image}, less surface", image=tr("Day")), "day_remainder.tif"),
        ImageFile("night_remainder", tr("{image}, less surface", image=tr("Night")), "night_remainder.tif"),
    ]
    pictures = [ImageFile(e.key, tr("{image}, enhanced", image=e.title), f"{e.key}_enhanced.tif") for e in known]
    images, enhanced = ([each for each in files if (folder / each.file).is_file()] for files in (known, pictures))
    try:
        old = read_old_report((folder / REPORT).read_text(encoding="utf-8", errors="replace"))
    except OSError:
        old = read_old_report("")
    title = old.title or tr("Thermal survey")
    return Manifest(title, images, enhanced, "day", [], old.steps, old.parameters, old.warnings, old.appendices)
