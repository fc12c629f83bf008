"""The survey's map as a print layout. Only for the main thread."""

from __future__ import annotations

import base64
import math

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemMapGrid as MapGrid,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsLegendStyle,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
    QgsTextFormat,
    QgsUnitTypes,
)
from qgis.PyQt.QtGui import QColor

from ....algorithms.translation import tr
from ....geodata.crs import is_on_earth
from ....geodata.rasters.grid import Grid

# In millimetres.
_A4 = (297, 210)
_MARGIN, _TOP, _FOOT, _GAP = 14, 24, 44, 10
_SIDE_COLUMN = 62
_ROUND_SCALES = (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10)
_GRID_LINES = 4
"""At least so many cross the map's longer side."""
_MOST_DISTORTION = 0.005
"""A CRS whose metre is further from the ground's gives way to UTM, so that a ruler on the paper is right."""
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


def add_layout(project: QgsProject, drawn: list[QgsMapLayer], backdrop: QgsMapLayer, grid: Grid) -> QgsPrintLayout:
    layout = QgsPrintLayout(project)
    layout.initializeDefaults()
    layout.setName(tr("Survey map"))
    project.layoutManager().addLayout(layout)
    crs, on_earth = _true_to_scale(backdrop, grid), is_on_earth(grid.crs)
    extent = backdrop.extent()
    if crs != backdrop.crs():
        extent = QgsCoordinateTransform(backdrop.crs(), crs, project).transformBoundingBox(extent)
    is_wide = extent.width() >= extent.height()
    width, height = _A4 if is_wide else _A4[::-1]
    layout.pageCollection().page(0).setPageSize(QgsLayoutSize(width, height))
    # The legend and the rest go to the right of a wide map, and under a tall one.
    right, bottom = (
        (width - _SIDE_COLUMN - _GAP, height - _MARGIN) if is_wide else (width - _MARGIN, height - _FOOT - _GAP)
    )
    legend_at = (right + _GAP - 2, _TOP) if is_wide else (_MARGIN, bottom + _GAP)
    x, y = (right + _GAP, bottom - 40) if is_wide else (width - _MARGIN - _SIDE_COLUMN, bottom + _GAP)

    view = QgsLayoutItemMap(layout)
    _place(layout, view, "map", _MARGIN, _TOP, right - _MARGIN, bottom - _TOP)
    view.setCrs(crs)
    view.setFrameEnabled(True)
    _zoom(view, extent)
    _add_grid(view)
    layout.setReferenceMap(view)
    # The title is the user's text. Written out, any [% %] in it would be evaluated.
    _label(layout, "title", "[% @project_title %]", 16, _MARGIN, 7, width - 2 * _MARGIN, 10)
    _add_legend(layout, view, drawn, *legend_at, 1 if is_wide else len(drawn))
    _add_scale_bar(layout, view, x, y + 6, on_earth=on_earth)
    lines = [tr("Background: {image}", image=backdrop.name())]
    if on_earth:
        scale = "[% round(map_get(item_variables('map'), 'map_scale')) %]"
        lines = [tr("Scale 1:{scale} on A4", scale=scale), tr("Grid: {crs}", crs=crs.description()), *lines]
        arrow = QgsLayoutItemPicture(layout)
        arrow.setPicturePath("base64:" + base64.b64encode(_NORTH_ARROW).decode(), _SVG)
        _place(layout, arrow, "north arrow", *((x, y - 16) if is_wide else (x - 16, y)), 9, 18)
        arrow.setLinkedMap(view)
        arrow.setNorthMode(QgsLayoutItemPicture.NorthMode.TrueNorth)
    lines.append(tr("The marks are candidates to check on the ground, not finds."))
    _label(layout, "notes", "\n".join(lines), 7.5, x, y + 18, _SIDE_COLUMN - 6, 24)
    return layout


