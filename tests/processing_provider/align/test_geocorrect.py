"""Strips whose values are their own true places, so that a result shows its error in every pixel."""

from pathlib import Path

import numpy as np
import pytest
from helpers.strips import LINES, PIXEL_M, VIEW_DEG, WIDTH, Flight, level, moved, save, table
from helpers.support import read, refused, run
from osgeo import gdal
from scipy import ndimage

UTM = "EPSG:32630"


def flown(flight, columns=None, **options):
    ground = {"GROUND_ELEVATION": 150} if flight.ground is level else {"DEM": flight.dem(Path("dem.tif"))}
    navigation = table(Path("nav.csv"), columns or flight.columns())
    inputs = {"INPUT": flight.strip(Path("strip.tif")), "NAVIGATION": navigation, "FIELD_OF_VIEW": VIEW_DEG}
    result = run("geocorrect", **{**inputs, **ground, **options})
    return flight.errors_px(result["OUTPUT"]), result


def located(flight, places, names=(), **options):
    igm = save(Path("igm.tif"), places, names=names)
    result = run("geocorrect", INPUT=flight.strip(Path("strip.tif")), GEOLOCATION=igm, **options)
    return flight.errors_px(result["OUTPUT"]), result


def pieces(errors):
    return ndimage.label(np.isfinite(errors), np.ones((3, 3)))[1]


def assert_right(errors, median=0.03, most=0.2):
    """The outer half pixels repeat their centres, so the rim is left out."""
    known = np.isfinite(errors)
    inner = errors[ndimage.binary_erosion(known, iterations=2)]
    assert np.median(inner) < median and np.percentile(inner, 99) < most
    assert (ndimage.binary_fill_holes(known, np.ones((3, 3))) == known).all()
    assert known.sum() > 0.8 * WIDTH * LINES


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flight", "options"),
    [
        (Flight(), {}),
        (Flight(ground=level), {}),
        (Flight(course_deg=0), {}),
        (Flight(site=(180, -17), course_deg=80), {}),
        (Flight(site=(180, -17), course_deg=80), {"CRS": "EPSG:4326"}),
        (Flight(site=(100, -82), course_deg=200), {}),
        (Flight(flat_array=True, from_right=True), {"SPACING": 1, "FIRST_PIXEL": 1}),
        (Flight(boresight=(2, -1, 4)), {"BORESIGHT_ROLL": 2, "BORESIGHT_PITCH": -1, "BORESIGHT_YAW": 4}),
        (Flight(pitch_period=30), {}),
    ],
    ids=["hills", "level", "north", "antimeridian", "in degrees", "polar", "flat array", "boresight", "folds"],
)
def test_navigation(flight, options):
    assert_right(flown(flight, **options)[0])


@pytest.mark.slow
@pytest.mark.parametrize("crs", [UTM, "EPSG:3857", "EPSG:2263"])
def test_x_and_y_in_any_crs(crs):
    flight = Flight(site=(-74, 40.7)) if crs == "EPSG:2263" else Flight()
    assert_right(flown(flight, flight.columns(crs=crs), CRS=crs)[0])


@pytest.mark.slow
@pytest.mark.parametrize("clock", [False, True])
def test_times_through_north_and_midnight(clock):
    flight, lines = Flight(course_deg=0), np.arange(-20, LINES + 20, 5)

    def written(seconds):
        day, rest = divmod(86_397 + seconds, 86_400)
        stamp = f"2024-06-{19 + day:.0f}T{rest // 3600:02.0f}:{rest // 60 % 60:02.0f}:{rest % 60:06.3f}Z"
        return stamp if clock else f"{4000 + seconds:.3f}"

    columns = {"time": [written(line / 50) for line in lines], **flight.columns(lines)}
    assert_right(flown(flight, columns, LINE_RATE=50, START_TIME=written(0))[0])


@pytest.mark.slow
def test_times_without_a_rate_span_the_strip():
    flight, lines = Flight(), np.linspace(0, LINES - 1, 70)
    errors, result = flown(flight, {"time": lines / 25, **flight.columns(lines)})
    assert_right(errors)
    assert "25 lines a second" in result.log.warnings


@pytest.mark.slow
def test_radians_feet_and_degrees_called_x_and_y():
    flight = Flight()
    columns = flight.columns()
    columns["x"], columns["y"] = columns.pop("longitude"), columns.pop("latitude")
    columns.update({f"{name}_rad": np.radians(columns.pop(name)) for name in ("roll", "pitch", "heading")})
    columns["altitude (ft)"] = columns.pop("altitude") / 0.3048
    assert_right(flown(flight, columns)[0])


@pytest.mark.slow
def test_radians_without_a_unit_show_in_the_track():
    flight = Flight()
    columns = flight.columns()
    columns.update({name: np.radians(columns[name]) for name in ("roll", "pitch", "heading", "longitude", "latitude")})
    columns["lon_rad"], columns["lat_rad"] = columns.pop("longitude"), columns.pop("latitude")
    errors, result = flown(flight, columns)
    assert_right(errors)
    assert "read as radians" in result.log.warnings


