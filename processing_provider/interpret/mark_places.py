"""Where to stand on a mark, and the order in which marks are handed on."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsCoordinateTransform,
    QgsCoordinateTransformContext,
    QgsGeometry,
    QgsPointXY,
)

from ...algorithms.anomalies.marks import LINE, PIT, RING
from ...algorithms.anomalies.names import ACCEPTED, REJECTED, UNSURE, verdict_of
from ...algorithms.anomalies.wording import measure
from ...algorithms.mark_kinds import is_furrowed
from ...geodata.crs import is_on_earth, true_to_scale
from ..inputs import Features

_LEAST_ELONGATION = 6
"""Length over width, from which a mark of no stated shape is walked along. Less would give patches a track."""
_TRACK_TOLERANCE = 0.1
"""Of the mark's width. Less follows it more closely, and fills a receiver's memory sooner."""
_STRAIGHT = 1e-2
"""A vertex that lies within this share of a trench's half width from its side is no corner."""
_MOST_FURROWS = 200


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


def furrows(shape: QgsGeometry, facts: dict[str, Any]) -> list[np.ndarray]:
    """Lines that show the direction and spacing of ridge and furrow, and not its single furrows. In a CRS of metres."""
    if not is_furrowed(facts):
        return []
    box, angle = shape.boundingBox(), math.radians(facts["bearing"])
    reach, along = math.hypot(box.width(), box.height()) / 2, np.array([math.sin(angle), math.cos(angle)])
    count = min(int(reach / facts["spacing_m"]), _MOST_FURROWS)
    lines = []
    for offset in np.arange(-count, count + 1) * max(facts["spacing_m"], reach / _MOST_FURROWS):
        ends = np.array([*box.center()]) + offset * along[::-1] * (1, -1) + np.outer([-reach, reach], along)
        lines += rings_of(line_through(ends).intersection(shape))
    return [line for line in lines if len(line) > 1]


def corners_of(trench: QgsGeometry) -> np.ndarray:
    """Without the vertices that lie along its sides."""
    return rings_of(trench.simplify(_STRAIGHT * trench.area() / (trench.length() or 1)))[0][:-1]


def line_through(points: np.ndarray) -> QgsGeometry:
    return QgsGeometry.fromPolylineXY([QgsPointXY(*point) for point in points.tolist()])


def middle_of(layer: Features) -> np.ndarray | None:
    """Of its shapes, if it has any."""
    centres = [[*shape.boundingBox().center()] for shape in layer.geometries if not shape.isEmpty()]
    return np.median(centres, axis=0) if centres else None


def metric_crs(layer: Features) -> str:
    """One in which its lengths are metres on the ground. Empty if it has no place on Earth."""
    middle = middle_of(layer)
    return true_to_scale(middle, layer.crs) if is_on_earth(layer.crs) and middle is not None else ""


def transformed(shape: QgsGeometry, source: str, target: str, context: QgsCoordinateTransformContext) -> QgsGeometry:
    """Vertex by vertex, so that a rectangle keeps its four corners."""
    moved = QgsGeometry(shape)
    if source and target and source != target:
        moved.transform(QgsCoordinateTransform(*map(QgsCoordinateReferenceSystem.fromWkt, (source, target)), context))
    return moved


def joined(lines: list[QgsGeometry]) -> list[np.ndarray]:
    """In as few pieces as they allow, since a receiver holds few. Bridged gaps are walked like the rest."""
    parts = [part for line in lines for part in line.asGeometryCollection()]
    return rings_of(QgsGeometry.collectGeometry(parts).mergeLines())


def _simplified(line: np.ndarray, tolerance: float) -> np.ndarray:
    return rings_of(line_through(line).simplify(tolerance))[0]
