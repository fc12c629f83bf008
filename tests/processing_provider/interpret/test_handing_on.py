"""A survey's folder after the review: its format, its project, its report and its map."""

import json
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from helpers.gui import add_layer
from helpers.planted import GRID, Planted, bare_ground, features, plant
from helpers.reviewing import text_of
from helpers.support import NORTH, WEST, box, raster, read, refused, run
from osgeo import gdal, ogr
from qgis.core import (
    QgsExpression,
    QgsExpressionContext,
    QgsExpressionContextUtils,
    QgsProject,
    QgsRasterLayer,
    QgsVectorLayer,
)
from qgis.PyQt import sip

pytestmark = pytest.mark.slow

MARKS = [
    Planted("ring", 35, 40, 16, 0.7),
    Planted("line", 80, 95, 36, -0.6, bearing=120),
    Planted("pit", 95, 30, 8, 0.9),
]
NOTE = "<b>Dig</b> & $see$ [% 1 %]"
DRAWN = box(WEST + 10, NORTH - 110, WEST + 18, NORTH - 100)


def survey(key="DAY", **parameters):
    image = raster("image.tif", plant(bare_ground(np.random.default_rng(1), (260, 260)), MARKS), GRID)
    return run("survey", OUTPUT_FOLDER=Path("out"), **{key: image, "TITLE": NOTE, "SEARCH": 1, **parameters})


def review(*statements):
    store = ogr.Open("out/anomalies.gpkg", 1)
    layer = store.GetLayerByName("anomalies")
    for shape in (DRAWN, None):
        drawn = ogr.Feature(layer.GetLayerDefn())
        drawn.SetGeometry(shape and ogr.CreateGeometryFromWkt(shape))
        layer.CreateFeature(drawn)
    for statement in statements:
        store.ExecuteSQL(statement)


def test_accepted_marks_come_first_and_rejected_ones_are_left_out():
    survey()
    review(
        f"UPDATE anomalies SET verdict = ' Accepted', note = '{NOTE}' WHERE rank = 3",
        "UPDATE anomalies SET verdict = 'rejected' WHERE rank = 1",
    )
    result = run("surveyreport", FOLDER=Path("out"), PDF=Path("map.pdf"))
    text = text_of("out/report.html")
    assert list(dict.fromkeys(re.findall(r"\b[AU]00\d\b", text))) == ["A003", "A002", "U001", "U002"]
    assert f"Note: {NOTE}" in text and "<b>" not in Path(result["REPORT"]).read_text(encoding="utf-8")
    assert "A smooth surface was subtracted" in text and "surface model" not in text
    assert (result["COUNT"], result["ACCEPTED_COUNT"]) == (4, 1) and Path("map.pdf").read_bytes().startswith(b"%PDF")
    layer = QgsVectorLayer("out/anomalies.gpkg")
    context = QgsExpressionContext(QgsExpressionContextUtils.globalProjectLayerScopes(layer))
    labels = []
    for feature in layer.getFeatures():
        context.setFeature(feature)
        labels.append(QgsExpression(layer.labeling().settings().fieldName).evaluate(context) or None)
    assert labels == [None, "A002", "A003", "U001", "U002"]


def test_an_unreviewed_folder_gives_the_same_report():
    survey()
    run("surveyreport", FOLDER=Path("out"), REPORT=Path("again.html"))
    assert Path("again.html").read_bytes() == Path("out/report.html").read_bytes()


def test_a_folder_of_release_0_2_0_opens_whole():
    survey(THRESHOLD=5.5)
    page = Path("out/report.html").read_text(encoding="utf-8").replace(' class="remarked"', "")
    appendix = '<h2>Alignment</h2><p>Ties &amp; more</p><figure><img src="data:image/png;base64,AAAA"><figcaption>Fit'
    page = page.replace("<h2>Parameters", appendix + "</figcaption></figure><h2>Parameters")
    old = "rank shape contrast score size_m length_m width_m area_m2 bearing field images image unit score_day"
    gdal.VectorTranslate("old.gpkg", "out/anomalies.gpkg", layers=["anomalies"], selectFields=old.split())
    for path in Path("out").iterdir():
        if path.suffix != ".tif":
            path.unlink()
    shutil.move("old.gpkg", "out/anomalies.gpkg")
    Path("out/report.html").write_text(page, encoding="utf-8")
    review("DELETE FROM anomalies WHERE rank = 2", "ALTER TABLE anomalies ADD COLUMN Verdict TEXT")
    for _ in range(2):  # The second time it is at format 2.
        text = text_of(run("surveyreport", FOLDER=Path("out"), PDF=Path("map.pdf"))["REPORT"])
        for words in (NOTE, "A001", "A003", "U001", "A smooth surface was subtracted", "Ties & more", "Fit", "5.5"):
            assert words in text
        assert "A002" not in text and json.loads(Path("out/survey.json").read_text(encoding="utf-8"))["format"] == 2


def test_folders_that_cannot_be_read_are_refused():
    image = raster("image.tif", np.zeros((9, 9)))
    Path("out").mkdir()
    with refused("Choose the folder of a survey"):
        run("surveyreport", FOLDER=Path("out"))
    Path("out/survey.json").write_text("{")
    with refused("damaged"):
        run("surveyreport", FOLDER=Path("out"))
    Path("out/survey.json").write_text('{"format": 3}')
    for algorithm, parameters in (("surveyreport", {"FOLDER": Path("out")}), ("survey", {"DAY": image})):
        with refused("format 3.*Update the plugin"):
            run(algorithm, OUTPUT_FOLDER=Path("out"), **parameters)


