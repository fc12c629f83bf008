"""The list of marks, its filters, and what is said of one mark."""

from __future__ import annotations

import math
from html import escape
from typing import Any

from qgis.PyQt.QtCore import QAbstractTableModel, QModelIndex, Qt, pyqtSignal
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QComboBox, QDoubleSpinBox, QFormLayout, QWidget

from ...algorithms.anomalies.choices import Shape, Sign
from ...algorithms.anomalies.names import ACCEPTED, REJECTED, UNSURE, verdict_of
from ...algorithms.anomalies.wording import (
    EDGE,
    OBJECT,
    SHADE,
    TARGET,
    TRACK,
    WATER,
    cause_label,
    form_label,
    verdict_label,
)
from ...algorithms.digits import significant
from ...algorithms.mark_kinds import SHAPES_OF_FORMS, kind_label, size_label, verdict_colour
from ...algorithms.translation import tr
from .store import Row, number

_LARGEST_M = 99_999


def verdict_labels() -> dict[str, str]:
    return {verdict: verdict_label(verdict) for verdict in (ACCEPTED, REJECTED, UNSURE)}


def _shape_labels() -> dict[str, str]:
    return {shape.name.lower(): shape.label for shape in Shape}


def _text(row: Row, field: str) -> str:
    return "" if row.get(field) is None else str(row[field])


def _measures(row: Row) -> list[str]:
    contrast, score, confidence = (number(row, key) for key in ("contrast", "score", "confidence"))
    facts = [kind_label(row), size_label(row)]
    if not math.isnan(contrast):
        facts.append(f"{significant(contrast, 2, signed=True)} {_text(row, 'unit')}".strip())
    if not math.isnan(score):
        facts.append(tr("score {score:.1f}", score=score))
    if not math.isnan(confidence):
        facts.append(tr("confidence {confidence:.2f}", confidence=confidence))
    return facts


def description(row: Row, offered: Row | None = None) -> str:
    """As HTML. `offered` are the values of a new version."""
    facts = _measures(row)
    origins = {"user": tr("added by you"), "earlier": tr("found by an earlier run only")}
    facts.append(origins.get(_text(row, "origin"), ""))
    head = f"<b>{escape(_text(row, 'name'))}</b> {escape(', '.join(filter(None, facts)))}"
    cause = escape(cause_label(_text(row, "cause")))
    lines = [f"{head}: <b>{cause}</b>" if cause else head, escape(_text(row, "reasons"))]
    if offered is not None:
        measures = ", ".join(filter(None, (*_measures(offered), cause_label(_text(offered, "cause")))))
        lines.append(
            f"<b>{escape(tr('The last run found the version that is drawn in blue: {facts}.', facts=measures))}</b>"
        )
    return f"<small>{'<br>'.join(filter(None, lines))}</small>"


class MarkList(QAbstractTableModel):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.marks: list[int] = []
        self._rows: dict[int, Row] = {}

    def fill(self, marks: list[int], rows: dict[int, Row]) -> None:
        if marks and marks == self.marks:  # The view then keeps its place.
            self._rows = dict(rows)
            self.dataChanged.emit(self.index(0, 0), self.index(len(marks) - 1, self.columnCount() - 1))
            return
        self.beginResetModel()
        self.marks, self._rows = marks, dict(rows)
        self.endResetModel()

    @staticmethod
    def _titles() -> list[str]:
        return ["#", tr("Name"), tr("Verdict")]

    def rowCount(self, parent: QModelIndex | None = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.marks)

    def columnCount(self, parent: QModelIndex | None = None) -> int:
        return len(self._titles())

    def headerData(self, section: int, orientation: Any, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        shown = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return self._titles()[section] if shown else None

    def data(self, index: QModelIndex, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role not in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.DecorationRole):
            return None
        row = self._rows[self.marks[index.row()]]
        verdict = verdict_of(row.get("verdict"))
        if role == Qt.ItemDataRole.DecorationRole:
            return QColor(verdict_colour(verdict)) if verdict and index.column() == self.columnCount() - 1 else None
        cells = (_text(row, "rank"), _text(row, "name"), verdict_labels().get(verdict, ""))
        return cells[index.column()]


class Filters(QWidget):
    changed = pyqtSignal()

    def __init__(self) -> None:
        super().__init__()
        layout = QFormLayout(self)
        causes = {cause: cause_label(cause) for cause in (SHADE, OBJECT, WATER, TARGET, EDGE, TRACK)}
        self.shape = self._choice(layout, tr("Shape"), _shape_labels())
        self.form = self._choice(layout, tr("Form"), {form: form_label({"form": form}) for form in SHAPES_OF_FORMS})
        self.sign = self._choice(layout, tr("Sign"), {int(sign): sign.label for sign in (Sign.WARMER, Sign.COOLER)})
        self.cause = self._choice(layout, tr("Likely cause"), {"": tr("None"), **causes})
        self.verdict = self._choice(layout, tr("Verdict"), {"": verdict_label(""), **verdict_labels()})
        self.smallest = self._size(layout, tr("At least"))
        self.largest = self._size(layout, tr("At most"))

    def _choice(self, layout: QFormLayout, label: str, options: dict[Any, str]) -> QComboBox:
        box = QComboBox()
        box.addItem(tr("Any"))
        for value, text in options.items():
            box.addItem(text, value)
        box.currentIndexChanged.connect(self.changed)
        layout.addRow(label, box)
        return box

    def _size(self, layout: QFormLayout, label: str) -> QDoubleSpinBox:
        box = QDoubleSpinBox()
        box.setRange(0, _LARGEST_M)
        box.setDecimals(1)
        box.setSuffix(" m")
        box.setSpecialValueText(tr("Any"))
        box.valueChanged.connect(self.changed)
        layout.addRow(label, box)
        return box

    def clear(self) -> None:
        for box in (self.shape, self.form, self.sign, self.cause, self.verdict):
            box.setCurrentIndex(0)
        for size in (self.smallest, self.largest):
            size.setValue(0)

    def passing(self, marks: list[int], rows: dict[int, Row]) -> list[int]:
        """A mark of unknown size or sign passes those filters."""
        shape, sign, cause, verdict = (box.currentData() for box in (self.shape, self.sign, self.cause, self.verdict))
        form = self.form.currentData()
        smallest, largest = self.smallest.value(), self.largest.value() or math.inf

        def passes(row: Row) -> bool:
            size, contrast = number(row, "size_m"), number(row, "contrast")
            return (
                shape in (None, _text(row, "shape"))
                and form in (None, _text(row, "form"))
                and cause in (None, _text(row, "cause"))
                and verdict in (None, verdict_of(row.get("verdict")))
                and (sign is None or math.isnan(contrast) or Sign(sign).fits(contrast))
                and not (size < smallest or size > largest)
            )

        return [mark for mark in marks if passes(rows[mark])]
