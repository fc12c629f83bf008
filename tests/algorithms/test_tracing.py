"""From lines to things, on lines that are given and so do not depend on the network's weights."""

from dataclasses import replace

import numpy as np
import pytest
from helpers.marks import never
from helpers.site_plans import PLANS, Built, along
from scipy.spatial import cKDTree

from thermoprospect.algorithms.anomalies.filters.joining import joined_lines
from thermoprospect.algorithms.anomalies.marks import LINE, PIT, RING, Mark, Pattern, directions, path_length
from thermoprospect.algorithms.anomalies.merging.repeats import not_fillings
from thermoprospect.algorithms.tracing.combining import cleared, combined, without_patterns
from thermoprospect.algorithms.tracing.drawing import with_strokes
from thermoprospect.algorithms.tracing.measuring import Ground, measured_line, measured_patch
from thermoprospect.algorithms.tracing.pit_groups import with_pit_groups
from thermoprospect.algorithms.tracing.skeleton import chains
from thermoprospect.algorithms.tracing.strands import Fact, Strand
from thermoprospect.algorithms.tracing.things import things

PIXEL = 0.5


def strand(line, height=1.0, **facts):
    """Along a line in metres, with a little jitter."""
    points = along([np.asarray(line, float)], PIXEL) / PIXEL
    points += np.random.default_rng(len(points)).normal(0, 0.1, points.shape)
    table = np.zeros((len(points), len(Fact)), np.float32)
    for name, value in {"TRACED": 1, "CONFIDENCE": 0.8, "HEIGHT": height, "NOISE": 0.1, "WIDTH": 2, **facts}.items():
        table[:, Fact[name]] = value
    return Strand(points, table, 1)


def strands_of(site):
    likeness = {"ring": {"ROUND": 0.8}, "building": {"CORNERED": 0.8}, "enclosure": {"CORNERED": 0.8}}
    return [strand(line, **likeness.get(site.form, {})) for line in site.lines]


def found(strands, least_score=5):
    return list(things(strands, PIXEL, least_score, never))


def length_m(mark, seen):
    return PIXEL * sum(path_length(stroke.points) for stroke in mark.strokes if stroke.seen == seen)


@pytest.mark.parametrize("degrees", [0, 37])
@pytest.mark.parametrize("kind", [kind for kind in PLANS if kind != "pit row"])
def test_a_site_is_one_thing_of_its_form(kind, degrees):
    site = Built(kind, 50, 50, 1, degrees)
    (mark,) = found(strands_of(site))
    assert mark.form == site.form and not mark.cause
    drawn = along([PIXEL * stroke.points for stroke in mark.strokes if stroke.seen])
    assert cKDTree(drawn).query(along(site.lines))[0].max() < 0.8
    assert cKDTree(along(site.lines)).query(drawn)[0].max() < 0.8


def test_walls_are_drawn_with_few_corners():
    (house,) = found(strands_of(Built("house", 50, 50, 1)))
    assert sum(len(stroke.points) for stroke in house.strokes) <= 7


@pytest.mark.parametrize(
    ("kind", "gaps_m"), [("broken ring", 2 * np.pi * 10 * 80 / 360), ("enclosure", 5), ("ring", 0)]
)
def test_a_bridged_gap_is_not_seen(kind, gaps_m):
    (mark,) = found(strands_of(Built(kind, 50, 50, 1)))
    assert length_m(mark, seen=False) == pytest.approx(gaps_m, abs=1.2)


def test_what_the_network_drew_and_the_image_lacks_is_not_seen():
    line = strand([(0, 0), (60, 0)])
    line.facts[50:70, Fact.HEIGHT] = 0
    assert length_m(found([line])[0], seen=False) == pytest.approx(10, abs=2.5)
    assert found([strand([(0, 0), (60, 0)], height=0)]) == []


def test_a_tramline_that_crosses_a_ring_is_no_part_of_it():
    ring, track = found([*strands_of(Built("ring", 50, 50, 1)), strand([(0, 45), (100, 47)], TRACK=0.9)])
    assert (ring.form, ring.cause, PIXEL * ring.size) == ("ring", "", pytest.approx(16, abs=0.3))
    assert (track.form, track.cause) == ("linear", "track")


@pytest.mark.parametrize(
    ("gap", "expected"), [(1.9, [("linear", "track")]), (6, [("trackway", "")]), (30, [("linear", "")] * 2)]
)
def test_a_pair_of_lines_by_its_distance(gap, expected):
    assert [(m.form, m.cause) for m in found([strand([(0, y), (80, y)]) for y in (0, gap)])] == expected


def test_a_faint_gully_is_cut_from_the_building_that_it_touches():
    villa = Built("villa", 50, 50, 1, degrees=0)
    marks = found([*strands_of(villa), strand([(65, 57), (100, 85)], CONFIDENCE=0.55, CORNERED=0.35)])
    assert sorted(mark.form for mark in marks) == ["building", "linear"]
    assert PIXEL * next(m for m in marks if m.form == "building").outline[:, 0].max() < 69


def test_a_patterns_lines_go_unless_the_filters_see_one_too():
    tramline, ditch, across = (
        found([strand(line)])[0] for line in ([(0, 0), (80, 0)], [(0, 30), (80, 30)], [(0, 0), (50, 50)])
    )
    pattern = Pattern(0, 24, 1, np.array([[-10, -10, 200, 200]]))
    filtered = Mark(LINE, 1, 9, 160, 2, paths=(np.array([(0, 60.0), (160, 60)]),))
    kept = without_patterns([tramline, ditch, across], [pattern], [filtered])
    assert list(map(id, kept)) == [id(ditch), id(across)]


