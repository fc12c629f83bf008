"""Real cards, and whole synthetic flights over the sample survey."""

from datetime import timedelta
from pathlib import Path

import numpy as np
import pytest
from helpers.flights import START, Ground, fly, strips
from helpers.planted import features
from helpers.real_flights import apart, metashape_detail, misplacement_m, spoilt_scrub, unpacked
from helpers.support import NORTH, WEST, read, refused, run
from osgeo import gdal, ogr

pytestmark = pytest.mark.slow


def test_wheat_lies_where_metashape_puts_it(field_data):
    folder = unpacked(field_data, "wheat_flir", ".")
    result = run("flightmosaic", FOLDER=folder)
    assert (result["FRAME_COUNT"], result["UNMATCHED_COUNT"], result.log.warnings) == (131, 0, "")
    median, most = np.percentile(misplacement_m("out.tif", *metashape_detail(field_data, folder)), [50, 90])
    assert median < 0.10 and most < 0.25 and result["OVERLAP_RMS"] < 0.35


@pytest.mark.parametrize(("name", "count", "rough"), [("scrub_m3t", 32, False), ("forest_h20t", 10, True)])
def test_dji_cards(field_data, name, count, rough):
    result = run("flightmosaic", FOLDER=unpacked(field_data, name, "."))
    assert (result["FRAME_COUNT"], result["UNMATCHED_COUNT"]) == (count, 0)
    assert "uncalibrated" in result.log.warnings and ("too much relief" in result.log.warnings) == rough
    assert gdal.Open("out.tif").GetRasterBand(1).GetUnitType() == "DN"


@pytest.fixture(scope="module")
def scrub(field_data, tmp_path_factory):
    folder = tmp_path_factory.mktemp("scrub")
    card = unpacked(field_data, "scrub_m3t", folder)
    return card, run("flightmosaic", FOLDER=card, DEGREES=True, OUTPUT=folder / "sound.tif")


@pytest.mark.parametrize("fault", ["yaw", "altitude", "altitude alone", "no angles", "no yaws", "stuck", "zoom"])
def test_a_real_card_with_wrong_tags(scrub, fault):
    card, sound = scrub
    assert sound.log.warnings.count("\n") == 1 and "approximate" in sound.log.warnings
    result = run("flightmosaic", FOLDER=spoilt_scrub(card, fault), DEGREES=True)
    assert (result["FRAME_COUNT"], result["UNMATCHED_COUNT"]) == (32, 0) and "from 73 m" in result.log.infos
    assert result["OVERLAP_RMS"] < 1.05 * sound["OVERLAP_RMS"] and apart(sound["OUTPUT"], "out.tif")[0].max() < 0.4


def test_a_real_card_whose_hemispheres_stand_only_in_the_xmp(scrub):
    card, sound = scrub
    result = run("flightmosaic", FOLDER=spoilt_scrub(card, "no hemispheres"), DEGREES=True)
    middles = [
        np.mean(gdal.Info(each["OUTPUT"], format="json")["wgs84Extent"]["coordinates"][0][:4], axis=0)
        for each in (sound, result)
    ]
    assert (middles[0] > 0).all() and middles[1] == pytest.approx(-middles[0], abs=0.003)
    assert result["OVERLAP_RMS"] < 1.05 * sound["OVERLAP_RMS"] and result.log.warnings == sound.log.warnings


def test_from_two_cards_to_the_list(survey):
    day, night = (Ground(values, 0.5, (WEST, NORTH)) for values in read(survey / "truth_ground.tif")[:2])
    plan, camera = (
        strips((20, 20, 380, 305), 20, 28),
        {"size": (240, 192), "focal_px": 200, "pattern_k": 3, "drift_k": 5},
    )
    fly("card/1", day, plan, **camera)
    fly("card/2", night, plan, start=START + timedelta(hours=14), gps_error_m=1, angle_error_deg=1, **camera)
    cards = {"DAY_FOLDER": Path("card"), "NIGHT_FOLDER": Path("card"), "OUTPUT_FOLDER": Path("out")}
    with refused("DAY_FLIGHT.*NIGHT_FLIGHT"):
        run("survey", **cards)
    result = run("survey", DAY_FLIGHT=1, NIGHT_FLIGHT=2, MASK=survey / "fields.gpkg", **cards)
    error = read("out/day_mosaic.tif") - day.under("out/day_mosaic.tif")
    known = ~np.isnan(error)
    plane = np.column_stack([np.ones(known.sum()), *np.nonzero(known)])
    rms = np.std(error[known] - plane @ np.linalg.lstsq(plane, error[known], rcond=None)[0])
    assert rms < 0.1 and Path("out/ati.tif").exists()
    store, marks = ogr.Open(str(survey / "truth_features.gpkg")), ogr.Open(result["ANOMALIES"])
    found = ogr.Geometry(ogr.wkbMultiPolygon)
    for mark in marks[0]:
        found = found.Union(mark.GetGeometryRef().Buffer(2))
    shares = [(row["name"], row.geometry().Intersection(found).Length() / row.geometry().Length()) for row in store[0]]
    assert [each for each in shares if each[1] < 0.5] == [] and len(features(result["ANOMALIES"])) < 60
