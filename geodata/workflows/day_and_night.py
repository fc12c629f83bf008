"""The images that both kinds of thermal inertia take, on one grid and in °C."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ...algorithms.apparent_inertia import check_differences
from ...algorithms.images import Image
from ...algorithms.units import Unit
from ..job import Job
from ..rasters.raster import Raster, RasterSource
from ..rasters.regrid import aligned
from ..rasters.stack import Tile
from ..rasters.temperature import check_together, in_celsius
from ..rasters.valid_range import ALBEDO, bounded_image


@dataclass(frozen=True)
class Pair:
    """What goes with a day image."""

    night: RasterSource
    night_band: int = 1
    day_unit: Unit = Unit.AUTOMATIC
    night_unit: Unit = Unit.AUTOMATIC
    albedo: RasterSource | None = None
    albedo_band: int = 1

    def images(self, job: Job, day: Raster) -> list[Image]:
        """Day and night in °C, and the albedo raster if there is one, on the day's grid."""
        night = job.open(self.night, [self.night_band])
        day_c = in_celsius(job, day, self.day_unit, "DAY_UNIT")
        night_c = in_celsius(job, night, self.night_unit, "NIGHT_UNIT")
        check_together(job, day_c, night_c)
        images = [day_c, aligned(job, night, day, night_c)]
        if self.albedo:
            raster = job.open(self.albedo, [self.albedo_band])
            images.append(aligned(job, raster, day, bounded_image(job, raster, ALBEDO)))
        return images


def difference(tile: Tile, floor_k: float) -> np.ndarray:
    """Day less night, counted for `check_counts`."""
    delta = np.subtract(tile.values[0], tile.values[1], out=tile.values[0])
    tile.count("warmer", delta >= floor_k)
    tile.count("low", delta < floor_k)
    if tile.counts["low"]:
        tile.count("cooler", delta <= -floor_k)
    return delta


def check_counts(counts: Counter[str], floor_k: float) -> None:
    check_differences(warmer=counts["warmer"], low=counts["low"], cooler=counts["cooler"], floor_k=floor_k)
