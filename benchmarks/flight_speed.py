"""Times `flightmosaic` on synthetic cards of FLIR JPEGs. Run with /usr/bin/python3; arguments are numbers of frames."""

from __future__ import annotations

import subprocess
import sys
import tempfile
import time
from datetime import timedelta
from pathlib import Path

import numpy as np
from one_run import megabytes

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "tests")]

HEIGHT_M, FOCAL_PX = 40, 760
ALONG_PX, ACROSS_PX = 102, 160
"""80 % and 75 % of overlap."""


def write_card(folder: Path, count: int) -> None:
    """Frames are cut from one texture at whole pixels, which is quick. Their tags are metres and degrees off."""
    from helpers.files import NORTH, UTM, WEST, reproject
    from helpers.flights import START, write_frame
    from helpers.scenes import smooth_noise

    rng, per_strip = np.random.default_rng(0), int(np.sqrt(count * ACROSS_PX / ALONG_PX))
    ground = 20 + smooth_noise(rng, (2300, 2300), 30) + 0.4 * smooth_noise(rng, (2300, 2300), 2)
    down, across = np.ogrid[-256:256, -320:320]
    pattern = -2e-5 * (down**2 + across**2) + rng.normal(0, 0.04, (512, 640))
    for frame in range(count):
        strip, step = divmod(frame, per_strip)
        back = strip % 2
        row, column = ALONG_PX * (per_strip - 1 - step if back else step), ACROSS_PX * strip
        values = np.rot90(ground[(row + down) % 2300, (column + across) % 2300], 2 * back) + pattern + frame % 40 / 10
        place = np.array([column, -row]) * HEIGHT_M / FOCAL_PX + (WEST, NORTH) + rng.normal(0, 0.7, 2)
        longitude, latitude = reproject([place], UTM, "EPSG:4326")[0]
        tags = {
            "GpsLongitude": longitude,
            "GpsLatitude": latitude,
            "RelativeAltitude": HEIGHT_M * 1.04,
            "GimbalYawDegree": 180 * back + rng.normal(5, 1),
            "GimbalPitchDegree": rng.normal(-90, 0.5),
            "CalibratedFocalLength": FOCAL_PX,
        }
        write_frame(folder / f"{frame:05}.jpg", values, tags, START + timedelta(seconds=2 * frame))


def measure(folder: str) -> None:
    from headless import start_qgis

    start_qgis()
    from helpers.support import Log, run

    log, moments = Log(), [time.perf_counter()]
    log.progressChanged.connect(lambda _: moments.append(time.perf_counter()))
    result = run("flightmosaic", log, FOLDER=f"{folder}/card", OUTPUT=f"{folder}/out.tif", REPORT=f"{folder}/out.html")
    print(
        f"{result['FRAME_COUNT']} frames, {result['UNMATCHED_COUNT']} unmatched, {result['OVERLAP_RMS']:.3f} K: "
        f"{time.perf_counter() - moments[0]:.0f} s, {megabytes('VmHWM'):.0f} MB, "
        f"at most {np.diff(moments).max():.1f} s without progress"
    )


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        measure(sys.argv[2])
    else:
        for frames in sys.argv[1:] or ["250", "2500"]:
            with tempfile.TemporaryDirectory() as work:
                Path(work, "card").mkdir()
                write_card(Path(work, "card"), int(frames))
                subprocess.run([sys.executable, __file__, "--measure", work], check=True)
