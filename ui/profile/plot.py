"""The profile plot. It is painted directly, which is quick enough to follow the mouse and exports as vectors."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import QPointF, QRectF, QSize, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor, QPainter, QPalette, QPen, QPolygonF
from qgis.PyQt.QtWidgets import QWidget

from ...algorithms.profiles import Series, by_axis, value_range
from ...algorithms.translation import tr

# Mid tones, which read on white and on dark grey alike.
_COLOURS = ("#e8710a", "#2f8fe0", "#1fa86b", "#c85ac8", "#b39b00", "#e0484f", "#19b3bd", "#8f7be8")
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_CENTRE = Qt.AlignmentFlag.AlignCenter
# Qt counts 120 for one notch of a wheel. Beyond the most zoom, few of a line's samples would be left in view.
_NOTCH, _ZOOM_PER_NOTCH, _MOST_ZOOM = 120, 1.3, 200


def ticks(low: float, high: float, most: int) -> np.ndarray:
    least = (high - low) / max(most, 1)
    decade = 10.0 ** math.floor(math.log10(least))
    step = next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= least)
    return np.arange(math.ceil(low / step), math.floor(high / step + 1e-9) + 1) * step + 0.0


def _polygon(x: np.ndarray, y: np.ndarray) -> QPolygonF:
    polygon = QPolygonF()
    polygon.fill(QPointF(), len(x))
    memory = polygon.data()
    memory.setsize(16 * len(x))
    np.frombuffer(memory, float).reshape(-1, 2)[:] = np.column_stack([x, y])
    return polygon


def _runs(values: np.ndarray) -> list[slice]:
    """The stretches between gaps."""
    edges = np.flatnonzero(np.diff(np.isfinite(values), prepend=False, append=False))
    return [slice(start, stop) for start, stop in edges.reshape(-1, 2)]


def _range(group: list[Series]) -> tuple[float, float]:
    low, high = np.nan_to_num(value_range(group)).tolist()
    margin = 0.08 * (high - low) if high - low > 1e-6 * abs(high) else max(0.01 * abs(high), 0.01)
    return low - margin, high + margin


class ProfilePlot(QWidget):
    """A panel for each unit, over one distance axis. `cursorMoved` gives the distance under the mouse, or NaN."""

    cursorMoved = pyqtSignal(float)

    def __init__(self) -> None:
        super().__init__()
        self.series: list[Series] = []
        self.cursor_m = math.nan
        self.empty_text = tr("Tick a raster, then click on the map to draw a line.\nRight-click ends it.")
        self.compact = False  # Without the legend and the axis's caption.
        self._zoomed: tuple[float, float] | None = None
        self.setMouseTracking(True)
        self.setMinimumSize(320, 150)

    def sizeHint(self) -> QSize:
        return QSize(800, 190)

    def show_series(self, series: list[Series]) -> None:
        length_m = self._length_m
        self.series = series
        if self._length_m != length_m:
            self._zoomed = None
        self.show_cursor(math.nan)

    def show_cursor(self, distance_m: float) -> None:
        self.cursor_m = distance_m
        self.update()

    @property
    def _length_m(self) -> float:
        return max((float(each.distance_m[-1]) for each in self.series if not each.traverse), default=0.0)

    @property
    def span_m(self) -> tuple[float, float]:
        """The distances at the two ends of the axis."""
        return self._zoomed or (0.0, self._length_m)

    def _column(self, distance_m: Any, box: QRectF) -> Any:
        start, end = self.span_m
        return box.left() + (distance_m - start) / (end - start) * box.width()

    def _in_view(self, group: list[Series]) -> list[Series]:
        """With one sample beyond each end, so that the curves reach the frame."""
        if self._zoomed is None:
            return group
        parts = []
        for each in group:
            first, last = np.searchsorted(each.distance_m, self._zoomed)
            part = slice(None) if each.traverse else slice(max(first - 1, 0), last + 1)
            spread = None if each.spread is None else each.spread[part]
            parts.append(replace(each, distance_m=each.distance_m[part], values=each.values[part], spread=spread))
        return parts

    def wheelEvent(self, event: Any) -> None:
        """Zoom along the line, about the mouse."""
        if not self._length_m:
            return
        area, (start, end) = self.area(self.size()), self.span_m
        share = min(max((event.position().x() - area.left()) / area.width(), 0), 1)
        width = (end - start) / _ZOOM_PER_NOTCH ** (event.angleDelta().y() / _NOTCH)
        width = min(max(width, self._length_m / _MOST_ZOOM), self._length_m)
        start = min(max(start + share * (end - start - width), 0), self._length_m - width)
        self._zoomed = (start, start + width) if width < self._length_m else None
        self.update()

    def mouseDoubleClickEvent(self, event: Any) -> None:
        self._zoomed = None
        self.update()

    def area(self, size: QSize) -> QRectF:
        """Where the curves go. The margins hold the scales and the legend."""
        line = self.fontMetrics().height()
        left, right = (3.5 * line, line) if self.compact else (5 * line, min(14 * line, 0.3 * size.width()))
        return QRectF(0, 0, size.width(), size.height()).adjusted(left, 4, -right, -1.5 * line)

    def mouseMoveEvent(self, event: Any) -> None:
        area = self.area(self.size())
        share = (event.pos().x() - area.left()) / area.width()
        start, end = self.span_m
        self.show_cursor(start + share * (end - start) if 0 <= share <= 1 and self.series else math.nan)
        self.cursorMoved.emit(self.cursor_m)

    def leaveEvent(self, event: Any) -> None:
        self.show_cursor(math.nan)
        self.cursorMoved.emit(math.nan)

    def paintEvent(self, event: Any) -> None:
        painter = QPainter(self)
        # QGIS's dark themes are style sheets, which leave the palette's text black.
        paper = self.palette().color(QPalette.ColorRole.Base)
        ink = QColor("black" if paper.lightness() > 128 else "#e0e0e0")
        try:
            self.draw(painter, self.size(), paper, ink, self.cursor_m)
        finally:
            painter.end()

    def draw(self, painter: QPainter, size: QSize, paper: QColor, ink: QColor, cursor_m: float = math.nan) -> None:
        whole, area, line = QRectF(0, 0, size.width(), size.height()), self.area(size), self.fontMetrics().height()
        painter.fillRect(whole, paper)
        painter.setPen(ink)
        if not self._length_m:
            painter.drawText(whole, _CENTRE, self.empty_text)
            return
        distances = ticks(*self.span_m, max(int(area.width() / (5 * line)), 4))
        columns = self._column(distances, area).tolist()
        for distance, x in zip(distances, columns):
            painter.drawText(QRectF(x - 50, area.bottom(), 100, 1.4 * line), _CENTRE, f"{distance:.7g}")
        caption = tr("Distance (m)") if math.isnan(cursor_m) else tr("At {distance:.1f} m", distance=cursor_m)
        painter.drawText(QRectF(area.right() + 2 * line, area.bottom(), 300, 1.4 * line), _LEFT, caption)
        if self.compact:
            painter.drawText(QRectF(3, area.bottom(), 2 * line, 1.4 * line), _LEFT, "m")
        groups = by_axis(self.series)
        for index, group in enumerate(groups):
            height = area.height() / len(groups)
            box = QRectF(
                area.left(), area.top() + index * height, area.width(), height - (5 if index + 1 < len(groups) else 0)
            )
            self._panel(painter, box, self._in_view(group), columns, ink, cursor_m)
            if self.compact:
                continue
            self._legend(
                painter,
                QRectF(box.right() + 6, box.top(), whole.right() - box.right() - 8, height),
                group,
                ink,
                cursor_m,
            )

    def _pen(self, each: Series, width: float) -> QPen:
        names = list(dict.fromkeys(other.name for other in self.series))
        colour = QColor(_COLOURS[names.index(each.name) % len(_COLOURS)])
        return QPen(colour, width, Qt.PenStyle.SolidLine if each.line == self.series[0].line else Qt.PenStyle.DashLine)

    def _panel(
        self, painter: QPainter, box: QRectF, group: list[Series], columns: list[float], ink: QColor, cursor_m: float
    ) -> None:
        (low, high), line, faint = _range(group), self.fontMetrics().height(), QColor(ink)
        faint.setAlpha(35)

        def rows(values: Any) -> Any:
            return box.bottom() - (values - low) / (high - low) * box.height()

        for value in ticks(low, high, max(int(box.height() / (1.3 * line)), 3)).tolist():
            painter.setPen(ink)
            y = min(max(rows(value), box.top() + line / 3), box.bottom() - line / 3)
            painter.drawText(QRectF(0, y - line, box.left() - 5, 2 * line), _RIGHT, f"{value:.7g}")
            painter.setPen(faint)
            painter.drawLine(QPointF(box.left(), rows(value)), QPointF(box.right(), rows(value)))
        for x in columns:
            painter.drawLine(QPointF(x, box.top()), QPointF(x, box.bottom()))
        faint.setAlpha(130)
        painter.setPen(faint)
        painter.drawRect(box)
        if self.span_m[0] <= cursor_m <= self.span_m[1]:
            x = self._column(cursor_m, box)
            painter.drawLine(QPointF(x, box.top()), QPointF(x, box.bottom()))
        painter.setPen(ink)
        painter.drawText(
            QRectF(3, box.top(), 2.2 * line, box.height()), _LEFT, group[0].unit if len(group[0].unit) < 5 else ""
        )
        painter.save()
        painter.setClipRect(box)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for each in group:
            self._curve(painter, each, self._column(each.distance_m, box), rows)
        painter.restore()

    def _curve(self, painter: QPainter, each: Series, x: np.ndarray, rows: Any) -> None:
        # Qt strokes a long jagged line far more slowly with a pen wider than a pixel.
        pen, y = self._pen(each, 1.7 if len(x) < 400 else 1), rows(each.values)
        shade = pen.color()
        shade.setAlpha(55)
        for run in _runs(y):
            if each.spread is not None:
                # One vertex for each pixel of the plot is enough, and filling more is slow.
                thin = slice(run.start, run.stop, max(len(x) // 400, 1))
                upper, lower = (rows(each.values[thin] + side * each.spread[thin]) for side in (1, -1))
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(shade)
                painter.drawPolygon(_polygon(np.append(x[thin], x[thin][::-1]), np.append(upper, lower[::-1])))
            painter.setPen(pen)
            painter.drawPolyline(_polygon(x[run], y[run]))
            if each.traverse or len(x) < 30 or run.stop - run.start == 1:
                painter.setPen(QPen(pen.color(), 5, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
                painter.drawPoints(_polygon(x[run], y[run]))

    def _legend(self, painter: QPainter, box: QRectF, group: list[Series], ink: QColor, cursor_m: float) -> None:
        metrics = self.fontMetrics()
        line = min(metrics.height(), box.height() / len(group))
        for index, each in enumerate(group):
            y = box.top() + (index + 0.5) * line
            painter.setPen(self._pen(each, 2))
            painter.drawLine(QPointF(box.left(), y), QPointF(box.left() + 18, y))
            value = np.interp(cursor_m, each.distance_m, each.values, np.nan, np.nan) if each.values.size else np.nan
            tail = f" {each.line}".rstrip() + (
                f"  {value:.5g}" if np.isfinite(value) else f"  {each.unit}" if len(each.unit) > 4 else ""
            )
            name = metrics.elidedText(
                each.name, Qt.TextElideMode.ElideRight, int(box.width() - 24 - metrics.horizontalAdvance(tail))
            )
            painter.setPen(ink)
            painter.drawText(QRectF(box.left() + 23, y - line, box.width(), 2 * line), _LEFT, name + tail)
