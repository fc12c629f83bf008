"""What only the real desktop shows: the modeler, batches, unloading and a second run."""

import subprocess
import unicodedata
from pathlib import Path

import numpy as np
import pytest
from helpers.desktop import in_the_desktop
from helpers.every_algorithm import DAY, NIGHT, inputs
from helpers.planted import GRID, features
from helpers.reviewing import site
from helpers.support import box, on_map, raster, vector
from osgeo import ogr

pytestmark = pytest.mark.slow
NOTHING = {"windows": [], "tasks": [], "post-processors": 0}


def test_a_copy_of_each_model_runs_in_the_modeler(survey):
    targets = survey / "targets.csv"
    day, common = survey / "day_raw.tif", {"TARGETS": targets, "RADIUS": 1}
    spectra = {"SPECTRA": survey / "target_spectra.csv", "WAVELENGTHS": "475 560 668 842", "NAME_FIELD": "name"}
    parameters = {
        "Day-night ATI": {
            "DAY": day,
            "NIGHT": survey / "night_raw.tif",
            "DAY_FIELD": "day_c",
            "NIGHT_FIELD": "night_c",
        },
        "Multispectral assessment": {"INPUT": survey / "multispectral.tif", "REFERENCE": day, **spectra},
    }
    found = in_the_desktop("copies_of_models", parameters={name: {**common, **own} for name, own in parameters.items()})
    assert found == {
        "Day-night ATI": ["ati:ATI", "ati:Difference"],
        "Multispectral assessment": ["calibrate:Reflectance", "pca:Components"],
    }


def test_a_model_is_copied_to_the_users_own_where_python_has_no_modeler():
    assert in_the_desktop("without_the_python_modeler") == [["Day-night ATI (copy 2)", "Day-night ATI (copy)"], 2]


def test_unloading_closes_our_windows_and_keeps_an_edited_model():
    assert in_the_desktop("unloading_with_windows_open", day=raster("day.tif", DAY)) == {
        **NOTHING,
        "windows": ["Buffer"],
        "kept": ["Day-night ATI (copy)"],
        "runs again": True,
    }


def test_unloading_stops_a_run_and_a_batch(survey):
    parameters = {"DAY": survey / "day_raw.tif", "NIGHT": survey / "night_raw.tif", "OUTPUT_FOLDER": Path("out")}
    assert in_the_desktop("unloading_in_mid_run", parameters=parameters) == [[NOTHING, False, []]] * 2
    assert not Path("out/report.html").exists()


def test_a_users_own_model_lets_go_of_our_algorithms_and_finds_them_again():
    assert in_the_desktop("a_users_model_after_unloading") == [[True, True], [False, False], [], [True, True]]


def test_batches_list_their_reports_and_load_only_when_told_to():
    day = raster("day.tif", DAY)
    sites = [{"DAY": day, "OUTPUT_FOLDER": Path(name), "SEARCH": 1} for name in "ab"]
    cases = [("survey", sites, False), ("survey", sites, True)]
    for name in ("coregister", "pca", "soillogger"):
        row = {"OUTPUT": Path(f"{name}.tif"), **inputs(name)}
        cases.append((name, [row, {**row, "REPORT": Path(f"{name}.html")}], name == "pca"))
    assert in_the_desktop("batches", cases=cases) == [
        [2, ["report.html"] * 2, 0],
        [2, ["report.html"] * 2, 2],
        [2, ["coregister.html"], 0],
        [2, ["pca.html"], 1],
        [2, ["soillogger.html"], 0],
    ]


@pytest.mark.parametrize("on_windows", [False, True])
def test_a_second_survey_shows_in_the_layers_of_the_first(on_windows):
    first = {"DAY": raster("a.tif", DAY, unit="°C"), "OUTPUT_FOLDER": Path("out"), "TITLE": "Site", "SEARCH": 1}
    second = {**first, "DAY": raster("b.tif", np.flipud(DAY) + 20, unit="°C")}
    place = on_map([110, 100]).tolist()
    before, after, redrawn = in_the_desktop(
        "second_run", first=first, second=second, place=place, on_windows=on_windows
    )
    assert after["tree"] == before["tree"] and len(after["tree"]) == 1
    assert after["value"] == pytest.approx(before["value"] + 20, abs=3) and after["marks"] and redrawn


def test_points_left_on_quitting_are_offered_in_the_next_session():
    pairs = in_the_desktop("points_then_quit", day=raster("day.tif", DAY), night=raster("night.tif", NIGHT, None))
    assert len(pairs) == 1
    np.testing.assert_allclose(in_the_desktop("points_offered_back"), pairs)


