"""One list from the marks and patterns of several images on one grid."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from .choices import Sought
from .footprints import Footprint
from .marks import LINE, OTHER, SAME_DIRECTION, SAME_SPACING, Mark, Pattern

KEYS = ("day", "night", "difference", "ati", "albedo", "day_remainder", "night_remainder")

_LATE_IMAGES = {"ati": 1, "albedo": 2}
"""Their marks come after those of the temperatures, whose contrasts are in kelvin and so mean more to a user."""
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
    """A mark that one `image` shows in the polygon `zone`, and its score in each image that shows it."""

    image: str
    mark: Mark
    zone: int = 0
    scores: dict[str, float] = field(default_factory=dict)

    @property
    def listed_score(self) -> float:
        """To the one decimal that users see, so that the list's order follows from its own attributes."""
        return round(self.mark.score, 1)


def thermal_score(scores: dict[str, float]) -> float:
    """The best in a thermal image."""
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

    A mark is described as its clearest image of temperatures shows it, and else as ATI does. The albedo only tells
    that a thermal mark is also plain to the eye, and adds none of its own. Nor does a view of it that is not `sought`.
    """
    leaders = _Leaders(len(observations), leeway)

    def may_lead(seen: Observation) -> bool:
        return seen.image != "albedo" and (sought is None or sought.admits(seen.mark))

    def turn(seen: Observation) -> tuple[bool, int, float]:
        return not may_lead(seen), _LATE_IMAGES.get(seen.image, 0), -seen.listed_score

    for seen in sorted(observations, key=turn):
        check()
        footprint = Footprint(seen.mark)
        same = leaders.same_as(seen, footprint)
        if may_lead(seen) and not same:
            same = [len(leaders.marks)]
            leaders.put(same[0], replace(seen, scores={}), footprint)
        elif may_lead(seen) and seen.image not in _LATE_IMAGES and len(same) == 1:
            leader = leaders.marks[same[0]]
            if _both_traced(leader.mark, seen.mark) and seen.mark.size > _LONGER_TRACE * leader.mark.size:
                leaders.put(same[0], replace(seen, scores=leader.scores), footprint)
        for number in same:
            scores = leaders.marks[number].scores
            scores[seen.image] = max(scores.get(seen.image, 0), seen.listed_score)
    return sorted(leaders.marks.values(), key=lambda each: -thermal_score(each.scores))


def same_pattern(first: Pattern, second: Pattern) -> bool:
    parallel = abs(math.sin(first.angle - second.angle)) < SAME_DIRECTION
    return parallel and abs(first.spacing / second.spacing - 1) < SAME_SPACING


class _Leaders:
    """The observations that stand for their marks so far, by number."""

    def __init__(self, most: int, leeway: float) -> None:
        self.marks: dict[int, Observation] = {}
        self._footprints: dict[int, Footprint] = {}
        self._boxes, self._leeway = np.empty((4, most)), leeway

    def put(self, number: int, seen: Observation, footprint: Footprint) -> None:
        self.marks[number], self._footprints[number] = seen, footprint
        self._boxes[:, number] = (*(footprint.low - self._leeway), *(footprint.high + self._leeway))

    def same_as(self, seen: Observation, footprint: Footprint) -> list[int]:
        left, top, right, bottom = self._boxes[:, : len(self.marks)]
        beside = (left <= footprint.high[0]) & (right >= footprint.low[0])
        near = np.flatnonzero(beside & (top <= footprint.high[1]) & (bottom >= footprint.low[1]))
        return [
            number
            for number in near.tolist()
            if _comparable(self.marks[number], seen)
            and self._footprints[number].shares(footprint, self._leeway, _LEAST_SHARED)
        ]


def _both_traced(first: Mark, second: Mark) -> bool:
    return {first.shape, second.shape} <= {LINE, OTHER}


def _comparable(first: Observation, second: Observation) -> bool:
    """Two images may trace very different lengths of one line."""
    small, large = sorted((first.mark.size, second.mark.size))
    like_in_size = large <= _MOST_SIZE_RATIO * small or _both_traced(first.mark, second.mark)
    return first.image != second.image and like_in_size
