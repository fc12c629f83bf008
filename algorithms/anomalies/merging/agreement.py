"""One list from the marks and patterns of several images on one grid."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ..choices import Sought
from ..marks import BUILDING, LINE, LINEAR, OTHER, PIT, PIT_GROUP, RING, SAME_DIRECTION, SAME_SPACING, Mark, Pattern
from ..ranking.evidence import probes
from .footprints import Footprint

KEYS = ("day", "night", "difference", "ati", "albedo", "day_remainder", "night_remainder")

_TURNS = {**dict.fromkeys(KEYS, 0), "ati": 2, "albedo": 3}
_OTHERS_TURN = 1
"""Temperatures describe a mark first, since their contrasts are in kelvin and so mean more to a user."""
DERIVED = ("difference", "ati", "albedo", "day_remainder", "night_remainder")
"""These are made from other images. They add nothing to the plan of one, since they would repeat its stray lines."""
_ON_LINES, _IN_BUILDING = 0.4, 0.75
"""A line is part of a plan with this share on the plan's lines, or with that share inside a building. Less joins the
halves that two images show, and also lines that merely run along one."""
_LEAST_PLAN_CONFIDENCE = 0.5
"""Of a plan that goes before other views of a mark. Lower lets the halo round a strong pit stand for it as a ring."""
_LEAST_SHARED = 0.5
"""Of the smaller mark's area. Less would merge neighbours; more would list a mark twice where its outlines differ."""
_MOST_SIZE_RATIO = 2.5
"""Beyond this the smaller is a mark of its own inside the larger, such as a pit in a ring ditch."""
_LONGER_TRACE = 1.2
"""A line's fainter tracing replaces the clearest one if it is this much longer. Less would swap them by chance."""
_LEAST_LEEWAY_PX = 1.5
"""What alignment and resampling leave between two images' outlines of one mark."""
_LEEWAY_PER_SIZE = 1 / 3
"""Of the smallest size sought. More would merge two such marks that touch."""


@dataclass
class Observation:
    """A mark that one `image` shows in the polygon `zone`, and its score and contrast in each image that shows it.

    `leeway` is how far that image may lie off the others, if that is more than usual. `views` are the other images'
    observations of it.
    """

    image: str
    mark: Mark
    zone: int = 0
    scores: dict[str, float] = field(default_factory=dict)
    leeway: float = 0
    contrasts: dict[str, float] = field(default_factory=dict)
    views: list[Observation] = field(default_factory=list)

    @property
    def listed_score(self) -> float:
        """To the one decimal that users see, so that the list's order follows from its own attributes."""
        return round(self.mark.score, 1)


def thermal_score(scores: dict[str, float]) -> float:
    """The best in any image but the albedo."""
    return max((score for key, score in scores.items() if key != "albedo"), default=math.nan)


def leeway_px(smallest_px: float) -> float:
    """How far apart two images may draw one edge, in pixels of the images."""
    return max(_LEAST_LEEWAY_PX, _LEEWAY_PER_SIZE * smallest_px)


def merged_marks(
    observations: list[Observation],
    leeway: float,
    check: Callable[[], None] = lambda: None,
    sought: Sought | None = None,
) -> list[Observation]:
    """Each mark once, the best first. `leeway` is how far apart two images may draw one edge, in the marks' pixels.

    A mark is described as its clearest image of temperatures shows it, else as a further image does, and else as ATI
    does; but a whole plan goes before a part of it. The albedo only tells that a thermal mark is also plain to the eye,
    and adds none of its own. Nor does a view of it that is not `sought`.
    """
    leaders = _Leaders(len(observations), leeway)

    def may_lead(seen: Observation) -> bool:
        return seen.image != "albedo" and (sought is None or sought.admits(seen.mark))

    def turn(seen: Observation) -> tuple[bool, int, int, float]:
        wholeness = _has_plan(seen.mark) * (1 + (seen.mark.form == BUILDING))
        return not may_lead(seen), -wholeness, _TURNS.get(seen.image, _OTHERS_TURN), -seen.listed_score

    for seen in sorted(observations, key=turn):
        check()
        ground = _Ground(seen.mark)
        same = leaders.same_as(seen, ground)
        if may_lead(seen) and not same:
            same = [len(leaders.marks)]
            leaders.put(same[0], replace(seen, scores={}, contrasts={}, views=[]), ground)
        elif may_lead(seen) and not _TURNS.get(seen.image, _OTHERS_TURN) and len(same) == 1:
            leader = leaders.marks[same[0]]
            longer = _both_traced(leader.mark, seen.mark) and seen.mark.size > _LONGER_TRACE * leader.mark.size
            if longer and (leader.mark.form == seen.mark.form or not _has_plan(leader.mark)):
                leaders.put(same[0], replace(leader, image=seen.image, mark=seen.mark, zone=seen.zone), ground)
        for leader in (leaders.marks[number] for number in same):
            leader.views.append(seen)
            leader.scores[seen.image] = max(leader.scores.get(seen.image, 0), seen.listed_score)
            if (seen.mark.shape == PIT) == (leader.mark.shape == PIT):  # A pit's contrast is not that of its rim.
                leader.contrasts.setdefault(seen.image, seen.mark.contrast)
    return sorted(leaders.marks.values(), key=lambda each: -thermal_score(each.scores))


