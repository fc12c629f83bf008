"""Which strands belong to one thing. Lengths are in the network's pixels unless in `_m`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..anomalies.marks import LINEAR, TRACKWAY, headings
from ..anomalies.wording import EDGE, OBJECT, TRACK
from .forms import form_of, is_cornered, without_strays
from .linking import ends_of, linked
from .strands import Fact, Strand

_CAUSES = {Fact.TRACK: TRACK, Fact.EDGE: EDGE, Fact.OBJECT: OBJECT}
_CAUSE_LEVEL, _CAUSE_OF_CONFIDENCE = 0.3, 0.95
"""A line has a surface cause where the network sees one along it this surely, and at this share of its confidence in a
ditch. Lower sinks more tramlines, and more ditches that run beside one."""
_END_PARTS = 8
"""A line's end is one such part of it."""
_CORNERED = 0.3
"""From here on the network takes a line for part of a building or enclosure. Lower joins more of a ruin, and more
stray lines to it."""
_WALL_REACH_M, _WALL_REACH_RANGE_PX = 3.5, (7, 18)
"""From the end of one wall to another of its building. Further joins a faint building, and also its neighbours."""
_CORNER_REACH_PX = 6
"""Between the ends of any two lines that meet."""

_WHEELS_M, _TRACKWAY_M = 3.1, 16
"""Paired lines closer than the first are wheel tracks, and up to the second a trackway."""
_PAIRED_SHARE, _PAIRED_GAPS = 0.55, 2.5
"""They run side by side for this share of the shorter, and for so many times their distance."""
_PARALLEL_COSINE = 0.96


@dataclass(frozen=True)
class Group:
    strands: list[Strand]
    form: str
    cause: str = ""
    closure: float = np.nan


