"""Statistics that are gathered a tile at a time in bounded memory."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np


class Distribution:
    """The exact count and extremes of a stream of values, and a random sample of them for percentiles.

    The sample is all the values up to `capacity`, and at least half that many beyond it. Unlike the bins of a
    histogram it loses nothing when a few values are extreme.
    """

    def __init__(self, capacity: int) -> None:
        self.count, self.minimum, self.maximum = 0, np.inf, -np.inf
        self._capacity, self._rate = capacity, 1.0
        self._parts: list[np.ndarray] = []
        self._rng = np.random.default_rng(0)

    def add(self, values: np.ndarray) -> None:
        """Take a 1-D array without NaN."""
        if not values.size:
            return
        self.count += values.size
        self.minimum, self.maximum = min(self.minimum, float(values.min())), max(self.maximum, float(values.max()))
        if self._rate < 1:
            values = values[self._rng.integers(values.size, size=self._rng.binomial(values.size, self._rate))]
        self._parts.append(values)
        while self.count * self._rate > self._capacity:
            self._rate /= 2
            self._parts = [part[self._rng.random(part.size) < 0.5] for part in self._parts]

    @property
    def sample(self) -> np.ndarray:
        return np.concatenate(self._parts) if self._parts else np.empty(0, np.float32)


@dataclass(frozen=True)
class Moments:
    """Of several bands: the number of pixels, the means, and the sums of products of deviations from them."""

    count: int
    mean: np.ndarray
    products: np.ndarray

    @classmethod
    def of(cls, values: np.ndarray) -> Moments:
        """From an array of (bands, pixels) without NaN, with at least one pixel."""
        # About a rough mean, in float64, and in pieces that stay in the cache and start no threads of BLAS.
        rough, bands = values[:, :: values.shape[1] // 64 + 1].mean(axis=1, dtype=float), len(values)
        step = piece_length(bands, bands)
        sums, products = np.zeros(bands), np.zeros((bands, bands))
        for start in range(0, values.shape[1], 8 * step):
            part = values[:, start : start + 8 * step].astype(float)
            part -= rough[:, None]
            sums += part.sum(axis=1)
            pieces = in_pieces(part, step)
            products += (pieces @ pieces.transpose(0, 2, 1)).sum(axis=0)
        shift = sums / values.shape[1]
        return cls(values.shape[1], rough + shift, products - np.outer(shift, sums))

    def merged(self, other: Moments) -> Moments:
        """The pairwise update, which does not lose small variances of large values as sums of squares do."""
        count, step = self.count + other.count, other.mean - self.mean
        between = np.outer(step, step) * (self.count * other.count / count)
        return Moments(count, self.mean + step * (other.count / count), self.products + other.products + between)


def piece_length(rows: int, columns: int) -> int:
    """How many pixels to multiply by such a matrix at once. Beyond it BLAS starts threads, which fight ours."""
    return int(2 ** max(int(np.log2(2**18 / (rows * columns))), 9))


def in_pieces(values: np.ndarray, length: int) -> np.ndarray:
    """A view of (bands, pixels) as (pieces, bands, length); as one piece if the length does not divide it."""
    return values.reshape(len(values), -1, values.shape[1] if values.shape[1] % length else length).transpose(1, 0, 2)


def robust_spread(values: np.ndarray) -> float:
    """The standard deviation about zero of the bulk of the values, unmoved by a minority of large ones.

    The median gives a start; the root mean square within three spreads then copes with coarsely rounded values.
    """
    sizes = np.abs(values[~np.isnan(values)])
    if not sizes.size:
        return 0.0
    # One rank at a time, each among fewer values, is quicker than all at once.
    half, three_quarters = sizes.size // 2, round(0.75 * (sizes.size - 1))
    sizes.partition(half)
    below, above = float(sizes[: (sizes.size + 1) // 2].max()), float(sizes[half])
    sizes[half:].partition(three_quarters - half)
    quartile = float(sizes[three_quarters])
    spread = max(1.4826 * (below + above) / 2, quartile / 2.9)
    for _ in range(2):
        squares = np.square(sizes[sizes <= 3 * spread], dtype=float)
        spread = 1.0136 * math.sqrt(squares.sum() / squares.size)
    return spread


def robust_spreads(values: np.ndarray) -> np.ndarray:
    """`robust_spread` of each row. For many short rows, which one by one would keep other threads waiting."""
    sizes = np.abs(values)
    count = np.count_nonzero(~np.isnan(sizes), axis=1)
    ranks = np.array([(count - 1) // 2, count // 2, np.rint(0.75 * (count - 1))], np.intp)
    sizes.partition(np.unique(ranks.clip(0)), axis=1)
    below, above, quartile = np.nan_to_num(sizes[np.arange(len(sizes)), ranks]).astype(float)
    spreads, squares = np.maximum(1.4826 * (below + above) / 2, quartile / 2.9), np.square(sizes, dtype=float)
    for _ in range(2):
        bulk = sizes <= 3 * spreads[:, None]
        spreads = 1.0136 * np.sqrt(squares.sum(axis=1, where=bulk) / np.maximum(bulk.sum(axis=1), 1))
    return np.asarray(spreads)


def middle_of(values: np.ndarray, axis: int) -> np.ndarray:
    """The median of the values that are not NaN; NaN where there are none. Far quicker than `np.nanmedian`."""
    ordered = np.sort(values, axis=axis)
    length = ordered.shape[axis]
    if not np.isnan(ordered.take(-1, axis)).any():  # NaN sorts last.
        return np.asarray((ordered.take((length - 1) // 2, axis) + ordered.take(length // 2, axis)) / 2)
    count = np.count_nonzero(~np.isnan(ordered), axis=axis, keepdims=True)
    lower, upper = (np.take_along_axis(ordered, index, axis) for index in (np.maximum(count - 1, 0) // 2, count // 2))
    return np.squeeze((lower + upper) / 2, axis)


def opposed(first: np.ndarray, second: np.ndarray) -> bool:
    """Whether one tends to be high where the other is low."""
    both = ~np.isnan(first + second)
    return bool(both.any() and np.cov(first[both], second[both], ddof=0)[0, 1] < 0)
