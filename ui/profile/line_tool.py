"""Drawing and editing a transect on the map."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsPointXY
from qgis.gui import QgsMapCanvas, QgsMapTool
from qgis.PyQt.QtCore import Qt, pyqtSignal

_GRAB_PX = 8


class LineTool(QgsMapTool):
    """Left clicks add vertices and a right click ends the line. Then vertices can be dragged, added by dragging a
    side, and removed by a right click. With `crossing` set, a click places one vertex, the centre of a cross."""

    changed = pyqtSignal()
    hovered = pyqtSignal(QgsPointXY)

    def __init__(self, canvas: QgsMapCanvas) -> None:
        super().__init__(canvas)
        self.setCursor(Qt.CursorShape.CrossCursor)
        self.vertices: list[tuple[float, float]] = []
        self.crossing = False
        self._drawing = False
        self._held: int | None = None

    def set_vertices(self, vertices: list[tuple[float, float]]) -> None:
        self.vertices, self._drawing, self._held = vertices, False, None
        self.changed.emit()

    def _near(self, at: np.ndarray) -> tuple[int | None, int | None]:
        """The vertex under the mouse, and the side (by the vertex that ends it)."""
        if len(self.vertices) < 2:
            return None, None
        points, reach = np.array(self.vertices), _GRAB_PX * self.canvas().mapUnitsPerPixel()
        sides = np.diff(points, axis=0)
        share = np.clip(((at - points[:-1]) * sides).sum(axis=1) / np.maximum((sides**2).sum(axis=1), 1e-300), 0, 1)
        to_vertex, to_side = np.hypot(*(points - at).T), np.hypot(*(points[:-1] + share[:, None] * sides - at).T)
        vertex = int(to_vertex.argmin()) if to_vertex.min() <= reach else None
        return vertex, int(to_side.argmin()) + 1 if to_side.min() <= reach else None

    def canvasPressEvent(self, event: Any) -> None:
        at = (event.mapPoint().x(), event.mapPoint().y())
        vertex, side = self._near(np.array(at))
        if event.button() == Qt.MouseButton.RightButton:
            if self._drawing:
                self._finish()
            elif vertex is not None and len(self.vertices) > 2:
                del self.vertices[vertex]
        elif event.button() != Qt.MouseButton.LeftButton:
            return
        elif self.crossing:
            self.vertices, self._held = [at], 0
        elif self._drawing:
            self.vertices[-1:] = [at, at]
        elif vertex is not None:
            self._held = vertex
        elif side is not None:
            self.vertices.insert(side, at)
            self._held = side
        else:
            self.vertices, self._drawing = [at, at], True
        self.changed.emit()

    def canvasMoveEvent(self, event: Any) -> None:
        index = -1 if self._drawing else self._held
        if index is None:
            self.hovered.emit(event.mapPoint())
        else:
            self.vertices[index] = (event.mapPoint().x(), event.mapPoint().y())
            self.changed.emit()

    def canvasReleaseEvent(self, event: Any) -> None:
        self._held = None

    def canvasDoubleClickEvent(self, event: Any) -> None:
        self._finish()

    def keyPressEvent(self, event: Any) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.set_vertices([])
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._finish()
        elif event.key() in (Qt.Key.Key_Backspace, Qt.Key.Key_Delete) and self._drawing:
            event.ignore()  # The canvas takes this to mean that the key is used up.
            del self.vertices[-2]
            self.changed.emit()
            if len(self.vertices) < 2:
                self.set_vertices([])

    def _finish(self) -> None:
        """Drop the vertex that was following the mouse."""
        if self._drawing:
            self.set_vertices(self.vertices[:-1] if len(set(self.vertices[:-1])) > 1 else [])

    def deactivate(self) -> None:
        self._finish()
        super().deactivate()
