"""A raster of albedo, checked."""

from __future__ import annotations

import numpy as np

from ..algorithms.apparent_inertia import usable_albedo
from ..algorithms.errors import ThermoError
from ..algorithms.images import Converted, Image
from ..algorithms.translation import tr
from .engine import sample
from .job import Job
from .raster import Raster
from .stack import Stack


def albedo_image(job: Job, raster: Raster) -> Image:
    """The raster with all but proper fractions as nodata. Raises if it is on another scale."""
    values = sample(job, Stack.of(raster), raster.name)
    usable, too_high = (values > 0) & (values < 1), values > 1
    if usable.sum() <= too_high.sum():
        raise ThermoError(
            tr(
                "{name} runs from {low:.4g} to {high:.4g}, but albedo is a fraction between 0 and 1. If it is in per "
                "cent or scaled, divide it first.",
                name=raster.name,
                low=values.min(),
                high=values.max(),
            )
        )
    if not usable.all():
        job.warn(
            tr(
                "About {share:.2g} % of {name} is not above 0 and below 1, and is treated as nodata.",
                share=100 * np.mean(~usable),
                name=raster.name,
            )
        )
    return Converted(raster, usable_albedo)
