"""Where to stand on a mark, and the order in which marks are handed on."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsPointXY

from ...algorithms.anomalies.marks import LINE, PIT, RING
from ...algorithms.anomalies.names import ACCEPTED, REJECTED, UNSURE, verdict_of
from ...algorithms.anomalies.wording import measure

_LEAST_ELONGATION = 6
"""Length over width, from which a mark of no stated shape is walked along. Less would give patches a track."""
_TRACK_TOLERANCE = 0.1
"""Of the mark's width. Less follows it more closely, and fills a receiver's memory sooner."""


def turn(facts: dict[str, Any]) -> tuple[int, float]:
    """A key that sorts by verdict, the accepted first, and then by rank."""
    rank = measure(facts, "rank")
    return (ACCEPTED, UNSURE, "", REJECTED).index(verdict_of(facts.get("verdict"))), math.inf if rank is None else rank


def rings_of(shape: QgsGeometry) -> list[np.ndarray]:
    """Of every part, holes included. A point or a line counts as one."""
    parts = [] if shape.isEmpty() else shape.constGet().coordinateSequence()
    return [np.array([(at.x(), at.y()) for at in ring]) for part in parts for ring in part if ring]


def heart(shape: QgsGeometry, kind: str) -> np.ndarray:
    """The centre, or for a bent line the point on it that is nearest to that."""
    centre = shape.centroid()
    if kind != RING and not shape.contains(centre) and shape.area() > 0:
        edge = shape.nearestPoint(centre)
        near = shape.intersection(edge.buffer(4 * shape.area() / shape.length(), 4))
        centre = near.centroid()
        if not shape.contains(centre):
            centre = (shape if near.isEmpty() else near).pointOnSurface()
    point = shape.vertexAt(0) if centre.isEmpty() else centre.asPoint()
    return np.array([point.x(), point.y()])


def tracks(shape: QgsGeometry, kind: str, *, in_degrees: bool) -> list[np.ndarray]:
    """Along the middle of a line, or of any long and narrow mark that is no pit or ring."""
    from ...algorithms.centre_lines import centre_lines

    if kind in (PIT, RING):
        return []
    scale = np.array([math.cos(math.radians(shape.boundingBox().center().y())) if in_degrees else 1, 1])
    lines = []
    for part in shape.asGeometryCollection():
        if part.area() <= 0:
            continue
        rings = [ring * scale for ring in rings_of(part)]
        length = sum(float(np.hypot(*np.diff(ring, axis=0).T).sum()) for ring in rings) / 2
        width = part.area() * scale[0] / length
        if kind == LINE or length > _LEAST_ELONGATION * width:
            lines += [_simplified(line, _TRACK_TOLERANCE * width) / scale for line in centre_lines(rings, width)]
    return lines


def joined(lines: list[QgsGeometry]) -> list[np.ndarray]:
    """In as few pieces as they allow, since a receiver holds few. Bridged gaps are walked like the rest."""
    parts = [part for line in lines for part in line.asGeometryCollection()]
    return rings_of(QgsGeometry.collectGeometry(parts).mergeLines())


def _simplified(line: np.ndarray, tolerance: float) -> np.ndarray:
    return rings_of(QgsGeometry.fromPolylineXY([QgsPointXY(*point) for point in line.tolist()]).simplify(tolerance))[0]
