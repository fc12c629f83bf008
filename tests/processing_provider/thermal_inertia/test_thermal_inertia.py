"""Against finite differences with non-linear radiation and their own sun, which share no code with the plugin."""

import re
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from helpers.support import raster, read, refused, run, vector
from qgis.core import QgsProcessingException

INERTIA = np.array([700.0, 1000, 1400, 1800, 2400])
GRID = (-1.41, 1e-5, 0, 52.59, 0, -1e-5)
# Times; declination and the sun's distance; solar hours, from the longitude and the equation of time.
FLIGHTS = {
    "June": (("1998-06-19T12:40+01:00", "1998-06-20T04:21+01:00"), 23.42, 1.0162, (11.552, 3.233)),
    "August": (("1998-08-05T10:08+01:00", "1998-08-06T04:21+01:00"), 16.98, 1.0145, (8.939, 3.157)),
}


@cache
def simulate(flight, slope=0, aspect=0, exchange=15, albedo=0.23):
    """Implicit steps of two minutes in a metre of soil, for twelve days. Returns day and night in °C."""
    _, declination, distance, hours = FLIGHTS[flight]
    d, latitude, slope, aspect = np.radians([declination, 52.59, slope, aspect])
    capacity, step, depths = 1.8e6, 120, np.append(0, np.cumsum(0.002 * 1.13 ** np.arange(36)))
    widths, links = np.gradient(depths) * np.r_[0.5, np.ones(35), 0.5], np.diff(np.eye(37), axis=0)
    stiffness = links.T @ (links / np.diff(depths)[:, None])
    inverses = [np.linalg.inv(np.diag(capacity * widths / step) + p**2 / capacity * stiffness / 2) for p in INERTIA]
    forward = np.array(
        [
            inverse @ (np.diag(capacity * widths / step) - p**2 / capacity * stiffness / 2)
            for p, inverse in zip(INERTIA, inverses)
        ]
    )
    heating, column, surface = np.array(inverses)[:, :, 0], np.full((5, 37), 295.0), []
    for index in range(720 * 12):
        angle = np.radians(15 * ((index + 0.5) / 30 - 12))
        up = np.sin(d) * np.sin(latitude) + np.cos(d) * np.cos(latitude) * np.cos(angle)
        azimuth = np.arctan2(np.sin(angle), np.cos(angle) * np.sin(latitude) - np.tan(d) * np.cos(latitude)) + np.pi
        incidence = np.cos(slope) * up + np.sin(slope) * np.sqrt(1 - up**2) * np.cos(azimuth - aspect)
        light = (0.85 * max(incidence, 0) + 0.15 * up * (1 + np.cos(slope)) / 2) * (up > 0) * 1361 * 0.75 / distance**2
        air = 289 + 5 * np.cos(angle - np.pi / 4)
        flux = (1 - albedo) * light + exchange * (air - column[:, 0]) + 0.97 * (320 - 5.670374e-8 * column[:, 0] ** 4)
        column = np.einsum("pij,pj->pi", forward, column) + heating * flux[:, None]
        surface.append(column[:, 0].copy())
        if index % 720 == 719 and index < 720 * 9:  # Hastens the deep soil to the daily mean.
            column[:, 28:] = np.mean(surface[-720:], axis=0)[:, None]
    return [
        np.array([np.interp(hour, np.arange(1, 721) / 30, series) for series in np.transpose(surface[-720:])]) - 273.15
        for hour in hours
    ]


def inputs(flight, **ground):
    images = {
        key: raster(f"{key}.tif", np.tile(values, (3, 1)), GRID, "EPSG:4326")
        for key, values in zip(("DAY", "NIGHT"), simulate(flight, **ground))
    }
    return {**images, "DAY_TIME": FLIGHTS[flight][0][0], "NIGHT_TIME": FLIGHTS[flight][0][1]}


@pytest.mark.parametrize("flight", FLIGHTS)
@pytest.mark.parametrize(("slope", "aspect"), [(0, 0), (20, 0), (20, 90), (20, 180), (20, 270)])
@pytest.mark.slow
def test_within_five_per_cent(flight, slope, aspect):
    north, east = np.indices((3, 5)) * np.reshape([-1.1128, 0.6777], (2, 1, 1))
    heights = -np.tan(np.radians(slope)) * (east * np.sin(np.radians(aspect)) + north * np.cos(np.radians(aspect)))
    dem = {"DEM": raster("dem.tif", 100 + heights, GRID, "EPSG:4326")} if slope else {}
    result = run("thermalinertia", **inputs(flight, slope=slope, aspect=aspect), **dem).values_out[1]
    assert result == pytest.approx(INERTIA, rel=0.05)


