"""Making one feature of what several tiles, or several tracings, found.

Of compact marks with like place and size, the best is kept. Each end of a traced piece is linked to the nearest piece
that it overlaps, follows on to or meets at a corner, and what is linked becomes one line, ring or enclosure. Blocks of
pattern are grouped by direction and spacing.

Lengths are in the search's pixels, and a name that ends in `_WIDTHS` is in widths of the line.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from ..marks import (
    LINE,
    OTHER,
    RING,
    SAME_DIRECTION,
    SAME_SPACING,
    Mark,
    Pattern,
    Stroke,
    headings,
    main_axis,
    path_length,
    strokes_of,
)

# Compact marks that two tiles found.
_REPEAT_LENGTHS, _REPEAT_MARGIN_PX = 0.25, 1
"""Between their centres. Further allows for tiles that disagree, and merges close neighbours."""
_REPEAT_LENGTH_RATIOS = 0.6, 1.7
"""Wider allows for outlines that differ, and loses the pit in the middle of a ring."""

# Links between pieces of line. Looser values give fewer fragments, and join more lines that are unrelated.
_GAP_WIDTHS, _GAP_MARGIN_PX = 2, 24
"""The longest gap. Longer carries a ditch across a faint stretch, and bridges its entrances too."""
_PARALLEL_COSINE = np.cos(np.radians(25))
"""Pieces at a wider angle can only meet at a corner. A wider one follows tighter curves."""
_ASIDE_WIDTHS, _ASIDE_MARGIN_PX = 0.5, 1
"""How far off a piece's axis its sequel may lie. Further fuses the two halves of a double ditch."""
_ASIDE_PER_GAP = 0.2
"""Further aside for each pixel of gap, which lets a line curve where it is not seen."""
_OVERLAP_WIDTHS, _OVERLAP_MARGIN_PX = 1.5, 2
"""A piece this near needs no end that faces the other's. It must exceed the step between a path's points."""
_CORNER_WIDTHS, _CORNER_MARGIN_PX = 2, 4
"""Between two ends at a corner, of which the straight filters stop short."""

# The joined feature.
_SAME_GROUND_MARGIN_PX = 0.7
"""Points of two pieces within half a width and this count once. Less counts overlaps twice; more shortens corners."""
_ENCLOSURE_BREADTH, _ENCLOSURE_LENGTH = 0.4, 1.9
"""An enclosure is broader and longer than these multiples of its long axis. Lower takes in open and narrow ones, and
lines that merely bend."""
_RING_SCATTER = 0.085
"""The most that a ring's radii vary, as a share of their mean. More takes in ovals, and then squares."""
_RING_ARC_RADIANS = 5
"""The least of its circle that a ring covers. Less takes in broken rings, whose centre and size are less sure."""

_OVERTONE_CONTRAST_SHARE = 0.4
"""A parallel pattern below this share of another's contrast is its leftover. More drops faint patterns that are
real."""


def without_repeats(marks: list[Mark]) -> list[Mark]:
    """Of compact marks that neighbouring tiles both found, the one with the higher score."""
    marks = sorted(marks, key=lambda mark: -mark.score)
    if not marks:
        return []
    centres = np.array([mark.centre for mark in marks])
    reaches = [_REPEAT_LENGTHS * mark.length + _REPEAT_MARGIN_PX for mark in marks]
    shortest, longest = _REPEAT_LENGTH_RATIOS
    repeated = set()
    for first, others in enumerate(cKDTree(centres).query_ball_point(centres, reaches)):
        for other in others:
            if other > first and shortest < marks[other].length / marks[first].length < longest:
                repeated.add(other)
    return [mark for index, mark in enumerate(marks) if index not in repeated]


@dataclass(frozen=True)
class _Points:
    """The points of all the pieces, with the number, heading, width and sign of the piece at each.

    `outward` times `heading` points out of a piece at its two ends, and is 0 in between.
    """

    places: np.ndarray
    owner: np.ndarray
    heading: np.ndarray
    outward: np.ndarray
    width: np.ndarray
    sign: np.ndarray

    @classmethod
    def of(cls, pieces: list[Mark]) -> _Points:
        paths = [piece.paths[0] for piece in pieces]
        counts = [len(path) for path in paths]
        owner = np.repeat(np.arange(len(paths)), counts)
        last = np.cumsum(counts) - 1
        first = np.append(0, last[:-1] + 1)
        outward = np.zeros(len(owner))
        outward[last], outward[first] = 1, -1
        heading = np.vstack([headings(path) for path in paths])
        width = np.array([piece.width for piece in pieces])[owner]
        sign = np.array([np.sign(piece.contrast) for piece in pieces])[owner]
        return cls(np.vstack(paths), owner, heading, outward, width, sign)


def joined_lines(pieces: list[Mark], check: Callable[[], None] = lambda: None) -> list[Mark]:
    """Pieces of one sign are one feature where they overlap, follow on across a short gap, or meet at a corner."""
    if not pieces:
        return []
    points = _Points.of(pieces)
    tree, links = cKDTree(points.places), []
    for end in np.flatnonzero(points.outward).tolist():
        check()
        sequel = _sequel(points, tree, end)
        if sequel is not None:
            links.append((end, sequel))
    pairs = np.array(links, int).reshape(-1, 2)
    graph = coo_matrix((np.ones(len(pairs)), tuple(points.owner[pairs].T)), (len(pieces), len(pieces)))
    count, group = connected_components(graph, directed=False)
    members: list[list[Mark]] = [[] for _ in range(count)]
    bridges: list[list[np.ndarray]] = [[] for _ in range(count)]
    for piece, number in zip(pieces, group):
        members[number].append(piece)
    for pair in pairs:
        bridges[group[points.owner[pair[0]]]].append(points.places[pair])
    joined = []
    for each in zip(members, bridges):
        check()
        joined.append(_merged(*each))
    return joined


