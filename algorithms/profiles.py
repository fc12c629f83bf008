"""Values along a transect, and ground traverses beside them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from .images import Image, Window

BlockReader = Callable[[int, int], np.ndarray]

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


def value_range(series: list[Series]) -> tuple[float, float]:
    """The least and greatest value, spread included; NaN if there is none."""
    values = np.concatenate(
        [e.values + side * (0 if e.spread is None else e.spread) for e in series for side in (-1, 1)]
    )
    values = values[np.isfinite(values)]
    return (float(values.min()), float(values.max())) if values.size else (np.nan, np.nan)


def by_axis(series: list[Series]) -> list[list[Series]]:
    """Curves share an axis if they have one unit and their values overlap. Day and night do not, since twenty
    kelvin between them would flatten the tenths that matter."""
    axes: list[list[Series]] = []
    for name, traverse in dict.fromkeys((each.name, each.traverse) for each in series):
        curves = [each for each in series if (each.name, each.traverse) == (name, traverse)]
        low, high = value_range(curves)
        for axis in axes:
            least, greatest = value_range(axis)
            if axis[0].unit == curves[0].unit != "" and low <= greatest and high >= least:
                axis += curves
                break
        else:
            axes.append(curves)
    return axes


def block_reader(image: Image, kept: int = 0) -> BlockReader:
    """Reads square blocks of the first band by column and row. The last `kept` stay in memory, a quarter of a
    megabyte each, since a line that follows the mouse crosses mostly the same ones as a moment before."""
    return lru_cache(kept)(lambda x, y: image.read(Window(x * _BLOCK, y * _BLOCK, _BLOCK, _BLOCK))[0])


def values_at(image: Image, points: np.ndarray, read_block: BlockReader | None = None) -> np.ndarray:
    """The first band at pixel coordinates, bilinear, NaN where the nearest pixel is. Reads only blocks with points."""
    result = np.full(len(points), np.nan)
    inside = np.flatnonzero(image.extent.contains(points))
    if not inside.size:
        return result
    read_block = read_block or block_reader(image)
    corner = np.floor(points[inside] - 0.5).astype(np.int64)
    blocks, (x, y) = np.divmod((corner[:, None] + [(0, 0), (1, 0), (0, 1), (1, 1)]).reshape(-1, 2).T, _BLOCK)
    keys, offsets = blocks[0] + (blocks[1] << 32), x + y * _BLOCK
    order = np.argsort(keys, kind="stable")
    around = np.empty((len(inside), 4))
    for group in np.split(order, np.flatnonzero(np.diff(keys[order])) + 1):
        around.put(group, read_block(*blocks[:, group[0]].tolist()).take(offsets[group]))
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
