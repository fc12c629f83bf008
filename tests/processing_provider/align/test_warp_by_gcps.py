import numpy as np
import pytest
from helpers.scenes import Distortion, pixel_centres
from helpers.support import NORTH, UTM, WEST, on_map, points_file, raster, refused, reproject, run, srs, text_file
from osgeo import gdal

from thermoprospect.algorithms.alignment.fitting import fit_transform
from thermoprospect.algorithms.alignment.models import Model
from thermoprospect.algorithms.images import Window
from thermoprospect.geodata.formats.gcp_files import read_gcps

SHAPE = (120, 150)
# Each pixel holds its own coordinates, so a warped copy shows where every pixel came from.
COORDINATES = pixel_centres(SHAPE).T.reshape(2, *SHAPE).astype("float32")
SPOTS = np.random.default_rng(0).uniform(8, (142, 112), (25, 2))
TURN = Distortion(SHAPE, (3.3, -2.1), 2, 1.02)


def warp(gcps, transform=None, **parameters):
    moving, reference = raster("m.tif", COORDINATES, transform), raster("r.tif", np.zeros(SHAPE))
    return run("warpbygcps", **{"MOVING": moving, "REFERENCE": reference, "GCPS": gcps, **parameters})


def misplacement(result, truth):
    """How far each output pixel is from where `truth` sends the pixel that it came from."""
    came_from = result.values_out.reshape(2, -1).T
    inside = Window(2, 2, SHAPE[1] - 4, SHAPE[0] - 4).contains(came_from)
    assert inside.mean() > 0.6
    return np.hypot(*(truth(came_from) - pixel_centres(SHAPE))[inside].T).max()


def pixel_points(truth, spots=SPOTS):
    return points_file("g.points", on_map(truth(spots)), spots * (1, -1))


@pytest.mark.parametrize(
    ("model", "truth"),
    [
        (Model.SHIFT, lambda p: p + (3.3, -2.1)),
        (Model.SIMILARITY, TURN),
        (Model.AFFINE, lambda p: p @ [[1.02, 0.03], [0.06, 0.97]]),
        (Model.AFFINE, lambda p: p * (-1, 1) + (150, 0)),
    ],
)
def test_linear_models_are_exact_and_found_automatically(model, truth):
    for chosen in (int(model), 0):
        result = warp(pixel_points(truth), MODEL=chosen)
        assert misplacement(result, truth) < 1e-3 and result["RMSE"] < 1e-3
        assert result["MODEL_USED"] == model.label


@pytest.mark.parametrize(
    ("model", "option"), [(4, {"polynomialOrder": 2}), (5, {"polynomialOrder": 3}), (6, {"tps": True})]
)
def test_curved_models_agree_with_gdalwarp(model, option):
    truth = Distortion(SHAPE, (1, 2), 1, 1, bend=1.5, wavelength=300)
    ours = warp(pixel_points(truth), MODEL=model).values_out
    gcps = [gdal.GCP(x, y, 0, column, row) for (x, y), (column, row) in zip(on_map(truth(SPOTS)), SPOTS)]
    source = gdal.Translate("", "m.tif", format="MEM", GCPs=gcps, outputSRS=UTM)
    bounds = (WEST, NORTH - 120, WEST + 150, NORTH)
    theirs = gdal.Warp(
        "",
        source,
        format="MEM",
        outputBounds=bounds,
        xRes=1,
        yRes=1,
        resampleAlg="bilinear",
        errorThreshold=0,
        warpOptions=["XSCALE=1", "YSCALE=1"],
        **option,
    )
    assert np.abs(ours - theirs.ReadAsArray())[:, 10:-10, 10:-10].max() < 0.03


@pytest.mark.parametrize("model", list(Model)[1:])
def test_residuals_equal_refitting_without_each_point(model):
    targets = TURN(SPOTS) + np.random.default_rng(1).normal(0, 0.5, SPOTS.shape)

    def fit(keep):
        return fit_transform(SPOTS[keep], targets[keep], model, region=Window(0, 0, 150, 120))

    refitted = [targets[i] - fit(np.arange(25) != i).transform(SPOTS[i : i + 1])[0] for i in range(25)]
    assert fit(slice(None)).residuals == pytest.approx(np.array(refitted), abs=1e-6)


