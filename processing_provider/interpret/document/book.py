"""Filling the report's layouts and printing them, in small steps on the main thread."""

from __future__ import annotations

import os
from collections.abc import Generator, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsExpressionContextUtils,
    QgsLayoutExporter,
    QgsPrintLayout,
    QgsReferencedRectangle,
)
from qgis.PyQt.QtCore import QMarginsF, QSizeF
from qgis.PyQt.QtGui import QPageSize, QPainter, QPdfWriter

from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....geodata.formats.survey_folder import DOCUMENT_PROJECT
from ....reports import document as words
from ...layer_group import LayerGroup, Member
from ...main_thread import later_on_main_thread, on_main_thread
from ...run import Run
from ..survey.printing import check_whole
from ..survey.project import PATIENCE_S, is_ours_to_write, new_project, save
from .content import Content
from .flow import MARGIN, PAGES_BEFORE, PORTRAIT, Flow
from .layers import drawn_layers, plate_layer
from .maps import FRAMES, PAPERS, MapPage, Maps, whole
from .pages import Pages
from .plates import DETAIL

_DPI = 200
"""Of the images on the maps; text and lines stay sharp at any size. More makes a file too large to send."""
_FILLING = 0.4
"""Of the progress bar."""
_LEAST_COVER_MM = 80
_MOST_QUOTED = 60


def write_document(run: Run, folder: Path, content: Content, staged: str) -> None:
    """A folder that cannot be written to gets no project."""
    path, is_writable = folder / DOCUMENT_PROJECT, os.access(folder, os.W_OK)
    is_users = not is_ours_to_write(path)
    run.close_files()
    book = _Book(content)
    home = run.staging.stage(str(path)) if is_writable and not is_users else None
    steps, shares = book.made(path if is_users else None, home, staged), [0.0]
    try:
        while shares[-1] < 1:
            run.progress(shares[-1])
            if not on_main_thread(lambda: shares.append(next(steps, 1)), PATIENCE_S, lambda: run.cancelled):
                run.check_cancelled()
                raise ThermoError(
                    tr("QGIS was too busy to draw the PDF. Run this again when its other work has finished.")
                )
    finally:
        if not on_main_thread(steps.close, PATIENCE_S, lambda: False):
            later_on_main_thread(steps.close)
    if is_users:
        run.info(tr("The document follows your layouts in “{path}”.", path=path))
    elif home:
        run.info(tr("To change the document, edit the print layouts in “{path}” and save it.", path=path))
    for text in dict.fromkeys(book.stale):
        quoted = " ".join(text.split())[:_MOST_QUOTED]
        run.warn(
            tr(
                "You rewrote the text “{text}” in a layout, and the facts behind it have changed since then. Check "
                "that text.",
                text=quoted,
            )
        )


