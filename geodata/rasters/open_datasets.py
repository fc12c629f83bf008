"""Open datasets, and what they keep in GDAL's cache."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from osgeo import gdal

from ...algorithms.images import Window
from ..gdal_errors import attempt

_CACHE_BYTES = 5_000_000


@dataclass
class Handle:
    """An open dataset that keeps its share of GDAL's cache small. `parent` is the file under a warped view."""

    dataset: gdal.Dataset
    parent: gdal.Dataset | None = None
    blocks: set[tuple[int, int]] = field(default_factory=set)
    _bands: dict[int, gdal.Band] = field(default_factory=dict, init=False)

    def band(self, number: int) -> gdal.Band:
        if number not in self._bands:
            self._bands[number] = self.dataset.GetRasterBand(number)
        return self._bands[number]

    @cached_property
    def _block(self) -> tuple[int, int, int]:
        """Width, height, and bytes in all bands."""
        width, height = self.band(1).GetBlockSize()
        pixel_bytes = self.dataset.RasterCount * gdal.GetDataTypeSize(self.band(1).DataType) // 8
        return width, height, width * height * pixel_bytes

    def make_room(self, window: Window) -> None:
        """Drop the cached blocks once they grow large. Until then, neighbouring reads decompress nothing twice."""
        width, height, block_bytes = self._block
        columns = range(window.x // width, (window.x + window.width - 1) // width + 1)
        needed = {
            (x, y) for y in range(window.y // height, (window.y + window.height - 1) // height + 1) for x in columns
        }
        if needed <= self.blocks:
            return
        self.blocks |= needed
        # Reads along a row of a striped file differ by a few strips each, and must not push each other out.
        if len(self.blocks) * block_bytes > _CACHE_BYTES and len(self.blocks) > 1.5 * len(needed):
            for dataset in filter(None, (self.dataset, self.parent)):
                dataset.FlushCache()
            self.blocks = needed


def open_raster(path: str) -> gdal.Dataset | None:
    """An uncompressed GeoTIFF is read straight into our arrays. The option holds for this thread and call alone."""
    before = gdal.GetThreadLocalConfigOption("GTIFF_DIRECT_IO", None)
    gdal.SetThreadLocalConfigOption("GTIFF_DIRECT_IO", "YES")
    try:
        return attempt(gdal.OpenEx, path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR)
    finally:
        gdal.SetThreadLocalConfigOption("GTIFF_DIRECT_IO", before)
