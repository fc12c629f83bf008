"""Straight runs, corners and arcs through traced points, so that a plan looks drawn. Lengths are in pixels."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

_ARC_STEP_RADIANS = 0.12
"""Between the points of a drawn arc. Less is smoother, and makes larger files."""
_LEAST_ARC_POINTS = 14
_ARC_STRICTNESS = 0.75
"""An arc must fit within this share of the tolerance. More rounds off corners; less draws curves as polygons."""
_CHAMFER_TOLERANCES = 5
"""A run this short between two others is a corner that the tracing rounded. Longer loses real jogs in a wall."""
_CORNER_SINE = 0.35
"""Runs at a wider angle end where they cross. At a narrower one that place is too unsure."""


@dataclass(frozen=True)
class Circle:
    centre: np.ndarray
    radius: float

    @classmethod
    def through(cls, points: np.ndarray) -> Circle:
        """By the least squares of Kåsa (1976). Points on a line give a very large one."""
        middle = points.mean(axis=0)
        offsets = points - middle
        squares = np.square(offsets).sum(axis=1)
        centre = np.linalg.solve(offsets.T @ offsets + 1e-9 * np.eye(2), offsets.T @ squares / 2)
        return cls(middle + centre, float(np.sqrt(centre @ centre + squares.mean())))

    def polar(self, points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        x, y = (points - self.centre).T
        return np.hypot(x, y), np.arctan2(y, x)

    def at(self, angles: np.ndarray, radii: np.ndarray | float) -> np.ndarray:
        return np.asarray(self.centre + np.column_stack([np.cos(angles), np.sin(angles)]) * np.reshape(radii, (-1, 1)))


@dataclass
class _Run:
    """From point `first` to point `last`, drawn through `line`: two points if it is straight."""

    first: int
    last: int
    line: np.ndarray

    @property
    def straight(self) -> bool:
        return len(self.line) == 2


def drawn(points: np.ndarray, tolerance: float, *, arcs: bool) -> tuple[np.ndarray, np.ndarray]:
    """The corners of a line that keeps near the points, and for each the number of the point that it stands for."""
    found = _merged(points, _split(points, tolerance, arcs), tolerance, arcs)
    found = _without_chamfers(found, tolerance)
    closed = len(found) > 2 and bool((points[0] == points[-1]).all())
    for before, after in zip(found, found[1:] + found[:1] * closed):
        crossing = _crossing(before, after, tolerance)
        before.line[-1] = after.line[0] = (before.line[-1] + after.line[0]) / 2 if crossing is None else crossing
    corners = np.vstack([found[0].line[:1], *(run.line[1:] for run in found)])
    numbers = np.concatenate([[0], *(np.linspace(run.first, run.last, len(run.line))[1:] for run in found)])
    return corners, numbers


def straight_runs(points: np.ndarray, tolerance: float) -> list[slice]:
    """Neighbouring runs share the point where they meet."""
    found = _merged(points, _split(points, tolerance, arcs=False), tolerance, arcs=False)
    return [slice(run.first, run.last + 1) for run in found]


def _split(points: np.ndarray, tolerance: float, arcs: bool) -> list[_Run]:
    """What no one run fits is cut at its point farthest from the chord."""
    found, waiting = [], [(0, len(points) - 1)]
    while waiting:
        first, last = waiting.pop()
        run = _fitted(points, first, last, tolerance, arcs)
        if run:
            found.append(run)
            continue
        offsets, chord = points[first + 1 : last] - points[first], points[last] - points[first]
        length = float(np.hypot(*chord))
        away = np.abs(offsets @ (chord[1], -chord[0])) if length > 3 * tolerance else np.hypot(*offsets.T)
        cut = first + 1 + int(away.argmax())
        waiting += [(cut, last), (first, cut)]
    return found


def _merged(points: np.ndarray, found: list[_Run], tolerance: float, arcs: bool) -> list[_Run]:
    merged = found[:1]
    for run in found[1:]:
        both = _fitted(points, merged[-1].first, run.last, tolerance, arcs)
        merged[-1:] = [both] if both else [merged[-1], run]
    return merged


def _fitted(points: np.ndarray, first: int, last: int, tolerance: float, arcs: bool) -> _Run | None:
    own = points[first : last + 1]
    middle = own.mean(axis=0)
    x, y = (own - middle).T
    angle = np.arctan2(2 * x @ y, x @ x - y @ y) / 2
    east, south = np.cos(angle), np.sin(angle)
    along = x * east + y * south
    doubles_back = np.ptp(along) > abs(along[-1] - along[0]) + 2 * tolerance
    if len(own) < 3 or (np.abs(y * east - x * south).max() <= tolerance and not doubles_back):
        return _Run(first, last, middle + np.outer(along[[0, -1]], (east, south)))
    if not arcs or len(own) < _LEAST_ARC_POINTS:
        return None
    circle = Circle.through(own)
    radii, angles = circle.polar(own)
    if np.abs(radii - circle.radius).max() > _ARC_STRICTNESS * tolerance:
        return None
    start, stop = np.unwrap(angles)[[0, -1]]
    return _Run(
        first, last, circle.at(np.linspace(start, stop, int(abs(stop - start) / _ARC_STEP_RADIANS) + 3), circle.radius)
    )


def _without_chamfers(found: list[_Run], tolerance: float) -> list[_Run]:
    kept = found[:1]
    for run, after in zip(found[1:], found[2:]):
        short = run.last - run.first <= _CHAMFER_TOLERANCES * tolerance
        if short and _crossing(kept[-1], after, tolerance) is not None:
            kept[-1].last = after.first = (run.first + run.last) // 2
        else:
            kept.append(run)
    return kept + found[-1:] * (len(found) > 1)


def _crossing(before: _Run, after: _Run, tolerance: float) -> np.ndarray | None:
    """Of two straight runs, if it is a sure one near their ends."""
    if not (before.straight and after.straight):
        return None
    point = crossing(before.line, after.line)
    near = (
        point is not None
        and np.hypot(*(point - (before.line[-1] + after.line[0]) / 2)) < _CHAMFER_TOLERANCES * tolerance
    )
    return point if near else None


def crossing(one: np.ndarray, other: np.ndarray) -> np.ndarray | None:
    """Of the endless lines through two pairs of points; None where they are nearly parallel."""
    (x, y), (u, v) = one[1] - one[0], other[1] - other[0]
    cross = x * v - y * u
    if abs(cross) <= _CORNER_SINE * np.hypot(x, y) * np.hypot(u, v):
        return None
    return np.asarray(one[0] + (other[0] - one[0]) @ (v, -u) / cross * np.array([x, y]))
