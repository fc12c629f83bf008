"""Seeded properties of the core and the reader, each against a slow and plain way of getting the same."""

import numpy as np
import pytest
from helpers.files import raster
from scipy import ndimage

from thermoprospect.algorithms.enhance.filters import directional, low_pass
from thermoprospect.algorithms.enhance.windows import box_sums
from thermoprospect.algorithms.images import ArrayImage, Shrunk, Window
from thermoprospect.algorithms.resampling import Resampling, Warped
from thermoprospect.algorithms.statistics import Moments, middle_of
from thermoprospect.geodata.rasters.raster import Raster, RasterSource


@pytest.fixture(params=range(12))
def rng(request):
    return np.random.default_rng(request.param)


def holed(rng, share=0.02, least=6):
    values = rng.normal(290, 2, rng.integers(least, 70, 2)).astype(np.float32)
    values[rng.random(values.shape) < rng.uniform(0, share)] = np.nan
    return values


def test_box_sums_are_a_correlation(rng):
    values, size = rng.normal(size=rng.integers(1, 60, 2)), 2 * int(rng.integers(1, 45)) + 1
    x_power, y_power = rng.integers(0, 3, 2).tolist()
    offsets = np.arange(size) - size // 2
    expected = ndimage.correlate1d(values, offsets**y_power * 1.0, 0, mode="constant")
    expected = ndimage.correlate1d(expected, offsets**x_power * 1.0, 1, mode="constant")
    np.testing.assert_allclose(box_sums(values, size, x_power, y_power), expected, atol=1e-9 * size**5)


def test_low_pass_is_the_mean_of_what_has_data(rng):
    values, size = holed(rng, 0.3), 2 * int(rng.integers(1, 8)) + 1
    around = np.lib.stride_tricks.sliding_window_view(np.pad(values, size // 2, constant_values=np.nan), (size, size))
    known = ~np.isnan(values)
    np.testing.assert_allclose(low_pass(values, size)[known], np.nanmean(around[known], axis=(1, 2)), atol=2e-4)


def test_a_ramp_has_one_slope_up_to_every_edge_and_hole(rng):
    (east, south), bearing, size = rng.normal(size=2), rng.uniform(0, 360), int(rng.choice([3, 3, 5, 9]))
    holes = holed(rng, 0.01, least=50) * 0
    rows, columns = np.indices(holes.shape)
    found = directional((east * columns + south * rows).astype(np.float32) + holes, [bearing], size)[0]
    slope = east * np.cos(np.radians(bearing)) + south * np.sin(np.radians(bearing))
    weights = np.sum((np.arange(size) - size // 2) ** 2) * size
    np.testing.assert_allclose(found / weights, slope + holes, atol=1e-3)


def test_moments_do_not_depend_on_how_the_pixels_are_split(rng):
    values = (rng.normal(300, 0.01, (rng.integers(2, 12), 40_000))).astype(np.float32)
    first, second = map(Moments.of, np.split(values, [rng.integers(1, 39_999)], axis=1))
    whole = first.merged(second)
    np.testing.assert_allclose(whole.mean, values.mean(axis=1, dtype=float), rtol=1e-12)
    np.testing.assert_allclose(whole.products / 39_999, np.cov(values.astype(float)), atol=1e-13)


def test_the_quick_median(rng):
    values = holed(rng, 0.4)
    np.testing.assert_allclose(middle_of(values, 1), np.nanmedian(values, axis=1))


def test_shrinking_keeps_the_mean(rng):
    factor = int(rng.integers(2, 7))
    values = rng.normal(size=factor * rng.integers(1, 12, 2))
    small = Shrunk(ArrayImage(values), factor)
    assert small.read(small.extent).mean() == pytest.approx(values.mean(), abs=1e-6)


def test_warping_is_bilinear_interpolation_in_any_window(rng):
    values = rng.normal(size=(150, 170))
    matrix, shift = np.eye(2) + rng.normal(0, 0.08, (2, 2)), rng.normal(0, 4, 2)
    image = Warped(ArrayImage(values), lambda p: p @ matrix + shift, Window(0, 0, 170, 150), Resampling.BILINEAR)
    windows = [Window(*rng.integers(45, 65, 2).tolist(), 40, 40) for _ in range(3)]
    for window, patch in zip(windows, np.split(image.patches(windows)[0], 3)):
        pixels = np.stack(np.meshgrid(np.arange(40) + window.x, np.arange(40) + window.y), -1) + 0.5
        expected = ndimage.map_coordinates(values, (pixels @ matrix + shift - 0.5).T[::-1], order=1).T
        np.testing.assert_allclose([image.read(window)[0], patch], [expected] * 2, atol=2e-4)


@pytest.mark.slow
@pytest.mark.parametrize("kind", [np.uint8, np.int16, np.uint32, np.float32, np.float64])
def test_any_window_of_any_tiff_layout(rng, kind):
    values = rng.integers(1, 200, (rng.integers(1, 5), 70, 90)).astype(kind)
    values[:, :32] = 0  # Blocks that a sparse file leaves out.
    choices = ("TILED=YES BLOCKXSIZE=32", "BLOCKYSIZE=16", "INTERLEAVE=BAND", "ENDIANNESS=BIG", "SPARSE_OK=YES")
    options = " ".join(["PHOTOMETRIC=MINISBLACK", *(each for each in choices if rng.random() < 0.5)]).split()
    source = RasterSource(raster("a.tif", values, nodata=0, options=options), "a")
    expected = ArrayImage(np.where(values, values, np.nan))
    for _ in range(6):
        window, band = Window(*rng.integers(-5, 60, 2).tolist(), *rng.integers(1, 95, 2).tolist()), len(values)
        np.testing.assert_array_equal(Raster(source).read(window), expected.read(window))
        np.testing.assert_array_equal(Raster(source, [band]).read(window), expected.read(window)[-1:])
