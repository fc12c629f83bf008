"""Trenches are measured against shapes whose lines and centres are known. Places are metres from one corner."""

import csv
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest
from helpers.reviewing import sql
from helpers.support import NORTH, UTM, WEST, raster, refused, run, srs, vector
from osgeo import gdal, ogr, osr


def geometry(kind, *points):
    return ogr.CreateGeometryFromWkt(f"{kind} ({', '.join(f'{WEST + x} {NORTH + y}' for x, y in points)})")


def line(*points):
    return geometry("LINESTRING", *points)


def disc(x, y, radius):
    return geometry("POINT", (x, y)).Buffer(radius)


def area(west, south, east, north):
    return line((west, south), (east, south), (east, north), (west, north)).ConvexHull()


def layer(name, *shapes, crs=UTM):
    vector(f"utm_{name}.gpkg", [(shape.ExportToWkt(), {"n": 1}) for shape in shapes])
    gdal.VectorTranslate(f"{name}.gpkg", f"utm_{name}.gpkg", dstSRS=crs)
    return Path(f"{name}.gpkg")


def marks(*shapes, crs=UTM, **columns):
    """A line becomes a ditch 2 m wide. `columns` have a value for each."""
    rows = []
    for n, shape in enumerate(shapes):
        is_line = shape.GetDimension() == 1
        facts = {"name": f"A{n + 1:03}", "score": 9.0, "shape": "line" if is_line else "pit", "verdict": "accepted"}
        facts.update({key: values[n] for key, values in columns.items()})
        rows.append(((shape.Buffer(1) if is_line else shape).ExportToWkt(), facts))
    Path("marks.gpkg").unlink(missing_ok=True)
    gdal.VectorTranslate("marks.gpkg", vector("utm.gpkg", rows), dstSRS=crs)
    return Path("marks.gpkg")


def stored(path="t.gpkg"):
    """The attributes of each by name, with its `shape` in UTM."""
    store = gdal.VectorTranslate("", path, format="Memory", dstSRS=UTM)
    return {row["name"]: {**row.items(), "shape": row.geometry().Clone()} for row in store.GetLayer(0)}


def dig(source, **parameters):
    result = run("trenches", INPUT=source, OUTPUT=Path("t.gpkg"), **parameters)
    result.trenches = list(stored().values())
    return result


def sides(trench):
    corners = np.array(trench["shape"].GetGeometryRef(0).GetPoints()) @ (1, 1j)
    return sorted(np.diff(corners), key=abs)


@pytest.mark.parametrize("crs", [UTM, "EPSG:4326", "EPSG:3857"])
def test_a_ditch_is_cut_squarely_by_a_trench_of_the_size_asked_for(crs):
    ditch = line((0, 0), (60, 35))
    (trench,) = dig(marks(ditch, disc(200, 0, 2), crs=crs, verdict=["accepted", "unsure"]), LENGTH=20).trenches
    assert np.abs(sides(trench)) == pytest.approx([2, 2, 20, 20], abs=0.02)
    assert trench["shape"].Intersection(ditch).Length() == pytest.approx(2, abs=0.03)  # Longer if it were askew.
    assert trench["shape"].Centroid().Distance(ditch) < 0.5
    assert (trench["marks"], trench["bearing"]) == ("A001", pytest.approx(180 - np.degrees(np.arctan2(35, 60)), abs=3))


def test_one_trench_serves_several_marks_where_it_can():
    shapes = [line((0, 0), (50, 0)), line((0, 18), (50, 20)), disc(25, 9, 2), disc(200, 0, 2), disc(213, 17, 1.5)]
    shapes += [line((400, 0), (440, 0)), line((420, 5), (420, 45))]  # At right angles, so they cannot share.
    trenches = dig(marks(*shapes)).trenches
    assert [each["marks"] for each in trenches] == ["A001, A002, A003", "A004, A005", "A006", "A007"]
    assert all(trenches[1]["shape"].Contains(pit.Centroid()) for pit in shapes[3:5])
    assert not any(a["shape"].Intersects(b["shape"]) for a, b in combinations(trenches, 2))


