"""What the user does to marks on the map: drawing, merging and splitting them, and deleting a wrong line."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsGeometry, QgsPointXY
from qgis.PyQt.QtCore import QObject, QPoint
from qgis.PyQt.QtWidgets import QMenu

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from .host import Host
from .patterns import pattern_title, patterns_for, within_its_field
from .plan import Piece, Version
from .shapes import Workbench
from .store import MarkStore

_REACH_PX = 8
"""From a click to what it means. More makes it easier to hit a thin line, and to hit the wrong one."""


class Edits(QObject):
    """`actions` start the map tool for each kind of edit, and are in the `menu`."""

    def __init__(self, dock: Host) -> None:
        super().__init__(dock)
        self._dock, self._kind = dock, ""
        finish = tr("Right-click to finish.")
        self._kinds = {
            "draw": (
                tr("Draw a pit or an outline (D)"),
                self._draw,
                f"{tr('Click on a pit, or click around the edge of an area.')} {finish}",
            ),
            "ditch": (tr("Draw a ditch or a wall (L)"), self._ditch, f"{tr('Click along its middle.')} {finish}"),
            "merge": (tr("Merge with another mark (M)"), self._merge, tr("Click the mark that belongs to this one.")),
            "split": (tr("Split this mark (S)"), self._split, f"{tr('Click on either side of it.')} {finish}"),
            "erase": (tr("Delete a line of the plan (X)"), self._erase, tr("Click the line that is wrong.")),
        }
        self.menu, self.actions = QMenu(dock), dict[str, Any]()
        for kind, (title, _, _) in self._kinds.items():
            self.actions[kind] = self.menu.addAction(title)
            self.actions[kind].triggered.connect(lambda _=False, kind=kind: self._start(kind))
        self.patterns = self.menu.addMenu(tr("Add ridge and furrow to the list"))
        self.patterns.aboutToShow.connect(self._list_patterns)
        dock.tool.drawn.connect(self._finish)

    def _start(self, kind: str) -> None:
        tool = self._dock.tool
        is_again = tool.is_in_use and kind == self._kind
        tool.stop()
        self._kind = kind
        self._dock.messages.clearWidgets()
        if not is_again:
            self._dock.messages.tell(self._kinds[kind][2])
            tool.start(closed=kind == "draw", one_click=kind in ("merge", "erase"))

    def _finish(self, points: list[QgsPointXY]) -> None:
        dock = self._dock

        def change(store: MarkStore, current: Any) -> None:
            in_layer = [dock.tool.toLayerCoordinates(store.layer, point) for point in points]
            store.complete()
            self._show(self._kinds[self._kind][1](store, current, Workbench(store.layer.crs(), in_layer[0]), in_layer))

        dock.tool.stop()
        dock.messages.clearWidgets()
        dock.table.setFocus()
        if points and dock.save_note():
            dock.save(change)

    def _show(self, mark: int | None) -> None:
        dock = self._dock
        if dock.store and mark is not None and not dock.filters.passing([mark], dock.store.rows):
            dock.filters.clear()
        dock.go_to(mark, centre=False)

    @staticmethod
    def _draw(store: MarkStore, current: int | None, bench: Workbench, points: list[QgsPointXY]) -> int | None:
        return store.revise({}, [bench.drawn(points)], current)

    @staticmethod
    def _ditch(store: MarkStore, current: int | None, bench: Workbench, points: list[QgsPointXY]) -> int | None:
        return store.revise({}, [bench.ditch(points)], current)

    def _merge(self, store: MarkStore, current: int, bench: Workbench, points: list[QgsPointXY]) -> int:
        others = [mark for mark in self._marks_at(store, points[0]) if mark != current]
        if not others:
            raise ThermoError(tr("There is no other mark where you clicked."))
        store.revise(
            {current: bench.merged(store.version(current), store.version(others[0])), others[0]: None}, [], current
        )
        return current

    @staticmethod
    def _split(store: MarkStore, current: int, bench: Workbench, points: list[QgsPointXY]) -> int | None:
        largest, *others = bench.split(store.version(current), points)
        return store.revise({current: largest}, others, current)

    def _erase(self, store: MarkStore, current: int, bench: Workbench, points: list[QgsPointXY]) -> int:
        click = QgsGeometry.fromPointXY(points[0])
        lines = [
            (shape.distance(click), mark != current, mark, number)
            for mark in {current, *self._marks_at(store, points[0])}
            for number, (shape, _) in enumerate(store.lines(mark))
        ]
        if not lines or min(lines)[0] > self._reach(store):
            raise ThermoError(tr("There is no line of the plan where you clicked."))
        *_, mark, number = min(lines)
        store.revise({mark: bench.without_line(store.version(mark), number)}, [], current)
        return current

    def _reach(self, store: MarkStore) -> float:
        """In the layer's units."""
        first, second = (self._dock.tool.toLayerCoordinates(store.layer, QPoint(x, 0)) for x in (0, _REACH_PX))
        return float(first.distance(second))

    def _marks_at(self, store: MarkStore, point: QgsPointXY) -> list[int]:
        """The nearest first, and of those the smallest, which could not be hit otherwise."""
        click, reach = QgsGeometry.fromPointXY(point), self._reach(store)
        near = [(each.geometry(), each.id()) for each in store.layer.getFeatures(click.boundingBox().buffered(reach))]
        ordered = sorted((shape.distance(click), shape.area(), mark) for shape, mark in near if mark in store.rows)
        return [mark for distance, _, mark in ordered if distance <= reach]

    def _list_patterns(self) -> None:
        self.patterns.clear()
        patterns = patterns_for(self._dock.store.layer) if self._dock.store else []
        for pattern in patterns:
            action = self.patterns.addAction(pattern_title(pattern[1]).replace("&", "&&"))
            action.triggered.connect(lambda _=False, pattern=pattern: self._take(pattern))
        if not patterns:
            self.patterns.addAction(tr("The search found no parallel lines")).setEnabled(False)

    def _take(self, pattern: Piece) -> None:
        if self._dock.save_note():
            self._dock.save(partial(self._list_pattern, *pattern))
        self._dock.table.setFocus()

    def _list_pattern(
        self, outline: QgsGeometry, values: dict[str, Any], store: MarkStore, current: int | None
    ) -> None:
        """Once only."""
        keys = ("spacing_m", "bearing", "field")
        listed = [
            mark for mark, row in store.rows.items() if all((row.get(k) or "") == (values.get(k) or "") for k in keys)
        ]
        bench = Workbench(store.layer.crs(), outline.boundingBox().center())
        new: Version = bench.pattern(within_its_field(outline, store.layer), values)
        store.complete()
        self._show(listed[0] if listed else store.revise({}, [new], current))
        self._dock.go_to(self._dock.current)
