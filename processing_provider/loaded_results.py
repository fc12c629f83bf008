"""A run that replaces files which the project shows: their layers let go, and then show the new ones."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from qgis.core import (
    QgsDataProvider,
    QgsMapLayer,
    QgsProcessingContext,
    QgsProject,
    QgsProviderRegistry,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QObject, pyqtSignal
from qgis.PyQt.QtWidgets import QApplication

from ..algorithms.errors import ThermoError
from ..algorithms.translation import tr
from ..geodata.holders import Holders, WriteFailure, held_part, refuse_if_held
from ..geodata.job import Job
from .main_thread import later_on_main_thread, on_main_thread, pass_time_until
from .styles import Style

# How long a task waits for the main thread, which may be busy, or be blocked by a script that waits for the task.
_PATIENCE_S = 20
# The same where the file was no layer when the run began, and most likely still is none.
_SHORT_PATIENCE_S = 1
# How long the drawing of a map may take to let go of a file, before another program gets the blame.
_CLOSING_S = 3


class _Notices(QObject):
    """For our own tools, which open the files of layers themselves."""

    releasing = pyqtSignal()
    reopened = pyqtSignal()


notices = _Notices()


def _identity(path: Path | str) -> str:
    return os.path.normcase(os.path.realpath(path))


def _file_of(layer: QgsMapLayer) -> str:
    path = QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
    return _identity(path) if isinstance(path, str) and path else ""


def layers_of(project: QgsProject, path: Path | str) -> list[QgsMapLayer]:
    wanted = _identity(path)
    return [layer for layer in project.mapLayers().values() if _file_of(layer) == wanted]


def edited_layers(project: QgsProject | None) -> dict[Path, str]:
    """The names of those with unsaved edits, by their files. On the main thread."""
    layers = (project or QgsProject.instance()).mapLayers().values()
    return {Path(_file_of(e)): e.name() for e in layers if isinstance(e, QgsVectorLayer) and e.isModified()}


def reopen(layers: list[QgsMapLayer]) -> None:
    """After another program has replaced their files. None may have unsaved edits."""
    with _released(layers, []) as remaining:
        pass
    for layer in remaining():
        layer.triggerRepaint()


def load_nothing_twice(context: QgsProcessingContext, destinations: list[str]) -> None:
    """Take those that are layers already off the list of what QGIS is to load."""
    queued = context.layersToLoadOnCompletion()
    fresh = {
        path: details
        for path, details in queued.items()
        if not (path in destinations and details.project and layers_of(details.project, path))
    }
    if len(fresh) < len(queued):
        context.setLayersToLoadOnCompletion(fresh)


class LoadedResults(Holders):
    """Made before the work, on the main thread."""

    def __init__(self, project: QgsProject | None = None) -> None:
        self._styles: Mapping[str, Style] = {}
        self._cancelled: Callable[[], bool] = lambda: False
        self._project = project or QgsProject.instance()
        self._loaded = {_file_of(layer) for layer in self._project.mapLayers().values()}

    def attend(self, job: Job, styles: Mapping[str, Style]) -> None:
        """Stand for the project when the job replaces files. `styles`, by destination, are read only then."""
        job.staging.holders = self
        self._styles, self._cancelled = styles, lambda: job.cancelled

    def check(self, path: Path) -> None:
        def check_layers() -> None:
            layers = layers_of(self._project, path)
            _refuse_if_edited(layers)
            if layers and held_part(path):
                with _released(layers, [path]):
                    refuse_if_held(path)
            else:
                refuse_if_held(path)

        if _identity(path) not in self._loaded or not on_main_thread(check_layers, _PATIENCE_S, self._cancelled):
            refuse_if_held(path)

    def replace(self, paths: list[Path], move: Callable[[], None]) -> None:
        loaded = any(_identity(path) in self._loaded for path in paths)
        patience_s = _PATIENCE_S if loaded else _SHORT_PATIENCE_S
        if not loaded and not any(path.exists() for path in paths):
            move()
        elif not on_main_thread(lambda: self._swap(paths, move), patience_s, self._cancelled):
            if self._cancelled():
                raise ThermoError(tr("Cancelled. No file was written or changed."))
            move()
            later_on_main_thread(lambda: self._swap(paths, lambda: None))

    def _swap(self, paths: list[Path], move: Callable[[], None]) -> None:
        layers = [layer for path in paths for layer in layers_of(self._project, path)]
        _refuse_if_edited(layers)  # Editing may have begun during the run.
        with _released(layers, paths) as remaining:
            move()
        styles = {_identity(path): style for path, style in self._styles.items()}
        for layer in remaining():
            if isinstance(layer, QgsVectorLayer):
                layer.removeSelection()
            if layer.isValid() and _file_of(layer) in styles:
                styles[_file_of(layer)](layer)
            layer.triggerRepaint()


def _finder(layers: list[QgsMapLayer]) -> Callable[[], list[QgsMapLayer]]:
    """A function that gives those of the layers which are still in their project.

    It asks by id, because `sip.isdeleted` can be wrong once events have been handled. PyQt learns late of an object
    that another thread destroyed, and then takes whatever lies at that address for deleted.
    """
    homes = [(layer.project(), layer.id()) for layer in layers]
    return lambda: [project.mapLayer(key) for project, key in homes if project.mapLayer(key) is not None]


def _refuse_if_edited(layers: list[QgsMapLayer]) -> None:
    for layer in layers:
        if isinstance(layer, QgsVectorLayer) and layer.isModified():
            message = tr(
                "The layer “{name}” has unsaved edits, and this run would replace its file “{path}”. Choose another "
                "name or folder, or stop editing the layer first.",
                name=layer.name(),
                path=_file_of(layer),
            )
            raise ThermoError(WriteFailure(message))


def _stop_drawing() -> None:
    for widget in QApplication.allWidgets():
        if widget.inherits("QgsMapCanvas") and hasattr(widget, "stopRendering"):
            widget.stopRendering()


def _point_at(layer: QgsMapLayer, source: str) -> None:
    layer.setDataSource(source, layer.name(), layer.providerType(), QgsDataProvider.ProviderOptions())


@contextmanager
def _released(layers: list[QgsMapLayer], paths: list[Path]) -> Iterator[Callable[[], list[QgsMapLayer]]]:
    """The layers close their files for the block. They keep their ids, and so their places in maps and layouts.

    Gives their `_finder`.
    """
    remaining = _finder(layers)
    if not layers:
        yield remaining
        return
    sources = {layer.id(): layer.source() for layer in layers}
    notices.releasing.emit()
    _stop_drawing()
    try:
        for layer in remaining():
            if isinstance(layer, QgsVectorLayer) and layer.isEditable():
                layer.rollBack()  # It has no edits.
            _point_at(layer, "")
        pass_time_until(lambda: not any(map(held_part, paths)), _CLOSING_S)
        yield remaining
    finally:
        for layer in remaining():
            _point_at(layer, sources[layer.id()])
            layer.reload()
        notices.reopened.emit()
