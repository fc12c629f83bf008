"""Writing tiled GeoTIFFs: Float32 with NaN for nodata, or Byte with 0."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from osgeo import gdal

from ...algorithms.errors import ThermoError
from ...algorithms.images import Window
from ...algorithms.translation import tr
from ..crs import spatial_reference
from ..gdal_errors import checked
from ..staging import cannot_write
from .grid import Grid
from .raster import Band
from .tiff_blocks import BlockFile

_SAMPLE_PIXELS = 100_000
_CLASSIC_BYTES = 4_200_000_000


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


def check_geotiff_name(key: str, path: str) -> None:
    if Path(path).suffix.lower() not in (".tif", ".tiff", ""):
        raise ThermoError(tr("{key} is written as GeoTIFF. End its name with .tif, not “{path}”.", key=key, path=path))


@dataclass(frozen=True)
class Piece:
    """A window of the raster as numbered blocks, ready for the file."""

    numbers: np.ndarray
    blocks: np.ndarray
    has_data: bool
    sample: list[np.ndarray]


class Writer:
    """GDAL writes all that describes the raster, and we add its blocks. Windows must start on a block's corner.

    Blocks of nodata are written too, since programs that do not use GDAL reject a file with blocks missing.
    """

    def __init__(self, output: RasterOutput, grid: Grid, block: tuple[int, int], metadata: dict[str, str]) -> None:
        self._output, self._block = output, block
        self._type = np.dtype(np.uint8 if output.byte else "<f4")
        self._shape = (len(output.bands), math.ceil(grid.height / block[1]), math.ceil(grid.width / block[0]))
        self._stride = max(round(math.sqrt(grid.extent.area / _SAMPLE_PIXELS)), 1)
        self._samples: list[list[np.ndarray]] = []
        count, block_bytes = math.prod(self._shape), math.prod(block) * self._type.itemsize
        options = ["TILED=YES", f"BLOCKXSIZE={block[0]}", f"BLOCKYSIZE={block[1]}", "INTERLEAVE=BAND", "SPARSE_OK=YES"]
        options += ["ENDIANNESS=LITTLE", f"BIGTIFF={'YES' if count * (block_bytes + 16) > _CLASSIC_BYTES else 'NO'}"]
        with self._reporting():
            with checked(self._failure):
                _create(output, grid, metadata, options)
            self._file = BlockFile(output.path, count, block_bytes)

    def _failure(self, reason: object) -> str:
        return cannot_write(Path(self._output.path).name, reason)

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise ThermoError(self._failure(error.strerror)) from error
        except EOFError as error:
            raise ThermoError(self._failure(tr("the file was cut short"))) from error

    def prepare(self, window: Window, values: np.ndarray) -> Piece:
        """Safe in any thread."""
        step, (width, height) = self._stride, self._block
        picked = values[:3, -window.y % step :: step, -window.x % step :: step]
        sample = [layer[~np.isnan(layer)] for layer in picked]
        has_data = any(map(len, sample)) or not np.isnan(values).all()
        if window.width % width or window.height % height:
            margins = ((0, 0), (0, -window.height % height), (0, -window.width % width))
            values = np.pad(values, margins, constant_values=np.nan)
        if self._output.byte:
            values = np.fmax(values, 0)
        blocks = values.reshape(len(values), -1, height, values.shape[2] // width, width).swapaxes(2, 3)
        band, row, column = np.indices(blocks.shape[:3]).reshape(3, -1)
        numbers = np.ravel_multi_index((band, row + window.y // height, column + window.x // width), self._shape)
        with np.errstate(over="ignore"):
            return Piece(numbers, np.ascontiguousarray(blocks, self._type), has_data, sample)

    def write(self, window: Window, values: np.ndarray) -> None:
        self.append(self.prepare(window, values))

    def append(self, piece: Piece) -> None:
        with self._reporting():
            self._file.append(piece.numbers, piece.blocks)
        self._output.has_data |= piece.has_data
        self._samples.append(piece.sample)

    def finish(self) -> None:
        with self._reporting():
            self._file.finish()
        self._output.sample = [np.concatenate(parts) for parts in zip(*self._samples)]

    def abandon(self) -> None:
        """Close, so that the file can be deleted. Whatever went wrong has been reported already."""
        self._file.abandon()


def _create(output: RasterOutput, grid: Grid, metadata: dict[str, str], options: list[str]) -> None:
    kind = gdal.GDT_Byte if output.byte else gdal.GDT_Float32
    dataset = gdal.GetDriverByName("GTiff").Create(
        output.path, grid.width, grid.height, len(output.bands), kind, options
    )
    if dataset is None:
        return
    try:
        if grid.georeferenced:
            dataset.SetGeoTransform(grid.transform)
        if grid.crs:
            dataset.SetSpatialRef(spatial_reference(grid.crs))
        dataset.SetMetadata(metadata)
        for number, description in enumerate(output.bands, 1):
            _describe(dataset.GetRasterBand(number), description, output)
        dataset.FlushCache()
    finally:
        del dataset  # This closes the file.


def _describe(band: gdal.Band, description: Band, output: RasterOutput) -> None:
    band.SetNoDataValue(0 if output.byte else math.nan)
    band.SetDescription(description.name)
    band.SetUnitType(description.unit)
    band.SetMetadata(description.metadata)
    if description.colour in (gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand):
        band.SetColorInterpretation(description.colour)
    if output.classes:
        palette = gdal.ColorTable()
        for value, (_, colour) in enumerate(output.classes, 1):
            palette.SetColorEntry(value, colour)
        band.SetColorTable(palette)
        band.SetCategoryNames(["", *(name for name, _ in output.classes)])
