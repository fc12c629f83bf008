"""Invented ground whose surface effects are known, and the real desert."""

import re
from pathlib import Path

import numpy as np
import pytest
from helpers.planted import GRID, PIXEL, features, marks_of, metres, plant_in_real
from helpers.scenes import smooth_noise
from helpers.support import NORTH, WEST, box, raster, read, read_masked, refused, run, vector
from osgeo import gdal
from scipy import ndimage

SHAPE = (300, 340)
X, Y = metres(SHAPE)
RNG = np.random.default_rng(5)
PITS = [(40, 40), (120, 50), (60, 110), (135, 115)]
TO_PIT = np.min([np.hypot(X - x, Y - y) for x, y in PITS], axis=0)
PIT = np.exp(-((TO_PIT / 3.5) ** 4))
SPOTS = [spot for spot in RNG.uniform(8, (162, 142), (70, 2)) if np.hypot(*(spot - PITS).T).min() > 14]
BUSH = np.min([np.hypot(X - x, Y - y) for x, y in SPOTS], axis=0) < 2
# The bushes are 2.5 m high, and the sun 40° high in the west.
SHADE = np.any([np.roll(BUSH, step, 1) for step in range(1, 6)], axis=0) & ~BUSH
HILLS = 0.5 * smooth_noise(RNG, SHAPE, 14)
GROUND = 25 + 0.01 * X - PIT + RNG.normal(0, 0.08, SHAPE)
DAY = GROUND + ndimage.gaussian_filter(8 * np.gradient(HILLS, PIXEL)[1] - 5.0 * BUSH - 3.0 * SHADE, 0.7)
HEIGHTS = 300 + HILLS + BUSH * RNG.normal(2.5, 0.1, SHAPE) + RNG.normal(0, 0.01, SHAPE)
SOIL, LEAVES = np.array([150, 130, 110])[:, None, None], np.array([50, 90, 40])[:, None, None]
PHOTO = np.where(BUSH, LEAVES, SOIL * (1 - 0.55 * SHADE)) + RNG.normal(0, 2, (3, *SHAPE))
ASIDE = (WEST + 1, PIXEL, 0, NORTH + 0.5, 0, -PIXEL)


def stored(name, values, transform=GRID, kind=np.float32):
    return raster(f"{name}.tif", np.asarray(values, kind), transform)


def removed(thermal=DAY, **parameters):
    outputs = {"EXPLAINED": Path("explained.tif"), "COVER": Path("cover.tif")}
    return run("removesurface", INPUT=stored("day", thermal), **outputs, **parameters)


def error(values):
    return np.nanstd(values - GROUND)


def depth(values):
    return values[(TO_PIT > 6) & (TO_PIT < 9)].mean() - values[TO_PIT < 2].mean()


@pytest.mark.slow
@pytest.mark.parametrize(("transform", "moved"), [(GRID, False), (ASIDE, True)])
def test_the_ground_is_left_with_its_level_trend_and_pits(transform, moved):
    result = removed(DSM=stored("dsm", HEIGHTS, transform))
    left = result.values_out
    assert error(left) < 0.13 < 0.9 < error(DAY) and result["R2"] > 0.9
    assert np.mean(left - GROUND) == pytest.approx(0, abs=0.1) and depth(left) == pytest.approx(1, abs=0.1)
    np.testing.assert_allclose(left + read(result["EXPLAINED"]), DAY, atol=1e-4)
    assert ("moved by 1.1 m" in result.log.infos) == moved
    height, azimuth = map(int, re.search(r"sun (\d+)° high, at azimuth (\d+)°", result.log.infos).groups())
    assert abs(height - 40) <= 8 and abs(azimuth - 270) <= 10


@pytest.mark.slow
def test_bushes_leave_no_marks():
    left = removed(DSM=stored("dsm", HEIGHTS, ASIDE), PHOTO=stored("photo", PHOTO, ASIDE, np.uint8))["OUTPUT"]
    found = features(run("anomalies", INPUT=left, OUTPUT=Path("marks.gpkg"))["OUTPUT"])
    places = [(round(mark["x"] / 5) * 5, round(mark["y"] / 5) * 5) for mark in found]
    # Slopes are less well known along the edge of the model, which leaves up to 0.2 K there.
    assert sorted((x, y) for x, y in places if 5 < x < 165 and 5 < y < 145) == sorted(PITS)


