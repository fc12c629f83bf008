"""The mesh that joins the centres of a strip's pixels on the map, and which map pixels each of its cells covers.

Nodes are arrays of (2, rows, columns) that hold x and y, with NaN where a place is unknown.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..images import Window

_MOST_WIDENING = 8
"""How much wider than usual pixels may grow towards the edge of a scan. More would take a jump for a wide pixel."""
_CHUNK = 32_768
"""Map pixels tried at once. More spares calls; fewer stay in the processor's cache."""
_SLACK = 1e-3
"""In cells. Neighbours overlap by this, so that rounding leaves no pixel between them."""


def node_coordinates(pixel_count: int) -> np.ndarray:
    """Along one axis: the first edge, each pixel's centre, and the last edge."""
    return np.concatenate([[0], np.arange(pixel_count) + 0.5, [pixel_count]])


def step_lengths(nodes: np.ndarray, frame: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """From each node to the next in its line, and to that in the next line. `frame` takes map units to metres."""
    (a, b), (c, d) = frame.tolist()
    x, y = a * nodes[0] + b * nodes[1], c * nodes[0] + d * nodes[1]
    across, along = (np.sqrt(np.diff(x, axis=axis) ** 2 + np.diff(y, axis=axis) ** 2) for axis in (1, 0))
    return across, along


def whole_cells(across: np.ndarray, along: np.ndarray, usual: float, widest_gap: float) -> np.ndarray:
    """Which cells have four known corners, and no side longer than `widest_gap` pixels of the size usual there."""
    ordered = np.sort(np.nan_to_num(across[:: len(across) // 16 + 1]), axis=0)
    longest = widest_gap * ordered[len(ordered) // 2].clip(usual, _MOST_WIDENING * usual)
    sides = np.maximum(np.maximum(across[:-1], across[1:]), np.maximum(along[:, :-1], along[:, 1:]))
    return np.asarray((sides <= longest) & (sides > 0))


def corners_of(cells: np.ndarray) -> np.ndarray:
    """Which nodes belong to any of these cells."""
    padded = np.pad(cells, 1)
    return np.asarray(padded[:-1, :-1] | padded[:-1, 1:] | padded[1:, :-1] | padded[1:, 1:])


def covered(nodes: np.ndarray, cells: np.ndarray, window: Window) -> Iterator[tuple[np.ndarray, ...]]:
    """In chunks, the pixels of a window that lie in `cells`: their flat numbers, and their fractional column and row
    in the mesh. Nodes are in the window's pixels, whose centres are whole numbers.

    Each cell is two triangles, so a pixel under a fold comes once for each layer.
    """
    left, widths = _spans(nodes[0], window.width)
    top, heights = _spans(nodes[1], window.height)
    chosen = np.flatnonzero(cells & (widths > 0) & (heights > 0))
    left, top, widths, heights = (each.take(chosen).astype(np.int32) for each in (left, top, widths, heights))
    counts = widths * heights
    starts = np.cumsum(counts) - counts
    rows, columns = np.divmod(chosen, cells.shape[1])
    corners, stride = chosen + rows, nodes.shape[2]
    flat = nodes.reshape(2, -1)
    cuts = np.flatnonzero(np.diff(starts // _CHUNK, prepend=-1)).tolist()
    for first, last in zip(cuts, [*cuts[1:], len(chosen)]):
        cell = np.repeat(np.arange(first, last), counts[first:last])
        number = (np.arange(len(cell)) + starts[first] - starts.take(cell)).astype(np.int32)
        y, x = np.divmod(number, widths.take(cell))
        x += left.take(cell)
        y += top.take(cell)
        inside, u, v = _within(flat, corners.take(cell), stride, x.astype(np.float32), y.astype(np.float32))
        cell = cell.take(inside)
        if len(cell):
            yield (y * window.width + x).take(inside), columns.take(cell) + u, rows.take(cell) + v


def _spans(values: np.ndarray, size: int) -> tuple[np.ndarray, np.ndarray]:
    """The first whole number below `size` in each cell's range, and how many there are."""
    low, high = np.minimum(values[:-1], values[1:]), np.maximum(values[:-1], values[1:])
    first = np.ceil(np.minimum(low[:, :-1], low[:, 1:]) - _SLACK).clip(0, None)
    last = np.floor(np.maximum(high[:, :-1], high[:, 1:]) + _SLACK).clip(None, size - 1)
    return first, last - first + 1


def _within(nodes: np.ndarray, corner: np.ndarray, stride: int, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, ...]:
    """Which points lie in their cells, and how far across and down each of those is."""
    (x0, x1, x2, x3), (y0, y1, y2, y3) = (
        [axis[offset:].take(corner) - point for offset in (0, 1, stride, stride + 1)]
        for axis, point in zip(nodes, (x, y))
    )
    # Twice the area between the point and each side. The diagonal runs from corner 1 to corner 2.
    diagonal = x1 * y2 - x2 * y1
    upper, left = x0 * y1 - x1 * y0, x2 * y0 - x0 * y2
    right, lower = x1 * y3 - x3 * y1, x3 * y2 - x2 * y3
    with np.errstate(divide="ignore", invalid="ignore"):
        near, far = upper + left + diagonal, right + lower - diagonal
        u, v, back_u, back_v = left / near, upper / near, right / far, lower / far
        in_near = (np.minimum(u, v) >= -_SLACK) & (u + v <= 1 + _SLACK)
        in_far = (np.minimum(back_u, back_v) >= -_SLACK) & (back_u + back_v <= 1 + _SLACK)
    inside = np.flatnonzero(in_near | in_far)
    return inside, np.where(in_near, u, 1 - back_u).take(inside), np.where(in_near, v, 1 - back_v).take(inside)
