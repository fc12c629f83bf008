"""Marks and strands of known geometry, for the core's tests. Lengths are in pixels."""

from dataclasses import replace

import numpy as np

from thermoprospect.algorithms.anomalies.marks import Mark, Stroke, Traits
from thermoprospect.algorithms.tracing.strands import Fact, Strand


def never():
    pass


def circle(x, y, radius, count=48, start=0, stop=360, closed=False):
    angles = np.radians(np.linspace(start, stop, count, endpoint=closed or stop - start < 360))
    return np.column_stack([x + radius * np.cos(angles), y + radius * np.sin(angles)])


def path(*corners):
    """Through the corners, with points about a pixel apart."""
    corners = np.array(corners, float)
    sides = [np.linspace(a, b, round(np.hypot(*(b - a))), endpoint=False) for a, b in zip(corners, corners[1:])]
    return np.vstack([*sides, corners[-1:]])


def box(left, top, right, bottom):
    return [(left, top), (right, top), (right, bottom), (left, bottom), (left, top)]


def length_of(points):
    return float(np.linalg.norm(np.diff(points, axis=0), axis=1).sum())


def pit(x, y, size=10, **own):
    return replace(Mark("pit", 1, 7, size, size, outline=circle(x, y, size / 2)), **own)


def ring(x, y, size=40, **own):
    return replace(Mark("ring", 1, 7, size, 2, outline=circle(x, y, size / 2 + 1)), **own)


def line(*corners, **own):
    points = path(*corners)
    east, south = points[-1] - points[0]
    return replace(Mark("line", 1, 7, length_of(points), 2, np.arctan2(south, east), paths=(points,)), **own)


def drawn(*corners, **own):
    """A line as the network gives it."""
    mark = line(*corners, known_form="linear", confidence=0.7, strokes=(Stroke(np.array(corners, float), 2, 0.7),))
    return replace(mark, **{"traits": Traits(traced=mark.length), **own})


def building(left, top, right, bottom, **own):
    outline = np.array(box(left - 1, top - 1, right + 1, bottom + 1)[:4], float)
    return drawn(
        *box(left, top, right, bottom), **{"shape": "other", "known_form": "building", "outline": outline, **own}
    )


def strand(points, sign=1, **facts):
    table = np.zeros((len(points), len(Fact)), np.float32)
    for name, value in {"TRACED": 1, "CONFIDENCE": 0.8, "HEIGHT": 1, "NOISE": 0.1, "WIDTH": 2, **facts}.items():
        table[:, Fact[name]] = value
    return Strand(np.array(points, float), table, sign)


TURN = np.array([(0.8, 0.6), (-0.6, 0.8)])


def placed(*corners):
    """Turned and moved, so that no axis and no origin hides a wrong sign."""
    return np.array(corners, float) @ TURN + (300, 200)


def wall(*corners, **facts):
    return strand(path(*placed(*corners)), **facts)


def round_one(points, **facts):
    return strand(points, **{"ROUND": 0.8, **facts})
