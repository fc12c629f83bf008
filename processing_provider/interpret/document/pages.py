"""A layout that is filled anew for each report, around what the user has changed in it. Only for the main thread.

Each of our items notes what we last made of it. Whatever differs from that note is the user's edit, and stays.
"""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
from qgis.core import QgsLayoutItem, QgsLayoutItemPage, QgsLayoutPoint, QgsLayoutSize, QgsPrintLayout, QgsProject

Item = TypeVar("Item")

_NOTE, _PART, _KEYS = "thermoprospect/made", "thermoprospect/part", "thermoprospect/items"
_NOT_MOVED_MM = 0.05


def _note(item: Any) -> dict[str, Any]:
    """Empty for an item of the user's, which may be a copy of ours."""
    try:
        note = json.loads(item.customProperty(_NOTE) or "{}")
    except (TypeError, ValueError):
        return {}
    return note if isinstance(note, dict) and note.get("uuid") == item.uuid() else {}


def _keep(item: Any, **values: Any) -> None:
    item.setCustomProperty(_NOTE, json.dumps({**_note(item), **values, "uuid": item.uuid()}))


@dataclass
class _Place:
    """The `box` is left, top, width and height on the `page`."""

    page: QgsLayoutItemPage
    box: np.ndarray


class Pages:
    """The layout of one `part`. `stale` has the texts that the user rewrote, and whose facts have changed since."""

    def __init__(self, project: QgsProject, part: str, name: str, paper: tuple[float, float]) -> None:
        found = [each for each in project.layoutManager().printLayouts() if each.customProperty(_PART) == part]
        self.layout, self._paper = found[0] if found else QgsPrintLayout(project), paper
        if not found:
            self.layout.setName(name)
            self.layout.setCustomProperty(_PART, part)
            while project.layoutManager().layoutByName(self.layout.name()):
                self.layout.setName(self.layout.name() + " ")
            project.layoutManager().addLayout(self.layout)
        self.layout.undoStack().blockCommands(True)
        self.stale: list[str] = []
        self._collection = self.layout.pageCollection()
        self._old_pages = {_note(page)["number"]: page for page in self._collection.pages() if _note(page)}
        self.pages: list[QgsLayoutItemPage] = []
        items = [
            e for e in self.layout.items() if isinstance(e, QgsLayoutItem) and not isinstance(e, QgsLayoutItemPage)
        ]
        self._before = [(item, self._place_of(item)) for item in items]
        self._known = {_note(item)["key"]: (item, place) for item, place in self._before if _note(item)}
        self._deleted = set(json.loads(self.layout.customProperty(_KEYS) or "[]")) - self._known.keys()
        self._wanted: dict[str, Any] = {}
        self._places: dict[str, _Place] = {}

    def _place_of(self, item: QgsLayoutItem) -> _Place:
        page = self._collection.page(min(max(item.page(), 0), self._collection.pageCount() - 1))
        at = item.pos() - page.pos()
        return _Place(page, np.array([at.x(), at.y(), item.rect().width(), item.rect().height()]))

    def new_page(self) -> None:
        page = self._old_pages.pop(len(self.pages), None)
        if page is None:
            page = QgsLayoutItemPage(self.layout)
            page.setPageSize(QgsLayoutSize(*self._paper))
            after = self._collection.pageNumber(self.pages[-1]) + 1 if self.pages else 0
            self._collection.insertPage(page, after)
        elif _note(page).get("paper") != list(self._paper):
            page.setPageSize(QgsLayoutSize(*self._paper))
        _keep(page, number=len(self.pages), paper=self._paper)
        self.pages.append(page)

    def item(self, key: str, kind: Callable[[Any], Item], dress: Callable[[Item], None]) -> Item | None:
        """Dressed if it is new. None if the user has deleted it."""
        if key in self._deleted:
            return None
        if key not in self._wanted:
            item: Any = self._known[key][0] if key in self._known else kind(self.layout)
            if key not in self._known:
                item.setId(key)
                self.layout.addLayoutItem(item)
                _keep(item, key=key)
                dress(item)
            self._wanted[key] = item
        return self._wanted[key]

    def update(self, item: Any, aspect: str, read: Callable[[], Any], change: Callable[[], object]) -> bool:
        """Make the change, unless the user has set that aspect. `read` gives its state as JSON can hold it."""
        if aspect in _note(item) and _note(item)[aspect] != read():
            return False
        change()
        _keep(item, **{aspect: read()})
        return True

    def write(self, label: Any, text: str) -> None:
        if not self.update(label, "text", label.text, lambda: label.setText(text)) and _note(label)["text"] != text:
            self.stale.append(label.currentText())

    def change_of(self, item: Any) -> np.ndarray:
        """By how much the user has moved and resized it."""
        note = _note(item)
        change = self._known[note["key"]][1].box - note["box"] if note["key"] in self._known else np.zeros(4)
        return np.asarray(np.where(np.abs(change) < _NOT_MOVED_MM, 0, change))

    def put(self, item: Any, *box: float, resize: bool = True) -> None:
        """On the latest page, or where the user has taken it. Some items find their own size."""
        note, change, page = _note(item), self.change_of(item), self.pages[-1]
        earlier = self._known.get(note["key"])
        place = _Place(page, np.add(box, change))
        if earlier and _note(earlier[1].page).get("number") != note["page"]:
            place = earlier[1]
        else:
            _keep(item, page=len(self.pages) - 1, box=box)
        if resize:
            item.attemptResize(QgsLayoutSize(*place.box[2:].tolist()))
        self._places[note["key"]] = place

    def finish(self) -> None:
        """Take away what is no longer wanted, and have the user's own items follow the nearest of ours."""
        moves = [(self._wanted[key], place) for key, place in self._places.items()]
        for item, place in (each for each in self._before if not _note(each[0])):
            beside = {
                key: old for key, (_, old) in self._known.items() if old.page is place.page and key in self._places
            }
            key = min(beside, key=lambda each: _distance(beside[each].box, place.box), default=None)
            new = self._places[key] if key else None
            moves.append((item, _Place(new.page, place.box + new.box - beside[key].box) if key and new else place))
        for key, (item, _) in self._known.items():
            if key not in self._wanted:
                self.layout.removeLayoutItem(item)
        for page in self._old_pages.values():
            if not any(place.page is page for _, place in moves):
                self._collection.deletePage(page)
        self._collection.reflow()
        for item, place in moves:
            item.attemptMove(
                QgsLayoutPoint(*place.box[:2].tolist()), False, False, self._collection.pageNumber(place.page)
            )
        self.layout.setCustomProperty(_KEYS, json.dumps(sorted({*self._wanted, *self._deleted})))
        self.layout.undoStack().blockCommands(False)


def _distance(first: np.ndarray, second: np.ndarray) -> float:
    """Between two boxes."""
    gaps = np.maximum(first[:2] - second[:2] - second[2:], second[:2] - first[:2] - first[2:])
    return float(np.hypot(*gaps.clip(0)))
