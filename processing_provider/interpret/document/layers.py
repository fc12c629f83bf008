"""The layers of the report's project. Those that the user's saved project has already keep their styles."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from qgis.core import (
    QgsBilinearRasterResampler,
    QgsDataProvider,
    QgsMapLayer,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)

from ... import styles
from . import symbols
from .drawing import LAYERS
from .plates import DETAIL, Plate

_KEY, _STYLED_FOR = "thermoprospect/layer", "thermoprospect/unit"


def _layer(
    project: QgsProject, key: str, source: str, title: str, style: Callable[[QgsMapLayer], None], unit: str = ""
) -> QgsMapLayer:
    """A style that was made for another unit is of no use."""
    kind, provider = (QgsVectorLayer, "ogr") if "|layername=" in source else (QgsRasterLayer, "gdal")
    layer = next((each for each in project.mapLayers().values() if each.customProperty(_KEY) == key), None)
    is_styled = layer is not None and layer.isValid() and (layer.customProperty(_STYLED_FOR) or "") == unit
    if layer is None:
        options = kind.LayerOptions()
        options.loadDefaultStyle, options.skipCrsValidation = False, True
        layer = project.addMapLayer(kind(source, title, provider, options), False)
        project.layerTreeRoot().insertLayer(0, layer).setExpanded(False)
    else:
        layer.setDataSource(source, layer.name(), provider, QgsDataProvider.ProviderOptions())
    if not is_styled and layer.isValid():
        style(layer)
    layer.setCustomProperty(_KEY, key)
    layer.setCustomProperty(_STYLED_FOR, unit)
    return layer


def plate_layer(project: QgsProject, plate: Plate) -> QgsMapLayer:
    def style(layer: QgsRasterLayer) -> None:
        styles.grey_ramp(layer, plate.unit, plate.limits)
        layer.resampleFilter().setZoomedOutResampler(QgsBilinearRasterResampler())

    # All local details share one file, so they share one layer, which is styled anew for another image.
    key, styled_for = (DETAIL, plate.key + plate.unit) if plate.key.startswith(DETAIL) else (plate.key, plate.unit)
    return _layer(project, f"image/{key}", plate.path, plate.title, style, styled_for)


def drawn_layers(project: QgsProject, path: str) -> dict[str, QgsMapLayer]:
    titles = symbols.titles()
    return {
        name: _layer(project, name, f"{path}|layername={name}", titles[name], partial(symbols.style, name))
        for name in LAYERS
    }
