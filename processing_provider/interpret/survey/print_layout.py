"""The survey's map as a print layout. Only for the main thread."""

from __future__ import annotations

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsLayoutItem,
    QgsLayoutItemLabel,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutPoint,
    QgsLayoutSize,
    QgsMapLayer,
    QgsPrintLayout,
    QgsProject,
    QgsRectangle,
)

from ....algorithms.map_sheets import round_scales
from ....algorithms.translation import tr
from ....geodata.crs import is_on_earth, true_to_scale
from ....geodata.rasters.grid import Grid
from .. import layout_items as items

# In millimetres.
_A4 = (297, 210)
_MARGIN, _TOP, _FOOT, _GAP = 14, 24, 44, 10
_SIDE_COLUMN = 62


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
    items.dress_grid(view)
    items.space_grid(view)
    layout.setReferenceMap(view)
    # The title is the user's text. Written out, any [% %] in it would be evaluated.
    _label(layout, "title", "[% @project_title %]", 16, _MARGIN, 7, width - 2 * _MARGIN, 10)
    legend, bar = QgsLayoutItemLegend(layout), QgsLayoutItemScaleBar(layout)
    items.dress_legend(legend, view, drawn, 1 if is_wide else min(len(drawn), 2))
    _place(layout, legend, "legend", *legend_at, _SIDE_COLUMN - 4, _FOOT - 6)
    items.dress_scale_bar(bar, view, on_earth=on_earth)
    _place(layout, bar, "scale bar", x, y + 6)
    items.size_scale_bar(bar, view, _SIDE_COLUMN)
    lines = [tr("Background: {image}", image=backdrop.name())]
    if on_earth:
        scale = items.scale_of("map")
        lines = [tr("Scale 1:{scale} on A4", scale=scale), tr("Grid: {crs}", crs=crs.description()), *lines]
        arrow = QgsLayoutItemPicture(layout)
        items.dress_north_arrow(arrow, view)
        _place(layout, arrow, "north arrow", *((x, y - 16) if is_wide else (x - 16, y)), 9, 18)
    lines.append(tr("The marks are candidates to check on the ground, not finds."))
    _label(layout, "notes", "\n".join(lines), 7.5, x, y + 18, _SIDE_COLUMN - 6, 24)
    return layout


def _true_to_scale(backdrop: QgsMapLayer, grid: Grid) -> QgsCoordinateReferenceSystem:
    crs = true_to_scale(grid.to_map(grid.extent.centre), grid.crs)
    return backdrop.crs() if crs == grid.crs else QgsCoordinateReferenceSystem.fromWkt(crs)


def _place(layout: QgsPrintLayout, item: QgsLayoutItem, name: str, x: float, y: float, *size: float) -> None:
    item.setId(name)
    layout.addLayoutItem(item)
    item.attemptMove(QgsLayoutPoint(x, y))
    if size:
        item.attemptResize(QgsLayoutSize(*size))


def _label(layout: QgsPrintLayout, name: str, text: str, size: float, *box: float) -> None:
    label = QgsLayoutItemLabel(layout)
    label.setText(text)
    items.set_font(label, size)
    _place(layout, label, name, *box)


def _zoom(view: QgsLayoutItemMap, extent: QgsRectangle) -> None:
    """To the largest round scale that shows it all."""
    width, height = view.rect().width() / 1000, view.rect().height() / 1000
    scale = next(round_scales(max(extent.width() / width, extent.height() / height)))
    view.setExtent(QgsRectangle.fromCenterAndSize(extent.center(), width * scale, height * scale))
