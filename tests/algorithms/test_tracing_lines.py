"""Fitting, linking, drawing and measuring traced lines whose true course is known."""

import numpy as np
import pytest
from helpers.marks import box, circle, length_of, never, path, placed, round_one, strand, wall
from pytest import approx

from thermoprospect.algorithms.tracing import drawing, fitting
from thermoprospect.algorithms.tracing.linking import ends_of, linked
from thermoprospect.algorithms.tracing.strands import Fact, pooled, surface_traits
from thermoprospect.algorithms.tracing.things import things


def test_a_strand_is_measured_without_its_gaps():
    line = strand(path((0, 0), (30, 40)), WIDTH=5, EDGE=0.4, NEARBY=0.2)
    line.facts[20:30] = 0
    assert (line.length, line.width, line.tolerance) == approx((40, 5, 2))
    assert [len(each) for each in line.parts(np.arange(51) % 25 > 0)] == [19, 20]
    assert surface_traits(line.means) == approx({"doubt": 0.4, "nearby": 0.2})
    means, length = pooled([line, strand(path((0, 0), (10, 0)), WIDTH=10)])
    assert (means[Fact.WIDTH], length) == approx((6, 50))


def test_a_circle_through_an_arc_and_the_crossing_of_two_lines():
    fitted = fitting.Circle.through(circle(70, -20, 15, start=10, stop=130))
    assert (*fitted.centre, fitted.radius) == approx((70, -20, 15))
    assert fitting.crossing(placed((0, 0), (4, 0)), placed((9, 1), (11, 3))) == approx(placed((8, 0))[0])
    assert fitting.crossing(placed((0, 0), (40, 0)), placed((0, 1), (40, 9))) is None


@pytest.mark.parametrize(
    ("traced", "corners"),
    [
        ([(0, 0), (60, 0)], None),
        ([(0, 0), (40, 0), (40, 15), (80, 15)], None),
        ([(0, 0), (36.5, 0), (40, 3.5), (40, 40)], [(0, 0), (40, 0), (40, 40)]),
        ([(0, 0), (40, 0), (10, 0.5)], None),
        (box(0, 0, 50, 30), None),
    ],
    ids=["straight", "a jog", "a rounded corner", "doubling back", "closed"],
)
def test_a_line_is_drawn_through_its_corners(traced, corners):
    points = path(*placed(*traced))
    found, numbers = fitting.drawn(points, 1, arcs=False)
    assert found == approx(placed(*(corners or traced)), abs=0.5)
    assert np.linalg.norm(points[numbers.astype(int)] - found, axis=1).max() < 3


def test_a_curve_is_drawn_as_an_arc_only_if_arcs_are_wanted():
    points = circle(300, 200, 40, 100, start=100, stop=240)
    arc, polygon = (fitting.drawn(points, 1, arcs=arcs)[0] for arcs in (True, False))
    assert np.hypot(*(arc - (300, 200)).T) == approx(40) and arc[[0, -1]] == approx(points[[0, -1]])
    assert len(polygon) < 10 < 20 < len(arc) < 25


@pytest.mark.parametrize(
    ("second", "count"),
    [
        ([(57, 0), (99, 0)], 1),
        ([(99, 4), (52, 4)], 1),
        ([(41, 1), (41, 40)], 1),
        ([(62, 0), (99, 0)], 2),
        ([(52, 10), (99, 10)], 2),
        ([(52, 0), (56, 0)], 2),
        ([(48, 0), (60, 30)], 2),
        ([(40, 2), (0, 6)], 2),
    ],
)
def test_two_ends_are_linked_over_a_short_gap_or_at_a_corner(second, count):
    assert len(linked([wall((0, 0), (40, 0)), wall(*second)])) == count


def test_ends_point_outwards():
    places, ahead = ends_of([strand(path((0, 0), (30, 40), (30, 90)))])
    assert places.tolist() == [[0, 0], [30, 90]] and ahead == approx(np.array([(-0.6, -0.8), (0, 1)]))


def test_a_gap_is_bridged_by_points_that_are_not_traced():
    (whole,) = linked([wall((0, 0), (40, 0)), wall((99, 0), (55, 0))])
    assert length_of(whole.points) == approx(99) and np.count_nonzero(whole.facts[:, Fact.TRACED] == 0) in (13, 14)
    (loop,) = linked([strand(circle(0, 0, 30, 170, stop=340))])
    assert loop.closed and not linked([strand(circle(0, 0, 1.7, 10, stop=320))])[0].closed


def test_lines_go_straight_on_through_a_junction_and_choose_the_straightest_sequel():
    crossed = linked([wall((0, 0), end) for end in ((40, 0), (0, 20), (-40, 0), (0, -30), (25, 25))])
    assert sorted(round(each.length) for each in crossed) == [35, 50, 80]
    chosen = linked([wall((0, 0), (40, 0)), wall((48, 4), (80, 20)), wall((52, 0), (112, 0))])
    assert sorted(round(each.length) for each in chosen) == [36, 101]


def test_a_wall_is_drawn_up_to_the_next_but_a_doorway_stays_open():
    lines = [wall((0, 0), (80, 0)), wall((20, 3), (20, 40)), wall((50, 40), (50, 7))]
    _, near, far = drawing.strokes_of_lines(lines, arcs=False)
    assert near.points == approx(placed((20, 0), (20, 40))) and far.points == approx(placed((50, 40), (50, 7)))


def test_only_a_real_gap_is_dashed():
    line = wall((0, 0), (100, 0))
    line.facts[[20, 21, *range(50, 70)], Fact.HEIGHT] = 0
    strokes = drawing.strokes_of_lines([line], arcs=False)
    assert [each.seen for each in strokes] == [True, True, False]
    assert strokes[2].points == approx(placed((51, 0), (68, 0)), abs=1)


