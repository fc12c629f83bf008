"""The outlines, lines and measures of marks that the user draws, merges, splits or trims."""

from __future__ import annotations

import math
from dataclasses import replace

from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY, QgsWkbTypes
from qgis.PyQt.QtGui import QTransform

from ...algorithms.anomalies.marks import LINE, LINEAR, OTHER, PIT, RING
from ...algorithms.errors import ThermoError
from ...algorithms.mark_kinds import WIDE_FORMS, is_furrowed
from ...algorithms.translation import tr
from ...geodata.vectors.earlier_marks import MERGED
from .plan import Piece, Version
from .view import metres_per_unit

# What one click and a drawn line make. QGIS's own tools can reshape them.
_PIT_DIAMETER_M, _LINE_WIDTH_M = 3.0, 1.5
_SEGMENTS = 6
_THREAD_M = 0.05
"""Half the width of what joins the parts of a merged mark, and of the cut between those of a split one."""
_INHERITED = ("shape", "form", "field", "image", "verdict", "interpretation", "spacing_m", "bearing")
"""By the part that is split off. It was not measured on its own, so it gets no contrast and no score."""


class Workbench:
    """Versions come and go in the layer's CRS. The work is done in metres about a point `near` them."""

    def __init__(self, crs: QgsCoordinateReferenceSystem, near: QgsPointXY) -> None:
        across, up = metres_per_unit(crs, near).tolist()
        self._back = QTransform(1 / across, 0, 0, 1 / up, near.x(), near.y())
        self._forth = QTransform(across, 0, 0, up, -near.x() * across, -near.y() * up)

    def drawn(self, points: list[QgsPointXY]) -> Version:
        """A pit from one point, a straight ditch from two, and an outline from more."""
        if len(points) == 2:
            return self.ditch(points)
        if len(points) == 1:
            pit = self._in_metres(QgsGeometry.fromPointXY(points[0])).buffer(_PIT_DIAMETER_M / 2, _SEGMENTS)
            return self._finished(pit, {"shape": PIT, "form": PIT}, [])
        outline = self._in_metres(QgsGeometry.fromPolygonXY([points]))
        if not outline.isGeosValid() or not outline.area() > 0:
            raise ThermoError(tr("The outline crosses itself. Draw it again."))
        return self._finished(outline, {"shape": OTHER}, [])

    def ditch(self, points: list[QgsPointXY]) -> Version:
        if len(points) < 2:
            raise ThermoError(tr("A line needs two points or more. Draw it again."))
        line = self._in_metres(QgsGeometry.fromPolylineXY(points))
        values = {"shape": LINE, "form": LINEAR, "width_m": _LINE_WIDTH_M}
        lines = [(line, {"width_m": _LINE_WIDTH_M, "seen": 1})]
        return self._finished(line.buffer(_LINE_WIDTH_M / 2, _SEGMENTS), values, lines)

    def pattern(self, outline: QgsGeometry, values: dict[str, object]) -> Version:
        return self._finished(_in_one_piece(self._in_metres(outline)), values, [])

    def merged(self, own: Version, other: Version) -> Version:
        """It keeps the name and the measured values of `own`, and both notes."""
        outline = _in_one_piece(self._in_metres(own.outline).combine(self._in_metres(other.outline)))
        if own.values.get("form") in WIDE_FORMS:
            outline = outline.convexHull()
        values = dict(own.values)
        for key in ("verdict", "interpretation"):
            values[key] = values.get(key) or other.values.get(key)
        values["note"] = " ".join(str(each.values["note"]) for each in (own, other) if each.values.get("note"))
        names = (own.values.get(MERGED), other.values["name"], other.values.get(MERGED))
        values[MERGED] = ", ".join(map(str, filter(None, names)))
        return self._finished(outline, values, self._lines(own) + self._lines(other))

    def split(self, mark: Version, points: list[QgsPointXY]) -> list[Version]:
        """The largest part is first, and is still the mark."""
        cut = self._in_metres(QgsGeometry.fromPolylineXY(points)).buffer(_THREAD_M, 1) if len(points) > 1 else None
        parts = self._in_metres(mark.outline).difference(cut).asGeometryCollection() if cut else []
        if len(parts) < 2:
            raise ThermoError(
                tr("Draw the line right across {name}, from outside to outside.", name=mark.values["name"])
            )
        largest, *others = sorted(parts, key=lambda part: -part.area())
        gone, lines = QgsGeometry.unaryUnion(others), self._lines(mark)
        inherited = {key: value for key, value in mark.values.items() if key in _INHERITED}
        return [
            self._finished(largest, mark.values, _pieces([(line.difference(gone), facts) for line, facts in lines])),
            *(
                self._finished(part, inherited, _pieces([(line.intersection(part), facts) for line, facts in lines]))
                for part in others
            ),
        ]

    def without_line(self, mark: Version, number: int) -> Version:
        """The outline shrinks to the lines that are left."""
        outline, lines = self._in_metres(mark.outline), self._lines(mark)
        del lines[number]
        if not lines:
            return replace(mark, lines=[])
        widths = [facts["width_m"] for _, facts in lines if isinstance(facts.get("width_m"), float)]
        near = QgsGeometry.unaryUnion([line for line, _ in lines]).buffer(max([*widths, _LINE_WIDTH_M]), _SEGMENTS)
        left = outline.intersection(near if mark.values.get("shape") == LINE else near.convexHull())
        return self._finished(_in_one_piece(left) if left.area() > 0 else outline, mark.values, lines)

    def _in_metres(self, shape: QgsGeometry) -> QgsGeometry:
        return _moved(shape, self._forth)

    def _lines(self, mark: Version) -> list[Piece]:
        return [(self._in_metres(line), facts) for line, facts in mark.lines]

    def _finished(self, outline: QgsGeometry, values: dict[str, object], lines: list[Piece]) -> Version:
        """With its sizes measured as the search measures them."""
        width, length = sorted(outline.orientedMinimumBoundingBox()[3:])
        sizes = {"size_m": 2 * math.sqrt(outline.area() / math.pi), "length_m": length, "width_m": width}
        if values.get("shape") == RING:
            sizes = dict.fromkeys(("size_m", "length_m"), length)
        elif lines and values.get("shape") != PIT:
            sizes = dict.fromkeys(("size_m", "length_m"), sum(line.length() for line, _ in lines))
        elif values.get("shape") == LINE:
            sizes["size_m"] = length
        measures = {key: round(value, 2) for key, value in {**sizes, "area_m2": outline.area()}.items()}
        values = {**values, **measures, "bearing": values["bearing"] if is_furrowed(values) else None}
        return Version(
            _moved(outline, self._back), values, [(_moved(line, self._back), facts) for line, facts in lines]
        )


