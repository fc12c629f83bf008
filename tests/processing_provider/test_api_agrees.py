"""Each documented function gives what its algorithm gives, with its defaults and with other settings."""

from pathlib import Path

import numpy as np
import pytest
from helpers.flights import Ground, fly, strips
from helpers.planted import GRID, bare_ground, features
from helpers.scenes import Distortion, day_and_night, smooth_noise
from helpers.site_plans import Built, build, read_plan
from helpers.support import NORTH, UTM, WEST, raster, read, run, text_file
from osgeo import gdal

from thermoprospect import api

RNG = np.random.default_rng(1)
VALUES = 20 + smooth_noise(RNG, (300, 400), 12) + 0.5 * smooth_noise(RNG, (300, 400), 1.5)


def assert_same(first, second):
    np.testing.assert_array_equal(read(first), read(second))
    infos = [gdal.Info(str(path), format="json") for path in (first, second)]
    for key in ("geoTransform", "coordinateSystem", "bands"):
        assert infos[0][key] == infos[1][key]
    assert len({info["metadata"][""]["THERMOPROSPECT_ALGORITHM"] for info in infos}) == 1


@pytest.mark.parametrize(
    ("arguments", "parameters"),
    [
        ({}, {}),
        ({"model": "price_1977"}, {"MODEL": 1}),
        (
            {"model": "kahle_alley", "day_time": "2024-06-19T13:00Z", "transmittance": 0.6, "flux_ratio": 2},
            {"MODEL": 2, "DAY_TIME": "2024-06-19T13:00Z", "TRANSMITTANCE": 0.6, "FLUX_RATIO": 2},
        ),
        (
            {"albedo_raster": "albedo.tif", "night_unit": "fahrenheit", "min_difference_k": 33},
            {"ALBEDO_RASTER": Path("albedo.tif"), "NIGHT_UNIT": 3, "MIN_DIFFERENCE": 33},
        ),
    ],
)
def test_ati(arguments, parameters):
    day, night, _ = raster("day.tif", VALUES), raster("night.tif", VALUES / 2), raster("albedo.tif", VALUES / 100)
    theirs = run("ati", DAY=day, NIGHT=night, DIFFERENCE=Path("change.tif"), **parameters)
    ours = api.apparent_thermal_inertia(day, night, "a.tif", difference="b.tif", **arguments)
    assert_same("a.tif", "out.tif")
    assert_same("b.tif", "change.tif")
    assert (ours.valid_count, ours.below_floor_count) == (theirs["VALID_COUNT"], theirs["BELOW_FLOOR_COUNT"])


@pytest.mark.slow
@pytest.mark.parametrize("seeded", [False, True])
def test_align(seeded):
    day, night, *_ = day_and_night(Distortion((200, 220), (4, -3)), patch=20)
    paths = raster("day.tif", day), raster("night.tif", np.array([night, 2 * night]), *[None] * seeded)
    rows = [f"{WEST + x},{NORTH - y},{x},{-y},1" for x, y in ((30, 30), (180, 40), (100, 170))]
    seeds = text_file("seeds.points", "\n".join(["mapX,mapY,sourceX,sourceY,enable", *rows]))
    arguments = {"gcps": seeds, "model": "affine", "resampling": "cubic", "moving_band": 2} if seeded else {}
    parameters = {"GCPS": seeds, "MODEL": 3, "RESAMPLING": 2, "MOVING_BAND": 2} if seeded else {}
    theirs = run("coregister", REFERENCE=paths[0], MOVING=paths[1], **parameters)
    ours = api.align(*paths, "a.tif", **arguments)
    assert_same("a.tif", "out.tif")
    numbers = [theirs[key] for key in ("TIE_COUNT", "RMSE", "COVERAGE", "MODEL_USED")]
    assert [ours.tie_count, ours.rmse_px, ours.coverage, ours.model_used] == numbers


@pytest.mark.slow
@pytest.mark.parametrize("tagged", [True, False])
def test_mosaic(tagged):
    plan = strips((60, 60, 130, 90), 14, 21)
    flown = fly("card", Ground(VALUES, 0.5, (WEST, NORTH)), plan, drift_k=2, tagged=tagged)
    rows = [f"{name},{x},{y}" for name, (x, y, _) in zip(flown.names, flown.tags.tolist())]
    table = text_file("p.csv", "\n".join(["file,x,y", *rows]))
    arguments = {} if tagged else {"positions": table, "positions_crs": UTM, "pixel_size_m": 0.8, "height_m": 90}
    parameters = {} if tagged else {"POSITIONS": table, "POSITIONS_CRS": UTM, "PIXEL_SIZE": 0.8, "HEIGHT": 90}
    theirs = run("flightmosaic", FOLDER=flown.folder, SPREAD=Path("spread.tif"), **parameters)
    ours = api.mosaic_flight(flown.folder, "a.tif", spread="b.tif", **arguments)
    assert_same("a.tif", "out.tif")
    assert_same("b.tif", "spread.tif")
    assert (ours.frame_count, ours.overlap_rms) == (theirs["FRAME_COUNT"], theirs["OVERLAP_RMS"])


@pytest.mark.parametrize(
    ("arguments", "parameters"),
    [
        ({}, {}),
        ({"shapes": ["ring"], "search": "filters", "max_size_m": 25}, {"SHAPES": [1], "SEARCH": 1, "MAX_SIZE": 25}),
    ],
)
def test_the_search(arguments, parameters):
    sites = [Built("house", 25, 25, 0.8), Built("ring", 65, 60, -0.7)]
    path = raster("a.tif", build(bare_ground(np.random.default_rng(1), (180, 180)), sites).astype(np.float32), GRID)
    result = api.find_anomalies(path, "ours.gpkg", **arguments)
    theirs = run("anomalies", INPUT=path, OUTPUT=Path("theirs.gpkg"), PLAN=Path("plan.gpkg"), **parameters)
    assert len(result.marks) == theirs["COUNT"] > 0 and len(result.plan) == len(read_plan(theirs["PLAN"])) > 0
    for ours, their in zip(features("ours.gpkg"), features(theirs["OUTPUT"])):
        assert ours.pop("polygon").Equals(their["polygon"])
        assert {key: value for key, value in ours.items() if value}.items() <= their.items()
    with pytest.raises(api.ThermoError, match="must be a new file"):
        api.find_anomalies(path, "ours.gpkg")
