"""How likely a mark is to be something buried, by a few named rules.

Each rule gives points for or against, which add like the logarithms of odds. The weights of strength, calm, size and
shape, and those of the network's opinion, were fitted roughly to labelled barrows and mines, to marks planted in desert
and to half of the Czech tiles. The others are set by judgement.
A likely surface cause outweighs all the rest.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import cKDTree

from ...translation import tr
from ..marks import BUILDING, ENCLOSURE, LINEAR, PIT_GROUP, RING, TRACKWAY, Limits, Mark, headings
from ..wording import EDGE, OBJECT, SHADE, TARGET, WATER, cause_label
from .evidence import Evidence

# Each pair is the usual value, which gets no points, and the points for each factor of e from it.
_SCORE = 7, 2.0
_ROUGHNESS = 0.2, -1.8
_PROMINENCE = 2, 0.5
_LIMIT = 3.0
"""No one such rule gives more points than this, so that neatness alone cannot carry a mark."""
_WOBBLE = 0.06, -8
"""An outline's usual departure from its ellipse, and the points for each whole radius."""
_BENDING = 0.04, -18
"""The same for a traced line's turning, in radians from each point to the next but two."""
_WIDTH = 0.75, -2.5
"""Of a line, in smallest sizes sought. Broad ones are mostly streams and tracks; narrow ones gain nothing."""
_TRACED_POINTS = 0.5
"""For being long and narrow at all, which chance and plants seldom are; it stands in for calm surroundings."""
_SMALL_POINTS, _LARGE_POINTS = 2.3, 1.2
"""For each factor of e below and above the middle of the sizes sought. Stones and tufts abound among the small."""
_STRONGEST_BURIED_K, _TOO_STRONG_POINTS = 2.0, -2.0
"""Buried things seldom show by more. Each factor of e beyond costs so much."""
_BOTH_POINTS, _INERTIA_POINTS = 1.5, 1.0
_FURTHER_POINTS, _PHOTO_ONLY_POINTS = 2.0, -1.5
"""The first is for each doubling of the independent images that agree. A photo shows much that lies on the surface."""
_LEAST_NIGHT_SHARE = 0.15
"""A change of inertia shows by night with the other sign, and at least this share of its contrast by day."""
_EXPLAINED_POINTS, _UNEXPLAINED_POINTS = -1.5, 1.0
_LIKE_FACTOR = 1.5
"""Marks are alike if they have one shape and sign, and sizes and contrasts within this factor."""
_GROUP_SIZES, _GROUP_POINTS = 6, 0.5
"""A mark is in a group with two of its like within so many of its sizes."""
_FEW_ALIKE, _COMMON_POINTS = 12, -1.0
"""More marks alike than this are the ground's own texture. Each factor of e beyond costs so much."""
_USUAL_CONFIDENCE, _LINE_POINTS, _PATCH_POINTS = 0.5, 8.5, 12.0
"""The points are for a whole unit of the network's confidence. More trusts it further against what was measured."""
_STRENGTH_BESIDE_NETWORK = 0.6
"""The share of its points that strength keeps where the network has judged a mark, since that has weighed it too."""
_FORM_POINTS = {RING: 5.0, BUILDING: 5.5, ENCLOSURE: 5.0, PIT_GROUP: 2.0, TRACKWAY: 2.0, LINEAR: 0.8}
"""For what the network drew. More lifts faint sites above clear pits, and false ones too."""
_CLOSURE, _LIKENESS = (0.85, 4.0), (0.65, 4.0)
"""Of a ring, building or enclosure: the usual share of its circuit that was traced, and the network's usual view of its
form. Each comes with the points for a whole unit."""
_NEARBY_POINTS = -3.5
"""For surroundings that are all trees, roofs and hedges, among which lie paths and shadows."""
_CAUSE_POINTS, _MOST_WITH_CAUSE = -15.0, 5.0
"""A pond is clear, regular and seen in every image, so its other points are capped."""
_POINTS_SCALE = 4.0
"""Points that take the priority from 50 to 73."""

_COVERED_SHARE = 0.3
"""Of a mark, for shade or an object to be its cause. Less would blame a bush that a ditch passes under."""
_SHADE_K, _LONE_SHADE_K, _SHADE_NIGHT_SHARE = -3.0, -8.0, 0.25
"""Without a surface model, shade is this much colder by day and has less than this share of that by night. Without a
night image it must be colder still."""
_WATER_DARKNESS = 0.4
_WORTH_SAYING, _MOST_REASONS = 0.4, 5


