"""The raster engine: streams the tiles of a stack through a function, on a job's threads."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.images import MapFunction, Window, blank
from ...algorithms.statistics import Distribution
from ...algorithms.translation import tr
from ..job import Job
from .stack import Stack, Tile
from .writer import Piece, RasterOutput, Writer

Result = TypeVar("Result")

_SAMPLE_PIXELS = 250_000
_BANDS_SAMPLED_FULLY = 3
_KEPT_VALUES = 4_000_000


def scan(job: Job, stack: Stack, function: Callable[[Tile], Result]) -> Iterator[tuple[int, Result]]:
    """Each tile's zone and the function's result, in order: the first pass of anything that needs statistics."""

    def compute(window: Window) -> list[tuple[int, Result]]:
        return [(tile.zone, function(tile)) for tile, _ in stack.parts(window)]

    for results in _stream(job, stack, compute, stack.tile_size(0, 0)):
        yield from results


def distributions(
    job: Job, stack: Stack, function: Callable[[Tile], Sequence[np.ndarray]]
) -> dict[int, list[Distribution]]:
    """By zone, the distribution of each array that the function returns. Zones whose first is all NaN are left out."""
    found: dict[int, list[Distribution]] = {}
    zones = len(stack.zones)
    for zone, arrays in scan(job, stack, lambda tile: [array[~np.isnan(array)] for array in function(tile)]):
        if zone not in found:
            found[zone] = [Distribution(max(_KEPT_VALUES // (zones * len(arrays)), 5000)) for _ in arrays]
        for distribution, values in zip(found[zone], arrays):
            distribution.add(values)
    return {zone: each for zone, each in sorted(found.items()) if each[0].count}


def write(
    job: Job,
    stack: Stack,
    function: Callable[[Tile], Sequence[np.ndarray]],
    outputs: Sequence[RasterOutput | None],
    *,
    halo: int = 0,
) -> Counter[str]:
    """Write the arrays that the function returns, one for each output; None skips one. Returns the tiles' counts.

    The arrays are floats with NaN for nodata, and include the halo, which is cut off here. A function that returns
    no arrays leaves its tile nodata.
    """
    wanted = {index: output for index, output in enumerate(outputs) if output}
    size = stack.tile_size(sum(len(output.bands) for output in wanted.values()), halo)

    def compute(window: Window) -> tuple[list[Piece], Counter[str]]:
        padded = window.grown(halo)
        results: dict[int, np.ndarray] = {}
        counts: Counter[str] = Counter()
        for tile, inside in stack.parts(padded):
            for index, array in enumerate(function(tile)):
                if index in wanted and inside is None:
                    results[index] = array.reshape(-1, padded.height, padded.width)
                elif index in wanted:
                    if index not in results:
                        results[index] = blank(len(wanted[index].bands), padded)
                    np.copyto(results[index][tile.window.within(padded)], array, where=inside)
            counts.update(tile.counts)
        inner = window.within(padded)
        arrays = (results[i][inner] if i in results else blank(len(o.bands), window) for i, o in wanted.items())
        return [writer.prepare(window, array) for writer, array in zip(writers, arrays)], counts

    writers: list[Writer] = []
    counts: Counter[str] = Counter()
    try:
        for output in wanted.values():
            writers.append(Writer(output, stack.grid, (min(size[0], 256), min(size[1], 256)), job.metadata))
        for pieces, tile_counts in _stream(job, stack, compute, size):
            counts.update(tile_counts)
            for writer, piece in zip(writers, pieces):
                writer.append(piece)
        for writer in writers:
            writer.finish()
    finally:
        for writer in writers:
            writer.abandon()
    return counts


def _stream(job: Job, stack: Stack, function: Callable[[Window], Result], size: tuple[int, int]) -> Iterator[Result]:
    total = math.ceil(stack.grid.width / size[0]) * math.ceil(stack.grid.height / size[1])
    for done, result in enumerate(job.map(function, stack.grid.extent.tiles(*size)), 1):
        job.progress(done / total)
        yield result


def sample(job: Job, stack: Stack, name: str) -> np.ndarray:
    """Some hundred thousand values with data, spread over the first band. Raises if it has no data at all."""
    return sample_pixels(job, stack, name, 1)[0]


def sample_pixels(job: Job, stack: Stack, name: str, bands: int) -> np.ndarray:
    """The same for the first image's first `bands`, as (bands, pixels). More bands give fewer pixels."""
    extent, thinning = stack.grid.extent, bands // _BANDS_SAMPLED_FULLY + 1

    def gather(groups: list[list[Window]], stride: int, map_function: MapFunction) -> np.ndarray:
        def pick(group: list[Window]) -> np.ndarray:
            values = np.hstack([stack.read(window).values[0][:bands].reshape(bands, -1) for window in group])
            known = np.flatnonzero(~np.isnan(values).all(axis=0))
            return values[:, known[:: stride * thinning | 1]]

        return np.hstack(list(map_function(pick, groups)))

    values = np.empty((bands, 0))
    if extent.area > 16 * _SAMPLE_PIXELS:
        spots = extent.lattice(25).reshape(25, 25, 2)[1::2, 1::2].reshape(-1, 2)
        spots = spots // 32 * 32 + 16  # Each patch then lies in one block of the file.
        patches = [[Window.about(spot, 16) for spot in row] for row in np.split(spots, 12)]
        values = gather(patches, 1, job.in_turn if stack.plain else job.map)
    if values.shape[1] * thinning < _SAMPLE_PIXELS / 20:
        tiles = [[tile] for tile in extent.tiles(*stack.tile_size(0, 0))]
        values = gather(tiles, extent.area // _SAMPLE_PIXELS | 1, job.map)
    if not values.size:
        where = tr(" inside the mask") if stack.mask else ""
        raise ThermoError(tr("{name} has no data{where}: every pixel is nodata.", name=name, where=where))
    return values
