import sqlite3
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from helpers.support import WEST, box, raster, refused, run, vector
from osgeo import gdal
from scipy import ndimage

RAMP = np.tile(np.linspace(18.05, 21.95, 40), (30, 1)).astype("float32")


def legend(path):
    dataset = gdal.Open(path)
    assert len(dataset.GetFileList()) == 2  # Listing them makes GDAL 3.6 read the side file with the names.
    band = dataset.GetRasterBand(1)
    names = band.GetRasterCategoryNames()[1:]
    assert len({band.GetColorTable().GetColorEntry(n + 1) for n in range(len(names))}) == len(names)
    return names


def polygons():
    dataset = gdal.OpenEx("p.gpkg")
    return [
        (f["level"], f["lower"], f["upper"], f["area_m2"], f.GetGeometryRef().GetEnvelope())
        for f in dataset.GetLayer(0)
    ]


def test_levels_legend_and_polygons_from_kelvin():
    values = RAMP + 273.15
    values[:10, :5] = np.nan
    result = run("thermallevels", INPUT=raster("a.tif", values), INTERVAL=1, BASE=0.5, POLYGONS=Path("p.gpkg"))
    np.testing.assert_array_equal(result.values_out, np.where(np.isnan(values), 0, np.floor(RAMP - 16.5)))
    assert legend(result["OUTPUT"]) == [f"{low + 0.5} to {low + 1.5} °C" for low in range(17, 22)]
    areas = (100, 300, 300, 300, 150)
    assert np.array([row[:4] for row in sorted(polygons())]) == pytest.approx(
        np.array([(n + 1, 17.5 + n, 18.5 + n, a) for n, a in enumerate(areas)]), rel=1e-3
    )


def test_a_value_on_a_limit_starts_its_level_and_unreferenced_polygons_lie_on_the_image():
    result = run(
        "thermallevels",
        INPUT=raster("a.tif", np.float32([[20.1, 20.2, 20.3, 20.4]]), None),
        INTERVAL=0.1,
        POLYGONS=Path("p.gpkg"),
    )
    assert result.values_out.tolist() == [[1, 2, 3, 4]] and min(polygons())[4] == (0, 1, -1, 0)


@pytest.mark.parametrize(("blur", "step"), [(0, 0), (0.6, 0), (0, 0.25)], ids=["white", "correlated", "rounded"])
def test_noise_is_estimated_beside_edges_and_sets_the_interval(blur, step):
    noise = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(200, 200)), blur)
    values = 20 + 0.3 * noise / noise.std() + 3 * (np.add(*np.indices(noise.shape)) > 170) + np.arange(200) / 100
    path = raster("a.tif", np.round(values / step) * step if step else values)
    result = run("thermallevels", INPUT=path)
    assert result["NOISE"] == pytest.approx(0.3, rel=0.12) and result["INTERVAL_USED"] == 1 and not result.log.warnings
    assert "speckle" in run("thermallevels", INPUT=path, INTERVAL=0.2).log.warnings


def test_a_hot_spot_goes_into_an_open_level():
    values = RAMP.copy()
    values[3, 3] = 300
    result = run("thermallevels", INPUT=raster("a.tif", values), INTERVAL=0.5)
    assert legend(result["OUTPUT"])[-1] == "22 °C and above" and result.values_out[3, 3] == result["LEVEL_COUNT"] == 9
    with refused("limit"):
        run("thermallevels", INPUT="a.tif", INTERVAL=0.001)


def test_each_field_counts_from_its_own_median():
    fields = vector("m.gpkg", [(box(0, 0, 40, 30), {}), (box(0, 30, 40, 60), {})])
    result = run(
        "thermallevels", INPUT=raster("a.tif", np.vstack([RAMP, RAMP + 11])), INTERVAL=1, MASK=fields, PER_FEATURE=True
    )
    np.testing.assert_array_equal(result.values_out, np.tile(np.floor(RAMP - 17), (2, 1)))
    assert legend(result["OUTPUT"]) == ["-2 to -1 K", "-1 to 0 K", "0 to 1 K", "1 to 2 K"]


def test_a_day_night_difference_is_in_kelvin_and_counts_are_refused():
    run("ati", DAY=raster("d.tif", RAMP + 10), NIGHT=raster("n.tif", RAMP * 0 + 10), DIFFERENCE=Path("delta.tif"))
    assert legend(run("thermallevels", INPUT=Path("delta.tif"), INTERVAL=2)["OUTPUT"]) == ["18 to 20 K", "20 to 22 K"]
    counts = raster("c.tif", RAMP + 7000)
    with refused("Calibrate"):
        run("thermallevels", INPUT=counts)


@pytest.mark.parametrize("name", ["levels.gpkg", 'Bob\'s "field".GPKG'])
def test_a_geopackage_has_its_spatial_index(name):
    steps = np.arange(10.0, 15).repeat(4) * np.ones((8, 1)) + 0.5
    run("thermallevels", INPUT=raster("a.tif", steps), INTERVAL=1, POLYGONS=Path(name))
    with closing(sqlite3.connect(name)) as database:
        table = f"rtree_{Path(name).stem}_geom".replace('"', '""')
        boxes = database.execute(f'SELECT minx, maxx FROM "{table}" ORDER BY minx').fetchall()
    np.testing.assert_allclose(boxes, WEST + np.array([(x, x + 4) for x in range(0, 20, 4)]), atol=0.2)
