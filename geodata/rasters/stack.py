"""Images on one grid, cut into tiles and, with a mask, into its polygons."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...algorithms.images import Image, Window
from ...algorithms.translation import tr
from ..vectors.areas import Areas
from .grid import Grid
from .raster import Raster

_TILE_PIXELS = 2**19
_TILE_VALUES = 2**21


@dataclass
class Tile:
    """`values` has an array (bands, rows, columns) over `window`, halo included, for each image.

    `zone` is the number of the polygon that it shows, or 0 for all the data. Whatever is added to `counts` is summed
    over the tiles.
    """

    window: Window
    values: list[np.ndarray]
    zone: int = 0
    counts: Counter[str] = field(default_factory=Counter)

    @property
    def bands(self) -> np.ndarray:
        """Those of all the images in one array."""
        return self.values[0] if len(self.values) == 1 else np.concatenate(self.values)

    def count(self, name: str, pixels: np.ndarray) -> None:
        self.counts[name] += int(np.count_nonzero(pixels))


@dataclass(frozen=True)
class Stack:
    """Outside `mask` the images are NaN. `striped` asks for wide tiles, which suit files stored in rows.

    `plain` says that the file needs no decoding, so that small reads take next to no time.
    """

    grid: Grid
    images: Sequence[Image]
    mask: Areas | None = None
    striped: bool = False
    plain: bool = False

    @classmethod
    def of(cls, raster: Raster, *images: Image, mask: Areas | None = None) -> Stack:
        """On the raster's grid: the images, or else the raster itself."""
        return cls(raster.grid, images or [raster], mask, raster.is_striped, raster.is_plain)

    @property
    def zones(self) -> dict[int, Window]:
        """The parts that have statistics of their own, each with its bounds."""
        extent = self.grid.extent
        if self.mask is None:
            return {0: extent}
        bounds = {number: self.mask.bounds[number - 1].intersection(extent) for number in self.mask.touching(extent)}
        if self.mask.separate:
            return bounds
        return {0: Window.around(np.vstack([box.lattice(2) for box in bounds.values()])).intersection(extent)}

    def zone_name(self, zone: int) -> str:
        return self.mask.names[zone - 1] if self.mask and zone else tr("the image")

    def read(self, window: Window, zone: int = 0) -> Tile:
        """The window, with all but one zone as NaN."""
        values = [image.read(window) for image in self.images]
        if self.mask is not None:
            labels = self.mask.labels(window)
            for layers in values:
                np.copyto(layers, np.nan, where=labels != zone if zone else labels == 0)
        return Tile(window, values, zone)

    def parts(self, window: Window) -> Iterator[tuple[Tile, np.ndarray | None]]:
        """A tile for each zone in the window, and which of its pixels belong to that zone; None if all do."""
        if self.mask is None or not self.mask.separate:
            yield self.read(window), None
            return
        numbers = self.mask.touching(window)
        if not numbers:
            return
        values, labels = [image.read(window) for image in self.images], self.mask.labels(window)
        for number in numbers:
            part = self.mask.bounds[number - 1].intersection(window)
            inside = labels[part.within(window)] == number
            if inside.any():
                own = [np.where(inside, layers[part.within(window)], np.float32(np.nan)) for layers in values]
                yield Tile(part, own, number), inside

    def tile_size(self, bands_out: int, halo: int) -> tuple[int, int]:
        """Width and height, powers of two, of a tile of about half a megapixel; less when there are many bands."""
        bands = max(sum(image.band_count for image in self.images), bands_out)
        pixels = 2 ** int(math.log2(max(min(_TILE_PIXELS, _TILE_VALUES / bands), 256)))
        height = 2 ** (int(math.log2(pixels)) // 2)
        if self.striped:
            rows = max(pixels / self.grid.width, 16, min(height, 64), 4 * halo)
            height = min(height, 2 ** int(math.log2(rows)))
        return pixels // height, height


@dataclass(frozen=True)
class ZoneImage:
    """The first image of a stack with all but one zone as NaN, for work that reads windows of its own choosing."""

    stack: Stack
    zone: int

    @property
    def extent(self) -> Window:
        return self.stack.grid.extent

    @property
    def band_count(self) -> int:
        return self.stack.images[0].band_count

    def read(self, window: Window) -> np.ndarray:
        return self.stack.read(window, self.zone).values[0]
