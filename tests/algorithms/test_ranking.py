"""The rules of priority as the manual gives them, and what they are measured from."""

from dataclasses import replace
from math import e, nan

import numpy as np
import pytest
from helpers.marks import building, circle, drawn, line, pit, ring
from pytest import approx

from thermoprospect.algorithms.anomalies.marks import Limits, Mark, Stroke, Traits
from thermoprospect.algorithms.anomalies.ranking import evidence
from thermoprospect.algorithms.anomalies.ranking.evidence import Evidence
from thermoprospect.algorithms.anomalies.ranking.priority import Judgement, judge
from thermoprospect.algorithms.anomalies.ranking.traits import with_traits
from thermoprospect.algorithms.images import Window

LIMITS = Limits(smallest=5, largest=20, threshold=5)
DITCH = (0, 0), (80, 60)
WANDERING = line(*[(6 * n, 4 * (n % 2)) for n in range(20)])


def judged(mark, **facts):
    return judge([mark], [Evidence(**{"score": 7, **facts})], LIMITS)[0]


def traits(**own):
    return pit(0, 0, traits=Traits(**own))


@pytest.mark.parametrize(
    ("mark", "facts", "expected"),
    [
        (pit(0, 0), {}, {}),
        (pit(0, 0), {"score": 7 * e}, {"strength": 2}),
        (pit(0, 0), {"score": 7000}, {"strength": 3}),
        (pit(0, 0), {"score": 0.07}, {"strength": -3}),
        (pit(0, 0, 10 * e), {}, {"size": 1.2}),
        (pit(0, 0, 10 / e), {}, {"size": -2.3}),
        (traits(prominence=2 * e, roughness=0.2 * e, wobble=0.16), {}, {"strength": 0.5, "calm": -1.8, "shape": -0.8}),
        (traits(prominence=2 * e, roughness=0.2 / e), {"kelvin": 2 * e}, {"contrast": -2}),
        (pit(0, 0), {"kelvin": -1.9}, {}),
        (pit(0, 0), {"by_day": True}, {}),
        (pit(0, 0), {"by_day": True, "by_night": True}, {"night": 1.5}),
        (pit(0, 0), {"day_k": 1.5, "night_k": -0.3}, {"inertia": 1}),
        (pit(0, 0), {"day_k": 1.5, "night_k": -0.2}, {}),
        (pit(0, 0), {"day_k": 0.2, "night_k": -1.5}, {}),
        (pit(0, 0), {"further": 3}, {"others": 4}),
        (pit(0, 0), {"photo_only": True}, {"others": -1.5}),
        (pit(0, 0), {"explained": True}, {"surface": -1.5}),
        (pit(0, 0), {"unexplained": True}, {"surface": 1}),
        (pit(0, 0, confidence=0.75), {"score": 7 * e}, {"network": 3, "strength": 1.2}),
        (pit(0, 0, confidence=0.5, traits=Traits(nearby=0.4, prominence=2 * e)), {}, {"nearby": -1.4, "strength": 0.3}),
        (line(*DITCH), {}, {"shape": 1.22}),
        (line((0, 0), (40, 0), (40, 40), width=3.75 * e), {}, {"shape": 1.22, "width": -2.5}),
        (WANDERING, {}, {"shape": -2.5}),
        (ring(0, 0, paths=(circle(0, 0, 20, 400),)), {}, {"shape": 1.22}),
        (drawn(*DITCH), {}, {"shape": 1.22, "network": 1.7, "form": 0.8}),
        (
            building(0, 0, 60, 60, traits=Traits(closure=0.6, likeness=0.75)),
            {},
            {"shape": 1.22, "network": 1.7, "form": 4.9},
        ),
    ],
)
def test_each_rule_gives_its_points_and_no_others(mark, facts, expected):
    points = judged(mark, **facts).points
    assert {rule: value for rule, value in points.items() if abs(value) > 0.005} == approx(expected, abs=0.005)


def test_the_scale_of_priority_and_the_weight_of_a_cause():
    cases = [
        ({}, ""),
        ({"a": 1, "b": 3}, ""),
        ({"a": -4}, ""),
        ({"a": 99}, "water"),
        ({"a": -10}, ""),
        ({"a": 3}, "edge"),
    ]
    expected = [50, 73.11, 26.89, 7.59, 7.59, 4.74]  # The logistic curve at 0, 1, −1, −2.5, −2.5 and −3.
    assert [Judgement(*each).priority for each in cases] == expected


def test_the_reasons_are_the_weightiest_first():
    points = {"strength": 1, "calm": 2, "size": -0.5, "shape": -3, "night": 0.3, "nearby": -0.3, "form": -1, "width": 1}
    assert Judgement(points, "water").reasons == (
        "For: calm surroundings; clear. Against: probably water; irregular shape; small."
    )
    assert Judgement({"calm": 1}, "").reasons == "For: calm surroundings."
    assert Judgement({}, "").reasons.startswith("Nothing")


def test_a_few_alike_rise_and_a_crowd_sinks():
    def company(marks):
        return [each.points["company"] for each in judge(marks, [Evidence(7)] * len(marks), LIMITS)]

    unlike = [pit(0, 20, 20), pit(20, 20, contrast=-1), pit(40, 20, contrast=2), pit(300, 0)]
    assert company([pit(0, 0), pit(25, 0, 12), pit(50, 0), *unlike]) == [0.5] * 3 + [0] * 4
    assert company([pit(0, 0), pit(25, 0)]) == [0, 0]
    assert company([line((0, y), (30, y)) for y in (0, 9, 18)]) == [0] * 3
    assert company([pit(100 * n, 0) for n in range(24)]) == approx([-np.log(2)] * 24)


