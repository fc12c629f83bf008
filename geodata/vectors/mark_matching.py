"""Which marks of two lists show the same ground."""

from __future__ import annotations

import numpy as np
from osgeo import ogr

from ..gdal_errors import attempt

_LEAST_SHARED = 0.5
"""Of the smaller one's area. Less would hand a verdict on to a neighbour."""
_MOST_AREA_RATIO = 6
"""Beyond this the smaller is a mark of its own inside the larger, such as a pit in a ring ditch."""
_MOST_OUTSIDE = 0.05
"""Of the smaller one's area. More would overlook a new wing of a building; less would count a line's ragged end."""


def match_marks(old: list[ogr.Geometry | None], new: list[ogr.Geometry], taken: set[int]) -> dict[int, int]:
    """For each of `new` that is not `taken`, the one of `old` that is the same mark. None serves twice."""
    grown = [_grown(shape) for shape in new]
    west, east, south, north = np.array([shape.GetEnvelope() for shape in grown]).reshape(-1, 4).T
    pairs = []
    for before, outline in enumerate(old):
        if outline is None or outline.IsEmpty():
            continue
        shape = _grown(outline)
        left, right, bottom, top = shape.GetEnvelope()
        for after in np.flatnonzero((west <= right) & (east >= left) & (south <= top) & (north >= bottom)).tolist():
            both = None if after in taken else attempt(shape.Intersection, grown[after])
            small, large = sorted((shape.GetArea(), grown[after].GetArea()))
            shared = both.GetArea() if both and both.GetDimension() == 2 else 0
            if shared > _LEAST_SHARED * small and large < _MOST_AREA_RATIO * small:
                pairs.append((shared / (small + large - shared), before, after))
    found: dict[int, int] = {}
    used = set()
    for _, before, after in sorted(pairs, reverse=True):
        if after not in found and before not in used:
            found[after] = before
            used.add(before)
    return found


def lies_in(part: ogr.Geometry, whole: ogr.Geometry) -> bool:
    """For the most part."""
    both = attempt(part.Intersection, whole)
    return bool(both and both.GetDimension() == 2 and both.GetArea() > _LEAST_SHARED * part.GetArea())


def look_alike(first: ogr.Geometry | None, second: ogr.Geometry) -> bool:
    """Whether two outlines of one mark differ by no more than noise and alignment make them."""
    if first is None:
        return False
    outside = [attempt(one.Difference, _grown(other)) for one, other in ((first, second), (second, first))]
    most = _MOST_OUTSIDE * min(first.GetArea(), second.GetArea())
    return all(part is not None and (part.IsEmpty() or part.GetArea() <= most) for part in outside)


def _grown(shape: ogr.Geometry) -> ogr.Geometry:
    """By half a line's width, or a quarter of a pit's: about what another alignment moves a mark by."""
    if shape.GetDimension() < 2:
        return shape
    outline = attempt(shape.Boundary)
    length = outline.Length() if outline else 0
    return (attempt(shape.Buffer, shape.GetArea() / length, 2) if length else None) or shape
