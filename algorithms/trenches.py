"""Where trial trenches cut marks squarely, and as many at once as they can.

Places are complex numbers: metres east, plus i times metres north. Every mark offers trenches that are square to it.
The one that serves the most marks best is taken first, and so on, which is the usual greedy cover.
"""

from __future__ import annotations

import heapq
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

_GOOD_CUT = 0.6
"""Of the best cut through a mark. Less saves trenches, and cuts more marks askew or where they are faint."""
_WORST_SKEW = np.radians(25)
"""A cut that is so far from square is worth nothing. A good one is then within 16°."""
_BEYOND_M = 1.0
"""Of plain ground that a trench shows on either side of a mark."""
_CORNER_M = 4.0
"""Nearer to a corner or an end, a trench may run along a wall or miss it, since positions are not exact."""
_LEAST_CLARITY = 0.05
_EXTRA_CUT, _MOST_EXTRA_CUTS = 0.04, 3
"""What a second wall of a building, or the far side of a ring, adds. It only decides between equal cuts."""
_OFF_CENTRE = 0.03
"""What it costs to have a mark at a trench's end, where a small error of position loses it."""
_STATIONS, _SLIDES, _TURNS = 60, 9, 12
"""So many places along a mark, shifts along the trench and directions through a pit are tried. More are slower."""
_SKEWS = np.radians([0, 10, -10, 20, -20])


@dataclass(frozen=True)
class Trench:
    """`axis` is its direction, of length 1. It `serves` the targets with these numbers."""

    centre: complex
    axis: complex
    length_m: float
    width_m: float
    serves: tuple[int, ...] = ()
    is_good: bool = True

    @property
    def corners(self) -> np.ndarray:
        half = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j]) / 2
        return np.asarray(self.centre + self.axis * (half.real * self.length_m + 1j * half.imag * self.width_m))


