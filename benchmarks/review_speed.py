"""Times the review dock from a key to the next mark's pictures. Run with /usr/bin/python3 and a survey's folder.

It works on a copy of the folder, and so leaves no verdicts behind.
"""

from __future__ import annotations

import shutil
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "tests")]
STEPS = 40
PAUSES_MS = {"a look at each": 500, "the key held down": 0}


def measure(folder: Path) -> None:
    from helpers.gui import add_layer, settle
    from qgis.core import QgsProject
    from qgis.gui import QgsMapCanvas
    from qgis.PyQt.QtTest import QTest

    from thermoprospect.ui.review.dock import ReviewDock

    layer, canvas = add_layer(str(folder / "anomalies.gpkg"), "marks"), QgsMapCanvas()
    canvas.setDestinationCrs(layer.crs())
    dock = ReviewDock(canvas, lambda *_: None)
    dock.resize(1300, 320)
    dock.show()
    settle()
    dock.review(layer)
    print(f"{layer.featureCount()} marks in {len(dock.panel.gallery.pictures)} images")
    for pace, pause_ms in PAUSES_MS.items():
        times = []
        for _ in range(min(STEPS, layer.featureCount() // len(PAUSES_MS))):
            QTest.qWait(pause_ms)
            start = time.perf_counter()
            QTest.keyClick(dock.table, "a")
            dock.repaint()
            times.append(1000 * (time.perf_counter() - start))
        print(f"With {pace}: median {np.median(times):.0f} ms, longest {max(times):.0f} ms", flush=True)
    print(dock.progress.text())
    dock.shut_down()
    QgsProject.instance().clear()
    settle()


if __name__ == "__main__":
    from headless import start_qgis

    start_qgis()
    with tempfile.TemporaryDirectory() as work:
        measure(Path(shutil.copytree(sys.argv[1], Path(work, "survey"))))
