"""The plan on the map, in the report and on a GPS."""

from pathlib import Path

import numpy as np
import processing
import pytest
from helpers.planted import features
from helpers.reviewing import MARKS, PLAN, edit, length, names, search, site, sql, text_of
from helpers.support import UTM, Log, box, on_map, refused, reproject, run, vector
from osgeo import gdal, ogr
from qgis.core import QgsMapRendererSequentialJob, QgsMapSettings, QgsProject, QgsVectorLayer
from qgis.PyQt.QtCore import QSize

from thermoprospect.processing_provider.interpret.plan_styles import linked_plan

PROJECT = QgsProject.instance()


def ink(layer, name):
    """How dark the plan is drawn around one mark's lines."""
    layer.selectByExpression(f"name = '{name}'")
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setExtent(layer.boundingBoxOfSelected().buffered(1))
    settings.setOutputSize(QSize(500, 500))
    layer.removeSelection()
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    image = job.renderedImage()
    return int((255 - np.frombuffer(image.constBits().asstring(image.sizeInBytes()), np.uint8)[::4]).sum())


def test_the_plan_is_drawn_as_it_was_seen_and_judged(qt_errors):
    parameters = {"INPUT": site(), "OUTPUT": "TEMPORARY_OUTPUT", "PLAN": "TEMPORARY_OUTPUT"}
    result = processing.runAndLoadResults("thermoprospect:anomalies", parameters, feedback=Log())
    marks, plan = (PROJECT.mapLayer(result[key]) for key in ("OUTPUT", "PLAN"))
    ring = next(marks.getFeatures("form = 'ring'"))

    def change(layer, field, value):
        layer.startEditing()
        for feature in list(layer.getFeatures(f"name = '{ring['name']}'")):
            layer.changeAttributeValue(feature.id(), layer.fields().indexOf(field), value)
        layer.commitChanges()
        return ink(plan, ring["name"])

    solid = change(plan, "seen", 1)
    assert 0.35 < change(plan, "seen", 0) / solid < 0.65
    change(plan, "seen", 1)
    assert 0.1 < change(marks, "cause", "track") / solid < 0.4
    assert (change(marks, "verdict", "accepted"), change(marks, "verdict", "Rejected")) == (solid, 0)


@pytest.mark.slow
def test_a_surveys_project_has_the_plan_on_top_and_linked(qt_errors):
    result = search("survey", SEARCH=1)
    ring, ditch, pit = names()
    assert Path(result["PLAN"]) == Path(PLAN).resolve() and "Filters alone" in text_of(result["REPORT"])
    assert [length(name) for name in (ring, ditch, pit)] == pytest.approx([18 * np.pi, 44, 0], abs=5)
    assert list(features(PLAN)[0])[:4] == ["name", "width_m", "confidence", "seen"]
    assert ink(QgsVectorLayer(PLAN), ring)  # On its own, with the style in its file.
    edit(ring, verdict="rejected")
    PROJECT.read(str(Path("out/survey.qgz").absolute()))
    plan, marks = (node.layer() for node in PROJECT.layerTreeRoot().findLayers()[:2])
    assert (plan.name(), linked_plan(marks)) == ("Plan", plan) and ink(plan, ditch) and not ink(plan, ring)
    edit(ditch, verdict="rejected")
    search("survey", seed=1)
    assert linked_plan(marks) is plan and not ink(plan, ditch)


@pytest.mark.slow
def test_the_report_shows_a_building_without_and_with_its_plan():
    search("survey")
    ring, _, pit = names()
    edit(ring, form="building", shape="other")
    edit(pit, shape="kiln")
    text = text_of(run("surveyreport", FOLDER=Path("out"))["REPORT"])
    assert f"{ring}. Building, " in text and f"{pit}. Pit (kiln), " in text
    assert text.count("without and with its plan") == text.count(f"{ring} without and with its plan") == 1


def tracks(**parameters):
    store = ogr.Open(run("exportmarks", OUTPUT=Path("out.gpx"), **parameters)["OUTPUT"])
    found = {}
    for track in store.GetLayerByName("tracks"):
        found[track["name"]] = [reproject(part.GetPoints(), "EPSG:4326", UTM) for part in track.geometry()]
    return found


def metres(parts):
    return sum(np.hypot(*np.diff(part, axis=0).T).sum() for part in parts)


def test_tracks_follow_the_plan_that_was_written_with_the_marks():
    search("anomalies", PLAN=Path("lines.gpkg"))
    ring, ditch, pit = names()
    sql("lines.gpkg", f"UPDATE lines SET name = '{pit}' WHERE name = '{ditch}'")
    edit(ring, verdict="accepted")
    run("rerank", INPUT=Path(MARKS), OUTPUT=Path("ranked.gpkg"))
    for marks in (MARKS, "ranked.gpkg"):
        found = tracks(INPUT=Path(marks))
        assert [metres(found[name]) for name in (ring, ditch, pit)] == pytest.approx([18 * np.pi, 44, 44], abs=5)


def test_tracks_from_a_plan_in_another_crs_are_joined():
    marks = Path(vector("marks.gpkg", [(box(0, 0, 20, 10), {"name": "A001", "score": 9.0, "form": "building"})]))
    corners = on_map([(0, 0), (20, 0), (20, 10), (0, 10), (0, 0)]).tolist()
    walls = [("LINESTRING ({} {}, {} {})".format(*a, *b), {"name": "A001"}) for a, b in zip(corners, corners[1:])]
    gdal.VectorTranslate("walls.gpkg", vector("metres.gpkg", walls), dstSRS="EPSG:4326")
    (track,) = tracks(INPUT=marks, PLAN=Path("walls.gpkg"))["A001"]
    assert metres([track]) == pytest.approx(60, abs=0.01) and "Building" in Path("out.gpx").read_text(encoding="utf-8")
    nameless = Path(vector("nameless.gpkg", [(walls[0][0], {"wall": "north"})]))
    with refused("no field “name”"):
        run("exportmarks", INPUT=marks, PLAN=nameless, OUTPUT=Path("out.gpx"))
