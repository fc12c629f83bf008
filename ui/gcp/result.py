"""Where Apply puts the warped image, and its layer."""

from __future__ import annotations

import os

from qgis.core import QgsProcessingContext, QgsProject, QgsRasterLayer

from ...algorithms.translation import tr
from ...processing_provider.loaded_results import layers_of


def geotiff_path(typed: str, beside: str) -> str:
    """What was typed, with its ending. A bare name goes into the folder of the file `beside`."""
    path = os.path.join(os.path.dirname(beside), os.path.expanduser(typed))
    return path if path.lower().endswith((".tif", ".tiff")) else path.rstrip(".") + ".tif"


def show_result(path: str, name: str, context: QgsProcessingContext) -> str:
    """Add its layer, unless the run has refreshed one that was there. Returns what to tell the user."""
    project = QgsProject.instance()
    earlier = layers_of(project, path)
    if earlier:
        return tr("Updated the layer “{name}”.", name=earlier[0].name())
    layer = QgsRasterLayer(path, name)
    context.layerToLoadOnCompletionDetails(path).postProcessor().postProcessLayer(layer, context, None)
    project.addMapLayer(layer)
    return tr("Added the layer “{name}”.", name=name)
