"""The filters together, on synthetic ground whose marks are known, and the tiles that they run on."""

from dataclasses import replace

import numpy as np
import pytest
from helpers.maps import bell
from helpers.marks import line, never, pit, ring
from pytest import approx
from scipy import ndimage

from thermoprospect.algorithms.anomalies import search
from thermoprospect.algorithms.anomalies.filters.tile import Findings, detect
from thermoprospect.algorithms.anomalies.marks import Limits
from thermoprospect.algorithms.anomalies.search import Harvest, Plan
from thermoprospect.algorithms.errors import ThermoError
from thermoprospect.algorithms.images import ArrayImage, Window

LIMITS = Limits(smallest=4, largest=60, threshold=5)
Y, X = np.indices((150, 170)) + 0.5
NOISE = np.random.default_rng(0).normal(0, 0.1, X.shape)
RADIUS = np.hypot(X - 90.3, Y - 70.6)


def flat(distance, width):
    return np.clip(width / 2 - np.abs(distance) + 0.5, 0, 1)


def along_and_across(degrees):
    turned = (X - 90.3 + 1j * (Y - 70.6)) * np.exp(-1j * np.radians(degrees))
    return turned.real, turned.imag


def searched(marks, limits=LIMITS, noise=NOISE):
    return detect((300 + 0.02 * X - 0.01 * Y + noise + marks).astype(np.float32), limits, 300, never)


@pytest.mark.parametrize("contrast", [0.7, -3])
@pytest.mark.parametrize(("section", "size"), [(bell, 7), (bell, 18), (flat, 9), (flat, 20), (flat, 36)])
def test_a_pit_is_measured(section, size, contrast):
    found = searched(contrast * section(RADIUS, size))
    (mark,) = found.marks
    middle = (mark.outline.min(axis=0) + mark.outline.max(axis=0)) / 2
    assert mark.shape == "pit" and middle == approx((90.3, 70.6), abs=0.7)
    assert (mark.size, mark.contrast) == approx((size, contrast), rel=0.15 if section is bell else 0.07)
    assert np.hypot(*(mark.outline - middle).T).mean() == approx(size / 2, rel=0.1)
    assert found.scores[70, 90] > 0.7 * mark.score > 5 and np.median(found.scores[:20]) < 2.5


def test_an_oblong_patch_has_a_direction():
    along, across = along_and_across(30)
    mark = searched(flat(np.hypot(along / 2.3, across), 9)).marks[0]
    assert mark.shape == "other" and (mark.length, mark.width, np.tan(mark.angle)) == approx((20.7, 9, 0.577), rel=0.17)


@pytest.mark.parametrize("contrast", [0.4, -2])
@pytest.mark.parametrize(("size", "width"), [(13, 2.5), (21, 3), (37, 5), (46, 5)])
def test_a_ring_is_measured(size, width, contrast):
    found = searched(contrast * bell(RADIUS - size / 2, width))
    (mark,) = found.marks
    assert mark.shape == "ring" and mark.centre == approx((90.3, 70.6), abs=0.03 * size + 0.2)
    assert mark.length == approx(size, rel=0.04) and mark.contrast == approx(contrast, rel=0.2)
    assert np.hypot(*(mark.outline - mark.centre).T) == approx((mark.length + mark.width) / 2)
    assert found.scores[70, int(90.3 + size / 2)] >= mark.score - 1e-3 and found.scores[70, 90] >= mark.score - 1e-3


@pytest.mark.parametrize(("degrees", "width", "contrast"), [(0, 3, 0.4), (37, 2.5, -1), (100, 5, 1), (142, 7, -0.5)])
def test_a_line_is_measured(degrees, width, contrast):
    along, across = along_and_across(degrees)
    (mark,) = searched(contrast * bell(across, width) * (np.abs(along) < 45)).marks
    assert mark.shape == "line" and abs(np.sin(mark.angle - np.radians(degrees))) < 0.02
    assert mark.length == approx(90, abs=6) and mark.centre == approx((90.3, 70.6), abs=2)
    assert (mark.width, mark.contrast) == approx((width, contrast), rel=0.2)


def test_a_line_is_followed_round_a_bend_and_through_a_crossing():
    curve = bell(np.hypot(X - 20, Y - 10) - 100, 3) * (X > 30) * (Y > 20)
    straight = bell(X - Y - 10, 3) * (np.abs(Y - 80) < 40)
    marks = sorted(searched(0.6 * (curve - straight)).marks, key=lambda each: each.contrast)
    assert [each.length for each in marks] == approx([113, 137], abs=7)
    assert np.abs(np.hypot(*(marks[1].points - (20, 10)).T) - 100).max() < 1.5