def test_a_moved_folder_opens_styled_and_compressed():
    survey()
    plain, size = read("out/day_corrected.tif"), Path("out/day_corrected.tif").stat().st_size
    survey(COMPRESS=True)
    shutil.move("out", "moved")
    dataset = gdal.Open("moved/day_corrected.tif")
    np.testing.assert_array_equal(dataset.ReadAsArray(), plain)
    np.testing.assert_array_equal(dataset.GetRasterBand(1).GetOverview(0).ReadAsArray(), plain[2::4, 2::4])
    assert Path("moved/day_corrected.tif").stat().st_size < size and dataset.GetRasterBand(1).GetUnitType() == "°C"
    assert QgsRasterLayer("moved/day_corrected.tif").renderer().type() == "singlebandpseudocolor"
    project = QgsProject()
    assert project.read(str(Path("moved/survey.qgz").absolute())) and project.title() == NOTE
    layers = [(node.name(), node.layer().isValid()) for node in project.layerTreeRoot().findLayers()]
    sip.delete(project)
    assert layers == [("Plan", True), ("Anomalies", True), ("Day, enhanced", True), ("Day", True)]


@pytest.mark.parametrize("with_layout", [True, False])
def test_a_project_that_the_user_saved_is_never_replaced(with_layout):
    survey()
    run("surveyreport", FOLDER=Path("out"), PDF=Path("map.pdf"))
    project = QgsProject()
    project.read(str(Path("out/survey.qgz").absolute()))
    (layout,) = project.layoutManager().printLayouts()
    assert all(layout.itemById(name) for name in ("map", "legend", "north arrow", "scale bar"))
    layout.setName("Mine") if with_layout else project.layoutManager().clear()
    project.write()
    sip.delete(project)
    saved = Path("out/survey.qgz").read_bytes()
    survey()
    log = run("surveyreport", FOLDER=Path("out"), PDF=Path("map.pdf")).log
    assert Path("out/survey.qgz").read_bytes() == saved
    assert ("“Mine”" in log.infos, Path("out/map.qgz").exists()) == (with_layout, not with_layout)


def test_a_style_that_the_user_saved_is_never_replaced():
    survey()
    layer = QgsRasterLayer("out/day_corrected.tif")
    layer.renderer().setOpacity(0.25)
    assert layer.saveDefaultStyle()[1]
    sip.delete(layer)
    ours = Path("out/day_enhanced.qml").stat().st_mtime_ns
    survey()
    assert QgsRasterLayer("out/day_corrected.tif").renderer().opacity() == 0.25
    assert Path("out/day_enhanced.qml").stat().st_mtime_ns > ours


def test_a_night_image_alone_is_called_night():
    result = survey("NIGHT")
    assert {each["images"] for each in features(result["ANOMALIES"])} == {"night"}
    assert sorted(path.name for path in Path("out").glob("*.tif")) == ["night_corrected.tif", "night_enhanced.tif"]
    assert "Night, enhanced" in text_of(result["REPORT"]) and "Day, " not in text_of(result["REPORT"])


def test_unsaved_verdicts_are_not_left_out_without_a_word(qt_errors):
    layer = add_layer(survey()["ANOMALIES"], "Mine")
    layer.startEditing()
    layer.changeAttributeValue(1, layer.fields().indexOf("verdict"), "accepted")
    result = run("surveyreport", FOLDER=Path("out"))
    assert all("“Mine” has unsaved edits" in text for text in (result.log.warnings, text_of(result["REPORT"])))
    layer.commitChanges()
    result = run("surveyreport", FOLDER=Path("out"))
    assert "unsaved" not in text_of(result["REPORT"]) and result["ACCEPTED_COUNT"] == 1


@pytest.mark.parametrize(
    ("made_with", "words", "decimals"),
    [
        (None, "their own georeferencing", r"\.\d"),
        ({}, "positions that the camera recorded", ""),
        ({"REFERENCE": "photo.tif"}, "their own georeferencing", r"\.\d"),
    ],
)
def test_the_report_gives_honest_digits(made_with, words, decimals):
    counts = 6000 + 250 * plant(bare_ground(np.random.default_rng(1), (120, 120)), [Planted("pit", 30, 30, 8, 1)])
    dataset = gdal.Open(raster("counts.tif", counts.astype(np.uint16), (WEST, 0.05, 0, NORTH, 0, -0.05)), 1)
    if made_with is not None:
        dataset.SetMetadataItem("THERMOPROSPECT_ALGORITHM", "thermoprospect:flightmosaic")
        dataset.SetMetadataItem("THERMOPROSPECT_PARAMETERS", json.dumps(made_with))
    del dataset
    run("survey", DAY=Path("counts.tif"), MIN_SIZE=0.3, MAX_SIZE=1.5, OUTPUT_FOLDER=Path("out"))
    text = text_of(run("surveyreport", FOLDER=Path("out"))["REPORT"])
    assert re.search(rf"Contrast \+2\d0 DN at 60700\d{decimals},\s582899\d{decimals}\. ", text) and words in text