class _Book:
    def __init__(self, content: Content) -> None:
        self._content, self._drawn, self._facts = content, content.drawn, content.facts
        self._crs = QgsCoordinateReferenceSystem.fromWkt(content.crs)
        self._footer = " · ".join(filter(None, dict.fromkeys((self._facts.title, self._facts.given.get("SITE")))))
        self._layouts: dict[str, QgsPrintLayout] = {}
        self.stale: list[str] = []

    def made(self, users: Path | None, home: str | None, staged: str) -> Generator[float, None, None]:
        """From the `users` project, or else from a new one that is saved at `home`. Yields its progress."""
        with new_project() as project:
            if users and not project.read(str(users)):
                raise ThermoError(
                    tr(
                        "“{path}” cannot be read: {reason}. Move it out of the folder.",
                        path=users,
                        reason=project.error(),
                    )
                )
            self._project = project
            self._plates = [(plate, plate_layer(project, plate)) for plate in self._content.plates]
            self._detail = next(layer for plate, layer in self._plates if plate.key.startswith(DETAIL))
            self._layers = drawn_layers(project, self._drawn)
            for number, _ in enumerate(self._fill()):
                yield _FILLING * number / (number + 100)
            if home:
                self._save(home)
            yield from (
                _FILLING + (0.99 - _FILLING) * share for share in _print(self._in_order(), self._facts.title, staged)
            )

    def _in_order(self) -> list[QgsPrintLayout]:
        """By name, so that the user can put a layout of their own between ours."""
        return sorted(self._project.layoutManager().printLayouts(), key=lambda layout: layout.name().casefold())

    def _pages(self, part: str, paper: tuple[float, float] = PORTRAIT) -> Pages:
        pages = Pages(self._project, part, words.section_titles()[part].replace("  ", " "), paper)
        self._layouts[part] = pages.layout
        return pages

    def _finish(self, pages: Pages) -> None:
        pages.finish()
        self.stale += pages.stale

    def _fill(self) -> Iterator[None]:
        facts = self._facts
        yield from self._text("summary", words.summary(facts, {}))
        self.stale.clear()  # It is filled again once the pages are counted.
        yield from self._text("method", words.method(facts))
        yield from self._maps("images", self._image_pages())
        yield from self._maps("plan", self._plan_pages())
        yield from self._text("marks", words.marks(facts))
        yield from self._text("limits", words.limits(facts))
        firsts, before = {}, 0
        for layout in self._in_order():
            QgsExpressionContextUtils.setLayoutVariable(layout, PAGES_BEFORE, before)
            firsts[layout.name()], before = before + 1, before + len(_printed_pages(layout))
        pages = {part: firsts[layout.name()] for part, layout in self._layouts.items()}
        yield from self._text("summary", words.summary(facts, pages))

    def _text(self, part: str, blocks: list[words.Block]) -> Iterator[None]:
        pages = self._pages(part)
        flow = Flow(pages, self._footer)
        flow.new_page()
        yield from flow.set(blocks)
        if part == "summary" and flow.room > _LEAST_COVER_MM:
            self._cover(pages, flow.top + 8, flow.room - 18)
        self._finish(pages)

    def _cover(self, pages: Pages, top: float, height: float) -> None:
        """The plan over the image that shows it best."""
        frame, maps = (PORTRAIT[0] - 2 * MARGIN, height), Maps(pages, self._crs, 0, self._footer)
        layers = [*(self._layers[name] for name in ("spots", "lines", "areas")), self._detail]
        view = maps.view(
            MapPage("cover", "", layers, [], whole(self._content.box, frame), ""), MARGIN, top, *frame, has_grid=False
        )
        if view:
            maps.scale_bar("cover", view, MARGIN, top + height + 1)

    def _maps(self, part: str, wanted: list[MapPage]) -> Iterator[None]:
        frame = self._content.sheets.frame
        pages = self._pages(part, PAPERS[frame])
        maps = Maps(pages, self._crs, frame, self._footer)
        for page in wanted:
            maps.add(page)
            yield
        self._finish(pages)

    def _sheets(self, key: str, title: str, layers: list[Any], keyed: list[Any], remark: str) -> list[MapPage]:
        boxes = self._content.sheets.boxes
        return [
            MapPage(
                f"{key}/{number}",
                tr("{title}, sheet {number} of {count}", title=title, number=number, count=len(boxes))
                if len(boxes) > 1
                else title,
                layers,
                keyed,
                box,
                remark,
            )
            for number, box in enumerate(boxes, 1)
        ]

    def _image_pages(self) -> list[MapPage]:
        content, section, pages = self._content, words.section_titles()["images"], []
        if len(content.sheets.boxes) > 1:
            boxes, layers = content.sheets.boxes, [self._layers["sheets"], self._detail]
            box = whole(
                np.concatenate([boxes[:, :2].min(axis=0), boxes[:, 2:].max(axis=0)]), FRAMES[content.sheets.frame]
            )
            remark = tr("The images and the plan have the same sheets.")
            pages.append(MapPage("key map", f"{section}: {tr('Key map')}", layers, [], box, remark))
        remark = tr(
            "Values beyond the range of the key are shown black or white. Pale green means that there is no data."
        )
        for plate, layer in self._plates:
            pages += self._sheets(
                plate.key, f"{section}: {plate.title}", [layer], [layer], f"{plate.remark} {remark}".strip()
            )
        return pages

    def _plan_pages(self) -> list[MapPage]:
        layers = [self._layers[name] for name in ("names", "leaders", "trenches", "spots", "lines", "areas", "limit")]
        keyed = [self._layers[name] for name in ("lines", "areas", "spots", "trenches", "limit")]
        remark = tr("A question mark follows the name of a mark that is unsure.")
        return self._sheets("plan", words.section_titles()["plan"], layers, keyed, remark)

    def _save(self, home: str) -> None:
        project, limit = self._project, self._layers["limit"]
        project.setTitle(self._facts.title)
        project.setCrs(self._crs)
        project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(limit.extent(), self._crs))
        project.layerTreeRoot().findLayer(self._layers["sheets"]).setItemVisibilityChecked(False)
        paths = (self._drawn, *(plate.path for plate, _ in self._plates))
        save(project, LayerGroup("", [Member(path, "", lambda _: None) for path in paths]), home)


def _printed_pages(layout: QgsPrintLayout) -> list[int]:
    pages = layout.pageCollection()
    return [number for number in range(pages.pageCount()) if pages.shouldExportPage(number)]


def _print(layouts: list[QgsPrintLayout], title: str, staged: str) -> Iterator[float]:
    """QGIS would write a file for each layout, so their pages are painted into one."""
    pages = [(layout, number) for layout in layouts for number in _printed_pages(layout)]
    writer, painter = QPdfWriter(staged), QPainter()
    writer.setTitle(title)
    writer.setCreator("ThermoProspect")
    writer.setResolution(_DPI)
    succeeded = True
    try:
        for done, (layout, number) in enumerate(pages, 1):
            size = layout.pageCollection().page(number).rect().size()
            writer.setPageSize(
                QPageSize(QSizeF(size), QPageSize.Unit.Millimeter, "", QPageSize.SizeMatchPolicy.ExactMatch)
            )
            writer.setPageMargins(QMarginsF())
            succeeded = writer.newPage() if painter.isActive() else painter.begin(writer)
            if not succeeded:
                break
            layout.renderContext().setDpi(_DPI)
            layout.renderContext().setTextRenderFormat(Qgis.TextRenderFormat.AlwaysText)  # Names can be searched for.
            QgsLayoutExporter(layout).renderPage(painter, number)
            yield done / len(pages)
    finally:
        if painter.isActive():
            painter.end()
    del writer
    check_whole(staged, succeeded=succeeded)
