"""Real buried sites, with model-labelled tracings of them. For the tests and the benchmark.

A language model drew the tracings from the pictures, and had seen an early plan that the search made of them. No
archaeologist has checked them. They are in the pictures' pixels.
"""

import tarfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from osgeo import gdal

from helpers.files import NORTH, WEST, raster
from helpers.planted import features
from helpers.site_plans import read_plan, seen_lines, wall_f1
from helpers.support import run


@dataclass(frozen=True)
class Site:
    """Only what is drawn within `box` is compared with the `walls`, each of which is x, y, x, y and so on."""

    file: str
    pixel: float
    box: tuple
    walls: tuple

    def image(self, field_data):
        return on_the_map(first_band(field_data / "sites" / self.file), self.pixel)

    @property
    def lines(self):
        return [np.reshape(wall, (-1, 2)) * self.pixel for wall in self.walls]


HALL = Site(
    "hall.tif",
    0.15,
    (190, 84, 464, 212),
    (
        (207, 103, 390, 94, 393, 191, 207, 203, 207, 103),
        (228, 131, 390, 122),
        (215, 177, 392, 166),
        (392, 102, 460, 103, 459, 183, 395, 181),
    ),
)
VILLA = Site(
    "villa.png",
    0.2,
    (265, 100, 935, 372),
    (
        (355, 305, 388, 180, 404, 115, 930, 170, 922, 272, 840, 266),
        (376, 308, 398, 215, 418, 130, 530, 140),
        (383, 157, 328, 150, 315, 162, 326, 175, 380, 180),
        (348, 154, 346, 176),
        (332, 178, 299, 302),
        (330, 191, 385, 197),
        (324, 210, 378, 217),
        (319, 228, 374, 233),
        (313, 250, 368, 255),
        (307, 268, 364, 274),
        (305, 283, 360, 288),
        (286, 302, 274, 313, 283, 326, 374, 336, 380, 308),
        (286, 302, 380, 308, 665, 347),
        (308, 304, 304, 328),
        (418, 315, 408, 358, 487, 367, 497, 326),
        (520, 351, 615, 358),
        (633, 252, 613, 338),
        (703, 152, 684, 254),
        (686, 160, 680, 185),
        (662, 257, 722, 261, 717, 306, 655, 300, 662, 257),
        (724, 267, 826, 279),
        (753, 272, 746, 322),
        (700, 342, 800, 350),
        (842, 266, 828, 362),
        (866, 168, 856, 262),
        (852, 206, 926, 211),
        (893, 168, 890, 208),
    ),
)
CLOSED_FORMS = ("building", "enclosure", "ring")
CZECH_PIXEL = 0.2
CZECH_RINGS = {
    0: (0.22, 0.43, 0.60, 0.76),
    1: (0.39, 0.44, 0.61, 0.66),
    12: (0.41, 0.10, 0.63, 0.36),
    14: (0.32, 0.37, 0.53, 0.60),
    15: (0.39, 0.35, 0.65, 0.67),
    16: (0.32, 0.35, 0.52, 0.57),
    56: (0.17, 0.26, 0.63, 0.56),
    60: (0.20, 0.21, 0.78, 0.77),
    67: (0.20, 0.17, 0.63, 0.58),
    87: (0.20, 0.24, 0.82, 0.80),
    90: (0.66, 0.27, 0.94, 0.56),
    101: (0.23, 0.29, 0.62, 0.57),
    123: (0.06, 0.28, 0.58, 0.65),
    136: (0.05, 0.16, 0.65, 0.70),
    144: (0.24, 0.35, 0.58, 0.61),
    159: (0.34, 0.36, 0.65, 0.59),
    165: (0.14, 0.14, 0.82, 0.84),
    167: (0.32, 0.37, 0.66, 0.61),
    175: (0.18, 0.16, 0.47, 0.53),
    178: (0.28, 0.38, 0.70, 0.68),
    194: (0.24, 0.32, 0.71, 0.73),
    197: (0.40, 0.39, 0.58, 0.58),
}
"""The ring ditches and enclosures of the Czech tiles, by tile: left, top, right and bottom as shares of its sides.
Tiles with odd numbers are kept out of all tuning."""


def first_band(path):
    dataset = gdal.Open(str(path))
    return dataset.GetRasterBand(1).ReadAsArray().astype(np.float32)


def on_the_map(values, pixel):
    return raster("site.tif", values, (WEST, pixel, 0, NORTH, 0, -pixel))


def searched(path, origin=(WEST, NORTH), **options):
    """The marks and the lines of their plan."""
    for earlier in Path().glob("searched*"):
        earlier.unlink()
    result = run("anomalies", INPUT=path, OUTPUT=Path("searched.gpkg"), PLAN=Path("searched_plan.gpkg"), **options)
    return features(result["OUTPUT"], origin), read_plan(result["PLAN"], origin)


def walls_found(site, field_data):
    """The F1 of its walls, and the mark that has most of them."""
    marks, plan = searched(site.image(field_data))
    marks, box = [mark for mark in marks if mark["form"] != "pit group"], np.multiply(site.box, site.pixel)
    lines = seen_lines(marks, plan)
    return wall_f1(site.lines, lines, box), marks[np.argmax([wall_f1(site.lines, [each], box) for each in lines])]


def ring_found(field_data, number):
    """The first mark that is that tile's whole ring ditch or enclosure, or None."""
    values = czech_tile(field_data, "positive", number)
    true = np.multiply(CZECH_RINGS[number], values.shape[::-1] * 2) * CZECH_PIXEL
    marks, _ = searched(on_the_map(values, CZECH_PIXEL), MAX_SIZE=60)
    return next((m for m in marks if m["form"] in CLOSED_FORMS and overlap(box_of(m), true) > 0.5), None)


def czech_tile(field_data, kind, number):
    """The red band of a tile that is `positive` or `negative`."""
    with tarfile.open(field_data / "sites/czech_tiles.tar") as archive, open("tile.jpg", "wb") as file:
        file.write(archive.extractfile(f"{kind}/{number:03}.jpg").read())
    return first_band("tile.jpg")


def overlap(box, other):
    """Of two boxes of left, top, right and bottom: what they share over what they cover."""
    shared = np.prod(np.clip(np.minimum(box[2:], other[2:]) - np.maximum(box[:2], other[:2]), 0, None))
    return shared / (np.prod(np.subtract(box[2:], box[:2])) + np.prod(np.subtract(other[2:], other[:2])) - shared)


def box_of(mark, origin=(WEST, NORTH)):
    west, east, south, north = mark["polygon"].GetEnvelope()
    return np.array([west - origin[0], origin[1] - north, east - origin[0], origin[1] - south])


def area_under_curve(positive, negative):
    """The chance that a value of the first list exceeds one of the second."""
    return float(np.mean((np.sign(np.subtract.outer(positive, negative)) + 1) / 2))
