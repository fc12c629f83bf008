"""The raster engine: streams tiles of aligned images through a function, on a job's threads."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from ..algorithms.errors import ThermoError
from ..algorithms.images import Image, Window
from ..algorithms.translation import tr
from .areas import Areas
from .grid import Grid
from .job import Job
from .raster import Raster
from .writer import RasterOutput, Writer

Result = TypeVar("Result")

_TILE_PIXELS = 2**19
_TILE_VALUES = 2**21
_SAMPLE_PIXELS = 250_000


@dataclass
class Tile:
    """`values` has an array (bands, rows, columns) for each image, over `window` and its halo.

    `zones` numbers each pixel's polygon when there is a mask. Whatever is added to `counts` is summed over the tiles.
    """

    window: Window
    values: list[np.ndarray]
    zones: np.ndarray | None
    counts: Counter[str] = field(default_factory=Counter)

    def count(self, name: str, pixels: np.ndarray) -> None:
        self.counts[name] += int(np.count_nonzero(pixels))


@dataclass(frozen=True)
class Stack:
    """Images on one grid. Outside `mask` they are NaN. `striped` asks for wide tiles, which suit files of rows."""

    grid: Grid
    images: Sequence[Image]
    mask: Areas | None = None
    striped: bool = False

    @classmethod
    def of(cls, raster: Raster, *images: Image, mask: Areas | None = None) -> Stack:
        """On the raster's grid: the images, or else the raster itself."""
        return cls(raster.grid, images or [raster], mask, raster.is_striped)

    def read(self, window: Window, halo: int = 0) -> Tile:
        padded = window.grown(halo)
        values = [image.read(padded) for image in self.images]
        zones = None if self.mask is None else self.mask.labels(padded)
        if zones is not None:
            for layers in values:
                np.copyto(layers, np.nan, where=zones == 0)
        return Tile(window, values, zones)

    def tile_size(self, bands_out: int, halo: int) -> tuple[int, int]:
        """Width and height, powers of two, of a tile of about half a megapixel; less when there are many bands."""
        bands = max(sum(image.band_count for image in self.images), bands_out)
        pixels = 2 ** int(math.log2(max(min(_TILE_PIXELS, _TILE_VALUES / bands), 256)))
        height = 2 ** (int(math.log2(pixels)) // 2)
        if self.striped:
            rows = max(pixels / self.grid.width, 16, min(height, 64), 4 * halo)
            height = min(height, 2 ** int(math.log2(rows)))
        return pixels // height, height


def scan(job: Job, stack: Stack, function: Callable[[Tile], Result], *, halo: int = 0) -> Iterator[Result]:
    """The function's result for each tile, in order: the first pass of anything that needs statistics."""
    return _stream(job, stack, function, stack.tile_size(0, halo), halo)


def write(
    job: Job,
    stack: Stack,
    function: Callable[[Tile], Sequence[np.ndarray]],
    outputs: Sequence[RasterOutput | None],
    *,
    halo: int = 0,
) -> Counter[str]:
    """Write the arrays that the function returns, one for each output; None skips one. Returns the tiles' counts.

    The arrays include the halo, which is cut off here.
    """
    size = stack.tile_size(sum(len(output.bands) for output in outputs if output), halo)
    block = (min(size[0], 256), min(size[1], 256))

    def compute(tile: Tile) -> tuple[Window, list[np.ndarray], Counter[str]]:
        inner = tile.window.within(tile.window.grown(halo))
        results = [result.reshape(-1, *result.shape[-2:])[inner] for result in function(tile)]
        return tile.window, results, tile.counts

    writers: dict[int, Writer] = {}
    counts: Counter[str] = Counter()
    try:
        for index, output in enumerate(outputs):
            if output:
                writers[index] = Writer(output, stack.grid, block, job.metadata)
        for window, results, tile_counts in _stream(job, stack, compute, size, halo):
            counts.update(tile_counts)
            for index, writer in writers.items():
                writer.write(window, results[index])
        for writer in writers.values():
            writer.finish()
    finally:
        for writer in writers.values():
            writer.abandon()
    return counts


def _stream(
    job: Job, stack: Stack, function: Callable[[Tile], Result], size: tuple[int, int], halo: int
) -> Iterator[Result]:
    total = math.ceil(stack.grid.width / size[0]) * math.ceil(stack.grid.height / size[1])
    results = job.map(lambda window: function(stack.read(window, halo)), stack.grid.extent.tiles(*size))
    for done, result in enumerate(results, 1):
        job.progress(done / total)
        yield result


def sample(job: Job, stack: Stack, name: str) -> np.ndarray:
    """Some hundred thousand values with data, spread over the first band. Raises if it has no data at all."""
    extent = stack.grid.extent

    def gather(windows: list[Window], stride: int) -> np.ndarray:
        def pick(window: Window) -> np.ndarray:
            values = stack.read(window).values[0][0]
            return values[~np.isnan(values)][::stride].copy()

        return np.concatenate(list(job.map(pick, windows)))

    values = np.empty(0)
    if extent.area > 16 * _SAMPLE_PIXELS:
        spots = extent.lattice(25).reshape(25, 25, 2)[1::2, 1::2].reshape(-1, 2).astype(int).tolist()
        values = gather([Window(x, y, 0, 0).grown(24) for x, y in spots], 1)
    if values.size < _SAMPLE_PIXELS / 10:
        values = gather(list(extent.tiles(*stack.tile_size(0, 0))), extent.area // _SAMPLE_PIXELS | 1)
    if not values.size:
        where = tr(" inside the mask") if stack.mask else ""
        raise ThermoError(tr("{name} has no data{where}: every pixel is nodata.", name=name, where=where))
    return values