@pytest.mark.parametrize(
    ("facts", "cause"),
    [
        ({"water": 0.4}, "water"),
        ({"water": 0.2, "standing": 0.1, "shade": 0.1}, ""),
        ({"on_target": True, "standing": 1, "shade": 0}, "target"),
        ({"standing": 0.15, "shade": 0.2}, "object"),
        ({"standing": 0.1, "shade": 0.4}, "shade"),
        ({"kelvin": -9}, "shade"),
        ({"kelvin": -7}, ""),
        ({"day_k": -4, "night_k": -0.5}, "shade"),
        ({"day_k": -4, "night_k": -1.5}, ""),
        ({"day_k": -9, "night_k": -4}, "shade"),
        ({"day_k": -2, "night_k": 0}, ""),
        ({"day_k": -4, "night_k": -0.5, "by_night": True}, ""),
        ({"along_edge": True}, "edge"),
    ],
)
def test_causes(facts, cause):
    assert judged(pit(0, 0), **facts).cause == cause
    assert judged(pit(0, 0, cause="track"), **facts).cause == (cause or "track")


def test_probes_lie_on_a_mark_and_beside_it():
    group = Mark(
        "pit", 1, 7, 50, 10, known_form="pit group", strokes=(Stroke(circle(50, 50, 5, 49, closed=True), 10),) * 2
    )
    *round_ones, band, ditch = evidence.probes([pit(50, 50), group, ring(50, 50), line((0, 50), (99, 50))])
    for on, beside in np.linalg.norm(np.array(round_ones) - 50, axis=-1):
        assert on.max() < 4.1 and 8 < beside.min() < beside.max() < 13
    assert np.linalg.norm(band - 50, axis=-1) == approx(np.repeat([[20], [24]], 48, axis=1))
    assert np.ptp(ditch[0, :, 0]) == 99 and set(ditch[0, :, 1]) == {50} and set(ditch[1, :, 1]) == {46, 54}


def test_pixels_are_read_across_blocks():
    class Numbered:
        def read(self, window: Window):
            assert window.width <= 256 and window.height <= 256
            rows, columns = np.indices((window.height, window.width))
            return (1000 * (rows + window.y) + columns + window.x)[None]

    points = np.array([[(3.7, 2.2), (600.1, 5.9)], [(4.5, 700), (9, 8)]])
    assert evidence.pixels_at(Numbered(), points).tolist() == [[2003, 5600], [700004, 8009]]
    assert np.ravel(evidence.levels_of(np.array([[[1, 2, 9], [5, nan, 7]]]))).tolist() == [2, 6]


def test_a_target_makes_a_mark_only_where_it_lies_in_its_middle():
    kinds = [pit(53, 50), pit(55, 50), line((0, 51), (99, 51)), line((0, 54), (99, 54)), building(50, 40, 70, 60)]
    targets = np.array([(50.0, 50), (500, 500)])
    assert [evidence.on_a_target(each, targets) for each in kinds] == [True, False, True, False, False]
    assert not evidence.on_a_target(kinds[0], targets[:0])


def test_a_headland_runs_near_an_edge_and_along_it():
    edges = evidence.Edges(line((0, 0), (200, 0)).points, 24)
    kinds = [line((9, 9), (99, 20)), line((9, 30), (99, 30)), line((9, 2), (29, 22)), pit(50, 9)]
    assert [edges.run_along(each) for each in kinds] == [True, False, False, False]


def test_traits_measure_the_ground_and_not_its_slope():
    rows, columns = np.indices((200, 200))
    noise, origin = np.random.default_rng(0).normal(0, 0.2, rows.shape), np.array([1000, 300])
    oval = replace(pit(1100, 400, 30), outline=(1100, 400) + circle(0, 0, 1) * (20, 12), traits=Traits(doubt=0.3))
    lobed = replace(
        oval, outline=(1100, 400) + circle(0, 0, 15) * (1 + 0.2 * np.cos(np.arange(48) * np.pi / 6))[:, None]
    )
    (calm,) = with_traits([oval], 0.05 * columns - 0.02 * rows, origin)
    assert (calm.traits.roughness, calm.traits.wobble, calm.traits.doubt) == approx((0, 0, 0.3), abs=0.015)
    rough, uneven, band = with_traits([replace(oval, contrast=-2), lobed, ring(1100, 400)], 20 + noise, origin)
    # Each sample is the mean of five pixels.
    assert (rough.traits.roughness, rough.traits.prominence) == approx((0.2 / 5**0.5 / 2, 10), rel=0.12)
    assert uneven.traits.wobble == approx(0.2 / 2**0.5, rel=0.05) and np.isnan(band.traits.wobble)


@pytest.mark.parametrize("make", [pit, ring])
def test_only_the_ground_near_a_mark_and_with_data_counts_for_its_roughness(make):
    rows, columns = np.indices((200, 200)) + 0.5
    distances, noise = np.hypot(columns - 30, rows - 100), np.random.default_rng(0).normal(0, 1, rows.shape)
    values = np.where((distances > 20) & (distances < 50), 7.0, 20 * noise)
    values[rows > 130] = np.nan
    (mark,) = with_traits([make(30, 100, 30)], values, np.zeros(2))
    assert mark.traits.roughness == approx(0, abs=1e-6)
