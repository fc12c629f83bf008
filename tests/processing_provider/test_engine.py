import threading
from pathlib import Path

import numpy as np
import pytest
from helpers.support import METRE_GRID, NORTH, UTM, WEST, Log, raster, read, reproject, run, srs
from osgeo import gdal
from qgis.core import QgsCoordinateReferenceSystem, QgsRasterLayer, QgsRasterRange
from scipy import ndimage

from thermoprospect.algorithms.errors import ThermoError
from thermoprospect.algorithms.images import ArrayImage, Shrunk, Window
from thermoprospect.algorithms.resampling import Resampling, Warped
from thermoprospect.geodata.job import Job
from thermoprospect.geodata.rasters.engine import scan, write
from thermoprospect.geodata.rasters.grid import Grid
from thermoprospect.geodata.rasters.raster import Band, Raster, RasterSource
from thermoprospect.geodata.rasters.regrid import aligned
from thermoprospect.geodata.rasters.stack import Stack
from thermoprospect.geodata.rasters.writer import RasterOutput

VALUES = np.arange(1, 13).reshape(3, 4)
HOLE = VALUES == 6


def whole(path):
    image = Raster(RasterSource(path, "X"))
    return image.read(image.extent)


def with_mask_band():
    path = raster("a.tif", VALUES.astype("int16"))
    dataset = gdal.Open(path, gdal.GA_Update)
    dataset.CreateMaskBand(gdal.GMF_PER_DATASET)
    dataset.GetRasterBand(1).GetMaskBand().WriteArray(np.where(HOLE, 0, 255))
    return path


@pytest.mark.parametrize(
    "make",
    [
        lambda: raster("a.tif", VALUES.astype("uint8"), nodata=6),
        lambda: raster("a.tif", np.where(HOLE, 2**32 - 1, VALUES).astype("uint32"), nodata=2**32 - 1),
        lambda: raster("a.tif", np.where(HOLE, -9999.9, VALUES).astype("float32"), nodata=-9999.9),
        lambda: raster("a.tif", np.where(HOLE, np.finfo("float32").min, VALUES).astype("float32"), nodata=-3.4e38),
        lambda: raster("a.tif", np.where(HOLE, np.inf, VALUES)),
        lambda: raster("a.tif", (VALUES * 4 - 40).astype("int16"), nodata=-16, scale=0.25, offset=10),
        lambda: raster("a.tif", np.float32([VALUES, ~HOLE * 255]), alpha=True),
        lambda: raster("a.tif", np.uint8([VALUES, ~HOLE * 255]), alpha=True, nodata=99),
        lambda: raster("a.img", VALUES.astype("int16"), nodata=6, driver="ENVI"),
        lambda: gdal.BuildVRT("a.vrt", [raster("a.tif", VALUES.astype("int16"), nodata=6)]).GetDescription(),
        with_mask_band,
    ],
)
def test_every_kind_of_nodata_and_scaling(make):
    np.testing.assert_array_equal(whole(make()), [np.where(HOLE, np.nan, VALUES)])


def test_signed_bytes_keep_their_sign():
    stored = np.int8([[-128, -7, 0, 127]])
    kind, options = (gdal.GDT_Int8, []) if hasattr(gdal, "GDT_Int8") else (gdal.GDT_Byte, ["PIXELTYPE=SIGNEDBYTE"])
    dataset = gdal.GetDriverByName("GTiff").Create("a.tif", 4, 1, 1, kind, options)
    dataset.WriteRaster(0, 0, 4, 1, stored.tobytes())
    dataset.GetRasterBand(1).SetNoDataValue(-128)
    dataset = None
    np.testing.assert_array_equal(whole("a.tif"), [[[np.nan, -7, 0, 127]]])


def test_nodata_and_crs_set_on_the_layer_are_honoured():
    day = QgsRasterLayer(raster("d.tif", VALUES + 20.0, crs="EPSG:32631"))
    day.dataProvider().setUserNoDataValue(1, [QgsRasterRange(26, 26)])
    day.setCrs(QgsCoordinateReferenceSystem(UTM))
    result = run("ati", DAY=day, NIGHT=raster("n.tif", VALUES + 10.0))
    np.testing.assert_allclose(result.values_out, np.where(HOLE, np.nan, 0.077), rtol=1e-6)


def test_a_file_placed_by_embedded_control_points_lies_where_qgis_draws_it():
    corners = [gdal.GCP(WEST + x, NORTH - y, 0, x, y) for x, y in ((0, 0), (4, 0), (0, 3), (4, 3))]
    gdal.Translate("g.tif", raster("plain.tif", VALUES.astype("float32"), None), GCPs=corners, outputSRS=UTM)
    assert Raster(RasterSource("g.tif", "X")).grid.transform == pytest.approx(METRE_GRID, abs=1e-6)
    np.testing.assert_array_equal(whole("g.tif")[0], VALUES)


