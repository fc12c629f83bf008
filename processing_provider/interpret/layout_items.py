"""The furniture of a printed map, dressed alike in every version of QGIS. Only for the main thread."""

from __future__ import annotations

import base64
import math

from qgis.core import (
    Qgis,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid as MapGrid,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLegendStyle,
    QgsMapLayer,
    QgsTextFormat,
    QgsUnitTypes,
)
from qgis.PyQt.QtGui import QColor, QFont

from ...algorithms.translation import tr

_GRID_LINES = 4
"""At least so many cross the map's longer side."""
_NORTH_ARROW = (
    b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 40" width="20" height="40" stroke="#000">'
    b'<path d="M6 10V1l8 9V1" fill="none" stroke-width="1.4"/>'
    b'<path d="M10 14 3 39l7-6z" stroke-width=".6"/><path d="m10 14 7 25-7-6z" fill="#fff" stroke-width=".6"/></svg>'
)

# QGIS has been moving these into `Qgis`, where 3.22 has none of them.
_SIDE = getattr(Qgis, "MapGridBorderSide", None) or MapGrid.BorderSide
_DIRECTION = getattr(Qgis, "MapGridAnnotationDirection", None) or MapGrid.AnnotationDirection
_LEGEND_PART = getattr(Qgis, "LegendComponent", None) or QgsLegendStyle.Style
_SVG = Qgis.PictureFormat.SVG if hasattr(Qgis, "PictureFormat") else QgsLayoutItemPicture.Format.FormatSVG
_SHOWN = getattr(Qgis, "MapGridComponentVisibility", None) or MapGrid.DisplayMode
_GRID_STYLE = getattr(Qgis, "MapGridStyle", None) or MapGrid.GridStyle
_CROSSES = _GRID_STYLE.LineCrosses if hasattr(_GRID_STYLE, "LineCrosses") else _GRID_STYLE.Cross
RASTER = Qgis.PictureFormat.Raster if hasattr(Qgis, "PictureFormat") else QgsLayoutItemPicture.Format.FormatRaster
UNTITLED = _LEGEND_PART.Hidden


def _text_format(size: float) -> QgsTextFormat:
    text = QgsTextFormat()
    text.setSize(size)
    return text


def font_of(label: QgsLayoutItemLabel) -> QFont:
    return label.textFormat().toQFont() if hasattr(label, "textFormat") else label.font()  # From QGIS 3.24.


def set_font(label: QgsLayoutItemLabel, size: float, *, bold: bool = False) -> None:
    font = QFont(_text_format(size).font().family())
    font.setPointSizeF(size)
    font.setBold(bold)
    if hasattr(label, "setTextFormat"):
        label.setTextFormat(QgsTextFormat.fromQFont(font))
    else:
        label.setFont(font)


def scale_of(map_id: str) -> str:
    """An expression, so that it follows the map."""
    return f"[% round(map_get(item_variables('{map_id}'), 'map_scale')) %]"


def _round_down(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return max(step * power for step in (1, 2, 5) if step * power <= value * 1.001)


def dress_grid(view: QgsLayoutItemMap, *, crosses: bool = False) -> None:
    grid = view.grid()
    grid.setEnabled(True)
    if crosses:
        grid.setStyle(_CROSSES)
        grid.setCrossLength(1)
        for each in (_SIDE.Top, _SIDE.Right):
            grid.setAnnotationDisplay(_SHOWN.HideAll, each)
    grid.setGridLineColor(QColor(0, 0, 0, 130))
    grid.setGridLineWidth(0.12)
    grid.setAnnotationEnabled(True)
    grid.setAnnotationTextFormat(_text_format(7))
    for each in (_SIDE.Left, _SIDE.Right):
        grid.setAnnotationDirection(_DIRECTION.Vertical, each)


def space_grid(view: QgsLayoutItemMap) -> None:
    """To suit the map's extent."""
    grid, interval = view.grid(), _round_down(max(view.extent().width(), view.extent().height()) / _GRID_LINES)
    grid.setIntervalX(interval)
    grid.setIntervalY(interval)
    grid.setAnnotationPrecision(max(-math.floor(math.log10(interval)), 0))
    view.updateBoundingRect()


def dress_north_arrow(arrow: QgsLayoutItemPicture, view: QgsLayoutItemMap) -> None:
    arrow.setPicturePath("base64:" + base64.b64encode(_NORTH_ARROW).decode(), _SVG)
    arrow.setLinkedMap(view)
    arrow.setNorthMode(QgsLayoutItemPicture.NorthMode.TrueNorth)


def dress_legend(legend: QgsLayoutItemLegend, view: QgsLayoutItemMap, drawn: list[QgsMapLayer], columns: int) -> None:
    legend.setLinkedMap(view)
    if hasattr(legend, "setSyncMode"):  # From QGIS 4.0.
        legend.setSyncMode(Qgis.LegendSyncMode.Manual)
    else:
        legend.setAutoUpdateModel(False)
    root = legend.model().rootGroup()
    root.removeAllChildren()
    for layer in drawn:
        root.addLayer(layer)
    legend.setLegendFilterByMapEnabled(True)
    legend.setColumnCount(columns)
    for part, size in ((_LEGEND_PART.Subgroup, 10), (_LEGEND_PART.SymbolLabel, 8)):
        style = legend.rstyle(part)
        if hasattr(style, "setTextFormat"):  # From QGIS 3.30.
            style.setTextFormat(_text_format(size))
        else:
            font = style.font()
            font.setPointSizeF(size)
            style.setFont(font)


def dress_scale_bar(bar: QgsLayoutItemScaleBar, view: QgsLayoutItemMap, *, on_earth: bool) -> None:
    units = QgsUnitTypes.DistanceUnit
    bar.setLinkedMap(view)
    bar.setUnits(units.DistanceMeters if on_earth else units.DistanceUnknownUnit)
    bar.setUnitLabel("m" if on_earth else tr("map units"))
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setHeight(2)
    bar.setLabelBarSpace(1)
    bar.setTextFormat(_text_format(8))


def size_scale_bar(bar: QgsLayoutItemScaleBar, view: QgsLayoutItemMap, room_mm: float) -> None:
    bar.setUnitsPerSegment(_round_down(view.extent().width() / view.rect().width() * room_mm / 3))
    bar.resizeToMinimumWidth()