def found(*strands, least_score=5):
    return list(things(list(strands), 0.5, least_score, never))


def test_a_things_measures():
    (ditch,) = found(wall((0, 0), (128, 0), sign=-1, HEIGHT=0.7, NEARBY=0.2, CORNERED=0.1))
    # Sixteen stretches of 8 pixels, each with 7 times the noise, less the allowance for chance.
    assert (ditch.contrast, ditch.score, ditch.length, np.tan(ditch.angle)) == approx((-0.7, 7 * 4 / 1.4, 128, 0.75))
    assert (ditch.confidence, ditch.traits.nearby, ditch.traits.likeness) == approx((0.8, 0.2, 0.1))
    (way,) = found(wall((0, 0), (100, 0), (100, 70)), wall((0, -12), (112, -12), (112, 70)))
    assert (way.form, way.length) == ("trackway", approx(182, abs=1))
    (ring,) = found(round_one(circle(300, 200, 20, 90, stop=270), WIDTH=4))
    assert (ring.length, ring.traits.closure, ring.traits.likeness) == approx((40, 0.75, 0.8), abs=0.06)
    assert np.hypot(*(ring.outline - (300, 200)).T) == approx(22.5, abs=0.1)
    (house,) = found(strand(path(*box(0, 0, 50, 24)), WIDTH=4))
    assert house.outline.max(axis=0) == approx((52.5, 26.5), abs=0.1)


@pytest.mark.parametrize(
    ("length", "facts"), [(20, {}), (35, {"WIDTH": 8}), (99, {"CONFIDENCE": 0.45}), (99, {"NOISE": 1})]
)
def test_a_line_that_is_short_stubby_doubtful_or_faint_is_not_listed(length, facts):
    assert found(wall((0, 0), (length, 0), **facts)) == []


def test_a_line_ends_where_the_image_shows_it_no_more_and_is_not_joined_to_a_tramline():
    line = wall((0, 0), (100, 0))
    line.facts[80:, Fact.HEIGHT] = 0
    assert found(line)[0].length == approx(80, abs=2)
    marks = found(wall((0, 0), (60, 0)), wall((61, 0), (160, 0), TRACK=0.9))
    assert [(round(each.length), each.cause) for each in marks] == [(60, ""), (99, "track")]


@pytest.mark.parametrize("unit", [1e-3, 1e3])
def test_the_plan_does_not_depend_on_the_images_unit(unit):
    line = wall((0, 0), (150, 0), HEIGHT=unit, NOISE=0.1 * unit)
    line.facts[[*range(50, 70), *range(130, 151)], Fact.HEIGHT] = 0.1 * unit
    (mark,) = found(line)
    assert [length_of(each.points) for each in mark.strokes] == approx([50, 60, 20], abs=4)


@pytest.mark.parametrize("start", [25, 150])
def test_a_gap_of_a_few_pixels_is_not_dashed_and_a_speck_in_a_gap_is_not_drawn(start):
    line = wall((0, 0), (200, 0))
    line.facts[start : start + 3] = 0
    assert [each.seen for each in drawing.strokes_of_lines([line], arcs=False)] == [True]
    line.facts[start + 6 : start + 30] = line.facts[start - 8 : start] = 0
    assert [each.seen for each in drawing.strokes_of_lines([line], arcs=False)] == [True, True, False]


@pytest.mark.parametrize("east", [-1, 1])
def test_an_end_moves_to_the_nearest_wall_that_is_really_there(east):
    def ends(*others, start=40):
        lines = [[(east * start, 20), (east * 3, 20)], *others]
        return east * drawing.strokes_of_lines([strand(path(*each)) for each in lines], arcs=False)[0].points[-1, 0]

    near, further = [(0, 0), (0, 40)], [(-east * 1.5, 0), (-east * 1.5, 40)]
    assert [ends(near, further), ends(near, [(-east * 4, 18), (east * 7, 90)])] == approx([0, 0], abs=1e-6)
    assert [ends([(0, 30), (0, 70)]), ends([(0, -30), (0, 10)]), ends(near, start=8)] == approx([3, 3, 3])


def test_only_a_line_without_corners_is_drawn_with_arcs():
    points = circle(300, 200, 60, 100, stop=100)
    curved, cornered = (found(strand(points, CORNERED=each))[0].strokes[0].points for each in (0.1, 0.8))
    assert len(cornered) < 8 and len(curved) > 14


@pytest.mark.parametrize(
    ("second", "count"),
    [([(52, 0), (82, 32)], 2), ([(52, 7), (82, 44)], 2), ([(52, 3), (90, 22)], 1), ([(50, 9), (82, 38)], 2)],
)
def test_both_ends_must_point_across_a_gap(second, count):
    assert len(linked([wall((0, 0), (40, 0)), wall(*second)])) == count


def test_a_straight_run_meets_an_arc_where_they_touch():
    points = np.vstack([path((300, 100), (300, 159)), circle(300, 200, 40, 90, start=-90, stop=40)])
    corners, _ = fitting.drawn(points, 1, arcs=True)
    on_arc = corners[corners[:, 0] > 305]
    assert np.hypot(*(on_arc - (300, 200)).T) == approx(40, abs=0.5) and corners[0] == approx((300, 100), abs=0.5)
    assert corners[1] == approx((300, 160), abs=1)


def test_a_near_end_that_bends_a_little_is_chosen_before_a_far_straight_one():
    near, far = wall((42, 0), (80, 15)), wall((55, 0), (125, 0))
    assert sorted(round(each.length) for each in linked([wall((0, 0), (40, 0)), near, far])) == [70, 83]
