"""Ranking by verdicts, on lists whose right order is known."""

import numpy as np
import pytest
from scipy.optimize import minimize

from thermoprospect.algorithms.anomalies.ranking import learning


def listed(name, liked, disliked, **others):
    """Twelve judged marks that differ in one attribute, and two that are not judged, with the disliked kind first."""
    usual = {"score": 7.0, "size_m": 5.0, "contrast": 1.0, "shape": "pit", "priority": 50.0, "width_m": 2.0, **others}
    kinds = [(disliked, ""), (liked, "")] + [(liked, "accepted"), (disliked, "rejected")] * 6
    return [{**usual, "rank": rank, name: value, "verdict": verdict} for rank, (value, verdict) in enumerate(kinds, 1)]


@pytest.mark.parametrize(
    ("name", "liked", "disliked"),
    [
        ("size_m", 3.0, 9.0),
        ("score", 6.0, 20.0),
        ("contrast", -1.0, 1.0),
        ("contrast", 0.3, 3.0),
        ("shape", "ring", "pit"),
        ("form", "building", "patch"),
        ("length_m", 9.0, 3.0),
        ("roughness", 0.1, 0.5),
        ("confidence", 0.2, 0.9),
        ("score_night", 5.0, None),
        ("cause", "shade", ""),
    ],
)
def test_each_attribute_is_learnt(name, liked, disliked):
    ranks = learning.learnt_ranks(listed(name, liked, disliked))
    assert ranks[:2] == [8, 7] and sorted(ranks[2::2]) == [1, 2, 3, 4, 5, 6] and min(ranks[3::2]) == 9


def test_what_does_not_teach():
    rows = listed("size_m", 3.0, 9.0)
    assert learning.learnt_ranks(rows[:7]) == [4, 5, 1, 6, 2, 7, 3]
    assert learning.learnt_ranks(rows[:8])[:2] == [5, 4] and learning.learnt_ranks([]) == []
    drawn_by_hand = [{**row, "score": None} if row["verdict"] == "accepted" else row for row in rows]
    assert learning.learnt_ranks(drawn_by_hand)[:2] == [7, 8]
    assert learning.learnt_ranks([rows[0], {**rows[1], "cause": "water"}, *rows[2:]])[:2] == [7, 8]


def test_the_lists_own_order_counts_where_the_verdicts_say_nothing():
    first, second, *judged_rows = listed("size_m", 5.0, 5.0)
    assert learning.learnt_ranks([{**first, "priority": 40.0}, {**second, "priority": 60.0}, *judged_rows])[:2] == [
        8,
        7,
    ]


def test_a_mark_measured_by_night_has_the_other_sign():
    first, second, *judged_rows = listed("contrast", 1.0, -1.0, score_day=6.0)
    by_night = [{**row, "image": "night"} for row in (second, first)]
    assert learning.learnt_ranks([*by_night, *judged_rows])[:2] == [8, 7]


def test_the_attributes_say_what_their_names_say():
    rng = np.random.default_rng(0)
    names = ("priority", "score", "size_m", "contrast", "length_m", "width_m", "roughness", "confidence")
    table = dict(zip(names, rng.uniform(1, 9, (len(names), 12))))
    shapes, forms = np.resize(["pit", "ring", "line"], 12), np.resize(["building", "pit group", "", "linear"], 12)
    sign = np.repeat([1, -1], 6)
    table.update(contrast=sign * table["contrast"], shape=shapes, form=forms)
    found = learning._attributes([{name: values[n].item() for name, values in table.items()} for n in range(12)])
    size = np.log(table["size_m"])
    expected = [
        np.log(table["priority"] / (100 - table["priority"])),
        *(np.log(abs(table[name])) for name in ("score", "size_m", "contrast", "roughness")),
        (size - size.mean()) ** 2,
        np.log(table["length_m"] / table["width_m"]),
        *((shapes != "line") & (sign == side) for side in (-1, 1)),
        *((shapes == "line") & (sign == side) for side in (-1, 1)),
        *(sign, shapes == "ring", shapes == "line", forms == "building", forms == "pit group", table["confidence"]),
    ]
    for column in np.array(expected, float):
        standard = ((column - column.mean()) / column.std()).clip(-3, 3)
        assert np.abs(found - standard[:, None]).max(axis=0).min() < 1e-9


@pytest.mark.parametrize(("judged", "count"), [(8, 40), (30, 230)])
def test_the_fit_is_the_best_by_scipys_optimiser(judged, count):
    rng = np.random.default_rng(judged)
    rows = [{"score": a, "size_m": b, "priority": c} for a, b, c in rng.uniform(5, 50, (count, 3)).tolist()]
    liked = np.array([row["size_m"] + rng.normal(0, 9) > 27 for row in rows]) & (np.arange(count) < judged)
    verdicts = np.where(liked, "accepted", np.where(np.arange(count) < judged, "rejected", ""))
    terms = np.column_stack([learning._attributes(rows), np.ones(count)])
    counts = np.where(verdicts == "", min(10 / (count - judged), 0.1), 1)
    spreads = np.append(np.full(terms.shape[1] - 1, 0.4 * min(judged / 12, 1)), 10)

    def cost(weights):
        odds, moved = terms @ weights, weights - 0.4 * (np.arange(len(weights)) == 0)
        return counts @ (np.logaddexp(0, odds) - liked * odds) + np.sum((moved / spreads) ** 2) / 2

    best = minimize(cost, np.zeros(terms.shape[1])).x
    assert learning._merit(rows, verdicts) == pytest.approx(terms @ best, abs=0.01)
