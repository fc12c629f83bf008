"""Results that load together as one group of the layer tree."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial

from qgis.core import QgsLayerTreeGroup, QgsMapLayer, QgsProcessingContext, QgsProject

from .styles import Style, style_on_loading


@dataclass(frozen=True)
class Member:
    path: str
    name: str
    style: Style
    visible: bool = False


@dataclass
class LayerGroup:
    """`members` are in order from the top."""

    name: str
    members: list[Member] = field(default_factory=list)
    _node: QgsLayerTreeGroup | None = None
    _placed: dict[str, int] = field(default_factory=dict)

    def load_on_completion(self, context: QgsProcessingContext) -> None:
        """Ask for the layers to be loaded, as the toolbox does and a script need not."""
        project = context.project()
        for index, member in enumerate(self.members if project else []):
            context.addLayerToLoadOnCompletion(member.path, QgsProcessingContext.LayerDetails(member.name, project))
            style_on_loading(context, member.path, partial(self.place, project, index))

    def place(self, project: QgsProject, index: int, layer: QgsMapLayer) -> None:
        """Name and style one member, and move it into the group. They may come in any order."""
        member, root = self.members[index], project.layerTreeRoot()
        layer.setName(member.name)
        member.style(layer)
        if self._node is None:
            self._node = root.insertGroup(0, self.name)
        # QGIS has put the layer wherever the selection was, which may be inside this group.
        loose = root.findLayer(layer.id())
        later = [self._placed.get(each.layerId(), -1) > index for each in self._node.children()]
        node = self._node.insertLayer([*later, True].index(True), layer)
        node.setItemVisibilityChecked(member.visible)
        node.setExpanded(index == 0)
        self._placed[layer.id()] = index
        if loose:
            loose.parent().removeChildNode(loose)
