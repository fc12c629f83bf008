"""Where the names of marks go on a map, so that each can only be read as that of its own mark.

Lengths are millimetres on the page. The names are placed one by one, each at the nearest place that is free.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

_DIRECTIONS = np.exp(1j * np.radians([45, 135, -45, -135, 90, -90, 0, 180, 22, 68, 112, 158, -22, -68, -112, -158]))
"""In the order in which a reader looks for a name."""
_BESIDE_MM = 0.7
"""From its mark, where a name needs no leader."""
_LEADERS_MM = (3, 5, 8, 12, 17, 24, 33, 45, 60)
_OPTIONAL_LEADERS = 2
"""A name that is not required tries so many of those. More would name more marks, and cover the map in lines."""
_CLEAR_MM = 2.2
"""A name without a leader is so far from other marks. Less would leave a doubt whose it is; more draws more leaders."""
_PADDING_MM = 0.4
_STEP_MM = 0.7
"""Between the points that stand for an outline or a leader. It is less than any name's height."""


@dataclass(frozen=True)
class Named:
    """A visible mark: its `rings`, and its name's width and height, or None if it is not to be named."""

    rings: list[np.ndarray]
    size: tuple[float, float] | None = None
    required: bool = False


@dataclass(frozen=True)
class LabelPlace:
    """A `leader` runs from the mark to the edge of the name."""

    centre: np.ndarray
    leader: np.ndarray | None


def place_labels(marks: list[Named], page: tuple[float, float]) -> list[LabelPlace | None]:
    """Required names first, and else in the order given. None where there is no room, or the mark is off the page."""
    sheet = _Sheet([_on_page(mark.rings, page) for mark in marks], page)
    places: list[LabelPlace | None] = [None] * len(marks)
    for number in sorted(range(len(marks)), key=lambda each: not marks[each].required):
        size = marks[number].size
        if size and len(sheet.outlines[number]):
            places[number] = sheet.place(number, np.array(size) / 2 + _PADDING_MM, required=marks[number].required)
    return places


def _along(line: np.ndarray) -> np.ndarray:
    lengths = np.concatenate([[0], np.hypot(*np.diff(line, axis=0).T).cumsum()])
    stations = np.linspace(0, lengths[-1], min(int(lengths[-1] / _STEP_MM), 10_000) + 2)
    return np.column_stack([np.interp(stations, lengths, axis) for axis in line.T])


def _on_page(rings: list[np.ndarray], page: tuple[float, float]) -> np.ndarray:
    points = np.vstack([np.empty((0, 2)), *map(_along, rings)])
    return np.asarray(points[((points >= 0) & (points <= page)).all(axis=1)])


def _any_within(points: np.ndarray, centre: np.ndarray, half: np.ndarray) -> bool:
    return bool((np.abs(points - centre) < half).all(axis=-1).any())


class _Sheet:
    """The outlines on the page, and the names and leaders that are on it so far."""

    def __init__(self, outlines: list[np.ndarray], page: tuple[float, float]) -> None:
        self.outlines, self._page = outlines, np.array(page)
        self._points = np.vstack([np.empty((0, 2)), *outlines])
        self._owners = np.repeat(np.arange(len(outlines)), [len(each) for each in outlines])
        self._centres, self._halves, self._leaders = (np.empty((0, 2)) for _ in range(3))

    def place(self, number: int, half: np.ndarray, *, required: bool) -> LabelPlace | None:
        """In a crowd a required name may lie over outlines, and where the page is full over other names."""
        gaps = (_BESIDE_MM, *_LEADERS_MM[: None if required else _OPTIONAL_LEADERS])
        own = self.outlines[number]
        low, high = own.min(axis=0), own.max(axis=0)
        near = (np.abs(self._points - (low + high) / 2) < (high - low) / 2 + gaps[-1] + 2 * half + _CLEAR_MM).all(
            axis=1
        )
        others = self._points[near & (self._owners != number)]
        best: tuple[int, LabelPlace] | None = None
        for place in (_candidate(own, half, way, gap) for gap in gaps for way in _DIRECTIONS):
            faults = self._faults(place, half, own, others)
            if best is None or faults < best[0]:
                best = faults, place
            if not faults:
                break
        if best is None or (best[0] and not required):
            return None
        place = best[1]
        self._centres, self._halves = np.vstack([self._centres, place.centre]), np.vstack([self._halves, half])
        if place.leader is not None:
            self._leaders = np.vstack([self._leaders, _along(place.leader)])
        return place

    def _faults(self, place: LabelPlace, half: np.ndarray, own: np.ndarray, others: np.ndarray) -> int:
        """0 for a free place. Each fault outweighs all those after it."""
        centre, leader = place.centre, np.empty((0, 2)) if place.leader is None else _along(place.leader)
        faults = (
            (centre < half).any() or (centre + half > self._page).any(),
            _any_within(self._centres, centre, self._halves + half),
            place.leader is None and _any_within(others, centre, half + _CLEAR_MM),
            _any_within(self._leaders, centre, half) or _any_within(leader[:, None], self._centres, self._halves),
            _any_within(others, centre, half) or _any_within(own, centre, half),
        )
        return sum(int(fault) << weight for weight, fault in enumerate(reversed(faults)))


def _candidate(outline: np.ndarray, half: np.ndarray, way: complex, gap: float) -> LabelPlace:
    """Off the outline's furthest point in this direction."""
    direction = np.array([way.real, way.imag])
    edge = outline[(outline @ direction).argmax()] + gap * direction
    centre = edge + half * (direction * np.sqrt(2)).clip(-1, 1)
    if gap == _BESIDE_MM:
        return LabelPlace(centre, None)
    ends = outline.clip(centre - half, centre + half)
    nearest = np.hypot(*(ends - outline).T).argmin()
    return LabelPlace(centre, np.array([outline[nearest], ends[nearest]]))
