"""The review dock's buttons, keys and layout."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

from qgis.PyQt.QtCore import QEvent, QObject, QSize, Qt
from qgis.PyQt.QtGui import QColor, QIcon, QPixmap
from qgis.PyQt.QtWidgets import QMenu, QSplitter, QToolBar, QToolButton, QTreeView, QVBoxLayout, QWidget, QWidgetAction

from ...algorithms.anomalies.names import ACCEPTED, REJECTED, UNSURE, verdict_of
from ...algorithms.anomalies.ranking.learning import can_learn
from ...algorithms.headline import is_doubted
from ...algorithms.mark_kinds import verdict_colour
from ...algorithms.translation import tr
from ..widgets import add_action
from .classes import BY_KEY
from .host import Host
from .images import survey_folder

_COLUMN_CHARACTERS = (4, 6)


class Keys(QObject):
    """Takes keys from the widgets that it filters, before QGIS's own shortcuts and the list's search by letter."""

    def __init__(self, dock: Host, actions: dict[str, Any]) -> None:
        super().__init__(dock)
        self._undo = actions["undo"].trigger
        self._plain: dict[int, Callable[[], None]] = {
            Qt.Key.Key_A: actions["accept"].trigger,
            Qt.Key.Key_R: actions["reject"].trigger,
            Qt.Key.Key_U: actions["unsure"].trigger,
            Qt.Key.Key_D: actions["draw"].trigger,
            Qt.Key.Key_L: actions["ditch"].trigger,
            Qt.Key.Key_M: actions["merge"].trigger,
            Qt.Key.Key_S: actions["split"].trigger,
            Qt.Key.Key_X: actions["erase"].trigger,
            Qt.Key.Key_Delete: partial(dock.judge, ""),
            Qt.Key.Key_Backspace: partial(dock.judge, ""),
            Qt.Key.Key_I: actions["next image"].trigger,
            Qt.Key.Key_N: dock.panel.note.setFocus,
            Qt.Key.Key_O: dock.panel.toggle_outline,
        }
        self._digits = {str(key): partial(dock.classify, {"interpretation": word}) for key, word in enumerate(BY_KEY)}
        self._repeating = dict.fromkeys((Qt.Key.Key_Left, Qt.Key.Key_Up), actions["previous"].trigger)
        self._repeating.update(dict.fromkeys((Qt.Key.Key_Right, Qt.Key.Key_Down), actions["next"].trigger))

    def eventFilter(self, watched: QObject, event: Any) -> bool:
        if event.type() not in (QEvent.Type.ShortcutOverride, QEvent.Type.KeyPress):
            return False
        key, modifiers, slot = event.key(), event.modifiers(), None
        if modifiers == Qt.KeyboardModifier.ControlModifier and key == Qt.Key.Key_Z:
            slot = self._undo
        elif event.text() in self._digits and not modifiers & Qt.KeyboardModifier.ControlModifier:
            slot = self._digits[event.text()]  # By its text, since some keyboards need Shift for a digit.
        elif modifiers in (Qt.KeyboardModifier.NoModifier, Qt.KeyboardModifier.KeypadModifier):
            slot = self._plain.get(key) or self._repeating.get(key)
        if slot is None:
            return False
        event.accept()
        # A key that is held down must not judge marks unseen.
        if event.type() == QEvent.Type.KeyPress and (key in self._repeating or not event.isAutoRepeat()):
            slot()
        return True


def toolbar(dock: Host) -> tuple[QToolBar, dict[str, Any]]:
    bar, actions = QToolBar(), {}
    bar.setIconSize(QSize(16, 16))
    bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    filters = QMenu(dock)
    form = QWidgetAction(filters)
    form.setDefaultWidget(dock.filters)
    filters.addAction(form)
    filters.addAction(tr("Show all"), dock.filters.clear)
    for key, icon, text, slot in (
        ("previous", "mActionArrowLeft", tr("Previous (←)"), partial(dock.step, -1)),
        ("next", "mActionArrowRight", tr("Next (→)"), partial(dock.step, 1)),
        ("accept", "", tr("Accept (A)"), partial(dock.judge, ACCEPTED)),
        ("reject", "", tr("Reject (R)"), partial(dock.judge, REJECTED)),
        ("unsure", "", tr("Unsure (U)"), partial(dock.judge, UNSURE)),
        ("undo", "mActionUndo", tr("Undo (Ctrl+Z)"), dock.undo),
        ("edit", "mActionToggleEditing", tr("Edit"), lambda: None),
        ("rerank", "mActionRefresh", tr("Rerank"), dock.rerank),
        ("filter", "mActionFilter2", tr("Filter"), lambda: None),
        ("next image", "mActionShowAllLayers", tr("Next image on the map (I)"), dock.next_image),
        ("images", "mIconRaster", tr("Images"), lambda: None),
        ("hand on", "mActionNewReport", tr("Hand on"), lambda: None),
    ):
        actions[key] = add_action(bar, icon, text, slot)
    for key, verdict in (("accept", ACCEPTED), ("reject", REJECTED), ("unsure", UNSURE)):
        swatch = QPixmap(12, 12)
        swatch.fill(QColor(verdict_colour(verdict)))
        actions[key].setIcon(QIcon(swatch))
    for key in ("previous", "next", "undo", "filter", "next image", "images"):
        bar.widgetForAction(actions[key]).setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
    menus = {"edit": dock.edits.menu, "filter": filters, "images": dock.panel.menu, "hand on": dock.handing_on.menu}
    for key, menu in menus.items():
        actions[key].setMenu(menu)
        bar.widgetForAction(actions[key]).setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    actions["rerank"].setToolTip(
        tr("Move up the marks that are similar to those you accepted. You must have rejected some marks too.")
    )
    return bar, {**actions, **dock.edits.actions, **dock.handing_on.actions}


def _column(*widgets: QWidget) -> QWidget:
    """The last takes the spare height."""
    holder = QWidget()
    layout = QVBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(2)
    for widget in widgets:
        layout.addWidget(widget, int(widget is widgets[-1]))
    return holder


def lay_out(dock: Host, bar: QToolBar) -> QWidget:
    table: QTreeView = dock.table
    table.setRootIsDecorated(False)
    table.setUniformRowHeights(True)
    table.setIconSize(QSize(9, 9))
    table.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    table.header().setMinimumSectionSize(0)
    for column, characters in enumerate(_COLUMN_CHARACTERS):
        table.setColumnWidth(column, characters * table.fontMetrics().horizontalAdvance("0"))
    dock.layers.setSizeAdjustPolicy(dock.layers.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    dock.progress.setWordWrap(True)
    dock.progress.setTextFormat(Qt.TextFormat.RichText)
    splitter = QSplitter()
    splitter.addWidget(_column(dock.layers, dock.progress, table))
    splitter.addWidget(dock.panel)
    splitter.setStretchFactor(1, 1)
    splitter.setSizes([185, 1065])
    return _column(bar, dock.messages, splitter)


def show_state(dock: Host, *, suggest_reranking: bool) -> None:
    """Enable the buttons that can do something, and say how far the review is."""
    store, buttons = dock.store, dock.buttons
    rows = list(store.rows.values()) if store else []
    for key in ("previous", "next", "accept", "reject", "unsure", "merge", "split", "erase"):
        buttons[key].setEnabled(dock.current is not None)
    for key in ("edit", "draw", "ditch", "hand on", "trenches", "export", "next image", "images"):
        buttons[key].setEnabled(store is not None)
    buttons["undo"].setEnabled(bool(store and store.can_undo))
    for key in ("report", "again"):
        buttons[key].setEnabled(bool(store and survey_folder(store.layer)))
    learns, judged = can_learn(rows), sum(bool(verdict_of(row.get("verdict"))) for row in rows)
    buttons["rerank"].setEnabled(learns)
    parts = [tr("{judged} of {count} judged.", judged=judged, count=len(rows))] if store else []
    if doubted := sum(map(is_doubted, rows)):
        parts.append(tr("Of the rest, {count} have a likely surface cause.", count=doubted))
    if len(dock.list.marks) < len(rows):
        parts.append(tr("With the filter: {count}.", count=len(dock.list.marks)))
    if store and store.layer.isEditable():
        parts.append(tr("Your changes are saved only when you save the layer's edits."))
    elif learns and judged < len(rows) and suggest_reranking:
        parts.append(f"<b>{tr('Rerank to learn from them.')}</b>")
    dock.progress.setText(" ".join(parts))
