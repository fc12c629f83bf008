"""The dialog's last row: how to warp, where to, and the progress of a task."""

from __future__ import annotations

from qgis.gui import QgsFileWidget
from qgis.PyQt.QtWidgets import QComboBox, QHBoxLayout, QLabel, QProgressBar, QPushButton, QWidget

from ...algorithms.alignment.models import Model
from ...algorithms.resampling import Resampling
from ...algorithms.translation import tr
from .tasks import Runner


class Footer(QWidget):
    def __init__(self, runner: Runner) -> None:
        super().__init__()
        self.model, self.resampling, self.output = QComboBox(), QComboBox(), QgsFileWidget()
        self.model.addItems([model.label for model in Model])
        self.resampling.addItems([method.label for method in Resampling])
        self.output.setStorageMode(QgsFileWidget.StorageMode.SaveFile)
        self.output.setFilter("GeoTIFF (*.tif)")
        self.output.lineEdit().setPlaceholderText(tr("Temporary file"))
        progress = QProgressBar()
        self.stop, self.apply, self.close_button = (
            QPushButton(text) for text in (tr("Stop"), tr("Apply"), tr("Close"))
        )
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for label, widget in (
            (tr("Model"), self.model),
            (tr("Resampling"), self.resampling),
            (tr("Output"), self.output),
        ):
            layout.addWidget(QLabel(label))
            layout.addWidget(widget, int(widget is self.output))
        layout.addWidget(progress)
        for button in (self.stop, self.apply, self.close_button):
            button.setAutoDefault(False)
            layout.addWidget(button)
        for widget in (progress, self.stop):
            widget.hide()
            runner.busyChanged.connect(widget.setVisible)
        runner.progressed.connect(progress.setValue)
        self.stop.clicked.connect(runner.cancel)
