"""Measuring the steps between neighbouring pixels across a set of stripes, line by line.

Work is in a frame where stripes run more down than across. A row is then the row above it shifted by `slope`, and
its pixels fall into bins a fraction of a pixel wide. Rows are taken in segments.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy import ndimage

from ..enhance.windows import fit_planes
from ..images import Image, MapFunction, Window
from ..statistics import middle_of, robust_spread

_CHUNK = 2048
_BLOCK_ROWS = 256
"""Longer segments are measured in several blocks."""


@dataclass(frozen=True)
class Layout:
    """`window` is in the working frame, which is the image's own unless `transposed`."""

    window: Window
    transposed: bool
    slope: float
    bins_per_pixel: int
    segment_rows: int

    @classmethod
    def along(cls, direction: float, window: Window) -> Layout:
        x, y = np.cos(direction), np.sin(direction)
        transposed = bool(abs(x) > abs(y))
        # Larger images get coarser bins and longer segments, which bounds the memory.
        bins = 8 if window.area < 16e6 else 4 if window.area < 70e6 else 2
        window = flipped(window) if transposed else window
        rows = min(max(int(window.area * bins / 1.2e6), 64), max(window.height // 8, 8))
        rows = rows if rows <= _BLOCK_ROWS else round(rows / _BLOCK_ROWS) * _BLOCK_ROWS
        return cls(window, transposed, float(y / x if transposed else x / y), bins, rows)

    def first_bins(self, rows: np.ndarray) -> np.ndarray:
        """The bin of the window's first column in each of these rows of the window."""
        shift = max(self.slope, 0) * self.window.height - self.slope * rows
        return np.rint(shift * self.bins_per_pixel).astype(int)

    @property
    def shape(self) -> tuple[int, int]:
        """Segments, and bins."""
        span = self.window.width + int(abs(self.slope) * self.window.height) + 3
        return -(-self.window.height // self.segment_rows), span * self.bins_per_pixel


def flipped(window: Window) -> Window:
    return Window(window.y, window.x, window.height, window.width)


@dataclass(frozen=True)
class Steps:
    """By segment and bin: the typical step to the next pixel, and how many pixels gave it. `noise` is one step's."""

    means: np.ndarray
    counts: np.ndarray
    noise: float

    def shifted(self, shifts: np.ndarray) -> Steps:
        return Steps(slide(self.means, shifts), slide(self.counts, shifts), self.noise)


def slide(rows: np.ndarray, shifts: np.ndarray) -> np.ndarray:
    """Each bin takes the value that lies `shifts` bins further along its row."""
    return np.take_along_axis(rows, (np.arange(rows.shape[1]) + shifts).clip(0, rows.shape[1] - 1), 1)


def _stacked(rows: np.ndarray, shifts: np.ndarray, phases: np.ndarray) -> tuple[np.ndarray, dict[int, int]]:
    """For each phase that occurs, its rows moved along by `shifts` and padded with NaN; and how many it has."""
    present, stack, sizes = np.unique(phases, return_inverse=True, return_counts=True)
    order = np.argsort(np.argsort(phases, kind="stable")) - (sizes.cumsum() - sizes)[stack]
    stacks = np.full((len(present), sizes.max(), rows.shape[1] + shifts.max()), np.nan, np.float32)
    if rows.size:
        sliding_window_view(stacks, rows.shape[1], axis=2, writeable=True)[stack, order, shifts] = rows
    return stacks, dict(zip(present.tolist(), sizes.tolist()))


def measure_steps(image: Image, layout: Layout, map_function: MapFunction = map) -> Steps:
    """Steps that differ sharply from the others on their line, as where a hedge or a ditch crosses, are left out."""
    window, m = layout.window, layout.bins_per_pixel

    def measure(block: Window) -> tuple[Window, list[tuple[int, np.ndarray, np.ndarray]], float]:
        wider = Window(block.x, block.y, block.width + 1, block.height).intersection(window)
        around = wider.grown(2)
        values = np.ascontiguousarray(image.read(flipped(around))[0].T) if layout.transposed else image.read(around)[0]
        planes = fit_planes(values, 5)
        along = np.abs(planes.down + layout.slope * planes.across)
        # Stripes do not change along themselves, so whatever does is the edge of something else.
        crossing = ndimage.maximum_filter(
            along > 6 * robust_spread(along[::3, ::5]) + 0.25 * np.abs(planes.across) + 1e-12, 3
        )
        steps = np.diff(np.where(crossing, np.nan, values)[wider.within(around)])
        shifts, phases = np.divmod(layout.first_bins(block.y - window.y + np.arange(block.height)), m)
        stacks, present = _stacked(steps, shifts - shifts.min(), phases)
        pairs = [(s[: n // 2] - s[n - n // 2 : n]).ravel()[::7] for s, n in zip(stacks, present.values())]
        noise = robust_spread(np.concatenate(pairs)) / np.sqrt(2)
        departure = np.abs(stacks - middle_of(stacks, 1)[:, None])
        usual, edge = departure <= 4.5 * noise + 1e-12, departure > 7 * noise + 1e-12
        for offset in (1, 2):  # The blurred flanks of a strong edge go with it.
            usual[..., offset:] &= ~edge[..., :-offset]
            usual[..., :-offset] &= ~edge[..., offset:]
        starts = [(block.x - window.x + int(shifts.min())) * m + phase for phase in present]
        return block, list(zip(starts, np.where(usual, stacks, 0).sum(axis=1), usual.sum(axis=1))), noise

    sums, counts = np.zeros((2, *layout.shape), np.float32)
    noises, amounts = [], []
    for block, found, noise in map_function(measure, window.tiles(_CHUNK, min(layout.segment_rows, _BLOCK_ROWS))):
        for start, total, count in found:
            index = (block.y - window.y) // layout.segment_rows, slice(start, start + m * len(total), m)
            sums[index] += total
            counts[index] += count
        noises.append(noise)
        amounts.append(sum(count.sum() for _, _, count in found) + 1e-9)
    return Steps(sums / np.maximum(counts, 1), counts, float(np.average(noises, weights=amounts)))
