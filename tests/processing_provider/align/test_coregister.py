from pathlib import Path

import numpy as np
import pytest
from helpers.accuracy import align, errors_against_truth
from helpers.scenes import Distortion, day_and_night, pixel_centres
from helpers.support import NORTH, UTM, WEST, on_map, points_file, raster, read, refused, run
from osgeo import gdal
from scipy import ndimage

SHAPE = (520, 600)
HARD = Distortion(SHAPE, (-42, 43), 3, 1.03, bend=3)
SMALL = Distortion((260, 300), (9.4, -6.7), 1, 1.01)


@pytest.fixture(scope="module")
def small():
    return day_and_night(SMALL, seed=1, patch=22)[:2]


def assert_accurate(errors):
    assert errors.size > 20_000
    assert np.median(errors) <= 0.25 and np.percentile(errors, 95) <= 0.8


@pytest.mark.parametrize(
    ("distortion", "scene"),
    [
        (HARD, {}),
        (Distortion(SHAPE, (60, 0), -3, 0.97, bend=3), {"sea": True, "holes": True}),
        (HARD, {"blocks": True, "patch": 60, "texture": 0.3}),
    ],
    ids=["patches", "sea and holes", "fields"],
)
@pytest.mark.slow
def test_accuracy_with_default_settings(distortion, scene):
    day, night, land = day_and_night(distortion, seed=2, **scene)
    result = align(raster("day.tif", day), night)
    assert_accurate(errors_against_truth(result, distortion, land))
    assert result["TIE_COUNT"] > 50 and result["RMSE"] < 1


@pytest.mark.slow
def test_a_plain_shift_is_not_dressed_up_and_holds_over_the_sea():
    shift = Distortion(SHAPE, (20.3, -11.6))
    day, night, _ = day_and_night(shift, seed=3, sea=True)
    result = align(raster("day.tif", day), night)
    assert result["MODEL_USED"] in ("Shift", "Similarity", "Affine")
    assert np.percentile(errors_against_truth(result, shift), 99) < 0.15


@pytest.mark.parametrize(("crs", "size"), [("EPSG:4326", 1.2e-5), ("EPSG:3857", 0.6), (UTM, 2)])
@pytest.mark.slow
def test_other_pixel_sizes_and_crss(crs, size):
    day, night, _ = day_and_night(HARD, seed=4, patch=30)
    layers = raster("n.tif", np.float32([night, *pixel_centres(SHAPE).T.reshape(2, *SHAPE)]))
    gdal.Warp("other.tif", layers, dstSRS=crs, xRes=size, yRes=size, resampleAlg="bilinear", dstNodata=np.nan)
    result = run("coregister", REFERENCE=raster("day.tif", day), MOVING=Path("other.tif"))
    result.came_from = result.values_out[1:].reshape(2, -1).T
    assert_accurate(errors_against_truth(result, HARD) / max(size, 1))


@pytest.mark.slow
def test_thermal_to_a_finer_colour_picture(small):
    day, night = small
    grey = np.clip((ndimage.zoom(day, 3, grid_mode=True, mode="nearest") - 15) * 8, 1, 255)
    picture = raster("p.tif", np.uint8([grey * 0 + 9, grey, grey]), (WEST, 1 / 3, 0, NORTH, 0, -1 / 3))
    result = align(picture, night, REFERENCE_BAND=2)
    assert_accurate(errors_against_truth(result, lambda points: 3 * SMALL(points)) / 3)


@pytest.mark.parametrize("transform", [None, (WEST + 3000, 1, 0, NORTH, 0, -1)], ids=["unreferenced", "far off"])
@pytest.mark.slow
def test_rough_seeds_start_an_image_that_is_turned_on_its_side(small, transform):
    day, night = small

    def truth(points):
        return SMALL(np.column_stack([300 - points[:, 1], points[:, 0]]))

    spots = np.array([(30.0, 40), (220, 60), (120, 260)])
    source = spots * (1, -1) + ((WEST + 3000, NORTH) if transform else 0)
    seeds = points_file("seeds.points", on_map(truth(spots) + [(3, -2), (-3, 1), (2, 3)]), source)
    reference = raster("day.tif", day)
    assert_accurate(errors_against_truth(align(reference, np.rot90(night), transform, GCPS=seeds), truth))
    with refused("seed points|do not overlap"):
        run("coregister", REFERENCE=reference, MOVING=Path("moving.tif"))


