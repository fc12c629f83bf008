"""The user's own copies of models."""

from __future__ import annotations

from itertools import count
from pathlib import Path
from typing import Any

from qgis.core import QgsApplication, QgsFileUtils, QgsProcessingModelAlgorithm, QgsSettings

from ..algorithms.errors import ThermoError
from ..algorithms.translation import tr
from ..geodata.staging import cannot_write


def open_in_modeler(model: QgsProcessingModelAlgorithm) -> Any:
    """The window, or None in a QGIS that offers Python no modeler."""
    try:
        from processing.modeler.ModelerDialog import ModelerDialog
    except ImportError:
        return None
    model.setSourceFilePath("")  # So that saving asks for a place, and leaves the plugin's folder alone.
    # Running a model without a provider kills QGIS. This is the one that new models get.
    model.setProvider(QgsApplication.processingRegistry().providerById("model"))
    modeler = ModelerDialog.create(model)
    modeler.show()
    return modeler


def save_as_users_model(model: QgsProcessingModelAlgorithm) -> str:
    """Put a copy under Models in the toolbox, beside any that are there. Returns its name."""
    chosen = str(QgsSettings().value("Processing/Configuration/MODELS_FOLDER") or "").split(";")[0]
    folder = Path(chosen or Path(QgsApplication.qgisSettingsDirPath(), "processing", "models"))
    registry, name = QgsApplication.processingRegistry(), tr("{model} (copy)", model=model.name())
    for number in count(2):
        path = folder / f"{QgsFileUtils.stringToSafeFilename(name)}.model3"
        if not path.exists() and registry.algorithmById(f"model:{name}") is None:
            break
        name = tr("{model} (copy {number})", model=model.name(), number=number)
    copy = QgsProcessingModelAlgorithm()
    copy.loadVariant(model.toVariant())
    copy.setName(name)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ThermoError(cannot_write(folder, error.strerror)) from error
    if not copy.toFile(str(path)):
        raise ThermoError(cannot_write(path, tr("QGIS could not save the model")))
    provider = registry.providerById("model")
    if provider is not None:
        provider.refreshAlgorithms()
    return name
