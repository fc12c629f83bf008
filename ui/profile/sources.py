"""The dock's choice of rasters and of a ground traverse."""

from __future__ import annotations

import os
from dataclasses import replace
from functools import partial
from html import escape
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import QgsProject, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from ...algorithms.images import Converted, glimpse
from ...algorithms.padding import blanked, find_padding, rim
from ...algorithms.profiles import BlockReader, Series, block_reader
from ...algorithms.translation import tr
from ...geodata.formats.traverses import Traverse
from ...geodata.rasters.raster import Raster, RasterSource
from ...geodata.text.tables import read_table
from ...geodata.vectors.transects import Transect
from ...processing_provider.inputs import Features, raster_source
from ..layer_names import distinct_names, is_enhanced
from ..widgets import Messages, ask_path

_KEPT_BLOCKS = 160
_ID = Qt.ItemDataRole.UserRole
_FILE = "file"


def _project_layers() -> list[Any]:
    return [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers() if node.layer()]


def _first_choice(layers: list[Any], preferred: Any) -> list[Any]:
    """One layer or none. Grey levels say nothing of degrees, so an enhanced picture is the last resort."""
    layers = [each for each in layers if each is preferred] + layers
    measured = [each for each in layers if not is_enhanced(each)]
    if layers and is_enhanced(layers[0]):
        path = Path(layers[0].source())
        stem = path.stem.removesuffix("_enhanced")
        origins = [path.with_stem(stem), path.with_stem(f"{stem}_corrected")]
        measured = [each for each in measured if Path(each.source()) in origins] + measured
    return (measured + layers)[:1]


def _opened(source: RasterSource, bands: list[int]) -> tuple[Raster, BlockReader]:
    """Undeclared padding is a gap here, as it is in the algorithm."""
    raster = Raster(source, bands)
    padding = find_padding(glimpse(raster, raster.extent)[None], rim(raster))
    return raster, block_reader(Converted(raster, partial(blanked, padding=padding)), _KEPT_BLOCKS)


class RasterList(QListWidget):
    """The project's raster files, to tick. It holds ids and never layers, so a removed layer does no harm."""

    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        self._open: dict[str, tuple[Raster, BlockReader]] = {}
        self.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemChanged.connect(self.changed)

    def _ticked(self) -> list[str]:
        items = (self.item(row) for row in range(self.count()))
        return [item.data(_ID) for item in items if item.checkState() == Qt.CheckState.Checked]

    def refill(self, preferred: Any = None) -> None:
        """With nothing ticked, tick the `preferred` layer or else the top one, or what it was enhanced from."""
        layers = [
            each for each in _project_layers() if isinstance(each, QgsRasterLayer) and each.providerType() == "gdal"
        ]
        ticked = [each for each in layers if each.id() in self._ticked()] or _first_choice(layers, preferred)
        self.release()
        self.clear()
        for layer, name in zip(layers, distinct_names(layers)):
            item = QListWidgetItem(name)
            item.setToolTip(f"<p>{escape(name)}<br>{escape(layer.source())}</p>")
            item.setData(_ID, layer.id())
            item.setCheckState(Qt.CheckState.Checked if layer in ticked else Qt.CheckState.Unchecked)
            self.addItem(item)

    def rasters(self) -> list[tuple[Raster, BlockReader]]:
        """The ticked rasters, each by the band that it is drawn with. They stay open until their files change."""
        layers = list(filter(None, map(QgsProject.instance().mapLayer, self._ticked())))
        opened = {}
        names = {self.item(row).data(_ID): self.item(row).text() for row in range(self.count())}
        for layer in layers:
            source = replace(raster_source(layer, "", layer), title=names[layer.id()])
            drawn = layer.renderer().usesBands() if layer.renderer() else []
            bands = [drawn[0] if len(drawn) == 1 else 1]
            key = repr((source, bands, os.path.isfile(source.path) and os.path.getmtime(source.path)))
            opened[key] = self._open.get(key) or _opened(source, bands)
        self._open = opened
        return list(opened.values())

    def release(self) -> None:
        self._open = {}


class TraverseChoice(QWidget):
    """A point layer or a table, and the column to plot."""

    changed = pyqtSignal()

    def __init__(self, messages: Messages) -> None:
        super().__init__()
        self._messages = messages
        self._traverse: Traverse | None = None
        self._values: dict[str, np.ndarray] = {}
        self.path = ""
        self.source, self.column = QComboBox(), QComboBox()
        layout = QVBoxLayout(self)
        layout.setSpacing(2)
        layout.setContentsMargins(0, 0, 0, 0)
        for box in (self.source, self.column):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setMinimumContentsLength(5)
            layout.addWidget(box)
        self.source.activated.connect(self._choose)
        self.column.currentIndexChanged.connect(self.changed)

    def refill(self) -> None:
        chosen, kinds = (
            self.source.currentData(),
            (QgsWkbTypes.GeometryType.PointGeometry, QgsWkbTypes.GeometryType.NullGeometry),
        )
        self.source.clear()
        self.source.addItem(tr("No traverse"))
        layers = [each for each in _project_layers() if isinstance(each, QgsVectorLayer)]
        layers = [each for each in layers if each.geometryType() in kinds]
        for layer, name in zip(layers, distinct_names(layers)):
            self.source.addItem(name, layer.id())
        self.source.addItem(tr("Table file…"), _FILE)
        self.source.setCurrentIndex(max(self.source.findData(chosen), 0))
        if not self.source.currentIndex():
            self._use(None)

    def _choose(self) -> None:
        self._use(None)
        layer = QgsProject.instance().mapLayer(self.source.currentData() or "")
        with self._messages.errors():
            if self.source.currentData() == _FILE:
                self.path = ask_path(
                    self, tr("Traverse of distances and values"), tr("Tables") + " (*.csv *.tsv *.txt *.dat)"
                )
                self._use(Traverse(read_table(self.path)) if self.path else None)
            elif layer is not None:
                rows = Features.of(f"“{layer.name()}”", layer, list(layer.getFeatures()))
                places = [
                    (np.nan,) * 2 if g.isEmpty() else (g.vertexAt(0).x(), g.vertexAt(0).y()) for g in rows.geometries
                ]
                self._use(Traverse(rows.table(), np.reshape(places, (-1, 2)) if layer.isSpatial() else None, rows.crs))
        if self._traverse is None:
            self.source.setCurrentIndex(0)

    def _use(self, traverse: Traverse | None) -> None:
        self._values = traverse.columns() if traverse else {}
        self._traverse = traverse
        self.column.clear()
        self.column.addItems(list(self._values))
        self.column.setVisible(bool(self._values))

    def series(self, lines: list[Transect], reach_m: float) -> list[Series]:
        column = self.column.currentText()
        if self._traverse is None or column not in self._values:
            return []
        # A table of distances belongs to one line.
        lines = lines[:1] if self._traverse.points is None else lines
        return [self._traverse.along(line, column, self._values[column], reach_m) for line in lines]
