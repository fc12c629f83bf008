"""The inputs that both kinds of thermal inertia take."""

from __future__ import annotations

from collections import Counter

import numpy as np

from ...algorithms.apparent_inertia import check_differences
from ...algorithms.images import Image
from ...algorithms.translation import tr
from ...geodata.rasters.raster import Raster
from ...geodata.rasters.regrid import aligned
from ...geodata.rasters.stack import Tile
from ...geodata.rasters.temperature import check_together
from ...geodata.rasters.valid_range import ALBEDO, bounded_image
from .. import parameters as p
from ..run import Run


def pair_parameters() -> list[p.Parameter]:
    return [
        p.raster("DAY", tr("Day temperature"), tr("The result is on this image's grid.")),
        p.raster("NIGHT", tr("Night temperature"), tr("Co-registered to the day image, on any grid.")),
        *albedo_parameters(),
    ]


def albedo_parameters() -> list[p.Parameter]:
    return [
        p.number(
            "ALBEDO", tr("Albedo"), tr("The share of sunlight reflected; 0.23 suits grass and crops."), 0.23, 0, 0.99
        ),
        p.raster(
            "ALBEDO_RASTER",
            tr("Albedo raster"),
            tr("Replaces the single albedo. Fractions above 0 and below 1; other values are nodata."),
            optional=True,
        ),
    ]


def pair_options() -> list[p.Parameter]:
    return [
        p.band("DAY_BAND", tr("Day band"), "DAY"),
        p.band("NIGHT_BAND", tr("Night band"), "NIGHT"),
        p.band("ALBEDO_BAND", tr("Albedo band"), "ALBEDO_RASTER"),
        p.unit("DAY_UNIT", tr("Day unit")),
        p.unit("NIGHT_UNIT", tr("Night unit")),
        p.number("MIN_DIFFERENCE", tr("Least difference (K)"), tr("Below it, the result is nodata."), 0.5, 0.001, 100),
        p.number("LATITUDE", tr("Latitude (°)"), tr("Only for a day image without a CRS."), None, -90, 90),
    ]


def read_pair(run: Run, day: Raster) -> list[Image]:
    """Day and night in °C, and the albedo raster if there is one, on the day's grid."""
    night = run.raster("NIGHT", "NIGHT_BAND")
    day_c, night_c = run.celsius(day, "DAY_UNIT"), run.celsius(night, "NIGHT_UNIT")
    check_together(run, day_c, night_c)
    images = [day_c, aligned(run, night, day, night_c)]
    if run.has_raster("ALBEDO_RASTER"):
        raster = run.raster("ALBEDO_RASTER", "ALBEDO_BAND")
        images.append(aligned(run, raster, day, bounded_image(run, raster, ALBEDO)))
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
