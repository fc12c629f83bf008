"""One input of the small dialog: a layer of the project, a file or a folder."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import Any

from qgis.core import QgsMapLayer, QgsProject
from qgis.PyQt.QtCore import pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QPushButton, QWidget

from ...algorithms.translation import tr
from ..layer_names import distinct_names
from ..widgets import ask_folder, ask_path, ask_paths


class Picker(QWidget):
    """It lists the layers that are `wanted`. `buttons` has a title for each filter of files, or for "" a folder."""

    changed = pyqtSignal()

    def __init__(self, wanted: Callable[[QgsMapLayer], bool], buttons: dict[str, str]) -> None:
        super().__init__()
        self.box, self.buttons = QComboBox(), list[QPushButton]()
        self.box.setEditable(True)
        self.box.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        self.box.setCompleter(None)
        self.box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.box.addItem("")
        layers = [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()]
        layers = [layer for layer in layers if layer is not None and wanted(layer)]
        for layer, name in zip(layers, distinct_names(layers)):
            self.box.addItem(name, layer.id())
        self.box.editTextChanged.connect(self.changed)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.box, 1)
        for kinds, title in buttons.items():
            self.buttons.append(QPushButton(title))
            self.buttons[-1].setAutoDefault(False)
            self.buttons[-1].clicked.connect(lambda _=False, kinds=kinds, title=title: self._browse(kinds, title))
            layout.addWidget(self.buttons[-1])

    def _browse(self, kinds: str, title: str) -> None:
        path = ask_path(self, title, kinds) if kinds else ask_folder(self, title)
        if path:
            self.set_value(path)

    def set_value(self, value: Any) -> None:
        """A layer, its id or a path."""
        text = value.id() if isinstance(value, QgsMapLayer) else str(value or "")
        self.box.setCurrentIndex(max(self.box.findData(text), 0))
        if not self.box.currentIndex():
            self.box.setEditText(text)

    @property
    def value(self) -> str:
        """A layer's id or a path, or empty. Explorer puts quotation marks round a path that it copies."""
        index = self.box.findText(self.box.currentText())
        return str(self.box.itemData(index)) if index > 0 else str(self.box.currentText()).strip().strip('"')

    @property
    def is_folder(self) -> bool:
        return os.path.isdir(self.value)


class ListPicker(QWidget):
    """Several files, or the ids of layers."""

    def __init__(self, hint: str) -> None:
        super().__init__()
        self.values: list[str] = []
        self.names, self.add, self.clear = QLineEdit(), QPushButton(tr("Add…")), QPushButton(tr("Clear"))
        self.names.setReadOnly(True)
        self.names.setPlaceholderText(hint)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(self.names, 1)
        for button in (self.clear, self.add):
            button.setAutoDefault(False)
            layout.addWidget(button)
        self.add.clicked.connect(lambda _=False: self.set_values([*self.values, *ask_paths(self, hint)]))
        self.clear.clicked.connect(lambda _=False: self.set_values([]))

    def set_values(self, values: list[Any]) -> None:
        self.values = list(dict.fromkeys(e.id() if isinstance(e, QgsMapLayer) else str(e) for e in values if e))
        layers = map(QgsProject.instance().mapLayer, self.values)
        names = (layer.name() if layer else os.path.basename(value) for value, layer in zip(self.values, layers))
        self.names.setText(", ".join(names))


def is_lost(value: str) -> bool:
    """Whether it is neither empty, nor a layer, nor a file."""
    return bool(value) and not (QgsProject.instance().mapLayer(value) or os.path.exists(value.partition("|")[0]))
