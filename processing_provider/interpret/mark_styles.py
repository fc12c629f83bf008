"""How anomalies and patterns look when they load."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsLinePatternFillSymbolLayer,
    QgsPalLayerSettings,
    QgsProperty,
    QgsRendererCategory,
    QgsSimpleLineSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsSymbolLayer,
    QgsTextBufferSettings,
    QgsTextFormat,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
    QgsWkbTypes,
)
from qgis.PyQt.QtGui import QColor

from ...algorithms.anomalies.marks import COOL_COLOUR, WARM_COLOUR
from ...algorithms.anomalies.names import ACCEPTED, DRAWN_PREFIX, FOUND_PREFIX, REJECTED, UNSURE
from ...algorithms.anomalies.wording import VERDICT_COLOURS, verdict_label
from ...algorithms.translation import tr

_MOST_LABELS = 50
_PATTERN_COLOUR = "#ffe14d"
_HATCH_MM = 4
"""Not the pattern's own spacing, which is a blur from afar and would hide the lines themselves from near."""


def _outline(colour: str) -> QgsFillSymbol:
    """Unfilled, so that the image shows; and cased, so that it shows on any image."""
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "0,0,0,150", "outline_width": "0.7"})
    symbol.appendSymbolLayer(QgsSimpleLineSymbolLayer(QColor(colour), 0.4))
    return symbol


def _faint(line_style: str) -> QgsFillSymbol:
    look = {"style": "no", "outline_color": "200,200,200,150", "outline_width": "0.25", "outline_style": line_style}
    return QgsFillSymbol.createSimple(look)


def _field(layer: QgsVectorLayer, name: str) -> str:
    """For an expression. Layers of earlier releases lack some."""
    return f'"{name}"' if layer.fields().lookupField(name) >= 0 else "NULL"


def _verdict(layer: QgsVectorLayer) -> str:
    return f"lower(trim(coalesce({_field(layer, 'verdict')}, '')))"


def _renderer(layer: QgsVectorLayer) -> QgsCategorizedSymbolRenderer:
    classes = [(each, _outline(VERDICT_COLOURS[each]), verdict_label(each)) for each in (ACCEPTED, UNSURE)]
    if layer.fields().lookupField("image") >= 0:  # A survey's marks lie over images in which their signs differ.
        unjudged = "'open'"
        classes.append(("open", _outline(VERDICT_COLOURS[""]), verdict_label("")))
    else:
        unjudged = f"if({_field(layer, 'contrast')} > 0, 'warm', 'cool')"
        classes.append(("warm", _outline(WARM_COLOUR), tr("Warmer or higher")))
        classes.append(("cool", _outline(COOL_COLOUR), tr("Cooler or lower")))
    classes.append(("surface", _faint("solid"), tr("With a likely surface cause")))
    classes.append((REJECTED, _faint("dot"), verdict_label(REJECTED)))
    verdict = _verdict(layer)
    kind = (
        f"CASE WHEN {verdict} = '{REJECTED}' AND @layout_name IS NOT NULL THEN 'not printed' "
        f"WHEN {verdict} IN ('{ACCEPTED}', '{UNSURE}', '{REJECTED}') THEN {verdict} "
        f"WHEN coalesce({_field(layer, 'cause')}, '') <> '' THEN 'surface' ELSE {unjudged} END"
    )
    return QgsCategorizedSymbolRenderer(kind, [QgsRendererCategory(*each) for each in classes])


def _label(layer: QgsVectorLayer) -> str:
    """The name that `names_of` gives, for the first marks and for the user's own choice."""
    name, rank, score = (_field(layer, each) for each in ("name", "rank", "score"))
    nameless = f"coalesce({name}, '') = ''"
    drawn = f"{nameless} AND ({rank} IS NULL OR {score} IS NULL)"
    taken = f"maximum(to_int(substr({name}, 2)), filter:=regexp_match({name}, '^{DRAWN_PREFIX}[0-9]{{1,9}}$'))"
    number = f"coalesce({taken}, 0) + 1 + array_find(array_sort(array_agg($id, filter:={drawn})), $id)"
    verdict = _verdict(layer)
    return (
        f"CASE WHEN {verdict} = '{REJECTED}' THEN NULL "
        f"WHEN {rank} > {_MOST_LABELS} AND {score} IS NOT NULL AND {verdict} = '' THEN NULL "
        f"WHEN {drawn} THEN '{DRAWN_PREFIX}' || lpad({number}, 3, '0') "
        f"WHEN {nameless} THEN '{FOUND_PREFIX}' || if({rank} < 100, lpad({rank}, 3, '0'), {rank}) ELSE {name} END"
    )


def anomalies(layer: QgsVectorLayer) -> None:
    layer.setRenderer(_renderer(layer))
    halo, text, labels = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
    halo.setEnabled(True)
    halo.setSize(0.7)
    text.setBuffer(halo)
    text.setSize(8)
    labels.setFormat(text)
    labels.fieldName, labels.isExpression = _label(layer), True
    # By its northern end, since QGIS finds no place outside a thin, bent outline.
    labels.geometryGenerator = "closest_point($geometry, make_point(x(centroid($geometry)), y_max($geometry)))"
    labels.geometryGeneratorEnabled, labels.geometryGeneratorType = True, QgsWkbTypes.GeometryType.PointGeometry
    labels.placement, labels.dist = QgsPalLayerSettings.Placement.OrderedPositionsAroundPoint, 0.5
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def patterns(layer: QgsVectorLayer) -> None:
    look = {"style": "no", "outline_color": _PATTERN_COLOUR, "outline_style": "dash", "outline_width": "0.4"}
    symbol, hatch = QgsFillSymbol.createSimple(look), QgsLinePatternFillSymbolLayer()
    hatch.setColor(QColor(_PATTERN_COLOUR))
    hatch.setLineWidth(0.2)
    hatch.setDistance(_HATCH_MM)
    # QGIS turns a hatch anticlockwise from east.
    angle = QgsProperty.fromExpression('(450 - "bearing") % 180')
    hatch.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyLineAngle, angle)
    symbol.insertSymbolLayer(0, hatch)
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
