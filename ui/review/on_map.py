"""On the map: the mark under review, and the tool that draws a new one."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsGeometry,
    QgsPointXY,
    QgsProject,
    QgsVectorLayer,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QTransform

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from .gallery import HIGHLIGHT
from .store import Row
from .view import View, metres_per_unit

# The map shows this many times the mark's pictures, or the whole of a long mark.
_MAP_MARGIN = 1.3
# What one click and two clicks make. QGIS's own tools can reshape them.
_PIT_DIAMETER_M, _LINE_WIDTH_M = 3.0, 1.5
_SEGMENTS = 6


class Highlight:
    def __init__(self, canvas: QgsMapCanvas, colour: str = HIGHLIGHT) -> None:
        self._canvas = canvas
        self.band = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        self.band.setStrokeColor(QColor(colour))
        self.band.setFillColor(QColor(0, 0, 0, 0))
        self.band.setWidth(2)

    def show(self, view: View | None) -> None:
        self.band.reset(QgsWkbTypes.GeometryType.PolygonGeometry)
        if view is not None:
            self.band.setToGeometry(view.outline, view.crs)

    def centre_on(self, view: View) -> None:
        extent = view.outline.boundingBox()
        extent.combineExtentWith(view.extent)
        extent.scale(_MAP_MARGIN)
        to_map = QgsCoordinateTransform(view.crs, self._canvas.mapSettings().destinationCrs(), QgsProject.instance())
        with suppress(QgsCsException):
            self._canvas.setExtent(to_map.transformBoundingBox(extent))
            self._canvas.refresh()

    def remove(self) -> None:
        self._canvas.scene().removeItem(self.band)


class DrawTool(QgsMapTool):
    """`drawn` gives the clicked points, in the map's CRS, or none if the user gives up."""

    drawn = pyqtSignal(list)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._points: list[QgsPointXY] = []
        self.sketch = Highlight(canvas)
        self._earlier_tool: Any = None
        self.setCursor(Qt.CursorShape.CrossCursor)

    def toggle(self) -> None:
        canvas = self.canvas()
        if canvas.mapTool() is self:
            self.stop()
        else:
            self._earlier_tool = canvas.mapTool()
            canvas.setMapTool(self)
            canvas.setFocus()

    def stop(self) -> None:
        """And give the map back the tool that it had."""
        canvas = self.canvas()
        if canvas.mapTool() is self:
            canvas.unsetMapTool(self)
            if self._earlier_tool is not None and not sip.isdeleted(self._earlier_tool):
                canvas.setMapTool(self._earlier_tool)
        self._earlier_tool = None

    def _show(self, *more: QgsPointXY) -> None:
        self.sketch.show(None)
        for point in (*self._points, *more):
            self.sketch.band.addPoint(point)

    def canvasMoveEvent(self, event: Any) -> None:
        if self._points:
            self._show(event.mapPoint())

    def canvasReleaseEvent(self, event: Any) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self.drawn.emit(self._points)
        elif event.button() == Qt.MouseButton.LeftButton and event.mapPoint() not in self._points:
            self._points.append(event.mapPoint())
            self._show()

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.drawn.emit([])
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.drawn.emit(self._points)
        elif event.key() == Qt.Key.Key_Backspace:
            self._points = self._points[:-1]
            self._show()
            event.ignore()  # Which tells QGIS not to delete the selected features.

    def deactivate(self) -> None:
        self._points = []
        self._show()
        super().deactivate()


def drawn_mark(points: list[QgsPointXY], layer: QgsVectorLayer) -> tuple[QgsGeometry, Row]:
    """A pit from one point of the layer's CRS, a line from two, and an outline from more; with its measures."""
    origin = points[0]
    across, up = metres_per_unit(layer.crs(), origin).tolist()
    metres = [QgsPointXY((at.x() - origin.x()) * across, (at.y() - origin.y()) * up) for at in points]
    if len(points) == 1:
        shape, outline = "pit", QgsGeometry.fromPointXY(metres[0]).buffer(_PIT_DIAMETER_M / 2, _SEGMENTS)
    elif len(points) == 2:
        shape, outline = "line", QgsGeometry.fromPolylineXY(metres).buffer(_LINE_WIDTH_M / 2, _SEGMENTS)
    else:
        shape, outline = "other", QgsGeometry.fromPolygonXY([metres])
    if not outline.isGeosValid() or not outline.area() > 0:
        raise ThermoError(tr("The outline crosses itself. Draw it again."))
    width, length = sorted(outline.orientedMinimumBoundingBox()[3:])
    size = length if shape == "line" else 2 * math.sqrt(outline.area() / math.pi)
    measures = {"size_m": size, "length_m": length, "width_m": width, "area_m2": outline.area()}
    outline.transform(QTransform(1 / across, 0, 0, 1 / up, origin.x(), origin.y()))
    form = {"pit": "pit", "line": "linear"}.get(shape)
    return outline, {"shape": shape, "form": form, **{field: round(value, 2) for field, value in measures.items()}}
