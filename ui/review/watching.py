"""Noticing that another program has replaced the file of the marks, which QGIS does not."""

from __future__ import annotations

from qgis.core import QgsProject, QgsVectorLayer

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.vectors.earlier_marks import plan_of
from ...processing_provider.loaded_results import edited_layers, layers_of, reopen
from .images import file_of, survey_folder


class FileChanged(ThermoError):
    """The feature ids that were read from a layer may now be those of other marks."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        super().__init__(
            tr(
                "Another program has replaced the file of “{name}”, so nothing was saved. If you are editing the "
                "layer, stop without saving.",
                name=layer.name(),
            )
        )


class FileWatch:
    def __init__(self, layer: QgsVectorLayer) -> None:
        self._path = file_of(layer)
        self._known = self._identity()

    def _identity(self) -> tuple[int, int] | None:
        try:
            status = self._path.stat() if self._path else None
        except OSError:
            return None
        return (status.st_dev, status.st_ino) if status else None

    def accept(self) -> None:
        """Saving is what replaces the files of some formats."""
        self._known = self._identity()

    @property
    def is_replaced(self) -> bool:
        return self._identity() not in (None, self._known)


def reopen_results(marks: QgsVectorLayer) -> None:
    """The marks, and the plan and images that the same run will have replaced."""
    if marks.isModified():
        raise FileChanged(marks)
    project, path, folder = QgsProject.instance(), file_of(marks), survey_folder(marks)
    files = {path, plan_of(path) if path else None, *(folder.glob("*.tif") if folder else ())}
    edited = edited_layers(project)
    reopen([layer for file in files if file and file.resolve() not in edited for layer in layers_of(project, file)])
