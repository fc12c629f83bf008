"""Synthetic flights, whose ground is known exactly."""

import os
import shutil
from datetime import timedelta
from pathlib import Path

import numpy as np
import pytest
from helpers.cameras import false_colours, jpeg
from helpers.flights import START, Ground, fly, strips
from helpers.planted import features
from helpers.scenes import smooth_noise
from helpers.support import NORTH, UTM, WEST, raster, read, refused, run, text_file
from osgeo import gdal
from PIL import Image

pytestmark = pytest.mark.slow

RNG = np.random.default_rng(1)
VALUES = 20 + smooth_noise(RNG, (400, 480), 12) + 0.5 * smooth_noise(RNG, (400, 480), 1.5)
GROUND = Ground(VALUES, 0.5, (WEST, NORTH))
PLAN = strips((60, 65, 172, 130), 16, 21)
ROUGH_TAGS = {"gps_error_m": 1.5, "angle_error_deg": 1.5, "compass_error_deg": 5}


def error_k(path, ground=GROUND):
    """The root mean square once a plane is removed."""
    error = read(path) - ground.under(path)
    known = ~np.isnan(error)
    plane = np.column_stack([np.ones(known.sum()), *np.nonzero(known)])
    return np.std(error[known] - plane @ np.linalg.lstsq(plane, error[known], rcond=None)[0])


def truth():
    return raster("truth.tif", VALUES, (WEST, 0.5, 0, NORTH, 0, -0.5))


@pytest.mark.parametrize(("turning", "as_jpeg"), [(True, False), (False, True)])
def test_drift_jumps_and_the_pattern_go(turning, as_jpeg):
    flown = fly("card", GROUND, strips((60, 65, 172, 130), 16, 21, turning), drift_k=5, pattern_k=3, jpeg=as_jpeg)
    extras = {"SPREAD": Path("s.tif"), "FOOTPRINTS": Path("f.gpkg"), "REPORT": Path("r.html")}
    result = run("flightmosaic", FOLDER=flown.folder, **extras)
    assert error_k("out.tif") < 0.06 and result["OVERLAP_RMS"] < 0.05 and np.nanmedian(read("s.tif")) < 0.05
    assert (result["FRAME_COUNT"], result["UNMATCHED_COUNT"], result.log.warnings) == (32, 0, "")
    offsets = np.array([row["offset"] for row in features("f.gpkg")]) - flown.offsets
    plane = np.column_stack([np.ones(32), PLAN[:, :2]])
    assert np.abs(offsets - plane @ np.linalg.lstsq(plane, offsets, rcond=None)[0]).max() < 0.05
    assert Path("r.html").read_text(encoding="utf-8").count("<img") == 3


def test_a_steady_camera_gets_no_structure_and_keeps_its_level_and_trend():
    sloping = Ground(VALUES + np.arange(400)[:, None] / 100, 0.5, (WEST, NORTH))
    path = run("flightmosaic", FOLDER=fly("card", sloping, PLAN).folder)["OUTPUT"]
    assert np.sqrt(np.nanmean((read(path) - sloping.under(path)) ** 2)) < 0.06


def test_rough_tags_and_a_reference():
    flown = fly("card", GROUND, PLAN, drift_k=5, pattern_k=3, **ROUGH_TAGS)
    result = run("flightmosaic", FOLDER=flown.folder, REFERENCE=truth())
    assert error_k("out.tif") < 0.1 and "Aligned to" in result.log.infos


@pytest.mark.parametrize("with_dem", [True, False])
def test_a_hill(with_dem):
    def hill(east, south):
        return 8 * np.exp(-((east - 120) ** 2 + (south - 100) ** 2) / 5000)

    ground = Ground(VALUES, 0.5, (WEST, NORTH), hill)
    dem = raster("dem.tif", 300 + hill(*np.indices((200, 240))[::-1] + 0.5)) if with_dem else None
    run("flightmosaic", FOLDER=fly("card", ground, PLAN, drift_k=3).folder, DEM=dem, REFERENCE=None if dem else truth())
    assert error_k("out.tif") < 0.1


