"""The bands of the two dates of `wetsoil`, and the scene-wide figures that its test needs."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ...algorithms.errors import ThermoError
from ...algorithms.ground.wet_soil import LEAST_CANOPY_PVI, ChangeTest, Dates, canopy_index, critical_t, mean_falls
from ...algorithms.images import Image
from ...algorithms.radiometry.bands import NEAR_INFRARED_UM, RED_UM, Preset, band_near
from ...algorithms.statistics import Distribution
from ...algorithms.translation import tr
from ...geodata.rasters.engine import sample, scan
from ...geodata.rasters.padding import without_padding
from ...geodata.rasters.raster import Raster
from ...geodata.rasters.regrid import aligned
from ...geodata.rasters.stack import Stack, Tile
from ...geodata.rasters.wavelengths import passbands
from ..run import Run

_BANDS_UM = {"RED_BAND": RED_UM, "NIR_BAND": NEAR_INFRARED_UM}


class SmallTiles(Stack):
    """For work that holds a few dozen arrays for each tile."""

    def tile_size(self, bands_out: int, halo: int) -> tuple[int, int]:
        return super().tile_size(max(bands_out, 32), halo)


def read_bands(run: Run) -> tuple[Raster, list[Image]]:
    """The raster that sets the grid; and on it images whose bands are red and near infrared before, then after."""
    rasters = [raster for key in ("BEFORE", "AFTER") for raster in _red_and_infrared(run, key)]
    images = []
    for raster in rasters:
        image = without_padding(run, raster)
        median = float(np.median(sample(run, Stack.of(raster, image), raster.name)))
        if not 0 <= median <= 1:
            raise ThermoError(
                tr(
                    "{name} has a median of {median:.4g}, but reflectance lies between 0 and 1. Convert it with "
                    "“Reflectance factor”, or divide it if it is scaled.",
                    name=raster.name,
                    median=median,
                )
            )
        images.append(aligned(run, raster, rasters[0], image))
    return rasters[0], images


def _red_and_infrared(run: Run, key: str) -> list[Raster]:
    whole, apart = run.raster(key), run.has_raster(f"{key}_NIR")
    if whole.band_count == 1 and not apart:
        raise ThermoError(
            tr(
                "{name} has one band, and needs red and near infrared. Add the other as {key}_NIR.",
                name=whole.name,
                key=key,
            )
        )
    files = [whole, run.raster(f"{key}_NIR") if apart else whole]
    numbers = [_band_number(run, raster, band_key) for raster, band_key in zip(files, _BANDS_UM)]
    if numbers[0] == numbers[1] and not apart:
        raise ThermoError(tr("RED_BAND and NIR_BAND are the same band."))
    if apart:
        return [run.open(raster.source, [number]) for raster, number in zip(files, numbers)]
    return [run.open(whole.source, numbers)]


def _band_number(run: Run, raster: Raster, key: str) -> int:
    chosen = run.optional_number(key)
    if raster.band_count == 1:
        return raster.numbers[0]
    if chosen is not None:
        return int(chosen)
    try:
        return raster.numbers[band_near(passbands(raster, "", Preset.METADATA), *_BANDS_UM[key])]
    except ThermoError as error:
        if raster.band_count == 2:
            return raster.numbers[key == "NIR_BAND"]
        raise ThermoError(
            tr("{name} does not say which band is which. Set RED_BAND and NIR_BAND.", name=raster.name)
        ) from error


def change_test(run: Run, stack: Stack, dates_of: Callable[[Tile], Dates]) -> tuple[ChangeTest, float]:
    """The test, from a first pass over the scene, and the PVI of full cover."""
    size, both_dates = int(run.number("SIZE")), run.flag("COVER_AFTER")
    if size % 2 == 0:
        raise ThermoError(tr("SIZE is {size}; it must be an odd number.", size=size))

    def measure(tile: Tile) -> tuple[np.ndarray, np.ndarray]:
        dates = dates_of(tile)
        return dates.totals_by_greenness(), dates.greenness(both_dates)[~np.isnan(dates.albedo[0])]

    totals, index = np.zeros(1), Distribution(1_000_000)
    for _, (sums, values) in scan(run, stack, measure):
        totals = totals + sums
        index.add(values)
    scene = mean_falls(totals)
    if scene is None:
        raise ThermoError(
            tr("No pixel is sunlit and has data on both dates. Check the suns, and that all inputs overlap.")
        )
    if np.median(index.sample) < -0.01:
        run.warn(tr("Red is mostly brighter than near infrared. Check that the bands are not swapped."))

    greatest = canopy_index(index)
    canopy = run.optional_number("CANOPY_PVI") or max(greatest, LEAST_CANOPY_PVI)
    run.info(tr("PVI reaches {most:.3f}, and full cover is taken as {canopy:.3f}.", most=greatest, canopy=canopy))
    vegetated = canopy * run.number("MAX_COVER")
    bare = mean_falls(totals, vegetated) or scene
    run.info(
        tr(
            "On average, the single-scattering albedo w fell by {scene:.4f} in the whole scene and by {bare:.4f} on "
            "bare ground.",
            scene=scene[0],
            bare=bare[0],
        )
    )
    if abs(scene[0] - bare[0]) > 0.03 and not run.flag("BARE_BASELINE"):
        run.warn(
            tr(
                "Vegetation changes the mean fall of the scene, so wet soil may be missed or falsely reported. Try "
                "BARE_BASELINE."
            )
        )
    albedo_fall = (bare if run.flag("BARE_BASELINE") else scene)[0]
    offsets = (albedo_fall, scene[1] + run.number("PVI_TOLERANCE"))
    return ChangeTest(size, critical_t(run.number("SIGNIFICANCE"), size), offsets, vegetated, both_dates), canopy
