"""Points that were unsaved when QGIS quit: kept in the profile folder, and offered back."""

from __future__ import annotations

import json
import time
from collections.abc import Callable
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import Any

from qgis.core import Qgis, QgsApplication, QgsProject, QgsRasterLayer, QgsVectorLayer
from qgis.gui import QgsMessageBar
from qgis.PyQt.QtWidgets import QPushButton

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...geodata.staging import write_text

_NAME = "thermoprospect-%Y%m%d-%H%M%S.points"


def keep(points: str, layers: list[Any]) -> str:
    """Write the points, and beside them which layers they lie on. Returns their path, or nothing if that failed."""
    path, moment = None, time.time()
    while path is None or path.exists():
        path = Path(QgsApplication.qgisSettingsDirPath(), time.strftime(_NAME, time.localtime(moment)))
        moment += 1
    # The public source holds no password.
    notes = [
        [each.publicSource(), each.name(), each.providerType(), isinstance(each, QgsRasterLayer)] for each in layers
    ]
    try:
        write_text(str(path), points)
    except ThermoError:
        return ""
    with suppress(ThermoError):
        write_text(str(path.with_suffix(".json")), json.dumps(notes))
    return str(path)


def _notes(path: Path) -> list[tuple[str, str, str, bool]]:
    """The source, name, provider and rasterness of the reference and of the moving image. Release 0.2.0 kept none."""
    try:
        notes = json.loads(path.with_suffix(".json").read_text(encoding="utf-8"))
        return [(str(source), str(name), str(provider), bool(raster)) for source, name, provider, raster in notes][:2]
    except (OSError, ValueError, TypeError):
        return []


def layers_for(path: Path) -> list[Any]:
    """The reference and the moving image, added to the project if need be. None for one that is gone or unknown."""
    found = [_layer(*note) for note in _notes(path)]
    return [*found, None, None][:2]


def _layer(source: str, name: str, provider: str, raster: bool) -> Any:
    project = QgsProject.instance()
    for layer in project.mapLayers().values():
        if layer.publicSource() == source and layer.isValid():
            return layer
    if provider == "memory":
        return None
    layer = (QgsRasterLayer if raster else QgsVectorLayer)(source, name, provider)
    return project.addMapLayer(layer) if layer.isValid() else None


class Offer(QgsMessageBar):
    """Offers the kept files one at a time, the newest first. `restore` says whether it took the points."""

    def __init__(self, restore: Callable[[Path], bool]) -> None:
        super().__init__()
        self._restore = restore
        self._offer_newest()

    def _offer_newest(self) -> None:
        self.clearWidgets()
        kept = Path(QgsApplication.qgisSettingsDirPath()).glob("thermoprospect-????????-??????.points")
        path = max(kept, default=None)
        if path is None:
            self.hide()
            return
        when = time.strftime("%Y-%m-%d %H:%M", time.localtime(path.stat().st_mtime))
        names = [note[1] for note in _notes(path)]
        if names:
            text = tr("Points for “{name}” were left unsaved on {time}.", name=names[-1], time=when)
        else:
            text = tr("Points were left unsaved on {time}.", time=when)
        item = self.createMessage(escape(text))
        restore, discard = QPushButton(tr("Restore")), QPushButton(tr("Discard"))
        restore.clicked.connect(lambda: self._take(path))
        discard.clicked.connect(lambda: self._forget(path))
        for button in (restore, discard):
            button.setAutoDefault(False)
            item.layout().addWidget(button)
        self.pushWidget(item, Qgis.MessageLevel.Info, 0)

    def _take(self, path: Path) -> None:
        if self._restore(path):
            self._forget(path)

    def _forget(self, path: Path) -> None:
        for file in (path, path.with_suffix(".json")):
            with suppress(OSError):
                file.unlink()
        self._offer_newest()