def test_a_line_is_cut_where_it_was_seen_and_where_the_image_shows_it_best():
    source = marks(line((10, -50), (190, -50)))
    pieces = [((10, 70), 1), ((70, 130), 0), ((130, 190), 1)]
    rows = [(line((a, -50), (b, -50)).ExportToWkt(), {"name": "A001", "seen": seen}) for (a, b), seen in pieces]
    plan, (south, east) = vector("plan.gpkg", rows), np.indices((100, 200)) + 0.5
    for clearest in (40, 160):
        strength = 0.3 + np.exp(-(((east - clearest) / 10) ** 2)) + 3 * np.exp(-(((east - 100) / 8) ** 2)) / 4
        image = raster("image.tif", -strength * np.exp(-((south - 50) ** 2)), (WEST, 1, 0, NORTH, 0, -1))
        (trench,) = dig(source, PLAN=plan, IMAGE=image).trenches
        assert trench["shape"].Centroid().GetX() - WEST == pytest.approx(clearest, abs=7)


def test_a_building_is_cut_across_its_walls_and_a_ring_through_its_middle():
    walls = [line((0, 0), (40, 0), (40, 12), (0, 12), (0, 0)), *(line((x, 0), (x, 12)) for x in (10, 20, 30))]
    ring = disc(200, 0, 9).Boundary()
    rows = [(each.ExportToWkt(), {"name": "A002" if each is ring else "A001", "seen": 1}) for each in (*walls, ring)]
    source = marks(area(-1, -1, 41, 13), disc(200, 0, 10), form=["building", "ring"], shape=["other", "ring"])
    house, barrow = (each["shape"] for each in dig(source, PLAN=vector("plan.gpkg", rows)).trenches)
    cuts = [part.Length() for wall in walls for part in ogr.ForceToMultiLineString(wall.Intersection(house)) or ()]
    assert len([cut for cut in cuts if cut]) >= 2 and max(cuts) < 2.05
    assert barrow.Contains(ring.Centroid()) and barrow.Intersection(ring).Length() == pytest.approx(4, abs=0.1)


def test_none_runs_along_the_mark_that_it_cuts():
    stem, bar = line((0, 0), (0, 60)), line((-1.5, 30), (0, 30), (1.5, 30))
    rows = [(each.ExportToWkt(), {"name": "A001", "confidence": sure}) for each, sure in ((stem, 0.15), (bar, 1.0))]
    (trench,) = dig(marks(stem), PLAN=vector("plan.gpkg", rows)).trenches
    assert trench["shape"].Intersection(stem).Length() < 2.2


def test_none_enters_what_is_to_be_avoided_or_leaves_its_field():
    shapes = [line((0, 5), (80, 5)), disc(95, 50, 2), disc(150, 50, 2), disc(30, 60, 2)]
    fields = [area(-10, 0, 100, 100), area(100, 0, 200, 100)]
    avoided = [area(0, -20, 60, 30), line((140, 0), (143, 100)), disc(30, 60, 5)]
    vector("a.gpkg", [(each.ExportToWkt(), {"n": 1}) for each in avoided])
    gdal.VectorTranslate("avoid.gpkg", "a.gpkg", dstSRS="EPSG:4326")
    result = dig(marks(*shapes), AVOID=Path("avoid.gpkg"), CLEARANCE=3, MASK=layer("f", *fields, crs="EPSG:3857"))
    assert [each["marks"] for each in result.trenches] == ["A001", "A002", "A003"]
    for trench, shape in zip(result.trenches, shapes):
        assert trench["shape"].Intersects(shape) and any(field.Contains(trench["shape"]) for field in fields)
        assert min(trench["shape"].Distance(each) for each in avoided) >= 3
    assert result["UNCUT_COUNT"] == 1 and "no room for a trench across these marks: A004" in result.log.warnings


def test_a_cut_that_has_to_be_askew_is_named():
    lane = line((20, -40), (48, 40)).Buffer(2)
    result = dig(marks(line((0, 0), (80, 0))), MASK=layer("lane", lane))
    assert (
        lane.Contains(result.trenches[0]["shape"]) and "at a slant or where they are faint: A001" in result.log.warnings
    )


