"""Levelled frames as one image, without seams, blur or what moved.

At each place the few frames that see it most centrally take part, with weights that fade to nothing as a frame gives
way to another. Their weighted median rejects a walker and keeps a bush single; those that agree with it are averaged.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from ..images import PointMap, Window, blank, grid_points
from ..resampling import Resampling, enlarged, interpolate
from .frames import block_means
from .geometry import Rig

_BLOCK_PX, _STEP_PX = 128, 8
"""Frames are chosen for a block at a time, and places are exact on a lattice of this step."""
_KEPT_BYTES = 60_000_000
_BORDER_PX = 3
_RIM_WEIGHT = 1e-4
"""What a frame counts where the lattice sees no frame at all, at the mosaic's rim."""


class Blend:
    """An `Image`. `to_ground` takes its pixels to the rig's places, and `read_frame` gives a levelled frame.

    Up to `depth` frames are used at a place: more average out noise, and fewer suit relief. Values within `tolerance`
    of the median count as agreeing with it.
    """

    band_count = 1

    def __init__(
        self,
        rig: Rig,
        read_frame: Callable[[int], np.ndarray],
        matched: np.ndarray,
        to_ground: PointMap,
        extent: Window,
        *,
        depth: int,
        tolerance: float,
    ) -> None:
        self.extent, self._rig, self._to_ground = extent, rig, to_ground
        self._matched, self._depth, self._tolerance = matched, depth, np.float32(tolerance)
        pixel_m = np.hypot(*np.diff(to_ground(extent.centre + np.array([[0, 0], [1, 0]])), axis=0)[0])
        self._factor = int(np.clip(pixel_m / rig.pixel_m + 0.25, 1, max(min(rig.lens.size) // 8, 1)))
        self._low, self._high = rig.outlines.min(axis=1), rig.outlines.max(axis=1)

        @lru_cache(maxsize=max(_KEPT_BYTES * self._factor**2 // (4 * rig.lens.size[0] * rig.lens.size[1]), 16))
        def bordered(frame: int) -> np.ndarray:
            values = read_frame(frame)
            values = block_means(values, self._factor) if self._factor > 1 else values
            return np.pad(values, _BORDER_PX, constant_values=np.nan)[None]

        self._bordered = bordered

    def read(self, window: Window) -> np.ndarray:
        values, inside = blank(1, window), window.intersection(self.extent)
        # Blocks are fixed to the image, so that tiles agree where they meet.
        left, top = inside.x % _BLOCK_PX, inside.y % _BLOCK_PX
        covering = Window(inside.x - left, inside.y - top, inside.width + left, inside.height + top)
        for part in sorted(covering.tiles(_BLOCK_PX, _BLOCK_PX), key=lambda each: each.x) if inside.area else ():
            block, wanted = Window(part.x, part.y, _BLOCK_PX, _BLOCK_PX), part.intersection(inside)
            values[wanted.within(window)] = self._block(block)[wanted.within(block)]
        return values

    def _block(self, block: Window) -> np.ndarray:
        # One knot beyond the block all round, as `enlarged` takes knots for the centres of cells.
        knots = (np.arange(-1, _BLOCK_PX // _STEP_PX + 1) + 0.5) * _STEP_PX
        places = self._to_ground(grid_points(block.x + knots, block.y + knots))
        near = np.flatnonzero(((self._low < places.max(axis=0)) & (self._high > places.min(axis=0))).all(axis=1))
        pixels = self._rig.to_pixels(near[:, None], places[None])
        weights = self._weights(near, self._rig.centrality(pixels))

        def dense(values: np.ndarray) -> np.ndarray:
            side = _BLOCK_PX + 2 * _STEP_PX
            values = values.reshape(len(knots), -1).astype(np.float32)
            return enlarged(values, _STEP_PX, (side, side))[_STEP_PX:-_STEP_PX, _STEP_PX:-_STEP_PX]

        views, shares = [], []
        for index in np.flatnonzero(weights.any(axis=1)):
            frame = self._bordered(int(near[index]))
            column, row = (
                dense(axis / self._factor + (_BORDER_PX - 0.5)).clip(1, side - 3)
                for axis, side in zip(pixels[index].T, frame.shape[:0:-1])
            )
            views.append(interpolate(frame, column, row, Resampling.CUBIC)[0])
            shares.append(dense(weights[index]))
        if not views:
            return blank(1, block)[0]
        return _consensus(np.array(views), np.array(shares), self._tolerance)

    def _weights(self, frames: np.ndarray, centrality: np.ndarray) -> np.ndarray:
        """By how much each is more central than the first that is left out. Unmatched frames only fill gaps."""
        merit = centrality * np.where(self._matched[frames], 1, 0.01)[:, None]
        if len(frames) > self._depth:
            merit = np.maximum(merit - np.sort(merit, axis=0)[-self._depth - 1] * 0.999, 0)
        return np.asarray(merit / np.maximum(merit.sum(axis=0), 1e-30))


def _consensus(views: np.ndarray, weights: np.ndarray, tolerance: np.floating) -> np.ndarray:
    missing = np.isnan(views)
    weights = np.where(missing, np.float32(0), weights + np.float32(_RIM_WEIGHT))
    views[missing] = 0
    # The weighted median is the value with the least weighted distance to all the others.
    distances = np.array([np.einsum("kyx,kyx->yx", np.abs(views - view), weights) for view in views])
    distances[missing] = np.inf
    median = np.take_along_axis(views, distances.argmin(axis=0)[None], 0)
    views -= median
    weights /= 1 + np.square(np.square(views / tolerance))
    total = weights.sum(axis=0)
    return np.asarray(median[0] + np.einsum("kyx,kyx->yx", views, weights) / np.where(total > 0, total, np.nan))
