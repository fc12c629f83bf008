"""The profile dock: wires the map tool, the sources and the plot together."""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from qgis.core import QgsPointXY, QgsProject, QgsVectorLayer, QgsWkbTypes
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import QDoubleSpinBox, QLabel, QMenu, QSplitter, QToolBar, QToolButton, QVBoxLayout, QWidget

from ...algorithms.errors import ThermoError
from ...algorithms.profiles import Series, correlation
from ...algorithms.translation import tr
from ...geodata.crs import reprojection
from ...geodata.vectors.transects import Transect, cross, sample_raster
from ...processing_provider.inputs import polylines, wkt_of
from ...processing_provider.interpret.profile import CROSS_PIXELS
from ...processing_provider.loaded_results import notices
from ..widgets import Messages, add_action, ask_path, debounced, replacing
from .export import add_to_layer, write_csv, write_picture
from .line_tool import LineTool
from .marks import Marks
from .plot import ProfilePlot
from .sources import RasterList, TraverseChoice

_MOST_SAMPLES = 2000
_TRAVERSE_REACH_M = 2.0


class ProfileDock(QgsDockWidget):
    def __init__(self, canvas: QgsMapCanvas, active_layer: Callable[[], Any], parent: QWidget | None = None) -> None:
        super().__init__(tr("Profiles"), parent)
        self.setObjectName("ThermoProspectProfiles")
        self._canvas, self._active_layer, self._crs = canvas, active_layer, self._map_crs(canvas)
        self.lines: list[Transect] = []
        self.tool, self.marks, self.plot = LineTool(canvas), Marks(canvas), ProfilePlot()
        self.messages, self.rasters, self.summary = Messages(), RasterList(), QLabel()
        self.traverse = TraverseChoice(self.messages)
        self._redraw, self._relist = debounced(self, self.redraw, 0), debounced(self, self._list_layers, 0)
        self._lay_out(self._toolbar())

        for signal in (
            self.tool.changed,
            self.rasters.changed,
            self.traverse.changed,
            self.width.valueChanged,
            self.cross_length.valueChanged,
        ):
            signal.connect(lambda *_: self._redraw.start())
        self.tool.hovered.connect(self._follow_map)
        self.plot.cursorMoved.connect(lambda distance: self.marks.show_cursor(self.lines, distance))
        self.closed.connect(self._put_away)
        project = QgsProject.instance()
        self._connections = [
            (project.layersRemoved, self._layers_changed),
            (project.layerTreeRoot().layerOrderChanged, self._layers_changed),
            (project.layerTreeRoot().nameChanged, self._layers_changed),
            (project.cleared, self.clear),
            (notices.releasing, self._let_go),
            (notices.reopened, self._layers_changed),
            (canvas.destinationCrsChanged, self._reproject),
            (canvas.mapToolSet, self._show_mode),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)
        self._list_layers()

    @staticmethod
    def _map_crs(canvas: QgsMapCanvas) -> str:
        return wkt_of(canvas.mapSettings().destinationCrs())

    def _toolbar(self) -> QToolBar:
        bar = QToolBar()
        bar.setIconSize(QSize(18, 18))
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.line_action = add_action(bar, "mActionCaptureLine", tr("Line"), self.start_line, checkable=True)
        self.line_action.setToolTip(
            tr("Click to draw, right-click to end. Then drag a vertex or a side, or right-click a vertex.")
        )
        self.cross_action = add_action(
            bar, "mActionCapturePoint", tr("Cross"), partial(self._start, True), checkable=True
        )
        self.cross_action.setToolTip(tr("Click on a feature for a west-east and a north-south profile."))
        self.selected_action = add_action(bar, "mActionSelectRectangle", tr("Selected line"), self.use_selected_line)
        add_action(bar, "mActionDeleteSelected", tr("Clear"), self.clear)
        bar.addSeparator()
        self.width, self.cross_length = QDoubleSpinBox(), QDoubleSpinBox()
        for box, label, unset in (
            (self.width, tr("Swath"), tr("None")),
            (self.cross_length, tr("Cross length"), tr("Automatic")),
        ):
            box.setRange(0, 99_999)
            box.setDecimals(1)
            box.setSuffix(" m")
            box.setSpecialValueText(unset)
            bar.addWidget(QLabel(f" {label} "))
            bar.addWidget(box)
        bar.addSeparator()
        export = add_action(bar, "mActionFileSave", tr("Export"), lambda: None)
        self.export_menu = QMenu(self)
        for ending in ("csv", "png", "svg", "pdf"):
            self.export_menu.addAction(f"{ending.upper()}…", partial(self.export, ending))
        self.layer_action = self.export_menu.addAction(tr("Transect to a layer"), self.save_to_layer)
        export.setMenu(self.export_menu)
        bar.widgetForAction(export).setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        return bar

    def _lay_out(self, toolbar: QToolBar) -> None:
        def column(*widgets: QWidget) -> QWidget:
            holder = QWidget()
            layout = QVBoxLayout(holder)
            layout.setContentsMargins(0, 0, 0, 0)
            layout.setSpacing(2)
            for widget in widgets:
                layout.addWidget(widget, int(isinstance(widget, (QSplitter, ProfilePlot, RasterList))))
            return holder

        self.summary.setTextFormat(Qt.TextFormat.PlainText)
        self.summary.setWordWrap(True)
        splitter = QSplitter()
        splitter.addWidget(column(self.rasters, self.traverse))
        splitter.addWidget(column(self.plot, self.summary))
        splitter.setStretchFactor(1, 1)
        splitter.setSizes([230, 900])
        self.setWidget(column(toolbar, self.messages, splitter))

    def start_line(self) -> None:
        self._start(False)

    def _start(self, crossing: bool) -> None:
        self._canvas.setMapTool(self.tool)
        self.tool.crossing = crossing
        self._show_mode()

    def _show_mode(self, *_: Any) -> None:
        active = self._canvas.mapTool() is self.tool
        self.line_action.setChecked(active and not self.tool.crossing)
        self.cross_action.setChecked(active and self.tool.crossing)

    def clear(self) -> None:
        self.tool.set_vertices([])

    def use_selected_line(self) -> None:
        layer = self._active_layer()
        lines = isinstance(layer, QgsVectorLayer) and layer.geometryType() == QgsWkbTypes.GeometryType.LineGeometry
        parts = (
            [part for feature in layer.selectedFeatures() for part in polylines(feature.geometry())] if lines else []
        )
        with self.messages.errors():
            if len(parts) != 1:
                raise ThermoError(
                    tr("Select one line, of one part, in the active layer. For many, use “Profiles along lines”.")
                )
            self.start_line()
            self._set_vertices(parts[0], wkt_of(layer.crs()))

    def _set_vertices(self, vertices: np.ndarray, crs: str) -> None:
        self.tool.set_vertices([])
        moved = reprojection(crs, self._crs)(vertices)
        self.tool.set_vertices([(x, y) for x, y in moved.tolist()] if np.isfinite(moved).all() else [])

    def _reproject(self) -> None:
        before, self._crs = self._crs, self._map_crs(self._canvas)
        with self.messages.errors():
            if self.tool.vertices:
                self._set_vertices(np.array(self.tool.vertices), before)

    def _layers_changed(self, *_: Any) -> None:
        self.rasters.release()
        self._relist.start()

    def _list_layers(self) -> None:
        self.rasters.refill(self._active_layer())
        self.traverse.refill()
        self._redraw.start()

    def redraw(self) -> None:
        self.lines, series = [], []
        with self.messages.errors():
            series = self._sample(_MOST_SAMPLES) if self.tool.vertices else []
        self.plot.show_series(series)
        self.marks.show_lines(self.lines, self.tool.vertices, self.width.value())
        self.summary.setText("   ".join(self._correlations(series)))
        self.summary.setVisible(bool(self.summary.text()))

    def _sample(self, most: float) -> list[Series]:
        """Set `lines` from the tool's vertices, and sample them at each pixel, up to `most` times."""
        vertices, rasters, width = np.array(self.tool.vertices), self.rasters.rasters(), self.width.value()
        pixel = min((raster.grid.pixel_size_m for raster, _ in rasters), default=1.0)
        crs = self._crs or (rasters[0][0].grid.crs if rasters else "")
        if len(vertices) == 1:
            self.lines = cross("", vertices[0], crs, self.cross_length.value() or CROSS_PIXELS * pixel)
        else:
            self.lines = [line for line in [Transect.through("", vertices, crs)] if line.length_m]
        series = [
            sample_raster(raster, line, line.stations(max(pixel, line.length_m / most)), width, read_block)
            for raster, read_block in rasters
            for line in self.lines
        ]
        return series and series + self.traverse.series(self.lines, max(width / 2, _TRAVERSE_REACH_M, pixel))

    @staticmethod
    def _correlations(series: list[Series]) -> list[str]:
        texts = []
        for traverse in (each for each in series if each.traverse):
            for profile in (each for each in series if not each.traverse and each.line == traverse.line):
                r, count = correlation(profile, traverse)
                name = f"{profile.name} {profile.line}".strip()
                texts.append(f"{name}: r = {'–' if r is None else format(r, '+.2f')} (n = {count})")
        return texts

    def _follow_map(self, point: QgsPointXY) -> None:
        found = [(*line.locate(np.array([[point.x(), point.y()]])), line) for line in self.lines]
        distance = math.nan
        if found:
            along, _, line = min(found, key=lambda item: item[1][0])
            if point.distance(*line.at(along)[0]) < 20 * self._canvas.mapUnitsPerPixel():
                distance = float(along[0])
        self.plot.show_cursor(distance)
        self.marks.show_cursor(self.lines, distance)

    def _check_drawn(self) -> None:
        if not self.plot.series:
            raise ThermoError(tr("Draw a profile first."))

    def export(self, ending: str) -> None:
        with self.messages.errors():
            self._check_drawn()
            path = ask_path(self, tr("Export the profile"), f"{ending.upper()} (*.{ending})", ending=ending)
            if path:
                inputs = [self.traverse.path, *(file for raster, _ in self.rasters.rasters() for file in raster.files)]
                with replacing(path, inputs) as staged:
                    if ending == "csv":
                        write_csv(staged, self._sample(math.inf), self.lines)
                    else:
                        write_picture(staged, self.plot)
                self.messages.tell(tr("Saved {path}.", path=path))

    def save_to_layer(self) -> None:
        with self.messages.errors():
            self._check_drawn()
            self.messages.tell(
                tr("Added to the layer “{name}”.", name=add_to_layer(self.lines, self.width.value()).name())
            )

    def _let_go(self) -> None:
        """A run is about to replace the files of some layers."""
        self._redraw.stop()
        self._relist.stop()
        self.rasters.release()

    def _put_away(self) -> None:
        self._canvas.unsetMapTool(self.tool)
        self.clear()
        self.rasters.release()

    def shut_down(self) -> None:
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self._put_away()
        self._redraw.stop()
        self._relist.stop()
        self.marks.remove()
        self.tool.deleteLater()
        self.deleteLater()
