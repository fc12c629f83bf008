"""The sortable table of pairs."""

from __future__ import annotations

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtWidgets import QAbstractItemView, QHeaderView, QTableWidget, QTableWidgetItem

from ...algorithms.translation import tr
from .overlay import WORST_COLOUR
from .session import Session

_VALUE = Qt.ItemDataRole.UserRole


class _Number(QTableWidgetItem):
    def __init__(self, value: float, text: str) -> None:
        super().__init__(text if np.isfinite(value) else "–")
        self.setData(_VALUE, float(value) if np.isfinite(value) else -1e300)
        self.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self.setFlags(Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable)

    def __lt__(self, other: Any) -> bool:
        return bool(self.data(_VALUE) < other.data(_VALUE))


class PairTable(QTableWidget):
    def __init__(self, session: Session) -> None:
        titles = (
            tr("Pair"),
            tr("Reference X"),
            tr("Reference Y"),
            tr("Moving X"),
            tr("Moving Y"),
            tr("dX (px)"),
            tr("dY (px)"),
            tr("Cross-validation error (px)"),
        )
        super().__init__(0, len(titles))
        self._session = session
        self.setHorizontalHeaderLabels(titles)
        header, last = self.horizontalHeader(), len(titles) - 1
        header.setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        header.setSectionResizeMode(last, QHeaderView.ResizeMode.Fixed)  # Its title is long in some languages.
        header.resizeSection(last, header.sectionSizeHint(last) + 2 * self.fontMetrics().height())
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.sortByColumn(0, Qt.SortOrder.AscendingOrder)
        self.itemChanged.connect(self._note_tick)
        session.changed.connect(self._fill)

    def _index(self, row: int) -> int:
        return int(self.item(row, 0).data(_VALUE)) - 1

    def selected_pairs(self) -> list[int]:
        return sorted(self._index(index.row()) for index in self.selectionModel().selectedRows())

    def select_pair(self, index: int) -> None:
        self.selectRow(next(row for row in range(self.rowCount()) if self._index(row) == index))

    def _note_tick(self, item: QTableWidgetItem) -> None:
        pairs, index = list(self._session.pairs), self._index(item.row())
        pairs[index] = replace(pairs[index], enabled=item.checkState() == Qt.CheckState.Checked)
        # Later, because the edit replaces the very item that is being clicked.
        QTimer.singleShot(0, partial(self._session.edit, pairs))

    def _fill(self) -> None:
        session, worst = self._session, self._session.worst
        selected = self.selected_pairs() if self.rowCount() == len(session.pairs) else []
        self.clearSelection()
        self.blockSignals(True)
        self.setSortingEnabled(False)
        self.setRowCount(len(session.pairs))
        for row, (pair, residual, error) in enumerate(zip(session.pairs, session.residuals, session.errors)):
            items = [_Number(row + 1, str(row + 1))]
            items += [
                _Number(v, f"{v:.7f}" if abs(v) <= 180 and round(v, 2) != v else f"{v:.2f}")
                for place in pair.places
                for v in place
            ]
            items += [_Number(value, f"{value:.2f}") for value in (residual[0], -residual[1])]
            items.append(_Number(error, f"{'▲ ' if row == worst else ''}{error:.2f}"))
            items[0].setFlags(items[0].flags() | Qt.ItemFlag.ItemIsUserCheckable)
            items[0].setCheckState(Qt.CheckState.Checked if pair.enabled else Qt.CheckState.Unchecked)
            for column, item in enumerate(items):
                if row == worst or not pair.enabled:
                    item.setForeground(QColor(WORST_COLOUR if pair.enabled else "#909090"))
                self.setItem(row, column, item)
        self.setSortingEnabled(True)
        self.blockSignals(False)
        if len(selected) == 1:
            self.select_pair(selected[0])
