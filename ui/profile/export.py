"""Profiles as CSV and as pictures, and transects as a layer."""

from __future__ import annotations

import csv
import io
import os

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsFeature, QgsGeometry, QgsPointXY, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QMarginsF, QRect, QSize, QSizeF
from qgis.PyQt.QtGui import QColor, QFont, QFontInfo, QImage, QPageSize, QPainter, QPdfWriter

from ...algorithms.errors import ThermoError
from ...algorithms.profiles import Series, by_axis
from ...algorithms.translation import tr
from ...geodata.crs import reprojection
from ...geodata.staging import cannot_write, write_text
from ...geodata.text.tables import inert
from ...geodata.vectors.transects import Transect
from ...processing_provider.inputs import wkt_of
from ...processing_provider.outputs import new_field
from .plot import ProfilePlot

_LAYER_MARK = "thermoprospect/transects"


def write_csv(path: str, series: list[Series], lines: list[Transect]) -> None:
    """The columns of the `profile` algorithm, with x and y in the map's CRS."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["line", "distance_m", "layer", "value", "spread", "unit", "x", "y"])
    for each in series:
        places = next(line for line in lines if line.name == each.line).at(each.distance_m)
        spread = each.values * np.nan if each.spread is None else each.spread
        for distance, value, deviation, (x, y) in zip(each.distance_m, each.values, spread, places):
            cells = (f"{number:.8g}" if np.isfinite(number) else "" for number in (value, deviation))
            writer.writerow(
                [each.line, f"{distance:.8g}", inert(each.name), *cells, inert(each.unit), f"{x:.12g}", f"{y:.12g}"]
            )
    write_text(path, "\ufeff" + text.getvalue())  # The mark makes spreadsheets read it as UTF-8.


def write_picture(path: str, plot: ProfilePlot) -> None:
    """PNG, SVG or PDF by the path's ending, in black on white whatever the theme."""
    size, ending = QSize(1000, 60 + 170 * len(by_axis(plot.series))), os.path.splitext(path)[1].lower()
    if ending == ".pdf":
        device = QPdfWriter(path)
        device.setResolution(72)
        device.setPageSize(QPageSize(QSizeF(size), QPageSize.Unit.Point, "", QPageSize.SizeMatchPolicy.ExactMatch))
        device.setPageMargins(QMarginsF())
    elif ending == ".svg":
        from qgis.PyQt.QtSvg import QSvgGenerator

        device = QSvgGenerator()
        device.setFileName(path)
        device.setSize(size)
        device.setViewBox(QRect(0, 0, size.width(), size.height()))
    else:
        device = QImage(size * 2, QImage.Format.Format_RGB32)
        device.setDevicePixelRatio(2)
    painter, font = QPainter(), QFont(plot.font())
    font.setPixelSize(QFontInfo(font).pixelSize())
    written = painter.begin(device)
    if written:
        painter.setFont(font)
        plot.draw(painter, size, QColor("white"), QColor("black"))
        written = painter.end() and (not isinstance(device, QImage) or device.save(path, "PNG"))
    if not written:
        raise ThermoError(cannot_write(os.path.basename(path), tr("the picture could not be saved")))


def add_to_layer(lines: list[Transect], width_m: float) -> QgsVectorLayer:
    """Append to the project's scratch layer of transects, which is made the first time."""
    project = QgsProject.instance()
    layer = next((layer for layer in project.mapLayers().values() if layer.customProperty(_LAYER_MARK)), None)
    if layer is None:
        layer = QgsVectorLayer("LineString", tr("Transects"), "memory")
        layer.setCrs(QgsCoordinateReferenceSystem.fromWkt(lines[0].crs))
        layer.setCustomProperty(_LAYER_MARK, True)
        layer.dataProvider().addAttributes(
            [new_field("name", str), new_field("length_m", float), new_field("width_m", float)]
        )
        layer.updateFields()
        project.addMapLayer(layer)
    number = layer.featureCount() + 1
    for line in lines:
        feature = QgsFeature(layer.fields())
        vertices = reprojection(line.crs, wkt_of(layer.crs()))(line.vertices)
        feature.setGeometry(QgsGeometry.fromPolylineXY([QgsPointXY(*vertex) for vertex in vertices]))
        for key, value in (
            ("name", f"{number} {line.name}".strip()),
            ("length_m", line.length_m),
            ("width_m", width_m),
        ):
            if key in layer.fields().names():
                feature[key] = value
        if not layer.dataProvider().addFeature(feature):
            raise ThermoError(cannot_write(layer.name(), layer.dataProvider().lastError()))
    layer.updateExtents()
    layer.triggerRepaint()
    return layer
