"""The lines along the middle of a long, narrow polygon."""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_matrix, csgraph
from scipy.spatial import Voronoi, cKDTree

_STEPS_PER_WIDTH = 3
"""Points along the outline in one width. Fewer make the middle zigzag; more only take longer."""
_MOST_POINTS = 20_000
_LEAST_BRANCH_WIDTHS = 3
"""A shorter branch is a corner or a bulge of the outline. More would lose real stubs."""
_LEAST_CLEARANCE = 0.8
"""Of the usual distance to the outline. Below it, the end of a line is veering into a corner."""
_POINTS_AT_ONCE = 500


def centre_lines(rings: list[np.ndarray], width: float) -> list[np.ndarray]:
    """The medial axis, the longest line first and then its branches. `rings` are closed, the holes among them."""
    origin = rings[0].mean(axis=0)
    rings = [(ring - origin) / width for ring in rings]
    outline = _evenly_spaced(rings)
    diagram = Voronoi(outline)
    places, edges = diagram.vertices, np.array(diagram.ridge_vertices)
    edges = edges[(edges >= 0).all(axis=1)]
    edges = edges[_inside(places, rings)[edges].all(axis=1)]
    if not len(edges):
        return []
    lengths = np.hypot(*(places[edges[:, 0]] - places[edges[:, 1]]).T) + 1e-9  # Zero would mean no edge.
    # A tree opens each loop at one edge, so that one line goes all the way round an enclosure.
    tree = csgraph.minimum_spanning_tree(coo_matrix((lengths, tuple(edges.T)), (len(places),) * 2))
    clearance = cKDTree(outline).query(places)[0]
    parts = csgraph.connected_components(tree, directed=False)[1]
    reached = [int(np.argmax(parts == np.bincount(parts).argmax()))]
    reached = _farthest(tree, reached)[0][:1]
    lines: list[np.ndarray] = []
    while True:
        path, length = _farthest(tree, reached)
        if lines and length < _LEAST_BRANCH_WIDTHS:
            return [line for line in lines if len(line) > 1]
        reached += path
        clear = np.flatnonzero(clearance[path] >= _LEAST_CLEARANCE * np.median(clearance[path]))
        lines.append(places[path[clear[0] : clear[-1] + 1]] * width + origin)


def _evenly_spaced(rings: list[np.ndarray]) -> np.ndarray:
    distances = [np.r_[0, np.hypot(*np.diff(ring, axis=0).T).cumsum()] for ring in rings]
    step = max(1 / _STEPS_PER_WIDTH, sum(along[-1] for along in distances) / _MOST_POINTS)
    points = []
    for ring, along in zip(rings, distances):
        stations = np.linspace(0, along[-1], max(int(along[-1] / step), 8), endpoint=False)
        points.append(np.column_stack([np.interp(stations, along, axis) for axis in ring.T]))
    return np.vstack(points)


def _inside(points: np.ndarray, rings: list[np.ndarray]) -> np.ndarray:
    """By the number of sides that a ray to the east crosses."""
    starts, ends = np.vstack([ring[:-1] for ring in rings]), np.vstack([ring[1:] for ring in rings])
    inside = np.zeros(len(points), bool)
    for first in range(0, len(points), _POINTS_AT_ONCE):
        x, y = points[first : first + _POINTS_AT_ONCE].T
        point, side = np.nonzero((starts[:, 1] > y[:, None]) != (ends[:, 1] > y[:, None]))
        start, run = starts[side], ends[side] - starts[side]
        crosses = x[point] < start[:, 0] + (y[point] - start[:, 1]) * run[:, 0] / run[:, 1]
        inside[first : first + len(x)] = np.bincount(point[crosses], minlength=len(x)) % 2
    return inside


def _farthest(tree: coo_matrix, sources: list[int]) -> tuple[list[int], float]:
    """The path back to the sources from the node that is farthest from them, and its length."""
    distances, previous, _ = csgraph.dijkstra(
        tree, directed=False, indices=np.unique(sources), return_predecessors=True, min_only=True
    )
    path = [int(np.where(np.isfinite(distances), distances, -1).argmax())]
    while previous[path[-1]] >= 0:
        path.append(int(previous[path[-1]]))
    return path, float(distances[path[0]])
