"""Places that are given as arrays, for every pixel or for every few."""

from __future__ import annotations

import numpy as np

from ..images import PointMap, grid_points

_FIT_TOLERANCE = 1e-5
"""Of the size of a block, and so some thousandths of a pixel. Less sends more blocks the slow, exact way."""


def near_longitude(longitudes: np.ndarray, middle: float) -> np.ndarray:
    """The same meridians, within 180° of `middle`."""
    return np.asarray(longitudes - 360 * np.round((longitudes - middle) / 360))


def bridged(nodes: np.ndarray, longest_dropout: int) -> np.ndarray:
    """Nodes of (2, rows, columns), with short runs of unknown rows filled in straight, in each column."""
    known = ~np.isnan(nodes).any(axis=0)
    if known.all():
        return nodes
    rows = np.arange(len(known))[:, None]
    before = np.maximum.accumulate(np.where(known, rows, -1))
    after = np.minimum.accumulate(np.where(known, rows, len(known))[::-1])[::-1]
    row, column = np.nonzero(~known & (before >= 0) & (after < len(known)) & (after - before <= longest_dropout + 1))
    first, last = before[row, column], after[row, column]
    start, end = nodes[:, first, column], nodes[:, last, column]
    result = np.where(known, nodes, np.nan)
    result[:, row, column] = start + (end - start) * (row - first) / (last - first)
    return result


def between(values: np.ndarray, indices: np.ndarray, axis: int) -> np.ndarray:
    """Values at fractional indices along one axis, straight between neighbours and straight on beyond the ends."""
    count = values.shape[axis]
    nearest = np.round(indices).clip(0, count - 1).astype(np.intp)
    result = values.take(nearest, axis)
    off = np.flatnonzero(indices != nearest)
    below = np.floor(indices[off]).clip(0, count - 2).astype(np.intp)
    first, second = (np.moveaxis(values.take(index, axis), axis, -1) for index in (below, below + 1))
    np.moveaxis(result, axis, -1)[..., off] = first + (second - first) * (indices[off] - below)
    return np.asarray(result)


def mapped(nodes: np.ndarray, mapping: PointMap) -> np.ndarray:
    """Nodes through a smooth but slow mapping, by a quadratic fitted to it wherever that is as good."""
    if np.isnan(nodes).all():
        return nodes
    points = nodes.reshape(2, -1)
    low, high = np.nanmin(points, axis=1), np.nanmax(points, axis=1)
    span = np.maximum(high - low, 1e-9)
    shares = grid_points(*[np.linspace(0, 1, 5)] * 2)
    exact = mapping(low + shares * span)
    if np.isfinite(exact).all():
        u, v = shares.T
        terms = np.column_stack([np.ones_like(u), u, v, u * u, u * v, v * v])
        factors = np.linalg.lstsq(terms, exact, rcond=None)[0]
        if np.abs(terms @ factors - exact).max() <= _FIT_TOLERANCE * np.ptp(exact, axis=0).max():
            u, v = (nodes - low[:, None, None]) / span[:, None, None]
            return np.array([a + u * (b + d * u + e * v) + v * (c + f * v) for a, b, c, d, e, f in factors.T])
    known = ~np.isnan(points).any(axis=0)
    result = np.full(points.shape, np.nan)
    result[:, known] = mapping(points[:, known].T).T
    return result.reshape(nodes.shape)
