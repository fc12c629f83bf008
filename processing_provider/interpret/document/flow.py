"""Paragraphs, tables and figures, set one under the other on as many pages as they need."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from qgis.core import QgsLayoutItemLabel, QgsLayoutItemPicture
from qgis.PyQt.QtCore import QRectF, Qt
from qgis.PyQt.QtGui import QColor, QFontMetricsF

from ....reports.document import FIGURE, HEADER, HEADING, ROW, SMALL, SUBHEADING, TEXT, TITLE, Block
from ..layout_items import RASTER, font_of, set_font
from .pages import Pages

PAGES_BEFORE = "pages_before"
"""The layout's variable from which its pages are numbered."""
# In millimetres.
PORTRAIT, LANDSCAPE = (210, 297), (297, 210)
MARGIN, _TOP, _FOOT = 16, 18, 20
_CELL_MARGINS = (1.2, 0.8)
_MEASURING_PX = 100
_SLACK = 1.03
"""Text is measured as if so much larger, since QGIS sets it a little differently in each version."""
_SHADES = ("#f1f1f1", "#ffffff", "#d9d9d9")


@dataclass(frozen=True)
class _Look:
    points: float
    is_bold: bool = False
    before_mm: float = 0


_LOOKS = {
    TITLE: _Look(22, True, 6),
    HEADING: _Look(14, True, 8),
    SUBHEADING: _Look(10, True, 5),
    TEXT: _Look(9, False, 2.5),
    SMALL: _Look(7.5, False, 1.5),
    HEADER: _Look(8, True, 3),
    ROW: _Look(8),
    FIGURE: _Look(0, False, 1.5),
}


def inert(text: str) -> str:
    """A label would evaluate an expression in it, and fill in the date."""
    return re.sub(r"\[(?=%)|\$(?=CURRENT_DATE)", lambda found: f"[% '{found[0]}' %]", text)


def label(pages: Pages, key: str, kind: str, *, right: bool = False) -> Any:
    """Without its text. None if the user has deleted it."""

    def dress(item: QgsLayoutItemLabel) -> None:
        set_font(item, _LOOKS[kind].points, bold=_LOOKS[kind].is_bold)
        item.setHAlign(Qt.AlignmentFlag.AlignRight if right else Qt.AlignmentFlag.AlignLeft)
        if kind in (HEADER, ROW):
            item.setMarginX(_CELL_MARGINS[0])
            item.setMarginY(_CELL_MARGINS[1])
            item.setBackgroundEnabled(True)

    return pages.item(key, QgsLayoutItemLabel, dress)


def write_at(pages: Pages, key: str, kind: str, text: str, *box: float, right: bool = False) -> None:
    """The text may hold expressions."""
    if item := label(pages, key, kind, right=right):
        pages.write(item, text)
        pages.put(item, *box)


def start_page(pages: Pages, paper: tuple[float, float], footer: str) -> None:
    pages.new_page()
    key, (width, height) = f"page/{len(pages.pages)}", paper
    short = footer if len(footer) < 110 else footer[:109] + "…"
    write_at(pages, f"{key}/footer", SMALL, inert(short), MARGIN, height - 11, width - 2 * MARGIN - 14, 5)
    number = f"[% @layout_page + coalesce(to_int(@{PAGES_BEFORE}), 0) %]"
    write_at(pages, f"{key}/number", SMALL, number, width - MARGIN - 12, height - 11, 12, 5, right=True)


class _Measure:
    """Of the text in one label of a given width."""

    def __init__(self, item: QgsLayoutItemLabel, width_mm: float) -> None:
        font = font_of(item)
        self._mm = font.pointSizeF() * 25.4 / 72 / _MEASURING_PX * _SLACK
        font.setPixelSize(_MEASURING_PX)
        self._metrics, self._item = QFontMetricsF(font), item
        self._room = (width_mm - 2 * item.marginX()) / self._mm

    def broken(self, text: str) -> str:
        """QGIS breaks lines only between words, and cuts off a word that is wider than the label."""

        def pieces(word: str) -> Iterator[str]:
            while self._metrics.horizontalAdvance(word) > self._room and len(word) > 1:
                fits = max(int(len(word) * self._room / self._metrics.horizontalAdvance(word) * 0.9), 1)
                yield word[:fits]
                word = word[fits:]
            yield word

        return re.sub(r"\S+", lambda word: "\n".join(pieces(word[0])), text)

    def height_mm(self) -> float:
        flags = int(getattr(Qt.TextFlag.TextWordWrap, "value", Qt.TextFlag.TextWordWrap))
        box = self._metrics.boundingRect(QRectF(0, 0, self._room, 1e7), flags, self._item.currentText() or " ")
        return float(box.height() * self._mm + 2 * self._item.marginY())


