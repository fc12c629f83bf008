"""Marks and patterns as polygons on the map."""

from __future__ import annotations

import numpy as np
from osgeo import ogr

from ...algorithms.anomalies.marks import Mark, Pattern, half_band
from ...algorithms.images import PointMap


def _with_points(kind: int, points: np.ndarray) -> ogr.Geometry:
    geometry = ogr.Geometry(kind)
    for x, y in points.tolist():
        geometry.AddPoint_2D(x, y)
    return geometry


def _collection(kind: int, parts: list[ogr.Geometry]) -> ogr.Geometry:
    geometry = ogr.Geometry(kind)
    for part in parts:
        geometry.AddGeometry(part)
    return geometry


def _polygon(*rings: np.ndarray) -> ogr.Geometry:
    closed = [ring if (ring[0] == ring[-1]).all() else np.vstack([ring, ring[0]]) for ring in rings]
    return _collection(ogr.wkbPolygon, [_with_points(ogr.wkbLinearRing, ring) for ring in closed])


def _placed(polygon: ogr.Geometry, to_map: PointMap) -> ogr.Geometry:
    return _polygon(*(to_map(np.array(ring.GetPoints())) for ring in polygon))


def _in_one_piece(lines: ogr.Geometry, reach: float) -> ogr.Geometry:
    """The band along the lines, with the ground between those that do not touch, such as a trackway's ditches."""
    band, gap = lines.Buffer(reach, 3), reach
    left, right, top, bottom = lines.GetEnvelope()
    while band.GetGeometryName() != "POLYGON" and gap < right - left + bottom - top:
        gap *= 2
        band = lines.Buffer(reach + gap, 3).Buffer(-gap, 3).Union(lines.Buffer(reach, 3))
    return band if band.GetGeometryName() == "POLYGON" else band.ConvexHull()


def line_wkb(points: np.ndarray) -> bytes:
    return bytes(_with_points(ogr.wkbLineString, points).ExportToWkb())


def mark_polygon(mark: Mark, to_map: PointMap) -> tuple[bytes, float]:
    """WKB, and the area in square pixels."""
    if mark.outline is None:
        paths = [stroke.points for stroke in mark.strokes] or mark.paths
        lines = _collection(ogr.wkbMultiLineString, [_with_points(ogr.wkbLineString, path) for path in paths])
        polygon = _in_one_piece(lines.Simplify(0.25), half_band(mark))
    else:
        polygon = _polygon(mark.outline)
    return bytes(_placed(polygon, to_map).ExportToWkb()), polygon.GetArea()


def pattern_polygon(pattern: Pattern, to_map: PointMap) -> bytes:
    """WKB of a multipolygon."""
    boxes = [_polygon(box[[0, 1, 2, 1, 2, 3, 0, 3]].reshape(4, 2)) for box in pattern.boxes]
    whole = ogr.ForceToMultiPolygon(_collection(ogr.wkbMultiPolygon, boxes).UnionCascaded())
    return bytes(_collection(ogr.wkbMultiPolygon, [_placed(part, to_map) for part in whole]).ExportToWkb())
