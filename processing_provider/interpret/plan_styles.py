"""How a plan looks when it loads, and how it follows the verdicts on its marks."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsLineSymbol,
    QgsMapLayer,
    QgsMapLayerDependency,
    QgsProject,
    QgsProperty,
    QgsRendererCategory,
    QgsSimpleLineSymbolLayer,
    QgsSymbol,
    QgsVectorLayer,
    QgsVectorLayerJoinInfo,
)
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QColor

from ...algorithms.anomalies.names import ACCEPTED, REJECTED, UNSURE
from ...algorithms.translation import tr
from ..loaded_results import layers_of
from ..styles import Style

_PREFIX = "mark_"
_INK_MM, _CASING_MM = 0.3, 0.6
"""Together narrower than a mark's outline, whose colour then still shows beside a line seen from afar."""
_DASHES_MM = [0.5, 0.5]
"""Short, since a bridged gap is often only a millimetre or two on the map."""
_FAINT_PERCENT = 30


def _joined(field: str) -> str:
    """An expression that is empty for a plan without its marks."""
    return f"lower(trim(coalesce(attribute($currentfeature, '{_PREFIX}{field}'), '')))"


def _line(*, dashed: bool) -> QgsLineSymbol:
    symbol = QgsLineSymbol.createSimple({"color": "255,255,255,220", "width": str(_CASING_MM), "capstyle": "flat"})
    ink = QgsSimpleLineSymbolLayer(QColor("black"), _INK_MM)
    ink.setRenderingPass(1)
    if dashed:
        ink.setPenStyle(Qt.PenStyle.DashLine)
        ink.setPenCapStyle(Qt.PenCapStyle.FlatCap)
        ink.setCustomDashVector(_DASHES_MM)
        ink.setUseCustomDashPattern(True)
    symbol.appendSymbolLayer(ink)
    is_doubted = f"{_joined('cause')} <> '' AND {_joined('verdict')} NOT IN ('{ACCEPTED}', '{UNSURE}')"
    opacity = QgsProperty.fromExpression(f"if({is_doubted}, {_FAINT_PERCENT}, 100)")
    symbol.setDataDefinedProperty(QgsSymbol.Property.PropertyOpacity, opacity)
    return symbol


def plan(layer: QgsVectorLayer) -> None:
    """Once it is linked to its marks, the lines of rejected and deleted ones are not drawn."""
    is_linked = f"map_exist(attributes(), '{_PREFIX}name')"
    is_orphan = f"""{is_linked} AND coalesce("name", '') <> '' AND {_joined("name")} = ''"""
    kind = (
        f"CASE WHEN {_joined('verdict')} = '{REJECTED}' OR ({is_orphan}) THEN 'not drawn' "
        """WHEN "seen" = 0 THEN 'bridged' ELSE 'seen' END"""
    )
    classes = [
        QgsRendererCategory("seen", _line(dashed=False), tr("Seen in the image")),
        QgsRendererCategory("bridged", _line(dashed=True), tr("Gap, bridged")),
    ]
    renderer = QgsCategorizedSymbolRenderer(kind, classes)
    renderer.setUsingSymbolLevels(True)  # Or one wall's casing would cut the wall that it meets.
    layer.setRenderer(renderer)


def link(lines: QgsVectorLayer, marks: QgsVectorLayer, *, on_opening: bool = False) -> None:
    """Join each line to the mark of its name.

    Reading the marks holds their file open for a while, so a project that is only saved does that `on_opening`.
    """
    for earlier in lines.vectorJoins():
        if earlier.prefix() == _PREFIX:
            lines.removeJoin(earlier.joinLayerId())
    join = QgsVectorLayerJoinInfo()
    if on_opening:
        join.setJoinLayerId(marks.id())
    else:
        join.setJoinLayer(marks)
    join.setJoinFieldName("name")
    join.setTargetFieldName("name")
    # In the layer's own order, or QGIS 3.22 puts each value under another field's name.
    join.setJoinFieldNamesSubset([each for each in marks.fields().names() if each in ("name", "verdict", "cause")])
    join.setPrefix(_PREFIX)
    join.setUsingMemoryCache(True)
    lines.addJoin(join)
    lines.setDependencies({*lines.dependencies(), QgsMapLayerDependency(marks.id())})  # Repaints after a verdict.


def linked_plan(marks: QgsVectorLayer) -> QgsVectorLayer | None:
    layers = marks.project().mapLayers().values() if marks.project() else ()
    for layer in (each for each in layers if isinstance(each, QgsVectorLayer)):
        if any(join.prefix() == _PREFIX and join.joinLayerId() == marks.id() for join in layer.vectorJoins()):
            return layer
    return None


def linking(style: Style, lines: str, marks: str) -> Style:
    """For either of two destinations, which may load in any order."""

    def loaded(project: QgsProject | None, destination: str) -> list[QgsMapLayer]:
        if project is None:
            return []
        return [project.mapLayer(destination)] if project.mapLayer(destination) else layers_of(project, destination)

    def style_and_link(layer: QgsMapLayer) -> None:
        style(layer)
        for pair in zip(loaded(layer.project(), lines), loaded(layer.project(), marks)):
            link(*pair)

    return style_and_link
