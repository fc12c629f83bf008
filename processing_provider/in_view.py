"""QGIS loads a result above the selected layer, which is often under an image that hides it."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateTransform,
    QgsCsException,
    QgsLayerTreeNode,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
)

from .styles import Style


def in_view(style: Style) -> Style:
    def show(layer: QgsMapLayer) -> None:
        style(layer)
        _bring_into_view(layer)

    return show


def _bring_into_view(layer: QgsMapLayer) -> None:
    """Move it above the rasters that cover it, and out of a group that is switched off. Outlines stay on top."""
    project = layer.project()
    node = project.layerTreeRoot().findLayer(layer.id()) if project else None
    if node is None or not layer.isSpatial():
        return
    root = project.layerTreeRoot()
    nodes = root.findLayers()
    above = nodes[: nodes.index(node)]
    covering = next((each for each in above if each.isVisible() and _covers(each.layer(), layer, project)), None)
    if covering is not None:
        _move(node, covering.parent(), covering.parent().children().index(covering))
    elif not node.parent().isVisible():
        _move(node, root, 0)


def _covers(other: QgsMapLayer | None, layer: QgsMapLayer, project: QgsProject) -> bool:
    if not isinstance(other, QgsRasterLayer):
        return False
    try:
        extent = QgsCoordinateTransform(layer.crs(), other.crs(), project).transformBoundingBox(layer.extent())
    except QgsCsException:
        return False
    return bool(other.extent().intersects(extent))


def _move(node: QgsLayerTreeNode, group: QgsLayerTreeNode, index: int) -> None:
    """The copy comes first, since the project drops a layer that has no node."""
    group.insertChildNode(index, node.clone())
    node.parent().removeChildNode(node)
