"""How results look when they load."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from osgeo import gdal
from qgis.core import (
    QgsCategorizedSymbolRenderer,
    QgsColorRampLegendNodeSettings,
    QgsColorRampShader,
    QgsContrastEnhancement,
    QgsFillSymbol,
    QgsGradientColorRamp,
    QgsGradientStop,
    QgsGraduatedSymbolRenderer,
    QgsMapLayer,
    QgsMarkerSymbol,
    QgsMultiBandColorRenderer,
    QgsPalettedRasterRenderer,
    QgsProcessingContext,
    QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface,
    QgsRasterLayer,
    QgsRasterShader,
    QgsRendererCategory,
    QgsRendererRange,
    QgsSingleBandGrayRenderer,
    QgsSingleBandPseudoColorRenderer,
    QgsVectorLayer,
)
from qgis.PyQt import sip
from qgis.PyQt.QtGui import QColor

from ..algorithms.statistics import robust_spread
from ..algorithms.translation import tr
from ..geodata.rasters.raster import Band
from ..geodata.rasters.writer import RasterOutput

Style = Callable[[QgsMapLayer], None]
RasterStyle = Callable[[QgsRasterLayer, RasterOutput], None]

# Nine steps each of the inferno and viridis maps, whose lightness rises evenly and so draws no false edges.
_INFERNO = ("#000004", "#210c4a", "#57106e", "#8a226a", "#bc3754", "#e45a31", "#f98e09", "#f9cb35", "#fcffa4")
_VIRIDIS = ("#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725")
# Blue through yellow to red: neighbouring classes differ in hue as well.
_LEVELS = ("#30125b", "#3f5fd0", "#28a5e8", "#2fd6b0", "#a0f050", "#f5d838", "#fb8a22", "#d93806", "#7a0403")
_RGB = [gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand]


def _limits(sample: np.ndarray) -> tuple[float, float]:
    """The 2nd and 98th percentiles, rounded for the legend."""
    low, high = np.percentile(sample, [2, 98]).tolist() if sample.size else (0.0, 1.0)
    if high <= low:
        return low - 0.5, high + 0.5
    digits = 2 - int(np.floor(np.log10(high - low)))
    return round(low, digits), round(high, digits)


def _ramp(
    layer: QgsRasterLayer, output: RasterOutput, colours: tuple[str, ...], limits: tuple[float, float] | None = None
) -> None:
    low, high = limits or _limits(output.sample[0])
    stops = [QgsGradientStop(index / (len(colours) - 1), QColor(colour)) for index, colour in enumerate(colours)]
    function = QgsColorRampShader(
        low, high, QgsGradientColorRamp(QColor(colours[0]), QColor(colours[-1]), False, stops[1:-1])
    )
    values = np.linspace(low, high, len(colours)).tolist()
    function.setColorRampItemList(
        [QgsColorRampShader.ColorRampItem(v, QColor(c), f"{v:.5g}") for v, c in zip(values, colours)]
    )
    legend = QgsColorRampLegendNodeSettings()
    legend.setSuffix(f" {output.bands[0].unit}".rstrip())
    function.setLegendSettings(legend)
    shader = QgsRasterShader(low, high)
    shader.setRasterShaderFunction(function)
    renderer = QgsSingleBandPseudoColorRenderer(layer.dataProvider(), 1, shader)
    renderer.setClassificationMin(low)
    renderer.setClassificationMax(high)
    layer.setRenderer(renderer)


def thermal(layer: QgsRasterLayer, output: RasterOutput) -> None:
    _ramp(layer, output, _INFERNO)


def inertia(layer: QgsRasterLayer, output: RasterOutput) -> None:
    _ramp(layer, output, _VIRIDIS)


def grey_ramp(layer: QgsRasterLayer, unit: str, limits: tuple[float, float]) -> None:
    """For print, with a key in its unit."""
    _ramp(layer, RasterOutput("", [Band("", unit)]), ("#000000", "#ffffff"), limits)


def score(layer: QgsRasterLayer, output: RasterOutput) -> None:
    """Noise stays dark."""
    _ramp(layer, output, _INFERNO, (2, 10))


def likelihood(layer: QgsRasterLayer, output: RasterOutput) -> None:
    _ramp(layer, output, _INFERNO, (0, 1))


def contrast(layer: QgsRasterLayer, band: int, low: float, high: float) -> QgsContrastEnhancement:
    stretch = QgsContrastEnhancement(layer.dataProvider().dataType(band))
    stretch.setContrastEnhancementAlgorithm(QgsContrastEnhancement.ContrastEnhancementAlgorithm.StretchToMinimumMaximum)
    stretch.setMinimumValue(low)
    stretch.setMaximumValue(high)
    return stretch


def _grey(layer: QgsRasterLayer, low: float, high: float) -> None:
    renderer = QgsSingleBandGrayRenderer(layer.dataProvider(), 1)
    renderer.setContrastEnhancement(contrast(layer, 1, low, high))
    layer.setRenderer(renderer)


def grey(layer: QgsRasterLayer, output: RasterOutput) -> None:
    """A byte raster as it is, since it has been stretched already."""
    _grey(layer, *((1, 255) if output.byte else _limits(output.sample[0])))


def _faint_limit(sample: np.ndarray) -> float:
    """A limit set by the ordinary ground, which percentiles would let hedges and roofs set."""
    return float(f"{4 * robust_spread(sample) or np.abs(sample).max(initial=0) or 1:.2g}")


def detail(layer: QgsRasterLayer, output: RasterOutput) -> None:
    """For filter responses of either sign: mid grey is zero."""
    limit = _faint_limit(output.sample[0])
    _grey(layer, -limit, limit)


def strength(layer: QgsRasterLayer, output: RasterOutput) -> None:
    _grey(layer, 0, _faint_limit(output.sample[0]))


def level_colours(count: int, first: float, last: float) -> list[tuple[int, int, int]]:
    """For levels 1 to `count`. Most of the range of colour goes to those from `first` to `last`."""
    stops = np.array([QColor(colour).getRgb()[:3] for colour in _LEVELS])
    place = np.interp(np.arange(1, count + 1), [0.5, first - 0.25, last + 0.25, count + 0.5], [0, 0.06, 0.94, 1])
    channels = [
        np.interp(place, np.linspace(0, 1, len(stops)), channel).round().astype(int).tolist() for channel in stops.T
    ]
    return list(zip(*channels))


def paletted(layer: QgsRasterLayer, classes: dict[int, tuple[str, str]]) -> None:
    """Each value has a colour and a label."""
    entries = [
        QgsPalettedRasterRenderer.Class(value, QColor(colour), name) for value, (colour, name) in classes.items()
    ]
    layer.setRenderer(QgsPalettedRasterRenderer(layer.dataProvider(), 1, entries))


def bit_classes(colours: dict[int, str], bits: dict[int, str], none: str) -> dict[int, tuple[str, str]]:
    """For sums of flags, each labelled with the names of its bits."""
    return {
        value: (colour, ", ".join(name for bit, name in bits.items() if value & bit) or none)
        for value, colour in colours.items()
    }


def levels(layer: QgsRasterLayer, output: RasterOutput) -> None:
    paletted(layer, {value: (QColor(*rgb).name(), name) for value, (name, rgb) in enumerate(output.classes, 1)})


def flags(layer: QgsRasterLayer, output: RasterOutput) -> None:
    names = {1: tr("Too little change"), 2: tr("Too much change"), 4: tr("Steep or shaded"), 8: tr("Uncertain")}
    colours = {0: "#d9f0d3", 1: "#2c7bb6", 2: "#d7191c", 8: "#fdae61", **dict.fromkeys((4, 5, 6, 12), "#404040")}
    paletted(layer, bit_classes(colours, names, tr("Good")))


def level_polygons(layer: QgsVectorLayer, output: RasterOutput) -> None:
    categories = [
        QgsRendererCategory(
            value, QgsFillSymbol.createSimple({"color": QColor(*colour).name(), "outline_style": "no"}), name
        )
        for value, (name, colour) in enumerate(output.classes, 1)
    ]
    layer.setRenderer(QgsCategorizedSymbolRenderer("level", categories))


def image(layer: QgsRasterLayer, output: RasterOutput) -> None:
    """In colour if there are three bands or more, else as a thermal image."""
    if len(output.bands) < 3:
        thermal(layer, output)
        return
    colours = [band.colour for band in output.bands[:3]]
    order = [colours.index(colour) for colour in _RGB] if sorted(colours) == _RGB else [0, 1, 2]
    renderer = QgsMultiBandColorRenderer(layer.dataProvider(), *(index + 1 for index in order))
    setters = (
        renderer.setRedContrastEnhancement,
        renderer.setGreenContrastEnhancement,
        renderer.setBlueContrastEnhancement,
    )
    for index, use in zip(order, setters):
        use(contrast(layer, index + 1, *((1, 255) if output.byte else _limits(output.sample[index]))))
    layer.setRenderer(renderer)


def tie_points(layer: QgsVectorLayer) -> None:
    classes = (
        (0, 0.5, "#2c7bb6", 1.6, tr("Error up to 0.5 px")),
        (0.5, 1, "#abd9e9", 2.0, tr("0.5 to 1 px")),
        (1, 2, "#fdae61", 2.4, tr("1 to 2 px")),
        (2, 1e9, "#d7191c", 3.0, tr("Over 2 px")),
    )
    ranges = [
        QgsRendererRange(
            low,
            high,
            QgsMarkerSymbol.createSimple({"color": colour, "size": str(size), "outline_color": "white"}),
            label,
        )
        for low, high, colour, size, label in classes
    ]
    layer.setRenderer(QgsGraduatedSymbolRenderer("residual", ranges))


class _Styler(QgsProcessingLayerPostProcessorInterface):
    def __init__(self, style: Style) -> None:
        super().__init__()
        self._style = style

    def postProcessLayer(
        self, layer: QgsMapLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback
    ) -> None:
        if layer.isValid():
            self._style(layer)
            layer.triggerRepaint()


# QGIS owns each styler but does not keep its Python half alive.
_stylers: list[_Styler] = []


def style_on_loading(context: QgsProcessingContext, destination: str, style: Style) -> None:
    # Asking for the details of a layer would itself queue it for loading.
    if context.willLoadLayerOnCompletion(destination):
        _stylers[:] = [*(styler for styler in _stylers if not sip.isdeleted(styler)), _Styler(style)]
        context.layerToLoadOnCompletionDetails(destination).setPostProcessor(_stylers[-1])
