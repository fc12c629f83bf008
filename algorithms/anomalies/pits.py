"""Compact marks: peaks of a difference of Gaussians at several scales, checked along rays."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..statistics import middle_of
from .claims import Claims, value_at
from .levels import Level, band_pass, half_height, peaks, unblurred
from .marks import OTHER, PIT, Limits, Mark, directions, main_axis

_RAYS = directions(24)
_BESIDE = (np.arange(len(_RAYS)) + np.array([[-1], [0], [1]])) % len(_RAYS)
_STEP = 0.25
_RADII = np.arange(0, 7.1, _STEP)
"""In units of the filter's sigma, which is about half the radius of the mark that it suits."""
_MOST_OPEN_RAYS = 2
_ROUND = 1.9


def find_pits(
    levels: list[Level], limits: Limits, claims: Claims, show: Callable[[Level, np.ndarray], None]
) -> Iterator[Mark]:
    """`show` is given the scores of each filter."""
    found: list[Mark] = []
    first = max(limits.smallest / 4, 1)
    for level in levels:
        sigmas = first * 2 ** np.arange(0, np.log2(max(limits.largest / 4 / first, 1)) + 0.3, 0.5) / level.factor
        doublings = 0
        for sigma in sigmas[(sigmas < 2.9) & ((sigmas >= 1.45) | (level.factor == 1))][::-1].tolist():
            # Against near or far surroundings, whichever lifts a mark further from this noise; near suits rough ground.
            trials = {each: _scores(level, sigma, each) for each in ([doublings] if doublings else [1, 2])}
            doublings = min(trials, key=lambda each: trials[each][1] * 1.03**each)
            scores, unit = trials[doublings]
            show(level, scores)
            centres, values = peaks(scores, limits.threshold, 800)
            heights = np.abs(values) * unit / value_at(level.calm, centres)
            free = ~claims.explain(centres * level.factor, 0.75 * heights) & _promising(level, sigma, centres, values)
            for part in np.array_split(np.flatnonzero(free), free.sum() // 200 + 1) if free.any() else ():
                found += _examine(level, sigma, centres[part], values[part], heights[part])
    centres, scores = (
        np.array([mark.centre for mark in found]),
        np.array([m.score * np.sign(m.contrast) for m in found]),
    )
    # Several filters find one mark. The fullest outline is the best, since a part of a flat pit may score higher.
    for index in np.argsort([-abs(mark.contrast) * mark.size**0.7 for mark in found]).tolist():
        mark, centre = found[index], centres[index : index + 1]
        if not claims.explain(centre, mark.contrast)[0]:
            if mark.shape == PIT:
                claims.claim(centre, 0.5 * mark.length + 0.3 * mark.width + 1, mark.contrast)
            else:
                claims.claim(np.vstack([mark.points[::3], centre]), 0.3 * mark.width + 1, mark.contrast)
            same = np.hypot(*(centres - centre).T) <= mark.width / 4
            if limits.admit(mark.size):
                yield replace(mark, score=float((scores[same] * np.sign(mark.contrast)).max()))


def _scores(level: Level, sigma: float, doublings: int) -> tuple[np.ndarray, float]:
    """Also the height of a bell-shaped mark that scores 1."""
    scores, unit = level.scores(band_pass(level.frequency_squared, sigma, doublings))
    return scores, unit / (1 / 2 - 1 / (1 + 4**doublings))


def _promising(level: Level, sigma: float, centres: np.ndarray, scores: np.ndarray) -> np.ndarray:
    """A quick first check of all the peaks: beside a step, the ground on one side is as high as the middle."""
    rim = level.at(centres[:, None] + 4.5 * sigma * _RAYS[::2])
    drops = (level.at(centres)[:, None] - rim) * np.sign(scores)[:, None]
    # Opposite sides together, so that a slope cancels.
    drops = drops.reshape(len(centres), 2, 6).mean(axis=1)
    return np.asarray(~(np.sort(drops, axis=1)[:, 1] < 0.3 * middle_of(drops, 1)))


def _examine(
    level: Level, sigma: float, centres: np.ndarray, scores: np.ndarray, expected: np.ndarray
) -> Iterator[Mark]:
    """The outlines at half height that close. At a step, a corner or a line the filter answers and they do not."""
    signs = np.sign(scores)
    rays = level.around(centres, _RAYS[:, None] * (sigma * _RADII)[:, None], 6 * sigma) * signs[:, None, None]
    rays -= middle_of(middle_of(rays[..., _RADII >= 3.5], 2), 1)[:, None, None]
    heights = rays[..., _RADII <= 0.5].mean(axis=(1, 2))
    # Beside a strong mark the filter answers where the image shows nothing.
    real = np.flatnonzero(heights > 0.45 * expected)
    rays = rays[real] / heights[real, None, None]
    # A ray that leaves the data before it falls is open too: a tree on the edge of a field is no pit.
    radii = (
        half_height(np.nan_to_num(rays, nan=2).reshape(-1, len(_RADII)), 0.5).reshape(-1, len(_RAYS)) * _STEP * sigma
    )
    radii[middle_of(rays[..., _RADII >= 5], 2) > 0.5] = np.nan
    closed = np.isnan(radii).sum(axis=1) <= _MOST_OPEN_RAYS
    radii = middle_of(radii[closed][:, _BESIDE], 1)
    radii = np.einsum("nbr,b->nr", radii[:, _BESIDE], (0.25, 0.5, 0.25))
    for index, reach in zip(real[closed].tolist(), radii):
        outline = centres[index] + _RAYS * reach[:, None]
        angle, length, width = main_axis(outline)
        shape, angle = (PIT, np.nan) if length < _ROUND * width else (OTHER, angle)
        length, width = (unblurred(side) * level.factor for side in (length, width))
        contrast, score = float(signs[index] * heights[index]), abs(float(scores[index]))
        yield Mark(shape, contrast, score, length, width, angle, outline * level.factor)
