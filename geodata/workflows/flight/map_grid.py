"""The grid that a flight's mosaic is drawn on, and its alignment to a reference."""

from __future__ import annotations

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ....algorithms.alignment.registration import register
from ....algorithms.errors import ThermoError
from ....algorithms.images import PointMap, Window
from ....algorithms.resampling import Resampling, Warped
from ....algorithms.translation import tr
from ...crs import reprojection
from ...job import Job
from ...rasters.engine import write
from ...rasters.grid import Grid
from ...rasters.padding import without_padding
from ...rasters.raster import Band, RasterSource
from ...rasters.regrid import check_comparable, overlap
from ...rasters.stack import Stack
from ...rasters.writer import RasterOutput
from .flight import Flight, FlightSettings

_MOST_GROWTH = 100
"""The mosaic may have this many times the pixels of all frames."""
_LIKE_PIXELS = 1.3
"""A reference with pixels within this factor of the frames' lends its grid, so that the two need no resampling."""
_DRAFT_FACTOR = 2
"""Alignment is found on a mosaic this much coarser. Finer is hardly more exact, and takes as long as the mosaic."""
_INVERSE_ROUNDS = 8


@dataclass(frozen=True)
class MapView:
    """`to_ground` takes the grid's pixels to the flight's places, and `to_map` those to the map."""

    grid: Grid
    to_ground: PointMap
    to_map: PointMap


def mosaic_grid(job: Job, flight: Flight, settings: FlightSettings, output: RasterOutput) -> MapView:
    site, size = flight.site, settings.pixel_size_m
    plain = _view(flight, _lattice(flight, size or float(f"{flight.rig.pixel_m:.2g}")), site.local, site.on_map)
    if settings.reference is None:
        return plain
    reference = job.open(settings.reference, [settings.reference_band])
    coarse = max(_DRAFT_FACTOR * flight.rig.pixel_m, reference.grid.pixel_size_m if reference.grid.crs else 0)
    draft = _view(flight, _lattice(flight, coarse), site.local, site.on_map)
    scratch = RasterOutput(str(job.staging.scratch_folder(Path(output.path).parent.parent) / "draft.tif"), [Band("")])
    write(
        job, Stack(draft.grid, [flight.blend(draft.to_ground, draft.grid.extent)]), lambda tile: tile.values, [scratch]
    )
    moving, grid = job.open(RasterSource(scratch.path, tr("The mosaic"))), draft.grid
    check_comparable(job, reference, moving)
    overlap(reference, moving)
    fixed = Warped(without_padding(job, reference), grid.mapping_to(reference.grid), grid.extent, Resampling.BILINEAR)
    try:
        result = register(fixed, moving, map_function=job.map, progress=lambda _: job.check_cancelled())
    except ThermoError as error:
        job.check_cancelled()
        job.warn(
            tr(
                "The mosaic is not aligned to {name}, and lies where the tags say. {error}",
                name=reference.name,
                error=error,
            )
        )
        return plain
    transform = result.fit.transform
    shift = float(np.hypot(*np.median(transform(result.points) - result.points, axis=0)))
    job.info(
        tr(
            "Aligned to {name} by {count} tie points: moved {shift:.2f} m, with a cross-validation error of "
            "{error:.2f} m.",
            name=reference.name,
            count=len(result.points),
            shift=shift * coarse,
            error=(result.fit.rmse or 0) * coarse,
        )
    )

    def to_map(places: np.ndarray) -> np.ndarray:
        wanted = pixels = grid.to_pixels(site.on_map(places))
        for _ in range(_INVERSE_ROUNDS):
            pixels = pixels + wanted - transform(pixels)
        return grid.to_map(pixels)

    lattice = plain.grid
    if not size and abs(np.log(reference.grid.pixel_size_m / flight.rig.pixel_m)) < np.log(_LIKE_PIXELS):
        lattice = replace(reference.grid, crs=reference.grid.crs or site.crs)
    there, back = reprojection(site.crs, lattice.crs), reprojection(lattice.crs, site.crs)
    return _view(
        flight,
        lattice,
        lambda points: draft.to_ground(transform(grid.to_pixels(back(points)))),
        lambda places: there(to_map(places)),
    )


def _lattice(flight: Flight, pixel_m: float) -> Grid:
    """North up, with its corners at whole multiples of its step."""
    scale = float(np.sqrt(abs(np.linalg.det(flight.site.to_metres))))
    step = pixel_m if abs(scale - 1) < 0.002 else pixel_m / scale  # Round on a national grid, true in feet or Mercator.
    x, y = (np.round(flight.site.origin / step) * step).tolist()
    return Grid(0, 0, (x, step, 0, y, 0, -step), flight.site.crs)


def _view(flight: Flight, lattice: Grid, to_ground: PointMap, to_map: PointMap) -> MapView:
    window = Window.around(lattice.to_pixels(to_map(flight.rig.outlines.reshape(-1, 2))))
    if window.area > _MOST_GROWTH * len(flight.rig) * np.prod(flight.rig.lens.size, dtype=float):
        raise ThermoError(tr("The mosaic would be {count} pixels. Raise PIXEL_SIZE.", count=window.area))
    grid = lattice.cropped(window)
    return MapView(grid, lambda pixels: to_ground(grid.to_map(pixels)), to_map)
