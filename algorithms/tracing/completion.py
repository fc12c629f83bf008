"""One plan of a thing that several images show, each perhaps only in part. Lengths are in the marks' pixels."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..anomalies.marks import (
    BUILDING,
    LINEAR,
    OTHER,
    PIT_GROUP,
    RING,
    Mark,
    Stroke,
    distances_along,
    headings,
    main_axis,
    path_length,
    points_at,
    strokes_of,
)
from .forms import Hull, form_of
from .strands import Fact, Strand, runs

_SAME_LINE_PX, _SAME_LINE_WIDTHS = 1.5, 0.6
"""Two images' lines this near each other are one line. Further loses walls that run close together."""
_LEAST_NEW_PX = 6
"""A shorter stretch adds nothing but a stub."""
_LEAST_CONFIDENCE = 0.45
"""Of a line that is taken from another image. Lower completes more, and brings in more that is stray."""
_ABREAST_PX = 1
"""So far along a gap, another image's line still counts as beside it. Further closes entrances that both show."""
_SHIFT_ROUNDS = 4


def completed(mark: Mark, other: Mark, leeway: float, pixel_m: float) -> Mark:
    """With the lines that only the `other` image's view of it shows. That image may lie `leeway` off."""
    own = strokes_of(mark)
    theirs = [each for each in strokes_of(other) if each.seen and not each.confidence < _LEAST_CONFIDENCE]
    if not (any(each.seen for each in own) and theirs) or other.cause or PIT_GROUP in (mark.form, other.form):
        return mark
    reach = _SAME_LINE_PX + _SAME_LINE_WIDTHS * max(mark.width, other.width)
    shift = _shift(_points(own), _points(theirs), leeway + reach)
    theirs = [replace(each, points=each.points + shift) for each in theirs]
    shown = cKDTree(_points(theirs))
    # A gap that the other image shows is drawn as seen, on the line that bridged it.
    kept = [each for each in own if each.seen]
    for gap in (each for each in own if not each.seen):
        closed = _runs_beside(_dense(gap.points)[0], shown, reach)
        kept += _parts(gap, ~closed) + _parts(replace(gap, seen=True, confidence=other.confidence), closed)
    drawn, fresh = cKDTree(_points(kept)), []
    for stroke in theirs:
        points = _dense(stroke.points)[0]
        is_new = _in_long_runs(points, drawn.query(points)[0] >= reach)
        fresh += _parts(stroke, is_new, before=int(reach), after=int(reach))  # Led up to the line that it leaves.
    if not fresh or (mark.shape == RING and other.shape != RING):
        return replace(mark, strokes=tuple(kept))
    return _grown(replace(mark, strokes=(*kept, *fresh)), [_dense(each.points)[0] for each in fresh], pixel_m)


def _dense(line: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Points a pixel apart or less along it, and which of them are its corners."""
    corners = distances_along(line)
    stations = np.union1d(corners, np.arange(0, corners[-1]))
    return points_at(line, corners, stations), np.isin(stations, corners)


def _points(strokes: list[Stroke] | tuple[Stroke, ...]) -> np.ndarray:
    return np.vstack([_dense(each.points)[0] for each in strokes])


def _shift(own: np.ndarray, theirs: np.ndarray, reach: float) -> np.ndarray:
    """What lays their points on the own ones, where both have them."""
    tree, shift = cKDTree(own), np.zeros(2)
    for _ in range(_SHIFT_ROUNDS):
        distances, nearest = tree.query(theirs + shift)
        near = distances < reach
        if near.any():
            shift += (own[nearest[near]] - theirs[near] - shift).mean(axis=0)
    return shift


def _runs_beside(points: np.ndarray, others: cKDTree, reach: float) -> np.ndarray:
    """At which points of a gap the other lines run beside it. One that only ends near it, or crosses it, does not."""
    distances, nearest = others.query(points)
    along = np.abs(((others.data[nearest] - points) * headings(points)).sum(axis=1))
    beside = (distances < reach) & (along < _ABREAST_PX)
    return beside if beside.all() else _in_long_runs(points, beside)


def _in_long_runs(points: np.ndarray, flags: np.ndarray) -> np.ndarray:
    kept = np.zeros(len(points), bool)
    for run in runs(flags):
        kept[run] = path_length(points[run]) >= _LEAST_NEW_PX
    return kept


def _parts(stroke: Stroke, wanted: np.ndarray, before: int = 0, after: int = 1) -> list[Stroke]:
    """The stretches of its `_dense` points that are wanted, each with so many more points at its ends."""
    points, is_corner = _dense(stroke.points)
    parts = []
    for run in runs(wanted):
        whole = slice(max(run.start - before, 0), run.stop + after)
        kept = is_corner[whole].copy()
        kept[[0, -1]] = True
        if len(kept) > 1:
            parts.append(replace(stroke, points=points[whole][kept]))
    return parts


def _grown(mark: Mark, paths: list[np.ndarray], pixel_m: float) -> Mark:
    """With its outline, length and form taken again."""
    outline = Hull(np.vstack([each.points for each in mark.strokes]), mark.width / 2 + 0.5).corners
    if mark.shape == RING:
        return replace(mark, outline=outline)
    mark = replace(mark, paths=(*mark.paths, *paths), length=mark.length + sum(map(path_length, paths)))
    if mark.form == LINEAR or mark.outline is not None:
        form, closure = form_of([_strand(each, mark) for each in mark.strokes if each.seen], pixel_m)
        if form != LINEAR and mark.form != BUILDING:
            mark = replace(mark, shape=OTHER, known_form=form, traits=replace(mark.traits, closure=closure))
            return replace(mark, outline=outline, angle=main_axis(outline)[0])
    return mark if mark.outline is None else replace(mark, outline=outline)


def _strand(stroke: Stroke, mark: Mark) -> Strand:
    points = _dense(stroke.points)[0]
    facts = np.zeros((len(points), len(Fact)), np.float32)
    facts[:, [Fact.TRACED, Fact.CONFIDENCE, Fact.WIDTH]] = 1, 1, mark.width
    return Strand(points, facts, 1)
