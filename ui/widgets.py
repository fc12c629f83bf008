"""Small things that both tools need."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

from qgis.core import QgsApplication, QgsSettings
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtCore import QObject, QTimer
from qgis.PyQt.QtWidgets import QFileDialog, QToolBar, QWidget

from ..algorithms.errors import ThermoError
from ..geodata.staging import Staging
from ..processing_provider.loaded_results import LoadedResults
from .wording import without_keys

_FOLDER_SETTING = "thermoprospect/folder"


def add_action(
    toolbar: QToolBar, icon: str, text: str, slot: Callable[[], object], shortcut: str = "", *, checkable: bool = False
) -> Any:
    """`icon` is one of QGIS's own, so that it follows the theme."""
    action = toolbar.addAction(QgsApplication.getThemeIcon(f"/{icon}.svg"), text)
    action.setCheckable(checkable)
    action.triggered.connect(lambda *_: slot())
    if shortcut:
        action.setShortcut(shortcut)
        action.setToolTip(f"{text} ({shortcut})")
    return action


def debounced(parent: QObject, slot: Callable[[], object], delay_ms: int) -> QTimer:
    """A timer that calls the slot once, however often it is started meanwhile."""
    timer = QTimer(parent)
    timer.setSingleShot(True)
    timer.setInterval(delay_ms)
    timer.timeout.connect(slot)
    return timer


class Messages(QgsMessageBar):
    """Shows one message at a time, as text. `labels` has what this window calls some of the algorithms' keys."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.labels: dict[str, str] = {}

    def warn(self, text: str) -> None:
        self.clearWidgets()
        self.pushWarning("", escape(without_keys(text, self.labels)))

    def tell(self, text: str) -> None:
        self.clearWidgets()
        self.pushInfo("", escape(text))

    @contextmanager
    def errors(self) -> Iterator[None]:
        """Show our error, which would otherwise reach the user as a traceback."""
        try:
            yield
        except ThermoError as error:
            self.warn(str(error))


def ask_path(parent: QWidget, title: str, kinds: str, *, ending: str = "", name: str = "") -> str:
    """A file to open, or with an `ending` one to save. Empty if the user cancels."""
    settings = QgsSettings()
    dialog = QFileDialog(parent, title, os.path.join(settings.value(_FOLDER_SETTING, ""), name), kinds)
    dialog.setDefaultSuffix(ending)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave if ending else QFileDialog.AcceptMode.AcceptOpen)
    path = str(dialog.selectedFiles()[0]) if dialog.exec() else ""
    dialog.deleteLater()
    if path:
        settings.setValue(_FOLDER_SETTING, os.path.dirname(path))
    return path


def ask_paths(parent: QWidget, title: str) -> list[str]:
    return list(QFileDialog.getOpenFileNames(parent, title, QgsSettings().value(_FOLDER_SETTING, ""))[0])


def ask_folder(parent: QWidget, title: str) -> str:
    """Empty if the user cancels."""
    settings = QgsSettings()
    path = str(QFileDialog.getExistingDirectory(parent, title, settings.value(_FOLDER_SETTING, "")))
    if path:
        settings.setValue(_FOLDER_SETTING, os.path.dirname(path))
    return path


@contextmanager
def replacing(path: str, inputs: list[str]) -> Iterator[str]:
    """A temporary path that becomes `path` if the block succeeds."""
    staging = Staging()
    staging.holders = LoadedResults()
    try:
        staging.protect(inputs)
        yield staging.stage(path)
        staging.commit()
    finally:
        staging.discard()
