"""QGIS's own windows that hold our algorithms. Once the provider is gone, a click in one of them kills QGIS."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import Any

from qgis.core import QgsProcessingAlgorithm
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtWidgets import QApplication, QPushButton, QWidget

from ..algorithms.errors import ThermoError
from ..processing_provider import active_runs
from ..processing_provider.main_thread import pass_time_until
from ..processing_provider.models import uses_our_algorithms
from .model_copies import save_as_users_model

# How long a dialog may take to hear that its run has stopped.
_ENDING_S = 3
_RETRY_MS = 100


def close_windows() -> list[str]:
    """Stop their runs and close them. Returns the names under which models with unsaved changes were kept."""
    windows = QApplication.allWidgets()
    dialogs = [each for each in windows if _is_dialog(each) and _ours(each.algorithm())]
    modelers = [each for each in windows if _is_modeler(each) and _ours(each.model())]
    for dialog in filter(_is_running, dialogs):
        _cancel_button(dialog).click()
    active_runs.stop_all()
    pass_time_until(lambda: not any(map(_is_running, dialogs)), _ENDING_S)
    kept = []
    for modeler in modelers:
        if not sip.isdeleted(modeler) and modeler.windowTitle().startswith("*"):
            with suppress(ThermoError):  # Then the window asks where to save it.
                kept.append(save_as_users_model(modeler.model()))
                modeler.setDirty(False)
    for window in (*dialogs, *modelers):
        _close(window)
    return kept


def _is_dialog(widget: QWidget) -> bool:
    """By what it can do, since QGIS is rewriting these classes."""
    return hasattr(widget, "runAlgorithm") and hasattr(widget, "algorithm")


def _is_modeler(widget: QWidget) -> bool:
    return widget.inherits("QgsModelDesignerDialog") and hasattr(widget, "model")


def _ours(algorithm: QgsProcessingAlgorithm | None) -> bool:
    return algorithm is not None and uses_our_algorithms(algorithm)


def _cancel_button(dialog: Any) -> QPushButton:
    return dialog.findChild(QPushButton, "buttonCancel")


def _is_running(dialog: Any) -> bool:
    return not sip.isdeleted(dialog) and _cancel_button(dialog).isEnabledTo(dialog)


def _is_awaited(window: Any) -> bool:
    """Whether QGIS's code has yet to return from it, and would then find it gone.

    Older batches run on the main thread, and the toolbox and the modeler call `exec`, during which it counts as modal.
    """
    dialogs = filter(_is_dialog, (window, *window.findChildren(QWidget)))
    return any(_is_running(each) or each.isModal() for each in dialogs)


def _close(window: Any) -> None:
    if sip.isdeleted(window):
        return
    if _is_dialog(window):
        window.setExecutedAnyResult(False)
        window.setExecuted(False)  # Or the modeler would read its parameters once more.
    if _is_awaited(window):
        window.setEnabled(False)
        window.hide()
        QTimer.singleShot(_RETRY_MS, partial(_close, window))
    elif window.close():
        window.deleteLater()
    else:
        window.setEnabled(False)
