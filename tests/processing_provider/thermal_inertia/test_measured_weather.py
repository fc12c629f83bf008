"""Under a weather table: against finite differences with their own sun, and against a real station."""

from datetime import datetime, timedelta
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from helpers import station
from helpers.support import Log, raster, read, refused, run, text_file, vector
from qgis.core import QgsProcessingException

INERTIA = np.array([400.0, 700, 1000, 1600, 2400])
GRID = (0, 1e-5, 0, 45, 0, -1e-5)
START, DAYS, UNRECORDED_DAYS = datetime(2021, 6, 10), 4, 6
FLIGHTS = {"DAY_TIME": "2021-06-12T13:10Z", "NIGHT_TIME": "2021-06-13T03:30Z"}
HOURS = np.arange(-1440 * UNRECORDED_DAYS, 1440 * DAYS) / 60
LAWS = {
    "bare": lambda wind, excess: 1.5 + 2.0 * wind + 1.7 * np.cbrt(np.maximum(excess, 0)),
    "McAdams": lambda wind, excess: 5.7 + 3.8 * wind,
}


def sun():
    """East, north and up, at 45° N on the prime meridian, when the equation of time is nil."""
    declination, latitude, angle = np.radians(23.15), np.radians(45), np.radians(15 * (HOURS - 12))
    north = np.sin(declination) * np.cos(latitude) - np.cos(declination) * np.sin(latitude) * np.cos(angle)
    up = np.sin(declination) * np.sin(latitude) + np.cos(declination) * np.cos(latitude) * np.cos(angle)
    return np.array([-np.cos(declination) * np.sin(angle), north, up])


@cache
def weather():
    """A dull day, a warm spell, wind that comes and goes, and a cloud just before the day flight."""
    cloud = np.clip(np.exp(-(((HOURS - 36) / 5) ** 4)) + np.exp(-(((HOURS - 60.3) / 0.3) ** 2)), 0, 1)
    level = 1320 * np.maximum(sun()[2], 0)
    air = 17 + 6 * np.cos((HOURS - 15) * np.pi / 12) + 4 * np.exp(-(((HOURS - 62) / 15) ** 2)) - 3 * cloud
    wind = 2.5 + 1.5 * np.sin(HOURS / 2.7) + 0.7 * np.sin(HOURS * 3.1)
    sky = (0.78 + 0.18 * cloud) * 5.670374e-8 * (air + 273.15) ** 4
    return 0.75 * 0.85 * (1 - cloud) * 1320 * (level > 0), level * (0.1125 + 0.15 * cloud), air, wind, sky


@cache
def simulate(law, albedo=0.2, slope=0, aspect=0):
    """The surface in °C, by (minute, inertia), from Crank-Nicolson steps in a metre of soil."""
    capacity, depths = 1.6e6, np.append(0, np.cumsum(0.002 * 1.13 ** np.arange(36)))
    widths, links = np.gradient(depths) * np.r_[0.5, np.ones(35), 0.5], np.diff(np.eye(37), axis=0)
    storage = np.diag(capacity * widths / 60)
    conduction = INERTIA[:, None, None] ** 2 / capacity * (links.T @ (links / np.diff(depths)[:, None])) / 2
    inverse = np.linalg.inv(storage + conduction)
    forward, column, surface = inverse @ (storage - conduction), np.full((5, 37), 25.0), []
    slope, aspect = np.radians([slope, aspect])
    facing = np.maximum([np.sin(slope) * np.sin(aspect), np.sin(slope) * np.cos(aspect), np.cos(slope)] @ sun(), 0)
    for index, (beam, diffuse, air, wind, sky) in enumerate(zip(*weather())):
        top = column[:, 0]
        surface.append(top)
        flux = (1 - albedo) * (beam * facing[index] + diffuse * (1 + np.cos(slope)) / 2)
        flux += 0.97 * (sky - 5.670374e-8 * (top + 273.15) ** 4) + LAWS[law](wind, top - air) * (air - top)
        column = np.einsum("pij,pj->pi", forward, column) + inverse[:, :, 0] * flux[:, None]
        if index % 1440 == 1439 and HOURS[index] < -24:  # Hastens the deep soil to the daily mean.
            column[:, 26:] = np.mean(surface[-1440:], axis=0)[:, None]
    return np.array(surface)


