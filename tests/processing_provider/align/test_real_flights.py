"""Real cards, and whole synthetic flights over the sample survey."""

from pathlib import Path

import numpy as np
import pytest
from helpers.flights import Ground, fly, strips
from helpers.real_flights import apart, metashape_detail, misplacement_m, spoilt_scrub, unpacked
from helpers.support import NORTH, WEST, read, run
from osgeo import gdal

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


def test_a_whole_flight_over_the_sample_is_level(survey):
    day = Ground(read(survey / "truth_ground.tif")[0], 0.5, (WEST, NORTH))
    fly("card", day, strips((20, 20, 380, 305), 20, 28), size=(240, 192), focal_px=200, pattern_k=3, drift_k=5)
    run("flightmosaic", FOLDER=Path("card"))
    error = read("out.tif") - day.under("out.tif")
    known = ~np.isnan(error)
    plane = np.column_stack([np.ones(known.sum()), *np.nonzero(known)])
    assert np.std(error[known] - plane @ np.linalg.lstsq(plane, error[known], rcond=None)[0]) < 0.1
