"""One list from the marks of several images."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from osgeo import ogr
from qgis.core import QgsGeometry, QgsSpatialIndex

from ....algorithms.anomalies.marks import LINE, OTHER
from ...outputs import from_wkb

KEYS = ("day", "night", "difference", "ati", "albedo")


@dataclass
class Sighting:
    """A feature that `anomalies` wrote for one `image`, and its score in each image that shows it."""

    image: str
    shape: QgsGeometry
    facts: dict[str, Any]
    scores: dict[str, float] = field(default_factory=dict)

    @property
    def score(self) -> float:
        """The best in a thermal image."""
        return max(score for key, score in self.scores.items() if key != "albedo")

    @property
    def images(self) -> list[str]:
        return [key for key in KEYS if key in self.scores]


def read_sightings(path: str, image: str) -> list[Sighting]:
    store = ogr.Open(path)
    return [Sighting(image, from_wkb(bytes(row.GetGeometryRef().ExportToWkb())), row.items()) for row in store[0]]


def merged(sightings: list[Sighting], leeway: float, check: Callable[[], None]) -> list[Sighting]:
    """Each mark once, the best first. `leeway` is how far apart, in map units, two images may draw one edge.

    A mark is described as its clearest image of temperatures shows it, and else as ATI does. The albedo only tells
    that a thermal mark is also plain to the eye, and adds none of its own.
    """
    last = {"ati": 1, "albedo": 2}
    index, leaders = QgsSpatialIndex(), list[Sighting]()
    for sighting in sorted(sightings, key=lambda each: (last.get(each.image, 0), -each.facts["score"])):
        check()
        grown = sighting.shape.buffer(leeway, 2)
        same = [n for n in sorted(set(index.intersects(grown.boundingBox()))) if _same(leaders[n], sighting, grown)]
        if sighting.image != "albedo" and not same:
            same = [len(leaders)]
            leaders.append(sighting)
            index.addFeature(same[0], sighting.shape.boundingBox())
        elif sighting.image not in last and len(same) == 1 and _traces_more(sighting, leaders[same[0]]):
            leaders[same[0]] = replace(sighting, scores=leaders[same[0]].scores)
            index.addFeature(same[0], sighting.shape.boundingBox())
        for scores in (leaders[number].scores for number in same):
            scores[sighting.image] = max(scores.get(sighting.image, 0), sighting.facts["score"])
    return sorted(leaders, key=lambda each: -each.score)


def _is_traced(sighting: Sighting) -> bool:
    return sighting.facts["shape"] in (LINE, OTHER)


def _traces_more(sighting: Sighting, leader: Sighting) -> bool:
    return _is_traced(leader) and _is_traced(sighting) and sighting.facts["size_m"] > 1.2 * leader.facts["size_m"]


def _same(leader: Sighting, other: Sighting, grown: QgsGeometry) -> bool:
    small, large = sorted(each.facts["size_m"] for each in (leader, other))
    if leader.image == other.image or (large > 2.5 * small and not (_is_traced(leader) and _is_traced(other))):
        return False
    return bool(grown.intersection(leader.shape).area() > 0.5 * min(leader.shape.area(), other.shape.area()))
