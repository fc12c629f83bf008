"""What the profile dock draws on the map."""

from __future__ import annotations

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.gui import QgsMapCanvas, QgsRubberBand
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

from ...geodata.vectors.transects import Transect


def _points(array: np.ndarray) -> list[QgsPointXY]:
    return [QgsPointXY(x, y) for x, y in array.tolist()]


class Marks:
    """A white line in a black casing, which shows on any colour ramp, with its swath, vertices and cursor."""

    def __init__(self, canvas: QgsMapCanvas) -> None:
        kinds, icons = QgsWkbTypes.GeometryType, QgsRubberBand.IconType
        self._swath, self._line = (
            QgsRubberBand(canvas, kinds.PolygonGeometry),
            QgsRubberBand(canvas, kinds.LineGeometry),
        )
        self._vertices, self.cursor = (QgsRubberBand(canvas, kinds.PointGeometry) for _ in range(2))
        self._swath.setFillColor(QColor(255, 255, 255, 70))
        self._swath.setStrokeColor(QColor(255, 255, 255, 160))
        self._line.setColor(QColor("white"))
        self._line.setSecondaryStrokeColor(QColor("black"))
        self._line.setWidth(2)
        for band, icon, size, colour in (
            (self._vertices, icons.ICON_FULL_BOX, 8, "white"),
            (self.cursor, icons.ICON_CIRCLE, 12, "#ff3030"),
        ):
            band.setIcon(icon)
            band.setIconSize(size)
            band.setFillColor(QColor(colour))
            band.setStrokeColor(QColor("black"))
        self._bands = (self._swath, self._line, self._vertices, self.cursor)

    def show_lines(self, lines: list[Transect], vertices: list[tuple[float, float]], width_m: float) -> None:
        self._line.setToGeometry(QgsGeometry.fromMultiPolylineXY([_points(line.vertices) for line in lines]), None)
        self._vertices.setToGeometry(QgsGeometry.fromMultiPointXY([QgsPointXY(*vertex) for vertex in vertices]), None)
        outlines = []
        for line in lines if width_m else ():
            aside = line.sideways(line.distances_m) * width_m / 2
            outlines.append([_points(np.vstack([line.points + aside, (line.points - aside)[::-1]]))])
        self._swath.setToGeometry(QgsGeometry.fromMultiPolygonXY(outlines), None)
        self.show_cursor([], np.nan)

    def show_cursor(self, lines: list[Transect], distance_m: float) -> None:
        places = [_points(line.at(np.array([distance_m])))[0] for line in lines if 0 <= distance_m <= line.length_m]
        self.cursor.setToGeometry(QgsGeometry.fromMultiPointXY(places), None)

    def remove(self) -> None:
        for band in self._bands:
            if not sip.isdeleted(band):
                sip.delete(band)
