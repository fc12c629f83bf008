"""The order of the list, its causes, and saying what is sought."""

from pathlib import Path

import numpy as np
import pytest
from helpers import labelled
from helpers.planted import GRID, Planted, bare_ground, features, matches, plant
from helpers.support import box, on_map, raster, run, text_file, vector

pytestmark = pytest.mark.usefixtures("undrawn_figures")

RING, PIT = Planted("ring", 40, 40, 16, 0.6), Planted("pit", 110, 45, 8, -0.6)
LINE, SHADOW = Planted("line", 60, 105, 50, 0.6, 70), Planted("pit", 120, 115, 4, -11)


def ground(seed=0):
    return bare_ground(np.random.default_rng(seed), (300, 300))


def listed(marks, **options):
    path = raster("a.tif", plant(ground(), marks), GRID)
    found = features(run("anomalies", INPUT=path, OUTPUT=Path("a.gpkg"), **options)["OUTPUT"])
    assert [each["rank"] for each in found] == list(range(1, len(found) + 1))
    return found


def test_a_shadow_is_the_strongest_and_comes_last():
    marks = [RING, PIT, LINE, SHADOW]
    by_priority, by_score = listed(marks), listed(marks, ORDER=1)
    assert matches(marks, by_score)[3]["rank"] == 1 and matches(marks, by_priority)[3]["rank"] == len(by_priority)
    assert [each["cause"] for each in matches(marks, by_priority)] == ["", "", "", "shade"]
    assert "probably shade" in by_priority[-1]["reasons"]
    for found, key in ((by_priority, "priority"), (by_score, "score")):
        assert [each[key] for each in found] == sorted((each[key] for each in found), reverse=True)


def test_heights_have_no_shade_and_no_limit_of_contrast():
    path = raster("a.tif", plant(ground(), [PIT, Planted("pit", 120, 115, 8, -11)]), GRID, unit="m")
    found = features(run("anomalies", INPUT=path, OUTPUT=Path("a.gpkg"))["OUTPUT"])
    assert found[0]["contrast"] < -9 and not found[0]["cause"]


@pytest.mark.parametrize(
    ("options", "expected"),
    [({"SHAPES": [0, 1]}, "pit ring"), ({"SHAPES": [2]}, "line"), ({"SIGN": 1}, "line ring"), ({"SIGN": 2}, "pit")],
)
def test_saying_what_is_sought(options, expected):
    assert sorted(each["shape"] for each in listed([RING, PIT, LINE], **options)) == expected.split()


def test_a_line_along_the_edge_sinks_and_one_that_crosses_does_not():
    along, across = Planted("line", 75, 17, 90, 0.8, 90), Planted("line", 75, 115, 45, 0.6, 10)
    found = listed([along, across], MASK=vector("f.gpkg", [(box(10, 10, 140, 140), {})]))
    assert [(each["rank"], each["cause"]) for each in matches([along, across], found)] == [(2, "edge"), (1, "")]


@pytest.mark.slow
def test_the_night_the_targets_and_the_sign_in_a_survey():
    wet, day_only, sheet = PIT, Planted("pit", 40, 110, 8, -0.6), Planted("pit", 40, 40, 8, 0.9)
    day = raster("d.tif", plant(ground() + 12, [wet, day_only, sheet, Planted("pit", 120, 115, 6, -5)]), GRID)
    night = raster("n.tif", plant(ground(1) - 6, [Planted("pit", 110, 45, 8, 1.0)]), GRID)
    targets = text_file("t.csv", "x,y\n{},{}\n".format(*on_map([40, 40])))
    inputs = {"DAY": day, "NIGHT": night, "TARGETS": targets, "ALIGN": False, "OUTPUT_FOLDER": Path("out")}
    result = run("survey", **inputs)
    places = {(round(each["x"], -1), round(each["y"], -1)): each for each in features(result["ANOMALIES"])}
    first, second = sorted(places.values(), key=lambda each: each["rank"])[:2]
    assert (round(first["x"], -1), round(second["x"], -1), second["cause"]) == (110, 40, "")
    assert "by day and by night" in first["reasons"] and "reverses" in first["reasons"]
    assert sorted(each["cause"] for each in places.values() if each["cause"]) == ["shade", "target"]
    assert "one of the ground targets" in Path(result["REPORT"]).read_text(encoding="utf-8")
    # The wet pit is warmer by night, but the sign sought is that by day.
    warm = features(run("survey", SIGN=1, **{**inputs, "OUTPUT_FOLDER": Path("warm")})["ANOMALIES"])
    assert [each["cause"] for each in warm if each["score"] > 7] == ["target"]


@pytest.mark.slow
def test_real_barrows_and_desert_gain_by_priority(field_data):
    marks, total = labelled.barrows(field_data, **labelled.RAISED_AND_ROUND)
    assert labelled.average_precision([(each["priority"], each["true"]) for each in marks], total) > 0.63
    figures = []
    for tile in ("", "_west"):
        path, dsm, planted, corner = labelled.desert(field_data, tile, 1)
        found = features(run("survey", DAY=path, DSM=dsm, OUTPUT_FOLDER=Path(f"out{tile}"))["ANOMALIES"], corner)
        figures.append([labelled.recall_and_precision(planted, found, key)[1] for key in ("score", "priority")])
    by_score, by_priority = np.mean(figures, axis=0)
    assert by_priority > max(0.6, by_score)
