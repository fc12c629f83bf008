"""The plan's symbols. Each interpretation has a pattern as well as a colour, so that it can be printed in grey.

Only a bridged gap is dashed.
"""

from __future__ import annotations

from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsFillSymbol,
    QgsLinePatternFillSymbolLayer,
    QgsLineSymbol,
    QgsMarkerLineSymbolLayer,
    QgsMarkerSymbol,
    QgsNullSymbolRenderer,
    QgsPalLayerSettings,
    QgsPointPatternFillSymbolLayer,
    QgsProperty,
    QgsRendererCategory,
    QgsSimpleLineSymbolLayer,
    QgsSingleSymbolRenderer,
    QgsSymbol,
    QgsSymbolLayer,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor

from ....algorithms.interpretations import (
    AGRICULTURE,
    ARCHAEOLOGY,
    MINING,
    MODERN,
    NATURAL,
    UNCERTAIN,
    interpretation_label,
)
from ....algorithms.translation import tr
from ..mark_styles import TRENCH_COLOUR, haloed_labels
from .drawing import FURROW, GAP, NAME_POINTS, NONE, TRENCH

# The colour, the marker, and the angles of the hatch.
_LOOKS: dict[str, tuple[str, str, tuple[int, ...]]] = {
    ARCHAEOLOGY: ("#000000", "circle", ()),
    MINING: ("#8c510a", "equilateral_triangle", (45, 135)),
    AGRICULTURE: ("#3d7a1a", "square", (0,)),
    MODERN: ("#2166ac", "cross2", (45,)),
    NATURAL: ("#01847a", "diamond", ()),
    UNCERTAIN: ("#762a83", "circle", ()),
    NONE: ("#969696", "circle", ()),
}
_SOLID, _HOLLOW = (ARCHAEOLOGY, NONE), (NATURAL, UNCERTAIN)
# In millimetres.
_HATCH, _THINNEST, _WIDEST = 0.8, 0.3, 1.0


def titles() -> dict[str, str]:
    return {
        "limit": tr("Area surveyed"),
        "areas": tr("Pits and areas"),
        "lines": tr("Walls and ditches"),
        "spots": tr("Small marks"),
        "trenches": tr("Proposed trench"),
        "leaders": tr("Leaders"),
        "names": tr("Names"),
        "sheets": tr("Sheets"),
    }


def _marker(kind: str, size: float) -> QgsMarkerSymbol:
    colour, shape, _ = _LOOKS[kind]
    look = {"name": shape, "size": str(size), "color": "white" if kind in _HOLLOW else colour, "outline_color": colour}
    return QgsMarkerSymbol.createSimple({**look, "outline_width": "0.25"})


def _area(kind: str) -> QgsFillSymbol:
    colour, _, angles = _LOOKS[kind]
    look = {"color": colour, "style": "solid" if kind in _SOLID else "no", "outline_color": colour}
    symbol = QgsFillSymbol.createSimple({**look, "outline_width": "0.25"})
    for angle in angles:
        hatch = QgsLinePatternFillSymbolLayer()
        hatch.setColor(QColor(colour))
        hatch.setLineWidth(0.15)
        hatch.setDistance(_HATCH)
        hatch.setLineAngle(angle)
        symbol.insertSymbolLayer(0, hatch)
    if kind == NATURAL:
        dots = QgsPointPatternFillSymbolLayer()
        dots.setDistanceX(_HATCH)
        dots.setDistanceY(_HATCH)
        dots.setSubSymbol(QgsMarkerSymbol.createSimple({"size": "0.3", "color": colour, "outline_style": "no"}))
        symbol.insertSymbolLayer(0, dots)
    return symbol


