"""Prints the figures for plans of sites in docs/accuracy.md. Run with /usr/bin/python3 and THERMOPROSPECT_FIELD_DATA.

Arguments choose among walls, rings, tiles, desert, steadiness and invention.
"""

from __future__ import annotations

import os
import sys
import tempfile
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
sys.path[:0] = [str(ROOT / "scripts"), str(ROOT / "tests")]

HALVES = {"tuned on": 0, "kept out": 1}
"""Of the Czech tiles: the even numbers and the odd."""
TILES = {"positive": 200, "negative": 240}
DESERT_SEEDS = (400, 401)


def walls(data: Path) -> None:
    from helpers.real_sites import HALL, VILLA, walls_found

    for site in (HALL, VILLA):
        f1, mark = walls_found(site, data)
        print(f"{site.file}: F1 {f1:.2f}; most of it is the {mark['form']} of rank {mark['rank']}")


def rings(data: Path) -> None:
    from helpers.real_sites import CZECH_RINGS, ring_found

    for name, odd in HALVES.items():
        found = [ring_found(data, number) for number in CZECH_RINGS if number % 2 == odd]
        ranks = [mark["rank"] for mark in found if mark]
        print(f"Rings and enclosures, {name}: of {len(found)}, {len(ranks)} whole and {ranks.count(1)} first")


def tiles(data: Path) -> None:
    from helpers import real_sites as real

    for name, odd in HALVES.items():
        highest: dict[str, list[float]] = {kind: [] for kind in TILES}
        false: list[dict[str, Any]] = []
        hectares = 0.0
        for kind, number in ((kind, number) for kind, count in TILES.items() for number in range(odd, count, 2)):
            values = real.czech_tile(data, kind, number)
            marks, _ = real.searched(real.on_the_map(values, real.CZECH_PIXEL))
            highest[kind].append(marks[0]["priority"] if marks else 0)
            if kind == "negative":
                false += marks
                hectares += values.size * real.CZECH_PIXEL**2 / 1e4
        print(f"Czech tiles, {name}: AUC {real.area_under_curve(*highest.values()):.2f}")
        _print_false(f"Czech tiles without a site, {name}", false, hectares)


def desert(data: Path) -> None:
    from helpers import site_plans as plans
    from helpers.real_sites import on_the_map, searched

    for tile in ("", "_west"):
        (values, pixel), f1, right = _image(data / f"desert/thermal{tile}.tif"), [], Counter[str]()
        for seed in DESERT_SEEDS:
            sites = plans.one_of_each(np.random.default_rng(seed), len(values) * pixel / 3, 1)
            marks, plan = searched(on_the_map(plans.build(values, sites, pixel), pixel), MAX_SIZE=45)
            lines = [line for site in sites if site.form != "pit group" for line in site.lines]
            f1.append(plans.wall_f1(lines, plans.seen_lines(marks, plan)))
            for site in sites:
                right[site.kind] += (plans.whole(site, marks) or {}).get("form") == site.form
        missed = [kind for kind, count in right.items() if count < len(DESERT_SEEDS)]
        print(f"Plans in desert{tile}: F1 {np.mean(f1):.2f}; {sum(right.values())} of", end=" ")
        print(f"{len(right) * len(DESERT_SEEDS)} whole and of the right form; not always: {missed}")


def steadiness(data: Path) -> None:
    from helpers.files import NORTH, WEST
    from helpers.real_sites import on_the_map, searched

    images = [_image(data / f"{name}.tif") for name in ("desert/thermal", "desert/thermal_west", "lava_field/night")]
    stay = []
    for values, pixel in images:
        first = searched(on_the_map(values, pixel))[0][:20]
        again = searched(on_the_map(values[1:, 1:], pixel), (WEST - pixel, NORTH + pixel))[0]
        for mark in first:
            reach = max(mark["size_m"] / 4, 2 * pixel, 1)
            stay.append(any(np.hypot(each["x"] - mark["x"], each["y"] - mark["y"]) < reach for each in again))
    print(f"Of the first 20, still listed after cropping one pixel: {np.mean(stay):.2f}")


def invention(data: Path) -> None:
    from helpers import planted
    from helpers.real_sites import on_the_map, searched

    synthetic = [planted.bare_ground(np.random.default_rng(seed), grain=grain) for seed, grain in enumerate((1, 2, 4))]
    synthetic.append(synthetic[1] + planted.tramlines((720, 720), 24, 33, gauge=1.8, width=0.6))
    grounds = {
        "Desert": [_image(data / f"desert/thermal{tile}.tif") for tile in ("", "_west")],
        "Lava by night": [_image(data / "lava_field/night.tif")],
        "Synthetic ground": [(values, planted.PIXEL) for values in synthetic],
    }
    for name, images in grounds.items():
        marks = [mark for values, pixel in images for mark in searched(on_the_map(values, pixel))[0]]
        _print_false(name, marks, sum(np.isfinite(values).sum() * pixel**2 / 1e4 for values, pixel in images))


def _image(path: Path) -> tuple[np.ndarray, float]:
    from helpers.files import read_masked
    from osgeo import gdal

    return read_masked(path).astype(np.float32), gdal.Open(str(path)).GetGeoTransform()[1]


def _print_false(name: str, marks: list[dict[str, Any]], hectares: float) -> None:
    counts = Counter(mark["form"] for mark in marks if not mark["cause"])
    rates = ", ".join(f"{form} {counts[form] / hectares:.2f}" for form in ("building", "enclosure", "ring"))
    print(f"{name}, {hectares:.1f} ha; false marks in each hectare: {rates}")


if __name__ == "__main__":
    from headless import start_qgis

    start_qgis()
    DATA = Path(os.environ["THERMOPROSPECT_FIELD_DATA"]).resolve()
    with tempfile.TemporaryDirectory() as work:
        os.chdir(work)
        for case in (walls, rings, tiles, desert, steadiness, invention):
            if case.__name__ in sys.argv[1:] or len(sys.argv) == 1:
                case(DATA)
