"""Whether a card's flight may cover an image, judged from the frames' tags before any of them is placed."""

from __future__ import annotations

import math
from collections.abc import Callable
from pathlib import Path

import numpy as np

from ..crs import is_on_earth, metric_place, parse_crs
from ..rasters.grid import Grid
from .frame_files import FrameFile, card_files, inspect_file

_REACH_HEIGHTS, _LEAST_REACH_M, _UNKNOWN_REACH_M = 3, 300, 3000
"""How far from the camera a frame may show the ground. Less could refuse an image that the mosaic's edge covers."""


def lies_away_from_card(image: Grid, folder: str, check_cancelled: Callable[[], None]) -> bool:
    """False where it cannot be told. Frames are read only until one is near the image."""
    if not is_on_earth(image.crs):
        return False
    has_positions = False
    for path in _spread_out(card_files(folder)):
        check_cancelled()
        frame = inspect_file(path, folder)
        if isinstance(frame, FrameFile) and abs(frame.tags.x) <= 180 and abs(frame.tags.y) <= 90:
            has_positions = True
            if _ground_around(frame).shared_with(image).area:
                return False
    return has_positions


def _spread_out(paths: list[Path]) -> list[Path]:
    """All of them, in an order that soon reaches every part of the flight."""
    step = math.isqrt(len(paths)) + 1
    return [path for first in range(step) for path in paths[first::step]]


def _ground_around(frame: FrameFile) -> Grid:
    tags = frame.tags
    reach = max(_REACH_HEIGHTS * tags.height_m, _LEAST_REACH_M) if tags.height_m > 0 else _UNKNOWN_REACH_M
    (x, y), crs = metric_place(np.array([tags.x, tags.y]), parse_crs("EPSG:4326"))
    side_m = math.ceil(2 * reach)
    return Grid(side_m, side_m, (x - reach, 1, 0, y + reach, 0, -1), crs)
