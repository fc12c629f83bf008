"""A run over the files of an earlier one, which the project shows or another program holds."""

import os
import subprocess
import threading
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import processing
import pytest
from helpers.every_algorithm import ALGORITHMS, DAY, NIGHT, REGISTRY, inputs, output_to
from helpers.gui import settle
from helpers.support import WEST, Log, on_map, raster, refused, run
from helpers.windows import open_files, refusing_open_files
from qgis.core import QgsApplication, QgsPointXY, QgsProcessingAlgRunnerTask, QgsProcessingContext, QgsProject
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt

from thermoprospect.processing_provider import loaded_results
from thermoprospect.processing_provider.interpret.survey.algorithm import RESULT_FILES
from thermoprospect.ui.review.store import holds_marks

PROJECT = QgsProject.instance()
pytestmark = pytest.mark.usefixtures("qt_errors", "undrawn_figures")
WITH_LAYERS = [name for name in ALGORITHMS if name not in ("exportmarks", "surveyreport")]


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(os, "replace", refusing_open_files(os.replace))
    monkeypatch.setattr(loaded_results, "_CLOSING_S", 0.1)


@pytest.fixture(params=["Linux", "Windows"])
def either_system(request):
    if request.param == "Windows":
        request.getfixturevalue("windows")


def as_text(parameters):
    return {key: str(value.absolute()) if isinstance(value, Path) else value for key, value in parameters.items()}


def load(algorithm, log=None, **parameters):
    return processing.runAndLoadResults(f"thermoprospect:{algorithm}", as_text(parameters), feedback=log or Log())


def tree(node=None):
    children = (node or PROJECT.layerTreeRoot()).children()
    return [(child.name(), tree(child)) if child.nodeType() == 0 else child.layerId() for child in children]


def value_of(layer):
    return layer.dataProvider().sample(QgsPointXY(*on_map([2.5, 2.5])), 1)[0]


def smoothing(value, size=9):
    return {"INPUT": raster(f"{value}.tif", np.full((size, size), float(value))), "OUTPUT": Path("out.tif"), "SIZE": 3}


@contextmanager
def held_by_another_program(path):
    with open(path, "rb") as file:
        program = subprocess.Popen(["sleep", "60"], stdin=file)
    try:
        yield
    finally:
        program.kill()
        program.wait()


@pytest.mark.slow
@pytest.mark.parametrize("algorithm", WITH_LAYERS)
def test_every_algorithm_replaces_its_loaded_results_on_windows(algorithm, windows):
    parameters = output_to(inputs(algorithm), Path("out"))
    load(algorithm, **parameters)
    before = tree()
    files = {layer.source().partition("|")[0] for layer in PROJECT.mapLayers().values()}
    numbers = {file: os.stat(file).st_ino for file in files}
    load(algorithm, **parameters)
    assert files and tree() == before and all(layer.isValid() for layer in PROJECT.mapLayers().values())
    assert all(os.stat(file).st_ino != number for file, number in numbers.items())
    assert [path for path in open_files() if os.getcwd() in path and path.endswith("(deleted)")] == []


def test_a_raster_layer_shows_the_new_values_extent_crs_and_colours(either_system):
    load("ati", DAY=raster("d.tif", DAY), NIGHT=raster("n.tif", NIGHT - 20), OUTPUT=Path("out.tif"))
    (layer,) = PROJECT.mapLayers().values()
    layer.setName("Mine")
    day, night = (raster(f"{t}.tif", np.full((9, 9), float(t)), crs="EPSG:32631") for t in (21, 20))
    run("ati", DAY=day, NIGHT=night)  # Not asked to load anything.
    assert value_of(layer) == pytest.approx(0.77) and layer.extent().xMaximum() == WEST + 9
    assert layer.name() == "Mine" and layer.crs().authid() == "EPSG:32631"
    assert layer.renderer().classificationMax() > 0.77


@pytest.mark.slow
@pytest.mark.parametrize("ending", ["gpkg", "shp", "geojson", "csv"])
def test_a_vector_layer_shows_the_new_rows(ending, either_system):
    parameters = {**inputs("profile"), "OUTPUT": Path(f"out.{ending}")}
    load("profile", **parameters, STEP=20)
    (layer,) = PROJECT.mapLayers().values()
    before = len(list(layer.getFeatures()))
    layer.startEditing()
    load("profile", **parameters, STEP=5)
    assert len(PROJECT.mapLayers()) == 1 and len(list(layer.getFeatures())) == layer.featureCount() > 3 * before


@pytest.mark.slow
def test_a_second_survey_adds_its_new_layers_to_the_group_in_order(windows):
    both = {"DAY": raster("d.tif", DAY), "NIGHT": raster("n.tif", NIGHT), "ALIGN": False, "TITLE": "Both"}
    load("survey", **both, OUTPUT_FOLDER=Path("fresh"))
    expected = [node.name() for node in PROJECT.layerTreeRoot().findLayers()]
    assert {path.name for path in Path("fresh").iterdir() if path.suffix in (".tif", ".gpkg")} <= set(RESULT_FILES)
    PROJECT.clear()
    load("survey", DAY=both["DAY"], OUTPUT_FOLDER=Path("out"))
    load("survey", **both, OUTPUT_FOLDER=Path("out"))
    (group,) = PROJECT.layerTreeRoot().children()
    assert group.name() == "Both"
    assert [node.name() for node in group.children() if node.name() in expected] == expected


