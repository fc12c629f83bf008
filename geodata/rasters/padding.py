"""Rasters whose empty parts hold 0 or -9999 without saying so."""

from __future__ import annotations

from functools import partial

from ...algorithms.fill import padding_values, without
from ...algorithms.images import Converted, Image
from ...algorithms.translation import tr
from ..job import Job
from .engine import sample
from .raster import Raster
from .stack import Stack


def without_padding(job: Job, raster: Raster) -> Image:
    """The raster with undeclared padding, judged by its first band, as nodata. Raises if it has no data at all."""
    fill = padding_values(sample(job, Stack.of(raster), raster.name))
    if not fill:
        return raster
    job.warn(
        tr(
            "{name} is padded with {values}, far from its other values. That is treated as nodata.",
            name=raster.name,
            values=", ".join(f"{value:g}" for value in fill),
        )
    )
    return Converted(raster, partial(without, fill=fill))
