"""Run inside the QGIS desktop by desktop.py: docs/tutorial.md, step by step."""

import os

import processing
from processing.core.ProcessingResults import resultsList
from qgis.core import QgsProcessingOutputLayerDefinition, QgsRasterLayer
from qgis.PyQt.QtCore import QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication

from helpers.desktop_scenes import choose, dialogs, iface, opened, picture, play, press_run, project, tools, type_keys
from helpers.gui import RIGHT, click, settle


def fill_and_run(dialog, name, **values):
    for key, value in values.items():
        dialog.mainWidget().wrappers[key].setParameterValue(value, processing.tools.dataobjects.createContext())
    picture(dialog, name)
    log = press_run(dialog)
    assert "failed" not in log, log[-2000:]
    picture(dialog, f"{name} done")
    results = dialog.results()
    dialog.close()
    QApplication.setActiveWindow(iface.mainWindow())
    return results


def layer(name):
    return project.mapLayersByName(name)[0]


def drawn_down_to_the_first_raster():
    layers = iface.mapCanvas().layers()
    first = next(number for number, each in enumerate(layers) if isinstance(each, QgsRasterLayer))
    return [os.path.basename(each.source().split("|")[0]) for each in layers[: first + 1]]


def is_buried(mark, truth):
    """Whether it covers most of some buried feature."""
    near = mark.geometry().buffer(3, 4)
    return any(line.intersection(near).length() > 0.7 * line.length() for line in truth)


def the_tutorial():
    window, canvas, found = iface.mainWindow(), iface.mapCanvas(), {}
    choose("Sample Flights")
    settle(lambda: tools().sample.is_over)
    picture(tools().start_dialog, "start")
    tools().start_dialog.run.click()
    settle(lambda: not tools().survey_dialog.cancelButton().isEnabled(), 500)
    picture(tools().survey_dialog, "survey done")
    found["survey"] = tools().survey_dialog.results()
    tools().survey_dialog.close()
    QApplication.setActiveWindow(window)
    found["reports"] = [result.name for result in resultsList.getResults()]
    found["layers"] = len(project.layerTreeRoot().children()[0].children())
    picture(window, "results")

    choose("Review")
    dock = tools().review_dock
    picture(window, "review")
    truth = [each.geometry() for each in layer("What is buried (synthetic truth)").getFeatures()]
    marks = {mark: dock.store.layer.getFeature(mark) for mark in dock.list.marks}
    dock.go_to(next(mark for mark, feature in marks.items() if feature["form"] == "building"))
    picture(window, "building")
    type_keys("N")
    QTest.keyClicks(QApplication.focusWidget(), "Dig here first")
    type_keys("Return")
    dock.go_to(dock.list.marks[0])
    rejections = iter("R" * 4)
    for feature in marks.values():
        number = "2" if feature["field"] == "Rough grazing" else "1"
        type_keys(*((number, "A") if is_buried(feature, truth) else [next(rejections, "Right")]))
    dock.edits.patterns.aboutToShow.emit()
    next(action for action in dock.edits.patterns.actions() if "Old pasture" in action.text()).trigger()
    type_keys("A")
    picture(window, "furrows")
    dock.buttons["rerank"].trigger()
    picture(window, "reranked")
    dock.buttons["trenches"].trigger()
    found["trenches"] = fill_and_run(tools().algorithm_dialogs[-1], "trenches")
    dock.go_to(next(mark for mark, row in dock.store.rows.items() if row["form"] == "building"))
    picture(window, "dock")
    canvas.zoomToFullExtent()
    picture(window, "trenches map")
    dock.buttons["export"].trigger()
    found["export"] = fill_and_run(tools().algorithm_dialogs[-1], "export", OUTPUT=os.path.abspath("marks.gpx"))
    dock.buttons["report"].trigger()
    found["report"] = fill_and_run(
        tools().algorithm_dialogs[-1], "report", PDF=os.path.abspath("map.pdf"), TITLE="Synthetic sample survey"
    )

    shaft = next(mark for mark in dock.store.layer.getFeatures("size_m < 12 AND verdict = 'accepted'"))
    centre = shaft.geometry().centroid().asPoint()
    dock.go_to(shaft.id())
    choose("Profiles")
    for east_m in (-10, 10):
        click(canvas, (centre.x() + east_m, centre.y()))
    click(canvas, (centre.x(), centre.y()), RIGHT)
    picture(window, "profile")

    canvas.zoomToFullExtent()
    for algorithm, image, output, values in (
        ("anomalies", "Night", "more.gpkg", {"MASK": layer("Field boundaries"), "THRESHOLD": 4}),
        ("directionalfilter", "Day", "edges.tif", {"SIZE": 7}),
    ):
        iface.setActiveLayer(layer(image))
        opened(f"thermoprospect:{algorithm}")
        destination = QgsProcessingOutputLayerDefinition(os.path.abspath(output), project)
        fill_and_run(dialogs[-1], algorithm, INPUT=layer(image), OUTPUT=destination, **values)
        picture(window, f"{algorithm} map")
        found[algorithm] = drawn_down_to_the_first_raster()
    return found


QTimer.singleShot(0, lambda: play(globals()))
