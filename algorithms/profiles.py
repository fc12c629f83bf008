"""Values along a transect, and ground traverses beside them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .images import Image, Window

_BLOCK = 256


@dataclass(frozen=True)
class Series:
    """One curve. NaN is a gap; `spread` is the standard deviation across a swath. A `traverse` was measured on foot."""

    name: str
    unit: str
    line: str
    distance_m: np.ndarray
    values: np.ndarray
    spread: np.ndarray | None = None
    traverse: bool = False


def by_axis(series: list[Series]) -> dict[str, list[Series]]:
    """Curves of one unit share an axis. Nothing is assumed of those without a unit, so each has its own."""
    axes: dict[str, list[Series]] = {}
    for each in series:
        axes.setdefault(each.unit or each.name, []).append(each)
    return axes


def values_at(image: Image, points: np.ndarray) -> np.ndarray:
    """The first band at pixel coordinates, bilinear, NaN where the nearest pixel is. Reads only around the points."""
    result = np.full(len(points), np.nan)
    inside = np.flatnonzero(image.extent.contains(points))
    if not inside.size:
        return result
    corner = np.floor(points[inside] - 0.5).astype(int)
    keys = (corner // _BLOCK) @ (1, 2**32)
    order = np.argsort(keys, kind="stable")
    inside, corner = inside[order], corner[order]
    starts = np.flatnonzero(np.diff(keys[order], prepend=-(2**62)))
    lows, highs = np.minimum.reduceat(corner, starts).tolist(), np.maximum.reduceat(corner, starts).tolist()
    around = np.empty((len(inside), 4))
    for start, stop, (x, y), (right, bottom) in zip(starts, [*starts[1:], len(inside)], lows, highs):
        width = right - x + 2
        index = (corner[start:stop] - (x, y)) @ (1, width)
        around[start:stop] = image.read(Window(x, y, width, bottom - y + 2))[0].take(
            index[:, None] + (0, 1, width, width + 1)
        )
    u, v = (points[inside] - 0.5 - corner).T
    weights = np.column_stack([(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v]) * ~np.isnan(around)
    known = ~np.isnan(around[np.arange(len(u)), (u >= 0.5) + 2 * (v >= 0.5)])
    result[inside[known]] = np.nansum(around * weights, axis=1)[known] / weights.sum(axis=1)[known]
    return result


def across_swath(values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Mean and standard deviation of each row of (stations, offsets); a gap unless over half the row has data."""
    count = np.count_nonzero(~np.isnan(values), axis=1)
    count = np.where(2 * count > values.shape[1], count, np.nan)
    mean = np.nansum(values, axis=1) / count
    return mean, np.sqrt(np.nansum((values - mean[:, None]) ** 2, axis=1) / count)


def correlation(profile: Series, traverse: Series) -> tuple[float | None, int]:
    """Pearson's r at the traverse's stations, and how many have both values. None for under three, or no variation."""
    sampled = np.interp(traverse.distance_m, profile.distance_m, profile.values, np.nan, np.nan)
    both = np.isfinite(sampled + traverse.values)
    first, second = sampled[both], traverse.values[both]
    if len(first) < 3 or np.ptp(first) <= 1e-7 * np.abs(first).max() or not np.ptp(second):
        return None, len(first)
    return float(np.corrcoef(first, second)[0, 1]), len(first)
