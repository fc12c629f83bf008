"""A thing's strands as the strokes of a plan. Lengths are in the network's pixels.

A stroke is `seen` only where the line was traced and the image itself shows it.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import ndimage

from ..anomalies.marks import RING, Mark, Stroke, directions, distances_along, points_at
from .circuits import Circuit
from .fitting import crossing, drawn
from .measuring import Ground, measured_line, stretch_px
from .strands import Fact, Strand, pooled, runs

_SEEN_SHARE = 0.2
"""Of a line's mean height. Higher dashes more of what is faint; lower draws an entrance as if it were closed."""
_LEAST_RUN_PX = 3
"""A shorter stretch is seen or not as its neighbours are."""
_SNAP_PX = 4
"""A wall's end moves so far, and a width, to meet another. Further closes doorways."""
_BROADEST_PX = 12
"""A broader line of the filters is not checked for gaps, since its sides lie beyond the sections that are measured."""
_RING_STEP = 3
"""Points of a ring, each about a pixel apart, for each one that is drawn."""


def strokes_of_lines(strands: list[Strand], *, arcs: bool) -> tuple[Stroke, ...]:
    lines = [drawn(each.points, each.tolerance, arcs=arcs) for each in strands]
    _snap([corners for corners, _ in lines], _SNAP_PX + pooled(strands)[0][Fact.WIDTH] / 2)
    return tuple(stroke for strand, line in zip(strands, lines) for stroke in _strokes(strand, *line))


def strokes_of_circuit(circuit: Circuit) -> tuple[Stroke, ...]:
    """All the way round, so that what is missing of it is drawn as not seen."""
    count = _points_round(2 * circuit.circle.radius)
    angles = np.linspace(0, 2 * np.pi, count + 1)
    facts = np.zeros((count + 1, len(Fact)), np.float32)
    for arc in circuit.arcs:
        places = np.unwrap(circuit.circle.polar(arc.points)[1]) / (2 * np.pi) * count
        order = np.argsort(places)
        steps = np.arange(round(places.min()), round(places.max()) + 1)
        facts[steps % count] = arc.facts[order[np.searchsorted(places[order], steps).clip(max=len(arc) - 1)]]
    facts[-1] = facts[0]
    return _ring_strokes(Strand(circuit.at(angles), facts, circuit.arcs[0].sign))


def with_strokes(marks: list[Mark], values: np.ndarray, origin: np.ndarray) -> list[Mark]:
    """The filters know a ring only as a whole circle, and follow a line across short gaps.

    This tells which parts of each the tile's `values` show.
    """
    if not any(map(_may_hide_gaps, marks)):
        return list(marks)
    ground = Ground(values)
    return [replace(m, strokes=_shown_strokes(m, ground, origin)) if _may_hide_gaps(m) else m for m in marks]


def _may_hide_gaps(mark: Mark) -> bool:
    return mark.width < _BROADEST_PX if mark.paths else mark.shape == RING


def _shown_strokes(mark: Mark, ground: Ground, origin: np.ndarray) -> tuple[Stroke, ...]:
    def measured(points: np.ndarray) -> Strand:
        sign = 1 if mark.contrast > 0 else -1
        facts = np.ones((len(points), len(Fact)), np.float32)
        facts[:, Fact.HEIGHT] = measured_line(ground, points - origin, sign)[0]
        facts[:, Fact.WIDTH], facts[:, Fact.CONFIDENCE] = mark.width, np.nan
        return Strand(points, facts, sign)

    if not mark.paths:
        count = _points_round(mark.length)
        return _ring_strokes(measured(mark.centre + directions(count)[np.arange(count + 1) % count] * mark.length / 2))
    path = mark.paths[0]
    corners = distances_along(path)
    stations = np.linspace(0, corners[-1], int(corners[-1]) + 2)
    numbers = np.interp(corners, stations, np.arange(len(stations)))
    return tuple(_strokes(measured(points_at(path, corners, stations)), path, numbers))


def _points_round(diameter: float) -> int:
    return _RING_STEP * max(round(np.pi * diameter / _RING_STEP), 16)


def _ring_strokes(whole: Strand) -> tuple[Stroke, ...]:
    return tuple(_strokes(whole, whole.points[::_RING_STEP], np.arange(0, len(whole), _RING_STEP)))


def _seen(strand: Strand) -> np.ndarray:
    traced = strand.facts[:, Fact.TRACED] > 0
    window = round(stretch_px(strand.width) / 2) | 1
    total, weight = (ndimage.uniform_filter1d(each * 1.0, window) for each in (strand.facts[:, Fact.HEIGHT], traced))
    seen = traced & (total > _SEEN_SHARE * weight * max(strand.means[Fact.HEIGHT], 0))
    for value in (True, False):
        for run in runs(seen != value):
            if run.stop - run.start < _LEAST_RUN_PX + strand.width / 2 and run.stop - run.start < len(seen):
                seen[run] = value
    return np.asarray(seen)


def _strokes(strand: Strand, corners: np.ndarray, numbers: np.ndarray) -> list[Stroke]:
    """The drawn line, cut where it starts and stops being seen. `numbers` place its corners among the points."""
    seen, strokes = _seen(strand), []
    for is_seen in (True, False):
        for run in runs(seen == is_seen):
            start, stop = max(run.start - 0.5, 0), min(run.stop - 0.5, len(strand) - 1)
            stations = np.concatenate([[start], numbers[(numbers > start) & (numbers < stop)], [stop]])
            points = points_at(corners, numbers, stations)
            confidence = float(strand.facts[run, Fact.CONFIDENCE].mean())
            strokes.append(Stroke(points, strand.width, confidence, is_seen))
    return strokes


def _snap(lines: list[np.ndarray], reach: float) -> None:
    """Lengthens or shortens, in place, each end that nearly meets another line."""
    sides = np.vstack([np.stack([line[:-1], line[1:]], axis=1) for line in lines])
    low, high = sides.min(axis=1) - reach, sides.max(axis=1) + reach
    for line in lines:
        for end, inner in ((0, 1), (-1, -2)) if (line[0] != line[-1]).any() else ():
            near = sides[((low <= line[end]) & (line[end] <= high)).all(axis=1)]
            points = [point for point in (crossing(line[[inner, end]], side) for side in near) if point is not None]
            moves = [float(np.hypot(*(point - line[end]))) for point in points]
            if moves and min(moves) < min(reach, float(np.hypot(*(line[end] - line[inner]))) / 2):
                line[end] = points[int(np.argmin(moves))]
