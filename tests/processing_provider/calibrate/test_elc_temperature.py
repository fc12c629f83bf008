from pathlib import Path

import numpy as np
import pytest
from helpers.support import UTM, box, on_map, raster, refused, reproject, run, text_file, vector
from qgis.core import QgsProcessingFeatureSourceDefinition, QgsProject, QgsVectorLayer
from scipy import stats

COUNTS = (7000 + np.add.outer(np.arange(60), 10 * np.arange(60))).astype("uint16")
TRUTH = 0.04 * COUNTS - 270
PIXELS = np.array([(3, 5), (15, 50), (28, 20), (40, 33), (56, 9)])
GROUND = TRUTH[PIXELS[:, 1], PIXELS[:, 0]]
NAMES = ["a", "b", "c", "d", "e"]


def points(values=GROUND, pixels=PIXELS, names=NAMES, crs=UTM):
    places = reproject(on_map(pixels + 0.5), UTM, crs)
    return vector(
        "t.gpkg", [(f"POINT ({x} {y})", {"name": n, "t": float(v)}) for (x, y), n, v in zip(places, names, values)], crs
    )


def calibrate(targets, image=None, **parameters):
    return run(
        "elctemperature",
        **{"INPUT": image or raster("in.tif", COUNTS), "TARGETS": targets, "VALUE_FIELD": "t", **parameters},
    )


@pytest.mark.parametrize("crs", [UTM, "EPSG:4326", "EPSG:3857"])
def test_exact_line_from_points_in_any_crs(crs):
    result = calibrate(points(crs=crs))
    assert (result["GAIN"], result["OFFSET"], result["RMSE"]) == pytest.approx((0.04, -270, 0), abs=1e-6)
    assert result.values_out == pytest.approx(TRUTH, abs=1e-4)
    assert not result.log.warnings


def test_errors_equal_those_of_scipy_refitted_without_each_target():
    ground, signal = GROUND + [0.3, -0.2, 0.1, -0.4, 0.25], COUNTS[PIXELS[:, 1], PIXELS[:, 0]].astype(float)
    line = stats.linregress(signal, ground)
    others = [stats.linregress(np.delete(signal, i), np.delete(ground, i)) for i in range(5)]
    left_out = [g - fit.slope * s - fit.intercept for g, s, fit in zip(ground, signal, others)]
    result = calibrate(points(ground), REPORT=Path("r.html"))
    assert result["GAIN"] == pytest.approx(line.slope)
    assert result["RMSE"] == pytest.approx(np.std(ground - line.slope * signal))
    assert result["LOO_RMSE"] == pytest.approx(np.sqrt(np.mean(np.square(left_out))))
    report = Path("r.html").read_text()
    assert "data:image/png" in report and all(f"<td>{error:.2f}</td>" in report for error in left_out)


def test_polygons_take_the_mean_of_their_valid_pixels():
    counts = COUNTS.copy()
    counts[2:4, 2:10] = 1
    rows = [
        (box(2, 2, 10, 12), {"t": TRUTH[4:12, 2:10].mean()}),
        (box(50, 40, 70, 50), {"t": TRUTH[40:50, 50:].mean()}),
        (box(30.1, 30.1, 30.3, 30.3), {"t": TRUTH[30, 30]}),
    ]
    result = calibrate(vector("t.gpkg", rows), raster("in.tif", counts, nodata=1))
    assert (result["GAIN"], result["RMSE"], result["TARGET_COUNT"]) == pytest.approx((0.04, 0, 3), abs=1e-6)


def test_radius_is_metres_on_the_ground_in_web_mercator():
    # At 60° north a map unit is half a metre, so 2.6 m holds the 89 pixel centres within 5.2 units.
    x, y = reproject([(10, 60)], "EPSG:4326", "EPSG:3857")[0]
    image = raster("in.tif", COUNTS, (x, 1, 0, y, 0, -1), "EPSG:3857")
    rows = [(f"POINT ({x + at + 0.5} {y - at - 0.5})", {"t": TRUTH[at, at]}) for at in (10, 50)]
    result = calibrate(vector("t.gpkg", rows, "EPSG:3857"), image, RADIUS=2.6, REPORT=Path("r.html"))
    assert Path("r.html").read_text().count("<td>89</td>") == 2
    assert result["LOO_RMSE"] is None and "any two targets" in result.log.warnings


