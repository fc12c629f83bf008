"""Writing tiled GeoTIFFs: Float32 with NaN for nodata, or Byte with 0."""

from __future__ import annotations

import math
import os
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from osgeo import gdal

from ..algorithms.errors import ThermoError
from ..algorithms.images import Window
from ..algorithms.translation import tr
from .crs import spatial_reference
from .gdal_errors import checked
from .grid import Grid
from .raster import Band
from .staging import cannot_write

_SAMPLE_PIXELS = 100_000


@dataclass
class RasterOutput:
    """A raster to write at the (staged) `path`.

    `classes` gives the values from 1 upwards of a byte raster a name and a colour each.
    Afterwards `has_data` says whether any pixel has, and `sample` holds values of each of the first three bands.
    """

    path: str
    bands: list[Band]
    byte: bool = False
    classes: list[tuple[str, tuple[int, int, int]]] = field(default_factory=list)
    has_data: bool = False
    sample: list[np.ndarray] = field(default_factory=list)


class Writer:
    """Writes whole blocks, from one thread."""

    def __init__(self, output: RasterOutput, grid: Grid, block: tuple[int, int], metadata: dict[str, str]) -> None:
        self._output = output
        blocks = math.ceil(grid.width / block[0]) * math.ceil(grid.height / block[1]) * len(output.bands)
        self._least_bytes = blocks * block[0] * block[1] * (1 if output.byte else 4)
        self._stride = max(round(math.sqrt(grid.extent.area / _SAMPLE_PIXELS)), 1)
        self._samples: list[list[np.ndarray]] = [[] for _ in output.bands[:3]]
        options = ["TILED=YES", f"BLOCKXSIZE={block[0]}", f"BLOCKYSIZE={block[1]}", "INTERLEAVE=BAND"]
        # Sparse, so that a cancelled run does not fill the rest of the file before it can close it. Blocks of
        # nodata are written all the same, since programs that do not use GDAL reject a file with blocks missing.
        options += ["BIGTIFF=IF_NEEDED", "SPARSE_OK=YES", "@WRITE_EMPTY_TILES_SYNCHRONOUSLY=YES"]
        with checked(self._failure):
            self._dataset = gdal.GetDriverByName("GTiff").Create(
                output.path,
                grid.width,
                grid.height,
                len(output.bands),
                gdal.GDT_Byte if output.byte else gdal.GDT_Float32,
                options,
            )
            if self._dataset is not None:
                self._describe(grid, metadata)

    def _failure(self, reason: str) -> str:
        return cannot_write(Path(self._output.path).name, reason)

    def _describe(self, grid: Grid, metadata: dict[str, str]) -> None:
        if grid.georeferenced:
            self._dataset.SetGeoTransform(grid.transform)
        if grid.crs:
            self._dataset.SetSpatialRef(spatial_reference(grid.crs))
        self._dataset.SetMetadata(metadata)
        for number, description in enumerate(self._output.bands, 1):
            band = self._dataset.GetRasterBand(number)
            band.SetNoDataValue(0 if self._output.byte else math.nan)
            band.SetDescription(description.name)
            band.SetUnitType(description.unit)
            band.SetMetadata(description.metadata)
            if description.colour in (gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand):
                band.SetColorInterpretation(description.colour)
        if self._output.classes:
            palette = gdal.ColorTable()
            for value, (_, colour) in enumerate(self._output.classes, 1):
                palette.SetColorEntry(value, colour)
            band.SetColorTable(palette)
            band.SetCategoryNames(["", *(name for name, _ in self._output.classes)])

    def write(self, window: Window, values: np.ndarray) -> None:
        with checked(self._failure):
            for number, layer in enumerate(values, 1):
                band = self._dataset.GetRasterBand(number)
                band.WriteArray(np.fmax(layer, 0).astype(np.uint8) if self._output.byte else layer, window.x, window.y)
                band.FlushCache()
        self._output.has_data = self._output.has_data or not np.isnan(values).all()
        step = self._stride
        for sample, layer in zip(self._samples, values):
            picked = layer[-window.y % step :: step, -window.x % step :: step]
            sample.append(picked[~np.isnan(picked)])

    def finish(self) -> None:
        with checked(self._failure):
            self._dataset.FlushCache()
            self._dataset = None
        # Newer GDAL holds back the last bytes until it closes, and then cannot report that they were lost.
        if os.path.getsize(self._output.path) < self._least_bytes:
            raise ThermoError(self._failure(tr("the file was cut short")))
        self._output.sample = [np.concatenate(sample) for sample in self._samples]

    def abandon(self) -> None:
        """Close, so that the file can be deleted. Whatever went wrong has been reported already."""
        with suppress(ThermoError), checked(self._failure):
            self._dataset = None