def test_a_review_from_the_sample_through_a_second_run_to_unloading():
    found = in_the_desktop("from_the_sample_to_the_report", "desktop_review.py")
    saved = {"A001": ["accepted", ""], "A002": ["rejected", "a <ru> d"], "A003": ["unsure", ""]}
    saved["U001"] = ["accepted", ""]
    assert {"Day", "Surface model (m)", "Colour orthophoto"} <= set(found.pop("images"))
    again = found.pop("saved again")
    assert len(again) == len(saved) + 1 and all(again[name] == review for name, review in saved.items())
    assert found == {
        "folder in sight": True,
        "folder": ["sample_survey", "results"],
        "the sample is remembered": False,
        "saved": saved,
        "stays on its mark": True,
        "export": True,
        "report": True,
        "profiled": ["°C"],
        "settings": [["survey_results", 0, False], ["night_raw_results", 2, True], ["survey_results", 2, False]],
        "left": [[], 0, 0],
    }


def test_from_the_small_dialog_to_a_moved_folder_and_a_second_run():
    photo = raster("photo.tif", np.random.default_rng(0).integers(90, 99, (3, 200, 200), np.uint8), GRID)
    given = {
        "day": site(unit="°C"),
        "photo": photo,
        "fields": vector("f.gpkg", [(box(2, 2, 98, 98), {"name": "Acre"})]),
    }
    found = in_the_desktop("from_the_small_dialog_to_a_second_run", "desktop_review.py", **given)
    assert {"Anomalies", "Day", "Colour orthophoto", "Field boundaries"} <= set(found.pop("layers"))
    assert {"Day", "Colour orthophoto"} <= set(found.pop("images"))
    assert found == {
        "empty": "Choose a card or an image, by day or by night.",
        "headline": ["Candidates to check on the ground: 2."],
        "first": ["pit", "ring"],
        "again": ["Shafts and pits", "Mine", "moved"],
        "second": ["line", "pit", "ring"],
        "saved": [["accepted", ""]],
        "lost": "These inputs are no longer where they were. Choose them again: Colour orthophoto.",
        "notices": [],
    }


def test_the_surveys_dialog_opens_as_qgis_4_4_builds_it():
    assert in_the_desktop("with_the_dialogs_of_qgis_4_4", "desktop_review.py") == ["survey_results"]


def test_the_tutorial_leads_from_two_cards_to_every_buried_feature_on_a_gps():
    found = in_the_desktop("the_tutorial", "desktop_tutorial.py")
    accepted = [mark["polygon"] for mark in features(found["survey"]["ANOMALIES"]) if mark["verdict"] == "accepted"]
    buried = ogr.Open(str(Path(found["survey"]["OUTPUT_FOLDER"]).parent / "truth_features.gpkg"))
    for feature in buried[0]:
        truth = feature.GetGeometryRef()
        assert max(truth.Intersection(mark.Buffer(3)).Length() for mark in accepted) > 0.7 * truth.Length()
    (noted,) = (mark for mark in features(found["survey"]["ANOMALIES"]) if mark["note"])
    assert (noted["form"], noted["verdict"]) == ("building", "accepted") and len(accepted) < 24
    waypoints = Path("marks.gpx").read_text(encoding="utf-8")
    assert waypoints.count("<wpt") == found["survey"]["COUNT"] - 4 + 1 + 4 * found["trenches"]["COUNT"]
    trenches = [each["polygon"] for each in features(found["trenches"]["OUTPUT"])]
    assert all(any(trench.Intersects(mark) for trench in trenches) for mark in accepted)
    document = Path(found["survey"]["OUTPUT_FOLDER"], "report.pdf")
    text = subprocess.run(["pdftotext", document, "-"], check=True, capture_output=True, text=True).stdout
    text = unicodedata.normalize("NFKC", text)  # Newer releases of QGIS join f and i.
    assert all(words in text for words in ("Dig here first", "Ridge and furrow (schematic)", "Mining", "T001"))
    assert "Dig here first" in waypoints and "probably water" in waypoints
    assert "Dig here first" in Path(found["report"]["REPORT"]).read_text(encoding="utf-8")
    assert Path("map.pdf").read_bytes().startswith(b"%PDF")
    assert found["reports"] == ["Report"] and found["layers"] == 20
    assert "more.gpkg" in found["anomalies"]
    assert found["directionalfilter"][-1] == "edges.tif" and "more.gpkg" in found["directionalfilter"]
