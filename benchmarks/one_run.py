"""Runs one algorithm in a freshly loaded QGIS and prints, as JSON, its seconds and its peak memory above the start.

Arguments: the id, the parameters as JSON, and optionally the seconds after which to cancel. Then the seconds
printed are those from cancelling to the end.
"""

from __future__ import annotations

import json
import os
import re
import sys
import threading
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "scripts"))


def megabytes(name: str) -> float:
    return int(re.findall(rf"{name}:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def empty(folder: Path) -> None:
    """Drop the last run's output just before the clock starts, for us as for a peer. A virtual machine hands memory
    that stays free back to its host, and whoever writes next pays for fetching it."""
    for file in folder.glob("*.*"):
        file.unlink()
    os.sync()


def main(algorithm: str, parameters: str, cancel_after: str = "") -> None:
    from headless import start_qgis

    start_qgis()
    import processing
    from qgis.core import QgsProcessingException, QgsProcessingFeedback

    empty(Path(json.loads(parameters)["OUTPUT_FOLDER"]))
    feedback, loaded = QgsProcessingFeedback(), megabytes("VmRSS")
    Path("/proc/self/clear_refs").write_text("5")  # Forgets the peak so far.
    start = time.perf_counter()
    if cancel_after:
        start += float(cancel_after)
        threading.Timer(float(cancel_after), feedback.cancel).start()
    try:
        processing.run(f"thermoprospect:{algorithm}", json.loads(parameters), feedback=feedback)
    except QgsProcessingException:
        if not feedback.isCanceled():
            raise
    print(json.dumps([time.perf_counter() - start, megabytes("VmHWM") - loaded]))


if __name__ == "__main__":
    main(*sys.argv[1:])