@dataclass(frozen=True)
class Lines:
    """A mark's walls or ditches in short steps, each with its `strength` in any unit."""

    starts: np.ndarray
    ends: np.ndarray
    strength: np.ndarray
    width_m: float

    @property
    def places(self) -> np.ndarray:
        return np.asarray((self.starts + self.ends) / 2)

    @property
    def normals(self) -> np.ndarray:
        return np.asarray(1j * (self.ends - self.starts) / np.abs(self.ends - self.starts))

    @property
    def margin_m(self) -> float:
        return self.width_m / 2 + _BEYOND_M

    @cached_property
    def clarity(self) -> np.ndarray:
        """Up to 1, and less near corners and free ends."""
        is_joined = np.isin(self.starts, self.ends) & np.isin(self.ends, self.starts)
        is_across = np.abs((self.normals[:, None] / self.normals).imag) > np.sqrt(0.5)
        apart = np.where(is_across | ~is_joined, np.abs(self.places[:, None] - self.places), np.inf).min(axis=1)
        clarity = self.strength * np.clip(apart / _CORNER_M, 0.2, 1)
        return np.asarray(np.maximum(clarity / (clarity.max() or 1), _LEAST_CLARITY))

    def approaches(self, _: np.ndarray, *, thorough: bool) -> tuple[np.ndarray, np.ndarray]:
        """Places to cut, and the direction of each cut."""
        if thorough:
            return np.repeat(self.places, len(_SKEWS)), np.outer(self.normals, np.exp(1j * _SKEWS)).ravel()
        good = np.flatnonzero(self.clarity >= _GOOD_CUT)
        tried = np.union1d(good[:: len(good) // _STATIONS + 1], [self.clarity.argmax()])
        return self.places[tried], self.normals[tried]

    def cut(self, centres: np.ndarray, axes: np.ndarray, reach_m: float) -> tuple[np.ndarray, np.ndarray]:
        """How well each trench cuts it, from 0 to 1, and how often."""
        first, last = ((each - centres[:, None]) / axes[:, None] for each in (self.starts, self.ends))
        crosses, step = (first.imag <= 0) != (last.imag <= 0), last - first
        along = first.real - step.real * first.imag / np.where(crosses, step.imag, 1)
        skew = np.arctan2(np.abs(step.real), np.abs(step.imag))
        worth = self.clarity * np.clip(1 - (skew / _WORST_SKEW) ** 2, 0, 1) * (crosses & (np.abs(along) <= reach_m))
        # One that also runs along a wall would dig it away, and show no section of it.
        lengthwise = (np.abs(first.imag) < self.margin_m) & (np.abs(first.real) <= reach_m) & (skew > np.pi / 3)
        return worth.max(axis=1) / (1 + (np.abs(step) * lengthwise).sum(axis=1) / _CORNER_M), np.count_nonzero(
            worth, axis=1
        )


@dataclass(frozen=True)
class Spots:
    """A pit or a patch, or each pit of a group. An oblong one is best cut in the direction `across`."""

    places: np.ndarray
    radius_m: float
    across: complex = 0

    @property
    def margin_m(self) -> float:
        return self.radius_m + _BEYOND_M

    def approaches(self, others: np.ndarray, *, thorough: bool) -> tuple[np.ndarray, np.ndarray]:
        """In every direction, and straight towards the nearest of the `others`."""
        places = self.places[:: len(self.places) // _TURNS + 1]
        count = _TURNS * (len(_SKEWS) if thorough else 1)
        turns = (self.across or 1) * np.exp(1j * np.pi * np.arange(count) / count)
        steps = others - places[:, None]
        nearest = np.take_along_axis(steps, np.abs(steps).argsort(axis=1)[:, :_TURNS], axis=1)
        axes = np.hstack([np.tile(turns, (len(places), 1)), np.exp(1j * np.angle(nearest))])
        return np.repeat(places, axes.shape[1]), axes.ravel()

    def cut(self, centres: np.ndarray, axes: np.ndarray, reach_m: float) -> tuple[np.ndarray, np.ndarray]:
        local = (self.places - centres[:, None]) / axes[:, None]
        worth = np.clip(1 - (1.5 * local.imag / self.radius_m) ** 2, 0, 1) * (np.abs(local.real) <= reach_m)
        if self.across:
            worth *= np.maximum((axes / self.across).real[:, None] ** 2, _LEAST_CLARITY)
        return worth.max(axis=1), np.count_nonzero(worth, axis=1)


def _reach_m(target: Lines | Spots, length_m: float) -> float:
    """How far from a trench's middle it may lie."""
    return max(length_m / 2 - target.margin_m, length_m / 20)


class _Offers:
    """The trenches through one target, and what each is worth to it and to its neighbours."""

    def __init__(
        self, own: int, targets: list[Lines | Spots], near: list[int], length_m: float, *, thorough: bool
    ) -> None:
        pits = np.concatenate([[], *(targets[each].places for each in near if isinstance(targets[each], Spots))])
        places, axes = targets[own].approaches(pits, thorough=thorough)
        slides = np.linspace(-0.999, 0.999, _SLIDES)
        self.centres = (places[:, None] + axes[:, None] * slides * _reach_m(targets[own], length_m)).ravel()
        self.axes, self.near = np.repeat(axes, _SLIDES), np.array(near)
        self.worth = np.zeros((len(self.axes), len(near)))
        self.bonus = -_OFF_CENTRE * np.tile(np.abs(slides), len(axes))
        for start in range(0, len(self.axes), _STATIONS * _SLIDES):  # Which bounds the memory.
            part = slice(start, start + _STATIONS * _SLIDES)
            for column, number in enumerate(near):
                target = targets[number]
                worth, count = target.cut(self.centres[part], self.axes[part], _reach_m(target, length_m))
                self.worth[part, column] = worth if thorough and number == own else worth * (worth >= _GOOD_CUT)
                self.bonus[part] += _EXTRA_CUT * np.clip(count - 1, 0, _MOST_EXTRA_CUTS) * (number == own)
        self.own = self.worth[:, near.index(own)]
        self.is_open = self.own > 0

    def values(self, waiting: np.ndarray) -> np.ndarray:
        return np.where(self.is_open, self.worth[:, waiting[self.near]].sum(axis=1) + self.bonus, -np.inf)


def is_served(target: Lines | Spots, trench: Trench) -> bool:
    """By a trench that is there already, however well."""
    reach_m = trench.length_m / 2
    return bool(target.cut(np.array([trench.centre]), np.array([trench.axis]), reach_m)[0][0] > 0)


def propose(
    targets: list[Lines | Spots],
    length_m: float,
    width_m: float,
    is_free: Callable[[Trench], bool],
    check: Callable[[], None],
) -> Iterator[Trench]:
    """Each is yielded before the next is sought, so that `is_free` can keep them apart.

    A target that has no room for a good cut gets the best that is left, which is not `is_good`, or else none.
    """
    waiting, neighbours = np.ones(len(targets), bool), _neighbours(targets, length_m)
    for thorough in (False, True):
        offers, queue = {}, list[tuple[float, int]]()
        for number in np.flatnonzero(waiting).tolist():
            check()
            near = [each for each in neighbours[number] if waiting[each]]
            offers[number] = _Offers(number, targets, near, length_m, thorough=thorough)
            heapq.heappush(queue, (-np.inf, number))
        while queue:
            check()
            number = heapq.heappop(queue)[1]
            own = offers[number]
            values = own.values(waiting)
            for best in np.argsort(-values, kind="stable")[: own.is_open.sum() if waiting[number] else 0]:
                if queue and values[best] < -queue[0][0]:
                    heapq.heappush(queue, (-values[best], number))
                    break
                served = own.near[(own.worth[best] > 0) & waiting[own.near]].tolist()
                is_good = bool(own.own[best] >= _GOOD_CUT)
                trench = Trench(own.centres[best], own.axes[best], length_m, width_m, tuple(served), is_good)
                if is_free(trench):
                    waiting[served] = False
                    yield trench
                    break
                own.is_open[best] = False


def _neighbours(targets: list[Lines | Spots], length_m: float) -> list[list[int]]:
    """For each, those that one trench might reach too, and itself."""
    points = [np.column_stack([each.places.real, each.places.imag]) for each in targets]
    low, high = (np.array([extreme(each, axis=0) for each in points]) for extreme in (np.min, np.max))
    gaps = (np.maximum(low - end, start - high).clip(0) for start, end in zip(low, high))
    return [np.flatnonzero(np.hypot(*gap.T) <= length_m).tolist() for gap in gaps]