def test_rmse_is_in_reference_pixels():
    noisy = SPOTS + np.random.default_rng(2).normal(0, 1, SPOTS.shape)
    gcps = points_file("g.points", on_map(noisy), SPOTS * (1, -1))
    coarse = raster("c.tif", np.zeros((30, 38)), (WEST, 4, 0, NORTH, 0, -4))
    fine = warp(gcps, MODEL=3)["RMSE"]
    assert 1 < fine < 2 and warp(gcps, MODEL=3, REFERENCE=coarse)["RMSE"] == pytest.approx(fine / 4)


def test_a_similarity_is_one_on_the_ground_where_the_reference_is_in_degrees():
    x, y = reproject([(WEST, NORTH)], UTM, "EPSG:4326")[0]
    reference = raster("d.tif", np.zeros((120, 220)), (x, 1e-5, 0, y, 0, -1e-5), "EPSG:4326")
    gcps = points_file("g.points", on_map(TURN(SPOTS)), SPOTS * (1, -1), UTM)
    assert warp(gcps, MODEL=2, REFERENCE=reference)["RMSE"] < 0.01


def rows(template, *columns):
    return "".join(template.format(*row) + "\n" for row in np.hstack(columns).tolist())


MAP = on_map(TURN(SPOTS))
OWN_GRID = (WEST + 500, 2, 0, NORTH, 0, -2)
OWN_MAP = on_map(SPOTS, 2) + (500, 0)
ENVI_HEAD = "; ENVI Image to Map GCP File\n; projection info = {%s}\n; Map (x,y), Image (x,y)\n;\n"
FORMATS = {
    "old.points": ("mapX,mapY,pixelX,pixelY,enable\n" + rows("{},{},{},-{},1", MAP, SPOTS) + "1,2,3,-4,0\n", None),
    "oldest.points": ("mapX\tmapY\tpixelX\tpixelY\n" + rows("{}\t{}\t{}\t-{}", MAP, SPOTS), OWN_GRID),
    "map.points": (
        f"#CRS: {srs('EPSG:4326').ExportToWkt()}\nmapX,mapY,sourceX,sourceY,enable,dX,dY,residual\n"
        + rows("{},{},{},{},1,0,0,0", reproject(MAP, UTM, "EPSG:4326"), OWN_MAP),
        OWN_GRID,
    ),
    "utm.pts": (ENVI_HEAD % "UTM, 30, North, WGS-84, units=Meters" + rows("\t{}  {}  {}  {}", MAP, SPOTS + 1), None),
    "degrees.pts": (
        ENVI_HEAD % "Geographic Lat/Lon, WGS-84, units=Degrees"
        + rows("{} {} 85.0 {} {}", reproject(MAP, UTM, "EPSG:4326"), SPOTS + 1),
        OWN_GRID,
    ),
    "images.pts": ("; ENVI Image to Image GCP File\n" + rows("{} {} {} {}", TURN(SPOTS) + 1, SPOTS + 1), None),
    "links.txt": (rows("{}\t{}\t{}\t{}", OWN_MAP, MAP), OWN_GRID),
    "pixel links.txt": ("link table\n" + rows("{} -{} {} {}", SPOTS - 0.5, MAP), None),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", FORMATS)
def test_formats(name):
    text, transform = FORMATS[name]
    assert misplacement(warp(text_file(name, text), transform), TURN) < 2e-3


def test_a_link_table_in_inches():
    gdal.Translate(
        "scan.tif",
        raster("s.tif", COORDINATES, None),
        metadataOptions=["TIFFTAG_XRESOLUTION=96", "TIFFTAG_YRESOLUTION=96", "TIFFTAG_RESOLUTIONUNIT=2"],
    )
    gcps = text_file("l.txt", rows("{}\t{}\t{}\t{}", (SPOTS * (1, -1) + (0, 120)) / 96, MAP))
    assert misplacement(warp(gcps, MOVING="scan.tif"), TURN) < 2e-3


def test_rows_counted_downwards_need_saying():
    gcps = points_file("g.points", MAP, SPOTS)
    assert misplacement(warp(gcps, GCP_SOURCE=2), TURN) < 2e-3
    with refused("do not fall on.*GCP_SOURCE"):
        warp(gcps)


def test_without_a_reference_the_grid_is_north_up_and_holds_the_whole_image():
    truth = Distortion(SHAPE, (0, 0), 30, 2.5)
    result = warp(points_file("g.points", on_map(truth(SPOTS)), SPOTS * (1, -1), UTM), REFERENCE=None)
    dataset = gdal.Open(result["OUTPUT"])
    west, size, turn, north, _, _ = dataset.GetGeoTransform()
    assert (size, turn) == pytest.approx((2.5, 0)) and dataset.GetSpatialRef().IsSame(srs(UTM))
    assert np.isfinite(result.values_out[0]).sum() == pytest.approx(120 * 150, rel=0.005)
    assert on_map(truth(result.values_out[None, :, 80, 90]))[0] == pytest.approx(
        (west + 90.5 * size, north - 80.5 * size), abs=0.01
    )


def test_a_blunder_is_named_and_no_spare_point_means_no_rmse():
    spoiled = MAP.copy()
    spoiled[6] += 15
    assert "line 8" in warp(points_file("g.points", spoiled, SPOTS * (1, -1)), MODEL=3).log.warnings
    result = warp(pixel_points(TURN, SPOTS[:3]), MODEL=3)
    assert result["RMSE"] is None and "unknown" in result.log.warnings


def test_a_warped_picture_is_still_no_temperature():
    picture = raster("p.tif", (20 + COORDINATES[0] / 10).astype("uint8"), None)
    warped = warp(pixel_points(TURN), MOVING=picture)["OUTPUT"]
    with refused("Calibrate"):
        run("ati", DAY=warped, NIGHT=warped, OUTPUT="TEMPORARY_OUTPUT")


LINE = np.column_stack([np.arange(10, 110, 10), np.arange(10, 110, 10) + [0, 0.1] * 5])


@pytest.mark.parametrize(
    ("gcps", "model", "message"),
    [
        (lambda: pixel_points(TURN, SPOTS[:2]), 0, "Too few"),
        (lambda: pixel_points(TURN, SPOTS[:9]), 5, "Too few.*10"),
        (lambda: pixel_points(TURN, SPOTS[[0, 1, 1, 0]]), 3, "Too few"),
        (lambda: pixel_points(TURN, LINE), 0, "collinear"),
        (lambda: pixel_points(TURN, LINE), 6, "collinear"),
        (
            lambda: pixel_points(TURN, np.array([(x, y) for x in (10, 50, 90, 130) for y in (10, 100)])),
            4,
            "too few lines",
        ),
        (lambda: pixel_points(lambda p: p + 900), 0, "overlaps"),
        (lambda: text_file("g.points", "mapX,mapY,pixelX,pixelY,enable\n1,2,3,-4,0"), 0, "disabled"),
        (lambda: text_file("g.pts", ENVI_HEAD % "State Plane, 403" + "1 2 3 4"), 0, "GCP_CRS"),
        (lambda: text_file("g.txt", "#N/A\t2\t3\t4\n1\t2\t3\t4"), 0, "line 1.*#N/A"),
        (lambda: text_file("g.csv", "a,b\n1,2"), 0, "not a GCP file"),
    ],
)
def test_refusals(gcps, model, message):
    parameters = {
        "MOVING": raster("m.tif", COORDINATES, None),
        "REFERENCE": raster("r.tif", np.zeros(SHAPE)),
        "GCPS": gcps(),
    }
    with refused(message):
        run("warpbygcps", MODEL=model, **parameters)


@pytest.mark.parametrize(
    ("name", "count", "first", "crs"),
    [
        ("01.1.01.points", 124, (2469695.7799, 1092665.5067, 2469786.4568, 1092531.7164), "Mexico ITRF2008 / LCC"),
        ("gcp.points", 6, (3010.7002, -1837.4491, -10881221.1558, 3537494.9645), "Pseudo-Mercator"),
        ("sanborn_key_map_east.tiff.points", 5, (2344.5872, -4668.2896, -13157847.4163, 4038265.8266), ""),
        ("sample.pts", 9, (288, 496, 359459.81, 4143531.3), "UTM zone 13N"),
        ("link_table.txt", 4, (1.464212, 1.221785, -8379226.0349, -14319.0062), ""),
    ],
)
def test_real_files(field_data, name, count, first, crs):
    points = read_gcps(str(field_data / "gcp" / name))
    assert len(points.source) == count and crs in points.crs
    assert (*points.source[0], *points.destination[0]) == pytest.approx(first, abs=1e-4)
