"""Joining strands end to end: straight on through junctions, across tiles and over gaps, and round corners.

Lengths are in the network's pixels.
"""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree

from .strands import Fact, Strand

_HEADING_POINTS = 10
"""An end points along the chord over so many points. More is steadier, and lags on a curve."""
_TOUCHING_PX = 3.5
"""Ends this near are one line at a junction or a seam, and leave no gap."""
_GAP_PX, _GAP_WIDTHS, _GAP_SHARE = 14, 3, 0.8
"""The longest gap, and its greatest share of the two strands' length. Longer joins more of a faint ditch, and more that
is unrelated."""
_MOST_GAP_PX = 40
_TURN_AT_JUNCTION, _TURN_OVER_GAP = 0.8, 0.5
"""In radians, between each end and the way across. More follows tighter curves, and takes wrong turnings."""
_ASIDE_PX = 1.5
"""So much of a step to the side is not counted as a turn."""
_TURN_COST_PX = 20
"""A radian of turning is as bad as so much gap."""


def linked(strands: list[Strand]) -> list[Strand]:
    """Each end gets at most one partner, the best first. Strands of one sign only."""
    open_ones = [each for each in strands if not each.closed]
    partners = _partners(open_ones) if open_ones else {}
    found, used = [each for each in strands if each.closed], set()
    free_ends = [end for end in range(2 * len(open_ones)) if end not in partners]
    for first in (*free_ends, *range(0, 2 * len(open_ones), 2)):
        parts: list[Strand] = []
        end: int | None = first
        while end is not None and end // 2 not in used:
            used.add(end // 2)
            parts.append(open_ones[end // 2][:: -1 if end % 2 else 1])
            end = partners.get(end ^ 1)
        if parts:
            found.append(_joined(parts + [parts[0][:1]] * (end is not None)))
    return found


def ends_of(strands: list[Strand]) -> tuple[np.ndarray, np.ndarray]:
    """The places of the first and the last point of each in turn, and the ways in which they point outwards."""
    places = np.array([each.points[[0, -1]] for each in strands]).reshape(-1, 2)
    steps = [min(_HEADING_POINTS, len(each) - 1) for each in strands]
    ahead = places - np.array([each.points[[step, -1 - step]] for each, step in zip(strands, steps)]).reshape(-1, 2)
    return places, ahead / np.maximum(np.hypot(*ahead.T), 1e-9)[:, None]


def _partners(strands: list[Strand]) -> dict[int, int]:
    """End 2n is the first point of strand n, and 2n + 1 its last."""
    places, ahead = ends_of(strands)
    lengths, widths = np.repeat([(each.length, each.width) for each in strands], 2, axis=0).T
    one, other = cKDTree(places).query_pairs(_MOST_GAP_PX, output_type="ndarray").T
    across = places[other] - places[one]
    gap = np.hypot(*across.T)
    bend = np.arccos(np.clip(-(ahead[one] * ahead[other]).sum(axis=1), -1, 1))
    veer = np.maximum(_veer(ahead[one], across), _veer(ahead[other], -across))
    touching = gap <= _TOUCHING_PX
    crowd = np.bincount(np.append(one[touching], other[touching]), minlength=len(places))
    corner = touching & (crowd[one] == 1) & (crowd[other] == 1) & (bend < 2.2)
    longest = _GAP_PX + _GAP_WIDTHS * np.minimum(widths[one], widths[other])
    longest = np.minimum(
        longest, _GAP_SHARE * np.minimum(lengths[one] + lengths[other], 3 * np.minimum(lengths[one], lengths[other]))
    )
    bridged = (gap < longest) & (veer < _TURN_OVER_GAP) & (bend < 1.6 * _TURN_OVER_GAP)
    allowed = np.flatnonzero((touching & (bend < _TURN_AT_JUNCTION)) | corner | bridged)
    costs = gap + _TURN_COST_PX * np.where(touching, bend / 2, bend / 2 + veer)
    partners: dict[int, int] = {}
    for pair in allowed[np.argsort(costs[allowed], kind="stable")]:
        first, second = int(one[pair]), int(other[pair])
        too_short_to_close = first // 2 == second // 2 and lengths[first] < 4 * _TOUCHING_PX
        if first not in partners and second not in partners and not too_short_to_close:
            partners[first], partners[second] = second, first
    return partners


def _veer(ahead: np.ndarray, across: np.ndarray) -> np.ndarray:
    along = (ahead * across).sum(axis=1)
    aside = np.abs(ahead[:, 0] * across[:, 1] - ahead[:, 1] * across[:, 0])
    return np.asarray(np.arctan2(np.maximum(aside - _ASIDE_PX, 0), along))


def _joined(parts: list[Strand]) -> Strand:
    points, facts = [parts[0].points], [parts[0].facts]
    for before, part in zip(parts, parts[1:]):
        gap = float(np.hypot(*(part.points[0] - before.points[-1])))
        if gap > _TOUCHING_PX:
            points.append(np.linspace(before.points[-1], part.points[0], int(gap) + 1)[1:-1])
            facts.append(np.zeros((len(points[-1]), len(Fact)), np.float32))
        points.append(part.points)
        facts.append(part.facts)
    return Strand(np.vstack(points), np.vstack(facts), parts[0].sign)
