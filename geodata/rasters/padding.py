"""Rasters whose empty parts hold some value without saying so."""

from __future__ import annotations

from functools import partial

import numpy as np

from ...algorithms.images import Converted, Image
from ...algorithms.padding import Padding, blanked, find_padding, rim
from ...algorithms.translation import tr
from ..crs import spatial_reference
from ..job import Job
from ..text.quantities import LENGTH, factor_in
from .engine import sample_pixels
from .raster import Raster
from .stack import Stack

_HEIGHTS_M = (-900, 9000)
_HIGHEST_COAST_M = 100
"""Land that lies wholly above this has no sea beside it. Lower would take the sea under a cliff for padding."""


def padding_of(job: Job, raster: Raster) -> list[Padding]:
    """Raises if the raster has no data at all."""
    pixels = sample_pixels(job, Stack.of(raster), raster.name, raster.band_count)
    return find_padding(pixels, rim(raster, job.in_turn))


def without_padding(job: Job, raster: Raster) -> Image:
    """The raster with undeclared padding as nodata. Raises if it has no data at all."""
    return _without(job, raster, padding_of(job, raster))


def heights_without_padding(job: Job, raster: Raster) -> Image:
    """The same for elevations, in which the sea and lakes are level and yet data. They are given in metres."""

    def is_water(padding: Padding) -> bool:
        return _HEIGHTS_M[0] < padding.value < _HEIGHTS_M[1] and padding.gap < _HIGHEST_COAST_M

    image = _without(job, raster, [each for each in padding_of(job, raster) if not is_water(each)])
    unit_m = _unit_of_heights_m(job, raster)
    return image if unit_m == 1 else Converted(image, lambda heights: heights * np.float32(unit_m))


def _unit_of_heights_m(job: Job, raster: Raster) -> float:
    """By the band's unit, else by the CRS's vertical part, else by the map's own unit."""
    reference = spatial_reference(raster.grid.crs)
    unit_m = factor_in(raster.bands[0].unit, LENGTH)
    if unit_m is None and reference.IsCompound():
        unit_m = reference.GetTargetLinearUnits("VERT_CS")
    if unit_m is None and reference.IsProjected() and reference.GetLinearUnits() != 1:
        job.warn(
            tr(
                "{name} gives no unit for its heights, so they are taken to be in that of its map ({unit}). If they "
                "are metres, reproject it to a CRS in metres.",
                name=raster.name,
                unit=reference.GetLinearUnitsName(),
            )
        )
        return float(reference.GetLinearUnits())
    if unit_m not in (None, 1):
        job.info(
            tr("The heights of {name} are in units of {unit:.4g} m, as it is marked.", name=raster.name, unit=unit_m)
        )
    return unit_m or 1


def _without(job: Job, raster: Raster, padding: list[Padding]) -> Image:
    if not padding:
        return raster
    job.warn(
        tr(
            "{name} is padded with {values}. That is treated as nodata.",
            name=raster.name,
            values=", ".join(f"{each.value:g}" for each in padding),
        )
    )
    return Converted(raster, partial(blanked, padding=padding))
