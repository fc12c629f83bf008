"""Where a trench may go: inside one field, clear of what is to be avoided, and clear of other trenches."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import numpy as np
from qgis.core import QgsGeometry, QgsLineString, QgsPolygon, QgsWkbTypes

from ...algorithms.errors import ThermoError
from ...algorithms.translation import tr
from ...algorithms.trenches import Trench
from ...geodata.formats.survey_folder import FIELDS, fields_of
from ...geodata.vectors.layers import shapes_of
from ..outputs import from_wkb
from ..run import Run
from .handed_marks import beside_marks, shapes_in

_POLYGON = QgsWkbTypes.GeometryType.PolygonGeometry
_APART_M = 1.0
"""Between two trenches, so that a baulk stands."""
_SLACK_M = 0.05
"""Kept from every edge, which a change of CRS might otherwise move into the trench."""


def outline_of(trench: Trench) -> QgsGeometry:
    corners = np.append(trench.corners, trench.corners[0])
    polygon = QgsPolygon()
    polygon.setExteriorRing(QgsLineString(corners.real.tolist(), corners.imag.tolist()))
    return QgsGeometry(polygon)


def trench_of(outline: QgsGeometry) -> Trench:
    """The smallest rectangle round it."""
    box = outline.orientedMinimumBoundingBox()[0]
    first, second, third = (complex(at.x(), at.y()) for at in map(box.vertexAt, range(3)))
    short, long = sorted((second - first, third - second), key=abs)
    return Trench((first + third) / 2, long / (abs(long) or 1) or 1, abs(long), abs(short))


def bearing_of(trench: Trench) -> float:
    """From 0 to 180°, by the grid."""
    return round(round(90 - float(np.degrees(np.angle(trench.axis))), 1) % 180, 1)


class _Shapes:
    """Prepared for many tests."""

    def __init__(self, shapes: list[QgsGeometry]) -> None:
        self._shapes: list[QgsGeometry] = []  # The engines do not keep them alive.
        self._engines: list[Any] = []
        self._boxes = np.empty((0, 4))
        self.add(shapes)

    def add(self, shapes: list[QgsGeometry]) -> None:
        valid = [each if each.isGeosValid() else each.makeValid() for each in shapes if not each.isEmpty()]
        parts = [part for each in valid for part in each.asGeometryCollection()]
        boxes = [(b.xMinimum(), b.yMinimum(), b.xMaximum(), b.yMaximum()) for b in (e.boundingBox() for e in parts)]
        self._shapes += parts
        self._engines += [None] * len(parts)
        self._boxes = np.vstack([self._boxes, np.reshape(boxes, (-1, 4))])

    def near(self, shape: QgsGeometry, reach: float) -> list[Any]:
        box = shape.boundingBox().buffered(reach)
        low, high = (box.xMinimum(), box.yMinimum()), (box.xMaximum(), box.yMaximum())
        numbers = np.flatnonzero((self._boxes[:, :2] <= high).all(axis=1) & (self._boxes[:, 2:] >= low).all(axis=1))
        for number in numbers:
            if self._engines[number] is None:
                self._engines[number] = QgsGeometry.createGeometryEngine(self._shapes[number].constGet())
                self._engines[number].prepareGeometry()
        return [self._engines[number] for number in numbers]

    def are_within(self, shape: QgsGeometry, reach: float) -> bool:
        return any(engine.distance(shape.constGet()) <= reach for engine in self.near(shape, reach))


class Ground:
    """In a CRS of metres."""

    def __init__(self, run: Run, crs: str, marks: list[QgsGeometry]) -> None:
        self._clearance_m = run.number("CLEARANCE") + _SLACK_M
        self._avoided, self._trenches = _Shapes(_given(run, "AVOID", crs) or []), _Shapes([])
        fields = _given(run, "MASK", crs)
        if fields is not None:
            _check_fields(run, fields, marks)
        elif (copy := beside_marks(run, FIELDS)) and (path := fields_of(copy.parent)):
            run.staging.protect([str(path)])
            run.info(tr("The trenches stay inside the fields of the survey."))
            fields = [from_wkb(bytes(shape.ExportToWkb())) for shape in shapes_of(path, crs)]
        self._fields = None if fields is None else _Shapes(fields)

    def allows(self, outline: QgsGeometry) -> bool:
        if self._avoided.are_within(outline, self._clearance_m):
            return False
        grown = outline.buffer(_SLACK_M, 1)
        return self._fields is None or any(each.contains(grown.constGet()) for each in self._fields.near(grown, 0))

    def is_free(self, trench: Trench) -> bool:
        outline = outline_of(trench)
        return not self._trenches.are_within(outline, _APART_M) and self.allows(outline)

    def take(self, outline: QgsGeometry) -> None:
        self._trenches.add([outline])


def _check_fields(run: Run, fields: list[QgsGeometry], marks: list[QgsGeometry]) -> None:
    name, polygons = run.layers.features["MASK"].name, [each for each in fields if each.type() == _POLYGON]
    if not polygons:
        raise ThermoError(tr("{name} holds no polygon. Choose a polygon layer, or none.", name=name))
    shapes = _Shapes(polygons)
    if not any(shapes.are_within(mark, 0) for mark in marks):
        other = run.layers.features["INPUT"].name
        raise ThermoError(tr("{name} does not overlap {image}. Check the CRS of each.", name=name, image=other))


def _given(run: Run, key: str, crs: str) -> list[QgsGeometry] | None:
    """A layer that cannot be placed is refused, since a trench would then be dug through it."""
    layer = run.layers.features.get(key)
    if layer is None:
        return None
    shapes = shapes_in(run, layer, crs)
    lost = any(moved.isEmpty() and not given.isEmpty() for moved, given in zip(shapes, layer.geometries))
    if layer.table_path or lost or (key == "AVOID" and shapes and all(shape.isEmpty() for shape in shapes)):
        raise ThermoError(
            tr("{name} cannot be placed beside the marks. Check its shapes and its CRS.", name=layer.name)
        )
    if crs and not layer.crs:
        marks = run.layers.features["INPUT"]
        run.warn(tr("{name} has no CRS and is taken to share that of {other}.", name=layer.name, other=marks.name))
        return shapes_in(run, replace(layer, crs=marks.crs), crs)
    return shapes