def test_cover_with_the_sun_from_the_time():
    result = removed(DSM=stored("dsm", HEIGHTS), TIME="2024-06-19T16:10Z")
    cover = read(result["COVER"])
    assert cover.dtype == np.uint8
    for value, truth in ((3, BUSH), (4, SHADE), (1, ~BUSH & ~SHADE)):
        assert np.sum((cover == value) & truth) / np.sum((cover == value) | truth) > 0.7
    store = gdal.Open(result["COVER"])
    store.GetFileList()  # Makes GDAL 3.6 read the side file with the names.
    assert store.GetRasterBand(1).GetCategoryNames()[3:5] == ["Standing object", "Shade"]


@pytest.mark.slow
@pytest.mark.parametrize("time", [None, "2024-06-19T01:00Z"])
def test_a_night_has_no_shade(time):
    result = removed(GROUND + 2 * ndimage.gaussian_filter(BUSH * 1.0, 1), DSM=stored("dsm", HEIGHTS), TIME=time)
    assert 4 not in read(result["COVER"]) and error(result.values_out) < 0.08


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "scale"), [(np.uint8, 1), (np.uint16, 250), (np.float32, 0.002)])
def test_a_photo_alone(kind, scale):
    thermal = GROUND - ndimage.gaussian_filter(5.0 * BUSH + 3.0 * SHADE, 0.7)
    result = removed(thermal, PHOTO=stored("photo", PHOTO * scale, ASIDE, kind))
    cover = read(result["COVER"])
    assert error(result.values_out) < 0.15 and np.mean(cover[SHADE] == 4) > 0.5 and 5 not in cover


@pytest.mark.slow
@pytest.mark.parametrize("hollow_m", [0.1, 0.3])
def test_a_mark_stays_under_a_crop_mark_and_in_a_hollow(hollow_m):
    photo = PHOTO * (1 + PIT * np.array([0.04, 0.12, 0.04])[:, None, None])
    heights = HEIGHTS - HILLS - hollow_m * np.exp(-((TO_PIT / 3.5) ** 2))
    thermal = GROUND - ndimage.gaussian_filter(5.0 * BUSH + 3.0 * SHADE, 0.7)
    result = removed(thermal, DSM=stored("dsm", heights), PHOTO=stored("photo", photo, kind=np.uint8))
    assert depth(result.values_out) > 0.85


def test_water_is_known_by_named_bands():
    pond = np.hypot(X - 90, Y - 80) < 8
    bands = np.where(pond, np.array([0.02, 0.03, 0.05])[:, None, None], np.array([0.4, 0.05, 0.08])[:, None, None])
    path = stored("bands", bands * RNG.normal(1, 0.01, bands.shape))
    store = gdal.Open(path, gdal.GA_Update)
    for number, name in enumerate(("NIR", "Red", "Green"), 1):
        store.GetRasterBand(number).SetDescription(name)
    del store
    result = removed(GROUND - 6 * pond, PHOTO=path)
    assert (read(result["COVER"]) == np.where(pond, 5, 2)).all() and error(result.values_out) < 0.08


@pytest.mark.slow
def test_fine_pixels_and_a_model_in_another_crs():
    fine = stored("fine", DAY.repeat(4, 0).repeat(4, 1), (WEST, PIXEL / 4, 0, NORTH, 0, -PIXEL / 4))
    gdal.Warp("degrees.tif", stored("dsm", HEIGHTS), dstSRS="EPSG:4326", resampleAlg="bilinear", dstNodata=np.nan)
    left = run("removesurface", INPUT=fine, DSM=Path("degrees.tif")).values_out
    assert not np.isnan(left).any() and error(left[1::4, 1::4]) < 0.17
    assert not list(Path().glob(".thermoprospect*"))


def test_a_model_of_part_of_the_ground_and_a_mask():
    mask = vector("mask.gpkg", [(box(0, 0, 170, 100), {})])
    result = removed(DSM=stored("dsm", HEIGHTS[:, :200]), MASK=mask)
    left, cover = result.values_out, read(result["COVER"])
    assert np.isnan(left[200:]).all() and (cover[:200, :198] > 0).all() and not cover[:, 202:].any()
    assert np.std((left - GROUND)[:200, :190]) < 0.15 and np.std((left - DAY)[:200, 250:]) < 0.02


@pytest.mark.slow
def test_tiles_leave_no_seams():
    def tiled(values):
        return np.tile(values[:296, :336], (3, 5))

    left = removed(tiled(DAY), DSM=stored("dsm", tiled(HEIGHTS)), PHOTO=stored("photo", tiled(PHOTO))).values_out
    assert np.abs(left[296:592, 336:672] - left[296:592, 1008:1344]).max() < 0.05


