"""What the detectors find, and the geometry that they share.

Places are x and y in pixels, with the first pixel's centre at (0.5, 0.5). Lengths are in pixels, and angles in radians
from the x axis towards the y axis. Scores are in standard deviations of the local noise.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

PIT, RING, LINE, OTHER = "pit", "ring", "line", "other"
BUILDING, ENCLOSURE, TRACKWAY, LINEAR = "building", "enclosure", "trackway", "linear"
PIT_GROUP, PATCH = "pit group", "patch"
"""With `PIT` and `RING` these are the forms, which name a thing more closely than the four shapes do."""
SAME_DIRECTION, SAME_SPACING = 0.3, 0.15
"""Two patterns are one within this sine of the angle between them, and this share of their spacing. Looser keeps curved
ridges together, and merges the patterns of neighbouring fields."""
_THINNEST_BAND_PX = 1.5
"""No line is drawn or compared as narrower. Less is truer to a hairline, but would hide it on the map."""
WARM_COLOUR, COOL_COLOUR = "#ff5a36", "#2ec5ff"

_SIZE_MARGIN = 1.15
"""The factor by which a size may pass the limits. Less loses marks of the very size asked for; more lists others."""
_CIRCLE_POINTS = 48
_HEADING_POINTS = 3
"""A heading is the chord over so many points each way. More steadies it, and rounds off corners."""


@dataclass(frozen=True)
class Limits:
    """The diameters sought, and the least score."""

    smallest: float
    largest: float
    threshold: float

    def admit(self, size: float) -> bool:
        """With a margin, since a faint mark's size is known to a sixth or so."""
        return self.smallest / _SIZE_MARGIN <= size <= self.largest * _SIZE_MARGIN


@dataclass(frozen=True)
class Traits:
    """NaN where they were not measured.

    `wobble` is a compact mark's outline's departure from an ellipse, in radii. `roughness` is that of the ground round
    it over its contrast, and `prominence` its contrast over the spread of the wider scene.

    Of what the network drew: `likeness` is how surely it takes the lines for a ring, or else for something with
    corners. `traced` is their length without the gaps, and `closure` the share of its circuit that was traced.

    `doubt` is how surely the network sees a track, an edge or an object on the mark, and `nearby` the share of its
    surroundings that has edges and objects.
    """

    wobble: float = np.nan
    roughness: float = np.nan
    prominence: float = np.nan
    likeness: float = np.nan
    traced: float = np.nan
    closure: float = np.nan
    doubt: float = np.nan
    nearby: float = np.nan


@dataclass(frozen=True)
class Stroke:
    """A line of the plan, along the middle of a wall or ditch. It is not `seen` where it only bridges a gap."""

    points: np.ndarray
    width: float
    confidence: float = np.nan
    seen: bool = True


@dataclass(frozen=True)
class Mark:
    """A compact mark has an `outline`. One that was traced has `paths` instead, and covers `width` about them.
    One that encloses ground may have both. `strokes` are its lines as they are drawn in the plan.

    `contrast` is in the image's units, positive if the mark is higher than its surroundings. A ring's `length` is its
    diameter and its `width` that of its band.

    `confidence` is the network's, from 0 to 1, and `cause` is a surface cause that the network saw.
    """

    shape: str
    contrast: float
    score: float
    length: float
    width: float
    angle: float = np.nan
    outline: np.ndarray | None = None
    paths: tuple[np.ndarray, ...] = ()
    traits: Traits = Traits()
    known_form: str = ""
    strokes: tuple[Stroke, ...] = ()
    confidence: float = np.nan
    cause: str = ""

    @property
    def form(self) -> str:
        """The `known_form`, or else the nearest to its shape."""
        return self.known_form or {LINE: LINEAR, OTHER: ENCLOSURE if self.paths else PATCH}.get(self.shape, self.shape)

    @property
    def points(self) -> np.ndarray:
        return np.vstack(self.paths) if self.outline is None else self.outline

    @property
    def size(self) -> float:
        """The diameter, or the length of what was traced."""
        return self.length if self.paths or self.shape == RING else float(np.sqrt(self.length * self.width))

    @property
    def centre(self) -> np.ndarray:
        return np.asarray(self.points.mean(axis=0))

    def moved(self, offset: np.ndarray) -> Mark:
        outline = None if self.outline is None else self.outline + offset
        strokes = tuple(replace(each, points=each.points + offset) for each in self.strokes)
        return replace(self, outline=outline, paths=tuple(path + offset for path in self.paths), strokes=strokes)

    def scaled(self, factor: float) -> Mark:
        """On pixels that are so many times finer."""
        if factor == 1:
            return self
        return replace(
            self,
            length=self.length * factor,
            width=self.width * factor,
            outline=None if self.outline is None else self.outline * factor,
            paths=tuple(path * factor for path in self.paths),
            traits=replace(self.traits, traced=self.traits.traced * factor),
            strokes=tuple(replace(s, points=s.points * factor, width=s.width * factor) for s in self.strokes),
        )


