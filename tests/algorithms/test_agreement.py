"""Merging the marks of several images, with GEOS as the independent measure of overlap."""

from dataclasses import replace

import numpy as np
import pytest
from helpers.marks import building, circle, drawn, line, pit, ring
from osgeo import ogr

from thermoprospect.algorithms.anomalies.choices import Sign, Sought
from thermoprospect.algorithms.anomalies.marks import Mark, Pattern, Stroke
from thermoprospect.algorithms.anomalies.merging.agreement import (
    Observation,
    leeway_px,
    merged_marks,
    same_pattern,
    thermal_score,
    with_whole_plan,
)
from thermoprospect.algorithms.anomalies.merging.footprints import Footprint


def polygon(mark):
    points = [f"{x} {y}" for x, y in mark.points]
    if mark.paths:
        return ogr.CreateGeometryFromWkt(f"LINESTRING ({','.join(points)})").Buffer(mark.width / 2)
    return ogr.CreateGeometryFromWkt(f"POLYGON (({','.join(points + points[:1])}))")


def test_shared_ground_agrees_with_geos():
    rng = np.random.default_rng(0)

    def any_mark():
        if rng.random() < 0.5:
            return pit(*rng.uniform(10, 20, 2), rng.uniform(5, 20))
        return line(rng.uniform(0, 10, 2), rng.uniform(20, 30, 2), width=rng.uniform(2, 6))

    for _ in range(8):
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


def listed(*marks, sought=None, **leeways):
    """Each mark is seen in the next of these images. The answer names the images that show each listed mark."""
    seen = [Observation(key, mark, leeway=leeways.get(key, 0)) for key, mark in zip(("day", "night", "june"), marks)]
    return [(each.image, *sorted(each.scores)) for each in merged_marks(seen, 1.5, sought=sought)]


HOUSE = building(100, 100, 160, 140)
ROW = Mark(
    "pit", 1, 7, 50, 8, 0, circle(120, 100, 25), known_form="pit group", strokes=(Stroke(circle(100, 100, 4), 8),)
)


@pytest.mark.parametrize(
    ("first", "second", "is_one"),
    [
        (HOUSE, line((100, 101), (190, 101), score=30), True),
        (HOUSE, line((140, 101), (240, 101)), False),
        (HOUSE, line((110, 120), (150, 120)), True),
        (HOUSE, line((110, 120), (150, 120), cause="track"), False),
        (replace(HOUSE, known_form="enclosure"), line((110, 120), (150, 120)), False),
        (HOUSE, pit(130, 120, 8), False),
        (HOUSE, pit(130, 120, 40), True),
        (ROW, pit(104, 100, 8), True),
        (ROW, pit(108, 100, 8), False),
        (pit(100, 100, 8), pit(108, 100, 8), False),
    ],
)
def test_what_another_image_shows_of_the_same_thing(first, second, is_one):
    assert (listed(first, second) == [("day", "day", "night")]) == is_one


@pytest.mark.parametrize("offset", [(9, 0), (-9, 0), (0, 9), (0, -9)])
@pytest.mark.parametrize("image", ["day", "night"])
def test_an_image_that_may_lie_off_has_more_leeway(offset, image):
    assert len(listed(pit(100, 100, 6), pit(100 + offset[0], 100 + offset[1], 6), **{image: 9})) == 1


def test_which_view_stands_for_a_mark():
    def leader(*marks, **options):
        (only,) = listed(*marks, **options)
        return only[0]

    ditch, longer = line((0, 0), (100, 0), score=9), line((0, 0), (130, 0))
    assert leader(ditch, longer) == "night" and leader(ditch, line((0, 0), (110, 0))) == "day"
    assert leader(drawn((0, 0), (100, 0), score=9, known_form="trackway"), longer) == "day"
    assert leader(ditch, replace(longer, shape="other")) == "night"
    assert leader(ditch, ditch, longer) == "day"
    assert leader(replace(HOUSE, known_form="enclosure", score=30), HOUSE) == "night"
    assert leader(pit(130, 120, 40, score=30), HOUSE) == "night"
    assert leader(pit(130, 120, 40, score=30), replace(HOUSE, confidence=0.4)) == "day"
    assert leader(pit(0, 0, score=30), pit(0, 0, contrast=-1), sought=Sought(sign=Sign.COOLER)) == "night"


def test_a_pits_contrast_is_not_that_of_its_rim():
    seen = [Observation("day", pit(0, 0, 12, score=9)), Observation("night", ring(0, 0, 12))]
    (mark,) = merged_marks([*seen, Observation("ati", pit(0, 0, 12, contrast=3))], 1.5)
    assert mark.contrasts == {"day": 1, "ati": 3}


def test_only_an_independent_image_completes_a_plan():
    def length(image, **own):
        view = Observation(image, drawn((30, 0), (100, 0)))
        return with_whole_plan(Observation("day", drawn((0, 0), (60, 0), **own), views=[view]), 1.5, 0.5).mark.length

    assert length("june") == pytest.approx(100, abs=2)
    assert [length("day"), length("difference"), length("june", cause="track")] == pytest.approx([60] * 3)


def test_patterns_scores_and_leeway():
    others = [Pattern(angle, spacing, 1, None) for angle, spacing in ((1.1 + np.pi, 22), (1.5, 20), (1, 25))]
    assert [same_pattern(Pattern(1, 20, 1, None), each) for each in others] == [True, False, False]
    assert thermal_score({"day": 6, "albedo": 50, "ati": 7}) == 7 and (leeway_px(3), leeway_px(12)) == (1.5, 4)