def _sequel(points: _Points, tree: cKDTree, end: int) -> int | None:
    """The nearest point of another piece with which the line goes on from this end."""
    near = np.array(tree.query_ball_point(points.places[end], _GAP_MARGIN_PX + _GAP_WIDTHS * points.width[end]))
    near = near[(points.owner[near] != points.owner[end]) & (points.sign[near] == points.sign[end])]
    ahead = points.heading[end] * points.outward[end]
    offsets = points.places[near] - points.places[end]
    distance = np.hypot(*offsets.T)
    aside = np.abs(offsets @ (ahead[::-1] * (-1, 1)))
    width = np.maximum(points.width[near], points.width[end])
    cosine = points.heading[near] @ ahead

    parallel = np.abs(cosine) > _PARALLEL_COSINE
    is_end = points.outward[near] != 0
    facing = points.outward[near] * cosine < 0
    leeway = _ASIDE_WIDTHS * width + _ASIDE_MARGIN_PX
    overlaps = parallel & (aside < leeway) & (distance < _OVERLAP_WIDTHS * width + _OVERLAP_MARGIN_PX)
    follows = parallel & facing & (aside < leeway + _ASIDE_PER_GAP * distance)
    corner = ~parallel & is_end & (distance < _CORNER_WIDTHS * width + _CORNER_MARGIN_PX)
    distance[~(overlaps | follows | corner)] = np.inf
    return int(near[distance.argmin()]) if np.isfinite(distance).any() else None


def _merged(pieces: list[Mark], bridges: list[np.ndarray]) -> Mark:
    """A piece's `length` is still that of the whole tracing that it was scored on."""
    points = np.vstack([piece.points for piece in pieces])
    owner = np.repeat(np.arange(len(pieces)), [len(piece.points) for piece in pieces])
    shares = np.concatenate([np.full(len(p.points), path_length(p.points) / len(p.points)) for p in pieces])
    if len(pieces) > 1:  # Where pieces overlap, the length counts once.
        reach = max(piece.width for piece in pieces) / 2 + _SAME_GROUND_MARGIN_PX
        first, second = cKDTree(points).query_pairs(reach, output_type="ndarray").T
        shares[second[owner[first] != owner[second]]] = 0
    lengths = np.bincount(owner, shares) + 1e-9
    contrast, width = np.average([(piece.contrast, piece.width) for piece in pieces], 0, lengths).tolist()
    # A score grows as the root of the length, so it is the squares that add up.
    score = float(np.sqrt(lengths @ [piece.score**2 / piece.length for piece in pieces]))
    score = max(score, *(piece.score for piece in pieces))
    shape, length, angle = _form(points, shares, float(lengths.sum()))
    paths = (*(piece.paths[0] for piece in pieces), *bridges)
    strokes = [replace(stroke, width=width) for piece in pieces for stroke in strokes_of(piece)]
    strokes += [Stroke(bridge, width, seen=False) for bridge in bridges]
    return Mark(shape, contrast, score, length, width, angle, paths=paths, strokes=tuple(strokes))


def _form(points: np.ndarray, shares: np.ndarray, traced: float) -> tuple[str, float, float]:
    """The shape, length and angle of a feature whose points have these `shares` of the `traced` length."""
    angle, along, across = main_axis(points)
    length = max(traced, along)
    if not (across > _ENCLOSURE_BREADTH * along and length > _ENCLOSURE_LENGTH * along):
        return LINE, length, angle
    centre = np.average(points, 0, shares + 1e-9)
    radii = np.hypot(*(points - centre).T)
    if radii.std() < _RING_SCATTER * radii.mean() and length > _RING_ARC_RADIANS * radii.mean():
        return RING, 2 * float(radii.mean()), np.nan
    return OTHER, length, angle


def joined_patterns(patterns: list[Pattern]) -> list[Pattern]:
    """Blocks with like spacing and direction, as one pattern each; the most extensive first."""
    if not patterns:
        return []
    angles, spacings, contrasts = np.array([(each.angle, each.spacing, each.contrast) for each in patterns]).T
    areas = np.array([np.prod(each.boxes[:, 2:] - each.boxes[:, :2], axis=1).sum() for each in patterns])
    left, found = np.ones(len(patterns), bool), []
    for first in np.argsort(-areas * contrasts).tolist():
        if not left[first]:
            continue
        parallel = left & (np.abs(np.sin(angles - angles[first])) < SAME_DIRECTION)
        alike = parallel & (np.abs(spacings[first] / spacings - 1) < SAME_SPACING)
        boxes = np.vstack([patterns[index].boxes for index in np.flatnonzero(alike)])
        # Angles are doubled for their mean, since a line is the same when turned by half a circle.
        angle = np.angle(np.exp(2j * angles[alike]) @ areas[alike]) / 2 % np.pi
        spacing, contrast = (float(np.median(each[alike])) for each in (spacings, contrasts))
        found.append(replace(patterns[first], angle=float(angle), spacing=spacing, contrast=contrast, boxes=boxes))
        # What the first pass left of a pattern may be found again, at any of its overtones.
        overtones = parallel & (contrasts < _OVERTONE_CONTRAST_SHARE * contrast)
        left &= ~(alike | overtones)
    return found
