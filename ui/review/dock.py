"""The review dock: steps through a layer of marks, and saves a verdict on each."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from qgis.core import QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt.QtCore import QTimer, pyqtSignal
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QTreeView, QWidget

from ...algorithms.anomalies.names import verdict_of
from ...algorithms.translation import tr
from ...processing_provider.loaded_results import notices
from ..layer_names import distinct_names
from ..widgets import Messages, debounced
from .controls import Keys, lay_out, show_state, toolbar
from .edits import Edits
from .gallery import OFFERED
from .handing_on import HandingOn
from .images import sources_for
from .listing import Filters, MarkList
from .on_map import DrawTool, Highlight
from .panel import MarkPanel
from .stepping import show_next_image
from .store import MarkStore, holds_marks
from .watching import FileChanged, reopen_results

# Reranking is suggested after so many more verdicts. Fewer would change the order too little to be worth the break.
_VERDICTS_PER_OFFER = 10
# The pause before the next mark's pictures are made, in which this one's are painted.
_LOOK_AHEAD_MS = 80
# How often the file is looked at, in case another program has replaced it. It is also looked at before each change.
_WATCH_MS = 1000


class ReviewDock(QgsDockWidget):
    """`open_algorithm` shows the dialog of one of our algorithms, with some parameters filled in.

    `again` asks for the survey in a folder to be run again.
    """

    again = pyqtSignal(str)

    def __init__(
        self, canvas: QgsMapCanvas, open_algorithm: Callable[[str, dict[str, Any]], None], parent: QWidget | None = None
    ) -> None:
        super().__init__(tr("Review marks"), parent)
        self.setObjectName("ThermoProspectReview")
        self._canvas = canvas
        self.store: MarkStore | None = None
        self.current: int | None = None
        self._since_reranking, self._is_listing = 0, False
        self._resume: tuple[str, Any] = ("", None)
        self._layer_connections: list[tuple[Any, Any]] = []
        self.messages, self.layers, self.progress = Messages(), QComboBox(), QLabel()
        self.table, self.list, self.filters, self.panel = QTreeView(), MarkList(self), Filters(), MarkPanel()
        self.offered, self.highlight, self.tool = Highlight(canvas, OFFERED), Highlight(canvas), DrawTool(canvas)
        self.table.setModel(self.list)
        self.edits, self.handing_on = Edits(self), HandingOn(self, open_algorithm)
        bar, self.buttons = toolbar(self)
        self.setWidget(lay_out(self, bar))
        keys = Keys(self, self.buttons)
        for widget in (self.table, self.panel.gallery):
            widget.installEventFilter(keys)
        self._refresh = debounced(self, self._read_project, 0)
        self._ahead = debounced(self, self._prepare_next, _LOOK_AHEAD_MS)
        self._watching = QTimer(self)
        self._watching.timeout.connect(self._look_at_file)
        self._watching.start(_WATCH_MS)
        self.panel.renew.clicked.connect(self._renew)
        self.layers.activated.connect(lambda _: self.review(QgsProject.instance().mapLayer(self.layers.currentData())))
        self.table.selectionModel().currentRowChanged.connect(self._row_chosen)
        self.filters.changed.connect(lambda: self.go_to(self.current))
        self.panel.note.editingFinished.connect(self.save_note)
        self.panel.note.returnPressed.connect(self.table.setFocus)
        self.panel.classes.chosen.connect(self.classify)
        self.closed.connect(self._put_away)
        self.opened.connect(self._changed)
        project = QgsProject.instance()
        self._connections: list[tuple[Any, Any]] = [
            (project.layersWillBeRemoved, self._removing),
            (project.layersRemoved, self._changed),
            (project.layerTreeRoot().layerOrderChanged, self._changed),
            (project.layerTreeRoot().nameChanged, self._changed),
            (notices.releasing, self._let_go),
            (notices.reopened, self._changed),
            (canvas.destinationCrsChanged, self._changed),
        ]
        for signal, slot in self._connections:
            signal.connect(slot)

    def review(self, layer: Any) -> None:
        """Turn to this layer if it holds marks, and show the mark that is due."""
        if holds_marks(layer) and not (self.store and self.store.layer is layer):
            self._use(layer)
        self._read_project()
        self.go_to(self.current)
        self.table.setFocus()

    def _use(self, layer: Any) -> None:
        self.save_note()
        for signal, slot in self._layer_connections:
            signal.disconnect(slot)
        self.store = MarkStore(layer) if layer else None
        self.current, self._since_reranking, self._layer_connections = None, 0, []
        if layer:
            changes = (layer.layerModified, layer.editingStopped, layer.subsetStringChanged, layer.updatedFields)
            renumberings = (layer.committedFeaturesAdded, layer.committedFeaturesRemoved, layer.dataSourceChanged)
            self._layer_connections = [(signal, self._changed) for signal in changes]
            self._layer_connections += [(signal, self._renumbered) for signal in renumberings]
            self._layer_connections.append((layer.afterCommitChanges, self._saved))
        for signal, slot in self._layer_connections:
            signal.connect(slot)

    def _changed(self, *_: Any) -> None:
        if not (self.store and self.store.is_writing) and not self.isHidden():
            self._refresh.start()

    def _renumbered(self, *_: Any) -> None:
        if self.store and not self.store.is_writing:
            self.store.forget()
            self._changed()

    def _saved(self) -> None:
        if self.store:
            self.store.watch.accept()

    def _removing(self, ids: list[Any]) -> None:
        if self.store and (self.store.layer.id() in ids or self.store.layer in ids):
            self._use(None)
            self.go_to(None)

    def _let_go(self) -> None:
        """A run is about to replace files. The marks may come back under other ids, but keep their names."""
        self._refresh.stop()
        if self.store:
            self._resume = self.store.layer.id(), self._name_on_show()
        self.panel.note.setModified(False)
        self._use(None)
        self.go_to(None)

    def _read_project(self) -> None:
        layers = [node.layer() for node in QgsProject.instance().layerTreeRoot().findLayers()]
        layers = list(filter(holds_marks, layers))
        (layer_id, name), self._resume = self._resume, ("", None)
        if self.store and self.store.layer in layers:
            self.store.read()
        else:
            resumed = [layer for layer in layers if layer.id() == layer_id]
            self._use(next(iter(resumed + layers), None))
        self.layers.clear()
        for layer, title in zip(layers, distinct_names(layers)):
            self.layers.addItem(title, layer.id())
        if self.store:
            self.layers.setCurrentIndex(layers.index(self.store.layer))
            self.panel.use_sources(sources_for(self.store.layer))
            if name:
                self.current = next((mark for mark, its in self.store.names().items() if its == name), None)
        self.go_to(self.current, centre=False)

    def go_to(self, mark: int | None, *, centre: bool = True) -> None:
        """List the marks afresh and show this one or, if it is not listed, the first without a verdict."""
        before = self.store
        if mark != self.current:
            self.save_note()
        if self.store is not before:  # The file was read again, under other ids.
            mark = self.current
        store, rows = self.store, self.store.rows if self.store else {}
        marks = self.filters.passing(store.in_order(), rows) if store else []
        if mark not in marks:
            self.save_note()
            mark = next(iter([each for each in marks if not verdict_of(rows[each].get("verdict"))] + marks), None)
        self.current, self._is_listing = mark, True
        self.list.fill(marks, rows)
        if mark is not None:
            self.table.setCurrentIndex(self.list.index(marks.index(mark), 0))
        self._is_listing = False
        view = offer = None
        if store is None:
            self.panel.show_mark({}, None, tr("There are no marks yet. Run a survey, or add its anomalies.gpkg."))
        elif mark is None:
            self.panel.show_mark({}, None, tr("No mark passes the filter.") if rows else tr("The layer is empty."))
        else:
            view, offer = store.view(mark), store.offer(mark)
            self._ahead.start()
            self.panel.show_mark(rows[mark], view, lines=store.lines(mark), offer=offer)
        self.highlight.show(view, self.panel.gallery.colour)
        self.offered.show(replace(view, outline=offer.outline) if view and offer else None)
        if view and centre:
            self.highlight.centre_on(view)
        self._show_state()

    def _prepare_next(self) -> None:
        mark = self._neighbour(1)
        view = self.store.view(mark) if self.store and mark is not None else None
        if view:
            self.panel.prepare(view)

    def _show_state(self) -> None:
        show_state(self, suggest_reranking=self._since_reranking >= _VERDICTS_PER_OFFER)

    def _row_chosen(self, index: Any, *_: Any) -> None:
        if not self._is_listing and index.isValid():
            self.go_to(self.list.marks[index.row()])

    def _neighbour(self, offset: int) -> int | None:
        marks = self.list.marks
        if self.current not in marks:
            return None
        return marks[min(max(marks.index(self.current) + offset, 0), len(marks) - 1)]

    def step(self, offset: int, *, centre: bool = True) -> None:
        self.go_to(self._neighbour(offset), centre=centre)
        self.table.setFocus()

    def save(self, change: Callable[[MarkStore, Any], object]) -> bool:
        """Make a change to the store, which is given the mark on show. Returns whether that was done."""
        with self.messages.errors():
            try:
                if self.store:
                    change(self.store, self.current)
                    return True
            except FileChanged:
                if self._catch_up() and self.store:
                    change(self.store, self.current)
                    return True
        return False

    def _look_at_file(self) -> None:
        if self.store and not self.isHidden() and self.store.watch.is_replaced and not self.store.layer.isModified():
            self._catch_up()

    def _catch_up(self) -> bool:
        """Read the file that has replaced the marks. Returns whether the mark on show is in it, and in its place."""
        if self.store is None:
            return False
        name, before, note = self._name_on_show(), self.panel.gallery.view, self.panel.note
        typed = note.text() if note.isModified() else None
        reopen_results(self.store.layer)
        self._read_project()
        after = self.panel.gallery.view
        is_in_place = not before or bool(after and before.outline.boundingBox().intersects(after.outline.boundingBox()))
        if name and not (self._name_on_show() == name and is_in_place):
            self.messages.warn(tr("Another program has replaced the marks, and {name} is no longer there.", name=name))
            return False
        self.messages.tell(tr("Another program has replaced the marks, so they were read again."))
        if typed is not None:
            note.setText(typed)
            note.setModified(True)
        return True

    def _name_on_show(self) -> str | None:
        return self.store.names().get(self.current) if self.store and self.current is not None else None

    def judge(self, verdict: str) -> None:
        """Save it and move on. An empty one takes the verdict back, and stays."""
        if not self.save_note() or self.current is None:
            return
        if self.save(lambda store, mark: store.set(mark, verdict=verdict)):
            self._since_reranking += bool(verdict)
            self.step(1 if verdict else 0)

    def classify(self, values: dict[str, str]) -> None:
        """Give the mark an interpretation or a form, and stay on it."""
        if self.save_note() and self.current is not None:
            self.save(lambda store, mark: store.set(mark, **values))
        self.step(0, centre=False)

    def save_note(self) -> bool:
        """False if there was one that could not be saved."""
        note = self.panel.note
        if not note.isModified():
            return True
        text = note.text()
        note.setModified(False)
        if not (self.store and self.current in self.store.rows):
            return False
        saved = self.save(lambda store, mark: store.set(mark, note=text))
        if saved:
            note.setText(text)
        self._show_state()
        return saved

    def _renew(self) -> None:
        if self.save_note() and self.save(MarkStore.take_offer):
            self.go_to(self.current)
        self.table.setFocus()

    def undo(self) -> None:
        self.save_note()
        self.save(lambda store, _: self.go_to(store.undo()) if store.can_undo else None)
        self.table.setFocus()

    def next_image(self) -> None:
        if self.store:
            self.messages.tell(show_next_image(self.store.layer))

    def rerank(self) -> None:
        self.save_note()
        if self.save(MarkStore.rerank):
            self._since_reranking = 0
            self.go_to(None)
        self.table.setFocus()

    def _put_away(self) -> None:
        self.save_note()
        self._refresh.stop()
        self._ahead.stop()
        self.tool.stop()
        self.highlight.show(None)
        self.offered.show(None)

    def shut_down(self) -> None:
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self.opened.disconnect(self._changed)
        self._put_away()
        self._use(None)
        self._watching.stop()
        self.highlight.remove()
        self.offered.remove()
        self.tool.sketch.remove()
        self.tool.deleteLater()
        self.deleteLater()
