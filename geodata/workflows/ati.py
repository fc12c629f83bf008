"""Apparent thermal inertia from a day and a night raster."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from ...algorithms.apparent_inertia import AtiModel, apparent_thermal_inertia, model_factor
from ...algorithms.errors import ThermoError
from ...algorithms.sun import SolarFactors, solar_factors, sun_position
from ...algorithms.translation import tr
from ..job import Job
from ..rasters.engine import write
from ..rasters.raster import Band, Raster
from ..rasters.stack import Stack, Tile
from ..rasters.writer import RasterOutput
from ..vectors.areas import Areas
from .day_and_night import Pair, check_counts, difference


@dataclass(frozen=True)
class AtiSettings:
    """The numbers among the parameters of `ati`. `albedo` counts only where the pair has no raster of it."""

    model: AtiModel
    albedo: float
    min_difference_k: float
    day_time: datetime | None
    latitude_deg: float | None
    solar_constant_w_m2: float
    transmittance: float
    flux_ratio: float

    @property
    def bands(self) -> list[Band]:
        """That of the inertia, and that of the difference."""
        return [Band(f"ATI, {self.model.label}", self.model.unit), Band(tr("Day-night difference"), "K")]


def write_ati(
    job: Job,
    day: Raster,
    pair: Pair,
    settings: AtiSettings,
    output: RasterOutput,
    change: RasterOutput | None = None,
    *,
    mask: Areas | None = None,
) -> Counter[str]:
    """Returns the counts of pixels that are `valid`, and whose difference is too `low`."""
    factor = model_factor(
        settings.model,
        _sun(job, day, settings),
        solar_constant_w_m2=settings.solar_constant_w_m2,
        transmittance=settings.transmittance,
        flux_ratio=settings.flux_ratio,
    )
    images, floor = pair.images(job, day), settings.min_difference_k

    def compute(tile: Tile) -> list[np.ndarray]:
        delta = difference(tile, floor)
        ati = apparent_thermal_inertia(
            delta, tile.values[2] if len(images) > 2 else settings.albedo, factor=factor, floor_k=floor
        )
        if len(images) > 2:
            tile.count("valid", ~np.isnan(ati))
        else:
            tile.counts["valid"] = tile.counts["warmer"]
        return [ati, delta]

    counts = write(job, Stack.of(day, *images, mask=mask), compute, [output, change])
    check_counts(counts, floor)
    if not counts["valid"]:
        raise ThermoError(tr("ALBEDO_RASTER has no usable value where day and night overlap."))
    share = counts["low"] / (counts["low"] + counts["warmer"])
    (job.warn if share > 0.05 else job.info)(
        tr(
            "{count} pixels ({share:.1f} %) are less than {floor:g} K warmer by day, and are nodata.",
            count=counts["low"],
            share=100 * share,
            floor=floor,
        )
    )
    return counts


def _sun(job: Job, day: Raster, settings: AtiSettings) -> SolarFactors | None:
    model, time = settings.model, settings.day_time
    if not model.needs_sun:
        return None
    if time is None:
        raise ThermoError(tr("The model “{model}” needs DAY_TIME.", model=model.label))
    place = day.grid.longitude_latitude(day.extent.centre[None])
    latitude = settings.latitude_deg if place is None else float(place[0, 1])
    if latitude is None:
        raise ThermoError(
            tr("{name} has no CRS, so its latitude is unknown. Set LATITUDE, or use the simple model.", name=day.name)
        )
    sun = sun_position(time, latitude, 0 if place is None else place[0, 0])
    job.info(tr("Latitude {a:.3f}°, solar declination {b:.2f}°.", a=latitude, b=sun.declination_deg))
    if place is not None and sun.elevation_deg < 0:
        job.warn(tr("At DAY_TIME the sun is below the horizon there. Check the time and its UTC offset."))
    return solar_factors(latitude, sun.declination_deg)
