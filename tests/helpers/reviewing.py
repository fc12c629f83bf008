"""Small sites to survey, and a user's edits to what the survey leaves."""

import html
import re
from pathlib import Path

import numpy as np
from osgeo import ogr

from helpers.planted import GRID, Planted, bare_ground, features, matches, plant
from helpers.support import raster, run

RING, DITCH, PIT = SITE = [
    Planted("ring", 28, 28, 18, -1.2),
    Planted("line", 50, 72, 44, 1.0, bearing=100),
    Planted("pit", 75, 25, 7, 1.4),
]
LONGER_DITCH = Planted("line", 50, 72, 80, 1.0, bearing=100)
MARKS, PLAN = "out/anomalies.gpkg", "out/plan.gpkg"


def site(marks=SITE, seed=0, grid=GRID, **options):
    return raster("day.tif", plant(bare_ground(np.random.default_rng(seed), (200, 200)), marks), grid, **options)


def search(algorithm, marks=SITE, seed=0, **parameters):
    """Into out/anomalies.gpkg and out/plan.gpkg, by either algorithm. By the filters unless SEARCH says otherwise."""
    parameters.setdefault("SEARCH", 1)
    Path("out").mkdir(exist_ok=True)
    image = parameters.pop("image", None) or site(marks, seed)
    if algorithm == "survey":
        return run(algorithm, **{"DAY": image, "OUTPUT_FOLDER": Path("out"), **parameters})
    return run(algorithm, **{"INPUT": image, "OUTPUT": Path(MARKS), "PLAN": Path(PLAN), **parameters})


def sql(path, *statements):
    store = ogr.Open(str(path), 1)
    for statement in statements:
        store.ExecuteSQL(statement)


def edit(name, path=MARKS, **values):
    cells = ", ".join(f"{key} = {value!r}" for key, value in values.items())
    sql(path, f"UPDATE {Path(path).stem} SET {cells} WHERE name = '{name}'")


def names(marks=SITE):
    return [each["name"] for each in matches(marks, features(MARKS))]


def stored(name, path=MARKS):
    """The rows of this name, for comparing: with their geometry as text, and without the rank that each run gives."""
    rows = [each for each in features(path) if each["name"] == name]
    return [{**row, "polygon": row["polygon"].ExportToWkt(), "rank": None} for row in rows]


def length(name):
    return sum(each["polygon"].Length() for each in features(PLAN) if each["name"] == name)


def text_of(path):
    return html.unescape(re.sub("<[^>]*>", " ", Path(path).read_text(encoding="utf-8")))
