"""Prints the figures for real ground in docs/accuracy.md. Run with /usr/bin/python3 and THERMOPROSPECT_FIELD_DATA.

Arguments choose among desert, lava, barrows and mines.
"""

from __future__ import annotations

import os
import sys
import tempfile
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "tests")]

ORDERS = ("score", "priority")
DESERT_SEEDS = range(300, 304)


def desert(data: Path) -> None:
    from helpers import labelled
    from helpers.planted import features
    from helpers.support import run

    figures: dict[str, list[list[float]]] = {}
    for tile, seed in ((tile, seed) for tile in ("", "_west") for seed in DESERT_SEEDS):
        path, dsm, marks, corner = labelled.desert(data, tile, seed)
        remainder = run("removesurface", INPUT=path, DSM=dsm)["OUTPUT"]
        lists = {
            "the image": run("anomalies", INPUT=path, OUTPUT=Path("a.gpkg"))["OUTPUT"],
            "the remainder": run("anomalies", INPUT=remainder, OUTPUT=Path("b.gpkg"))["OUTPUT"],
            "the survey": run("survey", DAY=path, DSM=dsm, OUTPUT_FOLDER=Path(f"out{tile}{seed}"))["ANOMALIES"],
        }
        for name, layer in lists.items():
            found = features(layer, corner)
            (recall, by_score), (_, by_priority) = (labelled.recall_and_precision(marks, found, key) for key in ORDERS)
            figures.setdefault(name, []).append([recall, by_score, by_priority])
    for name, rows in figures.items():
        print("Desert, {}: recall {:.2f}, by score {:.2f}, by priority {:.2f}".format(name, *np.mean(rows, axis=0)))


def lava(data: Path) -> None:
    from helpers.planted import features
    from helpers.support import run

    images = {
        key: data / f"lava_field/{name}.tif"
        for key, name in (("DAY", "day"), ("NIGHT", "night"), ("ALBEDO_RASTER", "albedo"))
    }
    found = features(run("survey", OUTPUT_FOLDER=Path("lava"), **images)["ANOMALIES"])
    for key in ORDERS:
        ordered = sorted(found, key=lambda mark: -mark[key])
        shadows = sum(mark["contrast"] < -8 and not mark["score_night"] for mark in ordered[:20])
        pits = [rank for rank, mark in enumerate(ordered, 1) if mark["shape"] == "pit" and mark["size_m"] > 27]
        print(f"Lava by {key}: {shadows} shadows among the first 20 of {len(found)}; the large pits are {pits}")


def barrows(data: Path) -> None:
    from helpers import labelled

    for name, options in (("raised and round", labelled.RAISED_AND_ROUND), ("any", {})):
        marks, total = labelled.barrows(data, **options)
        found = sum(mark["true"] for mark in marks)
        figures = [labelled.average_precision([(mark[key], mark["true"]) for mark in marks], total) for key in ORDERS]
        print(f"Barrows, {name}: {found} of {total} found; by score {figures[0]:.2f}, by priority {figures[1]:.2f}")
        print("  over those listed: {:.2f} and {:.2f}".format(*np.multiply(figures, total / found)))
    before, after = np.mean([labelled.after_verdicts(data, marks, seed) for seed in range(16)], axis=0)
    print(f"Barrows, any, over those listed: {before:.2f} before and {after:.2f} after 30 verdicts elsewhere")


def mines(data: Path) -> None:
    from helpers import labelled

    for threshold in (5, 3):
        frames = labelled.mines(data, THRESHOLD=threshold)
        listed = np.mean([any(mark["true"] for mark in marks) for marks in frames])
        first = [
            np.mean([bool(marks) and max(marks, key=lambda mark: mark[key])["true"] for marks in frames])
            for key in ORDERS
        ]
        print(f"Mines, least score {threshold}: listed in {listed:.2f}; ", end="")
        print(f"first by score {first[0]:.2f}, by priority {first[1]:.2f}")


if __name__ == "__main__":
    from headless import start_qgis

    start_qgis()
    DATA = Path(os.environ["THERMOPROSPECT_FIELD_DATA"]).resolve()
    with tempfile.TemporaryDirectory() as work:
        os.chdir(work)
        for case in (desert, lava, barrows, mines):
            if case.__name__ in sys.argv[1:] or len(sys.argv) == 1:
                case(DATA)
