"""Putting the images of a site on the map one after another. The map keeps its place and its scale."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from qgis.core import QgsMapLayer, QgsProject

from ...algorithms.translation import tr
from ...processing_provider.loaded_results import layers_of
from .images import Source, sources_for


def show_next_image(marks: QgsMapLayer) -> str:
    """Returns what to tell the user."""
    project, sources = QgsProject.instance(), sources_for(marks)
    root = project.layerTreeRoot()
    nodes = {each.layer_id: root.findLayer(each.layer_id) for each in sources if root.findLayer(each.layer_id)}
    steps = [
        (each, nodes.get(_enhanced_id(each)) or nodes[each.layer_id])
        for each in sources
        if each.usual and each.layer_id in nodes
    ]
    if not steps:
        return tr("The project has no images to step through. Add them, or open the survey's own project.")
    on_top = next((layer.id() for layer in root.layerOrder() if _is_shown(nodes.get(layer.id()))), None)
    showing = next((n for n, (each, node) in enumerate(steps) if on_top in (each.layer_id, node.layerId())), -1)
    number = (showing + 1) % len(steps)
    for node in nodes.values():
        node.setItemVisibilityChecked(False)
    source, node = steps[number]
    node.setItemVisibilityCheckedParentRecursive(True)
    return tr(
        "Image {number} of {count} is on the map: {title}.", number=number + 1, count=len(steps), title=source.title
    )


def _is_shown(node: Any) -> bool:
    return node is not None and bool(node.isVisible())


def _enhanced_id(source: Source) -> str:
    """Of the survey's picture of that image, which shows faint marks better. Empty if the project has none."""
    path = Path(source.path)
    layers = layers_of(QgsProject.instance(), path.parent / f"{path.stem.removesuffix('_corrected')}_enhanced.tif")
    return str(layers[0].id()) if layers else ""
