"""Compact marks: peaks of a difference of Gaussians at several scales, checked along rays.

1. The filter is run at half-octave steps of its sigma, each on the level where that is a few pixels.
2. From each peak, rays are followed until they fall to half its height above the ground. That outline must close.
3. Of the outlines that several filters give for one mark, the fullest claims the ground and takes the best score.

Lengths are in a level's pixels (`_PX`) or in the filter's sigma (`_SIGMAS`), and marks come out in the tile's pixels.
Heights are in the tile's units, and scores in standard deviations of the local noise.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...statistics import middle_of
from ..marks import OTHER, PIT, Limits, Mark, main_axes
from ..outlines import RAYS, is_round, smoothed
from .claims import Claims
from .levels import Level, half_height, unblurred

# The filters.
_DIAMETER_SIGMAS = 4
"""The diameter of the mark that a filter suits. More shifts all the filters towards finer marks."""
_FINEST_SIGMA_PX = 1
"""A finer filter would answer to single pixels."""
_SCALE_STEP_OCTAVES = 0.5
"""Shorter steps lose less score between two filters, and need more of them."""
_SCALE_OVERSHOOT_OCTAVES = 0.3
"""How far past the largest size the last filter may lie. Over half a step, so that every size has one near it."""
_LEVEL_SIGMA_PX = 1.45
"""A level takes the sigmas from this to twice this, and the finest also those below. Less moves filters to coarser
levels, which is faster and gives rougher outlines."""
_FAR_SURROUND_PENALTY = 0.96
"""Below 1, far surroundings are chosen even where they are a little noisier. That lists fewer knolls and tufts of real
ground, and loses a few faint pits in coarse noise."""
_MOST_PEAKS = 800
"""Bounds the time spent on one filter, at the cost of the weakest peaks of a crowded tile."""
_BATCH = 200
"""Peaks examined at once. More are faster, and need more memory."""

# The quick checks. Stricter values save time, and drop marks that the rays would have passed.
_CLAIMED_HEIGHT_SHARE = 0.75
"""Of the height that the filter implies, set against earlier claims. Lower drops more peaks beside rings and lines."""
_RIM_SIGMAS = 4.5
"""Where the ground is sampled. Nearer is still the mark's flank; further meets its neighbours."""
_LEAST_DROP_SHARE = 0.3
"""Of the usual drop to the rim, in every direction but one. Higher drops oblong marks along with steps and lines."""
_QUICK_RADII_SIGMAS = np.array([0, 3.5, 5, 6, 7])
"""The top, the near ground and the far ground. More samples are steadier and slower."""
_QUICK_HEIGHT_SHARE, _QUICK_OPEN_SHARE = 0.35, 0.55
"""A little laxer than the rays' own least height and their half height, since these few samples are noisier."""

# The rays.
_STEP_SIGMAS, _REACH_SIGMAS = 0.25, 7
"""Finer steps place the outline better, and longer rays close round longer marks. Both take time."""
_RADII_SIGMAS = np.arange(0, _REACH_SIGMAS + _STEP_SIGMAS / 2, _STEP_SIGMAS)
_SLOPE_SIGMAS = 6
"""The ground's slope is taken within this reach. Less is swayed by the mark; more misses curving ground."""
_TOP_SIGMAS = 0.5
"""The top reaches this far. Wider averages more noise away, and lowers a pointed mark."""
_GROUND_SIGMAS = 3.5
"""The ground begins here. Nearer gives it more samples, some of them on the mark's flank."""
_FAR_SIGMAS = 5
"""A ray that is mostly above half height from here on is open, though it dipped. Nearer rejects oblong marks too."""
_LEAST_HEIGHT_SHARE = 0.45
"""Of the height that the filter implies. Lower keeps oddly shaped marks, and the echoes of strong ones."""
_MOST_OPEN_RAYS = 2
"""More keep a pit that touches something else, and the ends of lines."""

# Choosing among outlines. Wider claims list fewer marks twice, and lose more close neighbours.
_SIZE_EXPONENT = 0.7
"""Fullness is contrast times size to this power. Higher prefers one large outline to the marks within it."""
_CLAIM_LENGTHS = 0.5
"""A pit claims a disc about its centre that reaches its outline, and the margin beyond."""
_CLAIM_MARGIN_WIDTHS, _CLAIM_MARGIN_PX = 0.3, 1
"""Beyond the outline, in the mark's widths and the tile's pixels: the flank below half height."""
_CLAIM_EVERY = 3
"""An oblong mark claims a disc at one in so many points of its outline. More is faster, and leaves gaps."""
_SAME_CENTRE_WIDTHS = 0.25
"""A mark takes the best score of the outlines centred this near. Further borrows scores from other marks."""


