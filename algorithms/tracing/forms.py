"""What form a group of strands has, and which of its parts do not belong to it.

Lengths are in the network's pixels unless in `_m`.
"""

from __future__ import annotations

import numpy as np
from scipy import ndimage
from scipy.spatial import ConvexHull

from ..anomalies.marks import BUILDING, ENCLOSURE, LINEAR, main_axis, path_length
from .fitting import straight_runs
from .strands import Fact, Strand, pooled

_ALIGNED_RADIANS, _SKEW_RADIANS = 0.2, 0.4
"""A wall runs within the first of one of two axes. Those are square within the second, which allows for an oblique
photograph. Wider takes frost cracks for rooms."""
_LEAST_WALL_PX = 7
"""A shorter run has no direction to speak of."""
_TRIAL_AXES = np.arange(60) * np.pi / 60

_CORE_PERCENTILE = 70
_ALIGNED_SHARE, _STRAY_SHARE = 0.6, 0.88
"""Of the confidence in a group's core, which a loose end must keep: if it runs along an axis, and if it does not.
Lower keeps more of a faint wing, and more gullies and tracks that happen to touch the site."""
_STRETCH_POINTS = 7

_CLOSURE, _BREADTH = 0.62, 0.12
"""What encloses ground runs along this share of its convex hull, and is this broad for its length. Two sides of a
square have a closure of 0.59, and three of 0.75."""
_RIM_SHARE = 0.15
"""Of the breadth. What lies this near the hull runs along it."""
_SQUARENESS, _CROSS_SHARE = 0.62, 0.08
"""So much of a building's walls runs along its axes, and at least so much along each."""
_INNER_SHARE = 0.18
"""Of the hull's perimeter. With so much wall across the inside, it has rooms."""
_RUIN_SHARE = 0.85
"""Of that perimeter. With rooms and so much wall in all, it is a building although its outer wall is missing."""
_SURELY_CORNERED, _EASED = 0.42, 0.8
"""Where the network sees corners this surely in lines that enclose nothing, that share of the walls will do for a ruin.
Less takes more crossing ditches for one."""
_WIDEST_HOUSE_M = 14
"""Without rooms, anything broader is an enclosure: one roof seldom spanned more."""


class Hull:
    """The convex hull round some points, with a margin."""

    def __init__(self, points: np.ndarray, margin: float) -> None:
        around = np.array([(1, 0), (0.7, 0.7), (0, 1), (-0.7, 0.7), (-1, 0), (-0.7, -0.7), (0, -1), (0.7, -0.7)])
        padded = (points[:, None] + margin * around).reshape(-1, 2)
        hull = ConvexHull(padded)
        self.corners: np.ndarray = padded[hull.vertices]
        self.perimeter = path_length(np.vstack([self.corners, self.corners[:1]]))
        self.outwards, self._offsets = hull.equations[:, :2], hull.equations[:, 2]

    def depths(self, points: np.ndarray) -> np.ndarray:
        """How far each point lies inside each side."""
        return np.asarray(-(points @ self.outwards.T + self._offsets))


class Walls:
    """All the points of some strands, with the direction of the straight run that each lies on.

    `axes` is 1 or 2 for a point that runs along the first or the second axis of the whole, and otherwise 0.
    """

    def __init__(self, strands: list[Strand]) -> None:
        self.strands = strands
        self.points = np.vstack([each.points for each in strands])
        self.shares = np.concatenate([each.shares for each in strands])
        self.confidence = np.concatenate([each.facts[:, Fact.CONFIDENCE] for each in strands])
        self.angles, lengths = np.vstack([_runs_at(each) for each in strands]).T
        along = (_between(self.angles, _TRIAL_AXES[:, None]) < _ALIGNED_RADIANS) & (lengths >= _LEAST_WALL_PX)
        votes = (along * np.cos(3 * _between(self.angles, _TRIAL_AXES[:, None]))) @ (self.shares * self.confidence**2)
        first = votes.argmax()
        off_square = np.pi / 2 - _between(_TRIAL_AXES, _TRIAL_AXES[first])
        second = np.where(off_square < _SKEW_RADIANS, (votes + 1) * np.cos(2 * off_square), -1).argmax()
        self.axes = along[first] + 2 * along[second]

    def share_along(self, axis: int) -> float:
        return float(self.shares @ (self.axes == axis) / self.shares.sum())

    @property
    def squareness(self) -> float:
        """The share that runs along the axes; none if there is only one."""
        shares = self.share_along(1), self.share_along(2)
        return sum(shares) if min(shares) > _CROSS_SHARE else 0.0


