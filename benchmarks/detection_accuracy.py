"""Prints the tables of docs/accuracy.md. Run with /usr/bin/python3; real images need THERMOPROSPECT_FIELD_DATA."""

from __future__ import annotations

import os
import sys
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "tests")]

SEEDS = range(200, 206)
SCENES: dict[str, tuple[dict[str, float], dict[str, float]]] = {
    "Half the noise correlated over 0.5 m": ({"grain": 1}, {}),
    "Half over 1 m": ({"grain": 2}, {}),
    "Half over 2 m": ({"grain": 4}, {}),
    "Four fifths over 1 m": ({"correlated": 0.8}, {}),
    "Tramlines in pairs every 24 m": ({}, {"spacing": 24, "bearing": 33, "gauge": 1.8, "width": 0.6}),
    "Tramlines every 12 m": ({}, {"spacing": 12, "bearing": 104}),
    "Tramlines every 20 m that wander by 1.5 m": ({}, {"spacing": 20, "bearing": 60, "wobble": 1.5}),
}
# The file, and its units in one kelvin.
IMAGES = {
    "Desert, day": ("desert/thermal", 1),
    "Lava, night": ("lava_field/night", 100),
    "Lava, day": ("lava_field/day", 100),
}
CONTRASTS_K = (0.25, 0.5, 1, 2, 4, 8)


def main(data: str) -> None:
    from headless import start_qgis

    start_qgis()
    from helpers import planted as p
    from helpers.support import raster, read_masked, run
    from osgeo import gdal

    def search(values: np.ndarray, pixel: float = p.PIXEL) -> list[dict[str, Any]]:
        path = raster("a.tif", values.astype(np.float32), (p.GRID[0], pixel, 0, p.GRID[3], 0, -pixel))
        return list(p.features(run("anomalies", INPUT=path, OUTPUT=Path("found.gpkg"))["OUTPUT"]))

    for name, (noise, lines) in SCENES.items():
        figures, empty = [], []
        for seed in SEEDS:
            rng = np.random.default_rng(seed)
            ground = p.bare_ground(rng, **noise) + (p.tramlines((720, 720), **lines) if lines else 0)
            marks = p.scatter(rng, ground.shape)
            figures.append(p.marks_of(marks, search(p.plant(ground, marks, soft=seed % 2))))
            empty.append(len(search(ground)))
        cells = [f"{mean:.2f} ({least:.2f})" for mean, least in zip(np.mean(figures, 0), np.min(figures, 0))]
        print("|", " | ".join([name, *cells, f"{np.mean(empty):.1f} ({max(empty)})"]), "|", flush=True)
    for name, (file, kelvin) in IMAGES.items() if data else ():
        path = f"{data}/{file}.tif"
        values, pixel, cells = read_masked(path), gdal.Open(path).GetGeoTransform()[1], []
        for contrast in CONTRASTS_K:
            hits: list[bool] = []
            for seed in SEEDS if "desert" in file else SEEDS[:1]:
                scene, marks = p.plant_in_real(values, pixel, np.random.default_rng(seed), contrast * kelvin)
                hits += map(bool, p.matches(marks, search(scene, pixel)))
            cells.append(f"{np.mean(hits):.2f}")
        print("|", " | ".join([name, str(len(hits)), str(len(search(values, pixel))), *cells]), "|", flush=True)


if __name__ == "__main__":
    DATA = os.environ.get("THERMOPROSPECT_FIELD_DATA", "")
    DATA = DATA and os.path.abspath(DATA)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        main(DATA)
