"""Run inside the QGIS desktop by desktop.py. Each scene presses buttons as a user does, and returns what it saw."""

import gc
import json
import os
import sys
import traceback
from pathlib import Path

import processing
import qgis.utils
from processing.core.ProcessingResults import resultsList
from qgis.core import (
    QgsApplication,
    QgsNewsFeedParser,
    QgsPointXY,
    QgsProcessingLayerPostProcessorInterface,
    QgsProcessingModelAlgorithm,
    QgsProject,
)
from qgis.gui import QgsModelDesignerDialog, QgsProcessingAlgorithmDialogBase
from qgis.PyQt import sip
from qgis.PyQt.QtCore import Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QAction, QApplication, QMessageBox, QPushButton, QTextEdit

from helpers.gui import answer, settle
from helpers.windows import refusing_open_files

iface, project, registry = qgis.utils.iface, QgsProject.instance(), QgsApplication.processingRegistry()
errors, dialogs = [], []


def enable():
    assert qgis.utils.loadPlugin("thermoprospect") and qgis.utils.startPlugin("thermoprospect")


def disable():
    assert qgis.utils.unloadPlugin("thermoprospect")
    settle(ms=300)


def tools():
    return qgis.utils.plugins["thermoprospect"].tools


def choose(entry):
    (menu,) = (action.menu() for action in iface.rasterMenu().actions() if "Thermo" in action.text())
    next(action for action in menu.actions() if entry in action.text()).trigger()


def all_settings():
    choose("Survey in One Step")
    tools().start_dialog.all_settings.click()


def windows(kind=(QgsProcessingAlgorithmDialogBase, QgsModelDesignerDialog)):
    return [window for window in QApplication.topLevelWidgets() if isinstance(window, kind)]


def showing(kind=(QgsProcessingAlgorithmDialogBase, QgsModelDesignerDialog)):
    return [window for window in windows(kind) if window.isVisible()]


def opened(algorithm):
    dialogs.append(processing.createAlgorithmDialog(algorithm))  # Python owns it.
    dialogs[-1].show()


def picture(widget, name):
    """Every window is drawn, but the map is given time to finish only if someone will look at the pictures."""
    settle(ms=500 if os.environ.get("THERMOPROSPECT_PICTURES") else 100)
    widget.grab().save(f"{name}.png")


def type_keys(*keys):
    """To whatever has the focus, past QGIS's own shortcuts."""
    for key in keys:
        QTest.keySequence(QApplication.focusWidget(), key)
        settle()


def notices():
    return [item.text() for item in iface.messageBar().items() if item.title() == "ThermoProspect"]


def press_run(dialog):
    """Returns the log."""
    dialog.show()
    dialog.runButton().click()
    settle(lambda: not dialog.cancelButton().isEnabled(), 200)
    return dialog.findChild(QTextEdit, "txtLog").toPlainText()


def while_open(press, then):
    """For buttons whose dialog runs a loop of its own: `then` is given that dialog, and must close it."""
    found, before = [], windows()

    def inside():
        try:
            (dialog,) = (each for each in showing() if each not in before)
            found.append(then(dialog))
        except Exception:
            errors.append(traceback.format_exc())
            finish(None)

    QTimer.singleShot(300, inside)
    press()
    settle(lambda: found)
    return found[0]


def run_model(modeler, then):
    return while_open(modeler.findChild(QAction, "mActionRun").trigger, then)


def as_batch(dialog, rows, then):
    def fill(batch):
        panel = batch.mainWidget()
        while panel.batchRowCount() < len(rows):
            panel.addRow()
        for index, row in enumerate(rows):
            for key, value in row.items():
                column = panel.parameter_to_column[key]
                if batch.algorithm().parameterDefinition(key).isDestination():
                    panel.tblParameters.cellWidget(index + 1, column).setValue(value)
                else:
                    panel.wrappers[index][column].setParameterValue(value, processing.tools.dataobjects.createContext())
        return then(batch)

    dialog.show()
    return while_open(dialog.runAsBatchButton.click, fill)


def tree():
    def entry(node):
        return [node.name(), [entry(child) for child in node.children()]] if node.nodeType() == 0 else node.name()

    return [entry(node) for node in project.layerTreeRoot().children()]


