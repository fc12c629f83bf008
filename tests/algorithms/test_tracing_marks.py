"""From the network's maps to measured marks, and how those are joined with the filters' and with other images'."""

from dataclasses import replace

import numpy as np
import pytest
from helpers.maps import NOISE, X, Y, bell, maps_with
from helpers.marks import box, building, circle, drawn, length_of, line, never, pit, ring
from pytest import approx

from thermoprospect.algorithms.anomalies.marks import Mark, Pattern, Stroke
from thermoprospect.algorithms.tracing import maps as maps_module, tile
from thermoprospect.algorithms.tracing.combining import cleared, combined, unclaimed, without_patterns
from thermoprospect.algorithms.tracing.completion import completed
from thermoprospect.algorithms.tracing.design import Area, Line
from thermoprospect.algorithms.tracing.measuring import Ground, measured_line, measured_patch
from thermoprospect.algorithms.tracing.pit_groups import with_pit_groups
from thermoprospect.algorithms.tracing.strands import Fact


def test_a_confident_line_becomes_a_measured_strand_and_a_doubtful_one_does_not():
    ditch, faint = bell(Y - 0.5 * X - 10, 3) * (np.abs(X - 70) < 50), bell(Y - 100, 3) * (X < 90)
    maps = maps_with(0.4 * faint, 0.9 * ditch, TRACK=0.3, ROUND=0.6, OBJECT=0.2)
    (strand,) = tile.strands_in(maps, Ground((faint - 2 * ditch).astype(np.float32)), never)
    assert (
        strand.sign == -1
        and np.abs(strand.points @ (-0.5, 1) - 10).mean() < 0.4
        and strand.length == approx(111, abs=3)
    )
    wanted = [Fact.CONFIDENCE, Fact.HEIGHT, Fact.WIDTH, Fact.TRACK, Fact.ROUND, Fact.NEARBY]
    assert strand.means[wanted] == approx([0.85, 1.8, 2.7, 0.3, 0.6, 0.2], rel=0.1)


def test_patches_have_the_networks_outline_and_the_images_contrast():
    round_one, oblong = np.hypot(X - 41, Y - 31) < 8, np.hypot((X - 110) / 2.5, Y - 80) < 7
    crescent = (np.abs(np.hypot(X - 40, Y - 90) - 16) < 2.5) & (X < 46)
    maps = maps_with(HIGH=0.9 * (round_one | crescent), LOW=0.6 * oblong, OBJECT=0.3)
    first, second = tile.patches_in(maps, Ground((1.5 * round_one - oblong + NOISE).astype(np.float32)), never)
    assert (first.shape, second.shape) == ("pit", "other") and [*first.centre, *second.centre] == approx(
        [41, 31, 110, 80], abs=0.2
    )
    assert (first.size, first.contrast, first.confidence, first.traits.doubt) == approx((16, 1.5, 0.9, 0.3), rel=0.05)
    assert (second.length, second.width, second.contrast) == approx((35, 14, -1), rel=0.17)
    assert maps.likelihood()[[31, 80, 5], [41, 110, 5]] == approx([0.9, 0.6, 0])


def test_the_noise_of_a_line_and_the_score_of_a_patch():
    ground = Ground((NOISE + 0.03 * X + (np.abs(Y - 60) < 3) + 2 * (np.hypot(X - 30, Y - 20) < 6)).astype(np.float32))
    heights, noise, width = measured_line(ground, line((10, 60), (150, 60)).points, 1)
    # About four pixels on top and six beside it are averaged, along a stretch of 16.
    assert (heights.mean(), width) == approx((1, 6), rel=0.05) and noise == approx(
        0.1 * (0.25 + 0.17) ** 0.5 / 4, rel=0.3
    )
    # Sampling between pixels leaves two thirds of the noise, and two opposite samples are averaged.
    assert measured_patch(ground, np.array([30, 20.0]), circle(30, 20, 6, 24), 1) == approx((2, 2 * 2 / 0.047), rel=0.2)
    assert measured_patch(ground, np.array([30, 20.0]), circle(30, 20, 6, 24), -1) == (0, 0)