def _line(kind: str) -> QgsLineSymbol:
    colour = _LOOKS[kind][0]
    width = {ARCHAEOLOGY: 0.6, NONE: 0.6, UNCERTAIN: 0.8}.get(kind, _THINNEST)
    symbol = QgsLineSymbol.createSimple(
        {"color": colour, "width": str(width), "capstyle": "flat", "joinstyle": "round"}
    )
    if kind in _SOLID:  # As wide as it was measured.
        on_paper = f'coalesce(clamp({_THINNEST}, 1000 * "width" / @map_scale, {_WIDEST}), {width})'
        key = QgsSymbolLayer.Property.PropertyStrokeWidth
        symbol.symbolLayer(0).setDataDefinedProperty(key, QgsProperty.fromExpression(on_paper))
    elif kind == UNCERTAIN:
        core = QgsSimpleLineSymbolLayer(QColor("white"), width / 2)
        core.setRenderingPass(1)
        symbol.appendSymbolLayer(core)
    else:
        markers = QgsMarkerLineSymbolLayer(True, 2.5)
        markers.setOffsetAlongLine(1)
        markers.setSubSymbol(_marker(kind, 0.8 if kind == AGRICULTURE else 1.1))
        symbol.appendSymbolLayer(markers)
    return symbol


def _by_kind(
    symbols: dict[str, QgsSymbol], wording: str, more: dict[str, tuple[QgsSymbol, str]]
) -> QgsCategorizedSymbolRenderer:
    labels = {kind: f"{interpretation_label('' if kind == NONE else kind)}: {wording}" for kind in symbols}
    classes = {**{kind: (symbol, labels[kind]) for kind, symbol in symbols.items()}, **more}
    renderer = QgsCategorizedSymbolRenderer(
        "kind", [QgsRendererCategory(kind, *each) for kind, each in classes.items()]
    )
    renderer.setUsingSymbolLevels(True)
    return renderer


def _label(layer: QgsVectorLayer, points: float) -> None:
    labels = haloed_labels()
    text = labels.format()
    text.setSize(points)
    labels.setFormat(text)
    labels.fieldName, labels.placement = "name", QgsPalLayerSettings.Placement.OverPoint
    properties, keys = labels.dataDefinedProperties(), QgsPalLayerSettings.Property
    properties.setProperty(keys.AlwaysShow, QgsProperty.fromValue(True))
    colour = f"""if("kind" = '{TRENCH}', '{TRENCH_COLOUR}', 'black')"""
    properties.setProperty(keys.Color, QgsProperty.fromExpression(colour))
    labels.setDataDefinedProperties(properties)
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))
    layer.setLabelsEnabled(True)


def style(name: str, layer: QgsVectorLayer) -> None:
    """For one of the drawing's layers."""
    outlines = {"limit": ("#9a9a9a", 0.15), "trenches": (TRENCH_COLOUR, 0.35), "sheets": (TRENCH_COLOUR, 0.4)}
    if name in outlines:
        look = {"style": "no", "outline_color": outlines[name][0], "outline_width": str(outlines[name][1])}
        layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple({**look, "joinstyle": "miter"})))
    elif name == "areas":
        layer.setRenderer(_by_kind({kind: _area(kind) for kind in _LOOKS}, tr("area"), {}))
    elif name == "spots":
        layer.setRenderer(_by_kind({kind: _marker(kind, 1.7) for kind in _LOOKS}, tr("small mark"), {}))
    elif name == "lines":
        dashes = {
            "color": "black",
            "width": "0.25",
            "use_custom_dash": "1",
            "customdash": "0.6;0.5",
            "capstyle": "flat",
        }
        more = {
            FURROW: (
                QgsLineSymbol.createSimple({"color": "#6aa84f", "width": "0.18"}),
                tr("Ridge and furrow (schematic)"),
            ),
            GAP: (QgsLineSymbol.createSimple(dashes), tr("Gap, bridged")),
        }
        layer.setRenderer(_by_kind({kind: _line(kind) for kind in _LOOKS}, tr("line"), more))
    elif name == "leaders":
        layer.setRenderer(QgsSingleSymbolRenderer(QgsLineSymbol.createSimple({"color": "#555555", "width": "0.1"})))
    else:
        layer.setRenderer(QgsNullSymbolRenderer())
    if name in ("names", "sheets"):
        _label(layer, NAME_POINTS if name == "names" else 2 * NAME_POINTS)
