"""Files through the engine and the core, as a script would take them. These run on the oldest libraries too."""

import sqlite3
from contextlib import closing
from datetime import datetime, timezone
from importlib import import_module

import numpy as np
import pytest
from helpers.cameras import flir_jpeg, flir_signal
from helpers.files import Silence, box, raster, read, vector
from helpers.scenes import Distortion, day_and_night
from osgeo import gdal

from thermoprospect.algorithms.alignment.registration import register
from thermoprospect.algorithms.physical_inertia import InertiaTable, Weather
from thermoprospect.algorithms.sun import sun_position
from thermoprospect.algorithms.units import Unit
from thermoprospect.geodata.job import Job
from thermoprospect.geodata.rasters.engine import write
from thermoprospect.geodata.rasters.raster import Band, RasterSource
from thermoprospect.geodata.rasters.stack import Stack
from thermoprospect.geodata.rasters.temperature import in_celsius
from thermoprospect.geodata.rasters.writer import RasterOutput
from thermoprospect.geodata.vectors.spatial_index import add_spatial_index

GROUND = np.random.default_rng(0).normal(20, 2, (60, 80))


@pytest.mark.parametrize("camera", [False, True])
def test_a_raster_to_celsius_with_the_gdal_of_macos(monkeypatch, camera):
    monkeypatch.delattr(gdal, "GetThreadLocalConfigOption", raising=False)
    path = flir_jpeg("a.jpg", flir_signal(GROUND), png=True) if camera else raster("a.tif", GROUND + 273.15)
    with Job(Silence()) as job:
        source = job.open(RasterSource(path, "a"))
        stack = Stack.of(source, in_celsius(job, source, Unit.AUTOMATIC, "UNIT"))
        write(job, stack, lambda tile: tile.values, [RasterOutput(job.staging.stage("b.tif"), [Band("T", "°C")])])
    assert read("b.tif") == pytest.approx(GROUND, abs=0.02)


def test_indexing_a_geopackage():
    gdal.VectorTranslate("b.gpkg", vector("a.gpkg", [(box(0, 0, 5, 5), {})]), layerCreationOptions=["SPATIAL_INDEX=NO"])
    with Job(Silence()) as job:
        add_spatial_index(job, "b.gpkg")
    with closing(sqlite3.connect("b.gpkg")) as store:
        assert store.execute("SELECT count(*) FROM rtree_layer_geom").fetchone() == (1,)


@pytest.mark.slow
def test_alignment():
    distortion = Distortion((200, 220), (4, -3))
    paths = [raster(f"{name}.tif", values) for name, values in zip("ab", day_and_night(distortion, patch=20))]
    with Job(Silence()) as job:
        found = register(*(job.open(RasterSource(path, path)) for path in paths), map_function=job.map)
    points = np.array([(50.0, 60.0), (150.0, 120.0)])
    assert distortion(found.fit.transform(points)) == pytest.approx(points, abs=0.3)


def test_thermal_inertia_there_and_back():
    day, night = (sun_position(datetime(2024, 6, 19, hour, tzinfo=timezone.utc), 52, 0) for hour in (13, 3))
    weather = Weather(day, night, 52, 0.75, 15, 10, 305, 285)
    differences = weather.differences(np.array([700.0, 2000.0]), 0.2, np.zeros(1), np.zeros(1))[0]
    assert InertiaTable(weather, 0.2, sloping=False).invert(differences, 0.2) == pytest.approx([700, 2000], rel=0.05)


def test_the_script_that_release_0_3_gave_as_its_example():
    from thermoprospect.algorithms.anomalies.marks import Limits

    detect = import_module("thermoprospect.algorithms.anomalies.tile").detect
    rows, columns = np.indices((200, 200))
    values = np.random.default_rng(0).normal(20, 0.1, rows.shape) - (np.hypot(rows - 79.5, columns - 119.5) < 6)
    sought = Limits(smallest=4, largest=40, threshold=5)
    (mark,) = detect(values.astype("float32"), sought, pattern_side=300, check=lambda: None).marks
    assert mark.shape == "pit" and [*mark.centre, mark.contrast] == pytest.approx([120, 80, -1], abs=0.3)
