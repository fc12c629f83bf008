"""Lines: a bank of elongated ridge filters, whose crests are followed and then checked in cross-section.

1. Each filter is a band-pass drawn out by a Gaussian in one direction. A pixel keeps the strongest and its direction.
2. From each peak the crest is followed both ways, round bends and over short gaps. The path scores its median, times
   the root of its length in filter lengths.
3. Sections across the path must stand above both sides, all along. Their median gives the width and the contrast.

Lengths are in a level's pixels, and marks and claims in the tile's. Angles are in radians, heights in the tile's units,
and scores in standard deviations of the local noise.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
from scipy import ndimage

from ...statistics import middle_of
from ..marks import LINE, Limits, Mark, main_axis, normals, path_length
from .claims import Claims, value_at
from .cross_sections import BAND_SIGMA_PX, GROUND_PX, STEP_PX, crest_of, sample_offsets, top_of, two_sided
from .levels import LEAST_EXPONENT, Level, half_height, highest_frequency, middle, peaks, unblurred

# The filters.
_TURNS = 12
"""Directions in half a circle. More lose less score between two of them, and cost a transform each."""
_SIGMA_ALONG_PX = 6.0
"""Longer lifts fainter straight lines from the noise, misses short and curved ones, and needs more directions."""
_FILTER_LENGTH_PX = 2 * math.sqrt(math.pi) * _SIGMA_ALONG_PX
"""The length of a plain mean that would average as much noise away."""
_LEVEL_SIZE_PX = 12
"""A coarser level is searched if the largest size spans so many of its pixels. Fewer finds wider lines."""
_FREEDOM = 1.4
"""A path may bend and end where noise suits it, which raises chance scores by about this much."""

# Seeds.
_SEED_THRESHOLD_SHARE = 0.75
"""Lower finds long faint lines that nowhere reach the threshold alone, and follows more noise."""
_QUICK_ALONG_PX, _QUICK_ASIDE_PX = np.arange(-6, 7, 2), 4
"""Where a seed is compared with its sides. Longer is steadier but leaves a curve; further aside meets neighbours."""

# Following a crest.
_STRIDE_PX = 2.0
"""Longer is faster, and loses the crest in tight bends."""
_LONGEST_GAP_STRIDES = 4
"""Enough to cross another line. More runs on into unrelated crests."""
_LEAST_STEP_SCORE, _LEAST_RECENT_SHARE = 2.0, 0.3
"""A step must exceed this score, and this share of the recent ones. Lower follows a fading line further, and noise."""
_RECENT_WEIGHT, _NEW_WEIGHT = 0.85, 0.15
"""Of the running mean of scores; they add up to 1. More on the new follows a fading line, and slides off its end."""
_MOST_BEND_RADIANS = 0.45
"""Between the heading and the next pixel's direction. More follows tighter curves, and turns into crossing lines."""
_SHIFT_GAIN, _BEND_GAIN = 0.6, 0.4
"""The shares of a step's offset and bend that are taken up. Higher keeps to a curve, and zigzags with the noise."""
_SEEN_LAG_STRIDES = 3
"""Ground counts as followed this far behind. Less blocks the path's own next step; more lets it run over itself."""

# The path.
_END_SCORE_SHARE = 0.5
"""Ends below this share of the usual score are cut. Lower keeps faint ends, and what the filter smears beyond them."""
_LEAST_FILTER_LENGTHS = 0.9
"""Lower finds shorter lines, and pits that the filter has drawn out."""
_SMOOTHING_STRIDES, _SMOOTHING_PAD_STRIDES = 1.5, 6
"""A Gaussian's sigma, and the four sigmas that it reaches. More steadies the path, and cuts its bends."""

