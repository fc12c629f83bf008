"""The small dialog: the flights, what else there is, what is sought, and where to put it."""

from __future__ import annotations

import os
from html import escape
from typing import Any

from qgis.core import QgsApplication, QgsMapLayer, QgsRasterLayer, QgsVectorLayer, QgsWkbTypes
from qgis.PyQt.QtCore import Qt, pyqtSignal
from qgis.PyQt.QtWidgets import (
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGroupBox,
    QLabel,
    QLineEdit,
    QVBoxLayout,
    QWidget,
)

from ...algorithms.translation import tr
from ..survey_dialog import first_image, proposed_folder
from ..widgets import Messages
from . import sought
from .picker import ListPicker, Picker, is_lost

_FLIGHTS, _FOLDER = ("DAY", "NIGHT"), "OUTPUT_FOLDER"


def _is_raster(layer: QgsMapLayer) -> bool:
    return isinstance(layer, QgsRasterLayer) and layer.providerType() == "gdal"


def _is_polygons(layer: QgsMapLayer) -> bool:
    return isinstance(layer, QgsVectorLayer) and layer.geometryType() == QgsWkbTypes.GeometryType.PolygonGeometry


class StartDialog(QDialog):
    """`chosen` has the survey's parameters, and whether to run it at once or to show all its settings first.

    Of the `parameters` that it begins with, those that it has no place for are named and passed on.
    """

    chosen = pyqtSignal(dict, bool)

    def __init__(self, parameters: dict[str, Any], parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Survey in one step"))
        self.messages, self.title, self.sought, self.further = Messages(), QLineEdit(), QComboBox(), QLabel()
        any_file = f"{tr('All files')} (*)"
        flight, file = {"": tr("Card…"), any_file: tr("Image…")}, {any_file: tr("File…")}
        self.pickers = {
            **{key: Picker(_is_raster, flight) for key in _FLIGHTS},
            **{key: Picker(_is_raster, file) for key in ("PHOTO", "DSM")},
            "MASK": Picker(_is_polygons, file),
            "TARGETS": Picker(lambda layer: isinstance(layer, QgsVectorLayer), file),
            _FOLDER: Picker(lambda _: False, {"": tr("Folder…")}),
        }
        self.others = ListPicker(tr("Other dates, lidar or geophysics"))
        self._labels = {
            "DAY": tr("By day"),
            "NIGHT": tr("By night"),
            "PHOTO": tr("Colour orthophoto"),
            "DSM": tr("Surface model (m)"),
            "MASK": tr("Field boundaries"),
            "TARGETS": tr("Ground targets"),
        }
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.run = buttons.addButton(tr("Run"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.all_settings = buttons.addButton(tr("All settings…"), QDialogButtonBox.ButtonRole.ResetRole)
        self._lay_out(buttons)
        self.all_settings.setAutoDefault(False)
        self.run.setDefault(True)
        self.pickers["DAY"].box.setFocus()
        self._fill(parameters)
        for key in _FLIGHTS:
            self.pickers[key].changed.connect(self._propose_folder)
        self.further.linkActivated.connect(lambda _: self._keep({}))
        buttons.accepted.connect(self._run)
        buttons.rejected.connect(self.reject)
        self.all_settings.clicked.connect(lambda _=False: self._hand_over(at_once=False))

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        def inputs(*keys: str) -> dict[str, QWidget]:
            return {self._labels[key]: self.pickers[key] for key in keys}

        groups = {
            tr("Your thermal flights (one is enough)"): inputs(*_FLIGHTS),
            tr("What else you have (none is needed)"): {
                **inputs("PHOTO", "DSM", "MASK", "TARGETS"),
                tr("Further images"): self.others,
            },
            tr("The survey"): {
                tr("What you seek"): self.sought,
                tr("Name of the site"): self.title,
                tr("Folder for the results"): self.pickers[_FOLDER],
            },
        }
        layout = QVBoxLayout(self)
        layout.addWidget(self.messages)
        width = max(self.fontMetrics().horizontalAdvance(label) for rows in groups.values() for label in rows)
        for title, rows in groups.items():
            group = QGroupBox(title)
            form = QFormLayout(group)
            form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
            for label, widget in rows.items():
                form.addRow(label, widget)
                form.labelForField(widget).setMinimumWidth(width)
            layout.addWidget(group)
        for key in _FLIGHTS:
            self.pickers[key].box.lineEdit().setPlaceholderText(tr("The folder of frames, or a finished mosaic"))
        self.further.setTextFormat(Qt.TextFormat.RichText)
        self.further.setWordWrap(True)
        layout.addWidget(self.further)
        layout.addStretch()
        layout.addWidget(buttons)
        self.resize(5 * width, self.sizeHint().height())

    def _fill(self, parameters: dict[str, Any]) -> None:
        for key, picker in self.pickers.items():
            card = parameters.get(f"{key}_FOLDER") if key in _FLIGHTS else None
            picker.set_value(card or parameters.get(key))
        self.others.set_values(parameters.get("OTHERS") or [])
        self.title.setText(str(parameters.get("TITLE") or ""))
        self._choices, own = sought.choices(), sought.sought_in(parameters)
        if own not in self._choices.values():
            self._choices[tr("The sizes and shapes of the last run")] = own
        self.sought.addItems(list(self._choices))
        self.sought.setCurrentIndex(list(self._choices.values()).index(own))
        shown = {*self.pickers, *(f"{key}_FOLDER" for key in _FLIGHTS), "TITLE", "OTHERS", *sought.KEYS}
        self._keep({key: value for key, value in parameters.items() if key not in shown})
        # A folder that came with its images is theirs, and is proposed only for them.
        folder = self.pickers[_FOLDER].value
        self._own_folder = first_image(self.parameters()), folder if os.path.isabs(folder) else ""
        self._proposal = folder
        self._propose_folder()

    def _keep(self, further: dict[str, Any]) -> None:
        """A setting that is not shown must not act unseen."""
        survey = QgsApplication.processingRegistry().algorithmById("thermoprospect:survey")
        definitions = [each for each in survey.parameterDefinitions() if not each.isDestination()]
        changed = [e for e in definitions if further.get(e.name()) not in (None, "", [], e.defaultValue())]
        self._further = {each.name(): further[each.name()] for each in changed}
        text = tr("Also set, under All settings: {names}.", names=", ".join(each.description() for each in changed))
        self.further.setText(f'{escape(text)} <a href="clear">{escape(tr("Clear these"))}</a>')
        self.further.setVisible(bool(changed))

    def _propose_folder(self) -> None:
        """It follows the first image, until the user types one."""
        picker, image = self.pickers[_FOLDER], first_image(self.parameters())
        if picker.value == self._proposal:
            own_image, own_folder = self._own_folder
            is_same_site = own_folder and own_image in (None, image)
            self._proposal = own_folder if is_same_site else proposed_folder(image)
            picker.set_value(self._proposal)

    def parameters(self) -> dict[str, Any]:
        values = {**self._further, **self._choices[self.sought.currentText()], "TITLE": self.title.text().strip()}
        for key, picker in self.pickers.items():
            values[f"{key}_FOLDER" if key in _FLIGHTS and picker.is_folder else key] = picker.value
        values["OTHERS"] = self.others.values
        return {key: value for key, value in values.items() if value not in (None, "", [])}

    def _run(self) -> None:
        given = [(label, self.pickers[key].value) for key, label in self._labels.items()]
        lost = [each for each in (*given, *((tr("Further images"), e) for e in self.others.values)) if is_lost(each[1])]
        if lost:
            self.messages.warn(tr("{input}: “{path}” is not there.", input=lost[0][0], path=lost[0][1]))
        elif not any(self.pickers[key].value for key in (*_FLIGHTS, "PHOTO")) and not self.others.values:
            self.messages.warn(tr("Choose a card or an image, by day or by night."))
        elif not os.path.isabs(self.pickers[_FOLDER].value):
            self.messages.warn(tr("Choose a folder for the results."))
        else:
            self._hand_over(at_once=True)

    def _hand_over(self, *, at_once: bool) -> None:
        parameters = self.parameters()
        if not at_once and parameters.get(_FOLDER) == self._proposal != self._own_folder[1]:
            del parameters[_FOLDER]  # The full dialog proposes its own, which follows the image there.
        self.accept()
        self.chosen.emit(parameters, at_once)
