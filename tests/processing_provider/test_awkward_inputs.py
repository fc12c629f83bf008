"""One table of awkward inputs for every algorithm: each gives the right result, or a clear error and no file.

Nodata everywhere, web layers, a full disk and cancelling are in test_every_algorithm.py.
"""

import os
from functools import partial
from pathlib import Path

import numpy as np
import pytest
from helpers.every_algorithm import ALGORITHMS, DAY, REGISTRY, WITH_RASTERS, inputs, outcome, output_to
from helpers.support import NORTH, UTM, WEST, box, on_map, raster, refused, run, srs, vector
from osgeo import gdal, ogr
from qgis.core import QgsProcessingException

pytestmark = pytest.mark.slow

WITH_MASKS = [
    name for name in ALGORITHMS if REGISTRY.algorithmById(f"thermoprospect:{name}").parameterDefinition("MASK")
]
HOLE = np.s_[..., 140:150, 30:45]


def with_hole(values, filling=np.nan):
    values = np.array(values, np.float32)
    values[HOLE] = filling
    return values


def plain(name, values):
    return raster(name, with_hole(values))


def infinities(name, values):
    return raster(name, with_hole(values, np.resize([np.inf, -np.inf], (10, 15))))


def scaled_integers(name, values):
    scale = 2**-13 if values.max() < 1 else 2**-6
    return raster(
        name, with_hole((values - 0.125) / scale, -32768).astype(np.int16), nodata=-32768, scale=scale, offset=0.125
    )


def alpha_band(name, values):
    layers = with_hole(values, 77).reshape(-1, *DAY.shape)
    return raster(name, np.array([*layers, with_hole(DAY * 0 + 255, 0)]), alpha=True)


def virtual(name, values):
    gdal.BuildVRT(os.path.abspath(f"{name}.vrt"), [plain(name, values)])
    return os.path.abspath(f"{name}.vrt")


def envi(name, values):
    return raster(name.replace(".tif", ".img"), with_hole(values), driver="ENVI")


def odd_path(name, values):
    Path("Gräben & 溝 (1) 100%").mkdir(exist_ok=True)
    return plain(f"Gräben & 溝 (1) 100%/it's {name}", values)


def in_own_folder(name, algorithm, store=plain, **place):
    Path(name).mkdir()
    os.chdir(name)
    try:
        return outcome(run(algorithm, **output_to(inputs(algorithm, store, **place), Path("résultat 1"))))
    finally:
        os.chdir("..")


_plain_results = {}


def plain_result(algorithm):
    if algorithm not in _plain_results:
        _plain_results[algorithm] = in_own_folder("plain", algorithm)
        assert np.isfinite(_plain_results[algorithm]).any()
    return _plain_results[algorithm]


@pytest.mark.parametrize("store", [infinities, scaled_integers, alpha_band, virtual, envi, odd_path])
@pytest.mark.parametrize("algorithm", WITH_RASTERS)
@pytest.mark.usefixtures("undrawn_figures")
def test_the_same_values_stored_otherwise_give_the_same(algorithm, store):
    np.testing.assert_allclose(in_own_folder("awkward", algorithm, store), plain_result(algorithm), 1e-4, 1e-4)


_TURN = np.radians(30)
_DEGREE = 1 / 111_000
# The geotransform, the CRS, and what is done to the rows so that the ground stays the same.
GRIDS = {
    "rotated": ((WEST, np.cos(_TURN), np.sin(_TURN), NORTH, np.sin(_TURN), -np.cos(_TURN)), UTM, np.s_[...]),
    "south up": ((WEST, 1, 0, NORTH - len(DAY), 0, 1), UTM, np.s_[..., ::-1, :]),
    "no CRS": ((WEST, 1, 0, NORTH, 0, -1), None, np.s_[...]),
    "degrees": ((-1.42, _DEGREE / np.cos(np.radians(52.6)), 0, 52.6, 0, -_DEGREE), "EPSG:4326", np.s_[...]),
}