def _between(angles: np.ndarray, others: np.ndarray) -> np.ndarray:
    return np.asarray(np.abs((angles - others + np.pi / 2) % np.pi - np.pi / 2))


def _runs_at(strand: Strand) -> np.ndarray:
    """For each point, the angle and the length of its straight run."""
    result = np.empty((len(strand), 2))
    for run in straight_runs(strand.points, strand.tolerance):
        x, y = strand.points[run.stop - 1] - strand.points[run.start]
        result[run] = np.arctan2(y, x), np.hypot(x, y)
    return result


def without_strays(strands: list[Strand]) -> tuple[list[Strand], list[Strand]]:
    """What belongs together, and the loose ends that were cut from it."""
    walls = Walls(strands)
    core = np.percentile(walls.confidence[walls.shares > 0], _CORE_PERCENTILE)
    steady = np.concatenate(
        [ndimage.median_filter(each.facts[:, Fact.CONFIDENCE], _STRETCH_POINTS, mode="nearest") for each in strands]
    )
    fits = steady >= core * np.where(walls.axes > 0, _ALIGNED_SHARE, _STRAY_SHARE)
    if not fits.any():
        return strands, []
    inside = Hull(walls.points[fits], 2).depths(walls.points).min(axis=1) > 0
    fits |= inside & (walls.axes > 0)
    kept, strays = [], []
    for strand, own in zip(strands, np.split(fits, np.cumsum([len(each) for each in strands])[:-1])):
        # A few points that fit are the glow of the wall that it leaves.
        firm = ndimage.binary_opening(own, np.ones(min(_STRETCH_POINTS + int(strand.width), len(strand))))
        wanted = (np.cumsum(firm) > 0) & (np.cumsum(firm[::-1])[::-1] > 0) | (strand.closed and firm.mean() > 0.5)
        for part in strand.parts(~wanted):  # A stub is the end of its wall, where the confidence always falls.
            strays += [part] * (len(part) > _STRETCH_POINTS or not wanted.any())
        for stub in (slice(_STRETCH_POINTS + 1), slice(-_STRETCH_POINTS - 1, None)):
            wanted[stub] |= wanted[stub].any()
        kept += [strand] if wanted.all() else strand.parts(wanted)
    return kept, strays


def is_cornered(strands: list[Strand]) -> bool:
    return bool(pooled(strands)[0][Fact.CORNERED] > _SURELY_CORNERED)


def form_of(strands: list[Strand], pixel_m: float) -> tuple[str, float]:
    """Its form, and its closure: the share of its circuit that was traced, or 1 for a whole range of rooms."""
    means, length = pooled(strands)
    _, along, across = main_axis(np.vstack([each.points for each in strands]))
    if across < max(_BREADTH * along, 1.5 * means[Fact.WIDTH], 4):
        return LINEAR, np.nan
    walls = Walls(strands)
    hull = Hull(walls.points, 0.1)
    depths = hull.depths(walls.points)
    depth, breadth = depths.min(axis=1), float(depths.max(axis=0).min())
    outwards = hull.outwards[depths.argmin(axis=1)]
    along_rim = np.abs(np.cos(walls.angles) * outwards[:, 0] + np.sin(walls.angles) * outwards[:, 1]) < 0.5
    # The inner ditch of a double enclosure runs along the outer one, and divides nothing.
    on_rim = along_rim & (depth < _RIM_SHARE * breadth + 1)
    inner = ~on_rim & (walls.axes > 0) & (depth > means[Fact.WIDTH] / 2 + 1)
    closure = min(float(walls.shares @ on_rim) / hull.perimeter, 1)
    eased = _EASED if closure < _CLOSURE and is_cornered(strands) else 1
    square = walls.squareness > _SQUARENESS
    has_rooms = walls.shares @ inner > eased**2 * _INNER_SHARE * hull.perimeter
    if square and length > eased * _RUIN_SHARE * hull.perimeter and has_rooms:
        return BUILDING, min(max(closure, length / hull.perimeter - _RUIN_SHARE / 2), 1)
    only_two_sides = not walls.squareness and breadth < 3 * _BREADTH * along
    if closure < _CLOSURE or only_two_sides:
        return LINEAR, np.nan
    return BUILDING if square and breadth * pixel_m < _WIDEST_HOUSE_M else ENCLOSURE, closure
