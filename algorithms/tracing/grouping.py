"""Which strands belong to one thing, and what form that has. Lengths are in the network's pixels unless in `_m`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import ConvexHull, cKDTree

from ..anomalies.marks import BUILDING, ENCLOSURE, LINEAR, TRACKWAY, headings, main_axis, path_length
from ..anomalies.wording import EDGE, OBJECT, TRACK
from .linking import ends_of
from .strands import Fact, Strand, pooled

_CAUSES = {Fact.TRACK: TRACK, Fact.EDGE: EDGE, Fact.OBJECT: OBJECT}
_CAUSE_LEVEL, _CAUSE_OF_CONFIDENCE = 0.3, 0.7
"""A line has a surface cause where the network sees one along it this surely, and at this share of its confidence in a
ditch. Lower sinks more tramlines, and more ditches that run beside one."""
_CORNERED = 0.3
"""From here on the network takes a line for part of a building or enclosure. Lower joins more of a ruin, and more
stray lines to it."""
_WALL_REACH_M, _WALL_REACH_RANGE_PX = 3.5, (7, 18)
"""From the end of one wall to another of its building. Further joins a faint building, and also its neighbours."""
_CORNER_REACH_PX = 6
"""Between the ends of any two lines that meet."""

_CLOSURE, _BREADTH = 0.66, 0.12
"""What encloses ground runs along this share of its convex hull, and is this broad for its length. Two sides of a
square have a closure of 0.59, and three of 0.75."""
_INNER_SHARE = 0.12
"""Of the hull's perimeter. With so much wall across the inside, it has rooms."""
_WIDEST_HOUSE_M = 14
"""Without rooms, anything broader is an enclosure: one roof seldom spanned more."""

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


def cause_of(means: np.ndarray) -> str:
    """From the mean of each `Fact` along a line."""
    fact = max(_CAUSES, key=lambda each: means[each])
    return _CAUSES[fact] if means[fact] > max(_CAUSE_LEVEL, _CAUSE_OF_CONFIDENCE * means[Fact.CONFIDENCE]) else ""


def grouped(strands: list[Strand], pixel_m: float, check: Callable[[], None]) -> list[Group]:
    """Of one sign. A line with a surface cause stays on its own, whatever it crosses."""
    caused = [Group([each], LINEAR, cause_of(each.means)) for each in strands if cause_of(each.means)]
    strands = [each for each in strands if not cause_of(each.means)]
    groups = []
    for members in components(len(strands), _meetings(strands, pixel_m)):
        check()
        own = [strands[number] for number in members]
        groups.append(Group(own, _form(own, pixel_m)))
    lines = _paired([each.strands for each in groups if each.form == LINEAR], pixel_m)
    return [each for each in groups if each.form != LINEAR] + lines + caused


def components(count: int, pairs: np.ndarray) -> list[np.ndarray]:
    """The numbers below `count`, in the groups that these pairs link."""
    if not count:
        return []
    graph = coo_matrix((np.ones(len(pairs)), tuple(np.reshape(pairs, (-1, 2)).astype(int).T)), (count, count))
    labels = connected_components(graph, directed=False)[1]
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1)


def _meetings(strands: list[Strand], pixel_m: float) -> np.ndarray:
    """Pairs that meet end to end, and walls of which one ends near the other."""
    if not strands:
        return np.empty((0, 2), int)
    ends = ends_of(strands)[0]
    pairs = [cKDTree(ends).query_pairs(_CORNER_REACH_PX, output_type="ndarray") // 2]
    walls = [number for number, each in enumerate(strands) if each.means[Fact.CORNERED] > _CORNERED]
    if walls:
        owners = np.repeat(walls, [len(strands[number]) for number in walls])
        tree = cKDTree(np.vstack([strands[number].points for number in walls]))
        reach = float(np.clip(_WALL_REACH_M / pixel_m, *_WALL_REACH_RANGE_PX))
        for number in walls:
            near = np.concatenate([*tree.query_ball_point(ends[2 * number : 2 * number + 2], reach)]).astype(int)
            pairs.append(np.array([(number, other) for other in np.unique(owners[near])]))
    return np.vstack(pairs)


def hull_of(points: np.ndarray, margin: float) -> np.ndarray:
    """The corners of the convex hull round the points, with a margin."""
    around = margin * np.array([(1, 0), (0.7, 0.7), (0, 1), (-0.7, 0.7), (-1, 0), (-0.7, -0.7), (0, -1), (0.7, -0.7)])
    padded = (points[:, None] + around).reshape(-1, 2)
    return np.asarray(padded[ConvexHull(padded).vertices])


def _form(strands: list[Strand], pixel_m: float) -> str:
    means, length = pooled(strands)
    points = np.vstack([each.points for each in strands])
    _, along, across = main_axis(points)
    if across < max(_BREADTH * along, 1.5 * means[Fact.WIDTH], 4):
        return LINEAR
    hull = hull_of(points, 0.1)
    sides = np.roll(hull, -1, axis=0) - hull
    perimeter = path_length(np.vstack([hull, hull[:1]]))
    inwards = sides[:, ::-1] * (-1, 1) / np.hypot(*sides.T)[:, None]
    depths = points @ inwards.T - (hull * inwards).sum(axis=1)
    breadth = float(depths.max(axis=0).min())
    if length < _CLOSURE * perimeter:
        return LINEAR
    if means[Fact.CORNERED] < _CORNERED:  # Lines that merely branch enclose nothing.
        on_rim = np.concatenate([each.shares for each in strands]) @ (depths.min(axis=1) < 0.15 * breadth)
        return ENCLOSURE if on_rim > _CLOSURE * perimeter and breadth > 3 * _BREADTH * along else LINEAR
    # The inner ditch of a double enclosure runs along the outer one, and divides nothing.
    ahead = np.vstack([headings(each.points) for each in strands])
    along_rim = np.abs((ahead * inwards[depths.argmin(axis=1)]).sum(axis=1)) < 0.5
    inner = (depths.min(axis=1) > means[Fact.WIDTH] + 2) & ~(along_rim & (depths.min(axis=1) < 0.2 * breadth))
    has_rooms = np.concatenate([each.shares for each in strands]) @ inner > _INNER_SHARE * perimeter
    return BUILDING if has_rooms or breadth * pixel_m < _WIDEST_HOUSE_M else ENCLOSURE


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
