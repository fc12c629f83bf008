"""The report's pages of maps: the images, the plan and the key to its sheets."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayoutItemLegend,
    QgsLayoutItemMap,
    QgsLayoutItemPicture,
    QgsLayoutItemScaleBar,
    QgsLayoutSize,
    QgsLegendRenderer,
    QgsMapLayer,
    QgsMapLayerLegendUtils,
    QgsRasterLayer,
    QgsRectangle,
)
from qgis.PyQt.QtGui import QColor

from ....algorithms.map_sheets import fitting_scale
from ....algorithms.translation import tr
from ....reports.document import HEADING, SMALL
from ....reports.maps import NO_DATA
from .. import layout_items as items
from .flow import LANDSCAPE, MARGIN, PORTRAIT, inert, start_page, write_at
from .pages import Pages

PAPERS, FRAMES = (PORTRAIT, LANDSCAPE), ((178, 192), (206, 166))
"""In millimetres."""
_TOP, _BAR_MM, _RAMP_MM = 25, 50, 32


@dataclass(frozen=True)
class MapPage:
    """`layers` are from the top, and those that are `keyed` are in the legend. `box` is the ground to show."""

    key: str
    title: str
    layers: list[QgsMapLayer]
    keyed: list[QgsMapLayer]
    box: np.ndarray
    remark: str


class Maps:
    """In one `crs`, which is not valid off the Earth, and on the paper with the number `frame`."""

    def __init__(self, pages: Pages, crs: QgsCoordinateReferenceSystem, frame: int, footer: str) -> None:
        self._pages, self._crs, self._frame, self._footer = pages, crs, frame, footer

    def add(self, page: MapPage) -> None:
        pages, paper, (width, height) = self._pages, PAPERS[self._frame], FRAMES[self._frame]
        start_page(pages, paper, self._footer)
        write_at(pages, f"{page.key}/heading", HEADING, inert(page.title), MARGIN, 13, paper[0] - 2 * MARGIN, 8)
        view = self.view(page, MARGIN, _TOP, width, height)
        if view is None:
            return
        # The key goes to the right of a wide map, and under a tall one.
        if paper == LANDSCAPE:
            left, top, legend_at = MARGIN + width + 8, _TOP + height - 42, (MARGIN + width + 6, _TOP - 2)
        else:
            left, top, legend_at = paper[0] - MARGIN - 56, _TOP + height + 16, (MARGIN - 2, _TOP + height + 6)
        self._legend(page, view, *legend_at)
        self.scale_bar(page.key, view, left, top)
        lines = [inert(page.remark)]
        if self._crs.isValid():
            grid = tr("Grid: {crs}", crs=inert(self._crs.description()))
            lines = [tr("Scale 1:{scale} on A4", scale=items.scale_of(view.id())), grid, *lines]
            arrow = pages.item(
                f"{page.key}/north", QgsLayoutItemPicture, lambda new: items.dress_north_arrow(new, view)
            )
            if arrow:
                pages.put(arrow, *((left, top - 16) if paper == LANDSCAPE else (left + 49, top - 6)), 7, 14)
        write_at(pages, f"{page.key}/notes", SMALL, "\n".join(lines), left, top + 11, 56, 31)

    def view(self, page: MapPage, *box: float, has_grid: bool = True) -> QgsLayoutItemMap | None:
        def dress(new: QgsLayoutItemMap) -> None:
            new.setFrameEnabled(True)
            new.setKeepLayerSet(True)
            if isinstance(page.layers[-1], QgsRasterLayer):
                new.setBackgroundColor(QColor(NO_DATA))  # White would read as warm.
            if has_grid:
                items.dress_grid(new, crosses=True)

        def extent() -> list[float]:
            shown = view.extent()
            return [float(f"{each:.9g}") for each in (*shown.center(), shown.width() / (view.rect().width() or 1))]

        def zoom() -> None:
            per_mm = (page.box[2] - page.box[0]) / box[2]
            centre = QgsRectangle(*page.box.tolist()).center()
            size = (box[2:] + self._pages.change_of(view)[2:]) * per_mm
            view.setCrs(self._crs)
            view.attemptResize(QgsLayoutSize(*(size / per_mm).tolist()))
            view.setExtent(QgsRectangle.fromCenterAndSize(centre, *size.tolist()))
            if has_grid:
                items.space_grid(view)

        view: QgsLayoutItemMap = self._pages.item(f"{page.key}/map", QgsLayoutItemMap, dress)
        if view is None:
            return None
        self._pages.update(view, "extent", extent, zoom)
        self._pages.put(view, *box, resize=False)
        self._pages.update(view, "layers", lambda: [e.id() for e in view.layers()], lambda: view.setLayers(page.layers))
        return view

    def scale_bar(self, key: str, view: QgsLayoutItemMap, left: float, top: float) -> None:
        def dress(new: QgsLayoutItemScaleBar) -> None:
            items.dress_scale_bar(new, view, on_earth=self._crs.isValid())

        if bar := self._pages.item(f"{key}/scale bar", QgsLayoutItemScaleBar, dress):
            self._pages.put(bar, left, top, 0, 0, resize=False)
            self._pages.update(bar, "step", bar.unitsPerSegment, lambda: items.size_scale_bar(bar, view, _BAR_MM))

    def _legend(self, page: MapPage, view: QgsLayoutItemMap, left: float, top: float) -> None:
        def dress(new: QgsLayoutItemLegend) -> None:
            is_image = isinstance(page.keyed[0], QgsRasterLayer)
            items.dress_legend(new, view, page.keyed, 1 if is_image or PAPERS[self._frame] == LANDSCAPE else 2)
            new.setSplitLayer(True)
            new.setSymbolHeight(_RAMP_MM if is_image else 3)
            new.setBackgroundEnabled(False)
            for node in new.model().rootGroup().findLayers():
                QgsLegendRenderer.setNodeLegendStyle(node, items.UNTITLED)
                if is_image:  # Only the ramp, without the name of its band.
                    QgsMapLayerLegendUtils.setLegendNodeOrder(
                        node, [len(new.model().layerOriginalLegendNodes(node)) - 1]
                    )
                new.model().refreshLayerLegend(node)

        if page.keyed and (legend := self._pages.item(f"{page.key}/legend", QgsLayoutItemLegend, dress)):
            self._pages.put(legend, left, top, 50, 40, resize=False)


def whole(box: np.ndarray, frame_mm: tuple[float, float]) -> np.ndarray:
    """The ground that a frame shows at the largest round scale that has all of the box."""
    half = np.multiply(frame_mm, fitting_scale(box, frame_mm) / 2000)
    centre = (box[:2] + box[2:]) / 2
    return np.concatenate([centre - half, centre + half])