def test_a_walker_and_a_dead_pixel_leave_no_mark():
    def spoil(frame, values):
        values[40, 70] = 0
        if frame in (11, 12):
            values[60:66, 70 + frame : 76 + frame] += 15

    result = run("flightmosaic", FOLDER=fly("card", GROUND, PLAN, spoil=spoil).folder)
    error = np.abs(result.values_out - GROUND.under("out.tif"))
    assert np.nanmax(error[15:-15, 15:-15]) < 0.6 and "Dead pixels left out: 1." in result.log.infos


def test_bare_frames_keep_their_tags_place_and_are_flagged():
    def spoil(frame, values):
        if frame == 12:
            values[...] = RNG.normal(20, 0.04, values.shape)

    result = run("flightmosaic", FOLDER=fly("card", GROUND, PLAN, spoil=spoil).folder, FOOTPRINTS=Path("f.gpkg"))
    (lone,) = (row for row in features("f.gpkg") if not row["matched"])
    assert lone["name"] == "DJI_0013.tif" and lone["moved_m"] < 0.5 and "DJI_0013.tif" in result.log.warnings
    assert error_k("out.tif") < 0.08


def test_crop_rows_do_not_pull_frames_a_row_out():
    rows = 1.5 * np.sin(np.arange(400)[:, None] * 2 * np.pi / 7)
    ground = Ground(0.3 * VALUES + rows, 0.5, (WEST, NORTH))
    result = run("flightmosaic", FOLDER=fly("card", ground, PLAN, **ROUGH_TAGS).folder)
    assert result["UNMATCHED_COUNT"] == 0 and result["OVERLAP_RMS"] < 0.12


def test_a_cluttered_card():
    flown = fly("card/DCIM/100", GROUND, PLAN, jpeg=True, first_number=990)
    earlier = START - timedelta(seconds=8)
    for number, height in enumerate((20, 45, 70)):
        fly(
            "card/DCIM/099",
            GROUND,
            PLAN[:1],
            jpeg=True,
            height_m=height,
            first_number=number,
            start=earlier + timedelta(seconds=2 * number),
        )
    fly("card/DCIM/101", GROUND, PLAN[:20], jpeg=True, start=START + timedelta(minutes=5))
    jpeg("card/DCIM/100/visible.jpg", false_colours(VALUES))
    text_file("card/DCIM/100/film.MP4", "")
    shutil.copy("card/DCIM/100/DJI_0003.jpg", "card/DCIM/100/DJI_0003 (1).jpg")
    os.truncate("card/DCIM/100/DJI_0005.jpg", 9000)
    result = run("flightmosaic", FOLDER=Path("card"), FOOTPRINTS=Path("f.gpkg"))
    log = result.log.infos + result.log.warnings
    for reason, count in (
        ("measurements", 1),
        ("video", 1),
        ("frame", 1),
        ("damaged", 1),
        ("flight", 20),
        ("descending", 3),
    ):
        assert f"{reason}: {count} (" in log
    used = [row["name"][9:17] for row in features("f.gpkg")]
    assert used == [name[:8] for name in flown.names if name != "DJI_0005.jpg"] and error_k("out.tif") < 0.06
    assert run("flightmosaic", FOLDER=Path("card"), FLIGHT=2)["FRAME_COUNT"] == 20
    with refused("no flight 3"):
        run("flightmosaic", FOLDER=Path("card"), FLIGHT=3)


def test_a_change_of_battery_is_one_flight():
    fly("card", GROUND, PLAN[:16])
    fly("card", GROUND, PLAN[16:], first_number=17, start=START + timedelta(minutes=6))
    assert run("flightmosaic", FOLDER=Path("card"))["FRAME_COUNT"] == 32


@pytest.mark.parametrize("columns", ["File;X;Y;Yaw;Height", "File;X;Y"])
def test_a_table_of_positions(columns):
    flown = fly("card", GROUND, PLAN, tagged=False, drift_k=5)
    rows = [[name, *tags, 90][: columns.count(";") + 1] for name, tags in zip(flown.names, flown.tags.tolist())]
    table = text_file("p.csv", "\n".join([columns, *(";".join(map(str, row)) for row in rows)]))
    with refused("32 × without a position"):
        run("flightmosaic", FOLDER=flown.folder)
    run("flightmosaic", FOLDER=flown.folder, POSITIONS=table, POSITIONS_CRS=UTM)
    assert error_k("out.tif") < 0.1


