"""What stands on the ground in a surface model, and the shadows that it casts. Heights are metres, NaN for nodata."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from .smoothing import block_side, blocks, blur, extreme, local_mean, ramp, repeated, zeroed

_BUSH_WIDTH_M, _SHRUB_WIDTH_M, _WIDEST_M = 3.0, 6.5, 30.0
"""Standing things are sought up to these widths. Wider ones cut more off the tops of knolls, and need larger halos."""
_SHRUB_HEIGHT_M = (0.4, 0.8)
"""Between the first two widths a thing starts to count, and counts fully, at these heights. Lower takes in barrows."""
_SHRUB_ROUGHNESS = (0.025, 0.05)
"""And at these ratios of roughness to height. Lower takes in the crests of smooth ridges."""
_FLOOR_BLUR_M, _HIDDEN_M = 1.5, 0.2
"""The blur of the ground under bushes, and the most height that it may add. More makes bushes of brinks."""
_ROUGHNESS_PX = 1.1
"""Wider is steadier, and places a bush less sharply."""
_SMOOTHEST_M = 0.003
"""The usual roughness is at least this. Less takes the rounding of a smooth model for scrub."""
_BANK_M = 1.0
"""Shadows are followed for a height this far above the tallest thing. More finds those of cliffs, and takes time."""
_CELL_M, _WALL_M = 2.0, 1.6
"""Anything wider must drop by a wall's height within a cell. A lower wall takes in steep hills."""
_LONGEST_SHADOW_M = 20.0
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


class Relief:
    """One window of a surface model, taken apart.

    `tangle` is the logarithm of how much rougher than usual it is. Low scrub shows in that alone.
    """

    def __init__(self, heights: np.ndarray, pixel_m: float, usual_roughness_m: float) -> None:
        self._pixel_m = pixel_m
        self.heights = heights - np.fmin.reduce(heights, axis=None)  # Float32 would lose a mountain's millimetres.
        rough = roughness(self.heights)
        self.standing = standing_height(self.heights, rough, pixel_m)
        self.ground = self.heights - self.standing
        self.tangle = np.log(np.maximum(rough / np.float32(max(usual_roughness_m, _SMOOTHEST_M)), 1))

    def shadow(self, light: Light) -> np.ndarray:
        return cast_shadow(self.heights, self._pixel_m, light, float(self.standing.max()) + _BANK_M)


def _opened(heights: np.ndarray, side_px: int) -> np.ndarray:
    """Without whatever is narrower than a square. Nodata must be infinite."""
    return extreme(extreme(heights, side_px, np.minimum), side_px, np.maximum)


def _odd_px(length_m: float, pixel_m: float) -> int:
    return max(2 * int(length_m / pixel_m / 2) + 1, 3)


def roughness(heights: np.ndarray) -> np.ndarray:
    """The local spread of the heights from pixel to pixel, to which slopes and smooth hollows add nothing."""
    rows = heights[:-2] + heights[1:-1] + heights[2:]
    fine = np.full_like(heights, np.nan)
    fine[1:-1, 1:-1] = heights[1:-1, 1:-1] - (rows[:, :-2] + rows[:, 1:-1] + rows[:, 2:]) / 9
    fine -= blur(fine, _ROUGHNESS_PX)
    return np.sqrt(blur(zeroed(fine) ** 2, _ROUGHNESS_PX))


def standing_height(heights: np.ndarray, rough: np.ndarray, pixel_m: float) -> np.ndarray:
    """The height above the ground of bushes, rocks, trees and buildings; 0 elsewhere. `rough` is their `roughness`."""
    walled = _walled(heights)
    floor = _opened(walled, _odd_px(_SHRUB_WIDTH_M, pixel_m))
    shrubs = zeroed(heights - floor)
    shrubs *= ramp(
        blur(rough, _SHRUB_WIDTH_M / 4 / pixel_m) / np.maximum(shrubs, _SHRUB_HEIGHT_M[0]), *_SHRUB_ROUGHNESS
    )
    # Measured from the smoothed floor, or the sides of a gully would hide the bushes in it.
    known = ~np.isnan(heights)
    levelled = heights - local_mean(np.where(known, floor, 0), known.astype(np.float32), _FLOOR_BLUR_M / pixel_m)
    bushes = levelled - _opened(_walled(levelled), _odd_px(_BUSH_WIDTH_M, pixel_m))
    narrow = np.fmax(np.minimum(bushes, heights - floor + _HIDDEN_M), shrubs * ramp(shrubs, *_SHRUB_HEIGHT_M))
    return np.fmax(narrow, _wide_things(heights, walled, pixel_m))


def _walled(heights: np.ndarray) -> np.ndarray:
    return np.where(np.isnan(heights), np.float32(np.inf), heights)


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
    ground = extreme(_walled(ground), 3, np.minimum)
    above = heights - repeated(ground, factor, heights.shape)
    return np.where(above > wall_m, above, np.float32(0))


def cast_shadow(heights: np.ndarray, pixel_m: float, light: Light, tallest_m: float) -> np.ndarray:
    """From 0 in the sun to 1 in full shade. Shadows are followed as far as that of a thing `tallest_m` high."""
    rise = math.tan(math.radians(light.elevation_deg))
    reach_px = min(tallest_m / rise, _LONGEST_SHADOW_M) / pixel_m
    across, down = math.sin(math.radians(light.turn_deg)), -math.cos(math.radians(light.turn_deg))
    blocking = np.where(np.isnan(heights), np.float32(-np.inf), heights)
    ray, distance = blocking.copy(), 1.0
    while distance <= max(reach_px, 1):
        x, y = round(distance * across), round(distance * down)
        (rows, from_rows), (columns, from_columns) = _overlap(y, heights.shape[0]), _overlap(x, heights.shape[1])
        lowered = blocking[from_rows, from_columns] - np.float32(math.hypot(x, y) * pixel_m * rise)
        np.maximum(ray[rows, columns], lowered, out=ray[rows, columns])
        distance = max(distance + 1, distance * _STEP_GROWTH)
    return ramp(ray - heights, *_SHADOW_DEPTH_M)


def _overlap(offset: int, length: int) -> tuple[slice, slice]:
    """The indices that have one `offset` further on, and those."""
    count = max(length - abs(offset), 0)
    return slice(max(-offset, 0), max(-offset, 0) + count), slice(max(offset, 0), max(offset, 0) + count)