@dataclass(frozen=True)
class Judgement:
    """`points` are by rule. `cause` is a likely surface cause, or empty."""

    points: dict[str, float]
    cause: str

    @property
    def priority(self) -> float:
        """From 0 to 100, where 50 is an ordinary mark. It is an order, and no probability."""
        total = sum(self.points.values())
        if self.cause:
            total = min(total, _MOST_WITH_CAUSE) + _CAUSE_POINTS
        return round(50 + 50 * math.tanh(total / _POINTS_SCALE / 2), 2)

    @property
    def reasons(self) -> str:
        """One line: what speaks most for and against it."""
        words = _words()
        ordered = sorted(self.points.items(), key=lambda rule: -abs(rule[1]))
        pro = [words[name][0] for name, points in ordered if points > _WORTH_SAYING and words[name][0]]
        contra = [cause_label(self.cause)] * bool(self.cause)
        contra += [words[name][1] for name, points in ordered if points < -_WORTH_SAYING and words[name][1]]
        parts = [tr("For: {reasons}.", reasons="; ".join(pro[:_MOST_REASONS]))] * bool(pro)
        parts += [tr("Against: {reasons}.", reasons="; ".join(contra[:_MOST_REASONS]))] * bool(contra)
        return " ".join(parts) or tr("Nothing speaks much for or against it.")


def _words() -> dict[str, tuple[str, str]]:
    return {
        "strength": (tr("clear"), tr("faint")),
        "network": (tr("looks like a wall, ditch or pit to the network"), tr("looks natural or modern to the network")),
        "form": (tr("has a clear plan"), ""),
        "nearby": ("", tr("close to trees, roofs or the edge of a field")),
        "calm": (tr("calm surroundings"), tr("rough surroundings")),
        "shape": (tr("regular shape"), tr("irregular shape")),
        "size": (tr("large"), tr("small")),
        "width": ("", tr("broad")),
        "contrast": ("", tr("stronger than buried things usually are")),
        "night": (tr("seen by day and by night"), ""),
        "others": (tr("seen in independent images"), tr("seen only in the photo")),
        "inertia": (tr("reverses by night, as a change of inertia does"), ""),
        "surface": (
            tr("stays when the effects of the surface are removed"),
            tr("disappears when the effects of the surface are removed"),
        ),
        "company": (tr("in a row or group of similar marks"), tr("one of very many similar marks")),
    }


def judge(marks: list[Mark], evidence: list[Evidence], limits: Limits) -> list[Judgement]:
    return [
        Judgement(
            {**_own_points(mark, facts, limits), **_network_points(mark), **_other_points(facts), "company": company},
            _cause(facts) or mark.cause,
        )
        for mark, facts, company in zip(marks, evidence, _company(marks, evidence).tolist())
    ]


def _by_ratio(value: float, rule: tuple[float, float]) -> float:
    usual, points = rule
    return min(max(points * math.log(value / usual), -_LIMIT), _LIMIT) if value > 0 else 0.0


def _own_points(mark: Mark, facts: Evidence, limits: Limits) -> dict[str, float]:
    excess = max(abs(facts.kelvin) / _STRONGEST_BURIED_K, 1) if math.isfinite(facts.kelvin) else 1
    share = 1 if math.isnan(mark.confidence) else _STRENGTH_BESIDE_NETWORK
    points = {"strength": share * _by_ratio(facts.score, _SCORE), "contrast": _TOO_STRONG_POINTS * math.log(excess)}
    if mark.paths:
        points["shape"] = _TRACED_POINTS + max(_BENDING[1] * (_bending(mark) - _BENDING[0]), -_LIMIT)
        return {**points, "width": min(_by_ratio(mark.width / limits.smallest, _WIDTH), 0)}
    # What is too strong earns nothing by standing out further.
    points["strength"] += share * _by_ratio(mark.traits.prominence / excess, _PROMINENCE)
    points["calm"] = _by_ratio(mark.traits.roughness * excess, _ROUGHNESS)
    points["shape"] = float(np.nan_to_num(_WOBBLE[1] * (mark.traits.wobble - _WOBBLE[0])))
    middle = math.sqrt(limits.smallest * limits.largest)
    return {**points, "size": _by_ratio(mark.size, (middle, _SMALL_POINTS if mark.size < middle else _LARGE_POINTS))}