def cause_of(facts: np.ndarray) -> str:
    """From each `Fact` at points along a line. Wheel tracks run on, so one must show at an end of the line too."""
    means = facts.mean(axis=0)
    if means[Fact.TRACK] > _CAUSE_LEVEL:
        track, end = facts[:, Fact.TRACK], max(len(facts) // _END_PARTS, 1)
        means[Fact.TRACK] = min(means[Fact.TRACK], max(track[:end].mean(), track[-end:].mean()))
    fact = max(_CAUSES, key=lambda each: means[each])
    return _CAUSES[fact] if means[fact] > max(_CAUSE_LEVEL, _CAUSE_OF_CONFIDENCE * means[Fact.CONFIDENCE]) else ""


def cause_along(strands: list[Strand]) -> str:
    facts = np.vstack([each.facts for each in strands])
    return cause_of(facts[facts[:, Fact.TRACED] > 0])


def grouped(strands: list[Strand], pixel_m: float, check: Callable[[], None]) -> list[Group]:
    """Of one sign. A line with a surface cause stays on its own, whatever it crosses."""
    causes = [cause_along([each]) for each in strands]
    caused = [Group([each], LINEAR, cause) for each, cause in zip(strands, causes) if cause]
    wholes, strays = [], []
    for touching in _meeting([each for each, cause in zip(strands, causes) if not cause], pixel_m):
        check()
        kept, loose = without_strays(touching)
        wholes += _meeting(linked(kept), pixel_m) if loose else [kept]
        strays += loose
    groups, lines = [], []
    for whole in wholes + _meeting(strays, pixel_m):
        check()
        form, closure = form_of(whole, pixel_m)
        if form == LINEAR and not (len(whole) > 2 and is_cornered(whole)):  # They may be the sides of a trackway.
            lines += [[whole[n] for n in members] for members in components(len(whole), _corners(whole))]
        else:
            groups.append(Group(whole, form, closure=closure))
    return groups + _paired(lines, pixel_m) + caused


def has_cause(strand: Strand) -> bool:
    return bool(cause_along([strand]))


def components(count: int, pairs: np.ndarray) -> list[np.ndarray]:
    """The numbers below `count`, in the groups that these pairs link."""
    if count < 2:
        return [np.arange(count)] * count
    graph = coo_matrix((np.ones(len(pairs)), tuple(np.reshape(pairs, (-1, 2)).astype(int).T)), (count, count))
    labels = connected_components(graph, directed=False)[1]
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def _corners(strands: list[Strand]) -> np.ndarray:
    """Pairs that meet end to end, and do not merely end side by side."""
    places, ahead = ends_of(strands)
    pairs = cKDTree(places).query_pairs(_CORNER_REACH_PX, output_type="ndarray")
    return np.asarray(pairs[ahead[pairs].prod(axis=1).sum(axis=1) < _PARALLEL_COSINE] // 2)


def _meeting(strands: list[Strand], pixel_m: float) -> list[list[Strand]]:
    """Groups of lines that meet end to end, and of walls of which one ends near another."""
    if not strands:
        return []
    ends, pairs = ends_of(strands)[0], [_corners(strands)]
    walls = [number for number, each in enumerate(strands) if each.means[Fact.CORNERED] > _CORNERED]
    if walls:
        owners = np.repeat(walls, [len(strands[number]) for number in walls])
        tree = cKDTree(np.vstack([strands[number].points for number in walls]))
        reach = float(np.clip(_WALL_REACH_M / pixel_m, *_WALL_REACH_RANGE_PX))
        for number in walls:
            near = np.concatenate([*tree.query_ball_point(ends[2 * number : 2 * number + 2], reach)]).astype(int)
            pairs.append(np.array([(number, other) for other in np.unique(owners[near])]))
    return [[strands[n] for n in members] for members in components(len(strands), np.vstack(pairs))]


def _paired(lines: list[list[Strand]], pixel_m: float) -> list[Group]:
    if not lines:
        return []
    points = [np.vstack([each.points for each in line])[::2] for line in lines]
    ahead = [np.vstack([headings(each.points) for each in line])[::2] for line in lines]
    owners = np.repeat(np.arange(len(lines)), [len(each) for each in points])
    tree, reach = cKDTree(np.vstack(points)), _TRACKWAY_M / pixel_m
    pairs, gaps = [], np.full(len(lines), np.inf)
    for number, own in enumerate(points):
        near = np.concatenate([*tree.query_ball_point(own[:: max(len(own) // 4, 1)], reach)]).astype(int)
        for other in np.unique(owners[near]).tolist():
            if (len(points[other]), other) > (len(own), number):
                gap = _gap(own, ahead[number], points[other], ahead[other])
                if gap <= reach:
                    pairs.append((number, other))
                    gaps[[number, other]] = np.minimum(gaps[[number, other]], gap)
    groups = []
    for members in components(len(lines), np.array(pairs)):
        strands = [each for number in members for each in lines[number]]
        wheels = np.median(gaps[members]) * pixel_m < _WHEELS_M
        groups.append(Group(strands, LINEAR if wheels or len(members) == 1 else TRACKWAY, TRACK if wheels else ""))
    return groups


def _gap(points: np.ndarray, ahead: np.ndarray, others: np.ndarray, others_ahead: np.ndarray) -> float:
    """The distance at which the shorter line runs beside the other; infinite if it does not."""
    distances, nearest = cKDTree(others).query(points)
    parallel = np.abs((ahead * others_ahead[nearest]).sum(axis=1)) > _PARALLEL_COSINE
    abreast = parallel & (np.abs(((others[nearest] - points) * ahead).sum(axis=1)) < 0.3 * distances + 1)
    if abreast.mean() < _PAIRED_SHARE:
        return np.inf
    gap = float(np.median(distances[abreast]))
    even = abreast & (np.abs(distances - gap) < 0.25 * gap + 0.5)
    return gap if even.mean() >= _PAIRED_SHARE and 2 * even.sum() > _PAIRED_GAPS * gap else np.inf
