"""Sums over square windows, and the plane through the pixels of a window that have data."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ..errors import ThermoError
from ..translation import tr

MAX_SIZE = 501
_MOST_BY_SHIFTING = 7
_POWERS = ((1, 0), (0, 1), (2, 0), (1, 1), (0, 2))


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


def typical(values: np.ndarray) -> float:
    """The median of a thousand of the values; 0 if none has data."""
    picks = values.ravel()[:: values.size // 999 | 1]
    picks = values if np.isnan(picks).all() else picks
    picks = np.sort(picks[~np.isnan(picks)])
    return float(picks[picks.size // 2]) if picks.size else 0.0


def levelled(values: np.ndarray) -> tuple[np.ndarray, np.ndarray, float]:
    """The values less a typical one, which float32 sums need, with 0 for nodata; where they have data; that value."""
    valid, level = ~np.isnan(values), typical(values)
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
    sums = [array.take(edge) for array in (count, total, by_x, by_y)]
    sums += [valid_sums(valid, size, *powers).take(edge) for powers in _POWERS]
    centre, across, down = _solve_planes(np.array(sums, float))

    moment = kernel_moment(size)
    planes = Planes(shifted - total / (size * size), by_x / moment, by_y / moment)
    at_edge = (shifted.take(edge) - centre, across, down)
    for whole, mended in zip((planes.above, planes.across, planes.down), at_edge):
        whole.put(edge, mended)
        np.putmask(whole, ~valid, np.nan)
    return planes


def _solve_planes(sums: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The height at the centre and the two slopes, from the sums of 1, v, vx, vy and the `_POWERS` of x and y."""
    n, v, vx, vy, x, y, xx, xy, yy = sums
    x, y, v = x / n, y / n, v / n
    # The trace of ridge leaves the slope at zero in a direction that the data do not span.
    xx, xy, yy, vx, vy = xx - n * x * x + 1e-7, xy - n * x * y, yy - n * y * y + 1e-7, vx - n * x * v, vy - n * y * v
    across, down = (np.array([yy * vx - xy * vy, xx * vy - xy * vx]) / (xx * yy - xy * xy)).reshape(2, -1)
    return v - across * x - down * y, across, down


def slope_sums(values: np.ndarray, size: int) -> tuple[np.ndarray, np.ndarray]:
    """The slopes of `fit_planes` times `kernel_moment`. Quick for 3 x 3, where few windows lack a pixel."""
    height, width = values.shape
    if size == 3 and min(height, width) > 3:
        # As one long row, so that every step is one pass. What wraps round the sides is replaced below.
        flat, sums = np.ascontiguousarray(values).ravel(), np.empty((2, values.size), values.dtype)
        for out, apart, along in zip(sums[:, width + 1 : -width - 1], (1, width), (width, 1)):
            rises = flat[2 * apart :] - flat[: -2 * apart]
            np.add(rises[: -2 * along], rises[2 * along :], out=out)
            out += rises[along:-along]
        across, down = sums.reshape(2, height, width)
        across[[0, -1]] = across[:, [0, -1]] = down[[0, -1]] = down[:, [0, -1]] = np.nan
        absent = np.isnan(values)
        edge = np.flatnonzero((np.isnan(across) | np.isnan(down)) > absent)
        if len(edge) < values.size / 8:
            y, x = np.mgrid[-1:2, -1:2].reshape(2, 9)
            rows, columns = (at[:, None] + step for at, step in zip(np.divmod(edge, width), (y, x)))
            around = flat.take(rows * width + columns, mode="clip") - flat.take(edge)[:, None]
            known = ~np.isnan(around) & (rows >= 0) & (rows < height) & (columns >= 0) & (columns < width)
            by_value = np.einsum("kj,nj->kn", [x * 0 + 1.0, x, y], np.where(known, around, 0))
            by_place = np.einsum("kj,nj->kn", [x**i * y**j * 1.0 for i, j in _POWERS], known)
            slopes = _solve_planes(np.vstack([known.sum(axis=1), by_value, by_place]))[1:]
            for whole, mended in zip((across, down), slopes):
                whole.put(edge, mended * kernel_moment(size))
                np.copyto(whole, np.nan, where=absent)
            return across, down
    planes = fit_planes(values, size)
    return planes.across * kernel_moment(size), planes.down * kernel_moment(size)


def kernel_moment(size: int) -> float:
    """The sum of x² over a full window."""
    return size * size * (size * size - 1) / 12