def _moved(shape: QgsGeometry, how: QTransform) -> QgsGeometry:
    moved = QgsGeometry(shape)
    moved.transform(how)
    return moved


def _pieces(lines: list[Piece]) -> list[Piece]:
    """Each part on its own, without the crumbs that a cut leaves."""
    parts = [(part, facts) for shape, facts in lines if not shape.isEmpty() for part in shape.asGeometryCollection()]
    return [(part, facts) for part, facts in parts if part.length() > 4 * _THREAD_M]


def _in_one_piece(shape: QgsGeometry) -> QgsGeometry:
    """A layer of marks holds single polygons, so parts that lie apart are joined by a thread."""
    if shape.isEmpty():
        raise ThermoError(tr("An outline crosses itself. Mend it with QGIS's own tools first."))
    parts = [each for each in shape.asGeometryCollection() if each.type() == QgsWkbTypes.GeometryType.PolygonGeometry]
    whole = parts.pop(0)
    while parts:
        part = parts.pop(min(range(len(parts)), key=lambda number: whole.distance(parts[number])))
        thread = whole.shortestLine(part)
        thread = thread if thread.length() > 0 else QgsGeometry(thread.vertexAt(0))
        whole = QgsGeometry.unaryUnion([whole, part, thread.buffer(_THREAD_M, 1)])
    return whole
