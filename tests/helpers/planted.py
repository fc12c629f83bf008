"""Synthetic ground with known marks, and the scoring of what is found. Shares no code with the plugin."""

from dataclasses import dataclass

import numpy as np
from osgeo import ogr
from scipy import ndimage

from helpers.files import NORTH, WEST
from helpers.scenes import smooth_noise

PIXEL = 0.5
GRID = (WEST, PIXEL, 0, NORTH, 0, -PIXEL)


@dataclass(frozen=True)
class Planted:
    """Metres east and south of the corner. `size` is a diameter, or a line's length."""

    shape: str
    x: float
    y: float
    size: float
    contrast: float
    bearing: float = 0
    width: float = 1.5

    def distance(self, x, y):
        """From a pit's centre, a ring's circle or a line's axis."""
        x, y = x - self.x, y - self.y
        if self.shape != "line":
            return np.abs(np.hypot(x, y) - (self.size / 2 if self.shape == "ring" else 0))
        east, north = np.sin(np.radians(self.bearing)), np.cos(np.radians(self.bearing))
        return np.hypot(np.maximum(np.abs(x * east - y * north) - self.size / 2, 0), x * north + y * east)


def metres(shape, pixel=PIXEL):
    return (np.indices(shape)[::-1] + 0.5) * pixel


def section(distance, width, soft, pixel=PIXEL):
    """1 at the middle and a half at `width`: a bell, or else a flat top."""
    return 0.5 ** ((2 * distance / width) ** 2) if soft else np.clip((width / 2 - distance) / pixel + 0.5, 0, 1)


def plant(ground, marks, soft=False, pixel=PIXEL):
    x, y = metres(ground.shape, pixel)
    ground = ground.copy()
    for mark in marks:
        reach = 1.5 * mark.size + 2 * mark.width
        near = tuple(slice(max(int((at - reach) / pixel), 0), int((at + reach) / pixel)) for at in (mark.y, mark.x))
        width = mark.size if mark.shape == "pit" else mark.width
        ground[near] += mark.contrast * section(mark.distance(x[near], y[near]), width, soft, pixel)
    return ground


def scatter(rng, shape, pixel=PIXEL, contrast=(0.4, 0.6), cell=56):
    """A mark in each cell of a lattice: pits of radius 2-4.5 m, rings of 4.5-11 m and lines 30-40 m long."""
    sizes, marks = {"pit": (4, 9), "ring": (9, 22), "line": (30, 40)}, []
    for row, column in np.ndindex(*(int(side * pixel // cell) for side in shape)):
        kind = list(sizes)[len(marks) % 3]
        x, y = (np.array([column, row]) + 0.5 + rng.uniform(-0.09, 0.09, 2)) * cell
        strength = rng.choice([-1, 1]) * rng.uniform(*contrast)
        marks.append(Planted(kind, x, y, rng.uniform(*sizes[kind]), strength, rng.uniform(0, 180)))
    return marks


def bare_ground(rng, shape=(720, 720), grain=2.0, correlated=0.5):
    """Drift of some kelvin, and 0.12 K of noise, of whose variance a share is correlated over `grain` pixels."""
    x, y = metres(shape)
    noise = correlated**0.5 * smooth_noise(rng, shape, grain) + (1 - correlated) ** 0.5 * rng.normal(size=shape)
    return 18 + 0.006 * x - 0.003 * y + 0.5 * np.sin(x / 70 + rng.uniform(0, 6)) * np.cos(y / 90) + 0.12 * noise


def tramlines(shape, spacing, bearing, contrast=0.5, gauge=0.0, width=1.0, wobble=0.0):
    x, y = metres(shape)
    east, north = np.sin(np.radians(bearing)), np.cos(np.radians(bearing))
    across = x * north + y * east + wobble * np.sin((x * east - y * north) / 25 + (x * north + y * east) / 40)
    return contrast * section(np.abs(np.abs(across % spacing - spacing / 2) - gauge / 2), width, soft=False)


def plant_in_real(values, pixel, rng, contrast):
    """The image with marks wherever it has data around them, and those marks."""
    whole = ndimage.uniform_filter(np.isfinite(values) * 1.0, int(36 / pixel), mode="constant") > 0.93
    marks = scatter(rng, values.shape, pixel, (contrast, contrast), cell=44)
    marks = [mark for mark in marks if whole[int(mark.y / pixel), int(mark.x / pixel)]]
    return plant(values, marks, pixel=pixel), marks


def features(path, origin=(WEST, NORTH)):
    """Each feature's attributes, with its `polygon` and the `x` and `y` of its centroid in metres from the corner."""
    store, rows = ogr.Open(str(path)), []
    for feature in store.GetLayer():
        polygon = feature.GetGeometryRef().Clone()
        x, y = polygon.Centroid().GetPoint_2D()
        rows.append({**feature.items(), "polygon": polygon, "x": x - origin[0], "y": origin[1] - y})
    return rows


def matches(marks, found):
    """For each mark, the feature of its sign centred on it, or None. No feature serves twice."""
    left, result = list(found), []
    for mark in marks:
        reach = max(mark.size / 4, 2)
        near = [
            f for f in left if np.hypot(f["x"] - mark.x, f["y"] - mark.y) < reach and f["contrast"] * mark.contrast > 0
        ]
        result.append(near[0] if near else None)
        left = [f for f in left if f is not result[-1]]
    return result


def marks_of(marks, found):
    """Recall, precision, and the share of hits with the right shape."""
    hits = [mark.shape == hit["shape"] for mark, hit in zip(marks, matches(marks, found)) if hit]
    return len(hits) / len(marks), len(hits) / max(len(found), 1), np.mean(hits) if hits else 0


def buried_things_come_first(found, sample):
    """Whether the first marks of a survey of the sample show all that is buried, with no other mark among them."""
    store = ogr.Open(str(sample / "truth_features.gpkg"))
    truths = [row.geometry().Clone() for row in store[0]]

    def shows(mark, truth):
        return truth.Intersection(mark["polygon"].Buffer(1.5)).Length() > 0.4 * truth.Length()

    ranks = [min(mark["rank"] for mark in found if shows(mark, truth)) for truth in truths]
    return set(ranks) == set(range(1, max(ranks) + 1))
