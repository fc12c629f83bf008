"""Rasters whose empty parts hold some value without saying so."""

from __future__ import annotations

from functools import partial

from ...algorithms.images import Converted, Image
from ...algorithms.padding import Padding, blanked, find_padding, rim
from ...algorithms.translation import tr
from ..job import Job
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
    """The same for elevations, in which the sea and lakes are level and yet data."""

    def is_water(padding: Padding) -> bool:
        return _HEIGHTS_M[0] < padding.value < _HEIGHTS_M[1] and padding.gap < _HIGHEST_COAST_M

    return _without(job, raster, [each for each in padding_of(job, raster) if not is_water(each)])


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
