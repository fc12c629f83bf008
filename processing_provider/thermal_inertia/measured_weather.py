"""The weather table of `thermalinertia`: its parameters, and the model fitted under it."""

from __future__ import annotations

from datetime import datetime
from typing import TYPE_CHECKING

from ...algorithms.translation import tr
from ...algorithms.units import Unit
from ...algorithms.weather.record import Record, about_flights, check_air_unit, check_clock
from ...algorithms.weather.stamps import Stamps, centred, likeliest_stamps
from ...geodata.formats.weather_columns import Quantity, WindUnit
from ...geodata.text.numerals import DecimalMark
from ...geodata.text.timestamps import DateOrder
from .. import parameters as p
from ..run import Run

if TYPE_CHECKING:
    from ...algorithms.weather.fitting import Scene, SceneFit, StationFit
    from ...algorithms.weather.half_space import Exchange, HalfSpace, MeasuredWeather

_MOST_STRAIN = 3.0
"""In deviations. Less would warn of one sound survey in twenty."""


def weather_parameter() -> p.Parameter:
    return p.file(
        "WEATHER",
        tr("Weather table"),
        tr(
            "The table needs the time, the sunshine (global radiation), the air temperature and the wind. It should "
            "start a day or two before the flights. Sky radiation and surface temperature are used too, if the table "
            "has them."
        ),
        tr("Tables") + " (*.csv *.txt *.tsv *.dat)",
        optional=True,
    )


def weather_options() -> list[p.Parameter]:
    asked = tr("You need this only if it cannot be told from the weather table.")
    column = tr(
        "Give the column's name, or its number counted from 1. If you leave this empty, the column is found by "
        "its name."
    )
    spare = f"{column} {tr('Give 0 if the column should not be used.')}"
    return [
        p.number("WEATHER_UTC_OFFSET", tr("UTC offset of the weather table (hours)"), asked, None, -14, 14),
        p.text("SUNSHINE_COLUMN", tr("Column of sunshine"), column),
        p.text("AIR_COLUMN", tr("Column of air temperature"), column),
        p.text("WIND_COLUMN", tr("Column of wind speed"), spare),
        p.text("SKY_COLUMN", tr("Column of sky radiation"), spare),
        p.text("SURFACE_COLUMN", tr("Column of surface temperature"), spare),
        p.choice("WEATHER_UNIT", tr("Unit of the table's temperatures"), asked, Unit),
        p.choice("WIND_UNIT", tr("Unit of the wind"), asked, WindUnit),
        p.choice(
            "WEATHER_STAMPS",
            tr("The table's times stand for"),
            tr(
                "Automatic decides by where the table comes from, and by how well its sunshine fits the times of "
                "sunrise and sunset."
            ),
            Stamps,
        ),
        p.choice("DATE_ORDER", tr("Date order"), asked, DateOrder),
        p.decimal_mark(),
        p.number(
            "STATION_ALBEDO",
            tr("Albedo at the station"),
            tr(
                "This is the albedo of the ground whose temperature is in the table. If you leave it empty, the "
                "typical albedo of the scene is used."
            ),
            None,
            0,
            0.99,
        ),
        p.number(
            "IMAGE_UNCERTAINTY",
            tr("Uncertainty of the images (K)"),
            tr(
                "This is used with a weather table. It says by how much both images may read too warm or too cool. "
                "Give 5 for an uncalibrated camera."
            ),
            1,
            0,
            50,
        ),
    ]


