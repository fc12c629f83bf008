"""From the dock to the dialogs that hand a review on."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsProcessingOutputLayerDefinition, QgsProject
from qgis.PyQt.QtCore import QObject
from qgis.PyQt.QtWidgets import QMenu

from ...algorithms.translation import tr
from ...geodata.formats.survey_folder import TRENCHES, read_texts
from ...processing_provider.interpret.saved_marks import unsaved_warning
from .host import Host
from .images import survey_folder

_DOCUMENT = "report.pdf"


class HandingOn(QObject):
    def __init__(self, dock: Host, open_algorithm: Callable[[str, dict[str, Any]], None]) -> None:
        super().__init__(dock)
        self._dock, self._open_algorithm = dock, open_algorithm
        self.menu, self.actions = QMenu(dock), dict[str, Any]()
        for key, title, slot in (
            ("trenches", tr("Propose trenches…"), self._trenches),
            ("export", tr("Export for a GPS or CAD…"), self._export),
            ("report", tr("Report…"), self._report),
            ("again", tr("Run again…"), lambda marks: dock.again.emit(str(survey_folder(marks)))),
        ):
            self.actions[key] = self.menu.addAction(title)
            self.actions[key].triggered.connect(lambda _=False, slot=slot: self._with_marks(slot))

    def _with_marks(self, slot: Callable[[Any], None]) -> None:
        self._dock.save_note()
        if self._dock.store:
            slot(self._dock.store.layer)

    def _trenches(self, marks: Any) -> None:
        folder, parameters = survey_folder(marks), {"INPUT": marks}
        if folder:
            parameters["OUTPUT"] = QgsProcessingOutputLayerDefinition(str(folder / TRENCHES), QgsProject.instance())
        self._open_algorithm("trenches", parameters)

    def _export(self, marks: Any) -> None:
        self._open_algorithm("exportmarks", {"INPUT": marks})

    def _report(self, marks: Any) -> None:
        if marks.isModified():
            self._dock.messages.warn(unsaved_warning(marks.name()))
        folder = survey_folder(marks)
        if folder:
            parameters = {**read_texts(folder), "FOLDER": str(folder), "DOCUMENT": str(folder / _DOCUMENT)}
            self._open_algorithm("surveyreport", parameters)
