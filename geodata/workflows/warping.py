"""Carrying every band of a raster onto another grid."""

from __future__ import annotations

from dataclasses import replace

from ...algorithms.errors import ThermoError
from ...algorithms.images import PointMap
from ...algorithms.resampling import Resampling, Warped, folds
from ...algorithms.translation import tr
from ..job import Job
from ..rasters.engine import write
from ..rasters.grid import Grid
from ..rasters.padding import without_padding
from ..rasters.raster import Band, Raster
from ..rasters.stack import Stack
from ..rasters.writer import RasterOutput


def warped_bands(moving: Raster) -> list[Band]:
    return [
        replace(
            band,
            name=band.name or tr("Band {number}", number=number),
            unit=band.unit or (moving.value_unit if moving.is_picture else ""),
        )
        for number, band in zip(moving.numbers, moving.bands)
    ]


def write_warped(
    job: Job, moving: Raster, mapping: PointMap, grid: Grid, output: RasterOutput, method: Resampling
) -> None:
    """Resample every band once. `mapping` takes the grid's pixels to the moving image's."""
    if moving.is_paletted and method != Resampling.NEAREST:
        job.warn(tr("{name} holds palette numbers, so nearest resampling is used.", name=moving.name))
        method = Resampling.NEAREST
    if folds(mapping, grid.extent, moving.extent):
        job.warn(tr("The transform folds the image over on itself. Look for a wrong point, or choose a simpler model."))
    # Resampling would smear padding into values that look real. In pictures and classes, 0 is a value like any other.
    smeared = not moving.is_picture and method != Resampling.NEAREST
    image = Warped(without_padding(job, moving) if smeared else moving, mapping, grid.extent, method)
    write(job, Stack(grid, [image], striped=moving.is_striped), lambda tile: tile.values, [output])
    if not output.has_data:
        raise ThermoError(
            tr(
                "Once warped, {name} has no data that overlaps the reference. Check the points and their CRS.",
                name=moving.name,
            )
        )