@pytest.mark.parametrize(
    ("name", "header", "row", "crs", "encoding", "parameters"),
    [
        ("t.csv", "name,X,Y,t", "{},{},{},{}", UTM, "utf-8-sig", {}),
        ("t.csv", "name,Longitude,Latitude,T", "{},{},{},{}", "EPSG:4326", "utf-8", {}),
        ("t.csv", "Flight 2\n\nname;Easting (m);Northing (m);t (°C)", "{};{};{};{}", UTM, "cp1252", {}),
        (
            "t.txt",
            "name\trechts\thoch\tt",
            "{}\t{}\t{}\t{}",
            "EPSG:3857",
            "utf-16",
            {"X_FIELD": "rechts", "Y_FIELD": "hoch", "TARGETS_CRS": "EPSG:3857"},
        ),
        ("t.csv", "name,WKT,t", "{},POINT ({} {}),{}", UTM, "utf-8", {}),
    ],
)
def test_text_tables(name, header, row, crs, encoding, parameters):
    rows = "\r\n".join(
        row.format(n, x, y, t) for n, (x, y), t in zip(NAMES, reproject(on_map(PIXELS + 0.5), UTM, crs), GROUND)
    )
    table = text_file(name, header + "\r\n" + (rows.replace(".", ",") if ";" in row else rows), encoding)
    assert calibrate(table, **parameters).values_out == pytest.approx(TRUTH, abs=1e-4)


def test_only_selected_targets_count():
    layer = QgsProject.instance().addMapLayer(QgsVectorLayer(points(GROUND + [0, 0, 9, 0, 0])))
    layer.selectByExpression("name != 'c'")
    result = calibrate(QgsProcessingFeatureSourceDefinition(layer.id(), True))
    QgsProject.instance().clear()
    assert (result["RMSE"], result["TARGET_COUNT"]) == pytest.approx((0, 4), abs=1e-6)


@pytest.mark.parametrize(("values", "parameters"), [(GROUND + 273.15, {}), (GROUND * 1.8 + 32, {"VALUE_UNIT": 3})])
def test_ground_units(values, parameters):
    assert calibrate(points(values), **parameters).values_out == pytest.approx(TRUTH, abs=1e-4)


@pytest.mark.parametrize("index", range(5))
def test_the_outlier_is_named_and_no_other(index):
    ground = GROUND + [0.1, -0.1, 0.05, 0.1, -0.1]
    ground[index] += 5
    warnings = calibrate(points(ground)).log.warnings
    assert warnings.count("outlier") == 1 and f"“{NAMES[index]}” is an outlier" in warnings


def test_narrow_range_is_warned_of():
    pixels = np.array([(28, 5), (30, 30), (33, 50)])
    assert "narrow range" in calibrate(points(TRUTH[pixels[:, 1], pixels[:, 0]], pixels)).log.warnings


def test_targets_off_the_image_are_named_as_text():
    pixels, names = np.vstack([PIXELS, (90, 5)]), [r"$\nonsense$", "<b>b", "c", "d", "e", "<script>far</script>"]
    result = calibrate(points([*GROUND, 20], pixels, names), REPORT=Path("r.html"))
    assert "off the image, left out: <script>far</script>" in result.log.warnings
    report = Path("r.html").read_text()
    assert "&lt;script&gt;far" in report and "<script>" not in report and "<b>" not in report


@pytest.mark.parametrize(
    ("targets", "parameters", "message"),
    [
        (lambda: points(pixels=PIXELS + 100), {}, "two targets.*off the image"),
        (lambda: points([20] * 5), {}, "same ground temperature"),
        (lambda: points(pixels=PIXELS * 0), {}, "same value"),
        (lambda: points([*GROUND[:4], -9999]), {}, "-9999|VALUE_UNIT"),
        (points, {"VALUE_FIELD": "temp"}, "no column “temp”"),
        (lambda: text_file("t.csv", "p,q,t\n1,2,3\n4,5,6"), {}, "X_FIELD"),
        (lambda: vector("t.gpkg", [("LINESTRING (0 0, 1 1)", {"t": 1})]), {}, "lines"),
    ],
)
def test_refusals(targets, parameters, message):
    image, layer = raster("in.tif", COUNTS), targets()
    with refused(message):
        calibrate(layer, image, **parameters)