def copies_of_models(parameters):
    def run(name, dialog):
        dialog.setParameters(parameters[name])
        press_run(dialog)
        picture(dialog, name)
        made = sorted(key for key in dialog.results() if not key.startswith("CHILD"))
        dialog.close()
        return made

    found = {}
    for name in parameters:
        choose(name)
        found[name] = run_model(tools().modeler, lambda dialog, name=name: run(name, dialog))
        tools().modeler.close()
    return found


def without_the_python_modeler():
    sys.modules["processing.modeler.ModelerDialog"] = None
    for _ in range(2):
        choose("Day-night ATI")
    picture(iface.mainWindow(), "no modeler")
    return [sorted(model.displayName() for model in registry.providerById("model").algorithms()), len(notices())]


def leftovers():
    gc.collect()
    tasks = [task.description() for task in QgsApplication.taskManager().activeTasks()]
    stylers = [each for each in gc.get_objects() if isinstance(each, QgsProcessingLayerPostProcessorInterface)]
    return {
        "windows": [window.windowTitle().rpartition(" - ")[2] for window in windows()],
        # QGIS 3.22 never ends the progress bar of a batch in which a Python algorithm has raised an error.
        "tasks": [name for name in tasks if not name.startswith("Batch")],
        "post-processors": sum(not sip.isdeleted(styler) for styler in stylers),
    }


def press_whatever_is_left():
    for dialog in showing(QgsProcessingAlgorithmDialogBase):
        if "Buffer" not in dialog.windowTitle():
            press_run(dialog)


def unloading_with_windows_open(day):
    choose("Sample")
    settle(lambda: tools().sample.is_over)
    for name in ("native:buffer", "thermoprospect:Day-night ATI"):
        opened(name)
    press_run(processing.createAlgorithmDialog("thermoprospect:stretch", {"INPUT": day, "OUTPUT": "TEMPORARY_OUTPUT"}))
    choose("Multispectral")
    choose("Day-night ATI")
    tools().modeler.setDirty(True)

    def switch_off_and_on(_):
        disable()
        enable()
        press_whatever_is_left()

    def in_the_models_dialog(_):
        as_batch(processing.createAlgorithmDialog("thermoprospect:stretch"), [{"INPUT": day}], switch_off_and_on)

    run_model(tools().modeler, in_the_models_dialog)
    settle(ms=300)
    found = {**leftovers(), "kept": [model.displayName() for model in registry.providerById("model").algorithms()]}
    picture(iface.mainWindow(), "unloaded")
    all_settings()
    tools().survey_dialog.setParameters({"DAY": day, "OUTPUT_FOLDER": "TEMPORARY_OUTPUT"})
    press_run(tools().survey_dialog)
    return {**found, "runs again": "REPORT" in tools().survey_dialog.results()}


def unloading_in_mid_run(parameters):
    def begun():
        return any(Path(parameters["OUTPUT_FOLDER"]).glob(".thermoprospect*"))

    dialog = processing.createAlgorithmDialog("thermoprospect:survey", parameters)
    dialog.show()
    dialog.runButton().click()
    choose("Sample")
    settle(begun)
    disable()
    found = [leftovers(), begun(), tree()]

    def interrupt():
        if begun():
            disable()
        else:
            QTimer.singleShot(20, interrupt)

    def run(batch):
        QTimer.singleShot(20, interrupt)
        batch.runButton().click()
        settle(lambda: "thermoprospect" not in qgis.utils.plugins, 500)

    enable()
    as_batch(processing.createAlgorithmDialog("thermoprospect:survey"), [parameters] * 2, run)
    settle(ms=500)
    return [found, [leftovers(), begun(), tree()]]


def a_users_model_after_unloading():
    model = QgsProcessingModelAlgorithm()
    model.fromFile(str(Path(sys.modules["thermoprospect"].__file__).parent / "models/day_night_ati.model3"))
    folder = Path(QgsApplication.qgisSettingsDirPath(), "processing/models")
    folder.mkdir(parents=True, exist_ok=True)
    model.toFile(str(folder / "mine.model3"))
    registry.providerById("model").refreshAlgorithms()
    registry.providerById("project").add_model(model)

    def can_run():
        models = [registry.algorithmById(f"{provider}:Day-night ATI") for provider in ("model", "project")]
        return [bool(model and model.canExecute()[0]) for model in models]

    found = [can_run()]
    opened("model:Day-night ATI")
    disable()
    found += [can_run(), leftovers()["windows"]]
    enable()
    return [*found, can_run()]


