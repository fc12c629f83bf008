"""Rings: a band-pass filter averaged round circles of each radius, checked sector by sector."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np
from scipy.special import j0

from ..statistics import middle_of
from .claims import Claims, value_at
from .levels import Level, band_pass, half_height, middle, peaks, unblurred
from .marks import RING, Limits, Mark, directions

_SIGMA = 1.2
_RADII = np.arange(4.5, 12.1, 1.25)
"""In a level's pixels. Larger rings are sought in the next level."""
_SECTORS = 16
_RAYS = directions(3 * _SECTORS)
_STEP = 0.5
_FREEDOM = 1.15
"""There are more rings to try than pits, so that chance scores run higher by about this much."""
_OFFSETS = np.arange(-4.5, 4.6, _STEP)
_FREQUENCIES = np.arange(4096) / 900


def ring_candidates(levels: list[Level], limits: Limits, check: Callable[[], None]) -> tuple[list[Mark], list[Mark]]:
    """Those that are even all round, and the rest, which are often a circle laid into the corner of two lines."""
    found = []
    for level in levels:
        index = np.rint(np.sqrt(level.frequency_squared) * 900).astype(np.int16)
        for radius in _RADII if level.factor == 1 else _RADII[2:]:
            if not limits.smallest / 1.3 <= 2 * radius * level.factor <= limits.largest * 1.2:
                continue
            check()
            transfer = (j0(_FREQUENCIES * radius) * band_pass(_FREQUENCIES**2, _SIGMA)).astype(np.float32)
            scores, unit = level.scores(transfer.take(index))
            centres, values = peaks(scores, _FREEDOM * limits.threshold, most=1500)
            responses = np.abs(values) * unit / value_at(level.calm, centres)
            for each in np.flatnonzero(_promising(level, centres, np.sign(values), responses, radius)):
                found.append(_examine(level, centres[each], radius, float(values[each]), float(responses[each])))
    rings = sorted(filter(None, found), key=lambda each: -each[0].score)
    return [mark for mark, even in rings if even], [mark for mark, even in rings if not even]


def accept_rings(candidates: list[Mark], limits: Limits, claims: Claims) -> Iterator[Mark]:
    for mark in candidates:
        band = mark.centre + _RAYS * mark.length / 2
        if mark.score >= limits.threshold and claims.explain(band, mark.contrast).mean() < 0.35:
            claims.claim(band, mark.width + 1.5, mark.contrast)
            # The hollow of a shaft belongs to its rim, whereas a small pit inside a ring ditch is a mark of its own.
            if mark.length < 9 * mark.width:
                claims.claim(mark.centre[None], mark.length / 4, 1.5 * mark.contrast)
            if limits.admit(mark.length):
                yield mark


def _promising(
    level: Level, centres: np.ndarray, signs: np.ndarray, responses: np.ndarray, radius: float
) -> np.ndarray:
    """A quick first check of all the peaks, most of which are circles that touch a line or a pit."""
    circles = _RAYS[::2, None] * (radius + np.array([-3, 0, 3]))[:, None]
    inner, ring, outer = np.moveaxis(level.at(centres[:, None, None] + circles), -1, 0) * signs[:, None]
    higher, known = ((ring > inner) & (ring > outer)).sum(axis=1), (~np.isnan(inner + outer)).sum(axis=1)
    inward, outward = (middle_of(ring - side, 1) for side in (inner, outer))
    both_sides = np.minimum(inward, outward) > 0.2 * np.maximum(inward, outward)
    high = inward + outward > 2.8 * responses
    return np.asarray((higher >= 0.55 * known) & (known >= 0.6 * len(circles)) & both_sides & high)


def _examine(
    level: Level, centre: np.ndarray, radius: float, score: float, response: float
) -> tuple[Mark, bool] | None:
    """A ring if it stands above the ground on both its sides, most of the way round; and whether it is even."""
    sign, offsets = np.sign(score), _RAYS[:, None] * (radius + np.append(_OFFSETS, 7))[:, None]
    rays = sign * level.around(centre[None], offsets, radius + 6)[0]
    rays, far = rays[:, :-1], middle(rays[:, -1])
    sectors = rays.reshape(_SECTORS, 3, -1).mean(axis=1)
    sectors = sectors[~np.isnan(sectors).any(axis=1)]
    if len(sectors) < 0.6 * _SECTORS:
        return None
    top = sectors[:, np.abs(_OFFSETS) <= 0.5].mean(axis=1)
    inward, outward = (top - sectors[:, side * _OFFSETS >= 3].mean(axis=1) for side in (-1, 1))
    heights = (inward + outward) / 2
    height = middle(heights)
    # A true ring stands about 2.7 times as high as the filter answers. The rest comes from something it touches.
    if height < 1.8 * response or min(middle(inward), middle(outward)) < 0.4 * height:
        return None
    if middle(inward) < 0.4 * (middle(top) - far):  # The shoulder of a flat pit.
        return None
    if np.mean((heights > 0.3 * height) & (np.minimum(inward, outward) > 0)) < 0.7:
        return None
    profile = np.median(sectors - top[:, None], axis=0)
    crest = int(np.where(np.abs(_OFFSETS) <= 1.5, profile, -np.inf).argmax())
    sides = [profile[crest::-1], profile[crest:]]
    inner, outer = (half_height(side[None], (side[0] + side.min()) / 2)[0] * _STEP for side in sides)
    if np.isnan(inner + outer):
        return None
    radius += _OFFSETS[crest] + (outer - inner) / 2
    width = unblurred(inner + outer)
    # Blurring lowers a narrow band as much as it widens it.
    contrast = (profile[crest] - sides[1].min()) * min((inner + outer) / width, 1.6)
    outline = (centre + _RAYS * (radius + width / 2)) * level.factor
    score = abs(score) / _FREEDOM * min(height / max(float(heights.mean()), 1e-30), height / (2.4 * response), 1)
    mark = Mark(RING, float(sign * contrast), score, 2 * radius * level.factor, width * level.factor, outline=outline)
    return mark, bool(np.percentile(heights, 25) > 0.55 * heights.mean())
