"""Synthetic cards whose tags are wrong, whose frames disagree, or whose degrees come from DJI's cameras."""

import os
from datetime import timedelta
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from helpers.cameras import h20t_jpeg, m3t_jpeg
from helpers.flights import START, Ground, fly, strips
from helpers.planted import features
from helpers.scenes import smooth_noise
from helpers.support import NORTH, UTM, WEST, Log, raster, read, refused, run
from osgeo import gdal

from thermoprospect.geodata.crs import parse_crs
from thermoprospect.geodata.formats.card_reach import lies_away_from_card
from thermoprospect.geodata.rasters.grid import Grid

pytestmark = pytest.mark.slow

RNG = np.random.default_rng(1)
VALUES = 20 + smooth_noise(RNG, (400, 480), 12) + 0.5 * smooth_noise(RNG, (400, 480), 1.5)
GROUND = Ground(VALUES, 0.5, (WEST, NORTH))
PLAN = strips((60, 70, 172, 115), 14, 21)
SECOND = range(9, 18)


def error_k(ground=GROUND):
    """The mean, and the spread about it."""
    error = read("out.tif") - ground.under("out.tif")
    return abs(np.nanmean(error)), np.nanstd(error)


def shifted(key, by, frames):
    return lambda frame, tags: tags.update({key: tags[key] + by * (frame in frames)})


def stuck(frame, tags, fix={}):  # noqa: B006
    if frame == 11:
        fix.update(GpsLongitude=tags["GpsLongitude"], GpsLatitude=tags["GpsLatitude"])
    tags.update(fix if 11 < frame < 16 else {})


def altitude_alone(frame, tags):
    tags["AbsoluteAltitude"] = tags.pop("RelativeAltitude") + 200 + 11 * (frame >= 18)