# The sections. Higher shares give fewer false lines, and lose faint or broken ones.
_OFFSETS_PX = sample_offsets(5.5)
"""Longer sections see more ground, and more of the neighbours."""
_LEAST_KNOWN_SHARE = 0.5
"""Of the sections, on data. Lower finds lines along the edge, from less evidence."""
_LESSER_SIDE_SHARE = 0.5
"""Of the line's height, on each side. Lower keeps a ditch between unlike grounds, and steps."""
_STANDING_HEIGHT_SHARE, _LEAST_STANDING_SHARE = 0.35, 0.8
"""Two sections in a row stand if they have this share of the line's height, and this share of them must. Lower keeps
broken lines, and rows of pits."""
_CREST_REACH_PX = 1
"""How far from the path the crest may lie. More allows for a path that strays, and follows noise."""
_LEAST_LENGTH_WIDTHS = 5
"""Anything stubbier is left to the pits. Lower lists oblong patches as lines."""
_MOST_SHARPENING = 1.4
"""The most that the contrast is raised for blur. More is truer for narrow lines, and magnifies errors of width."""

# Claims.
_LEAST_FREE_SHARE = 0.5
"""Of a path, that no other mark explains. Lower keeps lines that partly coincide, and lists some twice."""
_ECHO_CONTRASTS = 8
"""A line is an echo where a claim one width away would explain so many times its contrast. Lower drops more echoes,
and a faint ditch beside its bank."""
_CLAIM_WIDTHS, _CLAIM_MARGIN_PX = 1.1, 1.5
"""To each side of the path. Wider lists fewer parts of the line again, and hides marks beside it."""


def find_lines(
    levels: list[Level], limits: Limits, claims: Claims, show: Callable[[Level, np.ndarray], None]
) -> Iterator[Mark]:
    """Lines up to about a quarter of the largest size in width, and of any length. `show` is given the scores."""
    found: list[Mark] = []
    for level in levels:
        if level.factor == 1 or _LEVEL_SIZE_PX * level.factor <= limits.largest:
            ridges = _Ridges(level, show)
            found += filter(None, (_examine(levels[0], level, *crest) for crest in ridges.crests(limits.threshold)))
    for mark in sorted(found, key=lambda mark: -mark.score):
        whole = mark.paths[0]
        free = np.flatnonzero(~claims.explain(whole, mark.contrast) & ~_echoes(mark, claims))
        if len(free) < _LEAST_FREE_SHARE * len(whole):
            continue
        path = whole[max(free[0] - 1, 0) : free[-1] + 2]
        free_score = mark.score * math.sqrt(len(free) / len(whole))
        if free_score >= limits.threshold:
            claims.claim(path, _CLAIM_WIDTHS * mark.width + _CLAIM_MARGIN_PX, mark.contrast)
            yield replace(mark, paths=(path,), length=path_length(path))


def _echoes(mark: Mark, claims: Claims) -> np.ndarray:
    """Which of its points lie beside a far stronger mark. A coarse filter rings further out than the flanks claimed."""
    path = mark.paths[0]
    aside = normals(path) * mark.width
    left, right = (claims.explain(path + side * aside, _ECHO_CONTRASTS * mark.contrast) for side in (-1, 1))
    return np.asarray(left | right)


