"""Thermal inertia in physical units."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessing, QgsProcessingOutputNumber

from ...algorithms.errors import ThermoError
from ...algorithms.sun import parse_time, sun_position
from ...algorithms.translation import tr
from ...algorithms.units import ZERO_CELSIUS_K
from ...geodata.rasters.engine import sample, scan, write
from ...geodata.rasters.raster import Band, Raster
from ...geodata.rasters.stack import Stack, Tile
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from ..sunlight import dem_parameter, read_slopes
from .day_and_night import check_counts, difference, pair_options, pair_parameters, read_pair

if TYPE_CHECKING:
    from ...algorithms.physical_inertia import Weather

_UNIT = "J m⁻² K⁻¹ s^-½"


class ThermalInertia(Algorithm):
    ID = "thermalinertia"
    GROUP = "thermal_inertia"

    def displayName(self) -> str:
        return tr("Thermal inertia")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Maps the ground's thermal inertia in physical units, to compare sites, dates and materials."),
            tr(
                "Inertia in J m⁻² K⁻¹ s^-½, from a model of the daily cycle at the real times of the two flights. "
                "Unlike ATI it can be compared between flights. Sandy soil has about 1000 and moist clay 1800."
            ),
            tr(
                "It assumes bare, dry, uniform ground, clear days that repeat, a steady wind and air warmest at "
                "15:00. Evaporation, crops and cast shadows are not modelled, and all read as high inertia. So over "
                "vegetation or wet ground, in changing weather, or just to find marks in one survey, ATI is the "
                "better choice."
            ),
            tr(
                "Two images cannot fix both inertia and the exchange of heat with the air, about 5.7 + 3.8 × the wind "
                "in m/s; halving the loss can double the inertia. The range shows what its uncertainty does. Better, "
                "mark ground of known inertia and have it fitted."
            ),
            tr(
                "Flags add up: 1 too little change, 2 too much, 4 steep or turned from the sun, 8 a range over twofold."
            ),
        ]

    def declare(self) -> list[Any]:
        iso = tr("ISO 8601 with a UTC offset.")
        return [
            *pair_parameters(),
            p.text("DAY_TIME", tr("Time of the day flight, such as 2022-06-16T11:21-06:00"), iso, required=True),
            p.text("NIGHT_TIME", tr("Time of the night flight"), iso, required=True),
            dem_parameter(),
            p.number(
                "EXCHANGE", tr("Exchange coefficient (W m⁻² K⁻¹)"), tr("15 is for a wind of 2.5 m/s."), 15, 1, 150
            ),
            *p.advanced(
                p.number("TRANSMITTANCE", tr("Transmittance for sunlight"), tr("0.75 is a clear sky."), 0.75, 0.1, 1),
                p.number("AIR_RANGE", tr("Daily range of the air (K)"), tr("Its maximum less its minimum."), 10, 0, 40),
                p.number(
                    "EXCHANGE_UNCERTAINTY", tr("Uncertainty of the exchange (%)"), tr("For the range."), 30, 0, 90
                ),
                p.features(
                    "KNOWN_GROUND",
                    tr("Ground of known inertia"),
                    tr("The exchange is then fitted there."),
                    QgsProcessing.SourceType.TypeVectorPolygon,
                    optional=True,
                ),
                p.number("KNOWN_INERTIA", tr("Its inertia"), _UNIT, None, 50, 10_000),
                p.number("EMISSIVITY", tr("Emissivity"), tr("For the loss by radiation."), 0.97, 0.5, 1),
                p.number(
                    "DIFFUSE", tr("Share of sunlight from the sky"), tr("It matters on slopes alone."), 0.15, 0, 1
                ),
                *pair_options(),
                p.number(
                    "LONGITUDE", tr("Longitude (° east)"), tr("Only for a day image without a CRS."), None, -180, 180
                ),
                p.mask(),
            ),
            p.raster_output("OUTPUT", tr("Thermal inertia"), _UNIT),
            p.raster_output(
                "RANGE", tr("Range"), tr("The least and the greatest inertia, as two bands."), optional=True
            ),
            p.raster_output("FLAGS", tr("Quality flags"), tr("0 is good; see the help."), optional=True),
            QgsProcessingOutputNumber("EXCHANGE_USED", tr("Exchange coefficient (W m⁻² K⁻¹)")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        from ...algorithms.physical_inertia import InertiaTable, solve

        day, floor = run.raster("DAY", "DAY_BAND"), run.number("MIN_DIFFERENCE")
        output = run.outputs.raster("OUTPUT", [Band(tr("Thermal inertia"), _UNIT)], styles.inertia)
        limits = run.outputs.optional_raster(
            "RANGE", [Band(tr("Least"), _UNIT), Band(tr("Greatest"), _UNIT)], styles.inertia
        )
        flags = run.outputs.optional_raster("FLAGS", [Band(tr("Quality flags"))], styles.flags)
        images, sloping = read_pair(run, day), run.has_raster("DEM")
        albedo = None if run.has_raster("ALBEDO_RASTER") else run.number("ALBEDO")
        stack = Stack.of(day, *images, *read_slopes(run, day), mask=run.mask(day))
        weather = _fitted(run, day, _weather(run, day, stack), stack, albedo)
        doubt = run.number("EXCHANGE_UNCERTAINTY") / 100
        tables = [
            InertiaTable(replace(weather, exchange_w_m2_k=weather.exchange_w_m2_k * factor), albedo, sloping=sloping)
            for factor in ((1, 1 - doubt, 1 + doubt) if limits or flags else (1,))
        ]

        def compute(tile: Tile) -> list[np.ndarray]:
            delta = difference(tile, floor)[0]
            delta[delta < floor] = 0
            results = solve(
                weather,
                tables,
                delta,
                tile.values[2][0] if albedo is None else albedo,
                tile.values[-1] if sloping else None,
            )
            tile.count("solved", ~np.isnan(results[0]))
            return results

        counts = write(run, stack, compute, [output, limits, flags])
        check_counts(counts, floor)
        total = counts["warmer"] + counts["low"]
        if not counts["solved"]:
            raise ThermoError(
                tr("No pixel has a solution. Check the times, EXCHANGE and TRANSMITTANCE, and that all inputs overlap.")
            )
        (run.warn if counts["solved"] < 0.95 * total else run.info)(
            tr(
                "{share:.1f} % of the pixels have no solution, and are nodata.",
                share=100 - 100 * counts["solved"] / total,
            )
        )
        return {"EXCHANGE_USED": weather.exchange_w_m2_k}


def _weather(run: Run, day: Raster, stack: Stack) -> Weather:
    from ...algorithms.physical_inertia import Weather

    times = [parse_time(run.text(key), key) for key in ("DAY_TIME", "NIGHT_TIME")]
    place = day.grid.longitude_latitude(day.extent.centre[None])
    longitude, latitude = map(run.optional_number, ("LONGITUDE", "LATITUDE")) if place is None else place[0].tolist()
    if longitude is None or latitude is None:
        raise ThermoError(tr("{name} has no CRS. Set LATITUDE and LONGITUDE.", name=day.name))
    noon, night = (sun_position(time, latitude, longitude) for time in times)
    if noon.elevation_deg < 5 or night.elevation_deg >= noon.elevation_deg:
        raise ThermoError(
            tr(
                "The sun is {day:.0f}° high at DAY_TIME and {night:.0f}° at NIGHT_TIME. Check both, and their UTC "
                "offsets.",
                day=noon.elevation_deg,
                night=night.elevation_deg,
            )
        )
    if abs((times[0] - times[1]).total_seconds()) > 36 * 3600:
        run.warn(tr("The flights are over 36 hours apart. The model takes both days to have had the same weather."))
    day_k, night_k = (
        float(np.median(sample(run, replace(stack, images=[image]), key))) + ZERO_CELSIUS_K
        for image, key in zip(stack.images, ("DAY", "NIGHT"))
    )
    transmittance, exchange, air_range = map(run.number, ("TRANSMITTANCE", "EXCHANGE", "AIR_RANGE"))
    return Weather(
        noon,
        night,
        latitude,
        transmittance,
        exchange,
        air_range,
        day_k,
        night_k,
        run.number("EMISSIVITY"),
        run.number("DIFFUSE"),
    )


def _fitted(run: Run, day: Raster, weather: Weather, stack: Stack, albedo: float | None) -> Weather:
    """The weather with the exchange coefficient that suits the ground of known inertia, if any is given."""
    from ...algorithms.physical_inertia import fit_exchange

    ground, inertia = run.mask(day, "KNOWN_GROUND"), run.optional_number("KNOWN_INERTIA")
    if ground is None and inertia is None:
        return weather
    if ground is None or inertia is None:
        raise ThermoError(tr("KNOWN_GROUND and KNOWN_INERTIA go together. Set both or neither."))

    def sums(tile: Tile) -> np.ndarray:
        values = tile.bands
        known = values[:, ~np.isnan(values).any(axis=0)]
        return np.append(known.sum(axis=1, dtype=float), known.shape[1])

    *totals, count = np.sum([part for _, part in scan(run, replace(stack, mask=ground), sums)], axis=0)
    if not count:
        raise ThermoError(tr("KNOWN_GROUND has no pixel with data in every input."))
    warm, cool, *rest = np.divide(totals, count).tolist()
    normal = (rest[-2], rest[-1]) if run.has_raster("DEM") else (0.0, 0.0)
    exchange = fit_exchange(weather, inertia, warm - cool, rest[0] if albedo is None else albedo, normal)
    run.info(tr("The fitted exchange coefficient is {value:.1f} W m⁻² K⁻¹.", value=exchange))
    return replace(weather, exchange_w_m2_k=exchange)
