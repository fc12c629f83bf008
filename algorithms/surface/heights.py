"""What stands on the ground in a surface model, and the shadows that it casts. Heights are metres, NaN for nodata."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from .smoothing import block_side, blocks, ramp, repeated, zeroed

_BUSH_WIDTH_M, _SHRUB_WIDTH_M, _WIDEST_M = 3.0, 6.5, 30.0
"""Standing things are sought up to these widths. Wider ones cut more off the tops of knolls, and need larger halos."""
_SHRUB_HEIGHT_M = (0.4, 0.8)
"""Between the first two widths a thing starts to count, and counts fully, at these heights. Lower takes in barrows."""
_CELL_M, _WALL_M = 2.0, 1.6
"""Anything wider must drop by a wall's height within a cell. A lower wall takes in steep hills."""
LONGEST_SHADOW_M = 20.0
"""Longer ones take time and a larger halo."""
_SHADOW_DEPTH_M = (0.02, 0.25)
"""Shade starts and is full this far under the grazing ray. Less makes shade of the model's noise."""
_STEP_GROWTH = 1.15
"""Far from a pixel, the ray's steps lengthen by this factor. More is faster, and steps over thin things."""


@dataclass(frozen=True)
class Light:
    """The sun as the image sees it: `turn_deg` is clockwise from the top of the image."""

    turn_deg: float
    elevation_deg: float


def _opened(heights: np.ndarray, side_px: int) -> np.ndarray:
    """Without whatever is narrower than a square. Nodata must be infinite."""
    return np.asarray(ndimage.maximum_filter(ndimage.minimum_filter(heights, side_px), side_px))


def _odd_px(length_m: float, pixel_m: float) -> int:
    return max(2 * int(length_m / pixel_m / 2) + 1, 3)


def standing_height(heights: np.ndarray, pixel_m: float) -> np.ndarray:
    """The height above the ground of bushes, rocks, trees and buildings; 0 elsewhere."""
    walled = np.where(np.isnan(heights), np.float32(np.inf), heights)
    bushes = heights - _opened(walled, _odd_px(_BUSH_WIDTH_M, pixel_m))
    shrubs = heights - _opened(walled, _odd_px(_SHRUB_WIDTH_M, pixel_m))
    narrow = np.fmax(bushes, shrubs * ramp(shrubs, *_SHRUB_HEIGHT_M))
    return zeroed(np.fmax(narrow, _wide_things(heights, walled, pixel_m)))


def _wide_things(heights: np.ndarray, walled: np.ndarray, pixel_m: float) -> np.ndarray:
    """Ever wider openings wear a hill down by degrees, but take a building or a crown away at once."""
    factor = block_side(_CELL_M / pixel_m)
    cell_m = factor * pixel_m
    wall_m = _WALL_M * max(cell_m / _CELL_M, 1)
    previous = blocks(walled, factor, np.minimum)
    ground = np.full(previous.shape, np.nan, np.float32)
    with np.errstate(invalid="ignore"):
        for side in range(3, _odd_px(_WIDEST_M, cell_m) + 1, 2):
            opened = _opened(previous, side)
            np.copyto(ground, opened, where=np.isfinite(previous) & (previous - opened > wall_m))
            previous = opened
    # A cell holds its lowest height, so the rim of a thing lies in the cells beside it.
    ground = ndimage.minimum_filter(np.where(np.isnan(ground), np.float32(np.inf), ground), 3)
    above = heights - repeated(ground, factor, heights.shape)
    return np.where(above > wall_m, above, np.float32(0))


def cast_shadow(heights: np.ndarray, pixel_m: float, light: Light, tallest_m: float) -> np.ndarray:
    """From 0 in the sun to 1 in full shade. Shadows are followed as far as that of a thing `tallest_m` high."""
    rise = math.tan(math.radians(light.elevation_deg))
    reach_px = min(tallest_m / rise, LONGEST_SHADOW_M) / pixel_m
    across, down = math.sin(math.radians(light.turn_deg)), -math.cos(math.radians(light.turn_deg))
    ray, distance = heights.copy(), 1.0
    while distance <= max(reach_px, 1):
        x, y = round(distance * across), round(distance * down)
        (rows, from_rows), (columns, from_columns) = _overlap(y, heights.shape[0]), _overlap(x, heights.shape[1])
        lowered = heights[from_rows, from_columns] - np.float32(math.hypot(x, y) * pixel_m * rise)
        np.fmax(ray[rows, columns], lowered, out=ray[rows, columns])
        distance = max(distance + 1, distance * _STEP_GROWTH)
    return ramp(ray - heights, *_SHADOW_DEPTH_M)


def _overlap(offset: int, length: int) -> tuple[slice, slice]:
    """The indices that have one `offset` further on, and those."""
    count = max(length - abs(offset), 0)
    return slice(max(-offset, 0), max(-offset, 0) + count), slice(max(offset, 0), max(offset, 0) + count)
