"""The PDF of a survey's map, from the user's own layout if there is one."""

from __future__ import annotations

import os
from pathlib import Path

from qgis.core import Qgis, QgsLayoutExporter, QgsLayoutItemMap, QgsMapLayer, QgsPrintLayout

from ....algorithms.errors import ThermoError
from ....algorithms.translation import tr
from ....geodata.formats.survey_folder import PROJECTS
from ....geodata.staging import cannot_write
from ...main_thread import on_main_thread
from ...run import Run
from ..mark_styles import has_our_labels
from .print_layout import add_layout
from .printed_names import pin_names
from .project import PATIENCE_S, fill, is_ours_to_write, new_project, save
from .reopened import Reopened

_END_OF_PDF = b"%%EOF"
_PALE_CONTRAST, _PALE_BRIGHTNESS = -32, 80
"""Stronger ones set the outlines off, and hide the ground."""


def write_pdf(run: Run, survey: Reopened, staged: str) -> None:
    paths, group = [survey.folder / name for name in PROJECTS], survey.layer_group()
    free = [path for path in paths if is_ours_to_write(path)]
    home = free[0] if free and os.access(survey.folder, os.W_OK) else None
    messages = []

    def print_map() -> None:
        for path in (path for path in paths if path not in free):
            with new_project() as project:
                layouts = project.layoutManager().printLayouts() if project.read(str(path)) else []
                if layouts:
                    layout = next((each for each in layouts if each.itemById("map")), layouts[0])
                    _export(layout, staged)
                    messages.append(tr("The PDF is your layout “{name}” in “{path}”.", name=layout.name(), path=path))
                    return
        with new_project() as project:
            layers = fill(project, group, to_draw=True)
            *drawn, backdrop = (layer for layer, each in zip(layers, group.members) if each.visible)
            _pale(backdrop)
            layout = add_layout(project, drawn, backdrop, survey.grid)
            if home:
                save(project, group, run.staging.stage(str(home)))
                messages.append(tr("To change the map, edit the print layout in “{path}” and save it.", path=home))
            _export(layout, staged)

    if not on_main_thread(print_map, PATIENCE_S, lambda: run.cancelled):
        run.check_cancelled()
        raise ThermoError(tr("QGIS was too busy to draw the PDF. Run this again when its other work has finished."))
    for message in messages:
        run.info(message)


def _pale(backdrop: QgsMapLayer) -> None:
    """An enhanced picture at its full contrast prints like static, and hides the outlines."""
    renderer = backdrop.renderer()
    if renderer and renderer.type() == "singlebandgray":
        low, high = renderer.contrastEnhancement().minimumValue(), renderer.contrastEnhancement().maximumValue()
        if (low, high) == (1, 255):  # Else the stretch is the user's.
            backdrop.brightnessFilter().setContrast(_PALE_CONTRAST)
            backdrop.brightnessFilter().setBrightness(_PALE_BRIGHTNESS)


def _export(layout: QgsPrintLayout, staged: str) -> None:
    """This changes the labels of the layout's project, which must not be saved afterwards."""
    maps = [item for item in layout.items() if isinstance(item, QgsLayoutItemMap)]
    if maps:  # Any others are insets.
        largest = max(maps, key=lambda item: item.rect().width() * item.rect().height())
        for layer in filter(has_our_labels, layout.project().mapLayers().values()):
            pin_names(layer, largest)
    settings = QgsLayoutExporter.PdfExportSettings()
    settings.appendGeoreference = False  # GDAL would have to rewrite the file, which not every build can.
    settings.textRenderFormat = Qgis.TextRenderFormat.AlwaysText  # Names can be searched for.
    result = QgsLayoutExporter(layout).exportToPdf(staged, settings)
    check_whole(staged, succeeded=result == QgsLayoutExporter.ExportResult.Success)


def check_whole(staged: str, *, succeeded: bool) -> None:
    """Qt does not notice a full disk."""
    if not (succeeded and Path(staged).read_bytes().rstrip().endswith(_END_OF_PDF)):
        raise ThermoError(cannot_write(Path(staged).name, tr("the file was cut short")))