def table(law=None, keep=lambda hour: True, zone="Z", minutes=5):
    """With a law, the surface of the second ground is in it too."""
    beam, diffuse, air, wind, sky = weather()
    columns = {"Solar (W/m²)": beam * np.maximum(sun()[2], 0) + diffuse, "Air (°C)": air, "Wind (m/s)": wind}
    columns.update({"LW_IN": sky, **({"Surface (°C)": simulate(law)[:, 1]} if law else {})})
    lines = [",".join(["Time", *columns])]
    for index in range(1440 * UNRECORDED_DAYS, len(HOURS), minutes):
        time = START + timedelta(minutes=index - 1440 * UNRECORDED_DAYS)
        if keep(HOURS[index]):
            lines.append(
                ",".join([f"{time:%Y-%m-%dT%H:%M}{zone}", *(f"{each[index]:.2f}" for each in columns.values())])
            )
    Path("weather.csv").write_text("\n".join(lines), encoding="utf-8")
    return Path("weather.csv")


def inputs(law="bare", offset_k=0, **ground):
    flown = simulate(law, **ground)[1440 * UNRECORDED_DAYS + np.array([61 * 60 + 10, 75 * 60 + 30])] + offset_k
    day, night = (
        raster(f"{index}.tif", np.tile(row, (3, 1)), GRID, "EPSG:4326", unit="°C") for index, row in enumerate(flown)
    )
    return {"DAY": day, "NIGHT": night, "ALBEDO": 0.2, **FLIGHTS}


@pytest.mark.slow
@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("minutes", [5, 30])
def test_a_surface_temperature_finds_the_exchange(law, minutes):
    result = run("thermalinertia", WEATHER=table(law, minutes=minutes), **inputs(law))
    assert result.values_out[1] == pytest.approx(INERTIA, rel=0.06)
    assert not result.log.warnings


@pytest.mark.slow
@pytest.mark.parametrize(("law", "error"), [("bare", 0.03), ("McAdams", 0.4)])
def test_without_one_the_range_holds_the_truth(law, error):
    found = run("thermalinertia", WEATHER=table(), RANGE=Path("range.tif"), **inputs(law)).values_out[1]
    least, greatest = read("range.tif")[:, 1]
    assert found == pytest.approx(INERTIA, rel=error)
    assert not (least > INERTIA).any() and (greatest > INERTIA).all()


@pytest.mark.slow
@pytest.mark.parametrize("aspect", [0, 90, 225])
def test_slopes_and_an_albedo_raster(aspect):
    north, east = np.indices((3, 5)) * np.reshape([-1.1113, 0.7885], (2, 1, 1))
    heights = -np.tan(np.radians(20)) * (east * np.sin(np.radians(aspect)) + north * np.cos(np.radians(aspect)))
    result = run(
        "thermalinertia",
        WEATHER=table("McAdams"),
        DEM=raster("dem.tif", 100 + heights, GRID, "EPSG:4326"),
        ALBEDO_RASTER=raster("a.tif", np.full((3, 5), 0.38), GRID, "EPSG:4326"),
        STATION_ALBEDO=0.2,
        **inputs("McAdams", albedo=0.38, slope=20, aspect=aspect),
    )
    assert result.values_out[1, 1:] == pytest.approx(INERTIA[1:], rel=0.07)
    # Once the sun has left a slope, the difference hardly changes with the inertia of loose ground.
    assert result.values_out[1, 0] == pytest.approx(INERTIA[0], rel=0.12)


@pytest.mark.slow
def test_a_camera_that_reads_warm():
    result = run("thermalinertia", WEATHER=table("bare"), **inputs(offset_k=5))
    assert "warmer than dry, bare ground" in result.log.warnings
    result = run("thermalinertia", WEATHER=table("bare"), IMAGE_UNCERTAINTY=5, **inputs(offset_k=5))
    assert result.values_out[1] == pytest.approx(INERTIA, rel=0.05) and not result.log.warnings


@pytest.mark.slow
def test_known_ground():
    known = vector("k.gpkg", [("POLYGON ((3e-5 44, 4e-5 44, 4e-5 46, 3e-5 46, 3e-5 44))", {})], "EPSG:4326")
    result = run("thermalinertia", WEATHER=table(), KNOWN_GROUND=known, KNOWN_INERTIA=1600, **inputs("McAdams"))
    assert result.values_out[1, 3] == pytest.approx(1600, rel=0.01)
    assert result.values_out[1, 1:] == pytest.approx(INERTIA[1:], rel=0.15)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("message", "written", "options"),
    [
        ("no UTC offset. Set WEATHER_UTC_OFFSET", {"zone": ""}, {}),
        (r"[56]\.\d hours later than the sun", {"zone": ""}, {"WEATHER_UTC_OFFSET": -6}),
        (r"(0\.[89]|1\.[012]) hours earlier than the sun", {"zone": "+01:00"}, {}),
        ("does not cover the flights", {"keep": lambda hour: hour < 70}, {}),
        ("too short", {"keep": lambda hour: 57 < hour < 77}, {}),
        ("no sunshine from 2021-06-12T16:00", {"keep": lambda hour: not 64 < hour < 70}, {}),
        ("is in “m/s”, and that unit cannot be used", {}, {"SUNSHINE_COLUMN": "Wind"}),
    ],
)
def test_records_that_cannot_be_used(message, written, options):
    parameters = {**inputs(), "WEATHER": table(**written), **options}
    with refused(message):
        run("thermalinertia", **parameters)


