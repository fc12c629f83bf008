"""The geometry, names and words that all marks share."""

import numpy as np
import pytest
from helpers.marks import box, building, circle, drawn, line, never, path, pit, ring
from pytest import approx

from thermoprospect.algorithms.anomalies import marks, names, outlines, wording
from thermoprospect.algorithms.anomalies.choices import Order, Shape, Sign, Sought
from thermoprospect.algorithms.anomalies.marks import Limits, Mark
from thermoprospect.algorithms.anomalies.merging.footprints import Footprint
from thermoprospect.algorithms.anomalies.merging.repeats import Neighbours, listed_once, not_fillings


def test_sizes_may_pass_their_limits_by_a_little():
    assert [Limits(10, 20, 5).admit(size) for size in (8, 9, 22, 24)] == [False, True, True, False]


def test_the_size_and_form_of_each_shape():
    patch = Mark("other", 1, 7, 18, 2, outline=circle(0, 0, 3))
    kinds = [pit(0, 0), ring(0, 0), line((0, 0), (30, 40)), patch, line((0, 0), (9, 0), shape="other")]
    expected = [("pit", 10), ("ring", 40), ("linear", 50), ("patch", 6), ("enclosure", 9)]
    assert [(each.form, round(each.size, 6)) for each in kinds] == expected


def test_moving_and_scaling_take_every_part_along():
    mark = building(10, 20, 30, 50).moved(np.array([5, -10])).scaled(3)
    assert (mark.length, mark.width, mark.traits.traced, mark.strokes[0].width) == approx((300, 6, 300, 6))
    assert [*mark.outline[0], *mark.paths[0][0], *mark.strokes[0].points[0]] == approx([42, 27, 45, 30, 45, 30])


def test_the_plan_of_the_filters_marks():
    (band,) = marks.strokes_of(ring(50, 60, confidence=0.4))
    assert np.hypot(*(band.points - (50, 60)).T) == approx(20) and band.confidence == 0.4
    joined = line((0, 0), (9, 0), paths=(path((0, 0), (9, 0)), np.array([(9.0, 0), (20, 0)])))
    assert [each.seen for each in marks.strokes_of(joined)] == [True, False] and not marks.strokes_of(pit(0, 0))


def test_axes_headings_and_lengths():
    along, across = np.array([0.8, 0.6]), np.array([-0.6, 0.8])
    angle, length, width = marks.main_axis(np.array([100 + a * along + b * across for a, b in box(0, 0, 10, 4)[:4]]))
    assert (np.tan(angle), length, width) == approx((0.75, 10, 4))
    bent = path((0, 0), (8, 6), (8, 26))
    assert (marks.path_length(bent), marks.distances_along(bent)[10]) == approx((30, 10))
    assert marks.headings(bent)[[0, 10, -1]] == approx(np.array([along, np.array([1, 2]) / 5**0.5, (0, 1)]))
    assert marks.normals(bent)[0] == approx(across)
    assert marks.directions(4) == approx(np.array([(1, 0), (0, 1), (-1, 0), (0, -1)]))


def test_an_outline_loses_one_wild_ray_and_fills_an_open_one():
    radii = np.full((1, 24), 5.0)
    radii[0, [3, 12]] = 50, np.nan
    assert outlines.smoothed(radii) == approx(np.full((1, 24), 5))
    assert outlines.is_round(15, 10) and not outlines.is_round(25, 10)


def test_areas():
    cross = line((0, 0), (100, 0), width=4, length=200, paths=(path((0, 0), (100, 0)), path((50, -50), (50, 50))))
    areas = [Footprint(each).area for each in (building(1, 1, 9, 19), line((0, 0), (30, 40), width=4), cross)]
    assert areas == approx([200, 200 + 4 * np.pi, 800 - 16 + 8 * np.pi], rel=0.02)


