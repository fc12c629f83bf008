import numpy as np
import pytest
from helpers.scenes import pixel_centres
from helpers.support import NORTH, UTM, WEST, box, on_map, raster, read, refused, run, vector
from osgeo import gdal

from thermoprospect.algorithms.camera import Camera

COORDINATES = pixel_centres((240, 320)).T.reshape(2, 240, 320)


def project(**angles):
    """For a frame pixel: metres east and north of the camera, and the distance. On a central meridian."""
    options = {"POSITION": f"500000,5800000 [{UTM}]", "HEIGHT": 40, "ANGLE_OF_VIEW": 65, "PIXEL_SIZE": 0.1, **angles}
    result = run("projectframe", INPUT=raster("f.tif", COORDINATES, None), DISTANCE="TEMPORARY_OUTPUT", **options)
    values, distance, (west, step, _, north, _, _) = (
        result.values_out,
        read(result["DISTANCE"]),
        gdal.Open(result["OUTPUT"]).GetGeoTransform(),
    )
    np.testing.assert_array_equal(np.isnan(distance), np.isnan(values[0]))

    def place(x, y):
        row, column = np.unravel_index(np.nanargmin(np.hypot(values[0] - x, values[1] - y)), distance.shape)
        return (
            (west + (column + 0.5) * step - 500000) / 0.9996,
            (north - (row + 0.5) * step - 5800000) / 0.9996,
            distance[row, column],
        )

    return place, distance


def test_sugiuras_camera():
    assert Camera((320, 240), 65, 40, np.eye(3)).focal_px == pytest.approx(313.94, abs=0.005)
    place, distance = project()
    assert (np.nanmin(distance), np.nanmax(distance)) == pytest.approx((40, 47.43), abs=0.06)
    assert place(260, 20)[:2] == pytest.approx((4000 / 313.94, 4000 / 313.94), abs=0.08)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("angles", "centre"),
    [
        ({"TILT": 60, "MAX_DISTANCE": 100}, (0, 69.28, 80)),
        ({"TILT": 45, "YAW": 90}, (40, 0, 56.57)),
        ({"TILT": 45, "YAW": 90, "PAN": 90}, (0, -40, 56.57)),
        ({"PITCH": 20, "TILT": 25}, (0, 40, 56.57)),
        ({"ROLL": 45}, (-40, 0, 56.57)),
    ],
)
def test_angle_conventions(angles, centre):
    assert project(**{"MAX_DISTANCE": 90, **angles})[0](160, 120) == pytest.approx(centre, abs=0.12)


def test_the_sky_is_left_out_and_degrees_become_utm():
    frame = raster("f.tif", COORDINATES, None)
    options = {"INPUT": frame, "POSITION": "-1.41,52.59 [EPSG:4326]", "HEIGHT": 40, "ANGLE_OF_VIEW": 65}
    result = run("projectframe", TILT=90, **options)
    assert np.nanmin(result.values_out[1]) == pytest.approx(120 + 313.94 / np.sqrt(99), abs=0.5)
    assert "30N" in gdal.Open(result["OUTPUT"]).GetSpatialRef().GetName()
    with refused("sees no ground"):
        run("projectframe", TILT=150, **options)


GROUND = np.random.default_rng(0).normal(20, 1, (90, 1300)).astype("float32")


def strip(name, left, right, offset):
    return raster(name, GROUND[:, left:right] + offset, (WEST + left, 1, 0, NORTH, 0, -1), options=["TILED=YES"])


def test_offsets_are_levelled_through_a_chain_despite_a_passing_vehicle():
    vehicle = np.zeros((90, 600))
    vehicle[40:46, 20:30] = 25
    lines = [
        strip("a.tif", 400, 1080, 0),
        strip("c.tif", 1000, 1300, 3),
        strip("b.tif", 0, 600, -1.5 + vehicle[:, ::-1]),
    ]
    error = run("mosaic", INPUTS=lines).values_out - GROUND
    error[40:46, 570:580] = 0
    assert np.abs(error).max() < 1e-4


def test_what_levelling_leaves_is_spread_without_a_step():
    lines = [strip("a.tif", 0, 1070, 0), strip("b.tif", 980, 1300, 1)]
    error = run("mosaic", INPUTS=lines, LEVEL=False).values_out - GROUND
    assert error[:, [979, 1070]] == pytest.approx(np.tile([0, 1], (90, 1)), abs=1e-4)
    assert np.abs(np.diff(error)).max() < 0.03 and np.abs(np.diff(error, axis=0)).max() < 1e-3


def test_cut_lines_and_polygons_place_the_seam():
    options = {"INPUTS": [strip("a.tif", 0, 300, 0), strip("b.tif", 200, 500, 1)], "LEVEL": False}
    line = vector("l.gpkg", [("LINESTRING ({} {}, {} {})".format(*on_map([(230, 0), (230, 90)]).ravel()), {})])
    error = run("mosaic", CUTLINES=line, **options).values_out - GROUND[:, :500]
    np.testing.assert_allclose(error, np.tile(np.arange(500) >= 230, (90, 1)), atol=1e-5)
    patch = vector("p.gpkg", [(box(205, 10, 215, 20), {"name": "b"})])
    assert (run("mosaic", CUTLINES=patch, **options).values_out - GROUND[:, :500])[10:20, 205:215] == pytest.approx(
        1, abs=1e-5
    )
    assert (
        "keeps its own level"
        in run("mosaic", INPUTS=[strip("c.tif", 0, 90, 0), strip("d.tif", 100, 200, 0)]).log.warnings
    )