@pytest.mark.parametrize("algorithm", ["anomalies", pytest.param("survey", marks=pytest.mark.slow)])
def test_unsaved_edits_refuse_the_run_before_the_work(algorithm):
    parameters, log = inputs(algorithm), Log()
    load(algorithm, **parameters)
    (layer,) = filter(holds_marks, PROJECT.mapLayers().values())
    layer.startEditing()
    layer.deleteFeature(next(layer.getFeatures()).id())
    with refused("has unsaved edits"):
        load(algorithm, log, **parameters)
    assert layer.isModified() and log.progress() == 0


def test_edits_begun_during_the_run_are_kept():
    parameters, log = inputs("anomalies"), Log()
    load("anomalies", **parameters)
    (layer,) = PROJECT.mapLayers().values()
    log.progressChanged.connect(lambda _: layer.startEditing() and layer.deleteFeature(1))
    with pytest.raises(Exception, match="has unsaved edits"):
        load("anomalies", log, **parameters)
    assert layer.isModified()


@pytest.mark.slow
@pytest.mark.parametrize("loaded", [False, True])
@pytest.mark.parametrize(
    ("algorithm", "output", "held"),
    [("filter", "out.tif", "out.tif"), ("anomalies", "out.shp", "out.dbf"), ("survey", "", "out/day_enhanced.tif")],
)
def test_a_file_that_another_program_holds_refuses_the_run_before_the_work(algorithm, output, held, loaded, windows):
    parameters, log = {**inputs(algorithm), "OUTPUT": Path(output)}, Log()
    load(algorithm, **parameters)
    if not loaded:
        PROJECT.clear()
    with held_by_another_program(held), refused("open in another program"):
        load(algorithm, log, **parameters)
    assert log.progress() == 0 and all(layer.isValid() for layer in PROJECT.mapLayers().values())


def test_a_refused_run_leaves_the_users_filter_and_style(windows):
    parameters = inputs("anomalies")
    load("anomalies", **parameters)
    (layer,) = PROJECT.mapLayers().values()
    layer.setSubsetString("rank = 1")
    layer.setFieldAlias(1, "Place")
    with held_by_another_program("out.gpkg"), refused("open in another program"):
        load("anomalies", **parameters)
    assert layer.featureCount() == 1 and layer.attributeAlias(1) == "Place"
    assert layer.renderer().type() == "categorizedSymbol" and layer.labelsEnabled()


@pytest.mark.slow
def test_a_model_replaces_its_loaded_results(survey, windows):
    images = {"DAY": survey / "day_raw.tif", "NIGHT": survey / "night_raw.tif", "TARGETS": survey / "targets.csv"}
    fields = {"DAY_FIELD": "day_c", "NIGHT_FIELD": "night_c", "RADIUS": 1}
    outputs = {"ati:ATI": Path("ati.tif"), "ati:Difference": Path("difference.tif")}
    found = []
    for albedo in (0.2, 0.6):
        load("Day-night ATI", **images, **fields, **outputs, ALBEDO=albedo)
        (layer,) = loaded_results.layers_of(PROJECT, "ati.tif")
        found.append((tree(), layer.dataProvider().sample(layer.extent().center(), 1)[0]))
    assert found[1] == (found[0][0], pytest.approx(found[0][1] / 2))


def test_a_failed_run_leaves_the_layer_as_it_was(windows):
    load("filter", **smoothing(1))
    (layer,) = PROJECT.mapLayers().values()
    stretch, parameters = layer.renderer().type(), smoothing(2)
    with refused("Cancelled"):
        load("filter", Log(cancel_at=1), **parameters)
    assert value_of(layer) == 1 and layer.renderer().type() == stretch


def test_a_layer_that_pyqt_wrongly_takes_for_deleted_gets_its_file_back(monkeypatch):
    load("filter", **smoothing(1))
    (layer,) = PROJECT.mapLayers().values()
    # What a late notice from another thread does, if it is about an earlier object at the layer's address.
    monkeypatch.setattr(loaded_results, "pass_time_until", lambda *_: sip.setdeleted(layer))
    load("filter", **smoothing(2))
    (again,) = PROJECT.mapLayers().values()
    assert sip.isdeleted(layer) and value_of(again) == 2


def test_a_task_has_the_main_thread_change_the_layer(either_system):
    load("filter", **smoothing(1))
    (layer,) = PROJECT.mapLayers().values()
    context, log, threads, ended = QgsProcessingContext(), Log(), set(), []
    context.setProject(PROJECT)
    layer.dataSourceChanged.connect(lambda: threads.add(threading.current_thread()), Qt.ConnectionType.DirectConnection)
    algorithm = REGISTRY.algorithmById("thermoprospect:filter")
    task = QgsProcessingAlgRunnerTask(algorithm, as_text(smoothing(2)), context, log)
    task.executed.connect(lambda success, _: ended.append(success))
    QgsApplication.taskManager().addTask(task)
    settle(lambda: ended)
    assert ended == [True] and value_of(layer) == 2 and threads == {threading.current_thread()}


def test_a_script_that_blocks_the_main_thread_gets_its_result(monkeypatch):
    monkeypatch.setattr(loaded_results, "_PATIENCE_S", 0.1)
    load("filter", **smoothing(1))
    (layer,) = PROJECT.mapLayers().values()
    algorithm, parameters = REGISTRY.createAlgorithmById("thermoprospect:filter"), as_text(smoothing(2))
    context, log = QgsProcessingContext(), Log()
    algorithm.prepare(parameters, context, log)
    worker = threading.Thread(target=algorithm.processAlgorithm, args=(parameters, context, log))
    worker.start()
    worker.join(20)
    settle()
    assert value_of(layer) == 2