class _Ridges:
    """For each pixel of a level's window, the strongest score of any direction, and that direction."""

    def __init__(self, level: Level, show: Callable[[Level, np.ndarray], None]) -> None:
        self._turns = np.zeros(level.calm.shape, np.int8)
        self._level, self._units = level, []
        strongest, highest = np.zeros((2, *level.calm.shape), np.float32)
        across = level.band_pass(BAND_SIGMA_PX)
        for turn in range(_TURNS):
            along = _gaussian_along(level, turn * math.pi / _TURNS)
            response, unit = level.response(np.multiply(along, across[:, : along.shape[1]], out=along))
            self._units.append(unit)
            response *= np.float32(1 / unit)
            np.maximum(highest, response, out=highest)
            size = np.abs(response, out=response)
            np.maximum(self._turns, (size > strongest) * np.int8(turn), out=self._turns)
            np.maximum(strongest, size, out=strongest)
        # The local noise is the same for every direction, so it is allowed for only once.
        self._scores = np.where(highest == strongest, strongest, -strongest) * level.calm
        show(level, self._scores)
        self._seen = np.zeros(level.calm.shape, bool)

    def crests(self, threshold: float) -> Iterator[tuple[np.ndarray, float, float]]:
        """Each path in the level's pixels, with its signed score and the filter's usual response along it."""
        centres, seeds = peaks(self._scores, _SEED_THRESHOLD_SHARE * threshold)
        kept = self._two_sided(centres, np.sign(seeds))
        for (x, y), seed in zip(centres[kept].tolist(), seeds[kept].tolist()):
            if self._seen[int(y), int(x)]:
                continue
            turn = int(self._turns[int(y), int(x)])
            heading = turn * math.pi / _TURNS
            behind = self._follow(x, y, heading + math.pi, seed)[::-1]
            ahead = self._follow(x, y, heading, seed)
            if _STRIDE_PX * (len(behind) + len(ahead)) < _LEAST_FILTER_LENGTHS * _FILTER_LENGTH_PX:
                continue  # As most are, and they can only get shorter.
            steps = _without_weak_ends(np.array([*behind, (x, y, abs(seed)), *ahead]))
            usual, length = middle(steps[:, 2]), _STRIDE_PX * (len(steps) - 1)
            score = usual * math.sqrt(length / _FILTER_LENGTH_PX) / _FREEDOM
            if length >= _LEAST_FILTER_LENGTHS * _FILTER_LENGTH_PX and score >= threshold:
                response = usual * self._units[turn] / self._level.calm[int(y), int(x)]
                yield _smoothed(steps[:, :2]) + self._level.origin, math.copysign(score, seed), float(response)

    def _two_sided(self, centres: np.ndarray, signs: np.ndarray) -> np.ndarray:
        """A quick first check of all the seeds, most of which lie beside a step in the ground."""
        # Three rows of points along the line, as complex numbers that a product turns into its direction.
        rows = _QUICK_ALONG_PX + 1j * _QUICK_ASIDE_PX * np.array([[-1], [0], [1]])
        ahead = np.exp(1j * np.pi / _TURNS * value_at(self._turns, centres))
        offsets, places = ahead[:, None, None] * rows, (centres + self._level.origin)[:, None, None]
        samples = self._level.at(places + np.stack([offsets.real, offsets.imag], axis=-1))
        crest, sides = samples[:, 1:2], samples[:, ::2]
        left, right = middle_of(crest - sides, 2).T * signs
        return two_sided(left, right)

    def _follow(self, x: float, y: float, heading: float, seed: float) -> list[tuple[float, float, float]]:
        """Steps along the crest as x, y and score, which is 0 in a gap. They do not end in one."""
        height, width = self._scores.shape
        sign, recent, gap = math.copysign(1, seed), abs(seed), 0
        steps: list[tuple[float, float, float]] = []
        while gap <= _LONGEST_GAP_STRIDES:
            east, south = math.cos(heading), math.sin(heading)
            x, y = x + _STRIDE_PX * east, y + _STRIDE_PX * south
            if not (1 <= x < width - 1 and 1 <= y < height - 1):
                break
            best, shift, bend = max(_LEAST_STEP_SCORE, _LEAST_RECENT_SHARE * recent), None, 0.0
            for aside in (0, -1, 1):
                at = int(y + aside * east), int(x - aside * south)
                score = sign * self._scores.item(at)
                if score > best and not self._seen.item(at):
                    turn = _turn_onto(self._turns.item(at) * math.pi / _TURNS, heading)
                    if abs(turn) < _MOST_BEND_RADIANS:
                        best, shift, bend = score, aside, turn
            if shift is None:
                gap += 1
            else:
                x, y = x - _SHIFT_GAIN * shift * south, y + _SHIFT_GAIN * shift * east
                heading += _BEND_GAIN * bend
                recent, gap = _RECENT_WEIGHT * recent + _NEW_WEIGHT * best, 0
            steps.append((x, y, 0 if gap else best))
            if len(steps) > _SEEN_LAG_STRIDES:
                self._see(*steps[-1 - _SEEN_LAG_STRIDES])
        for step in steps[-_SEEN_LAG_STRIDES:]:
            self._see(*step)
        return steps[: len(steps) - gap]

    def _see(self, x: float, y: float, score: float) -> None:
        """Keep later paths off a step's pixel and its neighbours. A gap stays free for the line that crosses there."""
        if score:
            self._seen[max(int(y) - 1, 0) : int(y) + 2, max(int(x) - 1, 0) : int(x) + 2] = True