def test_a_short_line_across_tramlines_is_no_track():
    pattern = Pattern(0, 24, 1, np.array([[-10, -10, 400, 400]]))
    ends = ((60, 60), (80, 5), (200, 200))
    lines = [Mark(LINE, 1, 9, np.hypot(*end), 2, paths=(np.linspace((0, 0), end, 40),), cause="track") for end in ends]
    assert [cleared(each, [pattern]).cause for each in lines] == ["", "track", "track"]


def pit(x, y, score=6.0, size=5):
    return Mark(PIT, 1, score, size, size, outline=(x, y) + size / 2 * directions(24), confidence=0.8)


def test_a_row_of_pits_is_one_group_and_a_scatter_is_none():
    row, faint = [pit(x, 0) for x in (0, 10, 30, 40)], [pit(20, 0, score=3), pit(90, 90, score=3)]
    (group,) = with_pit_groups(row, faint, 5)
    assert (group.form, len(group.strokes), group.length) == ("pit group", 5, pytest.approx(46, abs=1))
    scatter = [pit(*at) for at in ((0, 0), (11, 3), (14, 19), (2, 27), (30, 8), (33, 33))]
    assert [mark.form for mark in with_pit_groups(scatter, [], 5)] == ["pit"] * 6


def test_a_room_that_the_filters_take_for_a_ring_is_not_listed_again():
    (house,) = found(strands_of(Built("house", 50, 50, 1)))
    room = Mark(RING, 1, 9, 20, 2, outline=100 + 11 * directions(24), confidence=0.3)
    assert [mark.form for mark in combined([house], [pit(200, 200)], [room, pit(200, 201)], never)] == [
        "building",
        "pit",
    ]


def test_a_patch_that_the_filters_missed_needs_more_confidence():
    sure, doubtful = pit(0, 0), replace(pit(50, 0), confidence=0.6)
    assert [mark.centre[0] for mark in combined([], [sure, doubtful], [], never)] == pytest.approx([0])
    (both,) = combined([], [doubtful], [replace(pit(50, 1), confidence=0.2)], never)
    assert (*both.centre, both.confidence) == pytest.approx((50, 1, 0.6))


def test_a_doubtful_pit_on_a_ditch_is_part_of_it_but_not_on_a_tramline():
    lump = replace(pit(80, 0, size=3), confidence=0.3)
    for facts, count in (({}, 1), ({"TRACK": 0.9}, 2)):
        assert len(combined(found([strand([(0, 0), (80, 0)], **facts)]), [], [lump], never)) == count


def test_the_ground_between_two_walls_is_no_line_of_the_other_sign():
    (wall,) = found([strand([(0, 0), (80, 0)])])
    beside, apart = (replace(found([strand([(10, y), (50, y)])])[0], contrast=-1) for y in (1.5, 20))
    assert list(map(id, combined([wall, beside, apart], [], [], never))) == [id(wall), id(apart)]


def test_a_shaft_in_its_rim_is_one_thing_and_a_grave_in_a_ring_is_two():
    (ring,) = found(strands_of(Built("ring", 50, 50, 1)))
    assert not_fillings([ring, pit(100, 100, size=18), pit(100, 100, size=6), pit(200, 100, size=18)]) == [0, 2, 3]


def test_a_thick_cross_thins_to_four_arms():
    mask = np.zeros((41, 41), bool)
    mask[19:22, 2:39] = mask[2:39, 19:22] = True
    arms = [chain for chain in chains(mask) if len(chain) > 3]
    assert len(arms) == 4 and all(np.abs(arm - 20.5).min(axis=1).max() <= 1 for arm in arms)


def test_contrast_and_width_are_measured_in_the_image():
    y, x = np.indices((80, 120)) + 0.5
    values = 0.02 * y + np.random.default_rng(0).normal(0, 0.05, x.shape) - 0.7 * (np.abs(y - 20) < 2)
    ground = Ground((values + 1.5 * (np.hypot(x - 60, y - 55) < 6)).astype(np.float32))
    heights, _, width = measured_line(ground, np.column_stack([np.arange(10.0, 110), np.full(100, 20.0)]), -1)
    assert (heights.mean(), width) == (pytest.approx(0.7, abs=0.03), pytest.approx(4, abs=0.3))
    centre = np.array([60.0, 55])
    assert measured_patch(ground, centre, centre + 6 * directions(24), 1)[0] == pytest.approx(1.5, abs=0.05)


def test_the_missing_quarter_of_a_filters_ring_is_not_seen():
    y, x = np.indices((80, 80)) - 39.5
    values = ((np.abs(np.hypot(x, y) - 20) < 1.5) & ((x < 0) | (y < 0))).astype(np.float32)
    ring = Mark(RING, 1, 9, 40, 3, outline=(140, 40) + 21 * directions(24))
    (drawn,) = with_strokes([ring], values, np.array([100, 0]))
    assert length_m(drawn, seen=False) / PIXEL == pytest.approx(10 * np.pi, abs=4)


def test_a_gap_that_the_filters_followed_a_line_across_is_not_seen():
    y, x = np.indices((60, 200)) + 0.5
    values = np.random.default_rng(0).normal(0, 0.1, x.shape) - 0.6 * (np.abs(y - 30) < 2) * (np.abs(x - 70) > 5)
    ends = ((110, 230), (240, 290))
    pieces = [Mark(LINE, -0.6, 9, b - a, 4, paths=(np.linspace((a, 30), (b, 30), 26),)) for a, b in ends]
    (whole,) = joined_lines(with_strokes(pieces, values.astype(np.float32), np.array([100, 0])))
    gaps = {tuple(sorted(each.points[[0, -1], 0].round())) for each in whole.strokes if not each.seen}
    assert np.ravel(sorted(gaps)) == pytest.approx([165, 175, 230, 240], abs=2.5)