def hourly(stamp):
    """The table as each hour's means, stamped at this share of the hour."""
    header, *lines = table("bare", minutes=1).read_text(encoding="utf-8").split("\n")
    means = np.genfromtxt(lines, delimiter=",")[:, 1:].reshape(-1, 60, 5).mean(axis=1)
    rows = [
        f"{START + timedelta(hours=n + stamp):%Y-%m-%dT%H:%M}Z,{','.join(map(str, row))}" for n, row in enumerate(means)
    ]
    return text_file("hourly.csv", "\n".join([header, *rows]))


@pytest.mark.slow
@pytest.mark.parametrize(("stamp", "said"), [(0, "start of a mean"), (0.5, "middle of a mean"), (1, "end of a mean")])
def test_hourly_means_however_they_are_stamped(stamp, said):
    result = run("thermalinertia", WEATHER=hourly(stamp), **inputs())
    assert result.values_out[1] == pytest.approx(INERTIA, rel=0.12)
    assert said in result.log.infos and not result.log.warnings


@pytest.mark.slow
def test_stamps_that_were_set_wrongly_do_not_fit_the_sun():
    parameters = {**inputs(), "WEATHER": hourly(1), "WEATHER_STAMPS": 3}
    with refused("later than the sun.*WEATHER_STAMPS"):
        run("thermalinertia", **parameters)


@pytest.mark.slow
@pytest.mark.parametrize("columns", [slice(None), slice(1, 4)], ids=["whole table", "sunshine, air and wind"])
def test_real_hourly_means_come_near_the_minutes(field_data, columns):
    times = station.pairs(["09:20", "13:10", "15:40"], ["03:15"], 0)[::2]
    fine, hourly = (
        station.results(field_data, times, WEATHER=station.averaged(field_data, minutes, stamp, columns))[0]
        for minutes, stamp in ((2, 0.5), (60, 1))
    )
    assert hourly == pytest.approx(fine, rel=0.2)


@pytest.mark.slow
def test_fahrenheit_on_a_cold_day_draws_a_question(field_data):
    times, tables = station.pairs(["12:00"], ["05:00"])[1:2], field_data / "faults/tables"
    celsius = station.results(field_data, times, -18, WEATHER=tables / "weather_cold_celsius.csv")[0]
    unmarked = {"WEATHER": tables / "weather_cold_fahrenheit.csv"}
    with pytest.raises(QgsProcessingException, match=r"As Fahrenheit.*WEATHER_UNIT"):
        station.results(field_data, times, -18, **unmarked)
    assert station.results(field_data, times, -18, WEATHER_UNIT=3, **unmarked)[0] == pytest.approx(celsius, rel=0.01)


@pytest.mark.slow
def test_gaps_are_bridged_or_left_behind():
    gappy = table("bare", keep=lambda hour: not (20 < hour < 42 or 68 < hour < 70), zone="")
    result = run("thermalinertia", WEATHER=gappy, WEATHER_UTC_OFFSET=0, **inputs())
    assert "120 minutes" in result.log.warnings and "only 19 hours" in result.log.warnings
    assert result.values_out[1] == pytest.approx(INERTIA, rel=0.1)


@pytest.mark.slow
def test_a_flight_just_under_a_cloud_is_solved_with_a_warning(field_data):
    log, weather = Log(), field_data / "station/basalt.csv"
    clear = station.results(field_data, station.pairs(["10:00"], ["22:00"])[1:2], WEATHER=weather, log=log)
    assert "passing cloud" not in log.warnings
    cloudy = station.results(field_data, station.pairs(["12:00"], ["22:00"])[:1], WEATHER=weather, log=log)
    assert "passing cloud" in log.warnings
    assert cloudy[0] == pytest.approx(clear[0], rel=0.15)


@pytest.mark.slow
@pytest.mark.parametrize("surface", ["", "0"])
def test_one_real_ground_gives_one_answer(field_data, surface):
    times = station.pairs(["11:00", "14:30"], ["04:00"])
    inertia, least, greatest = station.results(
        field_data, times, WEATHER=field_data / "station/basalt.csv", SURFACE_COLUMN=surface
    )
    assert inertia.std() < 0.15 * inertia.mean()
    # An end that lies beyond the model's limits is NaN.
    assert not (least > inertia.mean()).any() and (greatest > inertia.mean()).all()
    assert np.isfinite(least).sum() >= len(times) - 1
