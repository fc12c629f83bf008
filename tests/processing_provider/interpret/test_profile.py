import os
from pathlib import Path

import numpy as np
import pytest
from helpers.support import UTM, on_map, raster, refused, reproject, run, vector
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsDistanceArea, QgsGeometry, QgsProject

ROWS, COLUMNS = np.indices((300, 600)) + 0.5
PLANE = (2 * COLUMNS + 5 * ROWS).astype("float32")


def line(*pixels, crs=UTM):
    return f"LINESTRING ({', '.join(f'{x} {y}' for x, y in reproject(on_map(pixels), UTM, crs))})"


def profile(rasters, lines, **parameters):
    """Columns of the output, by (line, layer)."""
    result = run("profile", INPUTS=rasters, LINES=lines, OUTPUT=os.path.abspath("out.gpkg"), **parameters)
    dataset, found = gdal.OpenEx(result["OUTPUT"]), {}
    for row in dataset.GetLayer(0):
        cells = (row["distance_m"], row["value"], row["spread"], *row.GetGeometryRef().GetPoint_2D())
        found.setdefault((row["line"], row["layer"]), []).append(cells)
    return {key: np.array(rows, float).T for key, rows in found.items()}


@pytest.mark.slow
@pytest.mark.parametrize("crs", [UTM, "EPSG:4326"])
@pytest.mark.parametrize(
    "vertices",
    [
        [(10, 20), (500, 280)],
        [(40.5, 10), (40.5, 290)],
        [(5, 5), (6.5, 6)],
        [(10, 10), (300, 10), (300, 10), (300, 200)],
    ],
    ids=["slanting", "north-south", "two pixels", "bent"],
)
def test_values_on_a_plane_and_lengths_like_qgis(vertices, crs):
    lines = vector("l.gpkg", [(line(*vertices, crs=crs), {"name": "a"})], crs)
    distance, value, _, *place = profile([raster("plane.tif", PLANE)], lines)["a", "plane"]
    x, y = ((reproject(np.transpose(place), crs, UTM) - on_map([0, 0])) * (1, -1)).T
    assert value == pytest.approx(2 * x + 5 * y, abs=1e-3)
    measure = QgsDistanceArea()
    measure.setSourceCrs(QgsCoordinateReferenceSystem(UTM), QgsProject.instance().transformContext())
    measure.setEllipsoid("WGS84")
    assert distance[-1] == pytest.approx(measure.measureLength(QgsGeometry.fromWkt(line(*vertices))), rel=1e-6)
    assert (distance[0], distance[1]) == pytest.approx((0, 1), abs=1e-3)


@pytest.mark.parametrize("step", [(300, 0), (0, -300)])
def test_300_web_mercator_units_at_52_6_north(step):
    x, y = reproject(on_map([(20, 20)]), UTM, "EPSG:3857")[0]
    lines = vector("l.gpkg", [(f"LINESTRING ({x} {y}, {x + step[0]} {y + step[1]})", {"name": "a"})], "EPSG:3857")
    # 182.2 m is for a sphere; the ellipsoid makes it 182.6 m eastwards and 182.1 m southwards.
    assert profile([raster("plane.tif", PLANE)], lines, STEP=10)["a", "plane"][0, -1] == pytest.approx(182.2, abs=0.45)


def test_gaps_stay_gaps_in_rasters_of_any_crs():
    holed = np.where((COLUMNS > 100) & (COLUMNS < 110), np.nan, PLANE)
    gdal.Warp("degrees.tif", raster("plane.tif", PLANE), dstSRS="EPSG:4326", resampleAlg="bilinear", dstNodata=-1)
    lines = vector("l.gpkg", [(line((-20.5, 50.5), (199.5, 50.5)), {"name": "<b>"})])
    found = profile([raster("holed.tif", holed), os.path.abspath("degrees.tif")], lines, REPORT=Path("r.html"))
    _, value, _, x, _ = found["<b>", "holed"]
    x -= on_map([0, 0])[0]
    np.testing.assert_array_equal(np.isnan(value), (x < 0) | ((x > 100) & (x < 110)))
    assert found["<b>", "degrees"][1, 25:] == pytest.approx(2 * x[25:] + 252.5, abs=0.5)
    assert "data:image/png" in Path("r.html").read_text() and "<b>" not in Path("r.html").read_text()


def test_a_swath_gives_the_mean_and_spread_across_the_line():
    lines = vector("l.gpkg", [(line((100, 50), (100, 200)), {"name": "a"})])
    _, value, spread, _, y = profile([raster("plane.tif", PLANE)], lines, WIDTH=30)["a", "plane"]
    assert value == pytest.approx(200 + 5 * (on_map([0, 0])[1] - y), abs=0.01)
    assert spread == pytest.approx(2 * 30 / np.sqrt(12), rel=0.005)


def test_a_point_gives_a_cross():
    points = vector("p.gpkg", [("POINT ({} {})".format(*on_map([200, 100])), {"name": "shaft"})])
    found = profile([raster("plane.tif", PLANE)], points, CROSS_LENGTH=40, STEP=10)
    assert found["shaft W–E", "plane"][1] == pytest.approx([860, 880, 900, 920, 940], abs=0.05)
    assert found["shaft N–S", "plane"][1] == pytest.approx([800, 850, 900, 950, 1000], abs=0.05)


def test_lines_and_rasters_of_one_name_stay_apart():
    os.mkdir("other")
    lines = vector("l.gpkg", [(line((1, 1), (9, 9)), {"name": "a"}), (line((5, 1), (9, 4)), {"name": "a"})])
    assert len(profile([raster("r.tif", PLANE), raster("other/r.tif", PLANE)], lines)) == 4


def test_refusals():
    plane, far = raster("plane.tif", PLANE), vector("far.gpkg", [(line((900, 900), (950, 900)), {})])
    for message, options in (("does not overlap", {}), ("STEP", {"STEP": 1e-6})):
        with refused(message):
            profile([plane], far, **options)
