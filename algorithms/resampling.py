"""Resampling that neither spreads nor fills nodata: a result has data exactly where the nearest pixel has."""

from __future__ import annotations

from enum import IntEnum

import numpy as np

from .images import MAX_READ_VALUES, Image, PointMap, Window, assemble, blank, grid_points, shrunk
from .translation import tr

_BORDER = 3
_CHUNK_PIXELS = 65_536
_MAPPING_TOLERANCE_PX = 0.01


class Resampling(IntEnum):
    BILINEAR = 0
    NEAREST = 1
    CUBIC = 2

    @property
    def label(self) -> str:
        return (tr("Bilinear"), tr("Nearest"), tr("Cubic"))[self]


def interpolate(
    values: np.ndarray, column: np.ndarray, row: np.ndarray, method: Resampling, out: np.ndarray | None = None
) -> np.ndarray:
    """Values of (bands, rows, columns) at fractional indices, which must lie in [1, size - 3].

    Cubic is the convolution kernel of Keys (1981) with a = -0.5. Beside nodata both it and bilinear become the
    bilinear mean of the neighbours that have data.
    """
    width = values.shape[-1]
    left, top = np.floor(column), np.floor(row)
    u, v = column - left, row - top
    if values[0].size <= 2**24:  # Exact even in float32.
        top *= width
        top += left
        index = top.astype(np.intp)
    else:
        index = top.astype(np.intp) * width + left.astype(np.intp)
    result = np.empty((len(values), *column.shape), np.float32) if out is None else out
    for band, layer in zip(values.reshape(len(values), -1), result):
        if method == Resampling.NEAREST:
            layer[...] = band.take(_nearest(index, u, v, width))
            continue
        layer[...] = (_cubic if method == Resampling.CUBIC else _bilinear)(band, index, u, v, width)
        if layer.size and np.isnan(layer.min()):
            gaps = np.flatnonzero(np.isnan(layer))
            gaps = gaps[~np.isnan(band.take(_nearest(index.take(gaps), u.take(gaps), v.take(gaps), width)))]
            layer.flat[gaps] = _bilinear_of_valid(band, index.take(gaps), u.take(gaps), v.take(gaps), width)
    return result


def _nearest(index: np.ndarray, u: np.ndarray, v: np.ndarray, width: int) -> np.ndarray:
    return index + (u >= 0.5) + (v >= 0.5) * width


def _bilinear(band: np.ndarray, index: np.ndarray, u: np.ndarray, v: np.ndarray, width: int) -> np.ndarray:
    def blend(first: np.ndarray, second: np.ndarray, share: np.ndarray) -> np.ndarray:
        second -= first
        second *= share
        second += first
        return second

    # “wrap” never happens here, but spares the check of each index.
    corners = [band[offset:].take(index, mode="wrap") for offset in (0, 1, width, width + 1)]
    return blend(blend(corners[0], corners[1], u), blend(corners[2], corners[3], u), v)


def _cubic(band: np.ndarray, index: np.ndarray, u: np.ndarray, v: np.ndarray, width: int) -> np.ndarray:
    def weights(t: np.ndarray) -> tuple[np.ndarray, ...]:
        s = 1 - t
        half = -0.5 * t * s
        return half * s, 1 + t * t * (1.5 * t - 2.5), 1 + s * s * (1.5 * s - 2.5), half * t

    across, corner = weights(u), index - (width + 1)
    total = np.zeros_like(u)
    for j, down in enumerate(weights(v)):
        line = band[j * width :].take(corner, mode="wrap") * across[0]
        for i in (1, 2, 3):
            line += band[j * width + i :].take(corner, mode="wrap") * across[i]
        total += line * down
    return total


