"""How the results of this group look when they load."""

from __future__ import annotations

from qgis.core import QgsFillSymbol, QgsRasterLayer, QgsSingleSymbolRenderer, QgsVectorLayer

from ...algorithms.translation import tr
from ...geodata.rasters.writer import RasterOutput
from ..styles import bit_classes, paletted

_BLUE, _CLEAR = "#2c7bb6", "#00ffffff"


def wet(layer: QgsRasterLayer, output: RasterOutput) -> None:
    paletted(layer, {0: (_CLEAR, tr("Not wet")), 1: (_BLUE, tr("Wet soil"))})


def wet_polygons(layer: QgsVectorLayer) -> None:
    layer.setRenderer(QgsSingleSymbolRenderer(QgsFillSymbol.createSimple({"color": _BLUE, "outline_style": "no"})))


def findings(layer: QgsRasterLayer, output: RasterOutput) -> None:
    names = {1: tr("Darker"), 2: tr("PVI fell"), 4: tr("Vegetated")}
    colours = ("#f0f0f0", _BLUE, "#fee8a8", "#fdae61", "#b8e0a8", "#5aae61", "#8fbf7f", "#1b7837")
    paletted(layer, bit_classes(dict(enumerate(colours)), names, tr("No change")))


def extrapolation(layer: QgsRasterLayer, output: RasterOutput) -> None:
    """A veil over the map where the samples say nothing."""
    paletted(layer, {0: (_CLEAR, tr("Within the samples")), 1: ("#b0d9d9d9", tr("Extrapolated"))})
