"""The manual, shown from the Markdown files that come with the plugin."""

from __future__ import annotations

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from qgis.PyQt.QtCore import Qt, QUrl
from qgis.PyQt.QtGui import QDesktopServices, QImageReader, QTextCursor
from qgis.PyQt.QtWidgets import QDialog, QLineEdit, QTextBrowser, QToolBar, QVBoxLayout, QWidget

from ..algorithms.translation import tr
from .widgets import add_action

_CONTENTS = Path(__file__).parent.parent / "README.md"
_WINDOW_PX = (920, 680)
_WIDEST_PICTURE_PX = 840


class Manual(QDialog):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("ThermoProspect manual"))
        self.resize(*_WINDOW_PX)
        self.browser, self.search, bar = QTextBrowser(), QLineEdit(), QToolBar()
        bar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        back = add_action(bar, "mActionArrowLeft", tr("Back"), self.browser.backward)
        back.setEnabled(False)
        add_action(bar, "mActionHelpContents", tr("Contents"), self.show_contents)
        self.search.setPlaceholderText(tr("Find on this page"))
        bar.addWidget(self.search)
        layout = QVBoxLayout(self)
        layout.addWidget(bar)
        layout.addWidget(self.browser)
        self.browser.setOpenLinks(False)
        self.browser.backwardAvailable.connect(back.setEnabled)
        self.browser.anchorClicked.connect(self.follow)
        self.browser.sourceChanged.connect(self._arrange)
        self.search.returnPressed.connect(self._find)
        self.show_contents()

    def show_contents(self) -> None:
        self.follow(QUrl(QUrl.fromLocalFile(str(_CONTENTS)).toString() + "#manual"))

    def follow(self, link: QUrl) -> None:
        url = self.browser.source().resolved(link)
        if not url.isLocalFile():
            QDesktopServices.openUrl(url)
        elif Path(url.toLocalFile()).is_file():  # Links into the tests lead nowhere in the ZIP.
            self.browser.setSource(url)

    def _blocks(self) -> Iterator[Any]:
        block = self.browser.document().begin()
        while block.isValid():
            yield block
            block = block.next()

    def _arrange(self, url: QUrl) -> None:
        """Qt's Markdown neither fits pictures to the window nor gives headings their anchors."""
        self._fit_pictures(url)
        for block in self._blocks():
            anchor = re.sub(r"[^\w\- ]", "", block.text().lower()).replace(" ", "-")
            if block.blockFormat().headingLevel() and anchor == url.fragment():
                self.browser.moveCursor(QTextCursor.MoveOperation.End)  # So that the heading comes to the top.
                self.browser.setTextCursor(QTextCursor(block))
                return

    def _fit_pictures(self, page: QUrl) -> None:
        for block in self._blocks():
            for part in block.textFormats():
                if part.format.isImageFormat():
                    picture = part.format.toImageFormat()
                    path = page.resolved(QUrl(picture.name())).toLocalFile()
                    picture.setWidth(min(QImageReader(path).size().width(), _WIDEST_PICTURE_PX))
                    cursor = QTextCursor(block)
                    cursor.setPosition(block.position() + part.start)
                    cursor.setPosition(cursor.position() + part.length, QTextCursor.MoveMode.KeepAnchor)
                    cursor.setCharFormat(picture)

    def _find(self) -> None:
        if not self.browser.find(self.search.text()):
            self.browser.moveCursor(QTextCursor.MoveOperation.Start)
            self.browser.find(self.search.text())
