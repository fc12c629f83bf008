"""Rings: the peaks of `circles`, checked sector by sector.

1. At each peak, most sectors of the circle must stand above the ground both inside and outside it.
2. The median section across the band gives the ring's diameter, width and contrast.

Lengths are in a level's pixels, and marks and claims in the tile's. Heights are in the tile's units or in multiples of
the filter's response (`_RESPONSES`), and scores in standard deviations of the local noise.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from ...statistics import middle_of
from ..marks import RING, Limits, Mark, directions
from .circles import FREEDOM, Circles, find_circles
from .claims import Claims
from .cross_sections import GROUND_PX, STEP_PX, crest_of, sample_offsets, top_of, two_sided
from .levels import Level, half_height, middle, unblurred

# The sections.
_SECTORS, _RAYS_PER_SECTOR = 16, 3
"""More sectors see shorter breaks in the ring; more rays in each make it less noisy."""
_RAYS = directions(_RAYS_PER_SECTOR * _SECTORS)
_OFFSETS_PX = sample_offsets(4.5)
"""Longer sections see more ground, but would cross the centre of the smallest ring."""
_LEAST_RADIUS_PX = -_OFFSETS_PX[0]
"""Smaller circles serve only for discs."""
_SLOPE_MARGIN_PX = 6
"""The ground's slope is taken to this far beyond the ring. Less is swayed by the band; more misses curving ground."""
_FAR_PX = 7
"""Beyond the ring, where the flank of a pit has ended. Further meets the neighbours."""
_CREST_REACH_PX = 1.5
"""How far from the filter's radius the crest may lie. It must cover the step between radii; more follows noise."""

# The checks. Higher values give fewer false rings, and lose faint or broken ones.
_LEAST_KNOWN_SHARE = 0.6
"""Of the circle, on data. Lower finds rings cut by the edge, from less evidence."""
_QUICK_HIGHER_SHARE = 0.55
"""Of the single rays, above both sides. They are noisier than sectors, so less is asked of them."""
_QUICK_DROPS_RESPONSES = 2.8
"""The inward and outward drop together. Higher spares more full checks of circles that only touch something."""
_LEAST_HEIGHT_RESPONSES, _FULL_HEIGHT_RESPONSES = 1.8, 2.4
"""A true ring stands about 2.7 times as high as the filter answers. Below the first the response comes from something
it touches, and below the second the score is cut in proportion."""
_LESSER_SIDE_SHARE = 0.4
"""Of the ring's height, on each side. Lower keeps a ring whose inside differs, and the edges of round patches."""
_LEAST_HOLLOW_SHARE = 0.4
"""The inward drop, over the height above the far ground. Lower keeps shallow hollows, and the shoulders of pits."""
_STANDING_HEIGHT_SHARE, _LEAST_STANDING_SHARE = 0.3, 0.7
"""A sector stands if it has this share of the ring's height, and this share of them must. Lower keeps rings with wide
entrances, and arcs."""
_EVEN_QUARTILE_SHARE = 0.55
"""The lower quartile of an even ring's heights, over their mean. Higher leaves more rings to wait for the lines."""
_MOST_SHARPENING = 1.6
"""The most that the contrast is raised for blur. More is truer for narrow bands, and magnifies errors of width."""

# Claims.
_MOST_CLAIMED_SHARE = 0.35
"""Of a band that other marks explain. More keeps rings that cross each other, and lists some twice."""
_CLAIM_MARGIN_PX = 1.5
"""Beyond one width to each side of the crest. Wider lists fewer parts of the band again, and hides marks beside it."""
_SHAFT_WIDTHS = 9
"""A ring whose diameter is under so many widths is the rim of a shaft. More hides the pits in small ring ditches."""
_HOLLOW_DIAMETERS, _HOLLOW_CONTRASTS = 0.25, 1.5
"""The radius and strength of a shaft's claim on its hollow. Less lists the hollow as a pit as well."""


def ring_candidates(levels: list[Level], limits: Limits, check: Callable[[], None]) -> tuple[list[Mark], list[Mark]]:
    """`rings_among` all the circles of these levels."""
    return rings_among(find_circles(levels, limits, check), check)


def rings_among(circles: Iterable[Circles], check: Callable[[], None]) -> tuple[list[Mark], list[Mark]]:
    """Those that are even all round, and the rest, which are often a circle laid into the corner of two lines."""
    found = []
    for each in circles:
        check()
        for peak in np.flatnonzero(_promising(each)) if each.radius >= _LEAST_RADIUS_PX else ():
            score, response = float(each.scores[peak]), float(each.responses[peak])
            found.append(_examine(each.level, each.centres[peak], each.radius, score, response))
    rings = sorted(filter(None, found), key=lambda each: -each[0].score)
    return [mark for mark, even in rings if even], [mark for mark, even in rings if not even]


