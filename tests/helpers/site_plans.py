"""Synthetic plans of sites, and the scoring of a drawn plan. Shares no code with the plugin or with its training.

Places are metres east and south of the corner.
"""

from dataclasses import dataclass

import numpy as np
from osgeo import ogr
from scipy.spatial import cKDTree

from helpers.files import NORTH, WEST
from helpers.planted import PIXEL, metres, section


def _box(left, top, right, bottom):
    return [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]


def _arc(radius, start=0, stop=360):
    angles = np.radians(np.linspace(start, stop, 73))
    return radius * np.column_stack([np.cos(angles), np.sin(angles)])


PLANS = {
    "villa": (
        "building",
        0.8,
        [_box(-15, -7, 15, 7), [(-15, 3), (15, 3)], *([(x, -7), (x, 3)] for x in (-9, -3, 4, 9.5))],
    ),
    "house": ("building", 0.8, [_box(-7, -4, 7, 4)]),
    "ring": ("ring", 1.2, [_arc(8)]),
    "broken ring": ("ring", 1.2, [_arc(10, 0, 140), _arc(10, 180, 320)]),
    "double ring": ("ring", 1.2, [_arc(7), _arc(11)]),
    "enclosure": ("enclosure", 1.5, [[(2.5, 13), (16, 13), (16, -13), (-16, -13), (-16, 13), (-2.5, 13)]]),
    "trackway": ("trackway", 1.2, [[(-20, -3), (20, -3)], [(-20, 3), (20, 3)]]),
    "ditch": ("linear", 1.2, [[(-20, 0), (20, 0)]]),
    "pit row": ("pit group", 2.2, [[(x, 0), (x, 0.01)] for x in range(-15, 16, 5)]),
}
"""Each with its form, the width of its lines, and those."""


@dataclass(frozen=True)
class Built:
    kind: str
    x: float
    y: float
    contrast: float
    degrees: float = 20

    @property
    def form(self):
        return PLANS[self.kind][0]

    @property
    def lines(self):
        cos, sin = np.cos(np.radians(self.degrees)), np.sin(np.radians(self.degrees))
        return [np.array(line) @ [[cos, sin], [-sin, cos]] + (self.x, self.y) for line in PLANS[self.kind][2]]


def along(lines, step=0.1):
    """Points evenly along the lines."""
    points = [np.empty((0, 2))]
    for line in lines:
        distance = np.append(0, np.cumsum(np.hypot(*np.diff(line, axis=0).T)))
        stations = np.arange(min(step, distance[-1]) / 2, distance[-1], step)
        points.append(np.column_stack([np.interp(stations, distance, axis) for axis in np.transpose(line)]))
    return np.vstack(points)


def build(ground, sites, pixel=PIXEL):
    places, ground = np.dstack(metres(ground.shape, pixel)), ground.copy()
    for site in sites:
        near = np.abs(places - (site.x, site.y)).max(axis=2) < 25
        distance = cKDTree(along(site.lines)).query(places[near], distance_upper_bound=4)[0]
        ground[near] += site.contrast * section(distance, PLANS[site.kind][1], soft=False, pixel=pixel)
    return ground


def one_of_each(rng, cell, contrast):
    """In three rows of three, shuffled and turned, and of either sign."""
    return [
        Built(kind, (n % 3 + 0.5) * cell, (n // 3 + 0.5) * cell, rng.choice([-1, 1]) * contrast, rng.uniform(0, 360))
        for n, kind in enumerate(rng.permutation(list(PLANS)).tolist())
    ]


def read_plan(path, origin=(WEST, NORTH)):
    """Each line's attributes, with its `points`."""
    store = ogr.Open(str(path))
    return [
        {**row.items(), "points": (np.array(row.GetGeometryRef().GetPoints())[:, :2] - origin) * (1, -1)}
        for row in store.GetLayer(0)
    ]


def wall_f1(true_lines, ranked_lines, box=None, within=1):
    """The F1 of length, at the best place to cut the list. `ranked_lines` has a list of lines for each mark."""
    truth, best = along(true_lines), 0
    found, right, drawn, tree = np.zeros(len(truth), bool), 0, 0, cKDTree(truth)
    for lines in ranked_lines:
        points = along(lines)
        points = points if box is None else points[((points > box[:2]) & (points < box[2:])).all(axis=1)]
        if len(points):
            found |= cKDTree(points).query(truth)[0] <= within
            right, drawn = right + np.sum(tree.query(points)[0] <= within), drawn + len(points)
            best = max(best, 2 * right / drawn * found.mean() / max(right / drawn + found.mean(), 1e-9))
    return float(best)


def seen_lines(marks, plan):
    """For each mark but the groups of pits, the lines of the plan that were seen."""
    return [
        [line["points"] for line in plan if line["name"] == mark["name"] and line["seen"]]
        for mark in marks
        if mark["form"] != "pit group"
    ]


def whole(site, marks, origin=(WEST, NORTH)):
    """The first mark that covers four fifths of the site and reaches no more than 8 m beyond it, or None."""
    points = along(site.lines, 1) * (1, -1) + origin
    probes = [ogr.CreateGeometryFromWkt(f"POINT ({x} {y})") for x, y in points.tolist()]
    for mark in marks:
        west, east, south, north = mark["polygon"].GetEnvelope()
        if ((west, south) > points.min(axis=0) - 8).all() and ((east, north) < points.max(axis=0) + 8).all():
            covered = mark["polygon"].Buffer(1)
            if np.mean([covered.Contains(probe) for probe in probes]) >= 0.8:
                return mark
    return None
