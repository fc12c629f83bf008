"""We place the blocks of our GeoTIFFs ourselves, so GDAL and Pillow must find each pixel where we put it."""

import numpy as np
import pytest
from helpers.files import METRE_GRID, Silence
from osgeo import gdal
from PIL import Image

from thermoprospect.algorithms.images import ArrayImage
from thermoprospect.geodata.job import Job
from thermoprospect.geodata.rasters import tiff_blocks, writer
from thermoprospect.geodata.rasters.engine import write
from thermoprospect.geodata.rasters.grid import Grid
from thermoprospect.geodata.rasters.raster import Band
from thermoprospect.geodata.rasters.stack import Stack


def written(shape, *, byte=False, striped=False):
    rng = np.random.default_rng(shape)
    values = rng.integers(1, 256, shape).astype(np.float32)
    values[rng.random(shape) < 0.1] = np.nan
    values[:, 256:512, :256] = np.nan
    output = writer.RasterOutput("a.tif", [Band(f"b{n}") for n in range(shape[0])], byte)
    with Job(Silence()) as job:
        stack = Stack(Grid(shape[2], shape[1], METRE_GRID), [ArrayImage(values)], striped=striped)
        write(job, stack, lambda tile: tile.values, [output])
    return np.nan_to_num(values) if byte else values


def read_back():
    dataset = gdal.Open("a.tif")
    return dataset.ReadAsArray().reshape(dataset.RasterCount, dataset.RasterYSize, dataset.RasterXSize)


@pytest.mark.slow
@pytest.mark.parametrize("big", [False, True])
@pytest.mark.parametrize("byte", [False, True])
@pytest.mark.parametrize("shape", [(1, 1, 1), (2, 3, 5), (1, 256, 257), (3, 600, 1300), (300, 70, 150)])
def test_classic_and_big_tiff_of_any_shape(shape, byte, big, monkeypatch):
    if big:
        monkeypatch.setattr(writer, "_CLASSIC_BYTES", 0)
    values = written(shape, byte=byte)
    np.testing.assert_array_equal(read_back(), values)
    with open("a.tif", "rb") as file:
        assert file.read(3) == (b"II+" if big else b"II*")


@pytest.mark.parametrize("striped", [False, True])
def test_a_reader_other_than_gdal_finds_every_block(striped):
    values = written((1, 700, 2100), striped=striped)
    with Image.open("a.tif") as image:
        np.testing.assert_array_equal(np.asarray(image), values[0])


def test_the_file_can_be_edited_and_given_pyramids():
    values = written((2, 600, 700))
    dataset = gdal.Open("a.tif", gdal.GA_Update)
    dataset.BuildOverviews("NEAREST", [2, 4])
    dataset.SetMetadataItem("NOTE", "x" * 5000)
    dataset.GetRasterBand(2).WriteArray(np.ones((9, 9)), 250, 250)
    dataset = None
    values[1, 250:259, 250:259] = 1
    np.testing.assert_array_equal(read_back(), values)


def test_a_file_larger_than_its_share_of_the_cache_is_whole(monkeypatch):
    monkeypatch.setattr(tiff_blocks, "_CACHED_BYTES", 2**20)
    monkeypatch.setattr(tiff_blocks, "_RELEASE_BYTES", 2**20)
    values = written((1, 1500, 1500))
    np.testing.assert_array_equal(read_back(), values)