def accept_rings(candidates: list[Mark], limits: Limits, claims: Claims) -> Iterator[Mark]:
    """Those on mostly free ground, which they claim even if their size is not sought."""
    for mark in candidates:
        band = mark.centre + _RAYS * mark.length / 2
        if mark.score >= limits.threshold and claims.explain(band, mark.contrast).mean() < _MOST_CLAIMED_SHARE:
            claims.claim(band, mark.width + _CLAIM_MARGIN_PX, mark.contrast)
            # The hollow of a shaft belongs to its rim, whereas a small pit inside a ring ditch is a mark of its own.
            if mark.length < _SHAFT_WIDTHS * mark.width:
                claims.claim(mark.centre[None], _HOLLOW_DIAMETERS * mark.length, _HOLLOW_CONTRASTS * mark.contrast)
            if limits.admit(mark.length):
                yield mark


def _promising(circles: Circles) -> np.ndarray:
    """A quick first check of all the peaks, most of which are circles that touch a line or a pit."""
    inner, ring, outer, responses = circles.inner, circles.on, circles.outer, circles.responses
    higher = ((ring > inner) & (ring > outer)).sum(axis=1)
    known = (~np.isnan(inner + outer)).sum(axis=1)
    passed = (higher >= _QUICK_HIGHER_SHARE * known) & (known >= _LEAST_KNOWN_SHARE * ring.shape[1])
    inward, outward = (middle_of(ring[passed] - side[passed], 1) for side in (inner, outer))
    passed[passed] = two_sided(inward, outward) & (inward + outward > _QUICK_DROPS_RESPONSES * responses[passed])
    return np.asarray(passed)


def _examine(
    level: Level, centre: np.ndarray, radius: float, score: float, response: float
) -> tuple[Mark, bool] | None:
    """A ring if it stands above the ground on both its sides, most of the way round; and whether it is even."""
    sign = np.sign(score)
    sectors, far = _sectors(level, centre, radius, sign)
    if len(sectors) < _LEAST_KNOWN_SHARE * _SECTORS:
        return None
    top = top_of(sectors, _OFFSETS_PX)
    inward, outward = (top - sectors[:, side * _OFFSETS_PX >= GROUND_PX].mean(axis=1) for side in (-1, 1))
    heights = (inward + outward) / 2
    height = middle(heights)
    if height < _LEAST_HEIGHT_RESPONSES * response:
        return None
    if min(middle(inward), middle(outward)) < _LESSER_SIDE_SHARE * height:
        return None
    if middle(inward) < _LEAST_HOLLOW_SHARE * (middle(top) - far):  # The shoulder of a flat pit.
        return None
    standing = (heights > _STANDING_HEIGHT_SHARE * height) & (np.minimum(inward, outward) > 0)
    if np.mean(standing) < _LEAST_STANDING_SHARE:
        return None
    band = _band(np.median(sectors - top[:, None], axis=0))
    if band is None:
        return None
    shift, width, contrast = band
    radius += shift
    outline = (centre + _RAYS * (radius + width / 2)) * level.factor
    # The filter answers to the mean round the circle, which a few high sectors or a neighbour may have raised.
    median_over_mean = height / max(float(heights.mean()), 1e-30)
    own_share = height / (_FULL_HEIGHT_RESPONSES * response)
    score = abs(score) / FREEDOM * min(median_over_mean, own_share, 1)
    mark = Mark(RING, float(sign * contrast), score, 2 * radius * level.factor, width * level.factor, outline=outline)
    lower_quartile = np.percentile(heights, 25)
    return mark, bool(lower_quartile > _EVEN_QUARTILE_SHARE * heights.mean())


def _sectors(level: Level, centre: np.ndarray, radius: float, sign: float) -> tuple[np.ndarray, float]:
    """The section across the band in each sector that lies on data, and the level of the ground far outside."""
    offsets = _RAYS[:, None] * (radius + np.append(_OFFSETS_PX, _FAR_PX))[:, None]
    rays = sign * level.around(centre[None], offsets, radius + _SLOPE_MARGIN_PX)[0]
    sectors = rays[:, :-1].reshape(_SECTORS, _RAYS_PER_SECTOR, -1).mean(axis=1)
    return sectors[~np.isnan(sectors).any(axis=1)], middle(rays[:, -1])


def _band(profile: np.ndarray) -> tuple[float, float, float] | None:
    """How far the band's middle lies outside the filter's circle, its width, and its height above the outer ground."""
    crest = crest_of(profile, _OFFSETS_PX, _CREST_REACH_PX)
    inside, outside = profile[crest::-1], profile[crest:]
    inner, outer = (half_height(side[None], (side[0] + side.min()) / 2)[0] * STEP_PX for side in (inside, outside))
    blurred = inner + outer
    if np.isnan(blurred):
        return None
    width = unblurred(blurred)
    # Blurring lowers a narrow band as much as it widens it.
    contrast = (profile[crest] - outside.min()) * min(blurred / width, _MOST_SHARPENING)
    return _OFFSETS_PX[crest] + (outer - inner) / 2, width, contrast