def fitted_weather(
    run: Run, times: list[datetime], place: tuple[float, float], usual: Scene, known: Scene | None
) -> tuple[MeasuredWeather, SceneFit]:
    """`place` is latitude and longitude. The model is fitted to the `known` ground if any, else to the `usual`."""
    from ...algorithms.weather.fitting import BARE_GROUND, fit_scene
    from ...algorithms.weather.half_space import Exchange, HalfSpace, MeasuredWeather
    from ...algorithms.weather.sharpening import sharpened

    flights = (times[0].timestamp(), times[1].timestamp())
    record = _record(run, flights, place, times[0].year)
    check_air_unit(record, flights[1], usual.night_k)
    model = HalfSpace(sharpened(record), flights, place, run.number("EMISSIVITY"), run.number("DIFFUSE"))
    start = BARE_GROUND
    if record.wind_m_s is None:
        run.warn(
            tr(
                "{name} gives no wind, so EXCHANGE is used instead. If it does have a column of wind, set WIND_COLUMN.",
                name=record.name,
            )
        )
        start = Exchange(0.0, run.number("EXCHANGE"), 0.0)
    else:
        run.info(tr("WEATHER takes the place of EXCHANGE, TRANSMITTANCE and AIR_RANGE."))
    if record.sky_w_m2 is None:
        run.info(tr("The sky's radiation is estimated from the air's temperature and the sunshine."))
    albedo = run.optional_number("STATION_ALBEDO")
    station = _station(run, model, record, usual.albedo if albedo is None else albedo, start)
    run.check_cancelled()
    fit = fit_scene(
        model,
        known or usual,
        start,
        station,
        exchange_doubt=run.number("EXCHANGE_UNCERTAINTY") / 100,
        image_doubt_k=run.number("IMAGE_UNCERTAINTY"),
        sky_measured=record.sky_w_m2 is not None,
        known_inertia=run.optional_number("KNOWN_INERTIA"),
        step_s=record.sunshine_w_m2.step_s,
    )
    run.info(
        tr(
            "Fitted to the images, the exchange coefficient is {value:.1f} W m⁻² K⁻¹ at the time of the day flight. "
            "The fit assumes that their temperatures are right to within IMAGE_UNCERTAINTY.",
            value=fit.coefficient_w_m2_k,
        )
    )
    if fit.strain > _MOST_STRAIN:
        found = (
            tr("The images are warmer than dry, bare ground can be in this weather, so the result is doubtful.")
            if fit.offset_k > 0
            else tr("The images are cooler than dry, bare ground can be in this weather, so the result is doubtful.")
        )
        advice = tr(
            "Check the times and ALBEDO, and use MASK to keep only bare ground. Then calibrate the images, or raise "
            "IMAGE_UNCERTAINTY."
        )
        run.warn(f"{found} {advice}")
    if fit.steadied:
        run.warn(
            tr(
                "At DAY_TIME loose and dense ground were almost equally warm, as happens under a passing cloud or "
                "late in the day. The model's mean over that hour is used instead, and the pattern in the result is "
                "doubtful."
            )
        )
    return MeasuredWeather(model, fit.exchange, fit.steadied), fit


def _record(run: Run, flights_s: tuple[float, float], place: tuple[float, float], year: int) -> Record:
    from ...geodata.formats.weather import Options, read_weather

    options = Options(
        {quantity: run.text(quantity.value) for quantity in Quantity},
        run.optional_number("WEATHER_UTC_OFFSET"),
        run.choice("WEATHER_UNIT", Unit),
        run.choice("WIND_UNIT", WindUnit),
        run.choice("DATE_ORDER", DateOrder),
        run.choice("DECIMAL_MARK", DecimalMark),
        year,
        place[1],
    )
    record, notes, warnings = read_weather(run.file("WEATHER"), options, run.check_cancelled)
    for note in notes:
        run.info(note)
    for warning in warnings:
        run.warn(warning)
    stamps = run.choice("WEATHER_STAMPS", Stamps)
    if not stamps:
        stamps = likeliest_stamps(record.sunshine_w_m2.near(flights_s), place, Stamps(record.usual_stamps))
        run.info(tr("WEATHER_STAMPS is taken as “{stamps}”.", stamps=stamps.label))
    record, gaps = about_flights(centred(record, stamps), flights_s)
    for warning in (*gaps, *check_clock(record, *place)):
        run.warn(warning)
    return record


def _station(run: Run, model: HalfSpace, record: Record, albedo: float, start: Exchange) -> StationFit | None:
    from ...algorithms.weather.fitting import POOR_FIT_K, fit_station

    if record.surface_k is None:
        return None
    station = fit_station(model, record, albedo, start)
    if station is None:
        run.warn(tr("{name} has under half a day of surface temperatures, so they are not used.", name=record.name))
        return None
    if station.rms_k > POOR_FIT_K:
        run.warn(
            tr(
                "The model misses the surface temperature in {name} by {rms:.1f} K, so it is not used. It should be "
                "that of dry, bare ground in the open. Check SURFACE_COLUMN and STATION_ALBEDO.",
                name=record.name,
                rms=station.rms_k,
            )
        )
        return None
    run.info(
        tr(
            "The model follows the station's surface within {rms:.1f} K, with an albedo of {albedo:.2f}, an inertia of "
            "{inertia:.0f} and an exchange of {calm:.1f} + {windy:.1f} × wind + {buoyant:.1f} × ∛(surface − air).",
            rms=station.rms_k,
            albedo=albedo,
            inertia=station.inertia,
            **station.exchange._asdict(),
        )
    )
    return station
