"""The interpretation plan as plain layers in the map's CRS, made anew from the marks for each report."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from osgeo import gdal, gdal_array, ogr
from qgis.core import QgsGeometry, QgsPointXY, QgsRectangle

from ....algorithms.anomalies.marks import PIT_GROUP
from ....algorithms.anomalies.names import UNSURE, verdict_of
from ....algorithms.anomalies.wording import measure
from ....algorithms.interpretations import interpretation_of
from ....algorithms.label_places import Named, place_labels
from ....algorithms.map_sheets import Sheets
from ....geodata.rasters.raster import Raster
from ....geodata.vectors.new_layers import NewLayer
from ....reports.maps import read_shrunk
from ...outputs import from_wkb
from ...run import Run
from ..handed_marks import HandedMark
from ..mark_places import furrows, line_through, rings_of

GAP, FURROW, NONE, TRENCH = "gap", "furrow", "none", "trench"
NAME_POINTS = 7
_LETTER_MM, _LINE_MM = 0.66 * NAME_POINTS * 25.4 / 72, 1.2 * NAME_POINTS * 25.4 / 72
_SPOT_MM = 2.0
"""An area that is smaller on paper has no room for its pattern, and is drawn as a symbol."""
_LEAST_FURROW_MM = 1.2
_COVER_PX = 1000
"""The edge of the data is followed on a picture of this side."""
_KINDS = {
    "limit": ogr.wkbMultiPolygon,
    "areas": ogr.wkbMultiPolygon,
    "lines": ogr.wkbMultiLineString,
    "spots": ogr.wkbPoint,
    "trenches": ogr.wkbMultiPolygon,
    "leaders": ogr.wkbMultiLineString,
    "names": ogr.wkbPoint,
    "sheets": ogr.wkbMultiPolygon,
}
LAYERS = tuple(_KINDS)
"""From the bottom."""


def covered_ground(run: Run, raster: Raster) -> QgsGeometry:
    """Where it has data, in its own CRS."""
    values, (left, right, _, top) = read_shrunk(raster, raster.extent, run.map, _COVER_PX)
    step = (right - left) / values.shape[1]
    _, a, b, _, c, d = raster.grid.transform
    x, y = raster.grid.to_map(np.array([left, top], float)).tolist()
    known = gdal_array.OpenArray(np.isfinite(values).astype(np.uint8))
    known.SetGeoTransform((x, a * step, b * step, y, c * step, d * step))
    store = (ogr.GetDriverByName("Memory") or ogr.GetDriverByName("MEM")).CreateDataSource("")
    layer = store.CreateLayer("cover")
    band = known.GetRasterBand(1)
    gdal.SieveFilter(band, None, band, max(values.size // 5000, 2))  # Single dead pixels are no edge of the survey.
    gdal.Polygonize(band, band, layer, -1)
    parts = [from_wkb(bytes(row.geometry().ExportToWkb())) for row in layer]
    return QgsGeometry.collectGeometry([part.simplify(1.5 * step * np.hypot(a, c)) for part in parts])


@dataclass
class Drawing:
    """By layer, each shape with its attributes."""

    shapes: dict[str, list[tuple[QgsGeometry, dict[str, Any]]]] = field(default_factory=dict)

    def add(self, layer: str, shape: QgsGeometry, kind: str = "", name: str = "", width: float | None = None) -> None:
        self.shapes.setdefault(layer, []).append((shape, {"kind": kind, "name": name, "width": width}))

    def layers(self) -> list[NewLayer]:
        columns: dict[str, type] = {"kind": str, "name": str, "width": float}
        return [
            NewLayer(name, kind, columns, [(bytes(shape.asWkb()), facts) for shape, facts in self.shapes.get(name, ())])
            for name, kind in _KINDS.items()
        ]


def draw(marks: list[HandedMark], trenches: list[HandedMark], limit: QgsGeometry, sheets: Sheets) -> Drawing:
    drawing, per_mm = Drawing(), sheets.scale / 1000
    drawing.add("limit", limit)
    named = []
    for mark in marks:
        name = mark.name + "?" * (verdict_of(mark.facts.get("verdict")) == UNSURE)
        named.append((name, "", _draw_mark(drawing, mark, per_mm)))
    for trench in trenches:
        drawing.add("trenches", trench.shape, TRENCH, trench.name)
        named.append((trench.name, TRENCH, trench.shape))
    for number, box in enumerate(sheets.boxes, 1):
        drawing.add("sheets", QgsGeometry.fromRect(QgsRectangle(*box.tolist())), name=str(number))
        _name(drawing, named, box, per_mm)
    return drawing


def _draw_mark(drawing: Drawing, mark: HandedMark, per_mm: float) -> QgsGeometry:
    """Returns what was drawn, beside which its name belongs."""
    kind, areas = interpretation_of(mark.facts) or NONE, [mark.shape]
    spacing = measure(mark.facts, "spacing_m")
    lines = furrows(mark.shape, {**mark.facts, "spacing_m": spacing and max(spacing, _LEAST_FURROW_MM * per_mm)})
    if lines:
        shape = QgsGeometry.collectGeometry([line_through(line) for line in lines])
        drawing.add("lines", shape, FURROW, mark.name)
        return mark.shape
    is_speck = max(mark.shape.boundingBox().width(), mark.shape.boundingBox().height()) < _SPOT_MM * per_mm
    if mark.drawing and mark.facts.get("form") == PIT_GROUP:
        areas = [shape.convexHull() for shape, _ in mark.drawing]
    elif mark.drawing and not is_speck:
        for shape, facts in mark.drawing:
            drawing.add("lines", shape, GAP if facts.get("seen") == 0 else kind, mark.name, measure(facts, "width_m"))
        return QgsGeometry.collectGeometry([part for shape, _ in mark.drawing for part in shape.asGeometryCollection()])
    for area in areas:
        if max(area.boundingBox().width(), area.boundingBox().height()) < _SPOT_MM * per_mm or not area.area():
            drawing.add("spots", area.centroid(), kind, mark.name)
        else:
            drawing.add("areas", area, kind, mark.name)
    return mark.shape.centroid().buffer(_SPOT_MM * per_mm / 2, 4) if is_speck else mark.shape


def _name(drawing: Drawing, named: list[tuple[str, str, QgsGeometry]], box: np.ndarray, per_mm: float) -> None:
    """Each gets its name on every sheet that it reaches."""
    sheet = QgsRectangle(*box.tolist())
    near = [each for each in named if each[2].boundingBox().intersects(sheet)]
    wanted = [
        Named([(ring - box[:2]) / per_mm for ring in rings_of(shape)], (len(name) * _LETTER_MM, _LINE_MM), True)
        for name, _, shape in near
    ]
    for (name, kind, _), place in zip(near, place_labels(wanted, tuple((box[2:] - box[:2]) / per_mm))):
        if place:
            drawing.add("names", QgsGeometry.fromPointXY(QgsPointXY(*(box[:2] + place.centre * per_mm))), kind, name)
            if place.leader is not None:
                drawing.add("leaders", line_through(box[:2] + place.leader * per_mm), kind, name)
