"""Merging the marks of several images, with GEOS as the independent measure of overlap."""

import numpy as np
import pytest
from osgeo import ogr

from thermoprospect.algorithms.anomalies.marks import Mark
from thermoprospect.algorithms.anomalies.merging.agreement import Observation, merged_marks
from thermoprospect.algorithms.anomalies.merging.footprints import Footprint


def pit(x, y, size, score=6):
    outline = size / 2 * np.exp(2j * np.pi * np.arange(24) / 24) + complex(x, y)
    return Mark("pit", 1, score, size, size, outline=np.column_stack([outline.real, outline.imag]))


def line(start, end, width=3, score=6):
    return Mark("line", 1, score, np.hypot(*np.subtract(end, start)), width, paths=(np.linspace(start, end, 20),))


def polygon(mark):
    points = [f"{x} {y}" for x, y in mark.points]
    if mark.paths:
        return ogr.CreateGeometryFromWkt(f"LINESTRING ({','.join(points)})").Buffer(mark.width / 2)
    return ogr.CreateGeometryFromWkt(f"POLYGON (({','.join(points + points[:1])}))")


@pytest.mark.slow
def test_shared_ground_agrees_with_geos():
    rng = np.random.default_rng(0)

    def any_mark():
        if rng.random() < 0.5:
            return pit(*rng.uniform(10, 20, 2), rng.uniform(5, 20))
        return line(rng.uniform(0, 10, 2), rng.uniform(20, 30, 2), rng.uniform(2, 6))

    for _ in range(60):
        first, second = any_mark(), any_mark()
        one, other = polygon(first), polygon(second)
        share = other.Buffer(1.5).Intersection(one).Area() / min(one.Area(), other.Area())
        assert Footprint(first).area == pytest.approx(one.Area(), rel=0.015)
        assert not Footprint(first).shares(Footprint(second), 1.5, share + 0.02)
        assert share < 0.02 or Footprint(first).shares(Footprint(second), 1.5, share - 0.02)


def test_each_mark_is_listed_once():
    observations = [
        Observation("day", pit(20, 20, 10, score=7)),
        Observation("night", pit(21, 20, 9, score=9)),
        Observation("ati", pit(20, 21, 10, score=12)),
        Observation("albedo", pit(20, 20, 10, score=50)),
        Observation("albedo", pit(90, 90, 10)),
        Observation("day", pit(20, 20, 30, score=5)),
        Observation("day", line((0, 50), (40, 50), score=8)),
        Observation("night", line((0, 51), (120, 51), score=6)),
    ]
    assert [(each.image, round(each.mark.size), each.scores) for each in merged_marks(observations, 1.5)] == [
        ("night", 9, {"day": 7, "night": 9, "ati": 12, "albedo": 50}),
        ("night", 120, {"day": 8, "night": 6}),
        ("day", 30, {"day": 5}),
    ]