def _gaussian_along(level: Level, angle: float) -> np.ndarray:
    """The transfer function of a blur in one direction only, as far as it and the band-pass pass anything."""
    on_line, off_line = highest_frequency(_SIGMA_ALONG_PX), highest_frequency(BAND_SIGMA_PX)
    highest = min(math.hypot(on_line * math.cos(angle), off_line * math.sin(angle)), off_line)
    across = level.across[level.across <= highest]
    exponent = across * np.float32(math.cos(angle)) + level.down * np.float32(math.sin(angle))
    exponent *= exponent
    exponent *= np.float32(-(_SIGMA_ALONG_PX**2) / 2)
    np.maximum(exponent, LEAST_EXPONENT, out=exponent)
    return np.asarray(np.exp(exponent, out=exponent))


def _turn_onto(direction: float, heading: float) -> float:
    """The least turn from a heading onto a line, whichever way along it: a quarter of a circle at most."""
    return (direction - heading + math.pi / 2) % math.pi - math.pi / 2


def _without_weak_ends(steps: np.ndarray) -> np.ndarray:
    """Of steps as x, y and score."""
    scores = steps[:, 2]
    strong = np.flatnonzero(scores >= _END_SCORE_SHARE * middle(scores[scores > 0]))
    return steps[strong[0] : strong[-1] + 1]


def _smoothed(path: np.ndarray) -> np.ndarray:
    """The path is first carried on beyond its ends, which would otherwise be drawn in."""
    pad = _SMOOTHING_PAD_STRIDES
    padded = np.pad(path, [(pad, pad), (0, 0)], mode="reflect", reflect_type="odd")
    return np.asarray(ndimage.gaussian_filter1d(padded, _SMOOTHING_STRIDES, axis=0)[pad:-pad])


def _examine(finest: Level, level: Level, path: np.ndarray, score: float, response: float) -> Mark | None:
    """A line if it stands above the ground on both its sides, which a step does not, and all along, which a row of
    pits does not."""
    sign, factor = math.copysign(1, score), level.factor
    sections = sign * _sections(finest, path, factor)
    if len(sections) < _LEAST_KNOWN_SHARE * len(path):
        return None
    top = top_of(sections, _OFFSETS_PX)
    left, right = (top - middle_of(sections[:, side * _OFFSETS_PX >= GROUND_PX], 1) for side in (-1, 1))
    heights = (left + right) / 2
    height = middle(heights)
    if not (height > response and min(middle(left), middle(right)) > _LESSER_SIDE_SHARE * height):
        return None
    standing = ndimage.uniform_filter1d(heights, 2) > _STANDING_HEIGHT_SHARE * height
    if np.mean(standing) < _LEAST_STANDING_SHARE:
        return None
    profile = middle_of(sections - top[:, None], 0)
    crest = crest_of(profile, _OFFSETS_PX, _CREST_REACH_PX)
    height += profile[crest]
    sides = [half_height(side[None], profile[crest] - height / 2)[0] for side in (profile[crest::-1], profile[crest:])]
    blurred, length = sum(sides) * STEP_PX * factor, path_length(path) * factor
    if not length >= _LEAST_LENGTH_WIDTHS * blurred:  # Also where a side never falls, and the width is NaN.
        return None
    width = unblurred(blurred)
    # Blurring lowers a narrow line as much as it widens it.
    contrast = sign * height * min(blurred / width, _MOST_SHARPENING)
    return Mark(LINE, float(contrast), abs(score), length, width, main_axis(path)[0], paths=(path * factor,))


def _sections(finest: Level, path: np.ndarray, factor: int) -> np.ndarray:
    """Across each point of a path whose pixels span `factor` of the finest, if it is on data as far as the ground."""
    aside = normals(path)
    sections = finest.at((path[:, None] + aside[:, None] * _OFFSETS_PX[:, None]) * factor)
    return sections[~np.isnan(sections[:, np.abs(_OFFSETS_PX) <= GROUND_PX]).any(axis=1)]
