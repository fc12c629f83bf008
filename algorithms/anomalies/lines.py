"""Lines: a bank of elongated ridge filters, whose crests are followed and then checked in cross-section."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
from scipy import ndimage

from ..statistics import middle_of
from .claims import Claims, value_at
from .levels import Level, band_pass, half_height, middle, peaks, unblurred
from .marks import LINE, Limits, Mark, headings, main_axis, path_length

_TURNS = 12
_SIGMA_ACROSS, _SIGMA_ALONG = 1.2, 6.0
_FILTER_LENGTH = 2 * math.sqrt(math.pi) * _SIGMA_ALONG
_STRIDE = 2.0
_LONGEST_GAP = 4
"""In strides; enough to cross another line."""
_FREEDOM = 1.4
"""A path may bend and end where noise suits it, which raises chance scores by about this much."""
_STEP = 0.5
_OFFSETS = np.arange(-5.5, 5.6, _STEP)


def find_lines(
    levels: list[Level], limits: Limits, claims: Claims, show: Callable[[Level, np.ndarray], None]
) -> Iterator[Mark]:
    """Lines up to about a quarter of the largest size in width, and of any length. `show` is given the scores."""
    found: list[Mark] = []
    for level in levels:
        if level.factor == 1 or 12 * level.factor <= limits.largest:
            ridges = _Ridges(level, show)
            found += filter(None, (_examine(levels[0], level, *crest) for crest in ridges.crests(limits.threshold)))
    for mark in sorted(found, key=lambda mark: -mark.score):
        path = mark.paths[0]
        free = np.flatnonzero(~claims.explain(path, mark.contrast))
        if len(free) < 0.5 * len(path):
            continue
        path = path[max(free[0] - 1, 0) : free[-1] + 2]
        if mark.score * math.sqrt(len(free) / len(mark.paths[0])) >= limits.threshold:
            claims.claim(path, 1.1 * mark.width + 1.5, mark.contrast)
            yield replace(mark, paths=(path,), length=path_length(path))


class _Ridges:
    """For each pixel, the strongest score of any direction, and that direction."""

    def __init__(self, level: Level, show: Callable[[Level, np.ndarray], None]) -> None:
        self._scores = np.zeros(level.values.shape, np.float32)
        self._turns = np.zeros(level.values.shape, np.int8)
        self._level, self._units = level, []
        strongest = np.zeros_like(self._scores)
        across = band_pass(level.frequency_squared, _SIGMA_ACROSS)
        for turn in range(_TURNS):
            angle = turn * math.pi / _TURNS
            along = level.across * np.float32(math.cos(angle)) + level.down * np.float32(math.sin(angle))
            along *= along
            along *= np.float32(-(_SIGMA_ALONG**2) / 2)
            transfer = np.exp(np.maximum(along, -20, out=along), out=along)
            scores, unit = level.scores(np.multiply(transfer, across, out=transfer))
            size = np.abs(scores)
            better = size > strongest
            np.maximum(strongest, size, out=strongest)
            self._scores += (scores - self._scores) * better
            self._turns += (turn - self._turns) * better
            self._units.append(unit)
            show(level, strongest)
        self._seen = np.zeros(level.values.shape, bool)

    def crests(self, threshold: float) -> Iterator[tuple[np.ndarray, float, float]]:
        """Each path in the level's pixels, with its signed score and the filter's usual response along it."""
        centres, seeds = peaks(self._scores, 0.75 * threshold)
        kept = self._two_sided(centres, np.sign(seeds))
        for (x, y), seed in zip(centres[kept].tolist(), seeds[kept].tolist()):
            if self._seen[int(y), int(x)]:
                continue
            turn = int(self._turns[int(y), int(x)])
            heading = turn * math.pi / _TURNS
            behind = self._follow(x, y, heading + math.pi, seed)[::-1]
            steps = np.array([*behind, (x, y, abs(seed)), *self._follow(x, y, heading, seed)])
            usual = middle(steps[steps[:, 2] > 0, 2])
            strong = np.flatnonzero(steps[:, 2] >= usual / 2)
            steps = steps[strong[0] : strong[-1] + 1]
            usual, length = middle(steps[:, 2]), _STRIDE * (len(steps) - 1)
            score = usual * math.sqrt(length / _FILTER_LENGTH) / _FREEDOM
            if length >= 0.9 * _FILTER_LENGTH and score >= threshold:
                path = np.pad(steps[:, :2], [(6, 6), (0, 0)], mode="reflect", reflect_type="odd")
                path = ndimage.gaussian_filter1d(path, 1.5, axis=0)[6:-6]
                response = usual * self._units[turn] / self._level.calm[int(y), int(x)]
                yield path, math.copysign(score, seed), float(response)

    def _two_sided(self, centres: np.ndarray, signs: np.ndarray) -> np.ndarray:
        """A quick first check of all the seeds, most of which lie beside a step in the ground."""
        ahead = np.exp(1j * np.pi / _TURNS * value_at(self._turns, centres))
        offsets = ahead[:, None, None] * (np.arange(-6, 7, 2) + 4j * np.array([[-1], [0], [1]]))
        samples = self._level.at(centres[:, None, None] + np.stack([offsets.real, offsets.imag], axis=-1))
        left, right = middle_of(samples[:, 1:2] - samples[:, ::2], 2).T * signs
        return np.asarray(np.minimum(left, right) > 0.2 * np.maximum(left, right))

    def _follow(self, x: float, y: float, heading: float, seed: float) -> list[tuple[float, float, float]]:
        """Steps along the crest as x, y and score, which is 0 in a gap."""
        height, width = self._scores.shape
        sign, recent, gap = math.copysign(1, seed), abs(seed), 0
        steps: list[tuple[float, float, float]] = []
        while gap <= _LONGEST_GAP:
            east, south = math.cos(heading), math.sin(heading)
            x, y = x + _STRIDE * east, y + _STRIDE * south
            if not (1 <= x < width - 1 and 1 <= y < height - 1):
                break
            best, shift, bend = max(2.0, 0.3 * recent), None, 0.0
            for aside in (0, -1, 1):
                at = int(y + aside * east), int(x - aside * south)
                score = sign * self._scores.item(at)
                if score > best and not self._seen.item(at):
                    turn = (self._turns.item(at) * math.pi / _TURNS - heading + math.pi / 2) % math.pi - math.pi / 2
                    if abs(turn) < 0.45:
                        best, shift, bend = score, aside, turn
            if shift is None:
                gap += 1
            else:
                x, y, heading = x - 0.6 * shift * south, y + 0.6 * shift * east, heading + 0.4 * bend
                recent, gap = 0.85 * recent + 0.15 * best, 0
            steps.append((x, y, 0 if gap else best))
            if len(steps) > 3 and steps[-4][2]:
                self._see(*steps[-4][:2])
        for step in steps[-3:]:
            if step[2]:
                self._see(*step[:2])
        return steps

    def _see(self, x: float, y: float) -> None:
        self._seen[max(int(y) - 1, 0) : int(y) + 2, max(int(x) - 1, 0) : int(x) + 2] = True


def _examine(finest: Level, level: Level, path: np.ndarray, score: float, response: float) -> Mark | None:
    """A line if it stands above the ground on both its sides, which a step does not, and all along, which a row of
    pits does not."""
    aside = headings(path)[:, ::-1] * (-1, 1)
    sign, factor = math.copysign(1, score), level.factor
    sections = sign * finest.at((path[:, None] + aside[:, None] * _OFFSETS[:, None]) * factor)
    sections = sections[~np.isnan(sections[:, np.abs(_OFFSETS) <= 3]).any(axis=1)]
    if len(sections) < 0.5 * len(path):
        return None
    top = sections[:, np.abs(_OFFSETS) <= 0.5].mean(axis=1)
    left, right = (top - middle_of(sections[:, side * _OFFSETS >= 3], 1) for side in (-1, 1))
    heights = (left + right) / 2
    height = middle(heights)
    if not (height > response and min(middle(left), middle(right)) > 0.5 * height):
        return None
    if np.mean(ndimage.uniform_filter1d(heights, 2) > 0.35 * height) < 0.8:
        return None
    profile = middle_of(sections - top[:, None], 0)
    crest = int(np.where(np.abs(_OFFSETS) <= 1, profile, -np.inf).argmax())
    height += profile[crest]
    sides = [half_height(side[None], profile[crest] - height / 2)[0] for side in (profile[crest::-1], profile[crest:])]
    blurred, length = sum(sides) * _STEP * factor, path_length(path) * factor
    if not length >= 5 * blurred:
        return None
    width = unblurred(blurred)
    contrast = sign * height * min(blurred / width, 1.4)
    return Mark(LINE, float(contrast), abs(score), length, width, main_axis(path)[0], paths=(path * factor,))
