"""Recognising undeclared padding by how it lies and how far it stands from the rest.

Padding is one exact value. It is taken as such if it is absurdly far from the data; or lies along the edge and stands
apart; or fills the corners of an image whose values otherwise hardly repeat.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from .fill import padding_values
from .images import Image, MapFunction, Window

_RIM_STEPS = 12
"""Pixels looked at along each side. More find smaller scraps of padding, and each costs a block of the file."""
_LEAST_RIM_SHARE = 0.1
"""Without a corner, padding takes this much of the edge. Less would take a flat target at the edge for it."""
_FEWEST_LEVELS = 32
"""With fewer other values the image holds classes, among which any value may be constant."""
_TRIM_PERCENT = 0.5
"""Left off each end of the data's range, so that stray pixels do not close the gap to the padding."""
_ROUND_GAP, _ANY_GAP = 0.1, 1.0
"""How far beyond the data padding at the edge lies, in ranges of the data. Less would take flat water for it."""
_ABSURD_GAP, _ABSURD_RATIO, _ABSURD_SIZE = 30, 10, 900
"""Anywhere, padding is this many ranges off, this many times the data's size, and at least this large. Less would
take a saturated hot spot for it."""
_SPIKE = 20
"""In the corners, padding is this many times as frequent as any other value."""
_CROWDED_SHARE, _CROWDED_WITHIN = 0.1, 0.01
"""So much of the data within this share of its range of a value fades into it, as marks on a flat ground do."""
_ROUND = (0, 1, -1, 255, -99, -999, 9999, -9999, 32767, -32767, -32768, 65535, 65536, 99999, -99999)
"""Values that programs choose. They need less of a gap than others."""
_MOST_CANDIDATES = 3


@dataclass(frozen=True)
class Padding:
    """A `value` that is no data in `bands`, and wherever all bands hold it.

    `gap` is how far it lies from the data, in the data's units. It `surrounds` if it fills three corners or four.
    """

    value: float
    bands: tuple[int, ...]
    gap: float
    surrounds: bool


def rim(image: Image, map_function: MapFunction = map) -> np.ndarray:
    """Pixels spread along the edge, as (bands, pixels). The first four are the corners."""
    right, bottom = image.extent.width - 1, image.extent.height - 1
    shares = np.arange(1, _RIM_STEPS) / _RIM_STEPS
    spots = [(x, y) for y in (0, bottom) for x in (0, right)]
    spots += [(round(share * right), y) for y in (0, bottom) for share in shares]
    spots += [(x, round(share * bottom)) for share in shares for x in (0, right)]
    return np.column_stack(list(map_function(lambda spot: image.read(Window(spot[0], spot[1], 1, 1)).ravel(), spots)))


def find_padding(sample: np.ndarray, edge: np.ndarray) -> list[Padding]:
    """From pixels all over the image and those of its `rim`, both as (bands, pixels)."""
    bands: dict[float, list[int]] = {}
    gaps: dict[float, float] = {}
    for band, (values, own_edge) in enumerate(zip(sample, edge)):
        for value, gap in _in_band(values[~np.isnan(values)], own_edge):
            bands.setdefault(value, []).append(band)
            gaps[value] = max(gaps.get(value, 0), gap)
    for value in _in_all_bands(sample, edge):
        bands.setdefault(value, [])
    return [
        Padding(value, tuple(found), gaps.get(value, 0), _surrounds((edge == value).any(axis=0)))
        for value, found in bands.items()
    ]


def blanked(values: np.ndarray, padding: list[Padding]) -> np.ndarray:
    """Set the padding of (bands, rows, columns) to NaN, in place."""
    for each in padding:
        found = values == np.float32(each.value)
        if len(each.bands) < len(values):
            unsure = np.setdiff1d(np.arange(len(values)), each.bands)
            found[unsure] = found.all(axis=0)
        values[found] = np.nan
    return values


def _surrounds(on_rim: np.ndarray) -> bool:
    return bool(on_rim[:4].sum() >= 3)


def _at_the_edge(on_rim: np.ndarray) -> bool:
    return bool(on_rim[:4].any() or on_rim.mean() >= _LEAST_RIM_SHARE)


def _in_band(values: np.ndarray, edge: np.ndarray) -> list[tuple[float, float]]:
    """Each padding value with its gap."""
    levels, counts = np.unique(values, return_counts=True)
    if len(levels) < 2:
        return []
    usual = padding_values(values)
    commonest = np.argsort(-counts)[:_MOST_CANDIDATES]
    repeated = levels[commonest[counts[commonest] > 1]]
    on_edge, times = np.unique(edge[~np.isnan(edge)], return_counts=True)
    candidates = {*usual, *repeated.tolist(), *on_edge[times > 1].tolist()}
    candidates |= {value for value in edge[:4].tolist() if value in _ROUND}
    candidates |= set(levels[[0, -1]][counts[[0, -1]] > 1].tolist())
    found = []
    # The farthest first, and each against what is left, since an image may have been padded twice.
    centre = np.median(levels)
    for value in sorted(candidates, key=lambda each: -abs(each - centre)):
        kept = levels != value
        if kept.any():
            gap = _gap_of_padding(value, levels[kept], counts[kept], counts[~kept].sum(), edge == value, value in usual)
            if gap is not None:
                found.append((value, gap))
                levels, counts = levels[kept], counts[kept]
    return found


def _gap_of_padding(
    value: float, levels: np.ndarray, counts: np.ndarray, own_count: int, on_rim: np.ndarray, usual: bool
) -> float | None:
    """None if the value is data. `levels` are the other values in order, and `counts` how often each occurs."""
    trimmed = np.array([_TRIM_PERCENT, 100 - _TRIM_PERCENT]) / 100 * counts.sum()
    low, high = levels[np.searchsorted(np.cumsum(counts), trimmed)].tolist()
    span, gap = high - low, max(low - value, value - high, 0)
    size = max(abs(low), abs(high))
    if usual or gap > max(_ABSURD_GAP * span, _ABSURD_RATIO * size, _ABSURD_SIZE if size else np.inf):
        return gap
    if len(levels) < _FEWEST_LEVELS or not _at_the_edge(on_rim):
        return None
    distances = np.abs(levels.astype(float) - value)
    crowded = counts[distances < _CROWDED_WITHIN * span].sum() > _CROWDED_SHARE * counts.sum()
    # Where the data run right up to it, it is the limit of the sensor.
    clear = distances.min() > gap / 2
    is_round = value in _ROUND
    if gap > (_ROUND_GAP if is_round else _ANY_GAP) * span and (clear or gap > _ANY_GAP * span):
        return gap
    if is_round and _surrounds(on_rim) and own_count > _SPIKE * counts.max() and not crowded:
        return gap
    return None


def _in_all_bands(sample: np.ndarray, edge: np.ndarray) -> list[float]:
    """Bands that otherwise differ do not agree on one round value along the edge by chance."""
    level = (sample == sample[0]).all(axis=0)
    if len(sample) < 2 or len(np.unique(sample[0, ~level])) < _FEWEST_LEVELS:
        return []
    found = []
    for value in _ROUND:
        on_rim = (edge == value).all(axis=0)
        frequent = np.count_nonzero(level & (sample[0] == value)) > np.count_nonzero(level) / 2
        if _at_the_edge(on_rim) and frequent:
            found.append(float(value))
    return found
