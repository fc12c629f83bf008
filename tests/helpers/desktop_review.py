"""Run inside the QGIS desktop by desktop.py: from the sample survey through its review, as a user goes."""

from pathlib import Path
from types import SimpleNamespace

import processing
from qgis.core import QgsSettings, QgsVectorLayer
from qgis.gui import QgsRubberBand
from qgis.PyQt.QtCore import QPoint, Qt, QTimer, QUrl
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QApplication, QPushButton

from helpers.desktop_scenes import (
    all_settings,
    choose,
    disable,
    iface,
    leftovers,
    notices,
    picture,
    play,
    press_run,
    project,
    tools,
    type_keys,
)
from helpers.gui import LEFT, RIGHT, answer, settle


def saved(path):
    marks = QgsVectorLayer(path).getFeatures()
    return {mark["name"]: [mark["verdict"], mark["note"] or ""] for mark in marks if mark["verdict"]}


def folder_of(dialog):
    return dialog.mainWidget().wrappers["OUTPUT_FOLDER"].wrappedWidget()


def from_the_sample_to_the_report():
    window, canvas, found = iface.mainWindow(), iface.mapCanvas(), {}
    window.resize(1366, 700)
    choose("Review")
    picture(window, "empty")
    choose("Sample Survey")
    settle(lambda: tools().sample.is_over)
    survey = tools().survey_dialog
    picture(survey, "sample")
    found["folder in sight"] = not folder_of(survey).visibleRegion().isEmpty()
    survey.setParameters({**dict.fromkeys(("NIGHT", "MULTISPECTRAL", "DSM", "PHOTO")), "SEARCH": 1})  # For speed.
    press_run(survey)
    survey.hide()
    found["the sample is remembered"] = QgsSettings().contains("thermoprospect/survey")
    path = survey.results()["ANOMALIES"]
    found["folder"] = Path(path).parts[-3:-1]

    QApplication.setActiveWindow(window)
    choose("Review")
    dock = tools().review_dock
    picture(window, "first mark")
    found["images"] = [source.title for source, _ in dock.panel.gallery.pictures]
    type_keys("A", "N")
    QTest.keyClicks(QApplication.focusWidget(), "a <ru> d")
    type_keys("Return", "R", "U", "R", "Ctrl+Z", "D")
    for button in (LEFT, RIGHT):
        QTest.mouseClick(canvas.viewport(), button, pos=canvas.rect().center() + QPoint(60, 20))
    type_keys("A")
    picture(window, "drawn")
    found["saved"] = saved(path)

    dock.go_to(dock.list.marks[4])
    name = dock.store.rows[dock.current]["name"]
    log = press_run(survey)
    assert "failed" not in log, log[-2000:]
    survey.hide()
    settle(ms=300)
    found["stays on its mark"] = dock.store.rows[dock.current]["name"] == name
    QApplication.setActiveWindow(window)
    dock.table.setFocus()
    type_keys("A")
    found["saved again"] = saved(path)
    picture(window, "second run")
    for key in ("export", "report"):
        dock.buttons[key].trigger()
        dialog = tools().algorithm_dialogs[-1]
        picture(dialog, key)
        values = dialog.createProcessingParameters()
        found[key] = values.get("INPUT") == dock.store.layer.id() or values.get("FOLDER") == str(Path(path).parent)

    choose("Profiles")
    picture(window, "both docks")
    found["profiled"] = [raster.bands[0].unit for raster, _ in tools().profile_dock.rasters.rasters()]
    choose("Review")
    choose("Help")
    picture(tools().manual, "manual")
    tools().manual.follow(QUrl("docs/enhancing.md#profiles"))
    picture(tools().manual, "manual page")
    found["settings"] = remembered_settings()
    dock.buttons["draw"].trigger()
    QTest.mouseClick(canvas.viewport(), LEFT)
    disable()
    bands = [item for item in canvas.scene().items() if isinstance(item, QgsRubberBand) and item.numberOfVertices()]
    ours = [each for each in QApplication.allWidgets() if type(each).__module__.startswith("thermoprospect")]
    found["left"] = [
        leftovers()["windows"],
        len(bands),
        len(ours),
    ]
    project.clear()
    return found


