"""How anomalies and patterns look when they load."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsPalLayerSettings,
    QgsRendererCategory,
    QgsSimpleLineSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ...algorithms.anomalies.marks import COOL_COLOUR, WARM_COLOUR
from ...algorithms.translation import tr

_MOST_LABELS = 50


def _outline(colour: str) -> QgsFillSymbol:
    """Unfilled, so that the image shows; and cased, so that it shows on any image."""
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "0,0,0,150", "outline_width": "0.7"})
    symbol.appendSymbolLayer(QgsSimpleLineSymbolLayer(QColor(colour), 0.4))
    return symbol


def anomalies(layer: QgsVectorLayer) -> None:
    classes = ((1, WARM_COLOUR, tr("Warmer or higher")), (-1, COOL_COLOUR, tr("Cooler or lower")))
    categories = [QgsRendererCategory(sign, _outline(colour), label) for sign, colour, label in classes]
    kind = 'if("contrast" > 0, 1, -1)'
    if layer.fields().lookupField("cause") >= 0:
        faint = QgsFillSymbol.createSimple({"style": "no", "outline_color": "200,200,200,150", "outline_width": "0.25"})
        categories.append(QgsRendererCategory(0, faint, tr("With a likely surface cause")))
        kind = f"""if(coalesce("cause", '') = '', {kind}, 0)"""
    layer.setRenderer(QgsCategorizedSymbolRenderer(kind, categories))
    halo, text, labels = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
    halo.setEnabled(True)
    halo.setSize(0.7)
    text.setBuffer(halo)
    text.setSize(8)
    labels.setFormat(text)
    labels.fieldName, labels.isExpression = f'if("rank" <= {_MOST_LABELS}, "rank", NULL)', True
    labels.placement = QgsPalLayerSettings.Placement.OutsidePolygons
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def patterns(layer: QgsVectorLayer) -> None:
    look = {"color": "255,255,255,50", "outline_color": "#ffe14d", "outline_style": "dash", "outline_width": "0.4"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(look)))
