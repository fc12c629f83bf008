"""The chain on real files. Figures marked measured come with the data and are no independent truth."""

from pathlib import Path

import numpy as np
import pytest
from helpers.accuracy import RealPair
from helpers.scenes import Distortion
from helpers.support import read, read_masked, refused, run
from scipy import ndimage

pytestmark = pytest.mark.slow


def assert_follows_a_known_warp(pair):
    changes = pair.changes(Distortion(pair.night.shape, (17.3, -9.6), 1, 1.01, bend=2, wavelength=800))
    assert np.median(changes) <= 0.2 and np.percentile(changes, 90) <= 0.8


def test_lava_field(field_data):
    day, night, albedo = (field_data / "lava_field" / f"{name}.tif" for name in ("day", "night", "albedo"))
    pair = RealPair(day, night)
    ati = run("ati", DAY=day, NIGHT=pair.plain["OUTPUT"], ALBEDO_RASTER=albedo, OUTPUT=Path("ati.tif")).values_out
    warm, before, after = read_masked(day), pair.night, pair.plain.values_out[0]
    valid = np.isfinite(ati)
    assert valid.sum() > 700_000
    assert ati[valid] == pytest.approx(((1 - read(albedo)) / ((warm - after) / 100))[valid], rel=1e-3)

    def detail_correlation(cool):
        both = np.isfinite(warm + cool)
        first, second = (np.where(both, v, np.nanmean(v)) for v in (warm, cool))
        return np.corrcoef(*((v - ndimage.gaussian_filter(v, 4))[both] for v in (first, second)))[0, 1]

    assert detail_correlation(after) < 2 * detail_correlation(before) < 0
    assert_follows_a_known_warp(pair)


def test_ecostress(field_data):
    day, night, water = (field_data / "ecostress" / f"{name}.tif" for name in ("day", "night", "water_mask"))
    result = run("coregister", REFERENCE=day, MOVING=night, GCPS_OUTPUT=Path("t.points"), OUTPUT=Path("night.tif"))
    ties = np.loadtxt("t.points", delimiter=",", skiprows=2, encoding="utf-8")
    assert np.median(ties[:, 2:4] - ties[:, :2], axis=0) / 0.000631 == pytest.approx((3, 1.6), abs=0.7)  # Measured.
    run("ati", DAY=day, NIGHT=result["OUTPUT"], DIFFERENCE=Path("delta.tif"))
    assert np.nanmedian(read("delta.tif")) == pytest.approx(315.7 - 296.5, abs=0.6)
    assert_follows_a_known_warp(RealPair(day, night, water))


def test_farmland(field_data):
    noon, dawn = (field_data / "farmland" / f"ExampleImage_Trad_{time}.tif" for time in ("pm", "am"))
    run("ati", DAY=noon, NIGHT=dawn, DIFFERENCE=Path("delta.tif"))
    assert np.median(read("delta.tif")) == pytest.approx(18.88, abs=0.01)  # Measured.
    assert_follows_a_known_warp(RealPair(noon, dawn))


def test_a_raw_frame_and_landsat_counts_point_to_calibration(field_data):
    for path in (field_data / "frames" / "example_radiometric.tiff", field_data / "landsat_2002" / "july61.tif"):
        with refused("Calibrate"):
            run("ati", DAY=path, NIGHT=path)