def batches(cases):
    def run(load, batch):
        batch.mainWidget().checkLoadLayersOnCompletion.setChecked(load)
        log = press_run(batch)
        picture(batch, "batch")
        batch.close()
        return log

    found = []
    for algorithm, rows, load in cases:
        project.clear()
        before = len(resultsList.getResults())
        dialog = processing.createAlgorithmDialog(f"thermoprospect:{algorithm}")
        log = as_batch(dialog, rows, lambda batch, load=load: run(load, batch))
        reports = [Path(each.filename).name for each in resultsList.getResults()[before:] if "summary" not in each.name]
        found.append([log.count("correctly executed"), reports, len(tree())])
    return found


def second_run(first, second, place, on_windows):
    if on_windows:
        os.replace = refusing_open_files(os.replace)

    def state():
        (day,) = (layer for layer in project.mapLayers().values() if layer.source().endswith("day_corrected.tif"))
        value = day.dataProvider().sample(QgsPointXY(*place), 1)[0]
        marks = sum(1 for _ in project.mapLayersByName("Anomalies")[0].getFeatures())
        return {"tree": tree(), "value": round(value), "marks": marks == dialog.results().get("COUNT")}

    dialog = processing.createAlgorithmDialog("thermoprospect:survey", first)
    press_run(dialog)
    found = [state()]
    iface.mapCanvas().zoomToFullExtent()
    iface.showAttributeTable(project.mapLayersByName("Anomalies")[0])
    choose("Profiles")
    settle(ms=1000)
    centre = iface.mapCanvas().rect().center()
    for at in (centre, centre * 0.9):
        QTest.mouseClick(iface.mapCanvas().viewport(), Qt.MouseButton.LeftButton, pos=at)
    picture(iface.mainWindow(), "first run")
    profile = tools().profile_dock.plot.series[0].values
    dialog.setParameters(second)
    drawing = QTimer()
    drawing.timeout.connect(iface.mapCanvas().refreshAllLayers)
    drawing.start(100)
    log = press_run(dialog)
    drawing.stop()
    assert "failed" not in log, log
    picture(iface.mainWindow(), "second run")
    change = tools().profile_dock.plot.series[0].values - profile
    return [*found, state(), bool(abs(change).max() > 0)]


def points_then_quit(day, night):
    choose("Ground Control")
    dialog = tools().gcp_dialog
    for side, path in enumerate((day, night)):
        dialog.choose_layer(side, iface.addRasterLayer(path, Path(path).stem))
    settle(ms=300)
    for pane in dialog.views.panes:
        QTest.mouseClick(pane.canvas.viewport(), Qt.MouseButton.LeftButton)
    found = [pair.places for pair in dialog.session.pairs]
    Path("found.json").write_text(json.dumps([found, errors]))
    project.setDirty(False)
    answer(QMessageBox.StandardButton.Yes)  # To losing layers in a temporary folder.
    QTimer.singleShot(0, iface.actionExit().trigger)
    return NotImplemented


def points_offered_back():
    choose("Ground Control")
    dialog = tools().gcp_dialog
    picture(dialog, "offer")
    next(button for button in dialog.findChildren(QPushButton) if button.text() == "Restore").click()
    picture(dialog, "restored")
    return [pair.places for pair in dialog.session.pairs]


def finish(found):
    Path("found.json").write_text(json.dumps([found, errors]))
    os._exit(0)


def play(scenes):
    sys.excepthook = lambda *error: errors.append("".join(traceback.format_exception(*error)))
    qgis.utils.showException = lambda *error, **_: sys.excepthook(*error[:3])
    scene, given = json.loads(Path("scene.json").read_text())
    iface.mainWindow().resize(1380, 860)
    try:
        assert not iface.mainWindow().findChildren(QgsNewsFeedParser), "The news feed is on."
        enable()
        found = scenes[scene](**given)
    except Exception:
        errors.append(traceback.format_exc())
        found = None
    if found is not NotImplemented:  # Else the scene quits QGIS itself.
        finish(found)


if __name__ == "__main__":
    QTimer.singleShot(0, lambda: play(globals()))