FAULTS = {
    "a strip's yaw": (shifted("GimbalYawDegree", -40, SECOND), "tagged heading"),
    "one frame's yaw": (shifted("GimbalYawDegree", 100, [4]), "tagged heading"),
    "no yaws": (lambda frame, tags: tags.update(GimbalYawDegree=0), "tagged heading"),
    "no angles": (lambda frame, tags: tags.update(GimbalYawDegree=0, GimbalPitchDegree=0), "angles are all 0"),
    "a stuck receiver": (stuck, "tagged position"),
    "a leaping receiver": (shifted("GpsLatitude", 3e-4, [13]), "tagged position"),
    "RTK lost": (lambda frame, tags: tags.update(AbsoluteAltitude=290 + 12 * (frame > 8)), ""),
    "a barometer's jump": (
        lambda frame, tags: tags.update(AbsoluteAltitude=290, RelativeAltitude=90 + 12 * (frame > 17)),
        "",
    ),
    "altitudes alone": (altitude_alone, "tagged altitude"),
    "heights in feet": (shifted("RelativeAltitude", 205, range(99)), "and not 295 m"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_the_pictures_overrule_the_tags(fault):
    mistag, said = FAULTS[fault]
    result = run("flightmosaic", FOLDER=fly("card", GROUND, PLAN, drift_k=2, mistag=mistag).folder)
    assert (result["FRAME_COUNT"], result["UNMATCHED_COUNT"], result["DISAGREEING_SHARE"]) == (27, 0, 0)
    assert result["OVERLAP_RMS"] < 0.05 and said in result.log.warnings + result.log.infos
    error = read("out.tif") - GROUND.under("out.tif")
    assert np.nanstd(np.diff(error, axis=0)) < 0.08  # A shift of one pixel makes 0.15.


def test_a_new_take_off_changes_the_heights_and_not_the_flight():
    fly("card", GROUND, PLAN[:18], mistag=lambda frame, tags: tags.update(AbsoluteAltitude=290))
    higher = {"first_number": 19, "start": START + timedelta(minutes=6)}
    fly(
        "card",
        GROUND,
        PLAN[18:],
        mistag=lambda _, tags: tags.update(AbsoluteAltitude=290, RelativeAltitude=75),
        **higher,
    )
    result = run("flightmosaic", FOLDER=Path("card"))
    assert error_k()[1] < 0.07 and result.log.warnings == ""


def test_a_frame_in_a_turn_is_tried_all_round():
    plan = np.insert(PLAN, 9, (176, 80, 160), axis=0)
    flown = fly("card", GROUND, plan, mistag=lambda frame, tags: tags.update(GimbalYawDegree=0))
    result = run("flightmosaic", FOLDER=flown.folder)
    assert (result["FRAME_COUNT"], result["UNMATCHED_COUNT"]) == (28, 0) and result["OVERLAP_RMS"] < 0.05


def test_frames_without_angles_that_match_nothing_are_refused():
    def noise(frame, values):
        values[...] = RNG.normal(20, 1, values.shape)

    def silent(frame, tags):
        tags.update(GimbalYawDegree=0, GimbalPitchDegree=0, FlightYawDegree=90)

    folder = fly("card", GROUND, PLAN[:6], spoil=noise, mistag=silent).folder
    with refused("angles are all 0"):
        run("flightmosaic", FOLDER=folder)


def test_a_torn_mosaic_says_so_and_shows_where():
    plan = strips((60, 50, 172, 150), 14, 33)
    flown = fly("card", GROUND, plan, mistag=shifted("GpsLongitude", 5e-4, range(27, 36)))
    result = run("flightmosaic", FOLDER=flown.folder, FOOTPRINTS=Path("f.gpkg"), REPORT=Path("r.html"))
    assert "may be torn" in result.log.warnings and "tinted red" in Path("r.html").read_text(encoding="utf-8")
    shares = np.array([row["disagrees"] for row in features("f.gpkg")])
    assert shares[:9].max() < 0.05 and shares[27:].mean() > 0.2 and result["DISAGREEING_SHARE"] > 0.1


def test_passing_cloud_says_so():
    def cloud(frame, values):
        values += 3 * smooth_noise(RNG, values.shape, 10) * (frame in SECOND)

    result = run("flightmosaic", FOLDER=fly("card", GROUND, PLAN, spoil=cloud).folder)
    assert "passing cloud" in result.log.warnings


@pytest.mark.parametrize(("camera", "approximate"), [(h20t_jpeg, False), (m3t_jpeg, True)])
def test_dji_cards_in_degrees(camera, approximate):
    folder = fly("card", GROUND, PLAN[:12], jpeg=camera).folder
    assert "DEGREES" in run("flightmosaic", FOLDER=folder).log.warnings
    assert gdal.Open("out.tif").GetRasterBand(1).GetUnitType() == "DN"
    result = run("flightmosaic", FOLDER=folder, DEGREES=True, REPORT=Path("r.html"))
    assert max(error_k()) < 0.12 and gdal.Open("out.tif").GetRasterBand(1).GetUnitType() == "°C"
    for text in (result.log.warnings, Path("r.html").read_text(encoding="utf-8")):
        assert ("degrees are approximate" in text) == approximate


def test_a_survey_of_two_dji_flights_on_one_card_gives_inertia_without_targets(undrawn_figures):
    night = Ground(0.3 * VALUES + 2, 0.5, (WEST, NORTH))
    fly("card/1", GROUND, PLAN[:12], jpeg=m3t_jpeg)
    fly("card/2", night, PLAN[:12], jpeg=m3t_jpeg, start=START + timedelta(hours=14), gps_error_m=1, angle_error_deg=1)
    cards = {"DAY_FOLDER": Path("card"), "NIGHT_FOLDER": Path("card"), "OUTPUT_FOLDER": Path("out")}
    with refused("DAY_FLIGHT.*NIGHT_FLIGHT"):
        run("survey", **cards)
    run("survey", DAY_FLIGHT=1, NIGHT_FLIGHT=2, SEARCH=1, **cards)
    assert np.nanmedian(read("out/ati.tif")) == pytest.approx(0.77 / 12, rel=0.05)


@pytest.mark.parametrize("key", ["OTHERS", "PHOTO", "NIGHT"])
def test_an_image_that_lies_elsewhere_is_refused_before_the_mosaic(key):
    card, log = fly("card", GROUND, PLAN[:6]).folder, Log()
    far = raster("far.tif", VALUES, (WEST + 5000, 0.5, 0, NORTH, 0, -0.5))
    with refused("far.*DAY_FOLDER.*do not overlap"):
        run("survey", log, DAY_FOLDER=card, OUTPUT_FOLDER=Path("out"), **{key: [far] if key == "OTHERS" else far})
    assert log.progress() == 0 and "Frames" not in log.infos


def test_an_image_that_one_frame_of_a_card_reaches_is_not_elsewhere():
    card = fly("card", GROUND, PLAN[:6]).folder

    def is_elsewhere(east_m, crs=UTM, folder=card):
        grid = Grid(10, 10, (WEST + east_m, 1, 0, NORTH - 70, 0, -1), crs and parse_crs(crs))
        return lies_away_from_card(grid, str(folder), lambda: None)

    assert [is_elsewhere(east_m) for east_m in (-600, -100, 100, 400, 900)] == [True, False, False, False, True]
    assert not is_elsewhere(900, crs="") and not is_elsewhere(900, folder="no such card")


def test_a_second_survey_makes_a_mosaic_again_only_if_it_or_the_card_has_changed(undrawn_figures):
    card = Path(fly("card", GROUND, PLAN[:6]).folder)

    def is_reused():
        result = run("survey", DAY_FOLDER=card, OUTPUT_FOLDER=Path("out"), SEARCH=1)
        assert "<h2>Mosaic, Day" in Path(result["REPORT"]).read_text(encoding="utf-8")
        return "earlier mosaic is used" in result.log.infos

    assert not is_reused()
    first = read("out/day_mosaic.tif")
    assert is_reused() and is_reused() and np.array_equal(read("out/day_mosaic.tif"), first, equal_nan=True)
    mosaic = gdal.Open("out/day_mosaic.tif", gdal.GA_Update)
    mosaic.GetRasterBand(1).WriteArray(first + 1)
    del mosaic
    assert not is_reused()
    (card / "DJI_0001.tif").unlink()
    assert not is_reused()


@pytest.mark.parametrize(
    ("name", "stored", "mark"),
    [
        ("{}.tif", lambda celsius: celsius.astype(np.float32), b"iirp"),
        ("export/{}.jpg_T.tiff", lambda celsius: np.round(10 * celsius).astype(np.int16).view(np.uint16), b"girp"),
    ],
)
def test_exports_beside_the_jpegs(name, stored, mark):
    """They were made with other settings, and so differ from the frames' own degrees. Some are below 0 °C."""
    Path("card/export").mkdir(parents=True)

    def camera(path, celsius, segments):
        m3t_jpeg(path, celsius, mark, segments)
        shown = celsius[::-1] if path.stem == "DJI_0007" else celsius
        raster(Path("card", name.format(path.stem)), stored(1.2 * shown - 23), None)

    fly("card", GROUND, PLAN[:12], jpeg=camera)
    os.remove(Path("card", name.format("DJI_0003")))
    result = run("flightmosaic", FOLDER=Path("card"))
    assert result["FRAME_COUNT"] == 12 and max(error_k(Ground(1.2 * VALUES - 23, 0.5, (WEST, NORTH)))) < 0.12
    assert "2 of 12 frames have no temperatures" in result.log.warnings and "approximate" not in result.log.warnings
    with refused("also an input"):
        run("flightmosaic", FOLDER=Path("card"), OUTPUT=Path("card", name.format("DJI_0001")))


def test_an_unknown_layout_stays_signal_with_a_hint():
    folder = fly("card", GROUND, PLAN[:4], jpeg=partial(m3t_jpeg, mark=b"hirp")).folder
    assert "beside the JPEGs" in run("flightmosaic", FOLDER=folder, DEGREES=True).log.warnings
    assert gdal.Open("out.tif").GetRasterBand(1).GetUnitType() == "DN"


@pytest.mark.parametrize("gain", [0.04, 0.4])
def test_linear_counts(gain):
    def count(frame, values):
        values[...] = np.round((values + 273.15) / gain)

    flown = fly("card", GROUND, PLAN[:6], spoil=count, mistag=lambda frame, tags: tags.update(TlinearGain=gain))
    run("flightmosaic", FOLDER=flown.folder)
    assert max(error_k()) < 0.15
    alone = run("frametemperature", INPUT=Path("card/DJI_0001.tif")).values_out
    assert alone == pytest.approx(read("card/DJI_0001.tif") * gain - 273.15, abs=1e-3)
