"""A layer of marks as rows, and changes to it that are saved at once and can be undone."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

from qgis.core import QgsFeatureRequest, QgsGeometry, QgsVectorLayer, QgsVectorLayerUtils, QgsWkbTypes
from qgis.PyQt.QtCore import QVariant

from ...algorithms.anomalies.names import DRAWN_PREFIX, names_of, next_names
from ...algorithms.anomalies.ranking.learning import learnt_ranks
from ...geodata.vectors.earlier_marks import FOUND, MERGED, USER
from ...geodata.vectors.layers import filled
from .editing import check, editing
from .plan import Piece, PlanLines, Version, offers_for
from .view import View
from .watching import FileChanged, FileWatch

Row = dict[str, Any]
Changes = dict[int, Row]
"""New values of some fields, by feature id."""

_REVIEW_FIELDS = ("name", "verdict", "note", "origin", "form", "interpretation")
_OCCASIONAL_FIELDS = {MERGED: "string(0)", "spacing_m": "double", "bearing": "double"}
"""With their types. A layer gets each when a mark first needs it."""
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
        self._retired: list[str] = []  # Undoing a merge brings these names back.
        self.watch = FileWatch(layer)
        if not layer.isEditable():
            layer.reload()  # Its file may have been replaced already.
        self.read()

    def read(self) -> None:
        self.rows = self._rows(QgsFeatureRequest())
        self.plan, self._offers = PlanLines(self.layer), offers_for(self.layer)

    def _rows(self, request: QgsFeatureRequest) -> dict[int, Row]:
        names, rows = [name.lower() for name in self.layer.fields().names()], {}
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

    def version(self, mark: int) -> Version:
        return Version(self._outline(mark), dict(self.rows[mark]), self.lines(mark))

    def take_offer(self, mark: int) -> None:
        """Its name, verdict and note stay."""
        offer = self.offer(mark)
        if offer:
            values = {key: value for key, value in offer.values.items() if key in self.rows[mark]}
            self.revise({mark: replace(offer, values={**self.rows[mark], **values})}, [], mark)

    def revise(self, marks: dict[int, Version | None], new: list[Version], current: int | None) -> int | None:
        """Replace or delete marks and add others, with their lines, as one step. Returns the first new one.

        New marks go before the `current` one, so that the review goes on from where it was.
        """
        versions = [each for each in (*marks.values(), *new) if each]
        self._add_fields(
            [key for key in _OCCASIONAL_FIELDS if any(each.values.get(key) is not None for each in versions)]
        )
        ranks = {mark: row["rank"] for mark, row in self.rows.items() if isinstance(row["rank"], int)}
        place = ranks.get(current, max(ranks.values(), default=0) + 1) if current is not None else 1
        changes: dict[str, Version | None] = {self.rows[mark]["name"]: each for mark, each in marks.items()}
        before: dict[str, Version | None] = {self.rows[mark]["name"]: self.version(mark) for mark in marks}
        names = [name for name, _ in zip(next_names([*self._names(), *self._retired], DRAWN_PREFIX), new)]
        for number, (name, each) in enumerate(zip(names, new)):
            changes[name] = replace(each, values={**each.values, "name": name, "origin": USER, "rank": place + number})
            before[name] = None
        later = {mark: rank for mark, rank in ranks.items() if rank >= place and new}
        self._put(changes, {mark: {"rank": rank + len(new)} for mark, rank in later.items()})
        self._retired += [name for name, each in changes.items() if each is None]
        self._undoing.append((partial(self._put, before, {m: {"rank": rank} for m, rank in later.items()}), current))
        # The layer's own filter may hide it.
        return next((mark for mark, row in self.rows.items() if row["name"] in names[:1]), current)

    def _put(self, versions: dict[str, Version | None], ranks: Changes) -> None:
        ids, fields = {row["name"]: mark for mark, row in self.rows.items()}, self.layer.fields()
        ranks = {mark: row for mark, row in ranks.items() if mark in self.rows}
        with self._editing(*(ids[name] for name in versions if name in ids)):
            for name, version in versions.items():
                if version is None:
                    self._check(name not in ids or self.layer.deleteFeature(ids[name]))
                    continue
                outline = QgsGeometry(version.outline)
                if QgsWkbTypes.isMultiType(self.layer.wkbType()):
                    outline.convertToMultiType()
                if name in ids:
                    row = self.rows[ids[name]]
                    self._check(self.layer.changeGeometry(ids[name], outline))
                    self._set_values(
                        {ids[name]: {k: version.values.get(k) for k in row if version.values.get(k) != row[k]}}
                    )
                else:
                    values = {fields.lookupField(k): v for k, v in version.values.items() if fields.lookupField(k) >= 0}
                    self._check(self.layer.addFeature(QgsVectorLayerUtils.createFeature(self.layer, outline, values)))
            self._set_values(ranks)
            self.plan.replace({name: version.lines if version else [] for name, version in versions.items()})
        self.read()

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

    def set(self, mark: int, **values: str) -> None:
        self.complete()
        self._change({mark: values}, mark)

    def rerank(self, current: int | None) -> None:
        self.complete()  # Names follow the first order.
        ranks = learnt_ranks(list(self.rows.values()))
        self._change({mark: {"rank": rank} for mark, rank in zip(self.rows, ranks)}, current)

    def _names(self) -> list[str]:
        """Those that the layer's filter hides are taken too."""
        names = [row.get("name") for row in self.rows.values()]
        if self.layer.subsetString() and self.layer.fields().indexOf("name") >= 0:
            whole = self.layer.clone()
            whole.setSubsetString("")
            names += whole.uniqueValues(whole.fields().indexOf("name"))
        return [name for name in names if isinstance(name, str)]

    def _add_fields(self, names: Iterable[str]) -> None:
        missing = [name for name in names if self.layer.fields().lookupField(name) < 0]
        if missing:
            # A layer makes its fields alike in every version of QGIS; their constructor differs.
            fields = "&".join(f"field={name}:{_OCCASIONAL_FIELDS.get(name, 'string(0)')}" for name in missing)
            pattern = QgsVectorLayer(f"None?{fields}", "", "memory")
            with self._editing():
                for field in pattern.fields():
                    self._check(self.layer.addAttribute(field))
            self.read()

    def complete(self) -> None:
        """Give a layer of an older release its fields, and a name to each mark that has none."""
        self._add_fields(_REVIEW_FIELDS)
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
                self._check(self.layer.changeAttributeValue(mark, fields.lookupField(field), value))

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
