from pathlib import Path

import numpy as np
import pytest
from helpers.scenes import smooth_noise
from helpers.support import NORTH, WEST, box, raster, read, read_masked, run, vector
from scipy import ndimage

from thermoprospect.algorithms.destriping import steps
from thermoprospect.algorithms.destriping.stripes import _integrate

SHAPE = (380, 420)
Y, X = np.indices(SHAPE) * 1.0
OFFSETS = np.random.default_rng(0).normal(0, 0.3, 2000)
STRIPES = {
    "waves": lambda s: 0.4 * np.sin(s * 2 * np.pi / 14),
    "scan lines": lambda s: OFFSETS[np.round(s).astype(int)],
    "tramlines": lambda s: 0.5 * (np.abs(np.abs(s % 24 - 12) - 2) < 0.75),
    "flight lines": lambda s: 0.5 * np.sin(s * 2 * np.pi / 110),
}


def across(bearing):
    return (X - 210) * np.cos(np.radians(bearing)) + (Y - 190) * np.sin(np.radians(bearing))


def ground(seed=1):
    rng = np.random.default_rng(seed)
    return 20 + rng.normal(0, 0.1, SHAPE) + 0.05 * smooth_noise(rng, SHAPE, 4)


def share_left(pattern, error):
    pattern = pattern - pattern.mean()
    return abs((pattern * error).sum() / (pattern**2).sum())


def contrast(values, mark):
    return values[mark].mean() - values[ndimage.binary_dilation(mark, iterations=6) & ~mark].mean()


@pytest.mark.slow
@pytest.mark.parametrize("kind", STRIPES)
@pytest.mark.parametrize(("bearing", "turn"), [(0, 60), (33.3, 15), (90, -30), (121, 90)])
def test_stripes_go_and_a_ditch_stays(kind, bearing, turn):
    stripes, ditch = STRIPES[kind](across(bearing)), np.abs(across(bearing + turn)) < 1.6
    clean = ground() - 0.5 * ditch
    result = run("destripe", INPUT=raster("a.tif", clean + stripes), REMOVED=Path("r.tif"))
    assert abs(np.sin(np.radians(result["ANGLE_USED"] - bearing))) < 0.015
    assert share_left(stripes, result.values_out - clean) < 0.1
    assert contrast(result.values_out, ditch) < -0.8 * 0.5
    np.testing.assert_allclose(result.values_out + read("r.tif"), clean + stripes, atol=1e-5)
    assert abs(read("r.tif").mean()) < 0.02


def test_a_rough_bearing_on_a_turned_grid_with_holes():
    cos, sin = np.cos(np.radians(20)), np.sin(np.radians(20))
    stripes, clean = STRIPES["tramlines"](across(70)), ground()
    holes = (np.random.default_rng(2).random(SHAPE) < 0.05) | (np.hypot(X - 100, Y - 90) < 40)
    path = raster("a.tif", np.where(holes, np.nan, clean + stripes), (WEST, cos, sin, NORTH, sin, -cos))
    result = run("destripe", INPUT=path, ANGLE=51)
    np.testing.assert_array_equal(np.isnan(result.values_out), holes)
    assert result["ANGLE_USED"] == pytest.approx(50, abs=0.1)
    assert share_left(stripes[~holes], (result.values_out - clean)[~holes]) < 0.1


def test_stripes_that_curve():
    stripes = STRIPES["waves"](across(20) + 4 * (across(110) / 250) ** 2)
    assert share_left(stripes, run("destripe", INPUT=raster("a.tif", ground() + stripes)).values_out - ground()) < 0.1


def test_drift_goes_while_fields_hedges_and_a_lone_ditch_stay():
    clean = ground() + ndimage.gaussian_filter(4.0 * (across(70) > 40) - 8 * (np.abs(across(140) - 60) < 2), 0.8)
    clean -= 0.5 * (np.abs(across(10)) < 1.6)
    result = run("destripe", INPUT=raster("a.tif", clean + 3 * X / 420 - 2 * (Y / 380) ** 2))
    assert result["ANGLE_USED"] is None and (result.values_out - clean).std() < 0.05


