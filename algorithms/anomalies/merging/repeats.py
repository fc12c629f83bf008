"""Listing each thing once, where several detectors or tiles have found it. Lengths are in pixels."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..marks import PIT, RING, Mark, half_band
from .footprints import Footprint

_LEAST_SHARED = 0.6
"""Of the smaller mark's area. Less would drop close neighbours; more would list a mark twice where outlines differ."""
_MOST_AREA_RATIO = 4
"""Beyond this the smaller is a mark of its own, such as a pit on a ditch."""
_CENTRED, _LEAST_FILLING = 0.15, 0.4
"""In diameters of a ring. A smaller pit inside it, such as a grave, is a mark of its own."""


class Neighbours:
    """Finds the marks whose boxes meet another's."""

    def __init__(self, marks: list[Mark]) -> None:
        self._boxes = np.array([_box(mark) for mark in marks]).reshape(-1, 4).T.copy()

    def of(self, mark: Mark, margin: float = 0) -> list[int]:
        left, top, right, bottom = self._boxes
        own = _box(mark) + margin * np.array([-1, -1, 1, 1])
        return np.flatnonzero((left <= own[2]) & (right >= own[0]) & (top <= own[3]) & (bottom >= own[1])).tolist()


def _box(mark: Mark) -> np.ndarray:
    points, margin = mark.points, half_band(mark) if mark.outline is None else 0
    return np.append(points.min(axis=0) - margin, points.max(axis=0) + margin)


def listed_once(marks: list[Mark], check: Callable[[], None]) -> list[Mark]:
    """Of marks of one sign that cover much the same ground, the first. A ring and the pit in it are two."""
    near, footprints, kept = Neighbours(marks), [Footprint(mark) for mark in marks], np.zeros(len(marks), bool)

    def same(one: int, other: int) -> bool:
        small, large = sorted((footprints[one].area, footprints[other].area))
        ratio = _MOST_AREA_RATIO if (marks[one].shape == RING) == (marks[other].shape == RING) else _MOST_AREA_RATIO / 2
        alike = marks[one].contrast * marks[other].contrast > 0 and large < ratio * small
        return alike and footprints[one].shares(footprints[other], 0, _LEAST_SHARED)

    for number, mark in enumerate(marks):
        check()
        kept[number] = not any(kept[other] and same(number, other) for other in near.of(mark))
    return [mark for mark, is_kept in zip(marks, kept) if is_kept]


def not_fillings(marks: list[Mark]) -> list[int]:
    """The numbers of all but the pits that fill a traced ring, as a shaft fills its rim. The two are one thing.

    This comes after the choice of shapes and sign, so that a mound stays where its ditch is not sought.
    """
    rings = [mark for mark in marks if mark.known_form == RING and not mark.cause]
    near = Neighbours(rings)

    def fills(pit: Mark, ring: Mark) -> bool:
        centred = np.hypot(*(pit.centre - ring.centre)) < _CENTRED * ring.size
        return bool(centred and _LEAST_FILLING * ring.size < pit.size < ring.size)

    return [n for n, m in enumerate(marks) if m.form != PIT or not any(fills(m, rings[each]) for each in near.of(m))]