def _bilinear_of_valid(band: np.ndarray, index: np.ndarray, u: np.ndarray, v: np.ndarray, width: int) -> np.ndarray:
    corners = band.take(index + np.array([[0], [1], [width], [width + 1]]))
    weights = np.stack([(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v]) * ~np.isnan(corners)
    return np.nansum(corners * weights, axis=0) / weights.sum(axis=0)


def enlarged(values: np.ndarray, factor: int, shape: tuple[int, ...]) -> np.ndarray:
    """Blocks of `factor` pixels back at full size, with slopes between their centres."""
    at = ((np.arange(shape[1], dtype=np.float32) + 0.5) / factor - 0.5).clip(0, values.shape[1] - 1)
    before = at.astype(np.intp)
    left, right = (values.take(index, 1, mode="clip") for index in (before, before + 1))
    rows = left + (right - left) * (at - np.floor(at))
    # Downwards, where most of the work is, every two rows have the same shares between them: nothing is gathered.
    rows = rows.take(np.arange(-1, shape[0] // factor + 2), 0, mode="clip")
    first = factor // 2
    shares = (np.arange(first, first + factor, dtype=np.float32) + 0.5) / factor - 0.5
    between = np.diff(rows, axis=0)[:, None] * shares[:, None]
    between += rows[:-1, None]
    return np.asarray(between.reshape(len(between) * factor, shape[1])[factor - first :][: shape[0]])


def _slopes(mapping: PointMap, points: np.ndarray) -> np.ndarray:
    origin = mapping(points)
    slopes = np.stack([mapping(points + step) - origin for step in np.eye(2)], axis=-1)
    return slopes[np.isfinite(slopes).all(axis=(1, 2))]


def jacobian(mapping: PointMap, region: Window) -> np.ndarray:
    """The typical derivative of `mapping` over a region, as [[dX/dx, dX/dy], [dY/dx, dY/dy]]."""
    slopes = _slopes(mapping, region.lattice(5))
    return np.median(slopes, axis=0) if len(slopes) else np.eye(2)


def folds(mapping: PointMap, region: Window, source: Window) -> bool:
    """Whether `mapping` shows part of the source mirrored, and so twice."""
    points = region.lattice(48)
    areas = np.linalg.det(_slopes(mapping, points[source.contains(mapping(points))]))
    return bool((areas > 0).any() and (areas < 0).any())


def pixel_ratio(mapping: PointMap, region: Window) -> float:
    """How many source pixels span one pixel of the region, as a length."""
    return float(np.sqrt(abs(np.linalg.det(jacobian(mapping, region)))))


class Warped:
    """`source` seen on another grid; `mapping` takes that grid's pixel coordinates to the source's.

    The mapping is evaluated on a lattice fine enough to be right within a hundredth of a pixel. A source with
    pixels half the size or less is first averaged, unless the method is nearest, so that it does not alias.
    """

    def __init__(self, source: Image, mapping: PointMap, extent: Window, method: Resampling) -> None:
        self.extent, self.band_count = extent, source.band_count
        self._method = method
        least_ratio = np.linalg.svd(jacobian(mapping, extent), compute_uv=False)[-1]
        factor = 1 if method == Resampling.NEAREST else max(int(least_ratio + 0.05), 1)
        self._source = shrunk(source, factor)
        self._mapping: PointMap = lambda points: mapping(points) / factor
        # A cell of the lattice is read whole, so it must not span too much of a far finer source.
        self._step = max(min(self._lattice_step(), int(256 * factor / (least_ratio or 1))), 1)

    def _lattice_step(self) -> int:
        probes = self.extent.lattice(24)
        exact = self._mapping(probes)
        for step in (64, 32, 16, 8):
            corners = grid_points(*[np.array([-step, step]) / 2] * 2)
            error = np.abs(np.mean([self._mapping(probes + corner) for corner in corners], axis=0) - exact)
            error = error[np.isfinite(error)]
            if error.size and np.percentile(error, 98) <= _MAPPING_TOLERANCE_PX:
                return step
        return 4

    def read(self, window: Window) -> np.ndarray:
        # The lattice is fixed to the image, not to the window, so tiles agree where they meet.
        step = self._step
        x = np.arange(window.x // step, (window.x + window.width - 1) // step + 2) * step
        y = np.arange(window.y // step, (window.y + window.height - 1) // step + 2) * step
        nodes = self._mapping(grid_points(x + 0.5, y + 0.5))
        needed = Window.around(nodes).grown(_BORDER).intersection(self._source.extent)
        inside = window.intersection(self.extent)
        if not (needed.area and inside.area):
            return blank(self.band_count, window)
        if needed.area * self.band_count > MAX_READ_VALUES and max(window.width, window.height) > step:
            return assemble(self, window, window.halves())
        needed = needed.grown(_BORDER)
        source = self._source.read(needed)
        nodes = (nodes - (needed.x + 0.5, needed.y + 0.5)).T.reshape(2, len(y), len(x))
        cell, offset = np.divmod(np.arange(inside.width) + inside.x - x[0], step)
        lines = nodes.take(cell, -1) + np.diff(nodes).take(cell, -1) * (offset / step)
        lines = np.where(np.isfinite(lines), lines, -1e9).astype(np.float32)
        slopes, most = np.diff(lines, axis=1) / np.float32(step), np.array([needed.width, needed.height]) - 3
        strays = lines.min() < 1.01 or (lines.max(axis=(1, 2)) > most - 0.01).any()
        shape = (self.band_count, window.height, window.width)
        values = np.empty(shape, np.float32) if inside == window else blank(self.band_count, window)
        # Whole rows of cells at a time, so that the places come from one product with no gathering.
        count, down = max(_CHUNK_PIXELS // (inside.width * step), 1), np.arange(step, dtype=np.float32)[:, None]
        for first in range(0, len(y) - 1, count):
            places = slopes[:, first : first + count, None] * down
            places += lines[:, first : first + places.shape[1], None]
            cells = Window(inside.x, int(y[first]), inside.width, places.shape[1] * step)
            part = cells.intersection(inside)
            if part.area:
                column, row = places.reshape(2, cells.height, cells.width)[part.within(cells)]
                if strays:
                    np.clip(column, 1, needed.width - 3, out=column)
                    np.clip(row, 1, needed.height - 3, out=row)
                interpolate(source, column, row, self._method, values[part.within(window)])
        return values

    def patches(self, windows: list[Window]) -> np.ndarray:
        """Small squares of one size, one below the other. Far quicker than reading each."""
        side = windows[0].width
        knots = np.linspace(0, side - 1, -(-side // self._step) + 1)
        corners = np.array([(window.x + 0.5, window.y + 0.5) for window in windows])
        nodes = self._mapping((corners[:, None] + grid_points(knots, knots)).reshape(-1, 2)).reshape(
            len(windows), -1, 2
        )
        starts = np.floor(nodes.min(axis=1)) - _BORDER
        size = np.max(nodes.max(axis=1) - starts) + _BORDER + 1
        if not size < 3 * side:  # Or not finite.
            return np.concatenate([self.read(window) for window in windows], axis=1)
        size = int(size)
        source = np.concatenate(
            [self._source.read(Window(x, y, size, size)) for x, y in starts.astype(int).tolist()], 1
        )
        nodes -= starts[:, None] + 0.5
        nodes[..., 1] += size * np.arange(len(windows))[:, None]
        spread = np.array([np.interp(np.arange(side), knots, unit) for unit in np.eye(len(knots))], np.float32)
        lattice = nodes.transpose(2, 0, 1).reshape(2, len(windows), len(knots), -1).astype(np.float32)
        column, row = (spread.T @ lattice @ spread).reshape(2, -1, side)
        return interpolate(source, column, row, self._method)
