"""Open datasets, and what they keep in GDAL's cache."""

from __future__ import annotations

import struct
from dataclasses import dataclass, field
from functools import cached_property

from osgeo import gdal

from ...algorithms.images import Window
from ..gdal_errors import attempt

_CACHE_BYTES = 5_000_000
_FILL_ORDER_TAG, _BITS_REVERSED = 266, 2
_BIG_TIFF = 43
_MOST_TAGS = 200
_LAYOUTS = {False: ("4xI", "H", "H6xH2x"), True: ("8xQ", "Q", "H10xH6x")}
"""For TIFF and BigTIFF: where the tags start, their count, and a tag's number and first short value."""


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
    # GDAL 3.3 has no options for one thread, and so reads a little more slowly.
    can_set = hasattr(gdal, "GetThreadLocalConfigOption") and hasattr(gdal, "SetThreadLocalConfigOption")
    if not (can_set and _is_plain_tiff(path)):
        return attempt(gdal.OpenEx, path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR)
    before = gdal.GetThreadLocalConfigOption("GTIFF_DIRECT_IO", None)
    gdal.SetThreadLocalConfigOption("GTIFF_DIRECT_IO", "YES")
    try:
        return attempt(gdal.OpenEx, path, gdal.OF_RASTER | gdal.OF_VERBOSE_ERROR)
    finally:
        gdal.SetThreadLocalConfigOption("GTIFF_DIRECT_IO", before)


def _is_plain_tiff(path: str) -> bool:
    """Whether its bits are in the usual order. GDAL's direct reading ignores the other, and gives plausible noise."""
    try:
        with open(path, "rb") as file:
            head = file.read(16)
            order = {b"II": "<", b"MM": ">"}[head[:2]]
            big = struct.unpack_from(order + "H", head, 2)[0] == _BIG_TIFF
            start, count, entry = (struct.Struct(order + each) for each in _LAYOUTS[big])
            file.seek(start.unpack_from(head)[0])
            tags = file.read(entry.size * min(count.unpack(file.read(count.size))[0], _MOST_TAGS))
            return (_FILL_ORDER_TAG, _BITS_REVERSED) not in entry.iter_unpack(tags)
    except (OSError, KeyError, ValueError, OverflowError, struct.error):
        return False
