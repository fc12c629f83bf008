"""Running one of our algorithms in the background for the dialog."""

from __future__ import annotations

import tempfile
from collections.abc import Callable
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsProcessingAlgRunnerTask,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProject,
)
from qgis.PyQt import sip
from qgis.PyQt.QtCore import QObject, pyqtSignal

from ...algorithms.translation import tr


class _Feedback(QgsProcessingFeedback):
    def __init__(self) -> None:
        super().__init__()
        self.problems: list[str] = []

    def pushWarning(self, warning: str) -> None:
        self.problems.append(warning)

    def reportError(self, error: str, fatalError: bool = False) -> None:
        self.problems.insert(0, error)


class Runner(QObject):
    """One task at a time. `folder` is for its temporary files."""

    progressed = pyqtSignal(int)
    busyChanged = pyqtSignal(bool)
    warned = pyqtSignal(str)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.folder = tempfile.TemporaryDirectory(prefix="thermoprospect-")
        self._task: QgsProcessingAlgRunnerTask | None = None

    @property
    def busy(self) -> bool:
        return self._task is not None

    def start(
        self, name: str, parameters: dict[str, Any], done: Callable[[dict[str, Any], QgsProcessingContext], None]
    ) -> None:
        # The task uses these without keeping them alive.
        self._context, self._feedback, self._done = QgsProcessingContext(), _Feedback(), done
        self._context.setProject(QgsProject.instance())
        algorithm = QgsApplication.processingRegistry().algorithmById(f"thermoprospect:{name}")
        self._task = QgsProcessingAlgRunnerTask(algorithm, parameters, self._context, self._feedback)
        self._task.progressChanged.connect(self._progress)
        self._task.executed.connect(self._finish)
        self.busyChanged.emit(True)
        QgsApplication.taskManager().addTask(self._task)

    def _progress(self, percent: float) -> None:
        self.progressed.emit(round(percent))

    def _finish(self, success: bool, results: dict[str, Any]) -> None:
        self._task = None
        self.busyChanged.emit(False)
        if success:
            self._done(results, self._context)
        if self._feedback.problems or not success:
            self.warned.emit(" ".join(self._feedback.problems[: None if success else 1]) or tr("Cancelled."))

    def take_warnings(self) -> list[str]:
        """Those of the task that has just succeeded, for `done` to show. Any that it leaves come through `warned`."""
        warnings, self._feedback.problems = self._feedback.problems, []
        return warnings

    def cancel(self) -> None:
        if self._task is not None:
            self._task.cancel()

    def abandon(self) -> None:
        """Cancel, and wait until the task has let go of everything."""
        task, self._task = self._task, None
        if task is not None and not sip.isdeleted(task):
            task.executed.disconnect(self._finish)
            # QGIS finishes the task later, from the event loop, and then uses the context and the feedback.
            _leftovers.append((self._context, self._feedback))
            task.cancel()
            task.waitForFinished(30_000)
            self.busyChanged.emit(False)


_leftovers: list[object] = []