def test_a_lines_score_grows_with_the_root_of_its_length_and_a_pits_with_its_contrast():
    short, long = (searched(0.5 * bell(Y - 70, 3) * (np.abs(X - 85) < half)).marks[0] for half in (18, 72))
    faint, clear = (searched(contrast * bell(RADIUS, 8)).marks[0] for contrast in (0.5, 1))
    assert (long.score / short.score, clear.score / faint.score) == approx((2, 2), rel=0.15)
    # No filter beats the matched one, whose score is the root of the summed squares over the noise.
    best = np.linalg.norm(bell(RADIUS, 8)) / 0.1
    assert 0.6 * best < clear.score < best
    best = np.linalg.norm(0.5 * bell(Y - 70, 3) * (np.abs(X - 85) < 72)) / 0.1
    assert 0.35 * best < long.score < best / 1.4
    (band,) = searched(0.5 * bell(RADIUS - 10, 3)).marks
    best = np.linalg.norm(0.5 * bell(RADIUS - 10, 3)) / 0.1
    assert 0.3 * best < band.score < 0.6 * best


@pytest.mark.parametrize(
    "values",
    [
        0 * X,
        2 * (along_and_across(25)[0] > 0),
        2 * (X > 80) * (Y > 60),
        np.where(X < 60, np.nan, 3 * flat(np.hypot(X - 60, Y - 70), 14)),
        np.where(X > 85, 4 * NOISE[::-1], 0),
    ],
    ids=["noise", "a step", "a corner", "a tree on the edge", "rough beside calm"],
)
def test_what_is_no_mark(values):
    assert searched(values).marks == []


def test_marks_that_lie_close_are_each_listed_once():
    grave, ditch = flat(RADIUS, 6), -bell(RADIUS - 20, 3)
    pair = flat(np.hypot(X - 30, Y - 120), 8) + 0.6 * flat(np.hypot(X - 47, Y - 120), 8)
    found = sorted((round(m.centre[0], -1), m.shape, m.contrast > 0) for m in searched(grave + ditch + pair).marks)
    assert found == [(30, "pit", True), (50, "pit", True), (90, "pit", True), (90, "ring", False)]


def test_a_ring_may_have_an_entrance_and_half_a_ring_is_none():
    angle = np.abs(np.degrees(np.arctan2(Y - 70.6, X - 90.3)))
    assert [m.shape for m in searched(bell(RADIUS - 11, 3) * (angle > 25)).marks] == ["ring"]
    assert "ring" not in [m.shape for m in searched(bell(RADIUS - 11, 3) * (angle > 90)).marks]


def test_only_the_sizes_sought_are_listed():
    for marks in (flat(RADIUS, 8), bell(RADIUS - 8, 2.5)):
        assert searched(marks, Limits(30, 60, 5)).marks == []
    assert searched(flat(RADIUS, 30), Limits(4, 15, 5)).marks == []


def test_an_image_without_data_or_without_contrast():
    assert not searched(X * np.nan).searched
    plain = detect(np.full((60, 60), 20, np.float32), LIMITS, 300, never)
    assert plain.searched and plain.marks == [] and not plain.scores.any()


@pytest.mark.parametrize(
    ("pixel", "sizes", "area", "expected"),
    [
        ((0.5, 0.5), (2, 30), 0, (0.5, 1, 1, 4, 60)),
        ((0.1, 0.1), (2, 30), 0, (0.5, 5, 5, 4, 60)),
        ((0.1, 0.1), (2, 30), 800**2, (0.3, 3, 3, 6.667, 100)),
        ((0.1, 0.1), (4, 30), 300**2, (0.5, 5, 5, 8, 60)),
        ((0.5, 0.5), (1, 300), 0, (2, 4, 4, 2.5, 150)),
        ((0.25, 1), (2, 30), 0, (0.5, 2, 0.5, 4, 60)),
    ],
)
def test_the_pixels_of_the_search(pixel, sizes, area, expected):
    plan = Plan.of(np.diag(pixel), *sizes, 5, area)
    assert (plan.pixel_m, *plan.scale, plan.limits.smallest, plan.limits.largest) == approx(expected, rel=1e-3)
    view = plan.view(ArrayImage((X + 100 * Y)[None].astype(np.float32)))
    assert view.read(Window(3, 4, 1, 1)).item() == approx(3.5 * expected[1] + 450 * expected[2], abs=0.5)
    assert plan.covering(Window(0, 0, 60, 60)) == Window(0, 0, round(60 / expected[1]), round(60 / expected[2]))


