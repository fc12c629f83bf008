"""Apparent thermal inertia."""

from __future__ import annotations

from typing import Any

import numpy as np
from qgis.core import QgsProcessingOutputNumber

from ...algorithms.apparent_inertia import AtiModel, apparent_thermal_inertia, model_factor
from ...algorithms.errors import ThermoError
from ...algorithms.sun import SolarFactors, solar_factors, sun_position
from ...algorithms.translation import tr
from ...geodata.rasters.engine import write
from ...geodata.rasters.raster import Band, Raster
from ...geodata.rasters.stack import Stack, Tile
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from .day_and_night import check_counts, difference, pair_options, pair_parameters, read_pair


class Ati(Algorithm):
    ID = "ati"
    GROUP = "thermal_inertia"

    def displayName(self) -> str:
        return tr("Apparent thermal inertia")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Maps how strongly the ground resists warming and cooling, which shows buried fills and walls."),
            tr(
                "ATI = (1 − albedo) / (day − night). Ground that is wet or dense warms and cools little, and has a "
                "high ATI; loose, dry fill has a low one. Co-register the night image first: a pixel of misalignment "
                "draws a false line along every edge."
            ),
            tr(
                "Price 1977 multiplies this by 2SV / √(ω(1 + α² + √2α)), with S sunlight, V the air's transmittance, ω "
                "the Earth's rotation and α the flux ratio. Kahle and Alley multiply that by the daily mean of the "
                "sun's cosine. Price 1985 multiplies the simple form by 1000π times that cosine's first harmonic. "
                "Within one scene the four differ by a constant only, and show the same picture."
            ),
            tr(
                "ATI depends on the hours of the flights and on the weather, so compare it within one survey. Slopes, "
                "shadows and crops change it too. Where day is hardly warmer than night, the result is nodata."
            ),
        ]

    def declare(self) -> list[Any]:
        price = tr("Used by Price 1977 and by Kahle and Alley.")
        return [
            *pair_parameters(),
            p.choice("MODEL", tr("Model"), tr("They differ by a constant factor."), AtiModel),
            p.text(
                "DAY_TIME",
                tr("Time of the day flight, such as 2022-06-16T11:21-06:00"),
                tr("ISO 8601 with a UTC offset. Kahle and Alley and Price 1985 need it for the sun's declination."),
            ),
            p.mask(),
            *p.advanced(
                *pair_options(),
                p.number("SOLAR_CONSTANT", tr("Solar constant S (W m⁻²)"), price, 1361, 1, 2000),
                p.number("TRANSMITTANCE", tr("Transmittance V"), price, 0.75, 0.01, 1),
                p.number("FLUX_RATIO", tr("Flux ratio α, air to ground"), price, 0, 0, 100),
            ),
            p.raster_output("OUTPUT", tr("Apparent thermal inertia"), tr("K⁻¹ in the simple model.")),
            p.raster_output("DIFFERENCE", tr("Day-night difference"), tr("Day less night, in K."), optional=True),
            QgsProcessingOutputNumber("VALID_COUNT", tr("Pixels with a result")),
            QgsProcessingOutputNumber("BELOW_FLOOR_COUNT", tr("Pixels under the least difference")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        model, floor, albedo = run.choice("MODEL", AtiModel), run.number("MIN_DIFFERENCE"), run.number("ALBEDO")
        day = run.raster("DAY", "DAY_BAND")
        output = run.outputs.raster("OUTPUT", [Band(f"ATI, {model.label}", model.unit)], styles.inertia)
        change = run.outputs.optional_raster("DIFFERENCE", [Band(tr("Day-night difference"), "K")], styles.thermal)
        factor = model_factor(
            model,
            _sun(run, day, model),
            solar_constant_w_m2=run.number("SOLAR_CONSTANT"),
            transmittance=run.number("TRANSMITTANCE"),
            flux_ratio=run.number("FLUX_RATIO"),
        )
        images = read_pair(run, day)

        def compute(tile: Tile) -> list[np.ndarray]:
            delta = difference(tile, floor)
            ati = apparent_thermal_inertia(
                delta, tile.values[2] if len(images) > 2 else albedo, factor=factor, floor_k=floor
            )
            if len(images) > 2:
                tile.count("valid", ~np.isnan(ati))
            else:
                tile.counts["valid"] = tile.counts["warmer"]
            return [ati, delta]

        counts = write(run, Stack.of(day, *images, mask=run.mask(day)), compute, [output, change])
        check_counts(counts, floor)
        if not counts["valid"]:
            raise ThermoError(tr("ALBEDO_RASTER has no usable value where day and night overlap."))
        share = counts["low"] / (counts["low"] + counts["warmer"])
        (run.warn if share > 0.05 else run.info)(
            tr(
                "{count} pixels ({share:.1f} %) are less than {floor:g} K warmer by day, and are nodata.",
                count=counts["low"],
                share=100 * share,
                floor=floor,
            )
        )
        return {"VALID_COUNT": counts["valid"], "BELOW_FLOOR_COUNT": counts["low"]}


def _sun(run: Run, day: Raster, model: AtiModel) -> SolarFactors | None:
    time = run.time("DAY_TIME")
    if not model.needs_sun:
        return None
    if time is None:
        raise ThermoError(tr("The model “{model}” needs DAY_TIME.", model=model.label))
    place = day.grid.longitude_latitude(day.extent.centre[None])
    latitude = run.optional_number("LATITUDE") if place is None else float(place[0, 1])
    if latitude is None:
        raise ThermoError(
            tr("{name} has no CRS, so its latitude is unknown. Set LATITUDE, or use the simple model.", name=day.name)
        )
    sun = sun_position(time, latitude, 0 if place is None else place[0, 0])
    run.info(tr("Latitude {a:.3f}°, solar declination {b:.2f}°.", a=latitude, b=sun.declination_deg))
    if place is not None and sun.elevation_deg < 0:
        run.warn(tr("At DAY_TIME the sun is below the horizon there. Check the time and its UTC offset."))
    return solar_factors(latitude, sun.declination_deg)
