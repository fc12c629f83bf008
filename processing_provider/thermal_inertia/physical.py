"""Thermal inertia in physical units."""

from __future__ import annotations

from dataclasses import replace
from datetime import datetime
from typing import TYPE_CHECKING, Any

import numpy as np
from qgis.core import QgsProcessing, QgsProcessingOutputNumber

from ...algorithms.errors import ThermoError
from ...algorithms.sun import SunPosition, parse_time, sun_position
from ...algorithms.translation import tr
from ...algorithms.units import ZERO_CELSIUS_K
from ...geodata.rasters.engine import sample, write
from ...geodata.rasters.raster import Band, Raster
from ...geodata.rasters.stack import Stack, Tile
from .. import parameters as p, styles
from ..base import Algorithm
from ..run import Run
from ..sunlight import dem_parameter, read_slopes
from .day_and_night import check_counts, difference, pair_options, pair_parameters, read_pair
from .measured_weather import fitted_weather, weather_options, weather_parameter
from .scene import known_ground, sampled, usual_ground, why_unsolved

if TYPE_CHECKING:
    from ...algorithms.physical_inertia import InertiaTable, Model, Weather

_UNIT = "J m⁻² K⁻¹ s^-½"
_LEAST_SOLVED_SHARE = 0.95
"""With fewer, the log warns and says why. More would warn of every pond and shadow."""


class ThermalInertia(Algorithm):
    ID = "thermalinertia"
    GROUP = "thermal_inertia"

    def displayName(self) -> str:
        return tr("Thermal inertia")

    def help_paragraphs(self) -> list[str]:
        return [
            tr("Maps the ground's thermal inertia in physical units, to compare sites, dates and materials."),
            tr(
                "Maps the thermal inertia of bare ground in J m⁻² K⁻¹ s^-½, from a day and a night image and a model "
                "of the ground's heat. Sandy soil has about 1000 and moist clay 1800."
            ),
            tr(
                "To compare flights, give a weather table with sunshine, air temperature and wind, starting a day or "
                "two before the flights. The exchange of heat between the ground and the air is then fitted to the "
                "temperatures of the images, so calibrate the images first. If the table has a surface temperature, "
                "the fit uses that too."
            ),
            _trust(),
            tr(
                "Without a table, the model assumes a series of identical clear days, with the air warmest at 15:00. "
                "It also assumes a constant exchange coefficient, which is about 5.7 + 3.8 × the wind speed in m/s. "
                "The range of inertia then shows only the effect of the uncertainty in that coefficient. If you give "
                "ground of known inertia, the coefficient is fitted to that ground, with or without a table."
            ),
            tr(
                "The ground is assumed to be dry and uniform. Evaporation, crops and cast shadows all look like high "
                "inertia. ATI is therefore the better choice over vegetation or wet ground, and if you only want to "
                "find marks in one survey."
            ),
            tr(
                "The quality flag of a pixel is a sum. It adds 1 if the temperature changes too little, and 2 if it "
                "changes too much. It adds 4 if the ground is steep or faces away from the sun, and 8 if the greatest "
                "possible inertia is more than twice the least."
            ),
        ]

    def declare(self) -> list[Any]:
        iso = tr("Write the time in ISO 8601 with a UTC offset.")
        return [
            *pair_parameters(),
            p.text("DAY_TIME", tr("Time of the day flight, such as 2022-06-16T11:21-06:00"), iso, required=True),
            p.text("NIGHT_TIME", tr("Time of the night flight"), iso, required=True),
            weather_parameter(),
            dem_parameter(),
            p.number(
                "EXCHANGE",
                tr("Exchange coefficient (W m⁻² K⁻¹)"),
                tr("The value 15 suits a wind of 2.5 m/s."),
                15,
                1,
                150,
            ),
            *p.advanced(
                p.number(
                    "TRANSMITTANCE",
                    tr("Transmittance for sunlight"),
                    tr("The value 0.75 suits a clear sky."),
                    0.75,
                    0.1,
                    1,
                ),
                p.number(
                    "AIR_RANGE",
                    tr("Daily range of the air (K)"),
                    tr("This is the day's highest air temperature minus its lowest."),
                    10,
                    0,
                    40,
                ),
                p.number(
                    "EXCHANGE_UNCERTAINTY",
                    tr("Uncertainty of the exchange (%)"),
                    tr("This is used to compute the range of possible inertia."),
                    30,
                    0,
                    90,
                ),
                p.features(
                    "KNOWN_GROUND",
                    tr("Ground of known inertia"),
                    tr("If you give such ground, the exchange coefficient is fitted to it."),
                    QgsProcessing.SourceType.TypeVectorPolygon,
                    optional=True,
                ),
                p.number("KNOWN_INERTIA", tr("Its inertia"), _UNIT, None, 50, 10_000),
                p.number(
                    "EMISSIVITY",
                    tr("Emissivity"),
                    tr("This is used to compute the heat that the ground loses by radiation."),
                    0.97,
                    0.5,
                    1,
                ),
                p.number(
                    "DIFFUSE", tr("Share of sunlight from the sky"), tr("This matters only on slopes."), 0.15, 0, 1
                ),
                *weather_options(),
                *pair_options(),
                p.number(
                    "LONGITUDE",
                    tr("Longitude (° east)"),
                    tr("You need this only if the day image has no CRS."),
                    None,
                    -180,
                    180,
                ),
                p.mask(),
            ),
            p.raster_output("OUTPUT", tr("Thermal inertia"), _UNIT),
            p.raster_output(
                "RANGE",
                tr("Range"),
                tr("The two bands hold the least and the greatest possible inertia."),
                optional=True,
            ),
            p.raster_output(
                "FLAGS",
                tr("Quality flags"),
                tr("The value 0 means that the result is good. The algorithm's help explains the other values."),
                optional=True,
            ),
            QgsProcessingOutputNumber("EXCHANGE_USED", tr("Exchange coefficient (W m⁻² K⁻¹)")),
        ]

    def execute(self, run: Run) -> dict[str, Any]:
        from ...algorithms.physical_inertia import solve

        day, floor = run.raster("DAY", "DAY_BAND"), run.number("MIN_DIFFERENCE")
        output = run.outputs.raster("OUTPUT", [Band(tr("Thermal inertia"), _UNIT)], styles.inertia)
        limits = run.outputs.optional_raster(
            "RANGE", [Band(tr("Least"), _UNIT), Band(tr("Greatest"), _UNIT)], styles.inertia
        )
        flags = run.outputs.optional_raster("FLAGS", [Band(tr("Quality flags"))], styles.flags)
        images, sloping = read_pair(run, day), run.has_raster("DEM")
        albedo = None if run.has_raster("ALBEDO_RASTER") else run.number("ALBEDO")
        stack = Stack.of(day, *images, *read_slopes(run, day), mask=run.mask(day))
        modelled = _measured if run.file("WEATHER") else _assumed
        weather, exchange, tables = modelled(run, day, stack, albedo, ranged=bool(limits or flags))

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
        if counts["solved"] >= _LEAST_SOLVED_SHARE * total > 0:
            run.info(_unsolved(counts["solved"], total))
        elif counts["solved"]:
            run.warn(f"{_unsolved(counts['solved'], total)} {why_unsolved(run, stack, weather, tables[0])}")
        else:
            raise ThermoError(f"{tr('No pixel has a solution.')} {why_unsolved(run, stack, weather, tables[0])}")
        return {"EXCHANGE_USED": exchange}


