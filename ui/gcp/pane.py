"""One side of the dialog: a layer chooser over a canvas on which points are placed."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsMapLayerProxyModel,
    QgsPointLocator,
    QgsPointXY,
    QgsRasterLayer,
    QgsSingleBandGrayRenderer,
)
from qgis.gui import QgsMapCanvas, QgsMapLayerComboBox, QgsMapTool
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QPoint, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QGridLayout, QLabel, QWidget

from ...algorithms.errors import ThermoError
from ...algorithms.images import Window, glimpse, grid_points
from ...algorithms.translation import tr
from ...geodata.rasters.raster import Raster
from ...processing_provider.inputs import raster_source
from ...processing_provider.styles import contrast
from ..widgets import debounced
from .overlay import Overlay

_GRAB_PX = 10
_DRAG_PX = 4


class _PointTool(QgsMapTool):
    """A click places a point. Dragging moves the point under the mouse, or else the map."""

    def __init__(self, pane: Pane) -> None:
        super().__init__(pane.canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self._pane, self._dragging = pane, False
        self._start: QPoint | None = None
        self._held: int | None = None

    def canvasPressEvent(self, event: Any) -> None:
        self._held, self._dragging = self._pane.point_near(event.mapPoint()), False
        self._start = event.pos() if event.button() == Qt.MouseButton.LeftButton else None
        if self._held is not None:
            self._pane.picked.emit(self._held)

    def canvasMoveEvent(self, event: Any) -> None:
        if self._start is None or not (self._dragging or (event.pos() - self._start).manhattanLength() > _DRAG_PX):
            return
        self._dragging = True
        if self._held is None:
            self.canvas().panAction(event)
        else:
            self._pane.dragged.emit(self._held, *self._pane.snapped(event.mapPoint()), False)

    def canvasReleaseEvent(self, event: Any) -> None:
        if self._start is None:
            self._pane.cancelled.emit()
        elif self._held is not None:
            if self._dragging:
                self._pane.dragged.emit(self._held, *self._pane.snapped(event.mapPoint()), True)
        elif self._dragging:
            self.canvas().panActionEnd(event.pos())
        elif self._pane.layer is not None:
            self._pane.clicked.emit(*self._pane.snapped(event.mapPoint()))
        self._start = None


class Pane(QWidget):
    """It shows a copy of the chosen layer, so the project's own is neither restyled nor needed any more.

    `places` are the points that can be picked and dragged.
    """

    clicked = pyqtSignal(float, float)
    picked = pyqtSignal(int)
    dragged = pyqtSignal(int, float, float, bool)
    cancelled = pyqtSignal()
    settled = pyqtSignal()

    def __init__(self, title: str, *, vectors: bool) -> None:
        super().__init__()
        self.layer: Any = None
        self.raster: Raster | None = None
        self.places, self.stretching = np.empty((0, 2)), True
        self._locator: QgsPointLocator | None = None
        self.chooser, self.canvas = QgsMapLayerComboBox(), QgsMapCanvas()
        moved = hasattr(Qgis, "LayerFilter")  # In QGIS 3.34.
        kinds, flags = (
            (Qgis.LayerFilter, Qgis.LayerFilters)
            if moved
            else (QgsMapLayerProxyModel.Filter, QgsMapLayerProxyModel.Filters)
        )
        self.chooser.setFilters(flags(kinds.RasterLayer | kinds.HasGeometry if vectors else kinds.RasterLayer))
        self.chooser.setAllowEmptyLayer(True)
        self.chooser.setLayer(None)
        self.canvas.enableAntiAliasing(True)
        self.canvas.setMinimumSize(220, 160)
        self.overlay, self._tool = Overlay(self.canvas), _PointTool(self)
        self.canvas.setMapTool(self._tool)
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(QLabel(title), 0, 0)
        layout.addWidget(self.chooser, 0, 1)
        layout.addWidget(self.canvas, 1, 0, 1, 2)
        layout.setColumnStretch(1, 1)
        self._settle = debounced(self, self.restretch, 120)
        self.canvas.extentsChanged.connect(self._settle.start)

    def show_layer(self, layer: Any) -> None:
        raster = None
        if isinstance(layer, QgsRasterLayer):
            source, drawn = raster_source(layer, "", layer), layer.renderer().usesBands() if layer.renderer() else []
            raster = Raster(source, [drawn[0] if len(drawn) == 1 else 1])
            if raster.grid != Raster(source, unwarped=True).grid:
                raise ThermoError(
                    tr(
                        "{name} is placed by control points of its own. Warp it to a plain grid first.",
                        name=source.name,
                    )
                )
        self.canvas.stopRendering()
        self.canvas.setLayers([])
        self._locator = None
        self.layer, self.raster = layer.clone(), raster
        if raster is None:
            self._locator = QgsPointLocator(self.layer)
        elif len(drawn) < 3 and not raster.is_paletted:
            self.layer.setRenderer(QgsSingleBandGrayRenderer(self.layer.dataProvider(), raster.numbers[0]))
        self.canvas.setCanvasColor(QColor("white" if raster is None else "#3c4650"))
        self.canvas.setDestinationCrs(self.layer.crs())
        self.canvas.setLayers([self.layer])
        self.canvas.zoomToFullExtent()
        self.restretch()

    def visible_window(self) -> Window:
        extent = self.canvas.extent()
        corners = grid_points(
            np.array([extent.xMinimum(), extent.xMaximum()]), np.array([extent.yMinimum(), extent.yMaximum()])
        )
        if self.raster is None:
            return Window(0, 0, 0, 0)
        return Window.around(self.raster.grid.to_pixels(corners)).intersection(self.raster.extent)

    def restretch(self) -> None:
        """Stretch a grey image over what is in view, or over all of it."""
        if self.raster is not None and isinstance(self.layer.renderer(), QgsSingleBandGrayRenderer):
            with suppress(ThermoError):  # QGIS draws what it can of a damaged file, and Apply names the damage.
                values = glimpse(self.raster, self.visible_window() if self.stretching else self.raster.extent)
                if values.size:
                    limits = np.percentile(values, [2, 98]).tolist()
                    self.layer.renderer().setContrastEnhancement(contrast(self.layer, self.raster.numbers[0], *limits))
                    self.layer.triggerRepaint()
        self.settled.emit()

    def point_near(self, point: QgsPointXY) -> int | None:
        distances = np.hypot(*(self.places - (point.x(), point.y())).T)
        return int(distances.argmin()) if (distances <= _GRAB_PX * self.canvas.mapUnitsPerPixel()).any() else None

    def snapped(self, point: QgsPointXY) -> tuple[float, float]:
        """On a vector layer, the nearest vertex within reach, or else the nearest place on an edge."""
        for find in (self._locator.nearestVertex, self._locator.nearestEdge) if self._locator else ():
            match = find(point, _GRAB_PX * self.canvas.mapUnitsPerPixel())
            if match.isValid():
                return match.point().x(), match.point().y()
        return point.x(), point.y()

    def bring_into_view(self, place: tuple[float, float]) -> None:
        if not self.canvas.extent().contains(QgsPointXY(*place)):
            self.canvas.setCenter(QgsPointXY(*place))
            self.canvas.refresh()

    def shut_down(self) -> None:
        self.canvas.stopRendering()
        self.canvas.unsetMapTool(self._tool)
        self.canvas.setLayers([])
        self._settle.stop()
        sip.delete(self.overlay)
        self._locator = self.raster = None
        # Left to the garbage collector, the copy can outlive its data provider and crash QGIS as it quits.
        layer, self.layer = self.layer, None
        if layer is not None:
            sip.delete(layer)