def find_pits(
    levels: list[Level],
    limits: Limits,
    claims: Claims,
    show: Callable[[Level, np.ndarray], None],
    discs: Sequence[Mark] = (),
) -> Iterator[Mark]:
    """`show` is given the scores of each filter. `discs` are further outlines to choose among."""
    found: list[Mark] = []
    for level in levels:
        for sigma, scores, unit in _filters(level, limits):
            show(level, scores)
            centres, values, calm = level.peaks(scores, limits.threshold, _MOST_PEAKS, _REACH_SIGMAS * sigma)
            heights = np.abs(values) * unit / calm
            claimed = claims.explain(centres * level.factor, _CLAIMED_HEIGHT_SHARE * heights)
            free = np.flatnonzero(~claimed & _promising(level, sigma, centres, values))
            slopes = level.slopes(centres[free], _SLOPE_SIGMAS * sigma)
            hopeful = np.flatnonzero(_may_close(level, sigma, centres[free], slopes, values[free], heights[free]))
            for first in range(0, len(hopeful), _BATCH):
                batch = hopeful[first : first + _BATCH]
                part = free[batch]
                found += _examine(level, sigma, centres[part], slopes[:, batch], values[part], heights[part])
    yield from _fullest([*found, *discs], limits, claims)


def _sigmas(level: Level, limits: Limits) -> list[float]:
    """Those that this level takes, in its pixels and the widest first."""
    first = max(limits.smallest / _DIAMETER_SIGMAS, _FINEST_SIGMA_PX)
    octaves = np.log2(max(limits.largest / _DIAMETER_SIGMAS / first, 1))
    sigmas = first * 2 ** np.arange(0, octaves + _SCALE_OVERSHOOT_OCTAVES, _SCALE_STEP_OCTAVES) / level.factor
    least = 0 if level.factor == 1 else _LEVEL_SIGMA_PX
    return sigmas[(sigmas >= least) & (sigmas < 2 * _LEVEL_SIGMA_PX)][::-1].tolist()


def _filters(level: Level, limits: Limits) -> Iterator[tuple[float, np.ndarray, float]]:
    """Each sigma with its scores, and the height that scores 1.

    They are against near or far surroundings, whichever lifts a mark further from this noise; near suits rough ground.
    The level's widest filter decides for the rest.
    """
    choices = [1, 2]
    for sigma in _sigmas(level, limits):
        trials = {doublings: _scores(level, sigma, doublings) for doublings in choices}
        best = min(trials, key=lambda doublings: trials[doublings][1] * _FAR_SURROUND_PENALTY**doublings)
        choices = [best]
        scores, unit = trials[best]
        yield sigma, scores, unit


def _scores(level: Level, sigma: float, doublings: int) -> tuple[np.ndarray, float]:
    """Also the height of a bell-shaped mark that scores 1."""
    scores, unit = level.scores(level.band_pass(sigma, doublings))
    # A Gaussian k times as wide as a bell leaves 1 / (1 + k²) of its height.
    response_to_bell = 1 / 2 - 1 / (1 + 4**doublings)
    return scores, unit / response_to_bell