def with_whole_plan(seen: Observation, leeway: float, pixel_m: float) -> Observation:
    """Completed from what the other images show of it."""
    from ...tracing.completion import completed

    mark = seen.mark
    for view in seen.views if not mark.cause else ():
        if view.image not in (seen.image, *DERIVED):
            mark = completed(mark, view.mark, max(leeway, seen.leeway, view.leeway), pixel_m)
    return replace(seen, mark=mark, views=[])


def same_pattern(first: Pattern, second: Pattern) -> bool:
    parallel = abs(math.sin(first.angle - second.angle)) < SAME_DIRECTION
    return parallel and abs(first.spacing / second.spacing - 1) < SAME_SPACING


class _Ground:
    """What a mark covers: as a `whole`, and with its `lines` alone."""

    def __init__(self, mark: Mark) -> None:
        self.mark, self.whole = mark, Footprint(mark)
        self.lines = Footprint(replace(mark, outline=None)) if mark.paths else self.whole

    @cached_property
    def points(self) -> np.ndarray:
        return np.asarray(probes([self.mark])[0, 0])

    @property
    def size(self) -> float:
        """The diameter of what encloses ground, though its own size is the length of its lines."""
        encloses = self.mark.outline is not None and (self.mark.paths or self.mark.form == PIT_GROUP)
        return 2 * math.sqrt(self.whole.area / math.pi) if encloses else self.mark.size


class _Leaders:
    """The observations that stand for their marks so far, by number."""

    def __init__(self, most: int, leeway: float) -> None:
        self.marks: dict[int, Observation] = {}
        self._grounds: dict[int, _Ground] = {}
        self._boxes, self._leeway = np.empty((4, most)), leeway

    def put(self, number: int, seen: Observation, ground: _Ground) -> None:
        self.marks[number], self._grounds[number] = seen, ground
        margin = max(self._leeway, seen.leeway)
        self._boxes[:, number] = (*(ground.whole.low - margin), *(ground.whole.high + margin))

    def same_as(self, seen: Observation, ground: _Ground) -> list[int]:
        left, top, right, bottom = self._boxes[:, : len(self.marks)]
        low, high = ground.whole.low - seen.leeway, ground.whole.high + seen.leeway
        near = np.flatnonzero((left <= high[0]) & (right >= low[0]) & (top <= high[1]) & (bottom >= low[1]))
        return [
            number
            for number, leader in ((number, self.marks[number]) for number in near.tolist())
            if leader.image != seen.image
            and _same(self._grounds[number], ground, max(self._leeway, leader.leeway, seen.leeway))
        ]


def _same(leader: _Ground, seen: _Ground, leeway: float) -> bool:
    first, second = leader.mark, seen.mark
    if first.form == PIT_GROUP and second.form == PIT:
        middles = np.array([each.points.mean(axis=0) for each in first.strokes] or [first.centre])
        return bool(np.hypot(*(middles - second.centre).T).min() < second.size / 2 + leeway)
    is_drawn = bool(second.paths) or second.shape == RING
    if _has_plan(first) and first.paths and is_drawn:
        if leader.lines.reaches(seen.points, leeway).mean() > _ON_LINES:
            return True
        if (
            first.form == BUILDING
            and not second.cause
            and leader.whole.reaches(seen.points, leeway).mean() > _IN_BUILDING
        ):
            return True
        if second.outline is None:
            return False
    small, large = sorted((leader.size, seen.size))
    # Two images may trace very different lengths of one line.
    like_in_size = large <= _MOST_SIZE_RATIO * small or (_both_traced(first, second) and not _has_plan(first))
    return like_in_size and leader.whole.shares(seen.whole, leeway, _LEAST_SHARED)


def _has_plan(mark: Mark) -> bool:
    """Whether the network drew it as a whole thing, of which other images may show parts."""
    return mark.known_form not in ("", LINEAR) and not mark.cause and mark.confidence > _LEAST_PLAN_CONFIDENCE


def _both_traced(first: Mark, second: Mark) -> bool:
    return {first.shape, second.shape} <= {LINE, OTHER}
