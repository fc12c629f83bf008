"""On the map: the mark under review, and the tool that draws a new one."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsPointXY,
    QgsProject,
    QgsWkbTypes,
)
from qgis.gui import QgsMapCanvas, QgsMapTool, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor

from .gallery import HIGHLIGHT
from .view import View

# The map shows this many times the mark's pictures, or the whole of a long mark.
_MAP_MARGIN = 1.3


class Highlight:
    def __init__(self, canvas: QgsMapCanvas, colour: str = HIGHLIGHT) -> None:
        self._canvas = canvas
        self.band = QgsRubberBand(canvas, QgsWkbTypes.GeometryType.PolygonGeometry)
        self.band.setStrokeColor(QColor(colour))
        self.band.setFillColor(QColor(0, 0, 0, 0))
        self.band.setWidth(3)

    def show(self, view: View | None, colour: str = "") -> None:
        if colour:
            self.band.setStrokeColor(QColor(colour))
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
        self._closed = self._one_click = False
        self.setCursor(Qt.CursorShape.CrossCursor)

    @property
    def is_in_use(self) -> bool:
        return self.canvas().mapTool() is self

    def start(self, *, closed: bool, one_click: bool) -> None:
        """The sketch is `closed` for an outline. With `one_click`, the first click is all."""
        canvas, self._closed, self._one_click = self.canvas(), closed, one_click
        self._earlier_tool = canvas.mapTool()
        canvas.setMapTool(self)
        canvas.setFocus()

    def stop(self) -> None:
        """And give the map back the tool that it had."""
        canvas = self.canvas()
        if self.is_in_use:
            canvas.unsetMapTool(self)
            if self._earlier_tool is not None and not sip.isdeleted(self._earlier_tool):
                canvas.setMapTool(self._earlier_tool)
        self._earlier_tool = None

    def _show(self, *more: QgsPointXY) -> None:
        kinds = QgsWkbTypes.GeometryType
        self.sketch.band.reset(kinds.PolygonGeometry if self._closed else kinds.LineGeometry)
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
            if self._one_click:
                self.drawn.emit(self._points)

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
