"""A layer of marks as rows, and changes to it that are saved at once and can be undone."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

from qgis.core import QgsFeatureRequest, QgsGeometry, QgsVectorLayer, QgsVectorLayerUtils, QgsWkbTypes
from qgis.PyQt.QtCore import QVariant

from ...algorithms.anomalies.learning import learnt_ranks
from ...algorithms.anomalies.names import DRAWN_PREFIX, FOUND_PREFIX, next_names
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from .view import View

Row = dict[str, Any]
Changes = dict[int, Row]
"""New values of some fields, by feature id."""

_REVIEW_FIELDS = ("name", "verdict", "note", "origin")


def holds_marks(layer: Any) -> bool:
    if not isinstance(layer, QgsVectorLayer) or layer.geometryType() != QgsWkbTypes.GeometryType.PolygonGeometry:
        return False
    return {"rank", "shape", "contrast", "score"} <= set(layer.fields().names())


def number(row: Row, field: str) -> float:
    """NaN where it is missing."""
    value = row.get(field)
    return float(value) if isinstance(value, (int, float)) else math.nan


class MarkStore:
    """While the user is editing the layer, changes join those edits, and are saved with them."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self.layer = layer
        self.rows: dict[int, Row] = {}
        self.is_writing = False
        self._undoing: list[tuple[Callable[[], None], int | None]] = []
        self.read()

    def read(self) -> None:
        names = self.layer.fields().names()
        request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry)
        self.rows = {}
        for feature in self.layer.getFeatures(request):
            values = [None if isinstance(value, QVariant) else value for value in feature.attributes()]
            self.rows[feature.id()] = dict(zip(names, values))

    def in_order(self) -> list[int]:
        def place(mark: int) -> tuple[float, int]:
            rank = number(self.rows[mark], "rank")
            return math.inf if math.isnan(rank) else rank, mark

        return sorted(self.rows, key=place)

    def view(self, mark: int) -> View | None:
        return View.of(self.layer.getFeature(mark).geometry(), self.layer.crs(), self.rows[mark]["shape"])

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
        row = {**facts, "name": name, "origin": "user", "rank": max(ranks, default=0) + 1}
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
        names = [row["name"] for row in self.rows.values()]
        if self.layer.subsetString():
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
        found, drawn = (next_names(self._names(), prefix) for prefix in (FOUND_PREFIX, DRAWN_PREFIX))
        changes = {}
        for mark in self.in_order():
            row = self.rows[mark]
            if not row["name"]:
                origin = row["origin"] or ("user" if row["score"] is None else "found")
                changes[mark] = {"name": next(drawn if origin == "user" else found), "origin": origin}
        self._write(changes)

    def _change(self, changes: Changes, current: int | None) -> None:
        before = {mark: {field: self.rows[mark][field] for field in row} for mark, row in changes.items()}
        if before != changes:
            self._write(changes)
            self._undoing.append((partial(self._write, before), current))

    def _write(self, changes: Changes) -> None:
        changes = {mark: row for mark, row in changes.items() if mark in self.rows}
        with self._editing():
            fields = self.layer.fields()
            for mark, row in changes.items():
                for field, value in row.items():
                    self._check(self.layer.changeAttributeValue(mark, fields.indexOf(field), value))
        for mark, row in changes.items():
            self.rows[mark].update(row)

    def _delete(self, mark: int) -> None:
        if mark in self.rows:
            with self._editing():
                self._check(self.layer.deleteFeature(mark))
            del self.rows[mark]

    def _check(self, done: bool, reasons: str = "") -> None:
        if not done:
            text = tr(
                "“{name}” could not be changed. Close other programs that use its file, or export it to a folder "
                "that you can write to.",
                name=self.layer.name(),
            )
            raise ThermoError(f"{text} {reasons}".strip())

    @contextmanager
    def _editing(self) -> Iterator[None]:
        layer, ours = self.layer, not self.layer.isEditable()
        self.is_writing = True
        try:
            self._check(not ours or layer.startEditing())
            layer.beginEditCommand(tr("Review"))
            try:
                yield
            except ThermoError:
                layer.destroyEditCommand()
                raise
            layer.endEditCommand()
            if ours and not layer.commitChanges():
                self._check(False, " ".join(layer.commitErrors()))
        finally:
            if ours and layer.isEditable():
                layer.rollBack()
            self.is_writing = False
        layer.triggerRepaint()
