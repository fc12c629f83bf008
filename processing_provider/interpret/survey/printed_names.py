"""The names on a printed map. QGIS drops or overlaps those that crowd, so they are placed for it."""

from __future__ import annotations

import numpy as np
from qgis.core import (
    QgsCallout,
    QgsCoordinateTransform,
    QgsCsException,
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsGeometry,
    QgsLayoutItemMap,
    QgsLineSymbol,
    QgsPalLayerSettings,
    QgsPointXY,
    QgsProperty,
    QgsSimpleLineCallout,
    QgsSimpleLineSymbolLayer,
    QgsTextFormat,
    QgsUnitTypes,
    QgsVectorLayer,
    QgsVectorLayerSimpleLabeling,
)
from qgis.PyQt.QtGui import QColor, QFontMetricsF

from ....algorithms.label_places import LabelPlace, Named, place_labels
from .. import mark_styles
from ..mark_places import rings_of

_MM_PER_POINT = 25.4 / 72
_MEASURING_PX = 100
"""Fonts are measured large, where their widths are not rounded to pixels."""
_KEY = QgsPalLayerSettings.Property


def pin_names(layer: QgsVectorLayer, view: QgsLayoutItemMap) -> None:
    """Fix the labels of a layer of marks for this map at its present scale. Its font stays."""
    labels, page = QgsPalLayerSettings(layer.labeling().settings()), _Page(layer, view)
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    name, required = QgsExpression(mark_styles.label(layer)), QgsExpression(mark_styles.must_be_named(layer))
    marks, ids = [], []
    for feature in layer.getFeatures(mark_styles.is_bold(layer)):
        context.setFeature(feature)
        text = name.evaluate(context)
        size = _size_mm(str(text), labels.format()) if text else None
        marks.append(Named(page.rings(feature.geometry()), size, bool(required.evaluate(context))))
        ids.append(feature.id())
    places = {fid: place for fid, place in zip(ids, place_labels(marks, page.size)) if place}
    _pin(labels, places, page)
    labels.fieldName = name.expression()
    layer.setLabeling(QgsVectorLayerSimpleLabeling(labels))


class _Page:
    """Between the layer's CRS and millimetres from the map's lower left corner."""

    def __init__(self, layer: QgsVectorLayer, view: QgsLayoutItemMap) -> None:
        self._to_map = QgsCoordinateTransform(layer.crs(), view.crs(), layer.project())
        self._to_layer = QgsCoordinateTransform(view.crs(), layer.crs(), layer.project())
        mm = view.layout().convertFromLayoutUnits(1.0, QgsUnitTypes.LayoutUnit.LayoutMillimeters).length()
        self.size = view.rect().width() * mm, view.rect().height() * mm
        corners = view.visibleExtentPolygon()  # Clockwise from the upper left, however the map is turned.
        upper_left, _, lower_right, self._origin = (np.array([corners[n].x(), corners[n].y()]) for n in range(4))
        self._axes = (np.array([lower_right, upper_left]) - self._origin) / np.array(self.size)[:, None]

    def rings(self, shape: QgsGeometry) -> list[np.ndarray]:
        try:
            shape.transform(self._to_map)
        except QgsCsException:
            return []
        return [(ring - self._origin) @ np.linalg.inv(self._axes) for ring in rings_of(shape)]

    def in_layer(self, place: np.ndarray) -> QgsPointXY:
        return self._to_layer.transform(QgsPointXY(*(self._origin + place @ self._axes).tolist()))


def _size_mm(text: str, look: QgsTextFormat) -> tuple[float, float]:
    font = look.font()
    font.setPixelSize(_MEASURING_PX)
    in_mm = look.sizeUnit() == QgsUnitTypes.RenderUnit.RenderMillimeters
    metrics, scale = QFontMetricsF(font), look.size() * (1 if in_mm else _MM_PER_POINT) / _MEASURING_PX
    return metrics.horizontalAdvance(text) * scale, metrics.height() * scale


def _by_id(values: dict[int, float], otherwise: str = "NULL") -> QgsProperty:
    pairs = ", ".join(f"'{fid}', {value!r}" for fid, value in values.items())
    return QgsProperty.fromExpression(f"coalesce(map_get(map({pairs}), to_string($id)), {otherwise})")


def _pin(labels: QgsPalLayerSettings, places: dict[int, LabelPlace], page: _Page) -> None:
    centres = {fid: page.in_layer(place.centre) for fid, place in places.items()}
    leaders = {fid: 1.0 for fid, place in places.items() if place.leader is not None}
    properties = labels.dataDefinedProperties()
    for key, value in (
        (_KEY.Show, _by_id(dict.fromkeys(places, 1), "0")),
        (_KEY.AlwaysShow, QgsProperty.fromValue(True)),
        (_KEY.PositionX, _by_id({fid: at.x() for fid, at in centres.items()})),
        (_KEY.PositionY, _by_id({fid: at.y() for fid, at in centres.items()})),
        (_KEY.Hali, QgsProperty.fromValue("Center")),
        (_KEY.Vali, QgsProperty.fromValue("Half")),
        (_KEY.CalloutDraw, _by_id(leaders, "0")),
    ):
        properties.setProperty(key, value)
    labels.setDataDefinedProperties(properties)
    labels.geometryGeneratorEnabled, labels.placement = False, QgsPalLayerSettings.Placement.OverPoint
    line, callout = QgsLineSymbol.createSimple({"color": "white", "width": "0.55"}), QgsSimpleLineCallout()
    line.appendSymbolLayer(QgsSimpleLineSymbolLayer(QColor("black"), 0.2))
    callout.setLineSymbol(line)
    callout.setAnchorPoint(QgsCallout.AnchorPoint.PointOnExterior)
    callout.setEnabled(True)
    labels.setCallout(callout)
