"""Surveys with images of other dates and other sensors."""

import html
import re
from pathlib import Path

import numpy as np
import pytest
from helpers import real_sites as real, site_plans as plans
from helpers.planted import GRID, Planted, bare_ground, features, matches, metres, plant
from helpers.scenes import smooth_noise
from helpers.support import NORTH, WEST, box, raster, refused, run, text_file, vector
from osgeo import gdal, ogr

pytestmark = pytest.mark.slow

SHAPE = (200, 200)
RING, PIT = Planted("ring", 30, 30, 16, 0.7), Planted("pit", 75, 72, 7, 0.9)
LONE_RING = Planted("ring", 28, 72, 16, 0.7)


def image(name, marks, seed, shape=SHAPE, transform=GRID):
    return raster(name, plant(bare_ground(np.random.default_rng(seed), shape), marks).astype(np.float32), transform)


def survey_of(**parameters):
    result = run("survey", OUTPUT_FOLDER=Path("out"), **parameters)
    result.marks = features(result["ANOMALIES"])
    result.text = html.unescape(re.sub("<[^>]*>", " ", Path(result["REPORT"]).read_text(encoding="utf-8")))
    return result


def at(place, marks):
    (mark,) = [each for each in marks if np.hypot(each["x"] - place.x, each["y"] - place.y) < 3]
    return mark


def evidence(name):
    store = ogr.Open("out/evidence.gpkg")
    return {row["image"]: row.items() for row in store.GetLayer(0) if row["name"] == name}


def resistance(name, marks):
    """Of the west half, at 1 m, a metre off, and in degrees."""
    values = plant(60 + np.random.default_rng(9).normal(0, 1, (100, 50)), marks, pixel=1)
    gdal.Warp(
        name,
        raster("metres.tif", values, (WEST + 1, 1, 0, NORTH, 0, -1)),
        dstSRS="EPSG:4326",
        dstNodata=-1,
        resampleAlg="bilinear",
    )
    return str(Path(name).absolute())


def test_each_image_is_evidence_for_each_mark():
    only_wet = Planted("pit", 25, 52, 8, -9)
    grid = resistance("<b>res, 2026.tif", [Planted("ring", 30, 30, 16, -8, width=2), only_wet])
    result = survey_of(DAY=image("day.tif", [RING, LONE_RING, PIT], 1), OTHERS=[grid])
    ring, lone, pit, wet = (at(place, result.marks) for place in (RING, LONE_RING, PIT, only_wet))
    assert len(result.marks) == 4 and ring["priority"] > lone["priority"] + 1 and "independent" in ring["reasons"]
    assert (ring["images"], ring["sensors"], ring["unit"]) == ("day, <b>res, 2026", "thermal, geophysics", "K")
    assert (wet["image"], wet["sensors"], wet["contrast"]) == ("<b>res, 2026", "geophysics", pytest.approx(-9, abs=2))
    cells = [evidence(mark["name"])["<b>res, 2026"] for mark in (ring, lone, pit)]
    assert [cell["state"] for cell in cells] == ["shows", "does not show", "outside"]
    assert [cell["contrast"] for cell in cells] == [pytest.approx(-6.5, abs=2), pytest.approx(0, abs=1), None]
    assert evidence(wet["name"])["day"]["state"] == "does not show"
    assert "a geophysical grid" in result.log.infos and "<b>" not in Path("out/report.html").read_text("utf-8")
    again = Path(run("surveyreport", FOLDER=Path("out"))["REPORT"]).read_text(encoding="utf-8")
    for text in (result.text, again):
        assert "shows the most marks is Day, with 3 of 4" in text and "Does not show" in text


def test_the_tables_contrast_in_ati_is_in_its_own_unit():
    day, night = plant(np.full(SHAPE, 30.0), [PIT]), np.full(SHAPE, 20.0)
    noisy = [
        (each + np.random.default_rng(n).normal(0, 0.05, SHAPE)).astype(np.float32)
        for n, each in enumerate((day, night))
    ]
    pair = {key: raster(f"{key}.tif", values, GRID) for key, values in zip(("DAY", "NIGHT"), noisy)}
    marks = survey_of(**pair, OTHERS=[image("may.tif", [], 2)], ALIGN=False, ALBEDO=0.2, SEARCH=1).marks
    assert evidence(at(PIT, marks)["name"])["ati"]["contrast"] == pytest.approx(0.8 / 10.9 - 0.8 / 10, rel=0.1)


