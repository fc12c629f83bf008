"""The images of a site on one grid, and the patches of it that a fit looks at."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from ..images import Image, Window
from .predictors import Scene, Setting

_PATCH_PX, _MOST_PATCHES = 192, 12
"""More or larger patches see more kinds of ground, and take time and memory."""
_GOLDEN_RATIO = 0.6180339887


@dataclass(frozen=True)
class Site:
    """`colours` has the three indices of `Channels`. Each shift is what `find_shift` gives for that image."""

    thermal: Image
    heights: Image | None
    colours: Image | None
    heights_shift: tuple[int, int] = (0, 0)
    colours_shift: tuple[int, int] = (0, 0)

    def read_heights(self, window: Window) -> np.ndarray | None:
        return None if self.heights is None else self.heights.read(_moved(window, self.heights_shift))[0]

    def read_colours(self, window: Window) -> np.ndarray | None:
        return None if self.colours is None else self.colours.read(_moved(window, self.colours_shift))

    def scene(self, window: Window, setting: Setting) -> Scene:
        return Scene(self.read_heights(window), self.read_colours(window), setting)

    def patches(self, check: Callable[[], None]) -> list[Window]:
        """Windows spread over the ground that the thermal image shares with another; all of a small site."""
        tiles = list(self.thermal.extent.tiles(_PATCH_PX, _PATCH_PX))
        chosen, pixels = [], 0
        for index in np.argsort(np.arange(len(tiles)) * _GOLDEN_RATIO % 1):
            check()
            shared = self._shared_pixels(tiles[index])
            if shared:
                chosen.append((shared, tiles[index]))
                pixels += shared
            if pixels >= _MOST_PATCHES * _PATCH_PX**2 / 2 and len(chosen) >= _MOST_PATCHES:
                break
        return [tile for _, tile in sorted(chosen, key=lambda each: -each[0])[:_MOST_PATCHES]]

    def _shared_pixels(self, window: Window) -> int:
        known = ~np.isnan(self.thermal.read(window)[0])
        if not known.any():
            return 0
        others = [~np.isnan(image.read(window)[0]) for image in (self.heights, self.colours) if image is not None]
        return int(np.count_nonzero(known & np.any(others, axis=0)))


def _moved(window: Window, shift: tuple[int, int]) -> Window:
    return replace(window, x=window.x + shift[0], y=window.y + shift[1])