def test_a_roof_and_a_hedge_leave_no_streaks():
    stripes = STRIPES["tramlines"](across(25))
    clean = ground() + 12 * ((np.abs(X - 300) < 15) & (np.abs(Y - 100) < 10)) - 8 * (np.abs(across(100)) < 2)
    error = run("destripe", INPUT=raster("a.tif", clean + stripes)).values_out - clean
    assert np.percentile(np.abs(ndimage.uniform_filter(error, 5) - error.mean()), 99) < 0.1


def test_drift_or_stripes_alone():
    stripes, drift = STRIPES["waves"](across(90)), X / 200
    path = raster("a.tif", ground() + stripes + drift)
    for mode, gone, kept in ((1, stripes, drift), (2, drift, stripes)):
        error = run("destripe", INPUT=path, REMOVE=mode).values_out - ground()
        assert share_left(gone, error) < 0.1 and share_left(kept, error) > 0.9


def test_each_field_has_its_own_tramlines():
    stripes = STRIPES["tramlines"](np.where(X < 200, across(10), across(75)))
    clean = ground() + 5 * (X < 200)
    fields = vector("m.gpkg", [(box(0, 0, 200, 380), {}), (box(200, 0, 420, 380), {})])
    error = run("destripe", INPUT=raster("a.tif", clean + stripes), MASK=fields, PER_FEATURE=True).values_out - clean
    assert share_left(stripes, error) < 0.1 and error.std() < 0.06


@pytest.mark.slow
def test_no_tile_joins():
    rows, columns = np.indices((700, 2300))
    stripes = STRIPES["waves"](0.8 * columns + 0.6 * rows)
    clean = np.random.default_rng(3).normal(20, 0.05, stripes.shape)
    error = (
        run("destripe", INPUT=raster("a.tif", clean + stripes + columns / 900, options=["TILED=YES"])).values_out
        - clean
    )
    assert np.abs(error - error.mean())[40:-40, 40:-40].max() < 0.06


@pytest.mark.parametrize("seed", range(6))
def test_the_stiffest_profile_survives_the_empty_corners_of_a_huge_mosaic(seed):
    bins = np.arange(100_000)
    counts = np.random.default_rng(seed).uniform(50, 150, len(bins)) * (np.abs(bins - 60_000) < 15_000)
    wave = np.sin(bins / 200)
    profile = _integrate(counts * (np.roll(wave, -4) - wave), counts, 4, 1e5, 1e8)
    # The bend's penalty is 1e8 / 200⁴ and the data's pull (4 / 200)², which leaves this share of the wave.
    assert (profile * wave)[50_000:70_000].mean() * 2 == pytest.approx(4e-4 / (4e-4 + 0.0625), rel=0.1)


def test_segments_of_several_blocks(monkeypatch):
    monkeypatch.setattr(steps, "_BLOCK_ROWS", 16)
    stripes, clean = STRIPES["tramlines"](across(33.3)), ground()
    assert share_left(stripes, run("destripe", INPUT=raster("a.tif", clean + stripes)).values_out - clean) < 0.1


def test_the_drift_across_the_lava_field(field_data):
    def rise(values):
        rows, columns = np.nonzero(~np.isnan(values))
        return np.polyfit(0.74 * columns + 0.67 * rows, values[rows, columns], 1)[0]

    day = field_data / "lava_field" / "day.tif"
    assert abs(rise(run("destripe", INPUT=day).values_out)) < 0.25 * abs(rise(read_masked(day)))


@pytest.mark.slow
def test_the_scan_lines_of_ecostress(field_data):
    night = field_data / "ecostress" / "night.tif"
    result = run("destripe", INPUT=night)

    def stripiness(values):
        """Over open sea, how much the means of lines along the scan differ from their neighbours'."""
        turned = ndimage.rotate(values[620:1000, 20:400], 43.75, reshape=False, order=1)[60:-60, 60:-60]
        profile = turned.mean(axis=0)
        return np.std(profile - ndimage.gaussian_filter1d(profile, 5))

    assert 37 < result["ANGLE_USED"] < 41
    assert stripiness(result.values_out) < 0.4 * stripiness(read_masked(night))
