"""Keeps the import paths of earlier releases working: an old path gives the very module that is now elsewhere."""

from __future__ import annotations

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "algorithms.anomalies.agreement": "algorithms.anomalies.merging.agreement",
    "algorithms.anomalies.block_spectra": "algorithms.anomalies.filters.block_spectra",
    "algorithms.anomalies.circles": "algorithms.anomalies.filters.circles",
    "algorithms.anomalies.claims": "algorithms.anomalies.filters.claims",
    "algorithms.anomalies.cross_sections": "algorithms.anomalies.filters.cross_sections",
    "algorithms.anomalies.discs": "algorithms.anomalies.filters.discs",
    "algorithms.anomalies.evidence": "algorithms.anomalies.ranking.evidence",
    "algorithms.anomalies.footprints": "algorithms.anomalies.merging.footprints",
    "algorithms.anomalies.joining": "algorithms.anomalies.filters.joining",
    "algorithms.anomalies.learning": "algorithms.anomalies.ranking.learning",
    "algorithms.anomalies.levels": "algorithms.anomalies.filters.levels",
    "algorithms.anomalies.lines": "algorithms.anomalies.filters.lines",
    "algorithms.anomalies.patterns": "algorithms.anomalies.filters.patterns",
    "algorithms.anomalies.periods": "algorithms.anomalies.filters.periods",
    "algorithms.anomalies.pits": "algorithms.anomalies.filters.pits",
    "algorithms.anomalies.priority": "algorithms.anomalies.ranking.priority",
    "algorithms.anomalies.ranks": "algorithms.anomalies.filters.ranks",
    "algorithms.anomalies.rings": "algorithms.anomalies.filters.rings",
    "algorithms.anomalies.tile": "algorithms.anomalies.filters.tile",
    "algorithms.anomalies.traits": "algorithms.anomalies.ranking.traits",
    "geodata.areas": "geodata.vectors.areas",
    "geodata.band_stack": "geodata.rasters.band_stack",
    "geodata.bounded": "geodata.rasters.valid_range",
    "geodata.coding": "geodata.rasters.stored_values",
    "geodata.coefficients": "geodata.formats.coefficients",
    "geodata.curves": "geodata.formats.calibration_curves",
    "geodata.delimited": "geodata.text.delimited",
    "geodata.engine": "geodata.rasters.engine",
    "geodata.gcp_files": "geodata.formats.gcp_files",
    "geodata.gcp_pixels": "geodata.formats.gcp_pixels",
    "geodata.grid": "geodata.rasters.grid",
    "geodata.handles": "geodata.rasters.open_datasets",
    "geodata.logger_columns": "geodata.formats.logger_columns",
    "geodata.logger_times": "geodata.formats.logger_times",
    "geodata.loggers": "geodata.formats.loggers",
    "geodata.memory": "geodata.allocator",
    "geodata.mosaic": "geodata.rasters.mosaic",
    "geodata.numerals": "geodata.text.numerals",
    "geodata.outlines": "geodata.vectors.outlines",
    "geodata.padding": "geodata.rasters.padding",
    "geodata.placement": "geodata.rasters.placement",
    "geodata.polygons": "geodata.vectors.class_polygons",
    "geodata.raster": "geodata.rasters.raster",
    "geodata.regrid": "geodata.rasters.regrid",
    "geodata.scratch": "geodata.rasters.scratch_image",
    "geodata.spatial_index": "geodata.vectors.spatial_index",
    "geodata.spectra": "geodata.formats.spectra",
    "geodata.stack": "geodata.rasters.stack",
    "geodata.tables": "geodata.text.tables",
    "geodata.targets": "geodata.vectors.targets",
    "geodata.temperature": "geodata.rasters.temperature",
    "geodata.text_files": "geodata.text.text_files",
    "geodata.tiff_blocks": "geodata.rasters.tiff_blocks",
    "geodata.timestamps": "geodata.text.timestamps",
    "geodata.transects": "geodata.vectors.transects",
    "geodata.traverses": "geodata.formats.traverses",
    "geodata.wavelengths": "geodata.rasters.wavelengths",
    "geodata.writer": "geodata.rasters.writer",
    "processing_provider.interpret.survey.agreement": "processing_provider.interpret.survey.features",
}

_PACKAGE = __name__.rpartition(".")[0]
_PATHS = {f"{_PACKAGE}.{old}": f"{_PACKAGE}.{new}" for old, new in MOVED.items()}


class _Redirection:
    """A finder and loader for Python's import system. It loads nothing until an old path is asked for."""

    package = _PACKAGE

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in _PATHS else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        # An import returns whatever stands under its name afterwards.
        sys.modules[module.__name__] = import_module(_PATHS[module.__name__])


def install() -> None:
    uninstall()
    # First, since an upgrade that is unpacked over an earlier release leaves the old files in place.
    sys.meta_path.insert(0, _Redirection())


def uninstall() -> None:
    """QGIS forgets a plugin's modules by their own names, so it would leave the old ones pointing at unloaded code."""
    sys.meta_path[:] = [finder for finder in sys.meta_path if getattr(finder, "package", None) != _PACKAGE]
    for name in _PATHS:
        sys.modules.pop(name, None)