def test_what_a_footprint_reaches():
    points = np.array([(105, 105), (111.5, 105), (113, 105), (111, 111), (112, 112), (105, 98.5)], float)
    square = Footprint(building(101, 101, 109, 109))
    assert square.reaches(points, 0).tolist() == [True] + [False] * 5
    assert square.reaches(points, 2).tolist() == [True, True, False, True, False, True]
    band = Footprint(line((110, 90), (110, 120), width=4))
    assert band.reaches(points, 0).tolist()[:3] == [False, True, False] and band.reaches(points, 1.5)[2]


@pytest.mark.parametrize(("leeway", "share"), [(0, 0.4), (2, 0.6)])
@pytest.mark.parametrize("side", [-1, 1])
def test_the_share_of_two_squares(leeway, share, side):
    one, other = (Footprint(building(x + 1, 1, x + 9, 9)) for x in (100, 100 + 6 * side))
    assert one.shares(other, leeway, share - 0.02) and not one.shares(other, leeway, share + 0.02)


def test_neighbours_are_those_whose_boxes_meet():
    around = [pit(100 + x, 100 + y) for x, y in ((9, 0), (-12, 0), (0, 12), (12, 0), (0, -12), (30, 0))]
    near = Neighbours([*around, line((0, 107), (200, 107), width=6), line((0, 93), (200, 93), width=6)])
    assert near.of(pit(100, 100)) == [0, 6, 7] and near.of(pit(100, 100), 3) == [0, 1, 2, 3, 4, 6, 7]


@pytest.mark.parametrize(
    ("second", "count"),
    [
        (pit(51, 50), 1),
        (pit(50, 50, 17), 1),
        (pit(58, 50), 2),
        (pit(50, 50, contrast=-1), 2),
        (pit(50, 50, 22), 2),
        (ring(50, 50, 10), 1),
        (ring(50, 50, 15), 2),
    ],
)
def test_a_repeat_is_of_like_place_sign_and_size(second, count):
    listed = listed_once([pit(50, 50, score=9), second], never)
    assert len(listed) == count and listed[0].score == 9


def test_only_a_centred_pit_fills_a_ring_without_a_cause():
    pits = [pit(50, 50, 25), pit(54, 50, 25), pit(60, 50, 25), pit(50, 50, 45), pit(50, 50, 12)]
    assert not_fillings([ring(50, 50, known_form="ring"), *pits]) == [0, 3, 4, 5]
    assert len(not_fillings([ring(50, 50, known_form="ring", cause="track"), *pits])) == 6


def test_no_name_ever_means_two_places():
    assert next(names.next_names(["A007", "U002", None, "A3x"], "A")) == "A008"
    rows = [{"name": "A002"}, {"rank": 1, "score": 5}, {"rank": 2, "score": 5}, {"rank": 4}, {"rank": 1, "score": 5}]
    assert names.names_of(rows, ["U001"]) == ["A002", "A001", "U002", "U003", "U004"]
    assert [names.verdict_of(each) for each in (" Accepted", "maybe", None)] == ["accepted", "", ""]


def test_what_is_sought_and_in_what_order():
    sought = Sought(frozenset({Shape.PIT}), Sign.COOLER)
    offered = (pit(0, 0, contrast=-1), pit(0, 0), ring(0, 0, contrast=-1))
    assert [sought.admits(each) for each in offered] == [True, False, False] and Sought().admits(drawn((0, 0), (9, 0)))
    rows = [{"priority": 10}, {"priority": 90}]
    assert Order.SCORE.applied(rows, dict) == rows and Order.PRIORITY.applied(rows, dict) == rows[::-1]


def test_a_users_own_words_stay():
    facts = [{"form": " Pit Group"}, {"form": "kiln", "shape": "pit"}, {"shape": "RING"}, {"shape": "blob"}, {}]
    assert [wording.form_label(each) for each in facts] == ["Pit group", "kiln", "Ring", "blob", ""]
    assert [wording.measure({"a": value}, "a") for value in (2, "2", np.nan)] == [2, None, None]