def test_the_sizes_vote_on_what_the_network_sees(monkeypatch):
    def looked_at(values, pixel_m, *_):
        height, width = values.shape
        say = np.float32({0.5: 0.2, 1: 0.8, 2: 0.4}[pixel_m])
        return [np.full((2, height, width), say), np.full((7, height // 2, width // 2), say)]

    monkeypatch.setattr(maps_module, "_looked_at", looked_at)
    maps = maps_module.maps_of(np.where(X < 9, np.nan, NOISE).astype(np.float32), 0.5, 4, 1, never)
    assert maps.lines[Line.LOW, 50, [5, 50]] == approx([0, 0.7]) and maps.crests[0, 50, 50] == approx(1.4)
    assert maps.areas[[Area.HIGH, Area.TRACK], 9, 9] == approx([0.7, 0.44])


DITCH, HOUSE = drawn((100, 100), (160, 100)), building(100, 100, 160, 140)
ARC = drawn(*circle(130, 120, 20, 12, stop=150))


@pytest.mark.parametrize(
    ("own", "filtered", "winners"),
    [
        (DITCH, line((95, 101), (165, 101), confidence=0.3), "network"),
        (DITCH, line((80, 101), (200, 101), confidence=0.3), "filters"),
        (DITCH, line((80, 101), (200, 101), confidence=0.3, contrast=-1), "network"),
        (DITCH, line((100, 107), (160, 107), confidence=0.3), "both"),
        (DITCH, pit(130, 100, 5, confidence=0.8), "both"),
        (DITCH, pit(130, 100, 2.5, confidence=0.8), "network"),
        (DITCH, pit(130, 100, 56, confidence=0.3), "filters"),
        (ARC, ring(130, 120, confidence=0.3), "filters"),
        (ARC, ring(130, 120, 60, confidence=0.3), "both"),
        (replace(DITCH, cause="track"), line((100, 101), (160, 101), confidence=0.3), "both"),
        (replace(DITCH, cause="track"), line((100, 101), (160, 101), confidence=0.3, cause="track"), "network"),
        (HOUSE, pit(130, 120, 8, confidence=0.3), "network"),
        (HOUSE, pit(130, 120, 8, confidence=0.65), "both"),
        (HOUSE, pit(130, 120, 30, confidence=0.65), "network"),
        (HOUSE, pit(130, 120, 30, confidence=0.65, contrast=-1), "both"),
        (HOUSE, pit(130, 120, 80, confidence=0.9), "filters"),
        (replace(HOUSE, known_form="enclosure"), pit(130, 120, 8, confidence=0.3), "both"),
    ],
)
def test_where_the_network_and_the_filters_both_see_something(own, filtered, winners):
    listed = combined([own], [], [filtered], never)
    assert [bool(each.strokes) for each in listed] == {"network": [True], "filters": [False], "both": [True, False]}[
        winners
    ]
    assert winners != "filters" or listed[0].confidence == max(own.confidence, filtered.confidence)


def test_a_patch_stands_for_the_pieces_that_the_filters_found_of_it():
    patch = pit(100, 100, 24, confidence=0.5)
    pieces = [pit(95, 100, 8, score=9, confidence=0.1), pit(105, 100, 8, confidence=0.1)]
    for found in (pieces, pieces[:1]):
        assert [(each.size, each.score) for each in combined([], [patch], found, never)] == [(24, 9)]
    for other in (pit(100, 100, 24, contrast=-1, confidence=0.1), pit(100, 100, 60, confidence=0.1)):
        assert [each.confidence for each in combined([], [patch], [other], never)] == [0.1]


def test_the_weaker_of_two_close_lines_of_opposite_sign_is_an_echo():
    def count(**own):
        return len(combined([DITCH, drawn((110, 103), (150, 103), **own)], [], [], never))

    assert [count(contrast=-1), count()] == [1, 2]
    stronger = drawn((100, 103), (160, 103), contrast=-1, confidence=0.95)
    assert [each.contrast for each in combined([DITCH, stronger], [], [], never)] == [-1]
    assert len(combined([HOUSE, drawn((110, 120), (150, 120), contrast=-1)], [], [], never)) == 1


def test_faint_pits_count_only_where_nothing_is_listed():
    faint = [pit(130, 100), pit(130, 120), pit(131, 120), pit(200, 200), pit(50, 50, shape="other")]
    assert [tuple(each.centre.round()) for each in unclaimed(faint, [HOUSE, pit(202, 200)], never)] == [(130, 120)]


def test_a_slanted_pattern_claims_only_its_own_lines():
    pattern = [Pattern(np.arctan(0.75), 20, 1, np.array([[50, 50, 300, 300]]))]
    along, mirrored, beyond = drawn((60, 60), (140, 120)), drawn((60, 120), (140, 60)), drawn((260, 260), (420, 380))
    assert [id(each) for each in without_patterns([along, mirrored, beyond], pattern, [])] == [id(mirrored), id(beyond)]
    assert not without_patterns([along], pattern, [line((60, 60), (140, 120), contrast=-1)])
    tracks = [replace(each, cause="track") for each in (along, mirrored, mirrored.moved(np.array([300, 0])))]
    assert [cleared(each, pattern).cause for each in tracks] == ["track", "", "track"]


def row(step=15, **third):
    pits = [pit(100 + 0.8 * step * n, 50 + 0.6 * step * n, 5, confidence=0.6, score=4) for n in range(5)]
    return [*pits[:2], replace(pits[2], **third), *pits[3:]]


def test_a_row_of_pits_is_measured_as_a_whole():
    stranger, group = with_pit_groups([pit(0, 0, confidence=0.6), *row()], [], 5)
    assert stranger.form == "pit" and (group.score, group.length, np.tan(group.angle)) == approx(
        (6.39, 66, 0.75), rel=0.03
    )
    assert len(with_pit_groups(row(outline=circle(123.4, 68.8, 2.5)), [], 5)) == 1  # One pit lies a pixel aside.
    assert len(with_pit_groups(row(), [], 7)) == len(with_pit_groups(row(30), [], 5)) == 5


@pytest.mark.parametrize(
    "third",
    [{"contrast": -1}, {"length": 20}, {"cause": "object"}, {"confidence": 0.1}, {"outline": circle(121, 72, 2.5)}],
)
def test_one_unlike_pit_breaks_a_row(third):
    assert len(with_pit_groups(row(**third), [], 5)) == 5


def drawn_length(mark, seen=True):
    return sum(length_of(each.points) for each in mark.strokes if each.seen == seen)


@pytest.mark.parametrize(
    "other",
    [
        drawn((100, 100), (166, 100)),
        drawn((100, 100), (200, 100), cause="track"),
        drawn((100, 100), (200, 100), strokes=(Stroke(np.array([(100, 100), (200, 100.0)]), 2, 0.3),)),
        drawn((100, 100), (200, 100), strokes=(Stroke(np.array([(100, 100), (200, 100.0)]), 2, 0.8, False),)),
    ],
    ids=["a stub", "a track", "doubtful", "not seen"],
)
def test_what_adds_nothing_to_a_plan(other):
    assert drawn_length(completed(DITCH, other, 1, 0.5)) == approx(60)


def test_a_new_wall_is_moved_onto_the_plan_and_led_up_to_it():
    other = drawn(*box(100, 100, 160, 140)[:3], (160, 140), (160, 170)).moved(np.array([2.0, -2]))
    whole = completed(HOUSE, other, 3, 0.5)
    assert whole.form == "building" and whole.strokes[-1].points == approx(np.array([(160, 141), (160, 170)]), abs=1.5)
    assert whole.length == approx(229, abs=2) and whole.outline[:, 1].max() == approx(171.5, abs=1.5)


def test_a_ring_is_completed_only_by_a_ring():
    inner = Mark("ring", 1, 7, 40, 2, outline=circle(100, 100, 21), confidence=0.7)
    assert drawn_length(completed(inner, drawn((120, 100), (160, 100)), 1, 0.5)) == approx(40 * np.pi, rel=0.01)
    double = completed(inner, ring(100, 100, 60, confidence=0.7), 1, 0.5)
    assert drawn_length(double) == approx(100 * np.pi, rel=0.01) and double.outline.max() == approx(131.5)


def test_a_short_spur_goes_and_a_short_link_between_two_walls_stays():
    mask = np.zeros(X.shape, bool)
    mask[[30, 34], 20:100] = mask[30:35, 50] = mask[27:30, 80] = True
    strands = list(tile.strands_in(maps_with(0.9 * mask), Ground(mask.astype(np.float32)), never))
    assert sorted(round(each.length) for each in strands) == approx([4, 19, 30, 30, 30, 49], abs=1)


def test_the_outline_of_a_lopsided_patch_lies_on_it():
    half = (np.hypot(X - 60, Y - 60) < 24) & (X > 60)
    (patch,) = tile.patches_in(maps_with(HIGH=0.9 * half), Ground(half.astype(np.float32)), never)
    assert (patch.outline[:, 0].min(), patch.outline[:, 0].max()) == approx((60, 84), abs=1)


def test_the_surroundings_reach_some_twenty_pixels_and_lines_of_either_sign_are_likely():
    maps = maps_with(0.7 * (Y < 9), 0.4 * (Y > 99), EDGE=X < 80)
    # The share of a Gaussian beyond none, one and two standard deviations.
    assert maps.nearby_at(np.array([(80, 60), (100, 60), (120, 60.0)])) == approx([0.5, 0.16, 0.02], abs=0.045)
    assert maps.likelihood()[[2, 50, 110], 5] == approx([0.7, 0, 0.4])


def test_halving_takes_the_mean_of_what_has_data():
    values = np.array([[2, 4, 1, np.nan], [6, np.nan, np.nan, np.nan]], np.float32)
    assert maps_module._halved_data(values)[0] == approx([4, np.nan], nan_ok=True)


def test_a_line_may_lie_in_any_one_of_a_patterns_boxes():
    pattern = Pattern(0, 20, 1, np.array([[0, 0, 130, 200], [130, 0, 300, 200]]))
    assert without_patterns([DITCH], [pattern], []) == []


def with_entrance(start, stop):
    parts = [(100, start, True), (stop, 200, True), (start, stop, False)]
    strokes = tuple(Stroke(np.array([(a, 100.0), (b, 100)]), 4, 0.8, seen) for a, b, seen in parts)
    return drawn((100, 100), (200, 100), width=4, strokes=strokes)


@pytest.mark.parametrize(
    ("other", "dashed"),
    [
        (with_entrance(140, 151), 11),
        (with_entrance(136, 147), 11),
        (drawn((145, 70), (145, 130)), 11),
        (with_entrance(148, 170), 3),
        (drawn((100, 101), (200, 101)), 0),
    ],
    ids=["the same entrance", "a little off", "a crossing ditch", "most of it", "no entrance"],
)
def test_an_entrance_closes_only_where_another_image_shows_a_ditch_in_it(other, dashed):
    assert drawn_length(completed(with_entrance(140, 151), other, 1.5, 0.5), seen=False) == approx(dashed, abs=1)