@pytest.mark.slow
@pytest.mark.parametrize("options", [{"LINE_RATE": 50}, {}])
def test_blank_times_at_the_ends_shift_nothing(options):
    flight, lines = Flight(), np.arange(LINES) if options else np.linspace(0, LINES - 1, 150)
    times = 4000 + lines / 50
    times[[0, 1, -1]] = np.nan
    assert_right(flown(flight, {"time": times, **flight.columns(lines)}, **options)[0])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("column", "change", "message"),
    [
        ("heading", lambda heading: 270 - heading, "off the direction of travel"),
        ("altitude", lambda altitude: altitude / 0.3048, "without a unit are read as metres"),
    ],
)
def test_navigation_that_does_not_fit_the_physics(column, change, message):
    flight = Flight(ground=level, course_deg=20)
    columns = flight.columns()
    assert flown(flight, columns)[1].log.warnings == ""
    assert message in flown(flight, {**columns, column: change(columns[column])})[1].log.warnings


@pytest.mark.slow
def test_heights_above_the_ground():
    flight = Flight(ground=level)
    columns = flight.columns()
    columns["altitude (m AGL)"] = columns.pop("altitude") - 150
    assert_right(flown(flight, columns)[0])


@pytest.mark.slow
@pytest.mark.parametrize("fault", ["blank", "zeros", "frozen", "missing"])
@pytest.mark.parametrize("count", [6, 40])
def test_short_dropouts_are_bridged_and_long_ones_left(fault, count):
    flight, lost = Flight(), np.s_[100 : 100 + count]
    columns = flight.columns()
    for values in columns.values():
        values[lost] = {"zeros": 0, "frozen": values[99]}.get(fault, np.nan)
    if fault == "missing":
        columns = {name: np.delete(values, lost) for name, values in {"line": np.arange(LINES), **columns}.items()}
    errors, result = flown(flight, columns)
    if count == 6:
        assert_right(errors)
    assert np.nanmax(errors) < 1.5 and pieces(errors) == (1 if count == 6 else 2)
    assert ("no position" in result.log.warnings) == (count == 40)


@pytest.mark.slow
def test_false_and_stale_fixes():
    flight = Flight()
    columns = flight.columns()
    for name in ("longitude", "latitude"):
        columns[name] = np.repeat(columns[name][::5], 5)
    columns["latitude"][150:155] += 0.1
    assert_right(flown(flight, columns)[0])


@pytest.mark.slow
def test_ground_behind_a_cliff_is_not_invented():
    def mesa(east, north):
        return 150 + 130 * np.clip((200 - east) / 5, 0, 1)

    flight = Flight(course_deg=0, ground=mesa)
    errors, result = flown(flight, DEM=flight.dem(Path("fine.tif"), step=2))
    assert np.nanpercentile(errors, 99) < 0.5 and pieces(errors) == 2 and "not seen" in result.log.warnings


@pytest.mark.slow
def test_beyond_the_dem():
    flight = Flight()
    small = flight.dem(Path("small.tif"), reach=250)
    errors, result = flown(flight, DEM=small)
    assert np.nanmedian(errors) < 0.05 and "no position" in result.log.warnings
    assert np.isfinite(flown(flight, DEM=small, GROUND_ELEVATION=150)[0]).sum() > 1.3 * np.isfinite(errors).sum()
    far = Flight(site=(3, 50)).dem(Path("far.tif"))
    with refused("DEM.*does not overlap"):
        run("geocorrect", INPUT=Path("strip.tif"), NAVIGATION=Path("nav.csv"), FIELD_OF_VIEW=60, DEM=far)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("site", "own", "crs"),
    [
        ((-0.1, 56), UTM, UTM),
        ((-0.1, 56), "EPSG:4326", None),
        ((-0.1, 56), "EPSG:4326", UTM),
        ((180, -17), "EPSG:4326", None),
        ((180, -17), "EPSG:4326", "EPSG:4326"),
    ],
)
def test_a_position_for_each_pixel(site, own, crs):
    flight = Flight(site=site, pitch_period=30)
    assert_right(located(flight, moved(*flight.seen(), flight.local, own), CRS=crs)[0], 0.002, 0.02)


@pytest.mark.slow
def test_bands_by_name_and_dropouts_in_positions():
    flight = Flight()
    places = np.array(moved(*flight.seen(), flight.local, "EPSG:4326"))[::-1]
    places[:, 50:53], places[:, 158:162], places[:, 200:240] = 0, np.nan, -9999
    errors, _ = located(flight, places, ("Latitude (WGS-84)", "Longitude (WGS-84)"))
    assert np.nanmax(errors) < 1.5 and pieces(errors) == 2


