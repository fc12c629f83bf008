"""How anomalies and patterns look when they load."""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsCentroidFillSymbolLayer,
    QgsFeatureRequest,
    QgsFillSymbol,
    QgsLinePatternFillSymbolLayer,
    QgsMapLayer,
    QgsMarkerSymbol,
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
_DOT_MM = 1.4
"""A mark that is smaller on the map is drawn as a dot of this size, or its name would seem to stand alone."""
TRENCH_COLOUR = "#d7191c"
_PATTERN_COLOUR = "#ffe14d"
_HATCH_MM = 4
"""Not the pattern's own spacing, which is a blur from afar and would hide the lines themselves from near."""


def hatch(colour: str, distance_mm: float, bearing: str) -> QgsLinePatternFillSymbolLayer:
    """`bearing` is an expression."""
    lines = QgsLinePatternFillSymbolLayer()
    lines.setColor(QColor(colour))
    lines.setLineWidth(0.2)
    lines.setDistance(distance_mm)
    # QGIS turns a hatch anticlockwise from east.
    angle = QgsProperty.fromExpression(f"(450 - {bearing}) % 180")
    lines.setDataDefinedProperty(QgsSymbolLayer.Property.PropertyLineAngle, angle)
    return lines


def _outline(layer: QgsVectorLayer, colour: str) -> QgsFillSymbol:
    """Unfilled, so that the image shows; and cased, so that it shows on any image."""
    symbol = QgsFillSymbol.createSimple({"style": "no", "outline_color": "0,0,0,150", "outline_width": "0.7"})
    symbol.appendSymbolLayer(QgsSimpleLineSymbolLayer(QColor(colour), 0.4))
    look = {"color": colour, "size": str(_DOT_MM), "outline_color": "0,0,0,150", "outline_width": "0.2"}
    dot, marker = QgsCentroidFillSymbolLayer(), QgsMarkerSymbol.createSimple(look)
    is_speck = QgsProperty.fromExpression(f"coalesce(1000 * {_field(layer, 'size_m')} < {_DOT_MM} * @map_scale, false)")
    marker.symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyLayerEnabled, is_speck)
    dot.setSubSymbol(marker)
    symbol.appendSymbolLayer(dot)
    is_furrowed = "coalesce(attribute($currentfeature, 'spacing_m') > 0, false)"  # The layer may gain the field later.
    furrows = hatch("transparent", _HATCH_MM, """attribute($currentfeature, 'bearing')""")
    furrows.setDataDefinedProperty(
        QgsSymbolLayer.Property.PropertyLayerEnabled, QgsProperty.fromExpression(is_furrowed)
    )
    ink = QgsProperty.fromExpression(f"if({is_furrowed}, '{colour}', '0,0,0,0')")  # So the legend has no hatch.
    furrows.subSymbol().symbolLayer(0).setDataDefinedProperty(QgsSymbolLayer.Property.PropertyStrokeColor, ink)
    symbol.appendSymbolLayer(furrows)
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
    classes = [(each, _outline(layer, VERDICT_COLOURS[each]), verdict_label(each)) for each in (ACCEPTED, UNSURE)]
    if layer.fields().lookupField("image") >= 0:  # A survey's marks lie over images in which their signs differ.
        unjudged = "'open'"
        classes.append(("open", _outline(layer, VERDICT_COLOURS[""]), verdict_label("")))
    else:
        unjudged = f"if({_field(layer, 'contrast')} > 0, 'warm', 'cool')"
        classes.append(("warm", _outline(layer, WARM_COLOUR), tr("Warmer or higher")))
        classes.append(("cool", _outline(layer, COOL_COLOUR), tr("Cooler or lower")))
    classes.append(("surface", _faint("solid"), tr("With a likely surface cause")))
    classes.append((REJECTED, _faint("dot"), verdict_label(REJECTED)))
    verdict = _verdict(layer)
    kind = (
        f"CASE WHEN {verdict} = '{REJECTED}' AND @layout_name IS NOT NULL THEN 'not printed' "
        f"WHEN {verdict} IN ('{ACCEPTED}', '{UNSURE}', '{REJECTED}') THEN {verdict} "
        f"WHEN {_is_doubted(layer)} THEN 'surface' ELSE {unjudged} END"
    )
    renderer = QgsCategorizedSymbolRenderer(kind, [QgsRendererCategory(*each) for each in classes])
    renderer.setOrderBy(QgsFeatureRequest.OrderBy([QgsFeatureRequest.OrderByClause(f"{verdict} = '{ACCEPTED}'")]))
    renderer.setOrderByEnabled(True)  # The accepted on top.
    return renderer


def _is_doubted(layer: QgsVectorLayer) -> str:
    return f"(coalesce({_field(layer, 'cause')}, '') <> '' AND {_verdict(layer)} NOT IN ('{ACCEPTED}', '{UNSURE}'))"