def test_sizes_that_cannot_be_sought():
    with pytest.raises(ThermoError, match="less than MAX_SIZE"):
        Plan.of(np.eye(2), 9, 9, 5)
    with pytest.raises(ThermoError, match=r"10 m wide.*at least 41"):
        Plan.of(10 * np.eye(2), 2, 30, 5)


def test_tiles_are_even_and_none_is_cut_for_less_than_a_halo():
    plan = Plan.of(np.eye(2), 4, 80, 5)
    assert [(each.width, each.height) for each in plan.cores(Window(0, 0, 2000, 1000))] == [(667, 1000)] * 2 + [
        (666, 1000)
    ]
    assert plan.reach(Window(200, 200, 9, 9)) == Window(100, 100, 209, 209)


def test_marks_on_the_seams_of_tiles_are_whole_and_listed_once():
    y, x = np.indices((240, 300)) + 0.5
    values = np.random.default_rng(1).normal(0, 0.1, x.shape) + 0.5 * np.cos(x * np.pi / 4)
    values += flat(np.hypot(x - 150, y - 40), 9) - 0.6 * bell(y - 100, 3) * (np.abs(x - 160) < 110)
    values[:, :20] = values[:12] = np.nan
    plan, image = Plan.of(np.eye(2), 4, 30, 5), ArrayImage(values[None].astype(np.float32))
    harvest = Harvest(plan.limits)
    for core in image.extent.tiles(150, 240):
        found = plan.search(image, image.extent, core, never)
        assert found.searched and found.scores.shape == (240, 150)
        harvest.add(3, found)
    assert [
        (zone, m.shape, m.size, tuple(m.points.min(axis=0)))
        for zone, m in sorted(harvest.ranked(never), key=lambda each: each[1].shape)
    ] == [
        (3, "line", approx(220, abs=8), approx((50, 100), abs=4)),
        (3, "pit", approx(9, abs=0.6), approx((145.5, 35.5), abs=1)),
    ]
    zone, pattern = harvest.patterns()[0]
    assert (zone, pattern.spacing, pattern.boxes[:, 2].max()) == (3, approx(8, rel=0.01), 300)
    assert not plan.search(image, image.extent, Window(0, 0, 20, 240), never).searched


def test_a_crowded_harvest_drops_the_weakest_and_says_so(monkeypatch):
    monkeypatch.setattr(search, "MOST_MARKS", 4)
    harvest, large = Harvest(LIMITS), ring(300, 300, 100, score=20)
    marks = [pit(40 * n, 0, score=score) for n, score in enumerate((6, 9, 7, 8))]
    marks += [replace(line(*large.outline, *large.outline[:1]), score=20), line((0, 90), (3, 90), score=30)]
    harvest.add(0, Findings(marks, [], np.empty(0), True))
    assert [mark.score for _, mark in harvest.ranked(never)] == [9, 8] and (harvest.dropped, harvest.too_large) == (
        2,
        1,
    )


@pytest.mark.parametrize("degrees", [10, 80])
def test_a_thin_line_is_found_where_only_small_marks_are_sought(degrees):
    along, across = along_and_across(degrees)
    (mark,) = searched(0.5 * bell(across, 2) * (np.abs(along) < 40), Limits(3, 10, 5)).marks
    assert mark.length == approx(80, abs=6)


def test_a_line_that_closes_on_itself_is_followed_once_round():
    (mark,) = searched(0.6 * bell(RADIUS - 50, 3), Limits(4, 20, 5)).marks
    assert mark.length == approx(100 * np.pi, abs=12)


def test_a_strong_bank_has_no_echoes_but_a_ditch_beside_it_is_listed():
    bank, ditch = (bell(Y - y, 4) * (np.abs(X - 85) < 60) for y in (60, 72))
    assert [m.centre[1] for m in searched(8 * bank).marks] == approx([60], abs=1)
    assert [m.centre[1] for m in searched(1.5 * bank - ditch).marks] == approx([60, 72], abs=1)


@pytest.mark.parametrize("level", [-4, 4])
def test_a_sharp_pit_on_a_terrace_is_found_by_its_edge_and_the_inside_of_a_ditch_is_none(level):
    blotches = ndimage.gaussian_filter(NOISE[::-1], 6)
    ground = 0.35 * blotches / blotches.std() + level * (X > 45) * (X < 128)
    (mark,) = (each for each in searched(ground + 0.9 * flat(RADIUS, 16)).marks if each.shape == "pit")
    assert (mark.size, mark.contrast) == approx((16, 0.9), rel=0.15)
    assert [each.shape for each in searched(ground - flat(RADIUS - 11, 4)).marks if each.shape != "line"] == ["ring"]