def _promising(level: Level, sigma: float, centres: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """A quick first check of all the peaks: beside a step, the ground on one side is as high as the middle."""
    rays = RAYS[::2]
    rim = level.beside(centres, _RIM_SIGMAS * sigma * rays)
    drops = (level.at(centres)[:, None] - rim) * np.sign(scores)[:, None]
    # Opposite sides together, so that a slope cancels.
    drops = drops.reshape(len(centres), 2, len(rays) // 2).mean(axis=1)
    second_least = np.sort(drops, axis=1)[:, 1]
    # Negated, so that a peak with NaN on its rim passes.
    return np.asarray(~(second_least < _LEAST_DROP_SHARE * middle_of(drops, 1)))


def _may_close(
    level: Level, sigma: float, centres: np.ndarray, slopes: np.ndarray, scores: np.ndarray, expected: np.ndarray
) -> np.ndarray:
    """A second quick check, on a tenth of the rays' samples: at the corner of a patch, some rays never fall."""
    rays = level.levelled(centres, RAYS[::2, None] * (sigma * _QUICK_RADII_SIGMAS)[:, None], slopes)
    rays *= np.sign(scores)[:, None, None]
    rays -= middle_of(middle_of(rays[..., 1:], 2), 1)[:, None, None]
    heights, far = rays[:, 0, 0], middle_of(rays[..., _QUICK_RADII_SIGMAS >= _FAR_SIGMAS], 2)
    open_rays = np.count_nonzero(far > _QUICK_OPEN_SHARE * heights[:, None], axis=1)
    return np.asarray(~(heights < _QUICK_HEIGHT_SHARE * expected) & (open_rays <= _MOST_OPEN_RAYS))


def _examine(
    level: Level, sigma: float, centres: np.ndarray, slopes: np.ndarray, scores: np.ndarray, expected: np.ndarray
) -> Iterator[Mark]:
    """The outlines at half height that close. At a step, a corner or a line the filter answers and they do not."""
    signs = np.sign(scores)
    offsets = RAYS[:, None] * (sigma * _RADII_SIGMAS)[:, None]
    rays = level.levelled(centres, offsets, slopes)
    rays *= signs[:, None, None]
    ground = middle_of(middle_of(rays[..., _RADII_SIGMAS >= _GROUND_SIGMAS], 2), 1)
    rays -= ground[:, None, None]
    heights = rays[..., _RADII_SIGMAS <= _TOP_SIGMAS].mean(axis=(1, 2))
    # Beside a strong mark the filter answers where the image shows nothing.
    real = np.flatnonzero(heights > _LEAST_HEIGHT_SHARE * expected)
    radii = _half_height_sigmas(rays[real] / heights[real, None, None]) * sigma
    closed = np.isnan(radii).sum(axis=1) <= _MOST_OPEN_RAYS
    outlines = centres[real[closed], None] + RAYS * smoothed(radii[closed])[..., None]
    for index, outline, (angle, length, width) in zip(real[closed].tolist(), outlines, main_axes(outlines).tolist()):
        shape, angle = (PIT, np.nan) if is_round(length, width) else (OTHER, angle)
        length, width = (unblurred(side) * level.factor for side in (length, width))
        contrast, score = float(signs[index] * heights[index]), abs(float(scores[index]))
        yield Mark(shape, contrast, score, length, width, angle, outline * level.factor)


def _half_height_sigmas(rays: np.ndarray) -> np.ndarray:
    """Where rays of shape (peaks, rays, steps), with the top at 1 and the ground at 0, fall to a half. NaN if open."""
    # A ray that leaves the data before it falls is open too: a tree on the edge of a field is no pit.
    profiles = np.where(np.isnan(rays), np.float32(2), rays).reshape(-1, len(_RADII_SIGMAS))
    radii = half_height(profiles, 0.5).reshape(-1, len(RAYS)) * _STEP_SIGMAS
    closing = np.isnan(radii).sum(axis=1) <= _MOST_OPEN_RAYS  # The rest are lost already, and medians are slow.
    far = middle_of(rays[closing][..., _RADII_SIGMAS >= _FAR_SIGMAS], 2)
    radii[closing] = np.where(far > 0.5, np.nan, radii[closing])
    return radii


def _fullest(found: list[Mark], limits: Limits, claims: Claims) -> Iterator[Mark]:
    """Several filters find one mark. The fullest outline is the best, since a part of a flat pit may score higher."""
    centres = np.array([mark.centre for mark in found])
    scores = np.array([mark.score * np.sign(mark.contrast) for mark in found])
    fullness = np.array([abs(mark.contrast) * mark.size**_SIZE_EXPONENT for mark in found])
    for index in np.argsort(-fullness).tolist():
        mark, centre = found[index], centres[index : index + 1]
        if claims.explain(centre, mark.contrast)[0]:
            continue
        if mark.shape == PIT:
            points, radius = centre, _CLAIM_LENGTHS * mark.length
        else:
            points, radius = np.vstack([mark.points[::_CLAIM_EVERY], centre]), 0
        claims.claim(points, radius + _CLAIM_MARGIN_WIDTHS * mark.width + _CLAIM_MARGIN_PX, mark.contrast)
        if limits.admit(mark.size):
            same = np.hypot(*(centres - centre).T) <= _SAME_CENTRE_WIDTHS * mark.width
            yield replace(mark, score=float((scores[same] * np.sign(mark.contrast)).max()))
