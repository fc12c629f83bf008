"""The toolbar and the Raster menu. Each tool is loaded when it is first opened."""

from __future__ import annotations

from typing import Any

from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon

from ..algorithms.translation import tr
from ..processing_provider.about import icon_path
from ..processing_provider.base import missing_package

_MENU = "&ThermoProspect"


class Tools:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self.gcp_dialog: Any = None
        self.profile_dock: Any = None
        self._toolbar = iface.addToolBar("ThermoProspect")
        self._toolbar.setObjectName("ThermoProspectToolBar")
        for icon, text, slot in (
            ("align", tr("Ground Control Points…"), self.open_gcp_dialog),
            ("interpret", tr("Profiles"), self.open_profile_dock),
        ):
            action = self._toolbar.addAction(QIcon(icon_path(icon)), text)
            action.triggered.connect(slot)
            iface.addPluginToRasterMenu(_MENU, action)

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
        for action in self._toolbar.actions():
            self._iface.removePluginRasterMenu(_MENU, action)
        self._iface.mainWindow().removeToolBar(self._toolbar)
        self._toolbar.deleteLater()
