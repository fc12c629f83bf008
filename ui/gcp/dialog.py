"""The ground control point dialog."""

from __future__ import annotations

import os
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    QgsProcessingContext,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingUtils,
    QgsProject,
)
from qgis.PyQt.QtCore import QSize, Qt
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QLabel,
    QMessageBox,
    QShortcut,
    QSplitter,
    QToolBar,
    QVBoxLayout,
    QWidget,
)

from ...algorithms.alignment.models import Model
from ...algorithms.alignment.tie_points import spread_out
from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.crs import reprojection
from ...geodata.formats.gcp_files import numbered_pairs
from ...geodata.formats.gcp_pixels import SourceUnits
from ...geodata.staging import write_text
from ...processing_provider.inputs import wkt_of
from ..widgets import Messages, add_action, ask_path, replacing
from ..wording import without_keys
from . import rescue
from .footer import Footer
from .result import geotiff_path, show_result
from .session import MOVING, REFERENCE, Session
from .status import status_text
from .table import PairTable
from .tasks import Runner
from .views import Views

_MOST_FOUND = 200


class GcpDialog(QDialog):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(tr("Ground Control Points") + "[*]")
        self.session, self.messages, self.runner = Session(self), Messages(), Runner(self)
        self.views, self.table = Views(self.session, self.messages), PairTable(self.session)
        self.footer, self.status = Footer(self.runner), QLabel()
        self.messages.labels = {
            "REFERENCE": tr("Reference"),
            "MOVING": tr("Image to move"),
            "MODEL": tr("Model"),
            "RESAMPLING": tr("Resampling"),
            "OUTPUT": tr("Output"),
        }
        self.offer, self._temporary_result = rescue.Offer(self._restore), ""
        self.status.setTextFormat(Qt.TextFormat.PlainText)
        self.status.setWordWrap(True)
        splitter = QSplitter(Qt.Orientation.Vertical)
        splitter.addWidget(self.views)
        splitter.addWidget(self.table)
        splitter.setSizes([430, 130])
        layout = QVBoxLayout(self)
        layout.setSpacing(4)
        for widget in (self._toolbar(), self.offer, self.messages, splitter, self.status, self.footer):
            layout.addWidget(widget, int(widget is splitter))
        self.resize(1180, 690)

        for side, pane in enumerate(self.views.panes):
            # Only the user's own choice counts: the list also changes when the project loses a layer.
            pane.chooser.activated.connect(
                lambda _, side=side, pane=pane: self.choose_layer(side, pane.chooser.currentLayer())
            )
        self.views.picked.connect(self.table.select_pair)
        self.views.changed.connect(self._show_state)
        self.table.itemSelectionChanged.connect(self._show_selection)
        self.table.itemDoubleClicked.connect(self._go_to_selection)
        self.runner.busyChanged.connect(self._show_state)
        self.runner.warned.connect(self.messages.warn)
        self.footer.model.currentIndexChanged.connect(self._choose_model)
        self.footer.apply.clicked.connect(self.apply)
        self.footer.close_button.clicked.connect(self.close)
        for key in ("Return", "Enter"):
            QShortcut(key, self, self._accept_prediction)
        QShortcut("Escape", self, self.views.cancel)
        self._show_state()

    def _toolbar(self) -> QToolBar:
        bar = QToolBar()
        bar.setIconSize(QSize(20, 20))
        groups: tuple[tuple[tuple[Any, ...], ...], ...] = (
            (
                ("load", "mActionFileOpen", tr("Load points"), self.load, "Ctrl+O"),
                ("save", "mActionFileSave", tr("Save points"), self.save, "Ctrl+S"),
            ),
            (
                ("undo", "mActionUndo", tr("Undo"), partial(self.session.step, -1), "Ctrl+Z"),
                ("redo", "mActionRedo", tr("Redo"), partial(self.session.step, 1), "Ctrl+Shift+Z"),
                ("delete", "mActionDeleteSelected", tr("Delete the selected pairs"), self._delete, "Del"),
                ("disable", "mActionHideSelectedLayers", tr("Disable or enable the selected pairs"), self._toggle, "D"),
            ),
            (
                ("refine", "mIconSnapping", tr("Refine"), self.refine, "R"),
                ("find", "search", tr("Find points"), self.find_points, "Ctrl+F"),
            ),
            (("whole", "mActionZoomFullExtent", tr("Zoom to the whole"), self._zoom_full, "F"),),
        )
        self.commands: dict[str, Any] = {}
        for group in groups:
            self.commands.update({key: add_action(bar, *details) for key, *details in group})
            bar.addSeparator()
        for key, icon, text, shortcut in (
            ("link", "mActionLink", tr("Link views"), "L"),
            ("stretch", "mActionLocalCumulativeCutStretch", tr("Stretch to the view"), "S"),
        ):
            self.commands[key] = add_action(bar, icon, text, self._set_view_options, shortcut, checkable=True)
            self.commands[key].setChecked(True)
        for key in ("refine", "find", "link", "stretch"):
            bar.widgetForAction(self.commands[key]).setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.preview = QComboBox()
        self.preview.addItems([tr("No preview"), tr("Checkerboard"), tr("Flicker")])
        self.preview.currentIndexChanged.connect(self.views.set_preview)
        bar.addSeparator()
        bar.addWidget(self.preview)
        return bar

    def choose_layer(self, side: int, layer: Any) -> None:
        """A new reference keeps the points. A new moving image starts afresh."""
        pane, session = self.views.panes[side], self.session
        if layer is None or (side == MOVING and not self._may_drop_points()):
            pane.chooser.setLayer(None)
            return
        pane.chooser.setLayer(layer)
        self.runner.abandon()
        self.views.pending, self._temporary_result = None, ""
        with self.messages.errors():
            crs = wkt_of(layer.crs())
            places = reprojection(session.crs, crs)(session.places(REFERENCE)).tolist() if side == REFERENCE else []
            session.solution = None
            pane.show_layer(layer)
            if side == MOVING:
                session.moving = pane.raster
            else:
                session.reference, session.crs = pane.raster, pane.raster.grid.crs if pane.raster else crs
            session.restart([pair.moved(REFERENCE, (x, y)) for pair, (x, y) in zip(session.pairs, places)])
            self.views.link(side)

    def _choose_model(self, index: int) -> None:
        self.session.model = Model(index)
        self.session.refit()

    def _set_view_options(self) -> None:
        self.views.linked = self.commands["link"].isChecked()
        self.views.link(REFERENCE)
        for pane in self.views.panes:
            pane.stretching = self.commands["stretch"].isChecked()
            pane.restretch()

    def _zoom_full(self) -> None:
        for pane in self.views.panes[::-1]:
            pane.canvas.zoomToFullExtent()

    def _show_selection(self) -> None:
        self.views.selected = self.table.selected_pairs()
        self.views.draw()

    def _go_to_selection(self) -> None:
        for index in self.views.selected[:1]:
            for pane, place in zip(self.views.panes, self.session.pairs[index].places):
                pane.bring_into_view(place)

    def _show_state(self) -> None:
        session, views, idle = self.session, self.views, not self.runner.busy
        ready, fit = all(pane.layer for pane in views.panes), session.solution and session.solution.fit
        states = {
            "load": ready,
            "save": session.pairs,
            "undo": session.can_step(-1),
            "redo": session.can_step(1),
            "delete": views.selected,
            "disable": views.selected,
            "refine": session.reference and (views.selected or views.prediction()),
            "find": ready and idle and session.reference,
        }
        for key, state in states.items():
            self.commands[key].setEnabled(bool(state))
        self.footer.apply.setEnabled(bool(fit and idle))
        self.setWindowModified(session.unsaved)
        self.status.setText(without_keys(status_text(session, views), self.messages.labels))

    def _accept_prediction(self) -> None:
        guess = self.views.prediction()
        if guess:
            self.views.add(guess)

    def _delete(self) -> None:
        self.session.edit([pair for index, pair in enumerate(self.session.pairs) if index not in self.views.selected])

    def _toggle(self) -> None:
        chosen = self.views.selected
        self.session.edit([replace(p, enabled=p.enabled != (i in chosen)) for i, p in enumerate(self.session.pairs)])

    def refine(self) -> None:
        guess, chosen = self.views.prediction(), self.views.selected
        with self.messages.errors():
            if guess:
                self.views.add(self.session.refined(guess))
            else:
                self.session.edit(
                    [self.session.refined(p) if i in chosen else p for i, p in enumerate(self.session.pairs)]
                )

    def load(self) -> None:
        path = self._may_drop_points() and ask_path(
            self, tr("Load points"), tr("Control points") + " (*.points *.pts *.txt *.csv)"
        )
        with self.messages.errors():
            if path:
                pairs, warnings = self.session.read(path)
                self.session.edit(pairs)
                self.session.mark_saved()
                self._show_state()
                if warnings:
                    self.messages.warn(" ".join(warnings))

    def _restore(self, path: Path) -> bool:
        """Take up rescued points, on their own layers or else on those that are chosen. They count as unsaved."""
        if not self._may_drop_points():
            return False
        self.session.restart([])
        for side, layer in enumerate(rescue.layers_for(path)):
            if layer is not None:
                self.choose_layer(side, layer)
        with self.messages.errors():
            if not all(pane.layer for pane in self.views.panes):
                raise ThermoError(tr("Choose the reference and the image that these points belong to, then restore."))
            self.session.edit(self.session.read(str(path))[0])
        return bool(self.session.pairs)

    def save(self) -> bool:
        rasters = [pane.raster for pane in self.views.panes if pane.raster]
        name = os.path.basename(rasters[-1].source.path) + ".points"
        path = ask_path(self, tr("Save points"), tr("QGIS control points") + " (*.points)", ending="points", name=name)
        with self.messages.errors():
            if path:
                with replacing(path, [file for raster in rasters for file in raster.files]) as staged:
                    write_text(staged, self.session.as_text())
                self.session.mark_saved()
                self._show_state()
        return not self.session.unsaved

    def _may_drop_points(self) -> bool:
        if not self.session.unsaved:
            return True
        buttons = QMessageBox.StandardButton
        answer = QMessageBox.question(
            self,
            tr("Unsaved points"),
            tr("Save the points first?"),
            buttons.Save | buttons.Discard | buttons.Cancel,
            buttons.Save,
        )
        return bool(answer == buttons.Discard or (answer == buttons.Save and self.save()))

    def _parameters(self) -> dict[str, Any]:
        """What both algorithms take."""
        reference, moving = self.views.panes
        parameters = {"MOVING": moving.layer, "REFERENCE": reference.layer if reference.raster else None}
        if self.session.enabled.any():
            parameters.update(
                GCPS=os.path.join(self.runner.folder.name, "pairs.points"), GCP_SOURCE=int(SourceUnits.MAP)
            )
            write_text(parameters["GCPS"], numbered_pairs(self.session.as_text()))
        return parameters

    def _report(self, success: str) -> None:
        """What was done comes first, and the run's warnings after it."""
        warnings = [without_keys(warning, self.messages.labels) for warning in self.runner.take_warnings()]
        (self.messages.warn if warnings else self.messages.tell)(" ".join([success, *warnings]))

    def find_points(self) -> None:
        def done(results: dict[str, Any], _: QgsProcessingContext) -> None:
            with self.messages.errors():
                found = self.session.read(results["GCPS_OUTPUT"])[0]
                kept = [
                    found[index]
                    for index in spread_out(np.array([pair.places[REFERENCE] for pair in found]), _MOST_FOUND)
                ]
                self.session.edit([*self.session.pairs, *(pair for pair in kept if pair not in self.session.pairs)])
                self._report(tr("Added {count} pairs.", count=len(kept)))

        folder = self.runner.folder.name
        bands = {
            key: pane.raster.numbers[0]
            for key, pane in zip(("REFERENCE_BAND", "MOVING_BAND"), self.views.panes)
            if pane.raster
        }
        outputs = {"OUTPUT": os.path.join(folder, "trial.tif"), "GCPS_OUTPUT": os.path.join(folder, "found.points")}
        with self.messages.errors():
            self.runner.start("coregister", {**self._parameters(), **bands, **outputs}, done)

    def apply(self) -> None:
        moving = self.views.panes[MOVING].layer
        name = tr("{name} aligned", name=moving.name())

        def done(results: dict[str, Any], context: QgsProcessingContext) -> None:
            self._report(show_result(results["OUTPUT"], name, context))

        path = self.footer.output.filePath().strip()
        if path:
            path = geotiff_path(path, moving.source())
            self.footer.output.setFilePath(path)
        else:  # One file for one pair of images, so that applying again updates its layer.
            path = self._temporary_result = self._temporary_result or QgsProcessingUtils.generateTempFilename(
                "aligned.tif"
            )
        output = QgsProcessingOutputLayerDefinition(path, QgsProject.instance())
        options = {
            "MODEL": int(self.session.model),
            "RESAMPLING": self.footer.resampling.currentIndex(),
            "OUTPUT": output,
        }
        with self.messages.errors():
            self.runner.start("warpbygcps", {**self._parameters(), **options}, done)

    def reject(self) -> None:
        """Qt calls this for the window's close button too."""
        if self._may_drop_points():
            self.runner.abandon()
            self.preview.setCurrentIndex(0)
            self.views.pending = None
            self.session.restart([] if self.session.unsaved else list(self.session.pairs))
            super().reject()

    def shut_down(self) -> str:
        """Close for good without asking. Returns the file in which unsaved points were kept, if any."""
        self.runner.abandon()
        rescued = ""
        if self.session.unsaved:
            rescued = rescue.keep(self.session.as_text(), [pane.layer for pane in self.views.panes if pane.layer])
        self.hide()
        self.views.shut_down()
        self.runner.folder.cleanup()
        self.deleteLater()
        return rescued
