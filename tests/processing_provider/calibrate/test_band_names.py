"""A camera's preset follows the raster's band names before its own order."""

import numpy as np
import pytest
from helpers.support import raster, refused, run
from osgeo import gdal

GRASS = {"blue": 0.04, "green": 0.09, "red": 0.05, "edge": 0.25, "nir": 0.5, "other": 300}
SEQUOIA, MICASENSE, P4, MAVIC = 4, 5, 7, 8


def stack(order, names=None):
    path = raster("a.tif", np.array([np.full((4, 4), GRASS[key], np.float32) for key in order.split()]))
    dataset = gdal.Open(path, gdal.GA_Update)
    for number, name in enumerate(names.split(",") if names else (), 1):
        dataset.GetRasterBand(number).SetDescription(name)
    return path


@pytest.mark.parametrize(
    ("sensor", "order", "names", "plain_order", "wavelengths"),
    [
        (SEQUOIA, "red green nir edge", "Red,Green,NIR,RedEdge", "green red edge nir", "550 660 735 790"),
        (SEQUOIA, "nir red edge green", "NIR,RED,REG,GRE", "green red edge nir", "550 660 735 790"),
        (MAVIC, "red green nir edge", "red,green,near_infrared,Red edge", "green red edge nir", "560 650 730 860"),
        (P4, "red green blue nir edge", "R,G,B,NIR,RE", "blue green red edge nir", "450 560 650 730 840"),
        (
            MICASENSE,
            "blue green red nir edge other other",
            "Blue,Green,Red,NIR,Red-Edge,Panchro,LWIR",
            "blue green red edge nir",
            "475 560 668 717 842",
        ),
    ],
)
def test_names_come_first(sensor, order, names, plain_order, wavelengths):
    expected = run("albedo", INPUT=stack(plain_order), WAVELENGTHS=wavelengths).values_out
    named = run("albedo", INPUT=stack(order, names), SENSOR=sensor)
    assert named.values_out == pytest.approx(expected, abs=0.001) and not named.log.warnings
    unnamed = run("albedo", INPUT=stack(plain_order), SENSOR=sensor)
    assert unnamed.values_out == pytest.approx(expected, abs=0.001) and "differ in their order" in unnamed.log.warnings


@pytest.mark.parametrize("names", ["Red,Red,NIR,RedEdge", "Blue,Green,Red,NIR"])
def test_names_that_do_not_fit(names):
    path = stack("red green nir edge", names)
    with refused("SENSOR"):
        run("albedo", INPUT=path, SENSOR=SEQUOIA)


@pytest.mark.parametrize(("time", "distance_au"), [("2024-01-03T12:00Z", 0.98331), ("2024-07-05T12:00Z", 1.01673)])
def test_the_time_gives_the_suns_distance(time, distance_au):
    """At the perihelion and the aphelion."""
    options = {"INPUT": raster("a.tif", np.full((4, 4), 20.0)), "IRRADIANCE": 1500, "TIME": time, "PATH_RADIANCE": 0}
    at_one = run("reflectancefactor", SUN_DISTANCE=1, **options)
    expected = at_one.values_out * distance_au**2
    assert "AU away" in at_one.log.warnings
    assert run("reflectancefactor", **options).values_out == pytest.approx(expected, rel=2e-4)
