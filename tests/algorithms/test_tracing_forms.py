"""Which traced lines belong together, and whether they are a ring, a building or an enclosure."""

import numpy as np
import pytest
from helpers.marks import box, circle, never, path, placed, round_one, strand, wall
from pytest import approx

from thermoprospect.algorithms.tracing import forms, grouping
from thermoprospect.algorithms.tracing.circuits import rings_among
from thermoprospect.algorithms.tracing.strands import Fact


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


def test_a_ring_is_found_in_part_of_a_longer_line_and_takes_its_stubs_along():
    loop = circle(300, 200, 30, 170, stop=320)
    line = round_one(np.vstack([path((330, 50), (330, 199)), loop]))
    line.facts[:150, Fact.ROUND] = 0
    stub = strand(circle(300, 200, 32.2, 8, start=90, stop=102), ROUND=0)
    ((ring,),), rest = rings_among([line, stub[::7]], never)
    assert ring.circle.radius == approx(30, abs=0.3) and [each.length for each in rest] == approx([137], abs=4)


def test_a_square_with_round_corners_is_no_ring_and_a_long_oval_stays_within_bounds():
    rays = circle(0, 0, 1, 160)
    square = round_one(300 + 22 * rays / np.linalg.norm(rays, 5, axis=1)[:, None])
    assert rings_among([square], never)[0] == []
    ((oval,),), _ = rings_among([round_one(300 + rays * (28, 22))], never)
    assert oval.radii(np.radians([0, 90, 180, 270])) == approx([28, 22, 28, 22], abs=0.7)


@pytest.mark.parametrize(("cornered", "form"), [(0.8, "building"), (0.1, "linear")])
def test_less_of_a_ruin_will_do_where_the_network_sees_corners(cornered, form):
    lines = [[(0, 0), (90, 0)], [(0, 0), (0, 50)], [(45, 0), (45, 25), (75, 25)], [(70, 50), (90, 50)]]
    assert forms.form_of([wall(*each, CORNERED=cornered) for each in lines], 0.5)[0] == form


@pytest.mark.parametrize(("breadth", "width", "form"), [(16, 2, "building"), (16, 12, "linear"), (10, 2, "linear")])
def test_what_is_narrow_for_its_length_or_its_walls_encloses_nothing(breadth, width, form):
    assert forms.form_of([wall(*box(0, 0, 100, breadth), WIDTH=width)], 0.5)[0] == form


def test_a_closed_circuit_keeps_its_faint_part_and_a_stub_is_no_stray():
    loop = wall((0, 0), (20, -20), (60, -20), (60, 40), (0, 40), (0, 0))
    loop.facts[:28, Fact.CONFIDENCE] = 0.5
    stubbed = wall((60, 10), (100, 10))
    stubbed.facts[-4:, Fact.CONFIDENCE] = 0.3
    speck = wall((-5, 45), (-9, 49), CONFIDENCE=0.3)
    kept, strays = forms.without_strays([loop, stubbed, speck])
    assert kept == [loop, stubbed] and [each.length for each in strays] == approx([speck.length])


@pytest.mark.parametrize(("count", "cornered", "groups"), [(3, 0.8, 1), (3, 0.35, 3), (2, 0.8, 2)])
def test_three_walls_that_meet_are_one_thing_even_if_they_enclose_nothing(count, cornered, groups):
    lines = [[(0, 0), (200, 0)], [(40, 3), (40, 18)], [(160, 3), (160, 18)]][:count]
    assert len(grouping.grouped([wall(*each, CORNERED=cornered) for each in lines], 0.5, never)) == groups


def test_the_sides_of_a_wide_trackway_may_wander():
    wandering = wall(*[(x, 26 + 3 * np.sin(x / 14)) for x in range(0, 150, 5)])
    assert [each.form for each in grouping.grouped([wall((0, 0), (150, 0)), wandering], 0.5, never)] == ["trackway"]