def test_an_albedo_raster():
    albedo = raster("a.tif", np.full((3, 5), 0.38), GRID, "EPSG:4326")
    assert run("thermalinertia", ALBEDO_RASTER=albedo, **inputs("June", albedo=0.38)).values_out[0] == pytest.approx(
        INERTIA, rel=0.05
    )


def test_the_range_holds_the_truth_and_known_ground_fits_the_exchange():
    parameters = inputs("June", exchange=18)
    wrong = run("thermalinertia", RANGE=Path("range.tif"), **parameters).values_out[0]
    least, greatest = read("range.tif")[:, 0]
    assert (least < INERTIA).all() and (wrong > 1.03 * INERTIA).all() and (wrong < greatest).all()
    x = GRID[0] + 2e-5
    known = vector("k.gpkg", [(f"POLYGON (({x} 52, {x + 1e-5} 52, {x + 1e-5} 53, {x} 53, {x} 52))", {})], "EPSG:4326")
    result = run("thermalinertia", KNOWN_GROUND=known, KNOWN_INERTIA=1400, **parameters)
    assert result["EXCHANGE_USED"] == pytest.approx(18, rel=0.05) and result.values_out[0] == pytest.approx(
        INERTIA, rel=0.05
    )


def test_flags():
    day = raster("d.tif", np.array([[13.0, 10.1, 80, 35, 46, np.nan]]), GRID, "EPSG:4326", unit="°C")
    night = raster("n.tif", np.full((1, 6), 10.0), GRID, "EPSG:4326")
    result = run("thermalinertia", **{**inputs("June"), "DAY": day, "NIGHT": night}, FLAGS=Path("f.tif"))
    np.testing.assert_array_equal(read("f.tif")[0], [1, 1, 2, 0, 8, np.nan])
    assert np.isfinite(result.values_out[0]).tolist() == [False, False, False, True, True, False]


def test_refusals():
    parameters = inputs("June")
    for message, changes in {
        "swapped": {"DAY": parameters["NIGHT"], "NIGHT": parameters["DAY"]},
        "high at DAY_TIME": {"DAY_TIME": "1998-06-19T12:40-11:00"},
        "NIGHT_TIME.*no UTC offset": {"NIGHT_TIME": "1998-06-20T04:21"},
        "go together": {"KNOWN_INERTIA": 1000},
    }.items():
        with refused(message):
            run("thermalinertia", **{**parameters, **changes})


def test_padding_in_the_dem_is_no_cliff():
    parameters = inputs("June")
    heights = np.full((3, 5), 100.0) + np.arange(5) * 1e-3
    heights[:, 0] = -9999
    result = run("thermalinertia", DEM=raster("dem.tif", heights, GRID, "EPSG:4326"), **parameters).values_out
    assert result[1, 1:] == pytest.approx(INERTIA[1:], rel=0.03) and np.isnan(result[:, 0]).all()


def test_no_solution_says_which_way_and_what_would_solve_it():
    def flat(day_c):
        images = {"DAY": day_c, "NIGHT": 10.0}
        return {
            key: raster(f"{key}.tif", np.full((2, 2), c), GRID, "EPSG:4326", unit="°C") for key, c in images.items()
        }

    parameters = {**inputs("June"), **flat(12.0)}
    with refused(r"too little: by 2\.0 K.*raise EXCHANGE"):
        run("thermalinertia", **parameters)
    parameters.update(flat(62.0))
    with pytest.raises(QgsProcessingException, match=r"too much: by 52\.0 K.*lower") as error:
        run("thermalinertia", **parameters)
    exchange, inertia = re.search(r"at ([\d.]+) their inertia would be (\d+)", str(error.value)).groups()
    result = run("thermalinertia", EXCHANGE=float(exchange), **parameters)
    assert result.values_out[0, 0] == pytest.approx(int(inertia), rel=0.05)
    assert "cannot be compared between flights" in result.log.infos