def is_bold(layer: QgsVectorLayer) -> str:
    """An expression. Only such a mark is named: the name of a faint one would be read as its neighbour's."""
    return f"({_verdict(layer)} <> '{REJECTED}' AND NOT {_is_doubted(layer)})"


def must_be_named(layer: QgsVectorLayer) -> str:
    """An expression for those that the user has accepted, doubted or drawn."""
    return f"({_verdict(layer)} IN ('{ACCEPTED}', '{UNSURE}') OR {_field(layer, 'score')} IS NULL)"


def label(layer: QgsVectorLayer) -> str:
    """An expression for the name that `names_of` gives, for the first marks and for the user's own choice."""
    name, rank, score = (_field(layer, each) for each in ("name", "rank", "score"))
    nameless = f"coalesce({name}, '') = ''"
    drawn = f"{nameless} AND ({rank} IS NULL OR {score} IS NULL)"
    taken = f"maximum(to_int(substr({name}, 2)), filter:=regexp_match({name}, '^{DRAWN_PREFIX}[0-9]{{1,9}}$'))"
    number = f"coalesce({taken}, 0) + 1 + array_find(array_sort(array_agg($id, filter:={drawn})), $id)"
    return (
        f"CASE WHEN {_verdict(layer)} = '{REJECTED}' OR {_is_doubted(layer)} THEN NULL "
        f"WHEN {rank} > {_MOST_LABELS} AND NOT {must_be_named(layer)} THEN NULL "
        f"WHEN {drawn} THEN '{DRAWN_PREFIX}' || lpad({number}, 3, '0') "
        f"WHEN {nameless} THEN '{FOUND_PREFIX}' || if({rank} < 100, lpad({rank}, 3, '0'), {rank}) ELSE {name} END"
    )


def has_our_labels(layer: QgsMapLayer) -> bool:
    """Of this release or an earlier one, perhaps in another font."""
    labelling = layer.labeling() if isinstance(layer, QgsVectorLayer) and layer.labelsEnabled() else None
    is_simple = labelling is not None and labelling.type() == "simple"
    return is_simple and layer.labeling().settings().fieldName.startswith("CASE WHEN lower(trim(coalesce(")


def haloed_labels() -> QgsPalLayerSettings:
    halo, text, labels = QgsTextBufferSettings(), QgsTextFormat(), QgsPalLayerSettings()
    halo.setEnabled(True)
    halo.setSize(0.7)
    text.setBuffer(halo)
    text.setSize(8)
    labels.setFormat(text)
    return labels


def fields(layer: QgsVectorLayer) -> None:
    look = {"style": "no", "outline_color": "#33a02c", "outline_width": "0.3"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(look)))


def trenches(layer: QgsVectorLayer) -> None:
    look = {"color": "255,255,255,70", "outline_color": TRENCH_COLOUR, "outline_width": "0.4"}
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple(look)))
    labels = haloed_labels()
    text = labels.format()
    text.setColor(QColor(TRENCH_COLOUR))
    labels.setFormat(text)
    labels.fieldName, labels.placement, labels.dist = "name", QgsPalLayerSettings.Placement.AroundPoint, 1
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def anomalies(layer: QgsVectorLayer) -> None:
    layer.setRenderer(_renderer(layer))
    labels = haloed_labels()
    labels.fieldName, labels.isExpression = label(layer), True
    # By its northern end, since QGIS finds no place outside a thin, bent outline.
    labels.geometryGenerator = "closest_point($geometry, make_point(x(centroid($geometry)), y_max($geometry)))"
    labels.geometryGeneratorEnabled, labels.geometryGeneratorType = True, QgsWkbTypes.GeometryType.PointGeometry
    labels.placement, labels.dist = QgsPalLayerSettings.Placement.OrderedPositionsAroundPoint, 0.5
    required, properties = must_be_named(layer), labels.dataDefinedProperties()
    properties.setProperty(QgsPalLayerSettings.Property.AlwaysShow, QgsProperty.fromExpression(required))
    properties.setProperty(QgsPalLayerSettings.Property.Priority, QgsProperty.fromExpression(f"if({required}, 10, 3)"))
    labels.setDataDefinedProperties(properties)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def patterns(layer: QgsVectorLayer) -> None:
    look = {"style": "no", "outline_color": _PATTERN_COLOUR, "outline_style": "dash", "outline_width": "0.4"}
    symbol = QgsFillSymbol.createSimple(look)
    symbol.insertSymbolLayer(0, hatch(_PATTERN_COLOUR, _HATCH_MM, '"bearing"'))
    layer.setRenderer(QgsSingleSymbolRenderer(symbol))
