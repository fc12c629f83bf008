from pathlib import Path

import numpy as np
import pytest
from helpers.support import NORTH, WEST, box, raster, read, refused, reproject, run, vector
from scipy import ndimage

from thermoprospect.algorithms.enhance.filters import Filter, apply_filter, directional

RNG = np.random.default_rng(0)
NOISE = RNG.normal(300, 1, (60, 70)).astype("float32")
ROWS, COLUMNS = np.indices(NOISE.shape)
HOLES = (RNG.random(NOISE.shape) < 0.08) | (np.hypot(ROWS - 20, COLUMNS - 25) < 9) | (COLUMNS > ROWS + 45)
PUBLISHED = [  # McManus (2004), at 0°, 45°, 90° and 135°.
    [[-1, 0, 1], [-1, 0, 1], [-1, 0, 1]],
    [[-1.414, -0.707, 0], [-0.707, 0, 0.707], [0, 0.707, 1.414]],
    [[-1, -1, -1], [0, 0, 0], [1, 1, 1]],
    [[0, -0.707, -1.414], [0.707, 0, -0.707], [1.414, 0.707, 0]],
]


def impulse():
    values = np.zeros((9, 9), "float32")
    values[4, 4] = 1
    return raster("a.tif", values)


def test_published_kernels():
    result = run("directionalfilter", INPUT=impulse(), COMBINED=Path("all.tif"))
    assert result.values_out[:, 5:2:-1, 5:2:-1] == pytest.approx(np.array(PUBLISHED), abs=1e-3)
    assert read("all.tif")[5:2:-1, 5:2:-1] == pytest.approx(np.abs(PUBLISHED).max(axis=0), abs=1e-3)
    assert run("filter", INPUT=impulse(), METHOD=1).values_out[3:6, 3:6] == pytest.approx(
        np.array([[-1, -1, -1], [-1, 8, -1], [-1, -1, -1]])
    )