def test_a_trench_that_the_user_changed_stays():
    source = marks(line((0, 0), (80, 0)), disc(200, 0, 2), disc(300, 0, 2))
    dig(source)
    store, moved = ogr.Open("t.gpkg", 1), area(10, -5, 12, 7)
    store.ExecuteSQL("ALTER TABLE t ADD COLUMN why TEXT")
    first = store[0].GetFeature(1)
    first.SetGeometry(moved)
    first["why"] = "by the gate"
    store[0].SetFeature(first)
    del first, store
    sql("marks.gpkg", "UPDATE layer SET verdict = 'rejected' WHERE name = 'A002'")
    for _ in range(2):
        own, other = dig(source).trenches
        assert own["shape"].Equals(moved) and (own["marks"], own["why"], own["length_m"]) == ("A001", "by the gate", 12)
        assert other["marks"] == "A003"


def test_what_cannot_be_dug_is_refused():
    source, table = marks(disc(0, 0, 2), verdict=["unsure"]), Path("pipes.csv")
    table.write_text("name\ngas\n")
    hedge, far = layer("hedge", line((0, 0), (9, 9))), layer("far", area(500, 0, 600, 100))
    with refused("Accept some first"):
        dig(source)
    with refused("WIDTH is more than LENGTH"):
        dig(source, LENGTH=2, WIDTH=30)
    with refused("MASK.*holds no polygon"):
        dig(source, VERDICTS=[2], MASK=hedge)
    with refused("MASK.*does not overlap"):
        dig(source, VERDICTS=[2], MASK=far)
    with refused("AVOID.*cannot be placed"):
        dig(source, VERDICTS=[2], AVOID=table)


@pytest.mark.parametrize("alone", [True, False])
def test_the_corners_go_to_a_gps(alone):
    source = marks(line((0, 0), (60, 35)), crs="EPSG:4326")
    (trench,) = dig(source).trenches
    given = {"INPUT": Path("t.gpkg")} if alone else {"INPUT": source, "TRENCHES": Path("t.gpkg")}
    run("exportmarks", OUTPUT=Path("out.csv"), **given)
    rows = list(csv.DictReader(Path("out.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["name"] for row in rows] == ["A001"] * (not alone) + [f"T001-{n}" for n in (1, 2, 3, 4)]
    back = osr.CoordinateTransformation(*map(srs, ("OGC:CRS84", UTM)))
    corners = [back.TransformPoint(float(row["longitude"]), float(row["latitude"]))[:2] for row in rows[-4:]]
    np.testing.assert_allclose(corners, trench["shape"].GetGeometryRef(0).GetPoints()[:4], atol=0.01, rtol=0)


@pytest.mark.parametrize("crs", [UTM, "EPSG:4326"])
def test_a_drawing_for_cad_has_a_layer_for_each_interpretation(crs):
    shapes = [line((0, 0), (60, 0)), disc(100, 0, 3), disc(150, 0, 3), disc(200, 0, 3)]
    columns = {
        "interpretation": ["archaeology", " Mining", "mine?", "modern"],
        "name": ["A001", "Grä\nben", "A3", "A4"],
    }
    source = marks(*shapes, crs=crs, verdict=["accepted", "unsure", "", "rejected"], **columns)
    rows = [(line((a, 0), (a + 30, 0)).ExportToWkt(), {"name": "A001", "seen": a // 30}) for a in (0, 30)]
    (trench,) = dig(source).trenches
    given = {"PLAN": vector("plan.gpkg", rows), "TRENCHES": Path("t.gpkg")}
    log = run("exportmarks", INPUT=source, OUTPUT=Path("out.dxf"), **given).log
    store, drawn = ogr.Open("out.dxf"), {}
    for row in store[0]:
        drawn.setdefault(row["Layer"], []).append((row["Text"] or row["Linetype"], row.geometry().Clone()))
    assert list(drawn) == ["archaeology", "mining", "uninterpreted", "trenches"]
    assert [word for word, _ in drawn["archaeology"]] == ["CONTINUOUS", "CONTINUOUS", "DASHED", "A001"]
    assert drawn["mining"][1][0] == "Grä ben?" and drawn["mining"][1][1].Distance(shapes[1].Centroid()) < 0.01
    assert drawn["archaeology"][2][1].Centroid().Distance(geometry("POINT", (15, 0))) < 0.01
    assert drawn["trenches"][0][1].ConvexHull().SymDifference(trench["shape"]).GetArea() < 0.05
    assert "“mine?”" in log.warnings and ("degrees" in log.warnings) == (crs != UTM)
