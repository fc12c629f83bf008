"""What a batch dialog tells only the parameters that are layers."""

from __future__ import annotations

from qgis.core import QgsProcessingAlgorithm
from qgis.PyQt.QtWidgets import QApplication, QCheckBox


def batch_declines_layers(algorithm: QgsProcessingAlgorithm) -> bool:
    """Whether this very instance belongs to a batch in which “Load layers on completion” is off. On the main thread."""
    for widget in QApplication.allWidgets():
        if hasattr(widget, "runAlgorithm") and hasattr(widget, "algorithm") and widget.algorithm() is algorithm:
            box = widget.findChild(QCheckBox, "checkLoadLayersOnCompletion")
            return box is not None and not box.isChecked()
    return False
