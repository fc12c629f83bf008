import codecs
import csv
import html
from pathlib import Path

import numpy as np
import pytest
from helpers.support import NORTH, UTM, WEST, refused, run, srs, vector
from osgeo import gdal, ogr, osr

NOTE = '=1+1 <b>"A & B"</b> é'
BENT = f"LINESTRING ({WEST} {NORTH}, {WEST + 60} {NORTH}, {WEST + 60} {NORTH + 50})"
FORKED = f"MULTILINESTRING (({WEST} {NORTH}, {WEST + 80} {NORTH}), ({WEST + 40} {NORTH}, {WEST + 40} {NORTH + 30}))"
LOOP = (
    f"LINESTRING ({WEST} {NORTH}, {WEST + 60} {NORTH}, {WEST + 60} {NORTH + 50}, {WEST} {NORTH + 50}, {WEST} {NORTH})"
)


def around(wkt, radius=1):
    return ogr.CreateGeometryFromWkt(wkt).Buffer(radius).ExportToWkt()


def marks(line=BENT, crs=UTM):
    pit = around(f"POINT ({WEST + 5} {NORTH + 9})", 3)
    rows = [
        (pit, {"rank": 1, "score": 9.0, "shape": "pit", "verdict": "Rejected ", "note": ""}),
        (pit, {"rank": 2, "score": 8.0, "shape": "pit", "verdict": "", "note": ""}),
        (around(line), {"rank": 3, "score": 7.0, "shape": "line", "verdict": "accepted", "note": NOTE}),
        (pit, {"rank": None, "score": None, "shape": None, "verdict": None, "note": None}),
    ]
    gdal.VectorTranslate("marks.gpkg", vector("real.gpkg", rows, crs), options="-mapFieldType Real=Integer")
    return Path("marks.gpkg")


def read_back(path, driver):
    """The names, attributes and shapes in UTM of the points and then the lines."""
    wgs84, store = srs("EPSG:4326"), gdal.OpenEx(path, gdal.OF_VECTOR, [driver])
    wgs84.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    back, found = osr.CoordinateTransformation(wgs84, srs(UTM)), []
    for layer in ("waypoints", "tracks"):
        found.append([(row["name"], row.items(), row.geometry().Clone()) for row in store.GetLayerByName(layer)])
        assert all(shape.Transform(back) == 0 for *_, shape in found[-1])
    return found


@pytest.mark.parametrize("driver", ["GPX", "KML"])  # Every GDAL has these two, which is not so of LIBKML.
@pytest.mark.parametrize("line", [BENT, FORKED, LOOP], ids=["bent", "forked", "loop"])
def test_waypoints_lie_on_their_marks_and_tracks_along_the_middle(driver, line):
    path = run("exportmarks", INPUT=marks(line), OUTPUT=Path(f"out.{driver.lower()}"))["OUTPUT"]
    points, (track,) = read_back(path, driver)
    middle = ogr.CreateGeometryFromWkt(line)
    assert [name for name, *_ in points] == ["A003", "A002", "U001"] and track[0] == "A003"
    assert points[0][2].Distance(middle) < 0.7 and any(
        NOTE in html.unescape(str(value)) for value in points[0][1].values()
    )
    assert points[1][2].GetPoint_2D() == pytest.approx((WEST + 5, NORTH + 9), abs=0.01)
    assert middle.Buffer(0.4).Contains(track[2]) and track[2].Buffer(1).Contains(middle)


def test_a_table_from_marks_in_degrees():
    gdal.VectorTranslate("degrees.gpkg", str(marks()), dstSRS="EPSG:4326")
    run("exportmarks", INPUT=Path("degrees.gpkg"), VERDICTS=[0, 1], OUTPUT=Path("out.CSV"))
    line, pit = csv.DictReader(Path("out.CSV").read_text(encoding="utf-8-sig").splitlines())
    assert Path("out.CSV").read_bytes().startswith(codecs.BOM_UTF8)
    assert (line["name"], line["note"], pit["name"], pit["track"]) == ("A003", "'" + NOTE, "A001", "")
    store = ogr.Open("degrees.gpkg")
    first, third = store[0].GetFeature(1), store[0].GetFeature(3)
    centre = first.geometry().Centroid().GetPoint_2D()
    np.testing.assert_allclose([float(pit["longitude"]), float(pit["latitude"])], centre, atol=1e-7, rtol=0)
    assert third.geometry().Contains(ogr.CreateGeometryFromWkt(line["track"]))


def test_what_cannot_be_exported_is_refused():
    path = marks()
    with refused(r"\.gpx, \.kml, \.csv or \.dxf"):
        run("exportmarks", INPUT=path, OUTPUT=Path("out.shp"))
    nowhere = vector("nowhere.gpkg", [(around("POINT (3 4)"), {"rank": 1})], 'LOCAL_CS["Site",UNIT["metre",1]]')
    with refused("no CRS"):
        run("exportmarks", INPUT=nowhere, OUTPUT=Path("out.gpx"))


def test_any_layer_saved_as_a_table_shows_its_accents_in_a_spreadsheet():
    run("rerank", INPUT=marks(), OUTPUT=Path("ranked.csv"))
    assert Path("ranked.csv").read_bytes().startswith(codecs.BOM_UTF8 + b"WKT")
