"""The synthetic sample survey inside QGIS."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any

from qgis.core import (
    QgsApplication,
    QgsLineSymbol,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsTask,
    QgsVectorLayer,
)
from qgis.PyQt.QtCore import QUrl

from ..algorithms.errors import ThermoError
from ..algorithms.translation import tr
from ..geodata.staging import cannot_write, write_text
from ..processing_provider.about import version
from ..processing_provider.base import missing_package
from ..processing_provider.interpret import mark_styles
from ..processing_provider.main_thread import pass_time_until
from ..processing_provider.threads import keep_thread_state

_INPUTS = {
    "DAY": "day_raw.tif",
    "NIGHT": "night_raw.tif",
    "MULTISPECTRAL": "multispectral.tif",
    "DSM": "dsm.tif",
    "PHOTO": "photo.tif",
    "TARGETS": "targets.csv",
    "MASK": "fields.gpkg",
}
_CARDS = {"DAY_FOLDER": "day_card", "NIGHT_FOLDER": "night_card"}
_EDITION = "edition.txt"
"""Written last. It names the release, since the sample of an earlier one does not fit the tutorial."""
# The simulation cannot be interrupted, and takes a few seconds.
_MOST_WAIT_S = 60


def sample_parameters(folder: Path) -> dict[str, Any]:
    files = {key: str(folder / name) for key, name in _INPUTS.items()}
    return {**files, "RADIUS": 1, "TITLE": tr("Synthetic sample survey")}


def is_current(folder: Path) -> bool:
    """Whether the folder holds the whole sample of this release."""
    is_whole = all((folder / name).exists() for name in (*_INPUTS.values(), _EDITION))
    return is_whole and (folder / _EDITION).read_bytes() == version().encode()


def add_sample_layers(folder: Path, *, thermal: bool = True) -> dict[str, QgsMapLayer]:
    """Add the survey's files to the project as one group, with or without the thermal images. Returns them by name."""
    query = "?type=csv&xField=easting&yField=northing&crs=EPSG:32630"
    targets = bytes(QUrl.fromLocalFile(str(folder / "targets.csv")).toEncoded()).decode() + query
    layers = {
        "truth_features": QgsVectorLayer(str(folder / "truth_features.gpkg"), tr("What is buried (synthetic truth)")),
        "targets": QgsVectorLayer(targets, tr("Ground targets"), "delimitedtext"),
        "fields": QgsVectorLayer(str(folder / "fields.gpkg"), tr("Field boundaries")),
        "day_raw": QgsRasterLayer(str(folder / "day_raw.tif"), tr("Day image")),
        "night_raw": QgsRasterLayer(str(folder / "night_raw.tif"), tr("Night image")),
        "multispectral": QgsRasterLayer(str(folder / "multispectral.tif"), tr("Multispectral image")),
        "dsm": QgsRasterLayer(str(folder / "dsm.tif"), tr("Surface model (m)")),
        "photo": QgsRasterLayer(str(folder / "photo.tif"), tr("Colour orthophoto")),
        "august": QgsRasterLayer(str(folder / "august.tif"), tr("Second flight, in August")),
        "resistance": QgsRasterLayer(str(folder / "resistance.tif"), tr("Earth resistance")),
    }
    if not thermal:
        del layers["day_raw"], layers["night_raw"]
    layers["truth_features"].renderer().setSymbol(QgsLineSymbol.createSimple({"color": "#ffe14d", "width": "0.4"}))
    mark_styles.fields(layers["fields"])
    project = QgsProject.instance()
    if not project.mapLayers():
        project.setCrs(layers["photo"].crs())
    group = project.layerTreeRoot().insertGroup(0, tr("Inputs of the synthetic sample survey"))
    for key, layer in layers.items():
        node = group.addLayer(project.addMapLayer(layer, False))
        node.setItemVisibilityChecked(key in ("targets", "fields", "day_raw" if thermal else "photo"))
        node.setExpanded(False)
    return layers


class SampleTask(QgsTask):
    """Simulates the survey into the user's profile, once; then shows it and hands its parameters to `proceed`.

    With `cards`, folders of frames take the place of the two thermal images.
    """

    def __init__(self, iface: Any, proceed: Callable[[dict[str, Any]], None], *, cards: bool = False) -> None:
        super().__init__(tr("Simulating the sample survey"))
        self.is_over = self._abandoned = False
        self._iface, self._proceed, self._problem = iface, proceed, ""
        self._cards = cards
        self._folder = Path(QgsApplication.qgisSettingsDirPath()) / "thermoprospect" / "sample_survey"

    def run(self) -> bool:
        keep_thread_state()
        try:
            from ..geodata.sample_cards import write_sample_cards
            from ..geodata.sample_survey import write_sample_survey

            if not is_current(self._folder):
                self._folder.mkdir(parents=True, exist_ok=True)
                write_sample_survey(self._folder)
                write_text(str(self._folder / _EDITION), version())
            if self._cards:
                write_sample_cards(self._folder)
        except ImportError as error:
            self._problem = missing_package(error)
        except OSError as error:
            self._problem = cannot_write(self._folder, error.strerror)
        except ThermoError as error:
            self._problem = str(error)
        return not (self._problem or self.isCanceled())

    def abandon(self) -> None:
        """Wait for its end, after which it does nothing more."""
        self._abandoned = True
        if not self.is_over:
            self.cancel()
            pass_time_until(lambda: self.is_over, _MOST_WAIT_S)

    def finished(self, success: bool) -> None:
        self.is_over = True
        if self._abandoned:
            return
        if self._problem:
            self._iface.messageBar().pushWarning("ThermoProspect", self._problem)
        if success:
            self._show()

    def _show(self) -> None:
        layers, canvas = add_sample_layers(self._folder, thermal=not self._cards), self._iface.mapCanvas()
        canvas.setExtent(canvas.mapSettings().layerExtentToOutputExtent(layers["photo"], layers["photo"].extent()))
        canvas.refresh()
        parameters = sample_parameters(self._folder)
        parameters.update({key: layers.get(Path(name).stem) for key, name in _INPUTS.items()})
        if self._cards:
            parameters.update({key: str(self._folder / name) for key, name in _CARDS.items()})
        results = self._folder / ("results_from_cards" if self._cards else "results")
        self._proceed({**parameters, "OUTPUT_FOLDER": str(results)})