def _true_to_scale(backdrop: QgsMapLayer, grid: Grid) -> QgsCoordinateReferenceSystem:
    crs, degrees = backdrop.crs(), grid.longitude_latitude(grid.extent.centre[None])
    if degrees is None:
        return crs
    (a, b), (c, d) = grid.linear
    distortion = abs(math.sqrt(abs(a * d - b * c)) / grid.pixel_size_m - 1)
    if not crs.isGeographic() and distortion < _MOST_DISTORTION:
        return crs
    longitude, latitude = degrees[0]
    zone = int((longitude + 180) % 360 // 6) + 1
    return QgsCoordinateReferenceSystem(f"EPSG:{(32600 if latitude >= 0 else 32700) + zone}")


def _place(layout: QgsPrintLayout, item: QgsLayoutItem, name: str, x: float, y: float, *size: float) -> None:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(x, y))
    if size:
        item.attemptResize(QgsLayoutSize(*size))


def _text_format(size: float) -> QgsTextFormat:
    text = QgsTextFormat()
    text.setSize(size)
    return text


def _label(layout: QgsPrintLayout, name: str, text: str, size: float, *box: float) -> None:
    label = QgsLayoutItemLabel(layout)
    label.setText(text)
    if hasattr(label, "setTextFormat"):  # From QGIS 3.24.
        label.setTextFormat(_text_format(size))
    else:
        font = label.font()
        font.setPointSizeF(size)
        label.setFont(font)
    _place(layout, label, name, *box)


def _round_down(value: float) -> float:
    power = 10.0 ** math.floor(math.log10(value))
    return max(step * power for step in (1, 2, 5) if step * power <= value * 1.001)


def _zoom(view: QgsLayoutItemMap, extent: QgsRectangle) -> None:
    """To the largest round scale that shows it all."""
    width, height = view.rect().width() / 1000, view.rect().height() / 1000
    least = max(extent.width() / width, extent.height() / height)
    power = 10.0 ** math.floor(math.log10(least))
    scale = min(step * power for step in _ROUND_SCALES if step * power >= least)
    view.setExtent(QgsRectangle.fromCenterAndSize(extent.center(), width * scale, height * scale))


def _add_grid(view: QgsLayoutItemMap) -> None:
    grid = view.grid()
    interval = _round_down(max(view.extent().width(), view.extent().height()) / _GRID_LINES)
    grid.setEnabled(True)
    grid.setIntervalX(interval)
    grid.setIntervalY(interval)
    grid.setGridLineColor(QColor(0, 0, 0, 130))
    grid.setGridLineWidth(0.12)
    grid.setAnnotationEnabled(True)
    grid.setAnnotationPrecision(max(-math.floor(math.log10(interval)), 0))
    grid.setAnnotationTextFormat(_text_format(7))
    for each in (_SIDE.Left, _SIDE.Right):
        grid.setAnnotationDirection(_DIRECTION.Vertical, each)
    view.updateBoundingRect()


def _add_legend(
    layout: QgsPrintLayout, view: QgsLayoutItemMap, drawn: list[QgsMapLayer], x: float, y: float, columns: int
) -> None:
    legend = QgsLayoutItemLegend(layout)
    legend.setLinkedMap(view)
    if hasattr(legend, "setSyncMode"):  # From QGIS 4.0.
        legend.setSyncMode(Qgis.LegendSyncMode.Manual)
    else:
        legend.setAutoUpdateModel(False)
    root = legend.model().rootGroup()
    for node in root.findLayers():
        if node.layerId() not in [layer.id() for layer in drawn]:
            root.removeChildNode(node)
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
    _place(layout, legend, "legend", x, y, _SIDE_COLUMN - 4, _FOOT - 6)


def _add_scale_bar(layout: QgsPrintLayout, view: QgsLayoutItemMap, x: float, y: float, *, on_earth: bool) -> None:
    bar, units = QgsLayoutItemScaleBar(layout), QgsUnitTypes.DistanceUnit
    bar.setLinkedMap(view)
    bar.setUnits(units.DistanceMeters if on_earth else units.DistanceUnknownUnit)
    bar.setUnitLabel("m" if on_earth else tr("map units"))
    bar.setNumberOfSegments(2)
    bar.setNumberOfSegmentsLeft(0)
    bar.setUnitsPerSegment(_round_down(view.extent().width() / view.rect().width() * _SIDE_COLUMN / 3))
    bar.setHeight(2)
    bar.setLabelBarSpace(1)
    bar.setTextFormat(_text_format(8))
    _place(layout, bar, "scale bar", x, y)
    bar.resizeToMinimumWidth()
