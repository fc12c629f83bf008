"""One mark in every image, side by side."""

from __future__ import annotations

import math
from html import escape
from typing import Any

from qgis.core import QgsWkbTypes
from qgis.PyQt.QtCore import QPointF, QRectF, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QImage, QPainter, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from ...processing_provider.inputs import polylines
from .images import Source
from .view import View

HIGHLIGHT = "#ffe14d"
_GAP_PX = 3
_CAPTION_SIZE = 0.75
_LINES = QgsWkbTypes.GeometryType.LineGeometry
_CAPTION_SHADE = QColor(0, 0, 0, 150)


class Gallery(QWidget):
    """`chosen` is the image whose profile is shown, and `clicked` asks for another."""

    clicked = pyqtSignal(object)

    def __init__(self) -> None:
        super().__init__()
        self.pictures: list[tuple[Source, QImage]] = []
        self.view: View | None = None
        self.chosen: Source | None = None
        self.outlined = True
        self.notice = ""
        self.setMinimumSize(200, 110)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def cells(self) -> list[QRectF]:
        """The largest squares that all fit."""
        count = len(self.pictures)

        def side(columns: int) -> float:
            return float(min(self.width() // columns, self.height() // math.ceil(count / columns)))

        if not count:
            return []
        columns = max(range(1, count + 1), key=side)
        step = side(columns)
        corners = [(index % columns * step, index // columns * step) for index in range(count)]
        return [QRectF(x, y, step - _GAP_PX, step - _GAP_PX) for x, y in corners]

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
            rings = polylines(self.view.outline.convertToType(_LINES, True)) if self.outlined else []
            for (source, image), cell in zip(self.pictures, self.cells()):
                painter.setClipRect(cell)
                painter.drawImage(cell, image)
                if source == self.chosen and self.outlined:  # In the others it would hide the mark.
                    self._draw_lines(painter, cell, self.view, rings, Qt.PenStyle.SolidLine)
                    self._draw_lines(painter, cell, self.view, [self.view.line.vertices], Qt.PenStyle.DotLine)
                self._draw_caption(painter, cell, source)
        finally:
            painter.end()

    @staticmethod
    def _draw_lines(painter: QPainter, cell: QRectF, view: View, lines: list[Any], style: Any) -> None:
        extent = view.extent
        painter.setPen(QPen(QColor(HIGHLIGHT), 1, style))
        for line in lines:
            columns = cell.left() + (line[:, 0] - extent.xMinimum()) / extent.width() * cell.width()
            rows = cell.top() + (extent.yMaximum() - line[:, 1]) / extent.height() * cell.height()
            painter.drawPolyline(QPolygonF([QPointF(x, y) for x, y in zip(columns.tolist(), rows.tolist())]))

    def _draw_caption(self, painter: QPainter, cell: QRectF, source: Source) -> None:
        metrics = painter.fontMetrics()
        strip = QRectF(cell.left(), cell.top(), cell.width(), metrics.height())
        painter.fillRect(strip, _CAPTION_SHADE)
        painter.setPen(QColor(HIGHLIGHT if source == self.chosen else "white"))
        title = metrics.elidedText(source.title, Qt.TextElideMode.ElideRight, int(cell.width()) - 4)
        painter.drawText(strip, Qt.AlignmentFlag.AlignCenter, title)
