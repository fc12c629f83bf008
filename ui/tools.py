"""The toolbar and the Raster menu. Each tool is loaded when it is first opened."""

from __future__ import annotations

from functools import partial
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QIcon
from qgis.PyQt.QtWidgets import QAction, QPushButton

from ..algorithms.errors import ThermoError
from ..algorithms.headline import headline
from ..algorithms.translation import tr
from ..geodata.formats.survey_folder import MARKS
from ..processing_provider.about import icon_path
from ..processing_provider.base import missing_package
from ..processing_provider.loaded_results import layers_of
from ..processing_provider.models import model_names, read_model
from .batch_reports import mend_list_of_results
from .model_copies import open_in_modeler, save_as_users_model
from .processing_windows import close_windows

_MENU = "&ThermoProspect"
# Of the window's height. On a laptop that leaves two rows of pictures, and as much for the map.
_DOCK_SHARE = 0.38


class Tools:
    def __init__(self, iface: Any) -> None:
        self._iface = iface
        self.gcp_dialog: Any = None
        self.profile_dock: Any = None
        self.review_dock: Any = None
        self.manual: Any = None
        self.survey_dialog: Any = None
        self.start_dialog: Any = None
        self.offer: Any = None
        self.algorithm_dialogs: list[Any] = []
        self.modeler: Any = None
        self._toolbar = iface.addToolBar("ThermoProspect")
        self._toolbar.setObjectName("ThermoProspectToolBar")
        self.sample: Any = None
        self._unmend = mend_list_of_results()
        self._actions: list[Any] = []
        for icon, text, slot, on_toolbar in (
            ("thermoprospect", tr("Survey in One Step…"), self.open_start, True),
            ("review", tr("Review Marks"), self.open_review_dock, True),
            ("align", tr("Ground Control Points…"), self.open_gcp_dialog, True),
            ("interpret", tr("Profiles"), self.open_profile_dock, True),
            ("thermoprospect", tr("Open the Sample Survey"), self.open_sample, False),
            ("thermoprospect", tr("Open the Sample Flights"), partial(self.open_sample, cards=True), False),
            *(
                ("thermal_inertia", tr("Edit a Copy of “{model}”…", model=name), partial(self.edit_model, key), False)
                for key, name in model_names().items()
            ),
            ("", tr("Help"), self.open_manual, False),
        ):
            picture = QIcon(icon_path(icon)) if icon else QgsApplication.getThemeIcon("/mActionHelpContents.svg")
            action = QAction(picture, text, self._toolbar)
            action.triggered.connect(lambda _checked=False, slot=slot: slot())
            iface.addPluginToRasterMenu(_MENU, action)
            self._actions.append(action)
            if on_toolbar:
                self._toolbar.addAction(action)
        iface.projectRead.connect(self._offer_to_go_on)
        QgsProject.instance().cleared.connect(self._withdraw_offer)

    def open_start(self, parameters: dict[str, Any] | None = None, warning: str = "", *, remember: bool = True) -> None:
        """The small dialog. Without `parameters` it has those of the open survey, or else of the last run."""
        from .start.again import opened_survey, parameters_again
        from .start.dialog import StartDialog
        from .survey_dialog import recalled_parameters

        if parameters is None:
            folder = opened_survey()
            parameters, warning = parameters_again(folder) if folder else (recalled_parameters(), "")
        self._close_start()
        self.start_dialog = StartDialog(parameters, self._iface.mainWindow())
        self.start_dialog.chosen.connect(lambda chosen, at_once: self.open_survey(chosen, at_once, remember=remember))
        self.start_dialog.show()
        if warning:
            self.start_dialog.messages.warn(warning)

    def _close_start(self) -> None:
        if self.start_dialog is not None:
            self.start_dialog.close()
            self.start_dialog.deleteLater()
            self.start_dialog = None

    def open_survey(
        self, parameters: dict[str, Any] | None = None, at_once: bool = False, *, remember: bool = False
    ) -> None:
        """The full dialog, which also shows the log and the progress of a run that starts `at_once`."""
        from .survey_dialog import survey_dialog

        self.survey_dialog = survey_dialog(parameters, remember=remember)
        self.survey_dialog.algorithmFinished.connect(self._surveyed)
        self._show(self.survey_dialog)
        if at_once:
            self.survey_dialog.runButton().click()

    def run_again(self, folder: Path | str) -> None:
        from .start.again import parameters_again

        self.open_start(*parameters_again(Path(folder)))

    def _offer_to_go_on(self) -> None:
        """When a survey's own project has been opened."""
        from .start.again import opened_survey

        if folder := opened_survey():
            self._offer(tr("This is the project of a survey."), folder)

    def _surveyed(self, succeeded: bool, results: dict[str, Any]) -> None:
        """QGIS ends the log with a list of files, which pushes the summary out of sight."""
        if succeeded and self._actions and "CANDIDATE_COUNT" in results:
            self._offer(headline(results["CANDIDATE_COUNT"], 0), Path(results["OUTPUT_FOLDER"]))

    def _offer(self, text: str, folder: Path) -> None:
        self._withdraw_offer()
        bar = self._iface.messageBar()
        self.offer = bar.createMessage("ThermoProspect", escape(text))
        for title, slot in (
            (tr("Review marks"), partial(self._review, folder)),
            (tr("Run again…"), partial(self.run_again, folder)),
        ):
            button = QPushButton(title)
            button.clicked.connect(lambda _checked=False, slot=slot: slot())
            self.offer.layout().addWidget(button)
        bar.pushWidget(self.offer, Qgis.MessageLevel.Info, 0)

    def _review(self, folder: Path) -> None:
        """The project may hold other surveys too."""
        for layer in layers_of(QgsProject.instance(), folder / MARKS)[:1]:
            self._iface.setActiveLayer(layer)
        self.open_review_dock()

    def _withdraw_offer(self) -> None:
        if self.offer is not None and self.offer in self._iface.messageBar().items():
            self._iface.messageBar().popWidget(self.offer)
        self.offer = None

    def open_algorithm(self, name: str, parameters: dict[str, Any]) -> None:
        import processing

        self._show(processing.createAlgorithmDialog(f"thermoprospect:{name}", parameters))

    def _show(self, dialog: Any) -> None:
        """Python owns these dialogs, and one that it drops is gone, even in mid-run."""
        self.algorithm_dialogs = [each for each in self.algorithm_dialogs if not sip.isdeleted(each)]
        self.algorithm_dialogs.append(dialog)
        # From QGIS 4.2 it is a widget inside a window or a dock, which `show` would leave hidden.
        getattr(dialog, "showWidget", dialog.show)()

    def open_manual(self) -> None:
        from .manual import Manual

        if self.manual is None:
            self.manual = Manual(self._iface.mainWindow())
        self.manual.show()
        self.manual.raise_()

    def open_sample(self, *, cards: bool = False) -> None:
        from .sample import SampleTask

        if self.sample is None or self.sample.is_over:
            proceed: Any = partial(self.open_start, remember=False) if cards else self.open_survey
            self.sample = SampleTask(self._iface, proceed, cards=cards)
            QgsApplication.taskManager().addTask(self.sample)

    def edit_model(self, key: str) -> None:
        """The toolbox offers to edit only the user's own models."""
        model = read_model(key)
        self.modeler = open_in_modeler(model)
        if self.modeler is None:
            try:
                name = save_as_users_model(model)
            except ThermoError as error:
                self._warn(str(error))
            else:
                text = tr("“{name}” is now under Models in the toolbox. Right-click it there to edit it.", name=name)
                self._iface.messageBar().pushInfo("ThermoProspect", escape(text))

    def _warn(self, text: str) -> None:
        self._iface.messageBar().pushWarning("ThermoProspect", escape(text, quote=False))

    def open_gcp_dialog(self) -> None:
        if self.gcp_dialog is None:
            try:
                from .gcp.dialog import GcpDialog
            except ImportError as error:
                self._warn(missing_package(error))
                return
            self.gcp_dialog = GcpDialog(self._iface.mainWindow())
        self.gcp_dialog.show()
        self.gcp_dialog.raise_()
        self.gcp_dialog.activateWindow()

    def open_profile_dock(self) -> None:
        if self.profile_dock is None:
            from .profile.dock import ProfileDock

            self.profile_dock = ProfileDock(self._iface.mapCanvas(), self._iface.activeLayer, self._iface.mainWindow())
            self._add_dock(self.profile_dock, self.review_dock)
        self.profile_dock.setUserVisible(True)
        self.profile_dock.start_line()

    def open_review_dock(self) -> None:
        if self.review_dock is None:
            try:
                from .review.dock import ReviewDock
            except ImportError as error:
                self._warn(missing_package(error))
                return
            self.review_dock = ReviewDock(self._iface.mapCanvas(), self.open_algorithm, self._iface.mainWindow())
            self.review_dock.again.connect(self.run_again)
            self._add_dock(self.review_dock, self.profile_dock)
        self._withdraw_offer()  # It covers a part of the map, and the dock offers the same.
        self.review_dock.setUserVisible(True)
        self.review_dock.review(self._iface.activeLayer())

    def _add_dock(self, dock: Any, other: Any) -> None:
        """Each needs the window's width, so the two share their place as tabs."""
        window, bottom = self._iface.mainWindow(), Qt.DockWidgetArea.BottomDockWidgetArea
        self._iface.addDockWidget(bottom, dock)
        if other is not None and not other.isFloating() and window.dockWidgetArea(other) == bottom:
            window.tabifyDockWidget(other, dock)
            dock.show()
            dock.raise_()
        window.resizeDocks([dock], [int(_DOCK_SHARE * window.height())], Qt.Orientation.Vertical)

    def unload(self) -> None:
        self._iface.projectRead.disconnect(self._offer_to_go_on)
        QgsProject.instance().cleared.disconnect(self._withdraw_offer)
        self._withdraw_offer()
        self._close_start()
        if self.sample is not None:
            self.sample.abandon()
        if self.gcp_dialog is not None:
            rescued = self.gcp_dialog.shut_down()
            if rescued:
                self._warn(tr("Unsaved points were kept in {path}.", path=rescued))
        for dock in (self.profile_dock, self.review_dock):
            if dock is not None:
                self._iface.removeDockWidget(dock)
                dock.shut_down()
        if self.manual is not None:
            self.manual.close()
            self.manual.deleteLater()
        for name in close_windows():
            self._warn(tr("A model with unsaved changes was kept as “{name}”, under Models in the toolbox.", name=name))
        self.gcp_dialog = self.profile_dock = self.survey_dialog = self.modeler = None
        self.review_dock = self.manual = None
        self.algorithm_dialogs = []
        self._unmend()
        for action in self._actions:
            self._iface.removePluginRasterMenu(_MENU, action)
        self._actions = []
        self._iface.mainWindow().removeToolBar(self._toolbar)
        self._toolbar.deleteLater()