@dataclass(frozen=True)
class Pattern:
    """Regular parallel lines that run at `angle`, in `boxes` of left, top, right and bottom."""

    angle: float
    spacing: float
    contrast: float
    boxes: np.ndarray


def strokes_of(mark: Mark) -> tuple[Stroke, ...]:
    """Its lines in the plan. What the filters found has its paths, or its circle; a pit or a patch has none."""
    if mark.strokes:
        return tuple(replace(s, confidence=mark.confidence) if np.isnan(s.confidence) else s for s in mark.strokes)
    if mark.paths:  # The joins between its pieces are paths of two points.
        return tuple(Stroke(path, mark.width, mark.confidence, seen=len(path) > 2) for path in mark.paths)
    if mark.shape == RING:
        circle = mark.centre + directions(_CIRCLE_POINTS) * mark.length / 2
        return (Stroke(np.vstack([circle, circle[:1]]), mark.width, mark.confidence),)
    return ()


def half_band(mark: Mark) -> float:
    """How far a traced mark reaches to either side of its paths."""
    return max(mark.width, _THINNEST_BAND_PX) / 2


def directions(count: int) -> np.ndarray:
    """Unit vectors evenly round the circle."""
    angles = np.arange(count) * 2 * np.pi / count
    return np.column_stack([np.cos(angles), np.sin(angles)])


def main_axis(points: np.ndarray) -> tuple[float, float, float]:
    """The angle of the points' long axis, and how far they reach along and across it."""
    angle, length, width = main_axes(points[None])[0].tolist()
    return angle, length, width


def main_axes(clouds: np.ndarray) -> np.ndarray:
    """A row of `main_axis` for each of a stack (clouds, points, 2)."""
    offsets = clouds - clouds.mean(axis=1, keepdims=True)
    axes = np.linalg.eigh(offsets.transpose(0, 2, 1) @ offsets)[1]
    width, length = np.ptp(offsets @ axes, axis=1).T
    return np.column_stack([np.arctan2(axes[:, 1, 1], axes[:, 0, 1]), length, width])


def path_length(path: np.ndarray) -> float:
    return float(np.hypot(*np.diff(path, axis=0).T).sum())


def distances_along(path: np.ndarray) -> np.ndarray:
    """Of each point, from the first."""
    return np.append(0, np.cumsum(np.hypot(*np.diff(path, axis=0).T)))


def points_at(path: np.ndarray, places: np.ndarray, stations: np.ndarray) -> np.ndarray:
    """Points on a path at the `stations`, on a scale on which its own points lie at `places`."""
    return np.column_stack([np.interp(stations, places, axis) for axis in path.T])


def headings(path: np.ndarray) -> np.ndarray:
    """A unit vector along the path at each point."""
    index = np.arange(len(path))
    ahead = path[np.minimum(index + _HEADING_POINTS, len(path) - 1)]
    behind = path[np.maximum(index - _HEADING_POINTS, 0)]
    steps = ahead - behind
    return steps / np.maximum(np.hypot(*steps.T), 1e-9)[:, None]


def normals(path: np.ndarray) -> np.ndarray:
    """A unit vector across the path at each point."""
    return np.asarray(headings(path)[:, ::-1] * (-1, 1))
