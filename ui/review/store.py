"""A layer of marks as rows, and changes to it that are saved at once and can be undone."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from qgis.core import QgsFeatureRequest, QgsGeometry, QgsVectorLayer, QgsVectorLayerUtils, QgsWkbTypes
from qgis.PyQt.QtCore import QVariant

from ...algorithms.anomalies.learning import learnt_ranks
from ...algorithms.anomalies.names import DRAWN_PREFIX, names_of, next_names
from ...geodata.vectors.earlier_marks import FOUND, USER
from ...geodata.vectors.layers import filled
from .editing import check, editing
from .plan import Piece, PlanLines, Version, offers_for
from .view import View
from .watching import FileChanged, FileWatch

Row = dict[str, Any]
Changes = dict[int, Row]
"""New values of some fields, by feature id."""

_REVIEW_FIELDS = ("name", "verdict", "note", "origin")
_IDENTITY = ("name", "score")


def holds_marks(layer: Any) -> bool:
    if not isinstance(layer, QgsVectorLayer) or layer.geometryType() != QgsWkbTypes.GeometryType.PolygonGeometry:
        return False
    return {"rank", "shape", "contrast", "score"} <= set(layer.fields().names())


def number(row: Row, field: str) -> float:
    """NaN where it is missing."""
    value = row.get(field)
    return float(value) if isinstance(value, (int, float)) else math.nan


def _length(lines: list[Piece]) -> str:
    return f"{sum(shape.length() for shape, _ in lines):.6g}"


class MarkStore:
    """While the user is editing the layer, changes join those edits, and are saved with them."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self.layer = layer
        self.rows: dict[int, Row] = {}
        self.is_writing = False
        self._undoing: list[tuple[Callable[[], None], int | None]] = []
        self.watch = FileWatch(layer)
        if not layer.isEditable():
            layer.reload()  # Its file may have been replaced already.
        self.read()

    def read(self) -> None:
        self.rows = self._rows(QgsFeatureRequest())
        self.plan, self._offers = PlanLines(self.layer), offers_for(self.layer)

    def _rows(self, request: QgsFeatureRequest) -> dict[int, Row]:
        names, rows = self.layer.fields().names(), {}
        for feature in self.layer.getFeatures(request.setFlags(QgsFeatureRequest.Flag.NoGeometry)):
            values = [None if isinstance(value, QVariant) else value for value in feature.attributes()]
            rows[feature.id()] = dict(zip(names, values))
        return rows

    def names(self) -> dict[int, str]:
        """Also of marks that have none yet: the names that the report and a second run give them."""
        marks = sorted(self.rows, key=lambda mark: (mark < 0, abs(mark)))  # Unsaved ones last.
        return dict(zip(marks, names_of([self.rows[mark] for mark in marks], self._names())))

    def in_order(self) -> list[int]:
        def place(mark: int) -> tuple[float, int]:
            rank = number(self.rows[mark], "rank")
            return math.inf if math.isnan(rank) else rank, mark

        return sorted(self.rows, key=place)

    def view(self, mark: int) -> View | None:
        row = self.rows[mark]
        return View.of(self.layer.getFeature(mark).geometry(), self.layer.crs(), row["shape"], row.get("form"))

    def lines(self, mark: int) -> list[Piece]:
        name = self.rows[mark].get("name")
        return self.plan.of(name) if name else []

    def offer(self, mark: int) -> Version | None:
        """What the last run made of a mark that stayed as the user left it, until they take that."""
        row = self.rows[mark]
        offer = self._offers.get(row.get("name", ""))
        if offer is None:
            return None
        same_values = filled({key: row.get(key) for key in offer.values}) == filled(offer.values)
        same_lines = _length(self.lines(mark)) == _length(offer.lines) or not self.plan.exists
        return None if same_values and same_lines and offer.outline.equals(self._outline(mark)) else offer

    def _outline(self, mark: int) -> QgsGeometry:
        return self.layer.getFeature(mark).geometry()

    def take_offer(self, mark: int) -> None:
        """Its name, verdict and note stay."""
        offer, row = self.offer(mark), self.rows[mark]
        if offer:
            before = Version(self._outline(mark), {key: row.get(key) for key in offer.values}, self.lines(mark))
            self._put(mark, offer)
            self._undoing.append((partial(self._put, mark, before), mark))

    def _put(self, mark: int, version: Version) -> None:
        if mark not in self.rows:
            return
        values = {key: value for key, value in version.values.items() if key in self.rows[mark]}
        with self._editing(mark):
            self._check(self.layer.changeGeometry(mark, QgsGeometry(version.outline)))
            self._set_values({mark: values})
            self.plan.replace(self.rows[mark]["name"], version.lines)
        self.rows[mark].update(values)

    @property
    def can_undo(self) -> bool:
        return bool(self._undoing)

    def forget(self) -> None:
        """The feature ids have changed, so nothing can be undone."""
        self._undoing = []

    def undo(self) -> int | None:
        """Returns the mark to go back to."""
        step, mark = self._undoing[-1]
        step()
        self._undoing.pop()
        return mark

    def set(self, mark: int, field: str, value: str) -> None:
        self._complete()
        self._change({mark: {field: value}}, mark)

    def rerank(self, current: int | None) -> None:
        self._complete()  # Names follow the first order.
        ranks = learnt_ranks(list(self.rows.values()))
        self._change({mark: {"rank": rank} for mark, rank in zip(self.rows, ranks)}, current)

    def add(self, outline: QgsGeometry, facts: Row, current: int | None) -> int | None:
        """A mark of the user's own, at the end of the list."""
        self._complete()
        name = next(next_names(self._names(), DRAWN_PREFIX))
        ranks = [row["rank"] for row in self.rows.values() if isinstance(row["rank"], int)]
        row = {**facts, "name": name, "origin": USER, "rank": max(ranks, default=0) + 1}
        fields = self.layer.fields()
        values = {fields.indexOf(field): value for field, value in row.items() if field in fields.names()}
        if QgsWkbTypes.isMultiType(self.layer.wkbType()):
            outline.convertToMultiType()
        with self._editing():
            self._check(self.layer.addFeature(QgsVectorLayerUtils.createFeature(self.layer, outline, values)))
        self.read()
        mark = next((mark for mark, each in self.rows.items() if each["name"] == name), None)
        if mark is not None:  # Else the layer's own filter hides it.
            self._undoing.append((partial(self._delete, mark), current))
        return mark

    def _names(self) -> list[str]:
        """Those that the layer's filter hides are taken too."""
        names = [row.get("name") for row in self.rows.values()]
        if self.layer.subsetString() and self.layer.fields().indexOf("name") >= 0:
            whole = self.layer.clone()
            whole.setSubsetString("")
            names += whole.uniqueValues(whole.fields().indexOf("name"))
        return [name for name in names if isinstance(name, str)]

    def _complete(self) -> None:
        """Give a layer of an older release its fields, and a name to each mark that has none."""
        missing = [name for name in _REVIEW_FIELDS if self.layer.fields().indexOf(name) < 0]
        if missing:
            # A layer makes its text fields alike in every version of QGIS; their constructor differs.
            pattern = QgsVectorLayer("None?" + "&".join(f"field={name}:string(0)" for name in missing), "", "memory")
            with self._editing():
                for field in pattern.fields():
                    self._check(self.layer.addAttribute(field))
            self.read()
        if all(row["name"] for row in self.rows.values()):
            return
        changes = {}
        for mark, name in self.names().items():
            row = self.rows[mark]
            if not row["name"]:
                changes[mark] = {"name": name, "origin": row["origin"] or (USER if name[0] == DRAWN_PREFIX else FOUND)}
        self._write(changes)

    def _change(self, changes: Changes, current: int | None) -> None:
        before = {mark: {field: self.rows[mark][field] for field in row} for mark, row in changes.items()}
        if before != changes:
            self._write(changes)
            self._undoing.append((partial(self._write, before), current))

    def _write(self, changes: Changes) -> None:
        changes = {mark: row for mark, row in changes.items() if mark in self.rows}
        with self._editing(*changes):
            self._set_values(changes)
        for mark, row in changes.items():
            self.rows[mark].update(row)

    def _set_values(self, changes: Changes) -> None:
        fields = self.layer.fields()
        for mark, row in changes.items():
            for field, value in row.items():
                self._check(self.layer.changeAttributeValue(mark, fields.indexOf(field), value))

    def _delete(self, mark: int) -> None:
        if mark in self.rows:
            with self._editing(mark):
                self._check(self.layer.deleteFeature(mark))
            del self.rows[mark]

    def _check(self, done: bool) -> None:
        check(self.layer, done)

    def _refuse_other_marks(self, marks: Iterable[int]) -> None:
        """A feature's id is only where its mark was when the layer was read."""
        request = QgsFeatureRequest().setFilterFids(list(marks))
        stored = self._rows(request)
        for mark in request.filterFids():
            if mark not in stored or any(stored[mark].get(key) != self.rows[mark].get(key) for key in _IDENTITY):
                raise FileChanged(self.layer)

    @contextmanager
    def _editing(self, *marks: int) -> Iterator[None]:
        if self.watch.is_replaced:
            raise FileChanged(self.layer)
        self.is_writing = True
        try:
            with editing(self.layer):
                self._refuse_other_marks(marks)
                yield
            self.watch.accept()
        finally:
            self.is_writing = False
