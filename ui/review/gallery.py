"""One mark in every image, side by side."""

from __future__ import annotations

import math
from html import escape
from typing import Any

from qgis.core import QgsGeometry, QgsWkbTypes
from qgis.PyQt.QtCore import QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from ...algorithms.translation import tr
from ...processing_provider.inputs import polylines
from .images import Source
from .plan import Piece, Version
from .view import View

HIGHLIGHT, OFFERED = "#ffe14d", "#33e0ff"
_FAINT_ALPHA = 110
_GAP_PX = 3
_CAPTION_SIZE = 0.75
_LINES = QgsWkbTypes.GeometryType.LineGeometry
_CAPTION_SHADE = QColor(0, 0, 0, 150)


class Gallery(QWidget):
    """`chosen` is the image whose profile is shown and on which the mark is drawn. `clicked` asks for another."""

    clicked = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.pictures: list[tuple[Source, QImage]] = []
        self.view: View | None = None
        self.chosen: Source | None = None
        self.lines: list[Piece] = []
        self.offer: Version | None = None
        self.outlined, self.colour = True, HIGHLIGHT
        self.notice = ""
        self.setMinimumSize(200, 110)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def _squares(self) -> list[QRectF]:
        """The largest that all fit: one for the drawing, and one for each picture."""
        count = len(self.pictures) + 1

        def side(columns: int) -> float:
            return float(min(self.width() // columns, self.height() // math.ceil(count / columns)))

        columns = max(range(1, count + 1), key=side)
        step = side(columns)
        corners = [(index % columns * step, index // columns * step) for index in range(count)]
        return [QRectF(x, y, step - _GAP_PX, step - _GAP_PX) for x, y in corners]

    def cells(self) -> list[QRectF]:
        """Of the pictures."""
        return self._squares()[1:]

    def drawing_cell(self) -> QRectF:
        return self._squares()[0]

    def mouseMoveEvent(self, event: Any) -> None:
        """Captions may be cut short."""
        under = [
            source for (source, _), cell in zip(self.pictures, self.cells()) if cell.contains(QPointF(event.pos()))
        ]
        self.setToolTip(f"<p>{escape(under[0].title)}</p>" if under else "")

    def mousePressEvent(self, event: Any) -> None:
        for (source, _), cell in zip(self.pictures, self.cells()):
            if cell.contains(QPointF(event.pos())):
                self.clicked.emit(source)

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        try:
            if self.view is None or not self.pictures:
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.notice)
                return
            font = painter.font()
            font.setPointSizeF(max(_CAPTION_SIZE * font.pointSizeF(), 6))
            painter.setFont(font)
            painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
            for (source, image), cell in zip(self.pictures, self.cells()):
                painter.setClipRect(cell)
                painter.drawImage(cell, image)
                self._draw_caption(painter, cell, source.title, chosen=source == self.chosen)
                if source == self.chosen:
                    self._draw_drawing(painter, image, self.view)
        finally:
            painter.end()

    def _draw_drawing(self, painter: QPainter, image: QImage, view: View) -> None:
        """On a copy of the chosen picture. In the picture itself it would hide what it claims to show."""
        cell = self.drawing_cell()
        painter.setClipRect(cell)
        painter.drawImage(cell, image)
        if self.outlined:
            _draw_lines(painter, cell, view, [view.line.vertices], _pen("white", 1, Qt.PenStyle.DotLine))
            if self.offer:
                _draw_mark(painter, cell, view, self.offer.outline, self.offer.lines, OFFERED)
            _draw_mark(painter, cell, view, view.outline, self.lines, self.colour)
        self._draw_caption(painter, cell, tr("Drawing (O)"), chosen=True)

    @staticmethod
    def _draw_caption(painter: QPainter, cell: QRectF, title: str, *, chosen: bool) -> None:
        metrics = painter.fontMetrics()
        strip = QRectF(cell.left(), cell.top(), cell.width(), metrics.height())
        painter.fillRect(strip, _CAPTION_SHADE)
        painter.setPen(QColor(HIGHLIGHT if chosen else "white"))
        shortened = metrics.elidedText(title, Qt.TextElideMode.ElideRight, int(cell.width()) - 4)
        painter.drawText(strip, Qt.AlignmentFlag.AlignCenter, shortened)


def _pen(colour: str, width: float, style: Any = Qt.PenStyle.SolidLine, alpha: int = 255) -> QPen:
    ink = QColor(colour)
    ink.setAlpha(alpha)
    return QPen(ink, width, style, Qt.PenCapStyle.FlatCap)


def _draw_mark(
    painter: QPainter, cell: QRectF, view: View, outline: QgsGeometry, lines: list[Piece], colour: str
) -> None:
    """Where there is a plan, the outline steps back."""
    rings = polylines(outline.convertToType(_LINES, True))
    _draw_lines(painter, cell, view, rings, _pen(colour, 1, alpha=_FAINT_ALPHA if lines else 255))
    _draw_lines(
        painter, cell, view, [part for shape, _ in lines for part in polylines(shape)], _pen("black", 3, alpha=150)
    )
    for shape, facts in lines:
        style = Qt.PenStyle.DotLine if facts.get("seen") == 0 else Qt.PenStyle.SolidLine
        _draw_lines(painter, cell, view, polylines(shape), _pen(colour, 1.5, style))


def _draw_lines(painter: QPainter, cell: QRectF, view: View, lines: list[Any], pen: QPen) -> None:
    extent = view.extent
    painter.setPen(pen)
    for line in lines:
        columns = cell.left() + (line[:, 0] - extent.xMinimum()) / extent.width() * cell.width()
        rows = cell.top() + (extent.yMaximum() - line[:, 1]) / extent.height() * cell.height()
        painter.drawPolyline(QPolygonF([QPointF(x, y) for x, y in zip(columns.tolist(), rows.tolist())]))
