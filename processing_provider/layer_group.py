"""Results that load together as one group of the layer tree."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial

from qgis.core import QgsLayerTree, QgsLayerTreeGroup, QgsLayerTreeNode, QgsMapLayer, QgsProcessingContext, QgsProject

from .loaded_results import layers_of
from .styles import Style, style_on_loading

# Marks a group as ours, and holds the name that we gave it.
_GIVEN_NAME = "thermoprospect/name"


@dataclass(frozen=True)
class Member:
    path: str
    name: str
    style: Style
    visible: bool = False

    @property
    def is_expanded(self) -> bool:
        """Outlines and lines need their legend, and a picture's would only fill the panel."""
        return self.visible and self.path.endswith(".gpkg")


@dataclass
class LayerGroup:
    """`members` are in order from the top."""

    name: str
    members: list[Member] = field(default_factory=list)
    _node: QgsLayerTreeGroup | None = None
    _placed: dict[str, int] = field(default_factory=dict)

    def load_on_completion(self, context: QgsProcessingContext) -> None:
        """Ask for the layers to be loaded, as the toolbox does and a script need not.

        Those that an earlier run loaded stay where they are, and the others join their group.
        """
        project = context.project()
        for index, member in enumerate(self.members if project else []):
            earlier = layers_of(project, member.path)
            for layer in earlier:
                self._adopt(project, index, layer)
            if earlier:
                continue
            context.addLayerToLoadOnCompletion(member.path, QgsProcessingContext.LayerDetails(member.name, project))
            style_on_loading(context, member.path, partial(self.place, project, index))

    def _adopt(self, project: QgsProject, index: int, layer: QgsMapLayer) -> None:
        self._placed[layer.id()] = index
        node = project.layerTreeRoot().findLayer(layer.id())
        if node is None or self._node is not None:
            return
        group = node.parent()
        if group.name() and group.name() in (self.name, group.customProperty(_GIVEN_NAME)):
            self._node = self._named(group)
        elif group.customProperty(_GIVEN_NAME):  # The user has renamed it.
            self._node = group

    def _named(self, group: QgsLayerTreeGroup) -> QgsLayerTreeGroup:
        group.setName(self.name)
        group.setCustomProperty(_GIVEN_NAME, self.name)
        return group

    def place(self, project: QgsProject, index: int, layer: QgsMapLayer) -> None:
        """Name and style one member, and move it into the group. They may come in any order."""
        member, root = self.members[index], project.layerTreeRoot()
        layer.setName(member.name)
        member.style(layer)
        if self._node is None:
            self._node = self._named(root.insertGroup(0, self.name))
        # QGIS has put the layer wherever the selection was, which may be inside this group.
        loose = root.findLayer(layer.id())
        later = [self._placed.get(_layer_id(each), -1) > index for each in self._node.children()]
        node = self._node.insertLayer([*later, True].index(True), layer)
        node.setItemVisibilityChecked(member.visible)
        node.setExpanded(member.is_expanded)
        self._placed[layer.id()] = index
        if loose:
            loose.parent().removeChildNode(loose)


def _layer_id(node: QgsLayerTreeNode) -> str:
    """Empty for a group, which the user may have put into ours."""
    return str(node.layerId()) if QgsLayerTree.isLayer(node) else ""
