"""Making one feature of what several tiles, or several tracings, found."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from .marks import LINE, OTHER, RING, SAME_DIRECTION, SAME_SPACING, Mark, Pattern, headings, main_axis, path_length

_LONGEST_GAP = 24
_PARALLEL = np.cos(np.radians(25))


def without_repeats(marks: list[Mark]) -> list[Mark]:
    """Of compact marks that neighbouring tiles both found, the one with the higher score."""
    marks = sorted(marks, key=lambda mark: -mark.score)
    if not marks:
        return []
    centres, repeated = np.array([mark.centre for mark in marks]), set()
    for first, others in enumerate(cKDTree(centres).query_ball_point(centres, [m.length / 4 + 1 for m in marks])):
        repeated |= {
            other for other in others if other > first and 0.6 < marks[other].length / marks[first].length < 1.7
        }
    return [mark for index, mark in enumerate(marks) if index not in repeated]


def joined_lines(pieces: list[Mark], check: Callable[[], None] = lambda: None) -> list[Mark]:
    """Pieces of one sign are one feature where they overlap, follow on across a short gap, or meet at a corner."""
    if not pieces:
        return []
    paths = [piece.paths[0] for piece in pieces]
    points, owner = np.vstack(paths), np.repeat(np.arange(len(paths)), [len(path) for path in paths])
    along = np.vstack([headings(path) for path in paths])
    last = np.cumsum([len(path) for path in paths]) - 1
    outward = np.zeros(len(points))
    outward[last], outward[np.append(0, last[:-1] + 1)] = 1, -1
    widths, signs = (np.array(each)[owner] for each in zip(*((p.width, np.sign(p.contrast)) for p in pieces)))
    tree, links = cKDTree(points), []
    for end in np.flatnonzero(outward).tolist():
        check()
        near = np.array(tree.query_ball_point(points[end], _LONGEST_GAP + 2 * widths[end]))
        near = near[(owner[near] != owner[end]) & (signs[near] == signs[end])]
        offsets, ahead = points[near] - points[end], along[end] * outward[end]
        distance, width = np.hypot(*offsets.T), np.maximum(widths[near], widths[end])
        parallel, aside = np.abs(along[near] @ ahead) > _PARALLEL, np.abs(offsets @ (ahead[::-1] * (-1, 1)))
        facing = outward[near] * (along[near] @ ahead) < 0
        overlaps = parallel & (aside < 0.5 * width + 1) & (distance < 1.5 * width + 2)
        follows = parallel & facing & (aside < 0.5 * width + 1 + 0.2 * distance)
        corner = ~parallel & (outward[near] != 0) & (distance < 2 * width + 4)
        distance[~(overlaps | follows | corner)] = np.inf
        if np.isfinite(distance).any():
            links.append((end, int(near[distance.argmin()])))
    pairs = np.array(links, int).reshape(-1, 2)
    graph = coo_matrix((np.ones(len(pairs)), tuple(owner[pairs].T)), (len(pieces), len(pieces)))
    count, group = connected_components(graph, directed=False)
    members: list[list[Mark]] = [[] for _ in range(count)]
    bridges: list[list[np.ndarray]] = [[] for _ in range(count)]
    for piece, number in zip(pieces, group):
        members[number].append(piece)
    for pair in pairs:
        bridges[group[owner[pair[0]]]].append(points[pair])
    joined = []
    for each in zip(members, bridges):
        check()
        joined.append(_merged(*each))
    return joined


def _merged(pieces: list[Mark], bridges: list[np.ndarray]) -> Mark:
    """A piece's `length` is still that of the whole tracing that it was scored on."""
    points = np.vstack([piece.points for piece in pieces])
    owner = np.repeat(np.arange(len(pieces)), [len(piece.points) for piece in pieces])
    shares = np.concatenate([np.full(len(p.points), path_length(p.points) / len(p.points)) for p in pieces])
    if len(pieces) > 1:  # Where pieces overlap, the length counts once.
        pairs = cKDTree(points).query_pairs(max(piece.width for piece in pieces) / 2 + 0.7, output_type="ndarray")
        shares[pairs[owner[pairs[:, 0]] != owner[pairs[:, 1]], 1]] = 0
    lengths = np.bincount(owner, shares) + 1e-9
    contrast, width = np.average([(piece.contrast, piece.width) for piece in pieces], 0, lengths).tolist()
    score = float(np.sqrt(lengths @ [piece.score**2 / piece.length for piece in pieces]))
    angle, along, across = main_axis(points)
    shape, length = LINE, max(float(lengths.sum()), along)
    if across > 0.4 * along and length > 1.9 * along:
        radii = np.hypot(*(points - np.average(points, 0, shares + 1e-9)).T)
        is_round = radii.std() < 0.085 * radii.mean() and length > 5 * radii.mean()
        shape, length, angle = (RING, 2 * float(radii.mean()), np.nan) if is_round else (OTHER, length, angle)
    paths = (*(piece.paths[0] for piece in pieces), *bridges)
    return Mark(shape, contrast, max(score, *(piece.score for piece in pieces)), length, width, angle, paths=paths)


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
        angle = np.angle(np.exp(2j * angles[alike]) @ areas[alike]) / 2 % np.pi
        spacing, contrast = (float(np.median(each[alike])) for each in (spacings, contrasts))
        found.append(replace(patterns[first], angle=float(angle), spacing=spacing, contrast=contrast, boxes=boxes))
        # What the first pass left of a pattern may be found again, at any of its overtones.
        left &= ~(alike | parallel & (contrasts < 0.4 * contrast))
    return found
