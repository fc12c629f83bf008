"""Times the profile dock's redraw over three 8192 x 8192 rasters. Run with /usr/bin/python3; needs 0.8 GB of disk."""

from __future__ import annotations

import os
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "tests")]
SIDE = 8192


def measure(layout: str, options: list[str]) -> None:
    from helpers.gui import add_layer, settle
    from helpers.support import on_map, raster
    from qgis.core import QgsProject
    from qgis.gui import QgsMapCanvas
    from qgis.PyQt.QtCore import Qt

    from thermoprospect.ui.profile.dock import ProfileDock

    noise = np.random.default_rng(0).standard_normal((SIDE, SIDE), np.float32)
    layers = [add_layer(raster(f"{n}.tif", noise, unit=unit, options=options), str(n)) for n, unit in enumerate("CCK")]
    canvas = QgsMapCanvas()
    canvas.setDestinationCrs(layers[0].crs())
    dock = ProfileDock(canvas, lambda: None)
    dock.resize(1300, 320)
    dock.show()
    for row in range(3):
        dock.rasters.item(row).setCheckState(Qt.CheckState.Checked)
    settle()
    # The far end moves as a mouse does on a view of the whole raster, 30 pixels at a time.
    for name, (x, y) in (("2000 px", (1700, 1300)), ("corner to corner", (8100, 8100))):
        times = []
        for move in range(40):
            start = time.perf_counter()
            dock.tool.set_vertices([tuple(on_map([100, 100])), tuple(on_map([x, y - 30 * move]))])
            dock.redraw()
            dock.plot.repaint()
            times.append(1000 * (time.perf_counter() - start))
        print(f"| {layout} | {name} | {np.median(times):.0f} | {np.percentile(times, 95):.0f} |", flush=True)
    dock.shut_down()
    QgsProject.instance().clear()
    settle()


if __name__ == "__main__":
    from headless import start_qgis

    start_qgis()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        measure("Tiled", ["TILED=YES"])
        measure("Striped", [])
