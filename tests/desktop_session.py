"""Run inside the QGIS desktop by test_installation.py: uses the toolbox as a user does, then unloads the plugin."""

import json
import os
import traceback
from pathlib import Path

import processing
import qgis.utils
from qgis.core import QgsApplication, QgsProject
from qgis.PyQt.QtCore import QEventLoop, QTimer


def through_the_dialog(algorithm, parameters):
    dialog = processing.createAlgorithmDialog(f"thermoprospect:{algorithm}", parameters)
    loop = QEventLoop()
    dialog.algorithmFinished.connect(loop.quit)
    dialog.show()
    QTimer.singleShot(0, dialog.runButton().click)
    loop.exec()
    dialog.close()


def session():
    found = {}
    try:
        found["started"] = qgis.utils.loadPlugin("thermoprospect") and qgis.utils.startPlugin("thermoprospect")
        day, night = os.path.abspath("day.tif"), os.path.abspath("night.tif")
        through_the_dialog("ati", {"DAY": day, "NIGHT": night, "OUTPUT": "TEMPORARY_OUTPUT"})
        through_the_dialog("coregister", {"REFERENCE": day, "MOVING": night, "TIE_POINTS": "TEMPORARY_OUTPUT"})
        found["renderers"] = sorted(layer.renderer().type() for layer in QgsProject.instance().mapLayers().values())
        found["unloaded"] = qgis.utils.unloadPlugin("thermoprospect")
        found["provider left"] = QgsApplication.processingRegistry().providerById("thermoprospect") is not None
    except Exception:
        found["error"] = traceback.format_exc()
    Path("found.json").write_text(json.dumps(found))
    os._exit(0)


QTimer.singleShot(0, session)