def _trust() -> str:
    return tr(
        "Without a weather table, trust the pattern and not the numbers. The numbers can be several times too high or "
        "too low, and cannot be compared between flights. In a test on one patch of dry basalt with the default "
        "weather, 13 of 18 pairs of hours had no solution, and the others ran from 70 to 1340. With the weather "
        "station's table, all were solved, with a standard deviation of 11 %."
    )


def _unsolved(solved: int, total: int) -> str:
    return tr("{share:.1f} % of the pixels have no solution, and are nodata.", share=100 - 100 * solved / total)


def _measured(
    run: Run, day: Raster, stack: Stack, albedo: float | None, *, ranged: bool
) -> tuple[Model, float, list[InertiaTable]]:
    """The model under the table's weather, its exchange coefficient, and tables for the result and any range."""
    from ...algorithms.physical_inertia import InertiaTable

    times, place, _ = _flights(run, day)
    usual = usual_ground(run, sampled(run, stack))
    weather, fit = fitted_weather(run, times, place, usual, known_ground(run, day, stack))
    run.check_cancelled()
    table = InertiaTable(weather, albedo, sloping=run.has_raster("DEM"))
    return weather, fit.coefficient_w_m2_k, [table.scaled(gain) for gain in (fit.gains if ranged else fit.gains[:1])]


def _assumed(
    run: Run, day: Raster, stack: Stack, albedo: float | None, *, ranged: bool
) -> tuple[Model, float, list[InertiaTable]]:
    """The same under clear days that repeat."""
    from ...algorithms.physical_inertia import InertiaTable, fit_exchange

    weather = _clear_weather(run, day, stack)
    exchange = weather.exchange_w_m2_k
    if known := known_ground(run, day, stack):
        inertia = run.number("KNOWN_INERTIA")
        exchange = fit_exchange(weather, inertia, known.day_k - known.night_k, known.albedo, known.normal)
        run.info(tr("The fitted exchange coefficient is {value:.1f} W m⁻² K⁻¹.", value=exchange))
    run.info(_trust())
    doubt = run.number("EXCHANGE_UNCERTAINTY") / 100
    factors = (1, 1 - doubt, 1 + doubt) if ranged else (1,)
    weathers = [replace(weather, exchange_w_m2_k=exchange * factor) for factor in factors]
    return weathers[0], exchange, [InertiaTable(each, albedo, sloping=run.has_raster("DEM")) for each in weathers]


def _flights(run: Run, day: Raster) -> tuple[list[datetime], tuple[float, float], list[SunPosition]]:
    """Their times, the latitude and longitude, and the sun at each."""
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
    return times, (latitude, longitude), [noon, night]


def _clear_weather(run: Run, day: Raster, stack: Stack) -> Weather:
    from ...algorithms.physical_inertia import Weather

    times, (latitude, _), (noon, night) = _flights(run, day)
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
