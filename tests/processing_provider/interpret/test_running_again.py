"""What a survey leaves for its next run, and how its log ends."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from helpers.planted import GRID, Planted, bare_ground, features, plant
from helpers.reviewing import MARKS, SITE, edit, names, search, site, text_of
from helpers.support import UTM, box, raster, read, run, vector
from osgeo import gdal
from qgis.core import QgsFeature, QgsGeometry, QgsVectorLayer

from thermoprospect.ui.start.again import parameters_again

pytestmark = pytest.mark.slow


def test_a_site_that_has_moved_with_its_results_runs_again_as_it_did():
    fields, field = QgsVectorLayer(f"Polygon?crs={UTM}", "scratch", "memory"), QgsFeature()
    field.setGeometry(QgsGeometry.fromWkt(box(0, 0, 100, 55)))
    fields.dataProvider().addFeature(field)
    Path("site").mkdir()
    colours = np.random.default_rng(0).integers(1, 255, (3, 200, 200), np.uint8)
    inputs = {"DAY": Path(shutil.move(site(), "site")), "PHOTO": raster("site/photo.tif", colours, GRID)}
    run("survey", **inputs, MASK=fields, SIGN=1, ALIGN=False, SEARCH=1, OUTPUT_FOLDER=Path("site/out"))
    np.testing.assert_array_equal(read("site/out/photo_aligned.tif"), colours)
    from_afar = gdal.OpenEx("site/out/photo_aligned.tif", open_options=["OVERVIEW_LEVEL=0"]).ReadAsArray()
    np.testing.assert_array_equal(from_afar, colours[:, 2::4, 2::4])
    shutil.move("site", "moved")
    parameters, warning = parameters_again(Path("moved/out").absolute())
    assert not warning and parameters["ALIGN"] is False
    assert [each["shape"] for each in features(run("survey", **parameters)["ANOMALIES"])] == ["pit"]


def test_trenches_stay_in_the_fields_of_the_survey():
    search("survey", MASK=vector("fields.gpkg", [(box(55, 5, 98, 33), {"name": "Acre"})]))
    edit(names(SITE[2:])[0], verdict="accepted")
    (trench,) = features(run("trenches", INPUT=Path(MARKS), OUTPUT=Path("out/trenches.gpkg"))["OUTPUT"])
    assert features("fields.gpkg")[0]["polygon"].Contains(trench["polygon"])
    assert run("exportmarks", INPUT=Path(MARKS), VERDICTS=[0], OUTPUT=Path("out.gpx"))["COUNT"] == 5


def test_the_log_ends_with_a_summary_that_counts_surface_marks_apart():
    ground = plant(bare_ground(np.random.default_rng(0), (260, 260)), [*SITE[::2], Planted("pit", 90, 90, 6, -15)])
    tramlines = 0.5 * np.sin(np.arange(260) * 2 * np.pi / 12)
    result = search("survey", image=raster("day.tif", ground + tramlines, GRID, unit="°C"))
    count = sum(not each["cause"] for each in features(MARKS))
    assert result["CANDIDATE_COUNT"] == count < result["COUNT"]
    head = f"Candidates to check on the ground: {count}. Further marks with a likely surface cause"
    assert head in "".join(result.log.infos.splitlines()[-6:]) and head in text_of(result["REPORT"])
    assert result.log.infos.count("parallel lines") == 1
