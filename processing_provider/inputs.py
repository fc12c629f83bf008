"""Copies of what a run needs from its layers, taken on the main thread so that workers never touch one."""

from __future__ import annotations

import math
import os
from collections import Counter
from copy import copy
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsCsException,
    QgsFeature,
    QgsFeatureRequest,
    QgsFeatureSource,
    QgsFields,
    QgsGeometry,
    QgsMapLayer,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingFeatureSource,
    QgsProcessingFeatureSourceDefinition,
    QgsProcessingOutputLayerDefinition,
    QgsProcessingParameterRasterLayer,
    QgsProcessingParameters,
    QgsProcessingUtils,
    QgsProperty,
    QgsProviderRegistry,
    QgsWkbTypes,
)

from ..algorithms.errors import ThermoError
from ..algorithms.translation import tr
from ..geodata.rasters.raster import RasterSource
from ..geodata.text.numerals import DecimalMark
from ..geodata.text.tables import Table, read_table

_TEXT_TABLES = (".csv", ".tsv", ".txt")


def needed(key: str) -> ThermoError:
    return ThermoError(tr("{key} is needed. Choose it and run again.", key=key))


def wkt_of(crs: QgsCoordinateReferenceSystem) -> str:
    """Empty for none, which a GeoPackage calls an undefined one, and QGIS would take for degrees."""
    wkt = str(crs.toWkt(QgsCoordinateReferenceSystem.WktVariant.WKT_PREFERRED_GDAL)) if crs.isValid() else ""
    return "" if wkt.partition('"')[2].startswith("Undefined") else wkt


def plain_value(value: Any, context: QgsProcessingContext) -> Any:
    """A parameter's value without the wrappers that the toolbox and the modeler put around it."""
    if isinstance(value, QgsProcessingFeatureSourceDefinition):
        value = value.source
    if isinstance(value, QgsProcessingOutputLayerDefinition):
        value = value.sink
    if isinstance(value, QgsProperty):
        value = value.value(context.expressionContext())[0]
    return value if isinstance(value, QgsMapLayer) else value or None


def is_text_table(path: object) -> bool:
    return isinstance(path, str) and path.lower().endswith(_TEXT_TABLES) and os.path.isfile(path)


def is_unloaded_tiff(value: object, context: QgsProcessingContext) -> bool:
    """Whether it is the path of a GeoTIFF that is no layer yet. Making one would only cost time and memory, as QGIS
    reads blocks all over the file to choose its colours."""
    if not (isinstance(value, str) and value.lower().endswith((".tif", ".tiff")) and os.path.isfile(value)):
        return False
    return QgsProcessingUtils.mapLayerFromString(value, context, False) is None


@dataclass(frozen=True)
class Features:
    """A vector layer's rows. `table_path` is set instead for a text table, which our own reader copes with better."""

    name: str
    crs: str = ""
    columns: list[str] = field(default_factory=list)
    ids: list[int] = field(default_factory=list)
    attributes: list[list[Any]] = field(default_factory=list)
    geometries: list[QgsGeometry] = field(default_factory=list)
    table_path: str = ""
    fields: QgsFields = field(default_factory=QgsFields)
    geometry_type: Any = None

    @classmethod
    def of(cls, name: str, source: QgsFeatureSource, rows: list[QgsFeature]) -> Features:
        ids, attributes = [row.id() for row in rows], [row.attributes() for row in rows]
        fields, shapes = QgsFields(source.fields()), [row.geometry() for row in rows]
        return cls(
            name, wkt_of(source.sourceCrs()), fields.names(), ids, attributes, shapes, "", fields, source.wkbType()
        )

    def table(self, mark: DecimalMark = DecimalMark.AUTOMATIC) -> Table:
        if self.table_path:
            return read_table(self.table_path, decimal_mark=mark)

        def cell(value: Any) -> str:
            if isinstance(value, float):
                return f"{value:.17e}"  # No doubt about its decimal mark.
            return str(value).strip() if isinstance(value, (int, str)) else ""

        rows = [[cell(value) for value in row] for row in self.attributes]
        return Table(self.name, self.columns, rows, [tr("feature {id}", id=fid) for fid in self.ids], [], mark)

    def labels(self) -> list[str]:
        """Each feature's name, if the layer has such a column, or else its id."""
        column = next((index for index, title in enumerate(self.columns) if title.lower() == "name"), None)
        return [
            str(row[column]) if column is not None and row[column] else tr("feature {id}", id=fid)
            for fid, row in zip(self.ids, self.attributes)
        ]


def to_wkb(
    geometries: list[QgsGeometry], source: str, target: str, context: QgsCoordinateTransformContext
) -> list[bytes | None]:
    """Flat geometries without curves in the target CRS; None for those that are empty or cannot go there."""
    transform = QgsCoordinateTransform(*map(QgsCoordinateReferenceSystem.fromWkt, (source, target)), context)

    def convert(original: QgsGeometry) -> bytes | None:
        if original.isEmpty():
            return None
        geometry = QgsGeometry(original.constGet().segmentize())
        geometry.get().dropZValue()
        geometry.get().dropMValue()
        try:
            if source and target and not transform.isShortCircuited():
                shape = geometry.constGet()
                if shape.dimension() and shape.nCoordinates() < 200:  # A long straight side is a curve in another CRS.
                    geometry = geometry.densifyByCount(8)
                geometry.transform(transform)
        except QgsCsException:
            return None
        return bytes(geometry.asWkb()) if geometry.boundingBox().isFinite() else None

    return [convert(geometry) for geometry in geometries]