@pytest.mark.parametrize("grid", GRIDS)
@pytest.mark.parametrize("algorithm", [name for name in WITH_RASTERS if name not in ("projectframe", "geocorrect")])
def test_the_same_ground_on_another_grid_gives_the_same(algorithm, grid):
    transform, crs, rows = GRIDS[grid]
    linear = np.reshape(transform, (2, 3))

    def store(name, values):
        return raster(name, with_hole(values)[rows], transform, crs)

    def place(pixels):
        return on_map(pixels) if grid == "south up" else pixels @ linear[:, 1:].T + linear[:, 0]

    attempt = partial(in_own_folder, "awkward", algorithm, store, on_map=place, crs=crs or UTM)
    if (algorithm, grid) == ("thermalinertia", "no CRS"):
        with pytest.raises(QgsProcessingException, match="LATITUDE"):
            attempt()
        return
    found, expected = attempt(), plain_result(algorithm)
    if (algorithm, grid) == ("directionalfilter", "rotated"):  # Bearings stay on the ground: compare 0° with 90°.
        found, expected = (np.hypot(each[0], each[2]) for each in (found, expected))
    if algorithm == "anomalies":  # Rank, contrast, score and size of the best.
        assert found[0, :4] == pytest.approx(expected[0, :4], rel=0.15)
    elif algorithm == "profile":
        assert np.nanmean(found[:, :2], axis=0) == pytest.approx(np.nanmean(expected[:, :2], axis=0), rel=0.01)
    else:
        found = found[rows]
        assert np.mean(np.isnan(found) != np.isnan(expected)) < 0.01
        assert np.nanpercentile(np.abs(found - expected), 90) <= (
            0.15 if algorithm == "coregister" else 0.05
        ) * np.nanstd(expected)


@pytest.mark.parametrize(
    "cut",
    [lambda v: v[..., :1, :1], lambda v: v[..., :1, :], lambda v: v[..., :2], lambda v: v * 0 + v[..., :1, :1]],
    ids=["one pixel", "one row", "two columns", "constant"],
)
@pytest.mark.parametrize("algorithm", WITH_RASTERS)
def test_degenerate_images(algorithm, cut):
    parameters = inputs(algorithm, lambda name, values: raster(name, cut(values)))
    before = set(Path().rglob("*"))
    try:
        found = outcome(run(algorithm, **parameters))
    except QgsProcessingException as error:
        assert "Traceback" not in str(error) and len(str(error).split()) > 5
        assert {
            path for path in set(Path().rglob("*")) - before if path.suffix != ".xml" and "gpkg-" not in path.name
        } == set()
    else:
        assert not np.isinf(found).any()
        assert len(found) == 0 if algorithm == "anomalies" else np.isfinite(found).any()


@pytest.mark.parametrize("algorithm", WITH_MASKS)
def test_an_empty_mask(algorithm):
    store = ogr.GetDriverByName("GPKG").CreateDataSource("empty.gpkg")
    store.CreateLayer("fields", srs(UTM), ogr.wkbPolygon)
    del store
    parameters = inputs(algorithm)
    with refused("MASK.*holds no polygon"):
        run(algorithm, MASK=Path("empty.gpkg"), **parameters)


@pytest.mark.parametrize("algorithm", WITH_MASKS)
@pytest.mark.usefixtures("undrawn_figures")
def test_a_mask_that_crosses_itself_is_its_two_halves(algorithm):
    def ring(*corners):
        return "((" + ", ".join(f"{x} {y}" for x, y in on_map([*corners, corners[0]])) + "))"

    a, b, c, d, middle = (0.2, 0), (220.2, 0), (0.2, 200), (220.2, 200), (110.2, 100)
    masks = {
        "crossed": f"POLYGON {ring(a, b, c, d)}",
        "valid": f"MULTIPOLYGON ({ring(a, b, middle)}, {ring(c, d, middle)})",
    }
    parameters = inputs(algorithm)
    crossed, valid = (
        outcome(run(algorithm, MASK=vector(f"{name} mask.gpkg", [(wkt, {})]), **output_to(parameters, Path(name))))
        for name, wkt in masks.items()
    )
    np.testing.assert_allclose(crossed, valid, 1e-5)
    assert algorithm in ("anomalies", "trenches") or np.isnan(crossed[..., 100, :60]).all()


@pytest.mark.parametrize("algorithm", WITH_MASKS)
def test_a_mask_beside_the_image(algorithm):
    parameters, mask = inputs(algorithm), vector("far.gpkg", [(box(900, 0, 950, 50), {})])
    with refused("MASK.*does not overlap"):
        run(algorithm, MASK=mask, **parameters)


@pytest.mark.parametrize(
    ("algorithm", "options", "message"),
    [
        ("filter", {"SIZE": 503}, "SIZE"),
        ("directionalfilter", {"ANGLES": ",".join(["1"] * 73)}, "up to 72"),
        ("stretch", {"METHOD": 4, "WINDOW": 400}, "WINDOW must be"),
    ],
)
def test_beyond_the_limits(algorithm, options, message):
    parameters = inputs(algorithm)
    with refused(message):
        run(algorithm, **options, **parameters)


@pytest.mark.parametrize("algorithm", ["pca", "flatfield", "albedo", "warpbygcps"])
def test_too_many_bands(algorithm):
    parameters = inputs(algorithm)
    key, path = next(iter(parameters)), raster("cube.img", np.ones((2001, 2, 2), np.float32), driver="ENVI")
    with refused("2001 bands.*at most 2000"):
        run(algorithm, **{**parameters, key: [path] if key == "INPUTS" else path})
