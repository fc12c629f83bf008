"""The inputs that both kinds of thermal inertia take."""

from __future__ import annotations

from ...algorithms.images import Image
from ...algorithms.translation import tr
from ...algorithms.units import Unit
from ...geodata.rasters.raster import Raster
from ...geodata.workflows.day_and_night import Pair, check_counts as check_counts, difference as difference
from .. import parameters as p
from ..run import Run


def pair_parameters() -> list[p.Parameter]:
    return [
        p.raster("DAY", tr("Day temperature"), tr("The result is on this image's grid.")),
        p.raster(
            "NIGHT",
            tr("Night temperature"),
            tr("The image must be co-registered to the day image. It may be on any grid."),
        ),
        *albedo_parameters(),
    ]


def albedo_parameters() -> list[p.Parameter]:
    return [
        p.number(
            "ALBEDO",
            tr("Albedo"),
            tr("This is the share of sunlight that the ground reflects. A value of 0.23 suits grass and crops."),
            0.23,
            0,
            0.99,
        ),
        p.raster(
            "ALBEDO_RASTER",
            tr("Albedo raster"),
            tr(
                "This raster is used instead of the single albedo. Its values must be above 0 and below 1. Other "
                "values become nodata."
            ),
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
        p.number(
            "MIN_DIFFERENCE",
            tr("Least difference (K)"),
            tr("Where the day-night difference is smaller than this, the result is nodata."),
            0.5,
            0.001,
            100,
        ),
        p.number("LATITUDE", tr("Latitude (°)"), tr("You need this only if the day image has no CRS."), None, -90, 90),
    ]


def pair_of(run: Run) -> Pair:
    return Pair(
        night=run.layers.rasters["NIGHT"],
        night_band=run.band("NIGHT_BAND"),
        day_unit=run.choice("DAY_UNIT", Unit),
        night_unit=run.choice("NIGHT_UNIT", Unit),
        albedo=run.layers.rasters.get("ALBEDO_RASTER"),
        albedo_band=run.band("ALBEDO_BAND"),
    )


def read_pair(run: Run, day: Raster) -> list[Image]:
    return pair_of(run).images(run, day)