@pytest.mark.slow
def test_tie_points_gcp_file_and_report(small):
    day, night = small
    outputs = {"TIE_POINTS": Path("ties.gpkg"), "GCPS_OUTPUT": Path("ties.points"), "REPORT": Path("r.html")}
    result = align(raster("day.tif", day), night, **outputs)
    ties = gdal.OpenEx("ties.gpkg")
    rows = np.array(
        [(*f.GetGeometryRef().GetPoint_2D(), f["east_m"], f["north_m"], f["residual"]) for f in ties.GetLayer(0)]
    )
    assert len(rows) == result["TIE_COUNT"] and np.sqrt(np.mean(rows[:, 4] ** 2)) == pytest.approx(result["RMSE"])

    written = np.loadtxt("ties.points", delimiter=",", skiprows=2, encoding="utf-8")
    assert Path("ties.points").read_text().startswith("#CRS: PROJCRS")
    belongs = on_map(SMALL((written[:, 2:4] - (WEST, NORTH)) * (1, -1)))
    assert np.median(np.hypot(*(belongs - written[:, :2]).T)) < 0.3
    # Grid north is 1.2° off true north here, which turns a correction of 12 m by a quarter of a metre.
    assert rows[:, 2:4] == pytest.approx(written[:, :2] - written[:, 2:4], abs=0.45)

    again = run(
        "warpbygcps",
        MOVING=Path("moving.tif"),
        REFERENCE=Path("day.tif"),
        GCPS=Path("ties.points"),
        OUTPUT=Path("again.tif"),
    )
    assert np.nanmedian(np.abs(read(again["OUTPUT"])[1:] - result.values_out[1:])) < 0.1
    assert Path("r.html").read_text().count("data:image/png") == 2


@pytest.mark.slow
def test_a_model_that_does_not_suit_is_obeyed_and_warned_of(small):
    result = align(raster("day.tif", small[0]), small[1], MODEL=1, RESAMPLING=1)
    assert result["MODEL_USED"] == "Shift" and result["RMSE"] > 1.5 and "automatic" in result.log.warnings
    assert set(np.unique(result.came_from[np.isfinite(result.came_from)] % 1)) == {0.5}


def ploughed(seed):
    x, y = pixel_centres(SMALL.shape).T.reshape(2, *SMALL.shape)
    return np.sin((x + 0.3 * y) / 2 + seed) + np.random.default_rng(seed).normal(0, 0.2, x.shape)


def in_one_footprint(values):
    x, y = pixel_centres(values.shape).T.reshape(2, *values.shape)
    return np.where(np.hypot(x - 150, y - 130) < 110 + 15 * np.sin(x / 9), values + 280, 0)


@pytest.mark.parametrize(
    "pair",
    [
        lambda day, night: (day, day_and_night(SMALL, seed=9, patch=22)[1]),
        lambda day, night: (day, night[::-1]),
        lambda day, night: (day, night * 0 + 12),
        lambda day, night: (ploughed(1), ploughed(2)),
        lambda day, night: (in_one_footprint(day), in_one_footprint(night[::-1])),
    ],
    ids=["another place", "upside down", "constant", "plough lines", "only the outline"],
)
@pytest.mark.slow
def test_images_that_do_not_match_are_refused(small, pair):
    reference, moving = (raster(name, values) for name, values in zip(("a.tif", "b.tif"), pair(*small)))
    with refused("do not match.*seed points"):
        run("coregister", REFERENCE=reference, MOVING=moving, TIE_POINTS=Path("t.gpkg"), REPORT=Path("r.html"))


def test_a_tiny_overlap_is_refused(small):
    reference, moving = raster("a.tif", small[0][:30, :30]), raster("b.tif", small[1][:30, :30])
    with refused("too little"):
        run("coregister", REFERENCE=reference, MOVING=moving)
