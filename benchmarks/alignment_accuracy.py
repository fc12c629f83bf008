"""Prints the tables of docs/aligning.md. Run with /usr/bin/python3; real pairs need THERMOPROSPECT_FIELD_DATA."""

from __future__ import annotations

import os
import sys
import tempfile
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "tests")]

SCENES: dict[str, dict[str, float]] = {
    "Patches of 45 px": {},
    "Patches of 12 px": {"patch": 12},
    "Straight-sided fields of 70 px": {"patch": 70, "blocks": True},
    "Noise of 0.5 K": {"noise": 0.5},
    "A quarter sea, and holes (over land)": {"sea": True, "holes": True},
    "Bare patches of 100 px": {"patch": 100},
}
# Shift, rotation, scale, and the height and length of the bend.
WARPS = (
    ((12.4, -8.2), 1, 1.01, 0, 500),
    ((17.3, -9.6), 1, 1.01, 2, 800),
    ((7.3, -4.6), 0.5, 1, 2, 500),
    ((-42, 43), 3, 1.03, 4, 600),
)
PAIRS = {
    "Lava field": ("lava_field/day.tif", "lava_field/night.tif"),
    "ECOSTRESS": ("ecostress/day.tif", "ecostress/night.tif", "ecostress/water_mask.tif"),
    "Farmland": ("farmland/ExampleImage_Trad_pm.tif", "farmland/ExampleImage_Trad_am.tif"),
}


def main() -> None:
    from headless import start_qgis

    start_qgis()
    from helpers.accuracy import RealPair, align, errors_against_truth
    from helpers.scenes import Distortion, day_and_night
    from helpers.support import raster

    for name, options in SCENES.items():
        figures = []
        for seed, sign in ((101, 1), (102, -1), (103, 1)):
            distortion = Distortion((768, 900), (42 * sign, 43), 3 * sign, 1 + 0.03 * sign, bend=3)
            day, night, land = day_and_night(distortion, seed, **options)
            errors = errors_against_truth(align(raster("day.tif", day), night), distortion, land)
            figures.append(np.percentile(errors, [50, 95]))
        print("| {} | {:.2f} | {:.2f} |".format(name, *np.max(figures, axis=0)), flush=True)
    for name, files in PAIRS.items() if DATA else ():
        pair = RealPair(*(Path(DATA, file) for file in files))
        cells = [name, pair.plain["TIE_COUNT"], f"{pair.plain['RMSE']:.2f}"]
        for warp in WARPS:
            cells.append(
                "{:.2f} / {:.2f}".format(*np.percentile(pair.changes(Distortion(pair.night.shape, *warp)), [50, 90]))
            )
        print("|", " | ".join(map(str, cells)), "|", flush=True)


if __name__ == "__main__":
    DATA = os.environ.get("THERMOPROSPECT_FIELD_DATA", "")
    DATA = DATA and os.path.abspath(DATA)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