def _network_points(mark: Mark) -> dict[str, float]:
    if math.isnan(mark.confidence):
        return {}
    traits, weight = mark.traits, _LINE_POINTS if mark.paths else _PATCH_POINTS
    measures = ((traits.closure, _CLOSURE), (traits.likeness, _LIKENESS)) if math.isfinite(traits.closure) else ()
    return {
        "network": weight * (mark.confidence - _USUAL_CONFIDENCE),
        "form": _FORM_POINTS.get(mark.known_form, 0)
        + sum(points * (value - usual) for value, (usual, points) in measures),
        "nearby": _NEARBY_POINTS * float(np.nan_to_num(traits.nearby)),
    }


def _bending(mark: Mark) -> float:
    """The usual turning along it. A corner or two does not count, nor does a ring's steady curve."""
    turns = [np.diff(np.unwrap(np.arctan2(*headings(path)[::3].T))) for path in mark.paths if len(path) > 6]
    if not turns:
        return _BENDING[0]
    turning = np.abs(np.concatenate(turns))
    return float(np.median(np.abs(turning - np.median(turning) * (mark.shape == RING))))


def _other_points(facts: Evidence) -> dict[str, float]:
    reverses = facts.day_k * facts.night_k < -_LEAST_NIGHT_SHARE * max(facts.day_k**2, facts.night_k**2)
    return {
        "night": _BOTH_POINTS * (facts.by_day and facts.by_night),
        "others": _FURTHER_POINTS * math.log2(1 + facts.further) + _PHOTO_ONLY_POINTS * facts.photo_only,
        "inertia": _INERTIA_POINTS * reverses,
        "surface": _EXPLAINED_POINTS * facts.explained + _UNEXPLAINED_POINTS * facts.unexplained,
    }


def _company(marks: list[Mark], evidence: list[Evidence]) -> np.ndarray:
    """A few of a kind close together are shafts or barrows. Hundreds are bushes or stones."""
    points = np.zeros(len(marks))
    kinds: dict[tuple[str, bool], list[int]] = {}
    contrasts = [m.contrast if math.isnan(e.day_k) else e.day_k for m, e in zip(marks, evidence)]
    for number, (mark, contrast) in enumerate(zip(marks, contrasts)):
        kinds.setdefault((mark.shape, contrast > 0), []).append(number)
    for numbers in kinds.values():
        sizes, centres = np.array([marks[n].size for n in numbers]), np.array([marks[n].centre for n in numbers])
        looks = np.log(np.column_stack([sizes, np.abs(np.take(contrasts, numbers)) + 1e-30])) / np.log(_LIKE_FACTOR)
        alike = cKDTree(looks).query_ball_point(looks, 1, p=np.inf, return_length=True)
        around = cKDTree(centres).query_ball_point(centres, _GROUP_SIZES * sizes)
        near = np.array([np.sum(np.abs(looks[others] - own).max(axis=1) <= 1) for own, others in zip(looks, around)])
        common = _COMMON_POINTS * np.log(np.maximum(alike / _FEW_ALIKE, 1))
        grouped = (near >= 3) & np.array([not marks[n].paths for n in numbers])
        points[numbers] = np.maximum(common, -_LIMIT) + _GROUP_POINTS * grouped
    return points


def _cause(facts: Evidence) -> str:
    cold_by_day, warm_by_night = facts.day_k < _SHADE_K, facts.night_k > 0
    if facts.water > _COVERED_SHARE or (
        facts.darkness < _WATER_DARKNESS and cold_by_day and facts.by_night and warm_by_night
    ):
        return WATER
    if facts.on_target:
        return TARGET
    if facts.standing + facts.shade > _COVERED_SHARE:
        return OBJECT if facts.standing >= facts.shade / 2 else SHADE
    if math.isnan(facts.night_k):
        in_shade = facts.kelvin < _LONE_SHADE_K
    else:
        hardly_by_night = abs(facts.night_k) < _SHADE_NIGHT_SHARE * abs(facts.day_k) or facts.day_k < _LONE_SHADE_K
        in_shade = cold_by_day and hardly_by_night and not facts.by_night
    return SHADE if in_shade else EDGE if facts.along_edge else ""
