"""Laying rasters out on one grid, and measuring their overlaps."""

from __future__ import annotations

from functools import partial
from itertools import combinations

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.images import Window
from ...algorithms.mosaic import Overlap, Piece
from ...algorithms.resampling import Resampling, Warped
from ...algorithms.statistics import Distribution
from ...algorithms.translation import tr
from ..job import Job
from ..vectors.areas import Areas
from .grid import Grid
from .padding import without_padding
from .raster import Raster
from .regrid import check_comparable

_LEAST_OVERLAP_PX = 20
_MOST_EMPTINESS = 100


def lay_out(job: Job, rasters: list[Raster]) -> tuple[Grid, list[Piece]]:
    """The first raster's grid, extended to hold them all."""
    first, bounds = rasters[0], []
    for raster in rasters:
        check_comparable(job, raster, first)
        if raster.band_count != first.band_count or not raster.grid.georeferenced:
            raise ThermoError(
                tr("{name} must be georeferenced, and have as many bands as the first.", name=raster.name)
            )
        if raster.bands[0].unit != first.bands[0].unit:
            job.warn(tr("{name} is not marked with the same unit as the first raster.", name=raster.name))
        outline = raster.grid.mapping_to(first.grid)(raster.extent.lattice(17))
        bounds.append(Window.around(np.array([np.nanmin(outline, axis=0) + 0.01, np.nanmax(outline, axis=0) - 0.01])))
    whole = Window.around(
        np.array([corner for b in bounds for corner in ((b.x, b.y), (b.x + b.width - 1, b.y + b.height - 1))])
    )
    if whole.area > _MOST_EMPTINESS * sum(box.area for box in bounds):
        raise ThermoError(tr("The INPUTS lie far apart and do not overlap. Check the CRS of each."))
    grid, pieces = first.grid.cropped(whole), []
    for raster, box in zip(rasters, bounds):
        mapping, probes = grid.mapping_to(raster.grid), grid.extent.lattice(3)
        moves = mapping(probes) - probes
        same_pixels = np.abs(moves - moves[0].round()).max() < 1e-3
        if not same_pixels:
            job.info(
                tr("{name} is on another grid and was aligned to the first by bilinear resampling.", name=raster.name)
            )
        image = without_padding(job, raster)
        warped = Warped(image, mapping, grid.extent, Resampling.NEAREST if same_pixels else Resampling.BILINEAR)
        pieces.append(Piece(warped, Window(box.x - whole.x, box.y - whole.y, box.width, box.height)))
    return grid, pieces


def _tiles(window: Window, piece: Piece) -> list[Window]:
    return list(window.tiles(1024, max(512 // piece.image.band_count, 1))) if window.area else []


def _difference(first: Piece, second: Piece, window: Window) -> np.ndarray:
    return first.image.read(window) - second.image.read(window)


def measure_overlaps(job: Job, pieces: list[Piece]) -> list[Overlap]:
    """Medians, so that whatever moved or changed between two passes does not count."""
    overlaps, pairs = [], list(combinations(range(len(pieces)), 2))
    for done, (a, b) in enumerate(pairs):
        first, second = pieces[a], pieces[b]
        steps = [Distribution(max(400_000 // first.image.band_count, 2000)) for _ in range(first.image.band_count)]
        tiles = _tiles(first.bounds.intersection(second.bounds), first)
        for difference in job.map(partial(_difference, first, second), tiles):
            for step, values in zip(steps, difference[:, ~np.isnan(difference).any(axis=0)]):
                step.add(values)
        if steps[0].count >= _LEAST_OVERLAP_PX:
            overlaps.append(Overlap(a, b, np.array([np.median(step.sample) for step in steps]), steps[0].count))
        job.progress(done / len(pairs))
    return overlaps


def best_pieces(job: Job, pieces: list[Piece], areas: Areas) -> list[int]:
    """For each polygon, the piece that has data for most of it; of equals, the one centred nearest to it."""
    covered = np.zeros((len(areas.polygons) + 1, len(pieces)))
    for index, piece in enumerate(pieces):

        def count(tile: Window, piece: Piece = piece) -> np.ndarray:
            return np.bincount(areas.labels(tile)[~np.isnan(piece.image.read(tile)[0])], minlength=len(covered))

        covered[:, index] = sum(job.map(count, _tiles(piece.bounds, piece)))
    distances = np.array([[np.hypot(*(box.centre - piece.bounds.centre)) for piece in pieces] for box in areas.bounds])
    equals = covered[1:] >= 0.99 * covered[1:].max(axis=1, keepdims=True)
    return [int(index) for index in np.where(equals, distances, np.inf).argmin(axis=1)]
