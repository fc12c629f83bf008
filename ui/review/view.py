"""The square of ground that is shown of a mark, and the line of its profile."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from qgis.core import QgsCoordinateReferenceSystem, QgsGeometry, QgsPointXY, QgsRectangle

from ...algorithms.mark_kinds import WIDE_FORMS
from ...geodata.crs import ground_steps
from ...geodata.vectors.transects import Transect
from ...processing_provider.inputs import wkt_of

# The view's side, in diameters of a compact mark. More shows more surroundings, and less of the mark.
_SURROUNDINGS = 3.0
# The same for a building or the like, whose walls would otherwise be thinner than a pixel.
_CLOSE_SURROUNDINGS = 1.4
# Of a long mark, only so many widths are shown, or it would be thinner than a pixel.
_MOST_WIDTHS = 30
# A step this small, in the layer's units, is flat in degrees and exact enough in metres.
_NUDGE = 1e-4


def metres_per_unit(crs: QgsCoordinateReferenceSystem, at: QgsPointXY) -> np.ndarray:
    """Along x and y."""
    starts = np.array([[at.x(), at.y()]] * 2)
    return np.asarray(np.hypot(*ground_steps(wkt_of(crs), starts, starts + _NUDGE * np.eye(2)).T) / _NUDGE)


@dataclass(frozen=True)
class View:
    outline: QgsGeometry
    crs: QgsCoordinateReferenceSystem
    extent: QgsRectangle
    side_m: float
    line: Transect

    @classmethod
    def of(
        cls, outline: QgsGeometry, crs: QgsCoordinateReferenceSystem, shape: str, form: str | None = None
    ) -> View | None:
        """None for a mark without an area."""
        if not outline.area() > 0:
            return None
        box = outline.boundingBox()
        scale = metres_per_unit(crs, box.center())
        side_m = _SURROUNDINGS * max(box.width() * scale[0], box.height() * scale[1])
        centre, across = np.array([box.center().x(), box.center().y()]), np.array([1.0, 0.0])
        width_m = 2 * outline.area() / outline.length() * math.sqrt(scale.prod())
        if form in WIDE_FORMS:
            side_m *= _CLOSE_SURROUNDINGS / _SURROUNDINGS
        elif shape == "line" or (shape != "ring" and side_m > _SURROUNDINGS * _MOST_WIDTHS * width_m / 2):
            side_m = min(side_m, _MOST_WIDTHS * width_m)
            centre, across = _crossing(outline, width_m / scale.mean(), scale)
        half = side_m / 2 / scale
        line = Transect.through("", np.array([centre - across * half, centre + across * half]), wkt_of(crs))
        return cls(outline, crs, QgsRectangle(*(centre - half), *(centre + half)), side_m, line)


def _crossing(outline: QgsGeometry, width: float, scale: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The point of a long, perhaps bent mark that is nearest its middle, and the direction across it there."""
    near = outline.nearestPoint(outline.centroid())
    piece = outline.intersection(near.buffer(4 * width, 4))
    if not piece.area() > 0:
        piece = outline
    centre = piece.centroid().asPoint()
    dense = piece.densifyByDistance(width / 2)  # Its vertices do not keep it alive.
    points = np.array([(at.x(), at.y()) for at in dense.vertices()])
    _, axes = np.linalg.eigh(np.cov((points * scale).T))
    across = axes[:, 0] if axes[0, 0] >= 0 else -axes[:, 0]
    return np.array([centre.x(), centre.y()]), across