@pytest.mark.parametrize("size", [3, 7, 9, 21])
def test_linear_filters_equal_scipy_inside(size):
    y, x = np.indices((size, size)) - size // 2
    inner, path = (slice(size // 2, -(size // 2)),) * 2, raster("a.tif", NOISE)
    kernel = x * np.cos(np.radians(200.5)) + y * np.sin(np.radians(200.5))
    ours = run("directionalfilter", INPUT=path, ANGLES="200,5;", SIZE=size).values_out
    assert ours[inner] == pytest.approx(ndimage.correlate(NOISE - 300.0, kernel)[inner], abs=1e-3)
    ours = run("filter", INPUT=path, METHOD=1, SIZE=size).values_out
    assert ours[inner] == pytest.approx(
        ndimage.correlate(NOISE - 300.0, size**2 * ((x == 0) & (y == 0)) - 1.0)[inner], abs=1e-3
    )


@pytest.mark.parametrize("size", [3, 7, 9, 41, 151])
@pytest.mark.parametrize(("method", "statistic"), [(0, np.nanmean), (2, np.nanmedian)])
def test_mean_and_median_are_those_of_the_pixels_with_data(method, statistic, size):
    values = np.where(HOLES, np.nan, NOISE.round(1))
    ours, r = run("filter", INPUT=raster("a.tif", values), METHOD=method, SIZE=size).values_out, size // 2
    np.testing.assert_array_equal(np.isnan(ours), HOLES)
    for y, x in np.argwhere(~HOLES)[::11]:
        assert ours[y, x] == pytest.approx(
            statistic(values[max(y - r, 0) : y + r + 1, max(x - r, 0) : x + r + 1].astype(float)), abs=1e-4
        )


@pytest.mark.parametrize("size", [3, 11])
def test_no_response_to_the_edge_of_the_data_even_on_a_slope(size):
    solid = ndimage.binary_opening(~HOLES, np.ones((2, 2)))
    path = raster("a.tif", np.where(solid, 30 + 0.25 * COLUMNS - 0.5 * ROWS, np.nan))
    assert np.abs(run("filter", INPUT=path, METHOD=1, SIZE=size).values_out[solid]).max() < 1e-3
    east, south = run("directionalfilter", INPUT=path, ANGLES="0 90", SIZE=size).values_out
    moment = size * sum(x * x for x in range(-(size // 2), size // 2 + 1))
    assert east[solid] == pytest.approx(0.25 * moment, rel=1e-4) and south[solid] == pytest.approx(
        -0.5 * moment, rel=1e-4
    )
    assert np.isnan(east[~solid]).all()


@pytest.mark.parametrize(("algorithm", "options"), [("filter", {"METHOD": 1}), ("directionalfilter", {"SIZE": 5})])
def test_neither_the_mask_nor_the_next_field_shows(algorithm, options):
    fields = vector("m.gpkg", [(box(5, 5, 30, 50), {}), (box(30, 5, 60, 50), {})])
    values = np.where(COLUMNS < 30, 20.0, 30.0) + 50 * (ROWS >= 50)
    result = run(algorithm, INPUT=raster("a.tif", values), MASK=fields, PER_FEATURE=True, **options).values_out
    assert (result[..., 5:50, 5:60] == 0).all() and np.isnan(result[..., 50:, :]).all()


@pytest.mark.parametrize("size", [3, 11])
@pytest.mark.slow
def test_a_tiled_run_equals_the_whole_array(size):
    values = RNG.normal(300, 1, (560, 1090)).astype("float32")
    values[RNG.random(values.shape) < 0.02] = np.nan
    path = raster("a.tif", values, options=["TILED=YES"])
    for method in Filter:
        ours = run("filter", INPUT=path, METHOD=int(method), SIZE=size).values_out
        np.testing.assert_allclose(ours, apply_filter(values, method, size), atol=2e-4)
    ours = run("directionalfilter", INPUT=path, ANGLES="30", SIZE=size).values_out
    np.testing.assert_allclose(ours, directional(values, [30], size)[0], atol=2e-4)


def polar_grid():
    """At 90° E on this map of the Arctic, north is to the left."""
    x, y = reproject([(90, 75)], "EPSG:4326", "EPSG:3995")[0]
    return (x, 1, 0, y, 0, -1), "EPSG:3995", -ROWS, -COLUMNS


def turned_grid():
    cos, sin = np.cos(0.5), np.sin(0.5)
    return (WEST, cos, sin, NORTH, sin, -cos), "EPSG:32630", cos * COLUMNS + sin * ROWS, sin * COLUMNS - cos * ROWS


@pytest.mark.parametrize(
    "grid",
    [
        turned_grid,
        lambda: ((WEST, 1, 0, NORTH, 0, 1), "EPSG:32630", COLUMNS, ROWS),
        lambda: ((10, 1e-5, 0, 60, 0, -1e-5), "EPSG:4326", 0.5580 * COLUMNS, -1.1141 * ROWS),
        polar_grid,
    ],
    ids=["turned", "south up", "degrees", "polar"],
)
def test_bearings_are_on_the_ground(grid):
    transform, crs, east, north = grid()
    across = east * np.cos(np.radians(30)) - north * np.sin(np.radians(30))
    along, crossing = run(
        "directionalfilter", INPUT=raster("a.tif", across + 100, transform, crs), ANGLES="30,120"
    ).values_out
    assert along.min() > 4 and np.abs(crossing).max() < 0.01


@pytest.mark.parametrize(
    ("algorithm", "options", "message"),
    [
        ("filter", {"SIZE": 4}, "odd"),
        ("directionalfilter", {"ANGLES": "north"}, "ANGLES"),
        ("directionalfilter", {"ANGLES": "nan"}, "ANGLES"),
    ],
)
def test_refusals(algorithm, options, message):
    path = impulse()
    with refused(message):
        run(algorithm, INPUT=path, **options)