def test_open_drone_map_positions_name_their_crs():
    flown = fly("card", GROUND, PLAN[:12], tagged=False)
    rows = [f"{name} {x} {y} 290 0 0 0" for name, (x, y, _) in zip(flown.names, flown.tags.tolist())]
    run("flightmosaic", FOLDER=flown.folder, POSITIONS=text_file("geo.txt", "\n".join(["WGS84 UTM 30N", *rows])))
    assert error_k("out.tif") < 0.1 and "30N" in gdal.Open("out.tif").GetProjection()
    other = text_file("other.csv", "file,x,y\nIMG_1.tif,1,2")
    with refused("names none of the frames"):
        run("flightmosaic", FOLDER=flown.folder, POSITIONS=other)


def test_spreadsheet_times_tell_day_from_night():
    flown = fly("card", GROUND, np.vstack([PLAN[:8], PLAN[:6]]), tagged=False)
    days = 45462.55 + np.arange(14) * 2 / 86400 + 0.6 * (np.arange(14) >= 8)
    rows = [f"{name},{x},{y},{day:.8f}" for name, (x, y, _), day in zip(flown.names, flown.tags.tolist(), days)]
    table = text_file("p.csv", "\n".join(["file,x,y,time", *rows]))
    result = run("flightmosaic", FOLDER=flown.folder, POSITIONS=table, POSITIONS_CRS=UTM)
    assert result["FRAME_COUNT"] == 8 and "2: 6 frames from 2024-06-20 03:36" in result.log.warnings


def test_corrected_frames_are_level_and_keep_their_place():
    steady, drifting = (fly(name, GROUND, PLAN, drift_k=k, pattern_k=k, jpeg=True) for name, k in (("a", 0), ("b", 4)))
    run("flightmosaic", FOLDER=drifting.folder, CORRECTED_FOLDER=Path("b/level"))
    run("flightmosaic", FOLDER=steady.folder, CORRECTED_FOLDER=Path("plain"))
    apart = np.array([read(path) - read(Path("plain", path.name)) for path in Path("b/level").iterdir()])
    assert len(apart) == 32 and apart.std() < 0.15
    with Image.open("b/level/DJI_0001.tif") as frame:
        gps = frame.getexif().get_ifd(34853)
    assert (gps[1], gps[3], float(gps[6])) == ("N", "W", 90) and float(gps[2][0]) == 52
    assert gdal.Open("b/level/DJI_0001.tif").GetRasterBand(1).GetUnitType() == "°C"
    assert run("flightmosaic", FOLDER=Path("b/level"))["FRAME_COUNT"] == 32 and error_k("out.tif") < 0.06
    assert run("flightmosaic", FOLDER=drifting.folder, CORRECTED_FOLDER=Path("b/level"))["FRAME_COUNT"] == 32
    with refused("holds the frames themselves"):
        run("flightmosaic", FOLDER=Path("b/level"), CORRECTED_FOLDER=Path("b/level"))


@pytest.mark.parametrize("count", [1, 2])
def test_very_few_frames(count):
    result = run("flightmosaic", FOLDER=fly("card", GROUND, PLAN[:count]).folder, REPORT=Path("r.html"))
    assert result["FRAME_COUNT"] == count and error_k("out.tif") < 0.35


def test_refusals():
    Path("empty").mkdir()
    with refused("no thermal frame"):
        run("flightmosaic", FOLDER=Path("empty"))
    with refused("not a folder"):
        run("flightmosaic", FOLDER=Path("missing"))
    folder, far = fly("card", GROUND, PLAN[:6]).folder, raster("far.tif", VALUES, (WEST + 9000, 1, 0, NORTH, 0, -1))
    for key in ("DEM", "REFERENCE"):
        with refused("overlap"):
            run("flightmosaic", FOLDER=folder, **{key: far})
    with refused("also an input"):
        run("flightmosaic", FOLDER=folder, OUTPUT=Path("card/DJI_0002.tif"))
