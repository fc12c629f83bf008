import numpy as np
import pytest
from helpers.support import NORTH, WEST, box, raster, refused, run, vector
from osgeo import gdal
from scipy import stats

from thermoprospect.algorithms.enhance.stretches import ValueRange, local_stretch
from thermoprospect.algorithms.statistics import Distribution

VALUES = (20 + np.random.default_rng(0).gamma(2, 1, (100, 120))).astype("float32")


def between(values, low, high):
    return 1 + 254 * np.clip((values - low) / (high - low), 0, 1)


def stretch(values, **parameters):
    return run("stretch", INPUT=raster("a.tif", values), **parameters).values_out


def test_the_four_global_methods():
    ranks = (stats.rankdata(VALUES).reshape(VALUES.shape) - 0.5) / VALUES.size
    assert stretch(VALUES, METHOD=0) == pytest.approx(between(VALUES, VALUES.min(), VALUES.max()), abs=0.51)
    assert stretch(VALUES) == pytest.approx(between(VALUES, *np.percentile(VALUES, [2, 98])), abs=0.51)
    assert stretch(VALUES, METHOD=2) == pytest.approx(between(stats.norm.ppf(ranks), -3, 3), abs=1.5)
    assert stretch(VALUES, METHOD=3) == pytest.approx(between(ranks, 0, 1), abs=0.7)


@pytest.mark.parametrize("method", range(5))
def test_bytes_with_zero_only_for_nodata_even_if_constant(method):
    values = np.where(VALUES > 25, np.nan, VALUES)
    np.testing.assert_array_equal(stretch(values, METHOD=method) == 0, np.isnan(values))
    dataset = gdal.Open("out.tif")
    assert (dataset.GetRasterBand(1).DataType, dataset.GetRasterBand(1).GetNoDataValue()) == (gdal.GDT_Byte, 0)
    assert set(np.unique(stretch(values * 0 + 7, METHOD=method))) == {0, 128}


def test_extreme_pixels_do_not_move_the_percentiles():
    values = VALUES.copy()
    values[0, :4] = 1e30, -1e12, -9999, 65535
    assert stretch(values, PERCENT=5) == pytest.approx(
        between(values.astype(float), *np.percentile(values, [5, 95])), abs=0.51
    )


def test_percentiles_of_a_stream_far_beyond_the_capacity():
    distribution = Distribution(100_000)
    for start in range(0, 3_000_000, 250_000):
        distribution.add(np.arange(start, start + 250_000, dtype="float32"))
    assert (distribution.minimum, distribution.maximum) == (0, 2_999_999) and distribution.sample.size < 101_000
    assert np.percentile(distribution.sample, [2, 50, 98]) == pytest.approx([60e3, 1500e3, 2940e3], abs=15e3)


def test_statistics_within_a_range_of_values():
    inside = VALUES[(VALUES >= 21) & (VALUES <= 23)]
    assert stretch(VALUES, MIN_VALUE=21, MAX_VALUE=23) == pytest.approx(
        between(VALUES, *np.percentile(inside, [2, 98])), abs=0.51
    )
    with refused("no data to stretch"):
        run("stretch", INPUT="a.tif", MIN_VALUE=500)


def test_each_polygon_gets_its_own_statistics_across_tiles():
    values = np.random.default_rng(1).normal(20, 1, (600, 1200)).astype("float32")
    values[:, 500:] = 40 + (values[:, 500:] - 20) / 10
    values[590:] = np.nan
    rows = [
        (box(0, 0, 500, 580), {"name": "a"}),
        (box(500, 100, 1200, 580), {"name": "b"}),
        (box(0, 592, 9, 599), {"name": "void"}),
    ]
    parameters = {"INPUT": raster("a.tif", values, options=["TILED=YES"]), "MASK": vector("m.gpkg", rows)}
    result = run("stretch", PER_FEATURE=True, **parameters)
    grey = result.values_out
    for field in (np.s_[:580, :500], np.s_[100:580, 500:]):
        np.testing.assert_allclose(
            grey[field], between(values[field], *np.percentile(values[field], [2, 98])), atol=0.51
        )
    assert not grey[580:].any() and not grey[:100, 500:].any() and "void" in result.log.warnings
    assert run("stretch", **parameters).values_out[100:580, 500:].std() < 3


def test_local_shows_a_faint_mark_in_two_unlike_fields_without_tile_joins():
    values = np.random.default_rng(2).normal(20, 0.1, (600, 1100)).astype("float32")
    values[:, 550:] += 12
    values[300:304] -= 0.3
    grey = run("stretch", INPUT=raster("a.tif", values, options=["TILED=YES"]), METHOD=4, WINDOW=31).values_out
    for field in (np.s_[:500], np.s_[600:]):
        assert grey[100:200, field].mean() - grey[300:304, field].mean() > 60
    assert np.abs(grey - local_stretch(values, 31, ValueRange())).max() <= 1


def test_a_sampled_window_has_no_tile_joins_and_is_not_swayed_by_stripes():
    values = np.random.default_rng(2).normal(20, 0.1, (601, 1103)).astype("float32")
    values[:, 1000:] += 12
    values[::4] += 0.3
    grey = run("stretch", INPUT=raster("a.tif", values, options=["TILED=YES"]), METHOD=4).values_out
    whole = local_stretch(values, 61, ValueRange())
    assert np.abs(grey - whole).max() <= 1
    assert abs(whole[:, :800].mean() - local_stretch(values, 59, ValueRange())[:, :800].mean()) < 1
    part = local_stretch(values[7:, 13:], 61, ValueRange(), (7, 13))
    assert np.abs(part - whole[7:, 13:])[120:, 120:].max() <= 1


@pytest.mark.parametrize("shape", [(1, 1), (1, 9), (3, 2), (70, 70)])
def test_a_sampled_window_shows_flat_ground_of_any_size_as_middle_grey(shape):
    assert (local_stretch(np.full(shape, 300, "float32"), 61, ValueRange()) == 128).all()


def test_composite_of_bands_on_different_grids():
    coarse = raster("c.tif", [np.zeros((50, 60)), np.tile(np.arange(60.0), (50, 1)) + 5], (WEST, 2, 0, NORTH, 0, -2))
    blue = np.where(VALUES > 27, np.nan, -VALUES)
    result = run(
        "composite", RED=raster("r.tif", VALUES), GREEN=coarse, GREEN_BAND=2, BLUE=raster("b.tif", blue), METHOD=0
    )
    red, green, blue_out = result.values_out
    valid = ~np.isnan(blue)
    assert red[valid] == pytest.approx(between(VALUES, VALUES.min(), VALUES[valid].max())[valid], abs=0.51)
    assert green[valid] == pytest.approx(between(np.tile(np.arange(120.0), (100, 1)), 0.5, 118.5)[valid], abs=0.51)
    assert (
        red[valid] == pytest.approx(256 - blue_out[valid].astype(int), abs=1) and not result.values_out[:, ~valid].any()
    )
    dataset = gdal.Open(result["OUTPUT"])
    assert [dataset.GetRasterBand(n).GetColorInterpretation() for n in (1, 2, 3)] == [
        gdal.GCI_RedBand,
        gdal.GCI_GreenBand,
        gdal.GCI_BlueBand,
    ]
