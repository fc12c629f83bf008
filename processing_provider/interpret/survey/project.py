"""The styles and the QGIS project that let a survey's folder stand alone."""

from __future__ import annotations

import hashlib
import os
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from qgis.core import QgsMapLayer, QgsProject, QgsRasterLayer, QgsReferencedRectangle, QgsVectorLayer
from qgis.PyQt import sip
from qgis.PyQt.QtXml import QDomDocument

from ....algorithms.errors import ThermoError
from ....geodata.formats.survey_folder import MARKS, PLAN
from ....geodata.staging import cannot_write
from ...layer_group import LayerGroup
from ..plan_styles import link

PATIENCE_S = 20
"""How long a task waits for the main thread, which may be busy, or be blocked by a script that waits for the task."""


@contextmanager
def new_project() -> Iterator[QgsProject]:
    """Apart from the user's. Its files are closed as the block ends."""
    project = QgsProject()
    try:
        yield project
    finally:
        sip.delete(project)


def fill(project: QgsProject, group: LayerGroup, *, to_draw: bool = False) -> list[QgsMapLayer]:
    """A styled layer for each member. Unless it is `to_draw`, the project is only to be saved."""
    layers: list[QgsMapLayer] = []
    for member in group.members:
        kind, provider = (QgsVectorLayer, "ogr") if member.path.endswith(".gpkg") else (QgsRasterLayer, "gdal")
        options = kind.LayerOptions()
        options.loadDefaultStyle, options.skipCrsValidation = False, True
        layer = kind(member.path, member.name, provider, options)
        if layer.isValid():
            member.style(layer)
        project.addMapLayer(layer, False)
        node = project.layerTreeRoot().addLayer(layer)
        node.setItemVisibilityChecked(member.visible)
        node.setExpanded(member.is_expanded)
        layers.append(layer)
    by_file = {Path(member.path).name: layer for member, layer in zip(group.members, layers)}
    if PLAN in by_file:
        link(by_file[PLAN], by_file[MARKS], on_opening=not to_draw)
    project.setTitle(group.name)
    project.setCrs(layers[-1].crs())
    project.viewSettings().setDefaultViewExtent(QgsReferencedRectangle(layers[-1].extent(), layers[-1].crs()))
    return layers


def style_of(layer: QgsMapLayer) -> str:
    document = QDomDocument()
    layer.exportNamedStyle(document)
    return str(document.toString())


def _seal(text: bytes) -> bytes:
    return b"thermoprospect " + hashlib.sha256(text).hexdigest().encode()


def sealed_style(style: str) -> str:
    return f"{style}<!-- {_seal(style.encode()).decode()} -->"


def is_our_style(path: Path) -> bool:
    """Whether there is no such style file, or it is as we left it."""
    try:
        text = path.read_text(encoding="utf-8")
    except FileNotFoundError:
        return True
    except (OSError, UnicodeError):
        return False
    return text == sealed_style(text.rpartition("<!-- ")[0])


def is_ours_to_write(path: Path) -> bool:
    """Whether there is no such project, or it is as we left it. Saving it in QGIS drops the seal."""
    if not path.exists():
        return True
    try:
        with zipfile.ZipFile(path) as archive:
            return any(archive.comment == _seal(archive.read(n)) for n in archive.namelist() if n.endswith(".qgs"))
    except (OSError, zipfile.BadZipFile):
        return False


def save(project: QgsProject, group: LayerGroup, staged: str) -> None:
    """With the paths that its layers will have once all are in the folder."""
    if not project.write(staged):
        raise ThermoError(cannot_write(Path(staged).name, project.error()))
    try:
        with zipfile.ZipFile(staged) as archive:
            parts = {name: archive.read(name) for name in archive.namelist()}
        with zipfile.ZipFile(staged, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in parts.items():
                if name.endswith(".qgs"):
                    parts[name] = _beside(content, group, Path(staged).parent)
                    archive.comment = _seal(parts[name])
                archive.writestr(name, parts[name])
    except (OSError, zipfile.BadZipFile) as error:
        raise ThermoError(cannot_write(Path(staged).name, error)) from error


def _beside(text: bytes, group: LayerGroup, written_in: Path) -> bytes:
    for member in group.members:
        relative = Path(os.path.relpath(member.path, written_in)).as_posix()
        text = text.replace(relative.encode(), f"./{Path(member.path).name}".encode())
    return text
