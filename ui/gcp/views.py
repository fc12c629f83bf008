"""The two panes together: placing and moving pairs, linked views and the preview."""

from __future__ import annotations

from functools import partial

import numpy as np
from qgis.core import QgsRectangle
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtGui import QImage
from qgis.PyQt.QtWidgets import QSplitter

from ...algorithms.errors import ThermoError
from ...algorithms.images import ArrayImage, Window, grid_points
from ...algorithms.profiles import values_at
from ...algorithms.resampling import Resampling, Warped
from ...algorithms.statistics import opposed
from ...algorithms.translation import tr
from ...geodata.crs import reprojection
from ...processing_provider.inputs import wkt_of
from ..widgets import Messages
from .overlay import Mark, Preview
from .pane import Pane
from .session import MOVING, REFERENCE, Pair, Place, Session

NO_PREVIEW, CHECKERBOARD, FLICKER = range(3)
_ARROW_PX = 45


class Views(QSplitter):
    """A click on one side waits as `pending` until its partner is clicked, refined or accepted where it is predicted.
    A prediction never becomes a pair by itself, since it would agree with the fit and prove nothing."""

    picked = pyqtSignal(int)
    changed = pyqtSignal()

    def __init__(self, session: Session, messages: Messages) -> None:
        super().__init__()
        self._session, self._messages = session, messages
        self.panes = (Pane(tr("Reference"), vectors=True), Pane(tr("Image to move"), vectors=False))
        self.pending: tuple[int, Place] | None = None
        self.selected: list[int] = []
        self.linked, self._linking, self._preview = True, False, NO_PREVIEW
        self._flicker = QTimer(self)
        self._flicker.timeout.connect(self._blink)
        for side, pane in enumerate(self.panes):
            self.addWidget(pane)
            pane.clicked.connect(partial(self._click, side))
            pane.dragged.connect(partial(self._drag, side))
            pane.picked.connect(self.picked)
            pane.cancelled.connect(self.cancel)
            pane.canvas.extentsChanged.connect(partial(self.link, side))
        self.panes[REFERENCE].settled.connect(self._draw_preview)
        session.changed.connect(self.draw)
        session.changed.connect(self._draw_preview)

    def prediction(self) -> Pair | None:
        """The pending point with its likely partner, from the third pair on."""
        if self.pending is None or self._session.enabled.sum() < 2:
            return None
        side, place = self.pending
        other = self._session.across(side, np.array([place]))
        return None if other is None else Pair((place, place)).moved(1 - side, (float(other[0, 0]), float(other[0, 1])))

    def _click(self, side: int, x: float, y: float) -> None:
        if self.pending and self.pending[0] != side:
            self.add(Pair((self.pending[1], self.pending[1])).moved(side, (x, y)))
            return
        self.pending = side, (x, y)
        guess = self.prediction()
        if guess:
            self._linking = True
            self.panes[1 - side].bring_into_view(guess.places[1 - side])
            self._linking = False
        self.draw()

    def add(self, pair: Pair) -> None:
        self.pending = None
        self._session.edit([*self._session.pairs, pair])
        self.picked.emit(len(self._session.pairs) - 1)

    def cancel(self) -> None:
        self.pending = None
        self.draw()

    def _drag(self, side: int, index: int, x: float, y: float, dropped: bool) -> None:
        pairs = list(self._session.pairs)
        if index >= len(pairs):  # Deleted or undone with the button still down.
            return
        pairs[index] = pairs[index].moved(side, (x, y))
        (self._session.edit if dropped else self.draw)(pairs)

    def draw(self, pairs: list[Pair] | None = None) -> None:
        session, guess, worst = self._session, self.prediction(), self._session.worst
        arrows = self._arrows()
        for side, pane in enumerate(self.panes):
            marks = []
            for index, pair in enumerate(pairs or session.pairs):
                kind = "off" if not pair.enabled else "worst" if index == worst else "plain"
                arrow = arrows[index] if side == REFERENCE and pair.enabled else None
                marks.append(Mark(pair.places[side], kind, str(index + 1), index in self.selected, arrow))
            if self.pending and self.pending[0] == side:
                marks.append(Mark(self.pending[1], "pending"))
            elif guess:
                marks.append(Mark(guess.places[side], "guess"))
            # While a partner is awaited, a click beside an old point must place it, not pick that one.
            pane.places = session.places(side)[: 0 if self.pending else None]
            pane.overlay.marks = marks
            pane.overlay.update()
        self.changed.emit()

    def _arrows(self) -> list[tuple[float, float] | None]:
        """Residuals on the screen, scaled so that the worst is always easy to see."""
        session = self._session
        if session.solution is None or session.worst is None:
            return [None] * len(session.pairs)
        vectors = session.residuals @ session.solution.grid.linear.T * (1, -1)
        vectors *= _ARROW_PX / np.hypot(*vectors[session.worst]) * min(session.errors[session.worst], 1)
        return [(x, y) if np.isfinite(x + y) else None for x, y in vectors.tolist()]

    def link(self, side: int) -> None:
        """Show on the other side what this one shows."""
        if not self.linked or self._linking:
            return
        here, there = self.panes[side].canvas, self.panes[1 - side].canvas
        centre, step = np.array([here.center().x(), here.center().y()]), here.mapUnitsPerPixel()
        places = centre + step * np.array([[0, 0], [1, 0], [0, 1]])
        other = self._session.across(side, places) if self._session.solution else self._as_georeferenced(side, places)
        scale = 0 if other is None else float(np.sqrt(abs(np.linalg.det(other[1:] - other[0]))))
        if other is not None and scale > 0:
            size = there.mapSettings().outputSize()
            half = scale * np.array([size.width(), size.height()]) / 2
            self._linking = True
            there.setExtent(QgsRectangle(*(other[0] - half), *(other[0] + half)))
            self._linking = False
            there.refresh()

    def _as_georeferenced(self, side: int, places: np.ndarray) -> np.ndarray | None:
        """Places on one side as places on the other, if by their own coordinates the two layers overlap."""
        here, there = self.panes[side], self.panes[1 - side]
        if not all(pane.layer and (pane.raster is None or pane.raster.grid.georeferenced) for pane in self.panes):
            return None
        extent = here.layer.extent()
        corners = grid_points(
            np.array([extent.xMinimum(), extent.xMaximum()]), np.array([extent.yMinimum(), extent.yMaximum()])
        ).reshape(-1, 2)
        try:
            across = reprojection(wkt_of(here.layer.crs()), wkt_of(there.layer.crs()))
            corners, places = across(corners), across(places)
        except ThermoError:
            return None
        if not (np.isfinite(corners).all() and np.isfinite(places).all()):
            return None
        footprint = QgsRectangle(*corners.min(axis=0), *corners.max(axis=0))
        return places if footprint.intersects(there.layer.extent()) else None

    def set_preview(self, mode: int) -> None:
        self._preview = mode
        self._flicker.stop()
        if mode == FLICKER:
            self._flicker.start(450)
        self._draw_preview()

    def _blink(self) -> None:
        overlay = self.panes[REFERENCE].overlay
        overlay.preview.showing = not overlay.preview.showing
        overlay.update()

    def _draw_preview(self) -> None:
        """Warp what the reference canvas shows, and no more, as a negative if that makes the two more alike."""
        pane, solution, moving = self.panes[REFERENCE], self._session.solution, self.panes[MOVING].raster
        pane.overlay.preview = Preview()
        if self._preview and solution and moving:
            extent, size, step = (
                pane.canvas.extent(),
                pane.canvas.mapSettings().outputSize(),
                pane.canvas.mapUnitsPerPixel(),
            )
            corner, screen = (extent.xMinimum(), extent.yMaximum()), Window(0, 0, size.width(), size.height())

            def on_grid(pixels: np.ndarray) -> np.ndarray:
                return solution.grid.to_pixels(corner + pixels * (step, -step))

            def mapping(pixels: np.ndarray) -> np.ndarray:
                return solution.placement.forward(on_grid(pixels))

            with self._messages.errors():
                values = Warped(moving, mapping, screen, Resampling.BILINEAR).read(screen)[0]
                probes = screen.grown(-1).lattice(20)
                if pane.raster and opposed(
                    values_at(pane.raster, on_grid(probes)), values_at(ArrayImage(values), probes)
                ):
                    values = -values
                pane.overlay.preview = Preview(_picture(values), extent, self._preview == CHECKERBOARD, True)
        pane.overlay.update()

    def shut_down(self) -> None:
        self._flicker.stop()
        for pane in self.panes:
            pane.shut_down()


def _picture(values: np.ndarray) -> QImage:
    valid = ~np.isnan(values)
    low, high = np.percentile(values[valid][::5], [2, 98]) if valid.any() else (0, 1)
    grey = np.nan_to_num(255 * (values - low) / ((high - low) or 1)).clip(0, 255)
    pixels = np.ascontiguousarray(np.dstack([grey, grey, grey, 255 * valid]), np.uint8)
    return QImage(pixels.tobytes(), *values.shape[::-1], 4 * values.shape[1], QImage.Format.Format_RGBA8888).copy()
