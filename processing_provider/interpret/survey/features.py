"""The survey's marks as features on the map.

The survey itself compares the core's marks. `read_sightings` and `merged` do that for scripts that start from layers.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from osgeo import ogr
from qgis.core import QgsGeometry

from ....algorithms.anomalies.marks import Mark
from ....algorithms.anomalies.merging.agreement import KEYS, Observation, merged_marks, thermal_score
from ...outputs import from_wkb
from ..review import Drawing


@dataclass
class Sighting:
    """A feature as `anomalies` writes it for one `image`, and its score in each image that shows it."""

    image: str
    shape: QgsGeometry
    facts: dict[str, Any]
    scores: dict[str, float] = field(default_factory=dict)
    drawing: Drawing = field(default_factory=list)

    @property
    def score(self) -> float:
        """The best in any image but the albedo."""
        return thermal_score(self.scores)

    @property
    def images(self) -> list[str]:
        return [key for key in KEYS if key in self.scores] + sorted(self.scores.keys() - set(KEYS))


def read_sightings(path: str, image: str) -> list[Sighting]:
    store = ogr.Open(path)
    rows = [row for row in store[0] if row.geometry()]
    return [Sighting(image, from_wkb(bytes(row.geometry().ExportToWkb())), row.items()) for row in rows]


def merged(sightings: list[Sighting], leeway: float, check: Callable[[], None]) -> list[Sighting]:
    """`merged_marks` for features. `leeway` is in map units."""
    marks = [_as_mark(sighting) for sighting in sightings]
    origins = {id(mark): sighting for mark, sighting in zip(marks, sightings)}
    found = merged_marks([Observation(each.image, mark) for mark, each in zip(marks, sightings)], leeway, check)
    return [replace(origins[id(each.mark)], scores=each.scores) for each in found]


def _as_mark(sighting: Sighting) -> Mark:
    """With one outline that goes out to each hole, round it and back."""
    polygons = [part.asPolygon() for part in sighting.shape.asGeometryCollection()]
    rings = [[(at.x(), at.y()) for at in ring] for polygon in polygons for ring in polygon]
    outline = np.array([point for ring in rings for point in (*ring, rings[0][0])])
    facts = sighting.facts
    return Mark(facts["shape"], np.nan, facts["score"], facts["size_m"], facts["size_m"], outline=outline)
