"""Regular parallel lines, such as tramlines and ridge and furrow: found block by block and taken out of the image.

1. In overlapping blocks, the directions that stand out in the spectrum are tested for a cross-section that repeats.
2. The median along each line, held within what repeats, is the pattern. It is scaled to how strongly each part of the
   block shows it.
3. The blocks are blended and subtracted, and the next pass works on what is left.

Lengths are in the tile's pixels, or across the lines in the bins of `periods`. Angles are in radians, and heights in
the tile's units.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice

import numpy as np
from scipy import ndimage

from ...resampling import enlarged
from ...statistics import middle_of, robust_spreads
from ..marks import Mark, Pattern
from .block_spectra import BlockSpectra, taper
from .claims import value_at
from .levels import halved
from .periods import BINS_PER_PIXEL, binned, folded, period_of, places

Block = tuple[slice, slice]

# Blocks.
_BACKGROUND_SIGMA_PX = 20
"""Of the Gaussian whose background is taken off first. Less removes more drift, and weakens the widest patterns."""
_SMALL_BLOCKS_ACROSS = 3
"""In a large block's side. More follow tighter curves, and hold fewer repeats."""
_LARGE_LEAST_REPEATS, _SMALL_LEAST_REPEATS = 3.6, 4.8
"""Across a block. Fewer finds wider spacings, and takes a few parallel ditches for a pattern. Small blocks are many,
so they are asked for more."""
_STRIDES_PER_SIDE = 1.5
"""At least. More overlap blends the blocks more smoothly, and needs more of them."""
_HEART_TRIM_PARTS = 7
"""A block's box loses one such part at each inner edge. Fewer parts outline a field closer, until boxes leave gaps."""
_LEAST_SIDE_PX, _LEAST_DATA_SHARE = 24, 0.15
"""Of a block that is searched. Less reaches into strips and corners, on less evidence."""
_CLIP_SPREADS = 3
"""The detail is clipped here. Lower quiets hedges more, and flattens the pattern's own lines."""
_SPREAD_SAMPLES_ACROSS = 32
"""At least so many pixels each way give that spread. Fewer are faster, and less steady."""
_TELLING_BLOCKS = 50
"""If every other block shows no pattern, and they are so many, the rest are skipped. That may miss a plot no larger
than one block; more does so in fewer images, and is slower."""
_BATCH_PIXELS = 200_000
"""Blocks are tested together up to so many pixels. More leave other threads freer, and fall out of the cache."""
_LEAST_SQUARE_SHARE = 0.9
"""Of the side that is transformed. Shorter blocks skip the quick check, which takes the taper to span it."""
_SMALL_BLOCK_PX, _MOST_DIRECTIONS = 160, 3
"""Larger blocks try so many directions, and others one. More see past a hedge or a track, and take time."""

# The pattern's profile.
_ALONG_STEP_PX = 3
"""Between the samples along a line. Longer is faster, and leaves more noise in what is subtracted."""
_LEAST_SAMPLES = 8
"""A line with fewer takes the usual profile. Less follows lines into the block's corners, and subtracts their noise."""
_LEEWAY_PERIODS = 0.06
"""How far a line may lie from its place, and at least a pixel. More removes uneven lines, and a ditch beside one."""
_MOST_EXCESS = 1.5
"""How many times stronger than usual a line, or a part of the block, may be. More leaves less of deep ruts, and less
of a ditch that lies on one."""
_CONTRAST_PERCENTILES = 2, 98
"""The profile's range between these is the contrast. Wider is truer for narrow lines, and swayed by a single one."""
_GAIN_SIGMA_PERIODS, _LEAST_GAIN_SIGMA_PX = 0.5, 12
"""Of the window in which the pattern is scaled. Narrower stops sharply at a field's edge, and absorbs marks."""
_GAIN_DAMPING = 0.01
"""Of the pattern's mean power. More steadies the scale between the lines, and leaves more of them behind."""

# Traced lines that are left of a pattern. Laxer values list fewer tramlines, and lose ditches that run their way.
_LEFTOVER_REACH_SHARE, _OPPOSITE_REACH_SHARE = 0.4, 1.5
"""The pattern's height there over the line's: the least with the same sign, and with the other."""
_LEFTOVER_DIRECTION_SINE = 0.12
"""Between the line and the pattern, about 7 degrees."""
_LEFTOVER_BOX_SIDES = 1.5
"""From the middle of a box, since a pattern runs on into blocks in which it was not found."""


@dataclass(frozen=True)
class Regular:
    """`values` are to be subtracted. `reach` is the signed height of a pattern's line on or beside a pixel."""

    values: np.ndarray
    reach: np.ndarray
    patterns: list[Pattern]

    def explain(self, line: Mark) -> bool:
        """Whether this is what is left of a pattern's line where it bends, fades or ends."""
        reach_share = np.median(value_at(self.reach, line.points)) / line.contrast
        # What is taken away where there was no line leaves a faint one of the other sign.
        if -_OPPOSITE_REACH_SHARE < reach_share < _LEFTOVER_REACH_SHARE:
            return False
        x, y = line.centre
        return any(
            abs(np.sin(each.angle - line.angle)) < _LEFTOVER_DIRECTION_SINE
            and abs(x - (left + right) / 2) < _LEFTOVER_BOX_SIDES * (right - left)
            and abs(y - (top + bottom) / 2) < _LEFTOVER_BOX_SIDES * (bottom - top)
            for each in self.patterns
            for left, top, right, bottom in each.boxes
        )


