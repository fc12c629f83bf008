"""The moving median of the pixels that have data."""

from __future__ import annotations

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..images import Window
from ..statistics import middle_of

_MOST_BY_SORTING = 7


def moving_median(values: np.ndarray, size: int) -> np.ndarray:
    """Exact at any odd size. Beyond small sizes the time for a pixel grows with the size, not with its square."""
    padded = np.pad(values, size // 2, constant_values=np.nan)
    result = np.full(values.shape, np.nan, values.dtype)
    whole = Window(0, 0, *values.shape[::-1])
    side = 128 if size <= _MOST_BY_SORTING else 32 if size < 40 else 64
    for block in whole.tiles(side, side):
        index = block.within(whole)
        valid = ~np.isnan(values[index])
        if valid.any():
            around = padded[block.y : block.y + block.height + size - 1, block.x : block.x + block.width + size - 1]
            if size <= _MOST_BY_SORTING:
                result[index][valid] = middle_of(
                    sliding_window_view(around, (size, size))[valid].reshape(-1, size**2), 1
                )
            else:
                result[index][valid] = _by_buckets(around, size, *np.nonzero(valid))
    return result


def _by_buckets(around: np.ndarray, size: int, top: np.ndarray, left: np.ndarray) -> np.ndarray:
    """Medians of the windows with these corners. The block is sorted once and cut into buckets of equal length;
    counting each window's share of each bucket finds the one bucket that has to be searched."""
    height, width = (length - size + 1 for length in around.shape)
    order = np.argsort(around, axis=None)[: np.count_nonzero(~np.isnan(around))]
    length = math.isqrt(order.size) + 1
    buckets, bucket = -(-order.size // length), np.arange(order.size) // length
    rows, columns = np.divmod(order, around.shape[1])

    # Each pixel counts for a rectangle of windows: mark its corners, then sum down and across.
    counts = np.zeros(buckets * (height + 1) * (width + 1), np.int32)
    for y_sign, y in ((1, rows - size + 1), (-1, rows + 1)):
        for x_sign, x in ((1, columns - size + 1), (-1, columns + 1)):
            corner = (y.clip(0, height) * (width + 1) + x.clip(0, width)) * buckets + bucket
            counts += y_sign * x_sign * np.bincount(corner, minlength=counts.size)
    counts = counts.reshape(height + 1, width + 1, buckets).cumsum(0, np.int32).cumsum(1, np.int32)
    below = counts[top, left].cumsum(1, np.int32)
    members = [
        np.pad(part, (0, buckets * length - order.size)).astype(np.uint16).reshape(buckets, length)
        for part in (rows, columns)
    ]

    def ranked(rank: np.ndarray, chosen: np.ndarray) -> np.ndarray:
        found = np.count_nonzero(below[chosen] <= rank[:, None], axis=1)
        rank = rank - np.where(found, below[chosen, found - 1], 0)
        # Unsigned, so that a pixel before the window wraps round to far beyond it.
        y, x = (part[found] - start[chosen, None].astype(np.uint16) for part, start in zip(members, (top, left)))
        place = (((y < size) & (x < size)).cumsum(1, np.int16) > rank[:, None]).argmax(axis=1)
        return np.asarray(around.take(order[found * length + place]))

    total = below[:, -1]
    median, even = ranked(total // 2, np.arange(len(total))), np.flatnonzero(total % 2 == 0)
    median[even] = (median[even] + ranked(total[even] // 2 - 1, even)) / 2
    return median
