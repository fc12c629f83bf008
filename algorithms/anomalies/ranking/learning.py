"""Ranking marks anew from the verdicts so far.

A logistic regression on what the attributes say of each mark starts from the list's own order, and leaves it only as
far as the verdicts demand. So a few verdicts move little, and none move nothing.
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from ..marks import BUILDING, ENCLOSURE, LINE, OTHER, PIT, PIT_GROUP, RING, TRACKWAY
from ..names import ACCEPTED, REJECTED, verdict_of

_EXPECTED_WEIGHT = 0.4
"""Of each attribute, in log odds for one standard deviation. More learns faster, and follows chance further."""
_FEWEST_OF_EACH, _FEWEST_VERDICTS = 1, 6
"""With fewer accepted or rejected marks, or fewer in all, there is nothing to tell them apart by."""
_FULL_TRUST = 12
"""Under so many verdicts the expected weights are smaller in proportion."""
_PRIOR_SLOPE = 0.4
"""How much the list's own order counts before any verdict, for one standard deviation of it."""
_UNJUDGED_WORTH, _MOST_UNJUDGED_WEIGHT = 10, 0.1
"""Most marks are false, so those not judged yet count faintly as rejected: all together as so many verdicts. Without
that, verdicts on the head of the list would say nothing against kinds of mark that only its tail holds."""
_FARTHEST = 3
"""In standard deviations, so that one huge mark does not lead whatever was learnt."""
_ROUNDS = 60
_TELLING_FORMS = (BUILDING, ENCLOSURE, TRACKWAY, PIT_GROUP)
"""The other forms say no more than the shape does, and would count it twice."""


def can_learn(rows: list[dict[str, Any]]) -> bool:
    verdicts = [verdict_of(row.get("verdict")) for row in rows]
    accepted, rejected = verdicts.count(ACCEPTED), verdicts.count(REJECTED)
    return min(accepted, rejected) >= _FEWEST_OF_EACH and accepted + rejected >= _FEWEST_VERDICTS


def learnt_ranks(rows: list[dict[str, Any]]) -> list[int]:
    """Each row's rank from 1: the accepted first and the rejected last, and the rest by their likeness to those.

    A likely surface cause outweighs any likeness, unless the user has accepted a mark with that cause.
    """
    if not rows:
        return []
    verdicts = np.array([verdict_of(row.get("verdict")) for row in rows])
    before = np.nan_to_num(_column(rows, "rank"), nan=np.inf)
    merit, doubted = np.zeros((2, len(rows)))
    if can_learn(rows):
        causes = np.array([str(row.get("cause") or "") for row in rows])
        merit = _merit(rows, verdicts)
        doubted = (verdicts == "") & ~np.isin(causes, ["", *causes[verdicts == ACCEPTED]])
    group = (verdicts == REJECTED).astype(int) - (verdicts == ACCEPTED)
    return [int(rank) + 1 for rank in np.argsort(np.lexsort((before, -merit, doubted, group)))]


def _column(rows: list[dict[str, Any]], name: str) -> np.ndarray:
    values = (row.get(name) for row in rows)
    return np.array([v if isinstance(v, (int, float)) and math.isfinite(v) else np.nan for v in values], float)


def _logarithm(values: np.ndarray) -> np.ndarray:
    with np.errstate(invalid="ignore"):
        return np.asarray(np.log(np.where(values > 0, values, np.nan)))


def _standard(values: np.ndarray) -> np.ndarray:
    """What is not known counts as usual."""
    known = values[~np.isnan(values)]
    if not known.size or not known.std():
        return np.zeros(len(values))
    return np.asarray(np.nan_to_num((values - known.mean()) / known.std()).clip(-_FARTHEST, _FARTHEST))


def _attributes(rows: list[dict[str, Any]]) -> np.ndarray:
    """Standardised. The first is the list's own order."""
    score, size = (_logarithm(_column(rows, name)) for name in ("score", "size_m"))
    priority, contrast = _column(rows, "priority").clip(0.01, 99.99), _column(rows, "contrast")
    own_order = score if np.isnan(priority).all() else np.log(priority / (100 - priority))
    # Contrasts in different units are compared each with its own kind.
    units, strength = np.array([str(row.get("unit") or "") for row in rows]), _logarithm(np.abs(contrast))
    for unit in set(units):
        strength[units == unit] = _standard(strength[units == unit])
    # By night a mark has the other sign.
    by_night = np.array([str(row.get("image") or "").startswith(("night", "ati")) for row in rows])
    sign = np.sign(contrast) * np.where(by_night & ~np.isnan(_column(rows, "score_day")), -1, 1)
    shapes = [np.array([row.get("shape") == shape for row in rows], float) for shape in (PIT, RING, LINE, OTHER)]
    is_round = shapes[0] + shapes[1]
    columns = [
        own_order,
        score,
        size,
        _standard(size) ** 2,
        strength,
        sign,
        _logarithm(_column(rows, "length_m")) - _logarithm(_column(rows, "width_m")),
        _logarithm(_column(rows, "roughness")),
        # A mound and a hollow are different things, and so are a bank and a ditch.
        *(1.0 * (is_round == kind) * (sign == side) for kind in (0, 1) for side in (-1, 1)),
        *shapes[1:],
        *(np.array([row.get("form") == form for row in rows], float) for form in _TELLING_FORMS),
        _column(rows, "confidence"),
        np.array([bool(row.get("cause")) for row in rows], float),
        *(1.0 * ~np.isnan(_column(rows, f"score_{key}")) for key in ("day", "night", "albedo")),
    ]
    return np.column_stack([_standard(column) for column in columns])


def _merit(rows: list[dict[str, Any]], verdicts: np.ndarray) -> np.ndarray:
    attributes = np.column_stack([_attributes(rows), np.ones(len(rows))])
    # A mark drawn by hand was not measured, and so teaches nothing.
    judged = np.isin(verdicts, (ACCEPTED, REJECTED)) & ~np.isnan(_column(rows, "score"))
    accepted = judged & (verdicts == ACCEPTED)
    if not accepted.any() or not (judged & ~accepted).any():
        return np.zeros(len(rows))
    counts = np.where(judged, 1, min(_UNJUDGED_WORTH / max(np.count_nonzero(~judged), 1), _MOST_UNJUDGED_WEIGHT))
    expected = np.full(attributes.shape[1], _EXPECTED_WEIGHT * min(judged.sum() / _FULL_TRUST, 1))
    expected[-1] = 10  # The constant is free.
    start = _PRIOR_SLOPE * np.eye(attributes.shape[1])[0]
    # The steepest that the curve can be, in place of Newton's slope, never overshoots.
    curvature = (attributes.T * counts) @ attributes / 4 + np.diag(expected**-2.0)
    weights = start.copy()
    for _ in range(_ROUNDS):
        chance = 0.5 + 0.5 * np.tanh(attributes @ weights / 2)
        pull = attributes.T @ (counts * (accepted - chance)) - (weights - start) / expected**2
        weights += np.linalg.solve(curvature, pull)
    return np.asarray(attributes @ weights)
