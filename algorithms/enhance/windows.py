"""Sums over square windows, and the plane through the pixels of a window that have data."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import ThermoError
from ..translation import tr

MAX_SIZE = 501
_MOST_BY_SHIFTING = 7


def check_size(size: float) -> int:
    if size % 2 != 1 or not 3 <= size <= MAX_SIZE:
        raise ThermoError(tr("SIZE is {size:g}; it must be an odd number from 3 to {most}.", size=size, most=MAX_SIZE))
    return int(size)


def line_sums(values: np.ndarray, size: int, axis: int, power: int = 0) -> np.ndarray:
    """The sum of value x offset ** power over `size` neighbours along one axis, with zeros beyond the array."""
    radius, length = size // 2, values.shape[axis]

    def part(array: np.ndarray, start: int, stop: int) -> np.ndarray:
        return array[start:stop] if axis == 0 else array[:, start:stop]

    if size <= _MOST_BY_SHIFTING:
        total = np.zeros_like(values) if power else values.copy()
        for offset in range(1, min(radius + 1, length)):
            scaled = values * offset**power if power and offset > 1 else values
            ahead, behind = part(total, 0, length - offset), part(total, offset, length)
            ahead += part(scaled, offset, length)
            (np.subtract if power % 2 else np.add)(behind, part(scaled, 0, length - offset), out=behind)
        return total

    if power == 0:  # Sums of 1, 2, 4 ... neighbours, of which the window takes those that add up to its size.
        spans = np.pad(values, [(radius, radius) if each == axis else (0, 0) for each in (0, 1)])
        total, start = part(spans, 0, length).copy(), 1
        for span in (2**doubling for doubling in range(1, size.bit_length())):
            spans = part(spans, 0, -span // 2) + part(spans, span // 2, spans.shape[axis])
            if size & span:
                total += part(spans, start, start + length)
                start += span
        return total

    def running(array: np.ndarray) -> np.ndarray:
        padding = [(radius + 1, radius) if each == axis else (0, 0) for each in (0, 1)]
        sums = np.cumsum(np.pad(array, padding), axis, dtype=float)
        return part(sums, size, size + length) - part(sums, 0, length)

    at = np.expand_dims(np.arange(length) - length / 2, 1 - axis)
    if power == 1:
        return running(values * at) - at * running(values)
    return running(values * at**2) - 2 * at * running(values * at) + at**2 * running(values)


def box_sums(values: np.ndarray, size: int, x_power: int = 0, y_power: int = 0) -> np.ndarray:
    return line_sums(line_sums(values, size, 0, y_power), size, 1, x_power)


def valid_sums(valid: np.ndarray, size: int, x_power: int = 0, y_power: int = 0) -> np.ndarray:
    """`box_sums` of 1 for each pixel with data. Without holes that is a product of two lines, and far quicker."""
    if not valid.all():
        return box_sums(valid.astype(np.float32), size, x_power, y_power)
    height, width = valid.shape
    return line_sums(np.ones((height, 1), np.float32), size, 0, y_power) * line_sums(
        np.ones((1, width), np.float32), size, 1, x_power
    )


def levelled(values: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    """The values less a typical one, which float32 sums need, with 0 for nodata; where they have data; that value."""
    valid = ~np.isnan(values)
    picks = values.ravel()[:: values.size // 999 | 1]
    picks = np.sort(picks[~np.isnan(picks)] if not np.isnan(picks).all() else values[valid])
    level = float(picks[picks.size // 2]) if picks.size else 0.0
    shifted = values - np.float32(level)
    np.putmask(shifted, ~valid, 0)
    return shifted, valid, level


@dataclass(frozen=True)
class Planes:
    """For each pixel, the least-squares plane through its window: how far the pixel lies `above` it, and its rise
    for each pixel `across` and `down`. A ramp gives the same at the edge of the data as inside it."""

    above: np.ndarray
    across: np.ndarray
    down: np.ndarray


def fit_planes(values: np.ndarray, size: int) -> Planes:
    shifted, valid, _ = levelled(values)
    columns = line_sums(shifted, size, 0)
    total, by_x, by_y = line_sums(columns, size, 1), line_sums(columns, size, 1, 1), box_sums(shifted, size, 0, 1)

    count = valid_sums(valid, size)
    edge = np.flatnonzero(valid & (count < size * size))
    n, v, vx, vy = (array.take(edge).astype(float) for array in (count, total, by_x, by_y))
    x, y, xx, xy, yy = (
        valid_sums(valid, size, *powers).take(edge) for powers in ((1, 0), (0, 1), (2, 0), (1, 1), (0, 2))
    )
    x, y, v = x / n, y / n, v / n
    # The trace of ridge leaves the slope at zero in a direction that the data do not span.
    xx, xy, yy, vx, vy = xx - n * x * x + 1e-7, xy - n * x * y, yy - n * y * y + 1e-7, vx - n * x * v, vy - n * y * v
    across, down = (np.array([yy * vx - xy * vy, xx * vy - xy * vx]) / (xx * yy - xy * xy)).reshape(2, -1)

    moment = kernel_moment(size)
    planes = Planes(shifted - total / (size * size), by_x / moment, by_y / moment)
    at_edge = (shifted.take(edge) - (v - across * x - down * y), across, down)
    for whole, mended in zip((planes.above, planes.across, planes.down), at_edge):
        whole.put(edge, mended)
        np.putmask(whole, ~valid, np.nan)
    return planes


def kernel_moment(size: int) -> float:
    """The sum of x² over a full window."""
    return size * size * (size * size - 1) / 12
