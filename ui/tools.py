"""The toolbar and the Raster menu. Each tool is loaded when it is first opened."""

from __future__ import annotations

from functools import partial
from typing import Any

from qgis.core import QgsApplication
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction

from ..algorithms.translation import tr
from ..processing_provider.about import icon_path
from ..processing_provider.base import missing_package
from ..processing_provider.models import model_names, read_model

_MENU = "&ThermoProspect"


class Tools:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self.gcp_dialog: Any = None
        self.profile_dock: Any = None
        self.survey_dialog: Any = None
        self.modeler: Any = None
        self._toolbar = iface.addToolBar("ThermoProspect")
        self._toolbar.setObjectName("ThermoProspectToolBar")
        self.sample: Any = None
        self._actions: list[Any] = []
        for icon, text, slot, on_toolbar in (
            ("thermoprospect", tr("Survey in One Step…"), self.open_survey, True),
            ("align", tr("Ground Control Points…"), self.open_gcp_dialog, True),
            ("interpret", tr("Profiles"), self.open_profile_dock, True),
            ("thermoprospect", tr("Open the Sample Survey"), self.open_sample, False),
            *(
                ("thermal_inertia", tr("Edit a Copy of “{model}”…", model=name), partial(self.edit_model, key), False)
                for key, name in model_names().items()
            ),
        ):
            action = QAction(QIcon(icon_path(icon)), text, self._toolbar)
            action.triggered.connect(lambda _checked=False, slot=slot: slot())
            iface.addPluginToRasterMenu(_MENU, action)
            self._actions.append(action)
            if on_toolbar:
                self._toolbar.addAction(action)

    def open_survey(self, parameters: dict[str, Any] | None = None) -> None:
        import processing

        self.survey_dialog = processing.createAlgorithmDialog("thermoprospect:survey", parameters or {})
        self.survey_dialog.show()

    def open_sample(self) -> None:
        from .sample import SampleTask

        if self.sample is None or self.sample.is_over:
            self.sample = SampleTask(self._iface, self.open_survey)
            QgsApplication.taskManager().addTask(self.sample)

    def edit_model(self, key: str) -> None:
        """The toolbox offers to edit only the user's own models."""
        from processing.modeler.ModelerDialog import ModelerDialog

        model = read_model(key)
        model.setSourceFilePath("")  # So that saving asks for a place, and leaves the plugin's folder alone.
        self.modeler = ModelerDialog.create(model)
        self.modeler.show()

    def open_gcp_dialog(self) -> None:
        if self.gcp_dialog is None:
            try:
                from .gcp.dialog import GcpDialog
            except ImportError as error:
                self._iface.messageBar().pushWarning("ThermoProspect", missing_package(error))
                return
            self.gcp_dialog = GcpDialog(self._iface.mainWindow())
        self.gcp_dialog.show()
        self.gcp_dialog.raise_()
        self.gcp_dialog.activateWindow()

    def open_profile_dock(self) -> None:
        if self.profile_dock is None:
            from .profile.dock import ProfileDock

            self.profile_dock = ProfileDock(self._iface.mapCanvas(), self._iface.activeLayer, self._iface.mainWindow())
            self._iface.addDockWidget(Qt.DockWidgetArea.BottomDockWidgetArea, self.profile_dock)
            window = self._iface.mainWindow()
            window.resizeDocks([self.profile_dock], [window.height() // 3], Qt.Orientation.Vertical)
        self.profile_dock.setUserVisible(True)
        self.profile_dock.start_line()

    def unload(self) -> None:
        if self.gcp_dialog is not None:
            rescued = self.gcp_dialog.shut_down()
            if rescued:
                self._iface.messageBar().pushWarning(
                    "ThermoProspect", tr("Unsaved points were kept in {path}.", path=rescued)
                )
        if self.profile_dock is not None:
            self._iface.removeDockWidget(self.profile_dock)
            self.profile_dock.shut_down()
        self.gcp_dialog = self.profile_dock = None
        if self.sample is not None and not self.sample.is_over:
            self.sample.cancel()
        for action in self._actions:
            self._iface.removePluginRasterMenu(_MENU, action)
        self._iface.mainWindow().removeToolBar(self._toolbar)
        self._toolbar.deleteLater()