def numbered(names: list[str]) -> list[str]:
    """The names, with a number after those that occur more than once."""
    totals, seen = Counter(names), Counter[str]()
    result = []
    for name in names:
        seen[name] += 1
        result.append(f"{name} ({seen[name]})" if totals[name] > 1 else name)
    return result


def distinct(sources: list[RasterSource]) -> list[RasterSource]:
    """The same sources, no two with one title."""
    return [
        replace(source, title=title) for source, title in zip(sources, numbered([source.title for source in sources]))
    ]


def polylines(geometry: QgsGeometry) -> list[np.ndarray]:
    """The vertices of each part, as arrays of x and y; one vertex for a point."""
    flat = QgsGeometry(geometry.constGet().segmentize()) if not geometry.isEmpty() else geometry
    return [np.array([(vertex.x(), vertex.y()) for vertex in part.vertices()]) for part in flat.asGeometryCollection()]


class Layers:
    """By parameter key, without the optional ones left empty. `files` are the input files that are not rasters."""

    def __init__(
        self, algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext
    ) -> None:
        self.rasters: dict[str, RasterSource] = {}
        self.raster_lists: dict[str, list[RasterSource]] = {}
        self.features: dict[str, Features] = {}
        self.files: list[str] = []
        for definition in algorithm.parameterDefinitions():
            key, kind = definition.name(), definition.type()
            if kind not in ("raster", "multilayer", "source", "file"):
                continue
            value = plain_value(parameters.get(key), context)
            if value is None:
                if not definition.flags() & definition.Flag.FlagOptional:
                    raise needed(key)
            elif kind == "raster":
                self.rasters[key] = self._raster(key, value, context)
            elif kind == "multilayer":
                # One at a time, since QGIS drops without a word the layers of a list that it cannot open.
                items = value if isinstance(value, (list, tuple)) else [value]
                self.raster_lists[key] = [self._raster(key, plain_value(item, context), context) for item in items]
            elif kind == "source":
                self.features[key] = self._features(algorithm, parameters, key, context, value)
            else:
                self.files.append(algorithm.parameterAsFile(parameters, key, context))

    def others(self, inputs: dict[str, Any]) -> Layers:
        """Those of `inputs` that are layers, for another algorithm that this one calls."""
        layers = copy(self)
        layers.rasters = {key: value for key, value in inputs.items() if isinstance(value, RasterSource)}
        layers.features = {key: value for key, value in inputs.items() if isinstance(value, Features)}
        layers.raster_lists = {}
        return layers

    @staticmethod
    def _raster(key: str, value: Any, context: QgsProcessingContext) -> RasterSource:
        if is_unloaded_tiff(value, context):
            title = os.path.splitext(os.path.basename(value))[0]
            return RasterSource(value, f"{key} “{title}”", title=title)
        layer = QgsProcessingParameters.parameterAsRasterLayer(
            QgsProcessingParameterRasterLayer(key), {key: value}, context
        )
        return raster_source(layer, key, value)

    def _features(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        key: str,
        context: QgsProcessingContext,
        value: Any,
    ) -> Features:
        source = algorithm.parameterAsSource(parameters, key, context)
        layer = algorithm.parameterAsVectorLayer({key: value}, key, context)
        path = (
            value
            if layer is None
            else QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path")
        )
        if isinstance(path, str):
            stem, ending = os.path.splitext(path)
            self.files += [path, *(stem + part for part in (".dbf", ".shx", ".prj") if ending.lower() == ".shp")]
        if source is None and not is_text_table(path):
            raise ThermoError(tr("{key}: “{value}” cannot be opened as a vector layer.", key=key, value=value))
        name = f"{key} “{os.path.basename(path) if source is None else source.sourceName()}”"
        if is_text_table(path) and (source is None or _is_whole_raw_table(layer, source, parameters[key])):
            return Features(name, table_path=path)
        # A mask that crosses itself still says which pixels are inside.
        rows = source.getFeatures(QgsFeatureRequest(), QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks)
        return Features.of(name, source, list(rows))


def _is_whole_raw_table(layer: QgsMapLayer, source: QgsProcessingFeatureSource, value: Any) -> bool:
    """Whether the user has set nothing up for this text file: no geometry, filter, selection, edit or join."""
    narrowed = isinstance(value, QgsProcessingFeatureSourceDefinition) and (
        value.selectedFeaturesOnly or value.featureLimit >= 0 or getattr(value, "filterExpression", "")
    )
    changed = (
        layer.subsetString() or layer.isModified() or layer.fields().count() != layer.dataProvider().fields().count()
    )
    return bool(
        source.wkbType() == QgsWkbTypes.Type.NoGeometry and layer.providerType() == "ogr" and not (narrowed or changed)
    )


def raster_source(layer: QgsMapLayer | None, key: str, value: Any) -> RasterSource:
    if layer is None or not layer.isValid():
        # Opening it ourselves gives GDAL's reason.
        path = value.source() if isinstance(value, QgsMapLayer) else str(value)
        return RasterSource(path, f"{key} “{os.path.basename(path)}”", title=os.path.basename(path))
    name = f"{key} “{layer.name()}”".strip()
    if layer.providerType() != "gdal":
        raise ThermoError(tr("{name} is a web or virtual layer, not a file. Export it as a GeoTIFF first.", name=name))
    provider = layer.dataProvider()

    def bound(limit: float, otherwise: float) -> float:
        return otherwise if math.isnan(limit) else limit

    nodata = {
        band: [(bound(span.min(), -math.inf), bound(span.max(), math.inf)) for span in provider.userNoDataValues(band)]
        for band in range(1, layer.bandCount() + 1)
    }
    return RasterSource(
        layer.source(), name, "" if layer.crs() == provider.crs() else wkt_of(layer.crs()), nodata, layer.name()
    )