@pytest.mark.parametrize("options", [["TILED=YES"], ["COMPRESS=DEFLATE"]])
def test_tiles_with_a_halo_equal_the_whole_array(options):
    values = np.random.default_rng(0).normal(size=(1100, 1300)).astype("float32")

    def highest(array):
        return ndimage.maximum_filter(np.nan_to_num(array, nan=-99), 7, mode="nearest")

    def compute(tile):
        tile.counts["tiles"] += 1
        return [highest(tile.values[0][0])]

    with Job(Log()) as job:
        stack = Stack.of(job.open(RasterSource(raster("a.tif", values, options=options), "X")))
        total = sum(part for _, part in scan(job, stack, lambda tile: tile.values[0].sum(dtype=float)))
        counts = write(job, stack, compute, [RasterOutput(job.staging.stage("b.tif"), [Band("b")])], halo=3)
    assert counts["tiles"] > 3 and total == pytest.approx(values.sum(dtype=float))
    np.testing.assert_array_equal(read("b.tif"), highest(values))


def test_blocks_of_nodata_are_written_too():
    day = np.full((600, 600), np.nan, "float32")
    day[:9, :9] = 30
    result = run("ati", DAY=raster("d.tif", day), NIGHT=raster("n.tif", day - 9))
    assert Path(result["OUTPUT"]).stat().st_size > day.nbytes


@pytest.mark.parametrize(("method", "name"), list(zip(Resampling, ("bilinear", "near", "cubic"))))
def test_resampling_agrees_with_gdalwarp(method, name):
    values = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=(90, 80)), 1).astype("float32")
    source = raster("a.tif", values, (WEST, 2, 0.3, NORTH, 0.2, -2))
    theirs = gdal.Warp(
        "",
        source,
        format="MEM",
        dstSRS="EPSG:3857",
        width=400,
        height=400,
        resampleAlg=name,
        errorThreshold=0,
        dstNodata=np.nan,
    )
    grid, image = Grid(400, 400, theirs.GetGeoTransform(), theirs.GetProjection()), Raster(RasterSource(source, "X"))
    ours, theirs = (
        Warped(image, grid.mapping_to(image.grid), grid.extent, method).read(grid.extent)[0],
        theirs.ReadAsArray(),
    )
    assert np.mean(np.isnan(ours) != np.isnan(theirs)) < 1e-4
    assert np.nanpercentile(np.abs(ours - theirs), 99.9) < 1e-3


@pytest.mark.parametrize("method", list(Resampling))
def test_resampling_neither_spreads_nor_fills_holes_and_ignores_tiling(method):
    values = np.where(np.random.default_rng(2).random((70, 90)) < 0.1, np.nan, 5.0)
    image = Warped(ArrayImage(values), lambda points: points + (0.3, -0.4), Window(0, 0, 90, 70), method)
    result = image.read(image.extent)
    np.testing.assert_allclose(result[0], values, rtol=1e-6)
    for tile in image.extent.tiles(37, 23):
        np.testing.assert_allclose(image.read(tile), result[tile.within(image.extent)], rtol=1e-6)


def test_a_finer_input_is_averaged_not_aliased():
    fine = np.random.default_rng(3).normal(size=(40, 48)).astype("float32")
    with Job(Log()) as job:
        coarse = job.open(RasterSource(raster("c.tif", np.zeros((10, 12)), (WEST, 4, 0, NORTH, 0, -4)), "C"))
        result = aligned(job, job.open(RasterSource(raster("f.tif", fine), "F")), coarse).read(coarse.extent)
    assert result[0] == pytest.approx(fine.reshape(10, 4, 12, 4).mean(axis=(1, 3)), abs=1e-6)


def test_a_south_up_input_is_turned_over():
    night = raster("n.tif", VALUES[::-1] + 0.0, (WEST, 1, 0, NORTH - 3, 0, 1))
    assert run("ati", DAY=raster("d.tif", VALUES + 10.0), NIGHT=night).values_out == pytest.approx(0.077)


def test_no_read_grows_with_the_image():
    class Endless:
        extent, band_count, largest = Window(0, 0, 10**6, 10**6), 1, 0

        def read(self, window):
            self.largest = max(self.largest, window.area)
            return np.ones((1, window.height, window.width), "float32")

    source, window = Endless(), Window(0, 0, 128, 128)
    assert (Shrunk(source, 40).read(window) == 1).all()
    assert (
        Warped(source, lambda points: points * 200, window, Resampling.NEAREST).read(Window(0, 0, 30, 30)) == 1
    ).all()
    assert source.largest < 5_000_000


@pytest.mark.parametrize(
    ("crs", "size", "expected"),
    [("EPSG:3857", 300, (182.6, 182.1)), ("EPSG:4326", 1e-3, (67.754, 111.279)), ("EPSG:27700", 10, (10.004, 10.004))],
)
def test_ground_lengths_at_52_6_north(crs, size, expected):
    x, y = reproject([(-2, 52.6)], "EPSG:4326", crs)[0]
    frame = Grid(2, 2, (x - size, size, 0, y + size, 0, -size), srs(crs).ExportToWkt()).ground_frame()
    assert np.hypot(*frame) == pytest.approx(expected, rel=5e-4)


def test_cancelling_interrupts_a_long_call():
    log, stop, stopped = Log(), threading.Event(), []

    def work():
        log.cancel()
        stopped.append(stop.wait(30))

    with pytest.raises(ThermoError, match="Cancelled"), Job(log) as job:
        job.interruptibly(work, stop.set)
    assert stopped == [True]
