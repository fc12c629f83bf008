"""Fitting, linking and grouping traced lines whose true course is known."""

import numpy as np
import pytest
from helpers.marks import box, circle, length_of, never, path, strand
from pytest import approx

from thermoprospect.algorithms.tracing import drawing, fitting, forms, grouping
from thermoprospect.algorithms.tracing.circuits import rings_among
from thermoprospect.algorithms.tracing.linking import linked
from thermoprospect.algorithms.tracing.strands import Fact, pooled, surface_traits
from thermoprospect.algorithms.tracing.things import things

TURN = np.array([(0.8, 0.6), (-0.6, 0.8)])


def placed(*corners):
    """Turned and moved, so that no axis and no origin hides a wrong sign."""
    return np.array(corners, float) @ TURN + (300, 200)


def wall(*corners, **facts):
    return strand(path(*placed(*corners)), **facts)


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


def round_one(points, **facts):
    return strand(points, **{"ROUND": 0.8, **facts})


def test_a_broken_oval_is_one_ring_and_a_crossing_line_is_left():
    arcs = [round_one((300, 200) + circle(0, 0, 1, 80, a, a + 150) * (32, 28)) for a in (0, 180)]
    ((ring,),), rest = rings_among([*arcs, strand(path((200, 203), (400, 203)))], never)
    assert ring.radii(np.radians([0, 90])) == approx([32, 28], abs=0.6) and ring.circle.centre == approx(
        (300, 200), abs=0.3
    )
    assert ring.cover == approx(300 / 360, abs=0.1) and 180 < sum(each.length for each in rest) < 196


@pytest.mark.parametrize(
    "traced",
    [
        round_one(circle(300, 200, 30, 70, stop=130)),
        round_one(circle(300, 200, 30, 190), ROUND=0.05),
        round_one(path(*placed(*box(0, 0, 24, 24)))),
        round_one(path(*circle(300, 200, 25, 7, closed=True)), ROUND=0.3, CORNERED=0.6),
    ],
    ids=["a short arc", "not round to the network", "a square", "a hexagon"],
)
def test_what_is_no_ring(traced):
    assert rings_among([traced], never) == ([], [traced])


def test_circuits_round_one_centre_are_one_ring():
    loops = [(300, 200, 20), (302, 200, 32), (300, 200, 9), (400, 200, 25)]
    rings, rest = rings_among([round_one(circle(x, y, radius, 6 * radius)) for x, y, radius in loops], never)
    assert [[round(each.circle.radius) for each in ring] for ring in rings] == [[32, 20], [25], [9]] and not rest


ROOMS = [[(30, 0), (30, 40)], [(60, 0), (60, 40)]]


@pytest.mark.parametrize(
    ("lines", "form", "closure"),
    [
        ([box(0, 0, 50, 24)], "building", 1),
        ([box(0, 0, 90, 40)], "enclosure", 1),
        ([box(0, 0, 90, 40), box(4, 4, 86, 36)], "enclosure", 1),
        ([box(0, 0, 90, 40), *ROOMS], "building", 1),
        ([[(0, 0), (90, 0), (90, 40)], [(0, 20), (90, 20)], *ROOMS], "building", 0.8),
        ([box(0, 0, 60, 60)[:4]], "enclosure", 0.75),
        ([box(0, 0, 60, 60)[:3]], "linear", np.nan),
        ([box(0, 0, 100, 6)], "linear", np.nan),
        ([[(0, 0), (100, 0)], [(0, 25), (100, 25)]], "linear", np.nan),
    ],
)
def test_the_form_of_walls(lines, form, closure):
    assert forms.form_of([wall(*each) for each in lines], 0.5) == (form, approx(closure, abs=0.04, nan_ok=True))


def test_a_hull_and_the_axes_of_walls():
    hull = forms.Hull(np.array(box(10, 20, 50, 40), float), 2)
    assert hull.perimeter == approx(120 + 4 * np.pi, abs=0.5) and hull.depths(np.array([(30, 25.0)])).min() == approx(7)
    walls = forms.Walls([wall((0, 0), (60, 0), (60, 30)), wall((0, 9), (7, 16))])
    assert (walls.share_along(1), walls.share_along(2), walls.squareness) == approx((0.6, 0.3, 0.9), abs=0.02)


def test_a_faint_wall_stays_and_a_faint_slanting_tail_is_cut():
    tailed = wall((0, 0), (80, 0), (110, -30))
    tailed.facts[81:, Fact.CONFIDENCE] = 0.6
    others = [wall(*box(0, 0, 80, 40)[1:]), wall((80, 40), (120, 40), CONFIDENCE=0.6), wall(*ROOMS[0], CONFIDENCE=0.3)]
    kept, strays = forms.without_strays([tailed, *others])
    assert [each.length for each in kept] == approx([80, 160, 40, 40], abs=2)
    assert [each.length for each in strays] == approx([42], abs=2)


@pytest.mark.parametrize(
    ("facts", "cause"),
    [
        ({"EDGE": 0.8}, "edge"),
        ({"OBJECT": 0.9, "TRACK": 0.8}, "object"),
        ({"TRACK": 0.7}, ""),
        ({"TRACK": 0.25, "CONFIDENCE": 0.1}, ""),
    ],
)
def test_a_cause_must_be_as_sure_as_the_line(facts, cause):
    assert grouping.cause_along([wall((0, 0), (80, 0), **facts)]) == cause


def test_wheel_tracks_must_show_at_an_end():
    def cause(track):
        line = wall((0, 0), (80, 0), CONFIDENCE=0.4)
        line.facts[track, Fact.TRACK] = 1
        return grouping.cause_along([line])

    assert [cause(np.s_[10:70]), cause(np.s_[:60]), cause(np.s_[20:])] == ["", "track", "track"]


@pytest.mark.parametrize(
    ("second", "count"),
    [([(20, 12), (90, 12)], 1), ([(90, 12), (200, 12)], 2), ([(20, 8), (90, 26)], 2), ([(30, 20), (70, 20)], 2)],
)
def test_a_trackway_runs_side_by_side_at_an_even_distance(second, count):
    assert len(grouping.grouped([wall((0, 0), (100, 0)), wall(*second)], 0.5, never)) == count


@pytest.mark.parametrize(("gap", "cornered", "count"), [(5, 0.8, 1), (9, 0.8, 2), (5, 0.1, 2)])
def test_a_wall_that_ends_near_another_belongs_to_it(gap, cornered, count):
    lines = [wall(*box(0, 0, 50, 24), CORNERED=cornered), wall((25, 24 + gap), (25, 60), CORNERED=cornered)]
    assert len(grouping.grouped(lines, 0.5, never)) == count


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
