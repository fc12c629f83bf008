"""Images that are read a window at a time, so that memory does not depend on their size.

Pixel coordinates are continuous: x runs right, y runs down, (0, 0) is the top left corner of the image and
(0.5, 0.5) the centre of its first pixel. Points are arrays of shape (n, 2) holding x and y.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

import numpy as np

PointMap = Callable[[np.ndarray], np.ndarray]
"""Takes points to points."""

MapFunction = Callable[[Callable[[Any], Any], Iterable[Any]], Iterable[Any]]
"""The built-in `map`, or a threaded one that keeps the order and can be cancelled."""

MAX_READ_VALUES = 4_000_000
"""A read of more values than this is made in parts."""


@dataclass(frozen=True)
class Window:
    """A rectangle of whole pixels. It may reach beyond its image."""

    x: int
    y: int
    width: int
    height: int

    @classmethod
    def around(cls, points: np.ndarray) -> Window:
        """The smallest window that holds the finite points; empty if there are none."""
        points = points[np.isfinite(points).all(axis=1)]
        if not len(points):
            return cls(0, 0, 0, 0)
        x, y = (math.floor(value) for value in points.min(axis=0))
        right, bottom = (math.floor(value) + 1 for value in points.max(axis=0))
        return cls(x, y, right - x, bottom - y)

    @classmethod
    def about(cls, centre: Sequence[float] | np.ndarray, radius: int) -> Window:
        return cls(int(centre[0]), int(centre[1]), 0, 0).grown(radius)

    @property
    def area(self) -> int:
        return self.width * self.height

    @property
    def centre(self) -> np.ndarray:
        return np.array([self.x + self.width / 2, self.y + self.height / 2])

    def grown(self, margin: int) -> Window:
        return Window(self.x - margin, self.y - margin, self.width + 2 * margin, self.height + 2 * margin)

    def intersection(self, other: Window) -> Window:
        x, y = max(self.x, other.x), max(self.y, other.y)
        right = min(self.x + self.width, other.x + other.width)
        bottom = min(self.y + self.height, other.y + other.height)
        return Window(x, y, max(right - x, 0), max(bottom - y, 0))

    def within(self, outer: Window) -> tuple[Any, slice, slice]:
        """The index of this window in an array that holds `outer`."""
        x, y = self.x - outer.x, self.y - outer.y
        return ..., slice(y, y + self.height), slice(x, x + self.width)

    def tiles(self, width: int, height: int) -> Iterator[Window]:
        for y in range(self.y, self.y + self.height, height):
            for x in range(self.x, self.x + self.width, width):
                yield Window(x, y, width, height).intersection(self)

    def halves(self) -> Iterator[Window]:
        if self.width > self.height:
            return self.tiles(-(-self.width // 2), self.height)
        return self.tiles(self.width, -(-self.height // 2))

    def lattice(self, count: int) -> np.ndarray:
        """`count` x `count` points spread from edge to edge, row by row."""
        return grid_points(
            np.linspace(self.x, self.x + self.width, count), np.linspace(self.y, self.y + self.height, count)
        )

    def contains(self, points: np.ndarray) -> np.ndarray:
        x, y = points[:, 0] - self.x, points[:, 1] - self.y
        return (x >= 0) & (x < self.width) & (y >= 0) & (y < self.height)


def grid_points(x: np.ndarray, y: np.ndarray) -> np.ndarray:
    """Every pair of an x and a y, row by row."""
    return np.stack(np.meshgrid(x, y), axis=-1).reshape(-1, 2)


class Image(Protocol):
    """Anything that hands out windows of pixels. `read` may be called from several threads."""

    @property
    def extent(self) -> Window: ...

    @property
    def band_count(self) -> int: ...

    def read(self, window: Window) -> np.ndarray:
        """A new float32 array (bands, rows, columns), NaN where there is no data or no image."""


def blank(band_count: int, window: Window) -> np.ndarray:
    return np.full((band_count, window.height, window.width), np.nan, np.float32)


def assemble(image: Image, window: Window, parts: Iterable[Window], map_function: MapFunction = map) -> np.ndarray:
    """Read `window` as the given parts; what they do not cover is NaN."""
    values = blank(image.band_count, window)
    for part, piece in map_function(lambda part: (part, image.read(part)), list(parts)):
        values[part.within(window)] = piece
    return values


def glimpse(image: Image, window: Window) -> np.ndarray:
    """Values with data from the first band of a window: all of a small one, and patches of a large one."""
    spots = window.lattice(17).reshape(17, 17, 2)[1::2, 1::2].reshape(-1, 2)
    parts = [window] if window.area <= 2_000_000 else [Window.about(spot, 20) for spot in spots]
    values = np.concatenate([image.read(part)[0].ravel() for part in parts])
    return values[~np.isnan(values)][:: values.size // 100_000 | 1]


class ArrayImage:
    """An image held in memory, from an array of (rows, columns) or (bands, rows, columns)."""

    def __init__(self, values: np.ndarray) -> None:
        self.values = np.asarray(values, np.float32).reshape(-1, *values.shape[-2:])
        self.band_count = len(self.values)
        self.extent = Window(0, 0, values.shape[-1], values.shape[-2])

    def read(self, window: Window) -> np.ndarray:
        values = blank(self.band_count, window)
        inside = window.intersection(self.extent)
        if inside.area:
            values[inside.within(window)] = self.values[inside.within(self.extent)]
        return values


class Held:
    """An image that has no data outside `window`, read once and kept in memory."""

    def __init__(self, source: Image, window: Window) -> None:
        self.extent, self.band_count = source.extent, source.band_count
        self._window, self._kept = window, ArrayImage(source.read(window))

    def read(self, window: Window) -> np.ndarray:
        return self._kept.read(replace(window, x=window.x - self._window.x, y=window.y - self._window.y))


@dataclass(frozen=True)
class Constant:
    value: float
    extent: Window
    band_count: int = 1

    def read(self, window: Window) -> np.ndarray:
        return np.full((self.band_count, window.height, window.width), self.value, np.float32)


class Converted:
    """An image whose values pass through a function as they are read."""

    def __init__(self, source: Image, convert: Callable[[np.ndarray], np.ndarray]) -> None:
        self.source, self.convert = source, convert
        self.extent, self.band_count = source.extent, source.band_count

    def read(self, window: Window) -> np.ndarray:
        return self.convert(self.source.read(window))


class Shrunk:
    """An image averaged over blocks of `factor` x `factor` pixels. A block needs half of its pixels."""

    def __init__(self, source: Image, factor: int) -> None:
        self.source, self.factor = source, factor
        self.band_count = source.band_count
        self.extent = Window(0, 0, -(-source.extent.width // factor), -(-source.extent.height // factor))

    def read(self, window: Window) -> np.ndarray:
        k = self.factor
        if window.area > 1 and window.area * k * k * self.band_count > MAX_READ_VALUES:
            return assemble(self, window, window.halves())
        values = self.source.read(Window(window.x * k, window.y * k, window.width * k, window.height * k))
        missing = np.isnan(values)
        if not missing.any():
            return self._block_sums(values) / np.float32(k * k)
        values[missing] = 0
        count = k * k - self._block_sums(missing)
        count[2 * count < k * k] = np.nan
        return self._block_sums(values) / count

    def _block_sums(self, values: np.ndarray) -> np.ndarray:
        bands, height, width = values.shape
        k = self.factor
        rows = values.reshape(bands, height // k, k, width).sum(axis=2, dtype=np.float32)
        total = rows[..., ::k].copy()
        for column in range(1, k):
            total += rows[..., column::k]
        return total


def shrunk(image: Image, factor: int) -> Image:
    return image if factor == 1 else Shrunk(image, factor)


class Pyramid:
    """An image at 1, 1/2, 1/4 ... of its size. Levels that are small enough are kept in memory."""

    MAX_KEPT_PIXELS = 4_500_000

    def __init__(self, image: Image, map_function: MapFunction = map) -> None:
        self._image, self._map = image, map_function
        self._kept: dict[int, Image] = {}

    def level(self, factor: int) -> Image:
        """The image shrunk by `factor`, a power of two. Not for worker threads."""
        if not self._fits(factor):
            return shrunk(self._image, factor)
        if factor not in self._kept:
            from_memory = factor > 1 and self._fits(factor // 2)
            view = Shrunk(self.level(factor // 2), 2) if from_memory else shrunk(self._image, factor)
            rows = max(256 // (1 if from_memory else factor), 1)
            parts = view.extent.tiles(32 * rows, rows)
            self._kept[factor] = ArrayImage(assemble(view, view.extent, parts, self._map))
        return self._kept[factor]

    def _fits(self, factor: int) -> bool:
        return self._image.extent.area <= self.MAX_KEPT_PIXELS * factor**2