def test_a_plan_is_completed_from_two_dates(undrawn_figures):
    villa, (x, _) = plans.Built("villa", 50, 50, 0.7, degrees=0), metres(SHAPE)
    walls = plans.build(np.zeros(SHAPE), [villa])
    first, second = (
        bare_ground(np.random.default_rng(n), SHAPE) + walls * part for n, part in enumerate((x < 55, x > 44))
    )
    moved = (WEST + 1, 0.5, 0, NORTH - 0.7, 0, -0.5)
    result = survey_of(DAY=raster("day.tif", first, GRID), OTHERS=[raster("night.tif", second, moved)], ALIGN=False)
    (mark,) = result.marks
    assert (mark["form"], mark["images"]) == ("building", "day, night (2)") and plans.whole(villa, [mark])
    lines = plans.seen_lines([mark], plans.read_plan(result["PLAN"]))
    assert plans.wall_f1(villa.lines, lines, within=1.5) > 0.95
    assert len(plans.along(lines[0])) == pytest.approx(len(plans.along(villa.lines)), rel=0.15)


def test_another_date_is_aligned_and_a_copy_does_not_count_twice(undrawn_figures):
    shape, rng = (320, 320), np.random.default_rng(0)
    ground = 20 + 0.25 * smooth_noise(rng, shape, 2.5) + plant(np.zeros(shape), [Planted("ring", 60, 60, 18, 2)])
    day, later = (ground + rng.normal(0, 0.1, shape) for _ in range(2))
    first = raster("day.tif", day, GRID)
    plain = at(Planted("ring", 60, 60, 18, 2), survey_of(DAY=first).marks)
    copied = survey_of(DAY=first, OTHERS=[raster("copy.tif", day + 273.15, GRID)])
    assert "same flight" in copied.log.infos and copied.marks[0]["images"] == "day, copy"
    assert copied.marks[0]["priority"] == pytest.approx(plain["priority"], abs=0.3)
    both = survey_of(DAY=first, OTHERS=[raster("june.tif", later, (WEST + 4, 0.5, 0, NORTH + 3, 0, -0.5))])
    assert "moved by 5.0 m" in both.log.infos and "other_copy.tif" in both.log.warnings
    assert [mark["images"] for mark in both.marks if mark["form"] == "ring"] == ["day, june"]
    assert both.marks[0]["priority"] > plain["priority"] + 1


def test_adding_an_image_keeps_the_review_and_the_earlier_searches(undrawn_figures):
    day, second = image("day.tif", [RING, PIT], 1), image("may.tif", [PIT], 2)
    first = survey_of(DAY=day, OTHERS=[second])
    store = ogr.Open(first["ANOMALIES"], 1)
    store.ExecuteSQL(f"UPDATE {store[0].GetName()} SET verdict = 'accepted' WHERE form = 'ring'")
    del store
    more = survey_of(DAY=day, OTHERS=[second, image("june.tif", [RING, LONE_RING], 3)])
    assert re.findall(r"Search, (\w+): The image and the settings have not changed", more.log.infos) == ["Day", "may"]
    ring = at(RING, more.marks)
    assert (ring["verdict"], ring["name"]) == ("accepted", at(RING, first.marks)["name"])
    assert evidence(ring["name"])["june"]["state"] == "shows" and at(LONE_RING, more.marks)["images"] == "june"
    assert at(PIT, more.marks)["polygon"].Equals(at(PIT, first.marks)["polygon"])
    # Other pixels under the same name are searched again, and so is everything if the record is damaged.
    assert at(RING, survey_of(DAY=day, OTHERS=[image("may.tif", [LONE_RING], 2)]).marks)["verdict"] == "accepted"
    assert at(LONE_RING, features("out/anomalies.gpkg"))["images"] == "may"
    Path("out/searches.zip").write_bytes(b"PK")
    assert "have not changed" not in survey_of(DAY=day).log.infos


