"""Compact marks: peaks of a difference of Gaussians at several scales (Lindeberg 1998), checked along rays."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from ..statistics import middle_of
from .claims import Claims, fill_disc, value_at
from .levels import Level, band_pass, half_height, middle, peaks, unblurred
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
    candidates = []
    first = max(limits.smallest / 4, 1)
    for sigma in first * 2 ** np.arange(0, np.log2(max(limits.largest / 4 / first, 1)) + 0.3, 0.5):
        level = next((each for each in levels if sigma / each.factor < 2.9), None)
        if level:
            scores, unit = _best_scores(level, sigma / level.factor)
            show(level, scores)
            candidates += [
                (*peak, unit, level, sigma / level.factor) for peak in zip(*peaks(scores, limits.threshold, 800))
            ]
    found: list[Mark] = []
    outlined = np.zeros(levels[0].values.shape if levels else 0, np.float32)
    for centre, score, unit, level, sigma in sorted(candidates, key=lambda each: -abs(each[1])):
        height, at = abs(score) * unit / level.calm[int(centre[1]), int(centre[0])], centre * level.factor
        if claims.explain(at[None], 0.75 * height)[0] or value_at(outlined, at[None])[0] > 2.5 * sigma * level.factor:
            continue
        mark = _examine(level, centre, sigma, float(score), float(height))
        if mark:
            found.append(mark)
            fill_disc(outlined, mark.centre, mark.width / 4, mark.width)
    centres, scores = (
        np.array([mark.centre for mark in found]),
        np.array([m.score * np.sign(m.contrast) for m in found]),
    )
    # Several filters find one mark. The fullest outline is the best, since a part of a flat pit may score higher.
    for mark in sorted(found, key=lambda mark: -abs(mark.contrast) * mark.size**0.7):
        if not claims.explain(mark.centre[None], mark.contrast)[0]:
            claims.claim(np.vstack([mark.points[::3], mark.centre]), 0.3 * mark.width + 1, mark.contrast)
            same = np.hypot(*(centres - mark.centre).T) <= mark.width / 4
            if limits.admit(mark.size):
                yield replace(mark, score=float((scores[same] * np.sign(mark.contrast)).max()))


def _best_scores(level: Level, sigma: float) -> tuple[np.ndarray, float]:
    """Against near or far surroundings, whichever lifts a mark further from this noise: near ones suit rough ground.

    Also the height of a bell-shaped mark that scores 1.
    """
    trials = []
    for doublings in (1, 2):
        scores, unit = level.scores(band_pass(level.frequency_squared, sigma, doublings))
        trials.append((scores, unit / (1 / 2 - 1 / (1 + 4**doublings))))
    return trials[trials[1][1] < 0.97 * trials[0][1]]


def _examine(level: Level, centre: np.ndarray, sigma: float, score: float, expected: float) -> Mark | None:
    """The outline at half height, if it closes. At a step, a corner or a line the filter answers and it does not."""
    sign, offsets = np.sign(score), _RAYS[:, None] * (sigma * _RADII)[:, None]
    rays = sign * (level.at(centre + offsets) - offsets @ level.slope(centre, 6 * sigma))
    rays -= middle(middle_of(rays[:, _RADII >= 3.5], 1))
    height = float(rays[:, _RADII <= 0.5].mean())
    # Beside a strong mark the filter answers where the image shows nothing.
    if not height > 0.45 * expected:
        return None
    # A ray that leaves the data before it falls is open too: a tree on the edge of a field is no pit.
    radii = half_height(np.where(np.isnan(rays), 2 * height, rays), height / 2) * _STEP * sigma
    is_open = np.isnan(radii) | (np.fmax(middle_of(rays[:, _RADII >= 5], 1), -np.inf) > height / 2)
    if is_open.sum() > _MOST_OPEN_RAYS:
        return None
    numbers = np.arange(len(_RAYS))
    radii = np.interp(numbers, numbers[~is_open], radii[~is_open], period=len(_RAYS))
    radii = np.sort(radii[_BESIDE], axis=0)[1][_BESIDE].T @ (0.25, 0.5, 0.25)
    outline = centre + _RAYS * radii[:, None]
    angle, length, width = main_axis(outline)
    shape = PIT if length < _ROUND * width else OTHER
    length, width = (unblurred(side) * level.factor for side in (length, width))
    angle = np.nan if shape == PIT else angle
    return Mark(shape, float(sign * height), abs(score), length, width, angle, outline * level.factor)