def find_patterns(values: np.ndarray, valid: np.ndarray, side: int, check: Callable[[], None]) -> Regular:
    """Large blocks of this `side` find tramlines, twice over for two directions; small ones follow curved ridges."""
    detail = (values - _background(values)) * valid
    regular = Regular(np.zeros_like(values), np.zeros_like(values), [])

    def take_out(size: int, least_repeats: float) -> None:
        total, weights, known = np.zeros_like(values), np.zeros_like(values), len(regular.patterns)
        for block, angle, period, limit in _with_patterns(detail, valid, size, least_repeats, check):
            lines, reach, contrast = _in_block(detail[block], valid[block], angle, period, limit)
            total[block] += lines * taper(lines.shape)
            weights[block] += taper(lines.shape)
            np.copyto(regular.reach[block], reach, where=np.abs(reach) > np.abs(regular.reach[block]))
            box = _heart(block, values.shape)
            regular.patterns.append(Pattern(angle % np.pi, period / BINS_PER_PIXEL, contrast, box))
        if len(regular.patterns) > known:
            total /= np.maximum(weights, 1e-12)
            regular.values[...] += total
            detail[...] -= total * valid

    take_out(side, _LARGE_LEAST_REPEATS)
    if regular.patterns:
        take_out(side, _LARGE_LEAST_REPEATS)
    take_out(side // _SMALL_BLOCKS_ACROSS, _SMALL_LEAST_REPEATS)
    return regular


def _background(values: np.ndarray) -> np.ndarray:
    """A wide blur, worked at an eighth of the size for speed."""
    smooth = ndimage.gaussian_filter(halved(halved(halved(values))), _BACKGROUND_SIGMA_PX / 8, mode="nearest")
    return enlarged(smooth, 8, values.shape)


def _with_patterns(
    detail: np.ndarray, valid: np.ndarray, side: int, least_repeats: float, check: Callable[[], None]
) -> Iterator[tuple[Block, float, float, float]]:
    """The blocks that hold a pattern, each with what `_repeating` says of it."""
    found = False
    black, white = ([block for block in half if _has_data(valid[block])] for half in _chessboard(detail.shape, side))
    for blocks in (black, white):
        for batch in _batches(blocks, side):
            check()
            details, valids = (np.stack([array[block] for block in batch]) for array in (detail, valid))
            for number, angle, period, limit in sorted(_repeating(details, valids, least_repeats)):
                found = True
                check()
                yield batch[number], angle, period, limit
        if not found and len(black) >= _TELLING_BLOCKS:
            return


def _chessboard(shape: tuple[int, ...], side: int) -> tuple[list[Block], list[Block]]:
    """Squares that overlap by a third or more: every other one, and the rest."""
    halves: tuple[list[Block], list[Block]] = [], []
    height, width = shape
    if min(height, width) >= _LEAST_SIDE_PX:
        for row, y in enumerate(_starts(height, side)):
            for column, x in enumerate(_starts(width, side)):
                halves[(row + column) % 2].append(np.s_[y : min(y + side, height), x : min(x + side, width)])
    return halves


def _has_data(valid: np.ndarray) -> bool:
    return np.count_nonzero(valid) > _LEAST_DATA_SHARE * valid.size


def _batches(blocks: list[Block], side: int) -> list[list[Block]]:
    count = max(_BATCH_PIXELS // side**2, 1)
    return [blocks[first : first + count] for first in range(0, len(blocks), count)]


def _starts(length: int, side: int) -> list[int]:
    """Evenly spaced, so that the first and the last block lie against the edges."""
    last = max(length - side, 0)
    strides = math.ceil(_STRIDES_PER_SIDE * last / side)
    return np.linspace(0, last, strides + 1).astype(int).tolist()


def _heart(block: Block, shape: tuple[int, ...]) -> np.ndarray:
    """The box of the block without most of what it shares with others."""

    def trimmed(part: slice, length: int) -> tuple[int, int]:
        cut = (part.stop - part.start) // _HEART_TRIM_PARTS
        return part.start + (cut if part.start else 0), part.stop - (cut if part.stop < length else 0)

    (top, bottom), (left, right) = map(trimmed, block, shape)
    return np.array([[left, top, right, bottom]], float)


def _repeating(
    details: np.ndarray, valid: np.ndarray, least_repeats: float
) -> Iterator[tuple[int, float, float, float]]:
    """Those of a stack of blocks that hold a pattern: the number, angle and period, and where the detail is clipped."""
    step = max(min(details.shape[1:]) // _SPREAD_SAMPLES_ACROSS, 1)
    sparse = np.s_[:, ::step, ::step]
    spreads = robust_spreads(np.where(valid[sparse], details[sparse], np.nan).reshape(len(details), -1))
    limits = [_CLIP_SPREADS * float(spread or detail.std()) for spread, detail in zip(spreads, details)]
    # Clipped, so that no hedge outshouts the pattern.
    clipped = details / np.array([limit or 1 for limit in limits], np.float32)[:, None, None]
    np.minimum(np.maximum(clipped, -1, out=clipped), 1, out=clipped)
    spectra = BlockSpectra(clipped)
    whole = valid.all(axis=(1, 2)) & (min(details.shape[1:]) > _LEAST_SQUARE_SHARE * spectra.size)
    waiting = {number: angles for number, angles in enumerate(spectra.directions()) if limits[number]}
    for _ in range(_MOST_DIRECTIONS if spectra.size > _SMALL_BLOCK_PX else 1):
        tried = {number: angle for number, angles in waiting.items() for angle in islice(angles, 1)}
        if not tried:
            return
        numbers, angles = np.array([*tried]), np.array([*tried.values()])
        hopeful = spectra.may_repeat(numbers, angles, least_repeats) | ~whole[numbers]
        if not hopeful.any():
            continue
        numbers = numbers[hopeful]
        for number, totals in zip(numbers.tolist(), binned(clipped[numbers], valid[numbers], angles[hopeful])):
            period = period_of(totals, least_repeats)
            if period:
                del waiting[number]
                yield number, tried[number], period, limits[number]


def _in_block(
    detail: np.ndarray, valid: np.ndarray, angle: float, period: float, limit: float
) -> tuple[np.ndarray, np.ndarray, float]:
    """The pattern that `_repeating` found, its reach and its contrast."""
    (place,), (start,) = places(detail.shape, np.array([angle]))
    samples = _along_lines(np.where(valid, detail, np.nan), angle, float(start), int(place.max()) + 2)
    profile, envelope = _profile(samples, period)
    before = place.astype(np.intp)
    lines = profile.take(before) + np.diff(profile).take(before) * (place - np.floor(place))
    most = limit + float(np.abs(envelope).max())
    gain = _gain(detail.clip(-most, most), lines * valid, period)
    return lines * gain, envelope.take(before), float(np.ptp(np.percentile(profile, _CONTRAST_PERCENTILES)))


def _along_lines(detail: np.ndarray, angle: float, start: float, count: int) -> np.ndarray:
    """A row of samples for each of `count` bins, the first `start` bins from the block's middle. NaN beyond it."""
    half = math.hypot(*detail.shape) / 2
    across = (np.arange(count)[:, None] + start) / BINS_PER_PIXEL
    along = np.arange(-half, half, _ALONG_STEP_PX)
    rows = (len(detail) - 1) / 2 + across * np.cos(angle) + along * np.sin(angle)
    columns = (detail.shape[1] - 1) / 2 - across * np.sin(angle) + along * np.cos(angle)
    return np.asarray(ndimage.map_coordinates(detail, [rows, columns], order=1, cval=np.nan, prefilter=False))


def _profile(samples: np.ndarray, period: float) -> tuple[np.ndarray, np.ndarray]:
    """The median along each line, and the height that the pattern reaches nearby.

    It is held within what repeats, so that a ditch between two tramlines stays.
    """
    profile = middle_of(samples, 1)
    few = np.count_nonzero(~np.isnan(samples), axis=1) < _LEAST_SAMPLES
    profile -= ndimage.uniform_filter1d(np.where(few, 0, profile), round(period))
    usual = folded(np.where(few, np.nan, profile), period)
    level = np.median(usual)
    window = 2 * max(round(_LEEWAY_PERIODS * period), BINS_PER_PIXEL) + 1
    low = _MOST_EXCESS * ndimage.minimum_filter1d(usual - level, window)
    high = _MOST_EXCESS * ndimage.maximum_filter1d(usual - level, window)
    held = profile.clip(level + np.minimum(low, 0), level + np.maximum(high, 0))
    envelope = np.where(high > -low, high, low) / _MOST_EXCESS
    return np.where(few, usual, held).astype(np.float32), envelope.astype(np.float32)


def _gain(detail: np.ndarray, lines: np.ndarray, period: float) -> np.ndarray:
    """How strongly each part of the block shows the pattern: not at all beyond the edge of its field.

    It is the local least-squares fit of `lines` to `detail`, worked at a quarter of the size for speed.
    """
    sigma = max(_GAIN_SIGMA_PERIODS * period / BINS_PER_PIXEL, _LEAST_GAIN_SIGMA_PX) / 4
    shared, own = (ndimage.gaussian_filter(halved(halved(each * lines)), sigma) for each in (detail, lines))
    gain = shared / (own + _GAIN_DAMPING * own.mean() + 1e-30)
    return enlarged(gain.clip(0, _MOST_EXCESS), 4, detail.shape)
