"""How the results of this group look when they load."""

from __future__ import annotations

from qgis.core import QgsFillSymbol, QgsPalettedRasterRenderer, QgsRasterLayer, QgsSingleSymbolRenderer, QgsVectorLayer
from qgis.PyQt.QtGui import QColor

from ...algorithms.translation import tr
from ...geodata.writer import RasterOutput

_BLUE, _CLEAR = "#2c7bb6", "#00ffffff"


def _classes(layer: QgsRasterLayer, classes: dict[int, tuple[str, str]]) -> None:
    entries = [
        QgsPalettedRasterRenderer.Class(value, QColor(colour), name) for value, (colour, name) in classes.items()
    ]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries))


def wet(layer: QgsRasterLayer, output: RasterOutput) -> None:
    _classes(layer, {0: (_CLEAR, tr("Not wet")), 1: (_BLUE, tr("Wet soil"))})


def wet_polygons(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple({"color": _BLUE, "outline_style": "no"})))


def findings(layer: QgsRasterLayer, output: RasterOutput) -> None:
    names = ((1, tr("Darker")), (2, tr("PVI fell")), (4, tr("Vegetated")))
    colours = ("#f0f0f0", _BLUE, "#fee8a8", "#fdae61", "#b8e0a8", "#5aae61", "#8fbf7f", "#1b7837")
    labels = (", ".join(name for bit, name in names if value & bit) or tr("No change") for value in range(8))
    _classes(layer, dict(enumerate(zip(colours, labels))))


def extrapolation(layer: QgsRasterLayer, output: RasterOutput) -> None:
    """A veil over the map where the samples say nothing."""
    _classes(layer, {0: (_CLEAR, tr("Within the samples")), 1: ("#b0d9d9d9", tr("Extrapolated"))})
