"""A job that knows its algorithm's parameters: all that `execute` needs."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Container
from datetime import datetime
from enum import IntEnum
from html import escape
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np
from qgis.core import QgsProcessingAlgorithm, QgsProcessingContext, QgsWkbTypes

from ..algorithms.errors import ThermoError
from ..algorithms.images import Constant, Image
from ..algorithms.parameter_names import with_labels, within
from ..algorithms.sun import parse_time
from ..algorithms.translation import tr
from ..algorithms.units import POSSIBLE_C, Unit, to_celsius
from ..geodata.job import Feedback, Job
from ..geodata.provenance import provenance, version
from ..geodata.rasters.engine import sample
from ..geodata.rasters.padding import without_padding
from ..geodata.rasters.raster import Raster
from ..geodata.rasters.regrid import aligned
from ..geodata.rasters.stack import Stack
from ..geodata.rasters.temperature import Celsius, in_celsius
from ..geodata.rasters.valid_range import Limits, bounded_image
from ..geodata.staging import write_text
from ..geodata.vectors.areas import Areas
from .inputs import Layers, needed, to_wkb, wkt_of
from .outputs import Outputs

if TYPE_CHECKING:
    from ..reports.page import Page

Choice = TypeVar("Choice", bound=IntEnum)


def parameter_labels(algorithm: QgsProcessingAlgorithm) -> dict[str, str]:
    return {definition.name(): definition.description() for definition in algorithm.parameterDefinitions()}


class Run(Job):
    is_step = False
    """Whether it is one step of another algorithm's run."""

    def __init__(
        self,
        algorithm: QgsProcessingAlgorithm,
        parameters: dict[str, Any],
        context: QgsProcessingContext,
        feedback: Feedback,
        layers: Layers,
    ) -> None:
        super().__init__(feedback)
        self.labels = parameter_labels(algorithm)
        self.layers, self.context = layers, context
        self._algorithm, self._parameters = algorithm, parameters
        self.outputs = Outputs(algorithm, parameters, context, self.staging, self)
        self.report: Page | None = None
        self.staging.protect(layers.files)
        self.metadata = provenance(algorithm.name(), self.settings())

    def info(self, message: str) -> None:
        super().info(self.for_log(message))

    def warn(self, message: str) -> None:
        """`warnings` keeps it as a report should give it."""
        if self.for_report(message) not in self.warnings:
            self.warnings.append(self.for_report(message))
            self._feedback.pushWarning(self.for_log(message))

    def for_log(self, message: str) -> str:
        return with_labels(message, self.labels)

    def for_report(self, message: str) -> str:
        return with_labels(message, self.labels, keys=False)

    def settings(self) -> dict[str, Any]:
        """The inputs as they were understood. Files go by name alone, since results get passed on to others."""
        settings: dict[str, Any] = {key: os.path.basename(source.path) for key, source in self.layers.rasters.items()}
        settings.update(
            {key: source.name.removeprefix(key).strip(" “”") for key, source in self.layers.features.items()}
        )
        for key, sources in self.layers.raster_lists.items():
            settings[key] = [os.path.basename(source.path) for source in sources]
        for definition in self._algorithm.parameterDefinitions():
            key, kind = definition.name(), definition.type()
            if kind == "enum" and definition.allowMultiple():
                settings[key] = self._algorithm.parameterAsEnums(self._parameters, key, self.context) or None
            elif kind in ("number", "enum", "band"):
                value = self.optional_number(key)
                settings[key] = int(value) if value is not None and value.is_integer() else value
            elif kind in ("string", "field", "boolean", "crs", "point"):
                settings[key] = self.text(key)
            elif kind == "file":
                settings[key] = os.path.basename(self.text(key))
        return {key: value for key, value in settings.items() if value not in (None, "")}

    def given(self, key: str) -> Any:
        """The value as it was passed, for handing on to another algorithm."""
        return self._parameters.get(key)

    def text(self, key: str) -> str:
        """Empty if it is unset, or if the algorithm has no such parameter."""
        return str(self._algorithm.parameterAsString(self._parameters, key, self.context)).strip()

    def optional_number(self, key: str) -> float | None:
        """None if it is unset. Checks the range again, since NaN passes QGIS's check and models skip it."""
        if not self.text(key):
            return None
        value = float(self._algorithm.parameterAsDouble(self._parameters, key, self.context))
        definition = self._algorithm.parameterDefinition(key)
        low, high = (definition.minimum(), definition.maximum()) if definition.type() == "number" else (-1, math.inf)
        return within(key, value, low, high)

    def number(self, key: str) -> float:
        value = self.optional_number(key)
        definition = self._algorithm.parameterDefinition(key)
        value = definition.defaultValue() if value is None else value
        if value is None or value == definition.guiDefaultValueOverride():
            raise needed(key)
        return float(value)

    def temperature_c(self, key: str, unit: Unit = Unit.AUTOMATIC) -> float:
        """A number in `unit`; if that is automatic, in °C, or in kelvin if it is over 150."""
        value = self.number(key)
        celsius = float(to_celsius(np.array(value), unit or (Unit.KELVIN if value > 150 else Unit.CELSIUS)))
        if not POSSIBLE_C[0] <= celsius <= POSSIBLE_C[1]:
            raise ThermoError(tr("{key} comes to {value:.0f} °C. Check it and its unit.", key=key, value=celsius))
        self.info(tr("{key} is taken as {value:.2f} °C.", key=key, value=celsius))
        return celsius

    def number_or_raster(self, key: str, onto: Raster, limits: Limits) -> Image:
        """The raster `key`_RASTER on the other's grid, or else the number `key` everywhere."""
        if not self.has_raster(f"{key}_RASTER"):
            return Constant(self.number(key), onto.extent)
        raster = self.open(self.layers.rasters[f"{key}_RASTER"], [1])
        return aligned(self, raster, onto, bounded_image(self, raster, limits))

    def point(self, key: str) -> tuple[np.ndarray, str]:
        """The coordinates and their CRS."""
        point = self._algorithm.parameterAsPoint(self._parameters, key, self.context)
        crs = self._algorithm.parameterAsPointCrs(self._parameters, key, self.context)
        return np.array([point.x(), point.y()]), wkt_of(crs)

    def flag(self, key: str) -> bool:
        return bool(self._algorithm.parameterAsBoolean(self._parameters, key, self.context))

    def choice(self, key: str, options: type[Choice]) -> Choice:
        return options(self._algorithm.parameterAsEnum(self._parameters, key, self.context))

    def choices(self, key: str, options: type[Choice]) -> frozenset[Choice]:
        """All of them if none is chosen."""
        chosen = self._algorithm.parameterAsEnums(self._parameters, key, self.context)
        return frozenset(map(options, chosen) if chosen else options)

    def time(self, key: str) -> datetime | None:
        return parse_time(self.text(key), key) if self.text(key) else None

    def crs(self, key: str) -> str:
        return wkt_of(self._algorithm.parameterAsCrs(self._parameters, key, self.context))

    def file(self, key: str) -> str:
        return str(self._algorithm.parameterAsFile(self._parameters, key, self.context))

    def band(self, key: str) -> int:
        return max(int(self.number(key)), 1)

    def raster(self, key: str, band_key: str | None = None, *, unwarped: bool = False) -> Raster:
        """The band that `band_key` chooses, or all bands."""
        bands = None if band_key is None else [self.band(band_key)]
        return self.open(self.layers.rasters[key], bands, unwarped=unwarped)

    def single_band(self, key: str = "INPUT", band_key: str = "BAND") -> tuple[Raster, Stack]:
        """The usual input: one band without its padding, inside the mask."""
        raster = self.raster(key, band_key)
        stack = Stack.of(raster, without_padding(self, raster), mask=self.mask(raster))
        if stack.mask:
            sample(self, stack, raster.name)  # Raises if nothing is left.
        return raster, stack

    def thermal_band(self) -> tuple[Raster, Stack]:
        """The same for thermal signal in any unit, which a colour picture is not."""
        self.raster("INPUT", "BAND").require_measurements()
        return self.single_band()

    def name_empty_zones(self, stack: Stack, found: Container[int]) -> None:
        names = [stack.zone_name(zone) for zone in stack.zones if zone not in found]
        if names:
            self.warn(
                tr("These polygons have too little data and are left as nodata: {names}.", names=", ".join(names[:50]))
            )

    def has_raster(self, key: str) -> bool:
        return key in self.layers.rasters

    def celsius(self, raster: Raster, unit_key: str) -> Celsius:
        return in_celsius(self, raster, self.choice(unit_key, Unit), unit_key)

    def mask(self, raster: Raster, key: str = "MASK") -> Areas | None:
        """The polygons of a layer on the raster's grid, each on its own if PER_FEATURE is set."""
        layer = self.layers.features.get(key)
        separate = self._algorithm.parameterDefinition("PER_FEATURE") is not None and self.flag("PER_FEATURE")
        if layer is None:
            if separate and not self._algorithm.parameterDefinition("PER_FEATURE").defaultValue():
                self.warn(tr("PER_FEATURE has no effect without MASK."))
            return None
        shapes = to_wkb(layer.geometries, layer.crs, raster.grid.crs, self.context.transformContext())
        polygons = [
            (wkb, label)
            for wkb, label, geometry in zip(shapes, layer.labels(), layer.geometries)
            if wkb and geometry.type() == QgsWkbTypes.GeometryType.PolygonGeometry
        ]
        if not polygons:
            raise ThermoError(tr("{name} holds no polygon. Choose a polygon layer, or none.", name=layer.name))
        areas = Areas([wkb for wkb, _ in polygons], raster.grid, [label for _, label in polygons], separate=separate)
        if not areas.touching(raster.extent):
            raise ThermoError(
                tr("{name} does not overlap {image}. Check the CRS of each.", name=layer.name, image=raster.name)
            )
        return areas

    def save_report(self, staged: str, page: Page) -> None:
        self.report = page
        # Inputs are called by their key and their quoted name. Any other word in capitals may be the user's own.
        text = re.sub(r"\b[A-Z_]+(?= “)", lambda key: escape(self.for_report(key[0])), page.html(version()))
        write_text(staged, text)