def test_without_a_thermal_image_a_photo_and_a_terrain_model_are_searched():
    x, y = metres(SHAPE)
    rng, bank = np.random.default_rng(4), Planted("ring", 70, 35, 20, 0.25, width=2.5)
    heights = 240 + 0.2 * x + 3 * np.sin(y / 40) + plant(rng.normal(0, 0.01, SHAPE), [bank])
    crop = plant(np.zeros(SHAPE), [RING])
    colours = np.array([110 - 25 * crop, 140 - 5 * crop, 70 + 0 * crop]) + rng.normal(0, 3, (3, *SHAPE))
    result = survey_of(OTHERS=[raster("hill.tif", heights, GRID), raster("july.tif", colours.astype(np.uint8), GRID)])
    found = [(mark["sensors"], mark["form"], mark["unit"]) for mark in (at(bank, result.marks), at(RING, result.marks))]
    assert found == [("relief", "ring", "m"), ("colour", "ring", "DN")]
    assert all(mark["form"] == "pit" for mark in result.marks[2:])
    assert at(bank, result.marks)["contrast"] == pytest.approx(0.25, abs=0.05)
    for words in ("local relief", "red band", "There is no day or night image"):
        assert words in result.log.infos and words in result.text
    assert Path(run("surveyreport", FOLDER=Path("out"), PDF=Path("map.pdf"))["PDF"]).stat().st_size > 1e4


def test_a_mark_of_the_photo_alone_is_told_apart():
    crop = plant(np.zeros(SHAPE), [LONE_RING])
    colours = np.array([110 - 20 * crop, 140 - 5 * crop, 70 + 0 * crop]) + np.random.default_rng(0).normal(
        0, 3, (3, *SHAPE)
    )
    marks = survey_of(DAY=image("day.tif", [RING], 1), PHOTO=raster("ortho.tif", colours.astype(np.uint8), GRID)).marks
    assert [(mark["sensors"], "photo" in mark["images"]) for mark in marks] == [("thermal", False), ("colour", True)]
    assert "only in the photo" in marks[1]["reasons"] and matches([RING], marks)[0]


def test_an_image_that_is_too_coarse_or_outside_the_fields_is_skipped():
    coarse = raster(
        "satellite.tif", np.random.default_rng(0).normal(20, 1, (40, 40)), (WEST - 500, 30, 0, NORTH + 500, 0, -30)
    )
    east = image("east.tif", [], 2, (200, 80), (WEST + 60, 0.5, 0, NORTH, 0, -0.5))
    fields = vector("fields.gpkg", [(box(0, 0, 55, 100), {"name": "West"})])
    result = survey_of(DAY=image("day.tif", [RING], 1), OTHERS=[coarse, east], MASK=fields)
    assert "satellite was skipped" in result.log.warnings and "east was skipped" in result.log.warnings
    assert [mark["images"] for mark in result.marks] == ["day"]


def test_an_image_from_elsewhere_or_a_broken_one_is_refused_before_any_work():
    day, far = image("day.tif", [], 1), image("far.tif", [], 2, transform=(WEST + 9000, 0.5, 0, NORTH, 0, -0.5))
    broken = text_file("broken.tif", "no raster")
    for other, message in ((far, "far.*do not overlap"), (broken, "broken.*cannot be read")):
        with refused(message):
            survey_of(DAY=day, OTHERS=[other])


def test_the_rooms_of_carnuntum_are_sought_in_the_near_infrared(field_data):
    gdal.Translate(
        "carnuntum.tif",
        str(field_data / "sites/carnuntum.tif"),
        outputSRS="EPSG:32633",
        outputBounds=[WEST, NORTH, WEST + 763 * 0.4, NORTH - 533 * 0.4],
    )
    result = survey_of(OTHERS=[str(Path("carnuntum.tif").absolute())])
    assert "near-infrared band" in result.log.infos
    assert any(mark["form"] in real.CLOSED_FORMS for mark in result.marks[:5])


def test_the_samples_later_visits_show_the_barn_that_its_flight_misses(survey, undrawn_figures):
    store = ogr.Open(str(survey / "truth_deep_features.gpkg"))
    outer = store[0].GetNextFeature()
    walls = outer.GetGeometryRef()
    result = survey_of(
        DAY=survey / "day_raw.tif",
        MASK=survey / "fields.gpkg",
        OTHERS=[str(survey / name) for name in ("august.tif", "resistance.tif")],
    )
    assert "resistance" not in result.log.warnings
    (barn,) = [mark for mark in result.marks if mark["polygon"].Buffer(1.5).Contains(walls)]
    assert (barn["form"], barn["images"]) == ("building", "august, resistance") and barn["priority"] > 80
    assert evidence(barn["name"])["day"]["state"] == "does not show"
    assert float(re.findall(r"moved by ([\d.]+) m", result.log.infos)[0]) == pytest.approx(np.hypot(2.5, 1.5), abs=0.2)
