"""Run inside the QGIS desktop by test_installation.py: uses the toolbox as a user does, then unloads the plugin."""

import json
import os
import traceback
from pathlib import Path

import processing
import qgis.utils
from qgis.core import QgsApplication, QgsProject
from qgis.gui import QgsRubberBand
from qgis.PyQt.QtCore import QEvent, QEventLoop, QPoint, Qt, QTimer
from qgis.PyQt.QtTest import QTest
from qgis.PyQt.QtWidgets import QWidget


def through_the_dialog(algorithm, parameters):
    press_run(processing.createAlgorithmDialog(f"thermoprospect:{algorithm}", parameters))


def press_run(dialog):
    loop = QEventLoop()
    dialog.algorithmFinished.connect(loop.quit)
    dialog.show()
    QTimer.singleShot(0, dialog.runButton().click)
    loop.exec()
    dialog.close()


def choose(entry):
    (menu,) = (action.menu() for action in qgis.utils.iface.rasterMenu().actions() if "Thermo" in action.text())
    next(action for action in menu.actions() if entry in action.text()).trigger()


def the_sample_survey():
    """From the menu to the group of results, and a model in the modeler."""
    tools, root = qgis.utils.plugins["thermoprospect"].tools, QgsProject.instance().layerTreeRoot()
    choose("Sample")
    while not tools.sample.is_over:
        QTest.qWait(50)
    # The tutorial's test runs every step of the sample. The day image alone shows how the results are loaded.
    tools.survey_dialog.setParameters({**dict.fromkeys(("NIGHT", "MULTISPECTRAL", "DSM", "PHOTO")), "SEARCH": 1})
    press_run(tools.survey_dialog)
    choose("Day-night ATI")
    found = {
        "groups": [(node.name(), len(node.children())) for node in root.children()],
        "shown": [node.layer().renderer().type() for node in root.children()[0].children() if node.isVisible()],
        "steps in the modeler": len(tools.modeler.model().childAlgorithms()),
    }
    tools.modeler.close()
    QgsProject.instance().clear()
    return found


def window_items():
    return qgis.utils.iface.mapCanvas().scene().items()


def with_both_tools_open():
    """Leaves a line half drawn, an unsaved pair and a search running."""
    iface, tools = qgis.utils.iface, qgis.utils.plugins["thermoprospect"].tools
    choose("Ground Control")
    choose("Profiles")
    dialog = tools.gcp_dialog
    for side, name in enumerate(("day", "night")):
        dialog.choose_layer(side, iface.addRasterLayer(os.path.abspath(f"{name}.tif"), name))
    iface.mapCanvas().zoomToFullExtent()
    QTest.qWait(300)
    for canvas in (*(pane.canvas for pane in dialog.views.panes), iface.mapCanvas()):
        QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton)
    QTest.mouseClick(canvas.viewport(), Qt.MouseButton.LeftButton, pos=canvas.rect().center() + QPoint(40, 10))
    QTest.qWait(100)
    dialog.find_points()
    QTest.qWait(100)
    return {"in use": [len(dialog.session.pairs), len(tools.profile_dock.plot.series), dialog.runner.busy]}


def session():
    found = {}
    try:
        found["started"] = qgis.utils.loadPlugin("thermoprospect") and qgis.utils.startPlugin("thermoprospect")
        found.update(the_sample_survey())
        day, night = os.path.abspath("day.tif"), os.path.abspath("night.tif")
        through_the_dialog("ati", {"DAY": day, "NIGHT": night, "OUTPUT": "TEMPORARY_OUTPUT"})
        through_the_dialog("coregister", {"REFERENCE": day, "MOVING": night, "TIE_POINTS": "TEMPORARY_OUTPUT"})
        found["renderers"] = sorted(layer.renderer().type() for layer in QgsProject.instance().mapLayers().values())
        found.update(with_both_tools_open())
        found["unloaded"] = qgis.utils.unloadPlugin("thermoprospect")
        found["provider left"] = QgsApplication.processingRegistry().providerById("thermoprospect") is not None
        QTest.qWait(300)
        QgsApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        window = qgis.utils.iface.mainWindow()
        found["left behind"] = [
            *(name for name in ("ThermoProspectToolBar", "ThermoProspectProfiles") if window.findChild(QWidget, name)),
            *(
                type(item).__name__
                for item in window_items()
                if isinstance(item, QgsRubberBand) and item.numberOfVertices()
            ),
            *(action.text() for action in qgis.utils.iface.rasterMenu().actions() if "Thermo" in action.text()),
        ]
        found["points kept"] = len(list(Path(QgsApplication.qgisSettingsDirPath()).glob("*.points")))
    except Exception:
        found["error"] = traceback.format_exc()
    Path("found.json").write_text(json.dumps(found))
    os._exit(0)


QTimer.singleShot(0, session)