@pytest.mark.slow
@pytest.mark.parametrize(("convention", "offset"), [("PIXEL_CENTER", 1), ("TOP_LEFT_CORNER", 2.5)])
def test_geolocation_arrays_with_offsets_and_steps(convention, offset):
    flight = Flight()
    arrays = save(Path("arrays.tif"), np.array(moved(*flight.seen(), flight.local, "EPSG:4326"))[:, 2::3, 2::3])
    tags = {"X_DATASET": str(arrays), "Y_DATASET": str(arrays), "X_BAND": "1", "Y_BAND": "2"}
    tags.update({f"{axis}_{key}": str(v) for axis in ("PIXEL", "LINE") for key, v in (("OFFSET", offset), ("STEP", 3))})
    dataset = gdal.Open(str(flight.strip(Path("strip.tif"))), gdal.GA_Update)
    dataset.SetMetadata({**tags, "GEOREFERENCING_CONVENTION": convention}, "GEOLOCATION")
    del dataset
    assert_right(flight.errors_px(run("geocorrect", INPUT=Path("strip.tif"))["OUTPUT"]), 0.06)


def test_the_real_swath_agrees_with_gdalwarp(field_data, monkeypatch):
    swath = field_data / "swath" / "sstgeo.vrt"
    path = run("geocorrect", INPUT=swath, CRS="EPSG:4326", RESAMPLING=1)["OUTPUT"]
    ours, (x, width, _, y, _, height) = read(path).squeeze(), gdal.Open(path).GetGeoTransform()
    bounds = (x, y + height * ours.shape[0], x + width * ours.shape[1], y)
    monkeypatch.chdir(swath.parent)
    options = {"width": ours.shape[1], "height": ours.shape[0], "outputType": gdal.GDT_Float32, "dstNodata": np.nan}
    theirs = gdal.Warp("", str(swath), format="MEM", geoloc=True, outputBounds=bounds, errorThreshold=0, **options)
    theirs = theirs.ReadAsArray()
    both = np.isfinite(ours + theirs)
    assert both.sum() > 0.95 * np.isfinite(theirs).sum() and np.mean(ours[both] == theirs[both]) > 0.97


def test_coarse_pixels_are_averaged():
    assert np.nanmedian(flown(Flight(), PIXEL_SIZE=4 * PIXEL_M)[0]) < 0.1


@pytest.mark.slow
def test_two_strips_go_into_coregister_and_mosaic():
    field = ndimage.gaussian_filter(np.random.default_rng(0).normal(size=(500, 500)), 2) * 20 + 25
    for name, flight in (("a", Flight()), ("b", Flight(course_deg=230))):
        raw = save(Path(f"raw_{name}.tif"), [ndimage.map_coordinates(field, np.array(flight.seen()) / 3 + 250)])
        flown_by = {"NAVIGATION": table(Path("nav.csv"), flight.columns()), "DEM": flight.dem(Path("dem.tif"))}
        run("geocorrect", INPUT=raw, FIELD_OF_VIEW=VIEW_DEG, OUTPUT=Path(f"{name}.tif"), **flown_by)
    assert run("coregister", REFERENCE=Path("a.tif"), MOVING=Path("b.tif"))["RMSE"] < 0.2
    joined = run("mosaic", INPUTS=[str(Path(f"{name}.tif").absolute()) for name in "ab"]).values_out
    assert np.isfinite(joined).sum() > np.isfinite(read("a.tif")).sum()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"NAVIGATION": None}, "no geolocation arrays"),
        ({"FIELD_OF_VIEW": None}, "needs FIELD_OF_VIEW"),
        ({"GEOLOCATION": Path("strip.tif")}, "not both"),
        ({"GROUND_ELEVATION": 900}, "above the ground"),
        ({"NAVIGATION": Path("short.csv")}, "100 rows and the strip has 300 lines"),
        ({"NAVIGATION": Path("bare.csv")}, "needs columns named like"),
        ({"LINE_RATE": 50}, "no column named like time"),
        ({"PIXEL_SIZE": 0.01}, "Raise PIXEL_SIZE"),
    ],
)
def test_refusals(options, message):
    flight = Flight(ground=level)
    table(Path("short.csv"), flight.columns(np.arange(100)))
    table(Path("bare.csv"), {"x": [1, 2], "y": [3, 4]})
    inputs = {"INPUT": flight.strip(Path("strip.tif")), "NAVIGATION": table(Path("nav.csv"), flight.columns())}
    with refused(message):
        run("geocorrect", **{**inputs, "FIELD_OF_VIEW": VIEW_DEG, **options})


@pytest.mark.parametrize("name", ["applanix", "feet", "hemispheres", "novatel", "radians"])
def test_the_shared_tables_give_one_strip(field_data, name):
    """It is flown eastwards at 700 m, so 50° of view over ground at 37 m make it 618 m wide."""
    strip = save(Path("strip.tif"), np.ones((1, 10, 100), np.float32))
    navigation = field_data / f"faults/tables/navigation_{name}.csv"
    run("geocorrect", INPUT=strip, NAVIGATION=navigation, FIELD_OF_VIEW=50, GROUND_ELEVATION=37)
    info = gdal.Info("out.tif", format="json")
    middle = np.mean(info["wgs84Extent"]["coordinates"][0][:4], axis=0)
    assert middle == pytest.approx([-1.234, 52.1237], abs=0.0005)
    assert -info["size"][1] * info["geoTransform"][5] == pytest.approx(618, rel=0.04)
