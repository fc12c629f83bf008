"""What is drawn over a canvas of the dialog: points, residual arrows and the preview."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from qgis.core import QgsPointXY, QgsRectangle
from qgis.gui import QgsMapCanvas, QgsMapCanvasItem
from qgis.PyQt.QtCore import QLineF, QPointF, QRect, QRectF, Qt
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPainterPath, QPen, QRegion

WORST_COLOUR = "#ff4040"
_COLOURS = {"plain": "#30e0ff", "worst": WORST_COLOUR, "off": "#b0b0b0", "pending": "#ffe030", "guess": "#ffe030"}
_SQUARE_PX = 64
_MOST_LABELS = 60


@dataclass(frozen=True)
class Mark:
    """`kind` is a key of the colours. `arrow` is in screen pixels."""

    place: tuple[float, float]
    kind: str
    label: str = ""
    selected: bool = False
    arrow: tuple[float, float] | None = None


@dataclass
class Preview:
    picture: QImage = field(default_factory=QImage)
    extent: QgsRectangle = field(default_factory=QgsRectangle)
    checkered: bool = False
    showing: bool = False


class Overlay(QgsMapCanvasItem):
    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.marks: list[Mark] = []
        self.preview = Preview()
        self.setZValue(100)

    def boundingRect(self) -> QRectF:
        return QRectF(-1e4, -1e4, 3e4, 3e4)

    def updatePosition(self) -> None:
        self.update()

    def _screen(self, x: float, y: float) -> QPointF:
        return self.toCanvasCoordinates(QgsPointXY(x, y))

    def paint(self, painter: QPainter, option: Any = None, widget: Any = None) -> None:
        self._paint_preview(painter)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        view = QRectF(self._canvas.rect()).adjusted(-40, -40, 40, 40)
        visible = [(mark, at) for mark in self.marks for at in [self._screen(*mark.place)] if view.contains(at)]
        for mark, at in visible:
            path = _symbol(mark, at)
            style = Qt.PenStyle.DotLine if mark.kind == "guess" else Qt.PenStyle.SolidLine
            painter.strokePath(path, QPen(QColor(0, 0, 0, 190), 3.4))
            painter.strokePath(path, QPen(QColor(_COLOURS[mark.kind]), 1.5, style))
            if mark.label and (len(visible) <= _MOST_LABELS or mark.selected or mark.kind == "worst"):
                text = QPainterPath()
                text.addText(at + QPointF(9, -8), self._canvas.font(), mark.label)
                painter.strokePath(text, QPen(QColor("black"), 3))
                painter.fillPath(text, QColor(_COLOURS[mark.kind]))

    def _paint_preview(self, painter: QPainter) -> None:
        preview, extent = self.preview, self.preview.extent
        if preview.picture.isNull() or not preview.showing:
            return
        painter.save()
        if preview.checkered:
            squares = QRegion()
            for row in range(self._canvas.height() // _SQUARE_PX + 1):
                for column in range(row % 2, self._canvas.width() // _SQUARE_PX + 1, 2):
                    squares += QRect(column * _SQUARE_PX, row * _SQUARE_PX, _SQUARE_PX, _SQUARE_PX)
            painter.setClipRegion(squares)
        corners = self._screen(extent.xMinimum(), extent.yMaximum()), self._screen(extent.xMaximum(), extent.yMinimum())
        painter.drawImage(QRectF(*corners), preview.picture)
        painter.restore()


def _symbol(mark: Mark, at: QPointF) -> QPainterPath:
    """A ring that leaves the feature itself in view."""
    path = QPainterPath()
    radius = 9 if mark.selected or mark.kind in ("pending", "guess") else 5
    path.addEllipse(at, radius, radius)
    for angle in range(0, 360, 90) if radius > 5 else ():
        ray = QLineF.fromPolar(1, angle).p2()
        path.moveTo(at + ray * 4)
        path.lineTo(at + ray * 14)
    if mark.arrow and np.hypot(*mark.arrow) > 6:
        shaft = QLineF(at, at + QPointF(*mark.arrow))
        path.moveTo(at + (shaft.unitVector().p2() - at) * 5)
        path.lineTo(shaft.p2())
        for turn in (155, -155):
            path.moveTo(shaft.p2())
            path.lineTo(shaft.p2() + QLineF.fromPolar(6, shaft.angle() + turn).p2())
    return path
