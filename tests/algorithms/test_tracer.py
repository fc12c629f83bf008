"""The tracing of a whole field: its pixels, its tiles, and the list that it makes with the filters' marks."""

from dataclasses import replace

import numpy as np
import pytest
from helpers.maps import NOISE, X, Y, bell, maps_with
from helpers.marks import line, never, pit, ring
from pytest import approx

from thermoprospect.algorithms.anomalies.search import Plan
from thermoprospect.algorithms.images import ArrayImage, Window
from thermoprospect.algorithms.tracing import search
from thermoprospect.algorithms.tracing.search import Tracer, Tracing


@pytest.mark.parametrize(
    ("pixel_m", "sizes", "side", "expected"),
    [
        (0.5, (2, 30), 600, (0.5, 4, 60, 4, 3)),
        (0.5, (6, 200), 1000, (0.5, 12, 400, 2, 5)),
        (0.5, (6, 30), 4000, (1.5, 4, 20, 1, 3)),
    ],
)
def test_the_networks_pixels_stay_fine_enough_for_walls(pixel_m, sizes, side, expected):
    frame = np.diag([pixel_m, -pixel_m])
    own = Tracing.beside(Plan.of(frame, *sizes, 5, side**2), frame, sizes[0], side**2)
    assert (own.pixel_m, own.limits.smallest, own.limits.largest, own.views, own.levels) == approx(expected)
    assert not own.flipped and len(own.cores(Window(0, 0, 1020, 1030))) == 2


def traced(values, largest_m=30, filtered=(), core_side=160, smallest_m=2):
    frame, image = np.diag([0.5, -0.5]), ArrayImage(values[None].astype(np.float32))
    plan = Plan.of(frame, smallest_m, largest_m, 5)
    tracing = replace(Tracing.beside(plan, frame, smallest_m, values.size), views=1)
    tracer = Tracer(tracing, image, image.extent, plan, list(filtered))
    for core in image.extent.tiles(core_side, 120):
        tracer.add(tracer.trace(core, never))
    return tracer.marks([], never), tracer


def test_a_house_and_a_ditch_on_the_seam_of_two_tiles_are_whole():
    house = 0.4 * bell(np.maximum(np.abs(X - 80) - 22, np.abs(Y - 30) - 12), 2.5)
    values = np.where(X < 6, np.nan, NOISE + house - 0.4 * bell(X - 80, 3) * (np.abs(Y - 88) < 26))
    (walls, ditch), _ = traced(values, core_side=80)
    assert (walls.form, walls.length, *walls.centre) == (
        "building",
        approx(136, abs=8),
        approx(80, abs=5),
        approx(30, abs=5),
    )
    assert (ditch.form, ditch.length, ditch.contrast) == ("linear", approx(52, abs=6), approx(-0.35, abs=0.08))


@pytest.mark.parametrize(
    ("size", "largest_m", "forms", "too_large"), [(40, 30, ["ring"], 0), (40, 12, [], 1), (90, 12, ["enclosure"], 0)]
)
def test_a_ring_that_is_too_large_is_counted_or_is_an_enclosure(size, largest_m, forms, too_large):
    marks, tracer = traced(NOISE + bell(np.hypot(X - 80, Y - 60) - size / 2, 3), largest_m)
    assert ([each.form for each in marks], tracer.too_large) == (forms, too_large)


def test_the_filters_marks_get_the_networks_opinion(monkeypatch):
    maps = maps_with(0.2, 0.1, HIGH=0.15, LOW=0.25, TRACK=0.9 * (Y > 60))
    monkeypatch.setattr(search, "maps_of", lambda *_: maps)
    given = [line((9, 9), (99, 9), contrast=-1), line((9, 70), (99, 70)), ring(130, 35), pit(40, 100, contrast=-1)]
    marks, _ = traced(NOISE, filtered=given)
    assert [each.confidence for each in marks] == approx([0.1, 0.2, 0.2, 0.25])
    assert [each.cause for each in marks] == ["", "track", "", ""] and marks[1].traits.doubt == approx(0.9)


def test_a_tile_of_one_value_is_not_traced():
    plan, image = Plan.of(np.eye(2), 4, 30, 5), ArrayImage(np.ones((1, 50, 50), np.float32))
    assert (
        Tracer(Tracing.beside(plan, np.eye(2), 4, 2500), image, image.extent, plan, []).trace(image.extent, never)
        is None
    )


def with_ideal_network(monkeypatch, *pits, **options):
    """Each pit is its x, y, diameter, contrast and the network's confidence."""
    discs = [np.hypot(X - x, Y - y) < size / 2 for x, y, size, *_ in pits]
    maps = maps_with(HIGH=sum(disc * each[4] for disc, each in zip(discs, pits)))
    monkeypatch.setattr(search, "maps_of", lambda *_: maps)
    return traced(NOISE + sum(disc * each[3] for disc, each in zip(discs, pits)), **options)


def test_marks_come_back_on_the_filters_coarser_pixels(monkeypatch):
    given = [line((5, 30), (45, 30), confidence=0), line((5, 36), (8, 36), confidence=0)]
    marks, _ = with_ideal_network(monkeypatch, (90, 30, 18, 1, 0.9), smallest_m=6, filtered=given)
    assert [(m.size, *m.centre) for m in marks] == [approx((40, 25, 30)), approx((6, 30, 10), abs=0.3)]


@pytest.mark.parametrize(("contrast", "forms"), [(0.3, ["pit group"]), (-0.3, [])])
def test_doubtful_pits_count_in_a_row_if_the_image_shows_them(monkeypatch, contrast, forms):
    row = [(20 + 20 * n, 40, 8, contrast, 0.38) for n in range(6)]
    assert [each.form for each in with_ideal_network(monkeypatch, *row, (60, 100, 8, 1, 0.38))[0]] == forms


def test_a_crowded_field_drops_the_weakest_and_says_so(monkeypatch):
    monkeypatch.setattr(search, "MOST_MARKS", 2)
    pits = [(20, 20, 10, 1, 0.9), (70, 30, 10, 4, 0.9), (130, 90, 10, 2.5, 0.9)]
    faint = [(x, y, 10, 1, 0.35) for x, y in ((20, 100), (60, 70), (140, 20))]
    marks, tracer = with_ideal_network(monkeypatch, *pits, *faint)
    assert sorted(round(each.centre[0]) for each in marks) == [70, 130] and tracer.dropped == 1
