"""The review dock: steps through a layer of marks, and saves a verdict on each."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from qgis.core import QgsPointXY, QgsProject
from qgis.gui import QgsDockWidget, QgsMapCanvas
from qgis.PyQt import sip
from qgis.PyQt.QtWidgets import QComboBox, QLabel, QTreeView, QWidget

from ...algorithms.anomalies.learning import can_learn
from ...algorithms.anomalies.names import verdict_of
from ...algorithms.translation import tr
from ...processing_provider.loaded_results import notices
from ..layer_names import distinct_names
from ..widgets import Messages, debounced
from .controls import Keys, lay_out, toolbar
from .images import sources_for, survey_folder
from .listing import Filters, MarkList
from .on_map import DrawTool, Highlight, drawn_mark
from .panel import MarkPanel
from .store import MarkStore, holds_marks

# Reranking is suggested after so many more verdicts. Fewer would change the order too little to be worth the break.
_VERDICTS_PER_OFFER = 10
# The pause before the next mark's pictures are made, in which this one's are painted.
_LOOK_AHEAD_MS = 80


class ReviewDock(QgsDockWidget):
    """`open_algorithm` shows the dialog of one of our algorithms, with some parameters filled in."""

    def __init__(
        self, canvas: QgsMapCanvas, open_algorithm: Callable[[str, dict[str, Any]], None], parent: QWidget | None = None
    ) -> None:
        super().__init__(tr("Review marks"), parent)
        self.setObjectName("ThermoProspectReview")
        self._canvas, self._open_algorithm = canvas, open_algorithm
        self.store: MarkStore | None = None
        self.current: int | None = None
        self._since_reranking, self._is_listing = 0, False
        self._resume: tuple[str, Any] = ("", None)
        self._earlier_tool: Any = None
        self._layer_connections: list[tuple[Any, Any]] = []
        self.messages, self.layers, self.progress = Messages(), QComboBox(), QLabel()
        self.table, self.list, self.filters, self.panel = QTreeView(), MarkList(self), Filters(), MarkPanel()
        self.highlight, self.tool = Highlight(canvas), DrawTool(canvas)
        self.table.setModel(self.list)
        bar, self.buttons = toolbar(self)
        self.setWidget(lay_out(self, bar))
        self.tool.setAction(self.buttons["draw"])
        keys = Keys(self, self.buttons)
        for widget in (self.table, self.panel.gallery):
            widget.installEventFilter(keys)
        self._refresh = debounced(self, self._read_project, 0)
        self._ahead = debounced(self, self._prepare_next, _LOOK_AHEAD_MS)
        self.layers.activated.connect(lambda _: self.review(QgsProject.instance().mapLayer(self.layers.currentData())))
        self.table.selectionModel().currentRowChanged.connect(self._row_chosen)
        self.filters.changed.connect(lambda: self.go_to(self.current))
        self.panel.note.editingFinished.connect(self._save_note)
        self.panel.note.returnPressed.connect(self.table.setFocus)
        self.tool.drawn.connect(self._add)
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
        self._save_note()
        for signal, slot in self._layer_connections:
            signal.disconnect(slot)
        self.store = MarkStore(layer) if layer else None
        self.current, self._since_reranking, self._layer_connections = None, 0, []
        if layer:
            changes = (layer.layerModified, layer.editingStopped, layer.subsetStringChanged, layer.updatedFields)
            renumberings = (layer.committedFeaturesAdded, layer.committedFeaturesRemoved, layer.dataSourceChanged)
            self._layer_connections = [(signal, self._changed) for signal in changes]
            self._layer_connections += [(signal, self._renumbered) for signal in renumberings]
        for signal, slot in self._layer_connections:
            signal.connect(slot)

    def _changed(self, *_: Any) -> None:
        if not (self.store and self.store.is_writing) and not self.isHidden():
            self._refresh.start()

    def _renumbered(self, *_: Any) -> None:
        if self.store and not self.store.is_writing:
            self.store.forget()
            self._changed()

    def _removing(self, ids: list[Any]) -> None:
        if self.store and (self.store.layer.id() in ids or self.store.layer in ids):
            self._use(None)
            self.go_to(None)

    def _let_go(self) -> None:
        """A run is about to replace files. The marks may come back under other ids, but keep their names."""
        self._refresh.stop()
        if self.store and self.current in self.store.rows:
            self._resume = self.store.layer.id(), self.store.rows[self.current].get("name")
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
                self.current = next((mark for mark, row in self.store.rows.items() if row.get("name") == name), None)
        self.go_to(self.current, centre=False)

    def go_to(self, mark: int | None, *, centre: bool = True) -> None:
        """List the marks afresh and show this one or, if it is not listed, the first without a verdict."""
        if mark != self.current:
            self._save_note()
        store, rows = self.store, self.store.rows if self.store else {}
        marks = self.filters.passing(store.in_order(), rows) if store else []
        if mark not in marks:
            self._save_note()
            mark = next(iter([each for each in marks if not verdict_of(rows[each].get("verdict"))] + marks), None)
        self.current, self._is_listing = mark, True
        self.list.fill(marks, rows)
        if mark is not None:
            self.table.setCurrentIndex(self.list.index(marks.index(mark), 0))
        self._is_listing = False
        view = None
        if store is None:
            self.panel.show_mark({}, None, tr("There are no marks yet. Run a survey, or add its anomalies.gpkg."))
        elif mark is None:
            self.panel.show_mark({}, None, tr("No mark passes the filter.") if rows else tr("The layer is empty."))
        else:
            view = store.view(mark)
            self._ahead.start()
            self.panel.show_mark(rows[mark], view)
        self.highlight.show(view)
        if view and centre:
            self.highlight.centre_on(view)
        self._show_state()

    def _prepare_next(self) -> None:
        mark = self._neighbour(1)
        view = self.store.view(mark) if self.store and mark is not None else None
        if view:
            self.panel.prepare(view)

    def _show_state(self) -> None:
        store, rows = self.store, list(self.store.rows.values()) if self.store else []
        for key in ("previous", "next", "accept", "reject", "unsure"):
            self.buttons[key].setEnabled(self.current is not None)
        for key in ("draw", "export", "images"):
            self.buttons[key].setEnabled(store is not None)
        self.buttons["undo"].setEnabled(bool(store and store.can_undo))
        self.buttons["report"].setEnabled(bool(store and survey_folder(store.layer)))
        learns, judged = can_learn(rows), sum(bool(verdict_of(row.get("verdict"))) for row in rows)
        self.buttons["rerank"].setEnabled(learns)
        parts = [tr("{judged} of {count} judged.", judged=judged, count=len(rows))] if store else []
        if len(self.list.marks) < len(rows):
            parts.append(tr("With the filter: {count}.", count=len(self.list.marks)))
        if store and store.layer.isEditable():
            parts.append(tr("Saved only with the layer's edits."))
        elif learns and judged < len(rows) and self._since_reranking >= _VERDICTS_PER_OFFER:
            parts.append(f"<b>{tr('Rerank to learn from them.')}</b>")
        self.progress.setText(" ".join(parts))

    def _row_chosen(self, index: Any, *_: Any) -> None:
        if not self._is_listing and index.isValid():
            self.go_to(self.list.marks[index.row()])

    def _neighbour(self, offset: int) -> int | None:
        marks = self.list.marks
        if self.current not in marks:
            return None
        return marks[min(max(marks.index(self.current) + offset, 0), len(marks) - 1)]

    def step(self, offset: int) -> None:
        self.go_to(self._neighbour(offset))
        self.table.setFocus()

    def judge(self, verdict: str) -> None:
        """Save it and move on. An empty one takes the verdict back, and stays."""
        if self.store is None or self.current is None:
            return
        self._save_note()
        with self.messages.errors():
            self.store.set(self.current, "verdict", verdict)
            self._since_reranking += bool(verdict)
            self.step(1 if verdict else 0)

    def _save_note(self) -> None:
        note = self.panel.note
        if note.isModified():
            note.setModified(False)
            if self.store and self.current in self.store.rows:
                with self.messages.errors():
                    self.store.set(self.current, "note", note.text())
                self._show_state()

    def undo(self) -> None:
        self._save_note()
        if self.store and self.store.can_undo:
            with self.messages.errors():
                self.go_to(self.store.undo())
        self.table.setFocus()

    def rerank(self) -> None:
        self._save_note()
        if self.store:
            with self.messages.errors():
                self.store.rerank(self.current)
                self._since_reranking = 0
                self.go_to(None)
        self.table.setFocus()

    def toggle_drawing(self) -> None:
        if self._canvas.mapTool() is self.tool:
            self._stop_drawing()
        else:
            self._earlier_tool = self._canvas.mapTool()
            self._canvas.setMapTool(self.tool)
            self._canvas.setFocus()

    def _stop_drawing(self) -> None:
        if self._canvas.mapTool() is self.tool:
            self._canvas.unsetMapTool(self.tool)
            if self._earlier_tool is not None and not sip.isdeleted(self._earlier_tool):
                self._canvas.setMapTool(self._earlier_tool)
        self._earlier_tool = None

    def _add(self, points: list[QgsPointXY]) -> None:
        self._stop_drawing()
        self.table.setFocus()
        if self.store and points:
            layer = self.store.layer
            with self.messages.errors():
                outline, facts = drawn_mark([self.tool.toLayerCoordinates(layer, point) for point in points], layer)
                mark = self.store.add(outline, facts, self.current)
                if mark is not None and not self.filters.passing([mark], self.store.rows):
                    self.filters.clear()
                self.go_to(mark, centre=False)

    def export(self) -> None:
        self._save_note()
        if self.store:
            self._open_algorithm("exportmarks", {"INPUT": self.store.layer})

    def report(self) -> None:
        self._save_note()
        if self.store:
            self._open_algorithm("surveyreport", {"FOLDER": str(survey_folder(self.store.layer) or "")})

    def _put_away(self) -> None:
        self._save_note()
        self._refresh.stop()
        self._ahead.stop()
        self._stop_drawing()
        self.highlight.show(None)

    def shut_down(self) -> None:
        for signal, slot in self._connections:
            signal.disconnect(slot)
        self.opened.disconnect(self._changed)
        self._put_away()
        self._use(None)
        self.highlight.remove()
        self.tool.sketch.remove()
        self.tool.deleteLater()
        self.deleteLater()