def test_it_needs_a_surface():
    day = stored("day", DAY)
    with refused("Choose DSM, PHOTO or both"):
        run("removesurface", INPUT=day)


@pytest.mark.slow
def test_marks_planted_in_the_desert(field_data):
    recalls = []
    for tile in ("", "_west"):
        path = str(field_data / f"desert/thermal{tile}.tif")
        grid = gdal.Open(path).GetGeoTransform()
        for seed in range(4):
            values, marks = plant_in_real(read_masked(path), grid[1], np.random.default_rng(seed), 1)
            planted = raster("planted.tif", values.astype(np.float32), grid, "EPSG:32636")
            left = run("removesurface", INPUT=planted, DSM=field_data / f"desert/dsm{tile}.tif")["OUTPUT"]
            found = run("anomalies", INPUT=left, MIN_SIZE=2, MAX_SIZE=30, OUTPUT=Path("marks.gpkg"))["OUTPUT"]
            recalls.append(marks_of(marks, features(found, grid[::3]))[0])
    assert np.mean(recalls) >= 0.7


@pytest.mark.slow
@pytest.mark.parametrize(
    ("crs", "unit"), [("EPSG:2263", None), ("EPSG:32630", "US survey foot"), ("EPSG:32630+6360", None)]
)
def test_heights_in_feet(crs, unit):
    foot = 1200 / 3937
    grid = (1e6, PIXEL / foot, 0, 2e5, 0, -PIXEL / foot) if crs == "EPSG:2263" else GRID
    day, dsm = raster("day.tif", DAY, grid, crs[:10]), raster("dsm.tif", HEIGHTS / foot, grid, crs, unit=unit)
    result = run("removesurface", INPUT=day, DSM=dsm)
    assert abs(int(re.search(r"sun (\d+)° high", result.log.infos)[1]) - 40) <= 8 and error(result.values_out) < 0.13
    assert ("gives no unit for its heights" in result.log.warnings) == (crs == "EPSG:2263")


@pytest.mark.slow
def test_the_suns_height_on_pixels_in_degrees():
    """At 55° N such pixels are 0.57 times as wide as they are high."""
    stretched = [ndimage.zoom(each, (1, 1 / np.cos(np.radians(55))), order=1) for each in (DAY, HEIGHTS)]
    grid = (-2, PIXEL / 111_320, 0, 55, 0, -PIXEL / 111_320)
    day, dsm = (raster(f"{number}.tif", each, grid, "EPSG:4326") for number, each in enumerate(stretched))
    found = run("removesurface", INPUT=day, DSM=dsm).log.infos
    assert abs(int(re.search(r"sun (\d+)° high", found)[1]) - 42) <= 5


@pytest.mark.slow
@pytest.mark.parametrize("stored", ["feet", "degrees"])
def test_the_real_desert_gives_the_same_in_feet_and_in_degrees(field_data, stored):
    def measured(thermal, dsm):
        result = run("removesurface", INPUT=thermal, DSM=dsm, COVER=Path("cover.tif"))
        cover = read("cover.tif")
        return result["R2"], np.mean(cover[cover > 0] == 4), int(re.search(r"sun (\d+)° high", result.log.infos)[1])

    paths, copies, foot = [field_data / f"desert/{name}.tif" for name in ("thermal", "dsm")], [], 1200 / 3937
    origin = gdal.Open(str(paths[0])).GetGeoTransform()[::3]
    for path in paths:
        x, across, _, y, _, down = gdal.Open(str(path)).GetGeoTransform()
        values, (x, y) = read_masked(path), np.subtract((x, y), origin)
        if stored == "feet":
            grid = (1e6 + x / foot, across / foot, 0, 2e5 + y / foot, 0, down / foot)
            copies.append(raster(path.name, values / foot if copies else values, grid, "EPSG:2263"))
        else:  # Moved to 55° N, where square pixels in degrees are narrow on the ground.
            moved = raster("moved.tif", values, (5e5 + x, across, 0, 6.1e6 + y, 0, down), nodata=np.nan)
            gdal.Warp(path.name, moved, dstSRS="EPSG:4326", resampleAlg="bilinear")
            copies.append(Path(path.name))
    (r2, shade, sun_deg), expected = measured(*copies), measured(*paths)
    assert r2 == pytest.approx(expected[0], abs=0.05) and shade == pytest.approx(expected[1], abs=0.003)
    assert sun_deg == pytest.approx(expected[2], abs=5)