@dataclass
class _Line:
    """A block's items, each with its left edge and width."""

    block: Block
    items: list[tuple[Any, float, float]]
    height: float


class Flow:
    def __init__(self, pages: Pages, footer: str) -> None:
        self._pages, self._footer = pages, footer
        self._header: Block | None = None
        self._last, self._rows = "", 0
        self.top = 0.0

    def new_page(self) -> None:
        start_page(self._pages, PORTRAIT, self._footer)
        self.top, self._last = _TOP, ""

    @property
    def room(self) -> float:
        return PORTRAIT[1] - _FOOT - self.top

    def set(self, blocks: list[Block]) -> Iterator[None]:
        """Yields after each, for progress."""
        waiting: list[_Line] = []
        for block in blocks:
            waiting.append(self._line(block, block.key))
            if block.leads and block is not blocks[-1]:
                continue
            needed = sum(line.height + _LOOKS[line.block.kind].before_mm for line in waiting)
            if needed > self.room and self.top > _TOP:
                self.new_page()
                if waiting[0].block.kind == ROW and self._header and _table_of(self._header) == _table_of(block):
                    self._put(self._line(self._header, f"{self._header.key}/{len(self._pages.pages)}"))
            for line in waiting:
                self._put(line)
            waiting = []
            yield

    def _line(self, block: Block, key: str) -> _Line:
        pages, width = self._pages, PORTRAIT[0] - 2 * MARGIN
        if block.figure:
            picture, path = pages.item(key, QgsLayoutItemPicture, lambda _: None), f"base64:{block.figure.png}"
            if picture is None:
                return _Line(block, [], 0)
            if picture.picturePath()[:7] in ("", "base64:"):  # Else it is a file of the user's.
                picture.setPicturePath(path, RASTER)
            return _Line(block, [(picture, MARGIN, block.figure.width)], block.figure.height)
        line, left = _Line(block, [], 0), float(MARGIN)
        for column, (text, share) in enumerate(zip(block.cells, block.shares)):
            own = width * share / sum(block.shares)
            if item := label(pages, f"{key}/{column}" if len(block.cells) > 1 else key, block.kind):
                measure = _Measure(item, own + pages.change_of(item)[2])
                pages.write(item, inert(measure.broken(text)))
                line.items.append((item, left, own))
                line.height = max(line.height, measure.height_mm())
            left += own
        return line

    def _put(self, line: _Line) -> None:
        block = line.block
        if not line.items:
            return
        starts_table = block.kind == ROW and self._last != _table_of(block)
        self.top += (_LOOKS[HEADER if starts_table else block.kind].before_mm) * (
            self.top > _TOP or block.kind == TITLE
        )
        self._rows = 0 if starts_table else self._rows + 1 if block.kind == ROW else 0
        self._header = block if block.kind == HEADER else self._header
        self._last = _table_of(block) if block.kind in (HEADER, ROW) else ""
        shade = QColor(_SHADES[2 if block.kind == HEADER else self._rows % 2])
        for item, left, width in line.items:
            self._pages.put(item, left, self.top, width, line.height)
            if self._last:
                self._shade(item, shade)
        self.top += line.height

    def _shade(self, item: QgsLayoutItemLabel, colour: QColor) -> None:
        self._pages.update(
            item, "shade", lambda: item.backgroundColor().name(), lambda: item.setBackgroundColor(colour)
        )


def _table_of(block: Block) -> str:
    return block.key.partition("/")[0]
