"""What is shown of one mark: its pictures, facts, profile and note."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from qgis.core import QgsRectangle
from qgis.PyQt.QtCore import Qt
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import QLabel, QLineEdit, QMenu, QPushButton, QSizePolicy, QSplitter, QVBoxLayout, QWidget

from ...algorithms.anomalies.names import verdict_of
from ...algorithms.errors import ThermoError
from ...algorithms.mark_kinds import verdict_colour
from ...algorithms.translation import tr
from ..profile.plot import ProfilePlot
from .classes import Classes
from .gallery import Gallery
from .images import Source, picture, profile
from .listing import description
from .plan import Piece, Version
from .store import Row
from .view import View

# More are too small to judge by, and slow the step to the next mark. The menu can add any.
_MOST_USUAL = 12


class MarkPanel(QSplitter):
    def __init__(self) -> None:
        super().__init__()
        self.sources: list[Source] = []
        self._wanted: dict[str, bool] = {}
        self._row: Row = {}
        self._prepared: tuple[QgsRectangle, list[tuple[Source, QImage]]] | None = None
        self._profiled = ""
        self.gallery, self.facts, self.plot, self.note = Gallery(), QLabel(), ProfilePlot(), QLineEdit()
        self.facts.setTextFormat(Qt.TextFormat.RichText)
        self.facts.setWordWrap(True)
        self.facts.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.plot.setMinimumSize(220, 70)
        self.plot.compact = True
        self.plot.empty_text = ""
        self.renew = QPushButton(tr("Take the new version"))
        self.renew.setToolTip(
            tr(
                "The new outline, lines and values replace the present ones. The name, the verdict and your note are "
                "kept."
            )
        )
        self.renew.hide()
        self.classes = Classes()
        self.menu = QMenu(self)
        self.menu.aboutToShow.connect(self._fill_menu)
        self.gallery.clicked.connect(self._choose)
        side = QWidget()
        layout = QVBoxLayout(side)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        for widget in (self.facts, self.renew, self.plot, self.classes, self.note):
            layout.addWidget(widget, int(widget is self.plot))
        self.addWidget(self.gallery)
        self.addWidget(side)
        self.setSizes([700, 300])

    def show_mark(
        self, row: Row, view: View | None, notice: str = "", lines: Sequence[Piece] = (), offer: Version | None = None
    ) -> None:
        self._row, self.gallery.view = row, view
        self.gallery.lines, self.gallery.offer = list(lines), offer
        self.gallery.colour = verdict_colour(verdict_of(row.get("verdict")))
        self.classes.show_mark(row)
        self.renew.setVisible(offer is not None)
        # A verdict moves on, and a note typed after it would otherwise go to the next mark unnoticed.
        self.note.setPlaceholderText(tr("Note on {name} (N)", name=row["name"]) if row.get("name") else tr("Note (N)"))
        self.gallery.notice = notice or tr(
            "No image covers this mark. Add one to the project, or choose one under Images."
        )
        self.facts.setText(description(row, offer.values if offer else None) if row else "")
        self.note.setEnabled(bool(row))
        if not self.note.isModified():
            self.note.setText(str(row.get("note") or ""))
        self._show_pictures()

    def toggle_outline(self) -> None:
        self.gallery.outlined = not self.gallery.outlined
        self.gallery.update()

    def use_sources(self, sources: list[Source]) -> None:
        self.sources, self._prepared = sources, None

    def prepare(self, view: View) -> None:
        """Make the next mark's pictures while the user looks at this one."""
        self._prepared = view.extent, self._pictures(view)

    def _show_pictures(self) -> None:
        view, prepared, self._prepared = self.gallery.view, self._prepared, None
        if view and prepared and prepared[0] == view.extent:
            self.gallery.pictures = prepared[1]
        else:
            self.gallery.pictures = self._pictures(view) if view else []
        self._show_profile()

    def _pictures(self, view: View) -> list[tuple[Source, QImage]]:
        pictures: list[tuple[Source, QImage]] = []
        for source in self.sources:
            if self._wanted.get(source.path, source.usual and len(pictures) < _MOST_USUAL):
                image = picture(source, view)
                if image is not None:
                    pictures.append((source, image))
        return pictures

    def _show_profile(self) -> None:
        """In the image that the user chose, or else the one in which the mark was measured."""
        shown = [source for source, _ in self.gallery.pictures]
        chosen = [source for source in shown if source.path == self._profiled]
        measured = [source for source in shown if source.key and source.key == self._row.get("image")]
        self.gallery.chosen = next(iter(chosen + measured + shown), None)
        series = []
        if self.gallery.chosen and self.gallery.view:
            with suppress(ThermoError):  # QGIS draws some images that cannot be measured.
                series = [profile(self.gallery.chosen, self.gallery.view)]
        self.plot.show_series(series)
        self.gallery.update()

    def _choose(self, source: Source) -> None:
        self._profiled = source.path
        self._show_profile()

    def _fill_menu(self) -> None:
        self.menu.clear()
        shown = [source for source, _ in self.gallery.pictures]
        for source in self.sources:
            action = self.menu.addAction(source.title.replace("&", "&&"))
            action.setCheckable(True)
            action.setChecked(self._wanted.get(source.path, source in shown))
            action.toggled.connect(partial(self._want, source))

    def _want(self, source: Source, wanted: bool) -> None:
        self._wanted[source.path], self._prepared = wanted, None
        self._show_pictures()