def remembered_settings():
    def reopened():
        tools().survey_dialog.close()
        all_settings()
        return tools().survey_dialog

    def state(dialog):
        values = dialog.createProcessingParameters()
        return [Path(values["OUTPUT_FOLDER"]).name, values["SIGN"], bool(values["DAY"])]

    dialog = reopened()
    states = [state(dialog)]
    for key, value in (("DAY", project.mapLayersByName("Night image")[0]), ("SIGN", 2)):
        dialog.mainWidget().wrappers[key].setParameterValue(value, processing.tools.dataobjects.createContext())
    picture(dialog, "proposed")
    dialog.runButton().click()
    dialog.cancelButton().click()
    settle(lambda: not dialog.cancelButton().isEnabled(), 1000)
    states.append(state(reopened()))
    project.removeEntry("thermoprospect", "survey")  # As in another project.
    return [*states, state(reopened())]


def from_the_small_dialog_to_a_second_run(day, photo, fields):
    def run():
        QTest.keyClick(tools().start_dialog.title, Qt.Key.Key_Return)
        settle(lambda: not tools().survey_dialog.cancelButton().isEnabled(), 500)
        picture(tools().survey_dialog, "log")
        tools().survey_dialog.close()

    choose("Survey in One Step")
    start, found = tools().start_dialog, {}
    start.run.click()
    found["empty"] = start.messages.currentItem().text()
    picture(start, "empty")
    answer(day)
    start.pickers["DAY"].buttons[1].click()
    start.pickers["PHOTO"].box.setEditText(f'"{photo}"')
    start.pickers["MASK"].set_value(fields)
    start.sought.setCurrentText("Shafts and pits")
    start.title.setText("Mine")
    picture(start, "filled")
    folder = Path(start.parameters()["OUTPUT_FOLDER"])
    run()
    found["headline"] = notices()
    found["first"] = sorted(mark["shape"] for mark in project.mapLayersByName("Anomalies")[0].getFeatures())
    project.clear()
    settle(ms=300)
    moved = folder.rename(Path("moved").absolute())

    iface.addProject(str(moved / "survey.qgz"))
    picture(iface.mainWindow(), "opened")
    found["layers"] = [node.name() for node in project.layerTreeRoot().findLayers() if node.layer().isValid()]
    review, again = tools().offer.findChildren(QPushButton)
    again.click()
    start = tools().start_dialog
    review.click()
    found["images"] = [source.title for source, _ in tools().review_dock.panel.gallery.pictures]
    tools().review_dock.buttons["accept"].trigger()
    picture(start, "again")
    found["again"] = [start.sought.currentText(), start.title.text(), Path(start.parameters()["OUTPUT_FOLDER"]).name]
    start.sought.setCurrentText("Anything")
    run()
    found["second"] = sorted(mark["shape"] for mark in project.mapLayersByName("Anomalies")[0].getFeatures())
    found["saved"] = list(saved(str(moved / "anomalies.gpkg")).values())
    Path(photo).unlink()
    tools().review_dock.buttons["again"].trigger()
    found["lost"] = tools().start_dialog.messages.currentItem().text()
    disable()
    return {**found, "notices": notices()}


def with_the_dialogs_of_qgis_4_4():
    """Its panel lists the wrappers by a method, and `showWidget` shows its window. A real one is given both."""
    create, shown = processing.createAlgorithmDialog, []

    def newer(*arguments):
        dialog = create(*arguments)
        panel = dialog.mainWidget()
        dialog.mainWidget = lambda: SimpleNamespace(wrappers=lambda: list(panel.wrappers.values()))
        dialog.showWidget = lambda: shown.append(panel)
        return dialog

    processing.createAlgorithmDialog = newer
    all_settings()
    return [Path(panel.wrappers["OUTPUT_FOLDER"].parameterValue()).name for panel in shown]


QTimer.singleShot(0, lambda: play(globals()))
