"""The order of the list on real ground with known marks. For the tests and the benchmark."""

import csv
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy import ndimage

from helpers.planted import features, matches, plant_in_real
from helpers.support import box, raster, read_masked, run, vector

RAISED_AND_ROUND = {"SHAPES": [0, 1], "SIGN": 1}
_MEASURES = ("score", "priority", "contrast", "size_m", "length_m", "width_m", "roughness")


def average_precision(rows, total):
    """From pairs of a key to sort by and whether that mark is true. A true mark that was missed counts 0."""
    true = np.array([is_true for _, is_true in sorted(rows, key=lambda row: -row[0])], bool)
    return float((np.cumsum(true) / np.arange(1, len(true) + 1))[true].sum() / total)


def boxes(folder):
    by_file = {}
    with open(folder / "boxes.csv", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            by_file.setdefault(row["file"], []).append([float(row[key]) for key in ("x", "y", "width", "height")])
    return {name: np.array(rows) for name, rows in by_file.items()}


def marks_in(path, own, **options):
    """In order of rank, each with whether it is the first to be centred in one of the boxes."""
    found, free = features(run("anomalies", INPUT=path, OUTPUT=Path("m.gpkg"), **options)["OUTPUT"], (0, 0)), own
    for mark in found:
        inside = (np.abs(free[:, :2] - (mark["x"], mark["y"])) <= free[:, 2:] / 2).all(axis=1)
        mark["true"], free = inside.any(), free[~inside]
    return found


def barrows(field_data, step=1, **options):
    """The marks of all tiles and the number of boxes. Mounds near a tile's edge have no box, and so do not count."""
    folder, marks, total = field_data / "labelled/barrows", [], 0
    for name, own in list(boxes(folder).items())[::step]:
        found = marks_in(folder / name, own, MIN_SIZE=6, MAX_SIZE=25, **options)
        marks += [
            {**each, "file": name}
            for each in found
            if each["true"] or 8 < min(each["x"], each["y"]) <= max(each["x"], each["y"]) < 192
        ]
        total += len(own)
    return marks, total


def mines(field_data, **options):
    """Each frame's marks."""
    folder, frames = field_data / "labelled/mines", []
    for name, own in boxes(folder).items():
        size = float(np.sqrt(own[0, 2] * own[0, 3]))
        frames.append(
            marks_in(folder / name, own, MIN_SIZE=0.4 * size, MAX_SIZE=1.6 * size, **RAISED_AND_ROUND, **options)
        )
    return frames


def desert(field_data, tile, seed):
    """A tile with planted marks of 1 K whose outlines wander by 0.4 m, its surface model, the marks and its corner."""
    path, rng = field_data / f"desert/thermal{tile}.tif", np.random.default_rng(seed)
    dataset, values = gdal.Open(str(path)), read_masked(path)
    transform = dataset.GetGeoTransform()
    scene, marks = plant_in_real(values, transform[1], rng, 1)
    wander = ndimage.zoom(ndimage.gaussian_filter(rng.normal(size=(2, 128, 128)), (0, 3, 3)), (1, 8, 8), order=1)
    places = np.indices(values.shape) + wander / wander.std() * 0.4 / transform[1]
    scene = values + ndimage.map_coordinates(np.nan_to_num(scene - values), places, order=1)
    planted = raster("desert.tif", scene.astype(np.float32), transform, dataset.GetProjection())
    return planted, field_data / f"desert/dsm{tile}.tif", marks, transform[::3]


def recall_and_precision(marks, found, key="priority"):
    """Recall and average precision of planted marks."""
    hits = [each for each in matches(marks, found) if each]
    return len(hits) / len(marks), average_precision(
        [(each[key], any(each is hit for hit in hits)) for each in found], len(marks)
    )


def after_verdicts(field_data, marks, seed, count=30):
    """With verdicts on marks drawn at random from half the places: the average precision over the mounds listed in
    the other half, before and after `rerank`."""
    with open(field_data / "labelled/barrows/boxes.csv", encoding="utf-8") as file:
        places = {row["file"]: row["place"] for row in csv.DictReader(file)}
    rng, names = np.random.default_rng(seed), sorted(set(places.values()))
    area = set(rng.permutation(names)[: len(names) // 2])
    marks = sorted(marks, key=lambda each: -each["priority"])
    judged = rng.permutation([n for n, each in enumerate(marks) if places[each["file"]] in area])[:count]
    rows = []
    for n, each in enumerate(marks):
        numbers = {key: np.nan if each[key] is None else each[key] for key in _MEASURES}
        verdict = ("accepted" if each["true"] else "rejected") if n in judged else ""
        rows.append(
            (box(n, 0, n + 1, 1), {**numbers, "shape": each["shape"], "rank": n + 1, "n": n, "verdict": verdict})
        )
    ranked = features(run("rerank", INPUT=vector(f"in{seed}.gpkg", rows), OUTPUT=Path(f"out{seed}.gpkg"))["OUTPUT"])
    others = [(each, marks[int(each["n"])]) for each in ranked if places[marks[int(each["n"])]["file"]] not in area]
    total = sum(mark["true"] for _, mark in others)
    return [average_precision([(-each[key], mark["true"]) for each, mark in others], total) for key in ("n", "rank")]
