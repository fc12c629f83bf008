"""A run's parameters as something that can be stored. Only for the main thread, since it touches layers."""

from __future__ import annotations

import os
from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingUtils,
    QgsProviderRegistry,
)

from ....geodata.formats.survey_settings import Settings
from ...inputs import plain_value, wkt_of

_FILE_KINDS = ("raster", "multilayer", "source", "file")


def settings_of(
    algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
) -> Settings:
    settings = Settings()
    for definition in algorithm.parameterDefinitions():
        key, given = definition.name(), parameters.get(definition.name())
        if definition.isDestination() or key == "LOAD":
            continue
        if definition.type() not in _FILE_KINDS:
            value = given if isinstance(given, (int, float)) else plain_value(given, context)
            if isinstance(value, QgsCoordinateReferenceSystem):
                value = value.authid() or wkt_of(value) or None
            if isinstance(value, (str, int, float)) or (
                isinstance(value, list) and all(isinstance(e, int) for e in value)
            ):
                settings.values[key] = value
        elif (value := plain_value(given, context)) is not None:
            items = value if isinstance(value, (list, tuple)) else [value]
            paths = [_path(plain_value(item, context), context) for item in items]
            if all(paths) and not _is_narrowed(given):
                settings.files[key] = paths if definition.type() == "multilayer" else paths[0]
            else:
                settings.unsaved.append(key)
    targets = _layer(plain_value(parameters.get("TARGETS"), context), context)
    if targets is not None and targets.providerType() == "delimitedtext" and targets.crs().isValid():
        settings.values.setdefault("TARGETS_CRS", targets.crs().authid() or wkt_of(targets.crs()))  # Its file has none.
    return settings


def _is_narrowed(value: Any) -> bool:
    if not isinstance(value, QgsProcessingFeatureSourceDefinition):
        return False
    return bool(value.selectedFeaturesOnly or value.featureLimit >= 0 or getattr(value, "filterExpression", ""))


def _layer(value: Any, context: QgsProcessingContext) -> QgsMapLayer | None:
    if isinstance(value, str):
        return QgsProcessingUtils.mapLayerFromString(value, context, False)
    return value if isinstance(value, QgsMapLayer) else None


def _path(value: Any, context: QgsProcessingContext) -> str:
    """Empty unless it is a file. The address of a database may hold a password."""
    layer, source = _layer(value, context), str(value)
    if layer is not None:
        source = layer.source() if layer.providerType() in ("gdal", "ogr") else ""
        if layer.providerType() == "delimitedtext" and not layer.subsetString():
            source = QgsProviderRegistry.instance().decodeUri("delimitedtext", layer.source()).get("path", "")
    path, bar, rest = source.partition("|")
    return os.path.abspath(path) + bar + rest if os.path.exists(path) else ""
