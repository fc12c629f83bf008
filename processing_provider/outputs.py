"""A run's destinations: staged before the work starts, so that a bad path fails at once."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from qgis.core import (
    Qgis,
    QgsCoordinateReferenceSystem,
    QgsFeature,
    QgsField,
    QgsFields,
    QgsGeometry,
    QgsProcessingAlgorithm,
    QgsProcessingContext,
    QgsProcessingException,
    QgsVectorFileWriter,
    QgsWkbTypes,
)
from qgis.PyQt import QtCore

from ..algorithms.errors import ThermoError
from ..geodata.job import Job
from ..geodata.rasters.raster import Band
from ..geodata.rasters.writer import RasterOutput, check_geotiff_name
from ..geodata.staging import Staging, cannot_write, mark_as_utf8
from ..geodata.text.tables import inert
from ..geodata.vectors.spatial_index import add_spatial_index
from .inputs import needed, plain_value
from .layer_group import LayerGroup
from .styles import RasterStyle, Style

Row = tuple[QgsGeometry, Sequence[Any]]


def from_wkb(wkb: bytes) -> QgsGeometry:
    geometry = QgsGeometry()
    geometry.fromWkb(wkb)
    return geometry


def new_field(name: str, kind: type) -> QgsField:
    types = QtCore.QMetaType.Type if Qgis.QGIS_VERSION_INT >= 33800 else QtCore.QVariant.Type
    text = "QString" if Qgis.QGIS_VERSION_INT >= 33800 else "String"
    return QgsField(name, getattr(types, {int: "Int", float: "Double", str: text}[kind]))


class Outputs:
    """`results` maps each key to its final destination, and `styles` each destination to how it should look.

    `group` holds layers to load that no parameter names. With a `job`, indexing a GeoPackage can be cancelled.
    """

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        staging: Staging,
        job: Job | None = None,
    ) -> None:
        self._job = job
        self.results: dict[str, str] = {}
        self.styles: dict[str, Style] = {}
        self.group: LayerGroup | None = None
        self._algorithm, self._parameters, self._context, self._staging = algorithm, parameters, context, staging

    def _destination(self, key: str) -> str:
        """What the user asked for; empty if it is to be skipped."""
        return str(plain_value(self._parameters.get(key), self._context) or "")

    def is_wanted(self, key: str) -> bool:
        return bool(self._destination(key))

    def check_destinations(self) -> None:
        """Refuse files of an earlier run that could not be replaced, even those that are staged late."""
        for definition in self._algorithm.destinationParameterDefinitions():
            self._staging.check_replaceable(self._destination(definition.name()))

    def _stage(self, key: str, path: str) -> str:
        self.results[key] = path
        return self._staging.stage(path)

    def raster(self, key: str, bands: list[Band], style: RasterStyle, *, byte: bool = False) -> RasterOutput:
        if not self._destination(key):
            raise needed(key)
        path = self._algorithm.parameterAsOutputLayer(self._parameters, key, self._context)
        output = RasterOutput(self._stage(key, path), bands, byte)
        check_geotiff_name(key, path)
        self.styles[path] = lambda layer: style(layer, output)
        return output

    def optional_raster(self, key: str, bands: list[Band], style: RasterStyle) -> RasterOutput | None:
        return self.raster(key, bands, style) if self._destination(key) else None

    def file(self, key: str) -> str | None:
        """The staged path of an optional file."""
        if not self._destination(key):
            return None
        return self._stage(key, self._algorithm.parameterAsFileOutput(self._parameters, key, self._context))

    def folder(self, key: str) -> Path:
        if not self._destination(key):
            raise needed(key)
        self.results[key] = self._algorithm.parameterAsFileOutput(self._parameters, key, self._context)
        return self._staging.make_folder(self.results[key])

    def layer_at(self, key: str, path: str) -> LayerOutput:
        """A vector file that no parameter names."""
        return LayerOutput(self, key, self._stage(key, path))

    def file_at(self, key: str, path: str) -> str:
        return self._stage(key, path)

    def layer(self, key: str) -> LayerOutput | None:
        """An optional vector layer. A file is staged; a scratch layer or a database table is left to QGIS."""
        destination = self._destination(key)
        if not destination:
            return None
        if destination != "TEMPORARY_OUTPUT" and not re.match(r"\w\w+:", destination):
            path = self._algorithm.parameterAsOutputLayer(self._parameters, key, self._context)
            if os.path.splitext(path)[1]:
                return LayerOutput(self, key, self._stage(key, path))
        return LayerOutput(self, key, None)

    def required_layer(self, key: str) -> LayerOutput:
        layer = self.layer(key)
        if layer is None:
            raise needed(key)
        return layer

    def open_sink(self, key: str, staged: str | None, fields: QgsFields, geometry: Any, crs: str) -> Any:
        reference = QgsCoordinateReferenceSystem.fromWkt(crs)
        if staged is None:
            try:
                sink, self.results[key] = self._algorithm.parameterAsSink(
                    self._parameters, key, self._context, fields, geometry, reference
                )
            except QgsProcessingException as error:
                raise ThermoError(cannot_write(key, error)) from error
            return sink
        options = QgsVectorFileWriter.SaveVectorOptions()
        options.driverName = QgsVectorFileWriter.driverForExtension(os.path.splitext(staged)[1])
        options.layerOptions = QgsVectorFileWriter.defaultLayerOptions(options.driverName)
        if options.driverName == "CSV" and geometry != QgsWkbTypes.Type.NoGeometry:
            options.layerOptions = ["GEOMETRY=AS_XY" if geometry == QgsWkbTypes.Type.Point else "GEOMETRY=AS_WKT"]
        if self._job and options.driverName == "GPKG":
            options.layerOptions = [o for o in options.layerOptions if "SPATIAL_INDEX" not in o] + ["SPATIAL_INDEX=NO"]
        options.fileEncoding = "UTF-8"
        writer = QgsVectorFileWriter.create(
            staged, fields, geometry, reference, self._context.transformContext(), options
        )
        if writer.hasError() != QgsVectorFileWriter.WriterError.NoError:
            raise ThermoError(cannot_write(self.results[key], writer.errorMessage()))
        return writer

    def index(self, staged: str | None, geometry: Any) -> None:
        """Once the sink is closed."""
        if self._job and staged and staged.lower().endswith(".gpkg") and geometry != QgsWkbTypes.Type.NoGeometry:
            add_spatial_index(self._job, staged)


class LayerOutput:
    def __init__(self, outputs: Outputs, key: str, staged: str | None) -> None:
        self._outputs, self._key, self._staged = outputs, key, staged

    @property
    def staged(self) -> str | None:
        """None for a scratch layer or a table of a database."""
        return self._staged

    @property
    def final(self) -> Path | None:
        """Where the staged file will go."""
        return Path(self._outputs.results[self._key]) if self._staged else None

    def write(
        self, columns: dict[str, type], geometry: Any, crs: str, rows: Iterable[Row], style: Style | None = None
    ) -> None:
        """Write all the rows. `columns` are int, float or str, and `geometry` is a `QgsWkbTypes.Type`."""
        fields = QgsFields()
        for name, kind in columns.items():
            fields.append(new_field(name, kind))
        # QGIS takes no numpy scalars, and NaN should be NULL.
        plain = (
            (shape, [kind(v) if v == v else None for kind, v in zip(columns.values(), row)]) for shape, row in rows
        )
        self.write_as(fields, geometry, crs, plain, style)

    def write_as(
        self, fields: QgsFields, geometry: Any, crs: str, rows: Iterable[Row], style: Style | None = None
    ) -> None:
        """The same for fields of any type, with values that QGIS takes as they are."""
        sink = self._outputs.open_sink(self._key, self._staged, fields, geometry, crs)
        destination = self._outputs.results[self._key]
        try:
            for shape, values in rows:
                feature = QgsFeature(fields)
                feature.setGeometry(shape)
                cells = list(values)
                feature.setAttributes(
                    [inert(cell) for cell in cells] if destination.lower().endswith(".csv") else cells
                )
                if not sink.addFeature(feature):
                    raise ThermoError(cannot_write(destination, sink.lastError()))
            sink.flushBuffer()
        finally:
            del sink  # This closes the file.
        self._outputs.index(self._staged, geometry)
        if self._staged and self._staged.lower().endswith(".csv"):
            mark_as_utf8(self._staged)
        if style:
            self._outputs.styles[destination] = style
